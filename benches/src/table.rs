//! Markdown tables.

use std::fmt;

/// A table whose first column is aligned left and the others right.
pub struct Table {
    /// The header comes first.
    lines: Vec<Vec<String>>,
}

impl Table {
    pub fn new(header: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Table { lines: vec![header.into_iter().map(Into::into).collect()] }
    }

    /// Adds a line. Cells missing at its end are left blank.
    pub fn push(&mut self, cells: impl IntoIterator<Item = String>) {
        let mut cells: Vec<_> = cells.into_iter().collect();
        cells.resize(self.lines[0].len(), String::new());
        self.lines.push(cells);
    }
}

/// The word for a target's outcome.
pub fn verdict(met: bool) -> String {
    if met { "met" } else { "**missed**" }.to_owned()
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = |column: usize| self.lines.iter().map(|line| line[column].chars().count()).fold(3, usize::max);
        let widths: Vec<_> = (0..self.lines[0].len()).map(width).collect();
        let mut rule: Vec<_> = widths.iter().map(|&width| format!("{:->width$}", ":")).collect();
        rule[0] = "-".repeat(widths[0]);
        for line in [&self.lines[0], &rule].into_iter().chain(&self.lines[1..]) {
            write!(f, "| {:<1$} |", line[0], widths[0])?;
            for (cell, width) in line.iter().zip(&widths).skip(1) {
                write!(f, " {cell:>width$} |")?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}
