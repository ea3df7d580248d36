//! This module prints a query's solutions in aligned columns, for people to read.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::fault::Stop;
use crate::expand::{Speller, Term};
use crate::query::{Error, Rows};
use crate::syntax::printable;

/// The widths come from the first rows, so that the rest need not be kept.
const MEASURED_ROWS: usize = 1000;
/// A longer cell is printed whole, and pushes the rest of its row aside.
const WIDEST_COLUMN: usize = 80;

pub fn print(
    variables: &[String],
    rows: Rows<Vec<Option<Term>>>,
    speller: Speller,
    out: &mut dyn Write,
) -> Result<(), Stop> {
    let cell =
        |term: Option<Term>| term.map_or(String::new(), |term| printable(&speller.term(&term)));
    let mut rows = rows.map(|row| Ok(row?.into_iter().map(cell).collect::<Vec<_>>()));
    let first: Vec<Vec<String>> =
        rows.by_ref().take(MEASURED_ROWS).collect::<Result<_, Error>>()?;
    let heading: Vec<String> = variables.iter().map(|name| format!("?{name}")).collect();
    let width = |column: usize| {
        let cells = first.iter().chain([&heading]).map(|row| row[column].width());
        cells.max().unwrap_or(0).min(WIDEST_COLUMN)
    };
    let widths: Vec<usize> = (0..heading.len()).map(width).collect();
    let rule: Vec<String> = widths.iter().map(|&width| "-".repeat(width)).collect();
    for row in [heading, rule].into_iter().chain(first).map(Ok).chain(rows) {
        print_row(&row?, &widths, out)?;
    }
    Ok(())
}

fn print_row(cells: &[String], widths: &[usize], out: &mut dyn Write) -> io::Result<()> {
    let mut line = String::new();
    for (cell, width) in cells.iter().zip(widths) {
        line.push_str(cell);
        line.extend(std::iter::repeat_n(' ', 2 + width.saturating_sub(cell.width())));
    }
    writeln!(out, "{}", line.trim_end_matches(' '))
}
