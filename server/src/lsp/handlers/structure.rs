//! These handlers give folding ranges and selection ranges.

use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use crate::ide::folding::{FoldKind, MOST_FOLDS, folds};
use crate::ide::selection::selection_steps;
use crate::lsp::registry::{Priority, Registry, Request};

pub fn register(registry: &mut Registry) {
    registry.any_document_request("textDocument/foldingRange", Priority::Low, folding);
    registry.advertise(|server, _| server.folding_range_provider = Some(true.into()));
    registry.any_document_request("textDocument/selectionRange", Priority::Normal, selection);
    registry.advertise(|server, _| server.selection_range_provider = Some(true.into()));
}

fn folding(request: &Request, _: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
    let limit = request.support.get("/textDocument/foldingRange/rangeLimit").as_u64();
    let most = limit.unwrap_or(u64::MAX).min(MOST_FOLDS as u64) as usize;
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
}

fn selection(
    request: &Request,
    params: SelectionRangeParams,
) -> Result<Option<Vec<SelectionRange>>> {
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
}
