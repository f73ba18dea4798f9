//! The kernels of the short paths. They need only SSE2, which every x86-64 has.

use core::arch::x86_64::*;

use super::vector::Vector;
use crate::scan::hint::rarely;
use crate::scan::simd::Simd;
use crate::scan::tables::{Band, Moves};
use crate::scan::words::{band_bits_portable, skip_loop_portable};

/// One move. `state` must have been read from these tables: any other number reads out of bounds.
#[inline(always)]
pub(in crate::scan) fn step(moves: Moves<'_>, state: u32, byte: u8) -> u32 {
    let column = moves.cells.as_ptr().wrapping_add(u32::from_le_bytes(moves.columns[byte as usize]) as usize);
    // SAFETY: each column has a cell for every state.
    u16::from_le_bytes(unsafe { *column.add(state as usize) }) as u32
}

/// Passes the body of a string or a comment, sixteen bytes at a time.
#[inline]
pub(in crate::scan) fn skip_loop(simd: Simd, stops: [u8; 3], bytes: &[u8]) -> usize {
    if simd == Simd::Portable {
        return skip_loop_portable(stops, bytes);
    }
    let mut len = 0;
    for chunk in bytes.as_chunks::<16>().0 {
        // SAFETY: every x86-64 has SSE2.
        let found = unsafe {
            let chunk = Vector::load(chunk, 0);
            let equal = |stop: u8| _mm_cmpeq_epi8(chunk, _mm_set1_epi8(stop as i8));
            _mm_movemask_epi8(_mm_or_si128(
                _mm_or_si128(chunk, equal(stops[0])),
                _mm_or_si128(equal(stops[1]), equal(stops[2])),
            ))
        };
        if found != 0 {
            return len + found.trailing_zeros() as usize;
        }
        len += 16;
    }
    len
}

/// For each of two bands, a bit for each of the first `len` or more `states` that is in it.
#[inline(always)]
pub(in crate::scan) fn band_bits(
    simd: Simd,
    states: &[u16; 64],
    len: usize,
    [one, other]: [Band; 2],
) -> (u64, u64) {
    if simd == Simd::Portable {
        return rarely(band_bits_portable(states, len, [one, other]));
    }
    // SAFETY: every x86-64 has SSE2.
    let bits = |at: usize, band: Band| unsafe {
        // The bias makes the signed comparison serve.
        let (start, len) =
            (_mm_set1_epi16((band.start ^ 0x8000) as i16), _mm_set1_epi16((band.len ^ 0x8000) as i16));
        let within = |at| _mm_cmpgt_epi16(len, _mm_sub_epi16(Vector::load(states, at), start));
        (_mm_movemask_epi8(_mm_packs_epi16(within(at), within(at + 8))) as u64) << at
    };
    let mut found = (0, 0);
    for at in [0, 16, 32, 48] {
        found = (found.0 | bits(at, one), found.1 | bits(at, other));
        if at > 0 && at + 16 >= len {
            break;
        }
    }
    found
}
