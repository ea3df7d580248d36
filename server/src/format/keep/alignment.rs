//! This module tells the keep style which gaps line tokens up in columns. Two tokens often share a
//! column by chance, so it also weighs the nearby lines that could have joined them and did not.

use rustc_hash::FxHashMap;

use super::outline::{Column, MEASURES, Outline, Role};
use crate::syntax::token::TokenKind;

/// The number of lines on either side that a gap is compared with.
const REACH: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Alignment {
    None,
    Aligned,
    /// It misses the column of a table, and would reach it with this many spaces.
    Misses(u32),
}

/// How often authors align a kind of gap. The rarer that is, the more evidence it takes.
#[derive(Clone, Copy)]
enum Likelihood {
    Usual,
    Common,
    Rare,
}

/// A gap between two tokens, as a possible cell of a table.
#[derive(Clone, Copy)]
struct Cell {
    /// Its index among the gaps.
    gap: usize,
    token: usize,
    start: Column,
    end: Column,
    /// Where the token after it ends, if that is a number.
    number_end: Option<Column>,
    is_padded: bool,
    has_tab: bool,
    /// The list that its line belongs to.
    list: usize,
    row: usize,
}

/// The alignment of the gap before each of `tokens`, which stand in places of one kind.
pub fn alignments(outline: &Outline, tokens: &[usize]) -> Vec<Alignment> {
    let mut found = vec![Alignment::None; tokens.len()];
    let columns = possible_columns(outline, tokens);
    for cells in &columns {
        for (index, cell) in cells.iter().enumerate().filter(|(_, cell)| cell.is_padded) {
            if is_in_table(outline, cells, index) || leads_its_list(outline, cell.token) {
                found[cell.gap] = Alignment::Aligned;
            }
        }
    }
    let mut misses = Vec::new();
    for cells in &columns {
        for (index, cell) in cells.iter().enumerate() {
            let is_aligned = |cell: &Cell| found[cell.gap] == Alignment::Aligned;
            if !is_aligned(cell) && cells[near(cells, index)].iter().any(is_aligned) {
                let width = missed_column(outline, cells, index, is_aligned);
                misses.extend(width.map(|width| (cell, width)));
            }
        }
    }
    // Some authors align only some lines, and leave `a` out in particular.
    let aligned = found.iter().filter(|found| **found == Alignment::Aligned).count();
    let aligns_all = misses.iter().filter(|(cell, _)| !cell.is_padded).count() <= 1 + aligned / 8;
    for (cell, width) in misses {
        if cell.is_padded || aligns_all && outline.tokens[cell.token - 1].kind != Some(TokenKind::A)
        {
            found[cell.gap] = Alignment::Misses(width);
        }
    }
    found
}

/// Puts together the gaps that are equally deep, and equally far along their lines.
fn possible_columns(outline: &Outline, tokens: &[usize]) -> Vec<Vec<Cell>> {
    let mut columns: FxHashMap<(usize, usize), Vec<Cell>> = FxHashMap::default();
    if tokens.iter().all(|&token| matches!(&*outline.tokens[token].space, "" | " ")) {
        return Vec::new();
    }
    let mut gap = 0;
    for line in
        tokens.chunk_by(|&left, &right| outline.tokens[left].line == outline.tokens[right].line)
    {
        for (place, &index) in line.iter().enumerate() {
            let (before, token) = (&outline.tokens[index - 1], &outline.tokens[index]);
            let list = match token.role {
                Role::Object | Role::Predicate => {
                    outline.tokens[outline.lists[token.list].owner].list
                }
                _ => token.list,
            };
            if let (Some(start), Some(end)) = (before.end(), token.column) {
                columns.entry((outline.lists[list].depth, place)).or_default().push(Cell {
                    gap,
                    token: index,
                    start,
                    end,
                    number_end: token.end().filter(|_| token.kind == Some(TokenKind::Number)),
                    is_padded: !matches!(&*token.space, "" | " "),
                    has_tab: token.space.contains('\t'),
                    list,
                    row: token.row,
                });
            }
            gap += 1;
        }
    }
    columns.into_values().collect()
}

fn near(cells: &[Cell], index: usize) -> std::ops::Range<usize> {
    index.saturating_sub(REACH)..cells.len().min(index + REACH + 1)
}

/// The nearby cells of the same list, with the cell itself.
fn in_same_list(cells: &[Cell], index: usize) -> impl Iterator<Item = &Cell> + Clone {
    cells[near(cells, index)].iter().filter(move |other| other.list == cells[index].list)
}

