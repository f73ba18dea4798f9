//! Walking the lanes without checks of bounds.
//!
//! Every state here was read from the tables, and they have a cell for every state in every column.
//! Loads and stores are the bottleneck, so one store serves two moves.

use core::arch::x86_64::*;

use super::vector::{COUNTING, Vector, level, prefetch};
use crate::scan::lanes::walk::{LANES, Stepper, Walk, walk_lanes};
use crate::scan::simd::Simd;
use crate::scan::tables::Tables;

/// `states` must have been read from the tables: any other number reads out of bounds.
pub(in crate::scan::lanes) fn walk(walk: &Walk<'_>, bytes: &[u8], states: [usize; LANES], trace: &mut [u16]) {
    let (moves, ahead) = (walk.moves, walk.ahead.as_ptr());
    let cells = moves.cells.as_ptr();
    if walk.request.simd == Simd::Portable {
        walk_lanes(bytes, states, trace, moves);
    } else if moves.cells.len() <= Tables::COLUMN_ALIGN << 16 && level(walk.request.simd) == Simd::Avx512 {
        // SAFETY: the processor has the features of this level.
        unsafe { look_up_columns(moves.columns.as_flattened(), bytes, trace) };
        walk_lanes(bytes, states, trace, LookedUp { cells, ahead });
    } else {
        let mut columns = [cells; 256];
        for byte in 0..256 {
            columns[byte] = cells.wrapping_add(u32::from_le_bytes(moves.columns[byte]) as usize);
        }
        walk_lanes(bytes, states, trace, Columns { columns: &columns, ahead });
    }
}

/// With a pointer to each column, a move is one load after the state.
#[derive(Clone, Copy)]
struct Columns<'t> {
    columns: &'t [*const [u8; 2]; 256],
    ahead: *const u8,
}

impl Stepper for Columns<'_> {
    #[inline(always)]
    fn twice(self, state: usize, bytes: &[u8; 2], trace: &mut [u16; 2]) -> usize {
        let bytes = u16::from_le_bytes(*bytes) as usize;
        // SAFETY: these are columns of the tables.
        unsafe { move_twice(state, self.columns[bytes & 0xFF], self.columns[bytes >> 8], trace) }
    }

    #[inline(always)]
    fn prefetch(self, offset: usize) {
        prefetch::<_MM_HINT_T1>(self.ahead.wrapping_add(offset));
    }
}

/// For a trace that `look_up_columns` has filled. A move then needs no byte.
#[derive(Clone, Copy)]
struct LookedUp {
    cells: *const [u8; 2],
    ahead: *const u8,
}

impl Stepper for LookedUp {
    #[inline(always)]
    fn twice(self, state: usize, _: &[u8; 2], trace: &mut [u16; 2]) -> usize {
        let first = self.cells.wrapping_add(Tables::COLUMN_ALIGN * trace[0] as usize);
        let second = self.cells.wrapping_add(Tables::COLUMN_ALIGN * trace[1] as usize);
        // SAFETY: a walk comes to each pair once, so this one still holds columns of the tables.
        unsafe { move_twice(state, first, second, trace) }
    }

    #[inline(always)]
    fn prefetch(self, offset: usize) {
        prefetch::<_MM_HINT_T1>(self.ahead.wrapping_add(offset));
    }
}

/// # Safety
///
/// Both must be columns of the tables that `state` is of.
#[inline(always)]
unsafe fn move_twice(
    state: usize,
    first: *const [u8; 2],
    second: *const [u8; 2],
    trace: &mut [u16; 2],
) -> usize {
    // SAFETY: each column has a cell for every state, and `trace` has four bytes.
    unsafe {
        let between = u16::from_le_bytes(*first.add(state)) as usize;
        let after = u16::from_le_bytes(*second.add(between)) as usize;
        *(trace as *mut [u16; 2] as *mut [u8; 4]) = ((between | after << 16) as u32).to_le_bytes();
        after
    }
}

/// Fills `trace` with the column of each of `bytes`, in units of `COLUMN_ALIGN`.
#[target_feature(enable = "avx512bw,avx512vbmi")]
fn look_up_columns(columns: &[u8], bytes: &[u8], trace: &mut [u16]) {
    assert!(bytes.len() == trace.len() && bytes.len() >= 32);
    let counting = _mm512_cvtepu8_epi16(Vector::load(&COUNTING, 0));
    let mut table = [counting; 8];
    for part in 0..8 {
        const SHIFT: u32 = Tables::COLUMN_ALIGN.ilog2();
        let low = _mm512_srli_epi32::<SHIFT>(Vector::load(columns, 128 * part));
        let high = _mm512_srli_epi32::<SHIFT>(Vector::load(columns, 128 * part + 64));
        table[part] = _mm512_permutex2var_epi16(low, _mm512_add_epi16(counting, counting), high);
    }
    for start in (0..bytes.len()).step_by(32) {
        // The last vector overlaps the one before.
        let at = start.min(bytes.len() - 32);
        let bytes = _mm512_cvtepu8_epi16(Vector::load(bytes, at));
        let quarter = |index: usize| _mm512_permutex2var_epi16(table[2 * index], bytes, table[2 * index + 1]);
        let is_odd = _mm512_test_epi16_mask(bytes, _mm512_set1_epi16(64));
        let low = _mm512_mask_blend_epi16(is_odd, quarter(0), quarter(1));
        let high = _mm512_mask_blend_epi16(is_odd, quarter(2), quarter(3));
        _mm512_mask_blend_epi16(_mm512_test_epi16_mask(bytes, _mm512_set1_epi16(128)), low, high)
            .store(trace, at);
    }
}
