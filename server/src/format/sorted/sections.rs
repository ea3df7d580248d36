//! This module writes a region of the sorted style as sections, each with its directives on top.
//! A new prefix moves up to its section's top. A directive that changes what names mean starts a
//! new section, and nothing moves from one section to another.

use rayon::prelude::*;

use super::entries::{Block, Entry, SortKey, Written, join, sorted};
use super::prefixes::Declared;
use super::regions::{Located, directives};
use super::statements::{Statement, Writer, finish_graphs, finish_statements};
use super::terms::{Spelling, is_relative};
use crate::format::constructs::Construct;
use crate::format::fingerprint::Reader;
use crate::format::lexemes::lexemes;
use crate::format::{Style, Unformatted};
use crate::syntax::token::TokenKind;
use crate::syntax::{Field, Kind, Node};

/// The text of `region`, from its first indentation and without its last line end.
pub fn write_region<'a>(
    text: &'a str,
    region: &[Located<'a>],
    declared: &mut Declared<'a>,
    reader: Reader,
    style: Style,
) -> Result<String, Unformatted> {
    let level = usize::from(matches!(region[0].construct, Construct::StatementInGraph(_)));
    let own_scheme = reader.base.split_inclusive(':').next().unwrap_or("file:");
    let mut out = Written::default();
    let mut write = |entries: &[Entry], line_ends: usize| {
        if !entries.is_empty() && !out.is_empty() {
            out.push(&style.line_end.repeat(2));
        }
        join(entries, &mut out, line_ends, level, style);
    };
    let mut rest = region;
    while !rest.is_empty() {
        reader.cancel.check()?;
        let Section { constructs, is_order_free } = first_section(rest, declared);
        rest = &rest[constructs.len()..];
        let spelling = Spelling { prefixes: declared, own_scheme, style };
        let writer = |located| Writer::new(text, located, spelling);
        let entries = directives(constructs)
            .map(|(located, node)| directive(node, located, writer(located)))
            .collect();
        write(&if is_order_free { sorted(entries) } else { entries }, 1);
        if style.is_line_based {
            let lines = constructs.par_iter().filter_map(|located| match located.construct {
                Construct::Statement(node) => Some(writer(located).line(node)),
                _ => None,
            });
            write(&sorted(lines.collect()), 1);
        } else {
            let (statements, graphs) = blocks(text, constructs, spelling);
            write(&finish_statements(statements, level, style), 2);
            write(&finish_graphs(graphs, style), 2);
        }
    }
    Ok(out.into_text())
}

struct Section<'region, 'a> {
    constructs: &'region [Located<'a>],
    /// Whether its directives mean the same in any order.
    is_order_free: bool,
}

/// Also declares its prefixes. Directives that stand together stay in one section, so that a
/// second run finds the same sections.
fn first_section<'region, 'a>(
    region: &'region [Located<'a>],
    declared: &mut Declared<'a>,
) -> Section<'region, 'a> {
    let is_directive = |located: &Located| matches!(located.construct, Construct::Directive(_));
    let (mut end, mut is_order_free) = (0, true);
    for run in region.chunk_by(|left, right| is_directive(left) == is_directive(right)) {
        if is_directive(&run[0]) {
            let is_run_order_free = can_be_sorted(run);
            let changes_meaning = declared.is_redefined_by(run)
                || directives(run).any(|(_, node)| node.kind() != Kind::PrefixDirective);
            if end > 0 && (changes_meaning || !is_order_free || !is_run_order_free) {
                break;
            }
            declared.extend(run);
            is_order_free = is_run_order_free;
        }
        end += run.len();
    }
    Section { constructs: &region[..end], is_order_free }
}

/// Sorting puts the base before the prefixes, which would change a relative one that preceded it.
fn can_be_sorted(run: &[Located]) -> bool {
    let count = |kind| directives(run).filter(|(_, node)| node.kind() == kind).count();
    let bases = count(Kind::BaseDirective);
    let mut before_base =
        directives(run).take_while(|(_, node)| node.kind() != Kind::BaseDirective);
    let needs_old_base =
        bases > 0 && before_base.any(|(_, node)| node.child(Field::Iri).is_some_and(is_relative));
    bases < 2
        && count(Kind::VersionDirective) < 2
        && !needs_old_base
        && !Declared::default().extend(run)
}

fn directive<'a>(node: Node, located: &Located, mut writer: Writer<'a>) -> Entry<'a> {
    let source = node.text();
    let tokens =
        lexemes(source).filter(|lexeme| lexeme.kind.is_some_and(|kind| kind != TokenKind::End));
    let words: Vec<&str> = tokens.map(|token| &source[token.span.range()]).collect();
    let rank = match node.kind() {
        Kind::VersionDirective => 0,
        Kind::BaseDirective => 1,
        _ => 2,
    };
    let prefix = node.child(Field::Name).and_then(Node::prefix).unwrap_or_default();
    let (key, text) = (SortKey(rank, prefix.into(), false), Written::new(words.join(" ")));
    Entry { key, text, comments: writer.comments_of(located.span) }
}

/// The statements outside graph blocks, and the blocks.
fn blocks<'a>(
    text: &'a str,
    constructs: &[Located<'a>],
    spelling: Spelling<'a>,
) -> (Vec<Statement<'a>>, Vec<Block<'a, Statement<'a>>>) {
    let writer = |located| Writer::new(text, located, spelling);
    let written: Vec<Option<Statement>> = (constructs.par_iter())
        .map(|located| match located.construct {
            Construct::Statement(node) => Some(writer(located).statement(node, 0)),
            Construct::StatementInGraph(node) => Some(writer(located).statement(node, 1)),
            _ => None,
        })
        .collect();
    let (mut statements, mut graphs, mut open) = (Vec::new(), Vec::new(), None);
    for (located, statement) in constructs.iter().zip(written) {
        match located.construct {
            Construct::GraphOpening(label) => {
                let mut writer = writer(located);
                open = Some(Block {
                    head: label.map(|label| writer.term(label, 0)).unwrap_or_default(),
                    head_comments: writer.comments_of(located.span),
                    members: Vec::new(),
                    end_comments: Default::default(),
                });
            }
            Construct::GraphClosing => {
                let end_comments = writer(located).comments_of(located.span);
                graphs.extend(open.take().map(|graph| Block { end_comments, ..graph }));
            }
            _ => {
                open.as_mut().map_or(&mut statements, |graph| &mut graph.members).extend(statement)
            }
        }
    }
    (statements, graphs)
}
