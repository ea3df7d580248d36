//! `turtle12/query` and the actions that open a ready query, as docs/protocol.md gives them.

mod cache;
mod reply;

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;
use std::time::Duration;

use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{CodeAction, Command, TextDocumentIdentifier, Url};

use crate::document::Cancel;
use crate::expand::Mode;
use crate::lsp::convert::Encoding;
use crate::lsp::request::{Request, in_background};
use crate::lsp::session::Session;
use crate::query::{Limits, Prologue, Query, Source, ready_queries, supervised};
use crate::syntax::Span;
use crate::workspace::{File, Origin, Settings, file_url};
use reply::Reply;

const DEFAULT_ROWS: usize = 10_000;
const MOST_ROWS: usize = 100_000;
const TIME_LIMIT: Duration = Duration::from_secs(20);
const MEMORY_LIMIT_MEBIBYTES: usize = 1024;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct QueryParams {
    query: String,
    text_document: Option<TextDocumentIdentifier>,
    reification: Option<Mode>,
    limit: Option<usize>,
}

/// The files to query, each with the mode of its settings.
struct Data {
    files: Vec<(Arc<File>, Mode)>,
    settings: Arc<Settings>,
}

pub async fn query(session: &Arc<Session>, mut params: QueryParams) -> Result<Value> {
    let encoding = session.flags().encoding;
    cache::expire_later();
    if let Some(document) = params.text_document.take() {
        let handle = move |Request { context, .. }: &Request| {
            let files = vec![(context.file.clone(), context.settings.rules.mode)];
            let data = Data { files, settings: context.settings.clone() };
            answer(&params, &data, encoding, &context.cancel)
        };
        session.on_document(&document.uri, handle).await
    } else {
        let session = session.clone();
        in_background(move |cancel| answer(&params, &workspace_data(&session), encoding, &cancel))
            .await
    }
}

fn workspace_data(session: &Session) -> Data {
    let on_disk = session.workspace.files();
    let on_disk = on_disk.values().filter(|file| file.origin != Origin::Vocabulary).cloned();
    let open = session.open_documents();
    // Analysis fails only for a document that has been closed or replaced since.
    let open = open.iter().filter_map(|open| open.revision.analysed(&|_, _| {}).ok());
    // An editor may spell a file's URL in its own way.
    let files: BTreeMap<String, Arc<File>> =
        on_disk.chain(open).map(|file| (default_base(&file.url), file)).collect();
    let mut modes = HashMap::new();
    let with_mode = |file: Arc<File>| {
        let mode = *modes
            .entry(file.url.join(".").ok())
            .or_insert_with(|| session.configuration.settings_for(Some(&file.url)).rules.mode);
        (file, mode)
    };
    let files = files.into_values().map(with_mode).collect();
    Data { files, settings: session.configuration.settings_for(None) }
}

fn default_base(url: &Url) -> String {
    let path = url.to_file_path().ok().filter(|_| url.scheme() == "file");
    path.and_then(|path| file_url(&path)).unwrap_or_else(|| url.clone()).into()
}

fn answer(params: &QueryParams, data: &Data, encoding: Encoding, cancel: &Cancel) -> Result<Value> {
    let source = |(file, mode): &(Arc<File>, Mode)| Source {
        document: file.document.clone(),
        base: default_base(&file.url),
        mode: params.reification.unwrap_or(*mode),
    };
    let sources: Vec<Source> = data.files.iter().map(source).collect();
    let text = params.query.trim_start_matches('\u{FEFF}');
    let result = supervised(|| {
        let query = Query::parse(text, &Prologue::new(&sources, &data.settings.prefixes))?;
        let dataset = cache::dataset(&sources, cancel)?;
        Limits { cancel: cancel.clone(), time: TIME_LIMIT, mebibytes: MEMORY_LIMIT_MEBIBYTES }
            .enforce();
        let reply = Reply {
            dataset: &dataset,
            files: data.files.iter().map(|(file, _)| file).collect(),
            speller: query.speller(),
            encoding,
            limit: params.limit.unwrap_or(DEFAULT_ROWS).min(MOST_ROWS),
        };
        reply.of(query.run(&dataset)?)
    });
    let mut result = result.map_err(|error| reply::of_error(error, text))?;
    let errors = sources.iter().map(|source| source.document.error_count(source.mode));
    result["errors"] = errors.sum::<usize>().into();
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
