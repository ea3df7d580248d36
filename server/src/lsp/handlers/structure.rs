//! Folding and selection ranges.

use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{
    FoldingRange, FoldingRangeKind, FoldingRangeParams, Position, Range, SelectionRange,
    SelectionRangeParams,
};

use crate::ide::folding::{FoldKind, MOST_FOLDS, folds};
use crate::ide::selection::selection_steps;
use crate::lsp::request::Request;
use crate::lsp::session::Session;

pub async fn folding(
    session: &Session,
    params: FoldingRangeParams,
) -> Result<Option<Vec<FoldingRange>>> {
    let handle = |request: &Request| {
        let most = request.flags.most_folds.unwrap_or(MOST_FOLDS).min(MOST_FOLDS);
        let positions = request.positions();
        let line = |number| positions.line(positions.text.line_to_byte(number)) as u32;
        let ranges = folds(&request.context, most)?.into_iter().map(|fold| FoldingRange {
            start_line: line(fold.first_line),
            end_line: line(fold.last_line),
            kind: match fold.kind {
                FoldKind::Code => None,
                FoldKind::Comment => Some(FoldingRangeKind::Comment),
                FoldKind::Directives => Some(FoldingRangeKind::Imports),
            },
            ..FoldingRange::default()
        });
        Ok(Some(ranges.filter(|range| range.start_line < range.end_line).collect()))
    };
    session.on_document_aside(&params.text_document.uri, handle).await
}

pub async fn selection(
    session: &Session,
    params: SelectionRangeParams,
) -> Result<Option<Vec<SelectionRange>>> {
    let handle = move |request: &Request| {
        let positions = request.positions();
        let around = |position: Position| {
            request.context.cancel.check()?;
            let steps = selection_steps(request.context.document(), positions.offset(position));
            let innermost = steps.into_iter().rev().fold(None, |parent, span| {
                Some(SelectionRange { range: positions.range(span), parent: parent.map(Box::new) })
            });
            Ok(innermost
                .unwrap_or(SelectionRange { range: Range::new(position, position), parent: None }))
        };
        params.positions.into_iter().map(around).collect::<Result<_>>().map(Some)
    };
    session.on_document(&params.text_document.uri, handle).await
}
