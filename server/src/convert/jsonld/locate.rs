//! These functions find the place in a JSON text that an error or warning is about.

use crate::convert::format::fault;
use crate::syntax::{Diagnostic, Span};

pub fn syntax_error(text: &str, error: &serde_json::Error) -> Box<Diagnostic> {
    let before = text.split_inclusive('\n').take(error.line().saturating_sub(1));
    let offset = before.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
    let reason = error.to_string();
    let message = match reason.split(" at line ").next().unwrap_or_default() {
        "recursion limit exceeded" => "objects and arrays are nested more than 127 deep".to_owned(),
        reason => format!("this is not valid JSON: {}", reason.replace("EOF", "the file ends")),
    };
    fault(Span::empty(text.floor_char_boundary(offset)), message)
}

/// The first use of `key` as a key.
pub fn key(text: &str, key: &str) -> Span {
    let quoted = serde_json::Value::from(key).to_string();
    let mut spans = text.match_indices(&quoted).map(|(start, _)| start..start + quoted.len());
    let found = spans.find(|range| text[range.end..].trim_start().starts_with(':'));
    found.map_or(Span::empty(0), |range| Span::new(range.start, range.end))
}

/// The first string that ends like `name`, whose start may have come from a prefix or the base.
pub fn string(text: &str, name: &str) -> Span {
    let ends = [&format!("\"{name}"), name, crate::expand::local_name(name)];
    let find = |end: &str| Some((text.find(&format!("{end}\""))?, end.len() + 1));
    let found = ends.into_iter().filter(|end| !end.is_empty()).find_map(find);
    found.map_or(Span::empty(0), |(start, length)| Span::new(start, start + length))
}

/// The member or item with which `text` starts to fail. It bisects, and closes each part's brackets.
pub fn first_failure(text: &str, fails: impl Fn(&str) -> bool) -> Span {
    let marks = punctuation(text);
    let ends: Vec<usize> =
        (1..marks.len()).filter(|&index| matches!(marks[index].1, b',' | b'}' | b']')).collect();
    let first = ends.partition_point(|&end| {
        let mut closers = Vec::new();
        for &(_, mark) in &marks[..end] {
            match mark {
                b'{' => closers.push('}'),
                b'[' => closers.push(']'),
                b',' => {}
                _ => drop(closers.pop()),
            }
        }
        let mut part = text[..marks[end].0].to_owned();
        part.extend(closers.iter().rev());
        !fails(&part)
    });
    let Some(&end) = ends.get(first) else { return Span::empty(0) };
    let (start, end) = (marks[end - 1].0 + 1, marks[end].0);
    let member = text[start..end].trim_start();
    Span::new(end - member.len(), end - member.len() + member.trim_end().len())
}

/// The brackets and commas outside strings, with their offsets.
fn punctuation(text: &str) -> Vec<(usize, u8)> {
    let (mut marks, mut in_string) = (Vec::new(), false);
    let mut bytes = text.bytes().enumerate();
    while let Some((offset, byte)) = bytes.next() {
        match byte {
            b'"' => in_string = !in_string,
            b'\\' => drop(bytes.next()),
            b'{' | b'}' | b'[' | b']' | b',' if !in_string => marks.push((offset, byte)),
            _ => {}
        }
    }
    marks
}
