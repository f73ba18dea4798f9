//! The record of each state, and the lists that records point into.

use super::automaton::{Automaton, acceptance};
use crate::dfa::{self, DEAD, StateId};
use crate::intern::Interner;
use crate::scan::table::dfa::{Acceptance, Record};
use crate::scan::table::rules::Code;

/// For each state that an attempt can fail in, the names of the rules that were still possible.
#[derive(Default)]
pub(crate) struct Possible {
    /// The lists, the first of which is empty.
    pub(super) lists: String,
    /// Where the list of each state starts. Empty if no state has one.
    pub(super) starts: Vec<u32>,
}

pub(super) struct Records {
    pub distinct: Vec<[u8; Record::SIZE]>,
    pub candidates: Vec<[u8; 2]>,
    pub possible: String,
    /// For each state, and last for `DEAD`, the place of its record.
    indexes: Vec<u32>,
}

impl Records {
    /// The records of the states `first` come first, so that their places fit a cell.
    pub(super) fn of(automaton: &Automaton<'_>, first: &[StateId], possible: Possible) -> Self {
        let (dfa, mut candidates, mut distinct) = (automaton.dfa, Vec::new(), Interner::default());
        let of_verdict: Vec<_> =
            dfa.verdicts.iter().map(|verdict| record_of(automaton, verdict, &mut candidates)).collect();
        let mut indexes = vec![u32::MAX; dfa.states().len()];
        for state in first.iter().copied().chain(dfa.states()) {
            let record = Record {
                is_final: dfa.row(state).iter().all(|next| next.0 == DEAD.0),
                possible: possible.starts.get(state.index()).copied().unwrap_or(0),
                ..of_verdict[dfa.verdict_of[state.index()]]
            };
            indexes[state.index()] = distinct.intern(record) as u32;
        }
        indexes.push(distinct.intern(Record { is_final: true, ..of_verdict[0] }) as u32);
        Self {
            distinct: distinct.values().iter().map(Record::to_bytes).collect(),
            candidates,
            possible: possible.lists,
            indexes,
        }
    }

    /// The place of the record of `state`, which may be `DEAD`.
    pub(super) fn index_of(&self, state: StateId) -> u32 {
        self.indexes[(state.0 as usize).min(self.indexes.len() - 1)]
    }
}

/// The record of a state with this verdict. If that depends, its candidates are added to `candidates`.
fn record_of(automaton: &Automaton<'_>, verdict: &[dfa::Candidate], candidates: &mut Vec<[u8; 2]>) -> Record {
    let Automaton { grammar, dfa, .. } = automaton;
    let record =
        Record { acceptance: acceptance(grammar, verdict), is_final: false, candidates: 0, possible: 0 };
    if record.acceptance != Acceptance::Depends {
        return record;
    }
    let start = candidates.len();
    for kind in 0..dfa.ahead.len() {
        let mut index = start + kind;
        for candidate in verdict.iter().filter(|candidate| candidate.holds_before(kind)) {
            let rows = (index - start) / dfa.ahead.len()
                + 1
                + usize::from(grammar.nfa_rules[candidate.rule.index()].traits.is_checked);
            candidates
                .resize(candidates.len().max(start + rows * dfa.ahead.len()), Code::NO_MATCH.0.to_le_bytes());
            candidates[index] = grammar.codes[candidate.rule.index()].0.to_le_bytes();
            index += dfa.ahead.len();
        }
    }
    Record { candidates: start as u32, ..record }
}
