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
fn pass_loop(tables: &Tables, simd: Simd, mut state: u32, bytes: &[u8]) -> (usize, u32) {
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
