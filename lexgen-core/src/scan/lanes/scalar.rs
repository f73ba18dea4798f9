//! The kernels of the short paths in safe Rust, for `portable` and for a scanner without lanes.
#![allow(dead_code)]

use crate::scan::simd::Simd;
use crate::scan::tables::{Band, Moves};
use crate::scan::words::{band_bits_portable, skip_loop_portable};

#[inline(always)]
pub(in crate::scan) fn step(moves: Moves<'_>, state: u32, byte: u8) -> u32 {
    moves.next(state, byte)
}

#[inline]
pub(in crate::scan) fn skip_loop(_: Simd, stops: [u8; 3], bytes: &[u8]) -> usize {
    skip_loop_portable(stops, bytes)
}

#[inline(always)]
pub(in crate::scan) fn band_bits(_: Simd, states: &[u16; 64], len: usize, bands: [Band; 2]) -> (u64, u64) {
    band_bits_portable(states, len, bands)
}
