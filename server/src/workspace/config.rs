//! This reads the nearest `turtle12.toml`. Those further up do not count.

use std::path::Path;

use super::{Problem, ReadError, Settings, read_file};
use crate::syntax::printable;

pub const CONFIG_FILE: &str = "turtle12.toml";

/// Applies the one that is in `folder` or nearest above it. Each problem names that file.
pub fn load_config(folder: &Path, settings: &mut Settings) -> Vec<Problem> {
    let Some(folder) = folder.ancestors().find(|folder| folder.join(CONFIG_FILE).is_file()) else {
        tracing::debug!(?folder, "no settings file in or above");
        return Vec::new();
    };
    let path = folder.join(CONFIG_FILE);
    let located = |message: String| printable(&format!("{}: {message}", path.display()));
    let problems = match read_table(&path) {
        Ok(table) => settings.apply(&table, folder),
        Err(message) => vec![Problem::Invalid(message)],
    };
    let ignored: Vec<&str> = problems.iter().map(Problem::message).collect();
    tracing::debug!(?path, ?ignored, "read settings");
    (problems.into_iter())
        .map(|problem| match problem {
            Problem::Unknown(message) => Problem::Unknown(located(message)),
            Problem::Invalid(message) => Problem::Invalid(located(message)),
        })
        .collect()
}

fn read_table(path: &Path) -> Result<serde_json::Value, String> {
    let text = match read_file(path) {
        Ok(source) => source.text,
        Err(ReadError::Io(error)) => return Err(error.to_string()),
        Err(ReadError::Refused(_, diagnostic)) => return Err(diagnostic.message),
    };
    toml::from_str(&text.to_string()).map_err(|error| {
        let offset = error.span().map_or(0, |span| span.start.min(text.len_bytes()));
        format!("line {}: {}", text.byte_to_line(offset) + 1, error.message())
    })
}
