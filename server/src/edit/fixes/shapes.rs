//! These quick fixes mend violations of shapes. They write a value only if the shape names it, and
//! otherwise an empty one for the author to fill in.

use super::insertion::{add_annotation, add_property};
use crate::document::ParsedSegment;
use crate::edit::Spelling;
use crate::expand::{Literal, Term, iris, local_name};
use crate::shacl::{Applied, Defect, DefectKind, Guide};
use crate::syntax::{Fix, Node, Span, Sureness, TextEdit, printable};
use crate::workspace::Context;

/// A longer list of allowed values is left to completion.
const MOST_CHOICES: usize = 6;
const MOST_NEAR_VALUES: usize = 3;
/// The distance between two texts takes time by the product of their lengths.
const LONGEST_COMPARED: usize = 200;

/// For a violation that is shown at `shown`. There are none if its reason is in another file.
pub fn shape_fixes(context: &Context, defect: &Defect, shown: Span) -> Vec<Fix> {
    let is_here = defect.place.file.url == context.file.url;
    let span = match &defect.kind {
        // Under `sh:node`, the reason's place is just some mention of the value.
        DefectKind::Unlisted(value) if spells(context, shown, value) => shown,
        _ if is_here => defect.place.span,
        _ => return Vec::new(),
    };
    let document = context.document();
    let parsed = document.parsed(document.segment_at(span.start));
    let spelling = Spelling::at(context, span.start);
    let mender =
        Mender { context, defect, guide: Guide(&defect.shapes), parsed: &parsed, span, spelling };
    let own = Applied::certain(defect.shape);
    match &defect.kind {
        DefectKind::Lacks(value) => {
            Vec::from_iter(mender.add(&Filling::Listed(value), Sureness::Sure))
        }
        DefectKind::TooFewValues => mender.add_one_of(mender.guide.for_each_value(&[own])),
        DefectKind::TooFewQualified => {
            let qualified = mender.guide.nested(own, &["qualifiedMinCount"]);
            let mut shapes = mender.guide.spread(qualified);
            shapes.retain(|inner| defect.shapes[inner.shape].path.is_none());
            mender.add_one_of([shapes, mender.guide.for_each_value(&[own])].concat())
        }
        DefectKind::Unlisted(value) if spells(context, span, value) => mender.replace(value),
        DefectKind::Unlisted(_) => Vec::new(),
        DefectKind::NoReifier => Vec::from_iter(mender.annotate()),
    }
}

struct Mender<'a> {
    context: &'a Context,
    defect: &'a Defect,
    guide: Guide<'a>,
    parsed: &'a ParsedSegment,
    span: Span,
    spelling: Spelling<'a>,
}

/// The object of a new triple.
enum Filling<'a> {
    Listed(&'a Term),
    EmptyLiteral(Term),
    EmptyNode,
}

impl<'a> Mender<'a> {
    fn add_one_of(&self, shapes: Vec<Applied>) -> Vec<Fix> {
        let mut listed =
            Vec::from_iter(self.guide.listed_values(&shapes).into_iter().map(|own| own.0));
        let is_closed = self.guide.lists_all_values(&shapes);
        let sureness =
            if is_closed && listed.len() == 1 { Sureness::Sure } else { Sureness::Guess };
        listed.retain(|value| !self.is_present(value));
        let is_covered = is_closed && (1..=MOST_CHOICES).contains(&listed.len());
        if listed.len() > MOST_CHOICES {
            listed.clear();
        }
        let defaults = self.guide.notes(self.defect.shape, "defaultValue");
        listed.retain(|value| !defaults.contains(value));
        let defaults = defaults.into_iter().filter(|value| !self.is_present(value));
        let fillings = defaults.chain(listed).map(Filling::Listed);
        let fillings = fillings.chain((!is_covered).then(|| self.empty_value(&shapes)));
        fillings.filter_map(|filling| self.add(&filling, sureness)).collect()
    }

