//! The tokens of a block, listed a stretch at a time, and whether the next block is worth its cost.
//!
//! A trace is the walk of the tables from a true start of a token. After a fall-back, a `pop` or
//! an action, it may differ from the scanner's walk. It agrees again from the first token whose first
//! state is the state in the trace, since the same state has the same future.

use super::super::super::host::Host;
use super::super::super::machine::Match;
use super::super::super::prelude::*;
use super::super::super::storage::heap::Heap;
use super::super::super::table::Band;
use super::super::tables::{LaneTables, Verified};
use super::block::Block;
use super::found::{Found, STRETCH, Stretch};
use super::walk::{BLOCK, Moves, SHORT_BLOCK, Walk};
use super::wide::Level;

/// How often the scanner may fail to rejoin a trace before the block is given up.
const MOST_FAILURES: u8 = 8;
/// What it costs to leave a trace and to rejoin it, in bytes of a walk.
const CLOSING_COST: usize = 128;
/// About how many bytes of source code there are for each token, before a squeeze and after it.
const USUAL_TOKEN: usize = 5;
const SQUEEZED_TOKEN: usize = 4;
/// The bytes of input that its spaces are counted in.
const SAMPLE: usize = 1024;
/// The pause after a block that did not pay is doubled at most so often.
const MOST_DOUBLINGS: u8 = 6;

pub(super) struct List<H: Heap> {
    block: Block<H>,
    found: Found,
    level: Level,
    keeps_skips: bool,
    /// The offsets in the block between which `found` has every token.
    covered: Range<usize>,
    /// An index in the trace. No boundary lies between the end of `covered` and it.
    searched: usize,
    /// Whether the block has more to give.
    is_live: bool,
    /// The index in `found` at which the scanner last left it.
    left_at: usize,
    /// The tokens that have been listed from the block.
    tokens: usize,
    /// How often the scanner has left the block for a slower path.
    closings: usize,
    /// How often it has failed to rejoin the block.
    failures: u8,
    /// The blocks in a row that did not pay.
    losses: u8,
}

impl<H: Heap> List<H> {
    /// Not inlined, since the list may pass through the stack.
    #[inline(never)]
    pub(super) fn boxed(level: Level, keeps_skips: bool) -> H::Box<Self> {
        From::from(List {
            block: Block::new(),
            found: Found::EMPTY,
            level,
            keeps_skips,
            covered: 0..0,
            searched: 0,
            is_live: false,
            left_at: 0,
            tokens: 0,
            closings: 0,
            failures: 0,
            losses: 0,
        })
    }

    /// The listed token at `index`.
    #[inline(always)]
    pub(super) fn get(&self, index: usize, tables: &LaneTables<'_>) -> Option<Match> {
        let found = self.found.get(index, tables)?;
        Some(Match {
            code: found.code,
            start: self.block.base + found.start,
            end: self.block.base + found.end,
        })
    }

    /// Where in the input the last listed token ends, be it skipped or not.
    #[inline(always)]
    pub(super) fn reach(&self) -> usize {
        self.block.base + self.covered.end
    }

    /// Whether the block has more to give, and has the byte `at`.
    #[inline(always)]
    pub(super) fn holds(&self, at: usize) -> bool {
        self.is_live && at.wrapping_sub(self.block.base) < self.block.len
    }

    /// For a scanner that has taken every listed token and stands `at`: lists more if there are, and
    /// returns the new index of the next. Returns `None` at the end of the block.
    #[inline]
    pub(super) fn go_on<M: Host>(&mut self, tables: &LaneTables<'_>, at: usize) -> Option<usize> {
        let mut index = self.found.len;
        if self.searched < self.block.trace.len() {
            self.extract::<M>(tables, self.covered.end);
            index = 0;
        }
        self.is_live &= self.reach() > at;
        self.is_live.then_some(index)
    }

    /// Notes that the scanner leaves the list before the token `next`, since the trace could not tell the one before.
    #[inline]
    pub(super) fn note_closing(&mut self, next: usize) {
        (self.left_at, self.closings) = (next, self.closings + 1);
        if let Some(&end) = self.found.ends.get(next.wrapping_sub(1)) {
            self.is_live &= !self.block.has_missed_often(self.block.base + end as usize);
        }
    }

