//! This table of SPARQL's built-in functions serves the lexer, the checks and completion.

pub struct Function {
    /// As the specification writes it. Letter case does not count in a query.
    pub name: &'static str,
    pub fewest_arguments: usize,
    pub most_arguments: usize,
    pub is_aggregate: bool,
}

const fn function(name: &'static str, fewest_arguments: usize, most_arguments: usize) -> Function {
    Function { name, fewest_arguments, most_arguments, is_aggregate: false }
}

const fn aggregate(name: &'static str) -> Function {
    Function { is_aggregate: true, ..function(name, 1, 1) }
}

#[rustfmt::skip]
pub const FUNCTIONS: &[Function] = &[
    aggregate("COUNT"), aggregate("SUM"), aggregate("MIN"), aggregate("MAX"), aggregate("AVG"),
    aggregate("SAMPLE"), aggregate("GROUP_CONCAT"),

    function("BOUND", 1, 1), function("IF", 3, 3), function("COALESCE", 0, usize::MAX),
    function("sameTerm", 2, 2), function("isIRI", 1, 1), function("isURI", 1, 1),
    function("isBLANK", 1, 1), function("isLITERAL", 1, 1), function("isNUMERIC", 1, 1),
    function("STR", 1, 1), function("LANG", 1, 1), function("LANGDIR", 1, 1),
    function("hasLANG", 1, 1), function("hasLANGDIR", 1, 1), function("DATATYPE", 1, 1),
    function("IRI", 1, 1), function("URI", 1, 1), function("BNODE", 0, 1), function("STRDT", 2, 2),
    function("STRLANG", 2, 2), function("STRLANGDIR", 3, 3), function("UUID", 0, 0),
    function("STRUUID", 0, 0),

    function("STRLEN", 1, 1), function("SUBSTR", 2, 3), function("UCASE", 1, 1),
    function("LCASE", 1, 1), function("STRSTARTS", 2, 2), function("STRENDS", 2, 2),
    function("CONTAINS", 2, 2), function("STRBEFORE", 2, 2), function("STRAFTER", 2, 2),
    function("ENCODE_FOR_URI", 1, 1), function("CONCAT", 0, usize::MAX),
    function("LANGMATCHES", 2, 2), function("REGEX", 2, 3), function("REPLACE", 3, 4),

    function("ABS", 1, 1), function("ROUND", 1, 1), function("CEIL", 1, 1), function("FLOOR", 1, 1),
    function("RAND", 0, 0),

    function("NOW", 0, 0), function("YEAR", 1, 1), function("MONTH", 1, 1), function("DAY", 1, 1),
    function("HOURS", 1, 1), function("MINUTES", 1, 1), function("SECONDS", 1, 1),
    function("TIMEZONE", 1, 1), function("TZ", 1, 1), function("ADJUST", 2, 2),

    function("MD5", 1, 1), function("SHA1", 1, 1), function("SHA256", 1, 1),
    function("SHA384", 1, 1), function("SHA512", 1, 1),

    function("TRIPLE", 3, 3), function("SUBJECT", 1, 1), function("PREDICATE", 1, 1),
    function("OBJECT", 1, 1), function("isTRIPLE", 1, 1),
];

impl Function {
    pub fn named(name: &str) -> Option<&'static Self> {
        FUNCTIONS.iter().find(|function| function.name.eq_ignore_ascii_case(name))
    }
}
