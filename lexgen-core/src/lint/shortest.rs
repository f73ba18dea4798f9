//! The shortest texts that lead to the states of a DFA. Its states are numbered breadth first.

use crate::dfa::{DEAD, Dfa, StateId, live};
use crate::diagnostic::quoted;

/// For each state, the bytes in a shortest text that leads to it.
pub(super) fn depths(dfa: &Dfa) -> Vec<usize> {
    let mut depths = vec![0; start_count(dfa)];
    for state in dfa.states() {
        let (depth, mut row, mut found) = (depths[state.index()] + 1, dfa.row(state), depths.len() as u32);
        while let [next, rest @ ..] = row {
            if next.0 >= found && next.0 != DEAD.0 {
                found = next.0 + 1;
            }
            row = rest;
        }
        depths.resize(found as usize, depth);
    }
    depths
}

fn start_count(dfa: &Dfa) -> usize {
    dfa.starts.iter().flatten().max().map_or(0, |start| start.index() + 1)
}

/// For each state but the starts, the state before it on a shortest path, and a readable byte.
pub(super) struct ShortestPaths(Vec<Option<(StateId, u8)>>);

impl ShortestPaths {
    pub(super) fn of(dfa: &Dfa) -> Self {
        let mut readable: Vec<(u8, usize)> = Vec::new();
        let by_readability = [b'a'..=b'z', b'0'..=b'9', b'!'..=b'~', b' '..=b' ', b'\n'..=b'\n', 0..=u8::MAX];
        for byte in by_readability.into_iter().flatten() {
            let column = dfa.alphabet.column(byte.into());
            if readable.iter().all(|&(_, known)| known != column) {
                readable.push((byte, column));
            }
        }
        let (mut paths, starts) = (vec![None; dfa.states().len()], start_count(dfa));
        for state in dfa.states() {
            for &(byte, column) in &readable {
                if let Some(next) = live(dfa.row(state)[column]).filter(|next| next.index() >= starts) {
                    paths[next.index()].get_or_insert((state, byte));
                }
            }
        }
        Self(paths)
    }

    /// A shortest text that leads to `state`, as a literal.
    pub(super) fn quoted(&self, state: StateId) -> String {
        let path = std::iter::successors(self.0[state.index()], |(before, _)| self.0[before.index()]);
        let mut text: Vec<u8> = path.map(|(_, byte)| byte).collect();
        text.reverse();
        quoted(&text)
    }
}
