//! The two DFAs of a subject, with their names and the steps that made them.

use std::cell::{OnceCell, RefCell};
use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::error::ExplainError;
use super::group::group_by;
use super::spelling::FIRST_WORD;
use super::subject::Subject;
use super::words::{brief, letters, list, set};
use crate::dfa::{Candidate, Dfa, MinimalDfa, StateId, Transitions, live};
use crate::nfa::{self, Closure, Kinds};
use crate::pattern::{Class, Neighbour, Unit};

/// The steps of the subset construction are shown while they come to no more NFA states than this.
const MAX_STEPS_SIZE: usize = 300_000;
const MAX_STEPS: usize = 5_000;

pub(super) struct Automata {
    pub dfa: Dfa,
    pub min: MinimalDfa,
    /// Whether the dead state was asked for.
    pub is_total: bool,
    /// The empty set as a state of `dfa`, if it was asked for and some move leads to it.
    pub dead: Option<StateId>,
    /// Whether every state of `dfa` had a move on every symbol before that.
    pub is_complete: bool,
    /// The states from which nothing is accepted, but for `dead`.
    pub traps: Vec<StateId>,
    /// Every column of the alphabet.
    pub alphabet: Vec<Column>,
    /// The columns that some edge reads, which are those of the tables.
    used: Vec<usize>,
    /// For each state of `min`, the states of `dfa` that it stands for.
    pub merged: Vec<Vec<StateId>>,
    labels: RefCell<HashMap<Vec<usize>, String>>,
    closure: RefCell<Closure>,
}

/// Symbols that every state treats alike.
pub(super) struct Column {
    pub index: usize,
    pub ranges: Vec<(u32, u32)>,
    key: OnceCell<String>,
}

/// One move of the subset construction.
#[derive(Clone)]
pub(super) struct Step<'a> {
    pub from: StateId,
    pub column: &'a Column,
    pub moved: Vec<nfa::StateId>,
    pub to: StateId,
    pub is_new: bool,
}

/// A way into a DFA.
pub(super) struct Start {
    /// The number of the NFA's start state.
    pub entry: usize,
    pub state: StateId,
    /// What must come before it, where that matters.
    pub when: Option<String>,
}

impl Start {
    /// When it is used, unless it is the only start.
    pub(super) fn caption(&self, subject: &Subject) -> Option<String> {
        let pieces: Vec<&str> =
            subject.mode_name(self.entry).into_iter().chain(self.when.as_deref()).collect();
        (!pieces.is_empty()).then(|| list(pieces))
    }
}

impl Column {
    pub(super) fn sample(&self) -> u32 {
        self.ranges[0].0
    }

    pub(super) fn key(&self, subject: &Subject) -> &str {
        self.key.get_or_init(|| subject.spelling.key(&self.ranges))
    }
}

impl Automata {
    pub(super) fn of(subject: &Subject, is_total: bool) -> Result<Self, ExplainError> {
        let mut dfa =
            Dfa::from_nfa(&subject.nfa, subject.max_states).map_err(|error| subject.blame(error))?;
        let mut min = dfa.minimize();
        let column = |(index, ranges)| Column { index, ranges, key: OnceCell::new() };
        let alphabet: Vec<Column> = dfa.alphabet.ranges().into_iter().enumerate().map(column).collect();
        let ranges = subject.nfa.classes.iter().flat_map(|class| class.ranges.iter().copied());
        let read = Class::new(Unit::Char, ranges.collect());
        let is_used = |c: &&Column| read.contains(c.sample()) && subject.spelling.can_occur(&c.ranges);
        let used: Vec<usize> = alphabet.iter().filter(is_used).map(|column| column.index).collect();
        let is_complete = dfa.is_complete(&used);
        let traps = dfa.states().filter(|&state| min.state_of(state).is_none()).collect();
        let dead = is_total.then(|| dfa.make_total(&mut min, &used)).flatten();
        let mut merged = vec![Vec::new(); min.states().len()];
        for state in dfa.states() {
            if let Some(into) = min.state_of(state) {
                merged[into.index()].push(state);
            }
        }
        let closure = RefCell::new(Closure::new(&subject.nfa));
        Ok(Self {
            dfa,
            min,
            is_total,
            dead,
            is_complete,
            traps,
            alphabet,
            used,
            merged,
            labels: RefCell::default(),
            closure,
        })
    }

