//! This puts what the subject's shapes ask for at the top of the list: their properties, or the
//! values that they allow for the predicate.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Completions;
use super::draft::{Draft, stand_in};
use super::item::{Item, ItemKind};
use super::matching::{Quality, match_label, match_name, starts_with};
use super::query::{Name, Query};
use super::situation::{Position, Situation, Slot};
use crate::document::{Document, Symbol};
use crate::edit::Spelling;
use crate::expand::{Term, iris};
use crate::ide::Context;
use crate::ide::common::descriptions::in_best_language;
use crate::shacl::{Applied, Guide, Lookup, ShapeId, Wording, shapes_for, with_further};
use crate::syntax::lexer::{Cursor, Lexer};
use crate::syntax::token::TokenKind;
use crate::syntax::{Span, printable};

const MOST_VALUES: usize = 200;
const LONGEST_LITERAL: usize = 2048;

/// `others` are the items that there are without shapes.
pub fn put_first(context: &Context, situation: &Situation, mut others: Vec<Item>) -> Vec<Item> {
    let mut offers = offers(context, situation, &others);
    if offers.is_empty() {
        return others;
    }
    // A loose match is no likelier for being in a shape, but it may be known from nowhere else.
    let loose = offers.extract_if(.., |(quality, _)| *quality == Quality::Scattered);
    let mut loose = Vec::from_iter(loose.map(|(_, item)| item));
    loose.retain(|item| others.iter().all(|other| other.label != item.label));
    let labels = FxHashSet::from_iter(offers.iter().map(|(_, item)| &item.label));
    others.retain(|other| !labels.contains(&other.label));
    offers.into_iter().map(|(_, item)| item).chain(others).chain(loose).collect()
}

/// Inside a string or after a number nothing else is offered, but a listed value may start so.
pub fn in_literal(context: &Context, offset: usize) -> Option<Completions> {
    let document = context.document();
    let span = literal_around(document, offset)?;
    let situation = Situation::at(document, span.start).filter(|own| own.typed.is_empty())?;
    let situation = Situation { typed: document.slice(Span::new(span.start, offset)), ..situation };
    let offers = offers(context, &situation, &[]).into_iter().map(|(_, item)| item);
    let items = Vec::from_iter(offers.filter(|item| item.kind == ItemKind::Value));
    (!items.is_empty()).then(|| Completions { span, ..super::finish(&situation, items) })
}

/// The literal that is being typed. Its end counts only if it is within the word at the cursor,
/// since a later quote may open another string.
fn literal_around(document: &Document, offset: usize) -> Option<Span> {
    let rope = document.text();
    let line_start = rope.line_to_byte(rope.byte_to_line(offset));
    let segment = document.segment_at(offset.saturating_sub(1));
    let start = line_start.max(document.segment_span(segment).start);
    let before = document.slice(Span::new(start, offset));
    let (lexer, mut cursor) = (Lexer::new(&before), Cursor::at(0));
    let tokens = std::iter::repeat_with(|| lexer.next(&mut cursor));
    let last = tokens.take_while(|token| token.kind != TokenKind::End).last()?;
    let is_open = matches!(last.kind, TokenKind::UnclosedString | TokenKind::Number);
    if !is_open || last.span.end != before.len() || last.span.len() > LONGEST_LITERAL {
        return None;
    }
    let rest = rope.byte_slice(offset..).chars().take(LONGEST_LITERAL);
    let mut text = before[last.span.start..].to_owned();
    text.extend(rest.take_while(|next| !next.is_whitespace()));
    let (lexer, mut cursor) = (Lexer::new(&text), Cursor::at(0));
    let whole = lexer.next(&mut cursor);
    let length = match (whole.kind, lexer.next(&mut cursor)) {
        (TokenKind::String, tag) if tag.kind == TokenKind::LanguageTag => tag.span.end,
        (TokenKind::String, carets) if carets.kind == TokenKind::Carets => {
            let datatype = lexer.next(&mut cursor);
            if datatype.kind.is_iri() { datatype.span.end } else { carets.span.end }
        }
        (TokenKind::String | TokenKind::Number, _) => whole.span.end,
        _ => 0,
    };
    Some(Span::new(0, length.max(last.span.len())).shifted(start + last.span.start))
}

fn offers(context: &Context, situation: &Situation, others: &[Item]) -> Vec<(Quality, Item)> {
    let predicate = match (&situation.slot, &situation.predicate) {
        (Slot::Term(Position::Predicate), _) => None,
        (Slot::Term(Position::Object), Some(predicate)) => Some(predicate),
        _ => return Vec::new(),
    };
    let Some(shapes) = shapes_for(context) else { return Vec::new() };
    let start = situation.span.start;
    let Draft { subject: Some(subject), mut triples } = situation.draft(context.document()) else {
        return Vec::new();
    };
    triples.extend(predicate.map(|own| [subject.clone(), own.clone(), stand_in()]));
    let (guide, spelling) = (Guide(&shapes), Spelling::at(context, start));
    let mut lookup = Lookup::new(guide, context, start, &triples);
    let applied = lookup.shapes_of(&subject);
    let prefixes = with_further(situation.scope.prefixes.clone(), &shapes.prefixes);
    let mut offers = Offers {
        guide,
        words: Wording::new(&shapes, &prefixes),
        spelling: &spelling,
        typed: &situation.typed,
        query: Query::new(&situation.typed, &spelling),
        language: &context.settings.language,
        others: others.iter().filter_map(|item| Some((item.iri.as_deref()?, item))).collect(),
        seen: FxHashSet::default(),
        found: Vec::new(),
    };
    match predicate {
        Some(predicate) => offers.add_values(&guide.about(&applied, predicate), &lookup),
        None => offers.add_properties(applied, &lookup.predicates_of(&subject)),
    }
    offers.found.sort_by_key(|(quality, _)| *quality > Quality::LabelWord);
    offers.found
}

