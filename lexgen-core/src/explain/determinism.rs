//! What keeps an NFA from being a DFA.

use std::collections::BTreeMap;

use super::subject::Subject;
use crate::nfa::{Alphabet, Label, StateId};
use crate::pattern::Class;

/// The reasons stop once they take this many bytes.
const MAX_SIZE: usize = 500_000;

/// What is said of a table for which there are no [`reasons`].
pub(super) const NO_REASON: &str =
    "It is a DFA already: it has no ε-move, and at most one target for each symbol.";

/// A sentence for each reason, in order of state. A missing move is none: it goes to the dead state.
pub(super) fn reasons(subject: &Subject) -> Vec<String> {
    let (mut reasons, mut size) = (Vec::new(), 0);
    for state in subject.nfa.states() {
        if size > MAX_SIZE {
            reasons.push(format!("states from {} on were not examined", subject.name(state)));
            break;
        }
        let edges = &subject.nfa.states[state.index()].edges;
        let mut found = Vec::new();
        if edges.iter().any(|edge| edge.label == Label::Epsilon) {
            found.push("has an ε-transition".to_owned());
        }
        for edge in edges.iter().filter(|edge| matches!(edge.label, Label::Look(_))) {
            found.push(format!("has the assertion {}, which reads nothing", subject.label(edge.label)));
        }
        for (ranges, targets) in forks(subject, state) {
            let (symbol, targets) = (subject.spelling.label(&ranges), subject.set(&targets));
            found.push(format!("has several targets on {symbol}: {targets}"));
        }
        for reason in found {
            size += reason.len();
            reasons.push(format!("state {} {reason}", subject.name(state)));
        }
    }
    reasons
}

type Fork = (Vec<(u32, u32)>, Vec<StateId>);

/// The symbols on which `state` has several targets, and those targets. Its classes may overlap.
fn forks(subject: &Subject, state: StateId) -> Vec<Fork> {
    let mut targets: BTreeMap<usize, Vec<StateId>> = BTreeMap::new();
    for edge in &subject.nfa.states[state.index()].edges {
        if let Label::Symbol(class) = edge.label {
            targets.entry(class.index()).or_default().push(edge.target);
        }
    }
    let mut all = targets.values().flatten();
    if all.next().is_none_or(|first| all.all(|other| other == first)) {
        return Vec::new();
    }
    let class = |&index: &usize| -> &Class { &subject.nfa.classes[index] };
    let columns =
        Alphabet::separating(&targets.keys().map(class).cloned().collect::<Vec<_>>()).ranges().into_iter();
    let fork = |ranges: Vec<(u32, u32)>| {
        let reading = targets.iter().filter(|(index, _)| class(index).contains(ranges[0].0));
        let mut reached: Vec<StateId> = reading.flat_map(|(_, targets)| targets).copied().collect();
        reached.sort_unstable();
        reached.dedup();
        (reached.len() > 1).then_some((ranges, reached))
    };
    columns.filter_map(fork).collect()
}
