//! Scanning some leaves of a list again, for what the list does not keep: errors, and the state of the scan.

use super::super::prelude::*;
use super::super::storage::heap::{Heap, HeapVec};
use super::list::PieceList;
use super::rescan::{PieceScan, Rescan};
use super::tree::{Extent, Found, Tree};

impl<P: Copy + PartialEq, S: Clone + PartialEq, H: Heap> PieceList<P, S, H> {
    /// Gives `on_error` each error of the text, in order. `scan` is a new scan of the text, which has `len` bytes.
    #[track_caller]
    pub fn errors<T: PieceScan<Piece = P, State = S>>(
        &self,
        scan: T,
        len: usize,
        mut on_error: impl FnMut(T::Error),
    ) {
        let (mut rescan, mut from) = (self.rescan(scan, len), 0);
        while let Some(found) = self.tree.find(Extent::default(), &|tree, at| {
            at.leaves + tree.size.leaves > from && tree.summary.has_errors
        }) {
            from = found.start.leaves + 1;
            let is_last = from == self.tree.size.leaves;
            // Only the error for a mode that is open at the end has the span of an opener.
            let openers = if is_last { self.openers(&found) } else { HeapVec::new() };
            rescan.resume(found.start.bytes, &found.leaf.checkpoint, found.leaf.previous, &openers);
            // After the last piece, an action may still report.
            for _ in 0..found.leaf.entries.len() + is_last as usize {
                rescan.scan.next_piece(&mut on_error);
            }
        }
    }

    /// Moves `scan`, a new scan of the text, which has `len` bytes, to just before the piece `index`.
    #[track_caller]
    pub fn scan_at<T: PieceScan<Piece = P, State = S>>(&self, scan: T, len: usize, index: usize) -> T {
        if index > self.len() {
            core::panic!("there is no piece {}: the list has {}", index, self.len());
        }
        let mut rescan = self.rescan(scan, len);
        let own = self
            .tree
            .seek(index, |at| at.pieces)
            .map_or(self.tree.size.leaves - 1, |found| found.start.leaves);
        // The scan must pass a token to know the one before the piece. So it starts further back until it does.
        let mut back = 0;
        loop {
            let found = self.tree.seek(own.saturating_sub(back), |at| at.leaves).expect("a list has a leaf");
            rescan.resume(
                found.start.bytes,
                &found.leaf.checkpoint,
                found.leaf.previous,
                &self.openers(&found),
            );
            for _ in found.start.pieces..index {
                rescan.scan.next_piece(drop);
            }
            if back >= own || rescan.scan.has_seen_token() {
                return rescan.scan;
            }
            back = 2 * back + 1;
        }
    }

    #[track_caller]
    fn rescan<T: PieceScan<Piece = P, State = S>>(&self, scan: T, len: usize) -> Rescan<T, H> {
        if len != self.tree.size.bytes {
            core::panic!("the list is of a text of {} bytes, but this one has {}", self.tree.size.bytes, len);
        }
        Rescan::new(scan, len, self.skips_mark)
    }

    /// The spans of the matches that pushed the modes which are open at the start of a leaf, the outermost first.
    fn openers(&self, found: &Found<'_, P, S, H>) -> HeapVec<Range<usize>, H> {
        let (mut spans, mut depth, mut before) =
            (HeapVec::new(), found.leaf.checkpoint.modes.len() - 1, found.start.leaves);
        while let Some(Found { leaf, start, summary }) =
            self.tree.find_last(Extent::default(), &|tree: &Tree<P, S, H>, at| {
                at.leaves < before && tree.summary.least_depth < depth
            })
        {
            let own = leaf.openers[..depth - summary.least_depth].iter().rev();
            spans.extend(own.map(|opener| start.bytes + opener.start..start.bytes + opener.end));
            (depth, before) = (summary.least_depth, start.leaves);
        }
        spans.reverse();
        spans
    }
}
