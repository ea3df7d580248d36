//! This module knows which texts the XSD datatypes and `rdf:JSON` allow, for lints and fixes. It is
//! more lenient than oxsdatatypes where that overflows, since XSD has no size limits.

use std::str::FromStr;

use oxsdatatypes as xsd;

use crate::expand::iris;
use crate::syntax::characters::{is_name_part, is_name_start};

/// True for a datatype that is not known. RDF does not trim white space.
pub fn is_well_typed(text: &str, datatype: &str) -> bool {
    let Some(local) = datatype.strip_prefix(iris::XSD) else {
        return datatype.strip_prefix(iris::RDF) != Some("JSON")
            || serde_json::from_str::<serde::de::IgnoredAny>(text).is_ok();
    };
    match local {
        "boolean" => matches!(text, "true" | "false" | "1" | "0"),
        "decimal" => is_decimal(text),
        "double" | "float" => is_floating(text),
        "date" => parses::<xsd::Date>(text),
        "time" => parses::<xsd::Time>(text),
        "dateTime" => parses::<xsd::DateTime>(text),
        "dateTimeStamp" => {
            parse::<xsd::DateTime>(text).is_some_and(|time| time.timezone_offset().is_some())
        }
        "gYear" => parses::<xsd::GYear>(text),
        "gYearMonth" => parses::<xsd::GYearMonth>(text),
        "gMonth" => parses::<xsd::GMonth>(text),
        // The library refuses `--02-29`, so it is read as a day of a leap year.
        "gMonthDay" => {
            text.strip_prefix("--").is_some_and(|day| parses::<xsd::Date>(&format!("2000-{day}")))
        }
        "gDay" => parses::<xsd::GDay>(text),
        "duration" => parses::<xsd::Duration>(text) && !text.ends_with('T'),
        "yearMonthDuration" => parses::<xsd::YearMonthDuration>(text) && !text.ends_with('T'),
        "dayTimeDuration" => parses::<xsd::DayTimeDuration>(text) && !text.ends_with('T'),
        "hexBinary" => {
            text.len().is_multiple_of(2) && text.bytes().all(|byte| byte.is_ascii_hexdigit())
        }
        "base64Binary" => is_base64(text),
        "normalizedString" => !text.contains(['\t', '\n', '\r']),
        "token" => is_token(text),
        "language" => is_language(text),
        "NMTOKEN" => !text.is_empty() && text.chars().all(is_in_xml_name),
        "Name" => is_xml_name(text),
        "NCName" => is_xml_name(text) && !text.contains(':'),
        _ => bounds(local).is_none_or(|(least, most)| {
            integer(text).is_some_and(|value| (least..=most).contains(&value))
        }),
    }
}

pub fn bounds(integer_type: &str) -> Option<(i128, i128)> {
    let signed = |bits: u32| (-(1 << (bits - 1)), (1 << (bits - 1)) - 1);
    let unsigned = |bits: u32| (0, (1 << bits) - 1);
    Some(match integer_type {
        "integer" => (i128::MIN, i128::MAX),
        "positiveInteger" => (1, i128::MAX),
        "nonNegativeInteger" => (0, i128::MAX),
        "nonPositiveInteger" => (i128::MIN, 0),
        "negativeInteger" => (i128::MIN, -1),
        "long" => signed(64),
        "int" => signed(32),
        "short" => signed(16),
        "byte" => signed(8),
        "unsignedLong" => unsigned(64),
        "unsignedInt" => unsigned(32),
        "unsignedShort" => unsigned(16),
        "unsignedByte" => unsigned(8),
        _ => return None,
    })
}

/// Saturated, since an integer may have any size.
fn integer(text: &str) -> Option<i128> {
    let digits = without_sign(text);
    let limit = if text.starts_with('-') { i128::MIN } else { i128::MAX };
    (!digits.is_empty() && is_digits(digits)).then(|| text.parse().unwrap_or(limit))
}

fn is_decimal(text: &str) -> bool {
    let number = without_sign(text);
    let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
    whole.len() + fraction.len() > 0 && is_digits(whole) && is_digits(fraction)
}

fn is_floating(text: &str) -> bool {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    text == "NaN"
        || without_sign(text) == "INF"
        || is_decimal(mantissa) && integer(exponent).is_some()
}

fn without_sign(text: &str) -> &str {
    text.strip_prefix(['+', '-']).unwrap_or(text)
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

fn parses<T: FromStr>(text: &str) -> bool {
    parse::<T>(text).is_some()
}

/// The library's numbers overflow where XSD's do not, so long ones lose their middle digits.
/// That keeps what matters in a year: a leading zero, and whether it is a leap year.
fn parse<T: FromStr>(text: &str) -> Option<T> {
    const KEPT: usize = 4;
    text.parse().ok().or_else(|| {
        let mut short = Vec::new();
        for run in
            text.as_bytes().chunk_by(|left, right| left.is_ascii_digit() && right.is_ascii_digit())
        {
            match run.len() > 2 * KEPT {
                true => short.extend([&run[..KEPT], &run[run.len() - KEPT..]].concat()),
                false => short.extend(run),
            }
        }
        str::from_utf8(&short).ok()?.parse().ok()
    })
}

fn is_base64(text: &str) -> bool {
    let packed = text.replace(' ', "");
    let data = packed.trim_end_matches('=');
    // The bits that padding leaves over must be zero.
    let is_end_valid = match packed.len() - data.len() {
        0 => true,
        1 => data.ends_with(|last| "AEIMQUYcgkosw048".contains(last)),
        2 => data.ends_with(['A', 'Q', 'g', 'w']),
        _ => false,
    };
    is_token(text)
        && is_end_valid
        && packed.len().is_multiple_of(4)
        && data.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'+' | b'/'))
}

