//! The driver's loop: find a match by whichever way can give it, and do what its rule says.

use super::super::host::USES_VECTORS;
use super::super::prelude::*;
use super::super::step::munch::{Munch, Run};
use super::super::step::plain::plain_token;
use super::super::step::run::run;
use super::super::step::window::Window;
use super::super::table::machine::Machine;
use super::super::table::rules::{Code, Context, Effect};
use super::super::text::{BYTE_ORDER_MARK, Starved, Text};
use super::super::vector::simd::Simd;
use super::fault::Fault;
use super::modes::Ending;
use super::scanner::{Purpose, Scanner};

/// A code, a start and an end.
pub(super) type Match = (Code, usize, usize);

impl<M: Machine> Scanner<M> {
    /// Goes on to the next token, error or end, or to skipped text. `found` is the first match, if it is
    /// known. Nothing but skipped text lies between the cursor and it.
    #[inline(never)]
    pub(super) fn drive(&mut self, bytes: &[u8], mut found: Option<Match>) -> Code {
        let text = &self.text(bytes);
        let gathered_before = self.overflow().and_then(|overflow| overflow.gathered);
        let mut gathered = gathered_before;
        self.window = Window::EMPTY;
        let code = loop {
            let found = self.find_whole(text, found.take(), &mut gathered);
            match found.and_then(|found| self.act(text, found, &mut gathered)) {
                Ok(Code::MORE) if self.purpose != Purpose::Matches => {}
                Ok(Code::SKIP) if self.purpose == Purpose::Search => {}
                Ok(code) => break code,
                Err(Starved) => {
                    self.close();
                    self.start = self.end;
                    break Code::END;
                }
            }
        };
        if gathered != gathered_before {
            self.overflow_mut().gathered = gathered;
        }
        self.review();
        code
    }

    /// The next match.
    #[inline(always)]
    pub(super) fn find(
        &mut self,
        text: &Text<'_>,
        found: Option<Match>,
        gathered: &mut Option<usize>,
    ) -> Result<Match, Starved> {
        let cursor = self.end;
        if cursor == text.end() || self.status.ending != Ending::NotReached {
            return self.at_end(text, gathered);
        }
        let found = found.or_else(|| if self.is_open() { self.match_from_lanes() } else { None });
        let Some((code, start, end)) =
            found.or_else(|| self.match_by_tables(text)).or_else(|| self.match_by_search(text))
        else {
            return self.munch(text);
        };
        if start > cursor {
            (*gathered, self.end) = (None, start);
        }
        if code == Code::DEPENDS { self.munch(text) } else { Ok((code, start, end)) }
    }

    /// In a search: the next match, or where to try for one, unless only the textbook loop may go on.
    #[inline(always)]
    fn match_by_search(&mut self, text: &Text<'_>) -> Option<Match> {
        if self.purpose != Purpose::Search
            || (self.end == 0 && text.bytes[0] == BYTE_ORDER_MARK[0])
            || self.extra.get().is_some_and(|extra| extra.munch.is_suspended())
        {
            return None;
        }
        let from = (self.status.mode as usize, self.end, self.behind(text, self.end));
        self.machine.search(text, from)
    }

    /// The match at the cursor with no fall-back, or `DEPENDS`, unless only the textbook loop may try.
    #[inline(always)]
    pub(super) fn match_by_tables(&self, text: &Text<'_>) -> Option<Match> {
        let (tables, start) = (self.machine.fast_tables()?, self.end);
        let (at, mut len) = (start - text.offset, text.bytes.len());
        if self.purpose == Purpose::Search || (start == 0 && text.bytes[0] == BYTE_ORDER_MARK[0]) {
            return None;
        } else if let Some(extra) = self.extra.get() {
            if extra.munch.is_suspended() || extra.waits_for > 0 {
                return None;
            } else if start < extra.munch.horizon {
                // Where a dead end lies ahead, only the textbook loop may read far.
                len = len.min(at + tables.rules.patience);
            }
        }
        let (bytes, is_all) = (&text.bytes[..len], text.is_complete && len == text.bytes.len());
        let first = tables.start(self.status.mode as usize, self.behind(text, start));
        let (code, end) = if USES_VECTORS && self.simd != Simd::Portable {
            run(tables, tables.next(first, bytes[at]), bytes, at + 1, is_all)
        } else {
            let (code, _, end) = plain_token(tables, first, bytes, at, false, is_all);
            (code, end)
        };
        Some((code, start, text.offset + end))
    }

