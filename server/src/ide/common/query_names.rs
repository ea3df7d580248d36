//! Navigation and rename learn here what the names in a query stand for, and where they are
//! written. A prefix that a query does not declare means what it would if the query were run.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashSet;

use super::occurrences::{Occurrence, Usage};
use super::resolve::resolve;
use crate::expand::{Prefixes, Scope, Term};
use crate::query::Prologue;
use crate::sparql::{Kind, Node, QueryTree, variables, visibility};
use crate::syntax::Span;
use crate::workspace::{Context, File, Origin, StringMap, embedded_trees, has_queries};

pub struct QueryNames<'a> {
    context: &'a Context,
    supplied: OnceLock<Prefixes>,
}

impl<'a> QueryNames<'a> {
    pub fn new(context: &'a Context) -> Self {
        Self { context, supplied: OnceLock::new() }
    }

    /// `None` unless `node` is a name that can be resolved. The IRI of a directive is no name.
    pub fn term(&self, node: Node) -> Option<Term> {
        let kind = node.written_kind();
        if !(kind.is_iri() || kind == Kind::A) || is_in_directive(node) {
            return None;
        }
        let resolved = node.iri().map(|iri| Term::iri(&iri));
        resolved.or_else(|| resolve(node.text(), &self.scope_for(node)))
    }

    /// The scope at `node`, with its prefix even if only the workspace supplies that.
    pub fn scope_for(&self, node: Node) -> Scope {
        let mut scope = node.tree().scope_at(node.span().start).clone();
        if let Some(prefix) = undeclared_prefix(node)
            && let Some(namespace) = self.supplied().declaration(prefix)
        {
            scope.prefixes = Arc::new(scope.prefixes.with(prefix, namespace.cloned()));
        }
        scope
    }

    /// The nodes of `tree` that spell `name`, in order.
    pub fn uses<'t>(&self, tree: &'t QueryTree, name: &Term) -> Vec<Node<'t>> {
        tree.root().descendants().filter(|&node| self.term(node).as_ref() == Some(name)).collect()
    }

    /// Of the name, variable, label or prefix at `node`, in its own query.
    pub fn occurrences(&self, node: Node) -> Vec<Occurrence> {
        let Some(name) = self.term(node) else {
            return Local::of(node).map_or(Vec::new(), Local::occurrences);
        };
        let uses = self.uses(node.tree(), &name).into_iter();
        uses.map(|node| Occurrence { span: node.span(), usage: Usage::Other }).collect()
    }

    /// The namespaces that the data files give `prefix`, with repeats.
    pub fn namespaces_in_data(&self, prefix: &str) -> impl Iterator<Item = &'a str> {
        data_scopes(self.context)
            .filter_map(move |scope| Some(&**scope.prefixes.declaration(prefix)??))
    }

    fn supplied(&self) -> &Prefixes {
        self.supplied.get_or_init(|| {
            Prologue::from_scopes(data_scopes(self.context), &self.context.settings.prefixes)
                .prefixes
        })
    }
}

/// The user's own queries, with their trees.
pub fn queries(context: &Context) -> impl Iterator<Item = (&Arc<File>, &QueryTree)> {
    let own = context.files().filter(|file| file.origin == Origin::Workspace);
    own.filter_map(|file| Some((file, file.document.query()?)))
}

/// Whether a closed `.ru` file may be something else, such as Ruby, where `:name` is a symbol.
pub fn may_be_other_text(file: &File, tree: &QueryTree) -> bool {
    let first = tree.root().descendants().find(|node| node.is_leaf());
    let starts_well = first.is_some_and(|token| token.kind().is_keyword() && !token.is_assumed());
    let path = file.url.path();
    file.version.is_none()
        && path.ends_with(".ru")
        && (!starts_well || path.ends_with("/config.ru"))
}

/// The queries in the strings of the user's shapes that may have the name `iri`.
pub fn embedded_queries<'a>(
    context: &'a Context,
    iri: &'a str,
) -> impl Iterator<Item = (&'a Arc<File>, StringMap, QueryTree)> {
    // Prefixes and escapes leave the last letters of a name as they are.
    let ending = &iri[iri.trim_end_matches(char::is_alphanumeric).len()..];
    let own = context
        .files()
        .filter(|file| file.origin == Origin::Workspace && has_queries(&file.document));
    own.flat_map(move |file| {
        let found = embedded_trees(&Context { file: file.clone(), ..context.clone() }, ending);
        found.into_iter().map(move |(string, tree)| (file, string, tree))
    })
}

fn data_scopes(context: &Context) -> impl Iterator<Item = &Scope> {
    let own = context.workspace.values().filter(|file| file.origin == Origin::Workspace);
    own.filter(|file| file.document.query().is_none()).map(|file| file.document.last_scope())
}

