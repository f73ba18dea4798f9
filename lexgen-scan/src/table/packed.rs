//! The whole DFA in little room, for tables whose cells hold only the common states.

use super::super::host::List;
use super::super::prelude::*;

/// Only the textbook loop reads it. Its lists are empty if the cells hold every state.
#[derive(Clone, Debug)]
pub struct Packed {
    /// As `Tables::starts`.
    pub starts: List<u32>,
    /// For each state, the `u32` offset of its row.
    pub offsets: List<u8>,
    /// A row is a `u32` with the index of its record above the number of its runs, then its *template*, and
    /// then the runs in order: a first byte, a last byte and a target. On any other byte the state moves as
    /// its template does, unless that is the state itself.
    ///
    /// A template or a target is a distance from the state, in 24 bits. So the copies of a counted repeat
    /// share their rows.
    pub rows: List<u8>,
    /// The distinct records.
    pub records: List<u8>,
}

impl Packed {
    /// The number of its first state. No state of the cells is as high.
    pub const FIRST: u32 = 1 << 16;
    /// The bits for the number of a row's runs.
    pub const COUNT_BITS: u32 = 9;
    /// The target of a run on which there is no move.
    pub const NO_MOVE: i32 = -1 << 23;

    /// The index of the record of `state`, its template, and its runs.
    #[inline]
    pub(crate) fn row(&self, state: u32) -> (usize, i32, &[[u8; 5]]) {
        let offset = u32::from_le_bytes(self.offsets.as_chunks().0[(state - Packed::FIRST) as usize]);
        let (head, runs) = self.rows[offset as usize..].split_at(7);
        let counts = u32::from_le_bytes(head.as_chunks().0[0]) as usize;
        let runs = &runs.as_chunks().0[..counts % (1 << Packed::COUNT_BITS)];
        (counts >> Packed::COUNT_BITS, distance(&head[4..]), runs)
    }

    pub(crate) fn step(&self, mut state: u32, byte: u8) -> Option<u32> {
        loop {
            let (_, template, runs) = self.row(state);
            if let Some(run) =
                runs.get(runs.partition_point(|run| run[1] < byte)).filter(|run| run[0] <= byte)
            {
                let to = distance(&run[2..]);
                return (to != Packed::NO_MOVE).then_some(state.wrapping_add_signed(to));
            } else if template == 0 {
                return None;
            }
            state = state.wrapping_add_signed(template);
        }
    }
}

#[inline]
fn distance(bytes: &[u8]) -> i32 {
    i32::from_le_bytes([0, bytes[0], bytes[1], bytes[2]]) >> 8
}
