//! The results, as data that several runs can be merged in. They print as padded Markdown.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};

/// A table with its heading and the note that explains it.
#[derive(Serialize, Deserialize)]
pub struct Table {
    heading: String,
    note: String,
    columns: Vec<String>,
    rows: Vec<Row>,
    pub(crate) bars: Vec<Bar>,
}

#[derive(Serialize, Deserialize)]
struct Row {
    name: String,
    /// One for each column but the first.
    cells: Vec<Cell>,
}

/// A ratio to logos for the chart.
#[derive(Serialize, Deserialize)]
pub(crate) struct Bar {
    pub label: String,
    pub ratio: f64,
}

/// One place in a table.
#[derive(Clone, Serialize, Deserialize)]
pub enum Cell {
    /// Nothing.
    Empty,
    /// Words in place of a figure.
    Text(String),
    /// A number, or its range over several runs.
    Figure {
        /// The lowest of all runs.
        low: f64,
        /// The highest of all runs.
        high: f64,
        /// How many decimals to print.
        decimals: usize,
    },
}

impl Table {
    /// A table with no rows. The first column is that of their names.
    pub fn new(heading: &str, note: &str, columns: &[&str]) -> Self {
        let columns = columns.iter().map(|&column| column.to_owned()).collect();
        Self {
            heading: heading.to_owned(),
            note: note.to_owned(),
            columns,
            rows: Vec::new(),
            bars: Vec::new(),
        }
    }

    /// Adds a row. Cells that it lacks stay empty.
    pub fn row(&mut self, name: &str, cells: impl IntoIterator<Item = Cell>) {
        let mut cells: Vec<Cell> = cells.into_iter().collect();
        assert!(cells.len() < self.columns.len(), "{name}: more cells than columns");
        cells.resize(self.columns.len() - 1, Cell::Empty);
        self.rows.push(Row { name: name.to_owned(), cells });
    }

    /// Adds a row that says why it has no figures.
    pub fn skip(&mut self, name: &str, reason: &str) {
        self.row(&format!("{name} (skipped: {reason})"), []);
    }

    /// Adds a row with the geometric mean of each of these columns, if there are several rows.
    pub fn add_means(&mut self, columns: &[&str]) {
        if self.rows.len() > 1 {
            let mean = |column: &String| self.mean(column).filter(|_| columns.contains(&column.as_str()));
            let cells: Vec<Cell> =
                self.columns[1..].iter().map(|column| mean(column).map_or(Cell::Empty, ratio)).collect();
            if cells.iter().any(|cell| !matches!(cell, Cell::Empty)) {
                self.row("Geometric mean", cells);
            }
        }
    }

    /// Adds a ratio to logos to the chart.
    pub fn plot(&mut self, label: &str, ratio: f64) {
        self.bars.push(Bar { label: label.replace('`', ""), ratio });
    }

