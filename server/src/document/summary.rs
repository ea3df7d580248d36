//! A summary is what a document keeps of a segment once its tree and triples are dropped. It holds
//! nothing that depends on where the segment stands, so versions of a document share it.

use std::sync::Arc;

use super::ParsedSegment;
use super::ignores::IgnoreComment;
use super::interning::intern;
use super::keys::{KeySet, keys_of};
use super::model_summary::ModelSummary;
use super::symbol_table::SymbolTable;
use super::symbols::symbols_of;
use super::unclosed::GraphLayout;
use super::usage::Usage;
use crate::expand::{BlankPrefix, Scope, TermUse, iris, term_uses};
use crate::lint::{self, LintInput, SegmentLints};
use crate::syntax::{Code, Diagnostic, Field, Node, Place, Scan, Syntax, Tree};

pub struct Summary {
    pub triples: usize,
    pub fresh_nodes: u64,
    pub blank_prefix: BlankPrefix,
    pub has_triple_terms: bool,
    /// A read-only document drops these.
    pub term_uses: Box<[TermUse]>,
    pub keys: KeySet,
    pub symbols: SymbolTable,
    pub usage: Usage,
    pub model: ModelSummary,
    /// By code, topic and place.
    pub diagnostics: Box<[Diagnostic]>,
    pub lints: SegmentLints,
    pub ignores: Box<[IgnoreComment]>,
    pub graph_layout: GraphLayout,
    /// The prefixes that it uses or declares, each with its colon. `None` if any prefix could change a result.
    prefixes: Option<Arc<str>>,
}

impl Summary {
    pub fn new(
        text: &str,
        scan: &Scan,
        tree: (Tree, Option<Diagnostic>),
        scope: &Arc<Scope>,
        syntax: Syntax,
    ) -> Self {
        let (parsed, mut diagnostics) = ParsedSegment::checked(text, scan, tree, scope, syntax);
        let (ParsedSegment { tree, expansion }, repaired) = (&parsed, &scan.repaired_units());
        // Text that is not read has no comments either.
        let is_unread = scan.before == Place::Foreign
            || diagnostics.iter().any(|error| error.code == Code::NotTurtle);
        let comments = &lint::control_comments(if is_unread { "" } else { text }, repaired);
        let ignore = |comment| IgnoreComment::new(comment, text, tree, scan.before);
        let ignores = comments.iter().map(ignore).collect();
        let (mut lints, has_fact) = lint::check_segment(LintInput {
            text,
            tree,
            expansion,
            diagnostics: &diagnostics,
            repaired,
            comments,
        });
        // A file can have a named node on every line, and these are shown only in strict mode.
        lints.add_compact(
            diagnostics.extract_if(.., |found| found.code == Code::NonStandard),
            intern,
        );
        diagnostics.extend(proposition_form_error(&parsed));
        diagnostics.sort_by(|left, right| {
            (left.code, &left.topic, left.span).cmp(&(right.code, &right.topic, right.span))
        });
        // Any word of repaired text may be taken for a prefix.
        let names_all_prefixes = repaired.is_empty()
            && diagnostics.iter().all(|diagnostic| diagnostic.code != Code::BareWord);
        let term_uses = term_uses(&parsed.expansion.triples);
        let (keys, usage) = (keys_of(&parsed, &has_fact), Usage::of(&parsed));
        Self {
            model: ModelSummary::of(&parsed, &usage, &keys),
            has_triple_terms: !term_uses.is_empty(),
            triples: parsed.expansion.triples.len(),
            fresh_nodes: parsed.expansion.fresh_nodes,
            blank_prefix: BlankPrefix::avoiding(text),
            term_uses: term_uses.into(),
            keys,
            symbols: symbols_of(&parsed),
            usage,
            diagnostics: diagnostics.drain(..).collect(),
            lints,
            ignores,
            graph_layout: GraphLayout::of(text, scan, &parsed.tree),
            prefixes: names_all_prefixes.then(|| prefixes_of(&parsed)),
        }
    }

    /// Of its diagnostics, findings and exemptions.
    pub fn codes(&self) -> impl Iterator<Item = Code> {
        let errors = self.diagnostics.iter().map(|diagnostic| diagnostic.code);
        let found = self.lints.findings.iter().map(|finding| finding.code);
        errors.chain(found).chain(self.lints.exemptions.iter().map(|(code, _)| *code))
    }

    /// Whether a summary made in the scope `old` is also right in `new`.
    pub fn carries_over(&self, old: &Scope, new: &Scope) -> bool {
        let is_same = |name: &str| old.prefixes.declaration(name) == new.prefixes.declaration(name);
        let are_same = |names: &str| names.split_terminator(':').all(is_same);
        old.equals_apart_from_prefixes(new)
            && (old.prefixes == new.prefixes || self.prefixes.as_deref().is_some_and(are_same))
    }
}

fn prefixes_of(parsed: &ParsedSegment) -> Arc<str> {
    let declared = parsed.tree.root().children().filter_map(|unit| unit.child(Field::Name));
    let nodes = parsed.expansion.distinct_names(&parsed.tree).chain(declared);
    // Whether `<ex:name>` gets a warning depends on the prefix too.
    let prefixes =
        nodes.filter_map(|node| Node::prefix(node).or_else(|| Some(lint::bracketed_name(node)?.0)));
    let names: rustc_hash::FxHashSet<&str> = prefixes.collect();
    let mut names = Vec::from_iter(names);
    names.sort_unstable();
    intern(&names.into_iter().flat_map(|name| [name, ":"]).collect::<String>())
}

/// For each `rdf:PropositionForm` node, the error that it is in basic mode beside triple terms.
pub fn proposition_form_error(parsed: &ParsedSegment) -> impl Iterator<Item = Diagnostic> {
    let message = "the basic mode cannot tell this `rdf:PropositionForm` from those that it makes \
                   for the file's triple terms";
    let triples = parsed.expansion.triples.iter();
    triples
        .filter(|triple| {
            triple.object.is_iri(iris::PROPOSITION_FORM) && triple.predicate.is_iri(iris::TYPE)
        })
        .map(move |triple| Diagnostic::new(Code::PropositionForm, triple.span, message))
}
