//! This holds the editor's cursor for a page, and tells the user's own moves from the others.
//! The page scrolls only for those, so that it stays still under typing and under a click.

use tower_lsp::lsp_types::{Position, Range};

#[derive(Clone, Copy, Default)]
pub struct Cursor {
    pub position: Position,
    /// `None` if nothing is selected.
    pub selection: Option<Range>,
    /// Counts the user's own moves.
    pub moves: u64,
    /// Where the page last sent the cursor.
    pub revealed: Option<Position>,
    /// The document's version at the last move.
    version: Option<i32>,
}

impl Cursor {
    pub fn move_to(&mut self, position: Position, selection: Option<Range>, version: i32) {
        let has_typed = self.version.replace(version).is_some_and(|last| last != version);
        if position != self.position && self.revealed != Some(position) {
            self.revealed = None;
            self.moves += u64::from(!has_typed);
        }
        self.position = position;
        self.selection = selection.filter(|range| range.start != range.end);
    }
}
