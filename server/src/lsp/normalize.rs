//! The transport puts each message into the form that lsp-types reads. That crate refuses a whole
//! message over one value that it does not know, even in a field that the server never reads.

use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::Request;
use tower_lsp::lsp_types::{DidChangeTextDocumentParams, Url};

use crate::workspace::file_url;

pub enum Normalized {
    Request(Request),
    /// A change to this document cannot be read, so its text is no longer known.
    LostChange(Url),
}

/// Also puts `route_prefix` before the method.
pub fn normalize(request: Request, route_prefix: &str) -> Normalized {
    let (method, id, mut params) = request.into_parts();
    match (&*method, &mut params) {
        ("initialize", Some(params)) if params.is_object() => *params = initialize(params),
        ("initialized", _) => params = Some(json!({})),
        ("shutdown", _) => params = None,
        ("workspace/didChangeConfiguration", _) => {
            params = Some(json!({"settings": params.unwrap_or_default().get("settings")}));
        }
        // The settings decide how to format, so the editor's options are not read.
        (
            "textDocument/formatting" | "textDocument/rangeFormatting",
            Some(Value::Object(params)),
        ) => {
            params.insert("options".to_owned(), json!({"tabSize": 4, "insertSpaces": true}));
        }
        ("textDocument/didChange", Some(params)) => {
            // The range says the same, and this is sometimes negative.
            let changes = params.get_mut("contentChanges").and_then(Value::as_array_mut);
            for change in changes.into_iter().flatten().filter_map(Value::as_object_mut) {
                change.remove("rangeLength");
            }
            if DidChangeTextDocumentParams::deserialize(&*params).is_err()
                && let Ok(url) = Url::deserialize(&params["textDocument"]["uri"])
            {
                return Normalized::LostChange(url);
            }
        }
        _ => {}
    }
    let mut request = Request::build(format!("{route_prefix}{method}"));
    if let Some(id) = id {
        request = request.id(id);
    }
    if let Some(params) = params {
        request = request.params(params);
    }
    Normalized::Request(request.finish())
}

/// Keeps only what the server reads. The capabilities travel in `experimental`, the one field of
/// theirs that may hold anything.
fn initialize(params: &Value) -> Value {
    let folder = |folder: &Value| json!({"uri": folder["uri"], "name": ""});
    let folders = params["workspaceFolders"].as_array().into_iter().flatten().map(folder);
    let root = Url::deserialize(&params["rootUri"]).ok();
    let old_root =
        || file_url(params["rootPath"].as_str().filter(|path| !path.is_empty())?.as_ref());
    json!({
        "clientInfo": params["clientInfo"]["name"].as_str().map(|name| json!({"name": name})),
        "locale": params["locale"].as_str(),
        "rootUri": root.or_else(old_root),
        "workspaceFolders": folders.collect::<Value>(),
        "initializationOptions": params["initializationOptions"],
        "capabilities": {"experimental": params["capabilities"]},
    })
}
