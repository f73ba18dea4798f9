//! The lists behind the engine's [`Captures`].

use crate::nfa::Kinds;
use crate::scan::table::captures::Captures;
use crate::scan::table::set::ByteSet;

/// The named groups of one rule.
#[derive(Clone)]
pub(crate) struct CaptureTables {
    pub names: String,
    pub has_assertions: bool,
    pub kinds: Kinds,
    pub starts: Vec<u32>,
    pub first_end: u32,
    pub byte_columns: Vec<u32>,
    pub char_columns: Vec<u32>,
    pub cells: Vec<u32>,
    pub lists: Vec<u32>,
    pub loops: Vec<ByteSet>,
}

impl CaptureTables {
    /// The view that the engine takes.
    pub(crate) fn view(&self) -> Captures<'_> {
        let Self { names, starts, byte_columns, char_columns, cells, lists, loops, .. } = self;
        Captures {
            names,
            kinds: self.kinds.view(),
            starts,
            first_end: self.first_end,
            byte_columns,
            char_columns,
            cells,
            lists,
            loops,
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        let words = self.starts.len()
            + self.byte_columns.len()
            + self.char_columns.len()
            + self.cells.len()
            + self.lists.len();
        size_of::<u32>() * words + self.kinds.bytes() + size_of_val(&self.loops[..])
    }
}
