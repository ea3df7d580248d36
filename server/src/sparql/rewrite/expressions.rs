//! This part of the rewrite turns expressions on triple terms into expressions on their parts. Each
//! is an error in just the solutions where the author's is one, since filters depend on that.

use super::own_terms::is_reifies;
use super::triple_values::{
    TripleFunction, built_from, equation, operands, same_term_arguments, terms_of_logic,
    unbracketed,
};
use super::{Outcome, Rewriter, Target};
use crate::expand::{Mode, iris};
use crate::sparql::expansion::{Term, part_predicates};
use crate::sparql::{Kind, Node};
use crate::syntax::quote;

/// SPARQL has no word for an error.
const ERROR: &str = "(1/0)";

/// A value that may be a triple term, as expressions.
pub struct Triple {
    /// Each is an error unless the value is a triple term.
    pub parts: [String; 3],
    /// For `isTRIPLE`.
    test: String,
    /// Whether the value is a triple term if there is one at all.
    is_certain: bool,
}

impl<'a> Rewriter<'a> {
    pub(super) fn call(&mut self, call: Node<'a>) -> Outcome<Option<String>> {
        let text = match (TripleFunction::called_by(call), operands(call).next()) {
            (Some(TripleFunction::Build), _) => return self.triple_value(call),
            (Some(_), Some(value)) if self.is_left_to_engine(value) => return Ok(None),
            (Some(TripleFunction::Test), Some(value)) => self.triple(value)?.test,
            (Some(TripleFunction::Part(at)), Some(value)) => self.triple(value)?.parts[at].clone(),
            _ => match same_term_arguments(call).filter(|&sides| self.compares_parts(sides)) {
                Some(sides) => {
                    self.comparison(sides, |left, right| format!("sameTerm({left}, {right})"))?
                }
                None => return self.in_sparql11(call),
            },
        };
        let needs_brackets = call.parent().is_some_and(|outer| {
            use Kind::*;
            matches!(outer.kind(), FilterPattern | HavingClause | OrderClause | GroupClause)
        });
        Ok(Some(if needs_brackets { format!("({text})") } else { text }))
    }

    /// Of a triple term that is built where its parts are of no use.
    pub(super) fn triple_value(&self, node: Node) -> Outcome<Option<String>> {
        let reason = "SPARQL 1.1 has no triple term as a value: `BIND` it to a variable, and use \
             its `SUBJECT`, `PREDICATE` and `OBJECT`";
        if self.target == Target::Store { Err(self.refusal(node, reason)) } else { Ok(None) }
    }

    /// The text of a [`Kind::Expression`].
    pub(super) fn operations(&mut self, expression: Node<'a>) -> Outcome<String> {
        let mut joined = self.joined(expression.span());
        for row in terms_of_logic(expression) {
            let span = row[0].span().cover(row[row.len() - 1].span());
            if let Some(text) = self.replace(span, |this| this.row(&row))? {
                joined.push(span, &text)?;
                continue;
            }
            // In SPARQL 1.1, no other sign can follow a `!` without brackets.
            let (mut open, mut is_after_not_in) = (0, false);
            for (at, &child) in row.iter().enumerate() {
                is_after_not_in |= child.kind() == Kind::Not;
                let mut text =
                    match is_after_not_in && self.is_for_rdf12 && self.is_changed_value(child) {
                        true => self.own_predicates(child),
                        false => self.text(child)?,
                    };
                if !child.kind().is_mark() {
                    text += &")".repeat(std::mem::take(&mut open));
                } else if child.kind() == Kind::Bang
                    && row[at + 1].kind().is_mark()
                    && self.is_for_sparql11()
                {
                    text.push('(');
                    open += 1;
                }
                joined.push(child.span(), &text)?;
            }
        }
        Ok(joined.finish())
    }

    /// Of `rdf:reifies` in an expression or in `VALUES`, where it is compared with a predicate.
    pub(super) fn reifies_as_value(&mut self, node: Node<'a>) -> Outcome<Option<String>> {
        if !self.is_changed_value(node) {
            return Ok(None);
        }
        match self.mode {
            Mode::Occurrence if self.is_for_rdf12 => {
                Ok(Some(self.spell(&Term::Rdf(iris::OCCURRENCE_OF), node)))
            }
            _ => Err(self.refusal(node, "the data has no `rdf:reifies` for this to be equal to")),
        }
    }

    fn is_changed_value(&self, node: Node) -> bool {
        let is_compared = |parent: Node| {
            use Kind::*;
            matches!(parent.kind(), Expression | ValuesBlock | ValuesRow | BindPattern)
                || same_term_arguments(parent).is_some()
        };
        matches!(self.mode, Mode::Classic | Mode::Occurrence)
            && is_reifies(node)
            && node.parent().is_some_and(is_compared)
            && !self.own_terms.are_in(self.tree.root())
    }

    /// A list of what the data has in place of `rdf:reifies`.
    fn own_predicates(&self, at: Node) -> String {
        let spell = |iri| self.spell(&Term::Rdf(iri), at);
        match self.mode {
            Mode::Occurrence => spell(iris::OCCURRENCE_OF),
            mode => part_predicates(mode).map(spell).join(", "),
        }
    }

