//! This module reads a text of any length a batch of segments at a time, on all cores, and keeps
//! none of it.
//!
//! One thread takes a batch through every step, so that its data stays in that core's cache.

use std::sync::{Arc, Mutex};
use std::thread;

use super::ParsedSegment;
use super::build::first_scope;
use super::segmenter::{SEGMENT_BYTES, Segmenter};
use super::turns::Turns;
use crate::expand::Scope;
use crate::runtime::STACK_BYTES;
use crate::syntax::{Diagnostic, Place, Scan, Syntax, parse};

const BATCH_BYTES: usize = if cfg!(any(test, fuzzing)) { 256 } else { 64 * 1024 };
/// Cutting is a fifth of the work and is done by one thread at a time, so more would only wait.
const MOST_THREADS: usize = 4;

/// One segment. Spans count from the start of `text`; fresh nodes count through the file.
pub struct CheckedSegment {
    pub text: String,
    pub parsed: ParsedSegment,
    pub diagnostics: Vec<Diagnostic>,
}

impl CheckedSegment {
    /// Whether triples may be missing or guessed.
    pub fn is_broken(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.code.breaks_data())
    }
}

/// The segments of some statements, read on the calling thread. Each counts its own fresh nodes.
pub fn read_in_scope(
    text: &str,
    syntax: Syntax,
    scope: &Arc<Scope>,
) -> impl Iterator<Item = CheckedSegment> {
    let mut segmenter = Segmenter::new(std::iter::once(text), syntax, Place::TopLevel);
    let mut scope = scope.clone();
    std::iter::from_fn(move || {
        let (text, scan) = segmenter.next(2 * SEGMENT_BYTES)?;
        let segment = Cut { text: text.to_owned(), scan, scope: scope.clone() }.expand(syntax);
        scope = segment.parsed.expansion.last_scope().clone();
        Some(segment)
    })
}

/// Gives the segments to `take` in order, until that fails.
pub fn stream<Error: Send>(
    chunks: impl Iterator<Item = String> + Send,
    syntax: Syntax,
    base: &str,
    take: impl FnMut(Vec<CheckedSegment>) -> Result<(), Error> + Send,
) -> Result<(), Error> {
    stream_and_map(chunks, syntax, base, take, |()| (), |()| Ok(()))
}

/// Like [`stream`], with two more steps for each batch: `map` runs in parallel on what `take`
/// returns, and `finish` gets the results in order.
pub fn stream_and_map<Taken, Mapped, Error: Send>(
    chunks: impl Iterator<Item = String> + Send,
    syntax: Syntax,
    base: &str,
    take: impl FnMut(Vec<CheckedSegment>) -> Result<Taken, Error> + Send,
    map: impl Fn(Taken) -> Mapped + Sync,
    finish: impl FnMut(Mapped) -> Result<(), Error> + Send,
) -> Result<(), Error> {
    let segmenter = Segmenter::new(chunks, syntax, Place::FileStart);
    let cutter = Cutter { segmenter, scope: first_scope(syntax, base) };
    let source = Mutex::new((cutter, Turns::new(0), Turns::new(take), Turns::new(finish)));
    // This says whether there may be another batch to do.
    let do_batch = || -> Result<bool, Error> {
        let Ok(mut source) = source.lock() else { return Ok(false) };
        let batch = source.0.next_batch();
        if batch.is_empty() {
            return Ok(false);
        }
        let has_more = !source.0.segmenter.is_finished();
        let (counting, taking, finishing) = (source.1.next(), source.2.next(), source.3.next());
        drop(source);
        let mut segments: Vec<CheckedSegment> =
            batch.into_iter().map(|cut| cut.expand(syntax)).collect();
        let fresh_nodes: u64 =
            segments.iter().map(|segment| segment.parsed.expansion.fresh_nodes).sum();
        let count = |total: &mut u64| Ok(std::mem::replace(total, *total + fresh_nodes));
        let Some(mut first_fresh) = counting.run(count)? else { return Ok(false) };
        for segment in &mut segments {
            segment.parsed.expansion.renumber(first_fresh);
            first_fresh += segment.parsed.expansion.fresh_nodes;
        }
        let Some(mapped) = taking.run(|take| take(segments))?.map(&map) else { return Ok(false) };
        Ok(finishing.run(|finish| finish(mapped))?.is_some() && has_more)
    };
    // A text of one batch is not worth starting threads for.
    if !do_batch()? {
        return Ok(());
    }
    on_all_cores(|| {
        while do_batch()? {}
        Ok(())
    })
}

/// These are not rayon's threads, which could take on a later batch while they hold up an earlier.
fn on_all_cores<Error: Send>(work: impl Fn() -> Result<(), Error> + Sync) -> Result<(), Error> {
    thread::scope(|scope| {
        let start =
            |_| thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &work).ok();
        let others: Vec<_> =
            (1..rayon::current_num_threads().min(MOST_THREADS)).filter_map(start).collect();
        let join = |other: thread::ScopedJoinHandle<_>| {
            other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        };
        let own = work();
        others.into_iter().map(join).fold(own, Result::and)
    })
}

struct Cutter<Chunks> {
    segmenter: Segmenter<Chunks>,
    scope: Arc<Scope>,
}

/// A segment that has yet to be expanded, with the scope at its start.
struct Cut {
    text: String,
    scan: Scan,
    scope: Arc<Scope>,
}

impl<Chunks: Iterator<Item = String>> Cutter<Chunks> {
    fn next_batch(&mut self) -> Vec<Cut> {
        let (mut batch, mut bytes) = (Vec::new(), 0);
        while bytes < BATCH_BYTES
            && let Some((text, scan)) = self.segmenter.next(2 * SEGMENT_BYTES)
        {
            let after = ParsedSegment::scope_after(|| text.to_owned(), &scan, &self.scope);
            let scope = std::mem::replace(&mut self.scope, after);
            bytes += text.len();
            batch.push(Cut { text: text.to_owned(), scan, scope });
        }
        batch
    }
}

impl Cut {
    fn expand(self, syntax: Syntax) -> CheckedSegment {
        let Self { text, scan, scope } = self;
        let (parsed, diagnostics) =
            ParsedSegment::checked(&text, &scan, parse(&text, &scan, 0), &scope, syntax);
        CheckedSegment { text, parsed, diagnostics }
    }
}
