//! This module puts each repair of a query into the author's words, and offers it as the fix.

use super::edits::{insertion, removal};
use super::wording::{advice, opener_of, opening, wanted};
use crate::sparql::kind::{Kind, KindSet};
use crate::sparql::lexer::Token;
use crate::sparql::repair::{Repair, intended_word};
use crate::sparql::tree::{Node, QueryTree};
use crate::syntax::characters::describe;
use crate::syntax::{Code, Diagnostic, Fix, Span, TextEdit, quote};

/// What a guess assumes.
const ASSUMPTION: &str = "that is the slip";

pub fn diagnostics(tree: &QueryTree) -> Vec<Diagnostic> {
    let mut found = tree.lexical_errors.clone();
    if tree.repairs.is_empty() {
        return found;
    }
    let leaves = Vec::from_iter(tree.root().descendants().filter(|node| node.is_leaf()));
    let mut slips =
        Vec::from_iter(tree.repairs.iter().map(|repair| Slip { repair, leaves: &leaves }));
    // A quote too few or too many turns the rest of its line inside out.
    let is_unclosed = |error: &&Diagnostic| error.code == Code::UnclosedString;
    if let Some(quote) = tree.lexical_errors.iter().find(is_unclosed) {
        let is_long = ["\"\"\"", "'''"].contains(&&tree.text()[quote.span.range()]);
        let line_start = tree.text()[..quote.span.start].rfind(['\n', '\r']).unwrap_or(0);
        let line_end =
            quote.span.end + crate::sparql::lexer::line_length(&tree.text()[quote.span.end..]);
        slips.retain(|slip| {
            let is_about_brackets = slip.repair.inserted.iter().any(|kind| kind.is_closer());
            let at = slip.repair.refused.span.start;
            at < line_start || at > line_end && !is_long && !is_about_brackets
        });
    }
    while !slips.is_empty() {
        let slip = slips.remove(0);
        // Brackets that are both missing are one slip.
        let partner = slips.iter().position(|later| later.closes(slip));
        found.push(match partner {
            Some(later) => slip.of_pair(slips.remove(later)),
            None => slip.diagnostic(),
        });
    }
    found
}

#[derive(Clone, Copy)]
struct Slip<'a> {
    repair: &'a Repair,
    leaves: &'a [Node<'a>],
}

impl<'a> Slip<'a> {
    fn diagnostic(self) -> Diagnostic {
        let is_placeholder = |kind: &Kind| kind.spelling().is_empty();
        let diagnostic = match (&self.repair.removed[..], &self.repair.inserted[..]) {
            ([], [first, ..]) if is_placeholder(first) => self.of_missing_term(),
            ([], _) => self.of_insertion(),
            (&[token], []) => self.of_removal(token),
            (&[token], &[kind]) => self.of_swap(token, kind),
            ([first, ..], _) => self.of_unexpected(*first),
        };
        if self.repair.is_evident { diagnostic } else { diagnostic.assuming(ASSUMPTION) }
    }

