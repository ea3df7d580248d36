//! This module finds and reads the files of the `vocabularies` setting, for the index and `check`.
//! They may also be RDF/XML or JSON-LD, which become documents of Turtle that say the same.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use url::Url;

use super::converted::read_converted;
use super::indexer::{read_text, unread};
use super::walk::{IgnoreFiles, Walk};
use super::{File, Origin, Unread, syntax_of};
use crate::document::{Document, Watch};
use crate::expand::Mode;
use crate::syntax::printable;

/// A folder also stands for its files with these. `.xml` and `.json` are mostly something else.
pub const CONVERTED_EXTENSIONS: [&str; 4] = ["rdf", "rdfs", "owl", "jsonld"];

pub fn has_converted_extension(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    CONVERTED_EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known))
}

/// The files that `roots` name or hold, and why others cannot be listed.
pub fn list_vocabularies(roots: &BTreeSet<PathBuf>) -> (Vec<PathBuf>, Vec<String>) {
    // A vocabulary was asked for, so neither ignore files, `exclude` nor its extension count.
    let mut walk = Walk::with_converted();
    roots.iter().filter(|root| root.is_dir()).for_each(|root| walk.add(root, IgnoreFiles::None));
    walk.follow_links(IgnoreFiles::None);
    let named = roots.iter().filter(|root| root.is_file()).cloned();
    let others = walk.non_files.iter().map(|path| format!("{}: it is no file", path.display()));
    (named.chain(walk.files).collect(), walk.errors.into_iter().chain(others).collect())
}

/// The file, and a message for each reason why it may say less than its author meant.
pub fn read_vocabulary(
    path: &Path,
    url: &Url,
    watch: &Watch,
) -> Result<(File, Vec<String>), Unread> {
    let converted = read_converted(path, url.as_str()).map_err(|error| unread(path, error))?;
    let (text, syntax) = match &converted {
        Some(converted) => {
            let (decoded, syntax) = converted.turtle();
            (decoded.text, syntax)
        }
        None => (read_text(path)?, syntax_of(path).unwrap_or_default()),
    };
    let document = Document::open_read_only(text, syntax, url.as_str(), watch)
        .map_err(|_| Unread::new(path, "it was opened meanwhile".to_owned()))?;
    let warnings = converted.iter().flat_map(|converted| converted.warnings.first());
    let reasons = warnings.map(|warning| warning.message.clone());
    let errors = (document.error_count(Mode::Rdf12) > 0)
        .then(|| format!("it has errors as {}", syntax.id()));
    let problems = (reasons.chain(errors))
        .map(|reason| {
            printable(&format!("the vocabulary {} is read in part: {reason}", path.display()))
        })
        .collect();
    let file = File {
        origin: Origin::Vocabulary,
        converted_from: converted.map(|converted| converted.source),
        ..File::new(url.clone(), Arc::new(document))
    };
    Ok((file, problems))
}
