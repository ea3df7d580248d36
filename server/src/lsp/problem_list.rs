//! This remembers what the editor's problem list shows for closed files, and sends only changes.
//!
//! An editor keeps whatever came last for a file, and may spell the file's URL in its own way. So a
//! file passes between this list and the task of its buffer under one lock, which orders the two.

use std::collections::BTreeMap;
use std::path::PathBuf;

use tokio::sync::Mutex;
use tower_lsp::Client;
use tower_lsp::lsp_types::{Diagnostic, Url};

use crate::workspace::{Workspace, identity, path_of};

/// Each file's [`identity`] and diagnostics, of which it has at least one.
pub type Problems = BTreeMap<Url, (PathBuf, Vec<Diagnostic>)>;

pub struct ProblemList {
    client: Client,
    shown: Mutex<Problems>,
}

impl ProblemList {
    pub fn new(client: Client) -> Self {
        Self { client, shown: Mutex::default() }
    }

    /// Shows `problems` in place of all the earlier ones.
    pub async fn replace(&self, mut problems: Problems, workspace: &Workspace) {
        let mut shown = self.shown.lock().await;
        problems.retain(|url, (identity, _)| !workspace.is_open(url, identity));
        for url in shown.keys().filter(|url| !problems.contains_key(url)) {
            self.client.publish_diagnostics(url.clone(), Vec::new(), None).await;
        }
        for (url, entry) in problems.iter().filter(|(url, entry)| shown.get(url) != Some(entry)) {
            self.client.publish_diagnostics(url.clone(), entry.1.clone(), None).await;
        }
        *shown = problems;
    }

    /// Must end before a buffer's first diagnostics are published.
    pub async fn hand_to_buffer(&self, buffer: &Url) {
        self.withdraw(&mut *self.shown.lock().await, buffer).await;
    }

    /// Clears the diagnostics of a buffer that is closed. The next [`Self::replace`] shows the file's.
    pub async fn take_from_buffer(&self, buffer: Url) {
        let mut shown = self.shown.lock().await;
        self.withdraw(&mut shown, &buffer).await;
        self.client.publish_diagnostics(buffer, Vec::new(), None).await;
    }

    /// Forgets the buffer's file, and clears it under any other URL than the buffer's.
    async fn withdraw(&self, shown: &mut Problems, buffer: &Url) {
        shown.remove(buffer);
        let Some(own) = path_of(buffer).map(|path| identity(&path)) else { return };
        let aliases: Vec<_> = shown.extract_if(.., |_, (identity, _)| *identity == own).collect();
        for (url, _) in aliases {
            self.client.publish_diagnostics(url, Vec::new(), None).await;
        }
    }
}
