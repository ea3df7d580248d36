//! This part of the generator joins tokens with white space, and comments that look like syntax.

use fastrand::Rng;

use super::{Options, Spacing};

/// Stands in the tokens where a statement ends without a dot.
pub(super) const BREAK: &str = "";

/// They look like syntax, to mislead a scan that forgets about comments.
const COMMENTS: [&str; 10] = [
    "note",
    " ends here .",
    " \"\"\"",
    " it's",
    " <<( [ {|",
    " } ) ] >>",
    "# @prefix : <urn:x:> .",
    " 🌻 मैं",
    " a\u{2028}b\u{85}c",
    " \\",
];

pub(super) fn join(tokens: &[String], options: &Options, rng: &mut Rng) -> String {
    let mut text = String::new();
    let mut comments = 0;
    let mut previous = "";
    let mut is_line_due = false;
    for token in tokens.iter().map(String::as_str).chain(["\0"]) {
        if token == BREAK {
            is_line_due = true;
            continue;
        }
        let line_end = *rng.choice(options.line_ends).unwrap();
        let length = text.len();
        text += match options.spacing {
            Spacing::Plain if is_line_due || previous == "." => line_end,
            Spacing::Plain if !previous.is_empty() => " ",
            Spacing::Ragged => rng.choice(["", "", " ", " ", " ", "\t", "   ", line_end]).unwrap(),
            _ => "",
        };
        while options.comments && rng.usize(..8) == 0 {
            comments += 1;
            text += &format!("#{comments}{}{line_end}", rng.choice(COMMENTS).unwrap());
        }
        if text.len() == length && would_merge(&text, previous, token) {
            text.push(' ');
        }
        text += token;
        (previous, is_line_due) = (token, false);
    }
    // The last token was only there to give the end of the file its white space.
    text.pop();
    text
}

/// Whether `next` would be read otherwise right after `previous`, with which `text` ends.
fn would_merge(text: &str, previous: &str, next: &str) -> bool {
    let is_word = |character: char| {
        !character.is_ascii() || character.is_ascii_alphanumeric() || "_-:.".contains(character)
    };
    let ends_in_word =
        |text: &str| text.ends_with(is_word) || text.chars().nth_back(1) == Some('\\');
    match (previous, next) {
        ("|", "}") => true,
        (r#""""#, _) => next.starts_with('"'),
        ("''", _) => next.starts_with('\''),
        (_, "@prefix" | "@base" | "@version") => previous.ends_with(['"', '\'']),
        (_, ".") => false,
        (".", _) => next.starts_with(is_word) && ends_in_word(&text[..text.len() - 1]),
        // The last case is `1+2`, which is two tokens that `tokens` would take for one.
        _ => ends_in_word(previous) && (next.starts_with(is_word) || next.starts_with('+')),
    }
}
