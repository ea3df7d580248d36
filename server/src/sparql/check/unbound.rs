//! This check finds a variable whose value is used though nothing gives it one. A store takes such
//! a query, and answers with an empty column or no rows.

use rustc_hash::FxHashSet;

use crate::sparql::kind::Kind;
use crate::sparql::tree::{Node, QueryTree};
use crate::sparql::variables::{bound_by, is_scope, name, scope_around, target};
use crate::syntax::{Code, Diagnostic, Fix, TextEdit, quote};
use crate::vocabulary::{LONGEST_NAME, numbers};

/// More are not looked for, since each is compared with every name in scope.
const MOST: usize = 100;

/// `given` has the names that get their values from outside the query.
pub fn unbound_variables<'a>(tree: &'a QueryTree, given: &[&'a str]) -> Vec<Diagnostic> {
    let mut search = Search { given, frames: Vec::new(), found: Vec::new() };
    if tree.is_well_formed() {
        search.walk(tree.root(), 0);
    }
    search.found
}

struct Search<'a, 'given> {
    given: &'given [&'a str],
    /// What each scope, `EXISTS` and `MINUS` around the node binds.
    frames: Vec<FxHashSet<&'a str>>,
    found: Vec<Diagnostic>,
}

impl<'a> Search<'a, '_> {
    /// The frames from `first` on can be seen from `node`.
    fn walk(&mut self, node: Node<'a>, mut first: usize) {
        let count = self.frames.len();
        match node.kind() {
            Kind::Variable => return self.check(node, first),
            Kind::Triples if node.parent().is_some_and(|owner| owner.kind() == Kind::Group) => {
                return;
            }
            // What a service is told, or makes up, is its own affair.
            Kind::ValuesBlock | Kind::ServicePattern => return,
            Kind::ExistsTest | Kind::MinusPattern => {
                self.frames.push(node.children().flat_map(bound_by).filter_map(name).collect())
            }
            _ if is_scope(node) => {
                let sees_outside = node
                    .ancestors()
                    .any(|outer| matches!(outer.kind(), Kind::ExistsTest | Kind::LateralPattern));
                first = if sees_outside { first } else { count };
                let named = node.children().filter(|clause| {
                    matches!(clause.kind(), Kind::SelectClause | Kind::GroupClause)
                });
                let aliases = named.flat_map(Node::children).filter_map(target);
                self.frames
                    .push(bound_by(node).into_iter().chain(aliases).filter_map(name).collect());
            }
            _ => {}
        }
        node.children().for_each(|child| self.walk(child, first));
        self.frames.truncate(count);
    }

    fn check(&mut self, variable: Node<'a>, first: usize) {
        let (own, frames) = (&variable.text()[1..], &self.frames[first..]);
        if self.found.len() == MOST
            || frames.iter().any(|frame| frame.contains(own))
            || self.given.contains(&own)
        {
            return;
        }
        let Some(scope) = scope_around(variable) else { return };
        let is_in_data = variable.template_role().is_some() && scope.child(Kind::Data).is_some();
        // Wikidata's label service binds `?itemLabel` for each `?item`.
        let is_label = ["Label", "Description"].iter().any(|ending| own.ends_with(ending));
        if is_in_data || is_label && scope.descendants().any(|node| node.kind() == Kind::Service) {
            return;
        }
        let near = nearest(own, frames.iter().flatten().chain(self.given).copied());
        let near = near.map(|name| format!("{}{name}", &variable.text()[..1]));
        let is_bound_inside = |node: Node| {
            name(node) == Some(own)
                && node.ancestors().any(|outer| outer.kind() == Kind::Triples)
                && node.template_role().is_none()
        };
        let reason = match &near {
            _ if scope.descendants().any(is_bound_inside) => {
                " here, only inside a subquery, `MINUS` or `EXISTS`".to_owned()
            }
            Some(near) => format!("; did you mean {}?", quote(near)),
            None => String::new(),
        };
        let message = format!("{} is never bound{reason}", quote(variable.text()));
        let fix = near.map(|near| {
            Fix::sure(format!("Write {}", quote(&near)), [TextEdit::new(variable.span(), near)])
                .assuming("that variable is meant")
        });
        self.found
            .push(Diagnostic::new(Code::UnboundVariable, variable.span(), message).with_fixes(fix));
    }
}

/// The name that is fewest edits from `written`, if it is near enough. The rule is looser than that
/// for terms, since a query has few variables and `written` is known to be wrong.
fn nearest<'a>(written: &str, names: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let most_edits = match written.chars().count() {
        0..=2 => 0,
        3..=5 => 1,
        6..=LONGEST_NAME => 2,
        _ => return None,
    };
    let lower = written.to_lowercase();
    // `?item1` and `?item2` are two things.
    let may_be_near = |name: &&str| {
        name.len().abs_diff(written.len()) <= 2 * most_edits && numbers(name).eq(numbers(written))
    };
    let edits = names
        .filter(may_be_near)
        .map(|name| (strsim::osa_distance(&name.to_lowercase(), &lower), name));
    edits.min().filter(|&(edits, _)| edits <= most_edits).map(|(_, name)| name)
}
