//! The index holds the files that the server knows. The editor and the indexer both write to it,
//! and the text of an open buffer always wins over the disk.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use ropey::Rope;
use rustc_hash::{FxHashMap, FxHashSet};
use url::Url;

use super::file_set::Files;
use super::gzip::{is_gzipped, syntax_of};
use super::listing::{Fingerprint, ListedFile, Origin};
use super::lone_crs::LoneCrs;
use super::paths::{identity, is_own_document, path_of};
use super::schedule::Schedule;
use crate::document::{Cancel, Document};
use crate::syntax::{Code, Syntax, printable};

#[derive(Clone)]
pub struct File {
    pub url: Url,
    pub document: Arc<Document>,
    /// The editor's, if the file is open.
    pub version: Option<i32>,
    pub origin: Origin,
    /// For an editor that does not end lines at them. Found when first needed.
    pub uncounted_crs: OnceLock<LoneCrs>,
    /// The file's own text, if that is RDF/XML or JSON-LD. The document is then only read.
    pub converted_from: Option<Rope>,
}

impl File {
    /// A file of the workspace that is not open.
    pub fn new(url: Url, document: Arc<Document>) -> Self {
        let uncounted_crs = OnceLock::new();
        Self {
            url,
            document,
            version: None,
            origin: Origin::Workspace,
            uncounted_crs,
            converted_from: None,
        }
    }

    pub fn is_gzipped(&self) -> bool {
        is_gzipped(self.url.path().as_ref())
    }

    /// Without its folder.
    pub fn name(&self) -> String {
        let name =
            path_of(&self.url).and_then(|path| Some(path.file_name()?.display().to_string()));
        name.unwrap_or_else(|| self.url.to_string())
    }
}

/// Holds each file once: as its buffer, under the editor's URL, or else as it is on disk.
#[derive(Default)]
pub struct Workspace {
    pub schedule: Schedule,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    files: Shelves,
    /// With their [`identity`], if they have a path.
    open: FxHashMap<Url, Option<PathBuf>>,
    /// By [`identity`].
    on_disk: FxHashMap<PathBuf, OnDisk>,
    /// The identity of the file that is being indexed.
    reading: Option<(PathBuf, Cancel)>,
    /// Why folders of the workspace could not be listed.
    unlisted: Vec<String>,
}

/// Queries are kept apart, so that nothing that reads the data meets one.
#[derive(Default)]
struct Shelves {
    data: Files,
    queries: Files,
}

impl Shelves {
    fn get(&self, url: &Url) -> Option<&Arc<File>> {
        self.data.get(url).or_else(|| self.queries.get(url))
    }

    fn insert(&mut self, url: Url, file: Arc<File>) -> Option<Arc<File>> {
        let old = self.remove(&url);
        let shelf =
            if file.document.query().is_some() { &mut self.queries } else { &mut self.data };
        shelf.insert(url, file);
        old
    }

    fn remove(&mut self, url: &Url) -> Option<Arc<File>> {
        self.data.remove(url).or_else(|| self.queries.remove(url))
    }

    fn len(&self) -> usize {
        self.data.len() + self.queries.len()
    }
}

struct OnDisk {
    url: Url,
    origin: Origin,
    /// Whether its errors are listed while it is closed.
    is_checked: bool,
    /// `None` until it is read, and whenever it must be read again.
    fingerprint: Option<Fingerprint>,
    /// Why it is not in the index.
    problem: Option<Unread>,
}

/// Why a file is not in the index.
#[derive(Clone, PartialEq)]
pub struct Unread {
    pub path: PathBuf,
    pub reason: String,
    /// From 1, if the fault has a place.
    pub line: Option<usize>,
    pub code: Option<Code>,
}

impl Unread {
    pub fn new(path: &Path, reason: String) -> Self {
        Self { path: path.to_owned(), reason, line: None, code: None }
    }