    fn add(&self, filling: &Filling, sureness: Sureness) -> Option<Fix> {
        let mut edits = Vec::new();
        let predicate =
            self.spell_predicate(self.guide.predicate(self.defect.shape)?, &mut edits)?;
        let value = self.spell_filling(filling, &mut edits)?;
        let focus = self.defect.focus.as_ref();
        edits.push(add_property(
            self.context,
            self.parsed,
            self.span,
            focus,
            [&predicate, &value],
        )?);
        Some(match filling {
            Filling::Listed(_) => fix(&format!("Add `{predicate} {value}`"), edits, sureness),
            _ => {
                fix(&format!("Add `{predicate}`, with a value to fill in"), edits, Sureness::Guess)
            }
        })
    }

    /// Gives the triple a reifier, with the properties that its shapes require.
    fn annotate(&self) -> Option<Fix> {
        let (guide, mut edits) = (self.guide, Vec::new());
        let mut required = guide.of_reifiers(&[Applied::certain(self.defect.shape)]);
        required.retain(|&own| guide.is_required(own));
        guide.sort(&mut required);
        let (mut predicates, mut properties) = (Vec::new(), Vec::new());
        for predicate in required.iter().filter_map(|own| guide.predicate(own.shape)) {
            if !predicates.contains(&predicate) {
                predicates.push(predicate);
                let shapes = guide.for_each_value(&guide.about(&required, predicate));
                let predicate = self.spell_predicate(predicate, &mut edits)?;
                let value = self.spell_filling(&self.empty_value(&shapes), &mut edits)?;
                properties.push(format!("{predicate} {value}"));
            }
        }
        edits.push(add_annotation(self.context, self.parsed, self.span, &properties)?);
        let title = match properties.is_empty() {
            true => "Add a reifier",
            false => "Add an annotation, with values to fill in",
        };
        Some(fix(title, edits, Sureness::Guess))
    }

    /// Offers the allowed values that are a slip away from `value`.
    fn replace(&self, value: &Term) -> Vec<Fix> {
        let shapes = self.guide.for_each_value(&[Applied::certain(self.defect.shape)]);
        let listed = self.guide.listed_values(&shapes).into_iter().map(|(own, _)| own);
        let others = listed.filter(|own| *own != value);
        let mut near = Vec::from_iter(others.filter_map(|own| Some((distance(value, own)?, own))));
        near.sort_by_key(|(distance, _)| *distance);
        let fixes = near.into_iter().filter_map(|(_, own)| {
            let mut edits = Vec::new();
            let text = self.spell(own, &mut edits)?;
            let title = format!("Change to `{text}`");
            edits.push(TextEdit::new(self.span, text));
            Some(fix(&title, edits, Sureness::Guess))
        });
        fixes.take(MOST_NEAR_VALUES).collect()
    }

