//! The rare states of a DFA, in little room: those inside a character, and those that no direct row was left for.
//!
//! A packed row lists the ranges of bytes on which its state moves. It may name a *template*, a state that it
//! moves like on all other bytes, as a state inside a keyword moves like a name. A template or a target is a
//! distance from the state, so that the copies of a counted repeat share their rows.

use super::super::prelude::*;

/// The packed rows.
#[derive(Clone, Copy)]
pub struct Packed<'t> {
    /// For each rare state, where its row starts.
    pub offsets: &'t [[u8; 4]],
    /// Each row is a [`RowHead`], and then its [`Move`]s in order.
    pub rows: &'t [u8],
}

/// The start of a packed row.
pub struct RowHead {
    /// The index of the state's record, which is below 2^23.
    pub record: u32,
    /// How many moves follow.
    pub moves: u16,
    /// The distance to its template, or 0 if it has none.
    pub template: i32,
}

/// What a state does on a range of bytes.
pub struct Move {
    /// The first byte of the range.
    pub first: u8,
    /// The last byte of the range.
    pub last: u8,
    /// The distance to the next state, or `None` if there is no move.
    pub target: Option<i32>,
}

const COUNT_BITS: u32 = 9;
const NO_MOVE: i32 = -1 << 23;

impl RowHead {
    /// It as the tables hold it.
    pub fn to_bytes(&self) -> [u8; 7] {
        let [a, b, c, d] = (self.record << COUNT_BITS | self.moves as u32).to_le_bytes();
        let [e, f, g, _] = self.template.to_le_bytes();
        [a, b, c, d, e, f, g]
    }

    #[inline]
    fn from_bytes(&[a, b, c, d, e, f, g]: &[u8; 7]) -> Self {
        let both = u32::from_le_bytes([a, b, c, d]);
        RowHead {
            record: both >> COUNT_BITS,
            moves: (both % (1 << COUNT_BITS)) as u16,
            template: i32::from_le_bytes([0, e, f, g]) >> 8,
        }
    }
}

impl Move {
    /// It as the tables hold it.
    pub fn to_bytes(&self) -> [u8; 5] {
        let [a, b, c, _] = self.target.unwrap_or(NO_MOVE).to_le_bytes();
        [self.first, self.last, a, b, c]
    }

    #[inline]
    fn from_bytes(&[first, last, a, b, c]: &[u8; 5]) -> Self {
        let target = i32::from_le_bytes([0, a, b, c]) >> 8;
        Move { first, last, target: (target != NO_MOVE).then_some(target) }
    }
}

/// One packed row.
pub(crate) struct Row<'t> {
    pub(crate) head: RowHead,
    moves: &'t [[u8; 5]],
}

impl<'t> Packed<'t> {
    /// The row of the rare state with this `index`.
    #[inline]
    pub(crate) fn row(&self, index: usize) -> Row<'t> {
        let rest = &self.rows[u32::from_le_bytes(self.offsets[index]) as usize..];
        let (head, moves) = rest.split_first_chunk().expect("a row has a head");
        let head = RowHead::from_bytes(head);
        Row { moves: moves[..5 * head.moves as usize].as_chunks().0, head }
    }
}

impl Row<'_> {
    /// The row's own move on `byte`.
    #[inline]
    pub(crate) fn find(&self, byte: u8) -> Option<Move> {
        let index = self.moves.partition_point(|bytes| Move::from_bytes(bytes).last < byte);
        self.moves.get(index).map(Move::from_bytes).filter(|found| found.first <= byte)
    }
}