fn is_token(text: &str) -> bool {
    !text.contains(['\t', '\n', '\r']) && !text.contains("  ") && text.trim_matches(' ') == text
}

fn is_language(text: &str) -> bool {
    text.split('-').enumerate().all(|(position, part)| {
        let is_allowed =
            |byte: u8| byte.is_ascii_alphabetic() || position > 0 && byte.is_ascii_digit();
        (1..=8).contains(&part.len()) && part.bytes().all(is_allowed)
    })
}

fn is_xml_name(text: &str) -> bool {
    text.starts_with(|first| is_name_start(first) || matches!(first, '_' | ':'))
        && text.chars().all(is_in_xml_name)
}

fn is_in_xml_name(character: char) -> bool {
    is_name_part(character) || matches!(character, '.' | ':')
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A datatype, texts that it has and texts that it lacks, with `|` between.
    #[rustfmt::skip]
    const SAMPLES: [(&str, &str, &str); 22] = [
        ("boolean", "true|0", "True|yes| 1|"),
        ("integer", "+007|-0|123456789012345678901234567890123456789012345", "1.0|1e3||-|+-1| 1|１"),
        ("byte", "-128|127", "128|-129|999999999999999999999999999999999999999999"),
        ("unsignedLong", "-0|18446744073709551615", "-1|18446744073709551616"),
        ("negativeInteger", "-1|-999999999999999999999999999999999999999999", "0|-0"),
        ("decimal", "1.|.5|-0.00000000000000000000000000000001", ".|1e3|1,5|INF|1.2.3"),
        ("double", "1|1.e-9999|.5E+3|+INF|-INF|NaN", "inf|Infinity|-NaN|1e|e1|1e1.5"),
        ("date", "2024-02-29|-0044-03-15Z|0000-01-01|123456789012345678902000-02-29+14:00", "2026-02-29|1900-02-29|2026-04-31|2026-1-01|26-01-01|02026-01-01|2026-01-01+14:01|2026-01-01T00:00:00"),
        ("time", "24:00:00|23:59:59.1234567890123456789012345Z", "24:00:01|12:00|12:00:60|12:00:00."),
        ("dateTime", "2026-03-14T09:30:00|2026-12-31T24:00:00-05:00", "2026-03-14|2026-03-14 09:30:00|2026-03-14T09:30:00+0100"),
        ("dateTimeStamp", "2026-03-14T09:30:00Z", "2026-03-14T09:30:00"),
        ("gYear", "2026|-0001", "26|2026-03"),
        ("gYearMonth", "2026-03", "2026-13"),
        ("gMonthDay", "--02-29|--12-31", "--02-30|02-28"),
        ("duration", "P1Y2M3DT4H5M6.7S|-PT0S|P99999999999999999999999Y", "P|PT|P1DT|P1W|1D|P1.5Y|P1M1Y|P-1D"),
        ("dayTimeDuration", "P1DT1M", "P1M"),
        ("hexBinary", "|0aFF", "0|0g"),
        ("base64Binary", "|YQ==|YWI=|YW Jj", "YQ|YR==|YWJ=|====|Y=Q=| YQ=="),
        ("token", "|a b", " a|a  b|a\nb"),
        ("language", "en|de-1996", "|en_GB|1en|en-"),
        ("NCName", "_a.b-c|é", "1a|a:b|"),
        ("anyURI", "|not an IRI", ""),
    ];

    #[test]
    fn lexical_spaces() {
        let mut wrong = Vec::new();
        for (local, valid, invalid) in SAMPLES {
            let is_valid = |text: &&str| is_well_typed(text, &format!("{}{local}", iris::XSD));
            let refused = valid.split('|').filter(|text| !is_valid(text));
            let taken = invalid.split('|').filter(|text| !invalid.is_empty() && is_valid(text));
            wrong.extend(refused.chain(taken).map(|text| (local, text)));
        }
        assert_eq!(wrong, []);
    }

    #[test]
    fn json_of_any_depth_and_size() {
        let is_json = |text: &str| is_well_typed(text, &format!("{}JSON", iris::RDF));
        assert!(is_json(&("[".repeat(100_000) + &"]".repeat(100_000))));
        assert!(is_json(r#" {"a": [1e999, null]} "#));
        assert!(!["", "{a: 1}", "[1,]", "1 2"].into_iter().any(is_json));
    }
}
