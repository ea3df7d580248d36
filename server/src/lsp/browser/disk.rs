//! This stands in for an editor under `turtle12 preview`: it opens one file in a session, and
//! passes on what changes on disk. It polls the path, which holds through a save by renaming, a
//! deleted folder or a changed link, and on file systems that send no events.

use std::convert::Infallible;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant, SystemTime};

use futures::StreamExt;
use ropey::Rope;
use tokio::runtime::Runtime;
use tower_lsp::ClientSocket;
use tower_lsp::lsp_types::{
    DidChangeTextDocumentParams, TextDocumentContentChangeEvent, TextDocumentItem, Url,
    VersionedTextDocumentIdentifier,
};

use super::{Previews, launch, lock};
use crate::convert::Format;
use crate::lsp::session::Session;
use crate::workspace::{ReadError, file_url, read_file};

const POLL_PAUSE: Duration = Duration::from_millis(100);
/// Some editors move the file away while they save, so it is missed only after this long.
const LONGEST_SAVE: Duration = Duration::from_millis(500);
/// Two writes this close together may leave the same times on the file.
const CLOCK_STEP: Duration = Duration::from_secs(2);
const SETTINGS_PAUSE: Duration = Duration::from_secs(1);

pub struct FilePreview {
    /// The page's address, with its token.
    pub address: String,
    runtime: Runtime,
    session: Arc<Session>,
    to_editor: ClientSocket,
    path: PathBuf,
    url: Url,
    stamp: Option<Stamp>,
}

impl FilePreview {
    /// Reads the file and starts to listen. The error is a message for the user.
    pub fn start(path: &Path, port: u16) -> Result<Self, String> {
        let unreadable = |reason: String| format!("cannot read {}: {reason}", path.display());
        let url = file_url(path).ok_or_else(|| unreadable("it has no address".to_owned()))?;
        let stamp = Stamp::of(path);
        let text = read(path).map_err(unreadable)?.to_string();
        let runtime = crate::lsp::runtime().map_err(|error| format!("cannot start: {error}"))?;
        let inside = runtime.enter();
        let (service, to_editor, _) = crate::lsp::service();
        let session = service.inner().session.clone();
        let address = Previews::start(&session, &url, port).map_err(|error| {
            format!("cannot listen on 127.0.0.1:{port}: {error}; choose another with `--port`")
        })?;
        session.open(TextDocumentItem::new(url.clone(), String::new(), 0, text));
        drop(inside);
        Ok(Self { address, runtime, session, to_editor, path: path.to_owned(), url, stamp })
    }

    /// Tries to show the page in the system's browser, once [`Self::follow`] runs.
    pub fn open_browser(&self, on_failure: fn(io::Error)) {
        let launching = launch(self.address.clone());
        self.runtime.spawn(async move { launching.await.map_err(on_failure) });
    }

    /// Serves until the process is stopped. `warn` gets what an editor would show, such as a fault
    /// in the settings.
    pub fn follow(self, warn: fn(&str)) -> ! {
        let Self { runtime, session, mut to_editor, path, url, stamp, .. } = self;
        runtime.spawn(async move {
            while let Some(message) = to_editor.next().await {
                if let Some(text) = message.params().and_then(|all| all["message"].as_str()) {
                    warn(text.trim_start_matches("turtle12: "));
                }
            }
        });
        let polling = runtime.spawn_blocking(move || poll(&session, &path, &url, stamp));
        let Err(error) = runtime.block_on(polling);
        std::panic::resume_unwind(error.into_panic())
    }
}

fn poll(session: &Session, path: &Path, url: &Url, mut stamp: Option<Stamp>) -> Infallible {
    let mut read_again_at = Some(Instant::now() + CLOCK_STEP);
    let mut settings_read_at = Instant::now();
    loop {
        std::thread::sleep(POLL_PAUSE);
        let now = Instant::now();
        if now >= settings_read_at + SETTINGS_PAUSE {
            settings_read_at = now;
            session.reload_settings();
        }
        let mut current = Stamp::of(path);
        while current.is_none() && stamp.is_some() && now.elapsed() < LONGEST_SAVE {
            std::thread::sleep(POLL_PAUSE);
            current = Stamp::of(path);
        }
        if std::mem::replace(&mut stamp, current) != current {
            read_again_at = Some(Instant::now() + CLOCK_STEP);
        } else if read_again_at.take_if(|due| now >= *due).is_none() {
            continue;
        }
        let problem = read(path).map(|text| replace_text(session, url, &text)).err();
        if let Some(preview) = session.previews.of_document(url) {
            *lock(&preview.unreadable) = problem;
        }
        session.previews.wake();
    }
}

fn replace_text(session: &Session, url: &Url, text: &Rope) {
    let Some(open) = session.document(url).filter(|open| open.revision.text != *text) else {
        return;
    };
    let version = open.revision.version.wrapping_add(1);
    let change =
        TextDocumentContentChangeEvent { range: None, range_length: None, text: text.to_string() };
    session.change(DidChangeTextDocumentParams {
        text_document: VersionedTextDocumentIdentifier::new(url.clone(), version),
        content_changes: vec![change],
    });
}

fn read(path: &Path) -> Result<Rope, String> {
    // Opening a pipe would wait for a writer.
    match std::fs::metadata(path) {
        Ok(metadata) if metadata.is_dir() => return Err("it is a folder, not a file".to_owned()),
        Ok(metadata) if !metadata.is_file() => return Err("it is not a regular file".to_owned()),
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            return Err("it does not exist".to_owned());
        }
        _ => {}
    }
    let text = read_file(path).map(|decoded| decoded.text).map_err(|error| match error {
        ReadError::Io(error) => error.to_string(),
        ReadError::Refused(_, diagnostic) => diagnostic.message.to_string(),
    })?;
    // The page shows where each triple is in the text, which a converted file does not know.
    match Format::recognise(&text.chars().take(1024).collect::<String>(), false) {
        Some(format) => {
            Err(format!("it is {}; convert it with `turtle12 expand --to turtle`", format.title()))
        }
        None => Ok(text),
    }
}

/// What changes when a file is written, replaced or made readable.
#[derive(Clone, Copy, PartialEq)]
struct Stamp {
    length: u64,
    modified: Option<SystemTime>,
    /// The inode, and when it last changed. Tools that copy files keep the other two.
    #[cfg(unix)]
    inode: (u64, i64, i64),
}

impl Stamp {
    fn of(path: &Path) -> Option<Self> {
        #[cfg(unix)]
        use std::os::unix::fs::MetadataExt;
        let metadata = std::fs::metadata(path).ok()?;
        Some(Self {
            length: metadata.len(),
            modified: metadata.modified().ok(),
            #[cfg(unix)]
            inode: (metadata.ino(), metadata.ctime(), metadata.ctime_nsec()),
        })
    }
}
