//! This gathers a rename's edits from all files in parallel, one edit for each occurrence.

use std::sync::Arc;

use rayon::prelude::*;

use crate::document::{Cancelled, Document};
use crate::edit::Failure;
use crate::expand::Scope;
use crate::ide::common::occurrences::{Target, files_for};
use crate::syntax::{Node, TextEdit};
use crate::workspace::{Context, File};

pub struct FileEdits {
    pub file: Arc<File>,
    /// In order.
    pub edits: Vec<TextEdit>,
}

pub fn edits(
    context: &Context,
    target: &Target,
    edit: impl Fn(&Document, Node, &Scope) -> TextEdit + Sync,
) -> Result<Vec<FileEdits>, Failure> {
    let in_file = |file: &Arc<File>| {
        let in_segment = |segment| {
            context.cancel.check()?;
            let parsed = file.document.parse_segment(segment);
            let scope = |node: Node| parsed.expansion.scope_at(node.span().start);
            Ok(target.nodes(&parsed).map(|node| edit(&file.document, node, scope(node))).collect())
        };
        let segments = target.segments(&file.document).into_par_iter();
        let edits: Vec<Vec<TextEdit>> =
            segments.map(in_segment).collect::<Result<_, Cancelled>>()?;
        Ok(FileEdits { file: file.clone(), edits: edits.into_iter().flatten().collect() })
    };
    let files: Vec<&Arc<File>> = files_for(context, target).collect();
    let mut all: Vec<FileEdits> =
        files.into_par_iter().map(in_file).collect::<Result<_, Cancelled>>()?;
    all.retain(|found| !found.edits.is_empty());
    Ok(all)
}
