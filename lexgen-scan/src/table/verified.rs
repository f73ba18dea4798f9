//! The proof that a walk cannot leave the tables.

use super::super::prelude::*;
use super::format::Tables;

/// Tables in which every cell holds a state and every column has a cell for every state.
/// The lanes rely on that to move without checks of bounds.
#[derive(Clone, Debug)]
pub struct Verified(pub(super) Tables);

impl Verified {
    /// Checks every cell and every column.
    pub fn new(tables: Tables) -> Option<Self> {
        let (mut cells, states) = (&tables.cells[..], tables.exits.len());
        let fits =
            |&column: &u32| cells.len().checked_sub(states).is_some_and(|last| column as usize <= last);
        if !tables.columns.iter().chain(tables.gap_columns.iter()).all(fits) {
            return None;
        }
        // A macro runs unoptimized, where a pattern is far faster than an iterator.
        while let [[low, high], rest @ ..] = cells {
            if (*high as usize) << 8 | *low as usize >= states {
                return None;
            }
            cells = rest;
        }
        Some(Verified(tables))
    }
}

impl Deref for Verified {
    type Target = Tables;

    #[inline(always)]
    fn deref(&self) -> &Tables {
        &self.0
    }
}
