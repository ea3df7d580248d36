//! This module turns a query's text into a [`Query`] that is safe to run. The parser backtracks
//! without limit, so the nesting is checked on the tokens before the parser sees the text.

use std::collections::BTreeMap;

use spargebra::SparqlParser;
use spargebra::algebra::GraphPattern;

use super::rewrite::{DEEPEST_EXPRESSION, MOST_PATTERNS, Refusal, rewrite};
use super::slips::explain;
use super::tokens::{SparqlToken, declarations, tokens};
use super::{Error, Prologue};
use crate::expand::{BlankPrefix, Mode, Prefixes, Speller};
use crate::sparql::rewrite::Reliance;
use crate::sparql::{DEEPEST, Kind, MOST_BYTES, lex, nested_too_deeply, with_tight_calls};
use crate::syntax::quote;

/// About how many tokens the parser may have to read, counting each time that it goes back.
const MOST_EFFORT: u64 = 1 << 21;

pub struct Query {
    pub(super) algebra: spargebra::Query,
    /// The data's and the query's own.
    prefixes: Prefixes,
    /// The prefixes that it leaves to data which disagrees on them, each with the IRI taken.
    guessed_prefixes: BTreeMap<String, String>,
    expression_warnings: Vec<String>,
    pub(super) mode_warnings: Vec<String>,
    /// The mode that it is rewritten for, and what it then asks of the data.
    pub(super) reliance: Option<(Mode, Reliance)>,
    pub(super) has_union_default_graph: bool,
    pub(super) has_aggregate: bool,
}

impl Query {
    /// Must follow [`super::dry_run`].
    pub fn parse(text: &str, prologue: &Prologue) -> Result<Self, Error> {
        if text.len() > MOST_BYTES {
            return Err(Error::Refused("the query is longer than the limit of 1 MiB".to_owned()));
        }
        let lexed = lex(text).tokens;
        if let Some(offset) = nested_too_deeply(text, &lexed, DEEPEST, MOST_EFFORT) {
            return Err(Error::invalid(offset, "the query is nested too deeply here"));
        }
        let tokens = tokens(text);
        let prefixes = with_declared(&prologue.prefixes, &tokens);
        let mut algebra = (parser(prologue).parse_query(&with_tight_calls(text, &lexed)))
            .map_err(|failure| explain(text, prologue, &failure.to_string()))?;
        let pattern = pattern_of(&mut algebra);
        let expression_warnings = rewrite(pattern).map_err(|refusal| refused(refusal, &tokens))?;
        if selects_all(&tokens) {
            order_columns(pattern, &tokens);
        }
        let guessed_prefixes = guessed_prefixes(prologue, &tokens);
        Ok(Self {
            algebra,
            prefixes,
            guessed_prefixes,
            expression_warnings,
            mode_warnings: Vec::new(),
            reliance: None,
            has_union_default_graph: false,
            has_aggregate: tokens.iter().any(|token| token.kind == Kind::AggregateName),
        })
    }

    /// Gives `SELECT *` its columns in the order of `text`, of which this query is a rewrite.
    pub(super) fn order_columns_by(&mut self, text: &str) {
        let tokens = tokens(text);
        if selects_all(&tokens) {
            order_columns(pattern_of(&mut self.algebra), &tokens);
        }
    }

    pub fn warnings(&self) -> impl Iterator<Item = String> {
        let on_prefixes = self.guessed_prefixes.iter().map(|(name, namespace)| {
            let name = quote(&format!("{name}:"));
            let advice = "declare it in the query to choose another";
            format!("the files differ on {name}, so it is <{namespace}>: {advice}")
        });
        on_prefixes.chain(self.expression_warnings.iter().chain(&self.mode_warnings).cloned())
    }

    /// Spells results with the prefixes that the query could use.
    pub fn speller(&self) -> Speller<'_> {
        Speller::turtle(&self.prefixes, BlankPrefix::default())
    }
}

pub(super) fn pattern_of(query: &mut spargebra::Query) -> &mut GraphPattern {
    let (spargebra::Query::Select { pattern, .. }
    | spargebra::Query::Construct { pattern, .. }
    | spargebra::Query::Describe { pattern, .. }
    | spargebra::Query::Ask { pattern, .. }) = query;
    pattern
}

/// Leaves out a base or a prefix that is no absolute IRI.
pub(super) fn parser(prologue: &Prologue) -> SparqlParser {
    let based = prologue.base.iter().find_map(|base| SparqlParser::new().with_base_iri(base).ok());
    let is_valid =
        |(name, iri): &(&str, &str)| SparqlParser::new().with_prefix(*name, *iri).is_ok();
    (prologue.prefixes.iter().filter(is_valid))
        .fold(based.unwrap_or_default(), |parser, (name, iri)| {
            parser.with_prefix(name, iri).unwrap_or_default()
        })
}

fn with_declared(given: &Prefixes, tokens: &[SparqlToken]) -> Prefixes {
    let given = given.iter().map(|(name, iri)| (name, Some(iri)));
    let declared = declarations(tokens).map(|(name, iri)| {
        let iri = iri.trim_matches(['<', '>']);
        (name, oxiri::Iri::parse(iri).is_ok().then_some(iri))
    });
    (given.chain(declared))
        .fold(Prefixes::default(), |prefixes, (name, iri)| prefixes.with(name, iri.map(Into::into)))
}

fn guessed_prefixes(prologue: &Prologue, tokens: &[SparqlToken]) -> BTreeMap<String, String> {
    let used = tokens.iter().filter_map(|token| token.prefix());
    let mut guessed: BTreeMap<String, String> = used
        .filter(|name| prologue.contested.contains(*name))
        .filter_map(|name| Some((name.into(), prologue.prefixes.declaration(name)??.to_string())))
        .collect();
    for (name, _) in declarations(tokens) {
        guessed.remove(name);
    }
    guessed
}

fn selects_all(tokens: &[SparqlToken]) -> bool {
    let mut clause = tokens.iter().skip_while(|token| !token.is_keyword("SELECT")).skip(1);
    let first = clause.find(|token| !token.is_keyword("DISTINCT") && !token.is_keyword("REDUCED"));
    first.is_some_and(|token| token.text == "*")
}

/// As the query first names them. spargebra sorts them by name, which gives `?o ?p ?s`.
fn order_columns(pattern: &mut GraphPattern, tokens: &[SparqlToken]) {
    match pattern {
        GraphPattern::Project { variables, .. } => variables.sort_by_cached_key(|variable| {
            let name = Some(variable.as_str());
            tokens.iter().position(|token| token.text.strip_prefix(['?', '$']) == name)
        }),
        GraphPattern::Distinct { inner }
        | GraphPattern::Reduced { inner }
        | GraphPattern::Slice { inner, .. } => order_columns(inner, tokens),
        _ => {}
    }
}

fn refused(refusal: Refusal, tokens: &[SparqlToken]) -> Error {
    match refusal {
        Refusal::Service => Error::invalid(
            tokens.iter().find(|token| token.is_keyword("SERVICE")).map_or(0, |token| token.offset),
            "`SERVICE` is not supported: turtle12 makes no network connection",
        ),
        Refusal::TooManyPatterns => {
            Error::Refused(format!("the query has more than {MOST_PATTERNS} patterns and clauses"))
        }
        Refusal::TooDeep => Error::Refused(format!(
            "an expression chains more than {DEEPEST_EXPRESSION} operators: use `IN` or `VALUES`"
        )),
    }
}
