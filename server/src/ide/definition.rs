//! Go to definition leads to where a name is given to a node or a reifier. Without such a place it
//! leads to the statements about the name, and then to the directive of its prefix.

use super::common::occurrences::{declaration, describing_statements, naming_places};
use super::common::query_names::{Local, QueryNames, prefix_span};
use super::{Context, Location};
use crate::expand::naming_of;
use crate::sparql::Node;

pub fn definition(context: &Context, offset: usize) -> Vec<Location> {
    if let Some(tree) = context.query() {
        return tree.token_at(offset).map_or(Vec::new(), |node| in_query(context, node, offset));
    }
    let parsed = context.document().parsed_at(offset);
    let node = parsed.tree.node_at(offset);
    let colon = node.prefix().map(|prefix| node.span().start + prefix.len());
    let is_on_prefix = colon.is_some_and(|colon| offset < colon);
    let mut found = Vec::new();
    if let Some(name) = parsed.expansion.name(node).filter(|_| !is_on_prefix) {
        let is_naming = naming_of(node).is_some();
        found = if is_naming { Vec::new() } else { naming_places(context, name).collect() };
        if found.is_empty() {
            found = describing_statements(context, name).collect();
        }
        if found.is_empty() && is_naming {
            found = naming_places(context, name).collect();
        }
    }
    if found.is_empty() && colon.is_some_and(|colon| offset <= colon) {
        let directive =
            node.prefix().and_then(|prefix| declaration(context.document(), prefix, offset));
        found.extend(directive.map(|span| Location { file: context.file.clone(), span }));
    }
    found
}

/// A name leads to the data, and a variable to where it gets its value.
fn in_query(context: &Context, node: Node, offset: usize) -> Vec<Location> {
    let here = |local: Local| {
        let span = local.definition()?.span();
        Some(vec![Location { file: context.file.clone(), span }])
    };
    let in_data = || {
        let name = QueryNames::new(context).term(node)?;
        let named = Vec::from_iter(naming_places(context, &name));
        Some(if named.is_empty() { describing_statements(context, &name).collect() } else { named })
    };
    let local =
        Local::of(node).or((offset + 1 < prefix_span(node).end).then_some(Local::Prefix(node)));
    local.and_then(here).or_else(in_data).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use crate::testing::{fixture, underline};

    fn check(source: &str) -> String {
        let (context, cursor) = fixture(source);
        let places = super::definition(&context, cursor).into_iter();
        places
            .map(|place| {
                format!("{}\n{}\n", place.file.url, underline(&place.file.document, place.span))
            })
            .collect()
    }

    #[test]
    fn use_goes_to_every_naming_place() {
        assert_snapshot!(check(
            ":a :b [ :n => :p 1 ] .\n:a :b :c ~ <http://example.org/n> .\n:n { :a :b :c }\n:n :p 2 .\n:x :y :$0n ."
        ));
    }

    #[test]
    fn use_of_an_unnamed_node_goes_to_its_statements_in_all_files() {
        assert_snapshot!(check(":n :p 1 .\n:x :y :$0n .\n#- other.ttl\n:n :p 2 ."));
    }

    #[test]
    fn naming_place_goes_to_the_describing_statements() {
        assert_snapshot!(check("<< :$0r | :a :b :c >> .\n:r :by :me ."));
    }

    #[test]
    fn blank_label_stays_in_its_file() {
        assert_snapshot!(check("_:n :p 1 .\n:x :y _:$0n .\n#- other.ttl\n_:n :p 2 ."));
    }

    #[test]
    fn prefix_goes_to_the_directive_in_force() {
        assert_snapshot!(check("PREFIX ex: <a:>\nPREFIX ex: <b:>\ne$0x:s :p 1 .\nPREFIX ex: <c:>"));
    }
}
