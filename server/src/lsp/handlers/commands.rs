//! This handler gives each of the server's commands to the module that offers it.

use std::sync::Arc;

use serde_json::Value;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{ExecuteCommandOptions, ExecuteCommandParams};

use super::{action_forms, browser, run_query};
use crate::lsp::registry::{Priority, Registry, Session};

pub fn register(registry: &mut Registry) {
    registry.request("workspace/executeCommand", Priority::Normal, execute);
    registry.advertise(|server, client| {
        let applying = action_forms::needs_command(client).then_some(action_forms::APPLY_EDIT);
        let commands = applying
            .into_iter()
            .chain([browser::COMMAND, run_query::COMMAND])
            .map(str::to_owned)
            .collect();
        server.execute_command_provider =
            Some(ExecuteCommandOptions { commands, ..Default::default() });
    });
}

async fn execute(session: Arc<Session>, params: ExecuteCommandParams) -> Result<Option<Value>> {
    match params.command.as_str() {
        action_forms::APPLY_EDIT => action_forms::execute(session, params.arguments).await,
        browser::COMMAND => browser::execute(&session, &params.arguments).map(Some),
        run_query::COMMAND => run_query::execute(session, &params.arguments).await.map(Some),
        _ => Err(Error::invalid_params("turtle12 did not offer this command")),
    }
}
