//! A background thread keeps the closed files of a [`Workspace`] as they are on disk. In each pass
//! it lists all files, and reads those whose fingerprint has changed.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use ropey::Rope;

use super::listing::{ListedFile, MOST_INDEXED_BYTES, UnpackedSizes, allot_room, list_files};
use super::{
    File, Origin, ReadError, Selection, Unread, Workspace, read_file, read_vocabulary, syntax_of,
};
use crate::document::{Cancel, Document, Watch};
use crate::runtime::{STACK_BYTES, lower_priority};
use crate::syntax::{Code, printable};

/// Passes that nobody asked for are this many times further apart than they take.
const IDLE_FACTOR: u32 = 50;
const LONGEST_PAUSE: Duration = Duration::from_secs(60);

pub enum IndexEvent {
    /// In bytes, before each file.
    Reading { done: usize, total: usize },
    /// Why a file was left out.
    Unread(String),
    /// Says that a vocabulary is left out, or read in part. No list of problems shows that.
    VocabularyProblem(String),
    /// A `turtle12.toml` is not as it was in the last pass.
    SettingsChanged,
    /// Follows every pass over the disk.
    Finished { has_changed: bool },
}

/// Indexes on request, and otherwise checks for changes after each `pause`.
pub fn start_indexing(
    workspace: Arc<Workspace>,
    pause: Duration,
    observe: impl FnMut(IndexEvent) + Send + 'static,
) -> Result<(), rayon::ThreadPoolBuildError> {
    // In a pool of its own, the parallel parts of an analysis stay on this one thread too.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).stack_size(STACK_BYTES).build()?;
    pool.spawn(move || {
        lower_priority();
        Indexer { workspace, observe, has_changed: false }.run(pause);
    });
    Ok(())
}

/// The text of a file, or why it has none.
pub fn read_text(path: &Path) -> Result<Rope, Unread> {
    read_file(path).map(|source| source.text).map_err(|error| unread(path, error))
}

pub(super) fn unread(path: &Path, error: ReadError) -> Unread {
    match error {
        ReadError::Io(error) => Unread::new(path, error.to_string()),
        ReadError::Refused(text, diagnostic) => {
            // A text that cannot be decoded ends at the fault, and one that cannot be converted goes on.
            let is_whole = diagnostic.code != Code::InvalidEncoding;
            let at = Some(diagnostic.span.start).filter(|&at| is_whole && at < text.len_bytes());
            let line = at.map_or(text.len_lines(), |at| text.byte_to_line(at) + 1);
            Unread {
                line: Some(line),
                code: Some(diagnostic.code),
                ..Unread::new(path, diagnostic.message)
            }
        }
    }
}

struct Indexer<Observe> {
    workspace: Arc<Workspace>,
    observe: Observe,
    has_changed: bool,
}

impl<Observe: FnMut(IndexEvent)> Indexer<Observe> {
    fn run(mut self, shortest_pause: Duration) {
        let (mut last, mut pause) = (0, shortest_pause);
        let mut unpacked_sizes = UnpackedSizes::default();
        let mut configs = None;
        loop {
            let (pass, roots) = self.workspace.schedule.next(last, pause);
            let start = Instant::now();
            let selection = Arc::new(Selection::new(roots.overrides.clone()));
            let (mut listed, unlisted, unlisted_vocabularies) =
                list_files(&roots, selection.clone());
            for problem in unlisted_vocabularies {
                let message = printable(&format!("a vocabulary is not read: {problem}"));
                (self.observe)(IndexEvent::VocabularyProblem(message));
            }
            pause = (start.elapsed() * IDLE_FACTOR).clamp(shortest_pause, LONGEST_PAUSE);
            let current = selection.configs();
            if configs.replace(current.clone()).is_some_and(|earlier| earlier != current) {
                (self.observe)(IndexEvent::SettingsChanged);
            }
            allot_room(&mut listed, &mut unpacked_sizes);
            for problem in self.workspace.set_unlisted(unlisted) {
                (self.observe)(IndexEvent::Unread(problem));
            }
            self.update(pass, &listed);
            (self.observe)(IndexEvent::Finished { has_changed: self.has_changed });
            last = pass;
        }
    }

    fn update(&mut self, pass: u64, listed: &[ListedFile]) {
        self.has_changed = self.workspace.keep_only(listed);
        let stale: Vec<&ListedFile> =
            listed.iter().filter(|file| self.workspace.note(file)).collect();
        let size = |file: &ListedFile| if file.fits { file.bytes as usize } else { 0 };
        let total = stale.iter().map(|file| size(file)).sum();
        let mut done = 0;
        for file in stale {
            // Only a rename waits for vocabularies, and they give way to a new pass.
            let is_vocabulary = file.origin == Origin::Vocabulary;
            if is_vocabulary {
                self.workspace.schedule.complete(pass);
            }
            (self.observe)(IndexEvent::Reading { done, total });
            self.read(file);
            done += size(file);
            if is_vocabulary && !self.workspace.schedule.is_latest(pass) {
                return;
            }
        }
        self.workspace.schedule.complete(pass);
        self.workspace.schedule.complete_vocabularies(pass);
    }

    fn read(&mut self, file: &ListedFile) {
        let Some((cancel, known)) = self.workspace.begin_reading(file) else { return };
        let mut problems = Vec::new();
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            analyse(file, known.as_deref(), &cancel, &mut problems)
        }))
        .unwrap_or_else(|_| Err(Unread::new(&file.path, "a fault in turtle12".to_owned())));
        let address = |file: &File| Arc::as_ptr(&file.document);
        self.has_changed |= outcome.as_ref().ok().map(address) != known.as_deref().map(address);
        if let (Err(problem), Ok(())) = (&outcome, cancel.check()) {
            (self.observe)(IndexEvent::Unread(problem.message()));
            if file.origin == Origin::Vocabulary {
                problems.push(format!("a vocabulary is not read: {}", problem.message()));
            }
        }
        problems
            .into_iter()
            .for_each(|problem| (self.observe)(IndexEvent::VocabularyProblem(problem)));
        self.workspace.end_reading(file, outcome);
    }
}

fn analyse(
    file: &ListedFile,
    known: Option<&File>,
    cancel: &Cancel,
    problems: &mut Vec<String>,
) -> Result<File, Unread> {
    let _span = tracing::warn_span!("index", path = ?file.path).entered();
    if !file.fits {
        tracing::warn!(reason = "the index has no room for it", "skipped");
        let reason =
            format!("the index holds {} MiB and has no room for it", MOST_INDEXED_BYTES >> 20);
        return Err(Unread { code: Some(Code::TooLarge), ..Unread::new(&file.path, reason) });
    }
    let watch = Watch { cancel, progress: &|_, _| {} };
    let same_as =
        |text: &Rope| known.map(|known| &known.document).filter(|old| old.text() == text).cloned();
    if file.origin == Origin::Vocabulary {
        let new;
        (new, *problems) = read_vocabulary(&file.path, &file.url, &watch)?;
        return Ok(File { document: same_as(new.document.text()).unwrap_or(new.document), ..new });
    }
    let text = read_text(&file.path)?;
    let document = match same_as(&text) {
        Some(document) => document,
        None => {
            let syntax = syntax_of(&file.path).unwrap_or_default();
            let opened = Document::open_read_only(text, syntax, file.url.as_str(), &watch);
            Arc::new(
                opened
                    .map_err(|_| Unread::new(&file.path, "it was opened meanwhile".to_owned()))?,
            )
        }
    };
    Ok(File::new(file.url.clone(), document))
}
