//! This module mends the indentation of lines, for the keep style. The lines that start members of
//! one list are mended together. A rule says what they are indented from, so it serves files that
//! indent by steps as well as those that align with the line above.

use rustc_hash::{FxHashMap, FxHashSet};

use super::comments::{Mended, mend_comments};
use super::conventions::{LINE, Observation, Rules, conventions};
use super::outline::{CELLS, List, ListKind, MEASURES, Outline, Role, advance};
use crate::syntax::token::TokenKind;

/// Tells whether any line was out of line.
pub fn mend(outline: &mut Outline) -> bool {
    let groups = groups(outline);
    let mut group_at = vec![None; outline.tokens.len()];
    let mut rules = vec![None; groups.len()];
    let mut places: FxHashMap<Place, Vec<Siblings>> = FxHashMap::default();
    for (number, lines) in groups.iter().enumerate() {
        group_at[lines[0]] = Some(number);
        let siblings = Siblings::new(outline, number, lines);
        places.entry(Place::of(outline, lines[0])).or_default().push(siblings);
    }
    for (place, all) in &places {
        let at_margin = [Rule { anchor: Anchor::BaseLine, extra: "" }];
        let usual: &[Rule] = if place.list == ListKind::Document { &at_margin } else { &[] };
        let habitual = habitual_exceptions(all);
        for (siblings, rule) in all.iter().zip(conventions(all, usual)) {
            if !siblings.exceptions().any(|space| habitual.contains(space)) {
                rules[siblings.number] = Some((siblings, rule));
            }
        }
    }
    // Lines are mended from the top, so each is indented from a line that is mended already.
    let mut mended = Mended::default();
    for (siblings, rule) in group_at.into_iter().filter_map(|number| rules[number?]) {
        if let Some(space) = siblings.choose(rule, &mended) {
            let stray = siblings.lines.iter().filter(|&&line| outline.tokens[line].space != space);
            mended.extend(stray.map(|&line| (line, space.clone())));
        }
    }
    mend_comments(outline, &mut mended);
    if mended.is_empty() {
        return false;
    }
    for (line, space) in mended {
        outline.tokens[line].space = space.into();
    }
    outline.measure();
    true
}

/// The lines that must be indented alike. A statement stands alone, since a file has too many.
fn groups(outline: &Outline) -> Vec<Vec<usize>> {
    let mut groups: Vec<Vec<usize>> = Vec::new();
    let mut numbers = FxHashMap::default();
    for (index, token) in outline.tokens.iter().enumerate() {
        if !outline.starts_line(index) || token.is_fenced {
            continue;
        }
        match token.role {
            Role::Subject => groups.push(vec![index]),
            Role::Directive if token.kind.is_some_and(TokenKind::is_directive) => {
                groups.push(vec![index]);
            }
            Role::Directive | Role::Comment | Role::Other => {}
            role => {
                let mark = token.kind.filter(|_| role == Role::Separator);
                let number = *numbers.entry((token.list, role, mark)).or_insert(groups.len());
                match groups.get_mut(number) {
                    Some(group) => group.push(index),
                    None => groups.push(vec![index]),
                }
            }
        }
    }
    groups
}

/// The indentations that differ from their siblings' on a sixth of all lines, and so are meant.
fn habitual_exceptions<'a>(all: &[Siblings<'a>]) -> FxHashSet<&'a str> {
    const FEWEST: usize = 5;
    let lines: usize = all.iter().map(|siblings| siblings.lines.len()).sum();
    let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
    for space in all.iter().flat_map(Siblings::exceptions) {
        *counts.entry(space).or_default() += 1;
    }
    counts.retain(|_, count| *count >= FEWEST && 6 * *count > lines);
    counts.into_keys().collect()
}