    pub fn message(&self) -> String {
        let line = self.line.map_or(String::new(), |line| format!("line {line}: "));
        printable(&format!("{}: {line}{}", self.path.display(), self.reason))
    }
}

/// A file of the workspace that is not open.
pub struct ClosedFile {
    pub url: Url,
    pub identity: PathBuf,
    pub content: Result<Arc<File>, Unread>,
}

impl Workspace {
    /// The RDF files.
    pub fn files(&self) -> Files {
        self.lock().files.data.clone()
    }

    /// The queries and updates, whether `include` has them or not.
    pub fn queries(&self) -> Files {
        self.lock().files.queries.clone()
    }

    /// Why files of the workspace are missing from [`Self::files`], one line for each, sorted.
    pub fn unread(&self) -> Vec<String> {
        self.unread_where(|url| syntax_of(url.path().as_ref()) != Some(Syntax::Sparql))
    }

    /// Like [`Self::unread`], also for [`Self::queries`].
    pub fn unread_with_queries(&self) -> Vec<String> {
        self.unread_where(|_| true)
    }

    fn unread_where(&self, is_wanted: fn(&Url) -> bool) -> Vec<String> {
        let state = self.lock();
        let all = state.on_disk.values();
        let own = all.filter(|known| known.origin == Origin::Workspace && is_wanted(&known.url));
        let mut problems: Vec<String> =
            own.filter_map(|known| known.problem.as_ref().map(Unread::message)).collect();
        problems.extend_from_slice(&state.unlisted);
        problems.sort();
        problems
    }

    /// Those that the indexer has come to, in no order.
    pub fn closed_files(&self) -> Vec<ClosedFile> {
        let state = self.lock();
        let closed = |(identity, known): (&PathBuf, &OnDisk)| {
            let content = match &known.problem {
                Some(problem) => Err(problem.clone()),
                None => Ok(state.files.get(&known.url)?.clone()),
            };
            let is_wanted = known.origin == Origin::Workspace
                && known.is_checked
                && state.buffer_of(&known.url, identity).is_none();
            is_wanted.then(|| ClosedFile {
                url: known.url.clone(),
                identity: identity.clone(),
                content,
            })
        };
        state.on_disk.iter().filter_map(closed).collect()
    }

    /// Whether the editor has the file open, under this `url` or another.
    pub fn is_open(&self, url: &Url, identity: &Path) -> bool {
        self.lock().buffer_of(url, identity).is_some()
    }

    /// From now on the buffer counts. What was on disk stands in until [`Self::set_open`].
    pub fn open(&self, url: &Url) {
        if !is_own_document(url) {
            return;
        }
        let identity = path_of(url).map(|path| identity(&path));
        let state = &mut *self.lock();
        if let Some(known) = identity.as_ref().and_then(|path| state.on_disk.get_mut(path)) {
            (known.fingerprint, known.problem) = (None, None);
            if let Some(stored) = state.files.remove(&known.url) {
                let file = File { url: url.clone(), ..File::clone(&stored) };
                state.files.insert(url.clone(), Arc::new(file));
            }
        }
        if let Some((_, cancel)) =
            state.reading.take_if(|(path, _)| Some(&*path) == identity.as_ref())
        {
            cancel.cancel();
        }
        state.open.insert(url.clone(), identity);
    }

    pub fn set_open(&self, file: Arc<File>) {
        let mut state = self.lock();
        if state.open.contains_key(&file.url) {
            let file = state.with_origin(file);
            state.files.insert(file.url.clone(), file);
        }
    }

    /// An open `file`, marked as a vocabulary if it is one.
    pub fn with_origin(&self, file: Arc<File>) -> Arc<File> {
        self.lock().with_origin(file)
    }

    pub fn close(&self, url: &Url) {
        let mut state = self.lock();
        let _buffer = state.files.remove(url);
        if state.open.remove(url).flatten().is_some() {
            self.schedule.demand();
        }
    }

