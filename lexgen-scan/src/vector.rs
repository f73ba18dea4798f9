//! Finding the end of a run of bytes, sixteen at a time.

use super::prelude::*;
use super::table::set::ByteSet;

/// A level of vector instructions. The scanner takes the highest that the processor has, and the
/// tokens are the same at each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Simd {
    /// No vector instructions.
    Portable,
    /// AVX2 on x86-64, and NEON on aarch64.
    Avx2,
    /// AVX-512 with BW, VBMI and VBMI2, and GFNI, on x86-64.
    Avx512,
}

/// A test of sixteen bytes that needs no detection of the processor.
pub trait Kernel {
    /// The distance from `from`, which is under 16, to the next of `bytes` that is in none of the first `RANGES`
    /// ranges of `set`.
    fn first_outside<const RANGES: usize>(set: &ByteSet, bytes: &[u8; 16], from: usize) -> Option<usize>;

    /// Where the run of bytes in `set` from `at` ends.
    #[inline(always)]
    fn end_of_run<const RANGES: usize>(set: &ByteSet, bytes: &[u8], mut at: usize) -> usize {
        // With `get`, the address would come from a conditional move, and the load would wait for it.
        while at.wrapping_add(16) <= bytes.len() {
            let Some(part) = bytes[at..at.wrapping_add(16)].first_chunk() else { break };
            match Self::first_outside::<RANGES>(set, part, 0) {
                Some(len) => return at + len,
                None => at += 16,
            }
        }
        match bytes.last_chunk() {
            _ if at >= bytes.len() => at,
            Some(last) => {
                let from = (at + 16 - bytes.len()) % 16;
                Self::first_outside::<RANGES>(set, last, from).map_or(bytes.len(), |len| at + len)
            }
            None => {
                let len = Self::first_outside::<RANGES>(set, &last_bytes(bytes, at), 0);
                len.map_or(bytes.len(), |len| bytes.len().min(at + len))
            }
        }
    }
}

/// The fewer than sixteen bytes from `at` on, and then zeros.
#[inline(always)]
pub fn last_bytes(bytes: &[u8], at: usize) -> [u8; 16] {
    #[cold]
    #[inline(always)]
    fn of_short_text(rest: &[u8]) -> u128 {
        rest.iter().rev().fold(0, |number, &byte| number << 8 | byte as u128)
    }
    let number = match bytes.last_chunk() {
        Some(&last) => u128::from_le_bytes(last) >> (8 * (at + 16 - bytes.len()) % 128),
        None => of_short_text(&bytes[at..]),
    };
    number.to_le_bytes()
}

/// The kernel in safe Rust. It is written so that the compiler uses what vectors the target has.
pub struct Safe;

impl Kernel for Safe {
    #[inline(always)]
    fn first_outside<const RANGES: usize>(set: &ByteSet, bytes: &[u8; 16], from: usize) -> Option<usize> {
        let mut flags = [u8::MAX; 16];
        for range in 0..RANGES {
            for index in 0..16 {
                let biased = bytes[index].wrapping_add(set.biases[range][index]);
                flags[index] &= ((biased as i8 > set.limits[range][index] as i8) as u8).wrapping_neg();
            }
        }
        // Without this, the compiler takes the vector apart byte by byte.
        let flags = u128::from_le_bytes(core::hint::black_box(flags)) >> (8 * from);
        (flags != 0).then_some(flags.trailing_zeros() as usize / 8)
    }
}
