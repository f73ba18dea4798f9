//! The choice of automaton behind a run-time lexer.

use super::lazy::LazyMachine;
use super::lazy_dfa::LazyState;
use super::search::Search;
use super::{Lexer, Program};
use crate::scan::{Acceptance, Code, Machine, Rules, Tables, Text, Verified};

/// How a [`Lexer`] runs its rules. Each gives the same tokens.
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
    rules: &'l Rules,
    pub(super) fast_tables: Option<&'l Verified>,
    automaton: Automaton<'l>,
    /// The rules, unless a search is to try them at every place.
    pub(super) searchable: Option<&'l Program>,
    search: Option<Box<Search>>,
}

enum Automaton<'l> {
    Tables(&'l Tables),
    Lazy(Box<LazyMachine<'l>>),
}

#[derive(Clone, PartialEq)]
pub(super) enum AnyState {
    Table(u32),
    Lazy(LazyState),
}

impl<'l> AnyMachine<'l> {
    #[inline]
    pub(super) fn new(lexer: &'l Lexer) -> Self {
        let Program { compiled, lazy_dfas, .. } = &*lexer.program;
        let automaton = match (&compiled.tables, lexer.engine) {
            (Ok(built), Engine::Dfa) => Automaton::Tables(&built.tables),
            (_, engine) => Automaton::Lazy(LazyMachine::new(
                &compiled.grammar,
                &compiled.nfa,
                lazy_dfas,
                engine != Engine::Nfa,
            )),
        };
        let tables = compiled.tables.as_ref().ok().map(|built| &built.tables);
        let fast_tables = tables.filter(|_| lexer.engine == Engine::Dfa);
        let searchable = (lexer.engine != Engine::Nfa).then_some(&*lexer.program);
        Self { rules: &compiled.grammar.rules, fast_tables, automaton, searchable, search: None }
    }

    /// The names of the rules that were still possible in `state`, a line each.
    pub(super) fn possible(&self, state: &AnyState) -> String {
        match (&self.automaton, state) {
            (Automaton::Tables(tables), AnyState::Table(state)) => tables.possible(*state).into(),
            (Automaton::Lazy(lazy), AnyState::Lazy(state)) => lazy.possible(state),
            _ => unreachable!("a state stays with its automaton"),
        }
    }
}

/// Calls the method of whichever automaton the machine has.
macro_rules! dispatch {
    ($automaton:expr, $state:expr, $method:ident($($argument:expr),*)) => {
        match ($automaton, $state) {
            (Automaton::Tables(tables), AnyState::Table(state)) => Machine::$method(tables, state $(, $argument)*),
            (Automaton::Lazy(lazy), AnyState::Lazy(state)) => lazy.$method(state $(, $argument)*),
            _ => unreachable!("a state stays with its automaton"),
        }
    };
}

impl Machine for AnyMachine<'_> {
    type State = AnyState;

    #[inline(always)]
    fn rules(&self) -> &Rules {
        self.rules
    }

    #[inline(always)]
    fn fast_tables(&self) -> Option<&Tables> {
        self.fast_tables.map(|tables| &**tables)
    }

    #[inline(always)]
    fn lane_tables(&self) -> Option<&Verified> {
        // Rules whose options leave the lanes out have none of their tables, such as the shuffles.
        self.fast_tables.filter(|tables| !tables.shuffles.is_empty())
    }

    #[inline]
    fn start(&mut self, entry: usize, behind: Option<u8>) -> AnyState {
        match &mut self.automaton {
            Automaton::Tables(tables) => AnyState::Table(Machine::start(tables, entry, behind)),
            Automaton::Lazy(lazy) => AnyState::Lazy(lazy.start(entry, behind)),
        }
    }

    #[inline]
    fn step(&mut self, state: &mut AnyState, byte: u8) -> bool {
        dispatch!(&mut self.automaton, state, step(byte))
    }

    #[inline]
    fn acceptance(&self, state: &AnyState) -> Acceptance {
        dispatch!(&self.automaton, state, acceptance())
    }

    fn candidate(&mut self, state: &AnyState, next: Option<u8>, index: usize) -> Option<Code> {
        dispatch!(&mut self.automaton, state, candidate(next, index))
    }

    fn is_final(&self, state: &AnyState) -> bool {
        dispatch!(&self.automaton, state, is_final())
    }

    #[inline]
    fn fast_state(&self, state: &AnyState) -> Option<u32> {
        if let AnyState::Table(state) = state { Some(*state) } else { None }
    }

    #[inline]
    fn search(&mut self, text: &Text<'_>, from: (usize, usize, Option<u8>)) -> Option<(Code, usize, usize)> {
        let Program { compiled, search_tools, .. } = self.searchable?;
        Some(
            self.search.get_or_insert_with(|| Search::new(compiled, search_tools)).next(compiled, text, from),
        )
    }
}
