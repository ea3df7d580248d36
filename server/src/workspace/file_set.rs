//! [`Files`] is a set of files by URL. It is cheap to copy, so that a request keeps the files as they
//! were. The copies share one [`Model`], which each brings up to date for itself.

use std::ops::{Deref, DerefMut};
use std::sync::{Arc, Mutex, MutexGuard};

use url::Url;

use super::{File, Model};

type ByUrl = imbl::OrdMap<Url, Arc<File>>;

#[derive(Clone, Default)]
pub struct Files {
    by_url: ByUrl,
    model: Arc<Mutex<Model>>,
}

impl Files {
    /// Where both have a URL, its file is this one's.
    pub fn union(self, other: Self) -> Self {
        Self { by_url: self.by_url.union(other.by_url), ..self }
    }

    /// As its last user left it, so call [`Model::follow`] first.
    pub fn model(&self) -> MutexGuard<'_, Model> {
        self.model.lock().unwrap_or_else(|poisoned| {
            // A panic may have left its counts half changed.
            self.model.clear_poison();
            let mut model = poisoned.into_inner();
            *model = Model::default();
            model
        })
    }
}

impl Deref for Files {
    type Target = ByUrl;

    fn deref(&self) -> &ByUrl {
        &self.by_url
    }
}

impl DerefMut for Files {
    fn deref_mut(&mut self) -> &mut ByUrl {
        &mut self.by_url
    }
}

impl FromIterator<(Url, Arc<File>)> for Files {
    fn from_iter<All: IntoIterator<Item = (Url, Arc<File>)>>(all: All) -> Self {
        Self { by_url: all.into_iter().collect(), ..Self::default() }
    }
}
