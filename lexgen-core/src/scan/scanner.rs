//! The driver: it takes each match from the fastest engine that can give it, and acts on it.

use core::ops::Range;

use super::burst::Burst;
use super::cursor::{Cursor, Ending};
use super::fault::Fault;
use super::general::quick_token;
use super::host::count_steps;
use super::lanes::{Lanes, Request};
use super::machine::Machine;
use super::munch::Munch;
use super::position::{Lines, Position};
use super::rules::{Code, Context, Effect};
use super::simd::Simd;
use super::split::split;
use super::text::{BYTE_ORDER_MARK, Starved, Text};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    Tokens,
    /// Skipped text is handed over too, as `SKIP`.
    Lossless,
    /// Text that no rule matches is passed over.
    Search,
}

/// Tokenizes the text that each call gives it, which must be the same input every time.
#[derive(Clone)]
pub(crate) struct Scanner<M: Machine> {
    pub(crate) machine: M,
    pub(super) cursor: Cursor,
    pub(super) lanes: Lanes,
    burst: Burst,
    pub(super) munch: Munch<M::State>,
    pub(super) lines: Lines,
    /// Why the latest code was `ERROR`.
    pub(crate) fault: Fault<M::State>,
    purpose: Purpose,
    simd: Simd,
    /// Where the text starts: past a byte-order mark that was skipped.
    text_start: usize,

    /// In a stream: how much an action that reads ahead must find past its token, and the length
    /// of input that the next token waits for on that account.
    look_ahead: usize,
    pub(super) waits_for: usize,
}

impl<M: Machine> Scanner<M> {
    #[inline]
    pub(crate) fn new(machine: M) -> Self {
        Scanner {
            machine,
            cursor: Cursor::new(),
            lanes: Lanes::new(),
            burst: Burst::new(),
            munch: Munch::new(),
            lines: Lines::starting_at(0),
            fault: Fault::EmptyStack,
            purpose: Purpose::Tokens,
            simd: Simd::Avx512,
            text_start: 0,

            look_ahead: 0,
            waits_for: 0,
        }
    }

    pub(crate) fn set_purpose(&mut self, purpose: Purpose) {
        self.purpose = purpose;
        self.lanes = Lanes::new();
        self.burst.close();
    }

    pub(crate) fn limit_simd(&mut self, simd: Simd) {
        self.simd = simd;
    }

    #[cfg_attr(not(test), allow(dead_code))]
    pub(super) fn set_look_ahead(&mut self, bytes: usize) {
        self.look_ahead = bytes;
    }

    #[inline(always)]
    pub(crate) fn span(&self) -> Range<usize> {
        self.cursor.start..self.cursor.end
    }

    /// The span of the current piece in a lossless scan that has `covered` so much. It takes in the
    /// text that `more` gathered before an error, and leaves out what has been given.
    pub(crate) fn cover(&self, covered: &mut usize) -> Range<usize> {
        let end = self.cursor.end.max(*covered);
        core::mem::replace(covered, end)..end
    }

    pub(crate) fn position(&self, text: &Text<'_>, offset: usize) -> Position {
        self.lines.locate(text, self.machine.rules().is_text, offset)
    }

    /// The position of the end of `text`. What follows may yet change how a last `\r` counts, so
    /// the answer is not kept.
    pub(crate) fn end_position(&self, text: &Text<'_>) -> Position {
        self.lines.clone().locate(text, self.machine.rules().is_text, text.end())
    }

    /// Must follow any change to the cursor from outside.
    #[cfg_attr(not(test), allow(dead_code))]
    pub(super) fn moved(&mut self) {
        self.close();
        self.munch.jump(self.cursor.end, self.machine.rules().patience);
        self.waits_for = 0;
    }

    /// The outcome of the next token, or `ERROR` or `END`. The span is then that token's.
    #[inline(always)]
    pub(crate) fn next(&mut self, text: &Text<'_>) -> Code {
        let (code, start, end) = self.next_unsettled(text);
        self.settle(start, end);
        code
    }

    /// The first half of `next`, for a caller with work that must come before the second.
    #[inline(always)]
    pub(super) fn next_unsettled(&mut self, text: &Text<'_>) -> (Code, usize, usize) {
        if let Some(tables) = self.machine.fast_tables() {
            let plain_below = tables.rules.first_reading_ahead;
            if let Some((start, end, state)) = self.lanes.peek() {
                let code = tables.exit(state);
                if code.0 < plain_below {
                    self.lanes.pass(1);
                    return (code, start, end);
                }
            } else {
                seldom();
                if let Some((start, end, state)) = self.burst.peek() {
                    let code = tables.exit(state);
                    if code.0 < plain_below {
                        self.burst.pass();
                        return (code, start, end);
                    }
                }
            }
        }
        seldom();
        (self.advance(text), self.cursor.start, self.cursor.end)
    }

    #[inline(always)]
    pub(super) fn settle(&mut self, start: usize, end: usize) {
        (self.cursor.start, self.cursor.end) = (start, end);
    }

    /// Drops the tokens that were found ahead, since they may not be the next ones.
    #[inline(always)]
    fn close(&mut self) {
        self.lanes.close();
        self.burst.close();
    }

