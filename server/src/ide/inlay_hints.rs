//! Inlay hints show the label of an opaque IRI, and the triple that a reifier reifies.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Context;
use super::common::descriptions::in_best_language;
use super::common::limits::{decorated, segments_in};
use super::common::one_line::one_line;
use super::common::term_display::Iris;
use crate::document::{Cancelled, Document, Key, Label, ParsedSegment, SymbolKind, is_label};
use crate::expand::{Naming, Role, Term, Triple, local_name, naming_of};
use crate::syntax::{NodeId, Span};

const MOST_HINTS: usize = 5000;
/// Of one file, for one name.
const MOST_SEGMENTS: usize = 256;

pub struct Hint {
    pub offset: usize,
    pub text: String,
}

/// For the names that end in `span`, in order.
pub fn inlay_hints(context: &Context, span: Span) -> Result<Vec<Hint>, Cancelled> {
    let (document, settings, span) = (context.document(), &context.settings, decorated(span));
    let mut parsed_segments = Vec::new();
    for segment in segments_in(document, span) {
        context.cancel.check()?;
        parsed_segments.extend(
            (settings.hints_labels || settings.hints_reifiers).then(|| document.parsed(segment)),
        );
    }
    let uses: Vec<Use> = parsed_segments
        .iter()
        .flat_map(|parsed| uses_in(parsed))
        .filter(|used| span.touches(used.end))
        .collect();
    let wants_label = |used: &&Use| settings.hints_labels && used.may_need_label;
    let wants_triple = |used: &&Use| settings.hints_reifiers && used.may_need_triple;
    let labels = labels(context, uses.iter().filter(wants_label).map(|used| used.name).collect())?;
    let reified =
        reified(context, uses.iter().filter(wants_triple).map(|used| used.name).collect())?;
    let hints = uses.iter().flat_map(|used| {
        let label = labels.get(used.name).filter(|_| used.may_need_label);
        let label = label.filter(|label| !repeats(used.name, label.text));
        let triple = reified.get(used.name).filter(|_| used.may_need_triple).map(|reified| {
            let speller = Iris::Prefixed.speller(document, used.parsed, used.end).shortened();
            let first = one_line(&speller.triple(reified.first.each_ref()));
            match reified.count {
                ..=1 => format!("<<( {first} )>>"),
                count => format!("<<( {first} )>> and {} more", count - 1),
            }
        });
        let texts = label.map(|label| one_line(label.text)).into_iter().chain(triple);
        texts.filter(|text| !text.is_empty()).map(|text| Hint { offset: used.end, text })
    });
    Ok(hints.take(MOST_HINTS).collect())
}

struct Use<'a> {
    name: &'a Term,
    end: usize,
    parsed: &'a ParsedSegment,
    may_need_label: bool,
    may_need_triple: bool,
}

/// A hint never repeats what the statement says beside the name.
fn uses_in(parsed: &ParsedSegment) -> impl Iterator<Item = Use<'_>> {
    let subjects = |is_wanted: fn(&Triple) -> bool| -> FxHashSet<NodeId> {
        let triples = parsed.expansion.triples.iter().filter(|triple| is_wanted(triple));
        triples.map(|triple| triple.nodes[0]).collect()
    };
    let labelled = subjects(is_label);
    let reifying = subjects(|triple| triple.role != Role::Asserted);
    parsed.names().map(move |(node, name)| {
        let naming = naming_of(node);
        let owner = naming.and(node.parent()).unwrap_or(node).id();
        Use {
            name,
            end: node.span().end,
            parsed,
            may_need_label: is_opaque(name) && !labelled.contains(&owner),
            may_need_triple: naming != Some(Naming::Reifier) && !reifying.contains(&owner),
        }
    })
}

fn is_opaque(name: &Term) -> bool {
    last_path_segment(name).bytes().any(|byte| byte.is_ascii_digit())
}

/// As `:sha256` does "SHA-256".
fn repeats(name: &Term, label: &str) -> bool {
    fn letters(text: &str) -> impl Iterator<Item = char> {
        text.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase)
    }
    letters(last_path_segment(name)).eq(letters(label))
}

fn last_path_segment(name: &Term) -> &str {
    local_name(name.as_iri().unwrap_or_default().trim_end_matches(['/', '#']))
}

type Names<'a> = FxHashSet<&'a Term>;

