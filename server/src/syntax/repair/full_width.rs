//! This repair replaces the full-width `；`, `，` and `。` that Chinese and Japanese keyboards type.
//!
//! Turtle allows them in names, so one that follows a name is read as its last letter.

use super::candidate::Candidate;
use super::{ErrorSite, costs};
use crate::syntax::characters::describe;
use crate::syntax::token::TokenKind;
use crate::syntax::{Code, Diagnostic, Span};

pub fn propose(site: ErrorSite, candidates: &mut Vec<Candidate>) {
    candidates.extend(site.recent(4).filter_map(|(at, _)| full_width_mark(site, at)));
}

fn full_width_mark(site: ErrorSite, at: usize) -> Option<Candidate> {
    let token = site.history[at].token;
    let typed = site.text(token).chars().next_back()?;
    let mark = match typed {
        '；' => TokenKind::Semicolon,
        '，' => TokenKind::Comma,
        '。' | '．' => TokenKind::Dot,
        _ => return None,
    };
    let span = Span::new(token.span.end - typed.len_utf8(), token.span.end);
    let spelling = mark.spelling();
    let message = format!("{} is a full-width mark; Turtle needs `{spelling}`", describe(typed));
    let diagnostic = Diagnostic::new(Code::InvalidCharacter, span, message).with_fix(
        format!("Write `{spelling}`"),
        span,
        spelling,
    );
    let cost = costs::FULL_WIDTH_MARK;
    match token.kind {
        TokenKind::Word if span == token.span => {
            Some(Candidate::new(at, span, &[mark], cost, diagnostic))
        }
        TokenKind::PrefixedName | TokenKind::BlankLabel => {
            let mut candidate = Candidate::respelled(at, token.span, token.kind, cost, diagnostic);
            candidate.tokens.push(mark);
            Some(candidate)
        }
        _ => None,
    }
}
