//! These handlers give semantic tokens: of a range, of a file, or as changes to the last ones.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use tower_lsp::jsonrpc::{Error, ErrorCode, Result};
use tower_lsp::lsp_types::*;

use crate::ide::common::limits::MOST_DECORATED_BYTES;
use crate::ide::semantic_tokens::{ColouredName, NameRole, semantic_tokens};
use crate::lsp::positions::{ColumnUnit, Positions};
use crate::lsp::registry::{Priority, Registry, Request, Session};
use crate::syntax::Span;
use crate::syntax::lines::last_line;

const TYPES: [(NameRole, SemanticTokenType); 9] = [
    (NameRole::Prefix, SemanticTokenType::NAMESPACE),
    (NameRole::Class, SemanticTokenType::CLASS),
    (NameRole::Property, SemanticTokenType::PROPERTY),
    (NameRole::Resource, SemanticTokenType::VARIABLE),
    (NameRole::Datatype, SemanticTokenType::TYPE),
    (NameRole::Reifier, SemanticTokenType::DECORATOR),
    (NameRole::Variable, SemanticTokenType::PARAMETER),
    (NameRole::Keyword, SemanticTokenType::KEYWORD),
    (NameRole::Function, SemanticTokenType::FUNCTION),
];

pub fn register(registry: &mut Registry) {
    registry.any_document_request("textDocument/semanticTokens/range", Priority::Low, range);
    registry.request("textDocument/semanticTokens/full", Priority::Low, full);
    registry.request("textDocument/semanticTokens/full/delta", Priority::Low, delta);
    registry.advertise(|server, _| server.semantic_tokens_provider = Some(options().into()));
}

fn options() -> SemanticTokensOptions {
    SemanticTokensOptions {
        legend: SemanticTokensLegend {
            token_types: TYPES.map(|(_, name)| name).into(),
            token_modifiers: vec![SemanticTokenModifier::DECLARATION],
        },
        range: Some(true),
        full: Some(SemanticTokensFullOptions::Delta { delta: Some(true) }),
        ..SemanticTokensOptions::default()
    }
}

fn range(
    request: &Request,
    params: SemanticTokensRangeParams,
) -> Result<Option<SemanticTokensRangeResult>> {
    let data = tokens_in(request, request.positions().span(params.range))?;
    Ok(Some(SemanticTokens { result_id: None, data }.into()))
}

async fn full(
    session: Arc<Session>,
    params: SemanticTokensParams,
) -> Result<Option<SemanticTokensResult>> {
    let tokens = of_file(&session, &params.text_document.uri).await?;
    Ok(Some(Arc::unwrap_or_clone(tokens).into()))
}

async fn delta(
    session: Arc<Session>,
    params: SemanticTokensDeltaParams,
) -> Result<Option<SemanticTokensFullDeltaResult>> {
    let url = &params.text_document.uri;
    let old = session.document(url).and_then(|open| open.sent_tokens.borrow().clone());
    let new = of_file(&session, url).await?;
    Ok(Some(match old.filter(|old| old.result_id == Some(params.previous_result_id)) {
        Some(old) => {
            let edits = difference(&old.data, &new.data).into_iter().collect();
            SemanticTokensDelta { result_id: new.result_id.clone(), edits }.into()
        }
        None => Arc::unwrap_or_clone(new).into(),
    }))
}

async fn of_file(session: &Session, url: &Url) -> Result<Arc<SemanticTokens>> {
    static RESULTS: AtomicU64 = AtomicU64::new(0);
    // VS Code asks for ranges only until it has a reply for the whole file, even an empty one.
    let sent = session.document(url).map(|open| open.sent_tokens).unwrap_or_default();
    let may_refuse = sent.borrow().is_none();
    let handle = move |request: &Request| {
        let length = request.context.document().text().len_bytes();
        if length > MOST_DECORATED_BYTES && may_refuse && falls_back_to_ranges(request) {
            const SERVER_CANCELLED: i64 = -32802;
            let message = "this file is too large to be coloured at once; ask for ranges".into();
            return Err(Error {
                code: ErrorCode::ServerError(SERVER_CANCELLED),
                message,
                data: None,
            });
        }
        tokens_in(request, Span::new(0, length))
    };
    let data = session.on_document_at(Priority::Low, url, handle).await?;
    let result_id = Some(RESULTS.fetch_add(1, Ordering::Relaxed).to_string());
    let tokens = Arc::new(SemanticTokens { result_id, data });
    sent.send_replace(Some(tokens.clone()));
    Ok(tokens)
}

/// Whether the client can be refused the tokens of a whole file, and then asks for those on screen.
fn falls_back_to_ranges(request: &Request) -> bool {
    let support = request.support.get("/textDocument/semanticTokens");
    let range = &support["requests"]["range"];
    support["serverCancelSupport"] == true && (range == true || range.is_object())
}

fn tokens_in(request: &Request, span: Span) -> Result<Vec<SemanticToken>> {
    Ok(encode(&semantic_tokens(&request.context, span)?, request.positions()))
}

/// Walks the text once, which is much quicker than asking the rope for each position.
fn encode(tokens: &[ColouredName], positions: Positions) -> Vec<SemanticToken> {
    let Some((first, last)) = tokens.first().zip(tokens.last()) else { return Vec::new() };
    let origin = first.span.start;
    let text = String::from(positions.text.byte_slice(origin..last.span.end));
    let width = |text: &str| match positions.encoding.unit {
        ColumnUnit::Utf16 if !text.is_ascii() => text.encode_utf16().count() as u32,
        _ => text.len() as u32,
    };
    let mut previous = 0;
    let encode_one = |token: &ColouredName| {
        let (start, end) = (token.span.start - origin, token.span.end - origin);
        let passed = &text[std::mem::replace(&mut previous, start)..start];
        let (breaks, on_line) = match positions.uncounted {
            [] => last_line(passed),
            _ => (passed.matches('\n').count(), passed.rsplit('\n').next().unwrap_or(passed)),
        };
        SemanticToken {
            delta_line: breaks as u32,
            delta_start: width(on_line),
            length: width(&text[start..end]),
            token_type: TYPES.iter().take_while(|(kind, _)| *kind != token.kind).count() as u32,
            token_modifiers_bitset: u32::from(token.is_naming),
        }
    };
    let mut encoded: Vec<SemanticToken> = tokens.iter().map(encode_one).collect();
    let start = positions.position(origin);
    (encoded[0].delta_line, encoded[0].delta_start) = (start.line, start.character);
    encoded
}

fn difference(old: &[SemanticToken], new: &[SemanticToken]) -> Option<SemanticTokensEdit> {
    /// An edit counts numbers, not tokens.
    const NUMBERS: u32 = 5;
    let is_same = |(old, new): &(&SemanticToken, &SemanticToken)| old == new;
    let head = old.iter().zip(new).take_while(is_same).count();
    let (old, new) = (&old[head..], &new[head..]);
    let tail = old.iter().rev().zip(new.iter().rev()).take_while(is_same).count();
    (old != new).then(|| SemanticTokensEdit {
        start: head as u32 * NUMBERS,
        delete_count: (old.len() - tail) as u32 * NUMBERS,
        data: Some(new[..new.len() - tail].to_vec()),
    })
}
