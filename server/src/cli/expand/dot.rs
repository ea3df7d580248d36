//! `expand --to dot` prints the preview's picture of the whole file for Graphviz. A node gathers
//! triples from anywhere in the file, so all of it is held in memory.

use std::io::{self, Write};

use crate::cli::outcome::Failure;
use crate::document::ParsedSegment;
use crate::expand::{BlankPrefix, Speller};
use crate::picture::{Source, draw, write_dot};

pub fn print(segments: &[ParsedSegment], blank_prefix: BlankPrefix) -> Result<(), Failure> {
    let mut sources = Vec::new();
    for parsed in segments {
        sources.extend(parsed.expansion.triples.iter().map(|triple| {
            let prefixes = parsed.expansion.scope_at(triple.span.start).prefixes.with_implied();
            Source::new(triple, parsed, Speller::turtle(prefixes, blank_prefix))
        }));
    }
    let dot = write_dot(&draw(&sources, &[], &|_, _| false));
    let mut out = io::stdout().lock();
    Ok(out.write_all(dot.as_bytes()).and_then(|()| out.flush())?)
}
