//! Error recovery reads a unit that has slips, so that each slip gets one error and the rest still
//! parses.
//!
//! Where the recognizer refuses a token, the modules here each propose repairs for one kind of
//! slip. `trial` picks the one that fits best. It becomes the diagnostic, its fix, and a patch to
//! the text that is parsed.

mod brackets;
mod candidate;
mod comments;
mod conflicts;
mod conventions;
mod costs;
mod doubt;
mod edges;
mod full_width;
mod inner_quotes;
mod iris;
mod keystrokes;
mod punctuation;
mod quotes;
mod reading;
mod resume;
mod terms;
mod trial;
mod values;
mod words;

pub use conventions::takes_text;
pub use doubt::assumption_of;
pub use iris::percent_encoding;
pub use values::bare_value;

use super::lexer::{Cursor, Lexer};
use super::recognizer::{Frames, Outcome, Recognizer};
use super::token::{Token, TokenKind};
use super::unit::{MAX_TOKENS, Patch, Unit};
use super::{Code, Span, TextEdit};
use candidate::Candidate;
use conflicts::Conflict;
use reading::Reading;

/// A slip this few tokens into a unit may be blamed on the end of the unit before.
pub const BLAMABLE_TOKENS: usize = 8;

/// `valid_tokens` is how far a quick reading came. Room for them is made at once, since the history
/// of a huge statement is too large to copy as it grows.
pub fn read_unit(
    lexer: &Lexer,
    start: Cursor,
    recognizer: Recognizer,
    valid_tokens: usize,
) -> Unit {
    let mut reader = Reader {
        lexer,
        frames: Frames::new(),
        history: Vec::with_capacity(valid_tokens + valid_tokens / 16 + 64),
        floor: 0,
        unit: Unit::after(start.offset, &recognizer, None),
        guesses: 0,
    };
    let (last, outcome) = reader.read(Reading::new(start, recognizer));
    let ending = Unit::after(last.cursor.offset, &last.recognizer, Some(outcome));
    Unit { end: ending.end, after: ending.after, ..reader.unit }
}

#[derive(Clone, Copy)]
struct Step {
    before: Reading,
    token: Token,
}

impl Step {
    /// Whether no white space parts the token from the one before.
    fn touches_previous(self) -> bool {
        self.token.span.start == self.before.cursor.offset && !self.token.starts_line()
    }
}

/// The refused token, which is the last step, and what led to it.
#[derive(Clone, Copy)]
struct ErrorSite<'a> {
    lexer: &'a Lexer<'a>,
    frames: &'a Frames,
    history: &'a [Step],
    /// Steps before this one are settled by an earlier repair.
    floor: usize,
}

impl<'a> ErrorSite<'a> {
    fn last(self) -> usize {
        self.history.len() - 1
    }

    fn refused(self) -> Step {
        self.history[self.last()]
    }

    /// The last `count` steps that can still be repaired, latest first.
    fn recent(self, count: usize) -> impl Iterator<Item = (usize, Step)> + 'a {
        (self.floor..self.history.len()).rev().take(count).map(|at| (at, self.history[at]))
    }

    /// The step that read `token`, if it can still be repaired.
    fn step_of(self, token: Token) -> Option<usize> {
        let open = &self.history[self.floor..];
        let found = open.binary_search_by_key(&token.span, |step| step.token.span).ok()?;
        Some(self.floor + found)
    }

    /// The tokens from the step `at` on, to the end of the text and beyond.
    fn tokens_from(self, at: usize) -> impl Iterator<Item = Token> + 'a {
        let mut cursor = self.history[at].before.cursor;
        std::iter::repeat_with(move || self.lexer.next(&mut cursor))
    }

    fn text(self, token: Token) -> &'a str {
        self.lexer.slice(token.span)
    }

    /// The token after that of the step `at`.
    fn next(self, at: usize) -> Token {
        self.tokens_from(at).nth(1).unwrap_or_default()
    }
}

struct Reader<'a> {
    lexer: &'a Lexer<'a>,
    frames: Frames,
    history: Vec<Step>,
    floor: usize,
    unit: Unit,
    guesses: usize,
}

