//! Counting the marks that both open and close a long string, as triple quotes do.

use super::super::super::prelude::*;

/// Whether `bytes` hold `quote`, which has two or three bytes, an odd number of times. It is written so that the
/// compiler uses the vectors of its caller.
#[inline(always)]
pub(super) fn is_odd(quote: &[u8], bytes: &[u8]) -> bool {
    let (middle, last) = (quote.len() / 2, quote.len() - 1);
    let Some(len) = bytes.len().checked_sub(last) else { return false };
    let (firsts, middles, lasts) = (&bytes[..len], &bytes[middle..][..len], &bytes[last..][..len]);
    let (wanted, mut count) = ([quote[0], quote[middle], quote[last]], 0u8);
    for at in 0..len {
        let is_quote = (firsts[at] == wanted[0]) & (middles[at] == wanted[1]) & (lasts[at] == wanted[2]);
        count = count.wrapping_add(is_quote as u8);
    }
    // Asked only for the low bit, the compiler would not use vectors.
    core::hint::black_box(count) % 2 == 1
}
