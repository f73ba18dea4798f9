//! The test of sixteen bytes with NEON.

use super::super::prelude::core::arch::aarch64::*;
use super::super::table::set::ByteSet;

/// The bytes of a run that are tested sooner one by one.
pub const SHORT_RUN: usize = 0;

/// A bit for each of `bytes` that is not in `set`.
#[inline(always)]
pub fn bits_outside(set: &ByteSet, bytes: &[u8; 16]) -> u16 {
    // SAFETY: the target has NEON, and each load is of an array of sixteen bytes.
    unsafe {
        let load = |bytes: &[u8; 16]| vld1q_s8(bytes.as_ptr().cast());
        // NEON cannot gather a bit from each byte. So each byte keeps its own bit, and they are summed.
        let (bytes, mut bits) = (load(bytes), vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201)));
        for range in 0..ByteSet::RANGES {
            let biased = vaddq_s8(bytes, load(&set.biases[range]));
            bits = vandq_u8(bits, vcgtq_s8(biased, load(&set.limits[range])));
        }
        for _ in 0..3 {
            bits = vpaddq_u8(bits, bits);
        }
        vgetq_lane_u16::<0>(vreinterpretq_u16_u8(bits))
    }
}
