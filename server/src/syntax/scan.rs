//! The scan cuts the next segment off the front of a text, and repairs the slips in it.
//!
//! Valid units are read in one quick pass, whose tokens are kept for the tree. Only a unit that
//! fails is read again, by `repair`.

use super::lexer::{Cursor, Lexer};
use super::recognizer::{Frames, Outcome, Recognizer};
use super::repair::{self, BLAMABLE_TOKENS};
use super::token::{CompactToken, TokenKind};
use super::unit::{MAX_TOKENS, Patch, Place, Unit, is_stray_brace};
use super::{Diagnostic, Span, Syntax, foreign};

#[derive(Clone, Debug)]
pub struct Scan {
    pub length: usize,
    /// The text from here on had no effect on this scan.
    pub reach: usize,
    pub before: Place,
    pub after: Place,
    pub closes_graph: bool,
    pub diagnostics: Vec<Diagnostic>,
    /// In order. They make the text valid.
    pub(super) patches: Vec<Patch>,
    /// The tokens of a segment that needs no patch, until [`Self::drop_tokens`].
    pub(super) tokens: Option<Vec<CompactToken>>,
    /// The units that affect later ones, each with the indexes of its patches.
    context: Vec<(Span, Span)>,
}

/// Reads units until `wanted` bytes are covered. `None` asks for a longer `window`.
pub fn scan(
    window: &str,
    is_whole: bool,
    syntax: Syntax,
    before: Place,
    wanted: usize,
) -> Option<Scan> {
    let mut scan = Scan::empty(before);
    if before == Place::Foreign {
        scan.skip_foreign(window, is_whole);
        return Some(scan);
    }
    let lexer = if is_whole { Lexer::new(window) } else { Lexer::for_beginning(window) };
    let mut frames = Frames::new();
    let mut tokens = Vec::with_capacity(wanted.min(window.len()).min(64 * 1024) / 4);
    let mut run = Run::start(&lexer, 0, syntax, before);
    while scan.after != Place::FileEnd && (scan.length < wanted || scan.length == 0) {
        let (start, state) = run.beginning;
        let is_valid =
            run.advance(&lexer, &mut frames, &mut tokens, MAX_TOKENS) && run.outcome.is_some();
        if lexer.wants_more() {
            break;
        }
        if (!is_valid || run.recognizer.in_graph)
            && scan.after == Place::FileStart
            && let Some(diagnostic) = foreign::recognise(&lexer, start.offset)
        {
            scan.diagnostics.push(diagnostic);
            scan.skip_foreign(window, is_whole);
            return Some(scan);
        }
        let mut unit = Unit::after(run.cursor.offset, &run.recognizer, run.outcome);
        let mut next = Run::start(&lexer, unit.end, syntax, unit.after);
        frames.clear();
        // A slip near the start of the next unit may have been made in this one.
        let is_clean = is_valid && next.advance(&lexer, &mut frames, &mut tokens, BLAMABLE_TOKENS);
        if !is_clean && !lexer.wants_more() {
            unit = repair::read_unit(&lexer, start, state, run.tokens);
            next = Run::start(&lexer, unit.end, syntax, unit.after);
            drop_beyond(&mut tokens, unit.end);
        }
        if lexer.wants_more() {
            break;
        }
        let is_directive = run.starts_with_directive || !unit.patches.is_empty();
        scan.push(unit, is_directive, lexer.reach());
        run = next;
    }
    drop_beyond(&mut tokens, scan.length);
    scan.tokens = scan.patches.is_empty().then_some(tokens);
    (scan.length > 0 || scan.after == Place::FileEnd).then_some(scan)
}

/// Forgets the tokens that were read ahead.
fn drop_beyond(tokens: &mut Vec<CompactToken>, end: usize) {
    while tokens.pop_if(|token| token.end as usize > end || token.kind == TokenKind::End).is_some()
    {
    }
}

impl Scan {
    /// Frees the tokens, for a scan that is kept. A later parse lexes the text again.
    pub fn drop_tokens(&mut self) {
        self.tokens = None;
    }

