//! SPARQL 1.2 over the expansion, run by spareval. Knows nothing of the protocol or the terminal.

mod accumulators;
mod answer;
mod budget;
mod builder;
mod comparison;
mod convert;
mod dataset;
mod error;
mod functions;
mod lexical;
mod load;
mod locate;
mod numbers;
mod one_pass;
mod ordering;
mod parse;
mod prologue;
mod queryable;
mod regex;
mod rehearsal;
mod rewrite;
mod slips;
mod terms;
mod tokens;

pub use answer::{Answer, Rows};
pub use budget::{Limits, supervised};
pub use convert::to_oxrdf;
pub use dataset::Dataset;
pub use error::Error;
pub use load::Source;
pub use one_pass::OnePassLoader;
pub use parse::Query;
pub use prologue::Prologue;
pub use rehearsal::{REHEARSAL_ARGUMENT, rehearse, run_rehearsal};
pub use tokens::used_prefixes;
