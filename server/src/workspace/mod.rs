//! This layer finds, decodes and indexes files, and reads settings, for the server and the commands
//! alike. It knows nothing of features or the protocol.

mod config;
mod context;
mod converted;
mod decode;
mod diagnostics;
mod file_set;
mod files;
mod gzip;
mod indexer;
mod listing;
mod lone_crs;
mod model;
mod paths;
mod patterns;
mod queries;
mod schedule;
mod selection;
mod settings;
mod skip_log;
mod source_place;
mod vocabularies;
mod walk;

pub use config::{CONFIG_FILE, config_folder, load_config};
pub use context::{Context, Location};
pub use converted::{Converted, convert, format_of, read_head};
pub use decode::{Chunks, DecodedText, ReadError, read_file, read_source};
pub use diagnostics::{all_diagnostics, diagnostics};
pub use file_set::Files;
pub use files::{ClosedFile, File, Unread, Workspace};
pub use gzip::{Contents, is_gzipped, syntax_of};
pub use indexer::{IndexEvent, read_text, start_indexing};
pub use listing::{MOST_INDEXED_BYTES, Origin, Roots};
pub use lone_crs::LoneCrs;
pub use model::{Limits, MODEL_LINTS, Model};
pub use paths::{absolute, file_url, identity, is_own_document, path_of};
pub use queries::{
    STANDARD_PREFIXES, StringMap, embedded_query_at, embedded_trees, has_queries,
    query_diagnostics, supplied_namespace,
};
pub use selection::Selection;
pub use settings::{FileSettings, FormatSettings, Indent, Problem, Settings, StyleName};
pub use vocabularies::{
    CONVERTED_EXTENSIONS, has_converted_extension, list_vocabularies, read_vocabulary,
};
pub use walk::{IgnoreFiles, Walk, repository_root};
