//! The language server, which editors start as `turtle12 lsp`. Only this module knows the
//! protocol's types and its positions. A new request starts in `handlers`.

mod browser;
mod client_support;
mod configuration;
mod convert;
mod framing;
mod handlers;
mod indexing;
mod lifecycle;
mod low_priority;
mod normalize;
mod positions;
mod problem_list;
mod progress;
#[cfg(any(test, fuzzing))]
pub mod properties;
mod publish;
mod registry;
mod request;
mod revision;
mod session;
mod string_crs;
mod transport;
mod validation;
mod workspace_diagnostics;

use std::collections::HashMap;
use std::io::{self, BufReader, stdin, stdout};
use std::process::ExitCode;
use std::sync::Arc;

use tokio::runtime::Runtime;
use tower_lsp::{ClientSocket, LspService};

pub use browser::FilePreview;
use registry::{Priority, Registry, Server};
use session::Session;

/// Serves standard input and output until the client says `exit` or is gone.
pub fn serve() -> io::Result<ExitCode> {
    let runtime = runtime()?;
    let (service, socket, priorities) = service();
    let input = BufReader::new(stdin());
    let serving = transport::run((service, socket), priorities, input, stdout());
    let was_orderly = runtime.block_on(serving);
    runtime.shutdown_background();
    Ok(if was_orderly { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn runtime() -> io::Result<Runtime> {
    tokio::runtime::Builder::new_current_thread()
        .enable_io()
        .enable_time()
        .thread_stack_size(crate::runtime::STACK_BYTES)
        .max_blocking_threads(32)
        .build()
}

/// A new session with all handlers, its messages to the editor, and each method's priority.
fn service() -> (LspService<Server>, ClientSocket, HashMap<&'static str, Priority>) {
    let Registry { routes, handlers, priorities, capabilities } = handlers::registry();
    let session = |client| Arc::new(Session::new(client, handlers));
    let service = LspService::build(|client| Server { session: session(client), capabilities });
    let (service, socket) =
        routes.into_iter().fold(service, |service, route| route(service)).finish();
    (service, socket, priorities)
}
