//! The DFA's run from one position, state by state.

use std::ops::Range;

use super::input::Input;
use crate::dfa::{Candidate, StateId, live};
use crate::explain::automata::Automata;
use crate::explain::choices::Kind;
use crate::explain::subject::Subject;
use crate::explain::words::count;
use crate::{Limit, RuleId};

/// The DFA's run from one position, and what came of it.
#[derive(Default)]
pub(in crate::explain) struct Attempt {
    pub mode: usize,
    pub start: usize,
    /// The start state, then the state after each symbol. It is empty at the end of the input.
    pub path: Vec<Visit>,
    /// The place in the rule set of the rule that won.
    pub rule: Option<usize>,
    /// Whether it matched a part of a `_+` that the next attempt continues.
    pub is_part: bool,
    /// What the token or the error covers.
    pub span: Range<usize>,
    pub error: Option<String>,
    pub why: Vec<String>,
}

#[derive(Clone, Copy)]
pub(in crate::explain) struct Visit {
    pub state: StateId,
    pub accepts: Option<RuleId>,
}

impl Attempt {
    /// How far it read.
    pub(in crate::explain) fn reach(&self) -> usize {
        self.start + self.path.len().saturating_sub(1)
    }

    /// The end of the longest match, and the visit there.
    pub(in crate::explain) fn longest(&self) -> Option<(usize, Visit)> {
        let last = self.path.iter().rposition(|visit| visit.accepts.is_some())?;
        Some((self.start + last, self.path[last]))
    }
}

pub(super) struct Runner<'a> {
    pub subject: &'a Subject,
    pub automata: &'a Automata,
    pub input: &'a Input,
    /// Past a byte-order mark that was skipped.
    pub text_start: usize,
    pub steps: usize,
}

impl Runner<'_> {
    /// Whether a regex or a table accepts the whole text. Unlike a scanner, it never falls back.
    pub(super) fn recognize(&mut self) -> Result<Attempt, Limit> {
        let (automata, input) = (self.automata, self.input);
        let mut attempt = Attempt { path: self.path(0, 0)?, ..Attempt::default() };
        let (reach, longest) = (attempt.reach(), attempt.longest().map(|(end, _)| end));
        let state = attempt.path.last().map(|visit| visit.state);
        let last = state.map(|state| automata.name(state)).unwrap_or_default();
        let (stop, fault) = match input.get(reach) {
            Some(symbol) => {
                let column = automata.dfa.alphabet.column(symbol);
                let is_known = automata.columns().any(|known| known.index == column);
                let aside = if is_known { "" } else { ", which is not in the alphabet" };
                let stop = format!("{last} has no move on {}{aside}.", input.quote(reach..reach + 1));
                (stop, Some("it cannot be read to its end".into()))
            }
            None => {
                let accepts_elsewhere = state.is_some_and(|state| !automata.dfa.candidates(state).is_empty());
                let fault =
                    format!("{last} does not accept{}", if accepts_elsewhere { " at the end" } else { "" });
                (format!("The text ends in {last}."), (longest != Some(reach)).then_some(fault))
            }
        };
        attempt.span = 0..longest.unwrap_or(0);
        attempt.error = fault.is_some().then(|| "rejected".into());
        let verdict = fault.map_or("accepted".into(), |fault| format!("rejected, because {fault}"));
        attempt.why = vec![stop, format!("The text is {verdict}.")];
        Ok(attempt)
    }

    /// Runs the DFA as far as a scanner does, and says why it stops and where it falls back to.
    pub(super) fn attempt(&mut self, mode: usize, start: usize) -> Result<Attempt, Limit> {
        let (automata, input) = (self.automata, self.input);
        let path = self.path(mode, start)?;
        let mut attempt = Attempt { mode, start, path, ..Attempt::default() };
        let (reach, spelling) = (attempt.reach(), &self.subject.spelling);
        let last = attempt.path.last().map(|visit| automata.name(visit.state)).unwrap_or_default();
        attempt.why.push(match input.get(reach) {
            Some(symbol)
                if attempt.path.last().is_some_and(|v| automata.dfa.next(v.state, symbol).is_some()) =>
            {
                format!("{last} moves to the dead state on {}.", input.quote(reach..reach + 1))
            }
            Some(_) => format!("{last} has no move on {}.", input.quote(reach..reach + 1)),
            None => format!("The text ends in {last}."),
        });
        if let Some((end, visit)) = attempt.longest().filter(|&(end, _)| end < reach) {
            let (back, state) = (count(reach - end, spelling.noun()), automata.name(visit.state));
            attempt.why.push(format!("The run falls back {back} to {state}, the last state that accepted."));
        }
        Ok(attempt)
    }

    /// The states of the DFA from its start for `mode`, as far from `start` as it has moves.
    fn path(&mut self, mode: usize, start: usize) -> Result<Vec<Visit>, Limit> {
        let Self { subject, automata, input, .. } = *self;
        let dfa = &automata.dfa;
        let mut next = live(dfa.starts[mode][input.kind_behind(&dfa.behind, self.text_start, start)]);
        let mut path = Vec::new();
        while let Some(state) = next {
            self.spend(1)?;
            let at = start + path.len();
            let kind = input.kind_ahead(&dfa.ahead, at);
            let holds = |c: &&Candidate| c.holds_before(kind) && !self.is_excluded(c.rule, at);
            path.push(Visit { state, accepts: dfa.candidates(state).iter().find(holds).map(|c| c.rule) });
            next = input.get(at).and_then(|symbol| dfa.next(state, symbol));
            // A scanner stops at the dead state, where a recognizer reads on to the end.
            next = next.filter(|_| subject.kind != Kind::Rules || next != automata.dead);
        }
        Ok(path)
    }

    /// Whether `rule` is `p / !q` with a long `q`, which matches at `start`.
    pub(super) fn is_excluded(&mut self, rule: RuleId, start: usize) -> bool {
        let Self { subject, input, .. } = *self;
        let entry = subject.rules.get(rule).and_then(|rule| rule.unless);
        let Some((entry, dfa)) = entry.zip(subject.rules.contexts.as_ref()) else { return false };
        let mut next = live(dfa.starts[entry][input.kind_behind(&dfa.behind, self.text_start, start)]);
        let mut at = start;
        while let Some(state) =
            next.filter(|&state| dfa.winner(state, input.kind_ahead(&dfa.ahead, at)).is_none())
        {
            next = input.get(at).and_then(|symbol| dfa.next(state, symbol));
            at += 1;
        }
        self.steps += at - start;
        next.is_some()
    }

    pub(super) fn spend(&mut self, steps: usize) -> Result<(), Limit> {
        self.steps += steps;
        if self.steps > Limit::TraceSteps.value() { Err(Limit::TraceSteps) } else { Ok(()) }
    }
}
