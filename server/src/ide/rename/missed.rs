//! This finds the old name where a rename cannot reach it, so that the user can be told.

use std::sync::Arc;

use super::edits::FileEdits;
use super::namespace::Namespace;
use super::target::target_for;
use crate::expand::{Mode, Term};
use crate::ide::common::occurrences::{Target, files_for};
use crate::ide::common::resolve::resolve;
use crate::syntax::lexer::{Cursor, Lexer};
use crate::syntax::token::TokenKind;
use crate::syntax::{Span, TextEdit};
use crate::workspace::{Context, File, Location, Origin};

/// The vocabularies that use the name at `offset`. They are only read.
pub fn vocabularies_with_name<'a>(
    context: &'a Context,
    offset: usize,
    typed: &str,
) -> Vec<&'a File> {
    let all = context.files().map(Arc::as_ref).filter(|file| file.origin == Origin::Vocabulary);
    if let Ok(Some(namespace)) = Namespace::at(context, offset) {
        return all.filter(|file| namespace.is_used_in(file)).collect();
    }
    let Some(target) = target_for(context, offset, typed).ok().filter(Target::is_shared) else {
        return Vec::new();
    };
    let has_name = |file: &&File| {
        let mut segments = target.segments(&file.document).into_iter();
        segments.any(|segment| !target.occurrences(&file.document, segment).is_empty())
    };
    all.filter(has_name).collect()
}

/// The first use of the name at `offset` that `changes` miss, in text that an error made unreadable.
pub fn use_in_broken_text(
    context: &Context,
    offset: usize,
    typed: &str,
    changes: &[FileEdits],
) -> Option<Location> {
    let namespace = Namespace::at(context, offset).ok()?;
    let target = match &namespace {
        Some(namespace) => Target::Name(Term::iri(&namespace.iri)),
        None => target_for(context, offset, typed).ok()?,
    };
    let Target::Name(name) = &target else { return None };
    let data = files_for(context, &target).filter(|file| file.document.query().is_none());
    let mut broken = data.filter(|file| file.document.error_count(Mode::Rdf12) > 0);
    broken.find_map(|file| {
        context.cancel.check().ok()?;
        let own = changes.iter().find(|change| change.file.url == file.url);
        let edits = own.map_or(&[][..], |change| &change.edits);
        let span = match &namespace {
            Some(namespace) => unedited_iri_under(file, namespace, edits)?,
            None => unedited_use(file, name, edits)?,
        };
        Some(Location { file: file.clone(), span })
    })
}

/// Only a full IRI can be missed, since other names follow their directives.
fn unedited_iri_under(file: &File, namespace: &Namespace, edits: &[TextEdit]) -> Option<Span> {
    let (text, start) = (file.document.text().to_string(), format!("<{}", namespace.iri));
    let (lexer, mut cursor) = (Lexer::new(&text), Cursor::at(0));
    let tokens = std::iter::repeat_with(|| lexer.next(&mut cursor));
    let mut spans = tokens.take_while(|token| token.kind != TokenKind::End).map(|token| token.span);
    spans.find(|&span| text[span.start..].starts_with(&start) && !is_edited(span, edits))
}

pub(super) fn is_edited(span: Span, edits: &[TextEdit]) -> bool {
    let next = edits.get(edits.partition_point(|edit| edit.span.end <= span.start));
    next.is_some_and(|edit| edit.span.start < span.end)
}

fn unedited_use(file: &File, name: &Term, edits: &[TextEdit]) -> Option<Span> {
    let text = file.document.text().to_string();
    let (lexer, mut cursor) = (Lexer::new(&text), Cursor::at(0));
    let whole = match name {
        Term::Blank(label) => &**label,
        _ => name.as_iri()?,
    };
    let mut is_in_directive = false;
    loop {
        let token = lexer.next(&mut cursor);
        let (span, written) = (token.span, lexer.slice(token.span));
        let ending = written.trim_end_matches('>').rsplit([':', '/', '<']).next().unwrap_or("");
        // The cheap tests come first, since a scope needs the segment's tree.
        if token.kind == TokenKind::End {
            return None;
        } else if token.kind.is_name()
            && !is_in_directive
            && whole.ends_with(ending)
            && !is_edited(span, edits)
        {
            let parsed = file.document.parsed_at(span.start);
            if resolve(written, parsed.expansion.scope_at(span.start)).as_ref() == Some(name) {
                return Some(span);
            }
        }
        is_in_directive =
            token.kind.is_directive() || is_in_directive && token.kind == TokenKind::Namespace;
    }
}
