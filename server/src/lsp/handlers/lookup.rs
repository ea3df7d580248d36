//! These handlers give hover, definition and highlights. They never wait for the index.

use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use crate::ide;
use crate::ide::common::occurrences::Usage;
use crate::lsp::convert;
use crate::lsp::registry::{Priority, Registry, Request};

pub fn register(registry: &mut Registry) {
    registry.any_document_request("textDocument/hover", Priority::Normal, hover);
    registry.advertise(|server, _| server.hover_provider = Some(true.into()));
    registry.any_document_request("textDocument/definition", Priority::Normal, definition);
    registry.advertise(|server, _| server.definition_provider = Some(OneOf::Left(true)));
    registry.any_document_request("textDocument/documentHighlight", Priority::Low, highlights);
    registry.advertise(|server, _| server.document_highlight_provider = Some(OneOf::Left(true)));
}

fn hover(request: &Request, params: HoverParams) -> Result<Option<Hover>> {
    let place = params.text_document_position_params;
    let positions = request.positions();
    let hover = ide::hover::hover(&request.context, positions.offset(place.position));
    let formats = request.support.get("/textDocument/hover/contentFormat");
    Ok(hover.map(|hover| Hover {
        contents: HoverContents::Markup(convert::markup(hover.markdown, formats)),
        range: Some(positions.range(hover.span)),
    }))
}

fn definition(
    request: &Request,
    params: GotoDefinitionParams,
) -> Result<Option<GotoDefinitionResponse>> {
    let place = params.text_document_position_params;
    let found =
        ide::definition::definition(&request.context, request.positions().offset(place.position));
    let locations = found.iter().map(|place| convert::location(place, request.support.encoding));
    Ok((!found.is_empty()).then(|| GotoDefinitionResponse::Array(locations.collect())))
}

fn highlights(
    request: &Request,
    params: DocumentHighlightParams,
) -> Result<Option<Vec<DocumentHighlight>>> {
    let place = params.text_document_position_params;
    let positions = request.positions();
    let found = ide::highlight::highlights(&request.context, positions.offset(place.position))?;
    let converted = found.iter().map(|occurrence| DocumentHighlight {
        range: positions.range(occurrence.span),
        kind: Some(match occurrence.usage {
            Usage::Naming | Usage::Subject => DocumentHighlightKind::WRITE,
            Usage::Other => DocumentHighlightKind::READ,
        }),
    });
    // Without any, editors mark the same word instead.
    Ok((!found.is_empty()).then(|| converted.collect()))
}
