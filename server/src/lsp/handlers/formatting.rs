//! These handlers format a document or a range. They ignore the editor's tab size: the settings
//! decide, so that `fmt` gives the same text.

use std::sync::Arc;

use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{
    self as lsp, DocumentFormattingParams, DocumentRangeFormattingParams, MessageType, Url,
};

use crate::format::{Style, Unformatted, format_document, format_range};
use crate::lsp::registry::{Priority, Registry, Session};
use crate::lsp::request::{Request, refusal};
use crate::syntax::TextEdit;

type Edits = std::result::Result<Vec<TextEdit>, Unformatted>;

pub fn register(registry: &mut Registry) {
    registry.request("textDocument/formatting", Priority::Normal, document);
    registry
        .advertise(|server, _| server.document_formatting_provider = Some(lsp::OneOf::Left(true)));
    registry.request("textDocument/rangeFormatting", Priority::Normal, range);
    registry.advertise(|server, _| {
        server.document_range_formatting_provider = Some(lsp::OneOf::Left(true))
    });
}

async fn document(
    session: Arc<Session>,
    params: DocumentFormattingParams,
) -> Result<Option<Vec<lsp::TextEdit>>> {
    answer(&session, &params.text_document.uri, format_whole).await
}

async fn range(
    session: Arc<Session>,
    params: DocumentRangeFormattingParams,
) -> Result<Option<Vec<lsp::TextEdit>>> {
    answer(&session, &params.text_document.uri, move |request, style| {
        let (context, span) = (&request.context, request.positions().span(params.range));
        match span.len() == context.document().text().len_bytes() {
            true => format_whole(request, style),
            false => format_range(
                context.document(),
                context.file.url.as_str(),
                span,
                style,
                &context.cancel,
            ),
        }
    })
    .await
}

fn format_whole(Request { context, .. }: &Request, style: Style) -> Edits {
    format_document(context.document(), context.file.url.as_str(), style, &context.cancel)
}

async fn answer(
    session: &Session,
    url: &Url,
    edits: impl FnOnce(&Request, Style) -> Edits + Send + 'static,
) -> Result<Option<Vec<lsp::TextEdit>>> {
    let handle = move |request: &Request| {
        if request.is_read_only() {
            return Ok(Ok(Vec::new()));
        }
        if request.context.query().is_some() {
            return Ok(Err(Unformatted::IsQuery));
        }
        let document = request.context.document();
        let style = Style::new(request.context.settings.format, document.syntax(), document.text());
        Ok(edits(request, style).map(|edits| request.positions().edits(edits)))
    };
    let explain = |why: Unformatted| format!("{url} is not formatted: {}", why.reason());
    match session.on_document(url, handle).await? {
        Ok(edits) => Ok(Some(edits)),
        // A refusal would interrupt every save, and errors are on show already.
        Err(why @ (Unformatted::HasErrors | Unformatted::IsQuery)) => {
            session.client.log_message(MessageType::INFO, explain(why)).await;
            Ok(None)
        }
        Err(why @ (Unformatted::Unfaithful | Unformatted::Unstable)) => Err(refusal(explain(why))),
        Err(Unformatted::Cancelled) => Err(Error::request_cancelled()),
    }
}
