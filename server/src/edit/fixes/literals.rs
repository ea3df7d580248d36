//! Fixes for a literal that does not fit its datatype.

use super::names::respell;
use super::{Site, fix};
use crate::expand::iris;
use crate::lint::is_well_typed;
use crate::syntax::{Field, Fix, Kind, Span, TextEdit, quote};

/// A datatype is only ever swapped for the first of its family that fits.
const FAMILIES: [&[&str]; 3] = [
    &["dateTime", "date", "gYearMonth", "gYear", "time", "dateTimeStamp"],
    &["duration", "dayTimeDuration", "yearMonthDuration"],
    &[
        "integer",
        "decimal",
        "double",
        "long",
        "int",
        "short",
        "byte",
        "nonNegativeInteger",
        "positiveInteger",
        "nonPositiveInteger",
        "negativeInteger",
        "unsignedLong",
        "unsignedInt",
        "unsignedShort",
        "unsignedByte",
    ],
];

/// Another spelling of the same value, or another datatype for the same text.
pub fn mend(site: &Site) -> Option<Vec<Fix>> {
    let node = site.node.parent()?;
    let literal = site.parsed.expansion.term(node)?.as_literal()?;
    let datatype = literal.datatype.as_deref()?;
    let local = datatype.strip_prefix(iris::XSD)?;
    let mut fixes = Vec::new();
    let text = literal.text.trim_ascii();
    let respelled = match local {
        "boolean" => text.to_ascii_lowercase(),
        "dateTime" | "dateTimeStamp" => text.replacen(' ', "T", 1),
        "date" => text.replace('/', "-"),
        _ => text.to_owned(),
    };
    let needs_no_escape = !respelled.contains(['"', '\'', '\\', '\n', '\r']);
    if needs_no_escape && is_well_typed(&respelled, datatype) {
        let quotes = if site.node.kind() == Kind::LongString { 3 } else { 1 };
        let inside = Span::new(site.span.start + quotes, site.span.end - quotes);
        fixes.push(fix(format!("Write {}", quote(&respelled)), [TextEdit::new(inside, respelled)]));
    }
    let family = FAMILIES.into_iter().find(|family| family.contains(&local)).unwrap_or(&[]);
    let mut others = family.iter().map(|other| format!("{}{other}", iris::XSD));
    if let Some(other) = others.find(|other| is_well_typed(&literal.text, other)) {
        let (written, edits) = respell(site, node.child(Field::Datatype)?, &other);
        fixes.push(
            fix(format!("Change the datatype to `{written}`"), edits)
                .assuming("the value is right"),
        );
    }
    Some(fixes)
}
