//! A finding is what a lint reports: a diagnostic without its message, since a file may have far
//! more findings than are ever shown.

use std::sync::Arc;

use super::facts::FactKey;
use crate::syntax::{Code, Span};
use crate::vocabulary::Position;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub code: Code,
    start: u32,
    end: u32,
    pub detail: Detail,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Detail {
    None,
    /// What findings that one change mends have in common.
    Topic(Arc<str>),
    /// A term, which is also the topic, and the kind that its place calls for.
    Term(Arc<str>, Position),
    /// An IRI for the message.
    Iri(Arc<str>),
    /// The whole message, of a code that is no lint.
    Message(Arc<str>),
    /// It repeats the first fact with this key, which is in an earlier segment.
    Repeats(FactKey),
    /// It repeats what stands at this offset of its own segment.
    RepeatsAt(u32),
    /// A classic reification, and whether it lacks its subject, predicate and object.
    Lacks(FactKey, [bool; 3]),
}

impl Detail {
    /// The topic, the IRI or the message.
    pub fn text(&self) -> &str {
        match self {
            Self::Topic(text) | Self::Term(text, _) | Self::Iri(text) | Self::Message(text) => text,
            _ => "",
        }
    }
}

impl Finding {
    pub(super) fn new(code: Code, span: Span, detail: Detail) -> Self {
        Self { code, start: span.start as u32, end: span.end as u32, detail }
    }

    pub fn span(&self) -> Span {
        Span::new(self.start as usize, self.end as usize)
    }

    pub fn topic(&self) -> Option<&str> {
        match &self.detail {
            Detail::Topic(topic) | Detail::Term(topic, _) => Some(topic),
            _ => None,
        }
    }

    pub(super) fn order(&self) -> (Code, Option<&str>, Span) {
        (self.code, self.topic(), self.span())
    }
}
