//! The pieces of a text as a balanced tree. No node holds an offset in the text, so an edit changes
//! only the leaves that it touches and the nodes above them.

use super::super::driver::memory::Reading;
use super::super::prelude::*;
use super::super::storage::heap::{Heap, HeapVec};

/// What a scan needs, beside the text, to go on from between two pieces.
pub(crate) struct Checkpoint<S, H: Heap> {
    /// The pushed modes from the bottom, and then the current one.
    pub(crate) modes: HeapVec<u8, H>,
    pub(crate) state: S,
    /// How many checkpoints in a row, up to this one, have had a state that owns memory and was new.
    pub(crate) growth: u32,
}

pub(crate) type SharedCheckpoint<S, H> = <H as Heap>::Arc<Checkpoint<S, H>>;

#[derive(Clone, Copy)]
#[repr(C, packed)]
pub(crate) struct Entry<P> {
    /// Counted from the start of the leaf.
    pub(crate) end: u32,
    pub(crate) piece: P,
}

/// A few pieces in a row, which are scanned again together.
pub(crate) struct Leaf<P, S, H: Heap> {
    pub(crate) checkpoint: SharedCheckpoint<S, H>,
    /// The token just before it, if actions may ask for that.
    pub(crate) previous: Option<P>,
    pub(crate) entries: HeapVec<Entry<P>, H>,
    /// The spans, from its start, of the matches in it that pushed a mode which is still open at its end.
    pub(crate) openers: HeapVec<Range<usize>, H>,
}

/// What is known of some leaves in a row, beside their size.
#[derive(Clone, Copy)]
pub(crate) struct Summary {
    /// What their scans read. No scan read as far as `reach` from their start.
    pub(crate) reading: Reading,
    /// Whether they have an error, or a token with a reported one.
    pub(crate) has_errors: bool,
    /// The fewest modes that stay pushed throughout one of them.
    pub(crate) least_depth: usize,
}

impl Summary {
    pub(crate) const EMPTY: Summary =
        Summary { reading: Reading::NOTHING, has_errors: false, least_depth: usize::MAX };

    /// That of these leaves, which have `bytes`, and then those of `next`.
    pub(crate) fn then(self, bytes: usize, next: Summary) -> Summary {
        Summary {
            reading: self
                .reading
                .and(Reading { reach: next.reading.reach.saturating_add(bytes), ..next.reading }),
            has_errors: self.has_errors | next.has_errors,
            least_depth: self.least_depth.min(next.least_depth),
        }
    }
}

/// A size or a place, counted in three ways.
#[derive(Clone, Copy, Default)]
pub(crate) struct Extent {
    pub(crate) leaves: usize,
    pub(crate) pieces: usize,
    pub(crate) bytes: usize,
}

impl Extent {
    pub(crate) fn plus(self, other: Extent) -> Extent {
        let Extent { leaves, pieces, bytes } = other;
        Extent { leaves: self.leaves + leaves, pieces: self.pieces + pieces, bytes: self.bytes + bytes }
    }
}

/// An AVL tree with its pieces in the leaves.
pub(crate) struct Tree<P, S, H: Heap> {
    pub(crate) size: Extent,
    pub(crate) summary: Summary,
    height: u8,
    node: Node<P, S, H>,
}

enum Node<P, S, H: Heap> {
    Leaf(Leaf<P, S, H>),
    Pair(H::Box<[Tree<P, S, H>; 2]>),
    Empty,
}

/// A leaf, and where it starts.
pub(crate) struct Found<'t, P, S, H: Heap> {
    pub(crate) leaf: &'t Leaf<P, S, H>,
    pub(crate) start: Extent,
    pub(crate) summary: Summary,
}

impl<P: Copy, S, H: Heap> Clone for Tree<P, S, H> {
    fn clone(&self) -> Self {
        let node = match &self.node {
            Node::Leaf(Leaf { checkpoint, previous, entries, openers }) => Node::Leaf(Leaf {
                checkpoint: checkpoint.clone(),
                previous: *previous,
                entries: entries.clone(),
                openers: openers.clone(),
            }),
            Node::Pair(halves) => Node::Pair((**halves).clone().into()),
            Node::Empty => Node::Empty,
        };
        Tree { node, ..*self }
    }
}

impl<P: Copy, S, H: Heap> Tree<P, S, H> {
    pub(crate) fn empty() -> Self {
        Tree { size: Extent::default(), summary: Summary::EMPTY, height: 0, node: Node::Empty }
    }

