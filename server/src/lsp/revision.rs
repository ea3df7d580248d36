//! A revision is one version of an open document. Its text is there at once, so that a keystroke
//! never waits; it is analysed when first needed, from the last revision that was.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use ropey::Rope;
use tower_lsp::lsp_types::{TextDocumentContentChangeEvent, Url};

use super::positions::{Encoding, LineEnds, Positions};
use crate::document::{Cancel, Cancelled, Document, Edit, Watch};
use crate::syntax::{Span, Syntax};
use crate::workspace::{File, LoneCrs, file_url, path_of};

/// More edits than this between two analyses are merged into one.
const MOST_EDITS: usize = 512;

pub struct Revision {
    pub url: Url,
    pub version: i32,
    pub text: Rope,
    pub syntax: Syntax,
    /// `None` if the editor ends lines at them.
    uncounted_crs: Option<LoneCrs>,
    /// Stops a long analysis.
    obsolete: Cancel,
    /// What to build on, and the edits since. Dropped after use, so that no history piles up.
    basis: Mutex<Option<(Arc<Revision>, Vec<Edit>)>>,
    is_first: bool,
    analysing: Mutex<()>,
    file: OnceLock<Arc<File>>,
}

impl Revision {
    pub fn first(url: Url, version: i32, text: Rope, syntax: Syntax, line_ends: LineEnds) -> Self {
        Self {
            uncounted_crs: (line_ends == LineEnds::Lf).then(|| LoneCrs::of(&text)),
            url,
            version,
            text,
            syntax,
            obsolete: Cancel::default(),
            basis: Mutex::default(),
            is_first: true,
            analysing: Mutex::default(),
            file: OnceLock::new(),
        }
    }

    pub fn next(
        self: &Arc<Self>,
        version: i32,
        changes: Vec<TextDocumentContentChangeEvent>,
        encoding: Encoding,
    ) -> Self {
        // Later versions build on the first, so its analysis goes on.
        if !self.is_first {
            self.obsolete.cancel();
        }
        let (base, mut edits) = self.basis().unwrap_or_else(|| (self.clone(), Vec::new()));
        let mut text = self.text.clone();
        let mut uncounted_crs = self.uncounted_crs.clone();
        for change in changes {
            let uncounted = uncounted_crs.as_ref().map_or(&[][..], LoneCrs::offsets);
            let (removed, inserted) = match change.range {
                Some(range) => (
                    Positions { text: &text, encoding, uncounted }.span(range),
                    change.text.as_str(),
                ),
                None => difference(&text, &change.text),
            };
            let start = text.byte_to_char(removed.start);
            text.remove(start..text.byte_to_char(removed.end));
            text.insert(start, inserted);
            uncounted_crs = uncounted_crs.map(|found| found.edited(&text, removed, inserted.len()));
            edits.push(Edit { removed, inserted: inserted.len() });
        }
        if edits.len() > MOST_EDITS {
            edits = edits.into_iter().reduce(merge).into_iter().collect();
        }
        let basis = Mutex::new(Some((base, edits)));
        let fresh = Self::first(self.url.clone(), version, text, self.syntax, LineEnds::Any);
        Self { basis, is_first: false, uncounted_crs, ..fresh }
    }

    pub fn close(&self) {
        self.obsolete.cancel();
        self.basis().inspect(|(base, _)| base.obsolete.cancel());
    }

    /// Blocks until it is done. Fails only if it is long and a later version has come.
    pub fn analysed(
        &self,
        progress: &(dyn Fn(usize, usize) + Sync),
    ) -> Result<Arc<File>, Cancelled> {
        let _only_one = self.analysing.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(file) = self.file.get() {
            return Ok(file.clone());
        }
        let watch = Watch { cancel: &self.obsolete, progress };
        let span = tracing::debug_span!("document", url = %self.url, version = self.version);
        let document = match self.basis() {
            Some((base, edits)) => {
                let old = base.analysed(progress)?;
                span.in_scope(|| old.document.edited(self.text.clone(), &edits, &watch))?
            }
            None => {
                let base = default_base(&self.url);
                span.in_scope(|| {
                    Document::open(self.text.clone(), self.syntax, base.as_str(), &watch)
                })?
            }
        };
        let file = Arc::new(File {
            version: Some(self.version),
            uncounted_crs: self.uncounted_crs.clone().unwrap_or_default().into(),
            ..File::new(self.url.clone(), Arc::new(document))
        });
        self.file.get_or_init(|| file.clone());
        let _used = self.basis.lock().unwrap_or_else(PoisonError::into_inner).take();
        Ok(file)
    }

    fn basis(&self) -> Option<(Arc<Self>, Vec<Edit>)> {
        self.basis.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }
}

/// Editors spell a file's URL in different ways, and the command line in one.
pub fn default_base(url: &Url) -> Url {
    path_of(url).and_then(|path| file_url(&path)).unwrap_or_else(|| url.clone())
}

/// The smallest replacement that turns `old` into `new`.
fn difference<'a>(old: &Rope, new: &'a str) -> (Span, &'a str) {
    let same = old.bytes().zip(new.bytes()).take_while(|(left, right)| left == right).count();
    let start = new.floor_char_boundary(same);
    let tails = old
        .bytes_at(old.len_bytes())
        .reversed()
        .take(old.len_bytes() - start)
        .zip(new[start..].bytes().rev());
    let end =
        new.ceil_char_boundary(new.len() - tails.take_while(|(left, right)| left == right).count());
    (Span::new(start, old.len_bytes() - (new.len() - end)), &new[start..end])
}

/// One edit that covers `first` and then `second`.
fn merge(first: Edit, second: Edit) -> Edit {
    let changed = Span::new(0, first.inserted).shifted(first.removed.start).cover(second.removed);
    let removed = Span::new(changed.start, changed.end - first.inserted + first.removed.len());
    Edit { removed, inserted: changed.len() - second.removed.len() + second.inserted }
}
