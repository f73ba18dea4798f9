//! Two lanes, for text that is too short for many: a few tokens at once, with no heap.
//!
//! The lanes overlap a little, which is mostly enough for the second to find the true state. If it is
//! not, only the first counts. The tokens are then read off two masks.

use core::cell::Cell;

use super::hint::rarely;
use super::host::count_steps;
use super::lanes::{band_bits, step};
use super::machine::Machine;
use super::rules::Code;
use super::simd::Simd;
use super::tables::Tables;

/// The end of the last byte needs a bit too.
const MOST_BYTES: usize = 63;
/// Where a burst was cut short, by a fall-back or a `pop`, the next may well be too.
const FEW_BYTES: usize = 12;
const OVERLAP: usize = 3;

#[derive(Clone)]
pub(super) struct Burst {
    /// The place in the input that bits and indexes count from.
    base: usize,
    /// A bit for each boundary, and for each at which a token that is still to be taken ends.
    boundaries: u64,
    ends: u64,
    /// Where a string or a comment starts, which is better taken by itself.
    long_token: usize,
    was_cut_short: bool,
    /// The state before each byte.
    trace: [u16; MOST_BYTES + 1],
}

impl Burst {
    #[inline]
    pub(super) fn new() -> Self {
        Burst {
            base: 0,
            boundaries: 0,
            ends: 0,
            long_token: 0,
            was_cut_short: false,
            trace: [0; MOST_BYTES + 1],
        }
    }

    #[inline(always)]
    pub(super) fn is_open(&self) -> bool {
        self.ends != 0
    }

    /// The code, the start and the end of the next token, if it is at hand.
    #[inline(always)]
    pub(super) fn peek(&self, tables: &Tables) -> Option<(Code, usize, usize)> {
        if self.ends == 0 {
            return None;
        }
        let end = self.ends.trailing_zeros() as usize;
        let start = (self.boundaries & (self.ends - 1) & !self.ends | 1).ilog2() as usize;
        Some((tables.exit(self.trace[end] as u32), self.base + start, self.base + end))
    }

    #[inline(always)]
    pub(super) fn pass(&mut self) {
        self.ends &= self.ends.wrapping_sub(1);
    }

    #[inline(always)]
    pub(super) fn close(&mut self) {
        self.was_cut_short |= self.ends != 0;
        self.ends = 0;
    }

    /// Finds the tokens at the start of `bytes`, which stand `at`, from the state `first`, and takes
    /// the first. Skipped text is left out, unless it is last. `is_all` says whether the input ends
    /// with `bytes`.
    #[inline(always)]
    pub(super) fn open<M: Machine>(
        &mut self,
        machine: &M,
        simd: Simd,
        first: u32,
        bytes: &[u8],
        at: usize,
        is_all: bool,
    ) -> Option<(Code, usize, usize)> {
        if at == self.long_token && at > 0 {
            return None;
        }
        self.fill(machine, simd, first, bytes, at, is_all);
        let (code, start, end) = self.peek(machine.fast_tables()?)?;
        self.pass();
        // A leading run lies before the base.
        Some((code, core::hint::select_unpredictable(start == self.base, at, start), end))
    }

    #[inline(never)]
    fn fill<M: Machine>(
        &mut self,
        machine: &M,
        simd: Simd,
        first: u32,
        bytes: &[u8],
        at: usize,
        is_all: bool,
    ) {
        // Reached through the machine, the tables of a generated scanner are constants.
        let Some(tables) = machine.fast_tables() else { return };
        let (state, passed) = pass_run(tables, first, bytes);
        let (bytes, room) = (&bytes[passed..], if self.was_cut_short { FEW_BYTES } else { MOST_BYTES });
        (self.base, self.was_cut_short) = (at + passed, false);
        let len = walk_two_lanes(tables, state, first, &bytes[..bytes.len().min(room)], &mut self.trace[1..]);

        let last = self.trace[len] as u32;
        let ends_here = is_all & (len == bytes.len()) & tables.exits_at_end(last);
        let (firsts, skipping) = band_bits(simd, &self.trace, len + 1, [tables.first, tables.skipping]);
        self.boundaries = (firsts >> 1 & !(u64::MAX << len) | (ends_here as u64) << len) & !1;
        let last_boundary = (self.boundaries | 1).ilog2();
        self.ends = self.boundaries & (!skipping | 1 << last_boundary);
        if tables.looping.contains(last) {
            self.long_token = self.base + last_boundary as usize;
        }
    }
}

/// Notes the state after each of `bytes`, from `state` on, and returns how many of those are true. It
/// stops early in a string or a comment.
#[inline(always)]
fn walk_two_lanes(tables: &Tables, mut state: u32, mut guess: u32, bytes: &[u8], trace: &mut [u16]) -> usize {
    let (moves, trace) = (tables.moves(), Cell::from_mut(trace).as_slice_of_cells());
    let apart = bytes.len().saturating_sub(OVERLAP) / 2;
    let len = bytes.len() - apart;
    let (near, far) = ((&bytes[..len], &trace[..len]), (&bytes[apart..][..len], &trace[apart..][..len]));
    count_steps(2 * len);
    for index in 0..len {
        guess = step(moves, guess, far.0[index]);
        far.1[index].set(guess as u16);
        state = step(moves, state, near.0[index]);
        near.1[index].set(state as u16);
        if tables.looping.contains(state) {
            return index + 1;
        }
    }
    let agrees = apart > 0 && step(moves, state, bytes[len]) == trace[len].get() as u32;
    if agrees { bytes.len() } else { len }
}

/// Passes all but the last of a leading run of one byte within one token, such as indentation. Gives
/// the state to go on from, and how many bytes it passed.
#[inline(always)]
fn pass_run(tables: &Tables, first: u32, bytes: &[u8]) -> (u32, usize) {
    let moves = tables.moves();
    let (second, run) = (step(moves, step(moves, first, bytes[0]), bytes[0]), run_len(bytes));
    if (run > 1) & ((step(moves, second, bytes[0]) != second) | tables.first.contains(second)) {
        return rarely((first, 0));
    }
    (core::hint::select_unpredictable(run > 1, second, first), run.saturating_sub(1))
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
