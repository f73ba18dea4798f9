//! What the textbook loop needs from an automaton, be it a table or built on demand.

use super::host::Host;
use super::prelude::*;
use super::table::Tables;
use super::table::dfa::Acceptance;
use super::table::rules::{Code, Rules};
use super::text::{Starved, Text};

/// A match, and the bytes of the input that it covers.
#[derive(Clone, Copy)]
pub struct Match {
    /// What it leads to.
    pub code: Code,
    /// Where it starts.
    pub start: usize,
    /// Where it ends. It means nothing if the code is `UNSETTLED`.
    pub end: usize,
}

impl Match {
    /// What stands for a match at `start` that the textbook loop must find.
    #[inline(always)]
    pub fn unsettled(start: usize) -> Match {
        Match { code: Code::UNSETTLED, start, end: start }
    }
}

/// A match whose start is known.
#[derive(Clone, Copy)]
pub struct HalfMatch {
    /// What it leads to.
    pub code: Code,
    /// Where it ends.
    pub end: usize,
}

/// Where a search for the next match begins.
#[derive(Clone, Copy)]
pub struct SearchStart {
    /// The current mode.
    pub mode: usize,
    /// The first place that a match can start at.
    pub cursor: usize,
    /// The byte before that, as an anchor sees it.
    pub behind: Option<u8>,
}

/// An automaton for a rule set.
pub trait Machine: Host {
    /// Where a run stands.
    type State: Clone + PartialEq;

    /// What is done with a match.
    fn rules(&self) -> &Rules<'_>;

    /// The tables for the fast path, if there are such.
    fn tables(&self) -> Option<&Tables<'_>>;

    /// The start state of an entry, such as a mode, after the byte `behind`.
    fn start(&mut self, entry: usize, behind: Option<u8>) -> Self::State;

    /// Moves `state` on, or returns false and leaves it if there is no move.
    fn step(&mut self, state: &mut Self::State, byte: u8) -> bool;

    /// Whether `state` has a match.
    fn acceptance(&self, state: &Self::State) -> Acceptance;

    /// Where acceptance depends: the `index`th code that `state` accepts before `next`.
    fn candidate(&mut self, state: &Self::State, next: Option<u8>, index: usize) -> Option<Code>;

    /// Whether `state` has no move on any byte.
    fn is_final(&self, state: &Self::State) -> bool;

    /// The number of `state` in the tables, if there are such.
    fn number(&self, _state: &Self::State) -> Option<u32> {
        None
    }

    /// In a search: the next match, if the machine can look for one. It may be `UNSETTLED` at a place before
    /// which none starts, or `SKIP` for all the text at hand.
    fn search(&mut self, _text: &Text<'_>, _from: SearchStart) -> Option<Match> {
        None
    }
}

/// The code that `state` accepts at `at`.
#[inline]
pub fn verdict<M: Machine>(
    machine: &mut M,
    state: &M::State,
    text: &Text<'_>,
    at: usize,
) -> Result<Option<Code>, Starved> {
    match machine.acceptance(state) {
        Acceptance::Never => Ok(None),
        Acceptance::Always(code) => Ok(Some(code)),
        Acceptance::Depends => dependent_verdict(machine, state, text, at),
    }
}

fn dependent_verdict<M: Machine>(
    machine: &mut M,
    state: &M::State,
    text: &Text<'_>,
    at: usize,
) -> Result<Option<Code>, Starved> {
    let next = text.next_byte(at)?;
    let mut index = 0;
    while let Some(code) = machine.candidate(state, next, index) {
        let rule = machine.rules().rule(code);
        if rule.excluded.len == 0 || !text.next_char(at)?.is_some_and(|c| machine.rules().excludes(&rule, c))
        {
            return Ok(Some(code));
        }
        index += 1;
    }
    Ok(None)
}

/// A machine that is all tables. In a generated scanner it has no size, so the tables are constants.
pub trait HasTables: Host {
    /// Its tables.
    fn all_tables(&self) -> &Tables<'_>;
}

impl<T: HasTables> Machine for T {
    type State = u32;

    #[inline(always)]
    fn rules(&self) -> &Rules<'_> {
        &self.all_tables().rules
    }

    #[inline(always)]
    fn tables(&self) -> Option<&Tables<'_>> {
        Some(self.all_tables())
    }

    #[inline]
    fn start(&mut self, entry: usize, behind: Option<u8>) -> u32 {
        self.all_tables().dfa.start(entry, behind)
    }

    #[inline]
    fn step(&mut self, state: &mut u32, byte: u8) -> bool {
        let Some(next) = self.all_tables().dfa.step(*state, byte) else { return false };
        *state = next;
        true
    }

    #[inline]
    fn acceptance(&self, state: &u32) -> Acceptance {
        self.all_tables().dfa.record(*state).acceptance
    }

    fn candidate(&mut self, state: &u32, next: Option<u8>, index: usize) -> Option<Code> {
        self.all_tables().dfa.candidate(*state, next, index)
    }

    fn is_final(&self, state: &u32) -> bool {
        self.all_tables().dfa.record(*state).is_final
    }

    #[inline]
    fn number(&self, state: &u32) -> Option<u32> {
        Some(*state)
    }
}
