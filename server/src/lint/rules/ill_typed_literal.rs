use crate::lint::lexical::{bounds, is_well_typed};
use crate::lint::prelude::*;

declare_lint! {
    /// A literal is not a value of its datatype.
    ///
    /// This covers `rdf:JSON` and the XSD numbers, booleans, dates, times, durations, binary types,
    /// tokens and names. White space counts, as it does in RDF.
    ///
    /// Quick fix: respells the value, or changes the datatype.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
    /// :ferry :launched "2026-02-30"^^xsd:date .
    /// ```
    IllTypedLiteral, "ill-typed-literal", Warning
}

impl Lint for IllTypedLiteral {
    fn check_node(checker: &mut Checker, node: Node) {
        if node.kind() == Kind::Literal
            && let Some(Term::Literal(literal)) = checker.input.expansion.term(node)
            && let Some(datatype) = &literal.datatype
            && !is_well_typed(&literal.text, datatype)
        {
            let value = node.child(Field::Value).unwrap_or(node);
            checker.report(Self::CODE, value.span(), Detail::Iri(datatype.clone()));
        }
    }

    fn message(context: &MessageContext) -> String {
        let written = quote(context.written);
        match context.detail.text().strip_prefix(iris::XSD) {
            Some(local) => format!("{written} is not a valid `xsd:{local}`{}", guidance(local)),
            None => format!("{written} is not valid JSON"),
        }
    }

    /// Another spelling of the same value, or another datatype for the same text.
    fn fixes(site: &FixSite) -> Option<Vec<Fix>> {
        let node = site.node.parent()?;
        let literal = site.expansion.term(node)?.as_literal()?;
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
            fixes.push(Fix::sure(
                format!("Write {}", quote(&respelled)),
                [TextEdit::new(inside, respelled)],
            ));
        }
        let family = FAMILIES.into_iter().find(|family| family.contains(&local)).unwrap_or(&[]);
        let mut others = family.iter().map(|other| format!("{}{other}", iris::XSD));
        if let Some(other) = others.find(|other| is_well_typed(&literal.text, other)) {
            let (written, edits) = site.file.respell(node.child(Field::Datatype)?, &other);
            fixes.push(
                Fix::sure(format!("Change the datatype to `{written}`"), edits)
                    .assuming("the value is right"),
            );
        }
        Some(fixes)
    }
}

/// A datatype is only ever swapped for the first of its family that fits.
#[rustfmt::skip]
const FAMILIES: [&[&str]; 3] = [
    &["dateTime", "date", "gYearMonth", "gYear", "time", "dateTimeStamp"],
    &["duration", "dayTimeDuration", "yearMonthDuration"],
    &["integer", "decimal", "double", "long", "int", "short", "byte", "nonNegativeInteger",
      "positiveInteger", "nonPositiveInteger", "negativeInteger", "unsignedLong", "unsignedInt",
      "unsignedShort", "unsignedByte"],
];

fn guidance(xsd_type: &str) -> String {
    let example = match (xsd_type, bounds(xsd_type)) {
        (_, Some((i128::MIN, i128::MAX))) => "-42",
        (_, Some((i128::MIN, most))) => return format!(", a whole number up to {most}"),
        (_, Some((least, i128::MAX))) => return format!(", a whole number from {least} up"),
        (_, Some((least, most))) => return format!(", a whole number from {least} to {most}"),
        ("boolean", _) => return ", which is `true`, `false`, `1` or `0`".to_owned(),
        ("decimal", _) => "-2.50",
        ("double" | "float", _) => "-2.5e3",
        ("date", _) => "2026-03-14",
        ("time", _) => "09:30:00",
        ("dateTime", _) => "2026-03-14T09:30:00",
        ("dateTimeStamp", _) => "2026-03-14T09:30:00Z",
        ("gYear", _) => "2026",
        ("gYearMonth", _) => "2026-03",
        ("gMonth", _) => "--03",
        ("gMonthDay", _) => "--03-14",
        ("gDay", _) => "---14",
        ("duration" | "dayTimeDuration", _) => "P2DT30M",
        ("yearMonthDuration", _) => "P1Y6M",
        _ => return String::new(),
    };
    format!(", such as `{example}`")
}
