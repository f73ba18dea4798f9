//! When to trace a block, and handing out its tokens.
//!
//! A trace is the walk of the tables from a true start of a token. After a fall-back, a `pop` or
//! an action, it may differ from the scanner's walk. It agrees again from the first token whose first
//! state is the state in the trace, since the same state has the same future. Until then the
//! general engine works, and if that lasts, a new block is traced.

use super::extract::{CHUNK, Found};
use super::kernels;
use super::trace::{BLOCK, SHORT_BLOCK};
use crate::scan::host::count_steps;
use crate::scan::rules::Code;
use crate::scan::simd::Simd;
use crate::scan::tables::{Band, Tables};
use crate::scan::text::Text;

/// The bytes that the general engine reads before a new block is worth its cost.
const LEAST_DELAY: usize = 64;

/// Bits of `Lanes::next`. With them, the check of its bounds is the only one that a token needs.
const CLOSED: usize = 1 << 20;
const PAUSED: usize = 1 << 21;

pub(in crate::scan) struct Request<'t> {
    pub(in crate::scan) tables: &'t Tables,
    pub(in crate::scan) simd: Simd,
    pub(in crate::scan) home_mode: u8,
    pub(in crate::scan) keeps_skips: bool,
}

pub(in crate::scan) struct Lanes {
    /// The index in `found` of the scanner's next token, if neither `CLOSED` nor `PAUSED` is added.
    next: usize,
    found: Option<Box<Found>>,
    /// Where the block starts in the input. Other offsets count from here.
    base: usize,
    /// The state after each byte of the block.
    trace: Vec<u16>,
    /// `found` holds the tokens from one boundary to another, and none lies from the second to
    /// `searched`.
    covered: (usize, usize),
    searched: usize,
    /// Where in the input the trace was found not to be the scanner's walk.
    lost_at: Option<usize>,
    /// It doubles while blocks are dropped early, so that they never cost much more than they save.
    delay: usize,
    block_len: usize,
}

/// A clone starts with no block, so it is cheap.
impl Clone for Lanes {
    fn clone(&self) -> Self {
        Lanes::new()
    }
}

impl Lanes {
    #[inline]
    pub(in crate::scan) fn new() -> Self {
        Lanes {
            next: CLOSED,
            found: None,
            base: 0,
            trace: Vec::new(),
            covered: (0, 0),
            searched: 0,
            lost_at: None,
            delay: LEAST_DELAY,
            block_len: BLOCK,
        }
    }

    /// The code, the start and the end of the next token, if it is at hand.
    #[inline(always)]
    pub(in crate::scan) fn peek(&self, tables: &Tables) -> Option<(Code, usize, usize)> {
        let (code, start, end) = self.found.as_ref()?.get(self.next, tables)?;
        Some((code, self.base + start, self.base + end))
    }

    #[inline(always)]
    pub(in crate::scan) fn pass(&mut self, count: usize) {
        self.next += count;
    }

    /// The offset that the tokens at hand count from, and their starts, ends and last states.
    #[inline]
    #[cfg_attr(not(test), allow(dead_code))]
    pub(in crate::scan) fn at_hand(&self) -> Option<(usize, [&[u16]; 3])> {
        let found = self.found.as_ref().filter(|found| self.next < found.len)?;
        Some((self.base, [&found.starts, &found.ends, &found.states].map(|list| &list[self.next..found.len])))
    }

    /// Notes that the scanner may have left the trace.
    #[inline(always)]
    pub(in crate::scan) fn close(&mut self) {
        self.next |= CLOSED;
    }

    /// Holds the tokens back while the host has others to give first.
    #[inline(always)]
    #[cfg_attr(not(test), allow(dead_code))]
    pub(in crate::scan) fn pause(&mut self, is_paused: bool) {
        self.next = self.next & !PAUSED | if is_paused { PAUSED } else { 0 };
    }

    #[inline(always)]
    pub(in crate::scan) fn is_worth_asking(&self, text: &Text<'_>, at: usize) -> bool {
        text.end() - at >= SHORT_BLOCK || at.wrapping_sub(self.base) < self.trace.len()
    }

    /// The code, start and end of the first token from `at` on, where the scanner is in the state
    /// `first`. It may be `SKIP` for a run of skipped tokens.
    #[inline(always)]
    pub(in crate::scan) fn token(
        &mut self,
        request: &Request<'_>,
        text: &Text<'_>,
        at: usize,
        first: u32,
    ) -> Option<(Code, usize, usize)> {
        if self.peek(request.tables).is_none() && !self.reopen(request, text, at, first) {
            return None;
        }
        let Some(token) = self.peek(request.tables) else {
            return Some((Code::SKIP, at, self.base + self.covered.1));
        };
        self.pass(1);
        Some(token)
    }

    /// Returns whether the trace now holds a whole token, skipped or not, from `at`.
    fn reopen(&mut self, request: &Request<'_>, text: &Text<'_>, at: usize, first: u32) -> bool {
        let rest = text.rest(at);
        let offset = at.wrapping_sub(self.base);
        match self.trace.get(offset) {
            Some(&state) if u32::from(state) == request.tables.moves().next(first, rest[0]) => {
                self.lost_at = None;
                if self.seek(request, offset) {
                    return true;
                } else if offset == 0 {
                    // The token is longer than the block.
                    return false;
                }
                self.delay = LEAST_DELAY;
                self.block_len = BLOCK.min(2 * self.block_len);
            }
            _ => {
                let lost_at = self.lost_at.map_or(at, |lost_at| lost_at.min(at));
                self.lost_at = Some(lost_at);
                if at - lost_at < self.delay {
                    return false;
                } else if offset < self.trace.len() {
                    let has_paid = lost_at.saturating_sub(self.base) >= SHORT_BLOCK / 2;
                    self.delay = if has_paid { LEAST_DELAY } else { SHORT_BLOCK.min(2 * self.delay) };
                    self.block_len = SHORT_BLOCK;
                }
            }
        }
        rest.len() >= SHORT_BLOCK
            && self.start_block(request, &rest[..rest.len().min(self.block_len)], at, first)
    }

    #[inline(never)]
    fn start_block(&mut self, request: &Request<'_>, bytes: &[u8], at: usize, first: u32) -> bool {
        self.trace.resize(bytes.len(), 0);
        kernels::trace(request, bytes, first, &mut self.trace);
        (self.base, self.covered, self.searched, self.lost_at) = (at, (0, 0), 0, None);
        self.seek(request, 0)
    }

    /// Opens the tokens from the boundary at `offset`. Returns false if no boundary follows it.
    fn seek(&mut self, request: &Request<'_>, offset: usize) -> bool {
        let found = self.found.get_or_insert_with(Found::boxed);
        if !(self.covered.0..self.covered.1).contains(&offset) {
            if offset != self.covered.1 || self.searched <= offset {
                self.searched = offset + 1;
            }
            let skipping =
                if request.keeps_skips { Band { start: 0, len: 0 } } else { request.tables.skipping };
            (self.covered, self.next, found.len) = ((offset, offset), 0, 0);
            while self.covered.1 == offset && self.searched < self.trace.len() {
                let stretch = self.searched..self.trace.len().min(self.searched + CHUNK);
                count_steps(stretch.len());
                self.searched = stretch.end;
                self.covered.1 = kernels::extract(request, &self.trace, stretch, offset, skipping, found);
            }
        }
        found.seal();
        self.next = found.first_from(offset, self.next % CLOSED);
        self.covered.1 > offset
    }
}
