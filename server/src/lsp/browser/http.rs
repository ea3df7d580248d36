//! This is the preview's HTTP server. It runs on the session's input task, so it only checks and
//! routes; handlers do their work on workers, and stop when the page drops the connection.

use std::convert::Infallible;
use std::io;
use std::net::SocketAddr;
use std::sync::Arc;
use std::time::Duration;

use futures::StreamExt;
use http_body_util::combinators::UnsyncBoxBody;
use http_body_util::{BodyExt, Full, LengthLimitError, Limited, StreamBody};
use hyper::body::{Bytes, Frame, Incoming};
use hyper::header::{CONTENT_TYPE, HeaderValue};
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper::{Method, Request, StatusCode};
use hyper_util::rt::{TokioIo, TokioTimer};
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::Semaphore;

use super::assets::{Asset, shell};
use super::{Preview, events, guard, relay};
use crate::lsp::session::Session;

const MOST_CONNECTIONS: usize = 128;
/// Browsers send every cookie that any other server on this machine has set.
const MOST_HEAD_BYTES: usize = 64 * 1024;
const MOST_BODY_BYTES: usize = 1024 * 1024;
/// How long a request's head or body may take to arrive.
const PATIENCE: Duration = Duration::from_secs(15);

type Body = UnsyncBoxBody<Bytes, Infallible>;
type Response = hyper::Response<Body>;
type Refusal = (StatusCode, String);

/// Serves until the runtime ends.
pub fn serve(listener: std::net::TcpListener, session: Arc<Session>) -> io::Result<SocketAddr> {
    listener.set_nonblocking(true)?;
    let address = listener.local_addr()?;
    let listener = TcpListener::from_std(listener)?;
    tracing::info!(%address, "the preview listens");
    tokio::spawn(async move {
        let permits = Arc::new(Semaphore::new(MOST_CONNECTIONS));
        while let Ok(permit) = permits.clone().acquire_owned().await {
            let Ok((stream, _)) = listener.accept().await else {
                // The process may be out of file descriptors for a while.
                tokio::time::sleep(Duration::from_millis(100)).await;
                continue;
            };
            let session = session.clone();
            tokio::spawn(async move {
                serve_connection(stream, &session, address.port()).await;
                drop(permit);
            });
        }
    });
    Ok(address)
}

async fn serve_connection(stream: TcpStream, session: &Arc<Session>, port: u16) {
    let _ = stream.set_nodelay(true);
    let service = service_fn(|request| async move {
        let mut response = route(request, session, port).await.unwrap_or_else(refuse);
        for (name, value) in guard::HEADERS {
            response.headers_mut().insert(name, HeaderValue::from_static(value));
        }
        Ok::<_, Infallible>(response)
    });
    // An error here is the other side's: a malformed request, or a connection that was dropped.
    let _ = http1::Builder::new()
        .timer(TokioTimer::new())
        .header_read_timeout(PATIENCE)
        .max_buf_size(MOST_HEAD_BYTES)
        .serve_connection(TokioIo::new(stream), service)
        .await;
}

async fn route(
    request: Request<Incoming>,
    session: &Arc<Session>,
    port: u16,
) -> Result<Response, Refusal> {
    let forbidden = |reason: &str| (StatusCode::FORBIDDEN, reason.to_owned());
    let token = guard::check(&request, port).map_err(forbidden)?;
    let preview = session.previews.with_token(token).ok_or_else(|| {
        forbidden("The token in this address is missing or out of date. Open the preview again.")
    })?;
    let not_found = || (StatusCode::NOT_FOUND, "The preview has no such page.".to_owned());
    match (request.method(), request.uri().path()) {
        (&Method::POST, "/messages") => answer(request.into_body(), session, &preview).await,
        (&Method::GET, "/events") => {
            let events = events::stream(session.clone(), preview);
            let frames = events.map(|event| Ok(Frame::data(Bytes::from(event))));
            Ok(respond("text/event-stream", StreamBody::new(frames).boxed_unsync()))
        }
        (&Method::GET | &Method::HEAD, "/") => {
            Ok(respond("text/html; charset=utf-8", whole(shell(&preview.token))))
        }
        (&Method::GET | &Method::HEAD, path) => {
            let asset = Asset::at(path).ok_or_else(not_found)?;
            Ok(respond(asset.media_type, whole(asset.content().map_err(fault)?)))
        }
        _ => Err(not_found()),
    }
}

async fn answer(
    body: Incoming,
    session: &Arc<Session>,
    preview: &Preview,
) -> Result<Response, Refusal> {
    let malformed = |error: String| (StatusCode::BAD_REQUEST, format!("Not a message: {error}"));
    let reading = tokio::time::timeout(PATIENCE, Limited::new(body, MOST_BODY_BYTES).collect());
    let bytes = match reading.await {
        Ok(Ok(body)) => body.to_bytes(),
        Ok(Err(error)) if error.is::<LengthLimitError>() => {
            let reason = format!("A request may have {} KiB at most.", MOST_BODY_BYTES / 1024);
            return Err((StatusCode::PAYLOAD_TOO_LARGE, reason));
        }
        Ok(Err(error)) => return Err(malformed(error.to_string())),
        Err(_) => return Err((StatusCode::REQUEST_TIMEOUT, "The request is incomplete.".into())),
    };
    let message = serde_json::from_slice(&bytes).map_err(|error| malformed(error.to_string()))?;
    let reply = relay::receive(session.clone(), preview, message).await;
    // A whole file's graph is large, and the next keystroke must not wait for its JSON.
    let json = tokio::task::spawn_blocking(move || reply.to_string()).await.map_err(fault)?;
    Ok(respond("application/json", whole(json)))
}

fn fault(error: impl ToString) -> Refusal {
    (StatusCode::INTERNAL_SERVER_ERROR, error.to_string())
}

fn refuse((status, reason): Refusal) -> Response {
    // Only the status, since the address holds the token and a reason may quote a query.
    tracing::debug!(status = status.as_u16(), "the preview refused a request");
    let mut response = respond("text/plain; charset=utf-8", whole(reason));
    *response.status_mut() = status;
    response
}

fn whole(content: impl Into<Bytes>) -> Body {
    Full::new(content.into()).boxed_unsync()
}

fn respond(media_type: &'static str, body: Body) -> Response {
    let mut response = Response::new(body);
    response.headers_mut().insert(CONTENT_TYPE, HeaderValue::from_static(media_type));
    response
}
