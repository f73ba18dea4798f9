//! The wording of an explanation, a section for each stage.

mod dfa;
mod listing;
mod nfa;
mod run;

use super::document::{Block, Section, Table, Topic};
use crate::explain::choices::{Kind, Stage};
use crate::explain::findings::Findings;
use crate::explain::rule::{Rule, Rules};
use crate::explain::words::{brief, count, list, visible};

/// The overview, the stages that were asked for, and the run. That of a rule set comes first, since its
/// automata take thousands of lines.
pub(super) fn document(findings: &Findings) -> Vec<Section> {
    let mut sections = vec![overview(findings)];
    sections.extend(stages(findings));
    if let (Some(trace), Some(automata)) = (&findings.trace, &findings.automata) {
        let place = if findings.subject.kind == Kind::Rules { 0 } else { sections.len() };
        sections.insert(place, run::run(&findings.subject, automata, trace));
    }
    let cautions =
        findings.subject.cautions.iter().map(|caution| Block::Sentence(format!("Note: {caution}")));
    sections[0].blocks.splice(..0, cautions);
    sections
}

pub(super) fn title(findings: &Findings) -> String {
    match (findings.subject.kind, &findings.regex) {
        (Kind::Regex, Some(regex)) => format!("Regex {}", brief(regex, 200)),
        (Kind::Rules, _) => {
            // The copies of an inherited rule have its number.
            let numbers: std::collections::HashSet<_> =
                findings.subject.rules.all.iter().map(|rule| rule.number).collect();
            format!("Rule set of {}", count(numbers.len(), "rule"))
        }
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
    blocks.extend(findings.no_dead_state().map(Block::Sentence));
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
