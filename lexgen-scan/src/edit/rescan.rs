//! Scanning from a checkpoint into new leaves.

use super::super::driver::extra::Seen;
use super::super::driver::modes::Ending;
use super::super::driver::scanner::{Mark, Scanner};
use super::super::host::is_hasty;
use super::super::prelude::*;
use super::super::storage::{Vec, std::sync::Arc};
use super::super::table::machine::Machine;
use super::super::table::rules::Effect;
use super::super::text::BYTE_ORDER_MARK;
use super::tree::{Checkpoint, Entry, Leaf, Tree, end_of};

/// A leaf is full with so many pieces or bytes. One with under a quarter of both is too small to keep.
fn leaf_size() -> (usize, usize) {
    if is_hasty() { (4, 16) } else { (128, 2048) }
}

/// More than the bytes of the character that ends a run.
const LOOK_AHEAD: usize = 5;

/// A lossless scan of a whole text, with its actions.
pub trait Host {
    /// The automaton.
    type Machine: Machine;
    /// What a piece is.
    type Piece: Copy + PartialEq;
    /// The user's state.
    type State: Clone + PartialEq;

    /// The scanner and the state.
    fn parts(&mut self) -> (&mut Scanner<Self::Machine>, &mut Self::State);

    /// Follows the scanner, which has been moved `to` where no piece is under way.
    fn follow(&mut self, to: usize);

    /// The next piece, and its end.
    fn next_piece(&mut self) -> Option<(Self::Piece, usize)>;
}

/// An old leaf at which a scan can stop: where it starts now, and the checkpoint that it needs.
pub(crate) type Goal<'a, S> = (usize, &'a Checkpoint<S>);

pub(crate) struct Rescan<H: Host> {
    host: H,
    /// A place with no modes pushed and nothing under way.
    clean: Mark,
    text_len: usize,
    /// Whether the text has a byte-order mark that is skipped.
    pub(crate) has_mark: bool,
}

/// A leaf in the making.
struct Draft<H: Host> {
    start: usize,
    checkpoint: Arc<Checkpoint<H::State>>,
    entries: Vec<Entry<H::Piece>>,
    reach: usize,
    seen: Seen,
}

impl<H: Host> Rescan<H> {
    /// `host` has not begun on its text.
    pub(crate) fn new(mut host: H, text_len: usize, has_mark: bool) -> Self {
        let scanner = host.parts().0;
        let clean = scanner.mark();
        Rescan { host, clean, text_len, has_mark }
    }

    /// Most edits are done after a leaf or two, long before a block of the lanes would pay.
    pub(crate) fn expect_little(&mut self) {
        self.host.parts().0.put_off_lanes();
    }

    /// The checkpoint where the scan stands.
    pub(crate) fn checkpoint(&mut self) -> Arc<Checkpoint<H::State>> {
        let (scanner, state) = self.host.parts();
        Arc::new(Checkpoint { modes: modes(scanner).collect(), state: state.clone() })
    }

