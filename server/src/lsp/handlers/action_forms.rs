//! This gives a client only the code actions that it can carry out. For one that knows only
//! commands, an edit travels inside a command, and the server asks for it to be applied.

use std::sync::Arc;

use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::*;

use crate::lsp::client_support::ClientSupport;
use crate::lsp::registry::Session;
use crate::lsp::request::{Request, refusal};

/// Carries an action's edit for a client that only knows commands.
pub const APPLY_EDIT: &str = "turtle12.applyEdit";
const APPLIES_EDITS: &str = "/workspace/applyEdit";

pub fn needs_command(client: &ClientSupport) -> bool {
    !takes_literals(client) && client.has(APPLIES_EDITS)
}

/// Without this, a code action must be a command.
pub fn takes_literals(client: &ClientSupport) -> bool {
    !client.get("/textDocument/codeAction/codeActionLiteralSupport").is_null()
}

pub fn for_client(request: &Request, action: CodeAction) -> Option<CodeActionOrCommand> {
    let client = &request.support;
    if action.disabled.is_some() && !client.has("/textDocument/codeAction/disabledSupport")
        || action.command.is_some() && !client.lists("/experimental/commands", "turtle12.openQuery")
    {
        return None;
    }
    if takes_literals(client) {
        return Some(action.into());
    }
    let file = &request.context.file;
    let applying = action.edit.filter(|_| client.has(APPLIES_EDITS)).map(|edit| {
        let arguments = vec![json!(file.url), json!(file.version), json!(edit)];
        Command::new(action.title, APPLY_EDIT.to_owned(), Some(arguments))
    });
    action.command.or(applying).map(Into::into)
}

pub async fn execute(session: Arc<Session>, arguments: Vec<Value>) -> Result<Option<Value>> {
    let arguments = <(_, i32, WorkspaceEdit)>::deserialize(Value::from(arguments));
    let Ok((url, version, edit)) = arguments else {
        return Err(Error::invalid_params("turtle12 did not offer this command"));
    };
    if session.document(&url).is_none_or(|open| open.revision.version != version) {
        return Err(refusal("the document has changed since this action was offered"));
    }
    let client = session.client.clone();
    // In a task of its own, since tower-lsp panics at the reply to a request that was abandoned.
    let outcome = tokio::spawn(async move { client.apply_edit(edit).await }).await;
    match outcome.map_err(|_| Error::internal_error())?? {
        reply if reply.applied => Ok(None),
        reply => Err(refusal(reply.failure_reason.unwrap_or("the editor refused the edit".into()))),
    }
}
