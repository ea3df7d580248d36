//! Completion in a query offers what the grammar takes at the cursor. Names come from the same
//! search as in Turtle, ranked by what the query and the data tell of the subject.

mod clues;
mod sample;
mod word;

use rustc_hash::FxHashSet;

use super::item::{Item, ItemKind};
use super::matching::{match_name, starts_with};
use super::situation::{Grammar, Position, Situation, Slot};
use super::{Completions, finish, items_for};
use crate::document::Cancelled;
use crate::expand::iris;
use crate::ide::Context;
use crate::ide::common::query_names::{QueryNames, follows_as};
use crate::sparql::{FUNCTIONS, Function, Kind, Node, QueryTree, variables, visibility};
use word::Word;

const MOST_VARIABLES: usize = 300;

pub fn complete(
    context: &Context,
    tree: &QueryTree,
    offset: usize,
) -> Result<Completions, Cancelled> {
    let Some(word) = Word::at(tree, offset) else { return Ok(Completions::default()) };
    let (filled, start) = word.filled_in(tree);
    let place = filled.node_at(start);
    let (mut first, mut last) = (variables(&word, place), keywords(&word));
    last.extend(functions(&word));
    // A keyword that has been started is likelier than a name without its prefix.
    if !word.typed.is_empty() {
        first.append(&mut last);
    }
    let Some(slot) = slot(&word) else {
        first.append(&mut last);
        return Ok(Completions { span: word.span, items: first, is_incomplete: true });
    };
    let names = QueryNames::new(context);
    let predicate = clues::predicate_before(place, &names);
    let is_class = predicate.as_ref().is_some_and(|verb| verb.is_iri(iris::TYPE));
    let is_predicate = matches!(slot, Slot::Term(Position::Predicate));
    let found = match is_predicate || is_class {
        true => sample::sample(context, &clues::about_subject(place, &names))?,
        false => sample::Sample::default(),
    };
    let situation = Situation {
        slot,
        span: word.span,
        typed: word.typed.to_owned(),
        scope: tree.scope_at(word.directive_start()).clone().into(),
        subject: None,
        predicate,
        types: found.types,
        observed: found.properties,
        grammar: Grammar::Query(word.expected),
    };
    let mut middle = items_for(context, &situation)?;
    if is_class {
        let fits = |iri: &String| situation.types.iter().any(|class| class.is_iri(iri));
        middle.sort_by_key(|item| !item.iri.as_ref().is_some_and(fits));
    }
    // A predicate or a class is seldom a variable, and after a term comes a keyword rather than a snippet.
    let groups = match situation.slot {
        Slot::AfterObject => [first, last, middle],
        _ if word.typed.is_empty() && (is_predicate || is_class) => [middle, first, last],
        _ => [first, middle, last],
    };
    let mut items = Vec::from_iter(groups.into_iter().flatten());
    items.sort_by_key(|item| item.label != "a");
    Ok(Completions { is_incomplete: true, ..finish(&situation, items) })
}

/// `None` where only variables, keywords and functions can stand.
fn slot(word: &Word) -> Option<Slot> {
    let takes = |kind| word.expected.contains(kind);
    let needs_dot = false;
    Some(match word.previous() {
        _ if word.typed.starts_with(['?', '$']) => return None,
        _ if word.typed.starts_with('@') => takes(Kind::LanguageTag).then_some(Slot::Language)?,
        Some(Kind::Prefix) => Slot::PrefixName { needs_dot },
        Some(Kind::Version) => Slot::Version,
        Some(Kind::Namespace) if takes(Kind::Iri) && !takes(Kind::PrefixedName) => {
            Slot::Namespace {
                prefix: word.previous_text().trim_end_matches(':').to_owned(),
                needs_dot,
            }
        }
        _ if !takes(Kind::PrefixedName) => takes(Kind::Tilde).then_some(Slot::AfterObject)?,
        Some(Kind::Carets) => Slot::Term(Position::Datatype),
        Some(Kind::Tilde) => Slot::Term(Position::Reifier),
        _ if takes(Kind::A) => Slot::Term(Position::Predicate),
        _ => Slot::Term(Position::Object),
    })
}

/// Those that have a value come first.
fn variables(word: &Word, place: Node) -> Vec<Item> {
    let Some(scope) =
        variables::scope_around(place).filter(|_| word.expected.contains(Kind::Variable))
    else {
        return Vec::new();
    };
    let mark = if word.typed.starts_with('$') { '$' } else { '?' };
    let typed = word.typed.strip_prefix(mark).unwrap_or(word.typed);
    let visible = visibility::visible_in(scope);
    let computed = Vec::from_iter(visible.iter().copied().filter(|&node| follows_as(node)));
    let mut seen = FxHashSet::from_iter([word::PLACEHOLDER]);
    ([variables::bound_by(scope), computed, visible].into_iter().flatten())
        .filter_map(Node::variable_name)
        .filter(|name| seen.insert(name) && match_name(name, typed).is_some())
        .take(MOST_VARIABLES)
        .map(|name| Item::new(format!("{mark}{name}"), ItemKind::Resource).with_detail("variable"))
        .collect()
}

fn keywords(word: &Word) -> Vec<Item> {
    let spelled = word.expected.iter().filter(|&kind| kind.is_keyword()).map(|kind| match kind {
        Kind::GroupKeyword => "GROUP BY",
        Kind::Order => "ORDER BY",
        Kind::Not if word.expected.contains(Kind::Exists) => "NOT EXISTS",
        Kind::Not => "NOT IN",
        _ => kind.spelling(),
    });
    let matching = spelled.filter(|keyword| starts_with(keyword, word.typed));
    matching.map(|keyword| Item::new(keyword, ItemKind::Keyword)).collect()
}

fn functions(word: &Word) -> impl Iterator<Item = Item> {
    let (takes_any, takes_aggregates) =
        (word.expected.contains(Kind::FunctionName), word.takes_aggregates());
    let fits = move |function: &&Function| {
        takes_any
            && (takes_aggregates || !function.is_aggregate)
            && starts_with(function.name, word.typed)
    };
    FUNCTIONS.iter().filter(fits).map(|function| {
        let detail = match (function.fewest_arguments, function.most_arguments) {
            _ if function.is_aggregate => "aggregate".to_owned(),
            (0, 0) => "no arguments".to_owned(),
            (1, 1) => "1 argument".to_owned(),
            (_, usize::MAX) => "any number of arguments".to_owned(),
            (fewest, most) if fewest == most => format!("{most} arguments"),
            (fewest, most) => format!("{fewest} or {most} arguments"),
        };
        Item::new(function.name, ItemKind::Function).with_detail(detail)
    })
}