    /// Notes why folders could not be listed, and gives the reasons that are new.
    pub(super) fn set_unlisted(&self, problems: Vec<String>) -> Vec<String> {
        let mut problems: Vec<String> = problems.iter().map(|line| printable(line)).collect();
        let old = std::mem::replace(&mut self.lock().unlisted, problems.clone());
        problems.retain(|problem| !old.contains(problem));
        problems
    }

    /// Forgets the files that are gone, and says whether there were any.
    pub(super) fn keep_only(&self, listed: &[ListedFile]) -> bool {
        let present: FxHashSet<(&Path, &Url)> =
            listed.iter().map(|file| (&*file.identity, &file.url)).collect();
        let state = &mut *self.lock();
        let count = state.files.len();
        state.on_disk.retain(|identity, known| {
            let is_present = present.contains(&(identity, &known.url));
            if !is_present && !state.open.contains_key(&known.url) {
                state.files.remove(&known.url);
            }
            is_present
        });
        state.files.len() < count
    }

    /// Takes note of a file, and says whether it must be read.
    pub(super) fn note(&self, listed: &ListedFile) -> bool {
        let state = &mut *self.lock();
        let known = state.on_disk.entry(listed.identity.clone()).or_insert_with(|| OnDisk {
            url: listed.url.clone(),
            origin: listed.origin,
            is_checked: listed.is_checked,
            fingerprint: None,
            problem: None,
        });
        let has_moved = std::mem::replace(&mut known.origin, listed.origin) != listed.origin;
        known.is_checked = listed.is_checked;
        if has_moved || known.fingerprint != listed.fingerprint {
            known.fingerprint = None;
        }
        let is_stale = known.fingerprint.is_none();
        let Some(url) = state.buffer_of(&listed.url, &listed.identity).cloned() else {
            return is_stale;
        };
        if let Some(file) = state.files.get(&url).cloned() {
            let file = state.with_origin(file);
            state.files.insert(url, file);
        }
        false
    }

    /// What stops the reading if the file is opened, and the file so far. `None` if it is open.
    pub(super) fn begin_reading(&self, listed: &ListedFile) -> Option<(Cancel, Option<Arc<File>>)> {
        let mut state = self.lock();
        if state.buffer_of(&listed.url, &listed.identity).is_some() {
            return None;
        }
        let cancel = Cancel::default();
        state.reading = Some((listed.identity.clone(), cancel.clone()));
        Some((cancel, state.files.get(&listed.url).cloned()))
    }

    /// Keeps the outcome, unless the file was opened meanwhile.
    pub(super) fn end_reading(&self, listed: &ListedFile, outcome: Result<File, Unread>) {
        let state = &mut *self.lock();
        let Some(known) = state.reading.take().and_then(|(path, _)| state.on_disk.get_mut(&path))
        else {
            return;
        };
        (known.fingerprint, known.problem) = (listed.fingerprint, outcome.as_ref().err().cloned());
        let (url, origin) = (listed.url.clone(), listed.origin);
        match outcome {
            Ok(file) => state.files.insert(url.clone(), Arc::new(File { origin, ..file })),
            Err(_) => state.files.remove(&url),
        };
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl State {
    fn buffer_of(&self, url: &Url, identity: &Path) -> Option<&Url> {
        let is_same = |path: &PathBuf| path.as_os_str() == identity;
        let mut open = self.open.iter();
        open.find(|(own, path)| *own == url || path.as_ref().is_some_and(is_same))
            .map(|(own, _)| own)
    }

    fn with_origin(&self, file: Arc<File>) -> Arc<File> {
        let known = self.open.get(&file.url).and_then(|path| self.on_disk.get(path.as_ref()?));
        let origin = known.map_or(Origin::Workspace, |known| known.origin);
        if origin == file.origin {
            return file;
        }
        Arc::new(File { origin, ..File::clone(&file) })
    }
}
