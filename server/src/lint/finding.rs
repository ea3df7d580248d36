use std::sync::Arc;

use super::FactKey;
use crate::syntax::{Code, Span};

/// A diagnostic without its words, since a file may have far more than are ever shown.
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
    /// An IRI for the message.
    Iri(Arc<str>),
    /// It repeats the first claim with this key, which is in an earlier segment.
    Repeats(FactKey),
    /// It repeats what stands at this offset of its own segment.
    RepeatsAt(u32),
    /// A classic reification, and whether it lacks its subject, predicate and object.
    Lacks(FactKey, [bool; 3]),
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
            Detail::Topic(topic) => Some(topic),
            _ => None,
        }
    }

    pub(super) fn order(&self) -> (Code, Option<&str>, Span) {
        (self.code, self.topic(), self.span())
    }
}
