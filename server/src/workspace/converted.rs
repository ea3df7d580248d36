//! RDF/XML and JSON-LD files are read here, for the commands and the index. Each gives its quads,
//! or Turtle that says the same.

use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use ropey::Rope;

use super::decode::{DecodedText, ReadError, read_source};
use super::gzip::{Contents, is_gzipped, syntax_of};
use crate::convert::{Dataset, Format, Imported, write_turtle};
use crate::document::{MAX_BYTES, too_large};
use crate::syntax::{Code, Diagnostic, Span, Syntax, quote};

/// How much of a file [`format_of`] needs.
pub const HEAD_BYTES: u64 = 16 * 1024;

pub struct Converted {
    /// The file's own text, which the warnings point into.
    pub source: Rope,
    pub dataset: Dataset,
    /// What the file says and the dataset does not hold.
    pub warnings: Vec<Diagnostic>,
}

impl Converted {
    /// The dataset as Turtle, or as TriG if it has named graphs.
    pub fn turtle(&self) -> (DecodedText, Syntax) {
        let text = Rope::from(write_turtle(&self.dataset));
        (DecodedText { text, marked_encoding: None }, self.dataset.syntax())
    }
}

/// Reads the file if it holds RDF/XML or JSON-LD. Otherwise it is for [`super::read_file`].
pub fn read_converted(path: &Path, base: &str) -> Result<Option<Converted>, ReadError> {
    let open = || Contents::new(std::fs::File::open(path)?, Some(path));
    let mut contents = open().map_err(ReadError::Io)?;
    let head = read_head(&mut contents).map_err(ReadError::Io)?;
    let format = format_of(&head, Some(path));
    format.map(|format| convert(format, head.chain(contents), base)).transpose()
}

pub fn read_head(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut head = Vec::new();
    reader.take(HEAD_BYTES).read_to_end(&mut head).map(|_| head)
}

/// The format of a file that starts with `head`. One that is named as Turtle is never converted.
pub fn format_of(head: &[u8], path: Option<&Path>) -> Option<Format> {
    if path.and_then(syntax_of).is_some() {
        return None;
    }
    let name =
        path.and_then(|path| if is_gzipped(path) { path.file_stem() } else { path.file_name() });
    let extension = name.and_then(|name| Path::new(name).extension()).unwrap_or_default();
    let is_named_json = ["jsonld", "json"].iter().any(|json| extension.eq_ignore_ascii_case(json));
    Format::recognise(&unicode_encoding(head).decode(head).0, is_named_json)
}

pub fn convert(format: Format, reader: impl Read, base: &str) -> Result<Converted, ReadError> {
    let mut bytes = Vec::new();
    reader.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(ReadError::Io)?;
    if bytes.len() > MAX_BYTES {
        return Err(ReadError::Refused(Rope::new(), Box::new(too_large())));
    }
    let source = decode(&bytes)?;
    drop(bytes);
    match format.read(&source.to_string(), base) {
        Ok(Imported { dataset, warnings }) => Ok(Converted { source, dataset, warnings }),
        Err(error) => Err(ReadError::Refused(source, error)),
    }
}

/// Unlike Turtle, XML may name another encoding than UTF-8.
fn decode(bytes: &[u8]) -> Result<Rope, ReadError> {
    let refuse = |text: &str, message: String| {
        let error = Diagnostic::new(Code::InvalidEncoding, Span::empty(text.len()), message);
        ReadError::Refused(text.into(), Box::new(error))
    };
    let encoding = match declared_encoding(bytes) {
        // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
        Some(label) => Encoding::for_label_no_replacement(label.as_bytes())
            .ok_or_else(|| refuse("", format!("the encoding {} is unknown", quote(&label))))?
            .output_encoding(),
        None => unicode_encoding(bytes),
    };
    if encoding == UTF_8 {
        return read_source(bytes).map(|source| source.text);
    }
    match encoding.decode(bytes) {
        (text, _, false) => Ok(text.into()),
        (text, ..) => {
            let valid = text.split('\u{FFFD}').next().unwrap_or_default();
            Err(refuse(valid, format!("this is not valid {}", encoding.name())))
        }
    }
}

/// Both formats start with an ASCII character, which shows UTF-16 without a byte order mark.
fn unicode_encoding(bytes: &[u8]) -> &'static Encoding {
    match bytes {
        [1..=0x7F, 0, ..] => UTF_16LE,
        [0, 1..=0x7F, ..] => UTF_16BE,
        _ => UTF_8,
    }
}

fn declared_encoding(bytes: &[u8]) -> Option<String> {
    let rest = bytes.trim_ascii_start().strip_prefix(b"<?xml")?;
    let declaration = String::from_utf8_lossy(&rest[..memchr::memchr(b'>', rest)?]);
    Some(declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?.to_owned())
}
