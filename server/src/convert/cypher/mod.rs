//! This module writes a property graph as Cypher statements, one a line: first the nodes, then the
//! relationships, which find their ends by `uri`.
//!
//! No statement makes an index, since engines spell that differently. Without one, each `MATCH`
//! scans the nodes, so relationships that differ only in their ends share one, through `UNWIND`.

mod spelling;

use std::fmt::{Display, Write};

use rustc_hash::FxHashMap;

use super::property_graph::{Property, PropertyGraph, RESOURCE, Relationship, URI};
use spelling::{Name, Text, Values};

/// Fewer relationships than this are written one by one, which is easier to read.
const FEWEST_ROWS: usize = 20;
/// Keeps a statement, and so a transaction, small.
const MOST_ROWS: usize = 2000;

pub fn write_cypher(graph: &PropertyGraph) -> String {
    let mut out = String::new();
    for node in &graph.nodes {
        let _ = write!(out, "CREATE (:{RESOURCE}");
        out.extend(node.labels.iter().map(|label| format!(":{}", Name(label))));
        let _ = write!(out, " {{{URI}: {}", Text(&node.uri));
        for Property { key, values } in &node.properties {
            let _ = write!(out, ", {}: {}", Name(key), Values(values));
        }
        out.push_str("});\n");
    }
    for (pattern, ends) in alike(&graph.relationships) {
        for rows in ends.chunks(MOST_ROWS) {
            let rows = rows.iter().map(|ends| ends.map(|end| Text(&graph.nodes[end].uri)));
            if rows.len() < FEWEST_ROWS {
                rows.for_each(|[from, to]| write_create(&from, &pattern, &to, &mut out));
                continue;
            }
            for (index, [from, to]) in rows.enumerate() {
                let opening = if index == 0 { "UNWIND [" } else { ", " };
                let _ = write!(out, "{opening}{{a: {from}, b: {to}}}");
            }
            out.push_str("] AS row ");
            write_create(&"row.a", &pattern, &"row.b", &mut out);
        }
    }
    out
}

/// Each type with its properties, and the ends of all relationships that have just those. Values
/// stay out of the rows, since Ladybug stores null for a property that is not a literal.
fn alike(relationships: &[Relationship]) -> Vec<(String, Vec<[usize; 2]>)> {
    let (mut groups, mut indexes) = (Vec::new(), FxHashMap::default());
    for Relationship { from, to, kind, properties, .. } in relationships {
        let mut pattern = Name(kind).to_string();
        for (index, Property { key, values }) in properties.iter().enumerate() {
            let opening = if index == 0 { " {" } else { ", " };
            let _ = write!(pattern, "{opening}{}: {}", Name(key), Values(values));
        }
        pattern.extend(properties.first().map(|_| '}'));
        let index = *indexes.entry(pattern).or_insert_with_key(|pattern| {
            groups.push((pattern.clone(), Vec::new()));
            groups.len() - 1
        });
        groups[index].1.push([*from, *to]);
    }
    groups
}

/// `from` and `to` are expressions for the `uri` of each end.
fn write_create(from: &dyn Display, pattern: &str, to: &dyn Display, out: &mut String) {
    let _ =
        write!(out, "MATCH (a:{RESOURCE} {{{URI}: {from}}}) MATCH (b:{RESOURCE} {{{URI}: {to}}}) ");
    let _ = writeln!(out, "CREATE (a)-[:{pattern}]->(b);");
}
