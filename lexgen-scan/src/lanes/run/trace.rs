//! Walking the tables over a block, to note the state after every byte.
//!
//! One walk waits on each load, so the block is cut into lanes that are stepped in one loop. The
//! first lane has the true state, and the others guess. Then each seam is repaired: from the true
//! state, step until the trace agrees. So the result is exact, whatever was guessed.

use super::super::super::host::Host;
use super::super::super::prelude::*;
use super::super::super::table::set::ByteSet;
use super::super::super::vector::Kernel;
use super::super::tables::LaneMode;
use super::walk::{LANES, Walk};

/// The bytes before a lane that its guess is made from. No lane is shorter.
const RUN_UP: usize = 20;
/// A run-up may start in the middle of a token, so an error in this many bytes is no sign of a string.
const UNSURE: usize = 6;
/// A lane with this much left after so many tokens of repair is traced anew, in lanes of its own.
const WORTH_LANES: usize = 256;
const REPAIR_TOKENS: usize = 24;

/// Fills `trace` with the walk from the state `first` over `bytes`.
pub(super) fn trace_lanes<M: Host>(walk: &Walk<'_>, bytes: &[u8], first: u32, trace: &mut [u16]) {
    let (mut lane_len, mut start) = (bytes.len() / (2 * LANES) * 2, 0);
    if lane_len >= RUN_UP {
        let walked = LANES * lane_len;
        walk.run::<M>(&bytes[..walked], guess(walk, bytes, lane_len, first), &mut trace[..walked]);
        M::count_steps(walked);
        start = lane_len;
    } else {
        lane_len = bytes.len();
    }
    // What no lane has walked gets state 0: a start state, which no walk agrees with.
    trace[LANES * start..].fill(0);
    while start < bytes.len() {
        let end = bytes.len().min(start + lane_len);
        let state = if start == 0 { first } else { trace[start - 1] as u32 };
        if let Some(len) = repair::<M>(walk, &bytes[start..end], state, &mut trace[start..end]) {
            let at = start + len;
            trace_lanes::<M>(walk, &bytes[at..end], trace[at - 1] as u32, &mut trace[at..end]);
        }
        start = end;
    }
}

/// A likely state at the start of each lane.
///
/// A lane that starts inside a string takes each later string for code, and the code for strings.
/// That shows if its run-up meets a gap in what it takes for code, or, in a language such as JSON
/// where most text is no token, an error. It then goes on as if inside a string or a comment.
#[inline]
fn guess(walk: &Walk<'_>, bytes: &[u8], lane_len: usize, first: u32) -> [usize; LANES] {
    let (moves, tables) = (walk.moves, walk.moves.tables);
    let LaneMode { error, signs, inside, .. } = tables.modes[walk.home_mode as usize];
    let (error, signs, inside) = (u32::from(error), signs.map(u32::from), u32::from(inside));
    let mut states = [error as usize; LANES];
    if inside != signs[0] && (signs[0] == error || moves.has_gaps()) {
        for back in 0..RUN_UP {
            let otherwise = if back < UNSURE { error } else { inside };
            for lane in 1..LANES {
                let next = moves.next(states[lane] as u32, bytes[lane * lane_len - RUN_UP + back]);
                let is_sign = (next == signs[0]) | (next == signs[1]);
                states[lane] = core::hint::select_unpredictable(is_sign, otherwise, next) as usize;
            }
        }
    }
    if !moves.has_gaps() && walk.home_mode == 0 && !tables.long_quote.is_empty() {
        guess_by_quotes(walk, bytes, lane_len, &mut states);
    }
    states[0] = first as usize;
    states
}

/// Starts each lane inside a long string, if an odd number of its quotes stand before it.
#[inline]
fn guess_by_quotes(walk: &Walk<'_>, bytes: &[u8], lane_len: usize, states: &mut [usize; LANES]) {
    let (start, quote) = (walk.moves.tables.starts[0], walk.moves.tables.long_quote);
    let inside = quote.iter().chain(b"  ").fold(start.into(), |state, &byte| walk.moves.next(state, byte));
    let mut is_inside = false;
    for lane in 1..LANES {
        let before = &bytes[(lane - 1) * lane_len..lane * lane_len + quote.len() - 1];
        is_inside ^= walk.level.has_odd_quotes(quote, before);
        states[lane] = if is_inside { inside as usize } else { states[lane] };
    }
}

/// Corrects `trace` from the true `state` before it. If it gives up, it returns how far it came.
#[inline]
fn repair<M: Host>(walk: &Walk<'_>, bytes: &[u8], mut state: u32, trace: &mut [u16]) -> Option<usize> {
    let (tables, moves) = (walk.moves.tables, walk.moves);
    let (mut at, mut tokens) = (0, 0);
    while at < bytes.len() {
        state = moves.next(state, bytes[at]);
        if state == trace[at] as u32 {
            break;
        }
        trace[at] = state as u16;
        tokens += tables.first.contains(state) as usize;
        at += 1;
        if tables.looping.contains(state) {
            let index = tables.loop_indexes[(state - tables.looping.start) as usize];
            let passed = ascii_run::<M::Kernel>(&tables.loops[index as usize].bytes, &bytes[at..]);
            if passed > 0 {
                // After a detour the trace is not exact, but it shows no boundary, and its last state is.
                trace[at..at + passed - 1].fill(state as u16);
                at += passed;
                state = moves.next(state, bytes[at - 1]);
                if core::mem::replace(&mut trace[at - 1], state as u16) == state as u16 {
                    break;
                }
            }
        } else if tokens >= REPAIR_TOKENS && bytes.len() - at >= WORTH_LANES {
            M::count_steps(at);
            return Some(at);
        }
    }
    M::count_steps(at);
    None
}

/// How many of `bytes`, at their start, are ASCII and in `set`; perhaps not all. Other bytes may be
/// gaps, or be cut off from the rest of their character.
#[inline]
fn ascii_run<K: Kernel>(set: &ByteSet, bytes: &[u8]) -> usize {
    const ASCII: ByteSet = ByteSet::of([(0, 0x7F); ByteSet::RANGES]);
    let mut len = 0;
    for part in bytes.as_chunks().0 {
        let inside = K::first_outside::<{ ByteSet::RANGES }>(set, part, 0).unwrap_or(16);
        let passed = inside.min(K::first_outside::<1>(&ASCII, part, 0).unwrap_or(16));
        if passed < 16 {
            return len + passed;
        }
        len += 16;
    }
    len
}
