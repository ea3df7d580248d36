//! spargebra has the last word on a query in which the checks find no error. It backtracks without
//! limit and cannot be stopped, so it is asked only where the brackets show that it will be quick.

use rustc_hash::FxHashSet;
use spargebra::SparqlParser;

use super::scoping::{is_aggregate, is_grouped};
use crate::sparql::kind::Kind;
use crate::sparql::lexer::Token;
use crate::sparql::tree::{DEEPEST, Node, QueryTree};
use crate::sparql::variables::{name, selected, target};
use crate::syntax::{Code, Diagnostic, Span, quote};

/// On a longer query it would take more time than all the rest of a keystroke.
const MOST_TOKENS: usize = 1024;
const DEEPEST_JUDGED: usize = 10;
const MOST_EFFORT: u64 = 4 * MOST_TOKENS as u64;

/// Call it only if [`QueryTree::errors`] finds none.
pub fn spargebra_error(tree: &QueryTree) -> Option<Diagnostic> {
    let leaves = tree.root().descendants().filter(|node| node.is_leaf());
    let tokens = Vec::from_iter(leaves.map(|leaf| Token { kind: leaf.kind(), span: leaf.span() }));
    let is_quick = tokens.len() <= MOST_TOKENS
        && nested_too_deeply(tree.text(), &tokens, DEEPEST_JUDGED, MOST_EFFORT).is_none();
    if !is_quick || tree.root().descendants().any(is_misjudged) {
        return None;
    }
    let base = tree.scope_at(0).base.as_ref().map_or("", |base| base.as_str());
    let mut parser = SparqlParser::new().with_base_iri(base).unwrap_or_default();
    // Whether a prefix is declared has been settled, so any namespace will do.
    let mut prefixes = Vec::from_iter(tree.undeclared_names().filter_map(Node::prefix));
    prefixes.sort_unstable();
    prefixes.dedup();
    for prefix in prefixes {
        parser = parser.with_prefix(prefix, "urn:undeclared:").ok()?;
    }
    let text = with_tight_calls(tree.text(), &tokens);
    let text = text.trim_start_matches('\u{FEFF}');
    let failure = match tree.is_update() || tree.is_empty() {
        true => parser.parse_update(text).err()?,
        false => parser.parse_query(text).err()?,
    };
    Some(refusal(tree, &failure.to_string()))
}

/// spargebra refuses a space after some functions' names, as in `CONCAT (?a)`. This moves that
/// space into the brackets, so that all else keeps its offset.
pub fn with_tight_calls(text: &str, tokens: &[Token]) -> String {
    let mut tight = text.to_owned();
    for pair in tokens.windows(2) {
        let gap = pair[0].span.end..pair[1].span.start;
        if pair[0].kind == Kind::FunctionName && pair[1].kind == Kind::OpenParen {
            // It also refuses a comment in empty brackets.
            let blank = |byte| if byte == b'\n' { '\n' } else { ' ' };
            let space = String::from_iter(text[gap.clone()].bytes().map(blank));
            tight.replace_range(gap.start..=gap.end, &format!("({space}"));
        }
    }
    tight
}

/// Makes a diagnostic of spargebra's message, where the checks have no reason to give.
pub fn refusal(tree: &QueryTree, failure: &str) -> Diagnostic {
    let offset = offset_in(failure, tree.text()).unwrap_or(0);
    // Its place overshoots, so this is the token that it stopped in or after.
    let written = tree
        .root()
        .descendants()
        .filter(|node| node.is_leaf())
        .map(Node::span)
        .filter(|span| !span.is_empty());
    let span =
        written.take_while(|span| span.start < offset.max(1)).last().unwrap_or(Span::empty(0));
    let message = format!(
        "the SPARQL engine refuses what comes at or just before {}",
        quote(&tree.text()[span.range()])
    );
    Diagnostic::new(Code::InvalidQuery, span, message)
}

