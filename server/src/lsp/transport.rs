//! The main loop hands each message to tower-lsp's service. That crate's own loop would end at a
//! malformed message or a panic, wait for input after `exit`, and stall behind slow requests.

use std::collections::HashMap;
use std::io::{BufRead, Write};
use std::panic::AssertUnwindSafe;
use std::path::PathBuf;
use std::sync::mpsc;
use std::time::{Duration, Instant};

use futures::{FutureExt, SinkExt, StreamExt};
use serde_json::json;
use tokio::task::JoinSet;
use tower_lsp::jsonrpc::{Error, Request, Response};
use tower_lsp::lsp_types::MessageType;
use tower_lsp::{ClientSocket, LanguageServer, LspService};
use tower_service::Service;

use super::framing::{Incoming, encode, read_message, write_message};
use super::low_priority::{LowPriorityPool, Priority};
use super::normalize::{Normalized, normalize};
use super::registry::ROUTE_PREFIX;

/// How long replies that are under way get once the input has ended.
const GRACE: Duration = Duration::from_secs(1);

/// `priorities` has the methods of the registry. Returns whether the client said `shutdown` before it left.
pub async fn run<Server: LanguageServer>(
    (mut service, socket): (LspService<Server>, ClientSocket),
    priorities: HashMap<&str, Priority>,
    mut input: impl BufRead + Send + 'static,
    mut output: impl Write + Send + 'static,
) -> bool {
    // `None` ends the session, and then the writer.
    let (received, mut incoming) = tokio::sync::mpsc::unbounded_channel::<Option<Incoming>>();
    let (outgoing, to_write) = mpsc::channel::<Option<Vec<u8>>>();
    let (from_reader, from_writer) = (received.clone(), received.clone());
    std::thread::spawn(move || {
        while let Some(message) = read_message(&mut input) {
            let _ = from_reader.send(Some(message));
        }
        let _ = from_reader.send(None);
    });
    let writer = tokio::task::spawn_blocking(move || {
        let _ = to_write
            .iter()
            .map_while(|body| body)
            .try_for_each(|body| write_message(&mut output, &body));
        let _ = from_writer.send(None);
    });
    let (to_client, mut from_client) = socket.split();
    let send = move |body| drop(outgoing.send(body));
    let forward = send.clone();
    tokio::spawn(to_client.map(move |message| forward(Some(encode(&message)))).collect::<()>());

    let mut replies = JoinSet::new();
    let low_priority = LowPriorityPool::start();
    let mut has_shut_down = false;
    while let Some(Some(message)) = incoming.recv().await {
        while replies.try_join_next().is_some() {}
        let request = match message {
            Incoming::Request(request) if request.method() == "exit" => break,
            Incoming::Request(request) => request,
            Incoming::Response(response) => {
                let _ = AssertUnwindSafe(from_client.send(response)).catch_unwind().await;
                continue;
            }
            Incoming::Malformed(response) => {
                tracing::warn!("a message from the editor is malformed");
                send(Some(encode(&response)));
                continue;
            }
        };
        has_shut_down |= request.method() == "shutdown";
        if let Some(process) = client_process(&request) {
            let received = received.clone();
            tokio::spawn(wait_until_gone(process).map(move |()| received.send(None)));
        }
        let priority = priorities.get(request.method()).copied();
        let request = match normalize(request, priority.map_or("", |_| ROUTE_PREFIX)) {
            Normalized::Request(request) => request,
            // Edits that are worked out from the old text would land in the wrong place.
            Normalized::LostChange(url) => {
                let message = format!("turtle12: a change to {url} could not be read; reopen it");
                let params = json!({"type": MessageType::ERROR, "message": message});
                send(Some(encode(&Request::build("window/showMessage").params(params).finish())));
                let params = json!({"textDocument": {"uri": url}});
                Request::build("textDocument/didClose").params(params).finish()
            }
        };
        if std::future::poll_fn(|context| service.poll_ready(context)).await.is_err() {
            break;
        }
        let send = send.clone();
        let runtime = low_priority.runtime_for(priority.unwrap_or(Priority::Normal));
        let reply = answer(&mut service, request)
            .map(move |reply| reply.map(|reply| send(Some(encode(&reply)))));
        // Handlers take their snapshot before they first wait, and so see messages in order.
        let mut reply = Box::pin(reply);
        if futures::poll!(&mut reply).is_pending() {
            replies.spawn_on(reply, &runtime);
        }
    }
    let _ = tokio::time::timeout(GRACE, replies.join_all()).await;
    send(None);
    let _ = tokio::time::timeout(GRACE, writer).await;
    has_shut_down
}

