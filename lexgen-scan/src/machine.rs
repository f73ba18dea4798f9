//! What the textbook loop needs from an automaton, be it a table or built on demand.

use super::host::Host;
use super::prelude::*;
use super::table::Tables;
use super::table::dfa::Acceptance;
use super::table::rules::{Code, Rules};
use super::text::{Neighbour, Starved, Text};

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
    /// What an assertion sees before that.
    pub behind: Neighbour,
}

/// An automaton for a rule set.
pub trait Machine: Host {
    /// Where a run stands.
    type State: Clone + PartialEq;

    /// What is done with a match.
    fn rules(&self) -> &Rules<'_>;

    /// The tables for the fast path, if there are such.
    fn tables(&self) -> Option<&Tables<'_>>;

    /// The start state of an entry, such as a mode, after `behind`.
    fn start(&mut self, entry: usize, behind: Neighbour) -> Self::State;

    /// Moves `state` on, or returns false and leaves it if there is no move.
    fn step(&mut self, state: &mut Self::State, byte: u8) -> bool;

    /// Whether `state` has a match.
    fn acceptance(&self, state: &Self::State) -> Acceptance;

    /// Where acceptance depends: the `index`th code that `state` accepts before `next`.
    fn candidate(&mut self, state: &Self::State, next: Neighbour, index: usize) -> Option<Code>;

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
    let next = text.ahead(at, machine.rules().sees_characters)?;
    let mut index = 0;
    while let Some(code) = machine.candidate(state, next, index) {
        match machine.rules().rule(code).unless {
            Some(entry) if has_match(machine, entry as usize, text, at)? => index += 1,
            _ => return Ok(Some(code)),
        }
    }
    Ok(None)
}

/// Whether the automaton has a match from `entry` at `at`. Those matches have a bounded length, so time stays linear.
fn has_match<M: Machine>(
    machine: &mut M,
    entry: usize,
    text: &Text<'_>,
    mut at: usize,
) -> Result<bool, Starved> {
    let mut state = machine.start(entry, text.behind(at));
    while verdict(machine, &state, text, at)?.is_none() {
        M::count_steps(1);
        if machine.is_final(&state) || !text.next_byte(at)?.is_some_and(|byte| machine.step(&mut state, byte))
        {
            return Ok(false);
        }
        at += 1;
    }
    Ok(true)
}

/// A machine whose tables are known when it is compiled, so that the compiler drops the code that they cannot reach.
pub trait ConstantTables: Host {
    /// Those tables.
    const TABLES: &'static Tables<'static>;
}

// As a function of the user's crate, this would be inlined all over the engine, and each edit to the rules would then
// compile all of that again.
impl<T: ConstantTables> HasTables for T {
    #[inline(always)]
    fn all_tables(&self) -> &Tables<'_> {
        T::TABLES
    }
}

/// A machine that is all tables.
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
    fn start(&mut self, entry: usize, behind: Neighbour) -> u32 {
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

    fn candidate(&mut self, state: &u32, next: Neighbour, index: usize) -> Option<Code> {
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
