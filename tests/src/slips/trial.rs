//! A trial makes a slip in an open document and judges the reply. Harmless slips are not counted.

use std::fmt::{self, Write};

use serde_json::{Value, json};

use super::{Kind, Slip};
use crate::binary::turtle12;
use crate::dataset::{Dataset, Syntax, oracle_accepts};
use crate::lsp::{Client, Diagnostic};
use crate::{BASE, tokens};

/// How far from a slip its error may be.
const LINES: usize = 2;

#[derive(Clone, Copy)]
pub struct Sampling {
    pub seed: u64,
    /// The most slips of one kind in one file.
    pub per_file: usize,
}

/// What came of a slip that made the file invalid.
pub struct Outcome {
    pub kind: &'static Kind,
    pub has_one_error: bool,
    /// Whether the first error is within two lines of the slip.
    pub is_near: bool,
    /// Whether the first error's message names the slip.
    pub is_named: bool,
    pub has_fix: bool,
    /// Whether the first quick fix is preferred, which says that it is sure.
    pub is_preferred: bool,
    /// Whether the first quick fix gave back the triples that the file had.
    pub is_mended: bool,
    /// Whether no more triples were lost than the slip's own statement had.
    pub keeps_neighbours: bool,
    /// The place, the source lines and the errors.
    evidence: String,
}

impl Outcome {
    /// One error, near the slip, that names it.
    pub fn scores(&self) -> bool {
        self.has_one_error && self.is_near && self.is_named
    }

    pub fn lacks_mend(&self) -> bool {
        self.kind.is_mend_evident && !(self.is_mended && self.is_preferred)
    }

    pub fn prefers_wrong_fix(&self) -> bool {
        self.is_preferred && !self.is_mended
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let faults = [
            (!self.has_one_error, "not one error"),
            (!self.is_near, "far"),
            (!self.is_named, "not named"),
            (self.lacks_mend() && !self.has_fix, "no fix"),
            (self.lacks_mend() && self.has_fix && !self.is_preferred, "only a guess"),
            (self.prefers_wrong_fix(), "wrong preferred fix"),
            (!self.keeps_neighbours, "neighbours lost"),
        ];
        let faults: Vec<_> = faults.iter().filter(|fault| fault.0).map(|fault| fault.1).collect();
        write!(out, "{} [{}] {}", self.kind.name, faults.join(", "), self.evidence)
    }
}

/// Tries slips of `kinds` in the valid file `name`, and leaves out those that keep it valid.
///
/// oxttl decides which do. In a file with named nodes, which it cannot read, the server decides.
pub fn run(name: &str, text: &str, kinds: &[&'static Kind], sampling: Sampling) -> Vec<Outcome> {
    let uri = format!("file:///slips/{name}");
    let syntax = Syntax::of(name);
    let mut trial = Trial { client: Client::start(), name, uri: &uri, text, syntax };
    trial.client.open(&uri, text);
    assert_eq!(trial.client.errors(&uri), [], "{name} is valid before any slip");
    let has_oracle = oracle_accepts(text, syntax);
    let tokens: Vec<_> = tokens::significant(text).collect();
    let mut outcomes = Vec::new();
    for kind in kinds {
        let mut slips = kind.slips(text, &tokens);
        fastrand::Rng::with_seed(sampling.seed).shuffle(&mut slips);
        for slip in slips.iter().take(sampling.per_file) {
            if has_oracle && oracle_accepts(&slip.apply(text), syntax) {
                continue;
            }
            let (outcome, errors) = trial.judge(kind, slip);
            if has_oracle || errors > 0 {
                outcomes.push(outcome);
            }
        }
    }
    outcomes
}

struct Trial<'a> {
    client: Client,
    name: &'a str,
    uri: &'a str,
    text: &'a str,
    syntax: Syntax,
}

