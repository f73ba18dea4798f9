//! The test of sixteen bytes with SSE2.

use super::super::prelude::core::arch::x86_64::*;
use super::super::table::set::ByteSet;

/// The bytes of a run that are tested sooner one by one.
pub const SHORT_RUN: usize = 0;

/// A bit for each of `bytes` that is not in `set`.
#[inline(always)]
pub fn bits_outside(set: &ByteSet, bytes: &[u8; 16]) -> u16 {
    // SAFETY: the target has SSE2, and each load is of an array of sixteen bytes.
    unsafe {
        let load = |bytes: &[u8; 16]| _mm_loadu_si128(bytes.as_ptr().cast());
        let (bytes, mut outside) = (load(bytes), _mm_set1_epi8(-1));
        for range in 0..ByteSet::RANGES {
            let biased = _mm_add_epi8(bytes, load(&set.biases[range]));
            outside = _mm_and_si128(outside, _mm_cmpgt_epi8(biased, load(&set.limits[range])));
        }
        _mm_movemask_epi8(outside) as u16
    }
}
