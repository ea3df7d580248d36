#![doc = include_str!("../../README.md")]

use tree_sitter_language::LanguageFn;

unsafe extern "C" {
    fn tree_sitter_turtle12() -> *const ();
}

/// The grammar, for `tree_sitter::Parser::set_language`.
pub const LANGUAGE: LanguageFn = unsafe { LanguageFn::from_raw(tree_sitter_turtle12) };

/// Every kind of node, with its fields and children, as JSON.
pub const NODE_TYPES: &str = include_str!("../../src/node-types.json");

/// The query for syntax highlighting.
pub const HIGHLIGHTS_QUERY: &str = include_str!("../../queries/highlights.scm");

/// The query for what can be folded.
pub const FOLDS_QUERY: &str = include_str!("../../queries/folds.scm");

/// The query for indentation, with the captures of nvim-treesitter.
pub const INDENTS_QUERY: &str = include_str!("../../queries/indents.scm");

/// The query for prefixes and blank node labels, and their uses.
pub const LOCALS_QUERY: &str = include_str!("../../queries/locals.scm");

/// The query for code navigation.
pub const TAGS_QUERY: &str = include_str!("../../queries/tags.scm");

#[cfg(test)]
mod editing_tests;

#[cfg(test)]
mod tests {
    use super::*;
    use tree_sitter::Query;

    #[test]
    fn each_constant_holds_its_own_query() {
        for (source, capture) in [
            (HIGHLIGHTS_QUERY, "comment"),
            (FOLDS_QUERY, "fold"),
            (INDENTS_QUERY, "indent.begin"),
            (LOCALS_QUERY, "local.scope"),
            (TAGS_QUERY, "name"),
        ] {
            let query = Query::new(&LANGUAGE.into(), source).unwrap();
            assert!(query.capture_names().contains(&capture), "no @{capture}");
        }
    }
}
