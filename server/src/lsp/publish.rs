//! One task for each open document publishes its diagnostics. It also wakes when another file
//! changes, if the last diagnostics depended on other files.

use std::sync::{Arc, Weak};

use tokio::sync::watch;
use tower_lsp::lsp_types::{Diagnostic, MessageType};

use super::positions::Positions;
use super::progress::{PROGRESS_FROM_BYTES, Progress};
use super::request::FAULT;
use super::session::{OpenDocument, Session};
use crate::document::{Cancel, Cancelled};
use crate::ide::Context;
use crate::workspace::File;
use crate::workspace::diagnostics;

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
    // What was last published, if a change to another file can alter it.
    let mut provisional: Option<Vec<Diagnostic>> = None;
    let mut shared = Weak::new();
    session.problem_list.hand_to_buffer(&url).await;
    session.configuration.wait_until_known().await;
    loop {
        let open = changes.borrow_and_update().clone();
        workspace_changes.mark_unchanged();
        let version = open.revision.version;
        let outcome = tokio::task::spawn_blocking(analysis(&session, open)).await;
        if changes.has_changed().is_err() {
            break;
        }
        match outcome {
            Ok(Ok(Analysis { file, diagnostics, depends_on_workspace })) => {
                let is_new_text = !shared.ptr_eq(&Arc::downgrade(&file));
                if is_new_text {
                    shared = Arc::downgrade(&file);
                    session.workspace.set_open(file);
                    session.workspace_changes.send_replace(());
                }
                let is_news = is_new_text || provisional.as_ref() != Some(&diagnostics);
                provisional = depends_on_workspace.then(|| diagnostics.clone());
                if is_news {
                    let client = &session.client;
                    client.publish_diagnostics(url.clone(), diagnostics, Some(version)).await;
                }
            }
            Ok(Err(Cancelled)) => {}
            Err(_) => {
                let message = format!("{url}: {FAULT}");
                session.client.log_message(MessageType::ERROR, message).await
            }
        }
        tokio::select! {
            change = changes.changed() => if change.is_err() { break },
            _ = workspace_changes.changed(), if provisional.is_some() => {}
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
