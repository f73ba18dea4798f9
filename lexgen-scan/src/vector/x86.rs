//! The kernels of the lanes on x86-64, chosen when the program runs.

use super::super::prelude::core::arch::x86_64::*;
use super::super::prelude::*;
use super::super::storage::std;
use super::super::table::format::Tables;
use super::found::{Found, Stretch};
use super::simd::Simd;
use super::{avx2, avx512_extract, avx512_squeeze};

/// The proof that the processor has a level of vector instructions, from AVX2 up.
#[derive(Clone, Copy)]
pub(crate) struct Level {
    is_avx512: bool,
}

impl Level {
    /// The highest up to `limit`.
    #[inline]
    pub(crate) fn detect(limit: Simd) -> Option<Level> {
        let has_avx2 = std::is_x86_feature_detected!("avx2") && std::is_x86_feature_detected!("popcnt");
        let has_avx512 = std::is_x86_feature_detected!("avx512vbmi2")
            && std::is_x86_feature_detected!("avx512bw")
            && std::is_x86_feature_detected!("avx512vbmi")
            && std::is_x86_feature_detected!("gfni");
        (has_avx2 && limit >= Simd::Avx2).then_some(Level { is_avx512: has_avx512 && limit >= Simd::Avx512 })
    }

    /// Whether a squeeze uses the sieve, and so makes gaps. If not, it leaves out only spaces.
    #[inline]
    pub(crate) fn has_sieve(self) -> bool {
        self.is_avx512
    }

    /// Whether a squeeze that leaves `walked` of `len` bytes saves more than it costs.
    #[inline]
    pub(crate) fn squeeze_pays(self, walked: usize, len: usize) -> bool {
        100 * walked <= len * if self.is_avx512 { 80 } else { 75 }
    }

    /// Writes the bytes of `input` that a walk must take, and their offsets, while there is room for 64
    /// more. Returns their number.
    #[inline]
    pub(crate) fn squeeze(
        self,
        tables: &Tables,
        input: &[u8],
        walked: &mut [u8],
        places: &mut [u16],
    ) -> usize {
        // SAFETY: the processor has the features of this level.
        unsafe {
            if self.is_avx512 {
                avx512_squeeze::squeeze(&tables.sieve, input, walked, places)
            } else {
                avx2::squeeze(tables, input, walked, places)
            }
        }
    }

    /// Whether `bytes` hold `quote`, which has two or three bytes, an odd number of times.
    #[inline]
    pub(crate) fn has_odd_quotes(self, quote: &[u8], bytes: &[u8]) -> bool {
        // SAFETY: every level has AVX2.
        unsafe { avx2::has_odd_quotes(quote, bytes) }
    }

    /// Lists the tokens of `stretch`, and returns its last boundary.
    #[inline]
    pub(crate) fn extract(self, stretch: &Stretch<'_>, found: &mut Found) -> usize {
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
pub(crate) fn prefetch(address: *const u8) {
    // SAFETY: the target has SSE, and a prefetch reads nothing, so any address will do.
    unsafe { _mm_prefetch::<_MM_HINT_T1>(address.cast()) }
}
