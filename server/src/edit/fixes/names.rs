//! Fixes that put one name in the place of another.

use super::{Site, fix};
use crate::document::Key;
use crate::edit::Spelling;
use crate::expand::{Scope, Speller, Term};
use crate::syntax::{Fix, Kind, Node, Span, TextEdit, quote};
use crate::vocabulary;

pub fn replace_term(site: &Site) -> Option<Vec<Fix>> {
    let iri = site.parsed.expansion.term(site.node)?.as_iri()?;
    let (own, local) = vocabulary::split(iri)?;
    let name = vocabulary::replacement(iri)?;
    let replacement = match name.split_once(':')? {
        // Schema.org has two namespaces, and the author's stays.
        (prefix, meant) if prefix == own.prefix => iri.strip_suffix(local)?.to_owned() + meant,
        _ => vocabulary::expand(name)?,
    };
    let (written, edits) = respell(site, site.node, &replacement);
    let fix = fix(format!("Write `{written}`"), edits);
    Some(vec![match vocabulary::lookup(iri) {
        Some(_) => fix.assuming("the data's readers know that term"),
        None => fix.sure_if(vocabulary::is_plain_typo(iri), "that term is meant"),
    }])
}

/// `iri`, written in the manner of `node`, and the edits that put it there.
pub fn respell(site: &Site, node: Node, iri: &str) -> (String, Vec<TextEdit>) {
    let (written, directive) = match node.kind() {
        Kind::Iri => (format!("<{iri}>"), None),
        _ => Spelling::at(site.context, node.span().start).spell(iri, node.prefix()),
    };
    let edits = directive.into_iter().chain([TextEdit::new(node.span(), &written)]).collect();
    (written, edits)
}

/// Replaces a blank node label everywhere, by an unused name under `:` or else under the base.
pub fn give_iri(site: &Site) -> Option<Vec<Fix>> {
    let (context, document) = (site.context, site.context.document());
    let blank = site.parsed.expansion.name(site.node)?;
    let Term::Blank(label) = blank else { return None };
    let scope = site.parsed.expansion.scope_at(site.span.start);
    let namespace = match scope.prefixes.declaration("").flatten() {
        Some(namespace) => namespace.to_string(),
        None => fragment_namespace(scope)?,
    };
    let is_free = |name: &Term| {
        context.files().all(|file| file.document.holders(Key::mention(name)).next().is_none())
    };
    let suffixes =
        std::iter::once(String::new()).chain((2..).map(|number: u32| number.to_string()));
    let name =
        suffixes.map(|suffix| Term::iri(&format!("{namespace}{label}{suffix}"))).find(is_free)?;
    let iri = oxiri::Iri::parse(name.as_iri()?).ok()?.into_inner();
    let spell = |scope: &Scope| {
        let written = Speller::turtle(&scope.prefixes, document.blank_prefix()).term(&name);
        match fragment_namespace(scope).and_then(|own| iri.strip_prefix(&own)) {
            Some(fragment) if written.starts_with('<') => format!("<#{fragment}>"),
            _ => written,
        }
    };
    let mut edits = Vec::new();
    for segment in document.holders(Key::mention(blank)) {
        context.cancel.check().ok()?;
        let parsed = document.parse_segment(segment);
        let places =
            parsed.names().filter(|(_, other)| *other == blank).map(|(node, _)| node.span());
        edits.extend(
            places.map(|span| TextEdit::new(span, spell(parsed.expansion.scope_at(span.start)))),
        );
    }
    Some(vec![
        fix(format!("Give it the IRI {}", quote(&spell(scope))), edits)
            .assuming("that name suits it"),
    ])
}

/// For `:deck#2`, which is valid as it stands, so that neither reading is sure.
pub fn join_or_part_comment(site: &Site) -> Option<Vec<Fix>> {
    let insert = |text| [TextEdit::new(Span::empty(site.span.end), text)];
    let join = fix("Write `\\#`", insert("\\")).assuming("the `#` is part of the name");
    let part = fix("Add a space", insert(" ")).assuming("the `#` starts a comment");
    Some(if site.written().starts_with("_:") { vec![part] } else { vec![join, part] })
}

/// What `<#>` stands for.
fn fragment_namespace(scope: &Scope) -> Option<String> {
    Some(format!("{}#", scope.base.as_ref()?.as_str().split('#').next()?))
}
