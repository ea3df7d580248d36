//! Each file in `rules` imports these names, so that a lint needs few imports of its own.

pub use std::sync::Arc;

pub use rustc_hash::FxHashSet;

pub use super::checker::{Checker, LintInput, TopLevel};
pub(super) use super::definition::declare_lint;
pub use super::definition::{Declared, FixSite, Lint, MessageContext};
pub use super::facts::{Fact, FactKey, FactKind, PARTS};
pub use super::finding::Detail;
pub use crate::expand::{Mode, Role, Scope, Term, Triple, iris};
pub use crate::syntax::{Code, Field, Fix, Kind, Node, Span, TextEdit, printable, quote};
pub(super) use crate::vocabulary::{self, TermInfo};
