//! The language server, which editors start as `turtle12 lsp`. Only this module knows the
//! protocol's types and its positions. A new request starts in `handlers`.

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
mod workspace_diagnostics;

use std::io::{BufReader, stdin, stdout};
use std::process::ExitCode;
use std::sync::Arc;

use registry::{Registry, Server};
use session::Session;

/// Serves standard input and output until the client says `exit` or is gone.
pub fn serve() -> std::io::Result<ExitCode> {
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_time()
        .thread_stack_size(crate::runtime::STACK_BYTES)
        .max_blocking_threads(32)
        .build()?;
    let Registry { routes, priorities, capabilities } = handlers::registry();
    let server = |client| Server { session: Arc::new(Session::new(client)), capabilities };
    let service = tower_lsp::LspService::build(server);
    let service = routes.into_iter().fold(service, |service, route| route(service)).finish();
    let input = BufReader::new(stdin());
    let was_orderly = runtime.block_on(transport::run(service, priorities, input, stdout()));
    runtime.shutdown_background();
    Ok(if was_orderly { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
