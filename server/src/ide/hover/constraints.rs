//! This writes what the shapes ask of a property, for hover. As a predicate it gets the constraints
//! for its subject, and anywhere else those of all shapes.

use crate::document::ParsedSegment;
use crate::expand::{Literal, Term};
use crate::ide::Context;
use crate::ide::common::descriptions::best_text;
use crate::ide::common::markdown::{code, escape};
use crate::shacl::{Applied, Guide, Lookup, Wording, shapes_for, with_further};
use crate::syntax::{Field, Kind, Node, Severity};

const MOST_SHAPES: usize = 8;
const MOST_CONSTRAINTS: usize = 20;

pub fn constraints(context: &Context, parsed: &ParsedSegment, node: Node) -> Option<String> {
    let property = parsed.expansion.name(node)?;
    let shapes = shapes_for(context)?;
    let (guide, start) = (Guide(&shapes), node.span().start);
    let mentions =
        |own: &Applied| guide.predicates(own.shape, true).into_iter().any(|own| own == property);
    let all = Vec::from_iter(guide.all().into_iter().filter(mentions));
    let subject = subject_of(node).and_then(|subject| parsed.expansion.term(subject));
    let own = subject.filter(|_| !all.is_empty()).map(|subject| {
        // Without its object, the document does not have the triple yet.
        let draft = [[subject.clone(), property.clone(), Term::Blank("".into())]];
        let mut own = Lookup::new(guide, context, start, &draft).shapes_of(subject);
        own.retain(mentions);
        own
    });
    let is_for_others = own.as_ref().is_some_and(Vec::is_empty);
    let mut shown = own.filter(|own| !own.is_empty()).unwrap_or(all);
    guide.sort(&mut shown);
    let prefixes = parsed.expansion.scope_at(start).prefixes.clone();
    let prefixes = with_further(prefixes, &shapes.prefixes);
    let words = Wording::new(&shapes, &prefixes);
    let mut paragraphs: Vec<String> = (shown.iter().take(MOST_SHAPES))
        .map(|&own| describe(guide, words, own, is_for_others, &context.settings.language))
        .collect();
    paragraphs
        .extend(more(shown.len(), MOST_SHAPES).map(|more| format!("…and {more} more shapes")));
    (!paragraphs.is_empty()).then(|| paragraphs.join("\n\n"))
}

/// The node that stands for the subject, if `node` is a predicate.
fn subject_of(node: Node<'_>) -> Option<Node<'_>> {
    let parent = node.parent().filter(|_| node.field() == Field::Predicate)?;
    let owner = if parent.kind() == Kind::Property { parent.parent()? } else { parent };
    owner.child(Field::Subject).or(Some(owner))
}

fn describe(
    guide: Guide,
    words: Wording,
    applied: Applied,
    is_for_others: bool,
    language: &str,
) -> String {
    let shape = &guide.0[applied.shape];
    let name = shape.name.map_or("A shape".to_owned(), |name| code(&words.constant(name)));
    let mut heading = format!("{name} on {}", code(&words.path(shape)));
    if is_for_others {
        heading += ", for other nodes than this one";
    } else if applied.is_choice {
        heading += ", as one of several choices";
    } else if guide.is_required(applied) {
        heading += ": **required**";
    }
    let text = |name: &str| -> Option<&Literal> {
        let texts = guide.notes(applied.shape, name).into_iter().filter_map(Term::as_literal);
        best_text(texts.map(|text| &**text), language)
    };
    let notes = ["name", "description"].into_iter().filter_map(text);
    let notes = Vec::from_iter(notes.map(|note| escape(&note.text))).join(": ");
    let rules = shape.rules.iter().map(|rule| {
        let level = match rule.level() {
            Severity::Error => "",
            Severity::Warning => ", as a warning",
            Severity::Info | Severity::Hint => ", as advice",
        };
        let parameter = code(&words.constant(rule.parameter.predicate()));
        format!("- {parameter}: {}{level}", escape(&rule.constraint.wants(words)))
    });
    let nested = shape.properties.iter().map(|&own| format!("- {}", escape(&words.shape(own))));
    let mut lines = Vec::from_iter(rules.chain(nested).take(MOST_CONSTRAINTS));
    let count = shape.rules.len() + shape.properties.len();
    lines.extend(more(count, MOST_CONSTRAINTS).map(|more| format!("- …and {more} more")));
    let mut paragraphs = vec![heading, notes, lines.join("\n")];
    paragraphs.retain(|paragraph| !paragraph.is_empty());
    paragraphs.join("\n\n")
}

fn more(count: usize, most: usize) -> Option<usize> {
    (count > most).then(|| count - most)
}
