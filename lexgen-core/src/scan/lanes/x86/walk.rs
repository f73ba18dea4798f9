//! Walking the lanes without checks of bounds.

use core::arch::x86_64::*;

use super::vector::{Vector, level};
use crate::scan::lanes::trace::{LANES, LONG_LANE, Stepper, trace_with, walk_lanes};
use crate::scan::lanes::window::Request;
use crate::scan::simd::Simd;

pub(in crate::scan) fn trace(request: &Request<'_>, bytes: &[u8], first: u32, trace: &mut [u16]) {
    if request.simd == Simd::Portable {
        return trace_with(request, bytes, first, trace, request.tables.moves());
    }
    // With a pointer to each column, a step is one load after the state.
    let moves = request.tables.moves();
    let mut columns = [moves.cells.as_ptr(); 256];
    for (pointer, column) in columns.iter_mut().zip(moves.columns) {
        *pointer = pointer.wrapping_add(u32::from_le_bytes(*column) as usize);
    }
    let squeezes = request.tables.spaces_settle && level(request.simd) == Simd::Avx512;
    trace_with(
        request,
        bytes,
        first,
        trace,
        Columns { columns: &columns, next_block: bytes.as_ptr_range().end, squeezes },
    );
}

#[derive(Clone, Copy)]
struct Columns<'t> {
    columns: &'t [*const [u8; 2]; 256],
    next_block: *const u8,
    /// Whether `walk_squeezed` may be called.
    squeezes: bool,
}

impl Stepper for Columns<'_> {
    #[inline(always)]
    fn once(self, state: usize, byte: u8) -> usize {
        // SAFETY: every state here was read from the tables, and they have a cell for every state
        // in the column of every byte.
        u16::from_le_bytes(unsafe { *self.columns[byte as usize].add(state) }) as usize
    }

    #[inline(always)]
    fn walk<const LEN: usize>(
        self,
        bytes: &[[u8; LEN]; LANES],
        states: [usize; LANES],
        trace: &mut [[u16; LEN]; LANES],
    ) {
        // SAFETY: `squeezes` is set only if the processor has the features.
        if !(self.squeezes && LEN == LONG_LANE && unsafe { walk_squeezed(bytes, states, trace, self) }) {
            walk_lanes(bytes, states, trace, LEN, self);
        }
    }

    #[inline(always)]
    fn prefetch(self, offset: usize) {
        // SAFETY: every x86-64 has SSE, and a prefetch reads nothing, so any address will do.
        unsafe { _mm_prefetch::<_MM_HINT_T1>(self.next_block.wrapping_add(offset).cast()) }
    }

    /// Loads and stores are the bottleneck, so one of each serves both moves.
    #[inline(always)]
    fn twice(self, state: usize, bytes: &[u8; 2], trace: &mut [u16; 2]) -> usize {
        let bytes = u16::from_le_bytes(*bytes) as usize;
        let between = self.once(state, bytes as u8);
        let after = self.once(between, (bytes >> 8) as u8);
        // SAFETY: `trace` has four bytes.
        unsafe { trace.as_mut_ptr().cast::<u32>().write_unaligned((between | after << 16) as u32) };
        after
    }
}

/// Walks the lanes without the inside of each run of spaces, where that saves enough, and returns
/// whether it did. The spaces left out get state 0: a start state, which is not first and which no
/// walk can agree with.
#[target_feature(enable = "avx512bw,avx512vl,avx512vbmi2,popcnt")]
fn walk_squeezed<const LEN: usize>(
    bytes: &[[u8; LEN]; LANES],
    states: [usize; LANES],
    trace: &mut [[u16; LEN]; LANES],
    step: Columns<'_>,
) -> bool {
    const GROUPS: usize = LONG_LANE / 32;
    let (mut kept, mut longest) = ([[0u32; GROUPS]; LANES], 0);
    for (lane, kept) in bytes.iter().zip(&mut kept) {
        let (mut spaces, mut len) = (0u64, 0);
        for (group, kept) in lane.as_chunks::<32>().0.iter().zip(kept) {
            let here = _mm256_cmpeq_epi8_mask(Vector::load(group, 0), _mm256_set1_epi8(b' ' as i8));
            spaces = spaces >> 32 | u64::from(here) << 32;
            // A run keeps its first two spaces and its last.
            *kept = !((spaces & spaces << 1 & spaces << 2 & spaces >> 1) >> 32) as u32;
            len += kept.count_ones() as usize;
        }
        longest = len.max(longest);
        if longest > LEN * 3 / 4 {
            return false;
        }
    }

    let (mut squeezed, mut lens) = ([[0; LEN]; LANES], [0; LANES]);
    for lane in 0..LANES {
        for (group, &kept) in bytes[lane].as_chunks::<32>().0.iter().zip(&kept[lane]) {
            _mm256_maskz_compress_epi8(kept, Vector::load(group, 0)).store(&mut squeezed[lane], lens[lane]);
            lens[lane] += kept.count_ones() as usize;
        }
    }
    walk_lanes(&squeezed, states, trace, longest, step);
    for lane in 0..LANES {
        let mut len = lens[lane];
        for (group, &kept) in kept[lane].iter().enumerate().rev() {
            len -= kept.count_ones() as usize;
            _mm512_maskz_expand_epi16(kept, Vector::load(&trace[lane], len))
                .store(&mut trace[lane], 32 * group);
        }
    }
    true
}
