//! A `Site` is where a diagnostic starts, with all that its fixes may read. Lints are in a lower
//! layer than files, so their fixes reach it only through [`FileAccess`].

use super::removal::erase;
use crate::document::{Key, ParsedSegment};
use crate::edit::{Spelling, known_prefixes};
use crate::expand::{BlankPrefix, Prefixes, Scope, Term};
use crate::lint::{FactKey, FileAccess};
use crate::syntax::{Field, Kind, Node, Span, TextEdit};
use crate::vocabulary;
use crate::workspace::Context;

pub struct Site<'a> {
    pub context: &'a Context,
    pub parsed: &'a ParsedSegment,
    pub span: Span,
    /// The innermost one.
    pub node: Node<'a>,
}

impl Site<'_> {
    pub fn written(&self) -> String {
        self.context.document().slice(self.span)
    }

    pub fn prefixes(&self) -> &Prefixes {
        &self.parsed.expansion.scope_at(self.span.start).prefixes
    }
}

impl FileAccess for Site<'_> {
    fn text(&self, span: Span) -> String {
        self.context.document().slice(span)
    }

    fn erase(&self, span: Span) -> Vec<TextEdit> {
        erase(self.context.document(), span)
    }

    fn respell(&self, node: Node, iri: &str) -> (String, Vec<TextEdit>) {
        let (written, directive) = match node.kind() {
            Kind::Iri => (format!("<{iri}>"), None),
            _ => Spelling::at(self.context, node.span().start).spell(iri, node.prefix()),
        };
        let edits = directive.into_iter().chain([TextEdit::new(node.span(), &written)]).collect();
        (written, edits)
    }

    fn spell(&self, offset: usize, iri: &str, prefix: &str) -> (String, Vec<TextEdit>) {
        let mut spelling = Spelling::at(self.context, offset);
        if let Some(meant) = vocabulary::meanings(prefix).find(|own| iri.starts_with(own)) {
            spelling.assume(prefix, meant);
        }
        let (written, directive) = spelling.spell(iri, Some(prefix));
        (written, Vec::from_iter(directive))
    }

    fn neighbours(&self, span: Span) -> (String, String) {
        let text = self.context.document().text();
        let from = |offset| text.chars_at(text.byte_to_char(offset));
        (from(span.start).reversed().take(1).collect(), from(span.end).take(2).collect())
    }

    fn places_of_fact(&self, key: FactKey) -> Vec<Span> {
        self.context.document().places_of_fact(key).collect()
    }

    fn is_known_namespace(&self, namespace: &str) -> bool {
        known_prefixes(self.context).iter().any(|(_, known)| *known == namespace)
    }

    fn replace_name(&self, name: &Term, spell: &dyn Fn(&Scope) -> String) -> Option<Vec<TextEdit>> {
        let document = self.context.document();
        let mut edits = Vec::new();
        for segment in document.holders(Key::mention(name)) {
            self.context.cancel.check().ok()?;
            let parsed = document.parse_segment(segment);
            let places =
                parsed.names().filter(|(_, other)| *other == name).map(|(node, _)| node.span());
            edits.extend(
                places
                    .map(|span| TextEdit::new(span, spell(parsed.expansion.scope_at(span.start)))),
            );
        }
        Some(edits)
    }

    fn version_label(&self) -> Option<Span> {
        let document = self.context.document();
        let own = document.segment_at(self.span.start);
        let holders = document.holders(Key::version()).take_while(|&segment| segment <= own);
        holders.collect::<Vec<_>>().into_iter().rev().find_map(|segment| {
            let parsed = document.parsed(segment);
            let labels =
                parsed.tree.root().children().filter_map(|unit| unit.child(Field::Version));
            labels
                .map(|label| label.span())
                .take_while(|label| label.start <= self.span.start)
                .last()
        })
    }

    fn is_mentioned(&self, name: &Term) -> bool {
        self.context.files().any(|file| file.document.holders(Key::mention(name)).next().is_some())
    }

    fn blank_prefix(&self) -> BlankPrefix {
        self.context.document().blank_prefix()
    }
}
