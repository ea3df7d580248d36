//! Characters that are valid where they stand, but do not do what their author expects.

use super::units::Unit;
use super::{Detail, Finding, Review, Subject};
use crate::syntax::{Code, Diagnostic, Kind, Place, Span};

/// Finds names such as `:deck#2`, in which the `#` starts a comment.
pub fn review(subject: &Subject, unit: &Unit, review: &mut Review) {
    let names = unit.node.subtree();
    for name in names.filter(|node| matches!(node.kind(), Kind::PrefixedName | Kind::BlankLabel)) {
        let span = name.span();
        if subject.text.as_bytes().get(span.end) == Some(&b'#') {
            review.findings.push(Finding::new(Code::CommentTouchesName, span, Detail::None));
        }
    }
}

/// The warning for a segment that starts the file with a byte order mark.
pub fn byte_order_mark(text: &str, before: Place) -> Option<Diagnostic> {
    const MARK: char = '\u{FEFF}';
    (before == Place::FileStart && text.starts_with(MARK)).then(|| {
        let span = Span::new(0, MARK.len_utf8());
        byte_order_mark_warning(span).with_fix("Remove the mark", span, "")
    })
}

pub fn byte_order_mark_warning(span: Span) -> Diagnostic {
    let message = "this file starts with a byte order mark, which other parsers refuse";
    Diagnostic::new(Code::ByteOrderMark, span, message)
}
