//! This offers rewrites as code actions. Editors ask at every move of the cursor, so long work
//! waits for `codeAction/resolve`.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{CodeAction, CodeActionDisabled, CodeActionKind, Position, Url};

use super::action_forms::takes_literals;
use crate::edit::Failure;
use crate::edit::rewrites::{Cursor, Offer, Rewrite};
use crate::lsp::request::{Request, refusal};
use crate::lsp::session::Session;
use crate::syntax::Span;

/// The bytes that a rewrite may read while it is only on offer.
const MOST_BEFORE_RESOLVING: usize = 8 * 1024;
/// The same for a client that cannot resolve, unless it asks for the kind.
const MOST_WITHOUT_RESOLVING: usize = 128 * 1024;

/// What it takes to find an offer again.
#[derive(Deserialize, Serialize)]
struct ResolveData {
    uri: Url,
    version: Option<i32>,
    position: Position,
}

pub fn kinds() -> Vec<CodeActionKind> {
    Rewrite::ALL.map(kind).into()
}

pub fn actions(
    request: &Request,
    span: Span,
    is_wanted: &dyn Fn(&CodeActionKind) -> bool,
) -> Vec<CodeAction> {
    let Some(cursor) = Cursor::new(&request.context, span.start) else { return Vec::new() };
    let is_asked_by_kind = !is_wanted(&CodeActionKind::EMPTY);
    let can_resolve = takes_literals(&request.support)
        && request.support.lists("/textDocument/codeAction/resolveSupport/properties", "edit");
    let action = |rewrite: Rewrite| {
        let offer = cursor.offer(rewrite)?;
        let (title, kind) = (offer.title.clone(), Some(kind(rewrite)));
        let mut action = CodeAction { title, kind, ..CodeAction::default() };
        let can_wait = rewrite.is_for_whole_file() || offer.size > MOST_BEFORE_RESOLVING;
        if let Some(reason) = offer.obstacle {
            action.disabled = Some(CodeActionDisabled { reason });
        } else if can_wait && can_resolve {
            let file = &request.context.file;
            let position = request.positions().position(span.start);
            let data = ResolveData { uri: file.url.clone(), version: file.version, position };
            action.data = serde_json::to_value(data).ok();
        } else if is_asked_by_kind || offer.size <= MOST_WITHOUT_RESOLVING {
            match offer.edits() {
                Ok(edits) if !edits.is_empty() => action.edit = Some(request.workspace_edit(edits)),
                Err(Failure::Refused(reason)) => {
                    action.disabled = Some(CodeActionDisabled { reason })
                }
                _ => return None,
            }
        } else {
            return None;
        }
        Some(action)
    };
    let wanted = Rewrite::ALL.into_iter().filter(|&rewrite| is_wanted(&kind(rewrite)));
    wanted.filter_map(action).collect()
}

pub async fn resolve(session: Arc<Session>, mut action: CodeAction) -> Result<CodeAction> {
    // Some editors resolve every action, also those that are complete.
    let Some(data) = &action.data else { return Ok(action) };
    let is_meant = |&rewrite: &Rewrite| action.kind == Some(kind(rewrite));
    let (Ok(ResolveData { uri, version, position }), Some(rewrite)) =
        (ResolveData::deserialize(data), Rewrite::ALL.into_iter().find(is_meant))
    else {
        return Err(Error::invalid_params("turtle12 did not offer this action"));
    };
    let handle = move |request: &Request| {
        let cursor = Cursor::new(&request.context, request.positions().offset(position))
            .filter(|_| request.context.file.version == version);
        match cursor.as_ref().and_then(|cursor| cursor.offer(rewrite)).map(Offer::edits) {
            Some(Ok(edits)) => Ok(request.workspace_edit(edits)),
            Some(Err(Failure::Refused(why))) => Err(refusal(format!("nothing is changed: {why}"))),
            Some(Err(Failure::Cancelled)) => Err(Error::request_cancelled()),
            None => Err(Error::content_modified()),
        }
    };
    action.edit = Some(session.on_document(&uri, handle).await?);
    Ok(action)
}

/// Users bind keys to these, so they must not change.
fn kind(rewrite: Rewrite) -> CodeActionKind {
    CodeActionKind::new(match rewrite {
        Rewrite::Name => "refactor.rewrite.name",
        Rewrite::MoveOut => "refactor.extract.namedNode",
        Rewrite::Fold => "refactor.inline.namedNode",
        Rewrite::ToReifiedTriple => "refactor.rewrite.toReifiedTriple",
        Rewrite::ToAnnotation => "refactor.rewrite.toAnnotation",
        Rewrite::ToReifier => "refactor.rewrite.toReifier",
        Rewrite::FromClassic => "refactor.rewrite.fromClassic",
        Rewrite::ToPrefixedName => "refactor.rewrite.toPrefixedName",
        Rewrite::ToFullIri => "refactor.rewrite.toFullIri",
        Rewrite::OrganizePrefixes => "source.organizeImports",
        Rewrite::ToStandard => "source.toStandard",
        Rewrite::AllFromClassic => "source.fromClassic",
    })
}
