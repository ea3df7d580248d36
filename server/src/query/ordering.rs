//! This module gives each term a sort key, for `ORDER BY`, `MIN` and `MAX`. The order agrees with
//! `<` wherever that has an answer. Where it has none, as between a month and 30 days, the keys
//! still give a total order, which a sort needs.

use oxrdf::{Literal, Term};
use oxsdatatypes::{DateTime, Duration};
use spareval::ExpressionTerm;

use super::numbers::Number;

/// One of the four moments from which XML Schema measures durations to compare them.
const REFERENCE_MOMENT: &str = "1696-09-01T00:00:00Z";
/// Ends a part of a key, and sorts before any text.
const END: &str = "\0\0";

/// A text that sorts as the term does. Its first letter is the term's kind.
pub fn sort_key(term: &Term) -> String {
    match term {
        Term::BlankNode(node) => format!("a{}", node.as_str()),
        Term::NamedNode(node) => format!("b{}", node.as_str()),
        Term::Literal(literal) => value_key(literal).unwrap_or_else(|| text_key(literal)),
        Term::Triple(triple) => {
            let subject = sort_key(&triple.subject.clone().into());
            let (predicate, object) = (triple.predicate.as_str(), sort_key(&triple.object));
            format!("z{subject}{END}{predicate}{END}{object}")
        }
    }
}

fn text_key(literal: &Literal) -> String {
    let text = literal.value().replace('\0', "\0\u{1}");
    let (datatype, language) =
        (literal.datatype().as_str(), literal.language().unwrap_or_default());
    let direction = literal.direction().map(|direction| direction.to_string()).unwrap_or_default();
    format!("y{text}{END}{datatype} {language} {direction}")
}

fn value_key(literal: &Literal) -> Option<String> {
    use ExpressionTerm::*;
    if let Some(number) = Number::of(literal) {
        return Some(format!("c{}", number.sort_key()));
    }
    let (start, zone) = split_time_zone(literal.value());
    // What a value leaves out is filled in from 1972, which is a leap year.
    let moment = |complete: String| format!("{complete}{zone}").parse::<DateTime>().ok();
    let day = |date: String| moment(format!("{date}T00:00:00"));
    let reference = || REFERENCE_MOMENT.parse::<DateTime>().ok();
    let after = |duration: Duration| reference()?.checked_add_duration(duration);
    let (kind, moment) = match ExpressionTerm::from(Term::from(literal.clone())) {
        BooleanLiteral(value) => return Some(format!("d{value}")),
        DateTimeLiteral(_) => ('e', moment(start.to_owned())),
        DateLiteral(_) => ('f', day(start.to_owned())),
        TimeLiteral(_) => {
            ('g', moment(format!("1972-12-31T{}", start.replace("24:00:00", "00:00:00"))))
        }
        GYearLiteral(_) => ('h', day(format!("{start}-01-01"))),
        GYearMonthLiteral(_) => ('i', day(format!("{start}-01"))),
        GMonthLiteral(_) => ('j', day(format!("1972{}-01", start.get(1..)?))),
        GMonthDayLiteral(_) => ('k', day(format!("1972{}", start.get(1..)?))),
        GDayLiteral(_) => ('l', day(format!("1972-12{}", start.get(2..)?))),
        DurationLiteral(value) => ('m', after(value)),
        YearMonthDurationLiteral(value) => ('m', after(value.into())),
        DayTimeDurationLiteral(value) => ('m', after(value.into())),
        _ => return None,
    };
    let seconds = moment?.checked_sub(reference()?)?.as_seconds().to_string();
    Some(format!("{kind}{}", Number::Exact(&seconds).sort_key()))
}

/// A time without a zone is sorted as if it were in UTC.
fn split_time_zone(text: &str) -> (&str, &str) {
    match text.as_bytes() {
        [.., b'Z'] => text.split_at(text.len() - 1),
        [start @ .., b'+' | b'-', _, _, b':', _, _] => text.split_at(start.len()),
        _ => (text, "Z"),
    }
}
