//! This rewrite converts a whole file to standard Turtle or TriG 1.2, for the editor and `fmt`. It
//! refuses a file that standard syntax cannot express, and says why.

use rayon::prelude::*;

use super::change::edits_for;
use super::source::SegmentText;
use super::unnest::{is_named, unnest};
use super::{Edits, Failure, Offer, Site};
use crate::document::{Cancel, Document, SymbolKind};
use crate::expand::Mode;
use crate::format::{Style, Unformatted, fewer_edits};
use crate::syntax::{Code, Node, NodeId, Span, Syntax, quote};

pub(super) fn convert(site: Site) -> Option<Offer> {
    let document = site.source.document;
    document.places_of(Code::NonStandard, 1).next()?;
    let title = format!("Convert this file to standard {} 1.2", document.syntax().title());
    let edits = move || {
        let edits = to_standard(document, site.style(), &site.context.cancel)?;
        Ok(fewer_edits(&document.text().to_string(), edits))
    };
    let offer = Offer::new(title, document.text().len_bytes(), edits);
    Some(Offer { obstacle: obstacle(document), ..offer })
}

/// The edits that remove every named node expression. Other statements stay as they are.
pub fn to_standard(document: &Document, style: Style, cancel: &Cancel) -> Edits {
    if document.error_count(Mode::Rdf12) > 0 {
        return Err(Unformatted::HasErrors.reason().to_owned().into());
    }
    if let Some(reason) = obstacle(document) {
        return Err(reason.into());
    }
    let changes: Vec<_> = (0..document.segment_count())
        .into_par_iter()
        .filter(|&segment| document.symbols(segment).any(|(symbol, _)| symbol.is_naming()))
        .map(|segment| {
            cancel.check()?;
            let parsed = &document.parse_segment(segment);
            let named = parsed.tree.nodes().filter(|&node| is_named(node));
            Ok(unnest(
                SegmentText { document, parsed },
                &named.map(Node::id).collect::<Vec<NodeId>>(),
            ))
        })
        .collect::<Result<_, Failure>>()?;
    edits_for(changes.into_iter().flatten().collect(), document, style, cancel)
}

fn obstacle(document: &Document) -> Option<String> {
    let describe = |name: Span, what: &str| {
        let line = document.line_number(name.start);
        format!("{} on line {line} {what}", quote(&document.slice(name)))
    };
    if let Some(name) = document.places_of(Code::BlankPredicate, 1).next() {
        let what = "is a blank predicate, which standard RDF does not have; give it an IRI";
        return Some(describe(name, what));
    }
    if document.syntax() != Syntax::Turtle {
        return None;
    }
    let (_, name) =
        document.all_symbols().find(|(symbol, _)| symbol.kind() == SymbolKind::Graph)?;
    Some(describe(name, "names a graph, which needs TriG; rename the file to .trig"))
}
