//! Workspace symbols and the outline.

use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{self as lsp, Location, SymbolInformation, WorkspaceSymbolParams};

use crate::document::SymbolKind;
use crate::ide::workspace_symbols::workspace_symbols;
use crate::lsp::convert;
use crate::lsp::request::in_background;
use crate::lsp::session::Session;

pub async fn in_workspace(
    session: &Session,
    params: WorkspaceSymbolParams,
) -> Result<Option<Vec<SymbolInformation>>> {
    let (settings, encoding) = (session.configuration.settings_for(None), session.flags().encoding);
    let files = session.indexed_files().await?;
    in_background(move |cancel| {
        let found = workspace_symbols(&files, &params.query, &settings.language, &cancel)?;
        let converted = found.into_iter().map(|symbol| {
            let location = convert::location(&symbol.place, encoding);
            information(symbol.name, symbol.kind, location, symbol.label)
        });
        Ok(Some(converted.collect()))
    })
    .await
}

#[expect(deprecated, reason = "the protocol's type still has the field `deprecated`")]
fn information(
    name: String,
    kind: SymbolKind,
    location: Location,
    container_name: Option<String>,
) -> SymbolInformation {
    let kind = symbol_kind(kind);
    SymbolInformation { name, kind, tags: None, deprecated: None, location, container_name }
}

fn symbol_kind(kind: SymbolKind) -> lsp::SymbolKind {
    match kind {
        SymbolKind::Class => lsp::SymbolKind::CLASS,
        SymbolKind::Property => lsp::SymbolKind::PROPERTY,
        SymbolKind::Reifier => lsp::SymbolKind::EVENT,
        SymbolKind::Graph => lsp::SymbolKind::NAMESPACE,
        SymbolKind::List => lsp::SymbolKind::ARRAY,
        SymbolKind::Resource => lsp::SymbolKind::OBJECT,
    }
}
