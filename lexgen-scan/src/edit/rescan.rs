//! Scanning from a checkpoint into new leaves.

use super::super::driver::memory::Reading;
use super::super::driver::scanner::{Driven, Ending, Mark, Scanner};
use super::super::host::Host;
use super::super::machine::Machine;
use super::super::prelude::*;
use super::super::storage::heap::{Heap, HeapVec};
use super::super::table::rules::Effect;
use super::super::text::BYTE_ORDER_MARK;
use super::tree::{Checkpoint, Entry, Leaf, SharedCheckpoint, Summary, Tree, end_of};

/// More than the bytes of the character that ends a run.
const LOOK_AHEAD: usize = 5;

/// How many checkpoints a new one is compared with, so that it can share the state of one.
const RECENT: usize = 8;
/// A state that owns memory and keeps taking new values, as a growing set does, would fill the list with copies.
/// So after this many such checkpoints in a row, leaves grow: to twice the size with each `DOUBLING` more. The
/// copies then add up to a few times the last.
const FREE_GROWTH: u32 = 16;
const DOUBLING: u32 = 3;

/// A lossless scan of a whole text, with its actions.
pub trait PieceScan {
    /// The automaton.
    type Machine: Driven;
    /// What a piece is.
    type Piece: Copy + PartialEq;
    /// The user's state.
    type State: Clone + PartialEq;
    /// What an error is.
    type Error;

    /// Whether an action may ask for the token before its own. A leaf then starts only just after a token.
    const LOOKS_BEHIND: bool = false;

    /// The scanner.
    fn scanner(&mut self) -> &mut Scanner<Self::Machine>;

    /// The user's state.
    fn state(&mut self) -> &mut Self::State;

    /// Follows the scanner, which has been moved `to` where no piece is under way. `previous` ends there.
    fn follow(&mut self, to: usize, previous: Option<Self::Piece>);

    /// The next piece, and its end. `on_error` is given each error on the way, and the piece itself if it is one.
    fn next_piece(&mut self, on_error: impl FnMut(Self::Error)) -> Option<(Self::Piece, usize)>;

    /// Whether no item waits to be given.
    fn is_between_items(&mut self) -> bool {
        true
    }

    /// Whether the latest piece is a token, and not skipped text with a kind.
    fn is_at_token(&mut self) -> bool;

    /// Whether a token has come since the scan was last moved.
    fn has_seen_token(&mut self) -> bool;
}

/// An old leaf at which a scan can stop, and where it starts now.
pub(super) struct Goal<'a, P, S, H: Heap> {
    pub(super) at: usize,
    pub(super) leaf: &'a Leaf<P, S, H>,
}

/// What a scan made.
pub(super) struct NewLeaves<P, S, H: Heap> {
    pub(super) tree: Tree<P, S, H>,
    /// Whether it stopped at its latest goal, and not at the end of the text.
    pub(super) met_goal: bool,
}

pub(super) struct Rescan<T: PieceScan, H: Heap> {
    pub(super) scan: T,
    /// A place with no modes pushed and nothing under way.
    clean: Mark<T::Machine>,
    text_len: usize,
    /// Whether the text has a byte-order mark that is skipped.
    pub(super) skips_mark: bool,
    /// The latest distinct checkpoints, the newest last.
    recent: HeapVec<SharedCheckpoint<T::State, H>, H>,
}

/// A leaf in the making.
struct Draft<T: PieceScan, H: Heap> {
    start: usize,
    leaf: Leaf<T::Piece, T::State, H>,
    summary: Summary,
}

impl<T: PieceScan, H: Heap> Rescan<T, H> {
    /// `scan` has not begun on its text.
    pub(super) fn new(mut scan: T, text_len: usize, skips_mark: bool) -> Self {
        Rescan { clean: scan.scanner().mark(), scan, text_len, skips_mark, recent: HeapVec::new() }
    }

    /// A new checkpoint where the scan stands.
    pub(super) fn checkpoint(&mut self, growth: u32) -> SharedCheckpoint<T::State, H> {
        From::from(Checkpoint {
            modes: HeapVec::of(modes(self.scan.scanner())),
            state: self.scan.state().clone(),
            growth,
        })
    }

    /// The checkpoint where the scan stands, which is a recent one if possible. `last` is that of the leaf before.
    fn next_checkpoint(&mut self, last: &SharedCheckpoint<T::State, H>) -> SharedCheckpoint<T::State, H> {
        let scan = &mut self.scan;
        if let Some(known) =
            Some(last).into_iter().chain(self.recent.iter().rev()).find(|known| stands_at(scan, known))
        {
            return known.clone();
        }
        let is_new = core::mem::needs_drop::<T::State>() && *scan.state() != last.state;
        let is_known = self.recent.iter().any(|known| *scan.state() == known.state);
        let checkpoint = self.checkpoint(if !is_new {
            last.growth
        } else if is_known {
            0
        } else {
            last.growth + 1
        });
        if self.recent.len() == RECENT {
            self.recent.rotate_left(1);
            self.recent.truncate(RECENT - 1);
        }
        self.recent.push(last.clone());
        checkpoint
    }

