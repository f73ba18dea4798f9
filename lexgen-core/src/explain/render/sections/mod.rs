//! The wording of an explanation, a section for each stage.

mod dfa;
mod nfa;
mod run;

use super::document::{Block, Section, Table, Topic};
use crate::explain::rules::{Rule, Rules};
use crate::explain::subject::{Kind, Subject};
use crate::explain::words::{brief, count, list, visible};
use crate::explain::{Findings, Stage};

/// An automaton with more states than this, or more cells and members of sets, is not listed.
const MAX_ROWS: usize = 2_100;
const MAX_SIZE: usize = 300_000;
/// The most characters that the headings of a table's symbols take, with the gaps between them.
const MAX_HEADINGS: usize = 56;

/// The overview, the stages that were asked for, and the run.
pub(super) fn document(findings: &Findings) -> Vec<Section> {
    let mut sections = vec![overview(findings)];
    sections.extend(stages(findings));
    if let (Some(trace), Some(automata)) = (&findings.trace, &findings.automata) {
        sections.push(run::run(&findings.subject, automata, trace));
    }
    sections
}

pub(super) fn title(findings: &Findings) -> String {
    match (findings.subject.kind, &findings.regex) {
        (Kind::Regex, Some(regex)) => format!("Regex {}", brief(regex, 200)),
        (Kind::Rules, _) => format!("Rule set of {}", count(findings.subject.rules.all.len(), "rule")),
        _ => "NFA table".into(),
    }
}

pub(super) fn overview(findings: &Findings) -> Section {
    let subject = &findings.subject;
    let mut sizes = format!("The NFA has {}", count(subject.nfa.states.len(), "state"));
    if let Some(automata) = &findings.automata {
        let (dfa, min) = (automata.dfa.states().len(), automata.min.states().len());
        sizes.push_str(&format!(", the DFA {dfa} and the minimal DFA {min}"));
    }
    let mut blocks = vec![Block::Sentence(sizes + ".")];
    if let (Kind::Table, Some(regex)) = (subject.kind, &findings.regex) {
        blocks.push(Block::Sentence("An equivalent regex, by state elimination:".into()));
        blocks.push(Block::Lines(vec![visible(regex)]));
    }
    if subject.kind == Kind::Rules {
        blocks.push(rules_table(&subject.rules));
    }
    blocks.extend(subject.notes.iter().cloned().map(Block::Sentence));
    Section { title: title(findings), blocks }
}

fn rules_table(rules: &Rules) -> Block {
    let mut table = Table::new(["rule", "modes", "pattern", "outcome", "effect"]);
    let mut in_order: Vec<&Rule> = rules.all.iter().collect();
    in_order.sort_by_key(|rule| rule.number);
    for rule in in_order {
        let modes = rule.modes.iter().filter(|_| rules.modes.len() > 1).map(|&mode| &rules.modes[mode].name);
        let effect = rule.effect.map(|effect| rules.written(effect)).unwrap_or_default();
        let cells = [
            rule.number.to_string(),
            brief(&list(modes), 60),
            brief(&rule.pattern, 60),
            rule.name.clone(),
            effect,
        ];
        table.push(Topic::None, cells);
    }
    table.block()
}

pub(super) fn stages(findings: &Findings) -> Vec<Section> {
    let subject = &findings.subject;
    let section = |stage| match stage {
        _ if findings.stage.is_some_and(|only| only != stage) => None,
        Stage::Nfa => Some(nfa::nfa(subject)),
        Stage::Dfa => findings.automata.as_ref().map(|automata| dfa::subsets(subject, automata)),
        Stage::Min => findings.automata.as_ref().map(|automata| dfa::minimization(subject, automata)),
    };
    [Stage::Nfa, Stage::Dfa, Stage::Min].into_iter().filter_map(section).collect()
}

/// The headings, if a table has room for a column for each. Otherwise it lists each state's moves.
fn headings(labels: impl Iterator<Item = String>) -> Option<Vec<String>> {
    let mut room = MAX_HEADINGS;
    let fit = |label: String| {
        room = room.checked_sub(label.chars().count() + 2)?;
        Some(label)
    };
    labels.map(fit).collect()
}

fn too_large(subject: &Subject, what: &str) -> Block {
    let way = subject.kind.way_to_narrow();
    Block::Sentence(format!("{what} too large to list. You can {way}."))
}

/// The name of a state with the marks of an NFA table.
fn marked(name: &str, is_start: bool, is_accepting: bool) -> String {
    format!("{}{}{name}", if is_start { "->" } else { "" }, if is_accepting { "*" } else { "" })
}
