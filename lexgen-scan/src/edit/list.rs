//! Which leaves an edit bears on, and which pieces it changed.
//!
//! A leaf is *stale* if its scan read a byte that the edit changed. Each stale leaf is scanned again from
//! its checkpoint, up to the first leaf that is not stale and whose checkpoint the scan then has: from
//! there on, the old pieces are what the scan would find.

use super::super::machine::Machine;
use super::super::prelude::*;
use super::super::storage::heap::{Heap, HeapVec};
use super::super::text::is_continuation;
use super::rescan::{Goal, PieceScan, Rescan};
use super::tree::{Extent, Found, Pieces, SharedCheckpoint, Tree};

/// The pieces that an edit changed. Those before them are as they were, and those after them have only
/// moved. Both ranges start at the same index.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Change {
    /// The indexes, in the old list, of the pieces that are gone.
    pub removed: Range<usize>,
    /// The indexes, in the new list, of the pieces that stand in their place.
    pub inserted: Range<usize>,
}

/// The pieces of a text.
pub struct PieceList<P, S, H: Heap> {
    pub(super) tree: Tree<P, S, H>,
    /// The checkpoint at the start of the text.
    opening: SharedCheckpoint<S, H>,
    pub(super) skips_mark: bool,
}

impl<P: Copy, S, H: Heap> Clone for PieceList<P, S, H> {
    fn clone(&self) -> Self {
        PieceList { tree: self.tree.clone(), opening: self.opening.clone(), skips_mark: self.skips_mark }
    }
}

/// The bytes `start..old_end` have become `start..new_end`.
#[derive(Clone, Copy)]
struct Edit {
    start: usize,
    old_end: usize,
    new_end: usize,
}

type Located<P> = (P, Range<usize>);

/// New leaves for the old ones from `start` to `end`. They start at the byte `offset` of the new text.
struct Patch<P, S, H: Heap> {
    start: Extent,
    end: Extent,
    offset: usize,
    tree: Tree<P, S, H>,
}

impl<P: Copy + PartialEq, S: Clone + PartialEq, H: Heap> PieceList<P, S, H> {
    /// The pieces that `scan` finds in its text, which has `len` bytes.
    pub fn new(scan: impl PieceScan<Piece = P, State = S>, len: usize) -> Self {
        let mut scan = Rescan::<_, H>::new(scan, len, false);
        let opening = scan.checkpoint(0);
        let tree = scan.run(0, &opening, None, || None).tree;
        PieceList { tree, opening, skips_mark: scan.skips_mark }
    }

    /// The state that actions start with.
    pub fn first_state(&self) -> S {
        self.opening.state.clone()
    }

    /// Follows an edit that put `len` bytes in place of `old`, and so made `text`. `scan` is a new scan of that
    /// text. Nothing changes if this panics.
    #[track_caller]
    pub fn edit(
        &mut self,
        text: &[u8],
        old: Range<usize>,
        len: usize,
        mut scan: impl PieceScan<Piece = P, State = S>,
    ) -> Change {
        let is_text = scan.scanner().machine.rules().is_text;
        let is_boundary = |at: usize| !is_text || text.get(at).is_none_or(|&byte| !is_continuation(byte));
        let edit = Edit::checked(self.tree.size.bytes, text.len(), old, len, &is_boundary);
        let first = self.index_at(edit.start).unwrap_or(self.len());
        let mut change = Change { removed: first..first, inserted: first..first };
        if edit.start == edit.old_end && len == 0 {
            return change;
        }
        let mut scan = Rescan::new(scan, text.len(), self.skips_mark);
        let mut patches = HeapVec::<Patch<P, S, H>, H>::new();
        while let Some(patch) =
            self.patch(&mut scan, edit, patches.last().map_or(0, |last| last.end.leaves), &is_boundary)
        {
            patches.push(patch);
        }

        let (mut is_first, mut len) = (true, self.len());
        for patch in patches.iter() {
            let (old, new) = (patch.start.pieces..patch.end.pieces, 0..patch.tree.size.pieces);
            let pairs = || (self.tree.pieces(old.clone()), patch.tree.pieces(new.clone()));
            let is_kept = |(old, new): &(Located<P>, Located<P>)| {
                old.0 == new.0 && edit.keeps(&old.1, patch.offset + new.1.start..patch.offset + new.1.end)
            };
            let ((olds, news), (last_olds, last_news)) = (pairs(), pairs());
            let before = olds.zip(news).take_while(is_kept).count();
            let rest = old.len().min(new.len()) - before;
            let after = last_olds.rev().zip(last_news.rev()).take(rest).take_while(is_kept).count();
            if before < old.len().max(new.len()) {
                len = len - old.len() + new.len();
                let start =
                    if core::mem::take(&mut is_first) { old.start + before } else { change.removed.start };
                let end = old.end - after;
                change = Change { removed: start..end, inserted: start..len - (self.len() - end) };
            }
        }
        self.skips_mark = scan.skips_mark;
        patches.reverse();
        for Patch { start, end, tree, .. } in patches.into_items() {
            self.tree.splice(start.leaves..end.leaves, tree);
        }
        change
    }

