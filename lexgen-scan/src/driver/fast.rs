//! The fast path: finding the next match where that needs nothing but the tables. Its first part is inlined into
//! the host.

use super::super::host::Vectors;
use super::super::machine::Match;
use super::super::prelude::*;
use super::super::step::piece::{match_by_walk, next_match};
use super::super::step::walk::{Input, Skips, walk_from_start};
use super::super::table::rules::Code;
use super::super::text::{BYTE_ORDER_MARK, Neighbour, Text};
use super::super::vector::Simd;
use super::ahead::{Offer, Request, WorkAhead};
use super::scanner::{Driven, Ending, Purpose, Scanner};

impl<M: Driven> Scanner<M> {
    /// The next match, before which there is only skipped text. The cursor stays, and the caller must then
    /// `accept` the match, `drive` it or `discard` it.
    #[inline(always)]
    pub fn find(&mut self, bytes: &[u8], skips: Skips) -> Match {
        match self.take_ahead() {
            Some(found) => found,
            None => self.find_at_cursor(bytes, skips),
        }
    }

    /// The first part of `find`: the next match, if the work ahead has it at hand.
    #[inline(always)]
    pub(crate) fn take_ahead(&mut self) -> Option<Match> {
        self.ahead.take(&self.machine)
    }

    /// The rest of `find`.
    #[inline(always)]
    pub(crate) fn find_at_cursor(&mut self, bytes: &[u8], skips: Skips) -> Match {
        if self.end < self.steps_until { self.step(bytes, skips) } else { rarely(self.find_otherwise(bytes)) }
    }

    #[inline(always)]
    fn step(&self, bytes: &[u8], skips: Skips) -> Match {
        let at = self.end - self.offset;
        let found = match Vectors::<M>::PAY {
            true => next_match(&self.machine, self.input(bytes, skips), at),
            false => walk_from_start::<M, false>(&self.machine, &self.input(bytes, skips), at),
        };
        Match { code: found.code, start: self.offset + found.start, end: self.offset + found.end }
    }

    #[inline(always)]
    fn input<'s>(&'s self, bytes: &'s [u8], skips: Skips) -> Input<'s> {
        let mode = if let [_] = self.machine.rules().eof { 0 } else { self.status.mode };
        Input { bytes, is_complete: &self.is_complete, mode, skips }
    }

    /// What the purpose of the scan makes of skipped matches.
    #[inline(always)]
    pub fn skips(&self) -> Skips {
        if let Purpose::Tokens = self.purpose { Skips::Passed } else { Skips::Given }
    }

    /// Whether `code` is an outcome that the host can `accept`.
    #[inline(always)]
    pub fn is_plain(&self, code: Code) -> bool {
        code.0 < if self.is_complete { Code::FIRST_SPECIAL } else { self.machine.rules().first_reading_ahead }
    }

    /// Makes a match that `is_plain` the current token.
    #[inline(always)]
    pub fn accept(&mut self, found: Match) {
        (self.start, self.end) = (found.start, found.end);
        if let [_, ..] = self.machine.rules().switches {
            self.status.mode =
                self.machine.rules().switches[found.code.0 as usize].applied_to(self.status.mode);
        }
    }

    /// Forgets the match that `find` gave.
    #[inline(always)]
    pub fn discard(&mut self) {
        self.ahead.disturb(self.end);
    }

    /// Whether `found` shows that the scan is over, with no rule or error to come at the end of the input.
    #[inline(always)]
    pub fn is_plain_end(&self, bytes: &[u8], found: Match) -> bool {
        found.start == self.offset + bytes.len()
            && self.is_complete
            && self.status.depth == 0
            && self.machine.rules().eof[self.status.mode as usize].is_none()
            && !self.is_gathering()
    }

    /// Whether the settings of the scan, and how far it has come, allow the fast path.
    #[inline(always)]
    pub(super) fn may_step(&self) -> bool {
        self.may_walk() && self.simd != Simd::Portable
    }

    /// Whether they allow any use of the tables outside the textbook loop.
    #[inline(always)]
    fn may_walk(&self) -> bool {
        // A search may run over bytes that are not the UTF-8 which a loop relies on.
        self.machine.tables().is_some()
            && self.purpose != Purpose::Search
            && self.status.ending == Ending::NotReached
    }

    /// The rest of `find`: it works out which way can find the next match, and how long that holds.
    #[inline(never)]
    pub(super) fn find_otherwise(&mut self, bytes: &[u8]) -> Match {
        self.steps_until = 0;
        let memory = self.memory.get();
        if memory.is_some_and(|memory| memory.is_midway()) {
            return Match::unsettled(self.end);
        } else if !self.may_step() || memory.is_some_and(|memory| !memory.munch.is_idle(self.end)) {
            return self.walk_one(&self.text(bytes));
        }
        let text = self.text(bytes);
        let request = Request {
            text,
            cursor: self.end,
            behind: self.behind(&text, self.end),
            mode: self.status.mode,
            home_mode: self.home_mode(),
            keeps_skips: self.purpose != Purpose::Tokens,
            simd: self.simd,
        };
        match self.ahead.request(&self.machine, &request) {
            Offer::Match(found) => found,
            Offer::WaitUntil(offset) => {
                self.steps_until = offset;
                self.walk_one(&text)
            }
        }
    }

    /// The match at the cursor, skipped or not, if a walk can tell it and may try.
    pub(super) fn walk_one(&self, text: &Text<'_>) -> Match {
        let memory = self.memory.get();
        let is_waiting =
            memory.is_some_and(|memory| memory.munch.suspended.is_some() || memory.waits_for > 0);
        let Some(tables) = self.machine.tables().filter(|_| self.may_walk() && !is_waiting) else {
            return Match::unsettled(self.end);
        };
        let (at, mut input) = (self.end - text.offset, self.input(text.bytes, Skips::Given));
        let limit = at + tables.rules.acyclic_len;
        // Where a dead end lies ahead, only the textbook loop may read far.
        if limit < text.bytes.len() && memory.is_some_and(|memory| self.end < memory.munch.furthest) {
            (input.bytes, input.is_complete) = (&text.bytes[..limit], &false);
        }
        let found = if Vectors::<M>::PAY && self.simd != Simd::Portable {
            match_by_walk(&self.machine, input, at)
        } else {
            walk_from_start::<M, false>(&self.machine, &input, at)
        };
        Match { code: found.code, start: self.end, end: text.offset + found.end }
    }

    /// What an assertion sees before `at`. A byte-order mark that was skipped is no part of the text.
    #[inline(always)]
    pub(super) fn behind(&self, text: &Text<'_>, at: usize) -> Neighbour {
        if at == BYTE_ORDER_MARK.len() && self.status.skipped_mark {
            Neighbour::Edge
        } else if self.machine.rules().sees_characters {
            text.behind(at)
        } else {
            text.get(at.wrapping_sub(1)).map_or(Neighbour::Edge, Neighbour::Byte)
        }
    }
}
