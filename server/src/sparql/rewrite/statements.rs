//! This part of the rewrite replaces a statement, which is a subject with its properties, by its
//! plain patterns in the mode.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::bound::always_bound;
use super::own_terms::{is_changed, is_reifies};
use super::{Outcome, REIFIER_SUBJECT, Remark, Rewriter, Target, check_length};
use crate::expand::{Mode, iris};
use crate::sparql::expansion::{Pattern, Purpose, Term, expand, is_shorthand};
use crate::sparql::variables::{name, scope_around};
use crate::sparql::{Kind, Node};
use crate::syntax::quote;

impl<'a> Rewriter<'a> {
    pub(super) fn statement(&mut self, statement: Node<'a>) -> Outcome<Option<String>> {
        let purpose = Purpose::of(statement);
        let mut patterns = expand(statement, &mut self.names);
        if !purpose.matches() {
            statement.descendants().for_each(|node| self.warn_if_stand_in_is_shown(node));
        }
        if self.is_for_sparql11() {
            statement.descendants().try_for_each(|node| self.in_sparql11(node).map(drop))?;
        }
        if purpose.matches() {
            patterns.iter().try_for_each(|pattern| self.look_up_parts(pattern, statement))?;
            self.reliance.on_any_reified |=
                (patterns.iter()).any(|Pattern { terms, .. }| is_any_reified(terms));
        }
        if !self.must_replace(statement, purpose) {
            return Ok(None);
        }
        for pattern in &mut patterns {
            self.prepare(pattern, purpose)?;
        }
        self.note_reifiers(&patterns, purpose);
        let separator = format!(" .{}", self.line_break(statement.span().start));
        let mut text = String::new();
        for pattern in &patterns {
            let is_encoded = self.is_encoded(pattern, statement, purpose)?;
            let mut rows = match is_encoded {
                true => self.encoder.encode(pattern, purpose, &mut self.names),
                false => vec![pattern.terms.clone()],
            };
            if (self.mode, self.target, purpose) == (Mode::Classic, Target::Engine, Purpose::Match)
                && is_encoded
                && pattern.reified().is_some()
            {
                rows[0][1] = Term::Added(format!("<{REIFIER_SUBJECT}>").into());
            }
            for row in rows {
                text += if text.is_empty() { "" } else { &separator };
                text += &self.spell_triple(&row, statement);
                check_length(statement.span(), text.len())?;
            }
        }
        Ok(Some(text))
    }

    /// What follows the last statement of a basic graph pattern. Anywhere earlier, it could come
    /// between two uses of a label.
    pub(super) fn after_statement(&mut self, statement: Node) -> String {
        let is_passed = |next: &Node| matches!(next.kind(), Kind::Dot | Kind::FilterPattern);
        let next = statement.later_siblings().find(|next| !is_passed(next));
        if next.is_some_and(|next| next.kind() == Kind::Triples) {
            return String::new();
        }
        let mut lines = self.waiting.remove(&group_start(statement)).unwrap_or_default();
        let mut seen = FxHashSet::default();
        lines.retain(|line| seen.insert(line.clone()));
        lines.iter().map(|line| self.line_break(statement.span().start) + line).collect()
    }

    fn must_replace(&self, statement: Node, purpose: Purpose) -> bool {
        let has_split = |node| self.variables.split_parts(node).is_some();
        let follows_mode = purpose.matches() || self.is_for_rdf12;
        statement.descendants().any(|node| {
            has_split(node)
                || follows_mode && is_changed(node, self.mode, &self.own_terms)
                || self.target == Target::Store && is_shorthand(node)
        })
    }

    fn look_up_parts(&mut self, pattern: &Pattern<'a>, statement: Node<'a>) -> Outcome<()> {
        if self.variables.looked_up.is_empty() {
            return Ok(());
        }
        let objects =
            std::iter::successors(Some(&pattern.terms[2]), |term| Some(&term.as_triple()?[2]));
        let start = Some(&pattern.terms[0]).filter(|_| path_of(pattern).is_some());
        for node in objects.last().into_iter().chain(start).filter_map(Term::node) {
            let Some(parts) = self.variables.looked_up_parts(node) else { continue };
            if Purpose::of(statement) != Purpose::Match {
                let reason = "the parts of this variable take an `OPTIONAL`, so write the template \
                     and the `WHERE` apart";
                return Err(self.refusal(node, reason));
            }
            let rows = self.encoder.part_rows(&Term::Written(node), parts);
            let rows = rows.map(|row| self.spell_triple(&row, statement));
            let line = format!("OPTIONAL {{ {} }}", rows.join(" . "));
            self.waiting.entry(group_start(statement)).or_default().push(line);
        }
        Ok(())
    }

