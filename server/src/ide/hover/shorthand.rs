//! In a query, hover shows the triple patterns that the shorthand at the cursor stands for.

use super::Hover;
use crate::expand::{Mode, Prefixes};
use crate::ide::common::markdown;
use crate::sparql::expansion::{Encoder, Names, Pattern, Purpose, Term, expand, is_shorthand};
use crate::sparql::{Kind, Node, QueryTree};
use crate::syntax::Span;

const MOST_LINES: usize = 20;
const MOST_REIFIED: usize = 4;
const LONGEST_LINE: usize = 400;

/// Of the innermost shorthand around `offset`.
pub fn shorthand_hover(tree: &QueryTree, offset: usize, mode: Mode) -> Option<Hover> {
    let construct = construct_around(tree.node_at(offset))?;
    let statement = construct.ancestors().find(|outer| outer.kind() == Kind::Triples)?;
    // Earlier statements take their labels first, so that hover has those that `expand` prints.
    let mut names = Names::avoiding(tree);
    let (mut own, mut beside) = (Vec::new(), Vec::new());
    for other in tree.root().descendants().filter(|node| node.kind() == Kind::Triples) {
        let patterns = expand(other, &mut names);
        if other == statement {
            own.clone_from(&patterns);
        }
        if other.parent() == statement.parent() {
            beside.extend(patterns);
        }
    }
    let span = extent(construct);
    // The pattern whose object it is or follows is shown too.
    let holder = construct.parent().filter(|_| construct.kind() != Kind::ReifiedTriple);
    own.retain(|Pattern { source, .. }| {
        let is_inside = span.start <= source.span().start && source.span().end <= span.end;
        is_inside || source.kind() == Kind::Object && Some(*source) == holder
    });

    let (prefixes, purpose) = (&*tree.scope_at(offset).prefixes, Purpose::of(statement));
    let mut paragraphs = vec![format!("**{}**", title(construct))];
    paragraphs.extend(listing(own.iter().map(|pattern| pattern.terms.clone()), prefixes));
    if own.is_empty() {
        paragraphs.push(meaning_when_empty(construct, purpose).to_owned());
    }
    paragraphs.extend(statuses(&own, &beside, purpose, prefixes));
    if mode != Mode::Rdf12 && own.iter().any(|pattern| is_changed(pattern, mode)) {
        let mut encoder = Encoder::new(mode);
        let rows = own.iter().flat_map(|pattern| encoder.encode(pattern, purpose, &mut names));
        paragraphs.push(format!("**Under {} reification**", mode.name()));
        paragraphs.extend(listing(rows, prefixes));
    }
    Some(Hover { span: construct.span(), markdown: paragraphs.join("\n\n") })
}

fn construct_around(node: Node<'_>) -> Option<Node<'_>> {
    node.ancestors().find(|&outer| {
        is_shorthand(outer) && (outer.kind() != Kind::Reifier || is_annotating(outer))
    })
}

/// Whether it is a reifier or a block that follows an object.
fn is_annotating(node: Node) -> bool {
    matches!(node.kind(), Kind::Reifier | Kind::Annotation)
        && node.parent().is_some_and(|parent| parent.kind() == Kind::Object)
}

/// A reifier and the block just after it are shown together.
fn extent(construct: Node) -> Span {
    let marks: Vec<Node> = construct.parent().into_iter().flat_map(Node::children).collect();
    let pair = marks.windows(2).find(|pair| {
        pair.contains(&construct)
            && pair[0].kind() == Kind::Reifier
            && pair[1].kind() == Kind::Annotation
    });
    pair.map_or(construct.span(), |pair| pair[0].span().cover(pair[1].span()))
}

fn title(construct: Node) -> &'static str {
    match construct.kind() {
        Kind::ReifiedTriple => "Reified triple",
        Kind::Reifier => "Reifier",
        Kind::Annotation => "Annotation",
        Kind::Collection => "List",
        _ => "Blank node",
    }
}

fn meaning_when_empty(construct: Node, purpose: Purpose) -> &'static str {
    match construct.kind() {
        Kind::Collection => "The empty list is `rdf:nil`.",
        _ if purpose.matches() => "It matches any term, like a variable that cannot be selected.",
        _ => "It is a new blank node.",
    }
}

fn is_changed(pattern: &Pattern, mode: Mode) -> bool {
    pattern.reified().is_some()
        || !mode.has_triple_terms() && pattern.terms[2].as_triple().is_some()
}

fn listing<'a>(mut rows: impl Iterator<Item = [Term<'a>; 3]>, prefixes: &Prefixes) -> Vec<String> {
    // Counting more would mean encoding all of a huge construct.
    const MOST_COUNTED: usize = 10_000;
    let lines = rows.by_ref().take(MOST_LINES).map(|row| format!("{} .", line(&row, prefixes)));
    let lines: Vec<String> = lines.collect();
    let left_out = match rows.take(MOST_COUNTED).count() {
        0 => None,
        MOST_COUNTED => Some("and many more".to_owned()),
        count => Some(format!("and {count} more")),
    };
    (!lines.is_empty())
        .then(|| markdown::sparql_block(&lines))
        .into_iter()
        .chain(left_out)
        .collect()
}

fn line(triple: &[Term; 3], prefixes: &Prefixes) -> String {
    let text = Term::spell_triple(triple, prefixes);
    let kept = &text[..text.floor_char_boundary(LONGEST_LINE)];
    if kept.len() < text.len() { format!("{kept}…") } else { text }
}

/// Says of each reified triple whether the patterns `beside` it, in the same braces, assert it.
fn statuses(
    own: &[Pattern],
    beside: &[Pattern],
    purpose: Purpose,
    prefixes: &Prefixes,
) -> Vec<String> {
    let (if_asserted, otherwise) = match purpose {
        Purpose::Match | Purpose::MatchAndWrite => {
            ("the data must hold it", "it matches whether or not the data holds it")
        }
        Purpose::Write => ("it is written too", "it is not written itself"),
        Purpose::Delete | Purpose::MatchAndDelete => {
            ("it is deleted too", "it is not deleted itself")
        }
    };
    let mut statuses = Vec::new();
    for triple in own.iter().filter_map(Pattern::reified).take(MOST_REIFIED) {
        let shown = markdown::code(&line(triple, prefixes));
        let status = match beside.iter().any(|other| are_same(&other.terms, triple)) {
            true => format!("{shown} is **asserted**: {if_asserted}."),
            false => format!("{shown} is **not asserted**: {otherwise}."),
        };
        statuses.extend((!statuses.contains(&status)).then_some(status));
    }
    statuses
}

fn are_same(left: &[Term; 3], right: &[Term; 3]) -> bool {
    // A long name is compared as it is written, since many patterns can share it.
    let iri = |node: Node| (node.span().len() <= LONGEST_LINE).then(|| node.iri())?;
    left.iter().zip(right).all(|pair| match pair {
        (Term::Written(left), Term::Written(right)) if left == right => true,
        (left, right) if left.variable().is_some() => left.variable() == right.variable(),
        (Term::Written(left), Term::Written(right)) => {
            left.text() == right.text() || iri(*left).is_some_and(|own| Some(own) == iri(*right))
        }
        (Term::Rdf(iri), other) | (other, Term::Rdf(iri)) => other.is_rdf(iri),
        (Term::Added(left), Term::Added(right)) => left == right,
        (Term::Triple(left), Term::Triple(right)) => are_same(left, right),
        _ => false,
    })
}