    /// The match at the cursor by the textbook loop. A short fall-back allocates nothing.
    #[inline(never)]
    fn munch(&mut self, text: &Text<'_>) -> Result<Match, Starved> {
        self.with_munch(text, |scanner, munch| scanner.munch_with(munch, text))
    }

    /// Lends `work` the memory of the textbook loop, unless a stream is waiting for more input.
    #[inline(always)]
    pub(super) fn with_munch<T>(
        &mut self,
        text: &Text<'_>,
        work: impl FnOnce(&mut Self, &mut Munch<M::State>) -> Result<T, Starved>,
    ) -> Result<T, Starved> {
        self.close();
        let mut munch = Munch::default();
        if let Some(extra) = self.extra.get_mut() {
            if text.end() < extra.waits_for && !text.is_complete {
                return Err(Starved);
            }
            extra.waits_for = 0;
            core::mem::swap(&mut munch, &mut extra.munch);
        }
        let found = work(self, &mut munch);
        if self.extra.get().is_some() || !munch.is_idle(self.end) {
            self.extra.force_mut().munch = munch;
        }
        found
    }

    /// The match at the cursor, with its trailing context cut off.
    #[inline(always)]
    fn munch_with(&mut self, munch: &mut Munch<M::State>, text: &Text<'_>) -> Result<Match, Starved> {
        let start = self.end;
        let behind = self.behind(text, start);
        let first = self.machine.start(self.status.mode as usize, behind);
        let run = munch.longest(&mut self.machine, text, start, first.clone())?;
        self.note_reach(run.reach);
        if start == 0 && !self.machine.rules().is_logos && self.skips_mark(text, run.best)? {
            self.status.has_mark = true;
            return Ok((Code::SKIP, 0, BYTE_ORDER_MARK.len()));
        }

        let (code, end) = match run.best.filter(|&(code, _)| !self.ends_round(code)) {
            Some((code, end)) => {
                match self.machine.rules().special(code).map_or(Context::None, |rule| rule.context) {
                    Context::None | Context::Run => (code, end),
                    Context::Head(len) => (code, start + len),
                    Context::Tail(len) => (code, end - len),
                    Context::Split(entry) => {
                        (code, munch.splitter.split(&mut self.machine, text, entry, behind, start, end)?)
                    }
                }
            }
            None if self.purpose == Purpose::Search => (Code::SKIP, self.end_of_symbol(text, start + 1)),
            None => (Code::ERROR, self.fail_to_match(text, start, &run)),
        };
        munch.remember(&mut self.machine, text, (start, end), first, &run);
        Ok((code, start, end))
    }

    /// Keeps the fault of a `run` from `start` that found no match, and returns the end of its error.
    #[inline]
    pub(super) fn fail_to_match(&mut self, text: &Text<'_>, start: usize, run: &Run<M::State>) -> usize {
        let rules = self.machine.rules();
        let reach = if rules.is_text { text.floor_char(run.reach) } else { run.reach };
        let end = if rules.is_logos { run.reach.max(start + 1) } else { start + 1 };
        self.fail(Fault::NoMatch { reach, state: (reach > start).then(|| run.state.clone()) });
        self.end_of_symbol(text, end)
    }

    /// `at`, or in text the end of the character that it lies in.
    #[inline]
    fn end_of_symbol(&self, text: &Text<'_>, at: usize) -> usize {
        if self.machine.rules().is_text { text.ceil_char(at) } else { at }
    }