impl Reader<'_> {
    fn read(&mut self, mut reading: Reading) -> (Reading, Outcome) {
        // Where the unit ends, unless a slip just after it shows otherwise.
        let mut ending: Option<(usize, Reading)> = None;
        loop {
            let before = reading;
            let (token, outcome) = reading.advance(self.lexer, &mut self.frames);
            self.history.push(Step { before, token });
            let is_refused = outcome == Outcome::Refused;
            if let Some((length, end)) = ending
                && !is_refused
                && (outcome != Outcome::Accepted || self.history.len() >= length + BLAMABLE_TOKENS)
            {
                return (end, Outcome::UnitEnded);
            }
            let repair = match outcome {
                Outcome::TextEnded => return (reading, outcome),
                Outcome::UnitEnded => {
                    ending = Some((self.history.len(), reading));
                    continue;
                }
                Outcome::TooDeep => return self.refuse(Code::TooDeep),
                Outcome::Accepted if ending.is_none() && self.history.len() >= MAX_TOKENS => {
                    return self.refuse(Code::TooLarge);
                }
                Outcome::Accepted => continue,
                // The text may only have been cut short. The caller then asks again, with more.
                Outcome::Refused if self.lexer.wants_more() => return (before, Outcome::UnitEnded),
                Outcome::Refused => {
                    if let Some(conflict) = Conflict::at(self.site()) {
                        if let Some((_, end)) = ending {
                            return (end, Outcome::UnitEnded);
                        }
                        reading = self.skip_conflict(&conflict);
                        if reading.recognizer.is_between_units() {
                            return (reading, Outcome::UnitEnded);
                        }
                        continue;
                    }
                    if let Some(resumed) = self.continue_run() {
                        reading = resumed;
                        continue;
                    }
                    self.best_repair()
                }
            };
            if let Some((length, end)) = ending.take() {
                match &repair {
                    Some(repair) if repair.at < length => {}
                    Some(repair) if repair.at == length && self.is_dot_after_directive() => {
                        let dot = self.site().refused().token.span;
                        self.unit.diagnostics.push(words::dot_after_directive(dot, end.cursor));
                        self.unit.patches.push(Patch::deletion(dot));
                        return (
                            Reading { cursor: Cursor::at(dot.end), ..end },
                            Outcome::UnitEnded,
                        );
                    }
                    _ => return (end, Outcome::UnitEnded),
                }
            }
            let is_last = repair.is_none();
            let repair = repair.unwrap_or_else(|| resume::skip_to_next_statement(self.site()));
            let outcome;
            (reading, outcome) = self.commit(repair);
            if is_last || outcome == Outcome::UnitEnded {
                return (reading, Outcome::UnitEnded);
            }
        }
    }

    fn site(&self) -> ErrorSite<'_> {
        ErrorSite {
            lexer: self.lexer,
            frames: &self.frames,
            history: &self.history,
            floor: self.floor,
        }
    }

    fn best_repair(&mut self) -> Option<Candidate> {
        let site = self.site();
        let certain = (words::false_space(site))
            .or_else(|| brackets::stray_brace(site))
            .or_else(|| comments::foreign_comment(site));
        if certain.is_some() {
            return certain;
        }
        // Guesses are rationed, so that text which is not Turtle costs linear time.
        self.guesses += 1;
        if self.guesses > 6 + self.history.len() / 40 {
            return None;
        }
        let site = self.site();
        let mut candidates = Vec::new();
        full_width::propose(site, &mut candidates);
        keystrokes::propose(site, &mut candidates);
        values::propose(site, &mut candidates);
        edges::propose(site, &mut candidates);
        iris::propose(site, &mut candidates);
        words::propose(site, &mut candidates);
        quotes::propose(site, &mut candidates);
        terms::propose(site, &mut candidates);
        punctuation::propose(site, &mut candidates);
        brackets::propose(site, &mut candidates);
        let ranking = trial::rank(candidates, self.lexer, &self.history, &mut self.frames);
        doubt::choose(self.site(), ranking)
    }

    /// Repeats the last repair, if the same separator is missing or extra once more in its row.
    /// The row is one slip, so that repair's diagnostic and fix grow.
    fn continue_run(&mut self) -> Option<Reading> {
        let Step { before: mut reading, token } = self.site().refused();
        let (mark, _) = reading.continue_run(token, self.lexer, &mut self.frames)?;
        let (span, spelling, more) = match token.kind == mark {
            true => (token.span, "", ", so the later commas must go too"),
            false => (
                Span::empty(reading.cursor.offset),
                mark.spelling(),
                ", and before those that follow it",
            ),
        };
        let diagnostic = self.unit.diagnostics.last_mut()?;
        let fix = diagnostic.fixes.first_mut()?;
        let first = fix.edits.first()?;
        if first.span.len() != span.len() || first.text.trim() != spelling {
            return None;
        }
        fix.edits.push(TextEdit::new(span, first.text.clone()));
        if fix.edits.len() == 2 {
            fix.title = fix.title.replacen(' ', " each ", 1);
            diagnostic.message += more;
        }
        self.unit.patches.push(Patch { span, text: spelling.into(), is_placeholder: true });
        self.history.pop();
        self.floor = self.history.len();
        Some(reading)
    }

    fn skip_conflict(&mut self, conflict: &Conflict) -> Reading {
        let step = self.history[conflict.at];
        self.unit.diagnostics.push(conflict.diagnostic());
        let (reading, patches) = conflict.read_first_side(self.lexer, step, &mut self.frames);
        self.unit.patches.extend(patches);
        self.history.truncate(conflict.at);
        self.floor = conflict.at;
        reading
    }

    fn is_dot_after_directive(&self) -> bool {
        let Step { before, token } = self.site().refused();
        token.kind == TokenKind::Dot
            && before.recognizer.is_between_units()
            && matches!(before.previous.kind, TokenKind::Iri | TokenKind::String)
    }

    fn commit(&mut self, repair: Candidate) -> (Reading, Outcome) {
        let step = self.history[repair.at];
        // A repair that only completes the one before it is the same slip.
        let follows_on = repair.at == self.floor
            && self.unit.diagnostics.last().is_some_and(|last| last.code != Code::InvalidCharacter)
            && step.token.kind != TokenKind::FalseSpace;
        if !follows_on {
            self.unit.diagnostics.push(repair.diagnostic(self.site()));
        } else if let Some(last) = self.unit.diagnostics.pop() {
            let assumption = assumption_of(last.code);
            self.unit.diagnostics.push(last.assuming(assumption));
        }
        self.unit.patches.push(repair.patch(self.lexer));
        self.history.truncate(repair.at);
        self.floor = repair.at;
        repair.apply(step, &mut self.frames)
    }

    fn refuse(&mut self, limit: Code) -> (Reading, Outcome) {
        let first = self.history[0].before;
        let start = self.unit.end;
        let (end, diagnostic) = resume::skip_beyond_limit(self.site(), limit);
        self.unit.patches = vec![Patch::deletion(Span::new(start, end))];
        self.unit.diagnostics = vec![diagnostic];
        (Reading { cursor: Cursor::at(end), ..first }, Outcome::UnitEnded)
    }
}
