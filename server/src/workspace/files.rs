//! The files that the server knows, open or not.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use url::Url;

use crate::document::Document;

pub struct File {
    pub url: Url,
    pub document: Arc<Document>,
    /// The editor's, if the file is open.
    pub version: Option<i32>,
    pub origin: Origin,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Workspace,
    /// Read only for descriptions and completion.
    Vocabulary,
}

/// Cheap to copy, so that a request keeps the files as they were.
pub type Files = imbl::OrdMap<Url, Arc<File>>;

#[derive(Default)]
pub struct Workspace {
    files: Mutex<Files>,
}

impl Workspace {
    pub fn files(&self) -> Files {
        self.lock().clone()
    }

    pub fn set_open(&self, file: Arc<File>) {
        self.lock().insert(file.url.clone(), file);
    }

    pub fn close(&self, url: &Url) {
        self.lock().remove(url);
    }

    fn lock(&self) -> MutexGuard<'_, Files> {
        self.files.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
