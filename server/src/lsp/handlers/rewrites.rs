use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::*;

use crate::lsp::request::Request;
use crate::lsp::session::Session;
use crate::syntax::Span;
pub fn kinds() -> Vec<CodeActionKind> {
    Vec::new()
}
pub fn actions(
    _: &Request,
    _: Span,
    _is_wanted: &dyn Fn(&CodeActionKind) -> bool,
) -> Vec<CodeAction> {
    Vec::new()
}
pub async fn resolve(_: &Session, _: CodeAction) -> Result<CodeAction> {
    Err(Error::method_not_found())
}
