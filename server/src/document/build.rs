//! Makes a document from a text, reusing all that it can of an earlier one.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use ropey::Rope;

use super::index::{Index, Slot};
use super::segmenter::{SEGMENT_BYTES, Segmenter};
use super::summary::Summary;
use super::{Cancel, Cancelled, Document, Part, Placed, Segment};
use crate::expand::Scope;
use crate::syntax::{Code, Diagnostic, Place, Scan, Span, Syntax};

/// The most that is held whole. Offsets in a tree have 32 bits, and repairs add to the text.
pub const MAX_BYTES: usize = 512 * 1024 * 1024;
/// Less work than this is done on the calling thread and always finished.
const SMALL_WORK: usize = 96 * 1024;

/// `removed` was replaced by `inserted` bytes.
#[derive(Clone, Copy, Debug)]
pub struct Edit {
    pub removed: Span,
    pub inserted: usize,
}

/// Follows long work, and can stop it.
pub struct Watch<'a> {
    pub cancel: &'a Cancel,
    /// Gets the bytes done and the bytes in all.
    pub progress: &'a (dyn Fn(usize, usize) + Sync),
}

impl Document {
    /// `base` is the IRI that relative ones resolve against, until a directive says otherwise.
    pub fn open(text: Rope, syntax: Syntax, base: &str, watch: &Watch) -> Result<Self, Cancelled> {
        build(text, syntax, first_scope(syntax, base), &[], None, watch)
    }

    /// The document for `text`, which is this one's after `edits`, made one after another.
    pub fn edited(&self, text: Rope, edits: &[Edit], watch: &Watch) -> Result<Self, Cancelled> {
        let mut kept: Vec<Kept> = (self.segments.iter().zip(1..))
            .map(|(placed, next)| Kept {
                start: placed.start,
                reach: placed.segment.scan.reach,
                placed,
                scope_after: self.segments.get(next).map(|next| &next.scope),
            })
            .collect();
        for edit in edits {
            kept.retain_mut(|kept| {
                let is_after = kept.start > edit.removed.end;
                if is_after {
                    kept.start = kept.start - edit.removed.len() + edit.inserted;
                }
                is_after || kept.start + kept.reach < edit.removed.start
            });
        }
        build(text, self.syntax, self.segments[0].scope.clone(), &kept, Some(self), watch)
    }
}

pub fn too_large() -> Diagnostic {
    let message = format!(
        "this file is larger than {} MiB, so it is not read; split it, or use `turtle12 expand`",
        MAX_BYTES >> 20
    );
    Diagnostic::new(Code::TooLarge, Span::empty(0), message)
}

pub(super) fn first_scope(syntax: Syntax, base: &str) -> Arc<Scope> {
    Arc::new(if syntax.is_line_based() { Scope::default() } else { Scope::with_base(base) })
}

/// An old segment whose scan no edit has touched.
struct Kept<'a> {
    start: usize,
    reach: usize,
    placed: &'a Placed,
    scope_after: Option<&'a Arc<Scope>>,
}

enum Planned<'a> {
    Reused(&'a Placed),
    ToAnalyse(Box<Scan>),
}

/// A segment, its start and the scope before it.
type Plan<'a> = (Planned<'a>, usize, Arc<Scope>);

fn build(
    text: Rope,
    syntax: Syntax,
    scope: Arc<Scope>,
    kept: &[Kept],
    old: Option<&Document>,
    watch: &Watch,
) -> Result<Document, Cancelled> {
    let (plans, last_scope) = match text.len_bytes() {
        0..=MAX_BYTES => plan(&text, syntax, scope, kept, watch.cancel)?,
        length => {
            let refused = Planned::ToAnalyse(Box::new(Scan::refused(length, too_large())));
            (vec![(refused, 0, scope.clone())], scope)
        }
    };
    let mut analysed = analyse(&text, syntax, &plans, watch)?.into_iter();
    let mut segments = Vec::with_capacity(plans.len());
    let (mut first_fresh, mut first_triple, mut stem) = Default::default();
    let mut new_segments = Vec::new();
    for (planned, start, scope) in plans {
        let (segment, slot, verdicts, codes) = match planned {
            Planned::Reused(old) => {
                (old.segment.clone(), old.slot, old.verdicts.clone(), old.codes)
            }
            Planned::ToAnalyse(scan) => {
                let summary = analysed.next().expect("each planned scan was analysed");
                let codes = summary.codes();
                let segment = Segment { scan: *scan, summary, remembered: Default::default() };
                new_segments.push(segments.len());
                (Arc::new(segment), Slot::default(), None, codes)
            }
        };
        let (fresh_nodes, triples) = (segment.summary.fresh_nodes, segment.summary.triples);
        stem = segment.summary.stem.max(stem);
        segments.push(Placed {
            segment,
            start,
            scope,
            first_fresh,
            first_triple,
            slot,
            verdicts,
            codes,
        });
        first_fresh += fresh_nodes;
        first_triple += triples;
    }
    let index = match old {
        Some(old) => old.index.updated(&mut segments),
        None => Index::new(&mut segments),
    };
    let mut document = Document {
        text,
        syntax,
        segments,
        index,
        stem,
        last_scope,
        recent_parts: Default::default(),
        plans: Default::default(),
        shared_parts: Default::default(),
    };
    document.judge_claims(old.map_or(&[], |old| &old.segments), &new_segments);
    Ok(document)
}

