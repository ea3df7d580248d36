//! This repair recognises comments in the manner of XML and C, and rewrites them with `#`.

use super::ErrorSite;
use super::candidate::Candidate;
use super::costs;
use crate::syntax::lines::later_line_starts;
use crate::syntax::token::TokenKind;
use crate::syntax::{Code, Diagnostic, Span, TextEdit};

/// How far the end of a comment is looked for.
const LONGEST: usize = 16 * 1024;

/// The repair for such a comment at the refused token. `<!--note-->` is read as an IRI, and is
/// refused only a little later.
pub fn foreign_comment(site: ErrorSite) -> Option<Candidate> {
    site.recent(4).find_map(|(at, step)| {
        let (start, kind) = (step.token.span.start, step.token.kind);
        let stands_apart = !step.touches_previous() || step.before.previous.kind.is_separator();
        let (span, opening, edits) = match (kind, site.lexer.ahead(start, 4)) {
            (TokenKind::Iri | TokenKind::UnclosedIri, "<!--") => block(site, start, "<!--", "-->")?,
            (TokenKind::Stray, head) if head.starts_with("/*") => block(site, start, "/*", "*/")?,
            (TokenKind::Stray, head) if head.starts_with("//") && stands_apart => {
                lines(site, start)?
            }
            _ => return None,
        };
        let message = format!("a comment starts with `#`, not `{opening}`");
        let place = Span::new(start, start + opening.len());
        let diagnostic =
            Diagnostic::new(Code::InvalidCharacter, place, message).with_edits("Use `#`", edits);
        Some(Candidate::new(at, span, &[], costs::CERTAIN, diagnostic))
    })
}

/// A comment's span, its opening mark, and the edits that make it a comment of Turtle.
type Comment = (Span, &'static str, Vec<TextEdit>);

fn block(site: ErrorSite, start: usize, opening: &'static str, closing: &str) -> Option<Comment> {
    let inside = start + opening.len();
    let (text, _) = site.lexer.ahead(inside, LONGEST).split_once(closing)?;
    let end = inside + text.len() + closing.len();
    let kept = text.trim_end_matches([' ', '\t']);
    let mut edits = vec![TextEdit::new(Span::new(start, inside), "#")];
    for line in later_line_starts(kept).filter(|&line| line < kept.len()) {
        edits.push(TextEdit::new(Span::empty(inside + line), "# "));
    }
    // What follows on the line must not become part of the comment.
    let rest = site.lexer.rest_of_line(end);
    let line_break = match site.lexer.ahead(end + rest.len(), 2) {
        _ if rest.trim().is_empty() => "",
        "\r\n" => "\r\n",
        _ => "\n",
    };
    edits.push(TextEdit::new(Span::new(inside + kept.len(), end), line_break));
    Some((Span::new(start, end), opening, edits))
}

/// A `//` comment, and those on the lines directly below it.
fn lines(site: ErrorSite, start: usize) -> Option<Comment> {
    let first = site.lexer.rest_of_line(start);
    // `//example.org/page>` is an IRI that has lost its start.
    if first.split(' ').next()?.ends_with('>') {
        return None;
    }
    let (mut edits, mut next) = (Vec::new(), start);
    loop {
        edits.push(TextEdit::new(Span::new(next, next + 2), "#"));
        let end = next + site.lexer.rest_of_line(next).len();
        let gap = site.lexer.until(end, 256, |next| !next.is_ascii_whitespace());
        next = end + gap.len();
        if later_line_starts(gap).count() != 1 || site.lexer.ahead(next, 2) != "//" {
            return Some((Span::new(start, end), "//", edits));
        }
    }
}
