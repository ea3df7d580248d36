//! What the client said at the start that it can do. Each handler asks for what it needs.
//!
//! The capabilities stay JSON and are looked up by path, since lsp-types refuses all of them over
//! one value that it does not know. A look-up allocates, so keep it out of loops.

use serde_json::Value;
use tower_lsp::lsp_types::InitializeParams;

use super::positions::{ColumnUnit, Encoding, LineEnds};

/// The names, in lower case, of clients whose editors end lines only at LF and CRLF.
const LF_ONLY_CLIENTS: [&str; 7] =
    ["neovim", "vim", "vim-lsp", "coc.nvim", "helix", "eglot", "emacs"];

#[derive(Default)]
pub struct ClientSupport {
    /// In lower case.
    pub name: String,
    pub encoding: Encoding,
    capabilities: Value,
}

impl ClientSupport {
    /// `params` are as `normalize.rs` leaves them.
    pub fn new(params: &InitializeParams) -> Self {
        let capabilities = params.capabilities.experimental.clone().unwrap_or_default();
        let name = params.client_info.as_ref().map(|info| info.name.to_lowercase());
        let mut support = Self { name: name.unwrap_or_default(), capabilities, ..Self::default() };
        if support.lists("/general/positionEncodings", "utf-8") {
            support.encoding.unit = ColumnUnit::Utf8;
        }
        let chosen =
            params.initialization_options.as_ref().and_then(|all| all["lineEnds"].as_str());
        if chosen.map_or(LF_ONLY_CLIENTS.contains(&&*support.name), |chosen| chosen == "lf") {
            support.encoding.line_ends = LineEnds::Lf;
        }
        support
    }

    /// The capability at a JSON pointer such as `/workspace/applyEdit`, or null.
    pub fn get(&self, path: &str) -> &Value {
        self.capabilities.pointer(path).unwrap_or(&Value::Null)
    }

    pub fn has(&self, path: &str) -> bool {
        self.get(path) == true
    }

    /// Whether the client answers `window/showDocument`. Helix does, and does not say so.
    pub fn shows_documents(&self) -> bool {
        self.has("/window/showDocument/support") || self.name == "helix"
    }

    pub fn lists(&self, path: &str, item: &str) -> bool {
        self.get(path).as_array().is_some_and(|list| list.iter().any(|next| next == item))
    }
}
