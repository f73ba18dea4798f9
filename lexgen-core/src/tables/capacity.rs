//! How much room a scanner without an allocator must set aside.

use super::automaton::{Automaton, acceptance};
use crate::dfa::{MinimalDfa, StateId, live};
use crate::grammar::Grammar;
use crate::scan::table::dfa::Acceptance;
use crate::scan::table::rules::{Context, Special};

/// The most facts about trailing contexts that there is room for.
const MOST_FACTS: usize = 128;

/// The parameters of [`Inline`](crate::scan::storage::inline::Inline).
#[derive(Clone, Copy)]
pub(crate) struct Capacities {
    pub dead_ends: usize,
    pub tails: usize,
    pub facts: usize,
}

impl Capacities {
    pub(super) fn of(grammar: &Grammar, dfa: &MinimalDfa) -> Self {
        // With trailing context a run goes on past its token through states that do give one.
        let has_context = grammar.rules.specials.iter().any(|special| special.context != Context::None);
        // A dead end stands between characters, after a loop, in a state that gives no token there.
        let (after_loop, inside_char) = (after_loop(dfa), Automaton::new(grammar, dfa).inside_char());
        let can_be_dead_end = |state: &StateId| {
            let is_open =
                has_context || !matches!(acceptance(grammar, dfa.candidates(*state)), Acceptance::Always(_));
            after_loop[state.index()] && is_open && !inside_char[state.index()]
        };
        let dead_ends = dfa.states().filter(can_be_dead_end).count();
        // The runs of a context are in different states, but for the two newest.
        let of_tail = |special: &Special| match special.context {
            Context::Split(entry) => 2 + dfa.reachable(&dfa.starts[entry + 1]),
            _ => 0,
        };
        let tails = grammar.rules.specials.iter().map(of_tail).max().unwrap_or(0);
        // A fact is about a state of a head or a tail, for the end of one dead end.
        let facts = if tails == 0 { 0 } else { (dead_ends * (dead_ends + tails)).min(MOST_FACTS) };
        Self { dead_ends, tails, facts }
    }
}

/// The states that lie on a cycle or after one: those that a topological sort leaves over.
fn after_loop(dfa: &MinimalDfa) -> Vec<bool> {
    let mut moves_in = vec![0; dfa.states().len()];
    dfa.cells.iter().filter_map(|&next| live(next)).for_each(|next| moves_in[next.index()] += 1);
    let mut free: Vec<StateId> = dfa.states().filter(|state| moves_in[state.index()] == 0).collect();
    while let Some(state) = free.pop() {
        for next in dfa.row(state).iter().filter_map(|&next| live(next)) {
            moves_in[next.index()] -= 1;
            if moves_in[next.index()] == 0 {
                free.push(next);
            }
        }
    }
    moves_in.into_iter().map(|count| count > 0).collect()
}
