//! This module orders, merges and writes the members of a list, for the sorted style. Members are
//! written first and then compared as text, so their order depends on nothing outside them.

use std::cmp::Ordering;

use super::comments::{Attached, Comment};
use crate::format::Style;

/// Output text, which is compared without its comments.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Written {
    plain: String,
    /// `None` while it has no comments.
    commented: Option<String>,
    /// Whether it makes a blank node, so that writing it twice is not the same as once.
    pub has_fresh_node: bool,
}

impl Written {
    pub fn new(text: String) -> Self {
        Self { plain: text, ..Self::default() }
    }

    pub fn into_text(self) -> String {
        self.commented.unwrap_or(self.plain)
    }

    pub fn is_empty(&self) -> bool {
        self.plain.is_empty()
    }

    pub fn push(&mut self, text: &str) {
        self.plain.push_str(text);
        if let Some(commented) = &mut self.commented {
            commented.push_str(text);
        }
    }

    pub fn append(&mut self, other: &Self) {
        if other.commented.is_some() || self.commented.is_some() {
            self.commented().push_str(other.commented.as_ref().unwrap_or(&other.plain));
        }
        self.plain.push_str(&other.plain);
        self.has_fresh_node |= other.has_fresh_node;
    }

    pub fn indent(&mut self, level: usize, style: Style) {
        style.write_indentation(level, &mut self.plain);
        if let Some(commented) = &mut self.commented {
            style.write_indentation(level, commented);
        }
    }

    pub fn start_line(&mut self, level: usize, style: Style) {
        self.push(style.line_end);
        self.indent(level, style);
    }

    pub fn comment_beside(&mut self, comment: Option<Comment>) {
        if let Some(comment) = comment {
            self.commented().extend([" ", comment.text]);
        }
    }

    /// Writes lines after the current one, which stays unfinished.
    pub fn comments_below(&mut self, comments: &[Comment], level: usize, style: Style) {
        for comment in comments {
            let text = self.commented();
            text.push_str(style.line_end);
            style.write_indentation(level, text);
            text.push_str(comment.text);
        }
    }

    /// Whether two that are equal may be written as one.
    fn can_merge(&self) -> bool {
        !self.has_fresh_node && self.commented.is_none()
    }

    fn commented(&mut self) -> &mut String {
        self.commented.get_or_insert_with(|| self.plain.clone())
    }
}

/// Where an entry goes: by the kind of its first term, by that term, and then by whether it nests.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct SortKey(pub u8, pub Box<str>, pub bool);

impl SortKey {
    /// `a` comes first, then IRIs, prefixed names, blank node labels and brackets.
    pub fn of(term: &Written) -> Self {
        let (rank, name) = match term.plain.as_bytes() {
            b"a" | b"" => (0, ""),
            [b'<', b'<', ..] | [b'[' | b'(' | b'{', ..] => (4, ""),
            [b'<', ..] => (1, term.plain.trim_end_matches('>')),
            [b'_', ..] => (3, &*term.plain),
            _ => (2, &*term.plain),
        };
        Self(rank, name.into(), false)
    }
}

/// A directive, a statement, a graph block, a predicate with an object, or an item of a list.
pub struct Entry<'a> {
    pub key: SortKey,
    pub text: Written,
    pub comments: Attached<'a>,
}

impl Entry<'_> {
    /// Writes it from the start of a line, with `ending` before its last comment.
    pub fn write(&self, out: &mut Written, ending: &str, level: usize, style: Style) {
        for comment in &self.comments.above {
            let text = out.commented();
            style.write_indentation(level, text);
            text.extend([comment.text, style.line_end]);
            text.push_str(if comment.has_blank_after { style.line_end } else { "" });
        }
        out.indent(level, style);
        out.append(&self.text);
        out.push(ending);
        out.comment_beside(self.comments.beside);
    }

    fn compare(&self, other: &Self) -> Ordering {
        (&self.key, &self.text)
            .cmp(&(&other.key, &other.text))
            .then_with(|| self.comments.order().cmp(other.comments.order()))
    }
}

/// In order, and with each repeated entry once.
pub fn sorted(mut entries: Vec<Entry>) -> Vec<Entry> {
    entries.sort_by(Entry::compare);
    entries.dedup_by(|next, kept| {
        let is_repeated = next.text == kept.text && kept.text.can_merge();
        if is_repeated {
            kept.comments.merge(std::mem::take(&mut next.comments));
        }
        is_repeated
    });
    entries
}

/// Writes `entries` from the start of a line, with `line_ends` of them between each two.
pub fn join(entries: &[Entry], out: &mut Written, line_ends: usize, level: usize, style: Style) {
    for (index, entry) in entries.iter().enumerate() {
        for _ in 0..if index == 0 { 0 } else { line_ends } {
            out.push(style.line_end);
        }
        entry.write(out, "", level, style);
    }
}

/// A subject with its predicates, or a graph with its statements.
pub struct Block<'a, Member> {
    pub head: Written,
    pub head_comments: Attached<'a>,
    pub members: Vec<Member>,
    /// The comments above the closing `.` or `}`, and beside it.
    pub end_comments: Attached<'a>,
}

/// With those that have one head made one.
pub fn merged<Member>(mut blocks: Vec<Block<Member>>) -> Vec<Block<Member>> {
    blocks.sort_by(|left, right| {
        (left.head.cmp(&right.head))
            .then_with(|| left.head_comments.order().cmp(right.head_comments.order()))
            .then_with(|| left.end_comments.order().cmp(right.end_comments.order()))
    });
    blocks.dedup_by(|next, kept| {
        let has_same_head = next.head == kept.head && kept.head.can_merge();
        if has_same_head {
            kept.members.append(&mut next.members);
            kept.head_comments.merge(std::mem::take(&mut next.head_comments));
            kept.end_comments.merge(std::mem::take(&mut next.end_comments));
        }
        has_same_head
    });
    blocks
}
