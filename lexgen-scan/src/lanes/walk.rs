//! The loop that steps all lanes at once, two bytes at a time, without checks of bounds.
//!
//! It relies on `Verified` tables: from a state, every column leads to a state.

use super::super::prelude::*;
use super::super::table::format::{Moves, Tables};
use super::super::table::verified::Verified;
use super::super::vector::wide::{Level, prefetch};

pub(super) const LANES: usize = 8;
/// The pairs of bytes in a lane of a whole block. It puts no two lanes in the same sets of the cache.
const PAIRS: usize = 528;
pub(super) const BLOCK: usize = LANES * 2 * PAIRS;
/// The first block, and the first after a pause.
pub(super) const SHORT_BLOCK: usize = BLOCK / 2;

/// What the walks over one block share.
pub(super) struct Walk<'t> {
    pub(super) tables: &'t Verified,
    pub(super) level: Level,
    /// The mode that most of the text is likely to be in.
    pub(super) home_mode: u8,
    /// Whether the byte `GAP` stands for a gap.
    pub(super) has_gaps: bool,
    /// The input after the block.
    pub(super) ahead: &'t [u8],
}

impl<'t> Walk<'t> {
    #[inline]
    pub(super) fn moves(&self) -> Moves<'t> {
        let tables: &'t Tables = self.tables;
        tables.moves_by(if self.has_gaps { &tables.gap_columns } else { &tables.columns })
    }

    /// Fills `trace` with the walk of each lane of `bytes` from its state.
    pub(super) fn run(&self, bytes: &[u8], states: [usize; LANES], trace: &mut [u16]) {
        let count = self.tables.exits.len();
        if states.iter().any(|&state| state >= count) {
            core::panic!("a lane has no state");
        }
        // SAFETY: the tables are verified, and the states have been checked.
        unsafe { walk(self.moves(), bytes, states, trace, self.ahead.as_ptr()) }
    }
}

/// # Safety
///
/// `moves` must be those of verified tables, and `states` must be states of those.
#[inline(never)]
unsafe fn walk(moves: Moves<'_>, bytes: &[u8], states: [usize; LANES], trace: &mut [u16], ahead: *const u8) {
    // With a pointer to each column, a move is one load after the state.
    let columns =
        core::array::from_fn(|byte| moves.cells.as_ptr().wrapping_add(moves.columns[byte] as usize));
    // SAFETY: each arm has the caller's promise. With lanes of a known length, one register finds them all.
    unsafe {
        match bytes.len() {
            BLOCK => walk_pairs(PAIRS, &columns, bytes, states, trace, ahead),
            SHORT_BLOCK => walk_pairs(PAIRS / 2, &columns, bytes, states, trace, ahead),
            len => walk_pairs(len / (2 * LANES), &columns, bytes, states, trace, ahead),
        }
    }
}

/// Walks lanes of so many `pairs` of bytes.
///
/// # Safety
///
/// `columns` must point to those of verified tables, and `states` must be states of those.
#[inline(always)]
unsafe fn walk_pairs(
    pairs: usize,
    columns: &[*const [u8; 2]; 256],
    bytes: &[u8],
    mut states: [usize; LANES],
    trace: &mut [u16],
    ahead: *const u8,
) {
    let bytes = bytes[..2 * LANES * pairs].as_ptr().cast::<[u8; 2]>();
    let trace = trace[..2 * LANES * pairs].as_mut_ptr().cast::<[u8; 4]>();
    for index in 0..pairs {
        // Lanes read in an order that the processor does not foresee.
        prefetch(ahead.wrapping_add(2 * LANES * index));
        for lane in 0..LANES {
            // SAFETY: `bytes` and `trace` have `LANES * pairs` items. Each column has a cell for every
            // state, and each cell holds a state. The target is little-endian.
            unsafe {
                let pair = u16::from_le_bytes(*bytes.add(lane * pairs + index)) as usize;
                let between = u16::from_le_bytes(*columns[pair & 0xFF].add(states[lane])) as usize;
                states[lane] = u16::from_le_bytes(*columns[pair >> 8].add(between)) as usize;
                // Loads and stores are the bottleneck, so one store serves two moves.
                *trace.add(lane * pairs + index) = ((between | states[lane] << 16) as u32).to_le_bytes();
            }
        }
    }
}
