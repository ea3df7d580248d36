//! This module turns a scanned segment into a [`Tree`], for text that nobody is editing.
//!
//! A valid segment is lexed once: its tree is built from the tokens that the scan kept.

use super::builder::build;
use super::lexer::{Cursor, Lexer};
use super::recognizer::{Frames, Outcome, Recognizer};
use super::scan::Scan;
use super::token::{CompactToken, TokenKind};
use super::tree::{Repaired, Tree};
use super::unit::Place;
use super::{Code, Diagnostic, Span, Syntax};

/// Spans in the tree count from `origin`, where `source` starts.
///
/// The error comes only if the repairs fail to make the text valid. The tree is then empty.
pub fn parse(source: &str, scan: &Scan, origin: usize) -> (Tree, Option<Diagnostic>) {
    let mut tree = repaired(source, scan, origin);
    match &scan.tokens {
        Some(tokens) if tree.repairs.is_empty() => build(&mut tree, tokens),
        Some(tokens) => {
            let tokens = within_braces(tokens, scan, &tree);
            build(&mut tree, &tokens);
        }
        None => {
            let tokens = lex(&tree.text, !scan.patches.is_empty());
            build(&mut tree, tokens.as_deref().unwrap_or_default());
            let message =
                "the statements from here on could not be read, through a fault in turtle12";
            let failure = || Diagnostic::new(Code::UnexpectedText, Span::empty(origin), message);
            return (tree, tokens.is_none().then(failure));
        }
    }
    (tree, None)
}

/// A tree without nodes, whose text is `source` after the scan's repairs.
pub(super) fn repaired(source: &str, scan: &Scan, origin: usize) -> Tree {
    let unmarked = source.strip_prefix('\u{FEFF}').filter(|_| scan.before == Place::FileStart);
    let blanked = unmarked.map(|rest| " ".repeat(source.len() - rest.len()) + rest);
    let source = blanked.as_deref().unwrap_or(source);
    let mut text = String::with_capacity(source.len() + 8);
    let mut repairs = Vec::new();
    let mut copied = 0;
    let mut replace = |span: Span, replacement: &str, is_placeholder| {
        text.push_str(&source[copied..span.start]);
        let start = text.len();
        // The spaces keep a repair from joining the tokens beside it.
        text.extend([" ", replacement, " "]);
        repairs.push(Repaired { text: Span::new(start, text.len()), source: span, is_placeholder });
        copied = span.end;
    };
    if scan.before == Place::InGraph {
        replace(Span::empty(0), "{", false);
    }
    for patch in &scan.patches {
        replace(patch.span, &patch.text, patch.is_placeholder);
    }
    if scan.after == Place::InGraph {
        replace(Span::empty(source.len()), "}", false);
    }
    text.push_str(&source[copied..]);
    Tree { text, nodes: Vec::new(), repairs, ends_in_graph: scan.after == Place::InGraph, origin }
}

/// The tokens of a valid segment, with the braces that [`repaired`] puts around part of a graph.
fn within_braces(tokens: &[CompactToken], scan: &Scan, tree: &Tree) -> Vec<CompactToken> {
    let brace = |kind, repair: &Repaired| {
        let start = repair.text.start as u32 + 1;
        CompactToken { kind, start, end: start + 1 }
    };
    let opening = tree.repairs.first().filter(|_| scan.before == Place::InGraph);
    let closing = tree.repairs.last().filter(|_| scan.after == Place::InGraph);
    let shift = opening.map_or(0, |repair| repair.text.end as u32);
    let shifted = |token: &CompactToken| CompactToken {
        start: token.start + shift,
        end: token.end + shift,
        ..*token
    };
    (opening.map(|repair| brace(TokenKind::OpenCurly, repair)).into_iter())
        .chain(tokens.iter().map(shifted))
        .chain(closing.map(|repair| brace(TokenKind::CloseCurly, repair)))
        .collect()
}

/// `None` if the text `needs_check` and is not valid.
fn lex(text: &str, needs_check: bool) -> Option<Vec<CompactToken>> {
    let (lexer, mut cursor) = (Lexer::new(text), Cursor::at(0));
    // The recognizer accepts the most in N-Quads, and the syntax is checked on the tree.
    let (mut recognizer, mut frames) = (Recognizer::new(Syntax::NQuads, false), Frames::new());
    let mut tokens = Vec::with_capacity(text.len().min(64 * 1024) / 4);
    loop {
        let token = lexer.next(&mut cursor);
        let outcome = needs_check.then(|| recognizer.take(token, &mut frames));
        match (outcome, token.kind) {
            (Some(Outcome::Refused | Outcome::TooDeep), _) => return None,
            (_, TokenKind::End) => return Some(tokens),
            _ => tokens.push(token.into()),
        }
    }
}
