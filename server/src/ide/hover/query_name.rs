//! This writes hover's text for a name in a query: what the data says of it, and where.

use super::{Hover, name};
use crate::expand::Speller;
use crate::ide::Context;
use crate::ide::common::markdown;
use crate::ide::common::occurrences::{describing_statements, naming_places};
use crate::ide::common::query_names::QueryNames;
use crate::sparql::{Kind, QueryTree};

pub fn hover(context: &Context, tree: &QueryTree, offset: usize) -> Option<Hover> {
    let (node, names) = (tree.node_at(offset), QueryNames::new(context));
    // A cursor just after a name is on it, unless a bracket is there.
    let node = if node.is_leaf() { node } else { tree.token_at(offset)? };
    let Some(term) = names.term(node) else {
        let directive = node.parent().filter(|unit| unit.kind() == Kind::PrefixDecl)?;
        let iri = directive.child(Kind::Iri)?.iri()?;
        return Some(Hover { span: node.span(), markdown: markdown::code(&format!("<{iri}>")) });
    };
    let scope = names.scope_for(node);
    let speller = Speller::turtle(scope.prefixes.with_implied(), context.document().blank_prefix())
        .shortened();
    let place = naming_places(context, &term).chain(describing_statements(context, &term)).next();
    let source = place.map(|place| {
        let line = place.file.document.line_number(place.span.start);
        format!("Described on line {line} of {}", markdown::code(&place.file.name()))
    });
    let heading = Some(name::heading(context, &term, speller));
    let parts = [heading, name::meaning(context, &term, node.span(), speller), source];
    Some(Hover {
        span: node.span(),
        markdown: Vec::from_iter(parts.into_iter().flatten()).join("\n\n"),
    })
}
