//! Passing the body of a string or a comment, sixteen bytes at a time.

use core::arch::x86_64::*;

use crate::scan::general::skip_loop_portable;
use crate::scan::simd::Simd;

#[inline]
pub(in crate::scan) fn skip_loop(simd: Simd, stops: [u8; 3], bytes: &[u8]) -> usize {
    if simd == Simd::Portable {
        return skip_loop_portable(stops, bytes);
    }
    let mut len = 0;
    for chunk in bytes.as_chunks::<16>().0 {
        // SAFETY: every x86-64 has SSE2, and the load is of exactly `chunk`.
        let found = unsafe {
            let chunk = _mm_loadu_si128(chunk.as_ptr().cast());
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
