//! A part of the input, and the trace of its walk.
//!
//! A block may be *squeezed*. The walk then leaves out most of each run of spaces, which is always
//! right. Where text seems to lie in a comment, it takes a `GAP` in place of up to 64 plain bytes. The
//! tables check that guess: from any state that does not move as the body of a comment or a string
//! does, a gap leads to one whose exit is `DEPENDS`. So a wrong guess only sends one token to the
//! textbook loop.

use super::kernels;
use super::trace::trace_lanes;
use super::walk::{BLOCK, Walk};
use super::window::Request;
use crate::scan::tables::Sieve;

/// How many times longer than its walk a block can be. Its offsets must fit 16 bits.
const MOST_SQUEEZE: usize = u16::MAX as usize / BLOCK;

/// The gaps in no comment that a block may have. More mean that the guesses are out of step.
const MOST_MISSES: u8 = 2;
/// The most blocks that go unsqueezed after a squeeze that did not pay.
const LONGEST_PAUSE: u8 = 32;

pub(super) struct Block {
    /// Where it starts in the input. Its offsets count from here.
    pub(super) base: usize,
    /// The bytes of input that it covers, or 0 once it is dropped.
    pub(super) len: usize,
    /// The state after each byte that was walked.
    pub(super) trace: Vec<u16>,
    /// If it is squeezed, those bytes and the offset of each. If not, `places` is empty.
    pub(super) walked: Vec<u8>,
    pub(super) places: Vec<u16>,
    misses: u8,
    /// The blocks to go before the next squeeze, and how many that will be if it does not pay.
    paused_for: u8,
    pause: u8,
}

impl Block {
    #[inline]
    pub(super) fn new() -> Self {
        Block {
            base: 0,
            len: 0,
            trace: Vec::new(),
            walked: Vec::new(),
            places: Vec::new(),
            misses: 0,
            paused_for: 0,
            pause: 1,
        }
    }

    /// Walks up to `steps` bytes of `rest`, which stands at `base`, from the state `first`. Squeezed,
    /// they cover more of it than that.
    #[inline]
    pub(super) fn fill(&mut self, request: &Request<'_>, rest: &[u8], base: usize, first: u32, steps: usize) {
        if !self.places.is_empty() {
            // A squeeze costs about as much as walking a fifth of its bytes.
            if self.misses > MOST_MISSES || 5 * self.trace.len() > 4 * self.len {
                (self.paused_for, self.pause) = (self.pause, LONGEST_PAUSE.min(2 * self.pause));
            } else if self.trace.len() == BLOCK {
                self.pause = 1;
            }
        }
        (self.base, self.len, self.misses) = (base, rest.len().min(steps), 0);
        let mut bytes = &rest[..self.len];
        if self.paused_for == 0
            && kernels::squeeze(request, &rest[..rest.len().min(MOST_SQUEEZE * steps)], self.len, self)
        {
            (self.len, bytes) = (self.places[self.places.len() - 1] as usize + 1, &self.walked);
        } else {
            self.paused_for = self.paused_for.saturating_sub(1);
            self.places.clear();
        }
        let (tables, ahead) = (request.tables, &rest[self.len..]);
        let has_gaps = !self.places.is_empty() && !tables.gap_columns.is_empty();
        let moves = tables.moves_by(if has_gaps { &tables.gap_columns } else { &tables.columns });
        self.trace.resize(bytes.len(), 0);
        trace_lanes(&Walk { request, moves, has_gaps, ahead }, bytes, first, &mut self.trace);
    }

    /// Whether the byte `at` in the input is one of the block's.
    #[inline(always)]
    pub(super) fn holds(&self, at: usize) -> bool {
        at.wrapping_sub(self.base) < self.len
    }

    /// The index in the trace of the byte `at` in the input, if the walk was in `state` after it.
    #[inline]
    pub(super) fn index_in_state(&self, at: usize, state: u32) -> Option<usize> {
        let index = self.index(at)?;
        (self.trace[index] as u32 == state).then_some(index)
    }

    /// Takes note of a token that the trace left open, and that ends `at`. If a gap was the cause once
    /// too often, it drops the block and returns true.
    #[inline]
    pub(super) fn drop_if_missed_often(&mut self, at: usize) -> bool {
        if !self.places.is_empty()
            && matches!(self.index(at), Some(index) if self.walked[index - 1] == Sieve::GAP)
        {
            self.misses += 1;
        }
        if self.misses > MOST_MISSES {
            self.len = 0;
        }
        self.len == 0
    }

    #[inline]
    fn index(&self, at: usize) -> Option<usize> {
        let offset = at.wrapping_sub(self.base);
        if !self.holds(at) {
            None
        } else if self.places.is_empty() {
            Some(offset)
        } else {
            self.places.binary_search(&(offset as u16)).ok()
        }
    }
}
