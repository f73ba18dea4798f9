//! The choice of automaton behind a run-time lexer.

use super::host::{self, Std};
use super::lazy::LazyMachine;
use super::lazy_dfa::LazyState;
use super::program::{Program, Views};
use super::search::Search;
use crate::pattern::Neighbour;
use crate::scan::driver::matched::Matched;
use crate::scan::driver::scanner::{Driven, PackedFrame};
use crate::scan::host::{Host, Thresholds};
use crate::scan::lanes::Lanes;
use crate::scan::lanes::tables::{HasLanes, Verified};
use crate::scan::machine::{Machine, Match, SearchStart};
use crate::scan::native::Native;
use crate::scan::table::Tables;
use crate::scan::table::dfa::{Acceptance, Dfa};
use crate::scan::table::rules::{Code, Rules};
use crate::scan::text::Text;

/// How a [`Lexer`](super::Lexer) runs its rules. Each gives the same tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// The tables of the minimal DFA, as in a generated scanner. By far the fastest.
    Dfa,
    /// DFA states that are built when the input reaches them, and kept in a cache of 8 MiB.
    Lazy,
    /// The NFA itself, a set of states at a time.
    Nfa,
}

pub(super) struct AnyMachine<'l> {
    rules: Rules<'l>,
    /// The tables, unless only the textbook loop is to run.
    pub(super) tables: Option<&'l Tables<'l>>,
    lanes: Option<&'l Verified<'l>>,
    automaton: Automaton<'l>,
    /// The rules, unless a search is to try them at every place.
    pub(super) searchable: Option<&'l Program>,
    search: Option<Box<Search>>,
}

enum Automaton<'l> {
    Tables(&'l Dfa<'l>),
    Lazy(Box<LazyMachine<'l>>),
}

#[derive(Clone, PartialEq)]
pub(super) enum AnyState {
    Table(u32),
    Lazy(LazyState),
}

impl<'l> AnyMachine<'l> {
    #[inline]
    pub(super) fn new(program: &'l Program, engine: Engine) -> Self {
        let (compiled, Views { tables, lanes }) = (program.compiled(), program.views());
        let (tables, searchable) =
            (tables.as_ref().filter(|_| engine == Engine::Dfa), (engine != Engine::Nfa).then_some(program));
        let automaton = match tables {
            Some(tables) => Automaton::Tables(&tables.dfa),
            None => Automaton::Lazy(LazyMachine::new(
                &compiled.grammar,
                &compiled.nfa,
                &program.lazy_dfas,
                engine != Engine::Nfa,
            )),
        };
        Self {
            rules: compiled.grammar.rules.view(),
            tables,
            lanes: lanes.as_ref(),
            automaton,
            searchable,
            search: None,
        }
    }

    /// The machine that is `lazy` alone.
    #[cfg(feature = "explain")]
    pub(super) fn lazy(rules: Rules<'l>, lazy: Box<LazyMachine<'l>>) -> Self {
        Self {
            rules,
            tables: None,
            lanes: None,
            automaton: Automaton::Lazy(lazy),
            searchable: None,
            search: None,
        }
    }

    /// The names of the rules that were still possible in `state`, a line each.
    pub(super) fn possible(&self, state: &AnyState) -> String {
        dispatch!(&self.automaton, state, |dfa, state| dfa.possible(*state).into(), possible())
    }
}

/// Gives `$table` for the tables, and calls `$method` of the lazy machine.
macro_rules! dispatch {
    ($automaton:expr, $state:expr, |$dfa:ident, $number:ident| $table:expr, $method:ident($($argument:expr),*)) => {
        match ($automaton, $state) {
            (Automaton::Tables($dfa), AnyState::Table($number)) => $table,
            (Automaton::Lazy(lazy), AnyState::Lazy(state)) => lazy.$method(state $(, $argument)*),
            _ => unreachable!("a state stays with its automaton"),
        }
    };
}
use dispatch;

impl Host for AnyMachine<'_> {
    type Storage = Std;
    type Kernel = Native;
    /// The tests reach every path in a debug build too.
    const IS_OPTIMIZED: bool = cfg!(any(not(debug_assertions), feature = "count-steps"));

    #[inline(always)]
    fn thresholds() -> &'static Thresholds {
        host::thresholds()
    }

    #[inline(always)]
    fn count_steps(steps: usize) {
        host::count_steps(steps);
    }
}

impl Driven for AnyMachine<'_> {
    type Ahead = Lanes<Std>;
    type Frames = [PackedFrame; 6];
    type Matched = [Matched; 1];
    const HAS_CONTEXTS: bool = true;
}

impl HasLanes for AnyMachine<'_> {
    #[inline(always)]
    fn lane_tables(&self) -> Option<&Verified<'_>> {
        self.lanes
    }
}

impl Machine for AnyMachine<'_> {
    type State = AnyState;

    #[inline(always)]
    fn rules(&self) -> &Rules<'_> {
        &self.rules
    }

    #[inline(always)]
    fn tables(&self) -> Option<&Tables<'_>> {
        self.tables
    }

    #[inline]
    fn start(&mut self, entry: usize, behind: Neighbour) -> AnyState {
        match &mut self.automaton {
            Automaton::Tables(dfa) => AnyState::Table(dfa.start(entry, behind)),
            Automaton::Lazy(lazy) => AnyState::Lazy(lazy.start(entry, behind)),
        }
    }

    #[inline]
    fn step(&mut self, state: &mut AnyState, byte: u8) -> bool {
        dispatch!(
            &mut self.automaton,
            state,
            |dfa, state| dfa.step(*state, byte).map(|next| *state = next).is_some(),
            step(byte)
        )
    }

    #[inline]
    fn acceptance(&self, state: &AnyState) -> Acceptance {
        dispatch!(&self.automaton, state, |dfa, state| dfa.record(*state).acceptance, acceptance())
    }

    fn candidate(&mut self, state: &AnyState, next: Neighbour, index: usize) -> Option<Code> {
        dispatch!(
            &mut self.automaton,
            state,
            |dfa, state| dfa.candidate(*state, next, index),
            candidate(next, index)
        )
    }

    fn is_final(&self, state: &AnyState) -> bool {
        dispatch!(&self.automaton, state, |dfa, state| dfa.record(*state).is_final, is_final())
    }

    #[inline]
    fn number(&self, state: &AnyState) -> Option<u32> {
        if let AnyState::Table(state) = state { Some(*state) } else { None }
    }

    #[inline]
    fn search(&mut self, text: &Text<'_>, from: SearchStart) -> Option<Match> {
        let program = self.searchable?;
        let search =
            self.search.get_or_insert_with(|| Search::new(program.compiled(), &program.search_tools));
        Some(search.next(program.compiled(), text, from))
    }
}
