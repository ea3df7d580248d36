//! A project is the files that have the same value of `shapes`. Their union is one data graph, with
//! a validator of its own.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

use tower_lsp::lsp_types::{MessageType, Url};

use super::results::{ByFile, Validated};
use crate::document::Cancel;
use crate::lsp::session::Session;
use crate::shacl::{Filter, Source, Validator, shapes_among};
use crate::syntax::{Severity, printable};
use crate::workspace::{Files, Origin, Settings, path_of};

/// As of other diagnostics.
const MOST_OF_AN_OPEN_FILE: usize = 100;
const MOST_OF_A_CLOSED_FILE: usize = 20;

#[derive(Default)]
pub struct Projects {
    validators: BTreeMap<Vec<PathBuf>, Validator>,
    /// As of the last update.
    files: Files,
    settings: HashMap<Url, Arc<Settings>>,
    settings_of_folders: HashMap<Option<PathBuf>, Arc<Settings>>,
    /// Where each open file last changed.
    last_edits: HashMap<Url, usize>,
    logged: HashSet<String>,
}

impl Projects {
    pub fn is_empty(&self) -> bool {
        self.validators.is_empty()
    }

    pub fn forget_settings(&mut self) {
        self.settings.clear();
        self.settings_of_folders.clear();
    }

    /// Follows the changes to `files`, and gives the session the results for the open ones.
    pub fn update(&mut self, session: &Session, files: &Files) {
        let wanted = session.validation.roots();
        self.validators.retain(|roots, _| wanted.contains(roots));
        for new in files.values().filter(|file| file.version.is_some()) {
            let old = self.files.get(&new.url).filter(|old| old.version.is_some());
            if let Some(old) = old.filter(|old| !Arc::ptr_eq(&old.document, &new.document)) {
                self.last_edits
                    .insert(new.url.clone(), new.document.unchanged_ends(&old.document).0);
            }
        }
        self.files = if wanted.is_empty() { Files::default() } else { files.clone() };
        for url in self.files.keys() {
            if !self.settings.contains_key(url) {
                let folder = path_of(url).and_then(|path| Some(path.parent()?.to_owned()));
                let read = || session.configuration.settings_for(Some(url));
                let settings = self.settings_of_folders.entry(folder).or_insert_with(read);
                self.settings.insert(url.clone(), settings.clone());
            }
        }
        for roots in wanted {
            let started = Instant::now();
            let own = files.values().filter(|file| file.origin == Origin::Workspace);
            let sources = own.filter_map(|file| {
                let settings = self.settings.get(&file.url).filter(|own| own.shapes == roots)?;
                Some(Source { file: file.clone(), mode: settings.rules.mode })
            });
            let (sources, shapes) = (sources.collect(), shapes_among(&roots, files.values()));
            let validator = self.validators.entry(roots).or_insert_with(Validator::following_edits);
            let checks = validator.update(shapes, sources);
            tracing::debug!(checks, time = ?started.elapsed(), "validated");
        }
        session.validation.set_open(self.results(session, true));
    }

    /// Does what is too slow for every keystroke.
    pub fn finish(&mut self, session: &Session, cancel: &Cancel) {
        let has_queries = self.validators.values().any(Validator::awaits_queries);
        if self.validators.values_mut().any(|validator| validator.run_queries(cancel).is_err()) {
            return;
        }
        if has_queries {
            session.validation.set_open(self.results(session, true));
        }
        let closed = self.results(session, false);
        // The problem list has only the workspace's files.
        for outside in closed.values().filter(|own| own.file.origin == Origin::Vocabulary) {
            let name = printable(&outside.file.name());
            session
                .configuration
                .warn_once(&format!("the shapes {name} have errors; open the file to see them"));
        }
        session.validation.set_closed(closed);
        for (roots, validator) in &self.validators {
            let warning = match roots.iter().find(|root| !root.exists()) {
                Some(missing) => Some(format!("the shapes {} do not exist", missing.display())),
                None => (validator.shapes().index.sources.is_empty())
                    .then(|| format!("found no shapes file in {}", roots[0].display())),
            };
            warning.inspect(|warning| session.configuration.warn_once(&printable(warning)));
            for note in validator.notes_on_imports() {
                if self.logged.insert(note.clone()) {
                    let client = session.client.clone();
                    tokio::spawn(async move { client.log_message(MessageType::INFO, note).await });
                }
            }
        }
    }

    /// For the open files, which all get an entry, or for the errors of the closed ones.
    fn results(&mut self, session: &Session, for_open_files: bool) -> ByFile {
        let Self { validators, files, settings, last_edits, .. } = self;
        let filter = |url: &Url| {
            let Settings { rules, language, .. } = &**settings.get(url)?;
            let (least, most) = match for_open_files {
                true => (Severity::Hint, MOST_OF_AN_OPEN_FILE),
                false => (Severity::Error, MOST_OF_A_CLOSED_FILE),
            };
            let is_wanted = files.get(url)?.version.is_some() == for_open_files;
            is_wanted.then_some(Filter {
                rules,
                least,
                most,
                last_edit: last_edits.get(url).copied(),
                language,
            })
        };
        let open = files.values().filter(|file| for_open_files && file.version.is_some());
        let mut results: ByFile =
            open.map(|file| (file.url.clone(), Validated::new(file))).collect();
        for (url, (file, findings)) in validators.values_mut().flat_map(|own| own.findings(filter))
        {
            let validated = results.entry(url).or_insert_with(|| Validated::new(&file));
            validated.add(findings, session.support().encoding);
        }
        results
    }
}
