//! The short way to a token that needs nothing from the driver. Its first part is inlined into the host.

use super::super::host::USES_VECTORS;
use super::super::prelude::*;
use super::super::step::munch::short_run;
use super::super::step::plain::plain_token;
use super::super::step::run::run;
use super::super::step::window::{Window, code_of_piece};
use super::super::table::format::Tables;
use super::super::table::machine::Machine;
use super::super::table::pieces::Head;
use super::super::table::rules::{Code, Context};
use super::super::text::BYTE_ORDER_MARK;
use super::super::vector::simd::Simd;
use super::matcher::Match;
use super::modes::Ending;
use super::scanner::{Purpose, Scanner};

impl<M: Machine> Scanner<M> {
    /// The outcome of the next token, or `ERROR` or `END`, or in a lossless scan `SKIP`. The span is then
    /// that token's.
    #[inline(always)]
    pub fn next(&mut self, bytes: &[u8]) -> Code {
        loop {
            let (code, start, end) = match self.take_from_lanes() {
                Some(token) => token,
                None => self.take_otherwise(bytes),
            };
            self.settle(start, end);
            if code != Code::SKIP || self.purpose == Purpose::Lossless {
                return code;
            }
        }
    }

    /// The second part of `next`, for a host with work of its own between the parts. It may give `SKIP`
    /// in any scan. The host must `settle` on the span.
    #[inline(always)]
    pub fn take_otherwise(&mut self, bytes: &[u8]) -> (Code, usize, usize) {
        if !USES_VECTORS {
            return (self.take_plainly(bytes), self.start, self.end);
        }
        let (from, to) = loop {
            if let Some(piece) = self.window.take_piece() {
                break piece;
            }
            let code = rarely(self.fill_window_or_drive(bytes));
            if code != Code::NONE {
                return (code, self.start, self.end);
            }
        };
        let (start, end) = (self.end + from, self.end + to);
        let code = self.code_of_piece(bytes, start, end);
        if !self.is_ready(code) {
            let code = rarely(self.take_by_automaton(bytes, code, start, end));
            return (code, self.start, self.end);
        }
        (code, start, end)
    }

    /// The next token, if it is an outcome below `limit` and a window can tell it without a move of the cursor.
    #[inline(always)]
    pub fn foresee(&mut self, bytes: &[u8], limit: usize) -> Option<(Code, usize, usize)> {
        if !USES_VECTORS || self.is_open() || (self.window.is_empty() && !self.fill_window(bytes)) {
            return None;
        }
        let (from, to) = { self.window }.take_piece()?;
        let (start, end) = (self.end + from, self.end + to);
        let (code, end) = match self.code_of_piece(bytes, start, end) {
            Code::DEPENDS => self.run_from(bytes, start),
            code => (code, end),
        };
        ((code.0 as usize) < limit).then_some((code, start, end))
    }

    /// Takes the token that `foresee` gave, which ends at `end`. The host must `settle` on its span.
    #[inline(always)]
    pub fn take_foreseen(&mut self, end: usize) {
        self.window.pass(end - self.end);
    }

    /// The third part of `next`.
    #[inline(always)]
    pub fn settle(&mut self, start: usize, end: usize) {
        (self.start, self.end) = (start, end);
    }

    /// Whether `code` is an outcome that the host can act on at once.
    #[inline(always)]
    pub(super) fn is_ready(&self, code: Code) -> bool {
        code.0 < self.machine.rules().first_reading_ahead || (code.0 < Code::SPECIAL && self.is_complete)
    }

    /// The current mode. If there is only one, the compiler then knows where its tables are.
    #[inline(always)]
    fn mode_index(&self) -> usize {
        if self.machine.rules().modes.len() == 1 { 0 } else { self.status.mode as usize }
    }

    #[inline(always)]
    fn code_of_piece(&self, bytes: &[u8], start: usize, end: usize) -> Code {
        let Some(tables) = self.machine.fast_tables() else {
            core::unreachable!("only tables make a window")
        };
        code_of_piece(tables, self.mode_index(), bytes, start - self.offset, end - self.offset)
    }

    /// The code and the end of the token that starts with the piece at `start`. The code is `NONE` if the
    /// automaton must start at the cursor.
    #[inline(always)]
    fn run_from(&self, bytes: &[u8], start: usize) -> (Code, usize) {
        let (Some(tables), at) = (self.machine.fast_tables(), start - self.offset) else {
            core::unreachable!("only tables make a window")
        };
        match tables.pieces.head(self.mode_index(), bytes[at]).state {
            Head::UNKNOWN => (Code::NONE, start + 1),
            state => {
                let (code, end) = run(tables, state as u32, bytes, at + 1, self.is_complete);
                (code, end + self.offset)
            }
        }
    }

