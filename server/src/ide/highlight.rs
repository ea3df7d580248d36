//! Highlights are the places in this file that have the name or prefix under the cursor.

use super::Context;
use super::common::limits::is_affordable;
use super::common::occurrences::{Occurrence, Target};
use super::common::query_names::QueryNames;
use crate::document::Cancelled;
use crate::syntax::Span;

const MOST_HIGHLIGHTS: usize = 1000;
const MOST_SEGMENTS: usize = 128;
/// No index lists the uses of a prefix, so they are sought only this far to each side.
const PREFIX_REACH: usize = 256 * 1024;

/// In order. If there are too many, those nearest to `offset`.
pub fn highlights(context: &Context, offset: usize) -> Result<Vec<Occurrence>, Cancelled> {
    if let Some(tree) = context.query() {
        let found = tree.token_at(offset).map(|node| QueryNames::new(context).occurrences(node));
        return Ok(nearest(found.unwrap_or_default(), offset));
    }
    let document = context.document();
    let own = document.segment_for_cursor(offset);
    let target = is_affordable(document, own).then(|| Target::at(document, offset));
    let Some(mut target) = target.flatten() else { return Ok(Vec::new()) };
    if let Target::Prefix(prefix) = &mut target {
        let start = prefix.scope.start.max(offset.saturating_sub(PREFIX_REACH));
        prefix.scope = Span::new(start, prefix.scope.end.min(offset + PREFIX_REACH));
    }
    let mut segments = target.segments(document);
    segments.retain(|&segment| is_affordable(document, segment));
    segments.sort_by_key(|segment| segment.abs_diff(own));
    let mut found = Vec::new();
    for (count, segment) in segments.into_iter().take(MOST_SEGMENTS).enumerate() {
        context.cancel.check()?;
        // The cursor may stand at the edge of its segment, so both neighbours are read too.
        if found.len() >= 2 * MOST_HIGHLIGHTS && count > 2 {
            break;
        }
        found.extend(target.occurrences(document, segment));
    }
    Ok(nearest(found, offset))
}

fn nearest(mut found: Vec<Occurrence>, offset: usize) -> Vec<Occurrence> {
    found.sort_by_key(|place| place.span.start.abs_diff(offset));
    found.truncate(MOST_HIGHLIGHTS);
    found.sort_by_key(|place| place.span);
    found
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use super::*;
    use crate::testing::{fixture, underline};

    fn check(source: &str) -> String {
        let (context, cursor) = fixture(source);
        let show = |place: Occurrence| {
            format!("{} {:?}\n", underline(context.document(), place.span), place.usage)
        };
        highlights(&context, cursor).unwrap().into_iter().map(show).collect()
    }

    #[test]
    fn name_is_marked_in_every_spelling_but_only_in_its_file() {
        assert_snapshot!(check(
            ":a :b :c ~ :r .\n<http://example.org/r> :p \":r\" . # :r\n:x :y :$0r .\n#- b.ttl\n:r :p 1 ."
        ));
    }

    #[test]
    fn prefix_is_marked_within_its_scope() {
        assert_snapshot!(check("PREFIX e$0x: <a:>\nex:s :p 1 .\nPREFIX ex: <b:>\nex:s :p 2 ."));
    }

    #[test]
    fn common_name_is_marked_around_the_cursor() {
        let half = format!(":s :p {}:o .\n", ":o, ".repeat(99)).repeat(30);
        let (context, cursor) = fixture(&format!("{half}:s :p :$0o .\n{half}"));
        let found = highlights(&context, cursor).unwrap();
        let before = found.iter().filter(|place| place.span.end < cursor).count();
        assert_eq!(found.len(), MOST_HIGHLIGHTS);
        assert!(before.abs_diff(MOST_HIGHLIGHTS / 2) < 5, "{before}");
    }
}
