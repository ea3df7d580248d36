//! This part of the rewrite puts the parts of a triple term's variable wherever a clause names it:
//! `SELECT`, `GROUP BY`, `BIND` and `VALUES`.

use rustc_hash::FxHashSet;

use super::triple_values::{function_name, operands, table, unbracketed};
use super::triple_variables::Parts;
use super::{Outcome, Rewriter, Target, check_length};
use crate::expand::Mode;
use crate::sparql::expansion::Term;
use crate::sparql::variables::{bound_by, name, scope_around, target};
use crate::sparql::{Kind, Node};
use crate::syntax::quote;

impl<'a> Rewriter<'a> {
    /// Of a variable that is not in a statement.
    pub(super) fn variable(&mut self, node: Node<'a>) -> Outcome<Option<String>> {
        let Some(parent) = node.parent() else { return Ok(None) };
        if parent.kind() == Kind::GroupClause || is_in_subquery_head(parent) {
            return Ok(self.with_its_parts(node));
        }
        if parent.kind() == Kind::SelectClause {
            return self.selected(node, node);
        }
        let Some(parts) = self.variables.split_parts(node) else { return Ok(None) };
        // The parts are bound together, so one of them tells whether the variable is.
        let counts = parent.child(Kind::Distinct).is_none();
        match function_name(parent).as_deref() {
            Some("BOUND" | "COUNT") if counts => Ok(Some(self.spell(&parts[0], node))),
            _ if parent.kind() == Kind::DescribeQuery => {
                Err(self.refusal(node, "a triple term cannot be described"))
            }
            _ => self.rebuilt(node, parts, node).map(Some),
        }
    }

    /// A `*` would also give the variables that the rewrite adds.
    pub(super) fn star(&mut self, star: Node<'a>) -> Outcome<Option<String>> {
        let is_head = |outer: &Node| {
            matches!(outer.kind(), Kind::SelectClause | Kind::DescribeQuery)
                && !is_in_subquery_head(*outer)
        };
        let Some(query) = star.parent().filter(is_head).and_then(scope_around) else {
            return Ok(None);
        };
        let (mut seen, mut variables) = (FxHashSet::default(), bound_by(query));
        variables.retain(|&variable| seen.insert(name(variable)));
        let (mut list, mut has_parts) = (Vec::new(), false);
        for variable in variables {
            has_parts |= self.with_its_parts(variable).is_some();
            if query.kind() == Kind::DescribeQuery && self.variables.split_parts(variable).is_some()
            {
                return Err(self.refusal(star, "a triple term cannot be described"));
            }
            list.push(self.selected(variable, star)?.unwrap_or(variable.text().to_owned()));
        }
        Ok(has_parts.then(|| list.join(" ")))
    }

    pub(super) fn group_key(&self, key: Node) -> Option<String> {
        self.with_its_parts(unbracketed(operands(key).next().filter(|_| target(key).is_none())?))
    }

    pub(super) fn bind(&mut self, bind: Node<'a>) -> Outcome<Option<String>> {
        let parts = target(bind).and_then(|variable| self.variables.split_parts(variable)).cloned();
        let (Some(parts), Some(value)) = (parts, operands(bind).next()) else { return Ok(None) };
        let values = self.triple(value)?.parts;
        let lines =
            [0, 1, 2].map(|at| format!("BIND({} AS {})", values[at], self.spell(&parts[at], bind)));
        Ok(Some(lines.join(&self.line_break(bind.span().start))))
    }

    pub(super) fn values(&mut self, values: Node<'a>) -> Outcome<Option<String>> {
        let (variables, rows) = table(values);
        let is_split = |&variable: &Node| self.variables.split_parts(variable).is_some();
        let split: Vec<bool> = variables.iter().map(is_split).collect();
        if !split.contains(&true) {
            return Ok(None);
        }
        let head = variables.iter().zip(&split).map(|(&variable, &is_split)| {
            self.with_its_parts(variable).filter(|_| is_split).unwrap_or(variable.text().to_owned())
        });
        let mut text = format!("VALUES ({}) {{", head.collect::<Vec<_>>().join(" "));
        let line_break = self.line_break(values.span().start);
        for row in rows {
            let mut cells = Vec::new();
            for (cell, is_split) in row.into_iter().zip(&split) {
                cells.push(match (is_split, cell.kind()) {
                    (true, Kind::Undef) => "UNDEF UNDEF UNDEF".to_owned(),
                    (true, _) => self.triple(cell)?.parts.join(" "),
                    (false, _) => self.text(cell)?,
                });
            }
            text += &format!("{line_break}    ({})", cells.join(" "));
            check_length(values.span(), text.len())?;
        }
        Ok(Some(text + &line_break + "}"))
    }

    /// The variables that carry `variable` through a projection or a grouping, if it has parts.
    fn with_its_parts(&self, variable: Node) -> Option<String> {
        let list =
            |parts: &Parts| parts.each_ref().map(|part| self.spell(part, variable)).join(" ");
        match self.variables.looked_up_parts(variable) {
            Some(parts) => Some(format!("{} {}", variable.text(), list(parts))),
            None => self.variables.split_parts(variable).map(list),
        }
    }

    /// Of a variable that `place` puts among the query's results.
    fn selected(&mut self, variable: Node<'a>, place: Node<'a>) -> Outcome<Option<String>> {
        self.warn_if_stand_in_is_shown(variable);
        let Some(parts) = self.variables.split_parts(variable) else { return Ok(None) };
        Ok(Some(format!("({} AS {})", self.rebuilt(variable, parts, place)?, variable.text())))
    }

    fn rebuilt(&self, variable: Node, parts: &[Term; 3], place: Node) -> Outcome<String> {
        if self.target == Target::Store {
            let variable = quote(variable.text());
            let reason = format!(
                "{variable} holds a triple term, which SPARQL 1.1 has no value for: use \
                     its `SUBJECT`, `PREDICATE` and `OBJECT`"
            );
            return Err(self.refusal(place, reason));
        }
        Ok(format!("TRIPLE({})", parts.each_ref().map(|part| self.spell(part, place)).join(", ")))
    }

    /// A query that names the mode's terms expects the blank node.
    pub(super) fn warn_if_stand_in_is_shown(&mut self, node: Node) {
        let is_reified = name(node).is_some_and(|name| self.variables.reified.contains(name));
        if is_reified
            && self.mode == Mode::Basic
            && self.variables.split_parts(node).is_none()
            && !self.own_terms.are_in(self.tree.root())
        {
            let variable = quote(node.text());
            self.warn(
                node,
                format!(
                    "under basic reification, {variable} is the blank node that stands for the \
                 triple term: use its `SUBJECT`, `PREDICATE` and `OBJECT`"
                ),
            );
        }
    }
}

fn is_in_subquery_head(clause: Node) -> bool {
    clause.kind() == Kind::SelectClause
        && clause.parent().is_some_and(|query| query.kind() == Kind::SubSelect)
}
