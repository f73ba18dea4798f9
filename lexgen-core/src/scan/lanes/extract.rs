//! From a trace to tokens, in two passes without branches: list the boundaries, then drop the
//! skipped tokens. This is the safe twin of the vector kernels.

use core::ops::Range;

use crate::scan::tables::{Band, Tables};

/// The states of the trace that are searched at once.
pub(super) const CHUNK: usize = ROOM - 2 * SLACK;
/// A vector may be written whole where only its first items count.
const SLACK: usize = 32;
const ROOM: usize = 2048;

/// Tokens, by their offsets in the block and their last states.
pub(super) struct Found {
    pub(super) starts: [u16; ROOM],
    pub(super) ends: [u16; ROOM],
    pub(super) states: [u16; ROOM],
    pub(super) len: usize,
}

impl Found {
    pub(super) fn boxed() -> Box<Found> {
        Box::new(Found { starts: [0; ROOM], ends: [0; ROOM], states: [0; ROOM], len: 0 })
    }

    #[inline(always)]
    pub(super) fn get(&self, index: usize) -> (usize, usize, u32) {
        let index = index % ROOM;
        (self.starts[index] as usize, self.ends[index] as usize, self.states[index] as u32)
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

    /// The first pass for the states in `stretch`, one at a time, after `count` boundaries. Token
    /// `n` then lies from `starts[n]` to `starts[n + 1]`. Returns the new count.
    #[inline(always)]
    pub(super) fn list_boundaries(
        &mut self,
        first: Band,
        trace: &[u16],
        stretch: Range<usize>,
        mut count: usize,
    ) -> usize {
        for at in stretch {
            self.starts[(count + 1) % ROOM] = at as u16;
            self.states[count % ROOM] = trace[at - 1];
            count += usize::from(first.contains(trace[at].into()));
        }
        count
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
    let (places, counts) = tables.set_bits.split_at(8 * 256);
    let (places, counts) = (&places.as_chunks::<8>().0[..256], &counts[..256]);
    let (first_start, first_len) = (tables.first.start as u16, tables.first.len as u16);
    let (mut at, mut count) = (stretch.start, 0);
    for group in trace[stretch.clone()].as_chunks::<32>().0 {
        let flags: [u8; 32] =
            core::array::from_fn(|index| u8::from(group[index].wrapping_sub(first_start) < first_len));
        for flags in flags.as_chunks().0 {
            // The product gathers the low bit of each byte into the top byte.
            let mask = (u64::from_le_bytes(*flags).wrapping_mul(0x0102_0408_1020_4080) >> 56) as usize;
            let ends: [u16; 8] =
                core::array::from_fn(|index| (at as u16).wrapping_add(places[mask][index].into()));
            found.starts[count + 1..][..8].copy_from_slice(&ends);
            count += usize::from(counts[mask]);
            at += 8;
        }
    }
    count = found.list_boundaries(tables.first, trace, at..stretch.end, count);

    let (mut kept, mut start) = (0, start as u16);
    for index in 0..count {
        let end = found.starts[(index + 1) % ROOM];
        let state = trace[usize::from(end).wrapping_sub(1)];
        (found.starts[kept % ROOM], found.ends[kept % ROOM], found.states[kept % ROOM]) = (start, end, state);
        kept += usize::from(!skipping.contains(state.into()));
        start = end;
    }
    found.len = kept;
    start.into()
}
