//! The tokens of a block, listed a stretch at a time, and whether the next block is worth its cost.
//!
//! A trace is the walk of the tables from a true start of a token. After a fall-back, a `pop` or
//! an action, it may differ from the scanner's walk. It agrees again from the first token whose first
//! state is the state in the trace, since the same state has the same future.

use super::super::host::{count_steps, is_hasty};
use super::super::prelude::*;
use super::super::storage::Box;
use super::super::table::format::{Band, Tables};
use super::super::table::rules::Code;
use super::super::table::verified::Verified;
use super::super::vector::found::{Found, ROOM, STRETCH, Stretch};
use super::super::vector::simd::Simd;
use super::super::vector::wide::Level;
use super::block::Block;
use super::walk::{BLOCK, SHORT_BLOCK, Walk};

/// How often the scanner may fail to rejoin a trace before the block is given up.
const MOST_FAILURES: u8 = 8;
/// With more bytes walked for each token, a window is faster.
const MOST_BYTES_A_TOKEN: usize = 24;
/// About how many bytes of source code there are for each token, before a squeeze and after it.
const USUAL_TOKEN: usize = 5;
const SQUEEZED_TOKEN: usize = 4;
/// The bytes of input that its spaces are counted in.
const SAMPLE: usize = 1024;
/// The pause after a block that did not pay is doubled at most so often.
const MOST_DOUBLINGS: u8 = 6;

/// The lanes of a scanner. They take a null pointer until they are used.
#[derive(Default)]
pub(crate) struct Lanes(Option<Box<List>>);

struct List {
    block: Block,
    found: Found,
    level: Level,
    keeps_skips: bool,
    /// The two boundaries, as offsets in the block, between which `found` has every token.
    covered: (usize, usize),
    /// An index in the trace. No boundary lies between the end of `covered` and it.
    searched: usize,
    /// Whether the block has more to give.
    is_live: bool,
    /// The tokens that have been listed from the block, and the failures to rejoin it.
    tokens: usize,
    failures: u8,
    /// The blocks in a row that did not pay.
    losses: u8,
}

impl Lanes {
    /// Whether they are compiled in.
    pub(crate) const EXIST: bool = true;

    /// The code, the start and the end of the listed token at `index`.
    #[inline(always)]
    pub(crate) fn get(&self, index: usize, tables: &Tables) -> Option<(Code, usize, usize)> {
        if index >= ROOM {
            return rarely(None);
        }
        let Some(list) = &self.0 else { return rarely(None) };
        let (code, start, end) = list.found.get(index, tables)?;
        Some((code, list.block.base + start, list.block.base + end))
    }

    /// The offset that the tokens from `index` on count from, and their starts, ends and last states.
    #[inline]
    pub(crate) fn listed(&self, index: usize) -> Option<(usize, [&[u16]; 3])> {
        let List { block, found, .. } = &**self.0.as_ref()?;
        let rest = index..found.len;
        Some((block.base, [found.starts.get(rest.clone())?, &found.ends[rest.clone()], &found.states[rest]]))
    }

    /// Where in the input the last listed token ends, be it skipped or not.
    #[inline]
    pub(crate) fn reach(&self) -> usize {
        self.0.as_ref().map_or(0, |list| list.reach())
    }

    /// Whether a block with more to give has the byte `at`.
    #[inline(always)]
    pub(crate) fn holds(&self, at: usize) -> bool {
        self.0.as_ref().is_some_and(|list| list.is_live && at.wrapping_sub(list.block.base) < list.block.len)
    }

    /// For a scanner that has taken every listed token and stands `at`: lists more if there are, and
    /// returns the new index of the next. Returns `None` at the end of the block.
    #[inline]
    pub(crate) fn go_on(&mut self, tables: &Tables, at: usize) -> Option<usize> {
        let list = self.0.as_mut()?;
        let mut index = list.found.len;
        if list.searched < list.block.trace.len() {
            list.extract(tables, list.covered.1);
            index = 0;
        }
        list.is_live &= list.reach() > at;
        list.is_live.then_some(index)
    }

    /// The index of the token from `at`, whose first byte leads to `state`, if the trace agrees. It is
    /// likely near `hint`.
    #[inline]
    pub(crate) fn rejoin(&mut self, tables: &Tables, at: usize, state: u32, hint: usize) -> Option<usize> {
        let list = self.0.as_mut()?;
        let Some(index) = list.block.index_in_state(at, state) else {
            list.failures += 1;
            list.is_live = list.failures < MOST_FAILURES;
            return None;
        };
        let offset = at - list.block.base;
        if list.covered.0 <= offset && offset < list.covered.1 {
            return Some(list.found.first_from(offset, hint));
        }
        if offset != list.covered.1 || list.searched <= index {
            list.searched = index + 1;
        }
        list.extract(tables, offset);
        list.is_live = list.reach() > at;
        list.is_live.then_some(0)
    }

