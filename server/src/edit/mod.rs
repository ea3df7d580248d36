//! This layer works out changes to a file's text, for the editor and the command line alike.
//! It only returns edits: applying or saving them is up to the caller.

mod directive_style;
mod failure;
pub mod fix_all;
pub mod fixes;
pub mod rewrites;
mod spelling;

use directive_style::DirectiveStyle;
pub use failure::Failure;
pub use spelling::{Spelling, known_prefixes};
