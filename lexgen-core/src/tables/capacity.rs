//! How much room a scanner without an allocator must set aside.

use super::fuse::{Fused, Role};
use crate::collections::CollectVec;
use crate::dfa::{MinimalDfa, StateId, live};
use crate::grammar::Grammar;
use crate::scan::Code;

#[derive(Clone, Copy, Default)]
pub(crate) struct Capacities {
    pub dead_ends: usize,
    pub splits: usize,
}

impl Capacities {
    pub(super) fn of(grammar: &Grammar, dfa: &MinimalDfa, fused: &Fused) -> Self {
        // A dead end stands between characters, after a loop, in a state that gives no token there.
        let after_loop = after_loop(dfa);
        let can_be_dead_end = |index: &usize| {
            let node = &fused.nodes[*index];
            let is_open = |state| {
                node.exit == Code::DEPENDS
                    || dfa.candidates(state)[0].before.is_some()
                    || has_context(grammar)
            };
            node.role == Role::Later
                && after_loop[node.state.index()]
                && is_open(node.state)
                && !fused.is_inside_char(*index)
        };
        // The runs of a context are in different states, but for the two newest.
        let tails = dfa.starts[grammar.rules.modes.len()..].iter().skip(1).step_by(2);
        let splits = tails.map(|starts| 2 + dfa.reachable(starts)).max().unwrap_or(0);
        Self { dead_ends: (0..fused.nodes.len()).filter(can_be_dead_end).count(), splits }
    }
}

/// With trailing context a run goes on past its token through states that do give one.
fn has_context(grammar: &Grammar) -> bool {
    grammar.rules.specials.iter().any(|special| special.context != crate::scan::Context::None)
}

/// The states that lie on a cycle or after one: those that a topological sort leaves over.
fn after_loop(dfa: &MinimalDfa) -> Vec<bool> {
    let mut moves_in = vec![0; dfa.states().len()];
    dfa.cells.iter().filter_map(|&next| live(next)).for_each(|next| moves_in[next.index()] += 1);
    let mut free: Vec<StateId> = dfa.states().filter(|state| moves_in[state.index()] == 0).collect_vec();
    while let Some(state) = free.pop() {
        for next in dfa.row(state).iter().filter_map(|&next| live(next)) {
            moves_in[next.index()] -= 1;
            if moves_in[next.index()] == 0 {
                free.push(next);
            }
        }
    }
    moves_in.into_iter().map(|count| count > 0).collect_vec()
}
