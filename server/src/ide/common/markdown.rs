//! Hover puts users' text into Markdown with these, so that it stays text.

use super::one_line::one_line_of;
use crate::syntax::printable;

/// As one paragraph, cut short if it is long.
pub fn escape(text: &str) -> String {
    const LONGEST: usize = 600;
    let mut escaped = String::new();
    for character in one_line_of(text, LONGEST).chars() {
        let opens_block =
            escaped.bytes().all(|byte| byte.is_ascii_digit()) && "-+.)=".contains(character);
        if opens_block || "\\`*_[]<>&#|~$!".contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}

pub fn code(text: &str) -> String {
    let fence = fence_for(text, 1);
    let padding = if fence.len() > 1 { " " } else { "" };
    format!("{fence}{padding}{}{padding}{fence}", printable(text))
}

pub fn turtle_block(lines: &[String]) -> String {
    block("turtle", lines)
}

pub fn sparql_block(lines: &[String]) -> String {
    block("sparql", lines)
}

fn block(language: &str, lines: &[String]) -> String {
    let text = lines.iter().map(|line| printable(line)).collect::<Vec<_>>().join("\n");
    let fence = fence_for(&text, 3);
    format!("{fence}{language}\n{text}\n{fence}")
}

/// The text of Markdown that this module wrote, with `**` for emphasis, without its marks.
pub fn to_plain_text(markdown: &str) -> String {
    let (mut plain, mut rest) = (String::new(), markdown);
    while let Some(at) = rest.find(['\\', '`', '*']) {
        plain.push_str(&rest[..at]);
        let marked = &rest[at..];
        rest = if let Some(escaped) = marked.strip_prefix('\\') {
            let length = escaped.chars().next().map_or(0, char::len_utf8);
            plain.push_str(&escaped[..length]);
            &escaped[length..]
        } else if let Some(after) = marked.strip_prefix('*') {
            after
        } else {
            let opened = marked.trim_start_matches('`');
            let fence = &marked[..marked.len() - opened.len()];
            let (inner, after) = opened.split_once(fence).unwrap_or((opened, ""));
            let block = inner.strip_suffix('\n').and_then(|block| Some(block.split_once('\n')?.1));
            plain.push_str(block.unwrap_or(inner.trim_matches(' ')));
            after
        };
    }
    plain + rest
}

fn fence_for(text: &str, shortest: usize) -> String {
    let longest_run = text.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(shortest.max(longest_run + 1))
}