    pub(crate) fn leaf(leaf: Leaf<P, S, H>, summary: Summary) -> Self {
        let size = Extent { leaves: 1, pieces: leaf.entries.len(), bytes: end_of(&leaf.entries) };
        Tree { size, summary, height: 0, node: Node::Leaf(leaf) }
    }

    /// The next `count` of `leaves` as one tree.
    pub(crate) fn of(leaves: &mut impl Iterator<Item = Self>, count: usize) -> Self {
        if count < 2 {
            return leaves.next().unwrap_or_else(Tree::empty);
        }
        Tree::pair(Tree::of(leaves, count / 2), Tree::of(leaves, count - count / 2))
    }

    fn pair(left: Self, right: Self) -> Self {
        Tree::over([left, right].into())
    }

    fn over(halves: H::Box<[Self; 2]>) -> Self {
        let [left, right] = &*halves;
        Tree {
            size: left.size.plus(right.size),
            summary: left.summary.then(left.size.bytes, right.summary),
            height: 1 + left.height.max(right.height),
            node: Node::Pair(halves),
        }
    }

    fn halves(self) -> [Self; 2] {
        let Node::Pair(halves) = self.node else { core::unreachable!("only a pair has a height") };
        H::unbox(halves)
    }

    fn join(left: Self, right: Self) -> Self {
        if left.size.leaves == 0 || right.size.leaves == 0 {
            if left.size.leaves == 0 { right } else { left }
        } else if left.height > right.height + 1 {
            let [outer, inner] = left.halves();
            Tree::balance(outer, Tree::join(inner, right))
        } else if right.height > left.height + 1 {
            let [inner, outer] = right.halves();
            Tree::balance(Tree::join(left, inner), outer)
        } else {
            Tree::pair(left, right)
        }
    }

    /// Pairs two trees whose heights differ by two at most.
    fn balance(left: Self, right: Self) -> Self {
        if left.height > right.height + 1 {
            let [outer, inner] = left.halves();
            if inner.height <= outer.height {
                return Tree::pair(outer, Tree::pair(inner, right));
            }
            let [first, second] = inner.halves();
            Tree::pair(Tree::pair(outer, first), Tree::pair(second, right))
        } else if right.height > left.height + 1 {
            let [inner, outer] = right.halves();
            if inner.height <= outer.height {
                return Tree::pair(Tree::pair(left, inner), outer);
            }
            let [first, second] = inner.halves();
            Tree::pair(Tree::pair(left, first), Tree::pair(second, outer))
        } else {
            Tree::pair(left, right)
        }
    }

    /// Puts `new` in place of some of the `leaves`.
    pub(crate) fn splice(&mut self, leaves: Range<usize>, new: Self) {
        if leaves.len() == self.size.leaves {
            *self = new;
            return;
        }
        let Node::Pair(mut halves) = core::mem::replace(&mut self.node, Node::Empty) else {
            core::unreachable!("only a pair has a part of its leaves")
        };
        let [left, right] = &mut *halves;
        let middle = left.size.leaves;
        if leaves.end <= middle {
            left.splice(leaves, new);
        } else if leaves.start >= middle {
            right.splice(leaves.start - middle..leaves.end - middle, new);
        } else {
            left.splice(leaves.start..middle, new);
            right.splice(0..leaves.end - middle, Tree::empty());
        }
        *self = if left.height.abs_diff(right.height) < 2 && left.size.leaves.min(right.size.leaves) > 0 {
            Tree::over(halves)
        } else {
            let [left, right] = H::unbox(halves);
            Tree::join(left, right)
        };
    }

