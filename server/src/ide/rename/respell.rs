//! This writes a new name in the manner of the one that it replaces: prefixed, relative or full.

use oxiri::{Iri, IriRef};
use ropey::Rope;

use crate::document::Document;
use crate::expand::{Scope, Speller, Term, spell_local};
use crate::syntax::characters::is_name_part;
use crate::syntax::{Node, Span, TextEdit};

/// A name as it stands in Turtle or in a query.
#[derive(Clone, Copy)]
pub struct Written<'a> {
    pub span: Span,
    pub text: &'a str,
}

impl<'a> From<Node<'a>> for Written<'a> {
    fn from(node: Node<'a>) -> Self {
        Self { span: node.span(), text: node.text() }
    }
}

impl<'a> Written<'a> {
    pub fn prefix(self) -> Option<&'a str> {
        Some(self.text.split_once(':').filter(|_| !self.text.starts_with(['<', '_']))?.0)
    }
}

/// `source` is the text that `node` stands in.
pub fn name(source: &Rope, node: Written, scope: &Scope, new: &Term) -> TextEdit {
    let abbreviated = new.as_iri().and_then(|iri| match node.prefix() {
        Some(_) => prefixed(node, scope, iri),
        None => {
            relative(node.text.strip_prefix('<')?.strip_suffix('>')?, scope.base.as_ref()?, iri)
        }
    });
    let mut text = abbreviated.unwrap_or_else(|| Speller::canonical(Default::default()).term(new));
    let span = node.span;
    let mut following = source.bytes_at(span.end);
    // `ex:-1` and `ex:.ex:a` are two names only while the first has no local part.
    let would_join = match following.next() {
        Some(b'.') => following.next().is_some_and(|next| !next.is_ascii_whitespace()),
        next => next == Some(b'-'),
    };
    if would_join && node.text.ends_with(':') {
        text.push(' ');
    }
    TextEdit::new(span, kept_apart(source, node, text))
}

pub fn prefix(document: &Document, node: Node, new: &str) -> TextEdit {
    let length = node.prefix().map_or(0, str::len);
    let span = node.span_of(0..length + 1);
    let rest = if span == node.span() { &node.text()[length..] } else { ":" };
    TextEdit::new(span, kept_apart(document.text(), node.into(), format!("{new}{rest}")))
}

/// With the same prefix or another, without escapes if that is possible.
fn prefixed(node: Written, scope: &Scope, iri: &str) -> Option<String> {
    let own = node.prefix().and_then(|prefix| {
        Some((prefix, iri.strip_prefix(&**scope.prefixes.declaration(prefix)??)?))
    });
    (own.into_iter().chain(scope.prefixes.splits(iri)))
        .filter_map(|(prefix, local)| Some(format!("{prefix}:{}", spell_local(local)?)))
        .min_by_key(|spelled| spelled.contains('\\'))
}

/// `None` if `written` is absolute, or if `iri` lies on another host.
fn relative(written: &str, base: &Iri<std::sync::Arc<str>>, iri: &str) -> Option<String> {
    if IriRef::parse(written).ok()?.is_absolute() {
        return None;
    }
    let resolves = |candidate: &String| {
        let resolved = IriRef::parse(candidate.as_str()).and_then(|parsed| base.resolve(&parsed));
        resolved.is_ok_and(|resolved| resolved.as_str() == iri)
    };
    let last_part = |text: &str| text.rfind(['/', '#']).map_or(0, |mark| mark + 1);
    let same_route = format!("{}{}", &written[..last_part(written)], &iri[last_part(iri)..]);
    let shortest = base.relativize(&Iri::parse(iri).ok()?).ok().map(IriRef::into_inner);
    let shortest = shortest.filter(|reference| !reference.starts_with("//"));
    std::iter::once(same_route).chain(shortest).find(resolves).map(|found| format!("<{found}>"))
}

/// In `_:b:p` and `@prefix:`, another prefix would become part of the token before it.
pub fn kept_apart(rope: &Rope, node: Written, text: String) -> String {
    let mut earlier = rope.chars_at(rope.byte_to_char(node.span.start)).reversed();
    let before = earlier.next();
    // In a query, `?a<` and `<iri>` would make `<<`.
    let follows_less = before == Some('<') && earlier.next() != Some('<') && text.starts_with('<');
    let touches =
        before.is_some_and(|last| last != '\u{FEFF}' && (last == '.' || is_name_part(last)));
    let new_prefix = text.split_once(':').map(|(prefix, _)| prefix);
    let has_other_prefix =
        !node.text.starts_with('_') && !text.starts_with('<') && new_prefix != node.prefix();
    if touches && has_other_prefix || follows_less { format!(" {text}") } else { text }
}
