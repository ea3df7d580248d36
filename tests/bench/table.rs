//! This module prints the benchmark's results as Markdown tables, and rounds the figures in them.

use std::time::Duration;

use crate::MEGABYTE;

/// The cell of a figure that does not apply.
pub const BLANK: &str = "–";

pub struct Table {
    title: String,
    header: Vec<String>,
    rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new(title: &str, header: &[&str]) -> Self {
        let header = header.iter().map(|&name| name.to_owned()).collect();
        Self { title: title.to_owned(), header, rows: Vec::new() }
    }

    /// Missing cells at the end are blank.
    pub fn row(&mut self, cells: impl IntoIterator<Item = String>) {
        let mut cells: Vec<_> = cells.into_iter().map(|cell| cell.replace('|', "\\|")).collect();
        cells.resize(self.header.len(), BLANK.to_owned());
        self.rows.push(cells);
    }

    /// Prints nothing if there are no rows.
    pub fn print(&self) {
        if self.rows.is_empty() {
            return;
        }
        println!("### {}\n\n| {} |", self.title, self.header.join(" | "));
        println!("|---|{}", "--:|".repeat(self.header.len() - 1));
        for row in &self.rows {
            println!("| {} |", row.join(" | "));
        }
        println!();
    }
}

pub fn milliseconds(time: Duration) -> String {
    format!("{} ms", figure(time.as_secs_f64() * 1000.0))
}

pub fn megabytes(bytes: usize) -> String {
    format!("{} MB", figure(bytes as f64 / MEGABYTE as f64))
}

pub fn ratio(numerator: Duration, denominator: Duration) -> String {
    format!("{}×", figure(numerator.div_duration_f64(denominator)))
}

pub fn percent(part: usize, whole: usize) -> String {
    match whole {
        0 => BLANK.to_owned(),
        // Rounded down, so that 100% means all.
        _ => format!("{:.1}%", (part * 1000 / whole) as f64 / 10.0),
    }
}

/// Two digits for a small number, and all of a large one's, in groups.
pub fn figure(number: f64) -> String {
    match number {
        ..0.995 => format!("{number:.2}"),
        ..9.95 => format!("{number:.1}"),
        _ => count(number.round() as usize),
    }
}

pub fn count(number: usize) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", count(number / 1000), number % 1000),
    }
}
