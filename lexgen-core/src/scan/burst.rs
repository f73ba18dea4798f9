//! One lane, for text that is too short for many: a few tokens at once, with no branch at a boundary.

use super::general::pass_loop;
use super::host::count_steps;
use super::machine::Machine;
use super::simd::Simd;
use super::tables::Tables;

const BURST_TOKENS: usize = 32;
/// So that an offset fits a byte.
const BURST_BYTES: usize = 255;

#[derive(Clone)]
pub(super) struct Burst {
    /// The tokens `next..open` are the scanner's next tokens, of the `len` that were found.
    next: u8,
    open: u8,
    len: u8,
    base: usize,
    /// The last state of each in the high half, then its start and its end, counted from `base`.
    tokens: [u32; BURST_TOKENS],
}

impl Burst {
    #[inline]
    pub(super) fn new() -> Self {
        Burst { next: 0, open: 0, len: 0, base: 0, tokens: [0; BURST_TOKENS] }
    }

    /// The start, the end and the last state of the next token, if it is at hand.
    #[inline(always)]
    pub(super) fn peek(&self) -> Option<(usize, usize, u32)> {
        if self.next >= self.open {
            return None;
        }
        let token = self.tokens[self.next as usize % BURST_TOKENS];
        Some((self.base + (token >> 8) as u8 as usize, self.base + token as u8 as usize, token >> 16))
    }

    #[inline(always)]
    pub(super) fn pass(&mut self) {
        self.next += 1;
    }

    #[inline(always)]
    pub(super) fn close(&mut self) {
        self.open = 0;
    }

    /// Finds the tokens at the start of `bytes`, which stand at `base`. Skipped text is left out,
    /// unless there is nothing else. `is_all` says whether the input ends with `bytes`.
    #[inline(never)]
    pub(super) fn fill<M: Machine>(
        &mut self,
        machine: &M,
        simd: Simd,
        first: u32,
        bytes: &[u8],
        base: usize,
        is_all: bool,
    ) {
        // Reached through the machine, the tables of a generated scanner are constants.
        let Some(tables) = machine.fast_tables() else { return };
        // Where the last burst was cut short, by a fall-back or a `pop`, the next may well be too.
        let room = if self.next < self.len { usize::from(self.next) + 1 } else { BURST_TOKENS - 1 };
        let (moves, is_all) = (tables.moves(), is_all && bytes.len() <= BURST_BYTES);
        let bytes = &bytes[..bytes.len().min(BURST_BYTES)];
        let (mut state, mut at) = (moves.next(first, bytes[0]), 1);
        // Each step waits for the one before, so indentation is worth passing in one.
        let second = moves.next(state, bytes[0]);
        let run = run_len(bytes);
        let settles = (run > 1) & (moves.next(second, bytes[0]) == second) & !tables.first.contains(second);
        state = core::hint::select_unpredictable(settles, second, state);
        at = core::hint::select_unpredictable(settles, run, at);

        let (mut start, mut len) = (0, 0);
        while at < bytes.len() && len < room {
            let next = moves.next(state, bytes[at]);
            let ends = tables.first.contains(next);
            self.tokens[len % BURST_TOKENS] = state << 16 | start | at as u32;
            len += usize::from(ends & !tables.skipping.contains(state));
            start = core::hint::select_unpredictable(ends, (at as u32) << 8, start);
            (state, at) = (next, at + 1);
            if tables.looping.contains(state) {
                let (passed, after) = pass_loop_apart(tables, simd, state, &bytes[at..]);
                (at, state) = (at + passed, after);
            }
        }
        count_steps(at);

        if is_all && at == bytes.len() && tables.record(state).accepts == tables.exit(state) {
            self.tokens[len % BURST_TOKENS] = state << 16 | start | at as u32;
            len += usize::from(len == 0 || !tables.skipping.contains(state));
        } else if len == 0 && start > 0 {
            // Any skipping state serves for a run of skipped tokens.
            (self.tokens[0], len) = (tables.skipping.start << 16 | start >> 8, 1);
        }
        (self.next, self.open, self.len, self.base) = (0, len as u8, len as u8, base);
    }
}

/// Keeps the registers of the burst's own loop free.
#[cold]
#[inline(never)]
fn pass_loop_apart(tables: &Tables, simd: Simd, state: u32, bytes: &[u8]) -> (usize, u32) {
    pass_loop(tables, simd, state, bytes)
}

/// How often the first of `bytes` repeats at their start; perhaps not all of that.
#[inline(always)]
fn run_len(bytes: &[u8]) -> usize {
    let different = |at: usize| {
        bytes
            .get(at..)?
            .first_chunk()
            .map(|word| u64::from_le_bytes(*word) ^ u64::from_le_bytes([bytes[0]; 8]))
    };
    let (low, high) = (different(0).unwrap_or(1), different(8).unwrap_or(1));
    (u128::from(high) << 64 | u128::from(low)).trailing_zeros() as usize / 8
}
