//! The sections on the subset construction and on minimization.

use super::listing::{MAX_ROWS, MAX_SIZE, headings, marked, too_large};
use crate::dfa::{StateId, Transitions, live};
use crate::explain::automata::{Automata, Start, Step, place};
use crate::explain::choices::{Kind, Stage};
use crate::explain::render::document::{Block, Section, Table, Topic};
use crate::explain::rounds::{Round, rounds};
use crate::explain::subject::Subject;
use crate::explain::words::count;

pub(super) fn subsets(subject: &Subject, automata: &Automata) -> Section {
    let (dfa, title) = (&automata.dfa, "DFA: the subset construction".into());
    if dfa.states().len() > MAX_ROWS || automata.size() > MAX_SIZE {
        let size = format!("With {}, the DFA is", count(dfa.states().len(), "state"));
        return Section { title, blocks: vec![too_large(subject, &size)] };
    }
    let name = |state| automata.name(state);
    let start = |start: Start| {
        let (entry, states) = (subject.set(&[subject.nfa.entries[start.entry]]), dfa.nfa_states(start.state));
        let caption = start.caption(subject).map(|caption| format!("   ({caption})")).unwrap_or_default();
        format!("{} = ε-closure({entry}) = {}{caption}", name(start.state), subject.set(states))
    };
    let mut blocks = vec![
        Block::Sentence(
            "A DFA state is a set of NFA states. A run begins with the ε-closure of the start:".into(),
        ),
        Block::Lines(Automata::starts(subject, dfa).into_iter().map(start).collect()),
    ];
    match automata.distinct_steps(subject) {
        Some(steps) if steps.is_empty() => {}
        Some(steps) => {
            let empty = match automata.dead {
                _ if automata.is_complete => "No move is empty.",
                Some(_) => "An empty move goes to the dead state, ∅.",
                None => "An empty move goes to the dead state, which is left out.",
            };
            let sentence = format!("Then each state T in turn moves on each symbol. {empty}");
            blocks.extend([Block::Sentence(sentence), steps_table(subject, automata, &steps)]);
        }
        None => blocks.push(too_large(subject, "The steps are")),
    }
    blocks.push(Block::Sentence(match subject.kind {
        Kind::Rules => "A state accepts the earliest rule whose accepting state is in its set.".into(),
        _ => "A state accepts if its set holds an accepting state.".into(),
    }));
    let members = |state| {
        let behind = dfa.subset(state).behind.filter(|_| dfa.behind.len() > 1);
        let behind =
            behind.map(|behind| format!(" {}", place(subject, &dfa.behind, dfa.behind.kind(behind))));
        subject.set(dfa.nfa_states(state)) + &behind.unwrap_or_default()
    };
    let listing = Listing { subject, automata, stage: Stage::Dfa, table: dfa };
    blocks.push(listing.block("NFA states", name, members));
    Section { title, blocks }
}

fn steps_table(subject: &Subject, automata: &Automata, steps: &[(Step<'_>, Vec<usize>)]) -> Block {
    let mut table = Table::new(["T", "symbol", "move(T, symbol)", "ε-closure of the move", "state"]);
    for (step, columns) in steps {
        let cells = [
            automata.name(step.from),
            automata.label(subject, columns),
            subject.set(&step.moved),
            subject.set(automata.dfa.nfa_states(step.to)),
            automata.name(step.to) + if step.is_new { " (new)" } else { "" },
        ];
        table.push(Topic::None, cells);
    }
    table.block()
}

pub(super) fn minimization(subject: &Subject, automata: &Automata) -> Section {
    let (min, title) = (&automata.min, "Minimal DFA: refining the partition".into());
    let states = min.states().len();
    if states == 0 {
        let sentence = "No text is accepted, so only the dead state is left.";
        return Section { title, blocks: vec![Block::Sentence(sentence.into())] };
    } else if states > MAX_ROWS || states * automata.columns().len() + automata.dfa.states().len() > MAX_SIZE
    {
        let size = format!("With {}, the minimal DFA is", count(states, "state"));
        return Section { title, blocks: vec![too_large(subject, &size)] };
    }
    let mut blocks = Vec::new();
    if !automata.traps.is_empty() && !automata.is_total {
        let traps = automata.set(&automata.traps);
        blocks.push(Block::Sentence(format!("Nothing is accepted from {traps}, which is left out as dead.")));
    }
    match rounds(automata) {
        Some(rounds) => {
            let sentence = "The states are first grouped by what they accept. Each round then splits a group \
                            whose states go to different groups on some symbol.";
            blocks.extend([Block::Sentence(sentence.into()), rounds_lines(subject, automata, &rounds)]);
        }
        None => blocks.push(too_large(subject, "The rounds are")),
    }
    blocks.push(Block::Sentence("Each group becomes one state, named after its first member.".into()));
    let listing = Listing { subject, automata, stage: Stage::Min, table: min };
    let members = |state: StateId| automata.set(&automata.merged[state.index()]);
    blocks.push(listing.block("DFA states", |state| automata.min_name(state), members));
    Section { title, blocks }
}

fn rounds_lines(subject: &Subject, automata: &Automata, rounds: &[Round]) -> Block {
    let mut lines = Vec::new();
    for (number, round) in rounds.iter().enumerate() {
        let partition: Vec<String> = round.groups.iter().map(|members| automata.set(members)).collect();
        lines.push(format!("Round {number}: {}", partition.join(" ")));
        lines.extend(round.splits.iter().map(|split| {
            let symbols: Vec<_> =
                split.columns.iter().map(|&column| automata.label(subject, &[column])).collect();
            let pieces: Vec<_> =
                split.pieces.iter().map(|&piece| automata.set(&round.groups[piece])).collect();
            format!("  {} differ on {}", pieces.join(" and "), symbols.join(" or "))
        }));
    }
    lines.push(format!("Round {}: no group splits", rounds.len()));
    Block::Lines(lines)
}

/// The table of either DFA.
struct Listing<'a> {
    subject: &'a Subject,
    automata: &'a Automata,
    stage: Stage,
    table: &'a Transitions,
}

impl Listing<'_> {
    fn block(
        &self,
        heading: &str,
        name: impl Fn(StateId) -> String,
        members: impl Fn(StateId) -> String,
    ) -> Block {
        let Self { subject, automata, stage, table: moves } = *self;
        let symbols = headings(automata.columns().map(|column| automata.label(subject, &[column.index])));
        let has_columns = symbols.is_some();
        let mut header = vec!["state".to_owned(), heading.into(), "accepts".into()];
        header.extend(symbols.unwrap_or_else(|| vec!["moves".into()]));
        let mut table = Table::new(header);
        for state in moves.states() {
            let verdict = automata.verdict(subject, moves, state);
            let is_start = moves.starts.iter().any(|starts| starts.contains(&state));
            let mut cells = vec![marked(&name(state), is_start, verdict.is_some()), members(state)];
            cells.push(verdict.unwrap_or_default());
            if has_columns {
                let targets = automata.columns().map(|column| live(moves.row(state)[column.index]));
                cells.extend(targets.map(|target| target.map_or("-".into(), &name)));
            } else {
                let edge = |(columns, to): (Vec<_>, _)| {
                    format!("{} → {}", automata.label(subject, &columns), name(to))
                };
                cells
                    .push(automata.edges(moves, state).into_iter().map(edge).collect::<Vec<_>>().join("   "));
            }
            table.push(Topic::State(stage, state.index()), cells);
        }
        table.block()
    }
}
