//! Fixes that change a directive.

use super::{Site, fix};
use crate::document::Key;
use crate::syntax::{Field, Fix, TextEdit};
use crate::vocabulary;

pub fn correct_namespace(site: &Site) -> Option<Vec<Fix>> {
    let prefix = site.node.parent()?.child(Field::Name)?.prefix()?;
    let written = site.parsed.expansion.term(site.node)?.as_iri()?;
    let intended = format!("<{}>", vocabulary::intended_namespace(prefix, written)?);
    // Another year or version in a namespace may be meant.
    let digits = |iri: &str| iri.chars().filter(char::is_ascii_digit).collect::<String>();
    let is_evident = digits(written) == digits(&intended);
    let fix = fix(format!("Write `{intended}`"), [TextEdit::new(site.span, intended)]);
    Some(vec![fix.sure_if(is_evident, "the usual namespace is meant")])
}

/// Changes the last version directive that starts before the site.
pub fn raise_version(site: &Site) -> Option<Vec<Fix>> {
    let document = site.context.document();
    let own = document.segment_at(site.span.start);
    let holders = document.holders(Key::version()).take_while(|&segment| segment <= own);
    let label = holders.collect::<Vec<_>>().into_iter().rev().find_map(|segment| {
        let parsed = document.parsed(segment);
        let labels = parsed.tree.root().children().filter_map(|unit| unit.child(Field::Version));
        labels.map(|label| label.span()).take_while(|label| label.start <= site.span.start).last()
    })?;
    Some(vec![
        fix("Declare version 1.2", [TextEdit::new(label, "\"1.2\"")])
            .assuming("its readers know that version"),
    ])
}
