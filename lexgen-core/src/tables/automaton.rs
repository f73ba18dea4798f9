//! The minimal DFA as the tables see it: by bytes, and with the code of the token that ends at each place.

use crate::collections::{CollectVec, MapVec};
use crate::dfa::{Candidate, DEAD, MinimalDfa, StateId};
use crate::grammar::Grammar;
use crate::scan::table::rules::Code;
use crate::scan::text::is_continuation;

pub(super) struct Automaton<'a> {
    pub grammar: &'a Grammar,
    pub dfa: &'a MinimalDfa,
    pub columns: Vec<Column>,
    pub column_of_byte: [u8; 256],
    /// The DFA's own column of each byte.
    dfa_columns: Vec<usize>,
    /// For each verdict of the DFA: its stop before each column, and last at the end of the input.
    stops: Vec<Vec<Code>>,
}

/// The bytes that a direct row does not tell apart.
#[derive(Clone, Copy)]
pub(super) struct Column {
    /// The DFA's column that it is part of.
    pub of_dfa: usize,
    /// One of its bytes.
    pub byte: u8,
}

/// What a state does before a byte.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Cell {
    Move(StateId),
    /// The token with this code ends.
    Stop(Code),
}

impl<'a> Automaton<'a> {
    pub(super) fn new(grammar: &'a Grammar, dfa: &'a MinimalDfa) -> Self {
        let dfa_columns = (0..256).map(|byte| dfa.alphabet.column(byte)).collect_vec();
        // No state inside a character has a direct row, so all continuation bytes can share a column.
        let key = |byte: u8| match grammar.rules.is_text && is_continuation(byte) {
            true => usize::MAX,
            false => 2 * dfa_columns[usize::from(byte)] + usize::from(byte.is_ascii()),
        };
        let (mut columns, mut keys, mut column_of_byte) = (Vec::new(), Vec::new(), [0; 256]);
        for byte in 0..=u8::MAX {
            let own = key(byte);
            let index = keys.iter().rposition(|&known| known == own).unwrap_or(keys.len());
            if index == keys.len() {
                keys.push(own);
                columns.push(Column { of_dfa: dfa_columns[usize::from(byte)], byte });
            }
            column_of_byte[usize::from(byte)] = index as u8;
        }
        let stops = dfa.verdicts.map_vec(|verdict| stops(grammar, verdict, &columns, dfa.alphabet.len()));
        Self { grammar, dfa, columns, column_of_byte, dfa_columns, stops }
    }

    /// The state after `byte`, which may be `DEAD`. So may `state`.
    pub(super) fn next(&self, state: StateId, byte: u8) -> StateId {
        if state.0 == DEAD.0 { DEAD } else { self.dfa.row(state)[self.dfa_columns[byte as usize]] }
    }

    /// For each column, and last for the end of the input: the code of the token that would end there in `state`.
    pub(super) fn stops(&self, state: StateId) -> &[Code] {
        &self.stops[self.dfa.verdict_of[state.index()]]
    }

    pub(super) fn stop(&self, state: StateId, byte: u8) -> Code {
        self.stops(state)[self.column_of_byte[byte as usize] as usize]
    }

    /// The code of the token that ends in `state` in most places: before a space.
    pub(super) fn exit(&self, state: StateId) -> Code {
        self.stop(state, b' ')
    }

    /// The cells of `state`, in the order of `stops`.
    pub(super) fn row(&self, state: StateId) -> Vec<Cell> {
        let (moves, stops, columns) = (self.dfa.row(state), self.stops(state), &self.columns[..]);
        let (mut row, mut index) = (Vec::with_capacity(stops.len()), 0);
        while index < columns.len() {
            let next = moves[columns[index].of_dfa];
            row.push(if next.0 == DEAD.0 { Cell::Stop(stops[index]) } else { Cell::Move(next) });
            index += 1;
        }
        row.push(Cell::Stop(stops[index]));
        row
    }

    /// For each state, whether the rules are for text and it has a move on a continuation byte.
    pub(super) fn inside_char(&self) -> Vec<bool> {
        let mut columns =
            if self.grammar.rules.is_text { self.dfa_columns[0x80..0xC0].to_vec() } else { Vec::new() };
        columns.dedup();
        let is_inside = |state: StateId| {
            let (row, mut rest) = (self.dfa.row(state), &columns[..]);
            while let [column, others @ ..] = rest {
                if row[*column].0 != DEAD.0 {
                    return true;
                }
                rest = others;
            }
            false
        };
        self.dfa.states().map(is_inside).collect_vec()
    }

    /// The start states of `mode`, after each kind of byte behind.
    pub(super) fn starts(&self, mode: usize) -> &'a [StateId] {
        &self.dfa.starts[mode]
    }
}

fn stops(grammar: &Grammar, verdict: &[Candidate], columns: &[Column], end: usize) -> Vec<Code> {
    let before =
        |column: usize, is_ascii: bool| match verdict.iter().find(|candidate| candidate.holds_before(column))
        {
            // Only the whole of the next character tells whether such a rule matches.
            Some(winner) if is_ascii || !grammar.nfa_rules[winner.rule.index()].traits.is_checked => {
                grammar.codes[winner.rule.index()]
            }
            _ => Code::UNSETTLED,
        };
    if verdict.first().is_none_or(|first| first.before.is_none() && before(0, false) != Code::UNSETTLED) {
        return vec![before(0, true); columns.len() + 1];
    }
    let mut stops = columns.map_vec(|column| before(column.of_dfa, column.byte.is_ascii()));
    stops.push(before(end, true));
    stops
}
