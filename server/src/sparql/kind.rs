//! A [`Kind`] says what a token or a node of a query is. `grammar.ebnf` shows each node's children.

macro_rules! kinds {
    (tokens { $($(#[$doc:meta])* $token:ident $spelling:literal,)* }
     nodes { $($(#[$node_doc:meta])* $node:ident,)* }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Kind { $($(#[$doc])* $token,)* $($(#[$node_doc])* $node,)* }

        impl Kind {
            pub const TOKENS: &[Self] = &[$(Self::$token,)*];
            const SPELLINGS: &[&str] = &[$($spelling,)*];

            /// By the name of its variant, as the grammar writes it.
            pub(super) fn named(name: &str) -> Option<Self> {
                match name {
                    $(stringify!($token) => Some(Self::$token),)*
                    $(stringify!($node) => Some(Self::$node),)*
                    _ => None,
                }
            }
        }
    };
}

kinds! {
    tokens {
        Variable "", Iri "", PrefixedName "",
        /// A prefixed name that ends at its colon.
        Namespace "",
        BlankLabel "", String "", LanguageTag "", Integer "",
        /// With a point or an exponent.
        Decimal "",
        SignedNumber "", FunctionName "", AggregateName "",
        /// A word that SPARQL does not have. The grammar never takes one.
        Word "",
        /// Characters that start no token. The grammar never takes them.
        Junk "",
        End "",

        OpenBrace "{", CloseBrace "}", OpenParen "(", CloseParen ")", OpenBracket "[", CloseBracket "]",
        OpenReified "<<", CloseReified ">>", OpenTripleTerm "<<(", CloseTripleTerm ")>>",
        OpenAnnotation "{|", CloseAnnotation "|}",
        Dot ".", Semicolon ";", Comma ",", Tilde "~", Carets "^^", Caret "^", Bar "|", Slash "/",
        Question "?", Star "*", PlusSign "+", MinusSign "-", Bang "!", Or "||", And "&&",
        Equal "=", NotEqual "!=", Less "<", Greater ">", LessOrEqual "<=", GreaterOrEqual ">=",
        AtPrefix "@prefix", AtBase "@base", AtVersion "@version",

        A "a", True "true", False "false", Base "BASE", Prefix "PREFIX", Version "VERSION",
        Select "SELECT", Construct "CONSTRUCT", Describe "DESCRIBE", Ask "ASK", Distinct "DISTINCT",
        Reduced "REDUCED", As "AS", From "FROM", Named "NAMED", Where "WHERE", GroupKeyword "GROUP",
        By "BY", Having "HAVING", Order "ORDER", Asc "ASC", Desc "DESC", Limit "LIMIT", Offset "OFFSET",
        Values "VALUES", Undef "UNDEF", Optional "OPTIONAL", Minus "MINUS", Union "UNION",
        Lateral "LATERAL", Graph "GRAPH", Service "SERVICE", Silent "SILENT", Filter "FILTER",
        Bind "BIND", Not "NOT", In "IN", Exists "EXISTS", Separator "SEPARATOR",
        Load "LOAD", Into "INTO", Clear "CLEAR", Drop "DROP", Create "CREATE", Add "ADD", Move "MOVE",
        Copy "COPY", To "TO", Default "DEFAULT", All "ALL", Insert "INSERT", Delete "DELETE",
        Data "DATA", With "WITH", Using "USING",
    }
    nodes {
        /// A term that the author has yet to write. It is empty, or covers the text that is in its place.
        Missing,
        /// A token that a repair left out. [`super::Node::children`] passes over these.
        Skipped,
        Root, BaseDecl, PrefixDecl, VersionDecl,
        SelectQuery, SubSelect, ConstructQuery, DescribeQuery, AskQuery,
        SelectClause, Alias, DatasetClause, GroupClause, GroupKey, HavingClause, OrderClause,
        LimitClause, OffsetClause, ValuesBlock, ValuesRow,
        /// One step of an update.
        Operation,
        UsingClause,
        /// The braces of `CONSTRUCT`, `INSERT` or `DELETE`.
        Template,
        GraphTemplate, Group,
        /// Two groups or more.
        UnionPattern,
        OptionalPattern, MinusPattern, LateralPattern, GraphPattern, ServicePattern, FilterPattern,
        BindPattern,
        /// A subject and its properties, without the dot.
        Triples,
        Property,
        /// A term, then its reifiers and annotations.
        Object,
        Reifier,
        /// `[]` as the name of a reifier. Anywhere else it is an empty `BlankNodeList`.
        Anonymous,
        Annotation, BlankNodeList, Collection, ReifiedTriple, TripleTerm, Literal,
        /// A predicate that is more than one IRI or `a`.
        Path,
        /// Operands with at least one operator, in a flat row.
        Expression,
        Bracketed, BuiltInCall, Aggregate, ExistsTest,
        /// An IRI with arguments.
        IriCall,
    }
}

impl Kind {
    /// Of a keyword or a mark. It is empty for any other kind.
    pub fn spelling(self) -> &'static str {
        Self::SPELLINGS.get(self as usize).copied().unwrap_or_default()
    }

    pub fn is_token(self) -> bool {
        self < Self::Missing
    }

    pub fn is_keyword(self) -> bool {
        (Self::A..Self::Missing).contains(&self)
    }

    /// A bracket, a separator or an operator.
    pub fn is_mark(self) -> bool {
        (Self::OpenBrace..Self::AtPrefix).contains(&self)
    }

    pub fn is_iri(self) -> bool {
        matches!(self, Self::Iri | Self::PrefixedName | Self::Namespace)
    }

    /// Whether a node of this kind stands for an RDF term or a variable.
    pub fn is_term(self) -> bool {
        use Kind::*;
        self.is_iri()
            || matches!(self, Variable | BlankLabel | A | Literal | Missing | Anonymous)
            || matches!(self, BlankNodeList | Collection | ReifiedTriple | TripleTerm)
    }

    pub fn is_opener(self) -> bool {
        self.pair().is_some_and(|[opener, _]| opener == self)
    }

    pub fn is_closer(self) -> bool {
        self.pair().is_some_and(|[_, closer]| closer == self)
    }

    /// The opener and the closer, if it is a bracket.
    pub fn pair(self) -> Option<[Self; 2]> {
        (Self::OpenBrace..=Self::CloseAnnotation).contains(&self).then(|| {
            let opener = self as usize - (self as usize - Self::OpenBrace as usize) % 2;
            [Self::TOKENS[opener], Self::TOKENS[opener + 1]]
        })
    }

    /// Whether a node of this kind is left out of the tree if it has only one child.
    pub(super) fn needs_two_children(self) -> bool {
        matches!(self, Self::Path | Self::Expression | Self::IriCall | Self::UnionPattern)
    }
}

/// A set of kinds of token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct KindSet(u128);

impl KindSet {
    pub fn of(kind: Kind) -> Self {
        const { assert!(Kind::TOKENS.len() <= u128::BITS as usize) };
        Self(1u128.checked_shl(kind as u32).unwrap_or(0))
    }

    pub fn contains(self, kind: Kind) -> bool {
        self.0 & Self::of(kind).0 != 0
    }

    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn iter(self) -> impl Iterator<Item = Kind> {
        Kind::TOKENS.iter().copied().filter(move |&kind| self.contains(kind))
    }
}
