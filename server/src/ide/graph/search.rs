//! This module finds nodes of the whole file for the graph's search box, by their names and by the
//! literals inside them.

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use crate::document::Cancelled;
use crate::expand::Term;
use crate::ide::Context;
use crate::ide::common::term_display::Iris;
use crate::picture::{name_of, shortened};
use crate::syntax::Span;

const MOST_MATCHES: usize = 30;

pub struct Matches {
    /// The best comes first.
    pub found: Vec<Match>,
    pub is_truncated: bool,
}

pub struct Match {
    /// A blank node without a label has none.
    pub name: Option<String>,
    pub label: String,
    /// The literal that matched, if the name did not.
    pub value: Option<String>,
    pub span: Span,
    node: Term,
    rank: Rank,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    WholeName,
    /// With the length of the name, since a shorter one is nearer to what was typed.
    InName(usize),
    InValue,
}

/// The nodes of which the name or one literal holds every word of `text`, in any letter case.
pub fn search(context: &Context, text: &str, iris: Iris) -> Result<Matches, Cancelled> {
    let (document, text) = (context.document(), text.trim().to_lowercase());
    let words: Vec<&str> = text.split_whitespace().collect();
    let has_words = |lowered: &str| words.iter().all(|word| lowered.contains(word));
    let rank_of = |label: &str| {
        let lowered = label.to_lowercase();
        let local = lowered.trim_end_matches('>').rsplit([':', '/', '#']).next();
        let is_whole = lowered == text || local == Some(&text);
        has_words(&lowered).then_some(if is_whole {
            Rank::WholeName
        } else {
            Rank::InName(label.len())
        })
    };
    let matches_in = |segment| {
        context.cancel.check()?;
        let parsed = document.parse_segment(segment);
        let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
        for triple in &parsed.expansion.triples {
            let speller = iris.speller(document, &parsed, triple.span.start).shortened();
            let mut note = |node: &Term, rank, value: Option<&Term>, span| {
                let label = shortened(&speller.term(node));
                let value = value.map(|value| shortened(&speller.term(value)));
                found.push(Match {
                    name: name_of(node),
                    label,
                    value,
                    span,
                    node: node.clone(),
                    rank,
                });
            };
            let nested = std::iter::successors(triple.object.as_triple(), |t| t[2].as_triple());
            let inner = nested.flat_map(|terms| [(&terms[0], 2), (&terms[2], 2)]);
            for (term, part) in [(&triple.subject, 0), (&triple.object, 2)].into_iter().chain(inner)
            {
                if let Some(literal) = term.as_literal() {
                    if has_words(&literal.text.to_lowercase()) {
                        note(&triple.subject, Rank::InValue, Some(term), triple.span);
                    }
                } else if term.as_triple().is_none()
                    && seen.insert(term)
                    && let Some(rank) = rank_of(&speller.term(term))
                {
                    note(term, rank, None, parsed.tree.node(triple.nodes[part]).span());
                }
            }
        }
        Ok(best(found))
    };
    let segments = if words.is_empty() { 0 } else { document.segment_count() };
    let join = |mut earlier: Vec<Match>, later| {
        earlier.extend(later);
        Ok(best(earlier))
    };
    let mut found = (0..segments).into_par_iter().map(matches_in).try_reduce(Vec::new, join)?;
    let is_truncated = found.len() > MOST_MATCHES;
    found.truncate(MOST_MATCHES);
    Ok(Matches { found, is_truncated })
}

/// Keeps one more than is shown, which tells that there are more.
fn best(mut matches: Vec<Match>) -> Vec<Match> {
    matches.sort_by_key(|found| found.rank);
    let mut seen = FxHashSet::default();
    let distinct = matches.into_iter().filter(|found| seen.insert(found.node.clone()));
    distinct.take(MOST_MATCHES + 1).collect()
}