    /// The index of the token from `at`, whose first byte is `byte` and whose start state is `first`, if the trace
    /// agrees.
    #[inline]
    pub(super) fn rejoin<M: Host>(
        &mut self,
        tables: &Verified<'_>,
        at: usize,
        first: u16,
        byte: u8,
    ) -> Option<usize> {
        let Some(index) = self.block.index_in_state(at, Moves::of(tables).next(first.into(), byte)) else {
            self.failures += 1;
            self.is_live = self.failures < MOST_FAILURES;
            return None;
        };
        let offset = at - self.block.base;
        if self.covered.contains(&offset) {
            return Some(self.found.first_from(offset, self.left_at));
        }
        if offset != self.covered.end || self.searched <= index {
            self.searched = index + 1;
        }
        self.extract::<M>(tables, offset);
        self.is_live = self.reach() > at;
        self.is_live.then_some(0)
    }

    /// How many times longer than usual to wait for the next block: 0 if the latest paid. `sample` is
    /// the input that comes next. It answers once for each block.
    #[inline]
    pub(super) fn pause(&mut self, level: Level, sample: &[u8]) -> usize {
        if self.searched == 0 {
            return 0;
        }
        // One token at a time, names that are not ASCII take a step for each byte too.
        let is_ascii = || sample.iter().take(128).filter(|byte| !byte.is_ascii()).count() < 16;
        let cost = core::mem::take(&mut self.searched) + CLOSING_COST * self.closings;
        let is_lost = self.failures >= MOST_FAILURES || (!level.walk_pays(cost, self.tokens) && is_ascii());
        self.is_live = false;
        self.losses = if is_lost { self.losses.min(MOST_DOUBLINGS) + 1 } else { 0 };
        if is_lost { 2 << self.losses } else { 0 }
    }

    /// Traces a block from the start of `rest`, which stands `at`, and the state `first`. Returns whether
    /// it holds a whole token.
    #[inline(never)]
    pub(super) fn start<M: Host>(
        &mut self,
        tables: &Verified<'_>,
        home_mode: u8,
        rest: &[u8],
        at: usize,
        first: u16,
    ) -> bool {
        let follows = self.block.len > 0 && at.wrapping_sub(self.block.base) < self.block.len + 256;
        let would_lose_skips = self.keeps_skips && tables.squeeze_drops_skips;
        let may_squeeze = !would_lose_skips && self.expects_squeeze_to_pay::<M>(tables, rest);
        let walk = Walk { moves: Moves::of(tables), level: self.level, home_mode, ahead: rest };
        self.block.fill::<M>(walk, may_squeeze, at, first.into(), if follows { BLOCK } else { SHORT_BLOCK });
        (self.searched, self.tokens, self.closings, self.failures) = (1, 0, 0, 0);
        self.extract::<M>(tables, 0);
        self.is_live = self.covered.end > 0;
        self.is_live
    }

    /// For a sieve, it judges by how far apart the tokens of the latest block were. A first block is taken to
    /// be like code. Otherwise it judges by the spaces at the start of `rest`.
    #[inline]
    fn expects_squeeze_to_pay<M: Host>(&self, tables: &LaneTables<'_>, rest: &[u8]) -> bool {
        let (can_squeeze, walked, len) = if self.level.has_sieve() {
            let (tokens, len) =
                if self.tokens == 0 { (1, USUAL_TOKEN) } else { (self.tokens, self.covered.end) };
            (!tables.sieve.is_empty(), SQUEEZED_TOKEN * tokens, len)
        } else {
            let sample = &rest[..rest.len().min(SAMPLE)];
            let spare = sample.as_chunks().0.iter().filter(|&group| group == b"    ").count();
            (tables.has_spare_spaces, sample.len() - 4 * spare, sample.len())
        };
        let share = M::thresholds().squeezed_share.unwrap_or(self.level.squeezed_share());
        can_squeeze && 100 * walked.min(len) <= share * len
    }

    /// Lists the tokens of the next stretch that has a boundary. The first starts at `offset`.
    #[inline(never)]
    fn extract<M: Host>(&mut self, tables: &LaneTables<'_>, offset: usize) {
        let skipping = if self.keeps_skips { Band { start: 0, len: 0 } } else { tables.skipping };
        let (trace, places) = (&self.block.trace[..], &self.block.places[..]);
        (self.covered, self.found.len, self.left_at) = (offset..offset, 0, 0);
        while self.covered.end == offset && self.searched < trace.len() {
            let range = self.searched..trace.len().min(self.searched + STRETCH);
            M::count_steps(range.len());
            self.searched = range.end;
            let stretch = Stretch { trace, places, range, start: offset, first: tables.first, skipping };
            self.covered.end = self.level.extract(&stretch, &mut self.found);
        }
        if tables.late.len > 0 {
            self.covered.end = self.found.mend_late(tables, self.keeps_skips, self.covered.end);
        }
        self.tokens += self.found.len;
        self.found.seal();
    }
}