/// What means something only inside its query.
#[derive(Clone, Copy)]
pub enum Local<'a> {
    Variable(Node<'a>),
    BlankLabel(Node<'a>),
    /// That of a prefixed name or of a directive.
    Prefix(Node<'a>),
}

impl<'a> Local<'a> {
    /// A prefix is meant only in its directive.
    pub fn of(node: Node<'a>) -> Option<Self> {
        match node.written_kind() {
            Kind::Variable => Some(Self::Variable(node)),
            Kind::BlankLabel => Some(Self::BlankLabel(node)),
            Kind::Namespace if is_in_directive(node) => Some(Self::Prefix(node)),
            _ => None,
        }
    }

    /// In order.
    pub fn nodes(self) -> Vec<Node<'a>> {
        match self {
            Self::Variable(variable) => visibility::uses_of(variable).1,
            Self::BlankLabel(label) => {
                let all = label.tree().root().descendants();
                all.filter(|other| other.is_leaf() && other.text() == label.text()).collect()
            }
            Self::Prefix(name) => {
                let (prefix, own) = (prefix_of(name), declaration_for(name));
                let all = name.tree().root().descendants();
                let from_own = all.skip_while(|&other| own.is_some_and(|own| other != own));
                (from_own.filter(|&other| prefix_of(other) == prefix))
                    .take_while(|&other| Some(other) == own || !is_in_directive(other))
                    .collect()
            }
        }
    }

    /// Where a variable first gets a value, a label is first written, or a prefix is declared.
    pub fn definition(self) -> Option<Node<'a>> {
        match self {
            Self::Variable(_) => {
                let (uses, mut seen) = (self.nodes(), FxHashSet::default());
                let scopes = uses.iter().copied().filter_map(variables::scope_around);
                let bound = scopes.filter(|scope| seen.insert(scope.span().start));
                let bound: FxHashSet<usize> =
                    bound.flat_map(variables::bound_by).map(|node| node.span().start).collect();
                // A subquery only hands on what it lists, so the value comes from further in.
                let binds = |&node: &Node| match node.parent() {
                    Some(list) if list.kind() == Kind::SelectClause => false,
                    _ => bound.contains(&node.span().start) || follows_as(node),
                };
                uses.iter().copied().find(binds)
            }
            Self::BlankLabel(_) => self.nodes().first().copied(),
            Self::Prefix(name) => declaration_for(name),
        }
    }

    fn occurrences(self) -> Vec<Occurrence> {
        let definition = self.definition();
        let occurrence = |node: Node| Occurrence {
            span: match self {
                Self::Prefix(_) => prefix_span(node),
                _ => node.span(),
            },
            usage: if Some(node) == definition { Usage::Naming } else { Usage::Other },
        };
        self.nodes().into_iter().map(occurrence).collect()
    }
}

/// Whether `variable` names the value of an expression.
pub fn follows_as(variable: Node) -> bool {
    use Kind::{Alias, BindPattern, GroupKey};
    let owner =
        variable.parent().filter(|owner| matches!(owner.kind(), Alias | BindPattern | GroupKey));
    owner.and_then(variables::target) == Some(variable)
}

pub fn is_in_directive(node: Node) -> bool {
    node.kind() != Kind::Skipped
        && node
            .parent()
            .is_some_and(|unit| matches!(unit.kind(), Kind::PrefixDecl | Kind::BaseDecl))
}

/// Without the colon. Unlike [`Node::prefix`], it also reads a name that a repair left out.
pub fn prefix_of(node: Node<'_>) -> Option<&str> {
    let is_name = matches!(node.written_kind(), Kind::PrefixedName | Kind::Namespace);
    is_name.then(|| Some(node.text().split_once(':')?.0))?
}

/// With the colon.
pub fn prefix_span(name: Node) -> Span {
    Span::new(0, prefix_of(name).map_or(0, |prefix| prefix.len() + 1)).shifted(name.span().start)
}

pub fn undeclared_prefix(name: Node<'_>) -> Option<&str> {
    let is_undeclared = |prefix: &&str| {
        name.tree().scope_at(name.span().start).prefixes.declaration(prefix).is_none()
    };
    prefix_of(name).filter(|_| !is_in_directive(name)).filter(is_undeclared)
}

/// The name in the directive that is in force for the prefix of `name`.
fn declaration_for(name: Node<'_>) -> Option<Node<'_>> {
    let (prefix, directives) = (prefix_of(name)?, name.tree().root().children_of(Kind::PrefixDecl));
    (directives.filter_map(|directive| directive.child(Kind::Namespace)))
        .filter(|other| other.prefix() == Some(prefix) && other.span().start <= name.span().start)
        .last()
}
