//! Lints find what is valid but probably not meant. Each is one file in `rules`, and none knows of
//! ropes, files or settings. A segment is checked once, alone. What only the whole document can
//! decide is left as [`Fact`]s, which are checked again, without parsing, when other segments change.

mod catalog;
mod checker;
mod control_comments;
mod definition;
mod facts;
mod finding;
mod lexical;
mod position;
mod prelude;
mod replacements;
mod rules;
mod run;
mod triple_facts;

pub use checker::LintInput;
pub use control_comments::{ControlComment, MARKER, control_comments};
pub use definition::{FileAccess, FixSite, MessageContext};
pub use facts::{Fact, FactKey, Occurs};
pub use finding::{Detail, Finding};
pub use lexical::{bounds, is_well_typed};
pub use position::position_of;
pub use replacements::Replacements;
pub use rules::bracketed_prefixed_name::bracketed_name;
pub use rules::byte_order_mark::{byte_order_mark, byte_order_mark_warning};
pub use rules::deprecated_term::deprecated_term;
pub use rules::undefined_reifier::undefined_reifier;
pub use rules::undefined_term::undefined_term;
pub use rules::unknown_version::VERSIONS;
pub use run::{SegmentLints, check_facts, check_segment};
