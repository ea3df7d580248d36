use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::*;

use crate::lsp::request::Request;
use crate::lsp::session::Session;
use crate::syntax::Span;
#[derive(serde::Deserialize)]
pub struct QueryParams {}
pub fn actions(_: &Request, _: Span) -> Vec<CodeAction> {
    Vec::new()
}
pub async fn query(_: &Session, _: QueryParams) -> Result<serde_json::Value> {
    Err(Error::method_not_found())
}
