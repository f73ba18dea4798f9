//! The driver: it hands over the tokens that are at hand, and acts on every other match.

use core::ops::Range;

use super::burst::Burst;
use super::cursor::{Cursor, Ending};
use super::fault::Fault;
use super::hint::rarely;
use super::lanes::Lanes;
use super::machine::Machine;
use super::munch::Munch;
use super::position::{Lines, Position};
use super::rules::{Code, Effect};
use super::simd::Simd;
use super::text::{Starved, Text};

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
    pub(super) burst: Burst,
    pub(super) munch: Munch<M::State>,
    pub(super) lines: Lines,
    /// Why the latest code was `ERROR`.
    pub(crate) fault: Fault<M::State>,
    pub(super) purpose: Purpose,
    pub(super) simd: Simd,
    /// Where the text starts: past a byte-order mark that was skipped.
    pub(super) text_start: usize,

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
        // A block may be in a form that only a higher level reads.
        (self.simd, self.lanes) = (simd, Lanes::new());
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
        let (code, start, end) = match self.take_from_lanes() {
            Some(token) => token,
            None => self.take_otherwise(text),
        };
        self.settle(start, end);
        code
    }

    /// The parts of `next`, for a host with work of its own between them.
    #[inline(always)]
    pub(super) fn take_from_lanes(&mut self) -> Option<(Code, usize, usize)> {
        let tables = self.machine.fast_tables()?;
        let token = self.lanes.peek(tables)?;
        if token.0.0 >= tables.rules.first_reading_ahead {
            return rarely(None);
        }
        self.lanes.pass(1);
        Some(token)
    }

    #[inline(always)]
    pub(super) fn take_otherwise(&mut self, text: &Text<'_>) -> (Code, usize, usize) {
        rarely(());
        if let Some(tables) = self.machine.fast_tables() {
            if let Some(token) = self.burst.peek(tables) {
                if token.0.0 < tables.rules.first_reading_ahead {
                    self.burst.pass();
                    return token;
                }
            }
        }
        (self.advance(text), self.cursor.start, self.cursor.end)
    }

    #[inline(always)]
    pub(super) fn settle(&mut self, start: usize, end: usize) {
        (self.cursor.start, self.cursor.end) = (start, end);
    }

    /// Drops the tokens that were found ahead, since they may not be the next ones.
    #[inline(always)]
    pub(super) fn close(&mut self) {
        self.lanes.close();
        self.burst.close();
    }

    #[inline(never)]
    fn advance(&mut self, text: &Text<'_>) -> Code {
        // On a short text, the end is a good part of the work.
        let cursor = &mut self.cursor;
        if cursor.end == text.end()
            && text.is_complete
            && cursor.stack.len() == 0
            && cursor.gathered.is_none()
            && self.machine.rules().modes[usize::from(cursor.mode)].eof == Code::NONE
        {
            (cursor.start, cursor.ending) = (cursor.end, Ending::Done);
            return Code::END;
        }
        // So are changes of mode, where they are many.
        if let Some(tables) = self.machine.fast_tables() {
            let gives_token = |code| {
                tables
                    .rules
                    .special(code)
                    .is_some_and(|rule| rule.outcome.0 < tables.rules.first_reading_ahead)
            };
            if let Some((code, start, end)) = self.lanes.peek(tables).filter(|token| gives_token(token.0)) {
                self.lanes.pass(1);
                return self.act(text, code, start, end).unwrap_or(Code::END);
            }
        }
        self.match_and_act(text)
    }

    #[inline(never)]
    fn match_and_act(&mut self, text: &Text<'_>) -> Code {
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

    /// The `eof` rule as a match, or the error for what is left open, or the end.
    #[inline]
    pub(super) fn at_end(&mut self, text: &Text<'_>) -> Result<(Code, usize, usize), Starved> {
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
            let guess =
                self.machine.fast_tables().map(|tables| tables.guesses(cursor.mode.into()).mode_after_pop);
            let applied = cursor.apply(effect);
            // The tables know the mode after a push or a switch, and only guess it after a pop.
            if (effect == Effect::Pop && guess != Some(cursor.mode)) || applied.is_err() {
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
}
