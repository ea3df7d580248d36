//! These functions escape text as canonical XML does, and tell which characters XML allows.

use crate::syntax::characters::{is_name_part, is_name_start};

pub const XML: &str = "http://www.w3.org/XML/1998/namespace";
pub const ITS: &str = "http://www.w3.org/2005/11/its";
pub const XML_LITERAL: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#XMLLiteral";

pub fn write_text(text: &str, out: &mut String) {
    escape(text, |byte| matches!(byte, b'&' | b'<' | b'>' | b'\r'), out);
}

/// With a space before it.
pub fn write_attribute(name: &str, value: &str, out: &mut String) {
    out.extend([" ", name, "=\""]);
    escape(value, |byte| matches!(byte, b'&' | b'<' | b'"' | b'\t' | b'\n' | b'\r'), out);
    out.push('"');
}

fn escape(mut text: &str, is_special: impl Fn(u8) -> bool, out: &mut String) {
    while let Some(found) = text.bytes().position(&is_special) {
        out.push_str(&text[..found]);
        out.push_str(match text.as_bytes()[found] {
            b'&' => "&amp;",
            b'<' => "&lt;",
            b'>' => "&gt;",
            b'"' => "&quot;",
            b'\t' => "&#x9;",
            b'\n' => "&#xA;",
            _ => "&#xD;",
        });
        text = &text[found + 1..];
    }
    out.push_str(text);
}

/// Whether XML 1.0 can hold it at all, even as a reference.
pub fn is_allowed(character: char) -> bool {
    matches!(character, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..)
}

/// Turtle took its name characters from XML.
pub fn starts_name(character: char) -> bool {
    character == '_' || is_name_start(character)
}

pub fn continues_name(character: char) -> bool {
    character == '.' || is_name_part(character)
}
