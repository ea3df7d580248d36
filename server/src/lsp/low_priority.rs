//! Keeps the requests that editors send unasked, whose replies can be large, from delaying keystrokes.
//!
//! tower-lsp turns a reply into JSON on the thread that polls its handler, so these handlers move to
//! a runtime of their own, with a lower priority, once they have their snapshot.

use tokio::runtime::{Builder, Handle};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::Url;

use super::request::{Request, in_background};
use super::session::Session;
use crate::ide::Context;
use crate::runtime::{STACK_BYTES, lower_priority};

const METHODS: [&str; 7] = [
    "textDocument/documentHighlight",
    "textDocument/documentSymbol",
    "textDocument/foldingRange",
    "textDocument/inlayHint",
    "textDocument/semanticTokens/full",
    "textDocument/semanticTokens/full/delta",
    "textDocument/semanticTokens/range",
];

pub struct LowPriorityPool(Handle);

impl LowPriorityPool {
    /// If no thread can be started, everything stays on the current runtime.
    pub fn start() -> Self {
        let start = || {
            let runtime = Builder::new_current_thread()
                .thread_stack_size(STACK_BYTES)
                .max_blocking_threads(2)
                .build()?;
            let handle = runtime.handle().clone();
            std::thread::Builder::new().spawn(move || {
                // The runtime's workers are started from this thread, and inherit it.
                lower_priority();
                runtime.block_on(std::future::pending::<()>());
            })?;
            std::io::Result::Ok(handle)
        };
        Self(start().unwrap_or_else(|_| Handle::current()))
    }

    /// Where the handler of `method` goes on after it first waits.
    pub fn runtime_for(&self, method: &str) -> Handle {
        if METHODS.contains(&method) { self.0.clone() } else { Handle::current() }
    }
}

impl Session {
    /// Like [`Self::on_document`], for the methods of the side lane.
    pub async fn on_document_aside<T: Send + 'static>(
        &self,
        url: &Url,
        handle: impl FnOnce(&Request) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        // Diagnostics wait for the same analysis, so that keeps its priority.
        let context = self.on_document(url, |request| Ok(request.context.clone())).await?;
        // Changes lanes even if the analysis was there at once.
        tokio::task::yield_now().await;
        let flags = self.flags();
        in_background(move |cancel| {
            handle(&Request { context: Context { cancel, ..context }, flags })
        })
        .await
    }
}
