//! What the kernels share: the level of the processor, and checked loads and stores.

use core::arch::x86_64::*;

use crate::scan::simd::Simd;

/// The highest level up to `limit` that the processor has.
#[inline]
pub(super) fn level(limit: Simd) -> Simd {
    let has_avx2 = std::is_x86_feature_detected!("avx2") && std::is_x86_feature_detected!("popcnt");
    let has_avx512 = std::is_x86_feature_detected!("avx512vbmi2")
        && std::is_x86_feature_detected!("avx512bw")
        && std::is_x86_feature_detected!("avx512vbmi")
        && std::is_x86_feature_detected!("gfni");
    limit.min(match (has_avx2, has_avx512) {
        (true, true) => Simd::Avx512,
        (true, false) => Simd::Avx2,
        (false, _) => Simd::Portable,
    })
}

#[inline(always)]
pub(super) fn prefetch<const HINT: i32>(address: *const u8) {
    // SAFETY: every x86-64 has SSE, and a prefetch reads nothing, so any address will do.
    unsafe { _mm_prefetch::<HINT>(address.cast()) }
}

/// The numbers from 0 to 63.
pub(super) const COUNTING: [u8; 64] =
    *b"\0\x01\x02\x03\x04\x05\x06\x07\x08\t\n\x0B\x0C\r\x0E\x0F\x10\x11\x12\x13\x14\x15\x16\x17\
    \x18\x19\x1A\x1B\x1C\x1D\x1E\x1F !\"#$%&'()*+,-./0123456789:;<=>?";

/// The vector types, in which any bits are a value.
pub(super) trait Vector: Copy {
    #[inline(always)]
    fn load<T: Integer>(items: &[T], at: usize) -> Self {
        let items = &items[at..at + size_of::<Self>() / size_of::<T>()];
        // SAFETY: `items` has the size of the vector.
        unsafe { items.as_ptr().cast::<Self>().read_unaligned() }
    }

    #[inline(always)]
    fn store<T: Integer>(self, items: &mut [T], at: usize) {
        let items = &mut items[at..at + size_of::<Self>() / size_of::<T>()];
        // SAFETY: `items` has the size of the vector.
        unsafe { items.as_mut_ptr().cast::<Self>().write_unaligned(self) }
    }
}

/// The types of items, in which any bits are a value too.
pub(super) trait Integer {}

impl Integer for u8 {}
impl Integer for u16 {}
impl Integer for u64 {}
impl Vector for __m128i {}
impl Vector for __m256i {}
impl Vector for __m512i {}