    /// Scans from `checkpoint` at `start`, until it meets a goal or the text ends. `next_goal` gives the
    /// goals in order.
    ///
    /// One scanner makes all the calls for an edit, from left to right, and so keeps its dead ends.
    pub(super) fn run<'a>(
        &mut self,
        start: usize,
        checkpoint: &SharedCheckpoint<T::State, H>,
        previous: Option<T::Piece>,
        mut next_goal: impl FnMut() -> Option<Goal<'a, T::Piece, T::State, H>>,
    ) -> NewLeaves<T::Piece, T::State, H>
    where
        T::Piece: 'a,
        T::State: 'a,
    {
        self.resume(start, checkpoint, previous, &[]);
        let (mut leaves, mut goal) = (HeapVec::<_, H>::new(), next_goal());
        if goal.is_some() {
            // Most edits are done after a leaf or two, long before a block of the lanes would pay.
            self.scan.scanner().expect_little();
        }
        // The latest full leaf stays a draft, so that a small one after it can join it.
        let (mut full, mut draft) =
            (None::<Draft<T, H>>, Draft::<T, H>::at(start, checkpoint.clone(), previous));
        let met_goal = loop {
            let Checkpoint { modes, growth, .. } = &*draft.leaf.checkpoint;
            let (sizes, scale) =
                (T::Machine::thresholds(), 1usize << (growth.saturating_sub(FREE_GROWTH) / DOUBLING).min(14));
            // A checkpoint takes a byte for each mode, which a longer leaf makes up for.
            let pieces = (sizes.leaf_pieces * scale).max(modes.len());
            let bytes = draft.start.saturating_add(sizes.leaf_bytes * scale);
            let Some(at) =
                self.fill(&mut draft, pieces, goal.as_ref().map_or(bytes, |goal| goal.at.min(bytes)))
            else {
                break false;
            };
            while goal.as_ref().is_some_and(|goal| goal.at < at) {
                goal = next_goal();
            }
            if !self.can_pause(at) {
                continue;
            }
            let previous = draft.leaf.entries.last().filter(|_| T::LOOKS_BEHIND).map(|last| last.piece);
            let is_met = |goal: &Goal<'a, T::Piece, T::State, H>| {
                goal.at == at
                    && goal.leaf.previous == previous
                    && stands_at(&mut self.scan, &goal.leaf.checkpoint)
            };
            if (full.is_some() || !draft.is_small()) && goal.as_ref().is_some_and(is_met) {
                break true;
            } else if draft.leaf.entries.len() >= pieces || at >= bytes {
                self.close(&mut draft);
                let next = Draft::at(at, self.next_checkpoint(&draft.leaf.checkpoint), previous);
                leaves.extend(full.replace(core::mem::replace(&mut draft, next)).map(Draft::finish));
            }
        };
        self.close(&mut draft);
        match full {
            Some(full) if draft.is_small() => leaves.push(full.joined(draft).finish()),
            full => leaves.extend(full.into_iter().chain(Some(draft)).map(Draft::finish)),
        }
        self.skips_mark = self.scan.scanner().skipped_mark();
        let count = leaves.len();
        NewLeaves { tree: Tree::of(&mut leaves.into_items(), count), met_goal }
    }

    /// Adds a piece to `draft`, and more until it has `pieces` or has come to `offset`. Returns where the
    /// last one ends, or `None` at the end of the scan.
    #[inline(never)]
    fn fill(&mut self, draft: &mut Draft<T, H>, pieces: usize, offset: usize) -> Option<usize> {
        loop {
            let (piece, end) = self.scan.next_piece(|_| draft.summary.has_errors = true)?;
            draft.leaf.entries.push(Entry { end: narrow(end - draft.start), piece });
            if draft.leaf.entries.len() >= pieces || end >= offset {
                return Some(end);
            }
        }
    }

    /// Moves the scan to `checkpoint` at `at`. A pushed mode that `openers` has no span for gets an empty one at 0.
    pub(super) fn resume(
        &mut self,
        at: usize,
        checkpoint: &Checkpoint<T::State, H>,
        previous: Option<T::Piece>,
        openers: &[Range<usize>],
    ) {
        let mut mark = self.clean.clone();
        (mark.start, mark.end, mark.status.skipped_mark) = (at, at, self.skips_mark && at > 0);
        let scanner = self.scan.scanner();
        scanner.restore(&mark);
        for (index, &mode) in checkpoint.modes.iter().enumerate() {
            scanner.set_span(openers.get(index.wrapping_sub(1)).cloned().unwrap_or(0..0));
            // The stack has been this deep before.
            let _ = scanner.apply(if index == 0 { Effect::Switch(mode) } else { Effect::Push(mode) });
        }
        scanner.set_span(at..at);
        scanner.follow_move(at);
        scanner.take_reading();
        self.scan.state().clone_from(&checkpoint.state);
        self.scan.follow(at, previous);
    }

    /// Whether a checkpoint would hold all that the scan knows, now that the pieces have come to `at`.
    /// Just after a byte-order mark, an anchor sees the start of the text.
    fn can_pause(&mut self, at: usize) -> bool {
        let is_inside = BYTE_ORDER_MARK.len() < at && at < self.text_len;
        let is_at_rest = self.scan.is_between_items() && (!T::LOOKS_BEHIND || self.scan.is_at_token());
        let scanner = self.scan.scanner();
        is_inside
            && is_at_rest
            && scanner.end == at
            && scanner.status.ending == Ending::NotReached
            && !scanner.is_gathering()
            && scanner.overflow().is_none_or(|overflow| !overflow.has_chain_at(at))
    }

    /// Notes in `draft` what its pieces depend on, and which modes they leave open.
    fn close(&mut self, draft: &mut Draft<T, H>) {
        let (scanner, start) = (self.scan.scanner(), draft.start);
        let reading = scanner.take_reading();
        // The fast path takes no note, since it leaves a token to the textbook loop unless the next character
        // ends it. Nor does the try of the `q` of a `p / !q`.
        let unnoted = LOOK_AHEAD + scanner.machine.rules().longest_unless;
        let reach = reading.reach.saturating_sub(start).max(draft.bytes()).saturating_add(unnoted);
        let own = scanner.frames().map(|frame| frame.opener).skip_while(|opener| opener.start < start);
        draft.leaf.openers.extend(own.map(|opener| opener.start - start..opener.end - start));
        draft.summary.reading = Reading { reach, ..reading };
        draft.summary.least_depth = scanner.status.depth as usize - draft.leaf.openers.len();
    }
}

