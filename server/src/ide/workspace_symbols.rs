//! This searches the workspace's subjects and named nodes, by name or by label.

use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::Location;
use super::common::descriptions::in_best_language;
use super::common::one_line::one_line;
use crate::document::{Cancel, Cancelled, Letters, Symbol, SymbolKind};
use crate::expand::{Term, local_name};
use crate::syntax::Span;
use crate::workspace::{File, Files, Origin};

const MOST_SYMBOLS: usize = 256;

pub struct WorkspaceSymbol {
    /// As written, followed by the label if that is what matched, since editors filter by this.
    pub name: String,
    pub label: Option<String>,
    pub kind: SymbolKind,
    pub place: Location,
}

/// The best matches first, with one place for each name in each file.
pub fn workspace_symbols(
    files: &Files,
    query: &str,
    language: &str,
    cancel: &Cancel,
) -> Result<Vec<WorkspaceSymbol>, Cancelled> {
    let query = query.trim().trim_start_matches('<').trim_end_matches('>').to_lowercase();
    let own: Vec<&Arc<File>> =
        files.values().filter(|file| file.origin == Origin::Workspace).collect();
    let best = (own.into_par_iter())
        .map(|file| matches_in(file, &query, cancel))
        .try_reduce(Vec::new, |left, right| Ok(best_of(left.into_iter().chain(right))))?;
    let present = |found: Match| {
        let written = one_line(&found.file.document.slice(found.span));
        let label = in_best_language(found.symbol.labels(), language);
        WorkspaceSymbol {
            name: match found.label {
                Some(label) => format!("{written} {}", one_line(label)),
                None => written,
            },
            label: label.filter(|_| found.label.is_none()).map(|label| one_line(label.text)),
            kind: found.symbol.kind(),
            place: Location { file: found.file.clone(), span: found.span },
        }
    };
    Ok(best.into_iter().map(present).collect())
}

struct Match<'a> {
    quality: MatchQuality,
    file: &'a Arc<File>,
    symbol: Symbol<'a>,
    span: Span,
    /// The one that matched.
    label: Option<&'a str>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum MatchQuality {
    Equal,
    Start,
    Inside,
    /// The letters come in order, with others between.
    Scattered,
}

impl Match<'_> {
    fn rank(&self) -> impl Ord {
        (self.quality, self.label.is_some(), !self.symbol.is_naming(), &self.file.url, self.span)
    }
}

fn best_of<'a>(matches: impl Iterator<Item = Match<'a>>) -> Vec<Match<'a>> {
    let mut all: Vec<Match> = matches.collect();
    all.sort_by(|left, right| left.rank().cmp(&right.rank()));
    all.truncate(MOST_SYMBOLS);
    all
}

fn matches_in<'a>(
    file: &'a Arc<File>,
    query: &str,
    cancel: &Cancel,
) -> Result<Vec<Match<'a>>, Cancelled> {
    let mut matcher = Matcher { query, lowered: String::new() };
    let mut by_name: FxHashMap<_, Match> = FxHashMap::default();
    let letters = Letters::of(query);
    let is_local = !query.contains([':', '/', '#']);
    for segment in 0..file.document.segment_count() {
        cancel.check()?;
        for (symbol, span) in file.document.symbols(segment) {
            // An IRI that ends in `/` or `#` goes by the part before that.
            if is_local && !symbol.may_have(letters) && !symbol.local().is_empty() {
                continue;
            }
            let of_name = matcher.name(&symbol.name(), || file.document.slice(span));
            let of_labels = symbol.labels().filter_map(|label| {
                let quality =
                    matcher.text(label.text).filter(|&found| found < MatchQuality::Scattered);
                Some((quality?, Some(label.text)))
            });
            let candidates = of_name.map(|quality| (quality, None)).into_iter().chain(of_labels);
            let Some((quality, label)) = candidates.min_by_key(|(quality, _)| *quality) else {
                continue;
            };
            let found = Match { quality, file, symbol, span, label };
            let name = (symbol.namespace(), symbol.local());
            if by_name.get(&name).is_none_or(|earlier| found.rank() < earlier.rank()) {
                by_name.insert(name, found);
            }
        }
    }
    Ok(best_of(by_name.into_values()))
}

struct Matcher<'a> {
    /// In lower case.
    query: &'a str,
    lowered: String,
}

impl Matcher<'_> {
    fn name(&mut self, name: &Term, written: impl FnOnce() -> String) -> Option<MatchQuality> {
        let (Term::Iri(whole) | Term::Blank(whole)) = name else { return None };
        if !self.query.contains([':', '/', '#']) {
            return self.text(local_name(whole.trim_end_matches(['/', '#'])));
        }
        let in_full = self.text(whole).filter(|&found| found < MatchQuality::Scattered);
        in_full.into_iter().chain(self.text(&written())).min()
    }

    fn text(&mut self, text: &str) -> Option<MatchQuality> {
        if text.is_ascii() {
            text.clone_into(&mut self.lowered);
            self.lowered.make_ascii_lowercase();
        } else {
            self.lowered = text.to_lowercase();
        }
        let mut letters = self.lowered.chars();
        if !self.query.chars().all(|wanted| letters.any(|letter| letter == wanted)) {
            return None;
        }
        Some(match self.lowered.find(self.query) {
            Some(_) if self.lowered.len() == self.query.len() => MatchQuality::Equal,
            Some(0) => MatchQuality::Start,
            Some(_) => MatchQuality::Inside,
            None => MatchQuality::Scattered,
        })
    }
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use super::*;
    use crate::testing::fixture;

    const SOURCE: &str = ":carFerry :p 1 .\n:ferry :p 1 .\n:ferry :p [ :fairEntry => :p 1 ] .\n\
        :a :b :c ~ :ferryClaim .\n#- other.ttl\nPREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>\n\
        :Q42 a rdfs:Class ; rdfs:label \"Fähre\"@de, \"Night\\nferry\"@en .\n_:ferry :p :ferryman .";

    fn check(query: &str) -> String {
        let (context, _) = fixture(SOURCE);
        let found = workspace_symbols(&context.workspace, query, "en", &context.cancel).unwrap();
        let show = |WorkspaceSymbol { name, label, kind, place }| {
            let line = place.file.document.line_number(place.span.start);
            format!("{}:{line} {kind:?} {name} {}\n", place.file.name(), label.unwrap_or_default())
        };
        format!("? {query}\n{}", found.into_iter().map(show).collect::<String>())
    }

    #[test]
    fn closest_names_come_first() {
        assert_snapshot!(check("Ferry"));
    }

    #[test]
    fn names_are_found_by_label_prefix_iri_or_letters() {
        let queries = ["FÄH", "q42", "_:fer", "<http://example.org/ferry>", "fent", "zebra"];
        assert_snapshot!(queries.map(check).concat());
    }
}
