//! This module follows a query's `PREFIX`, `BASE` and `VERSION`, and turns its names into IRIs.

use std::sync::Arc;

use oxiri::{Iri, IriRef};

use super::kind::Kind;
use super::tree::{Node, QueryTree};
use crate::expand::{Scope, iris, unescape_iri};

/// A longer namespace or base counts as broken, since each name would copy it.
const LONGEST_NAMESPACE: usize = 4096;

impl QueryTree {
    /// The prefixes, base and version in force at `offset`.
    pub fn scope_at(&self, offset: usize) -> &Scope {
        &self.scopes[self.scopes.partition_point(|(start, _)| *start <= offset) - 1].1
    }

    pub(super) fn declared_scopes(&self) -> Vec<(usize, Scope)> {
        let mut scopes = self.scopes.clone();
        for declaration in self.root().children() {
            let mut scope = scopes[scopes.len() - 1].1.clone();
            let iri = declaration.child(Kind::Iri).and_then(|iri| resolve(iri.text(), &scope).ok());
            let iri = iri.filter(|iri| iri.len() <= LONGEST_NAMESPACE).map(Arc::<str>::from);
            match (declaration.kind(), declaration.child(Kind::Namespace).and_then(Node::prefix)) {
                (Kind::PrefixDecl, Some(name)) => {
                    scope.prefixes = scope.prefixes.with(name, iri).into()
                }
                (Kind::BaseDecl, _) => {
                    scope.base = iri.and_then(|iri| Iri::parse(iri).ok()).or(scope.base)
                }
                (Kind::VersionDecl, _) => {
                    let label = declaration.child(Kind::String);
                    scope.version =
                        label.map(|label| label.text().trim_matches(['"', '\'']).into());
                }
                _ => continue,
            }
            scopes.push((declaration.span().end, scope));
        }
        scopes
    }
}

impl<'a> Node<'a> {
    /// Of a prefixed name, without the colon.
    pub fn prefix(self) -> Option<&'a str> {
        let is_name = matches!(self.kind(), Kind::PrefixedName | Kind::Namespace);
        Some(self.text().split_once(':').filter(|_| is_name)?.0)
    }

    /// Of an IRI, a prefixed name or `a`. `None` if it is broken or the query lacks its prefix.
    pub fn iri(self) -> Option<String> {
        self.iri_in(self.tree().scope_at(self.span().start))
    }

    /// Like [`Self::iri`], with other prefixes, such as those of the data.
    pub fn iri_in(self, scope: &Scope) -> Option<String> {
        match self.kind() {
            Kind::A => Some(iris::TYPE.to_owned()),
            Kind::Iri => resolve(self.text(), scope).ok(),
            _ => {
                let prefix = self.prefix()?;
                let namespace = scope.prefixes.declaration(prefix)??;
                Some(namespace.to_string() + &self.text()[prefix.len() + 1..].replace('\\', ""))
            }
        }
    }
}

/// The IRI that `<…>` stands for, or what is wrong with it.
pub(super) fn resolve(written: &str, scope: &Scope) -> Result<String, String> {
    let inside = written.strip_prefix('<').unwrap_or(written);
    let text =
        unescape_iri(inside.strip_suffix('>').unwrap_or(inside)).map_err(|bad| bad.message)?;
    let resolved = match &scope.base {
        Some(base) => IriRef::parse(text).and_then(|text| base.resolve(&text)).map(Iri::into_inner),
        None => Iri::parse(text.into_owned()).map(Iri::into_inner),
    };
    resolved.map_err(|error| error.to_string())
}
