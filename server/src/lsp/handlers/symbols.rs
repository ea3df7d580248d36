//! These handlers give a document's outline, and search the workspace once it is indexed.

use std::sync::Arc;

use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{self as lsp, *};

use crate::document::SymbolKind;
use crate::ide::outline::{Entry, outline};
use crate::ide::workspace_symbols::workspace_symbols;
use crate::lsp::convert;
use crate::lsp::registry::{Priority, Registry, Session};
use crate::lsp::request::{Request, in_background};

pub fn register(registry: &mut Registry) {
    registry.request("workspace/symbol", Priority::Normal, in_workspace);
    registry.advertise(|server, _| server.workspace_symbol_provider = Some(OneOf::Left(true)));
    registry.any_document_request("textDocument/documentSymbol", Priority::Low, in_document);
    registry.advertise(|server, _| server.document_symbol_provider = Some(OneOf::Left(true)));
}

async fn in_workspace(
    session: Arc<Session>,
    params: WorkspaceSymbolParams,
) -> Result<Option<Vec<SymbolInformation>>> {
    let (settings, support) = (session.configuration.settings_for(None), session.support());
    let files = session.indexed_files().await?;
    in_background(move |cancel| {
        let found = workspace_symbols(&files, &params.query, &settings.language, &cancel)?;
        let has_all_kinds = support.get("/workspace/symbol/symbolKind/valueSet").is_array();
        let converted = found.into_iter().map(|symbol| {
            let location = convert::location(&symbol.place, support.encoding);
            let kind = known_kind(symbol.kind, has_all_kinds);
            information(symbol.name, kind, location, symbol.label)
        });
        Ok(Some(converted.collect()))
    })
    .await
}

fn in_document(
    request: &Request,
    _: DocumentSymbolParams,
) -> Result<Option<DocumentSymbolResponse>> {
    let entries = outline(&request.context)?;
    let support = request.support.get("/textDocument/documentSymbol");
    let has_all_kinds = support["symbolKind"]["valueSet"].is_array();
    if support["hierarchicalDocumentSymbolSupport"] == true {
        return Ok(Some(nested(entries, request, has_all_kinds).into()));
    }
    let mut all = Vec::new();
    flatten(entries, None, request, has_all_kinds, &mut all);
    Ok(Some(all.into()))
}

#[expect(deprecated, reason = "the protocol's type still has the field `deprecated`")]
fn nested(entries: Vec<Entry>, request: &Request, has_all_kinds: bool) -> Vec<DocumentSymbol> {
    let positions = request.positions();
    let convert = |entry: Entry| DocumentSymbol {
        detail: entry.detail(),
        name: entry.name,
        kind: known_kind(entry.kind, has_all_kinds),
        tags: None,
        deprecated: None,
        range: positions.range(entry.span),
        selection_range: positions.range(entry.name_span),
        children: (!entry.children.is_empty())
            .then(|| nested(entry.children, request, has_all_kinds)),
    };
    entries.into_iter().map(convert).collect()
}

fn flatten(
    entries: Vec<Entry>,
    container: Option<&str>,
    request: &Request,
    has_all_kinds: bool,
    all: &mut Vec<SymbolInformation>,
) {
    for Entry { name, kind, span, children, .. } in entries {
        let location =
            Location::new(request.context.file.url.clone(), request.positions().range(span));
        let kind = known_kind(kind, has_all_kinds);
        all.push(information(name.clone(), kind, location, container.map(str::to_owned)));
        flatten(children, Some(&name), request, has_all_kinds, all);
    }
}

#[expect(deprecated, reason = "the protocol's type still has the field `deprecated`")]
fn information(
    name: String,
    kind: lsp::SymbolKind,
    location: Location,
    container_name: Option<String>,
) -> SymbolInformation {
    SymbolInformation { name, kind, tags: None, deprecated: None, location, container_name }
}

/// A client that lists no kinds knows only the protocol's first 18.
fn known_kind(kind: SymbolKind, has_all_kinds: bool) -> lsp::SymbolKind {
    match kind {
        SymbolKind::Reifier | SymbolKind::Resource if !has_all_kinds => lsp::SymbolKind::VARIABLE,
        SymbolKind::Class => lsp::SymbolKind::CLASS,
        SymbolKind::Property => lsp::SymbolKind::PROPERTY,
        SymbolKind::Reifier => lsp::SymbolKind::EVENT,
        SymbolKind::Graph => lsp::SymbolKind::NAMESPACE,
        SymbolKind::List => lsp::SymbolKind::ARRAY,
        SymbolKind::Resource => lsp::SymbolKind::OBJECT,
    }
}
