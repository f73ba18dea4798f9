//! Finding the groups in a match, with no allocation and in linear time.
//!
//! A *thread* is a position with its slots. Most regexes have only one at a time, which is followed in
//! place. Where a cell has several moves, backtracking is tried within a linear budget, since on most text
//! the first choice is right or soon fails. After that comes Pike's simulation of the NFA, which runs all
//! threads in step and keeps the preferred of two at one position.

use super::super::host::{Host, Vectors};
use super::super::prelude::*;
use super::super::table::captures::Captures;
use super::super::table::set::ByteSet;
use super::super::text::Neighbour;
use super::super::vector::Kernel;

/// The slot of a group that has not matched.
const ABSENT: usize = usize::MAX;

/// The words of scratch space that a search may put on the stack, by the size of its rule.
const SMALL: usize = 256;
const MEDIUM: usize = 4096;
const LARGE: usize = within_memory(65_536);

/// What assertions see on either side of a match.
#[derive(Clone, Copy, Debug)]
pub struct Neighbours {
    /// What stands before it.
    pub behind: Neighbour,
    /// What stands after it.
    pub ahead: Neighbour,
}

impl Neighbours {
    /// What serves a rule with no assertion.
    pub const NONE: Neighbours = Neighbours { behind: Neighbour::Edge, ahead: Neighbour::Edge };
}

impl Captures<'_> {
    /// The number of the group called `name`.
    pub fn index(&self, name: &str) -> Option<usize> {
        self.names.lines().position(|known| known == name)
    }

    /// Where `N` groups, from the one numbered `first`, lie in the match `bytes`.
    #[inline]
    pub fn find<H: Host, const N: usize>(
        &self,
        bytes: &[u8],
        neighbours: Neighbours,
        first: usize,
    ) -> [Option<Range<usize>>; N] {
        let mut slots = [[ABSENT; 2]; N];
        self.fill::<H>(bytes, neighbours, 2 * first, slots.as_flattened_mut());
        slots.map(|[start, end]| if end == ABSENT { None } else { Some(start..end) })
    }

    fn fill<H: Host>(&self, bytes: &[u8], neighbours: Neighbours, first_slot: usize, slots: &mut [usize]) {
        H::count_steps(bytes.len());
        let mut search = Search::<H> {
            host: PhantomData,
            captures: self,
            width: self.width(),
            bytes,
            at: 0,
            end_column: self.first_end as usize + self.kinds.of(neighbours.ahead),
            first_slot,
        };
        let Some(position) =
            search.follow::<true>(self.starts[self.kinds.of(neighbours.behind)] as usize, slots)
        else {
            return;
        };
        let at = search.at;
        if search.backtrack(position, slots).is_some() {
            return;
        }
        search.at = at;
        match self.cells.len() / search.width * (3 + 2 * slots.len()) {
            words if words <= SMALL => search.branch::<SMALL>(position, slots),
            words if words <= MEDIUM => search.branch::<MEDIUM>(position, slots),
            words if words <= LARGE => search.branch::<LARGE>(position, slots),
            _ => {
                for (index, pair) in slots.chunks_mut(2).enumerate() {
                    pair.fill(ABSENT);
                    self.fill::<H>(bytes, neighbours, first_slot + 2 * index, pair);
                }
            }
        }
    }

    #[inline]
    fn list(&self, at: u32) -> &[u32] {
        &self.lists[at as usize + 1..][..self.lists[at as usize] as usize]
    }
}

struct Search<'a, H> {
    host: PhantomData<H>,
    captures: &'a Captures<'a>,
    width: usize,
    bytes: &'a [u8],
    at: usize,
    end_column: usize,
    /// The number of the first slot that is asked for.
    first_slot: usize,
}

impl<'a, H: Host> Search<'a, H> {
    /// Follows one thread. Gives the position where it branches, or `None` at the end of the match.
    /// `IS_SURE` says that no other thread is left, so that this one must match.
    #[inline(always)]
    fn follow<const IS_SURE: bool>(&mut self, mut position: usize, slots: &mut [usize]) -> Option<usize> {
        // In a shorter match, or without vectors, a run is not passed whole.
        let may_force = IS_SURE && Vectors::<H>::PAY && self.bytes.len() >= 16;
        loop {
            let row = self.row(position);
            if let Some(set) =
                self.captures.loops.get(row[self.width - 1] as usize).filter(|_| Vectors::<H>::PAY)
            {
                self.at = H::Kernel::end_of_run::<{ ByteSet::RANGES }>(set, self.bytes, self.at);
            }
            // The only move needs no look-up, so the next row does not wait for the end of this run.
            let only = row[self.width - 2];
            if may_force && only < Captures::SEVERAL && self.bytes.get(self.at).is_some_and(u8::is_ascii) {
                self.set(only, slots);
                (position, self.at) = (only as u16 as usize, self.at + 1);
                continue;
            }
            let (column, len) = self.symbol();
            let cell = row[column];
            if cell >= Captures::SEVERAL {
                return Some(position);
            }
            self.set(cell, slots);
            if len == 0 {
                return None;
            }
            (position, self.at) = (cell as u16 as usize, self.at + len);
        }
    }

