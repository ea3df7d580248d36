//! A [`Setup`] is what a test's editor tells the server at the start. The default is a capable one.

use std::path::PathBuf;

use serde_json::{Value, json};

use super::{Connection, Encoding, Failure};
use crate::files;

#[derive(Clone, Debug)]
pub struct Setup {
    /// The best encoding that the editor offers.
    pub encoding: Encoding,
    pub folders: Vec<PathBuf>,
    pub initialization_options: Value,
    /// What `workspace/configuration` gets. With `None`, the editor does not offer that request.
    pub settings: Option<Value>,
    pub capabilities: Value,
    /// The editor's process, which the server should not outlive.
    pub process_id: u32,
    pub client_name: Option<&'static str>,
}

impl Default for Setup {
    fn default() -> Self {
        let markup = ["markdown", "plaintext"];
        Self {
            encoding: Encoding::Utf16,
            folders: Vec::new(),
            initialization_options: Value::Null,
            settings: None,
            process_id: std::process::id(),
            client_name: None,
            capabilities: json!({
                "window": {"workDoneProgress": true},
                "workspace": {"workspaceFolders": true},
                "experimental": {"commands": ["turtle12.openQuery"]},
                "textDocument": {
                    "publishDiagnostics": {"versionSupport": true, "relatedInformation": true},
                    "hover": {"contentFormat": markup},
                    "completion": {
                        "completionItem": {"snippetSupport": true, "documentationFormat": markup},
                    },
                    "documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
                    "rename": {"prepareSupport": true},
                    "codeAction": {
                        "isPreferredSupport": true,
                        "disabledSupport": true,
                        "codeActionLiteralSupport": {
                            "codeActionKind": {"valueSet": ["quickfix", "refactor", "source"]},
                        },
                    },
                },
            }),
        }
    }
}

impl Setup {
    /// Shakes hands, and gives the server's capabilities.
    pub fn initialize(&self, connection: &mut Connection) -> Result<Value, Failure> {
        let mut capabilities = self.capabilities.clone();
        if self.encoding == Encoding::Utf8 {
            capabilities["general"]["positionEncodings"] = json!(["utf-8", "utf-16"]);
        }
        if let Some(settings) = &self.settings {
            capabilities["workspace"]["configuration"] = true.into();
            connection.settings = settings.clone();
        }
        let folder = |path: &PathBuf| json!({"uri": files::uri(path), "name": files::name(path)});
        let folders: Vec<_> = self.folders.iter().map(folder).collect();
        let params = json!({
            "processId": self.process_id,
            "clientInfo": self.client_name.map(|name| json!({"name": name})),
            "rootUri": folders.first().map(|folder| &folder["uri"]),
            "workspaceFolders": (!folders.is_empty()).then_some(&folders),
            "initializationOptions": self.initialization_options,
            "capabilities": capabilities,
        });
        let answer = connection.request("initialize", params)?.message;
        if let Some(error) = answer.get("error") {
            return Err(Failure::Protocol(format!("initialize failed: {error}")));
        }
        connection.notify("initialized", json!({}))?;
        Ok(answer["result"]["capabilities"].clone())
    }
}
