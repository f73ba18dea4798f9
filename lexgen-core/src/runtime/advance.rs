//! A move and its ε-closure in one pass, which is where simulation spends its time.

use crate::nfa::{Label, Nfa, StateId};

/// Scratch space for an NFA with no ordered rule, where the order of preference does not matter.
pub(super) struct Advance {
    /// The bytes of each class, as bits.
    classes: Vec<[u64; 4]>,
    is_found: Vec<bool>,
    found: Vec<StateId>,
}

impl Advance {
    pub(super) fn new(nfa: &Nfa) -> Option<Self> {
        if nfa.rules.iter().any(|rule| rule.is_ordered) {
            return None;
        }
        let mut classes = vec![[0; 4]; nfa.classes.len()];
        for (bits, class) in classes.iter_mut().zip(&nfa.classes) {
            for byte in class.ranges.iter().flat_map(|&(start, end)| start..=end.min(0xFF)) {
                bits[byte as usize / 64] |= 1 << (byte % 64);
            }
        }
        Some(Self { classes, is_found: vec![false; nfa.states.len()], found: Vec::new() })
    }

    /// The ε-closure of the move from `states` on `byte`, in order of number.
    pub(super) fn after(&mut self, nfa: &Nfa, states: &[StateId], byte: u8) -> &[StateId] {
        let Self { classes, is_found, found } = self;
        found.clear();
        let mut add = |found: &mut Vec<StateId>, state: StateId| {
            if !std::mem::replace(&mut is_found[state.index()], true) {
                found.push(state);
            }
        };
        let mut closed = 0;
        for state in states {
            for edge in &nfa.states[state.index()].edges {
                if let Label::Symbol(class) = edge.label
                    && classes[class.index()][usize::from(byte / 64)] >> (byte % 64) & 1 == 1
                {
                    add(found, edge.target);
                }
            }
            // Closing each move at once leaves the states nearly in order.
            while let Some(&state) = found.get(closed) {
                let edges = nfa.states[state.index()].edges.iter();
                edges.filter(|edge| edge.label == Label::Epsilon).for_each(|edge| add(found, edge.target));
                closed += 1;
            }
        }
        found.iter().for_each(|state| is_found[state.index()] = false);
        found.sort_unstable();
        found
    }
}
