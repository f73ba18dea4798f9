//! An automaton as circles and arrows.

use std::collections::{HashMap, HashSet};

use crate::dfa::{StateId, Transitions};
use crate::explain::automata::Automata;
use crate::explain::choices::Stage;
use crate::explain::findings::Findings;
use crate::explain::group::group_by;
use crate::explain::words::{brief, count, list};
use crate::nfa::{self, Label};

pub(super) struct Graph {
    pub stage: Stage,
    pub nodes: Vec<Node>,
    /// At most one from each node to each node.
    pub arrows: Vec<Arrow>,
    /// The nodes where a run can begin, each with a caption that may be empty.
    pub starts: Vec<(usize, String)>,
    /// If it is only a part of the automaton, a sentence that says so.
    pub excerpt: Option<String>,
}

pub(super) struct Node {
    /// Its number in the automaton.
    pub state: usize,
    pub name: String,
    /// If it accepts: which rule and when, or nothing to add.
    pub verdict: Option<String>,
    /// Whether its moves are left out of an excerpt.
    pub is_neighbour: bool,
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
    pub arrows: usize,
}

/// What is said of an automaton that is too large to draw, a sentence in each line.
pub(super) struct Summary(pub [String; 2]);

impl Size {
    /// For DOT and Mermaid. Mermaid refuses more than 500 edges.
    pub(super) const SOURCE: Self = Self { nodes: 300, arrows: 500 };
    /// For the page, where we do the layout.
    pub(super) const PAGE: Self = Self { nodes: 120, arrows: 200 };
}

/// One of the three automata, state by state.
#[derive(Clone, Copy)]
pub(super) struct View<'a> {
    findings: &'a Findings,
    stage: Stage,
    /// Missing for the NFA.
    dfa: Option<(&'a Automata, &'a Transitions)>,
}

impl<'a> View<'a> {
    pub(super) fn new(findings: &'a Findings, stage: Stage) -> Self {
        let dfa = findings.automata.as_ref().and_then(|automata| match stage {
            Stage::Nfa => None,
            Stage::Dfa => Some((automata, &*automata.dfa)),
            Stage::Min => Some((automata, &*automata.min)),
        });
        Self { findings, stage, dfa }
    }

    pub(super) fn len(self) -> usize {
        self.dfa.map_or(self.findings.subject.nfa.states.len(), |(_, table)| table.states().len())
    }

    /// The whole automaton, unless it is larger than `most`.
    pub(super) fn whole(self, most: Size) -> Result<Graph, Summary> {
        let arrows: usize = (0..self.len()).map(|state| self.targets(state).len()).sum();
        if self.len() > most.nodes || arrows > most.arrows {
            let (nodes, arrows) = (count(self.len(), "state"), count(arrows, "edge"));
            return Err(Summary([
                format!("With {nodes} and {arrows}, the {} is too large to draw.", self.stage.title()),
                format!("The limit is {} states and {} edges. {}", most.nodes, most.arrows, self.advice()),
            ]));
        }
        Ok(Graph {
            stage: self.stage,
            nodes: (0..self.len()).map(|state| self.node(state)).collect(),
            arrows: (0..self.len()).flat_map(|state| self.arrows(state)).collect(),
            starts: self.starts(),
            excerpt: None,
        })
    }

    pub(super) fn advice(self) -> String {
        let way = self.findings.subject.kind.way_to_narrow();
        format!("You can give `--input TEXT` to see the states that a text visits, or {way}.")
    }

    /// The states that the input visits and their neighbours, as far as `most` has room, if there
    /// is an input.
    pub(super) fn excerpt(self, most: Size) -> Option<Graph> {
        let visited = self.visited().filter(|visited| !visited.is_empty())?;
        let mut is_cut = visited.len() > most.nodes;
        let mut nodes: Vec<Node> = visited.iter().take(most.nodes).map(|&state| self.node(state)).collect();
        let mut places: HashMap<usize, usize> = nodes.iter().map(|node| node.state).zip(0..).collect();
        let mut candidates: Vec<Arrow> = nodes.iter().flat_map(|node| self.arrows(node.state)).collect();
        candidates.sort_by_key(|arrow| !places.contains_key(&arrow.to));
        let mut arrows = Vec::new();
        for arrow in candidates {
            if arrows.len() == most.arrows || nodes.len() == most.nodes && !places.contains_key(&arrow.to) {
                is_cut = true;
                continue;
            }
            let to = *places.entry(arrow.to).or_insert(nodes.len());
            if to == nodes.len() {
                nodes.push(Node { is_neighbour: true, ..self.node(arrow.to) });
            }
            arrows.push(Arrow { from: places[&arrow.from], to, ..arrow });
        }
        let starts =
            self.starts().into_iter().filter_map(|(state, caption)| Some((*places.get(&state)?, caption)));
        let excerpt = format!(
            "With {}, the {} is too large to draw. These are the states that the input visits, and their neighbours{}.",
            count(self.len(), "state"),
            self.stage.title(),
            if is_cut { ", as far as there is room" } else { "" }
        );
        Some(Graph { stage: self.stage, nodes, arrows, starts: starts.collect(), excerpt: Some(excerpt) })
    }

