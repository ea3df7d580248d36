//! This module makes a document from a text, reusing all that it can of an earlier version.
//!
//! A keystroke's work is done on the calling thread. Longer work is shared out in batches: each
//! thread plans a batch and then analyses it, while the text is still in its core's cache.

use std::sync::Arc;

use rayon::prelude::*;
use ropey::Rope;

use super::index::Index;
use super::plan::{Planner, Scanned, Step};
use super::segment_list::SegmentListBuilder;
use super::segmenter::SEGMENT_BYTES;
use super::summary::Summary;
use super::{Cancel, Cancelled, Document, Edit, Segment};
use crate::expand::Scope;
use crate::syntax::{Syntax, parse};

/// Work of one batch is always finished, even if it is cancelled.
const BATCH_BYTES: usize = if cfg!(any(test, fuzzing)) { 256 } else { 64 * 1024 };

/// Follows long work, and can stop it.
pub struct Watch<'a> {
    pub cancel: &'a Cancel,
    /// Gets the bytes done and the bytes in all.
    pub progress: &'a (dyn Fn(usize, usize) + Sync),
}

impl Document {
    /// `base` is the IRI that relative ones resolve against, until a directive says otherwise.
    pub fn open(text: Rope, syntax: Syntax, base: &str, watch: &Watch) -> Result<Self, Cancelled> {
        if syntax == Syntax::Sparql {
            return Self::open_query(text, base, watch);
        }
        let mut document = Self::unindexed(text, syntax, base, SEGMENT_BYTES, watch)?;
        document.index = Index::new(&mut document.segments);
        Ok(document)
    }

    /// Like [`Self::open`], for a file that will not be edited. It takes less memory, partly by
    /// longer segments, which no keystroke waits for.
    pub fn open_read_only(
        text: Rope,
        syntax: Syntax,
        base: &str,
        watch: &Watch,
    ) -> Result<Self, Cancelled> {
        if syntax == Syntax::Sparql {
            return Self::open_query(text, base, watch);
        }
        let mut document = Self::unindexed(text, syntax, base, 2 * SEGMENT_BYTES, watch)?;
        document.forget_for_read_only();
        document.index = Index::new(&mut document.segments);
        Ok(document)
    }

    /// The document for `text`, which is this one's after `edits`, made one after another.
    pub fn edited(&self, text: Rope, edits: &[Edit], watch: &Watch) -> Result<Self, Cancelled> {
        debug_assert!(self.lists_triples, "a read-only document cannot follow edits");
        if self.query.is_some() {
            return self.with_text(text, watch);
        }
        let planner = Planner::for_edited(&text, self, edits);
        let (mut document, reuse) = build(&text, self.syntax, planner, Some(self), watch)?;
        document.index = self.index.updated(&mut document.segments);
        document.check_changed_facts(self, &reuse);
        Ok(document)
    }

    /// Like [`Self::open`], with this document's syntax and base. It suits a text with many edits.
    pub fn with_text(&self, text: Rope, watch: &Watch) -> Result<Self, Cancelled> {
        let base = self.scope_before(0).base.as_ref().map_or("", |base| base.as_str());
        Self::open(text, self.syntax, base, watch)
    }

    /// False for one from [`Self::open_read_only`].
    pub fn is_editable(&self) -> bool {
        self.lists_triples
    }

    fn unindexed(
        text: Rope,
        syntax: Syntax,
        base: &str,
        segment_bytes: usize,
        watch: &Watch,
    ) -> Result<Self, Cancelled> {
        let mut planner = Planner::for_new(&text, syntax, first_scope(syntax, base));
        planner.segment_bytes = segment_bytes;
        let (mut document, _) = build(&text, syntax, planner, None, watch)?;
        document.check_all_facts();
        Ok(document)
    }
}

/// How a version's segments differ from those of the version before. Both lists are in order.
#[derive(Default)]
pub(super) struct SegmentChanges {
    /// The numbers of the new segments.
    pub added: Vec<usize>,
    /// The old numbers of the segments that are gone.
    pub dropped: Vec<usize>,
}

