//! This is the registry of lints: each line names a lint's type and its file in `lint/rules`.
//! It holds only names, and lives here because lints and syntax errors share the type `Code`.

/// Calls the macro `$then` with its arguments, followed by the lints.
macro_rules! with_lints {
    ($then:ident! { $($arguments:tt)* }) => { $then! { $($arguments)* lints:
        BlankPredicate in blank_predicate,
        UnusedPrefix in unused_prefix,
        RedefinedPrefix in redefined_prefix,
        MistypedNamespace in mistyped_namespace,
        UnterminatedNamespace in unterminated_namespace,
        BracketedPrefixedName in bracketed_prefixed_name,
        UnknownTerm in unknown_term,
        UndefinedTerm in undefined_term,
        DeprecatedTerm in deprecated_term,
        IllTypedLiteral in ill_typed_literal,
        DuplicateTriple in duplicate_triple,
        RedefinedList in redefined_list,
        OverspecifiedReification in overspecified_reification,
        UnderspecifiedReification in underspecified_reification,
        SplitReification in split_reification,
        ReifiesNonTriple in reifies_non_triple,
        AmbiguousReifier in ambiguous_reifier,
        UndefinedReifier in undefined_reifier,
        RepeatedReifiedTriple in repeated_reified_triple,
        UnknownVersion in unknown_version,
        VersionMismatch in version_mismatch,
        CommentTouchesName in comment_touches_name,
        ByteOrderMark in byte_order_mark,
        InvalidIgnore in invalid_ignore,
        ShapeViolation in shape_violation,
        ImplicitPrefix in implicit_prefix,
        UnboundVariable in unbound_variable,
        EmbeddedQuery in embedded_query,
    } };
}
pub(crate) use with_lints;