    /// Gives `pattern` a triple term where a variable stands for one, and the mode's predicate
    /// where the encoder cannot tell that it must change.
    fn prepare(&mut self, pattern: &mut Pattern<'a>, purpose: Purpose) -> Outcome<()> {
        if self.mode == Mode::Rdf12 {
            return Ok(());
        }
        if !self.variables.split.is_empty() {
            pattern.terms = pattern.terms.each_ref().map(|term| self.with_parts(term));
        }
        if let Some(path) = path_of(pattern) {
            return self.prepare_path(pattern, path);
        }
        if !is_any_reified(&pattern.terms) {
            return Ok(());
        }
        let object = pattern.source.terms().next().unwrap_or(pattern.source);
        match self.mode {
            // The object may also be no triple term, and then the data keeps `rdf:reifies`.
            Mode::Occurrence if self.target == Target::Engine && purpose == Purpose::Match => {
                let both = format!("<{}>|<{}>", iris::OCCURRENCE_OF, iris::REIFIES);
                pattern.terms[1] = Term::Added(both.into());
            }
            Mode::Occurrence if purpose.matches() || name(object).is_some() => {
                pattern.terms[1] = Term::Rdf(iris::OCCURRENCE_OF);
            }
            Mode::Classic if purpose == Purpose::Match && is_anonymous(object) => {
                let parts = [(); 3].map(|()| self.names.numbered("_:t"));
                pattern.terms[2] = Term::Triple(Rc::new(parts));
            }
            Mode::Classic if purpose.matches() || self.variables.may_be_stand_in(object) => {
                let reason =
                    "the data has no `rdf:reifies`, so write its object as `<<( ?s ?p ?o )>>`";
                return Err(self.refusal(object, reason));
            }
            _ => {}
        }
        Ok(())
    }

    fn with_parts(&self, term: &Term<'a>) -> Term<'a> {
        match (term, term.node().and_then(|node| self.variables.split_parts(node))) {
            (_, Some(parts)) => Term::Triple(parts.clone()),
            (Term::Triple(parts), _) => {
                Term::Triple(Rc::new(parts.each_ref().map(|part| self.with_parts(part))))
            }
            _ => term.clone(),
        }
    }

    fn prepare_path(&mut self, pattern: &mut Pattern<'a>, path: Node<'a>) -> Outcome<()> {
        if pattern.source.children().nth(1).is_some() {
            let message = "a property path cannot have a reifier or an annotation".to_owned();
            return Err(Remark { span: path.span(), message });
        }
        let mut steps = path.descendants().filter(|step| step.is_leaf());
        let is_step_changed = |&step: &Node| is_changed(step, self.mode, &self.own_terms);
        if self.mode == Mode::Occurrence {
            let spell = |step: Node| match is_step_changed(&step) {
                true => self.spell(&Term::Rdf(iris::OCCURRENCE_OF), step),
                false => step.text().to_owned(),
            };
            pattern.terms[1] = Term::Added(steps.map(spell).collect::<String>().into());
        } else if let Some(step) = steps.find(is_step_changed) {
            let reason = "the data has no `rdf:reifies` for a path to follow";
            return Err(self.refusal(step, reason));
        }
        Ok(())
    }

    /// Whether the encoder is to have `pattern`. It fails where the encoding would not be exact.
    fn is_encoded(
        &mut self,
        pattern: &Pattern<'a>,
        statement: Node<'a>,
        purpose: Purpose,
    ) -> Outcome<bool> {
        if self.mode.has_triple_terms() {
            return Ok(true);
        }
        let triples: Vec<&[Term; 3]> =
            std::iter::successors(Some(&pattern.terms), |triple| Some(triple[2].as_triple()?))
                .collect();
        if triples.iter().any(|triple| triple[0].as_triple().is_some()) {
            return match (path_of(pattern), self.target) {
                (Some(path), _) => {
                    Err(self.refusal(path, "a path cannot start at a triple term: turn it round"))
                }
                (None, Target::Store) => Err(self.refusal(
                    pattern.source,
                    "a triple term is never a subject, though its blank node would be: write \
                     `<< >>` for a reifier",
                )),
                (None, Target::Engine) => Ok(false),
            };
        }
        if triples.len() == 1 {
            return Ok(true);
        }
        let has_stand_in =
            triples.len() > 2 || self.mode == Mode::Basic || pattern.reified().is_none();
        self.reliance.on_triple_terms |=
            purpose.matches() && (triples.len() > 2 || pattern.reified().is_none());
        if has_stand_in && purpose.deletes() {
            let reason = "a triple term is a blank node there, which `DELETE` cannot name and \
                 other triples may share";
            return Err(self.refusal(pattern.source, reason));
        }
        if purpose == Purpose::Delete {
            self.warn(
                pattern.source,
                "under classic reification, this deletes the subject, predicate and object \
                 one by one, also from a reifier of another triple that has only some of \
                 them"
                    .to_owned(),
            );
        }
        if purpose.matches() {
            self.check_predicate(pattern, statement, purpose)?;
        } else {
            let parts = triples[1..].iter().copied().flatten();
            self.check_are_bound(parts, pattern.source)?;
        }
        Ok(true)
    }

    /// A predicate that is not one IRI could also match the triples of the encoding.
    fn check_predicate(
        &mut self,
        pattern: &Pattern<'a>,
        statement: Node,
        purpose: Purpose,
    ) -> Outcome<()> {
        let Some(predicate) = pattern.terms[1].node() else { return Ok(()) };
        let is_open = |step: Node| matches!(step.kind(), Kind::Star | Kind::Question | Kind::Bang);
        if predicate.descendants().any(is_open) {
            let reason = "a path with `*`, `?` or `!` that ends at a triple term would also match \
                 its encoding";
            return Err(self.refusal(predicate, reason));
        }
        if predicate.kind() != Kind::Variable {
            return Ok(());
        }
        if self.mode == Mode::Classic || purpose != Purpose::Match {
            let variable = quote(predicate.text());
            let reason = format!(
                "{variable} leads to a triple term, and would match its encoding in \
                     place of `rdf:reifies`: name the property"
            );
            return Err(self.refusal(predicate, reason));
        }
        let nesting = self.spell(&Term::Rdf(iris::FORM_OBJECT), predicate);
        let filter = format!("FILTER({} != {nesting})", predicate.text());
        self.waiting.entry(group_start(statement)).or_default().push(filter);
        Ok(())
    }

    /// A template leaves out a triple with an unbound variable, but only a part of its encoding.
    fn check_are_bound<'b>(
        &mut self,
        parts: impl Iterator<Item = &'b Term<'a>>,
        source: Node<'a>,
    ) -> Outcome<()>
    where
        'a: 'b,
    {
        let Some(scope) = scope_around(source) else { return Ok(()) };
        let written = parts.filter_map(Term::node).filter(|node| node.kind() == Kind::Variable);
        let split = source.descendants().filter(|&node| self.variables.split_parts(node).is_some());
        let variables: Vec<Node> = written.chain(split).collect();
        let bound = self.bound.get_or_insert_with(|| always_bound(scope));
        let is_unsure = |node: &Node| name(*node).is_some_and(|name| !bound.contains(name));
        let Some(unsure) = variables.into_iter().find(is_unsure) else { return Ok(()) };
        let variable = quote(unsure.text());
        let reason = format!(
            "where {variable} has no value, only a part of the triple would be left out: \
                 add a `FILTER` with `BOUND` for it"
        );
        Err(self.refusal(unsure, reason))
    }