    /// Whether the text starts with a byte-order mark that no pattern takes.
    fn skips_mark(&self, text: &Text<'_>, best: Option<(Code, usize)>) -> Result<bool, Starved> {
        let rules = self.machine.rules();
        let is_free = match best {
            Some((Code::SKIP, end)) => end == BYTE_ORDER_MARK.len(),
            Some((code, _)) => code == rules.fallback,
            None => true,
        };
        let is_cut_short =
            text.bytes.len() < BYTE_ORDER_MARK.len() && BYTE_ORDER_MARK.starts_with(text.bytes);
        if is_free && is_cut_short && !text.is_complete {
            return Err(Starved);
        }
        Ok(is_free && text.bytes.starts_with(BYTE_ORDER_MARK))
    }

    /// The byte before `at`, for an anchor. A byte-order mark that was skipped is no part of the text.
    #[inline(always)]
    pub(super) fn behind(&self, text: &Text<'_>, at: usize) -> Option<u8> {
        if at == BYTE_ORDER_MARK.len() && self.status.has_mark { None } else { text.get(at.wrapping_sub(1)) }
    }

    /// The `eof` rule as a match, or the error for what is left open, or the end.
    fn at_end(&mut self, text: &Text<'_>, gathered: &mut Option<usize>) -> Result<Match, Starved> {
        self.close();
        if !text.is_complete {
            return Err(Starved);
        }
        let (eof, end) = (self.machine.rules().modes[self.status.mode as usize].eof, text.end());
        if eof != Code::NONE && self.fire_eof() {
            return Ok((eof, end, end));
        }
        let is_first = core::mem::replace(&mut self.status.ending, Ending::Done) == Ending::NotReached;
        let innermost = self.frames().next_back();
        match (innermost, gathered.take()) {
            // Gathered text belongs to what is open, so it needs no second error.
            (Some(frame), gathered) if is_first => {
                self.fail(Fault::UnclosedMode(self.status.mode));
                let is_uncovered = gathered.is_some() && self.purpose == Purpose::Lossless;
                Ok((Code::ERROR, frame.opener.0, if is_uncovered { end } else { frame.opener.1 }))
            }
            (_, Some(start)) => {
                self.fail(Fault::UnfinishedToken);
                Ok((Code::ERROR, start, end))
            }
            _ => Ok((Code::END, end, end)),
        }
    }

    /// Makes a match the current token, and changes the mode as its rule says.
    #[inline(always)]
    fn act(
        &mut self,
        text: &Text<'_>,
        (code, start, end): Match,
        gathered: &mut Option<usize>,
    ) -> Result<Code, Starved> {
        let special = self.machine.rules().special(code);
        let (outcome, effect) = special.map_or((code, Effect::None), |rule| (rule.outcome, rule.effect));
        let (context, groups) = special.map_or((Context::None, None), |rule| (rule.context, rule.groups));
        if self.groups_wait(groups, text, end) {
            return Err(Starved);
        } else if outcome.0 < Code::SPECIAL && !self.is_ready(outcome) {
            if let Some(extra) = self.extra.get_mut().filter(|extra| text.end() - end < extra.look_ahead) {
                extra.waits_for = end.saturating_add(extra.look_ahead);
                return Err(Starved);
            }
        }
        self.settle(if code == Code::ERROR { start } else { gathered.take().unwrap_or(start) }, end);
        self.note_groups(groups, text, start);
        self.note_rest(context);
        if self.apply_or_fail(effect).is_none() {
            return Ok(Code::ERROR);
        } else if outcome == Code::MORE {
            *gathered = Some(self.start);
        }
        Ok(outcome)
    }

    /// Changes the mode, or gives `None` and keeps the fault.
    #[inline(always)]
    pub(super) fn apply_or_fail(&mut self, effect: Effect) -> Option<()> {
        self.apply(effect).map_err(|fault| self.fail(fault)).ok()
    }

    #[cold]
    fn fail(&mut self, fault: Fault<M::State>) {
        self.close();
        self.extra.force_mut().fault = fault;
    }
}
