//! The slow path: settle a match by whichever way can, and do all that its rule says.

use super::super::machine::{HalfMatch, Match, SearchStart};
use super::super::prelude::*;
use super::super::step::munch::Munch;
use super::super::table::rules::{Code, Context, Special};
use super::super::text::{BYTE_ORDER_MARK, Starved, Text};
use super::ahead::WorkAhead;
use super::fault::{Fault, Structure};
use super::memory::Reading;
use super::scanner::{Driven, Ending, Purpose, Scanner};

/// What a scanner has come to. Its span is then that of the event. `S` is a state of its machine.
pub enum Event<S> {
    /// A match with this outcome.
    Outcome(Code),
    /// A match with this code, which is a skip or `MORE`.
    NoToken(Code),
    /// A fault in the input.
    Error(Fault<S>),
    /// The input has ended, or a stream needs more.
    End,
}

/// A match with no context left in it, or else the event that stands in its place.
pub(super) enum Settled<S> {
    Match(Match),
    Event(Event<S>),
}

impl<M: Driven> Scanner<M> {
    /// The next event that the purpose of the scan asks for.
    #[inline(always)]
    pub fn next_event(&mut self, bytes: &[u8]) -> Event<M::State> {
        loop {
            let found = self.find(bytes, self.skips());
            if self.is_plain(found.code) {
                self.accept(found);
                return Event::Outcome(found.code);
            }
            match self.drive(bytes, found) {
                Event::NoToken(_) if self.purpose == Purpose::Tokens => {}
                event => return event,
            }
        }
    }

    /// Goes on from what `find` gave, if that is not plain. It may give skipped text in any scan.
    #[inline(always)]
    pub fn drive(&mut self, bytes: &[u8], found: Match) -> Event<M::State> {
        match found.code {
            // The commonest three need no call.
            code if code.is_skip() => {
                self.set_span(found.start..found.end);
                Event::NoToken(code)
            }
            Code::NO_MATCH => {
                let end = found.start + 1;
                let end = if self.machine.rules().is_text { self.text(bytes).ceil_char(end) } else { end };
                self.set_span(found.start..end);
                Event::Error(Fault::NoMatch { reach: found.start, state: None })
            }
            _ if self.is_plain_end(bytes, found) => {
                self.set_span(found.start..found.start);
                (self.status.ending, self.steps_until) = (Ending::Done, 0);
                Event::End
            }
            code => self.drive_fully(bytes, code, found.start, found.end),
        }
    }

    /// It takes the match apart so that its arguments fit in registers.
    #[inline(never)]
    fn drive_fully(&mut self, bytes: &[u8], code: Code, start: usize, end: usize) -> Event<M::State> {
        let (text, mut found) = (&self.text(bytes), Match { code, start, end });
        // While it is here and not in the overflow, the fast path can find the matches that add to it.
        let mut gathered = if self.is_gathering() { self.overflow_mut().gathered.take() } else { None };
        let mut run = gathered.and_then(|_| self.overflow_mut().run.take());
        if gathered.is_some() && run.is_none() {
            found = self.find_otherwise(bytes);
        }
        let event = loop {
            let settled = match M::HAS_CONTEXTS {
                true => self.settle_with_run(text, found, &mut run, &mut gathered),
                false => self.settle(text, found, &mut gathered),
            };
            let event = match settled {
                Ok(Settled::Match(settled)) => self.take_match(text, settled, &mut gathered),
                Ok(Settled::Event(event)) => Ok(event),
                Err(Starved) => Err(Starved),
            };
            match event {
                Ok(Event::NoToken(Code::MORE))
                    if !core::matches!(self.purpose, Purpose::Matches | Purpose::Parts) => {}
                Ok(Event::NoToken(_)) if self.purpose == Purpose::Search => {}
                Ok(event) => break event,
                Err(Starved) => {
                    self.ahead.close();
                    (self.start, self.steps_until) = (self.end, 0);
                    break Event::End;
                }
            }
            run = None;
            found = self.find_again(bytes);
        };
        if gathered.is_some() {
            let overflow = self.overflow_mut();
            (overflow.gathered, overflow.run) = (gathered, run.filter(|_| core::matches!(event, Event::End)));
            self.ahead.close();
            self.steps_until = 0;
        }
        event
    }

    /// `find`, as a call.
    #[inline(never)]
    pub(super) fn find_again(&mut self, bytes: &[u8]) -> Match {
        self.find(bytes, self.skips())
    }

