//! When the lanes run.
//!
//! Lanes work ahead, and a host that moves the cursor or changes the mode may throw that work away.
//! So they are *earned* by text that was taken undisturbed.

use super::super::super::driver::ahead::{Offer, Request, WorkAhead};
use super::super::super::host::Vectors;
use super::super::super::machine::Match;
use super::super::super::prelude::*;
use super::super::super::table::rules::Code;
use super::super::super::text::BYTE_ORDER_MARK;
use super::super::tables::{HasLanes, Processor, Verified};
use super::list::List;
use super::wide::Level;

/// Stands for the index of the next token while the lanes are closed. No list is so long, so the check of the
/// index's bounds is the only one that a token needs.
const CLOSED: usize = usize::MAX;
/// A block that is at hand is earned back by this share of the text that earns a new one.
const REJOIN_SHARE: usize = 16;

/// The lanes of a scanner, on the heap `H`. They take a null pointer until they are used.
pub struct Lanes<H: Processor> {
    list: Option<H::Box<List<H>>>,
    /// The index of the next token in the list.
    next: usize,
    /// The offset from which the scanner has been left alone, or later after a block that did not pay.
    quiet_since: usize,
}

#[inline(always)]
fn tables_of<M: HasLanes>(machine: &M) -> Option<&Verified<'_>> {
    if Vectors::<M>::PAY { machine.lane_tables() } else { None }
}

impl<M: HasLanes, H: Processor> WorkAhead<M> for Lanes<H> {
    #[inline(always)]
    fn new(offset: usize) -> Self {
        Lanes { list: None, next: CLOSED, quiet_since: offset }
    }

    #[inline(always)]
    fn first_request(machine: &M) -> usize {
        tables_of(machine).map_or(usize::MAX, |_| M::thresholds().lanes_earned_after)
    }

    #[inline(always)]
    fn take(&mut self, machine: &M) -> Option<Match> {
        let found = self.list.as_ref()?.get(self.next, tables_of(machine)?)?;
        self.next += 1;
        Some(found)
    }

    #[inline]
    fn request(&mut self, machine: &M, request: &Request<'_>) -> Offer {
        // Unoptimized, the lanes gain nothing and are much of the time to compile.
        if !Vectors::<M>::PAY {
            return Offer::WaitUntil(usize::MAX);
        }
        let Some(tables) = machine.lane_tables() else { return Offer::WaitUntil(usize::MAX) };
        if self.next != CLOSED {
            let has_more = |list: &mut H::Box<List<H>>| list.go_on::<M>(tables, request.cursor);
            self.next = self.list.as_mut().and_then(has_more).unwrap_or(CLOSED);
        }
        if self.next == CLOSED {
            if let Some(offset) = self.open(machine, tables, request) {
                return Offer::WaitUntil(offset);
            }
        }
        let reach = self.list.as_ref().map_or(request.cursor, |list| list.reach());
        Offer::Match(self.take(machine).unwrap_or(Match {
            code: Code::SKIP,
            start: request.cursor,
            end: reach,
        }))
    }

    #[inline(always)]
    fn close(&mut self) {
        let next = self.next;
        if let Some(list) = self.list.as_mut().filter(|_| next != CLOSED) {
            list.note_closing(next);
        }
        self.next = CLOSED;
    }

    #[inline(always)]
    fn disturb(&mut self, cursor: usize) {
        (self.next, self.quiet_since) = (CLOSED, cursor);
    }

    #[inline(always)]
    fn foresees_pop(machine: &M, old: u8, new: u8) -> bool {
        tables_of(machine).is_none_or(|tables| tables.modes[old as usize].mode_after_pop == new)
    }
}

impl<H: Processor> Lanes<H> {
    /// Opens the lanes at the cursor, or else gives the offset at which to try again.
    #[inline]
    fn open<M: HasLanes>(
        &mut self,
        machine: &M,
        tables: &Verified<'_>,
        request: &Request<'_>,
    ) -> Option<usize> {
        let (at, rest, thresholds) = (request.cursor, request.text.rest(request.cursor), M::thresholds());
        let earning = thresholds.lanes_earned_after;
        let holds = self.list.as_ref().is_some_and(|list| list.holds(at));
        let due = self.quiet_since.saturating_add(if holds { earning / REJOIN_SHARE } else { earning });
        if at < due {
            return Some(due);
        } else if at == 0 && rest.first() == BYTE_ORDER_MARK.first() {
            return Some(1);
        }
        let Some(kinds) = machine.tables().map(|tables| tables.dfa.behind) else { return Some(usize::MAX) };
        let first = tables.starts[request.mode as usize * kinds.count + kinds.of(request.behind)];
        if let Some(list) = self.list.as_mut().filter(|_| holds) {
            self.next = list.rejoin::<M>(tables, at, first, rest[0]).unwrap_or(CLOSED);
            return (self.next == CLOSED).then_some(at + 1);
        }

        let Some(level) = Level::detect::<H>(request.simd) else { return Some(usize::MAX) };
        let pause = self.list.as_mut().map_or(0, |list| list.pause(level, rest));
        // More of a stream is to come, however little of it is at hand.
        let is_first = self.list.is_none() && request.text.is_complete;
        let least = if is_first { thresholds.least_first_block } else { thresholds.least_block };
        if pause == 0 && rest.len() >= least {
            let list = self.list.get_or_insert_with(|| List::<H>::boxed(level, request.keeps_skips));
            if list.start::<M>(tables, request.home_mode, rest, at, first) {
                self.next = 0;
                return None;
            }
        }
        self.quiet_since = at.saturating_add(earning * pause);
        Some(self.quiet_since.saturating_add(earning.max(1)))
    }
}