/// A kind of line. Tools differ in how they indent after each of these features.
#[derive(PartialEq, Eq, Hash)]
struct Place {
    role: Role,
    separator: Option<TokenKind>,
    list: ListKind,
    /// Whether the first member is on the line of the list's owner.
    is_hanging: bool,
    is_owner_first: bool,
    base_role: Role,
    brackets_before: usize,
}

impl Place {
    fn of(outline: &Outline, line: usize) -> Self {
        let token = &outline.tokens[line];
        let list = &outline.lists[token.list];
        Self {
            role: token.role,
            separator: token.kind.filter(|kind| kind.is_separator()),
            list: list.kind,
            is_hanging: outline.hanging_member(list).is_some(),
            is_owner_first: list.owner == list.base,
            base_role: outline.tokens[list.base].role,
            brackets_before: list.brackets_before,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Rule<'a> {
    anchor: Anchor,
    extra: &'a str,
}

/// What a line is indented from. A column comes with the measure that it is counted in.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Anchor {
    BaseLine,
    FirstMember(usize),
    Owner(usize),
}

/// The lines of one group, as one observation.
struct Siblings<'a> {
    outline: &'a Outline<'a>,
    number: usize,
    lines: &'a [usize],
    list: &'a List,
    /// The indentations that most of the lines have. There are several in a tie.
    commonest: Vec<&'a str>,
    /// How many lines have each of those.
    agreeing: usize,
}

impl<'a> Siblings<'a> {
    fn new(outline: &'a Outline, number: usize, lines: &'a [usize]) -> Self {
        const MOST_TIED: usize = 4;
        let mut spaces: Vec<&str> =
            lines.iter().map(|&line| &*outline.tokens[line].space).collect();
        spaces.sort_unstable();
        let equal = || spaces.chunk_by(|left, right| left == right);
        let agreeing = equal().map(<[&str]>::len).max().unwrap_or(0);
        let commonest = equal().filter(|same| same.len() == agreeing).map(|same| same[0]);
        let (commonest, list) =
            (commonest.take(MOST_TIED).collect(), outline.tokens[lines[0]].list);
        Self { outline, number, lines, list: &outline.lists[list], commonest, agreeing }
    }

