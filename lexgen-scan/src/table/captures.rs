//! The tables that find the named groups in a match of one rule.
//!
//! They hold the rule's NFA without ε-moves. A *position* is one of its states, and has a row of
//! cells. A *slot* is the start or the end of a group: group `n` has the slots `2n` and `2n + 1`.
//!
//! | Bits of a cell | Hold |
//! |---|---|
//! | 0 to 15 | The next position |
//! | 16 to 30 | The place in `lists` of the slots that are set before the symbol is read |
//! | 31 | If set: the other bits are the place in `lists` of several such cells, in order of preference |

use super::super::prelude::*;
use super::kinds::Kinds;
use super::set::ByteSet;

/// The named groups of one rule.
#[derive(Clone, Copy)]
pub struct Captures<'t> {
    /// The names of the groups, a line each.
    pub names: &'t str,
    /// The kinds of neighbour that its assertions tell apart.
    pub kinds: Kinds<'t>,
    /// The first position, after each kind of neighbour.
    pub starts: &'t [u32],
    /// A row has a column for each class of symbols. From this one it has one for the end of the match
    /// before each kind of neighbour, and one for the bytes that start a longer character. Two more end the
    /// row, each `SEVERAL` if there is none: the only move on ASCII that is left after the row's set, and the
    /// index of that set in `loops`.
    pub first_end: u32,
    /// The column of each byte.
    pub byte_columns: &'t [u32],
    /// In pairs: the first of a run of characters, and the column of the run.
    pub char_columns: &'t [u32],
    /// The rows.
    pub cells: &'t [u32],
    /// Lists, each after its length. The first is empty.
    pub lists: &'t [u32],
    /// Sets of bytes that keep a position as it is, and set no slot.
    pub loops: &'t [ByteSet],
}

impl Captures<'_> {
    /// The most rows. Seven words for each must fit the largest scratch space of a search.
    pub const MOST_POSITIONS: usize = 9_000;
    /// The bit of a cell that has no move, or more than one.
    pub const SEVERAL: u32 = 1 << 31;

    /// The cells of a row.
    #[inline(always)]
    pub fn width(&self) -> usize {
        self.first_end as usize + self.kinds.count + 3
    }

    /// The cell of one move, if its parts fit.
    pub fn cell(position: u32, slots: u32) -> Option<u32> {
        (position < 1 << 16 && slots < 1 << 15).then_some(slots << 16 | position)
    }
}
