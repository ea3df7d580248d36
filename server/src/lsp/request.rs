//! A handler's work runs on a worker thread through these functions, on the version of the document
//! that was newest when the request came.

use std::sync::Arc;

use tower_lsp::jsonrpc::{Error, ErrorCode, Result};
use tower_lsp::lsp_types::{Url, WorkspaceEdit};

use super::client_support::ClientSupport;
use super::convert::workspace_edit;
use super::low_priority::Priority;
use super::positions::Positions;
use super::session::{OpenDocument, Session};
use crate::document::{Cancel, Cancelled};
use crate::ide::Context;
use crate::syntax::TextEdit;
use crate::workspace::is_own_document;

/// Stands in for a panic's own message, which may quote the document into the editor's log.
pub const FAULT: &str = "a fault in turtle12; the server's log has its place";

pub struct Request {
    pub context: Context,
    pub support: Arc<ClientSupport>,
}

impl Request {
    pub fn positions(&self) -> Positions<'_> {
        Positions::of(&self.context.file, self.support.encoding)
    }

    pub fn workspace_edit(&self, edits: Vec<TextEdit>) -> WorkspaceEdit {
        workspace_edit([(&*self.context.file, edits)], &self.support)
    }

    /// Whether the document is a copy, such as git's old version of a file. Those get no edits.
    pub fn is_read_only(&self) -> bool {
        !is_own_document(&self.context.file.url)
    }
}

impl Session {
    pub async fn on_document<T: Send + 'static>(
        &self,
        url: &Url,
        handle: impl FnOnce(&Request) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let not_open = || Error::invalid_params(format!("the document {url} is not open"));
        let OpenDocument { revision, settings, .. } = self.document(url).ok_or_else(not_open)?;
        let (workspace, support) = (self.workspace.files(), self.support());
        in_background(move |cancel| {
            cancel.check()?;
            let file =
                revision.analysed(&|_, _| {}).map_err(|Cancelled| Error::content_modified())?;
            handle(&Request { context: Context { file, workspace, settings, cancel }, support })
        })
        .await
    }

    /// Like [`Self::on_document`], for a method that was registered with `priority`.
    pub async fn on_document_at<T: Send + 'static>(
        &self,
        priority: Priority,
        url: &Url,
        handle: impl FnOnce(&Request) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        if priority == Priority::Normal {
            return self.on_document(url, handle).await;
        }
        // Diagnostics wait for the same analysis, so that keeps its priority.
        let context = self.on_document(url, |request| Ok(request.context.clone())).await?;
        // The transport moves a handler to the other runtime when it first waits.
        tokio::task::yield_now().await;
        let support = self.support();
        in_background(move |cancel| {
            handle(&Request { context: Context { cancel, ..context }, support })
        })
        .await
    }
}

/// The work is told to stop if the request is cancelled. A panic becomes an error reply.
pub async fn in_background<T: Send + 'static>(
    work: impl FnOnce(Cancel) -> Result<T> + Send + 'static,
) -> Result<T> {
    struct CancelOnDrop(Cancel);
    impl Drop for CancelOnDrop {
        fn drop(&mut self) {
            self.0.cancel();
        }
    }
    let guard = CancelOnDrop(Cancel::default());
    let cancel = guard.0.clone();
    tokio::task::spawn_blocking(move || work(cancel))
        .await
        .unwrap_or_else(|_| Err(Error { message: FAULT.into(), ..Error::internal_error() }))
}

/// The reply to a request that was understood but cannot be met. Editors show `reason`.
pub fn refusal(reason: impl Into<String>) -> Error {
    const REQUEST_FAILED: i64 = -32803;
    Error {
        code: ErrorCode::ServerError(REQUEST_FAILED),
        message: reason.into().into(),
        data: None,
    }
}

impl From<Cancelled> for Error {
    fn from(_: Cancelled) -> Self {
        Self::request_cancelled()
    }
}
