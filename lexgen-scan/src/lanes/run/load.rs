//! Loads and stores of x86 vectors, with their bounds checked.

use super::super::super::prelude::core::arch::x86_64::*;
use super::super::super::prelude::*;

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
