//! Files and settings. Knows nothing of features or the protocol.

mod config;
mod decode;
mod discover;
mod files;
mod indexer;
mod schedule;
mod settings;
mod survey;

pub use config::{CONFIG_FILE, load_config};
pub use decode::{Chunks, ReadError, Source, read_source};
pub use discover::{file_url, path_of, rdf_files};
pub use files::{File, Files, Origin, Workspace};
pub use indexer::{IndexEvent, read_text, start_indexing};
pub use settings::{FormatSettings, Indent, Problem, Settings};
pub use survey::Roots;
