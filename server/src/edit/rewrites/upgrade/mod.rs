//! This rewrite upgrades all the classic reification and OWL axiom annotations of a file to RDF 1.2
//! reifiers. One whose triple is asserted becomes an annotation of that; another becomes `<< >>`.

mod draft;
mod find;

use std::collections::{BTreeMap, BTreeSet};

use rayon::prelude::*;

use super::source::SegmentText;
use super::{Edits, Failure, Offer, Site};
use crate::document::{Document, Key, ParsedSegment};
use crate::expand::Term;
use crate::format::fewer_edits;
use find::{VOCABULARIES, reifications};

/// With parts in more segments than this, it is offered without a look at them.
const MOST_SEGMENTS_READ: usize = 4;
const LARGEST_SEGMENT_READ: usize = 64 * 1024;

type Segments = BTreeMap<usize, ParsedSegment>;

pub(super) fn upgrade_all(site: Site) -> Option<Offer> {
    let document = site.source.document;
    let is_mentioned = |iri: &&str| document.holders(mention(iri)).next().is_some();
    VOCABULARIES.iter().find(|vocabulary| vocabulary.parts.iter().all(is_mentioned))?;
    let few = part_holders(document, MOST_SEGMENTS_READ + 1);
    let is_small = |&segment: &usize| document.segment_span(segment).len() <= LARGEST_SEGMENT_READ;
    if few.len() <= MOST_SEGMENTS_READ && few.iter().all(is_small) {
        let parsed: Vec<_> = few.into_iter().map(|segment| document.parsed(segment)).collect();
        reifications(parsed.iter().map(|parsed| SegmentText { document, parsed })).first()?;
    }
    let title = "Upgrade all classic reification and OWL axiom annotations in this file";
    Some(Offer::new(title, document.text().len_bytes(), move || edits(site)))
}

fn edits(site: Site) -> Edits {
    let document = site.source.document;
    let with_parts = parse(site, part_holders(document, usize::MAX))?;
    let source = |parsed| SegmentText { document, parsed };
    let found = reifications(with_parts.values().map(source));
    if found.is_empty() {
        return Err("each reification is incomplete, ambiguous or holds brackets"
            .to_owned()
            .into());
    }
    let keys = found.iter().map(|reification| Key::triple(reification.triple));
    let asserting = keys.flat_map(|key| document.holders(key));
    let others =
        parse(site, asserting.filter(|segment| !with_parts.contains_key(segment)).collect())?;
    let changes = draft::changes(&found, with_parts.values().chain(others.values()).map(source));
    Ok(fewer_edits(&document.text().to_string(), site.edits_for(changes)?))
}

fn mention(iri: &str) -> Key {
    Key::mention(&Term::iri(iri))
}

/// The segments that mention a term of the vocabularies, up to `most` for each term.
fn part_holders(document: &Document, most: usize) -> BTreeSet<usize> {
    let terms = VOCABULARIES.iter().flat_map(|own| own.parts.iter().chain(own.classes));
    terms.flat_map(|iri| document.holders(mention(iri)).take(most)).collect()
}

fn parse(site: Site, segments: BTreeSet<usize>) -> Result<Segments, Failure> {
    let (document, cancel) = (site.source.document, &site.context.cancel);
    let parse = |segment| {
        cancel.check()?;
        Ok((segment, document.parse_segment(segment)))
    };
    segments.into_par_iter().map(parse).collect()
}
