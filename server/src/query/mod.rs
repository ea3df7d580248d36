//! This module answers SPARQL 1.2 queries for the command line and the server, and knows nothing of
//! either. spareval runs them, after a [`rewrite`] of their algebra that avoids its faults.

mod accumulators;
mod answer;
mod budget;
mod builder;
mod comparison;
mod convert;
mod dataset;
mod dry_run;
mod error;
mod following;
mod functions;
mod lexical;
mod load;
mod locate;
mod losses;
mod named_graphs;
mod numbers;
mod one_pass;
mod ordering;
mod parse;
mod prebound;
mod prebound_view;
mod prologue;
mod queryable;
mod regex;
mod rewrite;
mod slips;
mod terms;
mod tokens;

pub use answer::{Answer, Rows};
pub use budget::{Limits, supervised};
pub use comparison::is_ordered;
pub use convert::to_oxrdf;
pub use dataset::{DataSource, Dataset};
pub use dry_run::{DRY_RUN_ARGUMENT, dry_run, run_child};
pub use error::Error;
pub use following::Setup;
pub use one_pass::OnePassLoader;
pub use parse::Query;
pub use prebound::{Execution, PreboundQuery, PreboundText, Solution};
pub use prebound_view::{Graphs, SHAPES_GRAPH};
pub use prologue::Prologue;
pub use tokens::used_prefixes;
