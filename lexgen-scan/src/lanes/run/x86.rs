//! The kernels of the lanes on x86-64, chosen when the program runs.

use super::super::super::prelude::core::arch::x86_64::*;
use super::super::super::prelude::*;
use super::super::super::vector::Simd;
use super::super::tables::Processor;
use super::found::{Found, Stretch};
use super::{avx2, avx512_extract, avx512_squeeze};

/// The proof that the processor has a level of vector instructions, from AVX2 up.
#[derive(Clone, Copy)]
pub(super) struct Level {
    is_avx512: bool,
}

impl Level {
    /// The highest up to `limit`.
    #[inline]
    pub(super) fn detect<P: Processor>(limit: Simd) -> Option<Level> {
        let level = P::level().min(limit);
        (level >= Simd::Avx2).then_some(Level { is_avx512: level >= Simd::Avx512 })
    }

    /// Whether a squeeze uses the sieve, and so makes gaps. If not, it leaves out only spaces.
    #[inline]
    pub(super) fn has_sieve(self) -> bool {
        self.is_avx512
    }

    /// The most that a squeeze may leave of a block, in percent, to save more than it costs.
    #[inline]
    pub(super) fn squeezed_share(self) -> usize {
        if self.is_avx512 { 80 } else { 75 }
    }

    /// Whether to walk so many `bytes` is faster than to take their `tokens` one at a time.
    #[inline]
    pub(super) fn walk_pays(self, bytes: usize, tokens: usize) -> bool {
        bytes <= tokens * if self.is_avx512 { 24 } else { 16 }
    }

    /// Writes the bytes of `input` that a walk must take, and their offsets, while there is room for 64
    /// more. Returns their number.
    #[inline]
    pub(super) fn squeeze(self, sieve: &[u8], input: &[u8], walked: &mut [u8], places: &mut [u16]) -> usize {
        // SAFETY: the processor has the features of this level.
        unsafe {
            if self.is_avx512 {
                avx512_squeeze::squeeze(sieve, input, walked, places)
            } else {
                avx2::squeeze(input, walked, places)
            }
        }
    }

    /// Whether `bytes` hold `quote`, which has two or three bytes, an odd number of times.
    #[inline]
    pub(super) fn has_odd_quotes(self, quote: &[u8], bytes: &[u8]) -> bool {
        // SAFETY: every level has AVX2.
        unsafe { avx2::has_odd_quotes(quote, bytes) }
    }

    /// Lists the tokens of `stretch`, and returns its last boundary.
    #[inline]
    pub(super) fn extract(self, stretch: &Stretch<'_>, found: &mut Found) -> usize {
        // SAFETY: the processor has the features of this level.
        unsafe {
            if self.is_avx512 {
                avx512_extract::extract(stretch, found)
            } else {
                avx2::extract(stretch, found)
            }
        }
    }
}

/// Asks for the bytes at `address` to be brought near.
#[inline(always)]
pub(super) fn prefetch(address: *const u8) {
    // SAFETY: the target has SSE, and a prefetch reads nothing, so any address will do.
    unsafe { _mm_prefetch::<_MM_HINT_T1>(address.cast()) }
}
