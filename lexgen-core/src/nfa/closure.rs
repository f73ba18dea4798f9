//! The ε-closure.
//!
//! The search is depth first, so states are found in order of preference. When it finds the end
//! of an ordered branch, it drops the rest of that branch: they are the paths that a
//! backtracking matcher would never try.

use super::{Label, Nfa, StateId};
use crate::pattern::Neighbour;

/// The text on both sides of a position, which settles every assertion there.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Surroundings {
    pub behind: Neighbour,
    pub ahead: Neighbour,
}

/// Scratch space for taking many closures of one NFA.
#[derive(Clone, Debug)]
pub(crate) struct Closure {
    /// The number of the search, so that the marks below never need clearing.
    search: u64,
    seen: Vec<u64>,
    stack: Vec<StateId>,
}

impl Closure {
    pub(crate) fn new(nfa: &Nfa) -> Self {
        Self { search: 0, seen: vec![0; nfa.states.len()], stack: Vec::new() }
    }

    /// The closure of `seeds`, in one canonical order. It crosses the assertions that hold in
    /// `surroundings`, and none without them.
    pub(crate) fn of(
        &mut self,
        nfa: &Nfa,
        seeds: &[StateId],
        surroundings: Option<Surroundings>,
    ) -> Vec<StateId> {
        self.search += 1;
        let (search, seen, states) = (self.search, &mut self.seen[..], &nfa.states[..]);
        let (mut greedy, mut ordered) = (Vec::new(), Vec::new());
        self.stack.extend_from_slice(seeds);
        self.stack.reverse();
        while let Some(id) = self.stack.pop() {
            if seen[id.0 as usize] == search {
                continue;
            }
            seen[id.0 as usize] = search;
            let state = &states[id.0 as usize];
            match state.ordered_end {
                Some(end) if end != id && seen[end.0 as usize] == search => continue,
                Some(_) => ordered.push(id),
                None => greedy.push(id),
            }
            let mut edges = &state.edges[..];
            while let [rest @ .., edge] = edges {
                let is_open = match edge.label {
                    Label::Epsilon => true,
                    Label::Look(look) => {
                        surroundings.is_some_and(|at| nfa.looks[look.index()].holds(at.behind, at.ahead))
                    }
                    Label::Symbol(_) => false,
                };
                if is_open {
                    self.stack.push(edge.target);
                }
                edges = rest;
            }
        }
        greedy.sort_unstable();
        greedy.append(&mut ordered);
        greedy
    }
}