    /// The same segment without its plain statements, which is quick to parse. `None` if that
    /// leaves nothing.
    pub fn outline(&self) -> Option<Scan> {
        if self.context.is_empty() {
            return None;
        }
        let mut outline =
            Scan { length: self.length, after: self.after, ..Self::empty(self.before) };
        let mut kept = 0;
        for (unit, patches) in &self.context {
            outline.patches.push(Patch::deletion(Span::new(kept, unit.start)));
            outline.patches.extend_from_slice(&self.patches[patches.range()]);
            kept = unit.end;
        }
        outline.patches.push(Patch::deletion(Span::new(kept, self.length)));
        Some(outline)
    }

    /// The units that needed a repair, in order.
    pub fn repaired_units(&self) -> Vec<Span> {
        let repaired = self.context.iter().filter(|(_, patches)| !patches.is_empty());
        repaired.map(|&(unit, _)| unit).collect()
    }

    /// A whole text that is not read.
    pub fn refused(length: usize, reason: Diagnostic) -> Self {
        let patches = vec![Patch::deletion(Span::new(0, length))];
        let (reach, diagnostics) = (length + 1, vec![reason]);
        Self {
            length,
            reach,
            diagnostics,
            patches,
            after: Place::FileEnd,
            ..Self::empty(Place::FileStart)
        }
    }

    fn empty(place: Place) -> Self {
        Self {
            length: 0,
            reach: 0,
            before: place,
            after: place,
            closes_graph: false,
            diagnostics: Vec::new(),
            patches: Vec::new(),
            tokens: None,
            context: Vec::new(),
        }
    }

    fn push(&mut self, mut unit: Unit, may_be_directive: bool, reach: usize) {
        if may_be_directive || unit.after != self.after {
            let patches = Span::new(0, unit.patches.len()).shifted(self.patches.len());
            self.context.push((Span::new(self.length, unit.end), patches));
        }
        self.closes_graph |= self.after == Place::InGraph && unit.after != Place::InGraph;
        self.patches.append(&mut unit.patches);
        self.diagnostics.append(&mut unit.diagnostics);
        (self.length, self.after, self.reach) = (unit.end, unit.after, reach);
    }

    fn skip_foreign(&mut self, window: &str, is_whole: bool) {
        self.patches.push(Patch::deletion(Span::new(0, window.len())));
        (self.length, self.reach) = (window.len(), window.len() + 1);
        self.after = if is_whole { Place::FileEnd } else { Place::Foreign };
    }
}

/// The quick reading of one unit, which stops at the first slip.
struct Run {
    beginning: (Cursor, Recognizer),
    cursor: Cursor,
    recognizer: Recognizer,
    starts_with_directive: bool,
    tokens: usize,
    outcome: Option<Outcome>,
}

impl Run {
    fn start(lexer: &Lexer, offset: usize, syntax: Syntax, place: Place) -> Self {
        const BYTE_ORDER_MARK: &str = "\u{FEFF}";
        let cursor = match place {
            Place::FileStart if lexer.text().starts_with(BYTE_ORDER_MARK) => {
                Cursor::at_line_start(BYTE_ORDER_MARK.len())
            }
            Place::FileStart => Cursor::at_line_start(0),
            _ => Cursor::at(offset),
        };
        let recognizer = Recognizer::new(syntax, place == Place::InGraph);
        Self {
            beginning: (cursor, recognizer),
            cursor,
            recognizer,
            starts_with_directive: false,
            tokens: 0,
            outcome: None,
        }
    }

    /// Reads up to `limit` tokens in all, and says whether they were valid.
    fn advance(
        &mut self,
        lexer: &Lexer,
        frames: &mut Frames,
        tokens: &mut Vec<CompactToken>,
        limit: usize,
    ) -> bool {
        while self.outcome.is_none() && self.tokens < limit {
            let token = lexer.next(&mut self.cursor);
            self.starts_with_directive |= token.kind.is_directive();
            self.tokens += 1;
            tokens.push(token.into());
            let outcome = match is_stray_brace(lexer, &self.recognizer, token.kind, self.cursor) {
                true => Outcome::Refused,
                false => self.recognizer.take(token, frames),
            };
            self.outcome = Some(outcome).filter(|&outcome| outcome != Outcome::Accepted);
        }
        !matches!(self.outcome, Some(Outcome::Refused | Outcome::TooDeep))
    }
}
