//! The kernels of the lanes with NEON. `x86` is its twin, and tells what each does.

use super::super::super::prelude::core::arch::aarch64::*;
use super::super::super::prelude::*;
use super::super::super::table::Band;
use super::super::super::vector::Simd;
use super::super::tables::Processor;
use super::found::{Found, Stretch};
use super::shuffle::{self, Shuffler};
use super::{quotes, spaces};

/// NEON, which the target has.
#[derive(Clone, Copy)]
pub(super) struct Level;

impl Level {
    #[inline]
    pub(super) fn detect<P: Processor>(limit: Simd) -> Option<Level> {
        (P::level().min(limit) >= Simd::Avx2).then_some(Level)
    }

    #[inline]
    pub(super) fn has_sieve(self) -> bool {
        false
    }

    #[inline]
    pub(super) fn squeezed_share(self) -> usize {
        60
    }

    #[inline]
    pub(super) fn walk_pays(self, bytes: usize, tokens: usize) -> bool {
        bytes <= tokens * 16
    }

    #[inline]
    pub(super) fn squeeze(self, _sieve: &[u8], input: &[u8], walked: &mut [u8], places: &mut [u16]) -> usize {
        spaces::squeeze(self, input, walked, places)
    }

    #[inline]
    pub(super) fn has_odd_quotes(self, quote: &[u8], bytes: &[u8]) -> bool {
        quotes::is_odd(quote, bytes)
    }

    #[inline]
    pub(super) fn extract(self, stretch: &Stretch<'_>, found: &mut Found) -> usize {
        shuffle::extract(self, stretch, found)
    }
}

/// Stable Rust has no prefetch for this processor.
#[inline(always)]
pub(super) fn prefetch(_: *const u8) {}

/// A bit for each byte of `tests`, which are 0 or 0xFF.
#[inline(always)]
fn gather(tests: [uint8x16_t; 2]) -> u32 {
    // SAFETY: the target has NEON.
    unsafe {
        // Each byte keeps its own bit, and neighbours are summed until a byte holds eight.
        let bits = vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201));
        let pairs = vpaddq_u8(vandq_u8(tests[0], bits), vandq_u8(tests[1], bits));
        let fours = vpaddq_u8(pairs, pairs);
        vgetq_lane_u32::<0>(vreinterpretq_u32_u8(vpaddq_u8(fours, fours)))
    }
}

impl Shuffler for Level {
    #[inline(always)]
    fn bits_within(self, states: &[u16; 32], band: Band) -> u32 {
        let parts = states.as_chunks::<8>().0;
        // SAFETY: the target has NEON, and each load is of an array of the vector's size.
        unsafe {
            let (start, len) = (vdupq_n_u16(band.start as u16), vdupq_n_u16(band.len as u16));
            let within =
                |part: usize| vmovn_u16(vcltq_u16(vsubq_u16(vld1q_u16(parts[part].as_ptr()), start), len));
            gather([vcombine_u8(within(0), within(1)), vcombine_u8(within(2), within(3))])
        }
    }

    #[inline(always)]
    fn shuffle(self, items: &[u16; 8], order: &[u8; 16]) -> [u16; 8] {
        let mut result = [0; 8];
        // SAFETY: the target has NEON, and each array has the vector's size.
        unsafe {
            let shuffled = vqtbl1q_u8(vld1q_u8(items.as_ptr().cast()), vld1q_u8(order.as_ptr()));
            vst1q_u16(result.as_mut_ptr(), vreinterpretq_u16_u8(shuffled));
        }
        result
    }

    #[inline(always)]
    fn add_eight(self, items: &[u16; 8]) -> [u16; 8] {
        items.map(|item| item + 8)
    }
}
