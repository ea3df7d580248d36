//! This gives a file's diagnostics for an editor. A few depend on what other files state.

use std::cell::Cell;

use super::{Context, Limits, MODEL_LINTS, Origin, query_diagnostics};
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
    let mut reported = context.document().diagnostics_among(rules, MOST_OF_ONE_CODE, &other_file);
    let has_model = add_from_model(context, Limits::of_one_code(MOST_OF_ONE_CODE), &mut reported);
    let (of_queries, have_queries_asked) = query_diagnostics(context, MOST_OF_ONE_CODE);
    reported.extend(of_queries);
    reported.sort_by_key(|reported| reported.diagnostic.span);
    Diagnostics {
        reported,
        depend_on_workspace: has_asked.get() || has_model || have_queries_asked,
    }
}

/// With none left out, for the fixes.
pub fn all_diagnostics(context: &Context) -> Vec<Reported> {
    let mut reported = context.document().all_diagnostics(&context.settings.rules);
    add_from_model(context, Limits::NONE, &mut reported);
    reported.extend(query_diagnostics(context, usize::MAX).0);
    reported
}

/// Says whether the model was asked.
fn add_from_model(context: &Context, limits: Limits, reported: &mut Vec<Reported>) -> bool {
    let rules = &context.settings.rules;
    if context.query().is_some() || MODEL_LINTS.iter().all(|&code| rules.level(code).is_none()) {
        return false;
    }
    let documents = || context.files().map(|file| &*file.document);
    let any_file_has = |key| documents().any(|document| document.holders(key).next().is_some());
    let mut model = context.workspace.model();
    model.follow(documents());
    model.report(context.document(), rules, limits, &any_file_has, reported);
    true
}
