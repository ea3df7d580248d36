//! The commands and the index read a `.gz` file as its contents through this, a buffer at a time.
//! Nothing writes one. The name decides, but a `.gz` file that a browser has unpacked is read too.

use std::io::{self, Chain, Cursor, ErrorKind, Read};
use std::path::Path;

use flate2::read::MultiGzDecoder;

use crate::document::MAX_BYTES;
use crate::syntax::Syntax;

const MAGIC: [u8; 2] = [0x1F, 0x8B];

pub fn is_gzipped(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"))
}

/// By the extension, or by the one before `.gz`.
pub fn syntax_of(path: &Path) -> Option<Syntax> {
    let path = if is_gzipped(path) { path.file_stem()?.as_ref() } else { path };
    Syntax::from_path(path).or(Syntax::is_query_path(path).then_some(Syntax::Sparql))
}

/// The bytes of a file, unpacked if they need to be.
pub enum Contents<R> {
    Plain(Peeked<R>),
    Gzip(Box<MultiGzDecoder<Peeked<R>>>),
}

type Peeked<R> = Chain<Cursor<Vec<u8>>, R>;

impl<R: Read> Contents<R> {
    /// `path` is `None` for standard input.
    pub fn new(mut reader: R, path: Option<&Path>) -> io::Result<Self> {
        let (mut start, may_be_gzip) = (Vec::new(), path.is_some_and(is_gzipped));
        if may_be_gzip {
            reader.by_ref().take(MAGIC.len() as u64).read_to_end(&mut start)?;
        }
        // What is too short to tell is a download that failed.
        let is_gzip = may_be_gzip && MAGIC.starts_with(&start);
        let whole = Cursor::new(start).chain(reader);
        Ok(match is_gzip {
            true => Self::Gzip(Box::new(MultiGzDecoder::new(whole))),
            false => Self::Plain(whole),
        })
    }

    /// Reads on to the checksum. Damage shows first as nonsense in the text, so call this before
    /// blaming the text.
    pub fn verify(self) -> io::Result<()> {
        match self {
            Self::Plain(_) => Ok(()),
            gzip => io::copy(&mut gzip.take(MAX_BYTES as u64), &mut io::sink()).map(drop),
        }
    }
}

impl<R: Read> Read for Contents<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::Plain(reader) => reader.read(buffer),
            Self::Gzip(decoder) => decoder.read(buffer).map_err(explain),
        }
    }
}

fn explain(error: io::Error) -> io::Error {
    let message = match error.kind() {
        ErrorKind::UnexpectedEof => "its gzip data is truncated".to_owned(),
        ErrorKind::InvalidInput | ErrorKind::InvalidData => {
            format!("its gzip data is corrupt ({error})")
        }
        _ => return error,
    };
    io::Error::new(ErrorKind::InvalidData, message)
}
