//! This module finds the shapes that the setting `shapes` names among the files of the server. It
//! compiles them only when one of those files has changed, so features can ask on every request.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use super::shapes::Shapes;
use crate::workspace::{Context, File, absolute, file_url, identity, path_of};

/// For so many values of the setting, the last shapes are kept.
const MOST_KEPT: usize = 8;

static COMPILED: Mutex<Vec<(Vec<PathBuf>, Arc<Shapes>)>> = Mutex::new(Vec::new());

/// The shapes for the context's file, with unsaved edits. `None` unless `shapes` is set.
pub fn shapes_for(context: &Context) -> Option<Arc<Shapes>> {
    let roots = &context.settings.shapes;
    (!roots.is_empty()).then(|| shapes_among(roots, context.files()))
}

/// The shapes in those of `files` that are at or below `roots`.
pub fn shapes_among<'a>(
    roots: &[PathBuf],
    files: impl Iterator<Item = &'a Arc<File>>,
) -> Arc<Shapes> {
    let spellings: Vec<PathBuf> =
        roots.iter().flat_map(|root| [absolute(root), identity(root)]).collect();
    // Most files are ruled out by their URLs, without making a path of each.
    let names: Vec<String> = (spellings.iter().filter_map(|root| file_url(root)))
        .filter_map(|url| Some(url.path_segments()?.next_back()?.to_owned()))
        .map(|name| {
            name.split(|next: char| !next.is_ascii_alphanumeric()).next().unwrap_or("").to_owned()
        })
        .collect();
    let holds_shapes = |file: &&Arc<File>| {
        names.iter().any(|name| file.url.as_str().contains(name))
            && path_of(&file.url)
                .is_some_and(|path| spellings.iter().any(|root| path.starts_with(root)))
    };
    let mut files: Vec<Arc<File>> = files.filter(holds_shapes).cloned().collect();
    files.sort_by(|left, right| left.url.cmp(&right.url));
    let is_current = |shapes: &Shapes| {
        let sources = &shapes.index.sources;
        sources.len() == files.len()
            && sources.iter().zip(&files).all(|(source, file)| {
                source.file.url == file.url && Arc::ptr_eq(&source.file.document, &file.document)
            })
    };
    let compiled = || COMPILED.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((_, shapes)) =
        compiled().iter().find(|(own, shapes)| own == roots && is_current(shapes))
    {
        return shapes.clone();
    }
    let shapes = Arc::new(Shapes::compile(&files));
    let mut compiled = compiled();
    compiled.retain(|(own, _)| own != roots);
    compiled.insert(0, (roots.to_vec(), shapes.clone()));
    compiled.truncate(MOST_KEPT);
    shapes
}