    /// The match that `found` stands for. The cursor moves over the skipped text before it.
    #[inline(always)]
    pub(super) fn settle(
        &mut self,
        text: &Text<'_>,
        mut found: Match,
        gathered: &mut Option<usize>,
    ) -> Result<Settled<M::State>, Starved> {
        if self.purpose == Purpose::Search {
            found = self.search(text).unwrap_or(found);
        }
        if found.start > self.end {
            (*gathered, self.end) = (None, found.start);
        }
        if self.end == text.end() || self.status.ending != Ending::NotReached {
            return self.settle_end(text, gathered);
        }
        let rules = self.machine.rules();
        let end = match rules.rule(found.code).context {
            _ if core::matches!(found.code, Code::UNSETTLED | Code::NO_MATCH) => return self.munch(text),
            Context::None | Context::Run => return Ok(Settled::Match(found)),
            Context::Tail(len) => found.end - len,
            Context::Characters(count) => text.before_chars(found.end, count),
            Context::Head(len) if len > 0 && found.end - found.start < rules.acyclic_len => found.start + len,
            Context::Head(_) | Context::Split(_) => return self.munch(text),
        };
        self.note(Reading::up_to(found.end));
        Ok(Settled::Match(Match { end, ..found }))
    }

    /// In a search: the next match, or where to try for one, unless only the textbook loop may go on.
    fn search(&mut self, text: &Text<'_>) -> Option<Match> {
        if self.end == text.end()
            || self.status.ending != Ending::NotReached
            || (self.end == 0 && text.bytes[0] == BYTE_ORDER_MARK[0])
            || self.memory.get().is_some_and(|memory| memory.munch.suspended.is_some())
        {
            return None;
        }
        let from = SearchStart {
            mode: self.status.mode.into(),
            cursor: self.end,
            behind: self.behind(text, self.end),
        };
        self.machine.search(text, from)
    }

    /// The match at the cursor by the textbook loop. A short fall-back allocates nothing.
    #[inline(never)]
    fn munch(&mut self, text: &Text<'_>) -> Result<Settled<M::State>, Starved> {
        self.with_munch(text, |scanner, munch| scanner.munch_with(munch, text))
    }

    /// Lends `work` the memory of the textbook loop, unless a stream is waiting for more input.
    #[inline(always)]
    pub(super) fn with_munch<T>(
        &mut self,
        text: &Text<'_>,
        work: impl FnOnce(&mut Self, &mut Munch<M::State, M::Storage>) -> Result<T, Starved>,
    ) -> Result<T, Starved> {
        self.ahead.close();
        let mut munch = Munch::default();
        if let Some(memory) = self.memory.get_mut() {
            if text.end() < memory.waits_for && !text.is_complete {
                return Err(Starved);
            }
            memory.waits_for = 0;
            core::mem::swap(&mut munch, &mut memory.munch);
        }
        let found = work(self, &mut munch);
        let is_idle = munch.is_idle(self.end);
        if self.memory.get().is_some() || !is_idle {
            self.memory.force_mut().munch = munch;
        }
        if !is_idle {
            self.steps_until = 0;
        }
        found
    }

    #[inline(always)]
    fn munch_with(
        &mut self,
        munch: &mut Munch<M::State, M::Storage>,
        text: &Text<'_>,
    ) -> Result<Settled<M::State>, Starved> {
        let start = self.end;
        let behind = self.behind(text, start);
        let first = self.machine.start(self.status.mode.into(), behind);
        let run = munch.longest(&mut self.machine, text, start, first.clone())?;
        self.note(Reading::up_to(run.reach));
        if start == 0 && !self.machine.rules().is_logos && self.skips_mark(text, run.best)? {
            self.status.skipped_mark = true;
            return Ok(Settled::Match(Match { code: Code::SKIP, start, end: BYTE_ORDER_MARK.len() }));
        }

        let Some(HalfMatch { code, end }) =
            run.best.filter(|best| !(M::HAS_CONTEXTS && self.ends_round(best.code)))
        else {
            let rules = self.machine.rules();
            let (is_text, is_search) = (rules.is_text, self.purpose == Purpose::Search);
            let end = if rules.is_logos && !is_search { run.reach.max(start + 1) } else { start + 1 };
            let end = if is_text { text.ceil_char(end) } else { end };
            munch.remember(&mut self.machine, text, start..end, first, &run);
            if is_search {
                return Ok(Settled::Match(Match { code: Code::SKIP, start, end }));
            }
            let reach = if is_text { text.floor_char(run.reach) } else { run.reach };
            self.set_span(start..end);
            let state = (reach > start).then_some(run.state);
            return Ok(Settled::Event(Event::Error(Fault::NoMatch { reach, state })));
        };
        let end = match self.machine.rules().rule(code).context {
            _ if !M::HAS_CONTEXTS => end,
            Context::None | Context::Run => end,
            Context::Head(len) => start + len,
            Context::Tail(len) => end - len,
            Context::Characters(count) => text.before_chars(end, count),
            Context::Split(entry) => {
                munch.splitter.split(&mut self.machine, text, entry, behind, start..end)?
            }
        };
        munch.remember(&mut self.machine, text, start..end, first, &run);
        Ok(Settled::Match(Match { code, start, end }))
    }

