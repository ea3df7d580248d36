//! This gives the handler of code actions the quick fixes for violations of shapes. They come from
//! the validation task's results, which a request does not have by itself.

use std::time::Duration;

use tower_lsp::lsp_types::*;

use crate::edit::fixes::shape_fixes;
use crate::lsp::registry::{Request, Session};
use crate::syntax::{Code, Span};

/// An editor may ask about a violation that it still shows from the version before.
const FOR_VALIDATION: Duration = Duration::from_secs(2);
const MOST_MENDED: usize = 32;

/// For the violations on the lines of the range, those at its start first. It may block.
pub fn actions(session: &Session, request: &Request, params: &CodeActionParams) -> Vec<CodeAction> {
    let context = &request.context;
    if context.settings.shapes.is_empty() || context.query().is_some() {
        return Vec::new();
    }
    let code = Some(NumberOrString::String(Code::ShapeViolation.name().to_owned()));
    if params.context.diagnostics.iter().any(|own| own.code == code) {
        let validated = session.validation.reaches(&context.file);
        let waiting = async { tokio::time::timeout(FOR_VALIDATION, validated).await };
        let _ = tokio::runtime::Handle::current().block_on(waiting);
    }
    let (text, asked) = (context.document().text(), request.positions().span(params.range));
    let is_near = |span: Span| {
        text.byte_to_line(span.start) <= text.byte_to_line(asked.end)
            && text.byte_to_line(span.end) >= text.byte_to_line(asked.start)
    };
    let mut near = session.validation.defects(&context.file);
    near.retain(|(defect, shown, _)| {
        is_near(*shown) || defect.place.file.url == context.file.url && is_near(defect.place.span)
    });
    near.sort_by_key(|(_, shown, _)| (!shown.touches(asked.start), shown.len()));
    let mut actions: Vec<CodeAction> = Vec::new();
    for (defect, shown, diagnostic) in near.into_iter().take(MOST_MENDED) {
        for fix in shape_fixes(context, &defect, shown) {
            let (is_sure, edit) = (fix.is_sure(), Some(request.workspace_edit(fix.edits)));
            // Two shapes may ask for the same.
            match actions.iter_mut().find(|other| other.edit == edit) {
                Some(other) => other.diagnostics.get_or_insert_default().push(diagnostic.clone()),
                None => actions.push(CodeAction {
                    is_preferred: Some(is_sure),
                    title: fix.title,
                    kind: Some(CodeActionKind::QUICKFIX),
                    diagnostics: Some(vec![diagnostic.clone()]),
                    edit,
                    ..CodeAction::default()
                }),
            }
        }
    }
    actions
}
