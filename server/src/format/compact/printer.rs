//! The printer collects the compact style's output, and writes its line breaks, blank lines and
//! comments. It writes nothing before the first line, since the caller may be inside other text.

use crate::format::Style;

pub struct Printer {
    pub text: String,
    pub column: usize,
    /// The indentation of the current line.
    pub level: usize,
    pub style: Style,
}

#[derive(Clone, Copy)]
pub struct Comment<'a> {
    pub text: &'a str,
    /// Line breaks before it. With none, it stays at the end of the line.
    pub breaks: usize,
}

/// Where a line break may have blank lines.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Spacing {
    /// Nowhere.
    Tight,
    /// Before the first member of something: only after a comment line.
    First,
    /// Where the author put them.
    Kept,
    /// Where the author put them, and at least one.
    Apart,
    /// Before a closing bracket: only before a comment line.
    Last,
}

impl Printer {
    /// Starts after the indentation of its first line.
    pub fn new(style: Style, level: usize) -> Self {
        Self { text: String::new(), column: style.indentation_width(level), level, style }
    }

    pub fn write(&mut self, text: &str) {
        self.text.push_str(text);
        self.column = match memchr::memrchr2(b'\n', b'\r', text.as_bytes()) {
            Some(last) => width(&text[last + 1..]),
            None => self.column + width(text),
        };
    }

    /// Writes `comments`, and starts a line for what the author had `breaks` line breaks before.
    pub fn break_line(
        &mut self,
        comments: &[Comment],
        breaks: usize,
        level: usize,
        spacing: Spacing,
    ) {
        let lines = self.write_trailing(comments);
        let has_blank = breaks > 1 || lines.iter().any(|comment| comment.breaks > 1);
        let is_blank_before = |index: usize, breaks: usize| match spacing {
            Spacing::Tight => false,
            Spacing::First if index == 0 => false,
            Spacing::Last if index == lines.len() => false,
            Spacing::Apart if !has_blank => index == 0,
            _ => breaks > 1,
        };
        let inner = level + usize::from(spacing == Spacing::Last);
        for (index, comment) in lines.iter().enumerate() {
            self.start_line(inner, is_blank_before(index, comment.breaks));
            self.text.push_str(comment.text);
        }
        self.start_line(level, is_blank_before(lines.len(), breaks));
    }

    /// Writes the comments at the end of a text.
    pub fn close(&mut self, comments: &[Comment], level: usize) {
        for comment in self.write_trailing(comments) {
            self.start_line(level, comment.breaks > 1);
            self.text.push_str(comment.text);
        }
    }

    /// Writes the comment that ends the current line, if any, and gives the others.
    fn write_trailing<'a>(&mut self, comments: &'a [Comment<'a>]) -> &'a [Comment<'a>] {
        match comments {
            [first, rest @ ..] if first.breaks == 0 && !self.text.is_empty() => {
                self.text.extend([" ", first.text]);
                rest
            }
            _ => comments,
        }
    }

    fn start_line(&mut self, level: usize, is_after_blank: bool) {
        if !self.text.is_empty() {
            let count = 1 + usize::from(is_after_blank);
            self.text.extend(std::iter::repeat_n(self.style.line_end, count));
            self.style.write_indentation(level, &mut self.text);
        }
        (self.level, self.column) = (level, self.style.indentation_width(level));
    }
}

/// Counts characters, not display cells: files that are formatted must stay so.
pub fn width(text: &str) -> usize {
    text.chars().count()
}
