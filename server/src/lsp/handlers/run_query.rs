//! These handlers offer a lens that runs a query file. A client with a view for results runs it by
//! its own command. For any other, the server runs it and shows the results as a text file.

use std::io::Write;
use std::sync::Arc;

use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::*;
use unicode_width::UnicodeWidthStr;

use crate::lsp::registry::{Priority, Registry, Request, Session};
use crate::lsp::request::{in_background, refusal};
use crate::sparql::{Kind, variables};
use crate::syntax::printable;

pub const COMMAND: &str = "turtle12.query.run";
const CLIENT_COMMAND: &str = "turtle12.runQuery";
const MOST_ROWS: usize = 1000;
/// What a message can hold, for a client that cannot be asked to open a file.
const MOST_LINES_IN_MESSAGE: usize = 12;
/// A longer cell does not widen its column.
const WIDEST_COLUMN: usize = 60;

pub fn register(registry: &mut Registry) {
    registry.any_document_request("textDocument/codeLens", Priority::Normal, lenses);
    registry.advertise(|server, _| {
        server.code_lens_provider = Some(CodeLensOptions { resolve_provider: None });
    });
}

fn lenses(request: &Request, _: CodeLensParams) -> Result<Vec<CodeLens>> {
    Ok(Vec::from_iter(lens(request)))
}

/// `None` for an update, which is never run.
fn lens(request: &Request) -> Option<CodeLens> {
    let mut units = request.context.query()?.root().children();
    let query = units
        .find(|&unit| variables::is_scope(unit))
        .filter(|unit| unit.kind() != Kind::Operation)?;
    let keyword =
        query.descendants().find(|node| node.is_leaf() && node.kind() != Kind::Skipped)?;
    let has_view = request.support.lists("/experimental/commands", CLIENT_COMMAND);
    let name = if has_view { CLIENT_COMMAND } else { COMMAND };
    let arguments = vec![json!(request.context.file.url)];
    let command = Command::new("Run the query".to_owned(), name.to_owned(), Some(arguments));
    Some(CodeLens {
        range: request.positions().range(keyword.span()),
        command: Some(command),
        data: None,
    })
}

/// The lens as a code action, for a client that shows no lenses.
pub fn action(request: &Request, params: &CodeActionParams) -> Option<CodeActionOrCommand> {
    let is_wanted = request.support.get("/textDocument/codeLens").is_null()
        && params.context.only.is_none()
        && params.context.trigger_kind != Some(CodeActionTriggerKind::AUTOMATIC);
    is_wanted.then(|| lens(request)?.command)?.map(Into::into)
}

/// Runs the open query over the workspace, shows the results, and answers as `turtle12/query` does.
pub async fn execute(session: Arc<Session>, arguments: &[Value]) -> Result<Value> {
    let url = arguments.first().and_then(|url| Url::deserialize(url).ok());
    let open = url.and_then(|url| session.document(&url));
    let open =
        open.ok_or_else(|| Error::invalid_params("the argument must be the URI of an open query"))?;
    let params = json!({"query": open.revision.text.to_string(), "limit": MOST_ROWS});
    let answer = match session.handlers["turtle12/query"](session.clone(), params).await {
        Ok(answer) => answer,
        Err(error) => {
            // Helix only logs a command's failure.
            let message = format!("turtle12: the query was not run: {}", error.message);
            session.client.show_message(MessageType::ERROR, message).await;
            return Err(error);
        }
    };
    let (lines, answer) = in_background(move |_| Ok((as_lines(&answer), answer))).await?;
    if session.support().shows_documents() {
        show_as_file(&session, &lines)
            .map_err(|error| refusal(format!("the results cannot be shown: {error}")))?;
    } else {
        let more = if lines.len() > MOST_LINES_IN_MESSAGE { "\n…" } else { "" };
        let shown = lines[..lines.len().min(MOST_LINES_IN_MESSAGE)].join("\n");
        session.client.show_message(MessageType::INFO, shown + more).await;
    }
    Ok(answer)
}

/// The file is removed once the editor has read it.
fn show_as_file(session: &Session, lines: &[String]) -> std::io::Result<()> {
    let mut file = tempfile::Builder::new().prefix("results-").suffix(".txt").tempfile()?;
    writeln!(file, "{}", lines.join("\n"))?;
    let uri = Url::from_file_path(file.path()).map_err(|()| std::io::ErrorKind::InvalidFilename)?;
    let params =
        ShowDocumentParams { uri, external: None, take_focus: Some(true), selection: None };
    let client = session.client.clone();
    // In a task of its own, since tower-lsp panics at the reply to a request that was abandoned.
    tokio::spawn(async move { (client.show_document(params).await, file) });
    Ok(())
}

/// A summary, any warnings, then a table.
fn as_lines(answer: &Value) -> Vec<String> {
    let list = |value: &Value| value.as_array().cloned().unwrap_or_default();
    let text = |value: &Value| printable(value.as_str().unwrap_or_default());
    let rows = list(&answer["rows"]);
    let mut lines = vec![match answer["boolean"].as_bool() {
        Some(boolean) => format!("Answer: {boolean}"),
        None if answer["truncated"] == true => format!("The first {} results", rows.len()),
        None => format!("{} result{}", rows.len(), if rows.len() == 1 { "" } else { "s" }),
    }];
    lines.extend(
        (answer["errors"] != 0)
            .then(|| "The data has errors. The query ran on what parses.".to_owned()),
    );
    lines.extend(list(&answer["warnings"]).iter().map(text));
    let cells =
        rows.iter().map(|row| Vec::from_iter(list(row).iter().map(|cell| text(&cell["text"]))));
    let heading = Vec::from_iter(list(&answer["variables"]).iter().map(text));
    let table =
        Vec::from_iter([heading].into_iter().filter(|heading| !heading.is_empty()).chain(cells));
    let mut widths = vec![0; table.first().map_or(0, Vec::len)];
    for row in &table {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.width().clamp(*width, WIDEST_COLUMN);
        }
    }
    lines.extend(table.iter().map(|row| {
        let padded = row.iter().zip(&widths).map(|(cell, width)| {
            format!("{cell}{}  ", " ".repeat(width.saturating_sub(cell.width())))
        });
        padded.collect::<String>().trim_end().to_owned()
    }));
    lines
}
