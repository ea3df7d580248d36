//! This lists the files that belong in the index, for the indexer, and shares out its room.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{File, Metadata};
use std::io::{self, Read};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use rustc_hash::{FxHashMap, FxHashSet};
use url::Url;

use super::gzip::{Contents, is_gzipped};
use super::paths::{file_url, identity};
use super::selection::Selection;
use super::settings::FileSettings;
use super::vocabularies::list_vocabularies;
use super::walk::{IgnoreFiles, Walk};

/// The most text that the index holds. The largest files are left out first.
pub const MOST_INDEXED_BYTES: u64 = 256 * 1024 * 1024;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Roots {
    pub folders: Vec<PathBuf>,
    /// The editor's `include` and `exclude` for each of them.
    pub overrides: BTreeMap<PathBuf, FileSettings>,
    /// Files or folders.
    pub vocabularies: BTreeSet<PathBuf>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    Workspace,
    /// Read only for descriptions and completion.
    Vocabulary,
}

pub struct ListedFile {
    pub path: PathBuf,
    pub identity: PathBuf,
    pub url: Url,
    pub origin: Origin,
    /// Of its contents, once [`allot_room`] has run.
    pub bytes: u64,
    /// False for a query that `include` does not have. That is read only for rename and references.
    pub is_checked: bool,
    /// Whether there is room for it in the index.
    pub fits: bool,
    /// `None` if the file is so new that another write might leave the same fingerprint.
    pub fingerprint: Option<Fingerprint>,
}

/// Changes when a file does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Fingerprint {
    bytes: u64,
    modified: SystemTime,
    status_changed: SystemTime,
    fits: bool,
}

/// How large each gzipped file was when it was last unpacked.
pub type UnpackedSizes = FxHashMap<PathBuf, (Fingerprint, u64)>;

/// The workspace's files and the vocabularies. The messages say what could not be listed, first of
/// the former and then of the latter.
pub fn list_files(
    roots: &Roots,
    selection: Arc<Selection>,
) -> (Vec<ListedFile>, Vec<String>, Vec<String>) {
    let walked = walk(Walk::new(selection), &roots.folders, IgnoreFiles::All);
    let (own, errors) = (walked.files.into_iter(), walked.errors);
    let queries =
        walked.other_queries.into_iter().filter_map(|path| examine(path, Origin::Workspace));
    let (vocabularies, unlisted) = list_vocabularies(&roots.vocabularies);
    let all: Vec<ListedFile> = (own.map(|path| (path, Origin::Workspace)))
        .chain(vocabularies.into_iter().map(|path| (path, Origin::Vocabulary)))
        .filter_map(|(path, origin)| examine(path, origin))
        .chain(queries.map(|query| ListedFile { is_checked: false, ..query }))
        .collect();
    (all, Vec::from_iter(errors), unlisted)
}

/// Puts the workspace's files before the vocabularies, each smallest first, and marks those that
/// fit in the index. A file that is both belongs to the workspace.
pub fn allot_room(all: &mut Vec<ListedFile>, sizes: &mut UnpackedSizes) {
    let earlier = std::mem::take(sizes);
    // The size that a gzip file states is only that of its last member, and wraps at 4 GiB.
    for file in all.iter_mut().filter(|file| is_gzipped(&file.path)) {
        let known = earlier.get(&file.path).filter(|(old, _)| Some(*old) == file.fingerprint);
        file.bytes = known.map_or_else(|| unpacked_size(file), |(_, bytes)| *bytes);
        sizes.extend(file.fingerprint.map(|new| (file.path.clone(), (new, file.bytes))));
    }
    // A file goes by its own name rather than by that of a link to it.
    all.sort_by_cached_key(|file| (file.origin, file.bytes, file.path != file.identity));
    let mut seen = FxHashSet::default();
    all.retain(|file| seen.insert(file.identity.clone()));
    let mut room = MOST_INDEXED_BYTES;
    for file in all {
        file.fits = file.bytes <= room;
        room -= if file.fits { file.bytes } else { 0 };
        file.fingerprint =
            file.fingerprint.map(|fingerprint| Fingerprint { fits: file.fits, ..fingerprint });
    }
}

/// Stops at what the index can hold, or at a fault, which reading the file then reports.
fn unpacked_size(file: &ListedFile) -> u64 {
    let path = Some(&*file.path);
    match File::open(&file.path).and_then(|opened| Contents::new(opened, path)) {
        Ok(contents) if file.bytes <= MOST_INDEXED_BYTES => {
            let mut limited = contents.take(MOST_INDEXED_BYTES + 1);
            let _ = io::copy(&mut limited, &mut io::sink());
            MOST_INDEXED_BYTES + 1 - limited.limit()
        }
        _ => file.bytes,
    }
}

fn walk<'a>(
    mut walk: Walk,
    roots: impl IntoIterator<Item = &'a PathBuf>,
    ignore_files: IgnoreFiles,
) -> Walk {
    for folder in roots.into_iter().filter(|root| root.is_dir()) {
        walk.add(folder, ignore_files);
    }
    walk.follow_links(ignore_files);
    walk
}

fn examine(path: PathBuf, origin: Origin) -> Option<ListedFile> {
    let metadata = path.metadata().ok()?;
    let (identity, url, fingerprint) = (identity(&path), file_url(&path)?, fingerprint(&metadata));
    Some(ListedFile {
        path,
        identity,
        url,
        origin,
        bytes: metadata.len(),
        is_checked: true,
        fits: true,
        fingerprint,
    })
}

fn fingerprint(metadata: &Metadata) -> Option<Fingerprint> {
    /// The coarsest clock among file systems.
    const TICK: Duration = Duration::from_secs(2);
    let modified = metadata.modified().ok()?;
    let status_changed = status_changed(metadata).unwrap_or(modified);
    let is_recent = status_changed.elapsed().unwrap_or_else(|ahead| ahead.duration()) < TICK;
    (!is_recent).then_some(Fingerprint {
        bytes: metadata.len(),
        modified,
        status_changed,
        fits: true,
    })
}

/// Unlike the modification time, tools that copy files cannot preserve it.
#[cfg(unix)]
fn status_changed(metadata: &Metadata) -> Option<SystemTime> {
    use std::os::unix::fs::MetadataExt;
    let (seconds, nanoseconds) = (metadata.ctime().try_into(), metadata.ctime_nsec().try_into());
    SystemTime::UNIX_EPOCH.checked_add(Duration::new(seconds.ok()?, nanoseconds.ok()?))
}

#[cfg(not(unix))]
fn status_changed(_: &Metadata) -> Option<SystemTime> {
    None
}
