//! These handlers find references and rename. For an IRI they wait for the index, and warn of what
//! they had to leave out.

use std::path::PathBuf;
use std::sync::Arc;

use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::*;

use crate::edit::Failure;
use crate::ide::references::MOST_REFERENCES;
use crate::ide::rename::{FileEdits, missed, missed_in_queries};
use crate::ide::{self, Context};
use crate::lsp::convert;
use crate::lsp::positions::{Encoding, Positions};
use crate::lsp::registry::{Priority, Registry, Session};
use crate::lsp::request::{Request, in_background, refusal};
use crate::syntax::quote;
use crate::workspace::{File, is_own_document, path_of, read_text};

const MOST_NAMED: usize = 5;

pub fn register(registry: &mut Registry) {
    registry.request("textDocument/references", Priority::Normal, references);
    registry.advertise(|server, _| server.references_provider = Some(OneOf::Left(true)));
    registry.any_document_request("textDocument/prepareRename", Priority::Normal, prepare_rename);
    registry.request("textDocument/rename", Priority::Normal, rename);
    registry.advertise(|server, client| {
        let work_done_progress_options = Default::default();
        let options = RenameOptions { prepare_provider: Some(true), work_done_progress_options };
        let prepares = client.has("/textDocument/rename/prepareSupport");
        server.rename_provider =
            Some(if prepares { OneOf::Right(options) } else { OneOf::Left(true) });
    });
}

async fn references(
    session: Arc<Session>,
    params: ReferenceParams,
) -> Result<Option<Vec<Location>>> {
    if !is_own_document(&params.text_document_position.text_document.uri) {
        return Ok(Some(Vec::new()));
    }
    let is_shared = ide::references::reaches_other_files;
    let (context, offset, unread) =
        gather(&session, params.text_document_position, is_shared, Reach::Workspace).await?;
    let encoding = session.support().encoding;
    let find = match params.context.include_declaration {
        true => ide::references::references,
        false => ide::references::uses,
    };
    let (locations, is_cut_short) = in_background(move |cancel| {
        let found = find(&Context { cancel, ..context }, offset)?;
        let locations = found.places.iter().map(|place| convert::location(place, encoding));
        Ok((locations.collect(), found.is_cut_short))
    })
    .await?;
    if let Some(unread) = unread {
        session.configuration.warn_once(&format!("references leave out {unread}"));
    }
    if is_cut_short {
        let message = format!("turtle12: only the first {MOST_REFERENCES} references are listed");
        session.client.show_message(MessageType::WARNING, message).await;
    }
    Ok(Some(locations))
}

fn prepare_rename(
    request: &Request,
    place: TextDocumentPositionParams,
) -> Result<Option<PrepareRenameResponse>> {
    let positions = request.positions();
    let span = ide::rename::prepare(&request.context, positions.offset(place.position))
        .map_err(refusal)?;
    let (range, placeholder) = (positions.range(span), request.context.document().slice(span));
    Ok(Some(PrepareRenameResponse::RangeWithPlaceholder { range, placeholder }))
}

async fn rename(session: Arc<Session>, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
    let (typed, support) = (params.new_name.clone(), session.support());
    let is_shared =
        move |context: &Context, offset| ide::rename::reaches_other_files(context, offset, &typed);
    let (context, offset, unread) =
        gather(&session, params.text_document_position, is_shared, Reach::Vocabularies).await?;
    let bundled = session.configuration.bundled_vocabularies();
    let (edit, files, left_alone) = in_background(move |cancel| {
        let (context, typed) = (Context { cancel, ..context }, &params.new_name);
        let mut changes = match ide::rename::rename(&context, offset, typed) {
            Ok(changes) => changes,
            Err(Failure::Refused(reason)) => return Err(refusal(reason)),
            Err(Failure::Cancelled) => return Err(Error::request_cancelled()),
        };
        let mut left_alone = Vec::new();
        if !changes.is_empty() {
            let vocabularies = missed::vocabularies_with_name(&context, offset, typed);
            left_alone.extend(vocabulary_warning(&vocabularies, &bundled));
            let unread = missed::use_in_broken_text(&context, offset, typed, &changes);
            left_alone.extend(unread.map(|place| broken_text_warning(&place, support.encoding)));
            let left = missed_in_queries::left_in_queries(&context, offset, typed, &changes);
            left_alone.extend(queries_warning(&left, support.encoding));
        }
        let gzipped = changes.extract_if(.., |change| change.file.is_gzipped());
        let gzipped = gzipped.map(|change| change.file.name());
        left_alone.extend(read_only_warning(gzipped, "gzipped"));
        let (files, edits): (Vec<Arc<File>>, Vec<_>) =
            changes.into_iter().map(|FileEdits { file, edits }| (file, edits)).unzip();
        for file in files.iter().filter(|file| file.version.is_none()) {
            if !is_as_on_disk(file) {
                return Err(changed_meanwhile(file));
            } else if has_only_crs(file, support.encoding) {
                let name = quote(&file.name());
                return Err(refusal(format!("the lines of {name} end in CR; open it first")));
            }
        }
        let edit = convert::workspace_edit(files.iter().map(Arc::as_ref).zip(edits), &support);
        Ok((edit, files, left_alone))
    })
    .await?;
    if let Some(file) = files.iter().find(|file| !is_as_in_editor(&session, file)) {
        return Err(changed_meanwhile(file));
    }
    let unread = unread.map(|unread| format!("turtle12: the rename leaves out {unread}"));
    for message in unread.into_iter().chain(left_alone) {
        session.client.show_message(MessageType::WARNING, message).await;
    }
    Ok(Some(edit))
}