    /// The first leaf that passes `test`, and where it starts. The test is given a tree and its start, and
    /// must pass each tree that has such a leaf. This one starts `at`.
    pub(crate) fn find(
        &self,
        at: Extent,
        test: &impl Fn(&Self, Extent) -> bool,
    ) -> Option<Found<'_, P, S, H>> {
        match &self.node {
            Node::Leaf(leaf) if test(self, at) => Some(Found { leaf, start: at, summary: self.summary }),
            Node::Pair(pair) if test(self, at) => {
                pair[0].find(at, test).or_else(|| pair[1].find(at.plus(pair[0].size), test))
            }
            _ => None,
        }
    }

    /// The same for the last leaf that passes.
    pub(crate) fn find_last(
        &self,
        at: Extent,
        test: &impl Fn(&Self, Extent) -> bool,
    ) -> Option<Found<'_, P, S, H>> {
        match &self.node {
            Node::Leaf(leaf) if test(self, at) => Some(Found { leaf, start: at, summary: self.summary }),
            Node::Pair(pair) if test(self, at) => {
                pair[1].find_last(at.plus(pair[0].size), test).or_else(|| pair[0].find_last(at, test))
            }
            _ => None,
        }
    }

    /// The leaf in which the count that `measure` picks passes `target`, and where it starts.
    pub(crate) fn seek(
        &self,
        target: usize,
        measure: impl Fn(Extent) -> usize,
    ) -> Option<Found<'_, P, S, H>> {
        let (mut tree, mut at) = (self, Extent::default());
        loop {
            match &tree.node {
                Node::Pair(pair) if target < measure(at.plus(pair[0].size)) => tree = &pair[0],
                Node::Pair(pair) => (tree, at) = (&pair[1], at.plus(pair[0].size)),
                Node::Leaf(leaf) if target < measure(at.plus(tree.size)) => {
                    return Some(Found { leaf, start: at, summary: tree.summary });
                }
                _ => return None,
            }
        }
    }

    /// The pieces with these indexes.
    pub(crate) fn pieces(&self, indexes: Range<usize>) -> Pieces<'_, P, S, H> {
        Pieces { tree: self, indexes, front: (0, &[]), start: 0, back: (0, &[]) }
    }

    /// Where the leaf of the piece `index` starts, its entries, and the place of that piece among them.
    #[inline(never)]
    fn leaf_of(&self, index: usize) -> (usize, &[Entry<P>], usize) {
        let Found { leaf, start, .. } =
            self.seek(index, |at| at.pieces).expect("the index is that of a piece");
        (start.bytes, &leaf.entries, index - start.pieces)
    }
}

/// Where `entries` end, counted from the start of their leaf.
#[inline(always)]
pub(crate) fn end_of<P>(entries: &[Entry<P>]) -> usize {
    entries.last().map_or(0, |last| last.end as usize)
}

/// An iterator over pieces and their spans. Its `nth` takes no longer for a far one.
pub struct Pieces<'a, P, S, H: Heap> {
    tree: &'a Tree<P, S, H>,
    indexes: Range<usize>,
    /// At each end: where a leaf starts, and its entries that have not been given from that end.
    front: (usize, &'a [Entry<P>]),
    back: (usize, &'a [Entry<P>]),
    /// Where the first entry of `front` starts.
    start: usize,
}

impl<P, S, H: Heap> Pieces<'_, P, S, H> {
    /// How many pieces are left.
    pub fn remaining(&self) -> usize {
        self.indexes.len()
    }
}

impl<P, S, H: Heap> Clone for Pieces<'_, P, S, H> {
    fn clone(&self) -> Self {
        Pieces { indexes: self.indexes.clone(), ..*self }
    }
}

impl<P: Copy, S, H: Heap> Iterator for Pieces<'_, P, S, H> {
    type Item = (P, Range<usize>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let index = self.indexes.next()?;
        if self.front.1.is_empty() {
            let (base, entries, place) = self.tree.leaf_of(index);
            (self.front, self.start) = ((base, &entries[place..]), base + end_of(&entries[..place]));
        }
        let (&Entry { end, piece }, rest) = self.front.1.split_first()?;
        let span = self.start..self.front.0 + end as usize;
        (self.front.1, self.start) = (rest, span.end);
        Some((piece, span))
    }

    #[inline]
    fn nth(&mut self, skipped: usize) -> Option<Self::Item> {
        if skipped > 0 {
            self.indexes.nth(skipped - 1);
            self.front.1 = &[];
        }
        self.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indexes.size_hint()
    }
}

impl<P: Copy, S, H: Heap> DoubleEndedIterator for Pieces<'_, P, S, H> {
    #[inline(always)]
    fn next_back(&mut self) -> Option<Self::Item> {
        let index = self.indexes.next_back()?;
        if self.back.1.is_empty() {
            let (base, entries, place) = self.tree.leaf_of(index);
            self.back = (base, &entries[..=place]);
        }
        let (&Entry { end, piece }, rest) = self.back.1.split_last()?;
        self.back.1 = rest;
        Some((piece, self.back.0 + end_of(rest)..self.back.0 + end as usize))
    }
}

impl<P: Copy, S, H: Heap> ExactSizeIterator for Pieces<'_, P, S, H> {}
