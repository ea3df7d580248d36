//! These constants are the IRIs that the language itself gives a meaning, and those that several
//! modules know.

macro_rules! namespace {
    ($constant:ident $namespace:literal $(, $name:ident $local:literal)*) => {
        pub const $constant: &str = $namespace;
        $(pub const $name: &str = concat!($namespace, $local);)*
    };
}

namespace!(
    RDF "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    TYPE "type",
    FIRST "first",
    REST "rest",
    NIL "nil",
    REIFIES "reifies",
    STATEMENT "Statement",
    SUBJECT "subject",
    PREDICATE "predicate",
    OBJECT "object",
    OCCURRENCE_OF "occurrenceOf",
    PROPOSITION_FORM "PropositionForm",
    FORM_SUBJECT "propositionFormSubject",
    FORM_PREDICATE "propositionFormPredicate",
    FORM_OBJECT "propositionFormObject",
    LANG_STRING "langString",
    DIR_LANG_STRING "dirLangString"
);

namespace!(
    XSD "http://www.w3.org/2001/XMLSchema#",
    STRING "string",
    INTEGER "integer",
    DECIMAL "decimal",
    DOUBLE "double",
    BOOLEAN "boolean"
);

namespace!(RDFS "http://www.w3.org/2000/01/rdf-schema#", LABEL "label");

namespace!(OWL "http://www.w3.org/2002/07/owl#");
