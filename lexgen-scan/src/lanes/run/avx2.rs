//! The kernels of the lanes with AVX2.

use super::super::super::prelude::core::arch::x86_64::*;
use super::super::super::prelude::*;
use super::super::super::table::Band;
use super::found::{Found, Stretch};
use super::load::Vector;
use super::shuffle::{self, Shuffler};
use super::{quotes, spaces};

/// Only a function that has AVX2 makes one.
#[derive(Clone, Copy)]
struct Avx2;

#[inline]
#[target_feature(enable = "avx2,popcnt")]
pub(super) fn extract(stretch: &Stretch<'_>, found: &mut Found) -> usize {
    shuffle::extract(Avx2, stretch, found)
}

#[inline]
#[target_feature(enable = "avx2,popcnt")]
pub(super) fn squeeze(input: &[u8], walked: &mut [u8], places: &mut [u16]) -> usize {
    spaces::squeeze(Avx2, input, walked, places)
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn has_odd_quotes(quote: &[u8], bytes: &[u8]) -> bool {
    quotes::is_odd(quote, bytes)
}

impl Shuffler for Avx2 {
    #[inline(always)]
    fn bits_within(self, states: &[u16; 32], band: Band) -> u32 {
        // SAFETY: `self` shows that the processor has AVX2.
        unsafe {
            // The bias makes the signed comparison serve.
            let start = _mm256_set1_epi16((band.start ^ 0x8000) as i16);
            let len = _mm256_set1_epi16((band.len ^ 0x8000) as i16);
            let low = _mm256_cmpgt_epi16(len, _mm256_sub_epi16(Vector::load(states, 0), start));
            let high = _mm256_cmpgt_epi16(len, _mm256_sub_epi16(Vector::load(states, 16), start));
            _mm256_movemask_epi8(_mm256_permute4x64_epi64::<0b11_01_10_00>(_mm256_packs_epi16(low, high)))
                as u32
        }
    }

    #[inline(always)]
    fn shuffle(self, items: &[u16; 8], order: &[u8; 16]) -> [u16; 8] {
        // SAFETY: `self` shows that the processor has AVX2.
        items_of(unsafe { _mm_shuffle_epi8(Vector::load(items, 0), Vector::load(order, 0)) })
    }

    #[inline(always)]
    fn add_eight(self, items: &[u16; 8]) -> [u16; 8] {
        // SAFETY: `self` shows that the processor has AVX2.
        items_of(unsafe { _mm_add_epi16(Vector::load(items, 0), _mm_set1_epi16(8)) })
    }
}

#[inline(always)]
fn items_of(vector: __m128i) -> [u16; 8] {
    let mut items = [0; 8];
    vector.store(&mut items, 0);
    items
}
