//! Walking the tables over a block, to note the state after every byte.
//!
//! One walk waits on each load, so the block is cut into lanes that are stepped in one loop. The
//! first lane has the true state, and the others guess. Then each seam is repaired: from the true
//! state, step until the trace agrees. So the result is exact, whatever was guessed.

use super::window::Request;
use crate::scan::general::loop_len;
use crate::scan::host::count_steps;
use crate::scan::tables::{Flags, u16_at};

const LANES: usize = 8;
/// The lengths of a lane. Neither puts the lanes in the same sets of the cache.
const LONG_LANE: usize = 1056;
const SHORT_LANE: usize = LONG_LANE / LANES;
pub(super) const BLOCK: usize = LANES * LONG_LANE;
pub(super) const SHORT_BLOCK: usize = LANES * SHORT_LANE;

/// The bytes before a lane that its guess is made from.
const RUN_UP: usize = 32;
/// The steps of repair after which a long lane is traced anew, in short lanes.
const REPAIR_STEPS: usize = 48;

/// Fills `trace` with the walk from `first` over `bytes`, which are at least a short block. `step`
/// is the move of the tables.
#[inline(always)]
pub(super) fn trace_with(
    request: &Request<'_>,
    bytes: &[u8],
    first: u32,
    trace: &mut [u16],
    step: impl Fn(u32, u8) -> u32 + Copy,
) {
    if bytes.len() == BLOCK {
        guess_and_walk::<LONG_LANE>(request, bytes, first, trace, step);
        for start in (LONG_LANE..BLOCK).step_by(LONG_LANE) {
            let (lane, state) = (start..start + LONG_LANE, trace[start - 1].into());
            if !repair(request, &bytes[lane.clone()], state, &mut trace[lane.clone()], REPAIR_STEPS) {
                trace_short(request, &bytes[lane.clone()], state, &mut trace[lane], step);
            }
        }
    } else {
        for start in (0..bytes.len()).step_by(SHORT_BLOCK) {
            // The last block overlaps the one before.
            let start = start.min(bytes.len() - SHORT_BLOCK);
            let (block, state) =
                (start..start + SHORT_BLOCK, if start == 0 { first } else { trace[start - 1].into() });
            trace_short(request, &bytes[block.clone()], state, &mut trace[block], step);
        }
    }
}

fn trace_short(
    request: &Request<'_>,
    bytes: &[u8],
    first: u32,
    trace: &mut [u16],
    step: impl Fn(u32, u8) -> u32 + Copy,
) {
    guess_and_walk::<SHORT_LANE>(request, bytes, first, trace, step);
    for start in (SHORT_LANE..SHORT_BLOCK).step_by(SHORT_LANE) {
        let (lane, state) = (start..start + SHORT_LANE, trace[start - 1].into());
        repair(request, &bytes[lane.clone()], state, &mut trace[lane], SHORT_LANE);
    }
}

#[inline(always)]
fn guess_and_walk<const LEN: usize>(
    request: &Request<'_>,
    bytes: &[u8],
    first: u32,
    trace: &mut [u16],
    step: impl Fn(u32, u8) -> u32 + Copy,
) {
    count_steps(LANES * LEN);
    let bytes: &[[u8; LEN]; LANES] = bytes.as_chunks().0.first_chunk().expect("a whole block");
    let trace: &mut [[u16; LEN]; LANES] = trace.as_chunks_mut().0.first_chunk_mut().expect("a whole block");
    walk(bytes, guess(request, bytes, first, step), trace, step);
}

/// A likely state at the start of each lane.
///
/// A lane that starts inside a string takes each later string for code, and the code for strings.
/// In a language such as JSON that shows at once, since most text is no token. So where a run-up
/// meets an error, it goes on as if inside a string.
#[inline(always)]
fn guess<const LEN: usize>(
    request: &Request<'_>,
    bytes: &[[u8; LEN]; LANES],
    first: u32,
    step: impl Fn(u32, u8) -> u32,
) -> [u32; LANES] {
    let mode = usize::from(request.home_mode);
    let error = u32::from(u16_at(&request.tables.guesses, 2 * mode));
    let in_string = u32::from(u16_at(&request.tables.guesses, 2 * mode + 1));
    let mut states = [error; LANES];
    if in_string != error {
        for index in LEN - RUN_UP..LEN {
            // The first bytes may be the stump of a token.
            let otherwise = if index < LEN - RUN_UP + 4 { error } else { in_string };
            for lane in 1..LANES {
                let next = step(states[lane], bytes[lane - 1][index]);
                states[lane] = core::hint::select_unpredictable(next == error, otherwise, next);
            }
        }
    }
    states[0] = first;
    states
}

#[inline(never)]
fn walk<const LEN: usize>(
    bytes: &[[u8; LEN]; LANES],
    mut states: [u32; LANES],
    trace: &mut [[u16; LEN]; LANES],
    step: impl Fn(u32, u8) -> u32,
) {
    for index in 0..LEN {
        for lane in 0..LANES {
            states[lane] = step(states[lane], bytes[lane][index]);
            trace[lane][index] = states[lane] as u16;
        }
    }
}

/// Corrects `trace` from the true `state` before it. Returns false if `steps` were not enough.
fn repair(request: &Request<'_>, bytes: &[u8], mut state: u32, trace: &mut [u16], steps: usize) -> bool {
    let (tables, moves) = (request.tables, request.tables.moves());
    let (mut at, mut steps_left) = (0, steps);
    while at < bytes.len() {
        let next = moves.next(state, bytes[at]);
        if next == u32::from(trace[at]) {
            break;
        } else if steps_left == 0 {
            return false;
        }
        let is_long_loop = next == state && tables.record(state).flags & Flags::LOOPS != 0;
        let len = 1 + if is_long_loop { loop_len(tables, request.simd, state, &bytes[at + 1..]) } else { 0 };
        count_steps(len);
        let agrees = u32::from(trace[at + len - 1]) == next;
        if is_long_loop {
            trace[at..at + len].fill(next as u16);
        } else {
            trace[at] = next as u16;
        }
        if agrees {
            break;
        }
        (at, state, steps_left) = (at + len, next, steps_left - 1);
    }
    true
}

pub(super) fn trace_portable(request: &Request<'_>, bytes: &[u8], first: u32, trace: &mut [u16]) {
    let moves = request.tables.moves();
    trace_with(request, bytes, first, trace, move |state, byte| moves.next(state, byte));
}
