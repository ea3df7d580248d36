//! This module decodes the backslash escapes in strings and IRIs, and says what is wrong with an
//! invalid one.

use std::borrow::Cow;
use std::ops::Range;

use crate::syntax::quote;

pub struct BadEscape {
    pub range: Range<usize>,
    pub message: String,
}

pub fn unescape_string(text: &str) -> Result<Cow<'_, str>, BadEscape> {
    unescape(text, "; write `\\\\` for a backslash", |letter| {
        let index = "tbnrf\"'\\".find(letter)?;
        Some(char::from(b"\t\x08\n\r\x0C\"'\\"[index]))
    })
}

pub fn unescape_iri(text: &str) -> Result<Cow<'_, str>, BadEscape> {
    unescape(text, " in an IRI, which has only `\\u` and `\\U`", |_| None)
}

fn unescape<'a>(
    text: &'a str,
    advice: &str,
    simple: fn(char) -> Option<char>,
) -> Result<Cow<'a, str>, BadEscape> {
    let mut result = String::new();
    let mut copied = 0;
    while let Some(found) = memchr::memchr(b'\\', &text.as_bytes()[copied..]) {
        let start = copied + found;
        result.push_str(&text[copied..start]);
        let letter = text[start + 1..].chars().next();
        copied = start + 1 + letter.map_or(0, char::len_utf8);
        let character = match letter {
            Some(letter @ ('u' | 'U')) => {
                let wanted = if letter == 'u' { 4 } else { 8 };
                let digits = text[copied..].bytes().take(wanted).take_while(u8::is_ascii_hexdigit);
                copied += digits.count();
                numbered(&text[start..copied], wanted)
            }
            _ => letter
                .and_then(simple)
                .ok_or_else(|| format!("{} is not an escape{advice}", quote(&text[start..copied]))),
        };
        result.push(character.map_err(|message| BadEscape { range: start..copied, message })?);
    }
    Ok(if copied == 0 { text.into() } else { (result + &text[copied..]).into() })
}

fn numbered(escape: &str, digits: usize) -> Result<char, String> {
    let number = u32::from_str_radix(&escape[2..], 16).ok().filter(|_| escape.len() == digits + 2);
    let number =
        number.ok_or_else(|| format!("`{}` needs {digits} hexadecimal digits", &escape[..2]))?;
    char::from_u32(number).ok_or_else(|| match number {
        0xD800..=0xDFFF => {
            format!(
                "`{escape}` is half a surrogate pair; write the character, or `\\U` and its number"
            )
        }
        _ => format!("`{escape}` is beyond the last Unicode character"),
    })
}
