//! This module writes a changed file back in the encoding that it had. It renames a finished copy
//! over the file, so that a crash leaves either the old text or the new.

use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

/// `text` in the encoding of the file's byte order mark, with that mark.
pub fn encode(text: &str, marked: Option<&'static Encoding>) -> Vec<u8> {
    let mark = if marked.is_some() { "\u{FEFF}" } else { "" };
    // encoding_rs has no encoder for UTF-16.
    let units = || mark.encode_utf16().chain(text.encode_utf16());
    match marked {
        Some(encoding) if encoding == UTF_16LE => units().flat_map(u16::to_le_bytes).collect(),
        Some(encoding) if encoding == UTF_16BE => units().flat_map(u16::to_be_bytes).collect(),
        _ => [mark, text].concat().into_bytes(),
    }
}

/// Replaces the file that `path` leads to, keeping its permissions.
pub fn replace(path: &Path, content: &[u8]) -> io::Result<()> {
    let metadata = fs::metadata(path)?;
    if !metadata.is_file() {
        return Err(io::Error::other("it is not a regular file; use `-` for a pipe"));
    }
    let target = fs::canonicalize(path)?;
    // Renaming would also succeed over a file that is read-only.
    OpenOptions::new().write(true).open(&target)?;
    let folder = target.parent().unwrap_or(&target);
    let mut draft = tempfile::Builder::new().prefix(".turtle12-").tempfile_in(folder)?;
    draft.write_all(content)?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Not every user may give a file away, but many may keep its group.
        let _ = fchown(draft.as_file(), Some(metadata.uid()), Some(metadata.gid()))
            .or_else(|_| fchown(draft.as_file(), None, Some(metadata.gid())));
    }
    draft.as_file().set_permissions(metadata.permissions())?;
    draft.as_file().sync_data()?;
    draft.persist(&target)?;
    Ok(())
}
