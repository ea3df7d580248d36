//! These are the settings. A table from `turtle12.toml` or from an editor changes those that it
//! gives rightly, so one bad value never costs the others.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde_json::Value;

use super::patterns::Patterns;
use crate::document::{Level, Rules};
use crate::expand::Mode;
use crate::syntax::{Code, Severity, quote};

#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    pub rules: Rules,
    pub files: FileSettings,
    pub vocabularies: Vec<PathBuf>,
    /// Files or folders. With none, nothing is validated.
    pub shapes: Vec<PathBuf>,
    pub prefixes: BTreeMap<String, String>,
    pub format: FormatSettings,
    /// Whether the editor lists the errors of files that are not open.
    pub workspace_diagnostics: bool,
    /// Whether a query's default graph also has the triples of the named graphs.
    pub union_default_graph: bool,
    pub hints_labels: bool,
    pub hints_reifiers: bool,
    /// The language tag to prefer in labels and comments, in lower case.
    pub language: String,
}

/// Which files a folder stands for. Each is `None` unless it is set.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct FileSettings {
    pub include: Option<Patterns>,
    pub exclude: Option<Patterns>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FormatSettings {
    pub style: StyleName,
    pub indent: Indent,
    pub line_width: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StyleName {
    Compact,
    Keep,
    Sorted,
}

impl StyleName {
    pub const ALL: [Self; 3] = [Self::Compact, Self::Keep, Self::Sorted];

    pub fn name(self) -> &'static str {
        match self {
            Self::Compact => "compact",
            Self::Keep => "keep",
            Self::Sorted => "sorted",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Indent {
    Spaces(usize),
    Tab,
}

/// A setting that was left as it was.
#[derive(Debug, PartialEq, Eq)]
pub enum Problem {
    /// Perhaps of a later release, so no reason to stop.
    Unknown(String),
    /// A bad value that does not stop a command, since files that have it were read before the key
    /// meant anything.
    Tolerated(String),
    Invalid(String),
}

impl Problem {
    pub fn message(&self) -> &str {
        let (Self::Unknown(message) | Self::Tolerated(message) | Self::Invalid(message)) = self;
        message
    }

    fn tolerated(self) -> Self {
        Self::Tolerated(self.message().to_owned())
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            rules: Rules::default(),
            files: FileSettings::default(),
            vocabularies: Vec::new(),
            shapes: Vec::new(),
            prefixes: BTreeMap::new(),
            format: FormatSettings {
                style: StyleName::Compact,
                indent: Indent::Spaces(4),
                line_width: 100,
            },
            workspace_diagnostics: true,
            union_default_graph: false,
            hints_labels: true,
            hints_reifiers: true,
            language: "en".to_owned(),
        }
    }
}

impl Settings {
    /// Takes each valid setting of `table`. Relative paths start at `folder`.
    pub fn apply(&mut self, table: &Value, folder: &Path) -> Vec<Problem> {
        let mut problems = Vec::new();
        for (key, value) in entries(table) {
            if !matches!(key, "lints" | "prefixes" | "format" | "inlayHints") {
                problems.extend(self.set("", key, value, folder).err());
            } else if value.is_object() || value.as_array().is_some_and(Vec::is_empty) {
                let inner = entries(value);
                problems.extend(
                    inner.filter_map(|(name, value)| self.set(key, name, value, folder).err()),
                );
            } else {
                problems.push(Problem::Invalid(format!("the setting `{key}` must be a table")));
            }
        }
        problems
    }

    /// Whether `table` holds any of these settings, valid or not.
    pub fn are_in(table: &Value) -> bool {
        let is_known = |table: &str, (key, value): (&str, &Value)| {
            !matches!(Self::default().set(table, key, value, "".as_ref()), Err(Problem::Unknown(_)))
        };
        entries(table).any(|(key, value)| {
            is_known("", (key, value))
                || entries(value).any(|inner| !key.is_empty() && is_known(key, inner))
        })
    }

    fn set(&mut self, table: &str, key: &str, value: &Value, folder: &Path) -> Result<(), Problem> {
        let name = quote(format!("{table}.{key}").trim_start_matches('.'));
        let must = |wanted: &str| {
            Problem::Invalid(format!(
                "the setting {name} must be {wanted}, not {}",
                quote(&value.to_string())
            ))
        };
        let boolean = || value.as_bool().ok_or_else(|| must("true or false"));
        let number = |range: std::ops::RangeInclusive<u64>| {
            value.as_u64().filter(|number| range.contains(number))
        };
        match (table, key) {
            ("", "reification") => {
                let mode = Mode::ALL.into_iter().find(|mode| value == mode.name());
                self.rules.mode =
                    mode.ok_or_else(|| must("rdf12, classic, occurrence or basic"))?;
            }
            ("", "strict") => self.rules.is_strict = boolean()?,
            ("", "workspaceDiagnostics") => {
                self.workspace_diagnostics = boolean().map_err(Problem::tolerated)?;
            }
            ("", "unionDefaultGraph") => {
                self.union_default_graph = boolean().map_err(Problem::tolerated)?;
            }
            ("", "language") => {
                self.language =
                    value.as_str().ok_or_else(|| must("a language tag"))?.to_lowercase();
            }
            ("", "vocabularies") => {
                let paths = value.as_array().and_then(|paths| {
                    paths.iter().map(|path| Some(folder.join(path.as_str()?))).collect()
                });
                self.vocabularies = paths.ok_or_else(|| must("a list of paths"))?;
            }
            ("", "shapes") => {
                let list = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
                let paths = list.iter().map(|path| Some(folder.join(path.as_str()?)));
                let paths: Option<Vec<PathBuf>> = paths.collect();
                self.shapes = paths.ok_or_else(|| must("a list of paths").tolerated())?;
            }
            ("", "include" | "exclude") => {
                let list = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
                let lines: Option<Vec<&str>> = list.iter().map(Value::as_str).collect();
                let lines = lines.ok_or_else(|| must("a list of patterns").tolerated())?;
                let (patterns, fault) = Patterns::new(folder, &lines);
                let FileSettings { include, exclude } = &mut self.files;
                *(if key == "include" { include } else { exclude }) = Some(patterns);
                if let Some(fault) = fault {
                    return Err(Problem::Tolerated(format!(
                        "the setting {name} cannot use {fault}"
                    )));
                }
            }
            ("lints", _) => {
                let unknown =
                    || Problem::Unknown(format!("the setting {name} names no diagnostic code"));
                let code = Code::from_name(key).ok_or_else(unknown)?;
                let level =
                    level(value).ok_or_else(|| must("off, hint, info, warning or error"))?;
                self.rules.levels.insert(code, level);
            }
            ("prefixes", _) => {
                let iri = value.as_str().filter(|iri| oxiri::Iri::parse(*iri).is_ok());
                let iri = iri.ok_or_else(|| must("an absolute IRI"))?;
                self.prefixes.insert(key.trim_end_matches(':').to_owned(), iri.to_owned());
            }
            ("format", "style") => {
                let style = StyleName::ALL.into_iter().find(|style| value == style.name());
                self.format.style = style.ok_or_else(|| must("compact, keep or sorted"))?;
            }
            ("format", "indent") if value == "tab" => self.format.indent = Indent::Tab,
            ("format", "indent") => {
                let spaces =
                    number(1..=16).ok_or_else(|| must("a number from 1 to 16, or \"tab\""))?;
                self.format.indent = Indent::Spaces(spaces as usize);
            }
            ("format", "lineWidth" | "line-width" | "line_width" | "width") => {
                self.format.line_width =
                    number(1..=100_000).ok_or_else(|| must("a number from 1 to 100000"))? as usize;
            }
            ("inlayHints", "labels") => self.hints_labels = boolean()?,
            ("inlayHints", "reifiers") => self.hints_reifiers = boolean()?,
            _ => return Err(Problem::Unknown(format!("there is no setting {name}"))),
        }
        Ok(())
    }
}

fn entries(table: &Value) -> impl Iterator<Item = (&str, &Value)> {
    let all = table.as_object().into_iter().flatten();
    all.filter(|(_, value)| !value.is_null()).map(|(key, value)| (key.as_str(), value))
}

fn level(value: &Value) -> Option<Level> {
    let severities = [Severity::Hint, Severity::Info, Severity::Warning, Severity::Error];
    let severity = severities.into_iter().find(|severity| value == severity.name());
    (severity.is_some() || value == "off").then_some(severity)
}
