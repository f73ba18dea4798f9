//! A section of the report, and what it is told about the run.

use crate::error::Result;
use crate::table::Table;

/// A part of the report that the command line can name.
#[derive(Clone, Copy)]
pub struct Section {
    pub(crate) name: &'static str,
    pub(crate) about: &'static str,
    pub(crate) measure: fn(&Run) -> Result<Vec<Table>>,
    pub(crate) is_slow: bool,
}

impl Section {
    /// A section that runs by default. `about` is its line in `--help`.
    pub const fn new(
        name: &'static str,
        about: &'static str,
        measure: fn(&Run) -> Result<Vec<Table>>,
    ) -> Self {
        Self { name, about, measure, is_slow: false }
    }

    /// The same section, run only by its name or by `--all`.
    pub const fn slow(self) -> Self {
        Self { is_slow: true, ..self }
    }
}

/// The options that sections obey.
pub struct Run {
    row_filters: Vec<String>,
    is_quick: bool,
}

impl Run {
    pub(crate) fn new(row_filters: &[String], is_quick: bool) -> Self {
        Self { row_filters: row_filters.iter().map(|filter| filter.to_lowercase()).collect(), is_quick }
    }

    /// Whether `--row` lets this row through.
    pub fn wants(&self, row: &str) -> bool {
        let row = row.to_lowercase();
        self.row_filters.is_empty() || self.row_filters.iter().any(|filter| row.contains(filter))
    }

    /// How many rounds to take where a full run takes `full`.
    pub fn rounds(&self, full: usize) -> usize {
        if self.is_quick { full.div_ceil(5) } else { full }
    }

    /// Whether `--quick` was given.
    pub fn is_quick(&self) -> bool {
        self.is_quick
    }
}
