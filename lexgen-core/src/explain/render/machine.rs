//! The data that the page's script runs.

use serde::Serialize;

use super::serialize::to_json;
use crate::Limit;
use crate::dfa::{StateId, Transitions, live};
use crate::explain::automata::Automata;
use crate::explain::rules::{Mode, Rule};
use crate::explain::subject::{Kind, Subject};
use crate::explain::trace::Trace;
use crate::nfa::{self, Label};
use crate::pattern::Unit;
use crate::scan::MODE_DEPTH;

/// The most cells, members of sets and edges that a page carries.
const MAX_SIZE: usize = 1_000_000;

#[derive(Serialize)]
struct Machine<'a> {
    is_rule_set: bool,
    is_bytes: bool,
    noun: &'static str,
    words: &'a [String],
    skips_blanks: bool,
    rules: &'a [Rule],
    modes: &'a [Mode],
    mode_depth: usize,
    max_steps: usize,
    nfa: Vec<NfaState<'a>>,
    /// The columns of the DFA that each class of the NFA holds.
    classes: Vec<Vec<usize>>,
    dfa: Table<'a>,
    subsets: Vec<Subset>,
    /// For each state of the minimal DFA, the state that it is named after.
    min_names: Vec<usize>,
    contexts: Option<Table<'a>>,
    input: Option<String>,
}

#[derive(Serialize)]
struct NfaState<'a> {
    name: &'a str,
    rule: Option<usize>,
    accepts: bool,
    /// The class, unless it reads nothing, and the target.
    edges: Vec<(Option<usize>, usize)>,
}

#[derive(Serialize)]
struct Table<'a> {
    /// The first symbol and the column of each run of symbols, in order.
    runs: Vec<(u32, usize)>,
    width: usize,
    starts: Vec<Vec<Option<usize>>>,
    next: Vec<Vec<Option<usize>>>,
    /// For each state, the rules that it may accept.
    candidates: Vec<Vec<Candidate<'a>>>,
}

/// A rule, and the columns before which it holds unless it always does.
type Candidate<'a> = (usize, Option<&'a [bool]>);

#[derive(Serialize)]
struct Subset {
    states: Vec<usize>,
    /// Where an assertion waits: the states before each column, and last before the end.
    before: Option<Vec<Vec<usize>>>,
    min: Option<usize>,
}

/// The JSON, unless it would be too large.
pub(super) fn machine(subject: &Subject, automata: &Automata, trace: Option<&Trace>) -> Option<String> {
    let (dfa, nfa, width) = (&automata.dfa, &subject.nfa, automata.alphabet.len());
    let contexts = subject.rules.contexts.as_ref();
    let mut room = MAX_SIZE;
    let mut take = |size: usize| room.checked_sub(size).map(|left| room = left);
    take(nfa.states.iter().map(|state| 8 + state.edges.len()).sum())?;
    take((nfa.classes.len() + dfa.states().len()) * width + contexts.map_or(0, |dfa| dfa.cells.len()))?;

    let mut indexes =
        |states: &[nfa::StateId]| take(states.len()).map(|()| states.iter().map(|s| s.index()).collect());
    let mut subsets = Vec::new();
    for state in dfa.states() {
        let next = automata.alphabet.iter().map(|column| Some(column.sample())).chain([None]);
        let before = match dfa.subset(state).behind {
            Some(_) => Some(
                next.map(|next| indexes(&automata.before(subject, state, next))).collect::<Option<_>>()?,
            ),
            None => None,
        };
        let min = automata.min.state_of(state).map(StateId::index);
        subsets.push(Subset { states: indexes(dfa.nfa_states(state))?, before, min });
    }

    let class = |label| if let Label::Symbol(class) = label { Some(class.index()) } else { None };
    let states = nfa.states.iter().zip(&subject.names).map(|(state, name)| NfaState {
        name,
        rule: state.rule.map(|rule| rule.index()),
        accepts: state.is_accepting,
        edges: state.edges.iter().map(|edge| (class(edge.label), edge.target.index())).collect(),
    });
    let machine = Machine {
        is_rule_set: subject.kind == Kind::Rules,
        is_bytes: subject.spelling.unit == Unit::Byte,
        noun: subject.spelling.noun(),
        words: &subject.spelling.words,
        skips_blanks: subject.skips_blanks(),
        rules: &subject.rules.all,
        modes: &subject.rules.modes,
        mode_depth: MODE_DEPTH,
        max_steps: Limit::TraceSteps.value(),
        nfa: states.collect(),
        classes: nfa.classes.iter().map(|class| dfa.alphabet.columns(class)).collect(),
        dfa: table(dfa),
        subsets,
        min_names: automata.merged.iter().map(|members| members[0].index()).collect(),
        contexts: contexts.map(|dfa| table(dfa)),
        input: trace.map(|trace| trace.input.as_typed()),
    };
    Some(to_json(&machine, 0))
}

fn table(table: &Transitions) -> Table<'_> {
    let columns = table.alphabet.ranges().into_iter().enumerate();
    let mut runs: Vec<_> =
        columns.flat_map(|(column, ranges)| ranges.into_iter().map(move |r| (r.0, column))).collect();
    runs.sort_unstable();
    let indexes = |states: &[StateId]| states.iter().map(|&state| live(state).map(StateId::index)).collect();
    let candidates =
        |state| table.candidates(state).iter().map(|c| (c.rule.index(), c.before.as_deref())).collect();
    Table {
        runs,
        width: table.alphabet.len(),
        starts: table.starts.iter().map(|starts| indexes(starts)).collect(),
        next: table.states().map(|state| indexes(table.row(state))).collect(),
        candidates: table.states().map(candidates).collect(),
    }
}
