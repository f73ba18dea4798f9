//! The partitions of minimization, round by round, as the textbook refines them.
//!
//! Hopcroft's algorithm, which makes the minimal DFA, has no rounds to show. The coarsest stable
//! partition is unique, so these rounds end where it does.

use super::automata::Automata;
use super::group::group_by;
use crate::dfa::{StateId, live};

/// Rounds are shown while they list no more states than this in all, and visit no more cells.
const MAX_LISTED: usize = 30_000;
const MAX_CELLS: usize = 3_000_000;

pub(super) struct Round {
    pub groups: Vec<Vec<StateId>>,
    /// How the groups of the round before came apart.
    pub splits: Vec<Split>,
}

pub(super) struct Split {
    /// The places of the pieces in [`Round::groups`].
    pub pieces: Vec<usize>,
    /// Columns on which the pieces go to different groups, enough to tell every two apart.
    pub columns: Vec<usize>,
}

/// The first partition and each that differs from the one before, unless they are too many. States
/// that can accept nothing count as the dead state, and are in no group.
pub(super) fn rounds(automata: &Automata) -> Option<Vec<Round>> {
    let dfa = &automata.dfa;
    let states: Vec<StateId> = dfa.states().filter(|&state| automata.min.state_of(state).is_some()).collect();
    let groups = group_by(states.iter().copied(), |state| dfa.verdict_of[state.index()]);
    let mut rounds = vec![Round { groups, splits: Vec::new() }];
    // A lone symbol makes a plainer reason than a class.
    let mut witnesses: Vec<_> = automata.columns().collect();
    witnesses.sort_by_key(|column| column.ranges.len());
    loop {
        let listed = rounds.len() * states.len();
        if listed > MAX_LISTED || listed * automata.columns().len() > MAX_CELLS {
            return None;
        }
        let mut group_of = vec![None; dfa.states().len()];
        for (group, members) in rounds[rounds.len() - 1].groups.iter().enumerate() {
            members.iter().for_each(|state| group_of[state.index()] = Some(group));
        }
        let goes_to = |state: StateId, column: usize| group_of[live(dfa.row(state)[column])?.index()];
        let groups = group_by(states.iter().copied(), |state| {
            (group_of[state.index()], automata.columns().map(|c| goes_to(state, c.index)).collect::<Vec<_>>())
        });

        let mut splits = Vec::new();
        for pieces in group_by(0..groups.len(), |piece| group_of[groups[piece][0].index()]) {
            let (mut columns, mut alike) = (Vec::new(), vec![pieces.clone()]);
            for column in witnesses.iter().map(|column| column.index) {
                if alike.len() == pieces.len() {
                    break;
                }
                let divide =
                    |some: &Vec<usize>| group_by(some.iter().copied(), |p| goes_to(groups[p][0], column));
                let finer: Vec<_> = alike.iter().flat_map(divide).collect();
                if finer.len() > alike.len() {
                    columns.push(column);
                }
                alike = finer;
            }
            if pieces.len() > 1 {
                splits.push(Split { pieces, columns });
            }
        }
        if splits.is_empty() {
            return Some(rounds);
        }
        rounds.push(Round { groups, splits });
    }
}
