//! This repair recognises the markers of a merge conflict. The whole conflict is one error, and its
//! first side is read.

use super::reading::Reading;
use super::{ErrorSite, Patch, Step};
use crate::syntax::lexer::{Cursor, Lexer};
use crate::syntax::lines::later_line_starts;
use crate::syntax::recognizer::{Frames, Outcome};
use crate::syntax::token::TokenKind;
use crate::syntax::{Code, Diagnostic, Fix, Span, TextEdit};

const OPENING: &str = "<<<<<<<";
const ANCESTOR: &str = "|||||||";
const DIVIDER: &str = "=======";
const CLOSING: &str = ">>>>>>>";
/// How far the closing marker is looked for.
const LONGEST: usize = 64 * 1024;

pub struct Conflict {
    /// The step that reads the first marker.
    pub at: usize,
    /// The line of that marker.
    marker: Span,
    /// `None` for a marker that was left behind alone.
    sides: Option<Sides>,
}

struct Sides {
    /// From the end of the first side to the end of the closing marker's line.
    after_first: Span,
    divider_end: usize,
    closing_start: usize,
}

impl Conflict {
    /// The conflict at the refused token. A marker may be read as a few `<<` before it is refused.
    pub fn at(site: ErrorSite) -> Option<Self> {
        let (at, step) = site.recent(4).find(|(_, step)| {
            let is_mark = !step.token.kind.is_name() && !step.token.kind.is_literal();
            is_mark && step.token.starts_line() && {
                let head = site.lexer.ahead(step.token.span.start, OPENING.len());
                [OPENING, ANCESTOR, DIVIDER, CLOSING].contains(&head)
            }
        })?;
        let marker = line_at(site.lexer, step.token.span.start);
        let is_opening = site.lexer.slice(marker).starts_with(OPENING);
        Some(Self {
            at,
            marker,
            sides: is_opening.then(|| sides(site.lexer, marker.end)).flatten(),
        })
    }

    pub fn diagnostic(&self) -> Diagnostic {
        let describe = |message| Diagnostic::new(Code::UnexpectedText, self.marker, message);
        let remove = |start, end| TextEdit::new(Span::new(start, end), "");
        let Span { start, end } = self.marker;
        let Some(Sides { after_first, divider_end, closing_start }) = self.sides else {
            return (describe("this is a marker of a merge conflict").with_fix(
                "Remove the marker",
                self.marker,
                "",
            ))
            .assuming("the conflict is resolved");
        };
        let first = [remove(start, end), remove(after_first.start, after_first.end)];
        let second = [remove(start, divider_end), remove(closing_start, after_first.end)];
        describe("this is an unresolved merge conflict; keep one side, and remove the markers")
            .with_fixes([
                Fix::sure("Keep the first side", first).assuming("the second is not needed"),
                Fix::sure("Keep the second side", second).assuming("the first is not needed"),
            ])
    }

    /// Reads on as if only the first side were there, so that its prefixes and the statements
    /// around it count. If that side has a slip of its own, the whole conflict is dropped.
    pub fn read_first_side(
        &self,
        lexer: &Lexer,
        step: Step,
        frames: &mut Frames,
    ) -> (Reading, Vec<Patch>) {
        let after = |reading, end| Reading { cursor: Cursor::at(end), run: None, ..reading };
        let mut reading = after(step.before, self.marker.end);
        let Some(Sides { after_first, .. }) = self.sides else {
            return (reading, vec![Patch::deletion(self.marker)]);
        };
        loop {
            if lexer.peek(reading.cursor).span.start == after_first.start {
                let patches = [self.marker, after_first].map(Patch::deletion);
                return (after(reading, after_first.end), patches.into());
            }
            let (token, outcome) = reading.advance(lexer, frames);
            // A unit may leave or enter a graph block only at its end.
            let is_graph_edge = outcome == Outcome::UnitEnded
                && matches!(token.kind, TokenKind::OpenCurly | TokenKind::CloseCurly);
            if !matches!(outcome, Outcome::Accepted | Outcome::UnitEnded)
                || is_graph_edge
                || token.span.end > after_first.start
            {
                let whole = self.marker.cover(after_first);
                return (after(step.before, whole.end), vec![Patch::deletion(whole)]);
            }
        }
    }
}

fn sides(lexer: &Lexer, start: usize) -> Option<Sides> {
    let text = lexer.ahead(start, LONGEST);
    let (mut first_end, mut divider_end) = (None, None);
    for line in later_line_starts(text) {
        match text[line..].get(..OPENING.len()) {
            Some(OPENING) => return None,
            Some(ANCESTOR) => first_end = first_end.or(Some(start + line)),
            Some(DIVIDER) => {
                first_end = first_end.or(Some(start + line));
                divider_end = divider_end.or(Some(line_at(lexer, start + line).end));
            }
            Some(CLOSING) => {
                let closing = line_at(lexer, start + line);
                let after_first = Span::new(first_end?, closing.end);
                return Some(Sides {
                    after_first,
                    divider_end: divider_end?,
                    closing_start: closing.start,
                });
            }
            _ => {}
        }
    }
    None
}

fn line_at(lexer: &Lexer, start: usize) -> Span {
    Span::new(start, start + lexer.rest_of_line(start).len())
}
