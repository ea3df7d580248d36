//! Reads a unit that has slips. At each, it tries likely repairs, keeps the one that best fits
//! the text and its layout, reports that once, and reads on.

mod brackets;
mod candidate;
mod punctuation;
mod quotes;
mod reading;
mod resume;
mod terms;
mod trial;
mod words;

use super::lexer::{Cursor, Lexer};
use super::recognizer::{Frames, Outcome, Recognizer};
use super::scan::{MAX_TOKENS, Unit};
use super::token::{Token, TokenKind};
use super::{Code, Span};
use candidate::Candidate;
use reading::Reading;

/// A slip this few tokens into a unit may be blamed on the end of the unit before.
pub const BLAMABLE_TOKENS: usize = 8;

/// A change that only the parser sees.
#[derive(Clone, Debug)]
pub struct Patch {
    pub span: Span,
    pub text: Box<str>,
    /// Whether the terms in `text` stand for nothing.
    pub is_placeholder: bool,
}

impl Patch {
    pub fn deletion(span: Span) -> Self {
        Self { span, text: Box::default(), is_placeholder: false }
    }
}

pub fn read_unit(lexer: &Lexer, start: Cursor, recognizer: Recognizer) -> Unit {
    let mut reader = Reader {
        lexer,
        frames: Frames::new(),
        history: Vec::new(),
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

/// The refused token, which is the last step, and what led to it.
#[derive(Clone, Copy)]
struct Scene<'a> {
    lexer: &'a Lexer<'a>,
    frames: &'a Frames,
    history: &'a [Step],
    /// Steps before this one are settled by an earlier repair.
    floor: usize,
}

impl<'a> Scene<'a> {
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
                Outcome::Refused => self.best_repair(),
            };
            if let Some((length, end)) = ending.take() {
                match &repair {
                    Some(repair) if repair.at < length => {}
                    Some(repair) if repair.at == length && self.is_dot_after_directive() => {
                        let dot = self.scene().refused().token.span;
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
            let repair = repair.unwrap_or_else(|| resume::skip_to_next_statement(self.scene()));
            let outcome;
            (reading, outcome) = self.commit(repair);
            if is_last || outcome == Outcome::UnitEnded {
                return (reading, Outcome::UnitEnded);
            }
        }
    }

    fn scene(&self) -> Scene<'_> {
        Scene { lexer: self.lexer, frames: &self.frames, history: &self.history, floor: self.floor }
    }

    fn best_repair(&mut self) -> Option<Candidate> {
        if let Some(certain) =
            words::false_space(self.scene()).or_else(|| brackets::stray_brace(self.scene()))
        {
            return Some(certain);
        }
        // Guesses are rationed, so that text which is not Turtle costs linear time.
        self.guesses += 1;
        if self.guesses > 6 + self.history.len() / 40 {
            return None;
        }
        let scene = self.scene();
        let mut candidates = Vec::new();
        words::propose(scene, &mut candidates);
        quotes::propose(scene, &mut candidates);
        terms::propose(scene, &mut candidates);
        punctuation::propose(scene, &mut candidates);
        brackets::propose(scene, &mut candidates);
        trial::best(candidates, self.lexer, &self.history, &mut self.frames)
    }

    fn is_dot_after_directive(&self) -> bool {
        let Step { before, token } = self.scene().refused();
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
            self.unit.diagnostics.push(repair.diagnostic(self.scene()));
        }
        self.unit.patches.push(repair.patch(self.lexer));
        self.history.truncate(repair.at);
        self.floor = repair.at;
        repair.apply(step, &mut self.frames)
    }

    fn refuse(&mut self, limit: Code) -> (Reading, Outcome) {
        let first = self.history[0].before;
        let start = self.unit.end;
        let (end, diagnostic) = resume::skip_beyond_limit(self.scene(), limit);
        self.unit.patches = vec![Patch::deletion(Span::new(start, end))];
        self.unit.diagnostics = vec![diagnostic];
        (Reading { cursor: Cursor::at(end), ..first }, Outcome::UnitEnded)
    }
}
