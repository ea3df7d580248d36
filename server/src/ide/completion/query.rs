//! What has been typed of a name, and which names it matches.

use std::borrow::Cow;

use super::Spelling;
use super::matching::{Quality, match_label, match_name, starts_with};
use crate::document::Symbol;
use crate::expand::Term;
use crate::ide::local_name::local_name;

#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Name<'a> {
    Iri(Cow<'a, str>),
    Blank(&'a str),
}

impl<'a> Name<'a> {
    pub fn of(term: &'a Term) -> Option<Self> {
        match term {
            Term::Iri(iri) => Some(Self::Iri(Cow::Borrowed(iri))),
            Term::Blank(label) => Some(Self::Blank(label)),
            _ => None,
        }
    }
}

/// What has been typed.
#[derive(Clone, Copy)]
pub enum Query<'a> {
    Word(&'a str),
    Prefixed { prefix: &'a str, namespace: &'a str, local: &'a str },
    Blank(&'a str),
    Iri(&'a str),
}

impl<'a> Query<'a> {
    /// `None` with a prefix that nobody knows.
    pub fn new(typed: &'a str, spelling: &'a Spelling) -> Option<Self> {
        Some(match (typed.strip_prefix('<'), typed.split_once(':')) {
            (Some(start), _) => Self::Iri(start),
            (_, Some(("_", label))) => Self::Blank(label),
            (_, Some((prefix, local))) => {
                Self::Prefixed { prefix, namespace: spelling.namespace(prefix)?, local }
            }
            _ => Self::Word(typed),
        })
    }

    /// How `name` matches, and the text from the match on.
    pub fn matches<'n>(
        self,
        name: &'n Name,
        symbol: Option<&'n Symbol>,
    ) -> Option<(Quality, &'n str)> {
        let (local, typed) = match (self, name) {
            (Self::Iri(start), Name::Iri(iri)) => {
                return starts_with(iri, start).then_some((Quality::NameStart, iri));
            }
            (Self::Prefixed { namespace, local, .. }, Name::Iri(iri)) => (
                iri.strip_prefix(namespace)
                    .filter(|rest| !rest.contains(['/', '#']) || local.contains('\\'))?,
                local,
            ),
            (Self::Word(word), Name::Iri(iri)) => (local_name(iri), word),
            (Self::Word(typed) | Self::Blank(typed), Name::Blank(label)) => (*label, typed),
            _ => return None,
        };
        let typed =
            if typed.contains('\\') { typed.replace('\\', "").into() } else { Cow::from(typed) };
        let by_name = match_name(local, &typed);
        if let Some((Quality::NameStart, _)) = by_name {
            return by_name;
        }
        let mut labels = symbol.into_iter().flat_map(|symbol| symbol.labels.iter());
        let by_label = labels.find_map(|label| match_label(label.text, &typed));
        by_label.map(|tail| (Quality::LabelWord, tail)).or(by_name)
    }
}
