//! When to trace a block, and handing out its tokens.
//!
//! A trace is the walk of the tables from a true start of a token. After a fall-back, a `pop` or
//! an action, it may differ from the scanner's walk. It agrees again from the first token whose first
//! state is the state in the trace, since the same state has the same future. Until then the
//! general engine works, and if that lasts, a new block is traced.

use super::block::Block;
use super::extract::{CHUNK, Found};
use super::kernels;
use super::walk::BLOCK;
use crate::scan::hint::rarely;
use crate::scan::host::count_steps;
use crate::scan::rules::Code;
use crate::scan::simd::Simd;
use crate::scan::tables::{Band, Tables};
use crate::scan::text::Text;

/// The least input that lanes are worth their cost on.
const LEAST_INPUT: usize = 256;
/// The block that is traced after one was dropped early.
const SHORT_BLOCK: usize = BLOCK / 8;
/// The bytes of a block that must be used for it to have paid.
const PAYS_FROM: usize = SHORT_BLOCK / 2;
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

/// It is small until it is used, so that a lexer for a short text is quick to make.
pub(in crate::scan) struct Lanes {
    /// The index in `found` of the scanner's next token, if neither `CLOSED` nor `PAUSED` is added.
    next: usize,
    window: Option<Box<Window>>,
    /// Where in the input the trace was found not to be the scanner's walk.
    lost_at: Option<usize>,
}

struct Window {
    block: Block,
    found: Found,
    /// The two boundaries, as offsets in the block, between which `found` has every token.
    covered: (usize, usize),
    /// An index in the trace. No boundary lies between the end of `covered` and it.
    searched: usize,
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
        Lanes { next: CLOSED, window: None, lost_at: None }
    }

    /// The code, the start and the end of the next token, if it is at hand.
    #[inline(always)]
    pub(in crate::scan) fn peek(&self, tables: &Tables) -> Option<(Code, usize, usize)> {
        let Some(window) = &self.window else { return rarely(None) };
        let (code, start, end) = window.found.get(self.next, tables)?;
        Some((code, window.block.base + start, window.block.base + end))
    }

    #[inline(always)]
    pub(in crate::scan) fn pass(&mut self, count: usize) {
        self.next += count;
    }

    /// The offset that the tokens at hand count from, and their starts, ends and last states.
    #[inline]
    #[cfg_attr(not(test), allow(dead_code))]
    pub(in crate::scan) fn at_hand(&self) -> Option<(usize, [&[u16]; 3])> {
        let Window { block, found, .. } = &**self.window.as_ref()?;
        let rest = self.next..found.len;
        Some((block.base, [found.starts.get(rest.clone())?, &found.ends[rest.clone()], &found.states[rest]]))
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
        text.end() - at >= LEAST_INPUT || matches!(&self.window, Some(window) if window.block.holds(at))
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
        if self.peek(request.tables).is_none()
            && !self.go_on(request, at)
            && !self.reopen(request, text.rest(at), at, first)
        {
            return None;
        }
        let token = self.peek(request.tables);
        let window = self.window.as_mut()?;
        let Some((code, _, end)) = token else {
            return Some((Code::SKIP, at, window.reach()));
        };
        self.next += 1;
        if code == Code::DEPENDS && window.block.drop_if_missed_often(end) {
            window.block_len = SHORT_BLOCK;
        }
        token
    }

    /// Where the scanner has kept to the trace, returns whether more of it follows `at`.
    #[inline]
    fn go_on(&mut self, request: &Request<'_>, at: usize) -> bool {
        let (Some(window), true) = (&mut self.window, self.next < CLOSED) else { return false };
        if window.searched < window.block.trace.len() {
            window.extract(request, window.covered.1);
            self.next = 0;
        }
        window.reach() > at
    }

    /// Returns whether the trace now holds a whole token, skipped or not, from `at`.
    #[inline]
    fn reopen(&mut self, request: &Request<'_>, rest: &[u8], at: usize, first: u32) -> bool {
        let state = request.tables.moves().next(first, rest[0]);
        let index = self.window.as_ref().and_then(|window| window.block.index_in_state(at, state));
        if let (Some(window), Some(index)) = (&mut self.window, index) {
            self.lost_at = None;
            self.next = window.seek(request, at - window.block.base, index, self.next % CLOSED);
            let is_open = window.reach() > at;
            // A token that takes up most of a block is one for the general engine.
            if is_open || at < window.block.base + PAYS_FROM {
                return is_open;
            }
            (window.delay, window.block_len) = (LEAST_DELAY, BLOCK.min(2 * window.block_len));
        } else {
            let lost_at = at.min(self.lost_at.unwrap_or(at));
            self.lost_at = Some(lost_at);
            match &mut self.window {
                None if at - lost_at < LEAST_DELAY => return false,
                Some(window) if at - lost_at < window.delay => return false,
                Some(window) if window.block.holds(at) => {
                    let has_paid = lost_at >= window.block.base + PAYS_FROM;
                    window.delay = if has_paid { LEAST_DELAY } else { SHORT_BLOCK.min(2 * window.delay) };
                    window.block_len = SHORT_BLOCK;
                }
                _ => {}
            }
        }
        rest.len() >= LEAST_INPUT && self.start_block(request, rest, at, first)
    }

    #[inline(never)]
    fn start_block(&mut self, request: &Request<'_>, rest: &[u8], at: usize, first: u32) -> bool {
        let window = self.window.get_or_insert_with(Window::boxed);
        window.block.fill(request, rest, at, first, window.block_len);
        (window.searched, self.next, self.lost_at) = (1, 0, None);
        window.extract(request, 0);
        window.covered.1 > 0
    }
}

impl Window {
    fn boxed() -> Box<Window> {
        // With the room made first, the lists are not built on the stack and copied.
        Box::write(
            Box::new_uninit(),
            Window {
                block: Block::new(),
                found: Found::EMPTY,
                covered: (0, 0),
                searched: 0,
                delay: LEAST_DELAY,
                block_len: BLOCK,
            },
        )
    }

    /// Where in the input the last token that has been listed ends.
    #[inline(always)]
    fn reach(&self) -> usize {
        self.block.base + self.covered.1
    }

    /// Gives the place in `found` of the first token from the boundary at `offset` on, which is at
    /// `index` in the trace. It is likely near `hint`.
    #[inline]
    fn seek(&mut self, request: &Request<'_>, offset: usize, index: usize, hint: usize) -> usize {
        if self.covered.0 <= offset && offset < self.covered.1 {
            return self.found.first_from(offset, hint);
        }
        if offset != self.covered.1 || self.searched <= index {
            self.searched = index + 1;
        }
        self.extract(request, offset);
        0
    }

    /// Lists the tokens of the next chunk that has a boundary. The first starts at `offset`.
    #[inline(never)]
    fn extract(&mut self, request: &Request<'_>, offset: usize) {
        let skipping = if request.keeps_skips { Band { start: 0, len: 0 } } else { request.tables.skipping };
        (self.covered, self.found.len) = ((offset, offset), 0);
        while self.covered.1 == offset && self.searched < self.block.trace.len() {
            let stretch = self.searched..self.block.trace.len().min(self.searched + CHUNK);
            count_steps(stretch.len());
            self.searched = stretch.end;
            self.covered.1 =
                kernels::extract(request, &self.block, stretch, offset, skipping, &mut self.found);
        }
        self.found.seal();
    }
}
