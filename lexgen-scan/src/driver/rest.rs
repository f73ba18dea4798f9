//! `_+` and `""`, two rules for where no other matches.
//!
//! The tables match a run of `_+` in *parts*: text that no other rule can start in, or one symbol that
//! none takes. The run goes on as long as the next match is another part.
//!
//! The tables match `""` as any symbol, which is then given back as context. Each such rule changes the
//! mode, and a *round* is a chain of them that comes back to a mode with no text taken.

use super::super::prelude::*;
use super::super::step::munch::Munch;
use super::super::table::machine::Machine;
use super::super::table::rules::{Code, Context, Effect};
use super::super::text::{Starved, Text};
use super::matcher::Match;
use super::scanner::{Purpose, Scanner};

/// A *look* is an attempt to match just after a run. One of at most this many bytes is cheap to throw away.
const SHORT_LOOK: usize = 64;

/// What these rules need to keep with a place in the scan.
#[derive(Clone, Default)]
pub(crate) struct Rest {
    /// In a stream: the code of the run whose parts have been gathered.
    run: Option<Code>,
    /// In a stream: the start and the reach of the latest long look that a run did not wait for.
    long_look: (usize, usize),
    /// The offset of the latest `""`, the least depth of the mode stack there, and a bit for each mode in
    /// which one has matched at that depth or above it.
    chain: Option<(usize, u16, [u8; 32])>,
}

impl Rest {
    /// Whether a scan from `at` on depends on it.
    pub(crate) fn is_needed(&self, at: usize) -> bool {
        self.chain.is_some_and(|(offset, ..)| offset == at)
    }
}

impl<M: Machine> Scanner<M> {
    /// The next match. The parts of a run are gathered, and its match is the empty text after them.
    #[inline(always)]
    pub(super) fn find_whole(
        &mut self,
        text: &Text<'_>,
        mut found: Option<Match>,
        gathered: &mut Option<usize>,
    ) -> Result<Match, Starved> {
        let mut run = gathered.and_then(|_| self.overflow()?.rest.run);
        loop {
            if let Some(code) = run {
                if !self.run_goes_on(text, code)? {
                    return Ok((code, self.end, self.end));
                }
            }
            let (code, start, end) = self.find(text, found.take(), gathered)?;
            if self.context(code) != Context::Run {
                return Ok((code, start, end));
            }
            if self.purpose == Purpose::Matches {
                self.settle(start, end);
                let goes_on = self.run_goes_on(text, code)?;
                return Ok((if goes_on { Code::MORE } else { code }, start, end));
            }
            run = Some(code);
            self.settle(*gathered.get_or_insert(start), end);
            if !text.is_complete {
                self.overflow_mut().rest.run = run;
            }
        }
    }

    /// Whether the match at the cursor is another `part` of the run. If it is not, the run's rule may
    /// change the mode, and then that match is never taken.
    #[inline(never)]
    fn run_goes_on(&mut self, text: &Text<'_>, part: Code) -> Result<bool, Starved> {
        if self.end == text.end() {
            return if text.is_complete { Ok(false) } else { Err(Starved) };
        }
        match self.match_by_tables(text) {
            Some((code, start, end))
                if code == part || (code != Code::DEPENDS && end - start <= SHORT_LOOK) =>
            {
                self.note_reach(end);
                Ok(code == part)
            }
            _ => self.with_munch(text, |scanner, munch| scanner.look_by_munch(munch, text, part)),
        }
    }

    /// The same by the textbook loop. A long look is kept as a dead end, so that the next run does not repeat it.
    #[inline(always)]
    fn look_by_munch(
        &mut self,
        munch: &mut Munch<M::State>,
        text: &Text<'_>,
        part: Code,
    ) -> Result<bool, Starved> {
        let start = self.end;
        let first = self.machine.start(self.status.mode as usize, self.behind(text, start));
        if let Ok(look) = munch.longest(&mut self.machine, text, start, first.clone()) {
            self.note_reach(look.reach);
            let goes_on = look.best.is_some_and(|(code, _)| code == part);
            if !goes_on && look.reach - start > SHORT_LOOK {
                munch.remember(&mut self.machine, text, (start, start), first, &look);
            }
            return Ok(goes_on);
        }
        // A stream need not wait for the end of the token that ends the run.
        if munch.suspended_code().is_none_or(|code| self.context(code) == Context::Run) {
            return Err(Starved);
        }
        if let Some(reach) = munch.suspended_at().filter(|reach| reach - start > SHORT_LOOK) {
            // A rule, an action or the caller may throw this look away. A second one over the same text
            // must therefore end, and so become a dead end.
            let earlier = &mut self.overflow_mut().rest.long_look;
            if earlier.0 < start && start < earlier.1 {
                return Err(Starved);
            }
            *earlier = (start, reach);
        }
        // The look cannot be resumed in another mode.
        let rules = self.machine.rules();
        if rules.special(part).is_some_and(|rule| rule.effect != Effect::None) {
            munch.jump(start, rules.patience);
        }
        Ok(false)
    }

    /// Whether `code` is that of a `""` which has matched here before, with nothing popped for good since.
    #[inline(always)]
    pub(super) fn ends_round(&self, code: Code) -> bool {
        let mode = self.status.mode as usize;
        self.context(code) == Context::Head(0)
            && self.chain().is_some_and(|(_, modes)| modes[mode / 8] >> (mode % 8) & 1 == 1)
    }

    /// Takes note of a match with this `context`, before its effect.
    #[inline(always)]
    pub(super) fn note_rest(&mut self, context: Context) {
        match context {
            Context::Run if self.overflow().is_some_and(|overflow| overflow.rest.run.is_some()) => {
                self.overflow_mut().rest.run = None
            }
            Context::Head(0) => {
                let (mode, at) = (self.status.mode as usize, self.end);
                let (depth, mut modes) = self.chain().unwrap_or((self.status.depth, [0; 32]));
                modes[mode / 8] |= 1 << (mode % 8);
                self.overflow_mut().rest.chain = Some((at, depth, modes));
            }
            _ => {}
        }
    }

    /// The least depth and the modes of the chain that a `""` at the cursor would add to.
    fn chain(&self) -> Option<(u16, [u8; 32])> {
        let (at, depth, modes) = self.overflow()?.rest.chain?;
        (at == self.end && depth <= self.status.depth).then_some((depth, modes))
    }

    #[inline(always)]
    fn context(&self, code: Code) -> Context {
        self.machine.rules().special(code).map_or(Context::None, |rule| rule.context)
    }
}
