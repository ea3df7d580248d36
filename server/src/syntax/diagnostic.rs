use super::{Code, Span};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub code: Code,
    pub span: Span,
    pub message: String,
    pub fix: Option<Fix>,
    /// What diagnostics that one change mends have in common, such as an undefined prefix.
    pub topic: Option<Box<str>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub title: String,
    /// In order, and not overlapping.
    pub edits: Vec<TextEdit>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TextEdit {
    pub span: Span,
    pub text: String,
}

impl Diagnostic {
    pub fn new(code: Code, span: Span, message: impl Into<String>) -> Self {
        Self { code, span, message: message.into(), fix: None, topic: None }
    }

    pub fn with_fix(self, title: impl Into<String>, span: Span, text: impl Into<String>) -> Self {
        self.with_edits(title, vec![TextEdit::new(span, text)])
    }

    pub fn with_edits(mut self, title: impl Into<String>, edits: Vec<TextEdit>) -> Self {
        self.fix = Some(Fix { title: title.into(), edits });
        self
    }

    pub fn with_topic(mut self, topic: &str) -> Self {
        self.topic = Some(topic.into());
        self
    }

    pub fn shifted(mut self, by: usize) -> Self {
        self.span = self.span.shifted(by);
        for edit in self.fix.iter_mut().flat_map(|fix| &mut fix.edits) {
            edit.span = edit.span.shifted(by);
        }
        self
    }
}

impl TextEdit {
    pub fn new(span: Span, text: impl Into<String>) -> Self {
        Self { span, text: text.into() }
    }
}

/// The part of `text` in `span`, after `edits`, which lie inside it and are in order.
pub fn apply_edits(text: &str, span: Span, edits: &[TextEdit]) -> String {
    let mut result = String::with_capacity(span.len());
    let mut copied = span.start;
    for edit in edits {
        result.push_str(&text[copied..edit.span.start]);
        result.push_str(&edit.text);
        copied = edit.span.end;
    }
    result + &text[copied..span.end]
}

/// The user's text for a message: in backticks, short, on one line and without control characters.
pub fn quote(text: &str) -> String {
    const LONGEST: usize = 48;
    let mut cuts = text.char_indices().enumerate();
    match cuts.find(|&(count, (_, next))| count == LONGEST || matches!(next, '\n' | '\r')) {
        Some((_, (cut, _))) => format!("`{}…`", printable(&text[..cut])),
        None => format!("`{}`", printable(text)),
    }
}

/// `text` with the characters that a terminal would obey written as escapes.
pub fn printable(text: &str) -> String {
    let mut result = String::with_capacity(text.len());
    for character in text.chars() {
        if super::characters::is_unprintable(character) {
            result.extend(character.escape_unicode());
        } else {
            result.push(character);
        }
    }
    result
}