struct Offers<'a> {
    guide: Guide<'a>,
    words: Wording<'a>,
    spelling: &'a Spelling<'a>,
    typed: &'a str,
    query: Option<Query<'a>>,
    language: &'a str,
    /// By their IRIs. They know labels, and may have matched by one.
    others: FxHashMap<&'a str, &'a Item>,
    seen: FxHashSet<Term>,
    found: Vec<(Quality, Item)>,
}

impl Offers<'_> {
    /// The required ones come first, and among both kinds those that the subject does not have yet.
    fn add_properties(&mut self, mut shapes: Vec<Applied>, present: &FxHashSet<Term>) {
        let guide = self.guide;
        shapes.retain(|own| guide.0[own.shape].path.is_some());
        guide.sort(&mut shapes);
        let forbidden = shapes.iter().filter(|&&own| guide.is_forbidden(own));
        self.seen.extend(forbidden.flat_map(|own| guide.predicates(own.shape, false)).cloned());
        let mut all = Vec::new();
        for own in shapes {
            let predicates = guide.predicates(own.shape, true).into_iter();
            all.extend(predicates.map(|predicate| (guide.is_required(own), predicate, own.shape)));
        }
        all.sort_by_key(|&(is_required, predicate, _)| (!is_required, present.contains(predicate)));
        for (is_required, predicate, shape) in all {
            let reason = if is_required { "required by" } else { "in" };
            let detail = format!("{reason} {}", self.name_of(shape));
            self.add_name(predicate, None, ItemKind::Property, detail);
        }
    }

    fn add_values(&mut self, properties: &[Applied], lookup: &Lookup) {
        let guide = self.guide;
        let shapes = guide.for_each_value(properties);
        for (value, shape) in guide.listed_values(&shapes) {
            if self.found.len() >= MOST_VALUES {
                return;
            }
            let detail = format!("listed in {}", self.name_of(shape));
            match value {
                Term::Iri(_) => self.add_name(value, None, ItemKind::Resource, detail),
                _ => self.add_literal(value, detail),
            }
        }
        let Some(query) = self.query.filter(|_| !guide.lists_all_values(&shapes)) else { return };
        for class in shapes.iter().flat_map(|own| guide.values(own.shape, "class")) {
            let detail = format!("a {}", self.words.term(class));
            lookup.instances(class.as_iri().unwrap_or(""), query.filter(), |node, symbol| {
                self.add_name(node, symbol, ItemKind::Resource, detail.clone());
                self.found.len() < MOST_VALUES
            });
        }
    }

    fn add_name(&mut self, term: &Term, symbol: Option<Symbol>, kind: ItemKind, detail: String) {
        let (Some(query), Some(name)) = (self.query, Name::of(term)) else { return };
        if !self.seen.insert(term.clone()) {
            return;
        }
        let other = term.as_iri().and_then(|iri| self.others.get(iri));
        let (quality, mut item) = match (query.matches(&name, symbol), other) {
            (Some((quality, matched)), _) => {
                (quality, Item::for_name(name.clone(), kind, matched, query, self.spelling))
            }
            (None, Some(&other)) => (Quality::LabelWord, Item { kind, ..other.clone() }),
            (None, None) => return,
        };
        if kind == ItemKind::Property && term.is_iri(iris::TYPE) && self.typed.is_empty() {
            item = if self.spelling.is_line_based { item } else { Item::new("a", kind) };
        }
        let label = symbol.and_then(|own| in_best_language(own.labels(), self.language));
        let label = label.map(|own| printable(&own.text[..own.text.floor_char_boundary(120)]));
        item.detail = Some(match label.or_else(|| other?.detail.clone()) {
            Some(label) => format!("{detail} · {label}"),
            None => detail,
        });
        item.is_deprecated = other.is_some_and(|other| other.is_deprecated);
        self.found.push((quality, item));
    }

    /// It matches with or without its opening quote.
    fn add_literal(&mut self, term: &Term, detail: String) {
        let Some(literal) = term.as_literal() else { return };
        let typed = self.typed.strip_prefix(['"', '\'']).unwrap_or(self.typed);
        let quote = &self.typed[..self.typed.len() - typed.len()];
        let matched = match starts_with(&literal.text, typed) {
            true => Some((Quality::NameStart, &*literal.text)),
            false => (match_label(&literal.text, typed).map(|tail| (Quality::LabelWord, tail)))
                .or_else(|| match_name(&literal.text, typed)),
        };
        let Some(((quality, matched), (text, directive))) = matched.zip(self.spelling.term(term))
        else {
            return;
        };
        let filter = (!self.typed.is_empty()).then(|| format!("{quote}{}", printable(matched)));
        let item = Item::new(printable(&text), ItemKind::Value).with_detail(detail);
        self.found.push((quality, Item { text, directive, filter, ..item }));
    }

    fn name_of(&self, shape: ShapeId) -> String {
        self.guide.0[shape].name.map_or("its shape".to_owned(), |name| self.words.constant(name))
    }
}