    /// The geometric mean of the figures in a column, if it has any.
    pub fn mean(&self, column: &str) -> Option<f64> {
        let index = self.columns[1..].iter().position(|name| name == column)?;
        let figure = |row: &Row| match row.cells[index] {
            Cell::Figure { low, .. } => Some(low),
            Cell::Empty | Cell::Text(_) => None,
        };
        let figures: Vec<f64> = self.rows.iter().filter_map(figure).collect();
        (!figures.is_empty()).then(|| geometric_mean(&figures))
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// Widens each figure to take in that of another run. Each bar keeps the lower ratio.
    pub(crate) fn merge(&mut self, other: Self) -> Result<()> {
        if !self.rows.iter().map(|row| &row.name).eq(other.rows.iter().map(|row| &row.name)) {
            return Err(Error::UnlikeRuns);
        }
        let cells = self.rows.iter_mut().flat_map(|row| &mut row.cells);
        for pair in cells.zip(other.rows.into_iter().flat_map(|row| row.cells)) {
            match pair {
                (Cell::Figure { low, high, .. }, Cell::Figure { low: other_low, high: other_high, .. }) => {
                    (*low, *high) = (low.min(other_low), high.max(other_high));
                }
                // Words tell why a run has no figure, which another run's figure must not hide.
                (cell, words @ Cell::Text(_)) => *cell = words,
                _ => {}
            }
        }
        self.bars.iter_mut().zip(other.bars).for_each(|(bar, other)| bar.ratio = bar.ratio.min(other.ratio));
        Ok(())
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "### {}\n\n{}\n", self.heading, self.note)?;
        let texts =
            |row: &Row| [row.name.clone()].into_iter().chain(row.cells.iter().map(Cell::to_string)).collect();
        let lines: Vec<Vec<String>> =
            [self.columns.clone()].into_iter().chain(self.rows.iter().map(texts)).collect();
        let width = |column: usize| lines.iter().map(|line| line[column].chars().count()).fold(3, usize::max);
        let widths: Vec<usize> = (0..self.columns.len()).map(width).collect();
        for (index, line) in lines.iter().enumerate() {
            write!(f, "| {:<1$} |", line[0], widths[0])?;
            for (cell, width) in line.iter().zip(&widths).skip(1) {
                write!(f, " {cell:>width$} |")?;
            }
            writeln!(f)?;
            if index == 0 {
                write!(f, "|{}|", "-".repeat(widths[0] + 2))?;
                widths[1..].iter().try_for_each(|width| write!(f, "{}:|", "-".repeat(width + 1)))?;
                writeln!(f)?;
            }
        }
        Ok(())
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => Ok(()),
            Self::Text(words) => f.write_str(words),
            Self::Figure { low, high, decimals } => {
                let [low, high] = [low, high].map(|figure| format!("{figure:.decimals$}"));
                if low == high { f.write_str(&low) } else { write!(f, "{low}–{high}") }
            }
        }
    }
}

/// A number, printed with so many decimals.
pub fn figure(value: f64, decimals: usize) -> Cell {
    Cell::Figure { low: value, high: value, decimals }
}

/// A whole number.
pub fn count(value: usize) -> Cell {
    figure(value as f64, 0)
}

/// A ratio, with two decimals.
pub fn ratio(value: f64) -> Cell {
    figure(value, 2)
}

/// A size, in megabytes.
pub fn megabytes(bytes: usize) -> Cell {
    figure(bytes as f64 / 1e6, 1)
}

/// A speed, in megabytes a second.
pub fn speed(bytes: usize, seconds: f64) -> Cell {
    figure(bytes as f64 / 1e6 / seconds, 0)
}

/// The middle sample, or the upper of the two in the middle.
pub fn median(samples: impl IntoIterator<Item = f64>) -> f64 {
    let mut samples: Vec<f64> = samples.into_iter().collect();
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 2]
}

/// The mean that suits ratios: it does not depend on which side is divided by which.
pub fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn run(name: &str, first: f64, last: Cell) -> Table {
        let mut table = Table::new("A", "Note.", &["Row", "Files", "Ratio", "Growth"]);
        table.row(name, [count(3), ratio(first), last]);
        table.row("Rust", [count(5), ratio(1.0)]);
        table.add_means(&["Ratio"]);
        table.plot(name, first);
        serde_json::from_str(&serde_json::to_string(&table).unwrap()).unwrap()
    }

    #[test]
    fn figures_become_ranges_and_the_chart_gets_the_lowest() {
        let mut table = run("C", 9.0, ratio(1.0));
        table.merge(run("C", 4.0, Cell::Text("stopped".into()))).unwrap();
        table.merge(run("C", 16.0, ratio(2.0))).unwrap();
        let cells = |row: usize| table.rows[row].cells.iter().map(Cell::to_string).collect::<Vec<_>>();
        assert_eq!(cells(0), ["3", "4.00–16.00", "stopped"]);
        assert_eq!(cells(2), ["", "2.00–4.00", ""]);
        assert_eq!(table.bars[0].ratio, 4.0);
    }

    #[test]
    fn runs_with_other_rows_do_not_merge() {
        assert!(run("C", 1.0, Cell::Empty).merge(run("Python", 1.0, Cell::Empty)).is_err());
    }
}
