//! Walking the tables over a block, to note the state after every byte.
//!
//! One walk waits on each load, so the block is cut into lanes that are stepped in one loop. The
//! first lane has the true state, and the others guess. Then each seam is repaired: from the true
//! state, step until the trace agrees. So the result is exact, whatever was guessed.

use super::window::Request;
use crate::scan::general::pass_loop;
use crate::scan::host::count_steps;
use crate::scan::tables::Moves;

pub(super) const LANES: usize = 8;
/// The lengths of a lane. Neither puts the lanes in the same sets of the cache.
pub(super) const LONG_LANE: usize = 1056;
const SHORT_LANE: usize = LONG_LANE / LANES;
pub(super) const BLOCK: usize = LANES * LONG_LANE;
pub(super) const SHORT_BLOCK: usize = LANES * SHORT_LANE;

/// The bytes before a lane that its guess is made from.
const RUN_UP: usize = 20;
/// The tokens of repair after which a long lane is traced anew, in short lanes.
const REPAIR_TOKENS: usize = 6;

/// Fills `trace` with the walk from `first` over `bytes`, which are at least a short block.
#[inline(always)]
pub(super) fn trace_with(
    request: &Request<'_>,
    bytes: &[u8],
    first: u32,
    trace: &mut [u16],
    step: impl Stepper,
) {
    if bytes.len() == BLOCK {
        guess_and_walk::<LONG_LANE>(request, bytes, first, trace, step);
        for start in (LONG_LANE..BLOCK).step_by(LONG_LANE) {
            let (lane, state) = (start..start + LONG_LANE, trace[start - 1].into());
            if !repair(request, &bytes[lane.clone()], state, &mut trace[lane.clone()], REPAIR_TOKENS) {
                trace_short(request, &bytes[lane.clone()], state, &mut trace[lane], step);
            }
        }
    } else {
        for start in (0..bytes.len()).step_by(SHORT_BLOCK) {
            // The last block overlaps the one before.
            let start = start.min(bytes.len() - SHORT_BLOCK);
            let state = match start {
                0 => first,
                1 => trace[0].into(),
                _ => step.once(trace[start - 2].into(), bytes[start - 1]) as u32,
            };
            let block = start..start + SHORT_BLOCK;
            trace_short(request, &bytes[block.clone()], state, &mut trace[block], step);
        }
    }
}

fn trace_short(request: &Request<'_>, bytes: &[u8], first: u32, trace: &mut [u16], step: impl Stepper) {
    guess_and_walk::<SHORT_LANE>(request, bytes, first, trace, step);
    for start in (SHORT_LANE..SHORT_BLOCK).step_by(SHORT_LANE) {
        let (lane, state) = (start..start + SHORT_LANE, trace[start - 1].into());
        repair(request, &bytes[lane.clone()], state, &mut trace[lane], usize::MAX);
    }
}

#[inline(always)]
fn guess_and_walk<const LEN: usize>(
    request: &Request<'_>,
    bytes: &[u8],
    first: u32,
    trace: &mut [u16],
    step: impl Stepper,
) {
    count_steps(LANES * LEN);
    let bytes: &[[u8; LEN]; LANES] = bytes.as_chunks().0.first_chunk().expect("a whole block");
    let trace: &mut [[u16; LEN]; LANES] = trace.as_chunks_mut().0.first_chunk_mut().expect("a whole block");
    step.walk(bytes, guess(request, bytes, first, step), trace);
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
    step: impl Stepper,
) -> [usize; LANES] {
    let (error, in_string) = request.tables.guesses(request.home_mode.into());
    let (error, in_string) = (error as usize, in_string as usize);
    let mut states = [error; LANES];
    if in_string != error {
        for index in LEN - RUN_UP..LEN {
            // The first bytes may be the stump of a token.
            let otherwise = if index < LEN - RUN_UP + 4 { error } else { in_string };
            for lane in 1..LANES {
                let next = step.once(states[lane], bytes[lane - 1][index]);
                states[lane] = core::hint::select_unpredictable(next == error, otherwise, next);
            }
        }
    }
    states[0] = first as usize;
    states
}

/// Walks the first `len` bytes of each lane.
#[inline(never)]
pub(super) fn walk_lanes<const LEN: usize>(
    bytes: &[[u8; LEN]; LANES],
    mut states: [usize; LANES],
    trace: &mut [[u16; LEN]; LANES],
    len: usize,
    step: impl Stepper,
) {
    for index in 0..len.min(LEN).div_ceil(2) {
        step.prefetch(2 * LANES * index);
        for lane in 0..LANES {
            states[lane] = step.twice(
                states[lane],
                &bytes[lane].as_chunks().0[index],
                &mut trace[lane].as_chunks_mut().0[index],
            );
        }
    }
}

/// Corrects `trace` from the true `state` before it. Returns false if it is still wrong after
/// `tokens` tokens.
fn repair(request: &Request<'_>, bytes: &[u8], mut state: u32, trace: &mut [u16], mut tokens: usize) -> bool {
    let (tables, moves) = (request.tables, request.tables.moves());
    let mut at = 0;
    while at < bytes.len() && tokens > 0 {
        state = moves.next(state, bytes[at]);
        if state == u32::from(trace[at]) {
            break;
        }
        trace[at] = state as u16;
        tokens -= usize::from(tables.first.contains(state));
        at += 1;
        if tables.looping.contains(state) {
            let (passed, after) = pass_loop(tables, request.simd, state, &bytes[at..]);
            let agrees = passed > 0 && u32::from(trace[at + passed - 1]) == after;
            // Inside a loop the trace may be a near miss, but one step from it is exact.
            trace[at..at + passed].fill(state as u16);
            (at, state) = (at + passed, after);
            trace[at - 1] = state as u16;
            if agrees {
                break;
            }
        }
    }
    count_steps(at);
    tokens > 0
}

/// The move of the tables, as a kernel makes it.
pub(super) trait Stepper: Copy {
    fn once(self, state: usize, byte: u8) -> usize;

    /// Fills the trace of each lane from its state in `states`.
    #[inline(always)]
    fn walk<const LEN: usize>(
        self,
        bytes: &[[u8; LEN]; LANES],
        states: [usize; LANES],
        trace: &mut [[u16; LEN]; LANES],
    ) {
        walk_lanes(bytes, states, trace, LEN, self);
    }

    /// Asks for the byte at `offset` in the next block. Lanes read in an order that the processor
    /// does not foresee.
    #[inline(always)]
    fn prefetch(self, _offset: usize) {}

    /// Two moves, with the state after each noted.
    #[inline(always)]
    fn twice(self, state: usize, bytes: &[u8; 2], trace: &mut [u16; 2]) -> usize {
        let bytes = u16::from_le_bytes(*bytes) as usize;
        let between = self.once(state, bytes as u8);
        let after = self.once(between, (bytes >> 8) as u8);
        *trace = [between as u16, after as u16];
        after
    }
}

impl Stepper for Moves<'_> {
    #[inline(always)]
    fn once(self, state: usize, byte: u8) -> usize {
        self.next(state as u32, byte) as usize
    }
}
