//! This module offers fixes for a string in which a backslash starts no valid escape.
//!
//! In a pasted path or regular expression, `\n` and `\b` are slips too, though they are valid.

use super::escapes::unescape_string;
use crate::syntax::{Fix, Span, TextEdit};

/// A backslash and what it escapes.
#[derive(Clone, Copy)]
struct Escape {
    offset: usize,
    letter: char,
    is_valid: bool,
}

/// The fixes for `text`, which is what stands between the quotes. Spans count from its start.
pub fn fixes(text: &str) -> Vec<Fix> {
    let escapes = escapes_in(text);
    let invalid = || escapes.iter().filter(|escape| !escape.is_valid);
    let is_path = is_path(text);
    if !is_path && invalid().all(|escape| is_numbered(text, escape)) {
        return Vec::from_iter(join_surrogates(text, &escapes));
    }
    let is_share = |escape: &Escape| escape.offset == 0 && is_path && escape.letter == '\\';
    let knows_escapes = escapes.iter().any(|escape| escape.letter == '\\' && !is_share(escape));
    let is_pasted = |escape: &&Escape| match escape.letter {
        _ if !escape.is_valid || is_share(escape) => true,
        '"' | '\'' | '\\' => false,
        'u' | 'U' => is_path,
        _ => true,
    };
    let double = |escape: &Escape| {
        TextEdit::new(Span::empty(escape.offset), if is_share(escape) { "\\\\" } else { "\\" })
    };
    let all = Fix::sure("Escape the backslashes", escapes.iter().filter(is_pasted).map(double));
    let only_invalid =
        Fix::sure("Escape the backslashes that start no escape", invalid().map(double));
    let is_verbatim = is_path || is_pattern(text, &escapes);
    // Other languages escape punctuation, as in JSON's `\/`, and the backslash is then no text.
    let may_be_needless = !is_verbatim && invalid().any(|escape| !escape.letter.is_alphabetic());
    let is_evident =
        !may_be_needless && (is_path || !invalid().any(|escape| is_numbered(text, escape)));
    let mut fixes = match () {
        () if all.edits == only_invalid.edits => {
            vec![all.sure_if(is_evident, "they are part of the text")]
        }
        () if is_verbatim && !knows_escapes => vec![all],
        () => vec![
            only_invalid.assuming("the other escapes are meant"),
            all.assuming("all are part of the text"),
        ],
    };
    if may_be_needless {
        let remove =
            |escape: &Escape| TextEdit::new(Span::new(escape.offset, escape.offset + 1), "");
        let fix = Fix::sure("Remove the backslashes that start no escape", invalid().map(remove));
        fixes.push(fix.assuming("they are not part of the text"));
    }
    fixes
}

fn escapes_in(text: &str) -> Vec<Escape> {
    let mut escapes = Vec::new();
    let mut characters = text.char_indices();
    while let Some((offset, _)) = characters.find(|&(_, character)| character == '\\') {
        let letter = characters.next().map_or(' ', |(_, letter)| letter);
        let length = match letter {
            'u' => 6,
            'U' => 10,
            _ => 1 + letter.len_utf8(),
        };
        let is_valid =
            text.get(offset..offset + length).is_some_and(|own| unescape_string(own).is_ok());
        escapes.push(Escape { offset, letter, is_valid });
    }
    escapes
}

/// Whether the escape tries to give a character by its number.
fn is_numbered(text: &str, escape: &Escape) -> bool {
    let digits = text.bytes().skip(escape.offset + 2).take(2).take_while(u8::is_ascii_hexdigit);
    matches!(escape.letter, 'u' | 'U' | 'x') && digits.count() == 2
}

fn is_path(text: &str) -> bool {
    let has_drive = text.match_indices(":\\").any(|(colon, _)| {
        let mut before = text[..colon].chars().rev();
        before.next().is_some_and(|drive| drive.is_ascii_alphabetic())
            && before.next().is_none_or(|other| !other.is_alphanumeric())
    });
    let is_plain = |character: char| character.is_alphanumeric() || "\\._-$%~".contains(character);
    let is_share = text.strip_prefix("\\\\").is_some_and(|rest| {
        rest.split_once('\\').is_some_and(|(host, _)| host.len() > 1 && host.chars().all(is_plain))
            && !rest.contains("\\\\")
    });
    let is_relative = !text.starts_with('\\') && text.chars().all(is_plain) && {
        text.split('\\').skip(1).all(|part| part.starts_with(char::is_alphanumeric))
    };
    has_drive || is_share || is_relative || text.starts_with(".\\") || text.starts_with("..\\")
}

/// Whether the text reads as a regular expression.
fn is_pattern(text: &str, escapes: &[Escape]) -> bool {
    let mut invalid = escapes.iter().filter(|escape| !escape.is_valid);
    let is_class = |escape: &Escape| "dDwWsS".contains(escape.letter);
    let has_operator = text.contains(['^', '$', '*', '+', '[', '{', '|']);
    // No author means `\b` as a backspace.
    let has_sign = has_operator
        || escapes.iter().any(|escape| escape.letter == 'b')
        || (!text.contains(' ')
            && invalid.clone().any(|escape| is_class(escape) || escape.letter == '.'));
    has_sign
        && invalid
            .all(|escape| is_class(escape) || "BAZzpPic123.+*?()[]{}|^$/-:".contains(escape.letter))
}

/// Writes the UTF-16 pairs of JSON and Java as Turtle writes such characters.
fn join_surrogates(text: &str, escapes: &[Escape]) -> Option<Fix> {
    let invalid: Vec<&Escape> = escapes.iter().filter(|escape| !escape.is_valid).collect();
    let unit = |escape: &Escape| {
        let digits = text.get(escape.offset..escape.offset + 6)?.strip_prefix("\\u")?;
        u16::from_str_radix(digits, 16).ok()
    };
    let join = |pair: &[&Escape]| {
        let &[high, low] = pair else { return None };
        let character = char::decode_utf16([unit(high)?, unit(low)?]).next()?.ok()?;
        let span = Span::new(high.offset, low.offset + 6);
        (span.len() == 12).then(|| TextEdit::new(span, format!("\\U{:08X}", u32::from(character))))
    };
    let edits: Option<Vec<TextEdit>> = invalid.chunks(2).map(join).collect();
    Some(Fix::sure("Write the pair as one `\\U` escape", edits?))
}
