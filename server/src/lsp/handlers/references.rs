//! Find references and rename, which wait for the index when the name is an IRI.

use std::sync::Arc;

use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{
    DocumentChanges, Location, MessageType, OneOf, OptionalVersionedTextDocumentIdentifier,
    PrepareRenameResponse, ReferenceParams, RenameParams, TextDocumentEdit,
    TextDocumentPositionParams, WorkspaceEdit,
};

use crate::ide::occurrences::Target;
use crate::ide::references::MOST_REFERENCES;
use crate::ide::rename::FileEdits;
use crate::ide::{self, Context, Failure};
use crate::lsp::capabilities::ClientFlags;
use crate::lsp::convert::{self, Positions};
use crate::lsp::request::{Request, in_background, refusal};
use crate::lsp::session::Session;
use crate::syntax::quote;
use crate::workspace::{File, path_of, read_text};

pub async fn references(
    session: &Session,
    params: ReferenceParams,
) -> Result<Option<Vec<Location>>> {
    let is_shared = |context: &Context, offset| {
        Target::at(context.document(), offset).is_some_and(|target| target.is_shared())
    };
    let (context, offset, unread) =
        gather(session, params.text_document_position, is_shared).await?;
    let encoding = session.flags().encoding;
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

pub async fn prepare_rename(
    session: &Session,
    place: TextDocumentPositionParams,
) -> Result<Option<PrepareRenameResponse>> {
    let handle = move |request: &Request| {
        let positions = request.positions();
        let span = ide::rename::prepare(&request.context, positions.offset(place.position))
            .map_err(refusal)?;
        let (range, placeholder) = (positions.range(span), request.context.document().slice(span));
        Ok(Some(PrepareRenameResponse::RangeWithPlaceholder { range, placeholder }))
    };
    session.on_document(&place.text_document.uri, handle).await
}

pub async fn rename(session: &Session, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
    let (typed, flags) = (params.new_name.clone(), session.flags());
    let is_shared =
        move |context: &Context, offset| ide::rename::reaches_other_files(context, offset, &typed);
    let (context, offset, unread) =
        gather(session, params.text_document_position, is_shared).await?;
    let (edit, files) = in_background(move |cancel| {
        let changes =
            match ide::rename::rename(&Context { cancel, ..context }, offset, &params.new_name) {
                Ok(changes) => changes,
                Err(Failure::Refused(reason)) => return Err(refusal(reason)),
                Err(Failure::Cancelled) => return Err(Error::request_cancelled()),
            };
        let files: Vec<Arc<File>> = changes.iter().map(|change| change.file.clone()).collect();
        match files.iter().find(|file| file.version.is_none() && !is_as_on_disk(file)) {
            Some(file) => Err(changed_meanwhile(file)),
            None => Ok((workspace_edit(changes, flags), files)),
        }
    })
    .await?;
    if let Some(file) = files.iter().find(|file| !is_as_in_editor(session, file)) {
        return Err(changed_meanwhile(file));
    }
    if let Some(unread) = unread {
        let message = format!("turtle12: the rename leaves out {unread}");
        session.client.show_message(MessageType::WARNING, message).await;
    }
    Ok(Some(edit))
}

/// The context and offset of `place`. If the name `is_shared`, the context has the whole workspace,
/// and the text says which files could not be read.
async fn gather(
    session: &Session,
    place: TextDocumentPositionParams,
    is_shared: impl FnOnce(&Context, usize) -> bool + Send + 'static,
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
    context.workspace = session.current_files().await?;
    context.file = session.workspace.with_origin(context.file);
    let unread = match &session.workspace.unread()[..] {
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

fn workspace_edit(changes: Vec<FileEdits>, flags: ClientFlags) -> WorkspaceEdit {
    let converted = changes.into_iter().map(|FileEdits { file, edits }| {
        let edits = Positions { text: file.document.text(), encoding: flags.encoding }.edits(edits);
        (file, edits)
    });
    if !flags.takes_versioned_edits {
        return WorkspaceEdit::new(
            converted.map(|(file, edits)| (file.url.clone(), edits)).collect(),
        );
    }
    let versioned = converted.map(|(file, edits)| TextDocumentEdit {
        text_document: OptionalVersionedTextDocumentIdentifier {
            uri: file.url.clone(),
            version: file.version,
        },
        edits: edits.into_iter().map(OneOf::Left).collect(),
    });
    let document_changes = Some(DocumentChanges::Edits(versioned.collect()));
    WorkspaceEdit { document_changes, ..WorkspaceEdit::default() }
}
