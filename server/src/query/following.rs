//! This module makes a query follow the reification mode of its data, for the command line and the
//! server. The author's text is parsed first, so that an error in it has its own place.

use std::time::Duration;

use ropey::Rope;

use super::{Error, Prologue, Query, dry_run};
use crate::document::Cancel;
use crate::expand::Mode;
use crate::sparql::QueryTree;
use crate::sparql::rewrite::{Remark, Target, depends_on_mode, rewrite};

/// What a query is prepared with.
pub struct Setup<'a> {
    pub prologue: &'a Prologue,
    /// One for each file.
    pub modes: Vec<Mode>,
    /// Whether the default graph also has the triples of the named graphs.
    pub has_union_default_graph: bool,
    pub planning_time: Duration,
    pub cancel: &'a Cancel,
}

impl Query {
    /// Must be called inside [`super::supervised`].
    pub fn prepare(text: &str, setup: &Setup) -> Result<Self, Error> {
        let parse = |text: &str| {
            dry_run(text, setup.prologue, setup.planning_time, setup.cancel)?;
            Self::parse(text, setup.prologue)
        };
        let mut query = parse(text)?;
        query.has_union_default_graph = setup.has_union_default_graph;
        if setup.modes.iter().all(|&mode| mode == Mode::Rdf12) {
            return Ok(query);
        }
        let tree = QueryTree::parse(text.to_owned(), setup.prologue.scope());
        // As it is written, the query is right for the files that have RDF 1.2 itself.
        let mode = if setup.modes.contains(&Mode::Rdf12) { Mode::Rdf12 } else { setup.modes[0] };
        if depends_on_mode(&tree) {
            query.mode_warnings.extend(on_differing(&setup.modes, mode));
        }
        if mode == Mode::Rdf12 {
            return Ok(query);
        }
        if !tree.is_well_formed() {
            let warning = "the query is not rewritten for the data's reification mode, since it is \
                 not standard SPARQL: `turtle12 check` says where";
            query.mode_warnings.push(warning.to_owned());
            return Ok(query);
        }
        let rewritten = rewrite(&tree, mode, Target::Engine)
            .map_err(|Remark { span, message }| Error::invalid(span.start, message))?;
        if rewritten.text != text {
            query.algebra =
                parse(&rewritten.text).map_err(|error| of_rewritten(error, mode))?.algebra;
            query.order_columns_by(text);
        }
        let lines = Rope::from_str(text);
        query.mode_warnings.extend(rewritten.warnings.iter().map(|Remark { span, message }| {
            format!("line {}: {message}", lines.byte_to_line(span.start) + 1)
        }));
        query.reliance = Some((mode, rewritten.reliance));
        Ok(query)
    }
}

fn on_differing(modes: &[Mode], chosen: Mode) -> Option<String> {
    let present = Mode::ALL.into_iter().filter(|mode| modes.contains(mode));
    let names: Vec<&str> = present.map(Mode::name).collect();
    (names.len() > 1).then(|| {
        let (names, chosen) = (names.join(", "), chosen.name());
        format!(
            "the files' reification modes differ ({names}), so `<< >>` and other shorthand \
             match only in the {chosen} files: choose one mode for all with `--reification` \
             or the `reification` setting"
        )
    })
}

/// A place in the rewritten text would mean nothing to the author.
fn of_rewritten(error: Error, mode: Mode) -> Error {
    match error {
        Error::Invalid { message, .. } | Error::Refused(message) => Error::Refused(format!(
            "once it is rewritten for {} reification, {message}",
            mode.name()
        )),
        Error::Cancelled => error,
    }
}
