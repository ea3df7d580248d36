//! Hover shows what a name stands for, and the triples that the brackets around it expand to.

mod constraints;
mod listing;
mod name;
mod query_name;
mod shorthand;
#[cfg(test)]
mod tests;

use super::Context;
use super::common::markdown;
use super::common::term_display::Iris;
use crate::expand::Construct;
use crate::expand::{Mode, naming_of};
use crate::syntax::{Field, Kind, Node, Span};
use listing::Listing;
pub use name::heading;
pub use shorthand::shorthand_hover;

const RULE: &str = "\n\n---\n\n";

pub struct Hover {
    pub span: Span,
    pub markdown: String,
}

pub fn hover(context: &Context, offset: usize) -> Option<Hover> {
    if let Some(tree) = context.query() {
        let shorthand = shorthand_hover(tree, offset, context.settings.rules.mode);
        let both = [query_name::hover(context, tree, offset), shorthand].into_iter().flatten();
        return both.reduce(|name, shorthand| Hover {
            markdown: name.markdown + RULE + &shorthand.markdown,
            ..name
        });
    }
    let document = context.document();
    let segment = document.segment_for_cursor(offset);
    let parsed = document.parsed(segment);
    let node = parsed.tree.node_at(offset);
    let speller = Iris::Prefixed.speller(document, &parsed, offset).shortened();
    let construct = Construct::around(node);
    let name = parsed.expansion.name(node);
    let mut sections = Vec::new();
    sections.extend(name.map(|name| name::heading(context, name, speller)));
    sections.extend(constraints::constraints(context, &parsed, node));
    if naming_of(node).is_none() || construct.is_none() {
        sections.extend(name.and_then(|name| name::meaning(context, name, node.span(), speller)));
    }
    if let Some(construct) = &construct {
        let mode = context.settings.rules.mode;
        let mut listing = Listing::new(speller, mode);
        listing.add(document, segment, &parsed, |triple| construct.makes(triple));
        let mode = if mode == Mode::Rdf12 {
            String::new()
        } else {
            format!(" ({} reification)", mode.name())
        };
        sections.extend(listing.render(&format!("**{}**{mode}", title(construct.node))));
    } else if let Some(directive) =
        node.parent().filter(|_| matches!(node.field(), Field::Name | Field::Iri))
    {
        let iri = directive.child(Field::Iri).and_then(|iri| parsed.expansion.term(iri)?.as_iri());
        sections.extend(iri.map(|iri| markdown::code(&format!("<{iri}>"))));
    }
    let span = construct.filter(|_| name.is_none()).map_or(node, |construct| construct.node).span();
    (!sections.is_empty()).then(|| Hover { span, markdown: sections.join(RULE) })
}

fn title(construct: Node) -> &'static str {
    match construct.kind() {
        Kind::NamedNode => "Named node",
        Kind::NamedList => "Named list",
        Kind::NamedGraph => "Named graph",
        Kind::ReifiedTriple => "Reified triple",
        Kind::TripleTerm => "Triple term",
        Kind::Reifier => "Reifier",
        Kind::AnnotationBlock => "Annotation",
        Kind::Collection => "List",
        _ => "Blank node",
    }
}
