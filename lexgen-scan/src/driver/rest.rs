//! `_+` and `""`, two rules for where no other matches.
//!
//! The tables match a run of `_+` in *parts*: text that no other rule can start in, or one symbol that
//! none takes. The run goes on as long as the next match is another part.
//!
//! The tables match `""` as any symbol, which is then given back as context. Each such rule changes the
//! mode, and a *round* is a chain of them that comes back to a mode with no text taken.

use super::super::machine::Match;
use super::super::prelude::*;
use super::super::step::munch::Munch;
use super::super::table::rules::{Code, Context, Effect};
use super::super::text::{Starved, Text};
use super::memory::{Chain, ModeSet, PartialRun, Reading};
use super::scanner::{Driven, Purpose, Scanner};
use super::slow::Settled;

/// An attempt to match just after a run is cheap to throw away if it reads at most this many bytes.
const SHORT_ATTEMPT: usize = 64;

impl<M: Driven> Scanner<M> {
    /// As `settle`, but the parts of a `_+` are gathered in `run`, and make one match. If `run` has some
    /// already, `found` is not used.
    #[inline(always)]
    pub(super) fn settle_with_run(
        &mut self,
        text: &Text<'_>,
        mut found: Match,
        run: &mut Option<PartialRun>,
        gathered: &mut Option<usize>,
    ) -> Result<Settled<M::State>, Starved> {
        loop {
            if let Some(PartialRun { code, start }) = *run {
                if !self.run_goes_on(text, code)? {
                    return Ok(Settled::Match(Match { code, start, end: self.end }));
                }
                found = self.find_again(text.bytes);
            }
            let part = match self.settle(text, found, gathered)? {
                Settled::Match(part) if self.context(part.code) == Context::Run => part,
                settled => return Ok(settled),
            };
            if self.purpose == Purpose::Parts {
                self.set_span(part.start..part.end);
                let code = if self.run_goes_on(text, part.code)? { Code::MORE } else { part.code };
                return Ok(Settled::Match(Match { code, ..part }));
            }
            run.get_or_insert(PartialRun { code: part.code, start: part.start });
            self.set_span(*gathered.get_or_insert(part.start)..part.end);
        }
    }

    /// Whether the match at the cursor is another `part` of the run. If it is not, the run's rule may
    /// change the mode, and then that match is never taken.
    #[inline(never)]
    fn run_goes_on(&mut self, text: &Text<'_>, part: Code) -> Result<bool, Starved> {
        if self.end == text.end() {
            return if text.is_complete { Ok(false) } else { Err(Starved) };
        }
        let Match { code, start, end } = self.walk_one(text);
        if code == part || (code != Code::UNSETTLED && end - start <= SHORT_ATTEMPT) {
            self.note(Reading::up_to(end));
            return Ok(code == part);
        }
        self.with_munch(text, |scanner, munch| scanner.attempt_by_munch(munch, text, part))
    }

    /// The same by the textbook loop. A long attempt is kept as a dead end, so that the next run does not repeat it.
    #[inline(always)]
    fn attempt_by_munch(
        &mut self,
        munch: &mut Munch<M::State, M::Storage>,
        text: &Text<'_>,
        part: Code,
    ) -> Result<bool, Starved> {
        let start = self.end;
        let first = self.machine.start(self.status.mode.into(), self.behind(text, start));
        if let Ok(attempt) = munch.longest(&mut self.machine, text, start, first.clone()) {
            self.note(Reading::up_to(attempt.reach));
            let goes_on = attempt.code() == Some(part);
            if !goes_on && attempt.reach - start > SHORT_ATTEMPT {
                munch.remember(&mut self.machine, text, start..start, first, &attempt);
            }
            return Ok(goes_on);
        }
        // A stream need not wait for the end of the token that ends the run.
        let is_other = |code: Code| self.context(code) != Context::Run;
        let Some(reach) =
            munch.suspended.as_ref().filter(|run| run.code().is_some_and(is_other)).map(|run| run.reach)
        else {
            return Err(Starved);
        };
        if reach - start > SHORT_ATTEMPT {
            // A rule, an action or the caller may throw this attempt away. A second one over the same text
            // must therefore end, and so become a dead end.
            let earlier = &mut self.overflow_mut().long_attempt;
            if earlier.start < start && start < earlier.end {
                return Err(Starved);
            }
            *earlier = start..reach;
        }
        // The attempt cannot be resumed in another mode.
        if self.machine.rules().rule(part).effect != Effect::None {
            munch.suspended = None;
        }
        Ok(false)
    }

    /// Whether `code` is that of a `""` which has matched here before, with nothing popped for good since.
    #[inline(always)]
    pub(super) fn ends_round(&self, code: Code) -> bool {
        self.context(code) == Context::Head(0)
            && self.chain().is_some_and(|chain| chain.modes.contains(self.status.mode))
    }

    /// Takes note of a match of `""`, before its effect.
    #[inline(never)]
    pub(super) fn note_empty_match(&mut self) {
        let mut chain = self.chain().unwrap_or(Chain {
            at: self.end,
            depth: self.status.depth,
            modes: ModeSet::default(),
        });
        chain.modes.insert(self.status.mode);
        self.overflow_mut().chain = Some(chain);
    }

    /// The chain that a `""` at the cursor would add to.
    fn chain(&self) -> Option<Chain> {
        self.overflow()?.chain.filter(|chain| chain.at == self.end && chain.depth <= self.status.depth)
    }

    #[inline(always)]
    fn context(&self, code: Code) -> Context {
        self.machine.rules().rule(code).context
    }
}
