//! These handlers open a document's preview in a browser, and pass the editor's cursor on to it.

use std::sync::Arc;

use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::*;

use super::action_forms::takes_literals;
use crate::lsp::browser::{Previews, launch};
use crate::lsp::registry::{Registry, Request, Session};
use crate::lsp::request::refusal;
use crate::syntax::Syntax;

pub const COMMAND: &str = "turtle12.preview.browser";
const KIND: CodeActionKind = CodeActionKind::new("source.preview");

pub fn register(registry: &mut Registry) {
    registry.notification("turtle12/cursor", move_cursor);
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct CursorParams {
    text_document: TextDocumentIdentifier,
    position: Position,
    selection: Option<Range>,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Argument {
    Uri(Url),
    Place { uri: Url, range: Option<Range> },
}

fn move_cursor(session: &Session, params: CursorParams) {
    let url = &params.text_document.uri;
    if let Some(open) = session.document(url) {
        let version = open.revision.version;
        session.previews.move_cursor(url, version, params.position, params.selection);
    }
}

/// The action applies everywhere, so it is left out where it would keep a light bulb on, or be
/// run with all the other source actions at a save.
pub fn action(request: &Request, params: &CodeActionParams) -> Option<CodeAction> {
    let is_wanted = match &params.context.only {
        Some(kinds) => kinds.contains(&KIND),
        None => params.context.trigger_kind != Some(CodeActionTriggerKind::AUTOMATIC),
    };
    let title = "Open the preview in a browser";
    let argument = json!({"uri": params.text_document.uri, "range": params.range});
    let is_usable = takes_literals(&request.support) && request.context.query().is_none();
    (is_wanted && is_usable).then(|| CodeAction {
        title: title.to_owned(),
        kind: Some(KIND),
        command: Some(Command::new(title.to_owned(), COMMAND.to_owned(), Some(vec![argument]))),
        ..CodeAction::default()
    })
}

pub fn execute(session: &Arc<Session>, arguments: &[Value]) -> Result<Value> {
    let (url, range) =
        match (arguments.first().map(Argument::deserialize), &*session.own_documents()) {
            (Some(Ok(Argument::Uri(uri))), _) => (uri, None),
            (Some(Ok(Argument::Place { uri, range })), _) => (uri, range),
            // Helix's `:lsp-workspace-command` passes no argument.
            (None, [only]) => (only.revision.url.clone(), None),
            _ => {
                let reason =
                    format!("{COMMAND} needs the document's `uri`; its code action gives that");
                return Err(Error::invalid_params(reason));
            }
        };
    let not_open = || Error::invalid_params(format!("the document {url} is not open"));
    let revision = session.document(&url).ok_or_else(not_open)?.revision;
    if revision.syntax == Syntax::Sparql {
        return Err(refusal("this document is a query; the preview shows a file of data"));
    }
    let address = Previews::start(session, &url, 0)
        .map_err(|error| refusal(format!("the preview cannot listen on 127.0.0.1: {error}")))?;
    if let Some(range) = range {
        session.previews.move_cursor(&url, revision.version, range.start, Some(range));
    }
    // The reply does not wait, as the editor may first ask its user.
    tokio::spawn(show(session.clone(), address.clone()));
    Ok(json!({"url": address}))
}

/// The editor opens the page if it can, since it may run on another machine than the server.
async fn show(session: Arc<Session>, address: String) {
    let is_shown = match Url::parse(&address) {
        Ok(uri) if session.support().shows_documents() => {
            let (external, take_focus) = (Some(true), Some(true));
            let params = ShowDocumentParams { uri, external, take_focus, selection: None };
            session.client.show_document(params).await.unwrap_or(false)
        }
        _ => launch(address.clone()).await.is_ok(),
    };
    if !is_shown {
        let message = format!("turtle12: no browser was opened. The preview is at {address}");
        session.client.show_message(MessageType::WARNING, message).await;
    }
}
