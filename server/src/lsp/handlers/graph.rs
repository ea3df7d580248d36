//! This handler serves the preview's graph, with the JSON that docs/protocol.md gives.

use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{Position, Range};

use super::preview::without_nulls;
use crate::expand::Term;
use crate::ide::common::term_display::Iris;
use crate::ide::graph::{self, Matches, Query, Scope, View};
use crate::lsp::positions::Positions;
use crate::lsp::registry::{Priority, Registry, Request};
use crate::picture::{Edge, Id, Node, Row};

const MOST_NAMES: usize = 1000;

pub fn register(registry: &mut Registry) {
    registry.document_request("turtle12/graph", Priority::Low, graph);
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Params {
    #[serde(flatten)]
    scope: ScopeParams,
    #[serde(default)]
    open: Vec<String>,
    #[serde(default)]
    hide: Vec<String>,
    iris: Option<Iris>,
    #[serde(default)]
    property_graph: bool,
}

#[derive(Deserialize)]
#[serde(tag = "scope", rename_all = "lowercase")]
enum ScopeParams {
    Statement { position: Position },
    Selection { range: Range },
    File,
    Classes { offset: Option<usize> },
    Members { class: Option<String>, predicates: Option<Vec<String>>, offset: Option<usize> },
    Nodes,
    Search { text: String },
}

fn graph(request: &Request, params: Params) -> Result<Value> {
    let (context, positions) = (&request.context, request.positions());
    let iris = params.iris.unwrap_or_default();
    let scope = match params.scope {
        ScopeParams::Statement { position } => Scope::Statement(positions.offset(position)),
        ScopeParams::Selection { range } => Scope::Selection(positions.span(range)),
        ScopeParams::File => Scope::File,
        ScopeParams::Classes { offset } => Scope::Classes { offset: offset.unwrap_or(0) },
        ScopeParams::Members { class, predicates, offset } => Scope::Members {
            class: class.as_deref().map(named).transpose()?,
            predicates: all_named(&predicates.unwrap_or_default())?,
            offset: offset.unwrap_or(0),
        },
        ScopeParams::Nodes => Scope::Nodes,
        ScopeParams::Search { text } => {
            return Ok(matches_json(graph::search(context, &text, iris)?, request));
        }
    };
    let (opened, hidden) = (all_named(&params.open)?, all_named(&params.hide)?);
    let query = Query { scope, opened, hidden, iris, is_property_graph: params.property_graph };
    Ok(view_json(graph::view(context, &query)?, request))
}

fn all_named(names: &[String]) -> Result<Vec<Term>> {
    if names.len() > MOST_NAMES {
        return Err(Error::invalid_params(format!("a list has more than {MOST_NAMES} names")));
    }
    names.iter().map(|name| named(name)).collect()
}

fn named(name: &str) -> Result<Term> {
    let iri = name.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')).map(Term::iri);
    iri.or_else(|| Some(Term::Blank(name.strip_prefix("_:")?.into())))
        .ok_or_else(|| Error::invalid_params("a name must be written as `<iri>` or `_:label`"))
}

fn view_json(view: View, request: &Request) -> Value {
    let (picture, positions) = (view.picture, request.positions());
    let attachment = |(node, edge)| json!({"node": id(node), "edge": id(edge)});
    let graphs = picture.graphs.into_iter().map(|graph| {
        without_nulls(json!({"id": id(graph.id), "name": graph.name, "label": graph.label}))
    });
    let predicates = picture.predicates.into_iter().map(|predicate| {
        json!({"name": predicate.name, "label": predicate.label, "count": predicate.count})
    });
    let page = view
        .page
        .map(|page| json!({"offset": page.offset, "size": page.size, "total": page.total}));
    let mut result = without_nulls(json!({
        "version": request.context.file.version,
        "overview": view.is_overview,
        "triples": view.triples,
        "omitted": view.omitted,
        "page": page,
        "warnings": view.warnings,
    }));
    result["nodes"] = picture.nodes.into_iter().map(|node| node_json(node, positions)).collect();
    result["edges"] = picture.edges.into_iter().map(|edge| edge_json(edge, positions)).collect();
    result["attachments"] = picture.attachments.into_iter().map(attachment).collect();
    result["graphs"] = graphs.collect();
    result["predicates"] = predicates.collect();
    result
}

fn node_json(node: Node, positions: Positions) -> Value {
    let mut result = without_nulls(json!({
        "id": id(node.id),
        "name": node.name,
        "label": node.label,
        "kind": node.kind,
        "graph": node.graph.map(id),
        "range": positions.range(node.span),
        "focused": node.is_focused,
        "more": node.has_more,
        "count": node.count,
    }));
    result["rows"] = rows_json(node.rows, positions);
    result
}

fn edge_json(edge: Edge, positions: Positions) -> Value {
    let (predicates, count) = edge.summary.unzip();
    let mut result = without_nulls(json!({
        "id": id(edge.id),
        "source": id(edge.source),
        "target": id(edge.target),
        "label": edge.label,
        "asserted": edge.is_asserted,
        "range": positions.range(edge.span),
        "focused": edge.is_focused,
        "predicates": predicates,
        "count": count,
    }));
    result["rows"] = rows_json(edge.rows, positions);
    result
}

fn rows_json(rows: Vec<Row>, positions: Positions) -> Value {
    let row = |Row { kind, key, value, span }| json!({"kind": kind, "key": key, "value": value, "range": positions.range(span)});
    rows.into_iter().map(row).collect()
}

fn matches_json(matches: Matches, request: &Request) -> Value {
    let found = matches.found.into_iter().map(|found| {
        without_nulls(json!({
            "name": found.name,
            "label": found.label,
            "value": found.value,
            "range": request.positions().range(found.span),
        }))
    });
    json!({
        "version": request.context.file.version,
        "matches": found.collect::<Value>(),
        "truncated": matches.is_truncated,
    })
}

fn id(id: Id) -> String {
    format!("{id:016x}")
}
