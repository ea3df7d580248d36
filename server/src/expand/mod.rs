//! This layer turns a tree into triples, each of which knows the text that made it. It also writes
//! terms and triples as text. It knows nothing of ropes, files or settings.

mod backslashes;
mod construct;
mod escapes;
mod expander;
mod expansion;
pub mod iris;
mod labels;
mod leaves;
mod local_name;
mod reification;
mod scope;
mod skolem;
mod spell;
mod term;
mod turtle;

pub use construct::Construct;
pub use escapes::{BadEscape, unescape_iri, unescape_string};
pub use expander::expand;
pub use expansion::{Expansion, Naming, Role, Triple, naming_of};
pub use labels::BlankPrefix;
pub use leaves::{language_tag_fault, suggest_colon};
pub use local_name::local_name;
pub use reification::{Mode, Numbered, Numbering, TermUse, rewrite, row_count, term_uses};
pub use scope::{Prefixes, Scope};
pub use skolem::Skolemizer;
pub use spell::{Speller, is_bare, spell_local};
pub use term::{Fresh, Literal, Term};
pub use turtle::write_turtle;
