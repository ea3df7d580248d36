//! Each handler converts from the protocol, calls a feature, and converts back. It also states its
//! own method, priority and capability: see "Adding a request" in docs/contributing.md.

mod action_forms;
mod browser;
mod code_actions;
mod commands;
mod completion;
mod formatting;
mod graph;
mod inlay_hints;
mod lookup;
mod preview;
mod query;
mod references;
mod rewrites;
mod run_query;
mod semantic_tokens;
mod shape_fixes;
mod structure;
mod symbols;

use super::registry::Registry;

pub fn registry() -> Registry {
    let mut registry = Registry::default();
    browser::register(&mut registry);
    code_actions::register(&mut registry);
    commands::register(&mut registry);
    completion::register(&mut registry);
    formatting::register(&mut registry);
    graph::register(&mut registry);
    inlay_hints::register(&mut registry);
    lookup::register(&mut registry);
    preview::register(&mut registry);
    query::register(&mut registry);
    references::register(&mut registry);
    run_query::register(&mut registry);
    semantic_tokens::register(&mut registry);
    structure::register(&mut registry);
    symbols::register(&mut registry);
    registry
}
