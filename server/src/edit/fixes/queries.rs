//! These are the fixes for a diagnostic of a query. Most come with it. Those for a prefix take the
//! other files, and a sure one is first tried on the query.

use super::prefixes::{UndeclaredName, fixes_for_name};
use crate::edit::DirectiveStyle;
use crate::expand::Scope;
use crate::sparql::QueryTree;
use crate::syntax::{Code, Diagnostic, Fix, Span, TextEdit, apply_edits, printable};
use crate::workspace::{Context, embedded_query_at, supplied_namespace};

/// `None` if the diagnostic is not about a query.
pub fn fixes_for(context: &Context, diagnostic: &Diagnostic) -> Option<Vec<Fix>> {
    let Some(tree) = context.query() else {
        let string = embedded_query_at(context.document(), diagnostic.span.start)?.string;
        let tree =
            QueryTree::parse(string.value.clone(), Scope::with_base(context.file.url.as_str()));
        let own =
            tree.errors().into_iter().find(|error| string.span(error.span) == diagnostic.span);
        return Some(own.map_or_else(
            || diagnostic.fixes.clone(),
            |error| string.diagnostic(confirmed(&tree, error)).fixes,
        ));
    };
    let name = tree.node_at(diagnostic.span.start);
    let mut fixes = match (diagnostic.code, name.prefix()) {
        (Code::UndefinedPrefix, Some(prefix)) => fixes_for_name(&UndeclaredName {
            context,
            prefixes: &tree.scope_at(diagnostic.span.start).prefixes,
            text: name.text(),
            prefix,
            span: diagnostic.span,
        }),
        (Code::ImplicitPrefix, Some(prefix)) => {
            Vec::from_iter(declare_supplied(context, prefix, diagnostic.span))
        }
        (code, _) if code.lint().is_some() => diagnostic.fixes.clone(),
        _ => confirmed(tree, diagnostic.clone()).fixes,
    };
    fixes.sort_by_key(|fix| !fix.is_sure());
    Some(fixes)
}

fn declare_supplied(context: &Context, prefix: &str, span: Span) -> Option<Fix> {
    let namespace = supplied_namespace(context, prefix)?;
    let others =
        context.files().skip(1).filter(|file| file.origin == crate::workspace::Origin::Workspace);
    let mut declared =
        others.filter_map(|file| file.document.last_scope().prefixes.declaration(prefix)?);
    let edit = DirectiveStyle::before(context.document(), span.start).declare(prefix, namespace);
    let fix = Fix::sure(format!("Declare `{prefix}:` as `<{}>`", printable(namespace)), [edit]);
    Some(fix.sure_if(
        declared.all(|other| **other == *namespace),
        "that is the one meant among the files' namespaces",
    ))
}

/// `error`, whose sure fix has become a guess unless it mends the query there.
fn confirmed(tree: &QueryTree, error: Diagnostic) -> Diagnostic {
    match error.sure_fix().is_none_or(|fix| mends(tree, &fix.edits)) {
        true => error,
        false => error.assuming("that is the slip"),
    }
}

fn mends(tree: &QueryTree, edits: &[TextEdit]) -> bool {
    let (Some(first), Some(last), old) = (edits.first(), edits.last(), tree.text()) else {
        return false;
    };
    let mended = QueryTree::parse(
        apply_edits(old, Span::new(0, old.len()), edits),
        tree.scope_at(0).clone(),
    );
    let changed = Span::new(first.span.start, last.span.end + mended.text().len() - old.len());
    let errors = mended.errors();
    if errors.len() < tree.errors().len() {
        return true;
    }
    // Mending the last slip can uncover errors elsewhere, which do not speak against the fix.
    let is_elsewhere =
        |error: &Diagnostic| error.span.end < changed.start || changed.end < error.span.start;
    mended.slip_count() < tree.slip_count() && errors.iter().all(is_elsewhere)
}
