//! This layer reads SPARQL 1.2 queries and updates, however broken, for the editor and the commands.
//! It knows nothing of files or settings, and runs nothing: that is the job of `query`.
//!
//! The [`lexer`] cuts the text into tokens, and the [`automaton`] reads them by `grammar.ebnf`.
//! Where it refuses one, [`repair`] changes the tokens so that it can read on. The [`QueryTree`]
//! therefore always has the shape that the grammar gives, with [`Kind::Missing`] for what is lacking.

mod automaton;
mod builder;
mod check;
pub mod expansion;
mod expectation;
mod functions;
mod grammar;
mod kind;
mod lexer;
mod malformed;
mod names;
mod repair;
pub mod rewrite;
#[cfg(test)]
mod tests;
mod tree;
pub mod variables;
pub mod visibility;

pub use check::{
    QueryIgnores, nested_too_deeply, refusal, spargebra_error, unbound_variables, with_tight_calls,
};
pub use expectation::expected_after;
pub use functions::{FUNCTIONS, Function};
pub use kind::{Kind, KindSet};
pub use lexer::{Token, lex};
pub use tree::{DEEPEST, MOST_BYTES, Node, QueryTree, TemplateRole};
