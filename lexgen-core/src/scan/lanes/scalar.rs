//! The kernels of the short paths in safe Rust, for `portable` and for a scanner without lanes.
#![allow(dead_code)]

use crate::scan::general::skip_loop_portable;
use crate::scan::simd::Simd;
use crate::scan::tables::{Band, Moves};

#[inline(always)]
pub(in crate::scan) fn step(moves: Moves<'_>, state: u32, byte: u8) -> u32 {
    moves.next(state, byte)
}

#[inline]
pub(in crate::scan) fn skip_loop(_: Simd, stops: [u8; 3], bytes: &[u8]) -> usize {
    skip_loop_portable(stops, bytes)
}

/// For each of two bands, a bit for each of the first `len` or more `states` that is in it.
#[inline(always)]
pub(in crate::scan) fn band_bits(states: &[u16; 64], len: usize, one: Band, other: Band) -> (u64, u64) {
    // Bytes of 0 or 1, made in a loop of their own so that the compiler uses vectors.
    let mut flags = [0; 64];
    for index in 0..64 {
        let is_in = |band: Band| (states[index].wrapping_sub(band.start as u16) < band.len as u16) as u8;
        flags[index] = is_in(one) | is_in(other) << 1;
    }
    let mut bits = (0, 0);
    for group in 0..len.min(64).div_ceil(8) {
        let flags = u64::from_le_bytes(flags.as_chunks().0[group]);
        // The product gathers the low bit of each byte into the top byte.
        let gather = |flags: u64| {
            ((flags & (u64::MAX / 0xFF)).wrapping_mul(0x0102_0408_1020_4080) >> 56) << (8 * group)
        };
        bits = (bits.0 | gather(flags), bits.1 | gather(flags >> 1));
    }
    bits
}
