//! Gives a client only the code actions that it can carry out, in the form that it reads.

use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{
    CodeAction, CodeActionOrCommand, Command, ExecuteCommandParams, WorkspaceEdit,
};

use crate::lsp::capabilities::ClientFlags;
use crate::lsp::request::{Request, refusal};
use crate::lsp::session::Session;

/// Carries an action's edit for a client that only knows commands.
pub const APPLY_EDIT: &str = "turtle12.applyEdit";

pub fn for_client(request: &Request, action: CodeAction) -> Option<CodeActionOrCommand> {
    let ClientFlags { shows_disabled_actions, opens_queries, .. } = request.flags;
    if action.disabled.is_some() && !shows_disabled_actions
        || action.command.is_some() && !opens_queries
    {
        return None;
    }
    if request.flags.takes_action_literals {
        return Some(action.into());
    }
    let file = &request.context.file;
    let applying = action.edit.filter(|_| request.flags.applies_edits).map(|edit| {
        let arguments = vec![json!(file.url), json!(file.version), json!(edit)];
        Command::new(action.title, APPLY_EDIT.to_owned(), Some(arguments))
    });
    action.command.or(applying).map(Into::into)
}

pub async fn execute(session: &Session, params: ExecuteCommandParams) -> Result<Option<Value>> {
    let arguments = <(_, i32, WorkspaceEdit)>::deserialize(Value::from(params.arguments));
    let (APPLY_EDIT, Ok((url, version, edit))) = (params.command.as_str(), arguments) else {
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
