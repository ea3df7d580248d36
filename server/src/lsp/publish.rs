//! Keeps an open document's diagnostics up to date.

use std::sync::Arc;

use tokio::sync::watch;
use tower_lsp::lsp_types::MessageType;

use super::convert::Positions;
use super::progress::{PROGRESS_FROM_BYTES, Progress};
use super::session::{OpenDocument, Session};
use crate::document::Cancelled;
use crate::ide::fixes::MOST_OF_ONE_CODE;

/// Runs until the document is closed. Versions that come during an analysis are skipped.
pub async fn publish_diagnostics(
    session: Arc<Session>,
    mut changes: watch::Receiver<OpenDocument>,
) {
    let url = changes.borrow().revision.url.clone();
    session.configuration.wait_until_known().await;
    loop {
        let OpenDocument { revision, settings } = changes.borrow_and_update().clone();
        let (version, encoding) = (revision.version, session.flags().encoding);
        let progress = Progress::new(&session, "Reading RDF");
        let analysis = tokio::task::spawn_blocking(move || {
            let file = revision.analysed(&|done, total| {
                if total >= PROGRESS_FROM_BYTES {
                    progress.report(done, total);
                }
            })?;
            let positions = Positions { text: &revision.text, encoding };
            let reported = file.document.diagnostics(&settings.rules, MOST_OF_ONE_CODE);
            Ok((
                file,
                reported.into_iter().map(|reported| positions.diagnostic(reported)).collect(),
            ))
        });
        let outcome = analysis.await;
        if changes.has_changed().is_err() {
            break;
        }
        match outcome {
            Ok(Ok((file, diagnostics))) => {
                session.workspace.set_open(file);
                session.client.publish_diagnostics(url.clone(), diagnostics, Some(version)).await;
            }
            Ok(Err(Cancelled)) => {}
            Err(panic) => {
                session.client.log_message(MessageType::ERROR, format!("{url}: {panic}")).await
            }
        }
        if changes.changed().await.is_err() {
            break;
        }
    }
    if session.document(&url).is_none() {
        session.client.publish_diagnostics(url, Vec::new(), None).await;
    }
}
