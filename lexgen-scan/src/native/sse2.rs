//! The test of sixteen bytes with SSE2.

use super::super::prelude::core::arch::x86_64::*;
use super::super::prelude::*;
use super::super::table::set::ByteSet;
use super::super::vector::Kernel;

/// The kernel for x86-64.
pub struct Sse2;

impl Kernel for Sse2 {
    #[inline(always)]
    fn first_outside<const RANGES: usize>(set: &ByteSet, bytes: &[u8; 16], from: usize) -> Option<usize> {
        // SAFETY: the target has SSE2, and each load is of an array of sixteen bytes.
        let bits = unsafe {
            let load = |bytes: &[u8; 16]| _mm_loadu_si128(bytes.as_ptr().cast());
            let (bytes, mut outside) = (load(bytes), _mm_set1_epi8(-1));
            for range in 0..RANGES {
                let biased = _mm_add_epi8(bytes, load(&set.biases[range]));
                outside = _mm_and_si128(outside, _mm_cmpgt_epi8(biased, load(&set.limits[range])));
            }
            _mm_movemask_epi8(outside) as u32 >> from
        };
        (bits != 0).then_some(bits.trailing_zeros() as usize)
    }
}
