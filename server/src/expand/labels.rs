//! This module labels the blank nodes that the author left unlabelled, so that no label clashes
//! with one in the file.

use std::fmt::Write;

use super::Fresh;

/// How fresh blank nodes are labelled: `b`, as many underscores as it takes to differ from every
/// label in the file, and a number. The greatest prefix of a file's parts is the file's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct BlankPrefix {
    underscores: usize,
}

impl BlankPrefix {
    /// `text` must not be cut inside a label.
    pub fn avoiding(text: &str) -> Self {
        let needed = memchr::memmem::find_iter(text.as_bytes(), "_:b").filter_map(|start| {
            let rest = &text[start + 3..];
            let number = rest.trim_start_matches('_');
            let digits = number.strip_prefix(['g', 't']).unwrap_or(number);
            digits
                .starts_with(|next: char| next.is_ascii_digit())
                .then(|| rest.len() - number.len() + 1)
        });
        Self { underscores: needed.max().unwrap_or(0) }
    }

    /// Whether `label`, without `_:`, is written like those of the nodes for triple terms.
    pub fn is_of_triple_term(label: &str) -> bool {
        let number =
            label.strip_prefix('b').and_then(|rest| rest.trim_start_matches('_').strip_prefix('t'));
        number.is_some_and(|number| number.parse::<u64>().is_ok())
    }

    /// Without `_:`.
    pub fn write(self, fresh: Fresh, out: &mut String) {
        out.push('b');
        out.extend(std::iter::repeat_n('_', self.underscores));
        let _ = match fresh {
            Fresh::Node(number) => write!(out, "{number}"),
            Fresh::Graph(number) => write!(out, "g{number}"),
            Fresh::TripleTerm(number) => write!(out, "t{number}"),
        };
    }
}
