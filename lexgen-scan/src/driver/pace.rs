//! When the lanes run.
//!
//! Lanes work ahead, and a host that moves the cursor or changes the mode may throw that work away.
//! So they are *earned* by text that was taken undisturbed.

use super::super::host::is_hasty;
use super::super::lanes::list::Lanes;
use super::super::prelude::*;
use super::super::table::machine::Machine;
use super::super::table::rules::Code;
use super::super::text::BYTE_ORDER_MARK;
use super::scanner::{Purpose, Scanner};

/// The undisturbed windows that earn a block: about a kilobyte of text.
pub(super) const EARNING: u16 = 16;
/// The least input that a block is worth its cost on, and that the first is, which must allocate.
const LEAST_INPUT: usize = 512;
const LEAST_FIRST_INPUT: usize = 2048;

/// Flags of `Scanner::next`. With them, the check of its bounds is the only one that a token needs. Each has
/// two bits far apart, or the compiler would store one byte, and the next load would stall.
/// The scanner may have left the trace:
pub(super) const CLOSED: u32 = 0x1000_1000;
/// The host has items of its own to give first:
pub(super) const PAUSED: u32 = 0x2000_2000;
/// The bits of the index.
const INDEX: u32 = 0xFFF;
/// A clone may have a token in `next`: its code in place of the index, and at these bits its distance from the
/// cursor and its length.
const HANDED_DISTANCE: u32 = 14;
const HANDED_LEN: u32 = 21;
const HANDED_MOST: usize = 0x7F;

impl<M: Machine> Scanner<M> {
    /// The next match, if the lanes are open and have it at hand.
    #[inline(always)]
    pub fn next_listed(&self) -> Option<(Code, usize, usize)> {
        if Lanes::EXIST { self.lanes.get(self.next as usize, self.machine.fast_tables()?) } else { None }
    }

    /// The next token, if the lanes have it at hand and it needs no more from the driver.
    #[inline(always)]
    pub fn take_from_lanes(&mut self) -> Option<(Code, usize, usize)> {
        let token = self.next_listed()?;
        if token.0.0 < self.machine.rules().first_reading_ahead {
            self.next += 1;
            return Some(token);
        }
        let is_taken = rarely(self.is_ready(token.0) || token.0 == Code::SKIP);
        self.next += is_taken as u32;
        is_taken.then_some(token)
    }

    /// The offset that the tokens at hand count from, and their starts, ends and last states.
    #[inline]
    pub fn at_hand(&self) -> Option<(usize, [&[u16]; 3])> {
        self.lanes.listed(self.next as usize)
    }

    /// Passes `count` of the tokens at hand, the last of which has the span `start..end`.
    #[inline]
    pub fn pass_at_hand(&mut self, count: usize, start: usize, end: usize) {
        self.next += count as u32;
        self.settle(start, end);
    }

    /// Holds the lanes' tokens back, or lets them go. A host asks `is_paused` before `take_otherwise`.
    #[inline(always)]
    pub fn set_paused(&mut self, is_paused: bool) {
        self.next = self.next & !PAUSED | if is_paused { PAUSED } else { 0 };
    }

    /// What `set_paused` was last given.
    #[inline(always)]
    pub fn is_paused(&self) -> bool {
        self.next & PAUSED != 0
    }

    #[inline(always)]
    pub(super) fn is_open(&self) -> bool {
        Lanes::EXIST && self.next & CLOSED == 0
    }

    /// Notes that the next listed token, or the handed one, may not be the scanner's next.
    #[inline(always)]
    pub(super) fn close(&mut self) {
        self.next = self.next & (PAUSED | INDEX) | CLOSED;
    }

    /// Closes the lanes for a cause that the tables could not foresee.
    #[inline(always)]
    pub(super) fn disturb(&mut self) {
        if Lanes::EXIST {
            self.close();
            self.wait = self.wait.max(EARNING);
        }
    }

    /// Makes the lanes wait for many more windows than usual.
    pub(crate) fn put_off_lanes(&mut self) {
        self.wait = Self::long_wait();
    }

    #[inline(always)]
    pub(super) fn long_wait() -> u16 {
        if is_hasty() { EARNING } else { 16 * EARNING }
    }

