//! The record of each state, and the lists that records point into.

use super::fuse::{Fused, Role};
use super::layout::Layout;
use crate::collections::{CollectVec, Map, MapVec};
use crate::dfa::{Candidate, DEAD, Dfa, MinimalDfa, StateId, live};
use crate::grammar::Grammar;
use crate::nfa::Nfa;
use crate::scan::{Code, Flags, Record, Tables};

pub(super) struct Records {
    /// For each state of the minimal DFA.
    records: Vec<Record>,
    pub candidates: Vec<u8>,
    pub possible: String,
}

/// A record as the tables hold it.
pub(super) fn to_bytes(record: Record) -> [u8; 11] {
    let ([a, b], [c, d, e, f]) = (record.accepts.0.to_le_bytes(), record.candidates.to_le_bytes());
    let [g, h, i, j] = record.possible.to_le_bytes();
    [a, b, record.flags, c, d, e, f, g, h, i, j]
}

impl Records {
    pub(super) fn of(grammar: &Grammar, nfa: &Nfa, dfa: &Dfa, minimal: &MinimalDfa) -> Self {
        let mut this = Self { records: Vec::new(), candidates: Vec::new(), possible: "\0".into() };
        let verdicts: Vec<(Code, u32)> =
            minimal.verdicts.map_vec(|verdict| this.verdict(grammar, minimal, verdict));
        for (state, possible) in minimal.states().zip(this.possible(grammar, nfa, dfa, minimal, &verdicts)) {
            let (accepts, candidates) = verdicts[minimal.verdict_of[state.index()]];
            let flags = if minimal.row(state).iter().all(|&next| next == DEAD) { Flags::FINAL } else { 0 };
            this.records.push(Record { accepts, flags, candidates, possible });
        }
        this
    }

    /// The record of a state of the minimal DFA, or of the dead state.
    pub(super) fn of_state(&self, state: Option<StateId>) -> Record {
        let dead = Record { accepts: Code::NONE, flags: Flags::FINAL, candidates: 0, possible: 0 };
        state.map_or(dead, |state| self.records[state.index()])
    }

    /// The records of the states of `layout`.
    pub(super) fn table(&self, fused: &Fused, layout: &Layout) -> Vec<u8> {
        let mut table = Vec::new();
        for &index in &layout.order {
            let mut record = self.of_state(live(fused.nodes[index].state));
            if fused.is_inside_char(index) {
                record.flags |= Flags::INSIDE_CHAR;
            }
            match fused.nodes[index].role {
                Role::Start => record.flags |= Flags::START,
                Role::Error | Role::Sink => record.flags |= Flags::DEAD,
                Role::First | Role::Later => {}
            }
            table.extend_from_slice(&to_bytes(record));
        }
        table
    }

    /// What a state with this verdict accepts, and where its candidates are listed if that depends.
    fn verdict(&mut self, grammar: &Grammar, dfa: &MinimalDfa, verdict: &[Candidate]) -> (Code, u32) {
        let code = |candidate: &Candidate| grammar.codes[candidate.rule.index()];
        match verdict {
            [] => return (Code::NONE, 0),
            [first, ..]
                if first.before.is_none() && !grammar.nfa_rules[first.rule.index()].traits.is_checked =>
            {
                return (code(first), 0);
            }
            _ => {}
        }
        let offset = self.candidates.len() as u32;
        for candidate in verdict {
            let mut bits = [0; Tables::CANDIDATE_SIZE - 2];
            for bit in 0..257 {
                let column = if bit < 256 { dfa.alphabet.column(bit as u32) } else { dfa.alphabet.len() };
                bits[bit / 8] |= u8::from(candidate.holds_before(column)) << (bit % 8);
            }
            self.candidates.extend_from_slice(&code(candidate).0.to_le_bytes());
            self.candidates.extend_from_slice(&bits);
        }
        self.candidates.extend_from_slice(&Code::NONE.0.to_le_bytes());
        (Code::DEPENDS, offset)
    }

    /// For each state, where the rules that are still possible are listed. Only a state that a run
    /// can reach without a match can be that of an error.
    fn possible(
        &mut self,
        grammar: &Grammar,
        nfa: &Nfa,
        dfa: &Dfa,
        minimal: &MinimalDfa,
        verdicts: &[(Code, u32)],
    ) -> Vec<u32> {
        let may_fail = |state: &StateId| {
            matches!(verdicts[minimal.verdict_of[state.index()]].0, Code::NONE | Code::DEPENDS)
        };
        let mut merged: Vec<Option<Vec<StateId>>> = vec![None; minimal.states().len()];
        let mut stack: Vec<StateId> = minimal.starts[..grammar.rules.modes.len()]
            .as_flattened()
            .iter()
            .filter_map(|&start| live(start))
            .collect_vec();
        while let Some(state) = stack.pop() {
            if may_fail(&state) && merged[state.index()].replace(Vec::new()).is_none() {
                for &next in minimal.row(state) {
                    if next != DEAD && merged[next.index()].is_none() {
                        stack.push(next);
                    }
                }
            }
        }
        for state in dfa.states() {
            if let Some(states) = minimal.state_of(state).and_then(|into| merged[into.index()].as_mut()) {
                states.push(state);
            }
        }

        let mut offsets: Map<String, u32> = Map::new();
        let mut list = |states: &Vec<StateId>| {
            let names = grammar.possible(nfa, &states.flat_map_vec(|&state| dfa.nfa_states(state)));
            *offsets.get_or_insert_with(names, |names| {
                let offset = self.possible.len() as u32;
                self.possible += names;
                self.possible += "\0";
                offset
            })
        };
        merged.map_vec(|states| states.as_ref().map_or(0, &mut list))
    }
}