    /// The first leaf that the repair made.
    fn leaf(self) -> Node<'a> {
        self.leaves[self.repair.leaf]
    }

    fn text(self) -> &'a str {
        self.leaf().tree().text()
    }

    fn previous(self) -> Option<Node<'a>> {
        self.leaves[..self.repair.leaf].last().copied()
    }

    /// The white space into which tokens are put.
    fn gap(self) -> Span {
        let next = self.leaves[self.repair.leaf..].iter().find(|leaf| !leaf.span().is_empty());
        Span::new(
            self.leaf().span().start,
            next.map_or(self.text().len(), |next| next.span().start),
        )
    }

    fn inserted_leaves(self) -> &'a [Node<'a>] {
        &self.leaves[self.repair.leaf..][..self.repair.inserted.len()]
    }

    /// `None` if a term would have to be made up.
    fn insertions(self) -> Option<Vec<TextEdit>> {
        let mut edits: Vec<TextEdit> = Vec::new();
        for &leaf in self.inserted_leaves() {
            let start = opener_of(leaf).map(|opener| opener.span().start);
            let edit = insertion(self.text(), self.gap(), leaf.kind(), start);
            match edits.last_mut() {
                _ if leaf.kind() == Kind::Missing => return None,
                Some(last) if last.span.start > edit.span.start => return None,
                Some(last) if last.span == edit.span => last.text += &edit.text,
                _ => edits.push(edit),
            }
        }
        Some(edits)
    }

    fn of_insertion(self) -> Diagnostic {
        let kind = self.repair.inserted[0];
        let (mark, next) = (kind.spelling(), self.next_word());
        let (code, message) = match kind {
            Kind::Dot => (Code::MissingDot, "this triple pattern has no closing `.`".to_owned()),
            Kind::Semicolon
                if self.leaf().parent().is_some_and(|node| node.kind() == Kind::Root) =>
            {
                (Code::MissingSemicolon, "a `;` is missing between two operations".to_owned())
            }
            Kind::Semicolon => (Code::MissingSemicolon, format!("a `;` is missing before {next}")),
            Kind::Comma => (Code::MissingComma, format!("a `,` is missing before {next}")),
            _ if kind.is_closer() => (
                Code::UnclosedBracket,
                format!("a `{mark}` is missing here, to close {}", opening(self.leaf())),
            ),
            _ if kind.is_opener() => {
                (Code::UnopenedBracket, format!("a `{mark}` is missing before {next}"))
            }
            _ if kind.is_mark() => {
                (Code::MissingOperator, format!("an operator is missing before {next}"))
            }
            _ => (Code::InvalidQuery, format!("`{mark}` is missing before {next}")),
        };
        let all = Vec::from_iter(self.repair.inserted.iter().map(|kind| kind.spelling())).join(" ");
        let invents = matches!(
            kind,
            Kind::Star
                | Kind::Values
                | Kind::And
                | Kind::Equal
                | Kind::Tilde
                | Kind::Select
                | Kind::Filter
                | Kind::Graph
        );
        let invents = invents || kind.is_opener() && self.repair.inserted.len() > 1;
        let fix = self
            .insertions()
            .map(|edits| Fix::sure(format!("Add `{all}`"), edits).sure_if(!invents, ASSUMPTION));
        Diagnostic::new(code, self.leaf().span(), message).with_fixes(fix)
    }

    /// Whether it adds a closer of the kind whose opener `earlier` adds.
    fn closes(self, earlier: Self) -> bool {
        let (&[opener], []) = (&earlier.repair.inserted[..], &earlier.repair.removed[..]) else {
            return false;
        };
        let is_partner = |&closer: &Kind| opener.pair() == Some([opener, closer]);
        self.repair.removed.is_empty() && self.repair.inserted.iter().any(is_partner)
    }

    fn of_pair(self, closing: Self) -> Diagnostic {
        let Some([opener, closer]) = self.leaf().kind().pair() else { return self.diagnostic() };
        let pair = format!("`{} {}`", opener.spelling(), closer.spelling());
        let span = Span::new(self.gap().end, closing.gap().start.max(self.gap().end));
        let message = match self.leaf().parent().map(Node::kind) {
            Some(Kind::Alias) => "an expression in `SELECT` is written `(… AS ?name)`".to_owned(),
            _ if self.next_word().eq_ignore_ascii_case("`SELECT`") => {
                "a subquery needs `{ }` of its own".to_owned()
            }
            _ => format!("{} needs {pair} around it", quote(&self.text()[span.range()])),
        };
        let edits =
            self.insertions().zip(closing.insertions()).map(|(open, close)| [open, close].concat());
        let is_own =
            closing.inserted_leaves().iter().any(|&leaf| opener_of(leaf) == Some(self.leaf()));
        let is_evident = is_own && self.repair.is_evident && closing.repair.is_evident;
        let fix = edits.map(|edits| {
            Fix::sure(format!("Put it in {pair}"), edits).sure_if(is_evident, "it ends there")
        });
        Diagnostic::new(Code::InvalidQuery, span, message).with_fixes(fix)
    }

    fn of_missing_term(self) -> Diagnostic {
        let leaf = self.leaf();
        let parent = leaf.parent().unwrap_or(leaf);
        let position = match parent.kind() {
            Kind::Triples => Some(0),
            Kind::Property => Some(1),
            Kind::Object => Some(2),
            Kind::ReifiedTriple | Kind::TripleTerm => parent.terms().position(|term| term == leaf),
            _ => None,
        };
        let (code, what) = match position {
            Some(0) => (Code::MissingSubject, "a subject".to_owned()),
            Some(1) => (Code::MissingPredicate, "a predicate".to_owned()),
            Some(_) => (Code::MissingObject, "an object".to_owned()),
            None => (Code::InvalidQuery, wanted(leaf.tree().expected_at(leaf.span().start))),
        };
        let place = self
            .previous()
            .map_or(String::new(), |previous| format!(" after {}", quote(previous.text())));
        Diagnostic::new(code, leaf.span(), format!("{what} is missing{place}"))
    }

    fn of_removal(self, token: Token) -> Diagnostic {
        let written = quote(&self.text()[token.span.range()]);
        let is_repeat =
            self.previous().is_some_and(|previous| previous.text() == self.leaf().text());
        let follows_declaration =
            self.previous().and_then(Node::parent).is_some_and(super::is_declaration);
        let (code, message) = match token.kind {
            Kind::Dot if follows_declaration => {
                (Code::InvalidDirective, "in SPARQL, a declaration has no closing `.`".to_owned())
            }
            Kind::Equal if is_repeat => {
                (Code::UnexpectedText, "SPARQL compares with one `=`".to_owned())
            }
            Kind::Comma => (Code::WrongSeparator, "no `,` belongs here".to_owned()),
            Kind::Dot | Kind::Semicolon => {
                (Code::WrongSeparator, format!("no {written} belongs here"))
            }
            kind if kind.is_closer() => {
                (Code::UnopenedBracket, format!("this {written} closes nothing"))
            }
            kind if kind.is_opener() => {
                (Code::UnclosedBracket, format!("this {written} is never closed"))
            }
            _ if is_repeat => (Code::UnexpectedText, format!("{written} is written twice")),
            _ => {
                let error = self.of_unexpected(token);
                (error.code, error.message)
            }
        };
        let means_nothing = is_repeat
            || token.kind.pair().is_some()
            || matches!(token.kind, Kind::Dot | Kind::Semicolon | Kind::Comma);
        let fix = Fix::sure(format!("Remove {written}"), [removal(self.text(), token.span)]);
        Diagnostic::new(code, token.span, message)
            .with_fixes([fix.sure_if(means_nothing, "it is not meant")])
    }

    fn of_swap(self, token: Token, kind: Kind) -> Diagnostic {
        let word = &self.text()[token.span.range()];
        let meant = intended_word(word, KindSet::of(kind))
            .map_or(kind.spelling(), |(_, spelling)| spelling);
        let written = quote(word);
        let (code, message) = match kind {
            Kind::Namespace if token.kind == Kind::Word => {
                let error =
                    Diagnostic::new(Code::InvalidDirective, token.span, "a prefix ends with `:`");
                return error.with_fix("Add `:`", Span::empty(token.span.end), ":");
            }
            _ if meant.is_empty() || token.kind.is_keyword() => return self.of_unexpected(token),
            Kind::Dot | Kind::Semicolon | Kind::Comma => {
                (Code::WrongSeparator, format!("this {written} should be `{meant}`"))
            }
            _ if kind.is_closer() => (
                Code::UnclosedBracket,
                format!("{} is closed by `{meant}`, not by {written}", opening(self.leaf())),
            ),
            _ if token.kind == Kind::Word => {
                (Code::BareWord, format!("SPARQL has no {written}; did you mean `{meant}`?"))
            }
            _ => (Code::UnexpectedText, format!("this {written} should be `{meant}`")),
        };
        // A short word is near to many others.
        let is_plain = token.kind != Kind::Word
            || kind.is_mark()
            || word.eq_ignore_ascii_case(meant)
            || word.len() > 3
                && strsim::osa_distance(&word.to_ascii_uppercase(), &meant.to_ascii_uppercase())
                    == 1;
        let is_lower_case = word.bytes().all(|byte| byte.is_ascii_lowercase());
        let meant = if is_lower_case { meant.to_ascii_lowercase() } else { meant.to_owned() };
        let fix = Fix::sure(format!("Write `{meant}`"), [TextEdit::new(token.span, meant)]);
        Diagnostic::new(code, token.span, message)
            .with_fixes([fix.sure_if(is_plain, "that is meant")])
    }

    fn of_unexpected(self, token: Token) -> Diagnostic {
        let word = &self.text()[token.span.range()];
        let written = quote(word);
        let is_call = self.text()[token.span.end..].trim_start().starts_with('(');
        let (code, message) = match token.kind {
            Kind::Word if is_call => {
                (Code::BareWord, format!("SPARQL has no function or keyword {written}"))
            }
            Kind::Word => (
                Code::BareWord,
                format!(
                    "{written} is not a keyword; a variable needs `?`, a name a prefix, and a string quotes"
                ),
            ),
            Kind::Question if self.repair.expected.contains(Kind::Variable) => {
                (Code::InvalidName, "this variable has no name".to_owned())
            }
            Kind::Junk => (
                Code::InvalidCharacter,
                format!("{} cannot stand here", describe(word.chars().next().unwrap_or(' '))),
            ),
            _ if token != self.repair.refused => {
                (Code::UnexpectedText, format!("{written} is not expected here"))
            }
            _ => (
                Code::UnexpectedText,
                format!(
                    "{written} is not expected here{}",
                    advice(token.kind, self.repair.expected)
                ),
            ),
        };
        let error = Diagnostic::new(code, token.span, message);
        let name = format!("?{word}");
        let is_known =
            token.kind == Kind::Word && self.leaves.iter().any(|leaf| leaf.text() == name);
        let fix = Fix::sure(format!("Write {}", quote(&name)), [TextEdit::new(token.span, name)]);
        error.with_fixes(is_known.then(|| fix.assuming("it is that variable")))
    }

    fn next_word(self) -> String {
        let next = self.leaves[self.repair.leaf..].iter().find(|leaf| !leaf.span().is_empty());
        next.map_or("the end".to_owned(), |next| quote(next.text()))
    }
}