    /// Whether the text starts with a byte-order mark that no pattern takes.
    fn skips_mark(&self, text: &Text<'_>, best: Option<HalfMatch>) -> Result<bool, Starved> {
        let is_free = best.is_none_or(|HalfMatch { code, end }| {
            let (rule, fallback) = (self.machine.rules().rule(code), self.machine.rules().fallback);
            let only_skips = rule.outcome.is_skip() && rule == Special::plain(rule.outcome);
            (only_skips && end == BYTE_ORDER_MARK.len()) || (!code.is_skip() && Some(code) == fallback)
        });
        let is_cut_short =
            text.bytes.len() < BYTE_ORDER_MARK.len() && BYTE_ORDER_MARK.starts_with(text.bytes);
        if is_free && is_cut_short && !text.is_complete {
            return Err(Starved);
        }
        Ok(is_free && text.bytes.starts_with(BYTE_ORDER_MARK))
    }

    /// The `eof` rule as a match, or the error for what is left open, or the end.
    #[inline(never)]
    fn settle_end(
        &mut self,
        text: &Text<'_>,
        gathered: &mut Option<usize>,
    ) -> Result<Settled<M::State>, Starved> {
        if !text.is_complete {
            return Err(Starved);
        }
        self.ahead.close();
        self.steps_until = 0;
        let (eof, end) = (self.machine.rules().eof[self.status.mode as usize], text.end());
        if let Some(code) = eof.filter(|_| self.fire_eof()) {
            return Ok(Settled::Match(Match { code, start: end, end }));
        }
        let is_first = core::mem::replace(&mut self.status.ending, Ending::Done) == Ending::NotReached;
        let (span, fault) = match (self.status.depth as usize, gathered.take()) {
            // Gathered text belongs to what is open, so it needs no second error.
            (depth @ 1.., _) if is_first => {
                (self.frame(depth - 1).opener, Some(Structure::UnclosedMode(self.status.mode)))
            }
            (_, Some(start)) => (start..end, Some(Structure::UnfinishedToken)),
            _ => (end..end, None),
        };
        self.set_span(span);
        Ok(Settled::Event(fault.map_or(Event::End, |fault| Event::Error(Fault::Structure(fault)))))
    }

    /// Makes a match the current token, and changes the mode as its rule says.
    #[inline(always)]
    fn take_match(
        &mut self,
        text: &Text<'_>,
        found: Match,
        gathered: &mut Option<usize>,
    ) -> Result<Event<M::State>, Starved> {
        let rule = self.machine.rules().rule(found.code);
        if !text.is_complete {
            if rule.groups.is_some_and(|groups| groups.has_assertions) {
                // What comes after a match can change its groups.
                text.ahead(found.end, self.machine.rules().sees_characters)?;
            }
            if rule.outcome.is_outcome() && !self.is_plain(rule.outcome) {
                if let Some(memory) =
                    self.memory.get_mut().filter(|memory| text.end() - found.end < memory.look_ahead)
                {
                    memory.waits_for = found.end.saturating_add(memory.look_ahead);
                    return Err(Starved);
                }
            }
        }
        self.set_span(gathered.take().unwrap_or(found.start)..found.end);
        self.latest = found.code;
        self.note_match(text, found.start, rule.groups);
        if M::HAS_CONTEXTS && rule.context == Context::Head(0) {
            self.note_empty_match();
        }
        if let Err(fault) = self.apply(rule.effect) {
            self.ahead.close();
            return Ok(Event::Error(Fault::Structure(fault)));
        }
        if rule.outcome == Code::MORE || rule.gathers {
            *gathered = Some(self.start);
        }
        Ok(if rule.outcome.is_outcome() {
            Event::Outcome(rule.outcome)
        } else {
            Event::NoToken(rule.outcome)
        })
    }

    /// Drops the text that `more` has gathered, as after a failed action.
    #[inline]
    pub fn stop_gathering(&mut self) {
        if self.is_gathering() {
            self.overflow_mut().gathered = None;
        }
    }
}
