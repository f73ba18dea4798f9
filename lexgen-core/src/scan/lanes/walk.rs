//! The loop that steps all lanes at once, two bytes at a time.

use super::window::Request;
use crate::scan::tables::Moves;

pub(super) const LANES: usize = 8;
/// The pairs of bytes in a lane of a whole block. It puts no two lanes in the same sets of the cache.
const PAIRS: usize = 528;
pub(super) const BLOCK: usize = LANES * 2 * PAIRS;

/// What the walks over one block share.
pub(super) struct Walk<'t> {
    pub(super) request: &'t Request<'t>,
    /// They take `GAP` for a gap, if the block has such.
    pub(super) moves: Moves<'t>,
    pub(super) has_gaps: bool,
    /// The input after the block.
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    pub(super) ahead: &'t [u8],
}

/// Fills `trace` with the walk of each lane of `bytes` from its state.
#[inline(always)]
pub(super) fn walk_lanes(bytes: &[u8], states: [usize; LANES], trace: &mut [u16], step: impl Stepper) {
    let (bytes, trace) = (bytes.as_chunks().0, trace.as_chunks_mut().0);
    if bytes.len() == LANES * PAIRS {
        walk_whole(bytes, states, trace, step)
    } else {
        walk_part(bytes, states, trace, step)
    }
}

/// With lanes of a known length, one register finds them all.
#[inline(never)]
fn walk_whole(bytes: &[[u8; 2]], mut states: [usize; LANES], trace: &mut [[u16; 2]], step: impl Stepper) {
    let (bytes, trace) = (&bytes[..LANES * PAIRS], &mut trace[..LANES * PAIRS]);
    for index in 0..PAIRS {
        step.prefetch(2 * LANES * index);
        for lane in 0..LANES {
            let at = lane * PAIRS + index;
            states[lane] = step.twice(states[lane], &bytes[at], &mut trace[at]);
        }
    }
}

#[inline(never)]
fn walk_part(
    mut bytes: &[[u8; 2]],
    mut states: [usize; LANES],
    mut trace: &mut [[u16; 2]],
    step: impl Stepper,
) {
    let pairs = bytes.len() / LANES;
    let mut lanes: [(&[_], &mut [_]); LANES] = Default::default();
    for lane in &mut lanes {
        (lane.0, bytes) = bytes.split_at(pairs);
        (lane.1, trace) = trace.split_at_mut(pairs);
    }
    for index in 0..pairs {
        for lane in 0..LANES {
            states[lane] = step.twice(states[lane], &lanes[lane].0[index], &mut lanes[lane].1[index]);
        }
    }
}

/// The move of the tables, as a kernel makes it.
pub(super) trait Stepper: Copy {
    /// Two moves, with the state after each noted.
    fn twice(self, state: usize, bytes: &[u8; 2], trace: &mut [u16; 2]) -> usize;

    /// Asks for the byte at `offset` in the next block. Lanes read in an order that the processor
    /// does not foresee.
    #[inline(always)]
    fn prefetch(self, _offset: usize) {}
}

impl Stepper for Moves<'_> {
    #[inline(always)]
    fn twice(self, state: usize, bytes: &[u8; 2], trace: &mut [u16; 2]) -> usize {
        let bytes = u16::from_le_bytes(*bytes);
        let between = self.next(state as u32, bytes as u8);
        let after = self.next(between, (bytes >> 8) as u8);
        *trace = [between as u16, after as u16];
        after as usize
    }
}