    /// Takes note of a token that the trace left open, and that ends `at`.
    #[inline]
    pub(crate) fn note_open_token(&mut self, at: usize) {
        if let Some(list) = self.0.as_mut() {
            list.is_live &= !list.block.has_missed_often(at);
        }
    }

    /// How many times longer than usual to wait for the next block: 0 if the latest paid. `sample` is
    /// the input that comes next. It answers once for each block.
    #[inline]
    pub(crate) fn pause(&mut self, sample: &[u8]) -> u16 {
        let Some(list) = self.0.as_mut().filter(|list| list.searched > 0) else {
            return 0;
        };
        // A window gains nothing on names that are not ASCII.
        let is_ascii = || sample.iter().take(128).filter(|byte| !byte.is_ascii()).count() < 16;
        let is_sparse = core::mem::take(&mut list.searched) > MOST_BYTES_A_TOKEN * list.tokens && is_ascii();
        list.is_live = false;
        list.losses =
            if is_sparse || list.failures >= MOST_FAILURES { list.losses.min(MOST_DOUBLINGS) + 1 } else { 0 };
        if list.losses == 0 { 0 } else { 2 << list.losses }
    }

    /// Traces a block from the start of `rest`, which stands `at`, and the state `first`. Returns whether
    /// it holds a whole token.
    #[inline(never)]
    pub(crate) fn start(
        &mut self,
        tables: &Verified,
        (limit, home_mode, keeps_skips): (Simd, u8, bool),
        rest: &[u8],
        at: usize,
        first: u32,
    ) -> bool {
        let Some(level) = Level::detect(limit) else { return false };
        let list = self.0.get_or_insert_with(|| List::new(level, keeps_skips));
        let follows = list.block.len > 0 && at.wrapping_sub(list.block.base) < list.block.len + 256;
        let would_lose_skips = keeps_skips && tables.sieve_drops_skips;
        let may_squeeze = !would_lose_skips && list.expects_squeeze_to_pay(level, tables, rest);
        let walk = Walk { tables, level, home_mode, has_gaps: false, ahead: rest };
        list.block.fill(walk, may_squeeze, at, first, if follows { BLOCK } else { SHORT_BLOCK });
        (list.searched, list.tokens, list.failures) = (1, 0, 0);
        list.extract(tables, 0);
        list.is_live = list.covered.1 > 0;
        list.is_live
    }
}

impl List {
    /// Not inlined, since the list may pass through the stack.
    #[inline(never)]
    fn new(level: Level, keeps_skips: bool) -> Box<List> {
        Box::new(List {
            block: Block::default(),
            found: Found::EMPTY,
            level,
            keeps_skips,
            covered: (0, 0),
            searched: 0,
            is_live: false,
            tokens: 0,
            failures: 0,
            losses: 0,
        })
    }

    #[inline(always)]
    fn reach(&self) -> usize {
        self.block.base + self.covered.1
    }

    /// For a sieve, it judges by how far apart the tokens of the latest block were. A first block is taken to
    /// be like code. Otherwise it judges by the spaces at the start of `rest`.
    #[inline]
    fn expects_squeeze_to_pay(&self, level: Level, tables: &Tables, rest: &[u8]) -> bool {
        let (can_squeeze, walked, len) = if level.has_sieve() {
            let (tokens, len) =
                if self.tokens == 0 { (1, USUAL_TOKEN) } else { (self.tokens, self.covered.1) };
            (!tables.sieve.is_empty(), SQUEEZED_TOKEN * tokens, len)
        } else {
            let sample = &rest[..rest.len().min(SAMPLE)];
            let spare = sample.as_chunks().0.iter().filter(|&group| group == b"    ").count();
            (tables.has_spare_spaces, sample.len() - 4 * spare, sample.len())
        };
        can_squeeze && (is_hasty() || level.squeeze_pays(walked, len))
    }

    /// Lists the tokens of the next stretch that has a boundary. The first starts at `offset`.
    #[inline(never)]
    fn extract(&mut self, tables: &Tables, offset: usize) {
        let skipping = if self.keeps_skips { Band { start: 0, len: 0 } } else { tables.skipping };
        let (trace, places) = (&self.block.trace[..], &self.block.places[..]);
        (self.covered, self.found.len) = ((offset, offset), 0);
        while self.covered.1 == offset && self.searched < trace.len() {
            let range = self.searched..trace.len().min(self.searched + STRETCH);
            count_steps(range.len());
            self.searched = range.end;
            let stretch = Stretch { tables, trace, places, range, start: offset, skipping };
            self.covered.1 = self.level.extract(&stretch, &mut self.found);
        }
        self.tokens += self.found.len;
        self.found.seal();
    }
}