    /// The indentation of each line that differs from the commonest.
    fn exceptions(&self) -> impl Iterator<Item = &'a str> {
        let spaces = self.lines.iter().map(|&line| &*self.outline.tokens[line].space);
        spaces.filter(|&space| space != self.commonest[0])
    }

    /// The indentation for all the lines, given the convention for their kind.
    fn choose(&self, convention: Option<Rule>, mended: &Mended) -> Option<String> {
        let is_common = |space: &String| self.commonest.contains(&&**space);
        // What is aligned stays so, even in a file that mostly indents by steps.
        let is_member = !matches!(self.role(), Role::Closer | Role::Separator);
        let aligned = MEASURES.map(|measure| match is_member {
            true => Rule { anchor: Anchor::FirstMember(measure), extra: "" },
            false => Rule { anchor: Anchor::Owner(measure), extra: "" },
        });
        let expected = convention.and_then(|rule| self.indentation(rule, mended));
        let mut alignments = aligned.iter().filter_map(|&rule| self.indentation(rule, mended));
        let kept = expected.clone().filter(is_common).or_else(|| {
            alignments.find(is_common).filter(|_| is_member || self.list.owner != self.list.base)
        });
        let is_deliberate = self.lines.len() > 4 && 2 * self.agreeing < self.lines.len();
        if kept.is_some() || is_deliberate {
            return kept;
        }
        expected.filter(|_| !self.is_aligned_by_tabs()).or_else(|| self.without_convention(mended))
    }

    /// With nothing to compare them with, the lines follow their majority. They move with a mended
    /// line above only if they would otherwise lose their alignment or their depth.
    fn without_convention(&self, mended: &Mended) -> Option<String> {
        let &[own] = &self.commonest[..] else { return None };
        let depth_from = |mended: &Mended| {
            let (base, _) = self.anchor(Anchor::BaseLine, mended)?;
            Some(advance(0, own).cmp(&advance(0, base)))
        };
        let followed = self.rules().into_iter().find(|rule| {
            rule.extra.is_empty() || depth_from(mended) != depth_from(&Mended::default())
        });
        let is_level_with_base = self.role() == Role::Closer && depth_from(mended)?.is_eq();
        let moved = followed.filter(|_| !is_level_with_base);
        moved.and_then(|rule| self.indentation(rule, mended)).or_else(|| Some(own.to_owned()))
    }

    /// The author's tab width is not known, so no rule can tell where such lines belong.
    fn is_aligned_by_tabs(&self) -> bool {
        let first = self.outline.hanging_member(self.list);
        first.is_some_and(|first| self.outline.tokens[first].space.contains('\t'))
    }

    fn role(&self) -> Role {
        self.outline.tokens[self.lines[0]].role
    }

    fn indentation(&self, rule: Rule, mended: &Mended) -> Option<String> {
        let (start, spaces) = self.anchor(rule.anchor, mended)?;
        // A tab after spaces would mix two conventions.
        let is_mixed = (spaces > 0 || start.ends_with(' ')) && rule.extra.starts_with('\t');
        (!is_mixed).then(|| [start, &" ".repeat(spaces), rule.extra].concat())
    }

    /// The indentation of the anchor's line, and the spaces from there to the anchor.
    fn anchor<'b>(&'b self, anchor: Anchor, mended: &'b Mended) -> Option<(&'b str, usize)> {
        /// Nobody aligns with a column further out, and trying would take quadratic time.
        const FURTHEST: u32 = 1000;
        let tokens = &self.outline.tokens;
        let (token, measure) = match anchor {
            Anchor::BaseLine if self.list.kind == ListKind::Document => return Some(("", 0)),
            _ if self.list.kind == ListKind::Document => return None,
            Anchor::BaseLine => (self.list.base, CELLS),
            Anchor::FirstMember(measure) => (self.outline.hanging_member(self.list)?, measure),
            Anchor::Owner(measure) => (self.list.owner, measure),
        };
        let line = tokens[token].line;
        let spaces = tokens[token].column?[measure] - tokens[line].column?[measure];
        let start = mended.get(&line).map_or(&*tokens[line].space, String::as_str);
        (spaces <= FURTHEST).then_some((start, spaces as usize))
    }

    /// What is left of `space` after the anchor.
    fn extra(&self, space: &'a str, anchor: Anchor) -> Option<&'a str> {
        let unmended = Mended::default();
        let (start, spaces) = self.anchor(anchor, &unmended)?;
        let (padding, extra) = space.strip_prefix(start)?.split_at_checked(spaces)?;
        (!padding.contains('\t')).then_some(extra)
    }
}

impl<'a> Observation for Siblings<'a> {
    type Rule = Rule<'a>;

    fn weight(&self) -> u64 {
        if self.agreeing > 1 { 3 * LINE / 2 } else { LINE }
    }

    fn lines(&self) -> usize {
        self.agreeing
    }

    fn rules(&self) -> Rules<Rule<'a>> {
        let mut anchors = Rules::from_iter(MEASURES.map(Anchor::FirstMember));
        anchors.push(Anchor::BaseLine);
        if self.list.owner != self.list.base {
            anchors.extend(MEASURES.map(Anchor::Owner));
        }
        let mut rules = Rules::new();
        for &space in &self.commonest {
            for &anchor in &anchors {
                rules.extend(self.extra(space, anchor).map(|extra| Rule { anchor, extra }));
            }
        }
        rules
            .retain(|rule| rule.extra.is_empty() || !matches!(rule.anchor, Anchor::FirstMember(_)));
        rules.sort_by_key(|rule| !rule.extra.is_empty());
        rules
    }

    fn follows(&self, rule: Rule) -> bool {
        self.commonest.iter().any(|space| self.extra(space, rule.anchor) == Some(rule.extra))
    }
}
