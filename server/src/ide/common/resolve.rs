//! Completion and rename resolve names here that broken text keeps from the expander.

use oxiri::IriRef;

use crate::expand::{Scope, Term, iris};
use crate::vocabulary;

/// The term for a name as it is written. A common prefix need not be declared yet.
pub fn resolve(written: &str, scope: &Scope) -> Option<Term> {
    if let Some(reference) = written.strip_prefix('<') {
        let reference = IriRef::parse(reference.strip_suffix('>')?).ok()?;
        return match &scope.base {
            Some(base) => Some(Term::iri(base.resolve(&reference).ok()?.as_str())),
            None => Some(Term::iri(reference.as_str())),
        };
    }
    let iri = match written.split_once(':') {
        None => (written == "a").then(|| iris::TYPE.to_owned())?,
        Some(("_", label)) => return Some(Term::Blank(label.into())),
        Some((prefix, local)) => match scope.prefixes.declaration(prefix) {
            Some(namespace) => format!("{}{}", namespace?, local.replace('\\', "")),
            None => vocabulary::expand(written)?,
        },
    };
    Some(Term::iri(&iri))
}
