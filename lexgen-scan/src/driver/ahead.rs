//! What the driver needs of a way to find tokens ahead of the cursor. The lanes are one, and `()` is none.

use super::super::machine::Match;
use super::super::prelude::*;
use super::super::text::{Neighbour, Text};
use super::super::vector::Simd;

/// Where a scanner stands when it asks for work ahead.
pub struct Request<'r> {
    /// The input at hand.
    pub text: Text<'r>,
    /// Where the next match starts.
    pub cursor: usize,
    /// The byte before that, as an anchor sees it.
    pub behind: Neighbour,
    /// The current mode.
    pub mode: u8,
    /// The mode at the bottom of the stack, which most of the text is likely to be in.
    pub home_mode: u8,
    /// Whether skipped matches must be given.
    pub keeps_skips: bool,
    /// The highest level of vector instructions that is allowed.
    pub simd: Simd,
}

/// The answer to a [`Request`].
pub enum Offer {
    /// The next match. It may be `SKIP` for a run of skipped ones.
    Match(Match),
    /// The scanner is to take tokens one at a time, and to ask again from this offset.
    WaitUntil(usize),
}

/// Tokens that are found ahead, for a machine `M`. While it is *open*, its next token is the scanner's next.
pub trait WorkAhead<M> {
    /// One that has found nothing, and will start as if the scanner had been left alone since `offset`.
    fn new(offset: usize) -> Self;

    /// The offset at which a new scanner first asks.
    fn first_request(_machine: &M) -> usize {
        usize::MAX
    }

    /// Takes the next match, if it is open and has that at hand.
    #[inline(always)]
    fn take(&mut self, _machine: &M) -> Option<Match> {
        None
    }

    /// Goes on where `take` has nothing.
    #[inline(always)]
    fn request(&mut self, _machine: &M, _request: &Request<'_>) -> Offer {
        Offer::WaitUntil(usize::MAX)
    }

    /// Notes that its next token may not be the scanner's next, as after a fall-back.
    #[inline(always)]
    fn close(&mut self) {}

    /// Closes it for a cause that its tables could not foresee, which leaves the cursor at `cursor`.
    #[inline(always)]
    fn disturb(&mut self, _cursor: usize) {}

    /// Whether it has taken the right mode for granted after a `pop` from the mode `old` to `new`.
    #[inline(always)]
    fn foresees_pop(_machine: &M, _old: u8, _new: u8) -> bool {
        true
    }
}

impl<M> WorkAhead<M> for () {
    #[inline(always)]
    fn new(_: usize) {}
}
