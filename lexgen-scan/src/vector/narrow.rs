//! The test of sixteen bytes in safe Rust, written so that the compiler uses what vectors there are.

use super::super::prelude::*;
use super::super::table::set::ByteSet;

/// The bytes of a run that are tested sooner one by one, since these bits take long to gather.
pub const SHORT_RUN: usize = 16;

/// A bit for each of `bytes` that is not in `set`.
#[inline(always)]
pub fn bits_outside(set: &ByteSet, bytes: &[u8; 16]) -> u16 {
    let mut flags = [1u8; 16];
    for range in 0..ByteSet::RANGES {
        for index in 0..16 {
            let biased = bytes[index].wrapping_add(set.biases[range][index]);
            flags[index] &= (biased as i8 > set.limits[range][index] as i8) as u8;
        }
    }
    // Without this, the compiler takes the vector apart byte by byte.
    let flags = u128::from_le_bytes(core::hint::black_box(flags));
    // The product gathers the low bit of each byte into the top byte.
    let gather = |flags: u64| (flags.wrapping_mul(0x0102_0408_1020_4080) >> 56) as u16;
    gather(flags as u64) | gather((flags >> 64) as u64) << 8
}