fn modes<M: Driven>(scanner: &Scanner<M>) -> impl Iterator<Item = u8> + '_ {
    scanner.frames().map(|frame| frame.mode).chain(Some(scanner.mode()))
}

fn stands_at<T: PieceScan, H: Heap>(scan: &mut T, checkpoint: &Checkpoint<T::State, H>) -> bool {
    modes(scan.scanner()).eq(checkpoint.modes.iter().copied()) && *scan.state() == checkpoint.state
}

#[inline(always)]
fn narrow(offset: usize) -> u32 {
    u32::try_from(offset).expect("a token list cannot hold a token of 4 GiB")
}

impl<T: PieceScan, H: Heap> Draft<T, H> {
    fn at(start: usize, checkpoint: SharedCheckpoint<T::State, H>, previous: Option<T::Piece>) -> Self {
        let mut entries = HeapVec::new();
        entries.reserve_for(T::Machine::thresholds().leaf_pieces);
        Draft {
            start,
            leaf: Leaf { checkpoint, previous, entries, openers: HeapVec::new() },
            summary: Summary::EMPTY,
        }
    }

    fn bytes(&self) -> usize {
        end_of(&self.leaf.entries)
    }

    /// Whether it has under a quarter of a full leaf's pieces and of its bytes, and so is too small to keep.
    fn is_small(&self) -> bool {
        let sizes = T::Machine::thresholds();
        self.leaf.entries.len() < sizes.leaf_pieces / 4 && self.bytes() < sizes.leaf_bytes / 4
    }

    fn joined(mut self, next: Self) -> Self {
        let (bytes, leaf) = (self.bytes(), &mut self.leaf);
        leaf.entries.extend(
            next.leaf.entries.iter().map(|&entry| Entry { end: narrow(bytes + entry.end as usize), ..entry }),
        );
        leaf.openers.truncate(next.summary.least_depth.saturating_sub(self.summary.least_depth));
        leaf.openers.extend(next.leaf.openers.iter().map(|opener| bytes + opener.start..bytes + opener.end));
        Draft { summary: self.summary.then(bytes, next.summary), ..self }
    }

    fn finish(self) -> Tree<T::Piece, T::State, H> {
        // The copy has no spare room.
        Tree::leaf(Leaf { entries: self.leaf.entries.clone(), ..self.leaf }, self.summary)
    }
}
