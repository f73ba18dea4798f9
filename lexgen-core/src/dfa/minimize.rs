//! Hopcroft's minimization, in O(m log n) for m moves and n states.
//!
//! The dead state is implicit, so every initial block serves as a splitter, and states that can
//! accept nothing are dropped first.

use super::partition::{NO_BLOCK, Partition};
use super::{DEAD, MinimalDfa, StateId, Transitions};
use crate::nfa::Kinds;

pub(super) fn minimize(dfa: &Transitions) -> MinimalDfa {
    let incoming = Incoming::of(dfa);
    let mut partition = Partition::by_key(live_states(dfa, &incoming), &dfa.verdict_of);
    let mut splitters: Vec<usize> = (0..partition.len()).collect();
    let mut sources = vec![Vec::new(); dfa.alphabet.len()];
    let mut columns = Vec::new();
    while let Some(splitter) = splitters.pop() {
        let sources = &mut sources[..];
        for &state in partition.members(splitter) {
            let mut moves = incoming.to(state);
            while let [(source, column), rest @ ..] = moves {
                let sources = &mut sources[*column as usize];
                if sources.is_empty() {
                    columns.push(*column as usize);
                }
                sources.push(*source);
                moves = rest;
            }
        }
        // A block that is split keeps its number for the larger half, and so its place among the splitters if it has
        // one. Only the smaller half is added.
        let first_new = partition.len();
        while let Some(column) = columns.pop() {
            partition.refine(&sources[column]);
            sources[column].clear();
        }
        splitters.extend(first_new..partition.len());
    }
    quotient(dfa, &partition)
}

/// The moves into each state, as source and column.
struct Incoming {
    ends: Vec<usize>,
    moves: Vec<(u32, u32)>,
}

impl Incoming {
    fn of(dfa: &Transitions) -> Self {
        let (cells, width) = (&dfa.cells[..], dfa.alphabet.len());
        let mut ends = vec![0; dfa.verdict_of.len()];
        let next = &mut ends[..];
        let mut rest = cells;
        while let [target, after @ ..] = rest {
            if target.0 != DEAD.0 {
                next[target.0 as usize] += 1;
            }
            rest = after;
        }
        let mut total = 0;
        for count in &mut *next {
            total += std::mem::replace(count, total);
        }

        let mut moves = vec![(0, 0); total];
        let slots = &mut moves[..];
        let mut cell = 0;
        while cell < cells.len() {
            let target = cells[cell].0;
            if target != DEAD.0 {
                slots[next[target as usize]] = ((cell / width) as u32, (cell % width) as u32);
                next[target as usize] += 1;
            }
            cell += 1;
        }
        Self { ends, moves }
    }

    fn to(&self, state: u32) -> &[(u32, u32)] {
        let start = state.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
        &self.moves[start..self.ends[state as usize]]
    }
}

/// The states from which some text is accepted.
fn live_states(dfa: &Transitions, incoming: &Incoming) -> Vec<u32> {
    let mut is_live: Vec<bool> = dfa.verdict_of.iter().map(|&verdict| verdict != 0).collect();
    let is_live = &mut is_live[..];
    let mut live: Vec<u32> =
        dfa.states().map(|state| state.0).filter(|&state| is_live[state as usize]).collect();
    let mut done = 0;
    while let Some(&state) = live.get(done) {
        let mut moves = incoming.to(state);
        while let [(source, _), rest @ ..] = moves {
            if !is_live[*source as usize] {
                is_live[*source as usize] = true;
                live.push(*source);
            }
            moves = rest;
        }
        done += 1;
    }
    live
}

/// The automaton with a state for each block, in order of the first state of each.
fn quotient(dfa: &Transitions, partition: &Partition) -> MinimalDfa {
    let mut state_of_block = vec![DEAD; partition.len()];
    let mut kept = Vec::new();
    let mut state_of = vec![DEAD; dfa.verdict_of.len()];
    for (state, &block) in dfa.states().zip(&partition.block_of).filter(|(_, block)| **block != NO_BLOCK) {
        if state_of_block[block as usize] == DEAD {
            state_of_block[block as usize] = StateId::new(kept.len());
            kept.push(state);
        }
        state_of[state.index()] = state_of_block[block as usize];
    }

    let rename = |mut states: &mut [StateId]| {
        let state_of = &state_of[..];
        while let [state, rest @ ..] = states {
            if state.0 != DEAD.0 {
                *state = state_of[state.0 as usize];
            }
            states = rest;
        }
    };
    let mut cells = Vec::new();
    for &state in &kept {
        cells.extend_from_slice(dfa.row(state));
    }
    let mut starts = dfa.starts.clone();
    rename(&mut cells);
    starts.iter_mut().for_each(|starts| rename(starts));
    // What stands behind a token may have turned out to make no difference.
    let is_anchored = starts.iter().any(|starts| starts.iter().any(|&start| start != starts[0]));
    starts.iter_mut().filter(|_| !is_anchored).for_each(|starts| starts.truncate(1));
    let transitions = Transitions {
        alphabet: dfa.alphabet.clone(),
        cells,
        unit: dfa.unit,
        behind: if is_anchored { dfa.behind.clone() } else { Kinds::of(&[], &[], true) },
        ahead: dfa.ahead.clone(),
        starts,
        verdict_of: kept.iter().map(|state| dfa.verdict_of[state.index()]).collect(),
        verdicts: dfa.verdicts.clone(),
    };
    MinimalDfa { transitions, state_of }
}
