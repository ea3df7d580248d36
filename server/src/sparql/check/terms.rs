//! These checks refuse what the grammar lets through: a token that is wrong inside, and a term, a
//! path or a call in a place where SPARQL has none.

use oxiri::Iri;

use super::edits::removal;
use super::{invalid, is_declaration};
use crate::expand::{language_tag_fault, unescape_iri, unescape_string};
use crate::sparql::functions::Function;
use crate::sparql::kind::Kind;
use crate::sparql::names::resolve;
use crate::sparql::tree::{Node, QueryTree, TemplateRole};
use crate::syntax::{Code, Diagnostic, Span, TextEdit, quote};

pub fn check_tokens(tree: &QueryTree, found: &mut Vec<Diagnostic>) {
    let mut broken = tree.lexical_errors.iter().map(|error| error.span).peekable();
    for node in tree.root().descendants().filter(|node| node.is_leaf() && !node.is_assumed()) {
        while broken.next_if(|span| span.end <= node.span().start).is_some() {}
        if broken.peek().is_none_or(|span| span.start >= node.span().end) {
            found.extend(check_token(node));
        }
    }
}

fn check_token(node: Node) -> Option<Diagnostic> {
    let (text, span) = (node.text(), node.span());
    let escape = |bad: crate::expand::BadEscape| {
        Diagnostic::new(
            Code::InvalidEscape,
            Span::new(bad.range.start, bad.range.end).shifted(span.start),
            bad.message,
        )
    };
    let invalid_iri = |reason: String| {
        Diagnostic::new(
            Code::InvalidIri,
            span,
            format!("{} is not a valid IRI: {reason}", quote(text)),
        )
    };
    match node.kind() {
        Kind::String
            if node.parent()?.kind() == Kind::VersionDecl
                && text.len() > 2
                && text.starts_with(&text[..1].repeat(3)) =>
        {
            Some(Diagnostic::new(
                Code::InvalidDirective,
                span,
                "a version is written between single quotation marks, not triple ones",
            ))
        }
        Kind::String => {
            let error = escape(unescape_string(text).err()?);
            let backslash = Span::empty(error.span.start);
            Some(
                error
                    .with_fix("Write `\\\\`", backslash, "\\")
                    .assuming("the backslash is part of the text"),
            )
        }
        Kind::Iri => (unescape_iri(text).err().map(escape))
            .or_else(|| resolve(text, node.tree().scope_at(span.start)).err().map(invalid_iri)),
        Kind::PrefixedName => {
            Iri::parse(node.iri()?).err().map(|error| invalid_iri(error.to_string()))
        }
        Kind::LanguageTag => language_tag_fault(&text[1..])
            .map(|message| Diagnostic::new(Code::InvalidLanguageTag, span, message)),
        Kind::AtPrefix | Kind::AtBase | Kind::AtVersion => {
            let keyword = text[1..].to_ascii_uppercase();
            let dot = node.parent().filter(|&parent| is_declaration(parent))?.child(Kind::Dot);
            let edits = [TextEdit::new(span, &keyword)]
                .into_iter()
                .chain(dot.map(|dot| removal(node.tree().text(), dot.span())));
            let message =
                format!("{} is Turtle; SPARQL has `{keyword}`, without a closing dot", quote(text));
            Some(
                Diagnostic::new(Code::InvalidDirective, span, message)
                    .with_edits(format!("Write `{keyword}`"), edits.collect()),
            )
        }
        _ => None,
    }
}

/// Where a term stands.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Pattern,
    Template(TemplateRole),
    Expression,
    Values,
}

pub fn check_places(tree: &QueryTree, found: &mut Vec<Diagnostic>) {
    walk(tree.root(), Place::Expression, found);
}

fn walk(node: Node, place: Place, found: &mut Vec<Diagnostic>) {
    if let Some(error) = check_node(node, place) {
        // What is inside is often wrong for the same reason.
        return found.push(error);
    }
    let place = match (node.kind(), place) {
        (Kind::Template, Place::Template(_)) => place,
        (Kind::Template, _) => node.template_role().map_or(place, Place::Template),
        (Kind::Triples, Place::Expression) => Place::Pattern,
        (Kind::ValuesBlock, _) => Place::Values,
        _ => place,
    };
    node.children().for_each(|child| walk(child, place, found));
}

fn misplaced(node: Node, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::MisplacedTerm, node.span(), message)
}

fn check_node(node: Node, place: Place) -> Option<Diagnostic> {
    let outer = node.parent()?.kind();
    if matches!(outer, Kind::ReifiedTriple | Kind::TripleTerm)
        && let Some(message) = fault_in_triple(node, outer, place)
    {
        return Some(misplaced(node, message));
    }
    match (node.kind(), place) {
        (Kind::ReifiedTriple, Place::Expression | Place::Values) => {
            Some(old_triple_term(node, place))
        }
        (Kind::Triples, _)
            if node.child(Kind::Property).is_none() && node.terms().any(is_empty_brackets) =>
        {
            let message = format!("a predicate is missing after {}", quote(node.text()));
            Some(Diagnostic::new(Code::MissingPredicate, Span::empty(node.span().end), message))
        }
        (Kind::Property, Place::Pattern) if node.child(Kind::Path).is_some() => {
            let mut parts = node.children_of(Kind::Object).flat_map(Node::children);
            let part =
                parts.find(|part| matches!(part.kind(), Kind::Reifier | Kind::Annotation))?;
            Some(misplaced(
                part,
                "a property path cannot have a reifier or an annotation, since it is not one triple",
            ))
        }
        (Kind::BuiltInCall | Kind::Aggregate, _) => check_call(node),
        (_, Place::Template(role)) => {
            fault_in_template(node, role).map(|message| misplaced(node, message))
        }
        _ => None,
    }
}

