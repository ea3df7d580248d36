//! This module turns the shorthand of a query into plain triple patterns, as section 4 of SPARQL 1.2
//! defines them. Hover shows those of one construct, and the rewrite puts all of them in the text.

mod encoding;
mod expander;
mod names;
mod term;

pub use encoding::{Encoder, Purpose, part_predicates};
pub use expander::{Pattern, expand, is_shorthand};
pub use names::Names;
pub use term::{Term, is_rdf};