fn answer<Server: LanguageServer>(
    service: &mut LspService<Server>,
    request: Request,
) -> impl Future<Output = Option<Response>> + use<Server> {
    let id = request.id().cloned();
    let (method, started) = (request.method().to_owned(), Instant::now());
    let reply =
        AssertUnwindSafe(service.call(request)).catch_unwind().map(|outcome| match outcome {
            // The service takes an unknown `$/` request for a notification, and gives no reply.
            Ok(reply) => reply
                .ok()
                .flatten()
                .or_else(|| id.map(|id| Response::from_error(id, Error::method_not_found()))),
            Err(_) => id.map(|id| Response::from_error(id, Error::internal_error())),
        });
    reply.inspect(move |reply| {
        // Only the code, since a message may quote the document.
        let error = reply.as_ref().and_then(Response::error).map(|error| error.code.code());
        let method = method.trim_start_matches(ROUTE_PREFIX);
        tracing::debug!(method, error, time = ?started.elapsed(), "handled");
    })
}

/// Where the system shows the editor's process, if it does.
fn client_process(request: &Request) -> Option<PathBuf> {
    let id =
        request.params().filter(|_| request.method() == "initialize")?["processId"].as_u64()?;
    Some(PathBuf::from(format!("/proc/{id}"))).filter(|entry| entry.exists())
}

async fn wait_until_gone(process: PathBuf) {
    while process.exists() {
        tokio::time::sleep(Duration::from_secs(1)).await;
    }
}

#[cfg(test)]
mod tests {
    use std::io::{BufReader, Cursor};

    use serde_json::Value;
    use tower_lsp::jsonrpc::Result;
    use tower_lsp::lsp_types::{InitializeParams, InitializeResult};

    use super::*;
    use crate::lsp::request::in_background;

    struct Faulty;

    #[tower_lsp::async_trait]
    impl LanguageServer for Faulty {
        async fn initialize(&self, _: InitializeParams) -> Result<InitializeResult> {
            Ok(InitializeResult::default())
        }

        async fn shutdown(&self) -> Result<()> {
            Ok(())
        }
    }

    impl Faulty {
        async fn panic_in_handler(&self) -> Result<()> {
            panic!("in a handler")
        }

        async fn panic_in_feature(&self) -> Result<()> {
            in_background(|_| panic!("in a feature")).await
        }
    }

    #[tokio::test]
    async fn panics_and_malformed_messages_get_one_reply_each() {
        let mut input = Vec::new();
        let request =
            |id: u8, method: &str| encode(&json!({"jsonrpc": "2.0", "id": id, "method": method}));
        let initialize = json!({"jsonrpc": "2.0", "id": 1, "method": "initialize", "params": {"capabilities": {}}});
        for body in [
            encode(&initialize),
            request(2, "handler"),
            request(3, "feature"),
            b"{".to_vec(),
            request(4, "shutdown"),
        ] {
            write_message(&mut input, &body).unwrap();
        }
        let service = LspService::build(|_| Faulty)
            .custom_method("handler", Faulty::panic_in_handler)
            .custom_method("feature", Faulty::panic_in_feature)
            .finish();
        let (reader, writer) = std::io::pipe().unwrap();
        assert!(run(service, HashMap::new(), Cursor::new(input), writer).await);

        let mut reader = BufReader::new(reader);
        let mut replies = Vec::new();
        while let Some(Incoming::Response(reply)) = read_message(&mut reader) {
            let reply = serde_json::to_value(reply).unwrap();
            replies
                .push((reply["id"].as_u64(), reply.pointer("/error/code").and_then(Value::as_i64)));
        }
        replies.sort_unstable();
        let internal = Some(-32603);
        assert_eq!(
            replies,
            [
                (None, Some(-32700)),
                (Some(1), None),
                (Some(2), internal),
                (Some(3), internal),
                (Some(4), None)
            ]
        );
    }
}
