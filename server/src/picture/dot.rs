//! This module writes a [`Picture`] in Graphviz's DOT language, for `expand --to dot`.
//!
//! DOT cannot join a node to an edge. So an edge on which something hangs is written as two, with
//! its label as a node between them.

use std::fmt::{self, Write};

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Edge, Id, Node, NodeKind, Picture, RowKind, Source, draw};
use crate::convert::{Dataset, Quad};
use crate::expand::{Role, Triple};
use crate::syntax::Span;

const REIFIER_COLOUR: &str = "#8250df";
const MUTED_COLOUR: &str = "#57606a";
/// In characters. A longer value goes on in the next line.
const WIDEST_LINE: usize = 56;
/// Graphviz refuses a label that is too large, so a node with more rows is written as several.
const MOST_ROWS: usize = 1000;

pub fn write_dot(dataset: &Dataset) -> String {
    let triples: Vec<Triple> = dataset.quads.iter().map(without_source).collect();
    let (speller, ends) = (dataset.speller(), [Span::default(); 2]);
    let source = |triple| Source { triple, ends, speller, is_focused: true };
    let picture = draw(&Vec::from_iter(triples.iter().map(source)), &[], &|_, _| false);
    let mut out = String::new();
    write_graph(&picture, &mut out).expect("writing to a string cannot fail");
    out
}

fn without_source(quad: &Quad) -> Triple {
    let role = quad.reified().cloned().map_or(Role::Asserted, Role::Reifying);
    let Quad { subject, predicate, object, graph } = quad.clone();
    let span = Span::default();
    Triple { subject, predicate, object, graph, role, span, nodes: [0; 3], statement: 0 }
}

fn write_graph(picture: &Picture, out: &mut String) -> fmt::Result {
    writeln!(out, "digraph {{")?;
    writeln!(out, "  graph [rankdir=LR, fontname=Helvetica, fontsize=12, labeljust=l];")?;
    writeln!(out, "  node [shape=box, style=rounded, fontname=Helvetica, fontsize=11, height=0];")?;
    writeln!(out, "  edge [fontname=Helvetica, fontsize=10, arrowsize=0.7];")?;
    let carriers: FxHashSet<Id> = picture.attachments.iter().map(|&(_, edge)| edge).collect();
    let graph_of: FxHashMap<Id, Option<Id>> =
        picture.nodes.iter().map(|node| (node.id, node.graph)).collect();
    let mut bodies = FxHashMap::<Option<Id>, String>::default();
    for node in &picture.nodes {
        write_node(node, bodies.entry(node.graph).or_default())?;
    }
    for edge in &picture.edges {
        let body = bodies.entry(graph_of[&edge.source]).or_default();
        match carriers.contains(&edge.id) {
            true => write_split_edge(edge, body)?,
            false => write_edge(edge, body)?,
        }
    }
    for (node, edge) in &picture.attachments {
        writeln!(
            bodies.entry(graph_of[node]).or_default(),
            "  e{edge:x} -> n{node:x} [style=dotted, dir=none, penwidth=1.5, color=\"{REIFIER_COLOUR}\"];"
        )?;
    }
    out.push_str(&bodies.remove(&None).unwrap_or_default());
    for graph in &picture.graphs {
        writeln!(out, "  subgraph cluster_{:x} {{", graph.id)?;
        writeln!(
            out,
            "    label=<{}>; style=rounded; color=\"{MUTED_COLOUR}\";",
            text(&graph.label)
        )?;
        bodies[&Some(graph.id)].lines().try_for_each(|line| writeln!(out, "  {line}"))?;
        writeln!(out, "  }}")?;
    }
    writeln!(out, "}}")
}

fn write_node(node: &Node, out: &mut String) -> fmt::Result {
    let style = match node.kind {
        NodeKind::Reifier => format!(", color=\"{REIFIER_COLOUR}\""),
        NodeKind::Triple => format!(", style=solid, color=\"{REIFIER_COLOUR}\""),
        NodeKind::Literal | NodeKind::List => ", style=solid".into(),
        _ => String::new(),
    };
    let (id, title) = (node.id, text(&node.label));
    if node.rows.is_empty() {
        return writeln!(out, "  n{id:x} [label=<{title}>{style}];");
    }
    for (part, rows) in node.rows.chunks(MOST_ROWS).enumerate() {
        let suffix = if part == 0 { String::new() } else { format!("_{part}") };
        write!(out, "  n{id:x}{suffix} [label=<<table border=\"0\" cellspacing=\"0\">")?;
        write!(out, "<tr><td colspan=\"2\" align=\"left\"><b>{title}</b></td></tr>")?;
        for row in rows {
            let (key, value) = (text(&row.key), text(&row.value));
            let value = if row.kind == RowKind::Type { format!("<i>{value}</i>") } else { value };
            write!(out, "<tr><td align=\"left\" valign=\"top\">")?;
            write!(out, "<font color=\"{MUTED_COLOUR}\">{key}</font></td>")?;
            write!(out, "<td align=\"left\" balign=\"left\">{value}</td></tr>")?;
        }
        writeln!(out, "</table>>{style}];")?;
        if part > 0 {
            writeln!(out, "  n{id:x} -> n{id:x}{suffix} [dir=none, label=continued];")?;
        }
    }
    Ok(())
}

fn write_edge(edge: &Edge, out: &mut String) -> fmt::Result {
    let Edge { source, target, .. } = edge;
    writeln!(out, "  n{source:x} -> n{target:x} [label=<{}>];", text(&edge.label))
}

fn write_split_edge(edge: &Edge, out: &mut String) -> fmt::Result {
    let Edge { id, source, target, .. } = edge;
    let style = if edge.is_asserted { "solid" } else { "dashed" };
    writeln!(out, "  e{id:x} [label=<{}>, shape=plain, fontsize=10];", text(&edge.label))?;
    writeln!(out, "  n{source:x} -> e{id:x} [style={style}, arrowhead=none, weight=4];")?;
    writeln!(out, "  e{id:x} -> n{target:x} [style={style}, weight=4];")
}

/// For an HTML-like label. Graphviz also reads `\N` and the like there, so a backslash is doubled.
fn text(label: &str) -> String {
    let (mut escaped, mut column) = (String::with_capacity(label.len()), 0);
    // Without this mark, Hebrew or Arabic text would put a language tag before its string.
    if label.contains(|character| ('\u{590}'..='\u{8FF}').contains(&character)) {
        escaped.push('\u{200E}');
    }
    for character in label.chars() {
        match character {
            ' ' if column >= WIDEST_LINE => {
                escaped.push_str("<br/>");
                column = 0;
            }
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '\\' => escaped.push_str("\\\\"),
            _ => escaped.push(character),
        }
        column += 1;
    }
    escaped
}