    /// Scans again from the first stale leaf that has at least the index `from`.
    #[track_caller]
    fn patch(
        &self,
        scan: &mut Rescan<impl PieceScan<Piece = P, State = S>, H>,
        edit: Edit,
        from: usize,
        is_boundary: &impl Fn(usize) -> bool,
    ) -> Option<Patch<P, S, H>> {
        let has_new_mark = scan.skips_mark != self.skips_mark;
        let is_stale = |tree: &Tree<P, S, H>, at: Extent| {
            // The character before a leaf counts too, for its assertions.
            let reading = tree.summary.reading;
            let has_read_it = at.bytes < edit.old_end + char::MAX.len_utf8()
                && at.bytes.saturating_add(reading.reach) > edit.start;
            let is_after_it = at.bytes + tree.size.bytes > edit.start || has_new_mark;
            let has_moved = edit.old_end != edit.new_end && reading.saw_offsets;
            has_read_it || is_after_it && (has_moved || reading.saw_text_before)
        };
        let top = Extent::default();
        let Found { leaf, start, .. } =
            self.tree.find(top, &|tree, at| at.leaves + tree.size.leaves > from && is_stale(tree, at))?;
        let offset = edit.moved(start.bytes);
        if !is_boundary(offset) {
            core::panic!("the text has changed outside the edit: byte {} is now inside a character", offset);
        }
        let mut end = start;
        let next_goal = || {
            let is_later = |tree: &Tree<P, S, H>, at: Extent| at.leaves + tree.size.leaves > end.leaves + 1;
            let Found { leaf, start: at, .. } = self
                .tree
                .find(top, &|tree, at| is_later(tree, at) && (tree.size.leaves > 1 || !is_stale(tree, at)))?;
            end = at;
            Some(Goal { at: edit.moved(at.bytes), leaf })
        };
        let new = scan.run(offset, &leaf.checkpoint, leaf.previous, next_goal);
        Some(Patch { start, end: if new.met_goal { end } else { self.tree.size }, offset, tree: new.tree })
    }
}

#[allow(clippy::len_without_is_empty)]
impl<P, S, H: Heap> PieceList<P, S, H> {
    /// How many pieces there are.
    pub fn len(&self) -> usize {
        self.tree.size.pieces
    }
}

impl<P: Copy, S, H: Heap> PieceList<P, S, H> {
    /// The pieces and their spans.
    pub fn iter(&self) -> Pieces<'_, P, S, H> {
        self.tree.pieces(0..self.len())
    }

    /// The index of the piece that holds the byte `offset`.
    pub fn index_at(&self, offset: usize) -> Option<usize> {
        let Found { leaf, start, .. } = self.tree.seek(offset, |at| at.bytes)?;
        Some(start.pieces + leaf.entries.partition_point(|entry| start.bytes + entry.end as usize <= offset))
    }
}

impl Edit {
    #[track_caller]
    fn checked(
        old_len: usize,
        new_len: usize,
        old: Range<usize>,
        len: usize,
        is_boundary: &dyn Fn(usize) -> bool,
    ) -> Edit {
        if old.start > old.end || old.end > old_len {
            core::panic!("the edit {:?} is out of bounds: the old text has {} bytes", old, old_len);
        }
        let kept = old_len - old.len();
        if new_len.checked_sub(kept) != Some(len) {
            core::panic!(
                "the edit keeps {} bytes and inserts {}, but the new text has {} bytes",
                kept,
                len,
                new_len
            );
        }
        // The text round the edit is as it was, so these are boundaries of the old text too.
        if !is_boundary(old.start) || !is_boundary(old.start + len) {
            core::panic!("the edit {:?} to {} bytes starts or ends inside a character", old, len);
        }
        Edit { start: old.start, old_end: old.end, new_end: old.start + len }
    }

    /// Where an offset outside the edit is now.
    fn moved(self, offset: usize) -> usize {
        if offset <= self.start { offset } else { offset - self.old_end + self.new_end }
    }

    /// Whether the spans hold the same text, which the edit did not touch.
    #[inline(always)]
    fn keeps(self, old: &Range<usize>, new: Range<usize>) -> bool {
        let is_after = old.start >= self.old_end && new.start >= self.new_end;
        old.len() == new.len()
            && (old.end <= self.start && old.start == new.start
                || is_after && old.start - self.old_end == new.start - self.new_end)
    }
}
