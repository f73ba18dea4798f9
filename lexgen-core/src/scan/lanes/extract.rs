//! From a trace to tokens, in two passes without branches: list the boundaries, then drop the
//! skipped tokens. This is the safe twin of the vector kernels, for a block that is not squeezed.

use core::ops::Range;

use crate::scan::hint::rarely;
use crate::scan::rules::Code;
use crate::scan::tables::{Band, Tables};
use crate::scan::words::{band_flag, gather_flags};

/// The states of the trace that are searched at once.
pub(super) const CHUNK: usize = ROOM - 2 * SLACK;
/// A vector may be written whole where only its first items count.
const SLACK: usize = 32;
pub(super) const ROOM: usize = 2048;
/// A load waits for an earlier store whose address is the same modulo 4,096, so lists must not be.
const PADDED: usize = ROOM + 352;

/// Tokens, by their offsets in the block and their last states.
pub(super) struct Found {
    pub(super) starts: [u16; PADDED],
    pub(super) ends: [u16; PADDED],
    pub(super) states: [u16; PADDED],
    pub(super) len: usize,
}

impl Found {
    pub(super) const EMPTY: Found =
        Found { starts: [0; PADDED], ends: [0; PADDED], states: [0; PADDED], len: 0 };

    /// Ends the list with a number that is no state, at which `get` stops.
    #[inline]
    pub(super) fn seal(&mut self) {
        self.states[self.len] = u16::MAX;
    }

    /// The code, the start and the end of a token.
    #[inline(always)]
    pub(super) fn get(&self, index: usize, tables: &Tables) -> Option<(Code, usize, usize)> {
        if index >= ROOM {
            return rarely(None);
        }
        let Some(exit) = tables.exits.as_chunks().0.get(self.states[index] as usize) else {
            return rarely(None);
        };
        Some((Code(u16::from_le_bytes(*exit)), self.starts[index] as usize, self.ends[index] as usize))
    }

    /// The index of the first token that starts at `offset` or later. It is likely near `hint`.
    #[inline]
    pub(super) fn first_from(&self, offset: usize, hint: usize) -> usize {
        let starts = &self.starts[..self.len];
        let mut index = hint.min(starts.len());
        while index > 0 && usize::from(starts[index - 1]) >= offset {
            index -= 1;
        }
        while index < starts.len() && usize::from(starts[index]) < offset {
            index += 1;
        }
        index
    }
}

/// Finds the tokens that end in `stretch`, the first of which starts at `start`, and keeps those
/// whose last state is not in `skipping`. Returns the last boundary.
pub(super) fn extract_portable(
    tables: &Tables,
    trace: &[u16],
    stretch: Range<usize>,
    start: usize,
    skipping: Band,
    found: &mut Found,
) -> usize {
    let (shuffles, counts) = tables.shuffles.split_at(16 * 256);
    let (shuffles, counts) = (&shuffles.as_chunks::<2>().0.as_chunks::<8>().0[..256], &counts[..256]);
    let first = tables.first;
    let mut flags = [0; CHUNK];
    for (flag, state) in flags.iter_mut().zip(&trace[stretch.clone()]) {
        *flag = band_flag(*state, first);
    }
    let (mut ends, mut count) = ([0; ROOM + 8], 0);
    for (flags, at) in flags.as_chunks().0.iter().zip(stretch.step_by(8)) {
        let mask = gather_flags(u64::from_le_bytes(*flags)) as usize;
        let group: [u16; 8] = core::array::from_fn(|index| {
            (at as u16).wrapping_add(u16::from_le_bytes(shuffles[mask][index]) >> 9)
        });
        ends[count % ROOM..][..8].copy_from_slice(&group);
        count += usize::from(counts[mask]);
    }

    let (mut kept, mut start) = (0, start as u16);
    for &end in &ends[..count] {
        let (state, slot) = (trace[usize::from(end).wrapping_sub(1)], kept % ROOM);
        (found.starts[slot], found.ends[slot], found.states[slot]) = (start, end, state);
        kept += usize::from(!skipping.contains(state.into()));
        start = end;
    }
    found.len = kept;
    start.into()
}
