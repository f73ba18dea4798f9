//! The classes of symbols that an NFA cannot tell apart.
//!
//! A DFA needs one column for each, and not one for each byte or character.

use std::ops::Range;

use super::Nfa;
use crate::pattern::{Class, Look, Unit};

/// A partition of all symbols into columns, numbered in order of their least symbol.
#[derive(Clone, Debug)]
pub(crate) struct Alphabet {
    /// The first symbol of each run of symbols that share a column, from 0 up.
    starts: Vec<u32>,
    column_of_run: Vec<usize>,
    /// The least symbol of each column.
    samples: Vec<u32>,
}

impl Alphabet {
    pub(crate) fn of(nfa: &Nfa) -> Self {
        let mut classes = nfa.classes.clone();
        for class in nfa.looks.iter().flat_map(Look::classes) {
            match nfa.unit {
                Unit::Byte => classes.extend(class.first_bytes()),
                Unit::Char => classes.push(class),
            }
        }
        Self::separating(&classes)
    }

    /// The coarsest partition of the characters in which each of `classes` is a union of parts.
    pub(super) fn characters(mut classes: Vec<Class>) -> Vec<Class> {
        classes.push(Class::new(Unit::Char, vec![(0, 0xD7FF), (0xE000, char::MAX.into())]));
        let columns = Self::separating(&classes).ranges();
        let parts = columns.into_iter().filter(|ranges| char::from_u32(ranges[0].0).is_some());
        parts.map(|ranges| Class::new(Unit::Char, ranges)).collect()
    }

    /// The coarsest partition in which each of `classes` is a union of columns.
    pub(crate) fn separating(classes: &[Class]) -> Self {
        let mut starts = vec![0];
        for class in classes {
            for &(start, end) in class.ranges.iter() {
                starts.extend_from_slice(&[start, end + 1]);
            }
        }
        starts.sort_unstable();
        starts.dedup();
        let mut alphabet = Self { column_of_run: vec![0; starts.len()], starts, samples: Vec::new() };

        // Each class moves its runs out of their columns, into a new column for each of those.
        let mut moved_to: Vec<usize> = vec![0];
        for class in classes {
            let first_new = moved_to.len();
            for &range in class.ranges.iter() {
                for run in alphabet.runs(range) {
                    let old = alphabet.column_of_run[run];
                    if moved_to[old] < first_new {
                        moved_to[old] = moved_to.len();
                        moved_to.push(0);
                    }
                    alphabet.column_of_run[run] = moved_to[old];
                }
            }
        }

        let mut number = vec![None; moved_to.len()];
        for (column, &start) in alphabet.column_of_run.iter_mut().zip(&alphabet.starts) {
            *column = *number[*column].get_or_insert_with(|| {
                alphabet.samples.push(start);
                alphabet.samples.len() - 1
            });
        }
        alphabet
    }

    pub(crate) fn len(&self) -> usize {
        self.samples.len()
    }

    pub(crate) fn column(&self, symbol: u32) -> usize {
        self.column_of_run[self.run(symbol)]
    }

    /// One symbol of each column.
    pub(crate) fn samples(&self) -> &[u32] {
        &self.samples
    }

    /// The columns that make up `class`, which must be one that this alphabet separates.
    pub(crate) fn columns(&self, class: &Class) -> Vec<usize> {
        let mut columns = Vec::new();
        for &range in class.ranges.iter() {
            columns.extend_from_slice(&self.column_of_run[self.runs(range)]);
        }
        columns.sort_unstable();
        columns.dedup();
        columns
    }

    /// The ranges of symbols in each column. The last range ends at `u32::MAX`.
    pub(crate) fn ranges(&self) -> Vec<Vec<(u32, u32)>> {
        let mut ranges = vec![Vec::new(); self.len()];
        for (run, (&start, &column)) in self.starts.iter().zip(&self.column_of_run).enumerate() {
            ranges[column].push((start, self.starts.get(run + 1).map_or(u32::MAX, |next| next - 1)));
        }
        ranges
    }

    /// The first symbol and the column of each run of symbols, from the run that holds `symbol`.
    pub(crate) fn runs_from(&self, symbol: u32) -> Vec<(u32, usize)> {
        (self.run(symbol)..self.starts.len()).map(|run| (self.starts[run], self.column_of_run[run])).collect()
    }

    fn run(&self, symbol: u32) -> usize {
        self.starts.partition_point(|&start| start <= symbol) - 1
    }

    fn runs(&self, (start, end): (u32, u32)) -> Range<usize> {
        self.run(start)..self.run(end) + 1
    }
}