    /// In the order of the first visit.
    fn visited(self) -> Option<Vec<usize>> {
        let (subject, automata) = (&self.findings.subject, self.findings.automata.as_ref()?);
        let trace = self.findings.trace.as_ref()?;
        let visits = trace.attempts.iter().flat_map(|attempt| (attempt.start..).zip(&attempt.path));
        let mut seen = HashSet::new();
        let ahead = |at| automata.dfa.ahead.samples()[trace.input.kind_ahead(&automata.dfa.ahead, at)];
        let visits = visits.map(|(at, visit)| (visit.state, ahead(at))).filter(|&visit| seen.insert(visit));
        let states = visits.flat_map(|(state, next)| match self.stage {
            Stage::Nfa => automata.before(subject, state, next).iter().map(|state| state.index()).collect(),
            Stage::Dfa => vec![state.index()],
            Stage::Min => Vec::from_iter(automata.min.state_of(state).map(StateId::index)),
        });
        let mut seen = HashSet::new();
        Some(states.filter(|&state| seen.insert(state)).collect())
    }

    pub(super) fn node(self, state: usize) -> Node {
        let subject = &self.findings.subject;
        let (name, verdict) = match self.dfa {
            None => {
                let state = nfa::StateId::new(state);
                let rule = subject.nfa.accepts(state).map(|rule| subject.rule_name(rule).unwrap_or_default());
                (brief(&subject.name(state), 24), rule.map(String::from))
            }
            Some((automata, table)) => {
                let state = StateId::new(state);
                let name =
                    if self.stage == Stage::Dfa { automata.name(state) } else { automata.min_name(state) };
                (name, automata.verdict(subject, table, state).map(|verdict| brief(&verdict, 80)))
            }
        };
        Node { state, name, verdict, is_neighbour: false }
    }

    pub(super) fn arrows(self, from: usize) -> Vec<Arrow> {
        let subject = &self.findings.subject;
        let Some((automata, table)) = self.dfa else {
            let edges = group_by(subject.nfa.states[from].edges.iter(), |edge| edge.target);
            let arrow = |edges: &Vec<&nfa::Edge>| Arrow {
                from,
                to: edges[0].target.index(),
                label: brief(&list(edges.iter().map(|edge| subject.label(edge.label))), 80),
                reads_nothing: edges.iter().all(|edge| !matches!(edge.label, Label::Symbol(_))),
            };
            return edges.iter().map(arrow).collect();
        };
        let arrow = |(columns, to): (Vec<usize>, StateId)| {
            let label = brief(&automata.label(subject, &columns), 80);
            Arrow { from, to: to.index(), label, reads_nothing: false }
        };
        automata.edges(table, StateId::new(from)).into_iter().map(arrow).collect()
    }

    /// The states that `state` has an arrow to. This is cheaper than the arrows, with their labels.
    fn targets(self, state: usize) -> HashSet<usize> {
        match self.dfa {
            None => {
                self.findings.subject.nfa.states[state].edges.iter().map(|edge| edge.target.index()).collect()
            }
            Some((automata, table)) => {
                automata.moves(table, StateId::new(state)).map(|(_, to)| to.index()).collect()
            }
        }
    }

    pub(super) fn starts(self) -> Vec<(usize, String)> {
        let subject = &self.findings.subject;
        let Some((_, table)) = self.dfa else {
            let caption = |entry| subject.mode_name(entry).unwrap_or_default().into();
            let entries = subject.nfa.entries.iter().enumerate();
            return entries.map(|(entry, state)| (state.index(), caption(entry))).collect();
        };
        let starts = Automata::starts(subject, table);
        let starts = group_by(starts.iter(), |start| start.state).into_iter().map(|same| {
            let captions: Vec<String> = same.iter().filter_map(|start| start.caption(subject)).collect();
            (same[0].state.index(), brief(&captions.join("; "), 80))
        });
        starts.collect()
    }
}