    /// Tries the moves from `position` in order of preference. It gives up, with `slots` as they were, when
    /// its budget is spent or it needs a choice that newer ones have pushed out of its ring.
    #[inline(never)]
    fn backtrack(&mut self, mut position: usize, slots: &mut [usize]) -> Option<()> {
        // A choice is its offset, the range of its other moves in `lists`, and the slots.
        let (mut scratch, stride, lists) = ([0; SMALL], 3 + slots.len(), self.captures.lists);
        let (own, ring) = scratch.split_at_mut_checked(slots.len())?;
        let (room, mut budget) =
            (ring.len() / stride, H::thresholds().backtracking * (16 + self.bytes.len()));
        let (mut top, mut kept) = (room.checked_sub(1)?, 0usize);
        own.copy_from_slice(slots);
        loop {
            let list = (self.row(position)[self.symbol().0] - Captures::SEVERAL) as usize;
            let (mut next, mut end) = (list + 1, list + 1 + lists[list] as usize);
            if next == end {
                kept = kept.checked_sub(1)?;
                let choice = &ring[top * stride..][..stride];
                (self.at, next, end) = (choice[0], choice[1], choice[2]);
                own.copy_from_slice(&choice[3..]);
                top = top.checked_sub(1).unwrap_or(room - 1);
            }
            if next + 1 < end {
                (top, kept) = (if top + 1 == room { 0 } else { top + 1 }, room.min(kept + 1));
                let choice = &mut ring[top * stride..][..stride];
                choice[..3].copy_from_slice(&[self.at, next + 1, end]);
                choice[3..].copy_from_slice(own);
            }
            let from = self.at;
            self.set(lists[next], own);
            self.at += self.symbol().1;
            let Some(stop) = self.follow::<false>(lists[next] as u16 as usize, own) else {
                slots.copy_from_slice(own);
                return Some(());
            };
            H::count_steps(self.at - from);
            (position, budget) = (stop, budget.checked_sub(self.at - from)?);
        }
    }

    /// Runs the threads that come of the one at `position` to the end of the match.
    #[inline(never)]
    fn branch<const WORDS: usize>(&mut self, position: usize, slots: &mut [usize]) {
        let (mut scratch, stride) = ([0; WORDS], 1 + slots.len());
        let positions = self.captures.cells.len() / self.width;
        // For each position, the offset after the latest symbol that led there.
        let (entered, rest) = scratch.split_at_mut(positions);
        let (mut threads, mut next) = rest.split_at_mut(positions * stride);
        threads[0] = position;
        threads[1..stride].copy_from_slice(slots);
        let mut used = stride;
        while used > 0 {
            let (column, len) = self.symbol();
            H::count_steps(used / stride);
            if len > 0
                && threads[..used]
                    .chunks_exact(stride)
                    .all(|thread| self.row(thread[0])[column] == thread[0] as u32)
            {
                self.at += len;
                continue;
            }
            let mut filled = 0;
            for thread in threads[..used].chunks_exact(stride) {
                let cell = &self.row(thread[0])[column];
                let several = cell.checked_sub(Captures::SEVERAL);
                for &cell in several.map_or(core::slice::from_ref(cell), |at| self.captures.list(at)) {
                    let target = cell as u16 as usize;
                    if len == 0 {
                        slots.copy_from_slice(&thread[1..]);
                        return self.set(cell, slots);
                    } else if core::mem::replace(&mut entered[target], self.at + len) != self.at + len {
                        let copy = &mut next[filled..filled + stride];
                        copy.copy_from_slice(thread);
                        copy[0] = target;
                        self.set(cell, &mut copy[1..]);
                        filled += stride;
                    }
                }
            }
            core::mem::swap(&mut threads, &mut next);
            (used, self.at) = (filled, self.at + len);
            if used == stride {
                match self.follow::<false>(threads[0], &mut threads[1..stride]) {
                    Some(position) => threads[0] = position,
                    None => return slots.copy_from_slice(&threads[1..stride]),
                }
            }
        }
    }

    #[inline(always)]
    fn row(&self, position: usize) -> &'a [u32] {
        &self.captures.cells[position * self.width..][..self.width]
    }

    /// The column of the next symbol and its length, which is 0 at the end of the match.
    #[inline(always)]
    fn symbol(&self) -> (usize, usize) {
        let Some(&byte) = self.bytes.get(self.at) else { return (self.end_column, 0) };
        match self.captures.byte_columns[byte as usize] as usize {
            column if column < self.captures.first_end as usize => (column, 1),
            _ => self.wide_symbol(byte),
        }
    }

    /// A character outside ASCII. The rule has matched it, so it is whole.
    fn wide_symbol(&self, first: u8) -> (usize, usize) {
        let len = first.leading_ones() as usize;
        let rest = &self.bytes[self.at + 1..self.at + len];
        let c = rest.iter().fold((first & (0x7F >> len)) as u32, |c, &byte| c << 6 | (byte & 0x3F) as u32);
        let runs = self.captures.char_columns.as_chunks::<2>().0;
        (runs[runs.partition_point(|run| run[0] <= c) - 1][1] as usize, len)
    }

    #[inline(always)]
    fn set(&self, cell: u32, slots: &mut [usize]) {
        if cell >> 16 != 0 {
            for &slot in self.captures.list(cell >> 16) {
                if let Some(slot) = slots.get_mut((slot as usize).wrapping_sub(self.first_slot)) {
                    *slot = self.at;
                }
            }
        }
    }
}
