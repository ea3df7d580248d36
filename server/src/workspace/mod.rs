//! Files and settings. Knows nothing of features or the protocol.

mod config;
mod decode;
mod discover;
mod files;
mod settings;

pub use config::{CONFIG_FILE, load_config};
pub use decode::{Chunks, ReadError, Source, read_source};
pub use discover::{file_url, rdf_files};
pub use files::{File, Files, Origin, Workspace};
pub use settings::{FormatSettings, Indent, Problem, Settings};
