//! The rules that were still possible where an attempt failed, for its error.

use std::collections::HashMap;

use super::automaton::acceptance;
use super::records::Possible;
use crate::dfa::{DEAD, Dfa, MinimalDfa, StateId, live};
use crate::grammar::Grammar;
use crate::nfa::Nfa;
use crate::scan::table::dfa::Acceptance;

/// Only a state that a run can reach without a match can be that of an error.
pub(super) fn possible(grammar: &Grammar, nfa: &Nfa, dfa: &Dfa, minimal: &MinimalDfa) -> Possible {
    let may_fail =
        |state: StateId| !matches!(acceptance(grammar, minimal.candidates(state)), Acceptance::Always(_));
    let mut merged: Vec<Option<Vec<StateId>>> = vec![None; minimal.states().len()];
    let starts = minimal.starts[..grammar.rules.mode_count()].concat();
    let mut stack: Vec<_> = starts.iter().filter_map(|&start| live(start)).collect();
    while let Some(state) = stack.pop() {
        if may_fail(state) && merged[state.index()].replace(Vec::new()).is_none() {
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

    let (mut lists, mut offsets) = (String::from("\0"), HashMap::<String, u32>::new());
    let mut list = |states: &Vec<StateId>| {
        let states: Vec<_> = states.iter().flat_map(|&state| dfa.nfa_states(state)).copied().collect();
        *offsets.entry(grammar.possible(nfa, &states)).or_insert_with_key(|names| {
            let offset = lists.len() as u32;
            lists += names;
            lists += "\0";
            offset
        })
    };
    let starts: Vec<_> = merged.iter().map(|states| states.as_ref().map_or(0, &mut list)).collect();
    Possible { lists, starts }
}
