//! The `sarif` format is a [SARIF 2.1.0] log, which code scanning services read.
//!
//! Results are written as they are found, so the rules that they refer to come after them.
//!
//! [SARIF 2.1.0]: https://docs.oasis-open.org/sarif/sarif/v2.1.0/sarif-v2.1.0.html

use std::path::Path;

use serde_json::{Value, json};

use crate::cli::located::Located;
use crate::syntax::{Code, Severity};
use crate::workspace::file_url;

/// The log up to its first result.
pub const OPENING: &str = concat!(
    r#"{"$schema":"https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json","#,
    r#""version":"2.1.0","runs":[{"columnKind":"unicodeCodePoints","#,
    r#""newlineSequences":["\r\n","\n","\r"],"results":["#
);

/// `path` has `/` between its parts.
pub fn result(path: &str, Located { reported, start, end, .. }: &Located) -> Value {
    let region = json!({
        "startLine": start.line,
        "startColumn": start.column,
        "endLine": end.line,
        "endColumn": end.column,
    });
    json!({
        "ruleId": reported.diagnostic.code.name(),
        "level": level(reported.severity),
        "message": message(&reported.diagnostic.message),
        "locations": [{"physicalLocation": {"artifactLocation": {"uri": uri(path)}, "region": region}}],
    })
}

/// The log after its last result. `failures` say which files could not be checked.
pub fn closing(codes: impl Iterator<Item = Code>, failures: &[String]) -> String {
    let driver = json!({
        "name": "turtle12",
        "version": env!("CARGO_PKG_VERSION"),
        "rules": codes.map(rule).collect::<Value>(),
    });
    let notification = |failure: &String| json!({"level": "error", "message": message(failure)});
    let invocation = json!({
        "executionSuccessful": failures.is_empty(),
        "toolExecutionNotifications": failures.iter().map(notification).collect::<Value>(),
    });
    format!(r#"],"tool":{{"driver":{driver}}},"invocations":[{invocation}]}}]}}"#)
}

fn rule(code: Code) -> Value {
    json!({
        "id": code.name(),
        "shortDescription": message(code.summary()),
        "help": message(&code.explanation()),
        "defaultConfiguration": {"level": level(code.default_severity())},
    })
}

fn level(severity: Severity) -> &'static str {
    match severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Info | Severity::Hint => "note",
    }
}

/// Messages quote the author's text, in which a reader must see no placeholder and no link.
fn message(text: &str) -> Value {
    let text = text.replace('{', "{{").replace('}', "}}");
    let escaped = || text.replace('\\', "\\\\").replace('[', "\\[").replace(']', "\\]");
    json!({"text": if text.contains("](") { escaped() } else { text.clone() }})
}

fn uri(path: &str) -> String {
    if let Some(url) = Some(Path::new(path)).filter(|path| path.is_absolute()).and_then(file_url) {
        return url.into();
    }
    let encode = |byte: u8| match byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte) {
        true => char::from(byte).to_string(),
        false => format!("%{byte:02X}"),
    };
    path.bytes().map(encode).collect()
}
