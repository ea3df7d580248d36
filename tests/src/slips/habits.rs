//! This table has the kinds of slip that people commit by habit, or bring from other languages.

use super::Slip;
use super::kinds::{Clues, Kind, Site, evident, open, slip};
use crate::tokens::{self, Token};

pub static HABITS: [Kind; 21] = [
    evident("`a` typed twice", |site| is(site, "a")?.after_typing("a ", &["twice"])),
    evident("dropped `a`", |site| {
        let follows_subject = site.before(2)?.text == "." && site.after(1)?.text.contains(':');
        replaced(is(site, "a").filter(|_| follows_subject)?, "", &["`a`"])
    }),
    evident("`:` for `;`", |site| replaced(line_end(site)?, ":", &["`;`"])),
    evident("`;` for `:`", |site| {
        let (prefix, local) = name(site)?;
        replaced(site, &format!("{prefix};{local}"), &["`:`"])
    }),
    evident("space after a prefix", |site| {
        let (prefix, local) = name(site)?;
        replaced(site, &format!("{prefix}: {local}"), &["space"])
    }),
    evident("letters of a prefix swapped", |site| {
        let (prefix, local) =
            name(site).filter(|(prefix, _)| prefix.len() > 2 && prefix.is_ascii())?;
        let swapped = [&prefix[..1], &prefix[2..3], &prefix[1..2], &prefix[3..]].concat();
        replaced(site, &format!("{swapped}:{local}"), &["prefix"])
    }),
    evident("dropped prefix", |site| replaced(site, name(site)?.1, &["`:`"])),
    evident("stray letter", |site| replaced(line_end(site)?, ";s", &["stray"])),
    evident("stray `>` after a name", |site| {
        let (prefix, local) = name(site)?;
        replaced(site, &format!("{prefix}:{local}>"), &["`>`"])
    }),
    evident("run of dropped `,`", |site| {
        let commas = [is(site, ",")?.token(), site.after(2).filter(|next| next.text == ",")?];
        let between = &site.text[commas[0].end()..commas[1].start];
        Some(slip(commas[0].start..commas[1].end(), &format!(" {between} "), &["`,`"]))
    }),
    evident("space at the end of an IRI", |site| {
        let iri = site.of_kind(tokens::Kind::Iri)?.token().text;
        replaced(site, &iri.replace('>', " >"), &["space"])
    }),
    evident("doubled quotes", |site| {
        replaced(site, &format!("\"\"{}\"\"", text(site)?), &["quote"])
    }),
    evident("inner quotes not escaped", |site| {
        let inside = text(site).filter(|inside| inside.contains("\\\""))?;
        replaced(site, &format!("\"{}\"", inside.replace("\\\"", "\"")), &["quote"])
    }),
    evident("backslashes not escaped", |site| {
        let inside = text(site).filter(|inside| inside.contains("\\\\"))?;
        replaced(site, &format!("\"{}\"", inside.replace("\\\\", "\\")), &["backslash"])
    }),
    evident("`\"\"\"` closed with one quote", |site| {
        let token = site.long_string()?.token();
        let clues = &["`\"\"\"`", "`'''`"];
        Some(Slip { anchor: token.start, ..slip(token.end() - 2..token.end(), "", clues) })
    }),
    evident("no quotes before a language", |site| {
        site.after(1).filter(|next| next.text.starts_with('@'))?;
        replaced(site, text(site)?, &["quotes"])
    }),
    evident("bare date", |site| {
        let datatype = site.after(2).filter(|datatype| datatype.text == "xsd:date")?;
        Some(slip(site.token().start..datatype.end(), text(site)?, &["date"]))
    }),
    evident("XML comment", |site| replaced(line_end(site)?, "; <!-- to do -->", &["comment"])),
    evident("`//` comment", |site| replaced(line_end(site)?, "; // to do", &["comment"])),
    open("merge conflict", |site| {
        let conflict = ";\n<<<<<<< HEAD\n=======\n    a [] ;\n>>>>>>> other";
        replaced(line_end(site)?, conflict, &["conflict"])
    }),
    open("unknown prefix", |site| {
        replaced(site, &format!("harbour:{}", name(site)?.1), &["prefix"])
    }),
];

fn is<'a, 'b>(site: &'a Site<'b>, text: &str) -> Option<&'a Site<'b>> {
    (site.token().text == text).then_some(site)
}

/// A `;` that ends its line.
fn line_end<'a, 'b>(site: &'a Site<'b>) -> Option<&'a Site<'b>> {
    is(site, ";").filter(|_| site.text[site.token().end()..].starts_with(['\n', '\r']))
}

/// The prefix and the local part of a prefixed name.
fn name<'a>(site: &Site<'a>) -> Option<(&'a str, &'a str)> {
    let parts = site.of_kind(tokens::Kind::Word)?.token().text.split_once(':');
    parts.filter(|(prefix, local)| *prefix != "_" && local.starts_with(char::is_alphabetic))
}

/// What stands between the double quotes of a short string, unless that is nothing.
fn text<'a>(site: &Site<'a>) -> Option<&'a str> {
    let inside = site.short_string()?.token().text.strip_prefix('"')?.strip_suffix('"')?;
    Some(inside).filter(|inside| !inside.is_empty())
}

fn replaced(site: &Site, new_text: &str, clues: Clues) -> Option<Slip> {
    let token: &Token = site.token();
    Some(slip(token.start..token.end(), new_text, clues))
}