    #[inline(never)]
    fn advance(&mut self, text: &Text<'_>) -> Code {
        loop {
            match self.find(text).and_then(|(code, start, end)| self.act(text, code, start, end)) {
                Ok(Code::MORE) => {}
                Ok(Code::SKIP) if self.purpose != Purpose::Lossless => {}
                Ok(code) => return code,
                Err(Starved) => {
                    self.close();
                    self.cursor.start = self.cursor.end;
                    return Code::END;
                }
            }
        }
    }

    /// The next match, with its start and its end. Nothing but skipped text comes before it.
    #[inline(always)]
    fn find(&mut self, text: &Text<'_>) -> Result<(Code, usize, usize), Starved> {
        let start = self.cursor.end;
        if start == text.end() || self.cursor.ending != Ending::NotReached {
            return self.at_end(text);
        }
        // A search may run over bytes that are not the UTF-8 which a walk relies on.
        let is_ordinary = self.purpose != Purpose::Search
            && !self.munch.is_suspended()
            && self.waits_for == 0
            && (start > 0 || text.bytes[0] != BYTE_ORDER_MARK[0]);
        let Some(tables) = self.machine.fast_tables().filter(|_| is_ordinary) else {
            return self.munch(text, start);
        };

        let first = tables.start(usize::from(self.cursor.mode), self.behind(text, start));
        let rest = text.rest(start);
        let mut found = None;
        let is_in_burst = self.burst.peek().is_some();
        if !is_in_burst && self.lanes.is_worth_asking(text, start) {
            let keeps_skips = self.purpose == Purpose::Lossless;
            let request =
                Request { tables, simd: self.simd, home_mode: self.cursor.home_mode(), keeps_skips };
            found = self.lanes.token(&request, text, start, first);
        } else if self.purpose == Purpose::Tokens && (is_in_burst || start >= self.munch.horizon) {
            if !is_in_burst {
                self.burst.fill(tables, self.simd, first, rest, start, text.is_complete);
            }
            found = self.burst.peek().map(|(start, end, state)| (tables.exit(state), start, end));
            self.burst.pass();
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
                        (code, split(&mut self.machine, text, entry, behind, start, end)?)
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
        let hopeless = text.rest(at - 1).windows(3).take_while(|bytes| {
            let state = tables.step(tables.start(mode, Some(bytes[0])), bytes[1]);
            state.is_none_or(|state| {
                tables.record(state).accepts == Code::NONE && tables.step(state, bytes[2]).is_none()
            })
        });
        let len = hopeless.count();
        count_steps(len);
        if tables.rules.is_text { text.ceil_char(at + len) } else { at + len }
    }

    /// The `eof` rule as a match, or the error for what is left open, or the end.
    #[inline]
    fn at_end(&mut self, text: &Text<'_>) -> Result<(Code, usize, usize), Starved> {
        if !text.is_complete {
            return Err(Starved);
        }
        let (cursor, end) = (&mut self.cursor, text.end());
        let eof = self.machine.rules().modes[usize::from(cursor.mode)].eof;
        if eof != Code::NONE && cursor.ending != Ending::Done && cursor.fire_eof() {
            return Ok((eof, end, end));
        }
        let is_first = core::mem::replace(&mut cursor.ending, Ending::Done) == Ending::NotReached;
        match (cursor.stack.iter().next_back(), cursor.gathered) {
            // Gathered text belongs to what is open, so it needs no second error.
            (Some(frame), gathered) if is_first => {
                cursor.gathered = None;
                self.fault = Fault::UnclosedMode(cursor.mode);
                let is_uncovered = gathered.is_some() && self.purpose == Purpose::Lossless;
                Ok((Code::ERROR, frame.opener.0, if is_uncovered { end } else { frame.opener.1 }))
            }
            (_, Some(start)) => {
                cursor.gathered = None;
                self.fault = Fault::UnfinishedToken;
                Ok((Code::ERROR, start, end))
            }
            _ => Ok((Code::END, end, end)),
        }
    }

    /// Makes a match the current token, and changes the mode as its rule says.
    #[inline(always)]
    fn act(&mut self, text: &Text<'_>, code: Code, start: usize, end: usize) -> Result<Code, Starved> {
        let (outcome, effect) = self
            .machine
            .rules()
            .special(code)
            .map_or((code, Effect::None), |rule| (rule.outcome, rule.effect));
        let reads_ahead = (self.machine.rules().first_reading_ahead..Code::SPECIAL).contains(&outcome.0);
        if reads_ahead && !text.is_complete && text.end() - end < self.look_ahead {
            self.waits_for = end.saturating_add(self.look_ahead);
            return Err(Starved);
        }
        let cursor = &mut self.cursor;
        cursor.start = if code == Code::ERROR { start } else { cursor.gathered.take().unwrap_or(start) };
        cursor.end = end;
        if effect != Effect::None {
            let applied = cursor.apply(effect);
            // The tables know the mode after a push or a switch, and only guess it after a pop.
            if effect == Effect::Pop || applied.is_err() {
                self.close();
            }
            if let Err(fault) = applied {
                self.fault = fault;
                return Ok(Code::ERROR);
            }
        }
        if outcome == Code::MORE {
            self.cursor.gathered = Some(self.cursor.start);
        }
        Ok(outcome)
    }

    #[inline(always)]
    fn behind(&self, text: &Text<'_>, at: usize) -> Option<u8> {
        if at == self.text_start { None } else { text.get(at.wrapping_sub(1)) }
    }
}

/// Tells the compiler to lay out a branch as the rare one.
#[cold]
#[inline(always)]
pub(super) fn seldom() {}
