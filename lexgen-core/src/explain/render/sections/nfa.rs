//! The section on the NFA.

use super::listing::{MAX_ROWS, MAX_SIZE, headings, marked, too_large};
use crate::explain::choices::{Kind, Stage};
use crate::explain::determinism;
use crate::explain::group::group_by;
use crate::explain::parts::Part;
use crate::explain::render::document::{Block, Section, Table, Topic};
use crate::explain::subject::Subject;
use crate::explain::words::{count, list};
use crate::nfa::{Edge, Label, StateId};

pub(super) fn nfa(subject: &Subject) -> Section {
    let states = &subject.nfa.states;
    let edges: usize = states.iter().map(|state| state.edges.len()).sum();
    let title = if subject.kind == Kind::Table { "NFA" } else { "NFA: Thompson's construction" };
    let mut blocks = Vec::new();
    if states.len() > MAX_ROWS || edges > MAX_SIZE {
        let size = format!("With {} and {}, the NFA is", count(states.len(), "state"), count(edges, "edge"));
        return Section { title: title.into(), blocks: vec![too_large(subject, &size)] };
    }
    if let Some(parts) = subject.parts.as_ref().filter(|parts| !parts.is_empty()) {
        blocks.push(Block::Sentence(
            "Each part is made by one rule of the construction, from the inside out.".into(),
        ));
        blocks.push(parts_table(subject, parts));
    }
    if subject.kind == Kind::Rules {
        let starts = subject.nfa.entries.iter().zip(&subject.rules.modes);
        let starts = list(starts.map(|(&state, mode)| format!("{} for {}", subject.name(state), mode.name)));
        blocks
            .push(Block::Sentence(format!("Each mode has a start state that leads to its rules: {starts}.")));
    }
    if subject.kind == Kind::Table {
        let reasons = determinism::reasons(subject);
        if reasons.is_empty() {
            blocks.push(Block::Sentence(determinism::NO_REASON.into()));
        } else {
            blocks.extend([Block::Sentence("It is not a DFA, because:".into()), Block::Lines(reasons)]);
        }
    }
    blocks.push(Block::Sentence("The moves of the NFA; -> marks a start, and * an accepting state.".into()));
    blocks.push(moves_table(subject));
    Section { title: title.into(), blocks }
}

fn parts_table(subject: &Subject, parts: &[Part]) -> Block {
    let mut table = Table::new(["of rule", "part", "construction", "states", "how"]);
    for part in parts {
        let rule = subject.nfa.states[part.end.index()].rule.and_then(|rule| subject.rules.get(rule));
        let (start, end) = (part.start.index(), part.end.index());
        let cells = [
            rule.map(|rule| format!("{} {}", rule.number, rule.name)).unwrap_or_default(),
            part.expression(&subject.spelling),
            part.construction().into(),
            format!("{start} to {end}"),
            part.description(),
        ];
        table.push(Topic::Part(start..=end), cells);
    }
    table.block()
}

fn moves_table(subject: &Subject) -> Block {
    let nfa = &subject.nfa;
    let order = |label: Label| match label {
        Label::Epsilon => (0, None, 0),
        Label::Symbol(class) => (1, nfa.classes[class.index()].ranges.first().copied(), class.index()),
        Label::Look(look) => (2, None, look.index()),
    };
    let mut labels: Vec<Label> =
        nfa.states.iter().flat_map(|state| &state.edges).map(|edge| edge.label).collect();
    labels.sort_by_key(|&label| order(label));
    labels.dedup();
    let headings = headings(labels.iter().map(|&label| subject.label(label)));
    let has_columns = headings.is_some();

    let symbols = headings.unwrap_or_else(|| vec!["moves".into()]);
    let mut table = Table::new(["state".into()].into_iter().chain(symbols).chain(["accepts".into()]));
    for id in nfa.states() {
        let state = &nfa.states[id.index()];
        let targets = |edges: &[Edge]| subject.set(&edges.iter().map(|e| e.target).collect::<Vec<StateId>>());
        let groups = group_by(state.edges.iter().copied(), |edge| order(edge.label));
        let mut cells = vec![marked(&subject.name(id), nfa.entries.contains(&id), state.is_accepting)];
        if has_columns {
            let group = |&label: &Label| groups.iter().find(|edges| edges[0].label == label);
            cells.extend(labels.iter().map(|label| group(label).map_or("-".into(), |edges| targets(edges))));
        } else {
            let moves =
                groups.iter().map(|edges| format!("{} → {}", subject.label(edges[0].label), targets(edges)));
            cells.push(moves.collect::<Vec<_>>().join("   "));
        }
        cells.push(nfa.accepts(id).and_then(|rule| subject.rule_name(rule)).unwrap_or_default().into());
        table.push(Topic::State(Stage::Nfa, id.index()), cells);
    }
    table.block()
}