    /// Scans from `checkpoint` at `start`, until it meets a goal or the text ends. `next_goal` gives the
    /// goals in order. Returns the new leaves, and whether the latest goal was met.
    ///
    /// One scanner makes all the calls for an edit, from left to right, and so keeps its dead ends.
    pub(crate) fn run<'a>(
        &mut self,
        start: usize,
        checkpoint: &Arc<Checkpoint<H::State>>,
        mut next_goal: impl FnMut() -> Option<Goal<'a, H::State>>,
    ) -> (Tree<H::Piece, H::State>, bool)
    where
        H::State: 'a,
    {
        self.resume(start, checkpoint);
        let (mut leaves, mut goal) = (Vec::new(), next_goal());
        // The latest full leaf stays a draft, so that a small one after it can join it.
        let (mut full, mut draft) = (None::<Draft<H>>, Draft::at(start, checkpoint.clone()));
        let is_met = loop {
            // A checkpoint takes a byte for each mode, which a longer leaf makes up for.
            let pieces = leaf_size().0.max(draft.checkpoint.modes.len());
            let bytes = draft.start + leaf_size().1;
            let Some(at) = self.fill(&mut draft, pieces, goal.map_or(bytes, |goal| goal.0.min(bytes))) else {
                break false;
            };
            while goal.is_some_and(|goal| goal.0 < at) {
                goal = next_goal();
            }
            if !self.can_pause(at) {
                continue;
            } else if goal.is_some_and(|goal| goal.0 == at && self.stands_at(goal.1))
                && (full.is_some() || !draft.is_small())
            {
                break true;
            } else if draft.entries.len() >= pieces || at >= bytes {
                self.take_reading(&mut draft);
                let next = if self.stands_at(&draft.checkpoint) {
                    draft.checkpoint.clone()
                } else {
                    self.checkpoint()
                };
                leaves.extend(
                    full.replace(core::mem::replace(&mut draft, Draft::at(at, next))).map(Draft::finish),
                );
            }
        };
        self.take_reading(&mut draft);
        match full {
            Some(full) if draft.is_small() => leaves.push(full.joined(draft).finish()),
            full => leaves.extend(full.into_iter().chain(Some(draft)).map(Draft::finish)),
        }
        self.has_mark = self.host.parts().0.status.has_mark;
        let count = leaves.len();
        (Tree::of(&mut leaves.into_iter(), count), is_met)
    }

    /// Adds a piece to `draft`, and more until it has `pieces` or has come to `offset`. Returns where the
    /// last one ends, or `None` at the end of the scan.
    #[inline(never)]
    fn fill(&mut self, draft: &mut Draft<H>, pieces: usize, offset: usize) -> Option<usize> {
        loop {
            let (piece, end) = self.host.next_piece()?;
            draft.entries.push(Entry { end: narrow(end - draft.start), piece });
            if draft.entries.len() >= pieces || end >= offset {
                return Some(end);
            }
        }
    }

    fn resume(&mut self, at: usize, checkpoint: &Checkpoint<H::State>) {
        let mut mark = self.clean.clone();
        (mark.start, mark.end, mark.status.has_mark) = (at, at, self.has_mark && at > 0);
        let (scanner, state) = self.host.parts();
        scanner.restore(&mark);
        for (index, &mode) in checkpoint.modes.iter().enumerate() {
            // The stack has been this deep before.
            let _ = scanner.change_mode(if index == 0 { Effect::Switch(mode) } else { Effect::Push(mode) });
        }
        scanner.take_reading();
        state.clone_from(&checkpoint.state);
        self.host.follow(at);
    }

    /// Whether a checkpoint would hold all that the scan knows, now that the pieces have come to `at`.
    /// Just after a byte-order mark, an anchor sees the start of the text.
    fn can_pause(&mut self, at: usize) -> bool {
        let is_inside = BYTE_ORDER_MARK.len() < at && at < self.text_len;
        let scanner = self.host.parts().0;
        is_inside
            && scanner.end == at
            && scanner.status.ending == Ending::NotReached
            && !scanner.is_paused()
            && scanner.extra.force().gathered().is_none()
            && scanner.overflow().is_none_or(|overflow| !overflow.rest.is_needed(at))
    }

    fn stands_at(&mut self, checkpoint: &Checkpoint<H::State>) -> bool {
        let (scanner, state) = self.host.parts();
        modes(scanner).eq(checkpoint.modes.iter().copied()) && *state == checkpoint.state
    }

    /// Notes in `draft` what its pieces depend on.
    fn take_reading(&mut self, draft: &mut Draft<H>) {
        let scanner = self.host.parts().0;
        let (furthest, seen) = scanner.take_reading();
        // A fast path takes no note, since it leaves a token to the textbook loop unless the next character
        // ends it.
        let reach = furthest.saturating_sub(draft.start).max(draft.bytes()).saturating_add(LOOK_AHEAD);
        (draft.reach, draft.seen) = (reach, seen);
    }
}

fn modes<M: Machine>(scanner: &Scanner<M>) -> impl Iterator<Item = u8> + '_ {
    scanner.frames().map(|frame| frame.mode).chain(Some(scanner.mode()))
}

#[inline(always)]
fn narrow(offset: usize) -> u32 {
    u32::try_from(offset).expect("a token list cannot hold a token of 4 GiB")
}

impl<H: Host> Draft<H> {
    fn at(start: usize, checkpoint: Arc<Checkpoint<H::State>>) -> Self {
        Draft { start, checkpoint, entries: Vec::with_capacity(leaf_size().0), reach: 0, seen: Seen::NOTHING }
    }

    fn bytes(&self) -> usize {
        end_of(&self.entries)
    }

    fn is_small(&self) -> bool {
        self.entries.len() < leaf_size().0 / 4 && self.bytes() < leaf_size().1 / 4
    }

    fn joined(mut self, next: Self) -> Self {
        let bytes = self.bytes();
        self.entries.extend(
            next.entries.iter().map(|&entry| Entry { end: narrow(bytes + entry.end as usize), ..entry }),
        );
        Draft {
            reach: self.reach.max(next.reach.saturating_add(bytes)),
            seen: self.seen.and(next.seen),
            ..self
        }
    }

    fn finish(self) -> Tree<H::Piece, H::State> {
        Tree::leaf(Leaf { checkpoint: self.checkpoint, entries: self.entries.into() }, self.reach, self.seen)
    }
}
