//! An explanation as one JSON object. Names and symbols are exact here, and never shortened.

mod run;

use std::collections::BTreeMap;

use serde::Serialize;

use super::serialize::to_json;
use crate::Limit;
use crate::dfa::{StateId, Transitions};
use crate::explain::automata::Automata;
use crate::explain::choices::{Kind, Stage};
use crate::explain::error::ExplainError;
use crate::explain::findings::Findings;
use crate::explain::rounds::rounds;
use crate::explain::subject::Subject;
use crate::explain::{determinism, parts};
use crate::nfa::{self, Label};

#[derive(Serialize)]
struct Root<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    rules: Option<Vec<Rule<'a>>>,
    nfa: Nfa<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    dfa: Option<Dfa<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    min: Option<Min<'a>>,
    not_deterministic: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    no_dead_state: Option<String>,
    regex: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    trace: Option<run::Run<'a>>,
    notes: Vec<&'a String>,
}

#[derive(Serialize)]
struct Rule<'a> {
    number: usize,
    pattern: &'a str,
    outcome: &'a str,
    effect: Option<String>,
    modes: Vec<&'a str>,
    /// Its accepting state in the NFA.
    accept: Option<&'a str>,
}

#[derive(Serialize)]
struct Nfa<'a> {
    start: &'a str,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    starts: Vec<Start<'a>>,
    states: &'a [String],
    accept: Vec<&'a str>,
    edges: Vec<(&'a str, Option<&'a str>, &'a str)>,
    parts: Option<Vec<Part<'a>>>,
}

#[derive(Serialize)]
struct Start<'a> {
    mode: Option<&'a str>,
    state: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    when: Option<String>,
}

#[derive(Serialize)]
struct Part<'a> {
    expression: String,
    construction: &'static str,
    start: &'a str,
    end: &'a str,
}

#[derive(Serialize)]
struct Dfa<'a> {
    #[serde(flatten)]
    table: Table<'a>,
    steps: Option<Vec<Step<'a>>>,
}

#[derive(Serialize)]
struct Min<'a> {
    #[serde(flatten)]
    table: Table<'a>,
    rounds: Option<Vec<Vec<Vec<String>>>>,
}

#[derive(Serialize)]
struct Table<'a> {
    start: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    starts: Vec<Start<'a>>,
    symbols: Vec<&'a str>,
    states: Vec<State<'a>>,
}

#[derive(Serialize)]
struct State<'a> {
    name: String,
    #[serde(flatten)]
    members: Members<'a>,
    accept: bool,
    /// Which rule, and under what condition.
    #[serde(skip_serializing_if = "Option::is_none")]
    accepts: Option<String>,
    next: BTreeMap<&'a str, String>,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Members<'a> {
    Nfa(Vec<&'a str>),
    Merged(Vec<String>),
}

#[derive(Serialize)]
struct Step<'a> {
    from: String,
    symbol: &'a str,
    #[serde(rename = "move")]
    moved: Vec<&'a str>,
    closure: Vec<&'a str>,
    to: String,
    new: bool,
}

pub(super) fn json(findings: &Findings) -> Result<String, ExplainError> {
    let subject = &findings.subject;
    let automata =
        |stage| findings.automata.as_ref().filter(|_| findings.stage.is_none_or(|last| stage <= last));
    let labels = labels(subject, automata(Stage::Dfa)).ok_or_else(|| subject.past(Limit::JsonSize))?;
    let trace = findings.trace.as_ref().zip(findings.automata.as_ref());
    let root = Root {
        rules: (subject.kind == Kind::Rules).then(|| rules(subject)),
        nfa: nfa(subject, &labels),
        dfa: automata(Stage::Dfa).map(|automata| dfa(subject, automata)),
        min: automata(Stage::Min).map(|automata| min(subject, automata)),
        not_deterministic: determinism::reasons(subject),
        no_dead_state: findings.no_dead_state(),
        regex: findings.regex.as_deref(),
        trace: trace.map(|(trace, automata)| run::run(subject, automata, trace)),
        notes: subject.cautions.iter().chain(&subject.notes).collect(),
    };
    Ok(to_json(&root, 3) + "\n")
}

/// What each class and each assertion of the NFA is called.
struct Labels {
    classes: Vec<String>,
    looks: Vec<String>,
}

/// The labels, unless the automata would pass the limit. Their size is known before they are written.
fn labels(subject: &Subject, automata: Option<&Automata>) -> Option<Labels> {
    let (nfa, spelling) = (&subject.nfa, &subject.spelling);
    let mut room = Limit::JsonSize.value();
    let mut take = |bytes: usize| room.checked_sub(bytes).map(|left| room = left);
    let mut counted = |label: String| take(label.len()).map(|()| label);
    let classes =
        nfa.classes.iter().map(|class| counted(spelling.key(&class.ranges))).collect::<Option<_>>()?;
    let looks =
        nfa.looks.iter().map(|look| counted(format!("⟨{}⟩", spelling.look(look)))).collect::<Option<_>>()?;
    let labels = Labels { classes, looks };

    // The constants are for quotes, keys and indentation.
    let name = |state: nfa::StateId| subject.names[state.index()].len() + 4;
    for state in nfa.states() {
        for edge in &nfa.states[state.index()].edges {
            take(2 * name(state) + name(edge.target) + labels.of(edge.label).map_or(0, str::len) + 20)?;
        }
    }
    let Some(automata) = automata else { return Some(labels) };
    for state in automata.dfa.states() {
        take(automata.dfa.nfa_states(state).iter().copied().map(name).sum::<usize>() + 150)?;
        for (column, _) in automata.moves(&automata.dfa, state) {
            take(2 * (column.key(subject).len() + 10))?;
        }
    }
    Some(labels)
}

