//! This handler runs SPARQL for the editors' query panes, with the JSON of docs/protocol.md.

mod cache;
mod reply;

use std::cell::Cell;
use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use serde::Deserialize;
use serde_json::{Value, json};
use tokio::sync::Semaphore;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{CodeAction, Command, TextDocumentIdentifier};

use crate::document::Cancel;
use crate::expand::Mode;
use crate::ide::ready_queries::ready_queries;
use crate::lsp::positions::Encoding;
use crate::lsp::registry::{Priority, Registry, Session};
use crate::lsp::request::{Request, in_background};
use crate::lsp::revision::default_base;
use crate::query::{DataSource, Limits, Prologue, Query, Setup, supervised};
use crate::runtime::lower_priority;
use crate::syntax::Span;
use crate::workspace::{File, Origin, Settings};
use reply::Reply;

const DEFAULT_ROWS: usize = 10_000;
const MOST_ROWS: usize = 100_000;
const DEFAULT_SECONDS: f64 = 20.0;
const MOST_SECONDS: f64 = 600.0;
/// Planning is repeated in this process, where it cannot be cancelled.
const LONGEST_PLANNING: Duration = Duration::from_secs(5);
const MEMORY_LIMIT_MEBIBYTES: usize = 1024;

/// Further queries wait without a thread, so that they take none from typing.
static QUERY_PERMITS: Semaphore = Semaphore::const_new(2);

pub fn register(registry: &mut Registry) {
    registry.request("turtle12/query", Priority::Normal, query);
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct QueryParams {
    query: String,
    text_document: Option<TextDocumentIdentifier>,
    reification: Option<Mode>,
    limit: Option<usize>,
    /// In seconds.
    time_limit: Option<f64>,
}

/// The files to query, each with the mode of its settings.
struct Data {
    files: Vec<(Arc<File>, Mode)>,
    settings: Arc<Settings>,
    /// Why files are missing.
    unread: Vec<String>,
}

async fn query(session: Arc<Session>, params: QueryParams) -> Result<Value> {
    let data = match &params.text_document {
        Some(document) => session.on_document(&document.uri, document_data).await?,
        None => workspace_data(&session).await?,
    };
    let encoding = session.support().encoding;
    let permit = QUERY_PERMITS.acquire().await.map_err(|_| Error::internal_error())?;
    cache::expire_later();
    in_background(move |cancel| {
        // A cancelled query keeps its permit until it has really stopped.
        let _permit = permit;
        answer(&params, &data, encoding, &cancel)
    })
    .await
}

fn document_data(Request { context, .. }: &Request) -> Result<Data> {
    let files = vec![(context.file.clone(), context.settings.rules.mode)];
    Ok(Data { files, settings: context.settings.clone(), unread: Vec::new() })
}

async fn workspace_data(session: &Session) -> Result<Data> {
    let files = session.current_files().await?;
    let mut modes = HashMap::new();
    let with_mode = |file: &Arc<File>| {
        let mode = *modes
            .entry(file.url.join(".").ok())
            .or_insert_with(|| session.configuration.settings_for(Some(&file.url)).rules.mode);
        (file.clone(), mode)
    };
    let own = files.values().filter(|file| file.origin == Origin::Workspace);
    let files: Vec<_> = own.map(with_mode).collect();
    let settings = session.configuration.settings_for(files.first().map(|(file, _)| &file.url));
    Ok(Data { files, settings, unread: session.workspace.unread() })
}

fn answer(params: &QueryParams, data: &Data, encoding: Encoding, cancel: &Cancel) -> Result<Value> {
    let source = |(file, mode): &(Arc<File>, Mode)| DataSource {
        document: file.document.clone(),
        base: default_base(&file.url).into(),
        mode: params.reification.unwrap_or(*mode),
    };
    let sources: Vec<DataSource> = data.files.iter().map(source).collect();
    let text = params.query.trim_start_matches('\u{FEFF}');
    let seconds = params.time_limit.unwrap_or(DEFAULT_SECONDS).clamp(0.0, MOST_SECONDS);
    let time = Duration::from_secs_f64(seconds);
    let mut warnings: Vec<String> =
        data.unread.iter().map(|problem| format!("not queried: {problem}")).collect();
    let result = supervised(|| {
        lower_priority();
        let prologue = Prologue::new(&sources, &data.settings.prefixes);
        let setup = Setup {
            prologue: &prologue,
            modes: sources.iter().map(|source| source.mode).collect(),
            has_union_default_graph: data.settings.union_default_graph,
            planning_time: time.min(LONGEST_PLANNING),
            cancel,
        };
        let query = Query::prepare(text, &setup)?;
        warnings.extend(query.warnings());
        let dataset = cache::dataset(&sources, cancel)?;
        warnings.extend(query.warnings_on(&dataset));
        Limits { cancel: cancel.clone(), time, mebibytes: MEMORY_LIMIT_MEBIBYTES }.enforce();
        let reply = Reply {
            dataset: &dataset,
            files: data.files.iter().map(|(file, _)| file).collect(),
            speller: query.speller(),
            encoding,
            limit: params.limit.unwrap_or(DEFAULT_ROWS).min(MOST_ROWS),
        };
        let has_matches = Cell::new(false);
        let result = reply.of(query.watch(query.run(&dataset)?, &has_matches))?;
        if !has_matches.get() {
            let switch = "the setting `unionDefaultGraph`";
            warnings.extend(query.note_on_named_graphs(&dataset, switch, cancel));
        }
        Ok(result)
    });
    let mut result = result.map_err(|error| reply::of_error(error, text))?;
    let errors = sources.iter().map(|source| source.document.error_count(source.mode));
    result["errors"] = (errors.sum::<usize>() + data.unread.len()).into();
    result["warnings"] = warnings.into();
    Ok(result)
}

pub fn actions(request: &Request, span: Span) -> Vec<CodeAction> {
    let context = &request.context;
    let queries = ready_queries(context.document(), span.start, context.settings.rules.mode);
    (queries.into_iter())
        .map(|query| CodeAction {
            title: query.title.to_owned(),
            command: Some(Command {
                title: query.title.to_owned(),
                command: "turtle12.openQuery".to_owned(),
                arguments: Some(vec![json!({"uri": context.file.url, "query": query.text})]),
            }),
            ..CodeAction::default()
        })
        .collect()
}
