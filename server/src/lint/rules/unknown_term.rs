use crate::lint::position_of;
use crate::lint::prelude::*;
use crate::vocabulary::Position;

declare_lint! {
    /// A built-in vocabulary has no such term.
    ///
    /// This is for the eleven [vocabularies](completion.md#vocabularies) that are known in full. A
    /// file that gives the term an `rdfs:label` is taken to define it, and gets no warning; that is
    /// also the way to use a term that is newer than turtle12.
    ///
    /// The suggestion goes by spelling, by the words of the name (`prov:wasDerivedFrom` for
    /// `prov:derivedFrom`), by whether a property, a class or a datatype belongs there, and by
    /// related vocabularies (`rdfs:subClassOf` for `owl:subClass`).
    ///
    /// Quick fix: writes the likely term.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
    /// :ferry rdfs:lable "Ferry" .
    /// ```
    UnknownTerm, "unknown-term", Warning
}

impl Lint for UnknownTerm {
    fn rejects_term(iri: &str, info: Option<&TermInfo>) -> bool {
        info.is_none() && vocabulary::is_unknown(iri)
    }

    fn message(context: &MessageContext) -> String {
        let title = vocabulary::split(context.detail.text()).map_or("", |(own, _)| own.title);
        let guess = replacement_name(context).map(|name| format!("; did you mean `{name}`?"));
        format!("{} is not a term of {title}{}", quote(context.written), guess.unwrap_or_default())
    }

    fn fixes(site: &FixSite) -> Option<Vec<Fix>> {
        let iri = site.expansion.term(site.node)?.as_iri()?;
        let is_typo = vocabulary::is_plain_typo(iri, position_of(site.node, site.expansion));
        Some(vec![write_replacement(site)?.sure_if(is_typo, "that term is meant")])
    }
}

/// The term to write instead, with the author's prefix, if it is in the same vocabulary.
pub fn replacement_name(context: &MessageContext) -> Option<String> {
    let iri = context.detail.text();
    let position = if let Detail::Term(_, own) = context.detail { *own } else { Position::Any };
    let (usual, local) = vocabulary::replacement(iri, position)?.split_once(':')?;
    let is_same = vocabulary::split(iri)?.0.prefix == usual;
    let written = context.written.split_once(':').map(|(prefix, _)| prefix);
    let prefix = written.filter(|prefix| is_same && !prefix.starts_with('<')).unwrap_or(usual);
    Some(format!("{prefix}:{local}"))
}

pub fn write_replacement(site: &FixSite) -> Option<Fix> {
    let iri = site.expansion.term(site.node)?.as_iri()?;
    let (own, local) = vocabulary::split(iri)?;
    let name = vocabulary::replacement(iri, position_of(site.node, site.expansion))?;
    let replacement = match name.split_once(':')? {
        // Schema.org has two namespaces, and the author's stays.
        (prefix, meant) if prefix == own.prefix => iri.strip_suffix(local)?.to_owned() + meant,
        _ => vocabulary::expand(name)?,
    };
    let (written, edits) = site.file.respell(site.node, &replacement);
    Some(Fix::sure(format!("Write `{written}`"), edits))
}
