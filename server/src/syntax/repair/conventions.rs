//! These tests guess a term's role from its spelling, by the conventions that most authors follow.
//! Repairs and fixes use them as evidence.

use crate::syntax::lexer::{Cursor, Lexer};
use crate::syntax::token::{Token, TokenKind};

/// Whether the name is capitalised, as classes are and predicates are not.
pub fn is_class_name(token: Token, lexer: &Lexer) -> bool {
    if !matches!(token.kind, TokenKind::PrefixedName | TokenKind::Iri) {
        return false;
    }
    let local = local_name(lexer.slice(token.span));
    // Codes such as `P31` or `RO_0002` name properties too.
    local.starts_with(char::is_uppercase)
        && local.contains(char::is_lowercase)
        && !local.contains(|next: char| next.is_ascii_digit())
}

/// Whether two objects look like values of one predicate. `first` may be a closing bracket.
pub fn are_alike(first: Token, second: Token, lexer: &Lexer) -> bool {
    if first.kind.is_name() && second.kind.is_name() {
        let prefix = |token: Token| lexer.slice(token.span).split(':').next();
        let are_classes = [first, second].map(|token| is_class_name(token, lexer));
        return are_classes == [true; 2]
            || (are_classes == [false; 2] && prefix(first) == prefix(second));
    }
    first.kind == second.kind
        || (first.kind.is_string() && second.kind.is_string())
        || first.kind.opener() == Some(second.kind)
}

/// Whether the predicate, as written, is named like one whose values are text.
pub fn takes_text(predicate: &str) -> bool {
    let local = local_name(predicate).to_ascii_lowercase();
    let endings = ["label", "comment", "title", "description", "definition", "name", "note"];
    endings.iter().any(|ending| local.ends_with(ending))
}

/// Whether the predicate, as written, is one of OWL or SHACL whose value is a list.
pub fn takes_list(predicate: &str) -> bool {
    const NAMES: &str = "unionOf intersectionOf oneOf disjointUnionOf members distinctMembers \
        propertyChainAxiom hasKey withRestrictions in or and xone languageIn ignoredProperties \
        alternativePath memberList";
    NAMES.split(' ').any(|name| name == local_name(predicate))
}

/// Whether `text` is one prefixed name or blank node label, and not an IRI such as `urn:isbn:1`.
pub fn is_prefixed_name(text: &str) -> bool {
    const SCHEMES: [&str; 14] = [
        "http", "https", "urn", "mailto", "tel", "tag", "file", "data", "did", "doi", "info",
        "ark", "ftp", "uuid",
    ];
    let token = Lexer::new(text).peek(Cursor::at(0));
    matches!(token.kind, TokenKind::PrefixedName | TokenKind::BlankLabel)
        && token.span.len() == text.len()
        && text.split(':').next().is_some_and(|prefix| !SCHEMES.contains(&prefix))
}

/// Whether `text` starts with `^^` or with what looks like a language tag.
pub fn starts_with_suffix(text: &str) -> bool {
    match text.strip_prefix('@') {
        Some(tag) => (2..=3).contains(&tag.bytes().take_while(u8::is_ascii_alphabetic).count()),
        None => text.starts_with("^^"),
    }
}

fn local_name(written: &str) -> &str {
    written.trim_end_matches('>').rsplit([':', '#', '/', '<']).next().unwrap_or_default()
}
