//! This applies `include` and `exclude` to the files of a walk, for the commands and the index.
//!
//! Each entry is judged by the `turtle12.toml` nearest to its folder. As in git, nothing under an
//! excluded folder comes back, not even through a settings file of its own.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;

use super::config::{CONFIG_FILE, config_folder, read_config};
use super::gzip::syntax_of;
use super::paths::absolute;
use super::settings::{FileSettings, Settings};
use crate::syntax::Syntax;

/// Reads each settings file once, so make a new one to see changes.
#[derive(Default)]
pub struct Selection {
    /// What the editor has set, by workspace folder.
    overrides: BTreeMap<PathBuf, FileSettings>,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    /// By absolute folder.
    by_folder: FxHashMap<PathBuf, Arc<FileSettings>>,
    /// The folder of the nearest settings file, by absolute folder.
    config_folders: FxHashMap<PathBuf, Option<PathBuf>>,
    /// What each settings file says, by its folder.
    configs: BTreeMap<PathBuf, Settings>,
}

impl Selection {
    pub fn new(overrides: BTreeMap<PathBuf, FileSettings>) -> Self {
        Self { overrides, state: Mutex::default() }
    }

    /// Whether `exclude` matches this entry of a walk, which never enters an excluded folder.
    pub fn excludes(&self, path: &Path, is_folder: bool) -> bool {
        self.excluding_folder(&absolute(path), is_folder).is_some()
    }

    /// The settings file that excludes the file at `path`, or a folder above it.
    pub fn excluding_config(&self, path: &Path) -> Option<PathBuf> {
        let path = absolute(path);
        let mut entries = path.ancestors().enumerate();
        let folder = entries.find_map(|(level, entry)| self.excluding_folder(entry, level > 0))?;
        Some(folder.join(CONFIG_FILE))
    }

    /// Whether a folder stands for the file at `path`, by its extension or by `include`.
    pub fn includes(&self, path: &Path) -> bool {
        if Syntax::from_path(path).is_some() {
            return true;
        }
        let path = absolute(path);
        let Some(settings) = self.settings_beside(&path) else { return false };
        let Some(include) = &settings.include else { return false };
        // `data/` or `data/*` is not meant for the README there, while `*.owl` names a kind of file.
        let names_extension = |line: &str| {
            let name = line.rsplit('/').next().unwrap_or(line);
            name.contains('.') && !name.ends_with('*') && include.matches(&path, false)
        };
        include
            .covering(&path)
            .is_some_and(|line| syntax_of(&path).is_some() || names_extension(line))
    }

    /// The settings files that have been read so far, by their folders.
    pub fn configs(&self) -> BTreeMap<PathBuf, Settings> {
        self.lock().configs.clone()
    }

    fn excluding_folder(&self, path: &Path, is_folder: bool) -> Option<PathBuf> {
        let settings = self.settings_beside(path)?;
        let exclude = settings.exclude.as_ref()?;
        exclude.matches(path, is_folder).then(|| exclude.folder.clone())
    }

    fn settings_beside(&self, path: &Path) -> Option<Arc<FileSettings>> {
        let (folder, mut state) = (path.parent()?, self.lock());
        if let Some(known) = state.by_folder.get(folder) {
            return Some(known.clone());
        }
        let mut settings = state.of_nearest_config(folder);
        if let Some((_, editor)) = self.overrides.iter().rfind(|(root, _)| folder.starts_with(root))
        {
            settings.include = editor.include.clone().or(settings.include);
            settings.exclude = editor.exclude.clone().or(settings.exclude);
        }
        Some(state.by_folder.entry(folder.to_owned()).or_insert(Arc::new(settings)).clone())
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl State {
    fn of_nearest_config(&mut self, folder: &Path) -> FileSettings {
        // A walk comes to a folder after its parent, so one test of the disk is enough.
        let nearest = match folder.parent().and_then(|parent| self.config_folders.get(parent)) {
            Some(inherited) if !folder.join(CONFIG_FILE).is_file() => inherited.clone(),
            _ => config_folder(folder).map(PathBuf::from),
        };
        self.config_folders.insert(folder.to_owned(), nearest.clone());
        let Some(folder) = &nearest else { return FileSettings::default() };
        let settings = self.configs.entry(folder.to_owned()).or_insert_with(|| {
            // Whoever takes a file's settings reports the problems with them.
            let mut settings = Settings::default();
            read_config(folder, &mut settings);
            settings
        });
        settings.files.clone()
    }
}
