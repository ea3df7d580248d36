//! The language server. Only this module knows the protocol's types and its positions.

mod backend;
mod capabilities;
mod configuration;
mod convert;
mod framing;
mod handlers;
mod indexing;
mod low_priority;
mod normalize;
mod positions;
mod progress;
mod publish;
mod request;
mod revision;
mod session;
mod string_crs;
mod transport;

use std::io::{BufReader, stdin, stdout};
use std::process::ExitCode;

/// Serves standard input and output until the client says `exit` or is gone.
pub fn serve() -> std::io::Result<ExitCode> {
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_time()
        .thread_stack_size(crate::runtime::STACK_BYTES)
        .max_blocking_threads(32)
        .build()?;
    let (service, socket) = backend::service();
    let was_orderly =
        runtime.block_on(transport::run(service, socket, BufReader::new(stdin()), stdout()));
    runtime.shutdown_background();
    Ok(if was_orderly { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
