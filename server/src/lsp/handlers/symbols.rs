//! Workspace symbols and the outline.

use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{
    self as lsp, DocumentSymbol, DocumentSymbolParams, DocumentSymbolResponse, Location,
    SymbolInformation, WorkspaceSymbolParams,
};

use crate::document::SymbolKind;
use crate::ide::outline::{Entry, outline};
use crate::ide::workspace_symbols::workspace_symbols;
use crate::lsp::convert::{self, Positions};
use crate::lsp::request::{Request, in_background};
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

pub async fn in_document(
    session: &Session,
    params: DocumentSymbolParams,
) -> Result<Option<DocumentSymbolResponse>> {
    let handle = |request: &Request| {
        let entries = outline(&request.context)?;
        if request.flags.nests_symbols {
            return Ok(Some(nested(entries, request.positions()).into()));
        }
        let mut all = Vec::new();
        flatten(entries, None, request, &mut all);
        Ok(Some(all.into()))
    };
    session.on_document_aside(&params.text_document.uri, handle).await
}

#[expect(deprecated, reason = "the protocol's type still has the field `deprecated`")]
fn nested(entries: Vec<Entry>, positions: Positions) -> Vec<DocumentSymbol> {
    let convert = |entry: Entry| DocumentSymbol {
        detail: entry.detail(),
        name: entry.name,
        kind: symbol_kind(entry.kind),
        tags: None,
        deprecated: None,
        range: positions.range(entry.span),
        selection_range: positions.range(entry.name_span),
        children: (!entry.children.is_empty()).then(|| nested(entry.children, positions)),
    };
    entries.into_iter().map(convert).collect()
}

fn flatten(
    entries: Vec<Entry>,
    container: Option<&str>,
    request: &Request,
    all: &mut Vec<SymbolInformation>,
) {
    for Entry { name, kind, span, children, .. } in entries {
        let location =
            Location::new(request.context.file.url.clone(), request.positions().range(span));
        all.push(information(name.clone(), kind, location, container.map(str::to_owned)));
        flatten(children, Some(&name), request, all);
    }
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
