//! These are the formats that give each diagnostic one line: `concise`, `json` and `github`.

use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use serde_json::json;

use crate::cli::located::Located;
use crate::syntax::{Severity, printable};
use crate::workspace::{identity, repository_root};

pub fn concise(path: &str, Located { reported, start, .. }: &Located) -> String {
    let (severity, code) = (reported.severity.name(), reported.diagnostic.code.name());
    let message = &reported.diagnostic.message;
    printable(&format!("{path}:{}:{}: {severity}[{code}]: {message}", start.line, start.column))
}

pub fn json(path: &str, Located { reported, start, end, .. }: &Located) -> serde_json::Value {
    json!({
        "path": path,
        "line": start.line,
        "column": start.column,
        "endLine": end.line,
        "endColumn": end.column,
        "severity": reported.severity.name(),
        "code": reported.diagnostic.code.name(),
        "message": reported.diagnostic.message,
    })
}

pub fn github(path: &str, Located { reported, start, end, .. }: &Located) -> String {
    let escape =
        |text: &str| printable(&text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A"));
    let command = match reported.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Info | Severity::Hint => "notice",
    };
    format!(
        "::{command} file={},line={},col={},endLine={},endColumn={},title={}::{}",
        escape(path).replace(':', "%3A").replace(',', "%2C"),
        start.line,
        start.column,
        end.line,
        end.column,
        reported.diagnostic.code.name(),
        escape(&reported.diagnostic.message),
    )
}

/// GitHub attaches an annotation or a SARIF result only to a plain path from the repository's root.
pub fn path_from_root(path: &str) -> String {
    let from_root = || {
        let here = identity(&std::env::current_dir().ok()?);
        let given = here.join(path);
        // Only the folder is resolved, so that a linked file keeps its own name.
        let file = identity(given.parent()?).join(given.file_name()?);
        let checkout = std::env::var_os("GITHUB_WORKSPACE").map(|root| identity(Path::new(&root)));
        let roots: [Option<PathBuf>; 4] =
            [repository_root(&here), repository_root(file.parent()?), checkout, Some(here)];
        let below = roots.iter().flatten().find_map(|root| file.strip_prefix(root).ok())?;
        Some(below.display().to_string())
    };
    let plain = from_root().filter(|_| path != "-");
    plain.as_deref().unwrap_or(path.trim_start_matches("./")).replace(MAIN_SEPARATOR, "/")
}
