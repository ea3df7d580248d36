//! One task for each open document publishes its diagnostics. It also wakes when another file
//! changes, if the last diagnostics depended on other files, and when validation has new results.

use std::sync::{Arc, Weak};
use std::time::Duration;

use tokio::sync::watch;
use tokio::time::timeout;
use tower_lsp::lsp_types::{Diagnostic, MessageType};

use super::positions::Positions;
use super::progress::{PROGRESS_FROM_BYTES, Progress};
use super::request::FAULT;
use super::session::{OpenDocument, Session};
use crate::document::{Cancel, Cancelled};
use crate::ide::Context;
use crate::workspace::{File, diagnostics, is_own_document};

/// How long diagnostics that are as they were wait for the violations of the same version.
const FOR_VALIDATION: Duration = Duration::from_millis(100);

/// Nearly all diagnostics depend on other files. This pause keeps their update out of the way of
/// the keystroke that caused it, and lets a burst of changes cost one.
const AFTER_OTHER_FILES: Duration = Duration::from_millis(50);

struct Analysis {
    file: Arc<File>,
    diagnostics: Vec<Diagnostic>,
    depends_on_workspace: bool,
}

/// Runs until the document is closed. Versions that come during an analysis are skipped.
pub async fn publish_diagnostics(
    session: Arc<Session>,
    mut changes: watch::Receiver<OpenDocument>,
) {
    let url = changes.borrow().revision.url.clone();
    let mut workspace_changes = session.workspace_changes.subscribe();
    let mut validations = session.validation.open_changes();
    // What was last published: the document's own diagnostics, and those from shapes.
    let (mut own, mut of_shapes) = (Vec::new(), Vec::new());
    let mut has_other_sources = false;
    let mut shared = Weak::new();
    session.problem_list.hand_to_buffer(&url).await;
    session.configuration.wait_until_known().await;
    'versions: loop {
        let open = changes.borrow_and_update().clone();
        workspace_changes.mark_unchanged();
        let version = open.revision.version;
        let has_shapes = !open.settings.shapes.is_empty() && is_own_document(&url);
        let outcome = tokio::task::spawn_blocking(analysis(&session, open)).await;
        if changes.has_changed().is_err() {
            break;
        }
        let (mut analysed, mut is_news) = (None, false);
        match outcome {
            Ok(Ok(Analysis { file, diagnostics, depends_on_workspace })) => {
                let is_new_text = !shared.ptr_eq(&Arc::downgrade(&file));
                if is_new_text {
                    shared = Arc::downgrade(&file);
                    session.workspace.set_open(file.clone());
                    session.workspace_changes.send_replace(());
                }
                // With nothing new of its own to say, it can say all in one message.
                if is_new_text
                    && has_shapes
                    && diagnostics == own
                    && file.document.query().is_none()
                {
                    let _ = timeout(FOR_VALIDATION, session.validation.reaches(&file)).await;
                }
                is_news = is_new_text || diagnostics != own;
                (own, has_other_sources, analysed) =
                    (diagnostics, depends_on_workspace, Some(file));
            }
            Ok(Err(Cancelled)) => {}
            Err(_) => {
                let message = format!("{url}: {FAULT}");
                session.client.log_message(MessageType::ERROR, message).await
            }
        }
        loop {
            if changes.has_changed().is_err() {
                break 'versions;
            }
            validations.mark_unchanged();
            if let Some(file) = &analysed {
                let current = session.validation.of_open(file, session.support().encoding);
                if std::mem::take(&mut is_news) || current != of_shapes {
                    let all = [&own[..], &current].concat();
                    of_shapes = current;
                    session.client.publish_diagnostics(url.clone(), all, Some(version)).await;
                }
            }
            tokio::select! {
                change = changes.changed() => if change.is_err() { break 'versions } else { break },
                _ = workspace_changes.changed(), if has_other_sources => {
                    // A keystroke in this document ends the pause.
                    let _ = timeout(AFTER_OTHER_FILES, changes.changed()).await;
                    break;
                }
                _ = validations.changed() => {}
            }
        }
    }
    if session.document(&url).is_none() {
        session.workspace_changes.send_replace(());
        session.problem_list.take_from_buffer(url).await;
        session.closed_file_changes.send_replace(());
    }
}

fn analysis(
    session: &Session,
    OpenDocument { revision, settings, .. }: OpenDocument,
) -> impl FnOnce() -> Result<Analysis, Cancelled> + use<> {
    let (workspace, encoding) = (session.workspace.clone(), session.support().encoding);
    let progress = Progress::new(session, "Reading RDF");
    move || {
        let file = revision.analysed(&|done, total| {
            if total >= PROGRESS_FROM_BYTES {
                progress.report(done, total);
            }
        })?;
        let context =
            Context { file, workspace: workspace.files(), settings, cancel: Cancel::default() };
        let found = diagnostics(&context);
        let positions = Positions::of(&context.file, encoding);
        Ok(Analysis {
            file: context.file.clone(),
            diagnostics: found.reported.into_iter().map(|one| positions.diagnostic(one)).collect(),
            depends_on_workspace: found.depend_on_workspace,
        })
    }
}
