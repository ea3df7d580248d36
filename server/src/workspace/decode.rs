//! All files are decoded here, as people save them: UTF-8, or UTF-16 with a byte order mark.

use std::io::{self, Read};
use std::path::Path;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, WINDOWS_1252};
use ropey::{Rope, RopeBuilder};

use super::gzip::Contents;
use crate::document::{MAX_BYTES, too_large};
use crate::syntax::{Code, Diagnostic, Span, quote};

pub struct DecodedText {
    /// Without the byte order mark.
    pub text: Rope,
    /// What the byte order mark said, if there was one.
    pub marked_encoding: Option<&'static Encoding>,
}

pub enum ReadError {
    Io(io::Error),
    /// With the text up to the fault.
    Refused(Rope, Box<Diagnostic>),
}

/// A `.gz` file is read as its contents.
pub fn read_file(path: &Path) -> Result<DecodedText, ReadError> {
    let read = || {
        let file = std::fs::File::open(path).map_err(ReadError::Io)?;
        let mut contents = Contents::new(file, Some(path)).map_err(ReadError::Io)?;
        let decoded = decode(&mut contents);
        if matches!(&decoded, Err(ReadError::Refused(_, fault)) if fault.code != Code::TooLarge) {
            contents.verify().map_err(ReadError::Io)?;
        }
        decoded
    };
    read().inspect_err(log_failure)
}

pub fn read_source(reader: impl Read) -> Result<DecodedText, ReadError> {
    decode(reader).inspect_err(log_failure)
}

fn log_failure(error: &ReadError) {
    match error {
        ReadError::Io(error) => tracing::warn!(reason = %error, "not read"),
        ReadError::Refused(text, diagnostic) => {
            tracing::warn!(reason = diagnostic.code.name(), line = text.len_lines(), "not read");
        }
    }
}

fn decode(reader: impl Read) -> Result<DecodedText, ReadError> {
    let mut chunks = Chunks::new(reader);
    let mut builder = RopeBuilder::new();
    while let Some(chunk) = chunks.next() {
        if chunks.decoded > MAX_BYTES {
            return Err(ReadError::Refused(Rope::new(), Box::new(too_large())));
        }
        builder.append(&chunk);
    }
    let (text, marked_encoding) = (builder.finish(), chunks.marked_encoding);
    match chunks.finish().map_err(ReadError::Io)? {
        Some(diagnostic) => Err(ReadError::Refused(text, Box::new(diagnostic))),
        None => Ok(DecodedText { text, marked_encoding }),
    }
}

/// The text of a reader, piece by piece, up to its end or its first fault.
pub struct Chunks<R> {
    reader: R,
    decoder: Option<Decoder>,
    marked_encoding: Option<&'static Encoding>,
    decoded: usize,
    ending: Option<io::Result<Option<Diagnostic>>>,
}

impl<R: Read> Chunks<R> {
    const BYTES: usize = 64 * 1024;

    pub fn new(reader: R) -> Self {
        Self { reader, decoder: None, marked_encoding: None, decoded: 0, ending: None }
    }

    /// Why the text ended early, if it did.
    pub fn finish(self) -> io::Result<Option<Diagnostic>> {
        self.ending.unwrap_or(Ok(None))
    }
}

impl<R: Read> Iterator for Chunks<R> {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        if self.ending.is_some() {
            return None;
        }
        let mut bytes = Vec::with_capacity(Self::BYTES);
        if let Err(error) = self.reader.by_ref().take(Self::BYTES as u64).read_to_end(&mut bytes) {
            self.ending = Some(Err(error));
            return None;
        }
        let is_last = bytes.len() < Self::BYTES;
        let decoder = self.decoder.get_or_insert_with(|| {
            self.marked_encoding = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
            UTF_8.new_decoder()
        });
        let mut text =
            String::with_capacity(decoder.max_utf8_buffer_length_without_replacement(bytes.len())?);
        let (result, read) =
            decoder.decode_to_string_without_replacement(&bytes, &mut text, is_last);
        self.decoded += text.len();
        if let DecoderResult::Malformed(length, after) = result {
            let rest = &bytes[read.saturating_sub(usize::from(length + after))..];
            let message = describe_fault(decoder.encoding(), rest, &text);
            self.ending = Some(Ok(Some(Diagnostic::new(
                Code::InvalidEncoding,
                Span::empty(self.decoded),
                message,
            ))));
        } else if is_last {
            self.ending = Some(Ok(None));
        }
        Some(text)
    }
}

fn describe_fault(encoding: &'static Encoding, rest: &[u8], before: &str) -> String {
    if encoding != UTF_8 {
        return format!(
            "this is not valid {}, which the byte order mark promises; save the file as UTF-8",
            encoding.name()
        );
    }
    let byte = rest.first().copied().unwrap_or_default();
    let likely = match before.as_bytes() {
        [0x1F] if byte == 0x8B => {
            "compressed with gzip; unpack it, or end its name in `.gz`".to_owned()
        }
        text if text.iter().take(64).filter(|&&byte| byte == 0).count() > 2 => {
            "UTF-16 without a byte order mark; save it as UTF-8".to_owned()
        }
        _ => format!("{}; save it as UTF-8", describe_legacy_encoding(rest)),
    };
    format!("the byte 0x{byte:02X} here is not valid UTF-8; the file is probably {likely}")
}

/// Guesses from `rest`, which starts at the first byte that is not UTF-8.
fn describe_legacy_encoding(rest: &[u8]) -> String {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(rest, false);
    // A guess from a letter or two is worse than the commonest encoding.
    let has_evidence = rest.iter().filter(|byte| !byte.is_ascii()).count() >= 8;
    let encoding =
        if has_evidence { detector.guess(None, Utf8Detection::Deny) } else { WINDOWS_1252 };
    let name = match encoding.name() {
        "windows-1252" => "Windows-1252 or Latin-1".to_owned(),
        name => name.replace("windows", "Windows"),
    };
    let text = encoding.decode_without_bom_handling(&rest[..rest.len().min(4)]).0;
    let character: String = text.chars().take(1).collect();
    format!("{name}, in which that is {}", quote(&character))
}
