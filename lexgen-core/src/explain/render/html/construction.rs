//! The steps of the subset construction and the rounds of minimization, for the page's script.

use serde::Serialize;

use crate::dfa::StateId;
use crate::explain::automata::Automata;
use crate::explain::choices::Stage;
use crate::explain::rounds::rounds;
use crate::explain::subject::Subject;

#[derive(Serialize)]
pub(super) struct Construction {
    /// The columns of the tables, with their labels.
    columns: Vec<(usize, String)>,
    /// The NFA's start state and the DFA's, for each way in.
    starts: Vec<(usize, usize)>,
    /// Missing where they are too many, or their stage is not shown.
    steps: Option<Vec<Step>>,
    rounds: Option<Vec<Round>>,
}

#[derive(Serialize)]
struct Step {
    from: usize,
    columns: Vec<usize>,
    label: String,
    moved: Vec<usize>,
    to: usize,
    is_new: bool,
}

#[derive(Serialize)]
struct Round {
    groups: Vec<Vec<usize>>,
    /// The places in `groups` of the pieces of each split, and the columns that tell them apart.
    splits: Vec<(Vec<usize>, Vec<usize>)>,
}

impl Construction {
    pub(super) fn of(subject: &Subject, automata: &Automata, stages: &[Stage]) -> Self {
        let steps = stages.contains(&Stage::Dfa).then(|| automata.distinct_steps(subject)).flatten();
        let steps = steps.map(|steps| {
            let steps = steps.into_iter().map(|(step, columns)| Step {
                from: step.from.index(),
                label: automata.label(subject, &columns),
                columns,
                moved: step.moved.iter().map(|state| state.index()).collect(),
                to: step.to.index(),
                is_new: step.is_new,
            });
            steps.collect()
        });
        let has_rounds = stages.contains(&Stage::Min) && automata.min.states().len() > 0;
        let rounds = has_rounds.then(|| rounds(automata)).flatten().map(|rounds| {
            let indexes = |group: Vec<StateId>| group.into_iter().map(StateId::index).collect();
            let rounds = rounds.into_iter().map(|round| Round {
                groups: round.groups.into_iter().map(indexes).collect(),
                splits: round.splits.into_iter().map(|split| (split.pieces, split.columns)).collect(),
            });
            rounds.collect()
        });
        let starts = Automata::starts(subject, &automata.dfa).into_iter();
        Self {
            columns: automata.columns().map(|c| (c.index, automata.label(subject, &[c.index]))).collect(),
            starts: starts
                .map(|start| (subject.nfa.entries[start.entry].index(), start.state.index()))
                .collect(),
            steps,
            rounds,
        }
    }
}
