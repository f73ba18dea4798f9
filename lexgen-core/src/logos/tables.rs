//! The tables of an enum as Rust.

use super::Automata;
use crate::dfa::{MinimalDfa, StateId, live};
use crate::tables::print::{Printer, Reader};
use crate::tables::{Possible, StepTables};

/// A unit struct `__Lexgen`, which implements `Automaton`.
pub(super) fn text(Automata { grammar, dfa, .. }: &Automata) -> String {
    let minimal = dfa.minimize();
    let step = StepTables::of(grammar, &minimal, Possible::default());
    let mut printer = Printer::new(Reader::Compiler);
    let tables = printer.tables(&step.view(grammar.rules.view()));
    let (statics, has_dead_ends) = (printer.statics, has_long_fall_back(&minimal));
    format!(
        "struct __Lexgen;
        const _: () = {{
            use __logos::tables::*;
            {statics}
            __logos::promise! {{
                unsafe impl __logos::Automaton for __Lexgen {{
                    const TABLES: &'static Tables<'static> = &{tables};
                    const HAS_DEAD_ENDS: __logos::bool = {has_dead_ends};
                }}
            }}
        }};"
    )
}

/// Whether a run can go on without bound after a match, and find no other: whether there is a cycle
/// among the states with no certain match that come after a match.
fn has_long_fall_back(dfa: &MinimalDfa) -> bool {
    let has_match = |state: StateId| dfa.candidates(state).iter().any(|candidate| candidate.before.is_none());
    let successors = |state: StateId| {
        let mut next: Vec<StateId> = dfa.row(state).to_vec();
        next.dedup();
        next.retain(|&next| live(next).is_some() && !has_match(next));
        next
    };
    // A depth-first search, which meets a state that is still open just if there is a cycle.
    let (mut is_open, mut is_done) = (vec![false; dfa.states().len()], vec![false; dfa.states().len()]);
    for matching in dfa.states().filter(|&state| !dfa.candidates(state).is_empty()) {
        let mut path = vec![(matching, successors(matching))];
        while let Some((state, rest)) = path.last_mut() {
            match rest.pop() {
                Some(next) if is_done[next.index()] => {}
                Some(next) if std::mem::replace(&mut is_open[next.index()], true) => return true,
                Some(next) => path.push((next, successors(next))),
                None => {
                    is_done[state.index()] = true;
                    path.pop();
                }
            }
        }
    }
    false
}
