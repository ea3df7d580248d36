//! These are a query's tokens with their text, for what spargebra does not tell: where things are.

use std::collections::BTreeSet;

use crate::sparql::{Kind, lex};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SparqlToken<'a> {
    pub kind: Kind,
    pub offset: usize,
    pub text: &'a str,
}

impl<'a> SparqlToken<'a> {
    pub fn is_keyword(self, keyword: &str) -> bool {
        self.text.eq_ignore_ascii_case(keyword)
    }

    /// Of a prefixed name, without the colon.
    pub fn prefix(self) -> Option<&'a str> {
        let is_name = matches!(self.kind, Kind::PrefixedName | Kind::Namespace);
        Some(self.text.split_once(':').filter(|_| is_name)?.0)
    }
}

/// Without space and comments.
pub fn tokens(query: &str) -> Vec<SparqlToken<'_>> {
    let all = lex(query).tokens.into_iter().filter(|token| token.kind != Kind::End);
    all.map(|token| SparqlToken {
        kind: token.kind,
        offset: token.span.start,
        text: &query[token.span.range()],
    })
    .collect()
}

pub fn used_prefixes(query: &str) -> BTreeSet<&str> {
    tokens(query).iter().filter_map(|token| token.prefix()).collect()
}

/// The prefix and the IRI token of each `PREFIX`.
pub fn declarations<'a>(tokens: &[SparqlToken<'a>]) -> impl Iterator<Item = (&'a str, &'a str)> {
    let declarations = tokens.windows(3).filter(|three| three[0].kind == Kind::Prefix);
    declarations.filter_map(|three| Some((three[1].prefix()?, three[2].text)))
}
