//! Inlay hints.

use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{InlayHint, InlayHintParams};

use crate::ide;
use crate::lsp::request::Request;
use crate::lsp::session::Session;

pub async fn inlay_hints(
    session: &Session,
    params: InlayHintParams,
) -> Result<Option<Vec<InlayHint>>> {
    let handle = move |request: &Request| {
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
    };
    session.on_document_aside(&params.text_document.uri, handle).await
}
