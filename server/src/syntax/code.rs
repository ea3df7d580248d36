//! The stable names of diagnostics.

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
    ($($variant:ident $name:literal $severity:ident $summary:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Code { $($variant,)* }

        impl Code {
            pub const ALL: &[Code] = &[$(Self::$variant,)*];

            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            pub fn default_severity(self) -> Severity {
                match self { $(Self::$variant => Severity::$severity,)* }
            }

            pub fn summary(self) -> &'static str {
                match self { $(Self::$variant => $summary,)* }
            }
        }
    };
}

codes! {
    MissingDot "missing-dot" Error "A statement or directive has no closing dot.",
    MissingSemicolon "missing-semicolon" Error "Two predicates have no semicolon between them.",
    MissingComma "missing-comma" Error "Two objects have no comma between them.",
    WrongSeparator "wrong-separator" Error "A dot, semicolon or comma stands where another belongs.",
    MissingSubject "missing-subject" Error "A triple has no subject.",
    MissingPredicate "missing-predicate" Error "A triple has no predicate.",
    MissingObject "missing-object" Error "A triple has no object.",
    MissingOperator "missing-operator" Error "A `=>`, `~` or `^^` is missing or mistyped.",
    UnclosedBracket "unclosed-bracket" Error "A bracket is not closed, or is closed with the wrong one.",
    UnopenedBracket "unopened-bracket" Error "A closing bracket has no opening one.",
    UnclosedGraph "unclosed-graph" Error "A graph block is not closed.",
    UnclosedString "unclosed-string" Error "A string has no closing quote.",
    MissingQuote "missing-quote" Error "Text has no opening quote.",
    CurlyQuote "curly-quote" Error "A string has typographic quotes.",
    UnclosedIri "unclosed-iri" Error "An IRI lacks an angle bracket.",
    InvalidIri "invalid-iri" Error "An IRI is not valid, or cannot be resolved.",
    InvalidEscape "invalid-escape" Error "A backslash starts no valid escape.",
    InvalidLanguageTag "invalid-language-tag" Error "A language tag or text direction is malformed or missing.",
    InvalidCharacter "invalid-character" Error "A character is not allowed where it stands.",
    BareWord "bare-word" Error "A word is neither a prefixed name nor a keyword.",
    MisplacedTerm "misplaced-term" Error "A term stands where its kind is not allowed.",
    UnexpectedText "unexpected-text" Error "Text belongs to no part of a statement.",
    InvalidDirective "invalid-directive" Error "A prefix, base or version directive is malformed or misplaced.",
    InvalidName "invalid-name" Error "A name is neither an IRI nor a blank node label.",
    EmptyNamedNode "empty-named-node" Error "A named node or named list is empty.",
    ReifierNamedTwice "reifier-named-twice" Error "A reified triple has two names.",
    NamedTripleTerm "named-triple-term" Error "A triple term has a name.",
    UnnamedGraph "unnamed-graph" Error "A graph without a name is used as a term.",
    WrongSyntax "wrong-syntax" Error "A construct does not belong to the file's syntax.",
    NotTurtle "not-turtle" Error "The file is in another format.",
    InvalidEncoding "invalid-encoding" Error "The file is neither UTF-8 nor UTF-16 with a byte order mark.",
    TooDeep "too-deep" Error "Brackets are nested beyond the limit.",
    TooLarge "too-large" Error "A statement or file is beyond the size limit.",
    UndefinedPrefix "undefined-prefix" Error "A prefix is used before it is declared.",
    NonStandard "non-standard" Error "A named node expression is used in strict mode.",
    PropositionForm "proposition-form" Error "Triple terms and their basic encoding are mixed, in basic mode.",
    BlankPredicate "blank-predicate" Warning "A blank node is used as a predicate.",
    UnusedPrefix "unused-prefix" Hint "A prefix is declared but never used.",
    RedefinedPrefix "redefined-prefix" Warning "A prefix is declared again with another namespace.",
    MistypedNamespace "mistyped-namespace" Warning "A namespace narrowly misses a well-known one.",
    UnknownTerm "unknown-term" Warning "A built-in vocabulary has no such term.",
    DeprecatedTerm "deprecated-term" Info "A term of a built-in vocabulary is deprecated.",
    IllTypedLiteral "ill-typed-literal" Warning "A literal is not a value of its datatype.",
    DuplicateTriple "duplicate-triple" Warning "A triple is stated twice in one graph.",
    RedefinedList "redefined-list" Warning "One name is given to two lists.",
    OverspecifiedReification "overspecified-reification" Warning "A classic reification has two subjects, predicates or objects.",
    UnderspecifiedReification "underspecified-reification" Warning "A classic reification lacks its subject, predicate or object.",
    SplitReification "split-reification" Warning "The parts of a classic reification are in different files.",
    ReifiesNonTriple "reifies-non-triple" Warning "The object of rdf:reifies is not a triple term.",
    AmbiguousReifier "ambiguous-reifier" Warning "A reifier has several triples, in classic mode.",
    UnknownVersion "unknown-version" Warning "A version directive names no known version.",
    VersionMismatch "version-mismatch" Warning "A construct is not in the declared version.",
    CommentTouchesName "comment-touches-name" Warning "A comment starts directly after a name, and may be meant as part of it.",
    ByteOrderMark "byte-order-mark" Warning "The file starts with a byte order mark, in strict mode.",
}

impl Code {
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|code| code.name() == name)
    }

    /// Whether triples may be missing or guessed, whatever level the user gave this code.
    pub fn breaks_data(self) -> bool {
        self.default_severity() == Severity::Error && self != Self::NonStandard
    }
}