    /// A sentence that says so, if the DFA needs no dead state.
    pub(super) fn no_dead_state(&self) -> Option<String> {
        let sentence =
            "No dead state is needed: every state of the DFA has a move on every symbol of its alphabet.";
        self.is_complete.then(|| match &self.traps[..] {
            [] => sentence.into(),
            traps => format!(
                "{sentence} Nothing is accepted from {}, which acts as one.",
                brief(&self.set(traps), 60)
            ),
        })
    }

    /// The name of a state of the DFA.
    pub(super) fn name(&self, state: StateId) -> String {
        if Some(state) == self.dead { "∅".into() } else { letters(state.index()) }
    }

    /// `{A, C}`.
    pub(super) fn set(&self, states: &[StateId]) -> String {
        set(states.iter().map(|&state| self.name(state)))
    }

    pub(super) fn columns(&self) -> impl ExactSizeIterator<Item = &Column> {
        self.used.iter().map(|&index| &self.alphabet[index])
    }

    /// A state of the minimal DFA is named after the first state in it.
    pub(super) fn min_name(&self, state: StateId) -> String {
        self.name(self.merged[state.index()][0])
    }

    /// The moves of `state` in `table`, which is either DFA.
    pub(super) fn moves<'a>(
        &'a self,
        table: &'a Transitions,
        state: StateId,
    ) -> impl Iterator<Item = (&'a Column, StateId)> {
        self.columns().filter_map(move |column| Some((column, live(table.row(state)[column.index])?)))
    }

    /// The moves of `state`, with the columns that share a target together.
    pub(super) fn edges(&self, table: &Transitions, state: StateId) -> Vec<(Vec<usize>, StateId)> {
        let groups = group_by(self.moves(table, state), |(_, target)| target);
        groups
            .iter()
            .map(|moves| (moves.iter().map(|(column, _)| column.index).collect(), moves[0].1))
            .collect()
    }

    /// One label for several columns: `a, b` for two plain symbols, and otherwise a class.
    pub(super) fn label(&self, subject: &Subject, columns: &[usize]) -> String {
        let spell = || {
            let ranges = |&column: &usize| &self.alphabet[column].ranges;
            let is_plain = |column: &usize| match ranges(column)[..] {
                [(start, end)] => start == end && char::from_u32(start).is_none_or(char::is_alphanumeric),
                _ => false,
            };
            let (listed, merged): (Vec<usize>, Vec<usize>) = columns.iter().partition(|column| {
                let is_word = matches!(ranges(column)[..], [(start, _)] if start >= FIRST_WORD);
                is_word || columns.len() <= 2 && columns.iter().all(is_plain)
            });
            let merged = merged.iter().flat_map(ranges).map(|&(start, end)| (start, end.min(FIRST_WORD - 1)));
            let merged = Class::new(Unit::Char, merged.filter(|(start, end)| start <= end).collect());
            let sets = [&merged.ranges[..]].into_iter().filter(|ranges| !ranges.is_empty());
            list(sets.chain(listed.iter().map(|c| &ranges(c)[..])).map(|set| subject.spelling.label(set)))
        };
        self.labels.borrow_mut().entry(columns.to_vec()).or_insert_with(spell).clone()
    }

    /// The NFA states of `state`, once the assertions that hold before `next` are crossed.
    pub(super) fn before(&self, subject: &Subject, state: StateId, next: Neighbour) -> Arc<[nfa::StateId]> {
        self.dfa.subset(state).before(&subject.nfa, &mut self.closure.borrow_mut(), next)
    }

    /// The cells of the DFA's table and the members of its sets, all together.
    pub(super) fn size(&self) -> usize {
        self.dfa.states().map(|state| self.dfa.nfa_states(state).len() + self.used.len()).sum()
    }

    /// Every move of the subset construction in the order it was taken, unless they are too many.
    pub(super) fn steps(&self, subject: &Subject) -> Option<Vec<Step<'_>>> {
        self.steps_up_to(subject, MAX_STEPS)
    }

    fn steps_up_to(&self, subject: &Subject, most: usize) -> Option<Vec<Step<'_>>> {
        let dfa = &self.dfa;
        let mut known: HashSet<StateId> = dfa.starts.iter().flatten().copied().collect();
        let (mut steps, mut size) = (Vec::new(), 0);
        for from in dfa.states() {
            for (column, to) in self.moves(dfa, from) {
                let states = self.before(subject, from, dfa.unit.neighbour(Some(column.sample())));
                size += states.len() / 8 + dfa.nfa_states(to).len();
                if size > MAX_STEPS_SIZE || steps.len() == most {
                    return None;
                }
                let mut moved = subject.nfa.move_on(&states, column.sample());
                moved.sort_unstable();
                moved.dedup();
                steps.push(Step { from, column, moved, to, is_new: known.insert(to) });
            }
        }
        Some(steps)
    }

    /// As `steps`, with one step for all the columns on which a state makes the same move.
    pub(super) fn distinct_steps(&self, subject: &Subject) -> Option<Vec<(Step<'_>, Vec<usize>)>> {
        let steps = self.steps_up_to(subject, 10 * MAX_STEPS)?;
        let alike = group_by(steps.iter(), |step| (step.from, step.to, &step.moved));
        if alike.len() > MAX_STEPS {
            return None;
        }
        Some(alike.iter().map(|all| (all[0].clone(), all.iter().map(|s| s.column.index).collect())).collect())
    }

    /// The start states of `table`: one for each mode, or more where an assertion looks behind.
    pub(super) fn starts(subject: &Subject, table: &Transitions) -> Vec<Start> {
        let (mut starts, behind) = (Vec::new(), &table.behind);
        let edge = behind.kind(Neighbour::Edge);
        let mut kinds: Vec<usize> = (0..behind.len()).filter(|&kind| behind.is_real(kind)).collect();
        kinds.sort_by_key(|&kind| (kind != 0, kind != edge));
        for (entry, by_neighbour) in table.starts.iter().enumerate() {
            let mut seen = Vec::new();
            for &kind in [&edge].into_iter().chain(&kinds) {
                let Some(state) = live(by_neighbour[kind]).filter(|s| !seen.contains(s)) else {
                    continue;
                };
                seen.push(state);
                let after: Vec<_> = kinds.iter().filter(|&&kind| by_neighbour[kind] == state).collect();
                let places = after.iter().map(|&&kind| place(subject, behind, kind));
                let when = (after.len() < kinds.len()).then(|| list(places));
                starts.push(Start { entry, state, when });
            }
        }
        starts
    }

    /// What `state` accepts and when, such as `Float before [^.], Int`. It is empty where a regex or
    /// a table simply accepts.
    pub(super) fn verdict(&self, subject: &Subject, table: &Transitions, state: StateId) -> Option<String> {
        let describe = |candidate: &Candidate| {
            let name = subject.rule_name(candidate.rule).unwrap_or_default();
            let Some(before) = &candidate.before else { return name.to_owned() };
            let ahead = &table.ahead;
            let holds = |kind: usize| before[kind] && ahead.is_real(kind);
            let can_occur = |c: &&Column| {
                subject.spelling.can_occur(&c.ranges) && holds(ahead.of_symbol(Some(c.sample()), table.unit))
            };
            let columns: Vec<usize> = self.alphabet.iter().filter(can_occur).map(|c| c.index).collect();
            // Where the symbols are bytes, no column stands for a character of several.
            let is_wide = |&kind: &usize| {
                table.unit == Unit::Byte && matches!(ahead.samples()[kind], Neighbour::Wide(..))
            };
            let wide = (0..ahead.len()).filter(is_wide).filter(|&kind| holds(kind));
            let narrow = (!columns.is_empty()).then(|| self.label(subject, &columns));
            let next = list(narrow.into_iter().chain(wide.map(|kind| subject.spelling.kind(ahead, kind))));
            let when = match (next.is_empty(), before[ahead.kind(Neighbour::Edge)]) {
                (true, _) => "at the end".into(),
                (false, true) => format!("before {next} or the end"),
                (false, false) => format!("before {next}"),
            };
            format!("{name} {when}").trim_start().to_owned()
        };
        let described: Vec<String> = table.candidates(state).iter().map(describe).collect();
        (!described.is_empty()).then(|| described.join("; else "))
    }
}

/// Where a position is, by the kind of what stands before it.
pub(super) fn place(subject: &Subject, behind: &Kinds, kind: usize) -> String {
    match behind.samples()[kind] {
        Neighbour::Edge => "at the start".into(),
        Neighbour::Byte(0)
            if !subject.nfa.looks.iter().any(|look| look.class().is_some_and(|c| c.contains(0))) =>
        {
            "after other".into()
        }
        _ => format!("after {}", subject.spelling.kind(behind, kind)),
    }
}
