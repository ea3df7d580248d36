//! `sh:datatype` wants each value to be a well-typed literal of one datatype.

use super::prelude::*;
use crate::lint::is_well_typed;
use crate::shacl::wording::datatype_of;

pub const DATATYPE: Component = Component::new("Datatype", "datatype", |reader, _, datatype| {
    compiled(Datatype(reader.term(reader.iri(datatype)?).clone()))
});

struct Datatype(Term);

impl Constraint for Datatype {
    fn check(&self, run: &mut Run, focus: &Focus, faults: &mut Vec<Fault>) {
        run.require(focus, faults, |run, value| {
            run.term(value).as_literal().is_some_and(|literal| {
                let datatype = datatype_of(literal);
                self.0.is_iri(datatype) && is_well_typed(&literal.text, datatype)
            })
        });
    }

    fn wants(&self, words: Wording) -> String {
        format!("a valid {}", words.term(&self.0))
    }
}
