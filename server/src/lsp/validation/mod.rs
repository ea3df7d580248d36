//! One task validates the workspace against the `shapes` setting, apart from all other diagnostics,
//! so that none of those waits for it. After each change it updates the open files. After a pause it
//! runs the SPARQL constraints, and updates the closed files too.

mod projects;
mod results;

use std::sync::Arc;
use std::time::Duration;

use tokio::sync::watch;

pub use results::Validation;

use super::request::FAULT;
use super::session::Session;
use crate::document::Cancel;
use projects::Projects;

const PAUSE: Duration = Duration::from_millis(300);

/// Runs for as long as the server does.
pub async fn validate_workspace(session: Arc<Session>) {
    let mut edits = session.workspace_changes.subscribe();
    // This also signals new settings.
    let mut reloads = session.closed_file_changes.subscribe();
    let (mut projects, mut has_reloaded) = (Projects::default(), false);
    session.configuration.wait_until_known().await;
    loop {
        if session.validation.is_wanted() {
            // With files still missing, what refers to them would be taken for violations.
            session.workspace.schedule.caught_up_with_vocabularies().await;
            session.workspace.schedule.caught_up().await;
        }
        if std::mem::take(&mut has_reloaded) || reloads.has_changed().unwrap_or(false) {
            projects.forget_settings();
        }
        edits.mark_unchanged();
        reloads.mark_unchanged();
        if session.validation.is_wanted() || !projects.is_empty() {
            let files = session.workspace.files();
            projects =
                work(&session, projects, move |projects, session| projects.update(session, &files))
                    .await;
            if tokio::time::timeout(PAUSE, change(&edits, &reloads)).await.is_err() {
                let cancel = Cancel::default();
                let stop = cancel.clone();
                let finishing = work(&session, projects, move |projects, session| {
                    projects.finish(session, &cancel)
                });
                tokio::pin!(finishing);
                projects = tokio::select! {
                    finished = &mut finishing => finished,
                    () = change(&edits, &reloads) => {
                        stop.cancel();
                        finishing.await
                    }
                };
            }
        }
        tokio::select! {
            _ = edits.changed() => {}
            _ = reloads.changed() => has_reloaded = true,
        }
    }
}

/// Ends once either has news, and leaves that unread.
async fn change(edits: &watch::Receiver<()>, reloads: &watch::Receiver<()>) {
    let (mut edits, mut reloads) = (edits.clone(), reloads.clone());
    tokio::select! {
        _ = edits.changed() => {}
        _ = reloads.changed() => {}
    }
}

/// After a panic, all is built afresh at the next change.
async fn work(
    session: &Arc<Session>,
    mut projects: Projects,
    job: impl FnOnce(&mut Projects, &Session) + Send + 'static,
) -> Projects {
    let shared = session.clone();
    let outcome = tokio::task::spawn_blocking(move || {
        job(&mut projects, &shared);
        projects
    });
    outcome.await.unwrap_or_else(|_| {
        session.configuration.warn_once(&format!("the shapes are not applied: {FAULT}"));
        Projects::default()
    })
}
