//! The dead state as a state like any other, for those who define a DFA as total.

use super::{DEAD, Dfa, MinimalDfa, StateId, Subset, Transitions};

impl Dfa {
    /// Whether every state has a move on each of `columns`.
    pub(crate) fn is_complete(&self, columns: &[usize]) -> bool {
        self.states().all(|state| columns.iter().all(|&column| self.row(state)[column] != DEAD))
    }

    /// Gives this DFA and its `minimal` one a move from every state on each of `columns`. Returns
    /// the state that was added to this one, which is the empty set, if a move was missing.
    pub(crate) fn make_total(&mut self, minimal: &mut MinimalDfa, columns: &[usize]) -> Option<StateId> {
        let added = (!self.is_complete(columns)).then(|| {
            self.subsets.push(Subset { states: [].into(), behind: None });
            minimal.state_of.push(DEAD);
            self.transitions.add_dead_state(columns)
        });
        if minimal.state_of.contains(&DEAD) {
            let dead = minimal.transitions.add_dead_state(columns);
            minimal.state_of.iter_mut().filter(|state| **state == DEAD).for_each(|state| *state = dead);
        }
        added
    }
}

impl Transitions {
    fn add_dead_state(&mut self, columns: &[usize]) -> StateId {
        let (dead, width) = (StateId::new(self.verdict_of.len()), self.alphabet.len());
        self.verdict_of.push(0);
        self.cells.resize(self.cells.len() + width, DEAD);
        let name = |target: &mut StateId| *target = if *target == DEAD { dead } else { *target };
        for row in self.cells.chunks_mut(width) {
            columns.iter().for_each(|&column| name(&mut row[column]));
        }
        self.starts.iter_mut().flatten().for_each(name);
        dead
    }
}
