//! This module mends the indentation of comment lines, for the keep style. It is lenient, since a
//! comment may be code that was switched off, or may be about the line above it or the line below.

use rustc_hash::FxHashMap;

use super::outline::{Outline, Role};

/// The new indentation of each line that changes, by its first token.
pub type Mended = FxHashMap<usize, String>;

/// A comment line may stand at the margin, or in line with the code or a comment on either side.
/// Any other joins the comment above it, or the code that it is about.
pub fn mend_comments(outline: &Outline, mended: &mut Mended) {
    let tokens = &outline.tokens;
    let lines: Vec<usize> = (0..tokens.len()).filter(|&index| outline.starts_line(index)).collect();
    let is_comment = |line: &usize| tokens[*line].role == Role::Comment;
    let old = |line: usize| &*tokens[line].space;
    let comments: Vec<usize> = lines.iter().copied().filter(is_comment).collect();
    let mut changes = Vec::new();
    for block in comments.chunk_by(|left, right| left + 1 == *right) {
        let new = |line: usize| mended.get(&line).map_or(old(line), String::as_str);
        let above = block[0].checked_sub(1).map(|last| &tokens[last]);
        let above = above.filter(|last| last.row + 1 == tokens[block[0]].row).map(|last| last.line);
        let below = Some(block[block.len() - 1] + 1).filter(|&line| line < tokens.len());
        let code = match below.map(|line| (line, &tokens[line])) {
            Some((line, next)) if matches!(next.role, Role::Closer | Role::Separator) => {
                outline.lists[next.list].first_below.or(Some(line))
            }
            _ => below,
        };
        let first = comments.partition_point(|&comment| comment < block[0]);
        for (index, &line) in (first..).zip(block).filter(|(_, line)| !tokens[**line].is_fenced) {
            let own = old(line);
            let neighbours = [index.wrapping_sub(1), index + 1].map(|at| comments.get(at));
            let before = line.checked_sub(1).map(|before| &tokens[before]);
            let continues_comment = before.is_some_and(|before| {
                before.role == Role::Comment && before.column == tokens[line].column
            });
            let is_with_code = [above, below, code].into_iter().flatten().any(|at| new(at) == own);
            let is_with_comment =
                continues_comment || neighbours.into_iter().flatten().any(|&at| old(at) == own);
            let code_moved = code.is_some_and(|code| old(code) == own && new(code) != own);
            if !(own.is_empty() || is_with_code || is_with_comment && !code_moved) {
                let is_under_margin = line != block[0] && old(line - 1).is_empty();
                let space = code.filter(|_| !is_under_margin).map_or("", new);
                changes.push((line, space.to_owned()));
            }
        }
    }
    mended.extend(changes);
}
