//! The loop that steps all lanes at once, two bytes at a time, without checks of bounds.
//!
//! It relies on `Verified` tables: from a state, every column leads to a state.

use super::super::super::prelude::*;
use super::super::sieve::Sieve;
use super::super::tables::Verified;
use super::wide::{Level, prefetch};

pub(super) const LANES: usize = 8;
/// The pairs of bytes in a lane of a whole block. It puts no two lanes in the same sets of the cache.
const PAIRS: usize = 528;
pub(super) const BLOCK: usize = LANES * 2 * PAIRS;
/// The first block, and the first after a pause.
pub(super) const SHORT_BLOCK: usize = BLOCK / 2;

/// The moves of verified tables.
#[derive(Clone, Copy)]
pub(super) struct Moves<'t> {
    pub(super) tables: &'t Verified<'t>,
    /// The column of the byte `GAP`, which is that of a gap if the bytes have gaps.
    gap_column: u32,
}

impl<'t> Moves<'t> {
    #[inline(always)]
    pub(super) fn of(tables: &'t Verified<'t>) -> Self {
        Moves { tables, gap_column: tables.columns[Sieve::GAP as usize] }
    }

    /// The same moves, where the byte `GAP` stands for a gap if the sieve makes any.
    #[inline]
    pub(super) fn with_gaps(self) -> Self {
        Moves { gap_column: self.tables.gap_column.unwrap_or(self.gap_column), ..self }
    }

    #[inline]
    pub(super) fn has_gaps(self) -> bool {
        Some(self.gap_column) == self.tables.gap_column
    }

    #[inline(always)]
    fn column(self, byte: u8) -> usize {
        (if byte == Sieve::GAP { self.gap_column } else { self.tables.columns[byte as usize] }) as usize
    }

    /// The state after `byte`, with the restart.
    #[inline(always)]
    pub(super) fn next(self, state: u32, byte: u8) -> u32 {
        u16::from_le_bytes(self.tables.cells[self.column(byte) + state as usize]).into()
    }
}

/// What the walks over one block share.
pub(super) struct Walk<'t> {
    pub(super) moves: Moves<'t>,
    pub(super) level: Level,
    /// The mode that most of the text is likely to be in.
    pub(super) home_mode: u8,
    /// The input after the block.
    pub(super) ahead: &'t [u8],
}

impl Walk<'_> {
    /// Fills `trace` with the walk of each lane of `bytes` from its state.
    #[inline]
    pub(super) fn run<M>(&self, bytes: &[u8], states: [usize; LANES], trace: &mut [u16]) {
        let count = self.moves.tables.exits.len();
        if states.iter().any(|&state| state >= count) {
            core::panic!("a lane has no state");
        }
        // SAFETY: the tables are verified, and the states have been checked.
        unsafe { walk::<M>(self.moves, bytes, states, trace, self.ahead.as_ptr()) }
    }
}

/// It is generic over the host `M` so that it is compiled with the host's optimization.
///
/// # Safety
///
/// `states` must be states of the tables of `moves`.
#[inline(never)]
#[allow(clippy::extra_unused_type_parameters)]
unsafe fn walk<M>(
    moves: Moves<'_>,
    bytes: &[u8],
    states: [usize; LANES],
    trace: &mut [u16],
    ahead: *const u8,
) {
    // With a pointer to each column, a move is one load after the state.
    let columns =
        core::array::from_fn(|byte| moves.tables.cells.as_ptr().wrapping_add(moves.column(byte as u8)));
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