impl Trial<'_> {
    /// Also gives the number of errors. Leaves the document as it was.
    fn judge(&mut self, kind: &'static Kind, slip: &Slip) -> (Outcome, usize) {
        let range = self.client.range(self.uri, slip.span.clone());
        let anchor = self.client.range(self.uri, slip.anchor..slip.anchor).start;
        let before = self.counts(json!({"range": range}));

        self.client.edit(self.uri, slip.span.clone(), &slip.new_text);
        let mut errors = self.client.errors(self.uri);
        errors.sort_by_key(|error| error.range.start);
        let after = self.counts(json!({}));
        let mut evidence = self.evidence(range.start.line, &errors);

        let first = errors.first();
        let fixes = first.map(|error| self.client.quick_fixes(self.uri, error)).unwrap_or_default();
        if let Some(fix) = fixes.first() {
            writeln!(evidence, "  fix: {}", fix["title"]).unwrap();
            self.client.apply_workspace_edit(&fix["edit"]);
        }
        let count = |counts: &Value, field: &str| counts[field].as_u64().expect("a count");
        let outcome = Outcome {
            kind,
            has_one_error: errors.len() == 1,
            is_near: first.is_some_and(|error| {
                let line = error.range.start.line;
                [range.start, anchor].iter().any(|place| place.line.abs_diff(line) <= LINES)
            }),
            is_named: first
                .is_some_and(|error| slip.clues.iter().any(|clue| error.message.contains(clue))),
            has_fix: !fixes.is_empty(),
            is_preferred: fixes.first().is_some_and(|fix| fix["isPreferred"] == true),
            is_mended: !fixes.is_empty() && self.means_the_same(),
            keeps_neighbours: count(&after, "total") + count(&before, "total")
                >= count(&before, "documentTotal"),
            evidence,
        };
        self.restore();
        (outcome, errors.len())
    }

    fn counts(&mut self, mut params: Value) -> Value {
        params["limit"] = 0.into();
        self.client.request_on("turtle12/expand", self.uri, params)
    }

    fn means_the_same(&mut self) -> bool {
        if !self.client.errors(self.uri).is_empty() {
            return false;
        }
        let mended = self.client.text(self.uri);
        let spellings = |text| tokens::significant(text).map(|token| token.text);
        spellings(mended).eq(spellings(self.text))
            || self.expansion(mended).is_same(&self.expansion(self.text))
    }

    fn expansion(&self, text: &str) -> Dataset {
        let arguments = ["expand", "-", "--base", BASE, "--syntax", self.syntax.name()];
        turtle12(arguments).stdin(text).run().dataset()
    }

    /// Replaces only the lines that differ, since a large file would be slow to open again.
    fn restore(&mut self) {
        let (now, original) = (self.client.text(self.uri), self.text);
        fn common<'a>(pairs: impl Iterator<Item = (&'a str, &'a str)>) -> usize {
            pairs.take_while(|(left, right)| left == right).map(|(line, _)| line.len()).sum()
        }
        let head = common(now.split_inclusive('\n').zip(original.split_inclusive('\n')));
        let [now_lines, original_lines] =
            [now, original].map(|text| text[head..].split_inclusive('\n').rev());
        let tail = common(now_lines.zip(original_lines));
        let span = head..now.len() - tail;
        self.client.edit(self.uri, span, &original[head..original.len() - tail]);
        assert_eq!(self.client.errors(self.uri), [], "{} is valid again", self.name);
    }

    fn evidence(&self, line: usize, errors: &[Diagnostic]) -> String {
        let mut evidence = format!("{}:{}\n", self.name, line + 1);
        let lines = self.client.text(self.uri).lines().enumerate();
        for (number, source) in lines.take(line + LINES + 1).skip(line.saturating_sub(LINES)) {
            let mark = if number == line { '>' } else { ' ' };
            writeln!(evidence, "{mark} {:>6} | {}", number + 1, shortened(source)).unwrap();
        }
        for Diagnostic { range, code, message, .. } in errors.iter().take(4) {
            let (line, column) = (range.start.line + 1, range.start.character + 1);
            writeln!(evidence, "  {line}:{column} {code}: {}", shortened(message)).unwrap();
        }
        if errors.len() > 4 {
            writeln!(evidence, "  and {} more errors", errors.len() - 4).unwrap();
        }
        evidence
    }
}

/// Slips are mostly at either end of a long line.
fn shortened(line: &str) -> String {
    if line.len() <= 200 {
        return line.to_owned();
    }
    let (head, tail) = (line.floor_char_boundary(100), line.floor_char_boundary(line.len() - 100));
    format!("{} … {}", &line[..head], &line[tail..])
}
