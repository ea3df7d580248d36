//! This module mends the gaps between the tokens of a line, for the keep style. A gap is compared
//! only with those in the same kind of place, so a file may write `:o;` and yet `:o .`.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::smallvec;

use super::alignment::{Alignment, alignments};
use super::conventions::{LINE, Observation, Rules, conventions};
use super::outline::{CELLS, Outline, Role};
use crate::syntax::token::TokenKind;

/// The lines whose gaps are mended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lines {
    /// Those with a column that the lines below may be indented to.
    Leading,
    All,
}

/// Tells whether any gap was out of line, mended or not.
pub fn mend(outline: &mut Outline, lines: Lines) -> bool {
    let places = gaps_by_place(outline);
    let is_roomy = has_mostly_wide_gaps(outline, &places);
    let mut changes = Vec::new();
    for (place, tokens) in places {
        let usual = if is_roomy { &[] } else { place.usual_rules() };
        let mut gaps = observe(outline, &tokens);
        if place == Place::BEFORE_OBJECT {
            spare_recurring(outline, &mut gaps);
        }
        // A list shares its column with other objects, but some tools space it differently.
        let (lists, others): (Vec<Gap>, Vec<Gap>) = gaps
            .into_iter()
            .partition(|gap| outline.tokens[gap.token].kind == Some(TokenKind::OpenRound));
        for gaps in [lists, others] {
            for (gap, rule) in gaps.iter().zip(conventions(&gaps, usual)) {
                let space = gap.mended(rule).filter(|space| is_safe(outline, gap.token, space));
                changes.extend(space.map(|space| (gap.token, gap.alignment, space)));
            }
        }
    }
    if changes.is_empty() {
        return false;
    }
    if lines == Lines::Leading {
        let leading = leading_lines(outline);
        changes.retain(|(token, alignment, _)| {
            *alignment == Alignment::None && leading.contains(&outline.tokens[*token].line)
        });
    }
    for (token, _, space) in changes {
        outline.tokens[token].space = space.into();
    }
    outline.measure();
    true
}

fn leading_lines(outline: &Outline) -> FxHashSet<usize> {
    let hanging = outline.lists.iter().filter(|list| list.first_below.is_some());
    let firsts = hanging.filter_map(|list| outline.hanging_member(list));
    firsts.map(|first| outline.tokens[first].line).collect()
}

/// A kind of gap, told by the punctuation on either side and by what follows.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    left: Option<TokenKind>,
    right: Option<TokenKind>,
    role: Role,
}

impl Place {
    const BEFORE_OBJECT: Self = Self { left: None, right: None, role: Role::Object };

    fn before(outline: &Outline, index: usize) -> Self {
        let (before, token) = (&outline.tokens[index - 1], &outline.tokens[index]);
        let left = before.kind.filter(|&kind| !is_term(kind));
        let right = token.kind.filter(|&kind| !is_term(kind));
        match token.role {
            Role::Comment => Self { left: None, right: None, role: Role::Comment },
            _ if left.is_some_and(TokenKind::is_opener) => Self { left, right, role: Role::Other },
            role => Self {
                left: left.filter(|&kind| kind != TokenKind::LanguageTag),
                right: right.filter(|kind| !kind.is_opener() || role == Role::Other),
                role,
            },
        }
    }

    fn usual_rules(self) -> &'static [Rule<'static>] {
        use TokenKind::*;
        const NONE: Rule = Rule::Exactly("");
        const SPACE: Rule = Rule::Exactly(" ");
        match (self.left, self.right) {
            _ if self.role == Role::Comment => &[],
            (Some(Carets), _) | (_, Some(Carets | LanguageTag)) => &[NONE],
            (_, Some(Comma)) => &[NONE, SPACE],
            (_, Some(_)) => &[SPACE, NONE],
            (Some(left), _) if left.is_opener() || left == Tilde => &[SPACE, NONE],
            _ => &[SPACE],
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Rule<'a> {
    Exactly(&'a str),
    /// Spaces up to a column, but at least `margin` of them.
    ToColumn {
        column: u32,
        margin: u32,
    },
    /// Any wide gap, in a file whose statements each have columns of their own.
    Wide,
}

struct Gap<'a> {
    token: usize,
    space: &'a str,
    start: Option<u32>,
    alignment: Alignment,
    weight: u64,
}

impl Gap<'_> {
    fn is_wide(&self) -> bool {
        !matches!(self.space, "" | " ")
    }

    /// `None` if it is in line.
    fn mended(&self, convention: Option<Rule>) -> Option<String> {
        if let Alignment::Misses(width) = self.alignment {
            return Some(" ".repeat(width as usize));
        }
        match convention.filter(|&rule| !self.follows(rule))? {
            Rule::Exactly(space) => Some(space.to_owned()),
            Rule::ToColumn { column, margin } => Some(" ".repeat(self.width_to(column, margin))),
            Rule::Wide => None,
        }
    }

    fn width_to(&self, column: u32, margin: u32) -> usize {
        column.saturating_sub(self.start.unwrap_or(column)).max(margin) as usize
    }
}

