//! This handler gives the inlay hints for the part of a document that is on screen.

use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use crate::ide;
use crate::lsp::registry::{Priority, Registry, Request};

pub fn register(registry: &mut Registry) {
    registry.document_request("textDocument/inlayHint", Priority::Low, inlay_hints);
    registry.advertise(|server, _| server.inlay_hint_provider = Some(OneOf::Left(true)));
}

fn inlay_hints(request: &Request, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
    let positions = request.positions();
    let hints = ide::inlay_hints::inlay_hints(&request.context, positions.span(params.range))?;
    let converted = hints.into_iter().map(|hint| InlayHint {
        position: positions.position(hint.offset),
        label: hint.text.into(),
        kind: None,
        text_edits: None,
        tooltip: None,
        padding_left: Some(true),
        padding_right: None,
        data: None,
    });
    Ok(Some(converted.collect()))
}
