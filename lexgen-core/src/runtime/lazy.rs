//! The lazy engine, which runs the driver on the lazy DFA, and NFA simulation, which leaves its table unused.

use super::lazy_dfa::{ACCEPTS, DEAD, LazyDfa, LazyState, UNKNOWN};
use super::pool::{Lease, Pool};
use crate::grammar::Grammar;
use crate::nfa::Nfa;
use crate::pattern::Neighbour;
use crate::scan::table::dfa::Acceptance;
use crate::scan::table::rules::Code;

/// Storing a state costs about as much as working it out. So after a filling of the table that saved less work
/// than it took, the engine simulates the NFA for this many times that work.
const SIMULATION_PER_WASTED_WORK: u64 = 16;

pub(super) struct LazyMachine<'l> {
    grammar: &'l Grammar,
    nfa: &'l Nfa,
    dfa: Lease<LazyDfa>,
    /// Whether it is the lazy engine, and not NFA simulation.
    uses_table: bool,
    /// The total work from which new states are stored in the table again.
    stores_from: u64,
}

impl<'l> LazyMachine<'l> {
    pub(super) fn new(
        grammar: &'l Grammar,
        nfa: &'l Nfa,
        pool: &Pool<LazyDfa>,
        uses_table: bool,
    ) -> Box<Self> {
        let dfa = pool.lease(|| LazyDfa::new(grammar, nfa));
        Box::new(Self { grammar, nfa, dfa, uses_table, stores_from: 0 })
    }

    pub(super) fn possible(&self, state: &LazyState) -> String {
        state.possible(self.grammar, self.nfa).into()
    }

    #[inline]
    fn row_of(&self, state: &LazyState) -> Option<usize> {
        self.dfa.row_of(state).filter(|_| self.uses_table)
    }

    /// Empties the table if it is full.
    fn make_room(&mut self) {
        if self.dfa.is_full() {
            let work = self.dfa.work;
            if work.saved < work.invested {
                self.stores_from = work.total + SIMULATION_PER_WASTED_WORK * work.invested;
            }
            self.dfa.empty();
        }
    }

    /// Takes a move that the table does not have.
    #[inline(never)]
    fn work_out(&mut self, state: &mut LazyState, byte: u8) -> bool {
        self.make_room();
        let Self { grammar, nfa, dfa, .. } = self;
        if !self.uses_table || dfa.work.total < self.stores_from {
            return dfa.simulate(grammar, nfa, state, byte).map(|next| *state = next).is_some();
        }
        let row = dfa.enter(grammar, nfa, state);
        let index = row + dfa.column(Some(byte));
        if dfa.cells[index] == UNKNOWN {
            dfa.fill(grammar, nfa, index);
        }
        follow(dfa, state, row, dfa.cells[index])
    }
}

/// Moves `state`, which has `row`, to the target of `cell`, unless that is the dead state.
#[inline]
fn follow(dfa: &LazyDfa, state: &mut LazyState, row: usize, cell: u32) -> bool {
    let target = (cell & !ACCEPTS) as usize;
    if cell < DEAD && target != row {
        *state = dfa.state_at(target).clone();
    }
    cell < DEAD
}

/// These are the methods of [`Machine`](crate::scan::machine::Machine).
impl LazyMachine<'_> {
    pub(super) fn start(&mut self, entry: usize, behind: Neighbour) -> LazyState {
        self.dfa.start(self.grammar, self.nfa, entry, behind)
    }

    #[inline]
    pub(super) fn step(&mut self, state: &mut LazyState, byte: u8) -> bool {
        if let Some(row) = self.row_of(state) {
            let dfa = &mut *self.dfa;
            let cell = dfa.cells[row + dfa.column(Some(byte))];
            if cell != UNKNOWN {
                dfa.work.saved += state.cost();
                return follow(dfa, state, row, cell);
            }
        }
        self.work_out(state, byte)
    }

    pub(super) fn acceptance(&self, state: &LazyState) -> Acceptance {
        state.acceptance()
    }

    pub(super) fn candidate(&mut self, state: &LazyState, next: Neighbour, index: usize) -> Option<Code> {
        self.make_room();
        let row = self.row_of(state);
        self.dfa.candidate(self.grammar, self.nfa, state, row, next, index)
    }

    pub(super) fn is_final(&self, state: &LazyState) -> bool {
        state.is_final(self.nfa)
    }
}