impl<'a> Observation for Gap<'a> {
    type Rule = Rule<'a>;

    fn weight(&self) -> u64 {
        self.weight
    }

    fn rules(&self) -> Rules<Rule<'a>> {
        let mut rules: Rules<Rule> = match self.alignment {
            Alignment::None => smallvec![Rule::Exactly(self.space)],
            _ => smallvec![Rule::Wide],
        };
        if let Some(start) = self.start.filter(|_| self.is_wide() && !self.space.contains('\t')) {
            let column = start.saturating_add(self.space.len() as u32);
            rules.extend([1, 2].map(|margin| Rule::ToColumn { column, margin }));
        }
        rules
    }

    /// A gap in a table answers to its table alone.
    fn follows(&self, rule: Rule) -> bool {
        match rule {
            _ if self.alignment != Alignment::None => true,
            Rule::Exactly(space) => self.space == space,
            Rule::ToColumn { column, margin } => {
                self.space.len() == self.width_to(column, margin) && !self.space.contains('\t')
            }
            Rule::Wide => self.is_wide(),
        }
    }
}

/// The tokens that do not start a line, by the kind of gap before them.
fn gaps_by_place(outline: &Outline) -> FxHashMap<Place, Vec<usize>> {
    let mut places: FxHashMap<Place, Vec<usize>> = FxHashMap::default();
    for (index, token) in outline.tokens.iter().enumerate() {
        if !(outline.starts_line(index) || token.is_fenced) {
            places.entry(Place::before(outline, index)).or_default().push(index);
        }
    }
    places
}

/// In such a file, one wide gap in a rare kind of place is no sign of a slip.
fn has_mostly_wide_gaps(outline: &Outline, places: &FxHashMap<Place, Vec<usize>>) -> bool {
    let before_objects = places.get(&Place::BEFORE_OBJECT);
    before_objects.is_some_and(|tokens| {
        let is_wide = |token: &&usize| !matches!(&*outline.tokens[**token].space, "" | " ");
        2 * tokens.iter().filter(is_wide).count() > tokens.len().max(2)
    })
}

/// The gaps of one line share one line's weight, since one slip may have changed them all.
fn observe<'a>(outline: &'a Outline, tokens: &[usize]) -> Vec<Gap<'a>> {
    let line_of = |token: &usize| outline.tokens[*token].line;
    let weighted = tokens
        .chunk_by(|left, right| line_of(left) == line_of(right))
        .flat_map(|line| line.iter().map(|&token| (token, LINE.div_ceil(line.len() as u64))));
    let gap = |((token, weight), alignment): ((usize, u64), Alignment)| Gap {
        token,
        space: &outline.tokens[token].space,
        start: outline.tokens[token - 1].end().map(|end| end[CELLS]),
        alignment,
        weight,
    };
    weighted.zip(alignments(outline, tokens)).map(gap).collect()
}

/// Statements that are copied from a template give a predicate the same gap again and again. That
/// gap is meant, whatever it aligns with.
fn spare_recurring(outline: &Outline, gaps: &mut [Gap]) {
    const FEWEST: usize = 4;
    if !gaps.iter().any(Gap::is_wide) {
        return;
    }
    let predicate = |gap: &Gap| &outline.text[outline.tokens[gap.token - 1].span.range()];
    let (mut uses, mut counts) = (FxHashMap::default(), FxHashMap::default());
    for gap in &*gaps {
        *uses.entry(predicate(gap)).or_insert(0) += 1;
        *counts.entry((predicate(gap), gap.space)).or_insert(0) += 1;
    }
    for gap in gaps {
        let count: usize = counts[&(predicate(gap), gap.space)];
        if count >= FEWEST && 4 * count > uses[predicate(gap)] {
            gap.alignment = if gap.is_wide() { Alignment::Aligned } else { Alignment::None };
        }
    }
}

/// Whether the tokens around the gap before `index` still read the same with `space` between them.
fn is_safe(outline: &Outline, index: usize, space: &str) -> bool {
    use TokenKind::*;
    let (before, token) = (&outline.tokens[index - 1], &outline.tokens[index]);
    let is_word = |kind: TokenKind| is_term(kind) || kind.is_directive() || kind == Graph;
    match (before.kind, token.kind) {
        // A comment that touches a name may be a lost part of it, and `check` warns of that.
        (_, None) => !space.is_empty() && !token.space.is_empty(),
        _ if !space.is_empty() => true,
        (Some(Dot), _) | (Some(Bar), Some(CloseCurly)) => false,
        (_, Some(Dot)) => {
            outline.tokens.get(index + 1).is_none_or(|next| !next.space.is_empty())
                || outline.starts_line(index + 1)
        }
        (Some(left), Some(right)) => !((is_word(left) || left == LanguageTag) && is_word(right)),
        (None, _) => false,
    }
}

fn is_term(kind: TokenKind) -> bool {
    kind.is_name() || kind.is_literal() || kind == TokenKind::A
}