pub(super) fn first_scope(syntax: Syntax, base: &str) -> Arc<Scope> {
    Arc::new(if syntax.is_line_based() { Scope::default() } else { Scope::with_base(base) })
}

fn build(
    text: &Rope,
    syntax: Syntax,
    mut planner: Planner,
    old: Option<&Document>,
    watch: &Watch,
) -> Result<(Document, SegmentChanges), Cancelled> {
    let started = std::time::Instant::now();
    let steps = analyse_all(&mut planner, text.len_bytes(), syntax, watch)?;
    let no_segments = Default::default();
    let old = old.map_or(&no_segments, |old| &old.segments);
    let (mut segments, mut changes) = (SegmentListBuilder::default(), SegmentChanges::default());
    let (mut next_old, mut rescoped) = (0, 0);
    for step in steps {
        let reused = match step {
            Step::Shared(run) => {
                segments.share(old, run.clone());
                run
            }
            Step::Rescoped(index, scope) => {
                rescoped += 1;
                segments.push_rescoped(old.at(index).entry, scope);
                index..index + 1
            }
            Step::New(segment, scope) => {
                changes.added.push(segments.len());
                segments.push(*segment, scope);
                continue;
            }
        };
        changes.dropped.extend(std::mem::replace(&mut next_old, reused.end)..reused.start);
    }
    changes.dropped.extend(next_old..old.len());
    let (bytes, new) = (text.len_bytes(), changes.added.len());
    let shared = segments.len() - new - rescoped;
    tracing::debug!(bytes, shared, rescoped, new, time = ?started.elapsed(), "analysed");
    let document = Document {
        text: text.clone(),
        syntax,
        query: None,
        segments: segments.finish(),
        index: Index::default(),
        last_scope: planner.scope,
        lists_triples: true,
        recent_parses: planner.reparser.finish(),
        parsed_cache: Default::default(),
        plans: Default::default(),
        shared_parts: Default::default(),
        usage: Default::default(),
    };
    Ok((document, changes))
}

fn analyse_all(
    planner: &mut Planner,
    total: usize,
    syntax: Syntax,
    watch: &Watch,
) -> Result<Vec<Step<Segment>>, Cancelled> {
    let analyse_batch = |batch: Vec<Step<Scanned>>| -> Vec<Step<Segment>> {
        batch.into_iter().map(|step| analyse(step, syntax)).collect()
    };
    let first = next_batch(planner);
    let second = next_batch(planner);
    if second.is_empty() {
        return Ok(analyse_batch(first));
    }
    let later = std::iter::from_fn(|| {
        (watch.progress)(planner.start, total);
        Some(next_batch(planner)).filter(|batch| !batch.is_empty())
    });
    let mut batches = ([first, second].into_iter().chain(later).enumerate().par_bridge())
        .map(|(number, batch)| watch.cancel.check().map(|()| (number, analyse_batch(batch))))
        .collect::<Result<Vec<_>, _>>()?;
    batches.sort_unstable_by_key(|(number, _)| *number);
    Ok(batches.into_iter().flat_map(|(_, batch)| batch).collect())
}

fn next_batch(planner: &mut Planner) -> Vec<Step<Scanned>> {
    let (mut batch, mut bytes) = (Vec::new(), 0);
    while bytes < BATCH_BYTES
        && let Some(step) = planner.next()
    {
        if let Step::New(scanned, _) = &step {
            bytes += scanned.text.len();
        }
        batch.push(step);
    }
    batch
}

fn analyse(step: Step<Scanned>, syntax: Syntax) -> Step<Segment> {
    let (Scanned { text, mut scan, parse: incremental }, scope) = match step {
        Step::Shared(run) => return Step::Shared(run),
        Step::Rescoped(index, scope) => return Step::Rescoped(index, scope),
        Step::New(scanned, scope) => (*scanned, scope),
    };
    let tree = incremental.map_or_else(|| parse(&text, &scan, 0), |parse| (parse.tree(0), None));
    scan.drop_tokens();
    let summary = Summary::new(&text, &scan, tree, &scope, syntax);
    Step::New(Box::new(Segment { scan, summary, remembered: Default::default() }), scope)
}