    /// Takes the token that starts with a piece whose `code` is not ready. The window has passed that piece.
    #[inline(never)]
    fn take_by_automaton(&mut self, bytes: &[u8], code: Code, start: usize, piece_end: usize) -> Code {
        match if code == Code::DEPENDS { self.run_from(bytes, start) } else { (code, piece_end) } {
            (Code::DEPENDS, reach) => self.fall_back(bytes, start, piece_end, reach),
            (code, end) => self.take_match(bytes, (code, start, end), piece_end),
        }
    }

    /// The same for a token whose run has no sure match at `reach`. The window survives a short run.
    #[inline(never)]
    fn fall_back(&mut self, bytes: &[u8], start: usize, piece_end: usize, reach: usize) -> Code {
        let text = &self.text(bytes);
        let first = self.machine.start(self.mode_index(), self.behind(text, start));
        let is_short = reach - start < self.machine.rules().patience;
        let Some(run) = is_short.then(|| short_run(&mut self.machine, text, start, first)).flatten() else {
            return self.finish(bytes, Code::DEPENDS, start, reach);
        };
        self.note_reach(run.reach);
        match run.best {
            Some((code, end)) if self.is_ready(code) || code == Code::SKIP => {
                self.take_match(bytes, (code, start, end), piece_end)
            }
            Some(_) => self.finish(bytes, Code::DEPENDS, start, reach),
            None => {
                let end = self.fail_to_match(text, start, &run);
                self.window.move_to(piece_end, end);
                self.settle(start, end);
                Code::ERROR
            }
        }
    }

    /// Takes a match that starts with the piece which the window has passed.
    #[inline(always)]
    fn take_match(&mut self, bytes: &[u8], (code, start, end): Match, piece_end: usize) -> Code {
        self.window.move_to(piece_end, end);
        if !self.is_ready(code) && code != Code::SKIP {
            return self.finish(bytes, code, start, end);
        }
        self.settle(start, end);
        code
    }

    /// Gives `NONE` if the window has a piece now, and otherwise the code of the next token. It only
    /// chooses among calls, so it saves no registers.
    #[inline(never)]
    fn fill_window_or_drive(&mut self, bytes: &[u8]) -> Code {
        // After the error for an open mode, the cursor is at the opener, which a stream may have let go.
        if self.end.wrapping_sub(self.offset) >= bytes.len() {
            self.take_end(bytes)
        } else if self.is_open() {
            self.take_rest_from_lanes(bytes)
        } else if let Some(code) = self.take_handed() {
            code
        } else if self.simd == Simd::Portable || !self.is_calm {
            self.take_plainly(bytes)
        } else if self.lanes_are_due() {
            self.open_lanes_or_fill(bytes)
        } else {
            self.fill_or_drive(bytes)
        }
    }

    #[inline(never)]
    fn open_lanes_or_fill(&mut self, bytes: &[u8]) -> Code {
        if self.try_to_open(bytes) { self.take_rest_from_lanes(bytes) } else { self.fill_or_drive(bytes) }
    }

    #[inline(never)]
    fn fill_or_drive(&mut self, bytes: &[u8]) -> Code {
        self.window = self.window_here(bytes);
        if !self.window.is_empty() {
            return Code::NONE;
        } else if !self.skips_to_end(self.window, bytes) {
            return self.drive_from_cursor(bytes);
        }
        self.settle(self.end, self.offset + bytes.len());
        Code::SKIP
    }

    /// Whether `window`, just made at the cursor, drops all that is left. Most short texts end in a line feed.
    #[inline(always)]
    fn skips_to_end(&self, window: Window, bytes: &[u8]) -> bool {
        // With candidates, a rule may match the last blanks because they are the last.
        let is_sure = self.machine.fast_tables().is_some_and(|tables| tables.candidates.is_empty());
        is_sure && self.is_complete && window.drops_all(bytes.len() - (self.end - self.offset))
    }

    /// Whether the next code but `SKIP` is known to be `END`.
    #[inline(always)]
    pub fn foresees_end(&self, bytes: &[u8]) -> bool {
        let at = self.end.wrapping_sub(self.offset);
        let may_skip =
            USES_VECTORS && self.simd != Simd::Portable && at < bytes.len() && self.window.is_empty();
        self.ends_plainly()
            && (at == bytes.len() || (may_skip && self.skips_to_end(self.window_here(bytes), bytes)))
    }

    /// Returns whether the window has a piece now, where that needs nothing else.
    #[inline(never)]
    fn fill_window(&mut self, bytes: &[u8]) -> bool {
        let is_inside = self.end.wrapping_sub(self.offset) < bytes.len();
        if is_inside && self.simd != Simd::Portable && self.is_calm && !self.lanes_are_due() {
            self.close();
            self.window = self.window_here(bytes);
        }
        !self.window.is_empty()
    }

