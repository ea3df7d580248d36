//! A [`Rewriter`] holds the state of one rewrite. The files beside this one give it its methods.

use oxrdf::Variable;

#[derive(Default)]
pub struct Rewriter {
    pub hidden_variables: usize,
    pub scope: Scope,
    pub warnings: Vec<String>,
}

/// What surrounds the pattern that is being rewritten.
#[derive(Clone, Default)]
pub struct Scope {
    /// Holds the name of the graph, where the pattern is run once for each.
    pub graph: Option<Variable>,
    /// Whether the pattern is run with the bindings of an outer row, as in `EXISTS`.
    pub is_correlated: bool,
    /// Holds a blank node that is new for each row, where `BNODE` needs one.
    pub row: Option<Variable>,
}
