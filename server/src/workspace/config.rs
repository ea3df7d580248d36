//! This reads the nearest `turtle12.toml`. Those further up do not count.

use std::path::Path;

use super::{Problem, ReadError, Settings, read_file};
use crate::syntax::printable;

pub const CONFIG_FILE: &str = "turtle12.toml";

/// The nearest folder that has one, from `folder` up.
pub fn config_folder(folder: &Path) -> Option<&Path> {
    folder.ancestors().find(|folder| folder.join(CONFIG_FILE).is_file())
}

/// Applies the one that is in `folder` or nearest above it. Each problem names that file.
pub fn load_config(folder: &Path, settings: &mut Settings) -> Vec<Problem> {
    let Some(folder) = config_folder(folder) else {
        tracing::debug!(?folder, "no settings file in or above");
        return Vec::new();
    };
    let (path, mut problems) = (folder.join(CONFIG_FILE), read_config(folder, settings));
    let ignored: Vec<&str> = problems.iter().map(Problem::message).collect();
    tracing::debug!(?path, ?ignored, "read settings");
    for Problem::Unknown(message) | Problem::Tolerated(message) | Problem::Invalid(message) in
        &mut problems
    {
        *message = printable(&format!("{}: {message}", path.display()));
    }
    problems
}

/// Applies the one that is in `folder`.
pub fn read_config(folder: &Path, settings: &mut Settings) -> Vec<Problem> {
    match read_table(&folder.join(CONFIG_FILE)) {
        Ok(table) => settings.apply(&table, folder),
        Err(message) => vec![Problem::Invalid(message)],
    }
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
