//! This tells lints whether a name stands where a property, a class or a datatype belongs.

use crate::expand::Expansion;
use crate::syntax::{Field, Node};
use crate::vocabulary::Position;

pub fn position_of(name: Node, expansion: &Expansion) -> Position {
    let predicate = || expansion.term(name.parent()?.child(Field::Predicate)?)?.as_iri();
    match name.field() {
        Field::Predicate => Position::Property,
        Field::Datatype => Position::Datatype,
        Field::Object => predicate().map_or(Position::Any, Position::of_object),
        _ => Position::Any,
    }
}
