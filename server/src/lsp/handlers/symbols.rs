//! Workspace symbols and the outline.

use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{
    self as lsp, DocumentSymbol, DocumentSymbolParams, DocumentSymbolResponse, Location,
    SymbolInformation, WorkspaceSymbolParams,
};

use crate::document::SymbolKind;
use crate::ide::outline::{Entry, outline};
use crate::ide::workspace_symbols::workspace_symbols;
use crate::lsp::convert;
use crate::lsp::request::{Request, in_background};
use crate::lsp::session::Session;

pub async fn in_workspace(
    session: &Session,
    params: WorkspaceSymbolParams,
) -> Result<Option<Vec<SymbolInformation>>> {
    let (settings, flags) = (session.configuration.settings_for(None), session.flags());
    let files = session.indexed_files().await?;
    in_background(move |cancel| {
        let found = workspace_symbols(&files, &params.query, &settings.language, &cancel)?;
        let converted = found.into_iter().map(|symbol| {
            let location = convert::location(&symbol.place, flags.encoding);
            let kind = known_kind(symbol.kind, flags.knows_later_symbol_kinds);
            information(symbol.name, kind, location, symbol.label)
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
            return Ok(Some(nested(entries, request).into()));
        }
        let mut all = Vec::new();
        flatten(entries, None, request, &mut all);
        Ok(Some(all.into()))
    };
    session.on_document_aside(&params.text_document.uri, handle).await
}

#[expect(deprecated, reason = "the protocol's type still has the field `deprecated`")]
fn nested(entries: Vec<Entry>, request: &Request) -> Vec<DocumentSymbol> {
    let positions = request.positions();
    let convert = |entry: Entry| DocumentSymbol {
        detail: entry.detail(),
        name: entry.name,
        kind: known_kind(entry.kind, request.flags.knows_later_outline_kinds),
        tags: None,
        deprecated: None,
        range: positions.range(entry.span),
        selection_range: positions.range(entry.name_span),
        children: (!entry.children.is_empty()).then(|| nested(entry.children, request)),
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
        let kind = known_kind(kind, request.flags.knows_later_outline_kinds);
        all.push(information(name.clone(), kind, location, container.map(str::to_owned)));
        flatten(children, Some(&name), request, all);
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

fn known_kind(kind: SymbolKind, knows_later_kinds: bool) -> lsp::SymbolKind {
    match kind {
        SymbolKind::Reifier | SymbolKind::Resource if !knows_later_kinds => {
            lsp::SymbolKind::VARIABLE
        }
        SymbolKind::Class => lsp::SymbolKind::CLASS,
        SymbolKind::Property => lsp::SymbolKind::PROPERTY,
        SymbolKind::Reifier => lsp::SymbolKind::EVENT,
        SymbolKind::Graph => lsp::SymbolKind::NAMESPACE,
        SymbolKind::List => lsp::SymbolKind::ARRAY,
        SymbolKind::Resource => lsp::SymbolKind::OBJECT,
    }
}
