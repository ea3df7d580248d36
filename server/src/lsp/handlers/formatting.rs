use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::*;

use crate::lsp::session::Session;
pub async fn document(_: &Session, _: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
    Err(Error::method_not_found())
}
pub async fn range(_: &Session, _: DocumentRangeFormattingParams) -> Result<Option<Vec<TextEdit>>> {
    Err(Error::method_not_found())
}
