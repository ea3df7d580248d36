use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::*;

use crate::lsp::session::Session;
pub fn options() -> CompletionOptions {
    CompletionOptions::default()
}
pub async fn completion(_: &Session, _: CompletionParams) -> Result<Option<CompletionResponse>> {
    Err(Error::method_not_found())
}
pub async fn resolve(_: &Session, _: CompletionItem) -> Result<CompletionItem> {
    Err(Error::method_not_found())
}
