//! This reads what the user typed as a new name. An error is the reason to refuse it.

use oxiri::{Iri, IriRef};

use super::respell::Written;
use crate::expand::{Scope, Term, local_name};
use crate::syntax::characters::{
    describe, is_label_start, is_local_escape, is_name_part, is_name_start,
};
use crate::syntax::{printable, quote};

const EMPTY: &str = "the new name is empty";

/// `<iri>`, `prefix:local`, an IRI without brackets, or a new local name for `old` at `node`.
pub fn iri(typed: &str, old: &str, node: Written, scope: &Scope) -> Result<Term, String> {
    let invalid = |error: oxiri::IriParseError| {
        format!("{} is not a valid IRI: {}", quote(typed), printable(&error.to_string()))
    };
    let namespace = |prefix| scope.prefixes.declaration(prefix).flatten();
    let iri = if let Some(rest) = typed.strip_prefix('<') {
        let written =
            rest.strip_suffix('>').ok_or_else(|| format!("{} has no closing `>`", quote(typed)))?;
        let reference = IriRef::parse(written).map_err(invalid)?;
        match scope.base.as_ref().filter(|_| !reference.is_absolute()) {
            Some(base) => base.resolve(&reference).map_err(invalid)?.into_inner(),
            None => written.to_owned(),
        }
    } else if let Some((prefix, local)) = typed.split_once(':') {
        match namespace(prefix) {
            _ if prefix == "_" => return Err("an IRI cannot become a blank node label".to_owned()),
            _ if local.starts_with("//") => typed.to_owned(),
            Some(namespace) => format!("{namespace}{}", unescape(local)),
            None if prefix == "urn" => typed.to_owned(),
            None => {
                let prefix = quote(&typed[..=prefix.len()]);
                return Err(format!(
                    "the prefix {prefix} is not declared; write a full IRI in `< >`"
                ));
            }
        }
    } else if typed.is_empty() {
        return Err(EMPTY.to_owned());
    } else {
        let kept = node.prefix().and_then(namespace);
        let kept = kept.map_or(&old[..old.len() - local_name(old).len()], |namespace| namespace);
        format!("{kept}{}", unescape(typed))
    };
    Iri::parse(iri.as_str()).map_err(invalid)?;
    Ok(Term::iri(&iri))
}

/// With or without `_:`.
pub fn label(typed: &str) -> Result<Term, String> {
    let label = typed.strip_prefix("_:").unwrap_or(typed);
    check_word(label, "a blank node label", is_label_start)?;
    Ok(Term::Blank(label.into()))
}

/// With or without its colon, which alone is the empty prefix.
pub fn prefix(typed: &str) -> Result<&str, String> {
    let prefix = typed.strip_suffix(':').unwrap_or(typed);
    if typed != ":" {
        check_word(prefix, "a prefix", is_name_start)?;
    }
    Ok(prefix)
}

fn check_word(word: &str, what: &str, may_start: fn(char) -> bool) -> Result<(), String> {
    let first = word.chars().next().ok_or(EMPTY)?;
    match word.chars().find(|&character| character != '.' && !is_name_part(character)) {
        Some(stray) => Err(format!("{what} cannot hold {}", describe(stray))),
        None if !may_start(first) => Err(format!("{what} cannot start with {}", describe(first))),
        None if word.ends_with('.') => Err(format!("{what} cannot end with `.`")),
        None => Ok(()),
    }
}

/// A backslash that escapes nothing stays, and makes the IRI invalid.
fn unescape(local: &str) -> String {
    let is_escape = |offset: usize| local[offset + 1..].starts_with(is_local_escape);
    let kept =
        local.char_indices().filter(|&(offset, character)| character != '\\' || !is_escape(offset));
    kept.map(|(_, character)| character).collect()
}