fn is_empty_brackets(node: Node) -> bool {
    matches!(node.kind(), Kind::BlankNodeList | Kind::Collection)
        && node.children().nth(2).is_none()
}

/// Of a part of `<< >>` or `<<( )>>`.
fn fault_in_triple(node: Node, outer: Kind, place: Place) -> Option<String> {
    let brackets = if outer == Kind::TripleTerm { "`<<( )>>`" } else { "`<< >>`" };
    let is_value = matches!(place, Place::Expression | Place::Values);
    let is_subject = node.parent()?.terms().next() == Some(node);
    Some(match node.kind() {
        Kind::Path => format!("a property path cannot stand inside {brackets}"),
        Kind::Collection => format!("a list cannot stand inside {brackets}"),
        Kind::BlankNodeList if !is_empty_brackets(node) => {
            format!("a blank node inside {brackets} cannot have properties")
        }
        Kind::ReifiedTriple if outer == Kind::TripleTerm => {
            "a triple inside a triple term is written `<<( )>>` too".to_owned()
        }
        Kind::BlankNodeList | Kind::BlankLabel if is_value => {
            "a blank node can stand only in a pattern or a template".to_owned()
        }
        Kind::Variable if place == Place::Values => "`VALUES` cannot hold a variable".to_owned(),
        Kind::Literal | Kind::TripleTerm if is_value && is_subject => {
            "a literal or a triple term cannot be a subject".to_owned()
        }
        _ => return None,
    })
}

/// Before RDF 1.2, `<< s p o >>` was the triple itself.
fn old_triple_term(node: Node, place: Place) -> Diagnostic {
    let place = if place == Place::Values { "`VALUES`" } else { "an expression" };
    let error = misplaced(
        node,
        format!(
            "in {place}, SPARQL 1.2 writes a triple term as `<<( s p o )>>`; `<< s p o >>` is only for patterns"
        ),
    );
    if node.descendants().any(|part| part.kind() == Kind::Reifier) {
        return error;
    }
    let edit = |bracket: Node| match bracket.kind() {
        Kind::OpenReified => Some(TextEdit::new(bracket.span(), "<<(")),
        Kind::CloseReified => Some(TextEdit::new(bracket.span(), ")>>")),
        _ => None,
    };
    error.with_edits("Write `<<( )>>`", node.descendants().filter_map(edit).collect())
}

fn fault_in_template(node: Node, role: TemplateRole) -> Option<String> {
    use TemplateRole::*;
    let clause = match role {
        Construct => "the template of `CONSTRUCT`",
        ConstructWhere => "`CONSTRUCT WHERE`",
        Insert => "the template of `INSERT`",
        InsertData => "`INSERT DATA`",
        Delete => "the template of `DELETE`",
        DeleteData => "`DELETE DATA`",
        DeleteWhere => "`DELETE WHERE`",
    };
    let deletes = matches!(role, Delete | DeleteData | DeleteWhere);
    let hides_blank_node = |what: &str, remedy: &str| {
        format!("{what} stands for a blank node, which {clause} cannot hold{remedy}")
    };
    const NAME_IT: &str = "; name the reifier after `~`";
    Some(match node.kind() {
        Kind::Path => format!("{clause} cannot hold a property path"),
        Kind::GraphTemplate if matches!(role, Construct | ConstructWhere) => {
            format!("{clause} cannot hold `GRAPH`")
        }
        Kind::GraphTemplate
            if node.ancestors().skip(1).any(|outer| outer.kind() == Kind::GraphTemplate) =>
        {
            format!("in {clause}, one `GRAPH` cannot stand inside another")
        }
        Kind::Variable if matches!(role, InsertData | DeleteData) => {
            format!("{clause} cannot hold a variable")
        }
        _ if !deletes => return None,
        Kind::BlankLabel | Kind::BlankNodeList | Kind::Anonymous => {
            format!("{clause} cannot hold a blank node")
        }
        Kind::Collection if !is_empty_brackets(node) => hides_blank_node("this list", ""),
        Kind::ReifiedTriple if node.child(Kind::Reifier).is_none() => {
            hides_blank_node("this `<< >>`", NAME_IT)
        }
        Kind::Reifier if node.terms().next().is_none() => hides_blank_node("this `~`", NAME_IT),
        Kind::Annotation if node.previous_sibling()?.kind() != Kind::Reifier => {
            hides_blank_node("this annotation", NAME_IT)
        }
        _ => return None,
    })
}

fn check_call(call: Node) -> Option<Diagnostic> {
    let name = call.children().next()?;
    let Function { name: title, fewest_arguments: fewest, most_arguments: most, .. } =
        *Function::named(name.text())?;
    if call.kind() == Kind::Aggregate {
        let star = call.child(Kind::Star).filter(|_| title != "COUNT");
        let separator = call.child(Kind::Separator).filter(|_| title != "GROUP_CONCAT");
        return (star.map(|star| invalid(star, "only `COUNT` takes `*`")))
            .or(separator
                .map(|separator| invalid(separator, "only `GROUP_CONCAT` takes a separator")));
    }
    let mut arguments = call.children().skip(1).filter(|child| !child.kind().is_mark());
    if title == "BOUND" && arguments.next().is_some_and(|first| first.kind() != Kind::Variable) {
        return Some(invalid(call, "`BOUND` takes a variable"));
    }
    let count = call.children().skip(1).filter(|child| !child.kind().is_mark()).count();
    (!(fewest..=most).contains(&count)).then(|| {
        let wanted =
            if fewest == most { fewest.to_string() } else { format!("{fewest} or {most}") };
        let plural = if (fewest, most) == (1, 1) { "" } else { "s" };
        invalid(name, format!("`{title}` takes {wanted} argument{plural}, not {count}"))
    })
}
