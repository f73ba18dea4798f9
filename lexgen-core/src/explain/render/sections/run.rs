//! The section on a run.

use std::collections::HashMap;

use crate::explain::automata::Automata;
use crate::explain::choices::Kind;
use crate::explain::render::document::{Block, Section, Table, Topic};
use crate::explain::rule::ACTIONS_DO_NOT_RUN;
use crate::explain::subject::Subject;
use crate::explain::trace::{Attempt, Trace};
use crate::explain::words::{brief, count};

pub(super) fn run(subject: &Subject, automata: &Automata, trace: &Trace) -> Section {
    let input = &trace.input;
    let mut blocks = if subject.kind == Kind::Rules { outcome(subject, trace) } else { Vec::new() };
    let mut sets = HashMap::new();
    for attempt in &trace.attempts {
        if subject.kind == Kind::Rules && !attempt.path.is_empty() {
            let mode = subject.mode_name(attempt.mode).map(|mode| format!(", in {mode}")).unwrap_or_default();
            blocks.push(Block::Sentence(format!("From byte {}{mode}:", input.offset(attempt.start))));
        }
        let mut table = Table::new(["reads", "DFA", "minimal", "accepts", "NFA states"]);
        for (at, visit) in (attempt.start..).zip(&attempt.path) {
            let symbol = (at > attempt.start).then(|| input.get(at - 1)).flatten();
            let set = || brief(&subject.set(automata.dfa.nfa_states(visit.state)), 72);
            let cells = [
                symbol.map(|symbol| subject.spelling.label(&[(symbol, symbol)])).unwrap_or_default(),
                automata.name(visit.state),
                automata.min.state_of(visit.state).map_or("-".into(), |state| automata.min_name(state)),
                visit.accepts.map_or("", |rule| subject.rule_name(rule).unwrap_or("yes")).into(),
                sets.entry(visit.state).or_insert_with(set).clone(),
            ];
            table.push(Topic::None, cells);
        }
        blocks.extend((!table.rows.is_empty()).then(|| table.block()));
        blocks.push(Block::Lines(attempt.why.clone()));
    }
    Section { title: format!("The run on {}", input.quote(0..input.len())), blocks }
}

/// What a rule set made of the text, which is told before the steps.
fn outcome(subject: &Subject, trace: &Trace) -> Vec<Block> {
    let input = &trace.input;
    let mut blocks = vec![Block::Sentence(ACTIONS_DO_NOT_RUN.into())];
    let errors: Vec<&Attempt> = trace.attempts.iter().filter(|attempt| attempt.error.is_some()).collect();
    if let Some(first) = errors.iter().map(|error| input.offset(error.span.start)).min() {
        let which = if errors.len() > 1 { ", the first" } else { "" };
        blocks.push(Block::Sentence(format!(
            "The text has {}{which} at byte {first}.",
            count(errors.len(), "lexical error")
        )));
    }
    let mut table = Table::new(["bytes", "text", "result"]);
    for attempt @ Attempt { span, .. } in &trace.attempts {
        let result = match (&attempt.error, attempt.rule) {
            (Some(error), _) => format!("error: {error}"),
            (None, _) if attempt.is_part => "more".into(),
            (None, rule) => rule.map_or("skip", |rule| &subject.rules.all[rule].name).into(),
        };
        let bytes = format!("{}..{}", input.offset(span.start), input.offset(span.end));
        table.push(Topic::None, [bytes, input.quote(span.clone()), result]);
    }
    blocks.push(if table.rows.is_empty() {
        Block::Sentence("There is no token.".into())
    } else {
        table.block()
    });
    blocks
}
