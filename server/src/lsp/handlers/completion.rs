//! These handlers list completions, and add the documentation once an item is selected.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::Value;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use crate::expand::{Speller, Term};
use crate::ide::completion::{Completions, Item, ItemKind, complete};
use crate::ide::hover;
use crate::lsp::convert;
use crate::lsp::registry::{Priority, Registry, Request, Session};

/// What an item carries for [`resolve`].
#[derive(Deserialize, Serialize)]
struct ResolveData {
    uri: Url,
    iri: String,
}

pub fn register(registry: &mut Registry) {
    registry.any_document_request("textDocument/completion", Priority::Normal, completion);
    registry.request("completionItem/resolve", Priority::Normal, resolve);
    registry.advertise(|server, _| server.completion_provider = Some(options()));
}

fn options() -> CompletionOptions {
    CompletionOptions {
        trigger_characters: Some([":", "@", "^", "~", "?", "$"].map(String::from).into()),
        resolve_provider: Some(true),
        ..CompletionOptions::default()
    }
}

fn completion(request: &Request, params: CompletionParams) -> Result<Option<CompletionResponse>> {
    let place = params.text_document_position;
    let trigger = params.context.and_then(|context| context.trigger_character);
    let starts_variable = trigger.is_some_and(|mark| mark == "?" || mark == "$");
    if request.is_read_only() || starts_variable && request.context.query().is_none() {
        return Ok(Some(CompletionList::default().into()));
    }
    let positions = request.positions();
    let cursor = positions.offset(place.position);
    let mut found = complete(&request.context, cursor)?;
    // Neovim replaces only the text before the cursor, whatever a completion's range.
    if request.support.name == "neovim" {
        leave_closing_bracket(&mut found, request, cursor);
    }
    let range = positions.range(found.span);
    let support = request.support.get("/textDocument/completion");
    let takes_snippets = support["completionItem"]["snippetSupport"] == true;
    let items = (found.items.into_iter())
        .filter(|item| takes_snippets || item.kind != ItemKind::Snippet)
        .enumerate()
        .map(|(rank, item)| convert_item(request, support, item, range, rank))
        .collect();
    Ok(Some(CompletionList { is_incomplete: found.is_incomplete, items }.into()))
}

async fn resolve(session: Arc<Session>, item: CompletionItem) -> Result<CompletionItem> {
    let data = item.data.as_ref().and_then(|data| ResolveData::deserialize(data).ok());
    let Some(ResolveData { uri, iri }) = data.filter(|next| session.document(&next.uri).is_some())
    else {
        return Ok(item);
    };
    let handle = move |request: &Request| {
        let document = request.context.document();
        let speller = Speller::turtle(&document.last_scope().prefixes, document.blank_prefix());
        let text = hover::heading(&request.context, &Term::iri(&iri), speller);
        let support = request.support.get("/textDocument/completion/completionItem");
        let text = convert::markup(text, &support["documentationFormat"]);
        let documentation = Some(Documentation::MarkupContent(text));
        Ok(CompletionItem { documentation, ..item })
    };
    session.on_document(&uri, handle).await
}

/// Between `<` and `>` or quotes, ends each item where the mark that is already there takes over.
fn leave_closing_bracket(found: &mut Completions, request: &Request, cursor: usize) {
    let text = request.context.document().text();
    if found.span.end == cursor + 1 && matches!(text.byte(cursor), b'"' | b'\'') {
        found.span.end = cursor;
        found.items.retain_mut(|item| item.text.pop() == Some(char::from(text.byte(cursor))));
    } else if found.span.end == cursor + 1 && text.byte(cursor) == b'>' {
        found.span.end = cursor;
        for item in &mut found.items {
            item.text.truncate(item.text.rfind('>').unwrap_or(item.text.len()));
        }
    }
}

/// `support` is the client's capabilities for completion.
fn convert_item(
    request: &Request,
    support: &Value,
    item: Item,
    range: Range,
    rank: usize,
) -> CompletionItem {
    let data = item.iri.map(|iri| ResolveData { uri: request.context.file.url.clone(), iri });
    // Neovim inserts a completion only up to its first space, unless it is a snippet.
    let would_be_cut = request.support.name == "neovim"
        && support["completionItem"]["snippetSupport"] == true
        && item.text.contains(char::is_whitespace);
    let (text, is_snippet) = match item.kind {
        ItemKind::Snippet => (item.text, true),
        _ if would_be_cut => (item.text.replace('\\', "\\\\").replace('$', "\\$"), true),
        _ => (item.text, false),
    };
    let has_all_kinds = support["completionItemKind"]["valueSet"].is_array();
    CompletionItem {
        label: item.label,
        kind: Some(match item.kind {
            ItemKind::Class => CompletionItemKind::CLASS,
            ItemKind::Property => CompletionItemKind::PROPERTY,
            ItemKind::Datatype if has_all_kinds => CompletionItemKind::STRUCT,
            ItemKind::Datatype => CompletionItemKind::CLASS,
            ItemKind::Reifier => CompletionItemKind::REFERENCE,
            ItemKind::Resource => CompletionItemKind::VARIABLE,
            ItemKind::Prefix => CompletionItemKind::MODULE,
            ItemKind::Keyword => CompletionItemKind::KEYWORD,
            ItemKind::Function => CompletionItemKind::FUNCTION,
            ItemKind::Value => CompletionItemKind::VALUE,
            ItemKind::Snippet => CompletionItemKind::SNIPPET,
        }),
        detail: item.detail,
        tags: item.is_deprecated.then(|| vec![CompletionItemTag::DEPRECATED]),
        sort_text: Some(format!("{rank:04}")),
        filter_text: item.filter,
        insert_text_format: is_snippet.then_some(InsertTextFormat::SNIPPET),
        text_edit: Some(TextEdit::new(range, text).into()),
        additional_text_edits: item.directive.map(|edit| vec![request.positions().edit(edit)]),
        data: data.and_then(|data| serde_json::to_value(data).ok()),
        ..CompletionItem::default()
    }
}