/// The files that must have been read.
#[derive(PartialEq, Eq)]
enum Reach {
    Workspace,
    Vocabularies,
}

/// The context and offset of `place`. If the name `is_shared`, the context has the whole workspace,
/// and the text says which files could not be read.
async fn gather(
    session: &Session,
    place: TextDocumentPositionParams,
    is_shared: impl FnOnce(&Context, usize) -> bool + Send + 'static,
    reach: Reach,
) -> Result<(Context, usize, Option<String>)> {
    let handle = move |request: &Request| {
        let offset = request.positions().offset(place.position);
        Ok((request.context.clone(), offset, is_shared(&request.context, offset)))
    };
    let (mut context, offset, is_shared) =
        session.on_document(&place.text_document.uri, handle).await?;
    if !is_shared {
        return Ok((context, offset, None));
    }
    session.workspace.schedule.request();
    if reach == Reach::Vocabularies {
        session.workspace.schedule.caught_up_with_vocabularies().await;
    }
    context.workspace = session.indexed_files_and_queries().await?;
    context.file = session.workspace.with_origin(context.file);
    let unread = match &session.workspace.unread_with_queries()[..] {
        [] => None,
        [only] => Some(only.clone()),
        [first, rest @ ..] => Some(format!("{first} (and {} more in the log)", rest.len())),
    };
    Ok((context, offset, unread))
}

fn is_as_on_disk(file: &File) -> bool {
    let text = path_of(&file.url).and_then(|path| read_text(&path).ok());
    text.is_some_and(|text| text == *file.document.text())
}

fn is_as_in_editor(session: &Session, file: &File) -> bool {
    match (session.document(&file.url), file.version) {
        (Some(open), Some(version)) => open.revision.version == version,
        (Some(open), None) => open.revision.text == *file.document.text(),
        (None, version) => version.is_none(),
    }
}

fn changed_meanwhile(file: &File) -> Error {
    refusal(format!("{} changed during the rename; try again", quote(&file.name())))
}

/// Whether an editor takes such a file for one line or for many depends on its settings.
fn has_only_crs(file: &File, encoding: Encoding) -> bool {
    let Positions { text, uncounted, .. } = Positions::of(file, encoding);
    !uncounted.is_empty() && uncounted.len() + 1 == text.len_lines()
}

/// Says which of the user's `vocabularies` keep the old name. Those that a client ships always do.
fn vocabulary_warning(files: &[&File], bundled: &[PathBuf]) -> Option<String> {
    let is_bundled = |path: PathBuf| bundled.iter().any(|root| path.starts_with(root));
    let own = files.iter().filter(|file| !path_of(&file.url).is_some_and(is_bundled));
    read_only_warning(own.map(|file| file.name()), "`vocabularies`")
}

fn read_only_warning(names: impl Iterator<Item = String>, kind: &str) -> Option<String> {
    let mut names: Vec<String> = names.map(|name| quote(&name)).collect();
    if names.len() > MOST_NAMED {
        let more = names.drain(MOST_NAMED..).count();
        names.push(format!("and {more} more"));
    }
    (!names.is_empty()).then(|| {
        let names = names.join(", ");
        format!("turtle12: the old name stays in {names}, as {kind} files are only read")
    })
}

fn queries_warning(left: &[(ide::Location, &str)], encoding: Encoding) -> Option<String> {
    let describe = |(place, why): &(ide::Location, &str)| {
        let line = Positions::of(&place.file, encoding).line(place.span.start) + 1;
        format!("line {line} of {} ({why})", quote(&place.file.name()))
    };
    let mut places = Vec::from_iter(left.iter().take(MOST_NAMED).map(describe));
    places.extend(
        (left.len() > MOST_NAMED)
            .then(|| format!("and in {} more queries", left.len() - MOST_NAMED)),
    );
    (!left.is_empty()).then(|| format!("turtle12: the old name may stay on {}", places.join(", ")))
}

fn broken_text_warning(place: &ide::Location, encoding: Encoding) -> String {
    let line = Positions::of(&place.file, encoding).line(place.span.start) + 1;
    let name = quote(&place.file.name());
    format!("turtle12: the old name stays in text with errors, first on line {line} of {name}")
}