/// Whether `node` is valid, but of a kind that spargebra may refuse.
fn is_misjudged(node: Node) -> bool {
    match node.kind() {
        Kind::True | Kind::False => node.text() != node.kind().spelling(),
        Kind::IriCall => is_aggregate(node),
        Kind::PrefixedName | Kind::Namespace => node.text().matches('.').count() > 1,
        Kind::ConstructQuery | Kind::AskQuery => is_grouped(node),
        Kind::DescribeQuery => is_grouped(node) || has_repeat(node.children_of(Kind::Variable)),
        Kind::Operation => node.later_siblings().any(|later| {
            matches!(later.kind(), Kind::BaseDecl | Kind::PrefixDecl | Kind::VersionDecl)
        }),
        Kind::GroupKey => node.children_of(Kind::Variable).count() == 2,
        Kind::CloseParen | Kind::CloseBracket => node.previous_sibling().is_some_and(|opener| {
            let inside = &node.tree().text()[opener.span().end..node.span().start];
            let is_path = node.parent().is_some_and(|outer| outer.kind() == Kind::Path);
            opener.kind().is_opener() && (is_path || inside.contains('#'))
        }),
        Kind::Triples | Kind::ReifiedTriple | Kind::TripleTerm => {
            let subject = node.terms().next().map(Node::kind);
            matches!(subject, Some(Kind::Literal | Kind::TripleTerm))
                && node.template_role().is_some()
        }
        Kind::LimitClause | Kind::OffsetClause => {
            node.children().last().is_some_and(|count| count.text().parse::<usize>().is_err())
        }
        Kind::SelectClause => {
            let is_reused = |alias: Node| {
                node.descendants().any(|other| other != alias && name(other) == name(alias))
            };
            has_repeat(selected(node))
                || node.parent().is_some_and(is_grouped)
                    && node.children().filter_map(target).any(is_reused)
        }
        Kind::BlankLabel if node.text().matches('.').count() > 1 => true,
        // It ends a basic graph pattern at `FILTER EXISTS`.
        Kind::BlankLabel => {
            node.ancestors().find(|outer| outer.kind() == Kind::Group).is_some_and(|group| {
                group
                    .children_of(Kind::FilterPattern)
                    .flat_map(Node::descendants)
                    .any(|part| part.kind() == Kind::Exists)
            })
        }
        _ => false,
    }
}

fn has_repeat<'a>(variables: impl Iterator<Item = Node<'a>>) -> bool {
    let mut seen = FxHashSet::default();
    !variables.map(name).all(|name| seen.insert(name))
}

/// From a message that starts `error at LINE:COLUMN:`.
fn offset_in(failure: &str, text: &str) -> Option<usize> {
    let mut numbers = failure.strip_prefix("error at ")?.split(':').map(str::parse::<usize>);
    let (line, column) = (numbers.next()?.ok()?, numbers.next()?.ok()?);
    let start: usize = text.split_inclusive('\n').take(line - 1).map(str::len).sum();
    Some(text[start..].char_indices().nth(column - 1).map_or(text.len(), |(at, _)| start + at))
}

/// Where the usual ways to keep spargebra busy pass a limit. The effort is about how many tokens it
/// may have to read, counting each time that it goes back.
pub fn nested_too_deeply(
    text: &str,
    tokens: &[Token],
    deepest: usize,
    most_effort: u64,
) -> Option<usize> {
    // For each open bracket, how often what is in it may be read.
    let mut open: Vec<u64> = Vec::with_capacity(DEEPEST);
    let (mut effort, mut negations, mut previous) = (0, 0, None);
    for &token in tokens {
        let readings = open.last().copied().unwrap_or(1);
        if token.kind.is_opener() {
            let is_reread = previous.is_some_and(|previous| is_reread(text, previous, token.kind));
            open.push(readings << u32::from(is_reread) << u32::from(negations > 0));
        } else if token.kind.is_closer() {
            open.pop();
        }
        negations = match token.kind {
            Kind::Bang => negations + 1,
            kind if kind.is_mark() || kind == Kind::Variable => 0,
            _ => negations,
        };
        effort += readings;
        previous = Some(token);
        if open.len() + negations > deepest || effort > most_effort {
            return Some(token.span.start);
        }
    }
    None
}

/// Whether two of spargebra's rules may each read what the bracket after `previous` holds.
fn is_reread(text: &str, previous: Token, bracket: Kind) -> bool {
    let has_optional_argument =
        |name: &&str| text[previous.span.range()].eq_ignore_ascii_case(name);
    bracket == Kind::OpenParen
        && (previous.kind.is_iri()
            || ["REGEX", "REPLACE", "SUBSTR", "GROUP_CONCAT"].iter().any(has_optional_argument))
}