    /// Counts a window, and returns whether the lanes may open in its place.
    #[inline(always)]
    pub(super) fn lanes_are_due(&mut self) -> bool {
        if !Lanes::EXIST || self.machine.lane_tables().is_none() {
            return false;
        }
        let wait = self.wait;
        self.wait = wait.saturating_sub(1);
        wait == 0 || (is_hasty() && wait <= EARNING) || self.lanes.holds(self.end)
    }

    /// `next` for a clone, which gets no lanes: to share them would take two atomic operations. It is handed
    /// just their next token, which is all that most clones take.
    #[inline(always)]
    pub(super) fn next_for_clone(&self) -> u32 {
        let listed = |tables| self.lanes.get((self.next & !PAUSED) as usize, tables);
        let Some((code, start, end)) = self.machine.fast_tables().and_then(listed) else { return CLOSED };
        let (distance, len) = (start.wrapping_sub(self.end), end - start);
        if code.0 >= self.machine.rules().first_reading_ahead.min(INDEX as u16)
            || distance | len > HANDED_MOST
        {
            return rarely(CLOSED);
        }
        CLOSED | code.0 as u32 | (distance as u32) << HANDED_DISTANCE | (len as u32) << HANDED_LEN
    }

    /// Takes the token that this clone was handed, if it still has it.
    #[inline(always)]
    pub(super) fn take_handed(&mut self) -> Option<Code> {
        let field = |shift: u32| (self.next >> shift) as usize & HANDED_MOST;
        if !Lanes::EXIST || field(HANDED_LEN) == 0 {
            return None;
        }
        let (code, start) = (Code((self.next & INDEX) as u16), self.end + field(HANDED_DISTANCE));
        self.settle(start, start + field(HANDED_LEN));
        self.close();
        Some(code)
    }

    /// Returns whether the lanes have opened.
    #[inline]
    pub(super) fn try_to_open(&mut self, bytes: &[u8]) -> bool {
        if self.end == 0 && bytes[0] == BYTE_ORDER_MARK[0] {
            return false;
        }
        if self.wait > 0 && !is_hasty() && !self.lanes.holds(self.end) {
            return false;
        }
        let Some(tables) = self.machine.lane_tables() else { return false };
        let (text, at) = (self.text(bytes), self.end);
        let (rest, first) = (text.rest(at), tables.start(self.status.mode as usize, self.behind(&text, at)));
        let index = if self.lanes.holds(at) {
            self.lanes.rejoin(tables, at, tables.next(first, rest[0]), (self.next & INDEX) as usize)
        } else {
            let pause = self.lanes.pause(rest);
            let least = if self.lanes.reach() == 0 { LEAST_FIRST_INPUT } else { LEAST_INPUT };
            let home_mode = self.frames().next().map_or(self.status.mode, |frame| frame.mode);
            let settings = (self.simd, home_mode, self.purpose == Purpose::Lossless);
            let is_worthwhile = pause == 0 && rest.len() >= if is_hasty() { 256 } else { least };
            let has_started = is_worthwhile && self.lanes.start(tables, settings, rest, at, first);
            self.wait = if has_started { 0 } else { EARNING * pause.max(1) };
            has_started.then_some(0)
        };
        if let Some(index) = index {
            self.next = self.next & PAUSED | index as u32;
        }
        index.is_some()
    }

    /// The code, start and end of the next match of open lanes. It may be `SKIP` for a run of skipped
    /// tokens. At the end of the block it closes them.
    #[inline(always)]
    pub(super) fn match_from_lanes(&mut self) -> Option<(Code, usize, usize)> {
        let mut index = (self.next & INDEX) as usize;
        let tables = self.machine.fast_tables()?;
        if self.lanes.get(index, tables).is_none() {
            match self.lanes.go_on(tables, self.end) {
                Some(next) => index = next,
                None => self.next |= CLOSED,
            }
        }
        if !self.is_open() {
            return None;
        }
        let token = self.lanes.get(index, tables);
        self.next = self.next & PAUSED | (index as u32 + token.is_some() as u32);
        if let Some((Code::DEPENDS, _, end)) = token {
            self.lanes.note_open_token(end);
        }
        Some(token.unwrap_or_else(|| (Code::SKIP, self.end, self.lanes.reach())))
    }
}
