//! What most scans never need. A scanner makes it on first use.

use super::super::prelude::*;
use super::super::step::munch::Munch;
use super::super::storage::{Shared, StackOf, Storage, inline};
use super::super::table::rules::Code;
use super::position::Landmark;

#[derive(Clone)]
pub(crate) struct Memory<S, R: Storage> {
    pub(crate) overflow: Shared<Overflow<R>, R>,
    pub(crate) munch: Munch<S, R>,
    /// In a stream: the earliest offset whose position can be asked for.
    pub(crate) origin: Landmark,
    /// In a stream: how much an action that reads ahead must find past its token.
    pub(crate) look_ahead: usize,
    /// In a stream: the length of input that the next token waits for on that account.
    pub(crate) waits_for: usize,
    /// For a token list: what the latest matches and actions depend on.
    pub(crate) reading: Cell<Reading>,
}

/// What some matches and their actions have read.
#[derive(Clone, Copy, Default)]
pub struct Reading {
    /// How far they have read, where that is past their tokens.
    pub reach: usize,
    /// Whether an action has seen an offset, and so depends on the length of the text before it.
    pub saw_offsets: bool,
    /// Whether an action may have seen any of the text before it.
    pub saw_text_before: bool,
}

impl Reading {
    pub(crate) const NOTHING: Reading = Reading { reach: 0, saw_offsets: false, saw_text_before: false };
    pub(crate) const OFFSETS: Reading = Reading { saw_offsets: true, ..Reading::NOTHING };
    pub(crate) const TEXT_BEFORE: Reading = Reading { saw_text_before: true, ..Reading::NOTHING };
    pub(crate) const ALL_TEXT: Reading = Reading { reach: usize::MAX, ..Reading::TEXT_BEFORE };

    #[inline(always)]
    pub(crate) fn up_to(reach: usize) -> Reading {
        Reading { reach, ..Reading::NOTHING }
    }

    #[inline(always)]
    pub(crate) fn and(self, other: Reading) -> Reading {
        Reading {
            reach: self.reach.max(other.reach),
            saw_offsets: self.saw_offsets | other.saw_offsets,
            saw_text_before: self.saw_text_before | other.saw_text_before,
        }
    }
}

/// The part of a place in the scan that a scanner has no room for.
#[derive(Clone)]
pub(crate) struct Overflow<R: Storage> {
    /// The pushed modes above those that the scanner holds.
    pub(crate) frames: StackOf<Frame, R, { inline::MODE_DEPTH }>,
    /// The start of the text that `more` gathered before an error, an action or the end of a stream's chunk.
    pub(crate) gathered: Option<usize>,
    /// The modes whose `eof` rule has fired, and that have been left since.
    pub(crate) fired: ModeSet,
    /// In a stream: the `_+` whose parts have been gathered.
    pub(crate) run: Option<PartialRun>,
    /// In a stream: what the latest long attempt after a run read, if the run did not wait for its end.
    pub(crate) long_attempt: Range<usize>,
    /// The latest matches of `""`.
    pub(crate) chain: Option<Chain>,
}

/// A mode to come back to, and the span of the match that left it.
#[derive(Clone)]
pub(crate) struct Frame {
    pub(crate) mode: u8,
    pub(crate) opener: Range<usize>,
}

/// A `_+` that may go on.
#[derive(Clone, Copy)]
pub(crate) struct PartialRun {
    pub(crate) code: Code,
    pub(crate) start: usize,
}

/// Matches of `""` at one offset, with nothing popped for good between them.
#[derive(Clone, Copy)]
pub(crate) struct Chain {
    pub(crate) at: usize,
    /// The least depth of the mode stack there.
    pub(crate) depth: u16,
    /// The modes in which one has matched.
    pub(crate) modes: ModeSet,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct ModeSet([u8; 32]);

impl ModeSet {
    pub(crate) fn insert(&mut self, mode: u8) {
        self.0[mode as usize / 8] |= 1 << (mode % 8);
    }

    pub(crate) fn contains(&self, mode: u8) -> bool {
        self.0[mode as usize / 8] >> (mode % 8) & 1 == 1
    }
}

impl<S: Clone + PartialEq, R: Storage> Default for Memory<S, R> {
    fn default() -> Self {
        Memory {
            overflow: Shared::new(),
            munch: Munch::default(),
            origin: Landmark::first_line(0),
            look_ahead: 0,
            waits_for: 0,
            reading: Cell::new(Reading::NOTHING),
        }
    }
}

impl<R: Storage> Default for Overflow<R> {
    fn default() -> Self {
        Overflow {
            frames: StackOf::<Frame, R, { inline::MODE_DEPTH }>::new(),
            gathered: None,
            fired: ModeSet::default(),
            run: None,
            long_attempt: 0..0,
            chain: None,
        }
    }
}

impl<R: Storage> Overflow<R> {
    /// Whether a `""` has matched at the offset `at`.
    pub(crate) fn has_chain_at(&self, at: usize) -> bool {
        self.chain.is_some_and(|chain| chain.at == at)
    }
}

impl<S: Clone + PartialEq, R: Storage> Memory<S, R> {
    #[inline]
    pub(crate) fn gathered(&self) -> Option<usize> {
        self.overflow.get()?.gathered
    }

    /// Whether a token is under way, which only the slow path can go on with.
    #[inline]
    pub(crate) fn is_midway(&self) -> bool {
        self.munch.suspended.is_some() || self.waits_for > 0 || self.gathered().is_some()
    }

    /// Whether a clone of a scanner that stands `at` would be wrong, or slower than linear, without it.
    #[inline(never)]
    pub(crate) fn is_needed(&self, at: usize) -> bool {
        let has_overflow = |more: &Overflow<R>| {
            more.frames.len() > 0 || more.fired != ModeSet::default() || more.has_chain_at(at)
        };
        self.is_midway()
            || !self.munch.is_idle(at)
            || self.overflow.get().is_some_and(has_overflow)
            || self.look_ahead > 0
            || self.origin.offset > 0
    }
}
