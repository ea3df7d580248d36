//! A [`Diagnostic`] is an error or warning with its place, and a [`Fix`] is the edits that mend it.
//!
//! Every layer reports through these types. Messages quote the author's text, so this module also
//! makes that text safe to print.

use super::{Code, Span};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub code: Code,
    pub span: Span,
    pub message: String,
    /// Those that the text alone shows, the likeliest first. At most one is sure.
    pub fixes: Vec<Fix>,
    /// What diagnostics that one change mends have in common, such as an undefined prefix.
    pub topic: Option<Box<str>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub title: String,
    /// In order, and not overlapping.
    pub edits: Vec<TextEdit>,
    pub sureness: Sureness,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sureness {
    /// The fix that the author would make: it loses nothing that they wrote on purpose, and adds
    /// no meaning that the text does not show.
    Sure,
    /// One reading among others. Its title says what it assumes, and it is never applied unasked.
    Guess,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TextEdit {
    pub span: Span,
    pub text: String,
}

impl Diagnostic {
    pub fn new(code: Code, span: Span, message: impl Into<String>) -> Self {
        Self { code, span, message: message.into(), fixes: Vec::new(), topic: None }
    }

    /// Adds a sure fix of one edit.
    pub fn with_fix(self, title: impl Into<String>, span: Span, text: impl Into<String>) -> Self {
        self.with_edits(title, vec![TextEdit::new(span, text)])
    }

    /// Adds a sure fix.
    pub fn with_edits(self, title: impl Into<String>, edits: Vec<TextEdit>) -> Self {
        self.with_fixes([Fix::sure(title, edits)])
    }

    pub fn with_fixes(mut self, fixes: impl IntoIterator<Item = Fix>) -> Self {
        self.fixes.extend(fixes);
        self
    }

    /// Makes its fixes guesses.
    pub fn assuming(mut self, assumption: &str) -> Self {
        self.fixes = self.fixes.into_iter().map(|fix| fix.assuming(assumption)).collect();
        self
    }

    pub fn sure_fix(&self) -> Option<&Fix> {
        self.fixes.iter().find(|fix| fix.is_sure())
    }

    pub fn with_topic(mut self, topic: &str) -> Self {
        self.topic = Some(topic.into());
        self
    }

    pub fn shifted(mut self, by: usize) -> Self {
        self.span = self.span.shifted(by);
        for edit in self.fixes.iter_mut().flat_map(|fix| &mut fix.edits) {
            edit.span = edit.span.shifted(by);
        }
        self
    }
}

impl Fix {
    pub fn sure(title: impl Into<String>, edits: impl IntoIterator<Item = TextEdit>) -> Self {
        Self { title: title.into(), edits: edits.into_iter().collect(), sureness: Sureness::Sure }
    }

    pub fn is_sure(&self) -> bool {
        self.sureness == Sureness::Sure
    }

    /// Makes it a guess. `assumption` is a clause that can follow "if". A guess keeps its own.
    pub fn assuming(self, assumption: &str) -> Self {
        if !self.is_sure() {
            return self;
        }
        Self {
            title: format!("{}, if {assumption}", self.title),
            sureness: Sureness::Guess,
            ..self
        }
    }

    /// Makes it a guess, unless the evidence for it is enough.
    pub fn sure_if(self, is_evident: bool, assumption: &str) -> Self {
        if is_evident { self } else { self.assuming(assumption) }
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
