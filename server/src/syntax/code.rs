//! A code is the stable name of a kind of diagnostic, which settings and scripts rely on.
//! The doc comment of each error below is also its entry in `docs/diagnostics.md`.

use super::with_lints;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Hint,
    Info,
    Warning,
    Error,
}

impl Severity {
    pub const ALL: [Self; 4] = [Self::Error, Self::Warning, Self::Info, Self::Hint];

    pub fn name(self) -> &'static str {
        match self {
            Self::Hint => "hint",
            Self::Info => "info",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

#[derive(Clone, Copy, Default)]
pub struct CodeSet(u128);

impl CodeSet {
    pub fn contains(self, code: Code) -> bool {
        self.0 >> code as u32 & 1 == 1
    }

    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

impl FromIterator<Code> for CodeSet {
    fn from_iter<Codes: IntoIterator<Item = Code>>(codes: Codes) -> Self {
        const { assert!(Code::ALL.len() <= u128::BITS as usize) };
        Self(codes.into_iter().fold(0, |bits, code| bits | 1 << code as u32))
    }
}

macro_rules! codes {
    ($($(#[doc = $doc:literal])+ $error:ident $name:literal,)*
     lints: $($lint:ident in $file:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Code { $($error,)* $($lint,)* }

        impl Code {
            pub const ALL: &[Code] = &[$(Self::$error,)* $(Self::$lint,)*];
            /// The name and the explanation of each error. They come first in [`Self::ALL`].
            pub const ERRORS: &[(&str, &str)] = &[$(($name, concat!($($doc, "\n"),+)),)*];
        }
    };
}

with_lints!(codes! {
    /// A statement or directive has no closing dot.
    ///
    /// Of the directives, only those that start with `@` need one.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// :ferry :at :quay
    /// :tug :at :dock .
    /// ```
    MissingDot "missing-dot",

    /// Two predicates have no semicolon between them.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// :ferry :at :quay
    ///     :flag :blue .
    /// ```
    MissingSemicolon "missing-semicolon",

    /// Two objects have no comma between them.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// :ferry :calls :quay :pier .
    /// ```
    MissingComma "missing-comma",

    /// A dot, semicolon or comma stands where another belongs.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// :ferry :at :quay ,
    ///     :flag :blue .
    /// ```
    WrongSeparator "wrong-separator",

    /// A triple has no subject.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// :ferry :says <<( )>> .
    /// ```
    MissingSubject "missing-subject",

    /// A triple has no predicate.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// :ferry "Ferry" .
    /// ```
    MissingPredicate "missing-predicate",

    /// A triple has no object.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// :ferry :at .
    /// ```
    MissingObject "missing-object",

    /// A `=>`, `~` or `^^` is missing or mistyped.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// :ferry :captain [ :ada -> :age 36 ] .
    /// ```
    MissingOperator "missing-operator",

    /// A bracket is not closed, or is closed with the wrong one.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// :ferry :calls ( :quay :pier ] .
    /// ```
    UnclosedBracket "unclosed-bracket",

    /// A closing bracket has no opening one.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// :ferry :captain [ :age 36 ] ] .
    /// ```
    UnopenedBracket "unopened-bracket",

    /// A graph block is not closed.
    ///
    /// ```trig
    /// PREFIX : <http://example.org/>
    /// :monday {
    ///     :ferry :at :quay .
    /// ```
    UnclosedGraph "unclosed-graph",

    /// A string has no closing quote.
    ///
    /// A string with line breaks needs `"""`.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// :ferry :name "Heron .
    /// ```
    UnclosedString "unclosed-string",

    /// Text has no opening quote.
    ///
    /// It may have no quotes at all.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// :ferry :name Grey Heron" .
    /// ```
    MissingQuote "missing-quote",

    /// A string has typographic quotes.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// :ferry :name “Heron” .
    /// ```
    CurlyQuote "curly-quote",

    /// An IRI lacks an angle bracket.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// :ferry :page <http://example.org/heron .
    /// ```
    UnclosedIri "unclosed-iri",

    /// An IRI is not valid, or cannot be resolved.
    ///
    /// N-Triples and N-Quads allow no relative IRIs.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// :ferry :page <http://example.org/grey heron> .
    /// ```
    InvalidIri "invalid-iri",

    /// A backslash starts no valid escape.
    ///
    /// A quote inside a string that lacks its backslash is reported in the same way.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// :ferry :log "C:\data" .
    /// ```
    InvalidEscape "invalid-escape",

    /// A language tag or text direction is malformed or missing.
    ///
    /// This includes `rdf:langString` written as a datatype.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// :ferry :name "Heron"@en_GB .
    /// ```
    InvalidLanguageTag "invalid-language-tag",

    /// A character is not allowed where it stands.
    ///
    /// This includes bare dates, N3's `=`, and the comments of XML and C.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// :ferry :at :quay/north .
    /// ```
    InvalidCharacter "invalid-character",

    /// A word is neither a prefixed name nor a keyword.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// :ferry at :quay .
    /// ```
    BareWord "bare-word",

    /// A term stands where its kind is not allowed.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// "Heron" :at :quay .
    /// ```
    MisplacedTerm "misplaced-term",

    /// Text belongs to no part of a statement.
    ///
    /// A merge conflict is one such error, and only its first side is read.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// :ferry :calls ( :quay, :pier ) .
    /// ```
    UnexpectedText "unexpected-text",

    /// A prefix, base or version directive is malformed or misplaced.
    ///
    /// A directive cannot stand inside a graph block.
    ///
    /// ```turtle
    /// @prefix sea <http://example.org/sea#> .
    /// ```
    InvalidDirective "invalid-directive",

    /// A name is neither an IRI nor a blank node label.
    ///
    /// This is about the name of a node, list, graph or reifier.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// :ferry :at :quay ~ "claim" .
    /// ```
    InvalidName "invalid-name",

    /// A named node or named list is empty.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// :ferry :calls ( :route => ) .
    /// ```
    EmptyNamedNode "empty-named-node",

    /// A reified triple has two names.
    ///
    /// The name stands before the triple or after it, but not in both places.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// << :claim | :ferry :at :quay ~ :rumour >> :source :log .
    /// ```
    ReifierNamedTwice "reifier-named-twice",

    /// A triple term has a name.
    ///
    /// Only a reified triple can have one.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// :log :says <<( :claim | :ferry :at :quay )>> .
    /// ```
    NamedTripleTerm "named-triple-term",

    /// A graph without a name is used as a term.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// :log :says { :ferry :at :quay } .
    /// ```
    UnnamedGraph "unnamed-graph",

    /// A construct does not belong to the file's syntax.
    ///
    /// The file's extension picks the syntax.
    ///
    /// ```ntriples
    /// <urn:ferry> a <urn:Ship> .
    /// ```
    WrongSyntax "wrong-syntax",

    /// The file is in another format.
    ///
    /// RDF/XML, JSON-LD and HTML are among those that are recognised.
    ///
    /// ```turtle
    /// { "@context": "https://schema.org/", "name": "Heron" }
    /// ```
    NotTurtle "not-turtle",

    /// A query breaks a rule of SPARQL.
    ///
    /// A keyword or an expression is missing, a function has the wrong number of arguments, `AS`
    /// names a variable that is bound already, a grouped query selects what it does not group by, a
    /// row of `VALUES` has the wrong length, or two groups share a blank node label. Other slips in
    /// [a query](sparql.md) have the codes that they have in Turtle.
    ///
    /// ```sparql
    /// SELECT ?ship (COUNT(*) AS ?calls) { ?ship <http://example.org/calls> ?port }
    /// ```
    InvalidQuery "invalid-query",

    /// Something cannot be converted to or from another form.
    ///
    /// It is a warning where the rest can be converted all the same. See [converting](converting.md).
    ///
    /// ```sh
    /// echo '{ "@context": "https://schema.org/", "name": "Heron" }' | turtle12 expand -
    /// ```
    CannotConvert "cannot-convert",

    /// The file is neither UTF-8 nor UTF-16 with a byte order mark.
    ///
    /// ```sh
    /// printf '<urn:ferry> <urn:name> "H\351ron" .' | turtle12 check -
    /// ```
    InvalidEncoding "invalid-encoding",

    /// Brackets are nested beyond the limit.
    ///
    /// See [the limits](language.md#limits).
    ///
    /// ```sh
    /// printf '<urn:a> <urn:b> %s .' "$(printf '(%.0s' $(seq 2000))" | turtle12 check -
    /// ```
    TooDeep "too-deep",

    /// A statement or file is beyond the size limit.
    ///
    /// A namespace has a limit too. See [the limits](language.md#limits).
    ///
    /// ```sh
    /// printf 'PREFIX long: <urn:%05000d>' 0 | turtle12 check -
    /// ```
    TooLarge "too-large",

    /// A prefix is used before it is declared.
    ///
    /// The sure fix is the first of these that applies:
    ///
    /// 1. Declare the namespace that the `prefixes` setting gives, or that all the workspace's
    ///    files agree on.
    /// 2. Declare a built-in vocabulary's namespace, if that has the term.
    /// 3. Write the one declared prefix that is spelled alike and has the term.
    ///
    /// A declaration is not sure if such a prefix has the term and the namespace is not known to.
    /// The guesses are [other known namespaces](completion.md#prefixes), the one declared prefix
    /// that has the term, those spelled alike, and a placeholder namespace.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// :ferry skos:prefLabel "Ferry" .
    /// ```
    UndefinedPrefix "undefined-prefix",

    /// A named node expression is used in strict mode.
    ///
    /// This is reported only with `--strict` or the `strict` setting, or if you give the code a
    /// level.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// :ferry :captain [ :ada => :age 36 ] .
    /// ```
    NonStandard "non-standard",

    /// Triple terms and their basic encoding are mixed, in basic mode.
    ///
    /// The file's own `rdf:PropositionForm` nodes could not be told from those that the `basic`
    /// mode makes for its triple terms.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
    /// :form a rdf:PropositionForm .
    /// :log :says <<( :ferry :at :quay )>> .
    /// ```
    PropositionForm "proposition-form",

    /// A SHACL shape is ill-formed, or uses what is not supported.
    ///
    /// This is reported only with the `shapes` setting, and by `validate`. It is a warning where the
    /// shape runs but may not do what it seems to. See [shapes](shapes.md#shapes-that-cannot-be-run).
    ///
    /// ```sh
    /// printf 'PREFIX sh: <http://www.w3.org/ns/shacl#> [ sh:targetNode 1 ; sh:datatyp 2 ] .' |
    ///     turtle12 validate --shapes - -
    /// ```
    InvalidShape "invalid-shape",
});

impl Code {
    /// Whether triples may be missing or guessed, whatever level the user gave this code.
    pub fn breaks_data(self) -> bool {
        (self as usize) < Self::ERRORS.len() && self != Self::NonStandard
    }
}