    /// Notes what the patterns ask of their reifiers.
    fn note_reifiers(&mut self, patterns: &[Pattern<'a>], purpose: Purpose) {
        if !purpose.matches() || self.mode == Mode::Rdf12 {
            return;
        }
        let (reifying, others): (Vec<&Pattern>, Vec<&Pattern>) =
            patterns.iter().partition(|pattern| pattern.reified().is_some());
        let reifiers: FxHashSet<&str> =
            reifying.iter().filter_map(|pattern| unknown_subject(pattern)).collect();
        let mut bare = reifiers.clone();
        for pattern in others {
            let Some(subject) =
                unknown_subject(pattern).filter(|subject| reifiers.contains(subject))
            else {
                continue;
            };
            match pattern.terms[1].node().filter(|node| node.kind() == Kind::Variable) {
                Some(predicate) => self.warn_of_any_property(predicate),
                None => drop(bare.remove(subject)),
            }
        }
        self.reliance.on_reifiers |= !reifying.is_empty();
        self.reliance.on_bare_reifiers |= purpose != Purpose::Match && !bare.is_empty();
    }

    fn warn_of_any_property(&mut self, predicate: Node) {
        let own = match self.mode {
            Mode::Classic => "`rdf:subject`, `rdf:predicate` and `rdf:object`",
            Mode::Occurrence => "`rdf:occurrenceOf`",
            _ => return,
        };
        if !self.own_terms.filtered.contains(&predicate.text()[1..]) {
            let (mode, variable) = (self.mode.name(), quote(predicate.text()));
            self.warn(
                predicate,
                format!(
                    "under {mode} reification, {variable} matches {own} in place of \
                 `rdf:reifies`: a `FILTER` with `!= rdf:reifies` leaves that out in every \
                 mode"
                ),
            );
        }
    }
}

fn group_start(statement: Node) -> usize {
    statement.parent().map_or(0, |group| group.span().start)
}

fn path_of<'a>(pattern: &Pattern<'a>) -> Option<Node<'a>> {
    pattern.terms[1].node().filter(|predicate| predicate.kind() == Kind::Path)
}

/// Whether the predicate is `rdf:reifies`, and the object a variable or a blank node.
fn is_any_reified([_, predicate, object]: &[Term; 3]) -> bool {
    is_unknown(object) && predicate.node().is_some_and(is_reifies)
}

fn is_unknown(term: &Term) -> bool {
    match term {
        Term::Written(node) => matches!(node.kind(), Kind::Variable | Kind::BlankLabel),
        other => matches!(other, Term::Added(_)),
    }
}

/// The spelling of a subject that is a variable or a blank node.
fn unknown_subject<'b>(pattern: &'b Pattern) -> Option<&'b str> {
    match Some(&pattern.terms[0]).filter(|subject| is_unknown(subject))? {
        Term::Added(label) => Some(label),
        other => other.variable().or(other.node().map(Node::text)),
    }
}

fn is_anonymous(node: Node) -> bool {
    node.kind() == Kind::BlankNodeList && node.child(Kind::Property).is_none()
}