fn is_in_table(outline: &Outline, cells: &[Cell], index: usize) -> bool {
    let cell = &cells[index];
    let on_adjacent_lines = near(cells, index)
        .filter(|&other| cells[other].row.abs_diff(cell.row) == other.abs_diff(index))
        .map(|other| &cells[other]);
    let (before, token) = (&outline.tokens[cell.token - 1], &outline.tokens[cell.token]);
    let is_after_opener = before.kind.is_some_and(TokenKind::is_opener);
    // The lines below a first member show where it belongs.
    if is_after_opener && token.list != 0 && outline.lists[token.list].first_below.is_some() {
        return false;
    }
    let is_at_mark =
        is_after_opener || token.kind.is_some_and(|kind| kind.is_separator() || kind.is_closer());
    let likelihood = match token.role {
        _ if is_at_mark => Likelihood::Rare,
        Role::Directive => Likelihood::Usual,
        _ => Likelihood::Common,
    };
    shares_column(cell, in_same_list(cells, index), likelihood)
        || shares_column(cell, on_adjacent_lines, likelihood)
}

fn shares_column<'a>(
    cell: &Cell,
    cells: impl Iterator<Item = &'a Cell> + Clone,
    likelihood: Likelihood,
) -> bool {
    let count = |test: &dyn Fn(&Cell) -> bool| cells.clone().filter(|other| test(other)).count();
    // The author's tab width is not known, so tabs on several lines are taken to align.
    if cell.has_tab && count(&|other| other.has_tab) > 1 {
        return true;
    }
    let is_right_aligned = |other: &Cell| other.number_end == cell.number_end;
    if cell.number_end.is_some() && 2 * count(&is_right_aligned) > count(&|_| true).max(2) {
        return true;
    }
    MEASURES.into_iter().any(|measure| {
        let column = cell.end[measure];
        let aligned = count(&|other| other.end[measure] == column);
        let padded = count(&|other| other.end[measure] == column && other.is_padded);
        let short = count(&|other| other.end[measure] < column && !other.is_padded);
        let too_long = count(&|other| other.end[measure] > column && !other.is_padded);
        match (padded, likelihood) {
            (1, Likelihood::Usual) => aligned > 1 && short == 0,
            (1, Likelihood::Common) => aligned > too_long.max(1) && short == 0,
            (1, Likelihood::Rare) => aligned > 1 && short + too_long == 0,
            (_, Likelihood::Rare) => aligned > short + too_long,
            _ => aligned > short,
        }
    })
}

/// Whether it is the first member of a list, and stands above the others.
fn leads_its_list(outline: &Outline, index: usize) -> bool {
    let (token, list) = (&outline.tokens[index], &outline.lists[outline.tokens[index].list]);
    let below = list.first_below.and_then(|below| outline.tokens[below].column);
    list.first == Some(index)
        && token.column.zip(below).is_some_and(|(own, below)| own.contains(&below[0]))
}

/// The width that would bring a cell to the column that most of its list has.
fn missed_column(
    outline: &Outline,
    cells: &[Cell],
    index: usize,
    is_aligned: impl Fn(&Cell) -> bool,
) -> Option<u32> {
    let (cell, others) = (&cells[index], in_same_list(cells, index));
    let is_comment = outline.tokens[cell.token].role == Role::Comment;
    // Only the author knows whether a comment that touches a name was meant as a part of it.
    if cell.start == cell.end && is_comment {
        return None;
    }
    let models = others.clone().filter(|other| is_aligned(other) && !other.has_tab);
    let candidates = models.flat_map(|model| MEASURES.map(|measure| (measure, model.end[measure])));
    let mut best: Option<(usize, u32)> = None;
    for (measure, column) in candidates {
        let members = others.clone().filter(|other| other.end[measure] == column);
        let margin =
            members.clone().map(|member| column - member.start[measure]).min()?.clamp(1, 2);
        let can_reach = |other: &Cell| other.start[measure].saturating_add(margin) <= column;
        let strays =
            others.clone().filter(|other| can_reach(other) && other.end[measure] != column);
        let count = members.count();
        if cell.end[measure] == column {
            return None;
        }
        if can_reach(cell) && count >= 2 * strays.count() && best.is_none_or(|best| count > best.0)
        {
            best = Some((count, column - cell.start[measure]));
        }
    }
    best.map(|(_, width)| width)
}
