//! This carries out what a page posts: a request for one of the server's handlers, or a click that
//! moves the editor. A page reaches only the methods listed here, and only for its own document.

use std::sync::Arc;

use serde::Deserialize;
use serde_json::{Value, json};
use tokio::sync::Semaphore;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{Location, Range, ShowDocumentParams, Url};

use super::{Preview, lock};
use crate::lsp::request::refusal;
use crate::lsp::session::Session;

const METHODS: [&str; 4] =
    ["turtle12/expand", "turtle12/graph", "turtle12/neighbourhood", "turtle12/query"];
const OTHER_DOCUMENT: &str = "a browser's preview reads only the document that it was opened for";

/// Further requests wait without a thread, so that they take none from typing.
static PERMITS: Semaphore = Semaphore::const_new(8);

/// The part of the page's `FromPage` that needs the server.
#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum Message {
    Request { method: String, params: Value },
    Reveal { location: Location, take_focus: bool },
}

/// Gives the page's `Reply`.
pub async fn receive(session: Arc<Session>, preview: &Preview, message: Message) -> Value {
    let outcome = match message {
        Message::Request { method, params } => forward(session, preview, &method, params).await,
        Message::Reveal { location, take_focus } => reveal(&session, preview, location, take_focus),
    };
    match outcome {
        Ok(result) => Value::Object([("result".to_owned(), result)].into_iter().collect()),
        Err(error) => json!({"failure": failure(&error)}),
    }
}

async fn forward(
    session: Arc<Session>,
    preview: &Preview,
    method: &str,
    params: Value,
) -> Result<Value> {
    let handler = session.handlers.get(method).filter(|_| METHODS.contains(&method));
    let handler = handler.ok_or_else(Error::method_not_found)?;
    // A query without a document would run on the whole workspace.
    if Url::deserialize(&params["textDocument"]["uri"]).ok().as_ref() != Some(&preview.document) {
        return Err(refusal(OTHER_DOCUMENT));
    }
    let _permit = PERMITS.acquire().await.map_err(|_| Error::internal_error())?;
    handler(session.clone(), params).await
}

fn reveal(session: &Session, preview: &Preview, to: Location, take_focus: bool) -> Result<Value> {
    if to.uri != preview.document {
        return Err(refusal(OTHER_DOCUMENT));
    }
    let (support, start) = (session.support(), to.range.start);
    lock(&preview.cursor).revealed = Some(start);
    // Few editors report their cursor, and `turtle12 preview` has none, so the page is told here.
    if let Some(open) = session.document(&to.uri) {
        session.previews.move_cursor(&to.uri, open.revision.version, start, None);
    }
    if support.shows_documents() {
        let params = ShowDocumentParams {
            uri: to.uri,
            external: None,
            // Without the focus, Helix splits its window each time.
            take_focus: Some(take_focus || support.name == "helix"),
            selection: Some(Range::new(start, start)),
        };
        let client = session.client.clone();
        // In a task of its own, since tower-lsp panics at the reply to a request that was abandoned.
        tokio::spawn(async move { client.show_document(params).await });
    }
    Ok(Value::Null)
}

fn failure(error: &Error) -> Value {
    let mut failure = json!({"message": error.message});
    let from_zero = |field: &str| error.data.as_ref()?[field].as_u64()?.checked_sub(1);
    if let (Some(line), Some(character)) = (from_zero("line"), from_zero("column")) {
        failure["position"] = json!({"line": line, "character": character});
    }
    failure
}