    #[inline(always)]
    fn window_here(&self, bytes: &[u8]) -> Window {
        let Some(tables) = self.machine.fast_tables() else { return Window::EMPTY };
        let drops_blanks =
            self.purpose == Purpose::Tokens && tables.pieces.skips_blanks[self.mode_index()] != 0;
        Window::at(&tables.pieces, bytes, self.end - self.offset, drops_blanks, self.is_complete)
    }

    /// Whether the end of the bytes would give `END` at once, with no rule or error before it.
    #[inline(always)]
    fn ends_plainly(&self) -> bool {
        let has_eof_rule = self.machine.rules().modes[self.mode_index()].eof.0 != Code::NONE.0;
        self.is_calm && self.is_complete && self.status.depth == 0 && !has_eof_rule
    }

    /// On a short text, the end is a good part of the work.
    #[inline(always)]
    fn take_end(&mut self, bytes: &[u8]) -> Code {
        if !self.ends_plainly() {
            return self.drive_from_cursor(bytes);
        }
        (self.start, self.status.ending, self.is_calm) = (self.end, Ending::Done, false);
        Code::END
    }

    /// The next token without a window. A debug build comes here for each, so it calls little.
    #[inline(never)]
    pub(crate) fn take_plainly(&mut self, bytes: &[u8]) -> Code {
        let at = self.end.wrapping_sub(self.offset);
        if at >= bytes.len() {
            return self.take_end(bytes);
        }
        let Some(tables) = self.machine.fast_tables() else { return self.drive_from_cursor(bytes) };
        if !self.is_calm || (at == 0 && bytes[0] == BYTE_ORDER_MARK[0]) {
            return self.drive_from_cursor(bytes);
        }
        let first = match *tables.behind {
            [] => tables.starts[self.status.mode as usize * Tables::KINDS_BEHIND],
            _ => tables.start(self.status.mode as usize, self.behind(&self.text(bytes), self.end)),
        };
        let passes_skips = core::matches!(self.purpose, Purpose::Tokens) && tables.has_restarts;
        let (code, start, end) = plain_token(tables, first, bytes, at, passes_skips, self.is_complete);
        if code.0 >= tables.rules.first_reading_ahead && !self.is_ready(code) && code.0 != Code::SKIP.0 {
            return self.finish(bytes, code, self.offset + start, self.offset + end);
        }
        self.start = self.offset + start;
        self.end = self.offset + end;
        code
    }

    /// A token of open lanes that `take_from_lanes` did not give. Most such change the mode.
    #[inline(always)]
    fn take_rest_from_lanes(&mut self, bytes: &[u8]) -> Code {
        match self.next_listed() {
            Some((code, start, end)) if self.machine.rules().special(code).is_some() => {
                self.next += 1;
                self.finish(bytes, code, start, end)
            }
            _ => self.list_more_or_drive(bytes),
        }
    }

    #[inline(never)]
    fn list_more_or_drive(&mut self, bytes: &[u8]) -> Code {
        match self.match_from_lanes() {
            Some((code, start, end)) if self.is_ready(code) || code == Code::SKIP => {
                self.settle(start, end);
                code
            }
            Some((code, start, end)) => self.finish(bytes, code, start, end),
            None => self.fill_window_or_drive(bytes),
        }
    }

    /// Its arguments fit in registers, so a caller needs no frame for it.
    #[inline(never)]
    fn drive_from_cursor(&mut self, bytes: &[u8]) -> Code {
        self.drive(bytes, None)
    }

    /// Acts on a match of a calm scan that is not ready. The window has passed it. With `NONE` there is
    /// no match yet, and with `DEPENDS` only its start is known.
    #[inline(never)]
    fn finish(&mut self, bytes: &[u8], code: Code, start: usize, end: usize) -> Code {
        // Where changes of mode are many, they must be cheap too.
        let is_plain = |outcome| self.is_ready(outcome) || outcome == Code::SKIP;
        let text = &self.text(bytes);
        match self.machine.rules().special(code) {
            Some(rule)
                if is_plain(rule.outcome)
                    && rule.context == Context::None
                    && !self.groups_wait(rule.groups, text, end) =>
            {
                let (outcome, effect, groups) = (rule.outcome, rule.effect, rule.groups);
                self.settle(start, end);
                self.note_groups(groups, text, start);
                self.apply_or_fail(effect).map_or(Code::ERROR, |()| outcome)
            }
            _ => self.drive(bytes, (code != Code::NONE).then_some((code, start, end))),
        }
    }
}
