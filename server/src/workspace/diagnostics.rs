//! This gives a file's diagnostics for an editor. A few depend on what other files state.

use std::cell::Cell;

use super::{Context, Origin};
use crate::document::Reported;

/// The editor is sent at most this many diagnostics of one code.
const MOST_OF_ONE_CODE: usize = 100;

pub struct Diagnostics {
    pub reported: Vec<Reported>,
    /// Whether a change to another file can change them.
    pub depend_on_workspace: bool,
}

pub fn diagnostics(context: &Context) -> Diagnostics {
    let others = std::cell::LazyCell::new(|| {
        let own = context.files().skip(1).filter(|file| file.origin == Origin::Workspace);
        own.filter(|file| !file.document.shared_parts().is_empty()).collect::<Vec<_>>()
    });
    let has_asked = Cell::new(false);
    let other_file = |key| {
        has_asked.set(true);
        Some(others.iter().find(|file| file.document.shared_parts().contains(&key))?.name())
    };
    let rules = &context.settings.rules;
    let reported = context.document().diagnostics_among(rules, MOST_OF_ONE_CODE, &other_file);
    Diagnostics { reported, depend_on_workspace: has_asked.get() }
}
