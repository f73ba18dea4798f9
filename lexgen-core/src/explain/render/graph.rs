//! An automaton as circles and arrows.

use crate::dfa::{StateId, Transitions};
use crate::explain::automata::Automata;
use crate::explain::group::group_by;
use crate::explain::subject::Subject;
use crate::explain::words::{brief, count, letters, list};
use crate::explain::{Findings, Stage};
use crate::nfa::Label;

pub(super) struct Graph {
    pub stage: Stage,
    pub nodes: Vec<Node>,
    /// At most one from each node to each node.
    pub arrows: Vec<Arrow>,
    /// The nodes where a run can begin, each with a caption that may be empty.
    pub starts: Vec<(usize, String)>,
}

pub(super) struct Node {
    pub name: String,
    /// If it accepts: which rule and when, or nothing to add.
    pub verdict: Option<String>,
}

pub(super) struct Arrow {
    pub from: usize,
    pub to: usize,
    pub label: String,
    pub reads_nothing: bool,
}

/// The most that is drawn.
#[derive(Clone, Copy)]
pub(super) struct Size {
    nodes: usize,
    arrows: usize,
}

/// What is said of an automaton that is too large to draw, a sentence in each line.
pub(super) struct Summary(pub [String; 2]);

impl Size {
    /// For DOT and Mermaid. Mermaid refuses more than 500 edges.
    pub(super) const SOURCE: Self = Self { nodes: 300, arrows: 500 };
    /// For the page, where we do the layout.
    pub(super) const PAGE: Self = Self { nodes: 120, arrows: 200 };
}

impl Graph {
    pub(super) fn of(findings: &Findings, stage: Stage, most: Size) -> Result<Self, Summary> {
        let subject = &findings.subject;
        let fits = |nodes: usize, arrows: usize| {
            if nodes <= most.nodes && arrows <= most.arrows {
                return Ok(());
            }
            let (title, nodes, arrows) = (stage.title(), count(nodes, "state"), count(arrows, "edge"));
            Err(Summary([
                format!("With {nodes} and {arrows}, the {title} is too large to draw."),
                format!(
                    "The limit is {} states and {} edges. You can {}.",
                    most.nodes,
                    most.arrows,
                    subject.kind.way_to_narrow()
                ),
            ]))
        };
        let Some(automata) = findings.automata.as_ref().filter(|_| stage != Stage::Nfa) else {
            let states = &subject.nfa.states;
            let arrows = states.iter().map(|state| distinct(state.edges.iter().map(|edge| edge.target)));
            return fits(states.len(), arrows.sum()).map(|()| Self::of_nfa(subject));
        };
        let table: &Transitions = if stage == Stage::Dfa { &automata.dfa } else { &automata.min };
        let arrows = table.states().map(|state| distinct(automata.moves(table, state).map(|(_, to)| to)));
        fits(table.states().len(), arrows.sum()).map(|()| Self::of_dfa(subject, automata, stage, table))
    }

    fn of_nfa(subject: &Subject) -> Self {
        let nfa = &subject.nfa;
        let node = |state| Node {
            name: brief(&subject.name(state), 24),
            verdict: nfa.accepts(state).map(|rule| subject.rule_name(rule).unwrap_or_default().into()),
        };
        let mut arrows = Vec::new();
        for (from, state) in nfa.states.iter().enumerate() {
            arrows.extend(group_by(state.edges.iter(), |edge| edge.target).iter().map(|edges| Arrow {
                from,
                to: edges[0].target.index(),
                label: brief(&list(edges.iter().map(|edge| subject.label(edge.label))), 80),
                reads_nothing: edges.iter().all(|edge| !matches!(edge.label, Label::Symbol(_))),
            }));
        }
        let starts = nfa.entries.iter().enumerate();
        let starts =
            starts.map(|(entry, state)| (state.index(), subject.mode_name(entry).unwrap_or_default().into()));
        Self { stage: Stage::Nfa, nodes: nfa.states().map(node).collect(), arrows, starts: starts.collect() }
    }

    fn of_dfa(subject: &Subject, automata: &Automata, stage: Stage, table: &Transitions) -> Self {
        let node = |state: StateId| Node {
            name: if stage == Stage::Dfa { letters(state.index()) } else { automata.min_name(state) },
            verdict: automata.verdict(subject, table, state).map(|verdict| brief(&verdict, 80)),
        };
        let mut arrows = Vec::new();
        for state in table.states() {
            arrows.extend(automata.edges(table, state).iter().map(|(columns, to)| Arrow {
                from: state.index(),
                to: to.index(),
                label: brief(&automata.label(subject, columns), 80),
                reads_nothing: false,
            }));
        }
        let starts = Automata::starts(table);
        let starts = group_by(starts.iter(), |start| start.state).into_iter().map(|same| {
            let captions: Vec<String> = same.iter().filter_map(|start| start.caption(subject)).collect();
            (same[0].state.index(), brief(&captions.join("; "), 80))
        });
        Self { stage, nodes: table.states().map(node).collect(), arrows, starts: starts.collect() }
    }
}

fn distinct<T: Ord>(items: impl Iterator<Item = T>) -> usize {
    let mut items: Vec<T> = items.collect();
    items.sort_unstable();
    items.dedup();
    items.len()
}
