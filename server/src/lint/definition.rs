//! This module says what a lint is made of, for whoever writes one. A lint implements only the
//! hooks that it needs, and the walks that call them are shared by all lints.

use super::checker::{Checker, TopLevel};
use super::facts::{Fact, FactKey, FactKind};
use super::finding::Detail;
use crate::expand::{BlankPrefix, Expansion, Mode, Scope, Term, Triple};
use crate::syntax::{Code, Fix, Node, Severity, Span, TextEdit, Tree};
use crate::vocabulary::TermInfo;

/// Declares a lint's type, code and default level. Its doc comment is what users read: a summary
/// of one line, the details, and an example that gives the code.
macro_rules! declare_lint {
    ($(#[doc = $doc:literal])+ $lint:ident, $name:literal, $level:ident) => {
        pub struct $lint;

        impl Declared for $lint {
            const CODE: Code = Code::$lint;
            const NAME: &str = $name;
            const LEVEL: crate::syntax::Severity = crate::syntax::Severity::$level;
            const EXPLANATION: &str = concat!($($doc, "\n"),+);
        }
    };
}
pub(super) use declare_lint;

pub trait Declared {
    const CODE: Code;
    const NAME: &str;
    const LEVEL: Severity;
    const EXPLANATION: &str;
}

#[expect(unused_variables, reason = "the hooks do nothing by default")]
pub trait Lint: Declared {
    /// The one reification mode in which it is reported.
    const ONLY_IN: Option<Mode> = None;
    /// Whether it is off outside strict mode, unless the user gives it a level.
    const NEEDS_STRICT: bool = false;
    /// Whether its sure fix changes no triple. `check --fix` applies those last, and verifies it.
    const FIX_KEEPS_TRIPLES: bool = false;

    /// Runs once for each segment, even a broken one. The other checks skip broken statements.
    fn check_segment(checker: &mut Checker) {}
    fn check_top_level(checker: &mut Checker, item: &TopLevel) {}
    /// Runs for every node, so it should test the node's kind first.
    fn check_node(checker: &mut Checker, node: Node) {}
    fn check_triple(checker: &mut Checker, triple: &Triple) {}

    /// Runs for each distinct IRI in a completely known vocabulary. Every use of a rejected one is reported.
    fn rejects_term(iri: &str, info: Option<&TermInfo>) -> bool {
        false
    }

    /// Runs for the document's first fact with a key. `lacks` asks about the related facts.
    fn check_first_fact(fact: &Fact, lacks: &impl Fn(FactKind) -> bool) -> Option<Detail> {
        None
    }

    /// Runs for each later fact with a key. `is_new` is false for the kinds that repeat with it.
    fn rejects_repeat(fact: &Fact, is_new: &impl Fn(FactKind) -> bool) -> bool {
        false
    }

    /// The code to report, which can depend on other files.
    fn final_code(context: &MessageContext) -> Code {
        Self::CODE
    }

    /// Runs only for the findings that are shown. The default is the summary.
    fn message(context: &MessageContext) -> String {
        Self::EXPLANATION.lines().next().unwrap_or_default().trim().to_owned()
    }

    /// Runs only on request. The likeliest fix comes first, and at most one is sure.
    fn fixes(site: &FixSite) -> Option<Vec<Fix>> {
        None
    }
}

/// What is looked up about a lint by its code.
pub struct Definition {
    pub name: &'static str,
    pub level: Severity,
    pub explanation: &'static str,
    pub only_in: Option<Mode>,
    pub needs_strict: bool,
    pub fix_keeps_triples: bool,
    pub final_code: fn(&MessageContext) -> Code,
    pub message: fn(&MessageContext) -> String,
    pub fixes: fn(&FixSite) -> Option<Vec<Fix>>,
}

impl Definition {
    pub const fn of<L: Lint>() -> Self {
        Self {
            name: L::NAME,
            level: L::LEVEL,
            explanation: L::EXPLANATION,
            only_in: L::ONLY_IN,
            needs_strict: L::NEEDS_STRICT,
            fix_keeps_triples: L::FIX_KEEPS_TRIPLES,
            final_code: L::final_code,
            message: L::message,
            fixes: L::fixes,
        }
    }
}

/// What a finding's message is made from.
pub struct MessageContext<'a> {
    pub detail: &'a Detail,
    /// The text of the finding's span, or enough of it to quote.
    pub written: &'a str,
    /// The line of what the finding repeats, from 1.
    pub earlier_line: usize,
    /// The name of another file that has a fact with this key.
    pub other_file: &'a dyn Fn(FactKey) -> Option<String>,
}

/// Where a diagnostic starts, for its fixes. Spans count from the start of the file.
pub struct FixSite<'a> {
    pub span: Span,
    /// The innermost node there.
    pub node: Node<'a>,
    pub tree: &'a Tree,
    pub expansion: &'a Expansion,
    pub file: &'a dyn FileAccess,
}

/// What a fix may ask about the rest of its file and the workspace. The `edit` layer answers.
pub trait FileAccess {
    fn text(&self, span: Span) -> String;
    /// Removes the tokens in `span` but no comment, and its lines if nothing else is on them.
    fn erase(&self, span: Span) -> Vec<TextEdit>;
    /// `iri`, written in the manner of `node`, and the edits that put it there.
    fn respell(&self, node: Node, iri: &str) -> (String, Vec<TextEdit>);
    /// `iri` as a name at `offset`, with `prefix` if it can be, and the directive that it needs.
    fn spell(&self, offset: usize, iri: &str, prefix: &str) -> (String, Vec<TextEdit>);
    /// The character before `span`, and the two after it.
    fn neighbours(&self, span: Span) -> (String, String);
    /// Where the file has a fact with `key`, in order.
    fn places_of_fact(&self, key: FactKey) -> Vec<Span>;
    /// Whether the settings, a file or the built-in table has a prefix for `namespace`.
    fn is_known_namespace(&self, namespace: &str) -> bool;
    /// Replaces each use of `name` in the file. `None` if the request is cancelled.
    fn replace_name(&self, name: &Term, spell: &dyn Fn(&Scope) -> String) -> Option<Vec<TextEdit>>;
    /// The label of the last version directive that starts before the site.
    fn version_label(&self) -> Option<Span>;
    /// Whether any file uses `name`.
    fn is_mentioned(&self, name: &Term) -> bool;
    fn blank_prefix(&self) -> BlankPrefix;
}