impl Labels {
    fn of(&self, label: Label) -> Option<&str> {
        match label {
            Label::Epsilon => None,
            Label::Look(look) => Some(&self.looks[look.index()]),
            Label::Symbol(class) => Some(&self.classes[class.index()]),
        }
    }
}

fn names<'a>(subject: &'a Subject, states: &[nfa::StateId]) -> Vec<&'a str> {
    states.iter().map(|state| subject.names[state.index()].as_str()).collect()
}

fn rules(subject: &Subject) -> Vec<Rule<'_>> {
    let (nfa, rules) = (&subject.nfa, &subject.rules);
    let accepting: BTreeMap<_, _> = nfa.states().filter_map(|s| Some((nfa.accepts(s)?.index(), s))).collect();
    let mut listed = Vec::new();
    for (index, rule) in rules.all.iter().enumerate() {
        listed.push(Rule {
            number: rule.number,
            pattern: &rule.pattern,
            outcome: &rule.name,
            effect: rule.effect.map(|effect| rules.written(effect)),
            modes: rule.modes.iter().map(|&mode| rules.modes[mode].name.as_str()).collect(),
            accept: accepting.get(&index).map(|state| subject.names[state.index()].as_str()),
        });
    }
    listed.sort_by_key(|rule| rule.number);
    listed
}

fn nfa<'a>(subject: &'a Subject, labels: &'a Labels) -> Nfa<'a> {
    let nfa = &subject.nfa;
    let name = |state: nfa::StateId| subject.names[state.index()].as_str();
    let start = |(entry, &state)| {
        Some(Start { mode: Some(subject.mode_name(entry)?), state: name(state).into(), when: None })
    };
    let edges = |from: nfa::StateId| {
        nfa.states[from.index()]
            .edges
            .iter()
            .map(move |edge| (name(from), labels.of(edge.label), name(edge.target)))
    };
    let part = |part: &parts::Part| Part {
        expression: part.expression(&subject.spelling),
        construction: part.construction(),
        start: name(part.start),
        end: name(part.end),
    };
    Nfa {
        start: name(nfa.start()),
        starts: nfa.entries.iter().enumerate().filter_map(start).collect(),
        states: &subject.names,
        accept: nfa.states().filter(|&state| nfa.accepts(state).is_some()).map(name).collect(),
        edges: nfa.states().flat_map(edges).collect(),
        parts: subject.parts.as_ref().map(|parts| parts.iter().map(part).collect()),
    }
}

fn dfa<'a>(subject: &'a Subject, automata: &'a Automata) -> Dfa<'a> {
    let members = |state| names(subject, automata.dfa.nfa_states(state));
    let steps = automata.steps(subject).map(|steps| {
        let steps = steps.into_iter().map(|step| Step {
            from: automata.name(step.from),
            symbol: step.column.key(subject),
            moved: names(subject, &step.moved),
            closure: members(step.to),
            to: automata.name(step.to),
            new: step.is_new,
        });
        steps.collect()
    });
    let name = |state: StateId| automata.name(state);
    Dfa { table: table(subject, automata, &automata.dfa, name, |state| Members::Nfa(members(state))), steps }
}

fn min<'a>(subject: &'a Subject, automata: &'a Automata) -> Min<'a> {
    let group = |states: &Vec<StateId>| states.iter().map(|&state| automata.name(state)).collect();
    let members = |state: StateId| Members::Merged(group(&automata.merged[state.index()]));
    Min {
        table: table(subject, automata, &automata.min, |state| automata.min_name(state), members),
        rounds: rounds(automata)
            .map(|all| all.iter().map(|round| round.groups.iter().map(group).collect()).collect()),
    }
}

fn table<'a>(
    subject: &'a Subject,
    automata: &'a Automata,
    moves: &'a Transitions,
    name: impl Fn(StateId) -> String,
    members: impl Fn(StateId) -> Members<'a>,
) -> Table<'a> {
    let state = |state| {
        let verdict = automata.verdict(subject, moves, state);
        State {
            name: name(state),
            members: members(state),
            accept: verdict.is_some(),
            accepts: verdict.filter(|verdict| !verdict.is_empty()),
            next: automata.moves(moves, state).map(|(column, to)| (column.key(subject), name(to))).collect(),
        }
    };
    let starts =
        Automata::starts(subject, moves).into_iter().filter(|start| start.caption(subject).is_some());
    Table {
        start: moves.start().map(&name),
        starts: starts
            .map(|s| Start { mode: subject.mode_name(s.entry), state: name(s.state), when: s.when })
            .collect(),
        symbols: automata.columns().map(|column| column.key(subject)).collect(),
        states: moves.states().map(state).collect(),
    }
}