    /// One of the kind that `shapes` want. It says nothing, so most shapes still refuse it.
    fn empty_value(&self, shapes: &[Applied]) -> Filling<'a> {
        let guide = self.guide;
        let values = |name| shapes.iter().flat_map(move |own| guide.values(own.shape, name));
        let datatype = values("datatype").find_map(Term::as_iri);
        let is_node_kind = |kind: &Term| kind.as_iri().is_some_and(|own| !own.ends_with("Literal"));
        let has_properties = |own: &Applied| !guide.0[own.shape].properties.is_empty();
        let wants_node = values("class").next().is_some()
            || values("nodeKind").any(is_node_kind)
            || shapes.iter().any(has_properties)
            || guide.listed_values(shapes).first().is_some_and(|(own, _)| own.as_iri().is_some());
        if datatype.is_none() && wants_node {
            return Filling::EmptyNode;
        }
        let is_tag = |tag: &&str| {
            tag.starts_with(|first: char| first.is_ascii_alphabetic())
                && tag.split('-').all(|part| {
                    !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_alphanumeric())
                })
        };
        let ranges = shapes.iter().flat_map(|own| guide.languages(own.shape));
        let range = ranges.map(|range| &*range.text).find(is_tag);
        let own =
            || range.or(Some(&*self.context.settings.language).filter(is_tag)).unwrap_or("und");
        let (language, datatype) = match datatype {
            Some(iris::LANG_STRING) => (Some(own().into()), None),
            Some(iris::DIR_LANG_STRING) => (Some(format!("{}--ltr", own()).into()), None),
            Some(iris::STRING) => (None, None),
            Some(datatype) => (None, Some(datatype.into())),
            None => (range.map(Into::into), None),
        };
        Filling::EmptyLiteral(Term::Literal(Literal { text: "".into(), language, datatype }.into()))
    }

    /// Whether the statement at the place has this value already.
    fn is_present(&self, value: &Term) -> bool {
        let predicate = self.guide.predicate(self.defect.shape);
        self.parsed.expansion.triples.iter().any(|triple| {
            let is_focus = match &self.defect.focus {
                Some(focus) => triple.subject == *focus,
                None => {
                    let mut around = self.parsed.tree.node(triple.nodes[1]).ancestors();
                    around.nth(2).is_some_and(|owner| owner.span() == self.span)
                }
            };
            is_focus && Some(&triple.predicate) == predicate && triple.object == *value
        })
    }

    fn spell_filling(&self, filling: &Filling, edits: &mut Vec<TextEdit>) -> Option<String> {
        match filling {
            Filling::Listed(term) => self.spell(term, edits),
            Filling::EmptyLiteral(term) => self.spell(term, edits),
            // N-Triples has no brackets.
            Filling::EmptyNode if self.spelling.is_line_based => Some("\"\"".to_owned()),
            Filling::EmptyNode => Some("[]".to_owned()),
        }
    }

    fn spell_predicate(&self, predicate: &Term, edits: &mut Vec<TextEdit>) -> Option<String> {
        match predicate.is_iri(iris::TYPE) && !self.spelling.is_line_based {
            true => Some("a".to_owned()),
            false => self.spell(predicate, edits),
        }
    }

    /// Adds the directive that the term needs to `edits`.
    fn spell(&self, term: &Term, edits: &mut Vec<TextEdit>) -> Option<String> {
        let (text, directive) = self.spelling.term(term)?;
        let directive = directive.filter(|directive| !edits.contains(directive));
        edits.extend(directive);
        Some(text)
    }
}

fn fix(title: &str, edits: Vec<TextEdit>, sureness: Sureness) -> Fix {
    // Clients differ on the order of insertions at one place, so those become one.
    let mut joined: Vec<TextEdit> = Vec::new();
    for edit in edits {
        match joined.last_mut().filter(|last| last.span.end == edit.span.start) {
            Some(last) => {
                *last = TextEdit::new(last.span.cover(edit.span), last.text.clone() + &edit.text)
            }
            None => joined.push(edit),
        }
    }
    let title = printable(&title[..title.floor_char_boundary(160)]);
    Fix { title, edits: joined, sureness }
}

/// Whether the text at `span` is just this name or literal.
fn spells(context: &Context, span: Span, value: &Term) -> bool {
    let document = context.document();
    let parsed = document.parsed(document.segment_at(span.start));
    let is_it = |node: Node| {
        let is_plain = node.kind().is_name() || value.as_literal().is_some();
        is_plain && node.span() == span && parsed.expansion.term(node) == Some(value)
    };
    parsed.tree.nodes().any(is_it)
}

/// The number of slips between the words of two terms, if that is small. Case does not count.
fn distance(written: &Term, allowed: &Term) -> Option<usize> {
    let word = |term: &Term| {
        let word =
            term.as_literal().map(|own| &*own.text).or_else(|| term.as_iri().map(local_name));
        word.filter(|word| (1..=LONGEST_COMPARED).contains(&word.len())).map(str::to_lowercase)
    };
    let (written, allowed) = (word(written)?, word(allowed)?);
    // Another digit makes another number, not a misspelling.
    let letters = allowed.chars().filter(|own| own.is_alphabetic()).count();
    let distance = strsim::osa_distance(&written, &allowed);
    (distance <= (letters / 3).min(2)).then_some(distance)
}
