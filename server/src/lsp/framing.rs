//! The transport reads and writes JSON-RPC messages here, each behind a `Content-Length` header. A
//! malformed message gets an error reply, and reading goes on at the next header.

use std::io::{self, BufRead, Read, Write};

use serde::Serialize;
use tower_lsp::jsonrpc::{Error, Id, Request, Response};

pub enum Incoming {
    Request(Request),
    Response(Response),
    /// The reply that says so.
    Malformed(Response),
}

/// `None` at the end of the input.
pub fn read_message(input: &mut impl BufRead) -> Option<Incoming> {
    const HEADER: &str = "content-length:";
    let mut length = None;
    let length = loop {
        let mut line = Vec::new();
        input.by_ref().take(4096).read_until(b'\n', &mut line).ok().filter(|&read| read > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        // Not only at the start: what is left of a broken message may come first.
        if let Some((_, value)) = line.rsplit_once(HEADER) {
            length = value.trim().parse::<u64>().ok();
        } else if let Some(length) = length.filter(|_| line.trim().is_empty()) {
            break length;
        }
    };
    let mut body = Vec::with_capacity(length.min(1 << 27) as usize);
    input
        .by_ref()
        .take(length)
        .read_to_end(&mut body)
        .ok()
        .filter(|&read| read as u64 == length)?;
    Some(parse(&mut body))
}

fn parse(body: &mut [u8]) -> Incoming {
    // A response would pass for a request with an empty method.
    if let Ok(request) = serde_json::from_slice::<Request>(body)
        && !request.method().is_empty()
    {
        return Incoming::Request(request);
    }
    replace_lone_surrogates(body);
    let text = String::from_utf8_lossy(body);
    let Ok(value) = serde_json::from_str::<serde_json::Value>(&text) else {
        return Incoming::Malformed(Response::from_error(Id::Null, Error::parse_error()));
    };
    let id = serde_json::from_value(value["id"].clone()).unwrap_or(Id::Null);
    let message = match value.get("method") {
        Some(_) => serde_json::from_value(value).map(Incoming::Request),
        None => serde_json::from_value(value).map(Incoming::Response),
    };
    message
        .unwrap_or_else(|_| Incoming::Malformed(Response::from_error(id, Error::invalid_request())))
}

/// Editors can hold half a surrogate pair. U+FFFD is as long, so positions stay right.
fn replace_lone_surrogates(body: &mut [u8]) {
    let unit_at = |body: &[u8], at: usize| {
        let digits = body.get(at..at + 6)?.strip_prefix(b"\\u")?;
        u16::from_str_radix(std::str::from_utf8(digits).ok()?, 16).ok()
    };
    let mut at = 0;
    while let Some(found) = body.get(at..).and_then(|rest| memchr::memchr(b'\\', rest)) {
        at += found;
        at += match (unit_at(body, at), unit_at(body, at + 6)) {
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => 12,
            (Some(0xD800..=0xDFFF), _) => {
                body[at..at + 6].copy_from_slice(b"\\uFFFD");
                6
            }
            _ => 2,
        };
    }
}

pub fn encode(message: &impl Serialize) -> Vec<u8> {
    serde_json::to_vec(message).expect("a message is plain JSON")
}

pub fn write_message(output: &mut impl Write, body: &[u8]) -> io::Result<()> {
    let header = format!("Content-Length: {}\r\n\r\n", body.len());
    let mut output = io::BufWriter::with_capacity(header.len() + body.len().min(1 << 16), output);
    output.write_all(header.as_bytes())?;
    output.write_all(body)?;
    output.flush()
}
