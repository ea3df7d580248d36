//! This module writes a property graph as Cypher statements, one a line: first the nodes, then the
//! relationships, which find their ends by `uri`.
//!
//! No statement makes an index, since engines spell that differently. Without one, each `MATCH`
//! scans the nodes, so relationships that look alike share one, through `UNWIND`.

mod spelling;

use std::fmt::Write;
use std::mem::discriminant;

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
    for rows in alike(&graph.relationships).iter().flat_map(|group| group.chunks(MOST_ROWS)) {
        if rows.len() >= FEWEST_ROWS {
            write_rows(graph, rows, &mut out);
            continue;
        }
        for relationship in rows {
            let ends = [relationship.from, relationship.to];
            let values = relationship.properties.iter().map(|own| Values(&own.values).to_string());
            let ends = ends.map(|end| Text(&graph.nodes[end].uri).to_string());
            write_create(relationship, &ends, values, &mut out);
        }
    }
    out
}

/// Groups by type, keys and types of values. Some engines need every row to have the same type.
fn alike(relationships: &[Relationship]) -> Vec<Vec<&Relationship>> {
    let (mut groups, mut indexes) = (Vec::new(), FxHashMap::default());
    for relationship in relationships {
        let columns: Vec<_> = (relationship.properties.iter())
            .map(|Property { key, values }| (key, discriminant(&values[0]), values.len() > 1))
            .collect();
        let index = *indexes.entry((&relationship.kind, columns)).or_insert_with(|| {
            groups.push(Vec::new());
            groups.len() - 1
        });
        groups[index].push(relationship);
    }
    groups
}

fn write_rows(graph: &PropertyGraph, rows: &[&Relationship], out: &mut String) {
    for (index, row) in rows.iter().enumerate() {
        let [from, to] = [row.from, row.to].map(|end| Text(&graph.nodes[end].uri));
        let _ = write!(out, "{}{{a: {from}, b: {to}", if index == 0 { "UNWIND [" } else { ", " });
        for (column, property) in row.properties.iter().enumerate() {
            let _ = write!(out, ", v{column}: {}", Values(&property.values));
        }
        out.push('}');
    }
    out.push_str("] AS r ");
    let columns = (0..).map(|column| format!("r.v{column}"));
    write_create(rows[0], &["r.a", "r.b"].map(String::from), columns, out);
}

/// `ends` and `values` are expressions, for the two `uri`s and for the properties of `model`.
fn write_create(
    model: &Relationship,
    [from, to]: &[String; 2],
    values: impl Iterator<Item = String>,
    out: &mut String,
) {
    let _ = write!(
        out,
        "MATCH (a:{RESOURCE} {{{URI}: {from}}}) MATCH (b:{RESOURCE} {{{URI}: {to}}}) CREATE (a)-[:{}",
        Name(&model.kind)
    );
    for (index, (property, value)) in model.properties.iter().zip(values).enumerate() {
        let _ =
            write!(out, "{}{}: {value}", if index == 0 { " {" } else { ", " }, Name(&property.key));
    }
    out.push_str(if model.properties.is_empty() { "]->(b);\n" } else { "}]->(b);\n" });
}
