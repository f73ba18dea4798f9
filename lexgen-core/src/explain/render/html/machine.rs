//! The data that the page's script runs.

use std::collections::BTreeMap;

use serde::Serialize;

use super::construction::Construction;
use crate::Limit;
use crate::dfa::{StateId, Transitions, live};
use crate::explain::choices::{Kind, Stage};
use crate::explain::findings::Findings;
use crate::explain::render::graph::View;
use crate::explain::rule::{Mode, Rule};
use crate::intern::Interner;
use crate::nfa::{self, Label};
use crate::pattern::Unit;
use crate::scan::storage::heap::MODE_DEPTH;

/// The most cells, members of sets and edges that a page carries.
const MAX_SIZE: usize = 1_000_000;

#[derive(Serialize)]
pub(super) struct Machine<'a> {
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
    /// The kind ahead that each of its columns is of.
    kinds: Vec<usize>,
    subsets: Vec<Subset>,
    is_total: bool,
    /// The DFA's state for the empty set, if it has one.
    dead: Option<usize>,
    /// The stages that are shown, by their ids.
    graphs: BTreeMap<&'static str, Graph>,
    construction: Construction,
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
    behind: Kinds<'a>,
    ahead: Kinds<'a>,
    starts: Vec<Vec<Option<usize>>>,
    next: Vec<Vec<Option<usize>>>,
    /// For each state, the rules that it may accept.
    candidates: Vec<Vec<Candidate<'a>>>,
}

/// As in [`crate::scan::table::kinds::Kinds`].
#[derive(Serialize)]
struct Kinds<'a> {
    of_byte: &'a [u32],
    characters: &'a [[u32; 2]],
}

impl<'a> Kinds<'a> {
    fn of(kinds: &'a nfa::Kinds) -> Self {
        Self { of_byte: kinds.view().of_byte, characters: kinds.view().characters }
    }
}

/// A rule, and the kinds of neighbour before which it holds unless it always does.
type Candidate<'a> = (usize, Option<&'a [bool]>);

#[derive(Serialize)]
struct Subset {
    states: Vec<usize>,
    /// Where an assertion waits: the states before each kind of neighbour.
    before: Option<Vec<Vec<usize>>>,
    min: Option<usize>,
}

/// An automaton for the script to draw parts of.
#[derive(Serialize)]
struct Graph {
    /// For each state: its name, and its verdict if it accepts.
    nodes: Vec<(String, Option<String>)>,
    /// For each state: each target, with the place of the label and whether it reads nothing.
    arrows: Vec<Vec<(usize, usize, bool)>>,
    labels: Vec<String>,
    starts: Vec<usize>,
}

impl Graph {
    fn of(view: View<'_>) -> Self {
        let mut labels = Interner::default();
        let nodes = (0..view.len()).map(|state| view.node(state)).map(|node| (node.name, node.verdict));
        let arrows = (0..view.len()).map(|state| {
            view.arrows(state).into_iter().map(|a| (a.to, labels.intern(a.label), a.reads_nothing)).collect()
        });
        let (arrows, starts) = (arrows.collect(), view.starts().iter().map(|start| start.0).collect());
        Self { nodes: nodes.collect(), arrows, labels: labels.into_values(), starts }
    }
}

impl<'a> Machine<'a> {
    /// The data, unless it would be too large.
    pub(super) fn of(findings: &'a Findings, stages: &[Stage]) -> Option<Self> {
        let (subject, automata) = (&findings.subject, findings.automata.as_ref()?);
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
            let next = dfa.ahead.samples().iter().copied();
            let before = match dfa.subset(state).behind {
                Some(_) => Some(
                    next.map(|next| indexes(&automata.before(subject, state, next)))
                        .collect::<Option<_>>()?,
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
        Some(Self {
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
            kinds: dfa
                .alphabet
                .samples()
                .iter()
                .map(|&symbol| dfa.ahead.of_symbol(Some(symbol), dfa.unit))
                .collect(),
            subsets,
            is_total: automata.is_total,
            dead: automata.dead.map(StateId::index),
            graphs: stages.iter().map(|&stage| (stage.id(), Graph::of(View::new(findings, stage)))).collect(),
            construction: Construction::of(subject, automata, stages),
            contexts: contexts.map(|dfa| table(dfa)),
            input: findings.trace.as_ref().map(|trace| trace.input.as_typed()),
        })
    }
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
        behind: Kinds::of(&table.behind),
        ahead: Kinds::of(&table.ahead),
        starts: table.starts.iter().map(|starts| indexes(starts)).collect(),
        next: table.states().map(|state| indexes(table.row(state))).collect(),
        candidates: table.states().map(candidates).collect(),
    }
}
