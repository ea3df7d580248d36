//! These handlers serve the editors' previews, with the JSON that docs/protocol.md gives.

use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{Position, Range};

use crate::expand::Mode;
use crate::ide::common::term_display::Iris;
use crate::ide::neighbourhood::{self, Edge, Vertex};
use crate::ide::preview::{self, Query, Row};
use crate::lsp::positions::Positions;
use crate::lsp::registry::{Priority, Registry, Request};

const DEFAULT_EDGES: usize = 40;
const MOST_EDGES: usize = 1000;

pub fn register(registry: &mut Registry) {
    registry.document_request("turtle12/expand", Priority::Normal, expand);
    registry.document_request("turtle12/neighbourhood", Priority::Normal, neighbourhood);
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct ExpandParams {
    range: Option<Range>,
    reification: Option<Mode>,
    offset: Option<usize>,
    limit: Option<usize>,
    iris: Option<Iris>,
    filter: Option<String>,
    cursor: Option<Position>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct NeighbourhoodParams {
    position: Position,
    iris: Option<Iris>,
    limit: Option<usize>,
}

fn expand(request: &Request, params: ExpandParams) -> Result<Value> {
    let (context, positions) = (&request.context, request.positions());
    let query = Query {
        span: params.range.map(|range| positions.span(range)),
        mode: params.reification.unwrap_or(context.settings.rules.mode),
        offset: params.offset.unwrap_or(0),
        limit: params.limit.unwrap_or(usize::MAX),
        iris: params.iris.unwrap_or_default(),
        filter: params.filter.unwrap_or_default(),
        cursor: params.cursor.map(|cursor| positions.offset(cursor)),
    };
    let page = preview::page(context, &query)?;
    let mut result = json!({
        "version": context.file.version,
        "total": page.total,
        "documentTotal": context.document().row_count(query.mode),
        "reification": query.mode,
        "errors": context.document().error_count(query.mode),
    });
    result["triples"] = page.rows.into_iter().map(|row| row_json(row, positions)).collect();
    if let Some(focus) = page.focus {
        result["focus"] =
            json!({"range": positions.range(focus.span), "first": focus.first, "last": focus.last});
    }
    Ok(result)
}

fn row_json(row: Row, positions: Positions) -> Value {
    let [subject, predicate, object] = row.terms;
    without_nulls(json!({
        "subject": subject,
        "predicate": predicate,
        "object": object,
        "graph": row.graph,
        "subjectKind": row.subject_kind,
        "objectKind": row.object_kind,
        "range": positions.range(row.span),
        "role": if row.reifies_asserted.is_some() { "reifying" } else { "asserted" },
        "reifiesAsserted": row.reifies_asserted,
        "focused": row.is_focused,
    }))
}

fn neighbourhood(request: &Request, params: NeighbourhoodParams) -> Result<Value> {
    let positions = request.positions();
    let limit = params.limit.unwrap_or(DEFAULT_EDGES).min(MOST_EDGES);
    let cursor = positions.offset(params.position);
    let drawing = neighbourhood::neighbourhood(
        &request.context,
        cursor,
        params.iris.unwrap_or_default(),
        limit,
    );
    let id = |id: u64| format!("{id:016x}");
    let node = |node: Vertex| {
        json!({
            "id": id(node.id),
            "label": node.label,
            "kind": node.kind,
            "range": positions.range(node.span),
            "focused": node.is_focused,
        })
    };
    let edge = |edge: Edge| {
        without_nulls(json!({
            "id": id(edge.id),
            "source": id(edge.source),
            "target": id(edge.target),
            "label": edge.label,
            "graph": edge.graph,
            "asserted": edge.is_asserted,
            "range": positions.range(edge.span),
            "focused": edge.is_focused,
        }))
    };
    let attachment = |(node, edge)| json!({"node": id(node), "edge": id(edge)});
    Ok(json!({
        "version": request.context.file.version,
        "nodes": drawing.nodes.into_iter().map(node).collect::<Value>(),
        "edges": drawing.edges.into_iter().map(edge).collect::<Value>(),
        "attachments": drawing.attachments.into_iter().map(attachment).collect::<Value>(),
        "omitted": drawing.omitted,
    }))
}

pub fn without_nulls(mut object: Value) -> Value {
    if let Some(fields) = object.as_object_mut() {
        fields.retain(|_, value| !value.is_null());
    }
    object
}
