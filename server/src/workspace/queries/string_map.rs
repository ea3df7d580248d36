//! A [`StringMap`] takes places and edits in the value of a Turtle string back to the file, where
//! an escape is longer than the character that it stands for.

use crate::expand::unescape_string;
use crate::syntax::{Diagnostic, Span, TextEdit};

pub struct StringMap {
    pub value: String,
    /// Offsets in the value and in the file, at the start and after each escape.
    anchors: Vec<(usize, usize)>,
    quote: char,
    is_long: bool,
}

impl StringMap {
    /// `written` starts at `start` in the file. `None` if it is not a whole, valid string.
    pub fn new(written: &str, start: usize) -> Option<Self> {
        let fence =
            ["\"\"\"", "'''", "\"", "'"].into_iter().find(|fence| written.starts_with(fence))?;
        let inside = written.strip_prefix(fence)?.strip_suffix(fence)?;
        let start = start + fence.len();
        let (mut value, mut anchors, mut copied) = (String::new(), vec![(0, start)], 0);
        while let Some(found) = inside[copied..].find('\\') {
            let escape = copied + found;
            value.push_str(&inside[copied..escape]);
            copied = escape
                + match inside.as_bytes().get(escape + 1)? {
                    b'u' => 6,
                    b'U' => 10,
                    _ => 2,
                };
            value.push_str(&unescape_string(inside.get(escape..copied)?).ok()?);
            anchors.push((value.len(), start + copied));
        }
        value.push_str(&inside[copied..]);
        Some(Self { value, anchors, quote: fence.chars().next()?, is_long: fence.len() == 3 })
    }

    pub fn span(&self, span: Span) -> Span {
        let in_file = |offset: usize| {
            let (own, file) =
                self.anchors[self.anchors.partition_point(|anchor| anchor.0 <= offset) - 1];
            file + offset - own
        };
        Span::new(in_file(span.start), in_file(span.end))
    }

    pub fn edit(&self, edit: &TextEdit) -> TextEdit {
        let mut text =
            edit.text.replace('\\', "\\\\").replace(self.quote, &format!("\\{}", self.quote));
        if !self.is_long {
            text = text.replace('\n', "\\n").replace('\r', "\\r");
        }
        TextEdit::new(self.span(edit.span), text)
    }

    pub fn diagnostic(&self, mut diagnostic: Diagnostic) -> Diagnostic {
        diagnostic.span = self.span(diagnostic.span);
        for edit in diagnostic.fixes.iter_mut().flat_map(|fix| &mut fix.edits) {
            *edit = self.edit(edit);
        }
        diagnostic
    }
}
