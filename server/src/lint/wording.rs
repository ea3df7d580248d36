//! Puts a finding into words.

use super::facts::PARTS;
use super::lexical::bounds;
use super::{Detail, FactKey, Finding};
use crate::expand::iris;
use crate::syntax::{Code, printable, quote};
use crate::vocabulary;

/// What the words need from outside the finding.
pub struct Surroundings<'a> {
    /// The text of the finding's span, or enough of it to quote.
    pub written: &'a str,
    /// The line of what the finding repeats, from 1.
    pub earlier_line: usize,
    /// The name of another file that claims a key.
    pub other_file: &'a dyn Fn(FactKey) -> Option<String>,
}

impl Finding {
    /// The message and its code. What one file alone lacks may turn out to be in another.
    pub fn worded(&self, surroundings: &Surroundings) -> (Code, String) {
        let (written, line) = (quote(surroundings.written), surroundings.earlier_line);
        let about = match &self.detail {
            Detail::Lacks(key, lacks) => return incomplete(*key, *lacks, surroundings),
            Detail::Topic(text) | Detail::Iri(text) => &**text,
            _ => "",
        };
        let message = match self.code {
            Code::UnusedPrefix => format!("the prefix {written} is not used"),
            Code::RedefinedPrefix => {
                format!("the prefix {written} stood for {} until here", namespace(about))
            }
            Code::MistypedNamespace => {
                format!("this is not the usual namespace; did you mean {}?", namespace(about))
            }
            Code::UnknownTerm => {
                let title = vocabulary::split(about).map_or("", |(vocabulary, _)| vocabulary.title);
                let guess = replacement(about, surroundings)
                    .map(|name| format!("; did you mean `{name}`?"));
                format!("{written} is not a term of {title}{}", guess.unwrap_or_default())
            }
            Code::DeprecatedTerm => {
                let advice = replacement(about, surroundings).map(|name| format!("; use `{name}`"));
                format!("{written} is deprecated{}", advice.unwrap_or_default())
            }
            Code::IllTypedLiteral => match about.strip_prefix(iris::XSD) {
                Some(local) => format!("{written} is not a valid `xsd:{local}`{}", guidance(local)),
                None => format!("{written} is not valid JSON"),
            },
            Code::DuplicateTriple => format!("this triple is already stated on line {line}"),
            Code::RedefinedList => format!("{written} already names a list on line {line}"),
            Code::OverspecifiedReification => format!(
                "this reification has another value for this property on line {line}, \
                 but it can describe only one triple"
            ),
            Code::AmbiguousReifier => format!(
                "this reifier has another triple on line {line}, \
                 and the classic mode cannot tell their parts apart"
            ),
            Code::ReifiesNonTriple => {
                format!("`rdf:reifies` needs a triple term `<<( … )>>`, not {written}")
            }
            Code::UnknownVersion => {
                format!(
                    "{written} is not a known version; use `\"1.2\"`, `\"1.2-basic\"` or `\"1.1\"`"
                )
            }
            Code::VersionMismatch => {
                format!("{written} needs version 1.2, but the version here is {about}")
            }
            Code::CommentTouchesName => format!(
                "the `#` after {written} starts a comment, so the rest of the line is not read"
            ),
            other => other.summary().to_owned(),
        };
        (self.code, message)
    }
}

fn incomplete(key: FactKey, lacks: [bool; 3], surroundings: &Surroundings) -> (Code, String) {
    let (mut elsewhere, mut nowhere) = (Vec::new(), Vec::new());
    let names = ["`rdf:subject`", "`rdf:predicate`", "`rdf:object`"];
    for position in (0..3).filter(|&position| lacks[position]) {
        let part = Some(key.with(PARTS[position])).filter(|part| part.is_shared_part());
        match part.and_then(surroundings.other_file) {
            Some(file) => elsewhere.push(format!("{} is in {}", names[position], printable(&file))),
            None => nowhere.push(names[position]),
        }
    }
    if elsewhere.is_empty() {
        let message = format!("this reification has no {}", nowhere.join(" and no "));
        return (Code::UnderspecifiedReification, message);
    }
    elsewhere.extend(nowhere.iter().map(|name| format!("{name} is missing")));
    let message = format!("this reification is split across files: {}", elsewhere.join(", and "));
    (Code::SplitReification, message)
}

/// With the author's prefix, if it is in the same vocabulary.
fn replacement(iri: &str, surroundings: &Surroundings) -> Option<String> {
    let (usual, local) = vocabulary::replacement(iri)?.split_once(':')?;
    let is_same = vocabulary::split(iri)?.0.prefix == usual;
    let written = surroundings.written.split_once(':').map(|(prefix, _)| prefix);
    let prefix = written.filter(|prefix| is_same && !prefix.starts_with('<')).unwrap_or(usual);
    Some(format!("{prefix}:{local}"))
}

/// In full, since namespaces often differ only at the end.
fn namespace(iri: &str) -> String {
    format!("`<{}>`", printable(iri))
}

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
