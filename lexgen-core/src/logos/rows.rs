//! The states and rows of `lexgen-logos`'s tables, whose format that crate's `tables.rs` tells.

use crate::collections::{CollectVec, Map, MapVec};
use crate::dfa::{DEAD, MinimalDfa, StateId};
use crate::grammar::Grammar;
use crate::scan::{Code, Loop};
use crate::tables::shortcuts::Shortcuts;

/// States have 16 bits, and so have the codes of those that look ahead.
pub(super) const MOST_STATES: usize = (Code::SKIP.0 - Code::SPECIAL) as usize;

/// Is added in a cell to a state that loops, or that has a sure match and no move.
const MARK: u16 = 1 << 15;

/// How many rows a state is compared with, for one that it can share.
const MOST_TRIED: usize = 12;

#[derive(Default)]
pub(super) struct Rows {
    pub columns: Vec<u8>,
    pub width: usize,
    pub states: Vec<[u16; 4]>,
    pub verdicts: Vec<u16>,
    rows: Vec<u16>,
    /// The number of each row.
    known: Map<Vec<u16>, usize>,
    /// The rows that were last shared, the latest first.
    recent: Vec<usize>,
}

impl Rows {
    pub(super) fn of(grammar: &Grammar, dfa: &MinimalDfa, shortcuts: &Shortcuts) -> Self {
        // The alphabet may have a last column for what lies beyond the bytes.
        let columns: Vec<u8> = (0..256).map(|byte| dfa.alphabet.column(byte) as u8).collect_vec();
        let width = 1 + usize::from(*columns.iter().max().expect("there are bytes"));
        let mut this = Self { columns, width, ..Self::default() };
        let codes = this.codes(grammar, dfa);
        let code = |state: StateId| codes[dfa.verdict_of[state.index()]];
        let is_sure = |state: StateId| !(Code::SPECIAL..Code::SKIP.0).contains(&code(state));
        let (mut loops, mut cells) = (Vec::new(), Vec::new());
        for state in dfa.states() {
            let passing = shortcuts.loop_of_state[state.index()].filter(|&index| {
                is_plain(dfa, state, &shortcuts.loops[usize::from(index)]) && is_sure(state)
            });
            // Loops are counted from 1, so the last of 256 has no number.
            let passing = passing.map_or(0, |index| index.wrapping_add(1));
            let is_finished = is_sure(state)
                && code(state) != Code::NONE.0
                && dfa.row(state)[..width].iter().all(|&next| next == DEAD);
            loops.push(passing);
            cells.push(state.0 as u16 + if passing != 0 || is_finished { MARK } else { 0 });
        }
        let narrow = |state: StateId| {
            dfa.row(state)[..width]
                .map_vec(|next| if next.0 == DEAD.0 { u16::MAX } else { cells[next.0 as usize] })
        };
        this.add(dfa.start().map_or(vec![u16::MAX; width], narrow));
        // A keyword shares the row of a name, which loops. So those rows come first.
        for state in dfa.states().filter(|&state| dfa.row(state).contains(&state)) {
            this.add(narrow(state));
        }
        for state in dfa.states() {
            let (moves, passing) = (narrow(state), loops[state.index()]);
            let (row, mut column) = this.share(&moves);
            if passing != 0 {
                column = moves.iter().position(|&cell| cell == cells[state.index()]).expect("it loops");
            }
            this.states.push([
                code(state),
                row as u16,
                moves[column],
                u16::from_le_bytes([column as u8, passing]),
            ]);
        }
        if this.states.is_empty() {
            this.states.push([Code::NONE.0, 0, u16::MAX, 0]);
        }
        this
    }

    /// The rows, column by column.
    pub(super) fn cells(&self) -> Vec<u16> {
        let mut cells = Vec::with_capacity(self.rows.len());
        for column in 0..self.width {
            let mut at = column;
            while at < self.rows.len() {
                cells.push(self.rows[at]);
                at += self.width;
            }
        }
        cells
    }

    fn add(&mut self, moves: Vec<u16>) -> usize {
        let count = self.known.len();
        *self.known.get_or_insert_with(moves, |moves| {
            self.rows.extend(moves);
            count
        })
    }

    /// A row with these `moves` in all columns but one, and that column.
    fn share(&mut self, moves: &[u16]) -> (usize, usize) {
        if let Some(&row) = self.known.get(moves) {
            return (row, 0);
        }
        // A state inside a keyword moves much as the state that most of its moves lead to.
        let likely =
            (0..self.known.len().min(MOST_TRIED * MOST_TRIED)).filter(|row| !self.recent.contains(row));
        let found = self.recent.iter().copied().chain(likely).find_map(|row| {
            Some((row, only_difference(&self.rows[row * self.width..][..self.width], moves)?))
        });
        let (row, column) = found.unwrap_or_else(|| (self.add(moves.to_vec()), 0));
        self.recent.retain(|&other| other != row);
        self.recent.insert(0, row);
        self.recent.truncate(MOST_TRIED);
        (row, column)
    }

    /// The code of each verdict of the automaton.
    fn codes(&mut self, grammar: &Grammar, dfa: &MinimalDfa) -> Vec<u16> {
        let code = |verdict: &Vec<crate::dfa::Candidate>| {
            let before = |column: usize| {
                let winner = verdict.iter().find(|candidate| candidate.holds_before(column));
                winner.map_or(Code::NONE, |winner| grammar.codes[winner.rule.index()]).0
            };
            if verdict.first().is_none_or(|first| first.before.is_none()) {
                return before(0);
            }
            let list = self.verdicts.len() / (self.width + 1);
            for column in 0..self.width {
                self.verdicts.push(before(column));
            }
            self.verdicts.push(before(dfa.alphabet.len()));
            Code::SPECIAL + list.min(MOST_STATES) as u16
        };
        dfa.verdicts.map_vec(code)
    }
}

/// The one column in which two rows differ, if there is just one. A macro runs this unoptimized.
fn only_difference(one: &[u16], other: &[u16]) -> Option<usize> {
    let mut column = 0;
    while column < one.len() && one[column] == other[column] {
        column += 1;
    }
    (column < one.len() && one[column + 1..] == other[column + 1..]).then_some(column)
}

/// Whether a loop has no detour, or one that hides no match.
fn is_plain(dfa: &MinimalDfa, state: StateId, passing: &Loop) -> bool {
    let aside = dfa.next(state, passing.detour.into());
    let has_no_match = |state: StateId| dfa.candidates(state).is_empty();
    passing.detour == Loop::NO_DETOUR || (has_no_match(state) && aside.is_some_and(has_no_match))
}
