//! This module formats statements that are not yet in a document, for the rewrites. They get the
//! compact layout in every style, since new text has no layout of its own to keep.

use std::sync::Arc;

use super::units::{Joiner, units};
use crate::document::read_in_scope;
use crate::expand::Scope;
use crate::format::{Style, Unformatted};
use crate::syntax::Syntax;

/// `text` as it would be laid out at `level` in `scope`, without the first indentation and the
/// last line end. The caller checks the result.
pub fn format_statements(
    text: &str,
    syntax: Syntax,
    scope: &Arc<Scope>,
    level: usize,
    style: Style,
) -> Result<String, Unformatted> {
    let mut joiner = Joiner::new(text, 0, style);
    let mut origin = 0;
    for segment in read_in_scope(text, syntax, scope) {
        if segment.is_broken() {
            return Err(Unformatted::HasErrors);
        }
        for unit in units(&segment.parsed.tree, &segment.text, 0, level, style) {
            joiner.push(unit, origin);
        }
        origin += segment.text.len();
    }
    Ok(joiner.finish(text.len()))
}
