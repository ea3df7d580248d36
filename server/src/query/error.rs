//! An [`Error`] tells the command line or the server why a query has no answer.

use crate::document::Cancelled;

/// Why a query gives no answer.
#[derive(Debug, PartialEq, Eq)]
pub enum Error {
    /// A fault at a byte offset in the query's text.
    Invalid {
        offset: usize,
        message: String,
    },
    /// With the reason, for the user.
    Refused(String),
    Cancelled,
}

impl Error {
    pub(super) fn invalid(offset: usize, message: impl Into<String>) -> Self {
        Self::Invalid { offset, message: message.into() }
    }
}

impl From<Cancelled> for Error {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}