fn labels<'a>(
    context: &'a Context,
    names: Names<'a>,
) -> Result<FxHashMap<&'a Term, Label<'a>>, Cancelled> {
    let mut best = FxHashMap::default();
    for file in context.files() {
        context.cancel.check()?;
        let segments = segments_about(&file.document, &names, Key::label).into_iter();
        for (symbol, _) in segments.flat_map(|segment| file.document.symbols(segment)) {
            if !symbol.labels().is_empty()
                && let Some(&name) = names.get(&symbol.name())
            {
                let known = best.get(name).copied().into_iter().chain(symbol.labels());
                let label = in_best_language(known, &context.settings.language);
                best.extend(label.map(|label| (name, label)));
            }
        }
    }
    Ok(best)
}

struct Reified {
    first: Arc<[Term; 3]>,
    count: usize,
}

fn reified(context: &Context, mut names: Names) -> Result<FxHashMap<Term, Reified>, Cancelled> {
    let mut found: FxHashMap<Term, Reified> = FxHashMap::default();
    for (number, file) in context.files().enumerate() {
        if number == 1 {
            // A blank node label means something else in another file.
            names.retain(|name| name.as_iri().is_some());
        }
        let document = &file.document;
        for segment in segments_about(document, &names, Key::reifier) {
            context.cancel.check()?;
            let symbols = document.symbols(segment).map(|(symbol, _)| symbol);
            let here: Names = (symbols.filter(|symbol| symbol.kind() == SymbolKind::Reifier))
                .filter_map(|symbol| names.get(&symbol.name()).copied())
                .collect();
            let mut parsed = None;
            for name in here {
                let count = document.count_in(segment, Key::reifier(name));
                if let Some(known) = found.get_mut(name) {
                    known.count += count;
                    continue;
                }
                let parsed = parsed.get_or_insert_with(|| document.parse_segment(segment));
                let first = parsed.expansion.triples.iter().find_map(|triple| match &triple.role {
                    Role::Reifying(about) if triple.subject == *name => Some(about.clone()),
                    _ => None,
                });
                found.extend(first.map(|first| (name.clone(), Reified { first, count })));
            }
        }
    }
    Ok(found)
}

/// In order. With more names than segments, it is quicker to look through all than to look each up.
fn segments_about(document: &Document, names: &Names, key: fn(&Term) -> Key) -> Vec<usize> {
    if names.len() > document.segment_count() {
        return (0..document.segment_count()).collect();
    }
    let holders = names.iter().flat_map(|name| document.holders(key(name)).take(MOST_SEGMENTS));
    let mut segments: Vec<usize> = holders.collect();
    segments.sort_unstable();
    segments.dedup();
    segments
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use super::*;
    use crate::syntax::{TextEdit, apply_edits};
    use crate::testing::fixture;

    const LABEL: &str = "PREFIX r: <http://www.w3.org/2000/01/rdf-schema#>\n";

    fn check(source: &str) -> String {
        let (context, _) = fixture(source);
        let text = context.document().text().to_string();
        let whole = Span::new(0, text.len());
        let hints = inlay_hints(&context, whole).unwrap().into_iter();
        let mark = |hint: Hint| TextEdit::new(Span::empty(hint.offset), format!("‹{}›", hint.text));
        apply_edits(&text, whole, &hints.map(mark).collect::<Vec<_>>())
    }

    #[test]
    fn opaque_iri_shows_its_label() {
        assert_snapshot!(check(&format!(
            "{LABEL}:Q42 :P31 <http://example.org/Q5>, :Q6, :ferry, :sha256, :Q7 .\n:Q5 r:label 'Mensch'@de .\n\
             #- other.ttl\n{LABEL}:Q42 r:label 'Night\\n\\u001Bboat' . :P31 r:label 'is a'@en-GB .\n\
             :Q5 r:label 'human'@en . :ferry r:label 'Boat' . :sha256 r:label 'SHA-256' . :Q7 r:label ' ' ."
        )));
    }

    #[test]
    fn reifier_shows_its_triple_where_that_is_not_written() {
        assert_snapshot!(check(
            ":a a :C ~ :one .\n<< _:two | :a :b 'c' >> .\n:x :y :z ~ _:two .\n\
             :long <http://www.w3.org/1999/02/22-rdf-syntax-ns#reifies> <<( :a :b 1 )>> .\n\
             :one :beats _:two, :long, :far, _:far .\n\
             #- other.ttl\nPREFIX h: <http://example.org/>\nh:s h:p h:o ~ h:far ~ _:far ~ _:two ."
        ));
    }
}
