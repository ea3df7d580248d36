//! The compact style is the default. It lays each statement out anew within the line width, and
//! changes only white space and separators. Users check files against it in CI, so its output for
//! a file that it has formatted must never change.

mod layout;
mod printer;
mod range;
mod statements;
mod tokens;
mod units;

use rayon::prelude::*;

pub use range::{format_range, is_formatted};
pub use statements::format_statements;

use super::fences::restore_fenced;
use super::fingerprint::Reader;
use super::lexemes::mark_length;
use super::{Style, Unformatted};
use units::{Joiner, units};

pub(super) fn format(text: &str, reader: Reader, style: Style) -> Result<String, Unformatted> {
    let mark = &text[..mark_length(text)];
    let mut joiner = Joiner::new(text, mark.len(), style);
    let before = reader.read(text, |segments| {
        let laid_out: Vec<_> = (segments.into_par_iter())
            .map(|(origin, segment)| {
                (units(&segment.parsed.tree, &segment.text, 0, 0, style), origin)
            })
            .collect();
        for (units, origin) in laid_out {
            units.into_iter().for_each(|unit| joiner.push(unit, origin));
        }
    })?;
    let mut result = joiner.finish(text.len());
    if !result.is_empty() {
        result.push_str(style.line_end);
    }
    result.insert_str(0, mark);
    reader.verified(text, before, restore_fenced(text, result, false))
}
