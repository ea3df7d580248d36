//! The table in which each handler enters its requests and the capabilities that announce them.
//!
//! tower-lsp wants every standard request in one trait, and lets nothing replace that. So handlers
//! are its custom methods, under names with [`ROUTE_PREFIX`], which the transport puts in front.

use std::collections::HashMap;
use std::sync::Arc;

use futures::FutureExt;
use futures::future::BoxFuture;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use tower_lsp::LspServiceBuilder;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{ServerCapabilities, Url};

use super::client_support::ClientSupport;
pub use super::low_priority::Priority;
pub use super::request::Request;
use super::request::in_background;
pub use super::session::Session;

pub const ROUTE_PREFIX: &str = "handlers/";

type Advertise = fn(&mut ServerCapabilities, &ClientSupport);
type Route = Box<dyn FnOnce(LspServiceBuilder<Server>) -> LspServiceBuilder<Server>>;

/// Each request's handler by its method, for a browser's preview, which does not speak LSP.
pub type Handlers = HashMap<&'static str, Handler>;
type Handler = Box<dyn Fn(Arc<Session>, Value) -> BoxFuture<'static, Result<Value>> + Send + Sync>;

/// What tower-lsp holds, and hands to each method.
pub struct Server {
    pub session: Arc<Session>,
    pub capabilities: Vec<Advertise>,
}

#[derive(Default)]
pub struct Registry {
    pub routes: Vec<Route>,
    pub handlers: Handlers,
    pub priorities: HashMap<&'static str, Priority>,
    pub capabilities: Vec<Advertise>,
}

impl Registry {
    /// Adds to the capabilities in the reply to `initialize`.
    pub fn advertise(&mut self, advertise: Advertise) {
        self.capabilities.push(advertise);
    }

    /// Runs `handler` on a worker, with the analysis of the document in `params.textDocument`.
    /// If that is a query, the answer is `null`.
    pub fn document_request<P: DeserializeOwned + Send + 'static, R: Serialize + Send + 'static>(
        &mut self,
        method: &'static str,
        priority: Priority,
        handler: fn(&Request, P) -> Result<R>,
    ) {
        self.any_document_request(method, priority, move |request: &Request, params: P| {
            request.context.query().is_none().then(|| handler(request, params)).transpose()
        });
    }

    /// Like [`Self::document_request`], for a handler that also takes queries.
    pub fn any_document_request<
        P: DeserializeOwned + Send + 'static,
        R: Serialize + Send + 'static,
    >(
        &mut self,
        method: &'static str,
        priority: Priority,
        handler: impl Fn(&Request, P) -> Result<R> + Copy + Send + Sync + 'static,
    ) {
        self.request(method, priority, move |session, json: Value| async move {
            let invalid = |error: serde_json::Error| Error::invalid_params(error.to_string());
            let params = P::deserialize(&json).map_err(invalid)?;
            let url = Url::deserialize(&json["textDocument"]["uri"]).map_err(invalid)?;
            session.on_document_at(priority, &url, move |request| handler(request, params)).await
        });
    }

    /// Runs `handler` on the input task, so it must hand any real work to a worker.
    pub fn request<P, R, F>(
        &mut self,
        method: &'static str,
        priority: Priority,
        handler: impl Fn(Arc<Session>, P) -> F + Copy + Send + Sync + 'static,
    ) where
        P: DeserializeOwned + Send + 'static,
        R: Serialize + Send + 'static,
        F: Future<Output = Result<R>> + Send + 'static,
    {
        let name = self.route_name(method, priority);
        let call = move |server: &Server, params: P| handler(server.session.clone(), params);
        self.routes.push(Box::new(move |service| service.custom_method(name, call)));
        let on_json = move |session, json| async move {
            let params = serde_json::from_value(json);
            let params = params.map_err(|error| Error::invalid_params(error.to_string()))?;
            let result = handler(session, params).await?;
            in_background(|_| serde_json::to_value(result).map_err(|_| Error::internal_error()))
                .await
        };
        self.handlers.insert(method, Box::new(move |session, json| on_json(session, json).boxed()));
    }

    /// Runs `handler` on the input task, so it must be quick.
    pub fn notification<P: DeserializeOwned + Send + 'static>(
        &mut self,
        method: &'static str,
        handler: fn(&Session, P),
    ) {
        let name = self.route_name(method, Priority::Normal);
        let call = move |server: &Server, params: P| {
            handler(&server.session, params);
            std::future::ready(())
        };
        self.routes.push(Box::new(move |service| service.custom_method(name, call)));
    }

    fn route_name(&mut self, method: &'static str, priority: Priority) -> &'static str {
        assert!(self.priorities.insert(method, priority).is_none(), "a method has two handlers");
        format!("{ROUTE_PREFIX}{method}").leak()
    }
}
