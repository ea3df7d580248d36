//! Hover, go to definition and document highlight.

use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{
    DocumentHighlight, DocumentHighlightKind, DocumentHighlightParams, GotoDefinitionParams,
    GotoDefinitionResponse, Hover, HoverContents, HoverParams,
};

use crate::ide;
use crate::ide::occurrences::Usage;
use crate::lsp::convert;
use crate::lsp::request::Request;
use crate::lsp::session::Session;

pub async fn hover(session: &Session, params: HoverParams) -> Result<Option<Hover>> {
    let place = params.text_document_position_params;
    let handle = move |request: &Request| {
        let positions = request.positions();
        let hover = ide::hover::hover(&request.context, positions.offset(place.position));
        Ok(hover.map(|hover| Hover {
            contents: HoverContents::Markup(convert::markup(
                hover.markdown,
                request.flags.hover_markup,
            )),
            range: Some(positions.range(hover.span)),
        }))
    };
    session.on_document(&place.text_document.uri, handle).await
}

pub async fn definition(
    session: &Session,
    params: GotoDefinitionParams,
) -> Result<Option<GotoDefinitionResponse>> {
    let place = params.text_document_position_params;
    let handle = move |request: &Request| {
        let found = ide::definition::definition(
            &request.context,
            request.positions().offset(place.position),
        );
        let locations = found.iter().map(|place| convert::location(place, request.flags.encoding));
        Ok((!found.is_empty()).then(|| GotoDefinitionResponse::Array(locations.collect())))
    };
    session.on_document(&place.text_document.uri, handle).await
}

pub async fn highlights(
    session: &Session,
    params: DocumentHighlightParams,
) -> Result<Option<Vec<DocumentHighlight>>> {
    let place = params.text_document_position_params;
    let handle = move |request: &Request| {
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
    };
    session.on_document_aside(&place.text_document.uri, handle).await
}
