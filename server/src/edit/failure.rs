//! Renames and rewrites return this error. A refusal is normal, and is shown to the user.

use crate::document::Cancelled;

/// Why a rename or a rewrite changes nothing.
#[derive(Debug)]
pub enum Failure {
    /// With the reason, for the user.
    Refused(String),
    Cancelled,
}

impl From<Cancelled> for Failure {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

impl From<String> for Failure {
    fn from(reason: String) -> Self {
        Self::Refused(reason)
    }
}
