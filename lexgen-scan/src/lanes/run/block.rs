//! A part of the input, and the trace of its walk.
//!
//! A block may be *squeezed*. The walk then leaves out most of each run of spaces, which is always
//! right. Where text seems to lie in a comment, it takes a `GAP` in place of up to 64 plain bytes. The
//! tables check that guess: from any state that does not move as the body of a comment or a string
//! does, a gap leads to one whose exit is `UNSETTLED`. So a wrong guess only sends one token to the
//! textbook loop.

use super::super::super::host::Host;
use super::super::super::prelude::*;
use super::super::super::storage::heap::{Heap, HeapVec};
use super::super::sieve::Sieve;
use super::trace::trace_lanes;
use super::walk::{BLOCK, Walk};

/// How many times longer than its walk a block can be. Its offsets must fit 16 bits.
const MOST_SQUEEZE: usize = u16::MAX as usize / BLOCK;

/// The gaps in no comment that a block may have. More mean that the guesses are out of step.
const MOST_MISSES: u8 = 2;
/// The most blocks that go unsqueezed after a squeeze that did not pay.
const LONGEST_PAUSE: u8 = 32;

pub(super) struct Block<H: Heap> {
    /// Where it starts in the input. Its offsets count from here.
    pub(super) base: usize,
    /// The bytes of input that it covers.
    pub(super) len: usize,
    /// The state after each byte that was walked.
    pub(super) trace: HeapVec<u16, H>,
    /// If it is squeezed, those bytes and the offset of each. If not, `places` is empty.
    walked: HeapVec<u8, H>,
    pub(super) places: HeapVec<u16, H>,
    misses: u8,
    /// The blocks to go before the next squeeze, and how many there were the last time.
    paused_for: u8,
    pause: u8,
}

impl<H: Heap> Block<H> {
    pub(super) fn new() -> Self {
        let (trace, walked, places) = (HeapVec::new(), HeapVec::new(), HeapVec::new());
        Block { base: 0, len: 0, trace, walked, places, misses: 0, paused_for: 0, pause: 0 }
    }

    /// Walks up to `steps` bytes of `walk.ahead`, which stands at `base`, from the state `first`. Squeezed,
    /// they cover more of it than that.
    #[inline]
    pub(super) fn fill<M: Host>(
        &mut self,
        mut walk: Walk<'_>,
        may_squeeze: bool,
        base: usize,
        first: u32,
        steps: usize,
    ) {
        if !self.places.is_empty() {
            if self.misses > MOST_MISSES || 100 * self.trace.len() > walk.level.squeezed_share() * self.len {
                self.pause = (2 * self.pause).clamp(1, LONGEST_PAUSE);
                self.paused_for = self.pause;
            } else if self.trace.len() == BLOCK {
                self.pause = 0;
            }
        }
        let rest = walk.ahead;
        (self.base, self.len, self.misses) = (base, rest.len().min(steps), 0);
        let mut bytes = &rest[..self.len];
        if may_squeeze && self.paused_for == 0 {
            lengthen(&mut self.walked, self.len + 64, rest.len());
            lengthen(&mut self.places, self.len + 64, rest.len());
            let input = &rest[..rest.len().min(MOST_SQUEEZE * steps)];
            let len = self.len.min(walk.level.squeeze(
                walk.moves.tables.sieve,
                input,
                &mut self.walked,
                &mut self.places,
            ));
            self.places.truncate(len);
            (self.len, bytes) = (self.places[len - 1] as usize + 1, &self.walked[..len]);
            M::count_steps(self.len);
            if walk.level.has_sieve() {
                walk.moves = walk.moves.with_gaps();
            }
        } else {
            self.paused_for = self.paused_for.saturating_sub(1);
            self.places.truncate(0);
        }
        walk.ahead = &rest[self.len..];
        lengthen(&mut self.trace, bytes.len(), rest.len());
        trace_lanes::<M>(&walk, bytes, first, &mut self.trace);
    }

    /// The index in the trace of the byte `at` in the input, if the walk was in `state` after it.
    #[inline]
    pub(super) fn index_in_state(&self, at: usize, state: u32) -> Option<usize> {
        let index = self.index(at)?;
        (self.trace[index] as u32 == state).then_some(index)
    }

    /// Takes note of a token that the trace left open, and that ends `at`. Returns whether a gap has
    /// been the cause too often.
    #[inline]
    pub(super) fn has_missed_often(&mut self, at: usize) -> bool {
        if !self.places.is_empty()
            && self.index(at).is_some_and(|index| self.walked.get(index.wrapping_sub(1)) == Some(&Sieve::GAP))
        {
            self.misses = self.misses.saturating_add(1);
        }
        self.misses > MOST_MISSES
    }

    #[inline]
    fn index(&self, at: usize) -> Option<usize> {
        let offset = at.wrapping_sub(self.base);
        if offset >= self.len {
            None
        } else if self.places.is_empty() {
            Some(offset)
        } else {
            self.places.binary_search(&(offset as u16)).ok()
        }
    }
}

/// Gives `list` the length `len`, and at once the room that later blocks of `left` bytes will need.
#[inline]
fn lengthen<T: Clone + Default, H: Heap>(list: &mut HeapVec<T, H>, len: usize, left: usize) {
    list.reserve_for(BLOCK.min(left) + 64);
    list.truncate(len);
    list.extend(core::iter::repeat_n(T::default(), len - list.len()));
}
