//! Hover and go to definition.

use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{
    GotoDefinitionParams, GotoDefinitionResponse, Hover, HoverContents, HoverParams,
};

use crate::ide;
use crate::lsp::convert;
use crate::lsp::request::Request;
use crate::lsp::session::Session;

pub async fn hover(session: &Session, params: HoverParams) -> Result<Option<Hover>> {
    let place = params.text_document_position_params;
    let handle = move |request: &Request| {
        let positions = request.positions();
        let hover = ide::hover::hover(&request.context, positions.offset(place.position));
        Ok(hover.map(|hover| Hover {
            contents: HoverContents::Markup(convert::markdown(hover.markdown)),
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
