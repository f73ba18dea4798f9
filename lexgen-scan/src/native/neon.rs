//! The test of sixteen bytes with NEON.

use super::super::prelude::core::arch::aarch64::*;
use super::super::prelude::*;
use super::super::table::set::ByteSet;
use super::super::vector::Kernel;

/// The kernel for aarch64.
pub struct Neon;

impl Kernel for Neon {
    #[inline(always)]
    fn first_outside<const RANGES: usize>(set: &ByteSet, bytes: &[u8; 16], from: usize) -> Option<usize> {
        // SAFETY: the target has NEON, and each load is of an array of sixteen bytes.
        let bits = unsafe {
            let load = |bytes: &[u8; 16]| vld1q_s8(bytes.as_ptr().cast());
            let (bytes, mut outside) = (load(bytes), vdupq_n_u8(u8::MAX));
            for range in 0..RANGES {
                let biased = vaddq_s8(bytes, load(&set.biases[range]));
                outside = vandq_u8(outside, vcgtq_s8(biased, load(&set.limits[range])));
            }
            // NEON cannot gather one bit from each byte, but a narrowing shift gathers four.
            let nibbles = vshrn_n_u16::<4>(vreinterpretq_u16_u8(outside));
            vget_lane_u64::<0>(vreinterpret_u64_u8(nibbles)) >> (4 * from)
        };
        (bits != 0).then_some(bits.trailing_zeros() as usize / 4)
    }
}