    /// Of operands and operators between `||` and `&&`.
    fn row(&mut self, row: &[Node<'a>]) -> Outcome<Option<String>> {
        if self.mode.has_triple_terms() {
            return Ok(None);
        }
        let Some((sides, operator)) = equation(row) else {
            let is_comparison = |node: &Node| {
                node.kind() == Kind::In
                    || (Kind::Equal..=Kind::GreaterOrEqual).contains(&node.kind())
            };
            let triple = row.iter().find(|&&node| self.variables.may_be_triple(node));
            let has_stand_in = row.iter().any(|&node| self.variables.may_be_stand_in(node));
            return match triple.filter(|_| has_stand_in && row.iter().any(is_comparison)) {
                Some(&triple) => Err(self.refusal(
                    triple,
                    "only `=`, `!=` and `sameTerm` can compare a triple term with the blank \
                     nodes that stand for them",
                )),
                None => Ok(None),
            };
        };
        if let Some(at) = sides.iter().position(|&side| self.is_changed_value(side))
            && operator == Kind::NotEqual
            && self.is_for_rdf12
        {
            let other = self.text(sides[1 - at])?;
            return Ok(Some(format!("{other} NOT IN ({})", self.own_predicates(sides[at]))));
        }
        if !self.compares_parts(sides) {
            return Ok(None);
        }
        let is_equal = self.comparison(sides, |left, right| format!("{left} = {right}"))?;
        Ok(Some(if operator == Kind::Equal { is_equal } else { format!("!{is_equal}") }))
    }

    fn compares_parts(&self, sides: [Node; 2]) -> bool {
        sides.iter().any(|&side| self.variables.may_be_triple(side))
            && !sides.iter().all(|&side| self.is_left_to_engine(side))
    }

    /// `objects` compares the two objects, which alone can be literals.
    fn comparison(
        &mut self,
        sides: [Node<'a>; 2],
        objects: fn(&str, &str) -> String,
    ) -> Outcome<String> {
        let [left, right] = [self.triple(sides[0])?, self.triple(sides[1])?];
        if !left.is_certain && !right.is_certain {
            let reason = "either side may be a triple term or another kind of term: match the \
                 triple term with `<<( ?s ?p ?o )>>` in a pattern";
            return Err(self.refusal(sides[0], reason));
        }
        let same = |at: usize| format!("sameTerm({}, {})", left.parts[at], right.parts[at]);
        let all =
            format!("({} && {} && {})", same(0), same(1), objects(&left.parts[2], &right.parts[2]));
        Ok(match left.is_certain && right.is_certain {
            true => all,
            // Unlike `&&`, a comparison of the two tests keeps an error in either.
            false => format!("IF({} = {}, {all}, false)", left.test, right.test),
        })
    }

    /// Whether the engine gets a real triple term for `value`, if it is one at all.
    fn is_left_to_engine(&self, value: Node) -> bool {
        self.target == Target::Engine
            && !self.variables.may_be_stand_in(value)
            && self.variables.split_parts(unbracketed(value)).is_none()
    }

    pub(super) fn triple(&mut self, value: Node<'a>) -> Outcome<Triple> {
        let value = unbracketed(value);
        if let Some(parts) = built_from(value) {
            return self.built(parts);
        }
        let spell = |parts: &[Term; 3]| parts.each_ref().map(|part| self.spell(part, value));
        if let Some(parts) = self.variables.split_parts(value).map(|parts| spell(parts)) {
            return Ok(Triple { test: has_value(&parts[0]), parts, is_certain: true });
        }
        if let Some(parts) = self.variables.looked_up_parts(value).map(|parts| spell(parts)) {
            let test = format!("IF({}, BOUND({}), false)", has_value(value.text()), parts[0]);
            return Ok(Triple { parts, test, is_certain: false });
        }
        if self.variables.may_be_stand_in(value) {
            let why = match self.mode {
                Mode::Classic => "which looks just like a reifier",
                _ => "and an expression cannot look up its parts",
            };
            let value_text = quote(value.text());
            let reason = format!(
                "if {value_text} is a triple term, the data has a blank node for it, \
                     {why}: match it with `<<( ?s ?p ?o )>>` in a pattern"
            );
            return Err(self.refusal(value, reason));
        }
        let text = self.text(value)?;
        let (parts, test) = match self.variables.may_be_triple(value) {
            true => (
                ["SUBJECT", "PREDICATE", "OBJECT"].map(|part| format!("{part}({text})")),
                format!("isTRIPLE({text})"),
            ),
            false => ([ERROR; 3].map(str::to_owned), format!("(!{})", has_value(&text))),
        };
        Ok(Triple { parts, test, is_certain: false })
    }

    fn built(&mut self, parts: [Node<'a>; 3]) -> Outcome<Triple> {
        if let Some(&inner) = parts.iter().find(|&&part| self.variables.may_be_triple(part)) {
            let reason = "a triple term in another is a blank node of the data, which only a \
                 pattern can find";
            return Err(self.refusal(inner, reason));
        }
        let mut texts = [String::new(), String::new(), String::new()];
        let mut checks = Vec::new();
        for (at, part) in parts.into_iter().enumerate() {
            let text = match part.kind() {
                Kind::A => self.spell(&Term::Written(part), part),
                Kind::Expression => format!("({})", self.text(part)?),
                _ => self.text(part)?,
            };
            match at {
                _ if part.kind().is_iri() || part.kind() == Kind::A => {}
                0 => checks.push(format!("(isIRI({text}) || isBLANK({text}))")),
                1 => checks.push(format!("isIRI({text})")),
                _ => checks.extend((part.kind() != Kind::Literal).then(|| has_value(&text))),
            }
            texts[at] = text;
        }
        let checked = |text: &str| match checks.is_empty() {
            true => text.to_owned(),
            false => format!("IF({}, {text}, {ERROR})", checks.join(" && ")),
        };
        Ok(Triple {
            parts: texts.map(|text| checked(&text)),
            test: checked("true"),
            is_certain: true,
        })
    }
}

/// True, or an error if `value` is one.
fn has_value(value: &str) -> String {
    format!("sameTerm({value}, {value})")
}
