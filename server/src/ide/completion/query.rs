//! A query is what has been typed of a name. It tells the search which names match.

use std::borrow::Cow;
use std::cmp::Ordering;

use super::matching::{Quality, match_label, match_name, starts_with};
use crate::document::{Label, Letters, Symbol};
use crate::edit::Spelling;
use crate::expand::{Term, local_name};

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

    pub fn of_symbol(symbol: Symbol<'a>) -> Self {
        match symbol.namespace() {
            Some(namespace) => Self::Iri([namespace, symbol.local()].concat().into()),
            None => Self::Blank(symbol.local()),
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

    /// A quick test that is false only for symbols that cannot match.
    pub fn filter(self) -> impl Fn(Symbol) -> bool {
        let (Self::Word(typed)
        | Self::Blank(typed)
        | Self::Prefixed { local: typed, .. }
        | Self::Iri(typed)) = self;
        let letters = Letters::of(typed);
        let has_escape = typed.contains('\\');
        move |symbol| {
            let own = || symbol.namespace().unwrap_or("_:");
            let is_match = |label: Label| match_label(label.text, typed).is_some();
            let has_letters = || {
                (symbol.name_may_have(letters)
                    && (has_escape || match_name(symbol.local(), typed).is_some()))
                    || (symbol.labels_may_have(letters)
                        && (has_escape || symbol.labels().any(is_match)))
            };
            match self {
                Self::Iri(start) => starts_with(own(), start) || starts_with(start, own()),
                Self::Word(_) | Self::Blank(_) => has_letters(),
                // A prefix may also end inside the local name, or before the namespace does.
                Self::Prefixed { namespace, .. } => match own().len().cmp(&namespace.len()) {
                    Ordering::Equal => has_letters(),
                    Ordering::Less => symbol.may_have(letters) && namespace.starts_with(own()),
                    Ordering::Greater => own().starts_with(namespace),
                },
            }
        }
    }

    /// How `name` matches, and the text from the match on.
    pub fn matches<'n>(
        self,
        name: &'n Name,
        symbol: Option<Symbol<'n>>,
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
        let mut labels = symbol.into_iter().flat_map(|symbol| symbol.labels());
        let by_label = labels.find_map(|label| match_label(label.text, &typed));
        by_label.map(|tail| (Quality::LabelWord, tail)).or(by_name)
    }
}