/// Finds the boundaries and the scopes, which is the part that cannot be done in parallel.
fn plan<'a>(
    text: &Rope,
    syntax: Syntax,
    mut scope: Arc<Scope>,
    mut kept: &[Kept<'a>],
    cancel: &Cancel,
) -> Result<(Vec<Plan<'a>>, Arc<Scope>), Cancelled> {
    let mut plans = Vec::with_capacity(kept.len() + 2);
    let (mut start, mut place) = (0, Place::FileStart);
    let mut segmenter = None;
    let mut scanned = 0;
    while place != Place::FileEnd {
        while kept.first().is_some_and(|next| next.start < start) {
            kept = &kept[1..];
        }
        let before = scope.clone();
        let slice = |length| String::from(text.byte_slice(start..start + length));
        let (planned, length, after) = match kept {
            [old, rest @ ..] if old.start == start && old.placed.segment.scan.before == place => {
                (kept, segmenter) = (rest, None);
                let Segment { scan, summary, .. } = &*old.placed.segment;
                let is_same = Arc::ptr_eq(&scope, &old.placed.scope) || scope == old.placed.scope;
                scope = match old.scope_after {
                    Some(after) if is_same => after.clone(),
                    _ => Part::scope_after(|| slice(scan.length), scan, &scope),
                };
                let planned = match is_same || summary.carries_over(&old.placed.scope, &before) {
                    true => Planned::Reused(old.placed),
                    false => Planned::ToAnalyse(Box::new(scan.clone())),
                };
                (planned, scan.length, scan.after)
            }
            _ => {
                // Meeting an old boundary ends the work, so it is worth a somewhat longer segment.
                let gap = kept.iter().map(|next| next.start - start).find(|&gap| gap > 0);
                let wanted =
                    gap.filter(|&gap| gap < SEGMENT_BYTES * 3 / 2).unwrap_or(SEGMENT_BYTES);
                let segmenter = segmenter.get_or_insert_with(|| {
                    Segmenter::new(text.byte_slice(start..).chunks(), syntax, place)
                });
                let Some((source, scan)) = segmenter.next(wanted) else { break };
                scope = Part::scope_after(|| source.to_owned(), &scan, &scope);
                scanned += scan.length;
                if scanned > SMALL_WORK {
                    cancel.check()?;
                }
                let (length, after) = (scan.length, scan.after);
                (Planned::ToAnalyse(Box::new(scan)), length, after)
            }
        };
        plans.push((planned, start, before));
        (start, place) = (start + length, after);
    }
    Ok((plans, scope))
}

fn analyse(
    text: &Rope,
    syntax: Syntax,
    plans: &[Plan],
    watch: &Watch,
) -> Result<Vec<Summary>, Cancelled> {
    let work: Vec<(&Scan, usize, &Arc<Scope>)> = (plans.iter())
        .filter_map(|(planned, start, scope)| match planned {
            Planned::ToAnalyse(scan) => Some((&**scan, *start, scope)),
            Planned::Reused(_) => None,
        })
        .collect();
    let summarise = |&(scan, start, scope): &(&Scan, usize, &Arc<Scope>)| {
        Summary::new(
            &String::from(text.byte_slice(start..start + scan.length)),
            scan,
            scope,
            syntax,
        )
    };
    let total: usize = work.iter().map(|(scan, ..)| scan.length).sum();
    if total <= SMALL_WORK {
        return Ok(work.iter().map(summarise).collect());
    }
    let done = AtomicUsize::new(0);
    (work.par_iter())
        .map(|item| {
            watch.cancel.check()?;
            (watch.progress)(done.fetch_add(item.0.length, Ordering::Relaxed), total);
            Ok(summarise(item))
        })
        .collect()
}
