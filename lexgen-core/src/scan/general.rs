//! The general engine: one token at a time, with no note of matches on the way.
//!
//! It takes long tokens, and works wherever the lanes have lost the thread. It gives up on a token that
//! needs a fall-back, which the textbook loop then takes.

use super::host::count_steps;
use super::lanes::skip_loop;
use super::rules::Code;
use super::simd::Simd;
use super::tables::Tables;

/// The code and the length of the token that starts `bytes`, which are not empty. The code is
/// `DEPENDS` if this engine cannot tell. `is_all` says whether the input ends with `bytes`.
#[inline(always)]
pub(super) fn quick_token(
    tables: &Tables,
    simd: Simd,
    start: u32,
    bytes: &[u8],
    is_all: bool,
) -> (Code, usize) {
    let moves = tables.moves();
    let mut state = moves.next(start, bytes[0]);
    let mut len = 1;
    while let Some(&byte) = bytes.get(len) {
        let next = moves.next(state, byte);
        if tables.first.contains(next) {
            count_steps(len);
            return (tables.exit(state), len);
        }
        len += 1;
        let (passed, after) =
            if next == state { pass_loop(tables, simd, state, &bytes[len..]) } else { (0, next) };
        (len, state) = (len + passed, after);
    }
    count_steps(len);
    (if is_all && tables.exits_at_end(state) { tables.exit(state) } else { Code::DEPENDS }, len)
}

/// Passes leading `bytes` that `state` loops on, perhaps not all, and gives their number and the
/// state after them.
#[inline(always)]
pub(super) fn pass_loop(tables: &Tables, simd: Simd, mut state: u32, bytes: &[u8]) -> (usize, u32) {
    let moves = tables.moves();
    let mut len =
        if tables.looping.contains(state) { skip_loop(simd, tables.record(state).stops, bytes) } else { 0 };
    if len > 0 {
        state = moves.next(state, bytes[len - 1]);
    }
    // No load here waits for the one before, as it does in a walk.
    while len < bytes.len() && moves.next(state, bytes[len]) == state {
        len += 1;
    }
    (len, state)
}

/// The length of the whole words at the start of `bytes` that are ASCII and hold none of `stops`,
/// and then up to the first byte that is not such.
#[inline]
pub(super) fn skip_loop_portable(stops: [u8; 3], bytes: &[u8]) -> usize {
    const LOW: u64 = u64::MAX / 0xFF;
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
