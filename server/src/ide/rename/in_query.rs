//! This renames in queries: the variables, labels and prefixes of one, and an IRI in all of them.

use std::sync::Arc;

use rayon::prelude::*;

use super::edits::FileEdits;
use super::new_name;
use super::respell::{self, Written};
use super::target::{check_is_editable, check_is_not_built_in, is_whole_name};
use crate::document::{Cancelled, Document};
use crate::expand::Term;
use crate::ide::common::query_names::{
    Local, QueryNames, embedded_queries, is_in_directive, may_be_other_text, prefix_of,
    prefix_span, queries, undeclared_prefix,
};
use crate::sparql::{Kind, Node, QueryTree, lex, visibility};
use crate::syntax::{Span, TextEdit, quote};
use crate::workspace::{Context, File};

pub enum QueryTarget<'a> {
    Local(Local<'a>),
    Name(Node<'a>, Term),
}

impl<'a> QueryTarget<'a> {
    /// `typed` is the new name, if that is known yet.
    pub fn at(
        context: &Context,
        tree: &'a QueryTree,
        offset: usize,
        typed: &str,
    ) -> Result<Self, String> {
        const NOTHING: &str = "there is no variable, IRI, blank node label or prefix here";
        check_is_editable(context)?;
        let node = tree.token_at(offset).ok_or(NOTHING)?;
        let is_on_prefix = offset + 1 < prefix_span(node).end && undeclared_prefix(node).is_none();
        let prefix = (is_on_prefix && !is_whole_name(typed)).then_some(Local::Prefix(node));
        if let Some(local) = Local::of(node).or(prefix) {
            return Ok(Self::Local(local));
        }
        match (QueryNames::new(context).term(node), undeclared_prefix(node)) {
            (Some(name), _) => {
                check_is_not_built_in(&name, node.text())?;
                Ok(Self::Name(node, name))
            }
            (_, Some(prefix)) => {
                Err(format!("the prefix {} is not declared", quote(&format!("{prefix}:"))))
            }
            _ if node.kind().is_iri() && !is_in_directive(node) => {
                Err(format!("{} is not a valid IRI", quote(node.text())))
            }
            _ => Err(NOTHING.to_owned()),
        }
    }

    /// The text that the editor offers to change.
    pub fn span(&self) -> Span {
        match *self {
            Self::Local(Local::Prefix(node)) => {
                let Span { start, end } = prefix_span(node);
                Span::new(start, (end - 1).max(start + 1))
            }
            Self::Local(Local::Variable(node) | Local::BlankLabel(node)) | Self::Name(node, _) => {
                node.span()
            }
        }
    }
}

pub fn rename_local(
    document: &Document,
    local: Local,
    typed: &str,
) -> Result<Vec<TextEdit>, String> {
    let (Local::Variable(own) | Local::BlankLabel(own) | Local::Prefix(own)) = local;
    let (mut leaves, nodes) =
        (own.tree().root().descendants().filter(|node| node.is_leaf()), local.nodes());
    let (edits, taken): (Vec<TextEdit>, _) = match local {
        Local::Variable(_) => {
            let new = variable_name(typed)?;
            let edit =
                |node: &Node| TextEdit::new(node.span(), format!("{}{new}", &node.text()[..1]));
            (nodes.iter().map(edit).collect(), visibility::clash(own, new))
        }
        Local::BlankLabel(_) => {
            new_name::label(typed)?;
            let new = format!("_:{}", typed.strip_prefix("_:").unwrap_or(typed));
            let edit = |node: &Node| TextEdit::new(node.span(), new.clone());
            (nodes.iter().map(edit).collect(), leaves.find(|other| other.text() == new))
        }
        Local::Prefix(_) => {
            let new = new_name::prefix(typed)?;
            let edit = |&node: &Node| {
                TextEdit::new(
                    prefix_span(node),
                    respell::kept_apart(document.text(), node.into(), format!("{new}:")),
                )
            };
            (nodes.iter().map(edit).collect(), leaves.find(|&other| prefix_of(other) == Some(new)))
        }
    };
    match taken {
        _ if edits.iter().all(|edit| edit.text == own.tree().text()[edit.span.range()]) => {
            Ok(Vec::new())
        }
        Some(other) => {
            let (typed, line) = (quote(typed), document.line_number(other.span().start));
            Err(format!("{typed} is already used on line {line}; renaming would make the two one"))
        }
        None => Ok(edits),
    }
}

/// With or without its `?` or `$`.
fn variable_name(typed: &str) -> Result<&str, String> {
    let name = typed.strip_prefix(['?', '$']).unwrap_or(typed);
    let lexed = lex(&format!("?{name}"));
    match lexed.tokens[0] {
        first
            if first.kind == Kind::Variable
                && first.span.len() > name.len()
                && lexed.errors.is_empty() =>
        {
            Ok(name)
        }
        _ => Err(format!("{} cannot name a variable: use letters, digits and `_`", quote(typed))),
    }
}

pub fn rename_everywhere(
    context: &Context,
    old: &Term,
    new: &Term,
) -> Result<Vec<FileEdits>, Cancelled> {
    let names = QueryNames::new(context);
    let in_file = |(file, tree): (&Arc<File>, &QueryTree)| {
        context.cancel.check()?;
        let edit = |node: Node| {
            respell::name(file.document.text(), node.into(), &names.scope_for(node), new)
        };
        Ok(FileEdits {
            file: file.clone(),
            edits: names.uses(tree, old).into_iter().map(edit).collect(),
        })
    };
    let files =
        Vec::from_iter(queries(context).filter(|(file, tree)| !may_be_other_text(file, tree)))
            .into_par_iter();
    let mut all: Vec<FileEdits> = files.map(in_file).collect::<Result<_, Cancelled>>()?;
    all.retain(|found| !found.edits.is_empty());
    Ok(all)
}

/// Adds to `all` the edits for the queries inside Turtle.
pub fn rename_in_strings(
    context: &Context,
    old: &Term,
    new: &Term,
    all: &mut Vec<FileEdits>,
) -> Result<(), Cancelled> {
    let names = QueryNames::new(context);
    for (file, string, tree) in embedded_queries(context, old.as_iri().unwrap_or_default()) {
        context.cancel.check()?;
        let source = tree.text().into();
        let edit = |node: Node| {
            string.edit(&respell::name(&source, node.into(), &names.scope_for(node), new))
        };
        let edits = Vec::from_iter(names.uses(&tree, old).into_iter().map(edit));
        match all.iter_mut().find(|change| change.file.url == file.url) {
            Some(change) => {
                change.edits.extend(edits);
                change.edits.sort_by_key(|edit| edit.span);
            }
            None => {
                all.extend((!edits.is_empty()).then(|| FileEdits { file: file.clone(), edits }))
            }
        }
    }
    Ok(())
}

impl<'a> From<Node<'a>> for Written<'a> {
    fn from(node: Node<'a>) -> Self {
        Self { span: node.span(), text: node.text() }
    }
}
