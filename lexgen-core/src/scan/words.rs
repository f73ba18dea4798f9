//! Eight bytes at a time in safe Rust: what the portable kernels have in place of vectors.

use super::tables::Band;

/// Each of its bytes is 1.
const LOW: u64 = u64::MAX / 0xFF;

/// 1 if `state` is in `band`, or else 0. In 16 bits, and in a loop of its own, the compiler does this
/// with vectors.
#[inline(always)]
pub(super) fn band_flag(state: u16, band: Band) -> u8 {
    u8::from(state.wrapping_sub(band.start as u16) < band.len as u16)
}

/// A bit for each byte of `flags`, which are 0 or 1. The product gathers them into the top byte.
#[inline(always)]
pub(super) fn gather_flags(flags: u64) -> u64 {
    flags.wrapping_mul(0x0102_0408_1020_4080) >> 56
}

/// For each of two bands, a bit for each of the first `len` or more `states` that is in it.
#[inline]
pub(super) fn band_bits_portable(states: &[u16; 64], len: usize, [one, other]: [Band; 2]) -> (u64, u64) {
    let mut flags = [0; 64];
    for index in 0..64 {
        flags[index] = band_flag(states[index], one) | band_flag(states[index], other) << 1;
    }
    let mut bits = (0, 0);
    for group in 0..len.min(64).div_ceil(8) {
        let flags = u64::from_le_bytes(flags.as_chunks().0[group]);
        bits.0 |= gather_flags(flags & LOW) << (8 * group);
        bits.1 |= gather_flags(flags >> 1 & LOW) << (8 * group);
    }
    bits
}

/// The length of the whole words at the start of `bytes` that are ASCII and hold none of `stops`,
/// and then up to the first byte that is not such.
#[inline]
pub(super) fn skip_loop_portable(stops: [u8; 3], bytes: &[u8]) -> usize {
    let mut len = 0;
    for word in bytes.as_chunks().0 {
        let word = u64::from_le_bytes(*word);
        // Only a zero byte borrows, so the lowest high bit set is exact.
        let equal = |stop: u8| (word ^ (LOW * u64::from(stop))).wrapping_sub(LOW);
        let found = (word | equal(stops[0]) | equal(stops[1]) | equal(stops[2])) & (LOW << 7);
        if found != 0 {
            return len + found.trailing_zeros() as usize / 8;
        }
        len += 8;
    }
    len
}
