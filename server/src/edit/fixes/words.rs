//! These fixes are for slips such as a bare word, which the parser cannot settle, since it knows
//! neither the prefixes nor the names in use.

use super::evidence::{exists, is_class, prefixes_having};
use super::site::Site;
use crate::edit::Spelling;
use crate::expand::{iris, spell_local};
use crate::lint::is_well_typed;
use crate::syntax::{Field, Fix, Kind, Span, TextEdit, bare_value, quote, takes_text};

const MOST_CHOICES: usize = 3;

/// Makes the word a name that exists, a name with its colon, or a string.
pub fn mend_bare_word(site: &Site) -> Option<Vec<Fix>> {
    let word = site.written();
    if bare_value(&word).is_some() && matches!(site.node.field(), Field::Object | Field::Item) {
        return mend_foreign_term(site);
    }
    // A word that the parser has not read as a term keeps the fixes of its repair.
    if site.node.kind() != Kind::Hole || site.node.span() != site.span {
        return None;
    }
    let (mut known, mut unknown) = (Vec::new(), Vec::new());
    for (name, namespace) in site.prefixes().iter().filter(|(name, _)| !name.is_empty()) {
        let Some(rest) = word.strip_prefix(name) else { continue };
        let local = rest.strip_prefix(['.', '-']).unwrap_or(rest);
        let list = if exists(site.context, &format!("{namespace}{local}")) {
            &mut known
        } else {
            &mut unknown
        };
        list.push((name, local));
    }
    unknown.reverse();
    known.extend(
        prefixes_having(site.context, site.prefixes(), &word)
            .into_iter()
            .map(|(name, _)| (name, word.as_str())),
    );
    unknown.extend(word.strip_prefix('_').map(|label| ("_", label)));
    unknown.extend(site.prefixes().declaration("").map(|_| ("", word.as_str())));
    unknown.retain(|name| !known.contains(name));

    let predicate = site.node.parent().and_then(|property| property.child(Field::Predicate));
    let is_object = site.node.field() == Field::Object;
    let is_text = is_object && predicate.is_some_and(|predicate| takes_text(predicate.text()));
    let write = |&(prefix, local): &(&str, &str), is_evident: bool| {
        let name = format!("{prefix}:{}", spell_local(local)?);
        let fix = Fix::sure(format!("Write {}", quote(&name)), [TextEdit::new(site.span, name)]);
        Some(fix.sure_if(is_evident && !is_text, "it is that name"))
    };
    // In `exPump`, the capital shows where the prefix ends.
    let shows_cut = |&(prefix, local): &(&str, &str)| {
        let is_built_in = site
            .prefixes()
            .declaration(prefix)
            .flatten()
            .filter(|iri| crate::vocabulary::is_in_complete(iri));
        prefix.len() > 1 && local.starts_with(char::is_uppercase) && is_built_in.is_none()
    };
    let is_only_cut =
        known.is_empty() && unknown.iter().filter(|name| shows_cut(name)).count() == 1;
    let names = (known.iter().filter_map(|name| write(name, known.len() == 1)))
        .chain(unknown.iter().filter_map(|name| write(name, is_only_cut && shows_cut(name))));
    let mut fixes: Vec<Fix> = names.take(MOST_CHOICES).collect();
    if is_object && !word.contains(['"', '\\']) {
        let quoted = Fix::sure("Add quotes", [TextEdit::new(site.span, format!("\"{word}\""))]);
        let is_evident =
            is_text && known.is_empty() && unknown.iter().all(|(prefix, _)| prefix.is_empty());
        fixes.insert(
            if is_text { 0 } else { fixes.len() },
            quoted.sure_if(is_evident, "it is text"),
        );
    }
    Some(fixes)
}

/// Writes N3's `=`, a bare date or `NaN` as Turtle does, with a directive if that needs one.
pub fn mend_foreign_term(site: &Site) -> Option<Vec<Fix>> {
    let written = site.written();
    let (before, iri, is_evident, assumption) = if written == "=" {
        let object = site.node.parent()?.child(Field::Object)?;
        let is_literal =
            site.parsed.expansion.term(object).is_some_and(|term| term.as_literal().is_some());
        (String::new(), format!("{}sameAs", iris::OWL), !is_literal, "both are the same thing")
    } else {
        let (lexical, datatype) = bare_value(&written)?;
        let datatype = format!("{}{datatype}", iris::XSD);
        let is_valid = is_well_typed(lexical, &datatype);
        (format!("\"{lexical}\"^^"), datatype, is_valid, "the value is right")
    };
    let (name, directive) = Spelling::at(site.context, site.span.start).spell(&iri, None);
    let term = before + &name;
    // `=` needs no space around it, but a name does.
    let text = site.context.document().text();
    let pad = |offset: Option<usize>| {
        let byte = offset.and_then(|offset| text.get_byte(offset));
        if written == "=" && byte.is_some_and(|byte| !byte.is_ascii_whitespace()) {
            " "
        } else {
            ""
        }
    };
    let padded =
        format!("{}{term}{}", pad(site.span.start.checked_sub(1)), pad(Some(site.span.end)));
    let edits = directive.into_iter().chain([TextEdit::new(site.span, padded)]);
    Some(vec![Fix::sure(format!("Write `{term}`"), edits).sure_if(is_evident, assumption)])
}

/// For a capitalised name that follows its subject directly.
pub fn add_type_keyword(site: &Site) -> Option<Vec<Fix>> {
    let class = site.parsed.tree.node_at(site.span.start + site.span.len() / 2);
    let iri = site.parsed.expansion.term(class).filter(|_| !site.span.is_empty())?.as_iri()?;
    let fix = Fix::sure("Add `a`", [TextEdit::new(Span::empty(site.span.start), "a ")]);
    Some(vec![fix.sure_if(is_class(site.context, iri), "it is the subject's type")])
}

/// Joins a statement without a subject to the one above it.
pub fn continue_statement(site: &Site) -> Option<Vec<Fix>> {
    let document = site.context.document();
    let own = document.segment_at(site.span.start);
    let (kind, end) = [own, own.saturating_sub(1)].into_iter().find_map(|segment| {
        let parsed = document.parsed(segment);
        let units = parsed.tree.root().children();
        let above = units.take_while(|unit| unit.span().end <= site.span.start).last()?;
        Some((above.kind(), above.span().end))
    })?;
    let dot = Span::new(end.checked_sub(1)?, end);
    let is_outermost = !site
        .node
        .ancestors()
        .any(|node| matches!(node.kind(), Kind::TripleTerm | Kind::ReifiedTriple));
    (kind == Kind::Statement && is_outermost && document.text().byte(dot.start) == b'.').then(
        || {
            let fix = Fix::sure("End the statement above with `;`", [TextEdit::new(dot, ";")]);
            vec![fix.assuming("this is about its subject")]
        },
    )
}
