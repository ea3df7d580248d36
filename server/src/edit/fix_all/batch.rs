//! This module chooses the sure fixes for one round. Their edits do not overlap, and they are all
//! of one [`Phase`], since a fix of an earlier phase can make one of a later phase wrong.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::document::{Cancelled, Reported};
use crate::edit::fixes::fixes_for;
use crate::expand::Mode;
use crate::syntax::{Code, Fix, Span, TextEdit};
use crate::workspace::{Context, all_diagnostics};

pub struct Chosen {
    pub code: Code,
    /// Of the diagnostic.
    pub span: Span,
    pub fix: Fix,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Phase {
    Errors,
    /// The fixes of lints that change triples. They may put an unused prefix to use.
    Corrections,
    /// The fixes of lints that change no triple.
    Tidying,
}

impl Phase {
    pub fn of(code: Code) -> Self {
        match code.lint() {
            None => Self::Errors,
            Some(lint) if lint.fix_keeps_triples => Self::Tidying,
            Some(_) => Self::Corrections,
        }
    }
}

/// Empty if no sure fix is left. `is_refused` gets a diagnostic's code and start.
pub fn next(
    context: &Context,
    is_refused: impl Fn(Code, usize) -> bool,
) -> Result<Vec<Chosen>, Cancelled> {
    let document = context.document();
    let all = all_diagnostics(context);
    // What an error hides may be the one use of a prefix, or make a duplicate another triple.
    let phases: &[Phase] = match document.error_count(Mode::Rdf12) {
        0 => &[Phase::Errors, Phase::Corrections, Phase::Tidying],
        _ => &[Phase::Errors],
    };
    let mut batch = Batch::default();
    for &phase in phases {
        for Reported { diagnostic, .. } in &all {
            let (code, span) = (diagnostic.code, diagnostic.span);
            let topic = diagnostic.topic.as_deref().filter(|_| code == Code::UndefinedPrefix);
            let is_mended = topic.is_some_and(|prefix| batch.declares(prefix));
            if Phase::of(code) != phase || is_mended || is_refused(code, span.start) {
                continue;
            }
            context.cancel.check()?;
            if let Some(fix) = fixes_for(context, diagnostic).into_iter().find(Fix::is_sure) {
                batch.add(Chosen { code, span, fix });
            }
        }
        if !batch.chosen.is_empty() {
            break;
        }
    }
    Ok(batch.chosen)
}

#[derive(Default)]
struct Batch {
    chosen: Vec<Chosen>,
    taken: BTreeSet<Span>,
    /// The new prefix directives, by prefix. Several fixes can share one.
    directives: FxHashMap<String, String>,
    /// Where they are inserted. Any number can go in at one place.
    directive_places: FxHashSet<Span>,
}

impl Batch {
    fn declares(&self, prefix: &str) -> bool {
        self.directives.contains_key(prefix.trim_end_matches(':'))
    }

    /// A fix that does not fit beside the others waits for the next round.
    fn add(&mut self, mut chosen: Chosen) {
        let earlier = |edit: &TextEdit| self.directives.get(declared_prefix(edit)?);
        chosen.fix.edits.retain(|edit| earlier(edit) != Some(&edit.text));
        let fits = |edit: &TextEdit| match declared_prefix(edit) {
            Some(prefix) if self.declares(prefix) => false,
            Some(_) if self.directive_places.contains(&edit.span) => true,
            _ => self.is_free(edit.span),
        };
        if chosen.fix.edits.is_empty() || !chosen.fix.edits.iter().all(fits) {
            return;
        }
        for edit in &chosen.fix.edits {
            self.taken.insert(edit.span);
            if let Some(prefix) = declared_prefix(edit) {
                self.directives.insert(prefix.to_owned(), edit.text.clone());
                self.directive_places.insert(edit.span);
            }
        }
        self.chosen.push(chosen);
    }

    /// Replacements may touch. An insertion may touch nothing, as their order would be a guess.
    fn is_free(&self, span: Span) -> bool {
        let neighbours = [self.taken.range(..span).next_back(), self.taken.range(span..).next()];
        neighbours.into_iter().flatten().all(|other| match span.is_empty() || other.is_empty() {
            true => other.end < span.start || span.end < other.start,
            false => other.end <= span.start || span.end <= other.start,
        })
    }
}

/// The prefix, if `edit` inserts a whole prefix directive.
fn declared_prefix(edit: &TextEdit) -> Option<&str> {
    let mut words = edit.text.split_whitespace();
    let is_keyword = words.next()?.trim_start_matches('@').eq_ignore_ascii_case("prefix");
    let prefix = words.next()?.strip_suffix(':')?;
    (edit.span.is_empty() && is_keyword && words.next()?.starts_with('<')).then_some(prefix)
}
