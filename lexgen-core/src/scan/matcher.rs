//! Taking the next match from the fastest path that can give it.

use super::cursor::Ending;
use super::fault::Fault;
use super::general::quick_token;
use super::host::count_steps;
use super::lanes::Request;
use super::machine::Machine;
use super::position::Lines;
use super::rules::{Code, Context};
use super::scanner::{Purpose, Scanner};
use super::text::{BYTE_ORDER_MARK, Starved, Text};

impl<M: Machine> Scanner<M> {
    /// The next match, with its start and its end. Nothing but skipped text comes before it.
    #[inline(always)]
    pub(super) fn find(&mut self, text: &Text<'_>) -> Result<(Code, usize, usize), Starved> {
        let start = self.cursor.end;
        if start == text.end() || self.cursor.ending != Ending::NotReached {
            return self.at_end(text);
        }
        let Some(tables) = self.machine.fast_tables().filter(|_| self.is_ordinary(text, start)) else {
            return self.munch(text, start);
        };

        let first = tables.start(usize::from(self.cursor.mode), self.behind(text, start));
        let rest = text.rest(start);
        let mut found = None;
        if self.burst.is_open() {
            found = self.burst.peek(tables);
            self.burst.pass();
        } else if self.lanes.is_worth_asking(text, start) {
            let keeps_skips = self.purpose == Purpose::Lossless;
            let request =
                Request { tables, simd: self.simd, home_mode: self.cursor.home_mode(), keeps_skips };
            found = self.lanes.token(&request, text, start, first);
        } else if self.purpose == Purpose::Tokens && start >= self.munch.horizon {
            found = self.burst.open(&self.machine, self.simd, first, rest, start, text.is_complete);
        }
        if let Some((code, from, end)) = found {
            if from > start {
                self.cursor.gathered = None;
                self.cursor.end = from;
            }
            return if code == Code::DEPENDS { self.munch(text, from) } else { Ok((code, from, end)) };
        }

        // Where a dead end lies ahead, only the textbook loop may read far.
        let len = if start < self.munch.horizon { rest.len().min(tables.rules.patience) } else { rest.len() };
        match quick_token(tables, self.simd, first, &rest[..len], text.is_complete && len == rest.len()) {
            (Code::DEPENDS, _) => self.munch(text, start),
            (code, len) => Ok((code, start, start + len)),
        }
    }

    #[inline(always)]
    fn is_ordinary(&self, text: &Text<'_>, start: usize) -> bool {
        // A search may run over bytes that are not the UTF-8 which a walk relies on.
        self.purpose != Purpose::Search
            && !self.munch.is_suspended()
            && self.waits_for == 0
            && (start > 0 || text.bytes[0] != BYTE_ORDER_MARK[0])
    }

    /// The match at `start` by the textbook loop, with its trailing context cut off.
    #[inline(never)]
    fn munch(&mut self, text: &Text<'_>, start: usize) -> Result<(Code, usize, usize), Starved> {
        self.close();
        if text.end() < self.waits_for && !text.is_complete {
            return Err(Starved);
        }
        self.waits_for = 0;
        let behind = self.behind(text, start);
        let first = self.machine.start(usize::from(self.cursor.mode), behind);
        let run = self.munch.longest(&mut self.machine, text, start, first.clone())?;
        if start == 0 && self.skips_mark(text, run.best)? {
            self.text_start = BYTE_ORDER_MARK.len();
            self.lines = Lines::starting_at(self.text_start);
            return Ok((Code::SKIP, 0, self.text_start));
        }

        let is_text = self.machine.rules().is_text;
        let (code, end) = match run.best {
            Some((code, end)) => {
                match self.machine.rules().special(code).map_or(Context::None, |rule| rule.context) {
                    Context::None => (code, end),
                    Context::Head(len) => (code, start + len),
                    Context::Tail(len) => (code, end - len),
                    Context::Split(entry) => {
                        (code, self.munch.splitter.split(&mut self.machine, text, entry, behind, start, end)?)
                    }
                }
            }
            None => (Code::ERROR, if is_text { text.ceil_char(start + 1) } else { start + 1 }),
        };
        self.munch.remember(&mut self.machine, text, (start, end), first, &run);
        if code == Code::ERROR {
            if self.purpose == Purpose::Search {
                return Ok((Code::SKIP, start, self.next_hope(text, end)));
            }
            let reach = if is_text { text.floor_char(run.reach) } else { run.reach };
            self.fault = Fault::NoMatch { reach, state: Some(run.state).filter(|_| reach > start) };
        }
        Ok((code, start, end))
    }

    /// Whether the text starts with a byte-order mark that no rule but `_` takes.
    fn skips_mark(&self, text: &Text<'_>, best: Option<(Code, usize)>) -> Result<bool, Starved> {
        let rules = self.machine.rules();
        let is_free = match best {
            Some((code, end)) => {
                end == BYTE_ORDER_MARK.len() && (code == Code::SKIP || code == rules.fallback)
            }
            None => true,
        };
        if is_free
            && !text.is_complete
            && text.bytes.len() < BYTE_ORDER_MARK.len()
            && BYTE_ORDER_MARK.starts_with(text.bytes)
        {
            return Err(Starved);
        }
        Ok(is_free && text.bytes.starts_with(BYTE_ORDER_MARK))
    }

    /// In a search: the first place from `at` on where the first two bytes do not rule a match out.
    fn next_hope(&self, text: &Text<'_>, at: usize) -> usize {
        let Some(tables) = self.machine.fast_tables() else { return at };
        let mode = usize::from(self.cursor.mode);
        let (moves, error) = (tables.moves(), tables.guesses(mode).error);
        let hopeless = text.rest(at - 1).windows(3).take_while(|bytes| {
            let start = tables.start(mode, Some(bytes[0]));
            // The first test is the quick one, and the second is right for a stray byte too.
            moves.next(start, bytes[1]) == error
                || tables.step(start, bytes[1]).is_none_or(|state| {
                    tables.record(state).accepts == Code::NONE && tables.step(state, bytes[2]).is_none()
                })
        });
        let len = hopeless.count();
        count_steps(len);
        if tables.rules.is_text { text.ceil_char(at + len) } else { at + len }
    }

    #[inline(always)]
    fn behind(&self, text: &Text<'_>, at: usize) -> Option<u8> {
        if at == self.text_start { None } else { text.get(at.wrapping_sub(1)) }
    }
}
