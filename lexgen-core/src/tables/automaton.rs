//! The minimal DFA as the tables see it: by bytes, and with the code of the token that ends at each place.

use crate::dfa::{Candidate, DEAD, MinimalDfa, StateId, live};
use crate::grammar::Grammar;
use crate::scan::table::dfa::Acceptance;
use crate::scan::table::rules::{Code, Context, Special};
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
    /// As `retractions` gives them.
    retractions: Vec<Code>,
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
    /// If the last byte was ASCII, the token with this code ended before that.
    Retract(Code),
}

impl<'a> Automaton<'a> {
    pub(super) fn new(grammar: &'a Grammar, dfa: &'a MinimalDfa) -> Self {
        let dfa_columns: Vec<_> = (0..256).map(|byte| dfa.alphabet.column(byte)).collect();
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
        let stops: Vec<_> =
            dfa.verdicts.iter().map(|verdict| stops(grammar, dfa, verdict, &columns)).collect();
        let automaton =
            Self { grammar, dfa, columns, column_of_byte, dfa_columns, stops, retractions: Vec::new() };
        Self { retractions: automaton.retractions(), ..automaton }
    }

    /// Whether the rules have an assertion that looks ahead, or a context of one character. Others need no
    /// `Cell::Retract`, and take no time to look for one.
    pub(super) fn may_retract(grammar: &Grammar, dfa: &MinimalDfa) -> bool {
        let specials = (Code::FIRST_SPECIAL..).take(grammar.rules.specials.len());
        dfa.ahead.len() > 1 || specials.map(Code).any(|code| without_last_character(grammar, code).is_some())
    }

    /// Whether the row of `state` may have a `Cell::Retract`.
    pub(super) fn can_retract(&self, state: StateId) -> bool {
        let has_context = |candidate: &Candidate| {
            without_last_character(self.grammar, self.grammar.codes[candidate.rule.index()]).is_some()
        };
        self.retractions.get(state.index()).is_some_and(|&code| {
            code != Code::UNSETTLED || self.dfa.candidates(state).iter().any(has_context)
        })
    }

    /// For each state, the token that ended before each ASCII byte that leads there, if they all agree, and else
    /// `UNSETTLED`. That is what `\s+(?!\S)` falls back to. Empty unless the rules `may_retract`.
    fn retractions(&self) -> Vec<Code> {
        let dfa = self.dfa;
        if !Self::may_retract(self.grammar, dfa) {
            return Vec::new();
        }
        let (mut is_entered, mut codes) = (vec![false; dfa.states().len()], vec![None; dfa.states().len()]);
        let mut cells = &dfa.cells[..];
        while let [next, rest @ ..] = cells {
            if next.0 != DEAD.0 {
                is_entered[next.0 as usize] = true;
            }
            cells = rest;
        }
        // A start state has no byte before it. The walk sees to the byte after one.
        dfa.starts
            .iter()
            .flatten()
            .filter_map(|&start| live(start))
            .for_each(|start| codes[start.index()] = Some(Code::UNSETTLED));
        let ascii = &self.columns[..self.columns.partition_point(|column| column.byte.is_ascii())];
        for state in dfa.states().filter(|state| is_entered[state.index()]) {
            let (row, stops, mut index) = (dfa.row(state), self.stops(state), 0);
            while index < ascii.len() {
                let next = row[ascii[index].of_dfa];
                if next.0 != DEAD.0 && *codes[next.index()].get_or_insert(stops[index]) != stops[index] {
                    codes[next.index()] = Some(Code::UNSETTLED);
                }
                index += 1;
            }
        }
        codes.iter().map(|code| code.unwrap_or(Code::UNSETTLED)).collect()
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
        if self.can_retract(state) {
            for (index, cell) in row.iter_mut().enumerate() {
                let Cell::Stop(code) = *cell else { continue };
                let mut kinds = self.dfa.ahead.given(columns.get(index).map(|column| column.byte));
                let earlier = match kinds.all(|kind| self.dfa.winner(state, kind).is_none()) {
                    true => Some(self.retractions[state.index()]).filter(|&code| code != Code::UNSETTLED),
                    false => without_last_character(self.grammar, code),
                };
                *cell = earlier.map_or(*cell, Cell::Retract);
            }
        }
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
        self.dfa.states().map(is_inside).collect()
    }

    /// The start states of `mode`, after each kind of neighbour.
    pub(super) fn starts(&self, mode: usize) -> &'a [StateId] {
        &self.dfa.starts[mode]
    }
}

/// The outcome of `code`, if all else that its rule does is to cut off a context of one byte or character.
fn without_last_character(grammar: &Grammar, code: Code) -> Option<Code> {
    let rule = grammar.rules.rule(code);
    // A trace tells the rule by its code.
    let is_all = grammar.traced.is_empty()
        && Special { context: Context::None, ..rule } == grammar.rules.rule(rule.outcome);
    (is_all && matches!(rule.context, Context::Tail(1) | Context::Characters(1))).then_some(rule.outcome)
}

/// Whether a state with this verdict has a match.
pub(super) fn acceptance(grammar: &Grammar, verdict: &[Candidate]) -> Acceptance {
    match verdict.first() {
        None => Acceptance::Never,
        Some(first) if first.before.is_none() && !grammar.nfa_rules[first.rule.index()].traits.is_checked => {
            Acceptance::Always(grammar.codes[first.rule.index()])
        }
        Some(_) => Acceptance::Depends,
    }
}

fn stops(grammar: &Grammar, dfa: &MinimalDfa, verdict: &[Candidate], columns: &[Column]) -> Vec<Code> {
    if acceptance(grammar, verdict) != Acceptance::Depends {
        return vec![stop(grammar, dfa, verdict, None); columns.len() + 1];
    }
    let mut stops: Vec<_> =
        columns.iter().map(|column| stop(grammar, dfa, verdict, Some(column.byte))).collect();
    stops.push(stop(grammar, dfa, verdict, None));
    stops
}

/// The code of the match that a state with this verdict has before `byte`, or before the end of the input. It is
/// `UNSETTLED` if there is none, or if it takes more than that byte to tell.
pub(super) fn stop(grammar: &Grammar, dfa: &MinimalDfa, verdict: &[Candidate], byte: Option<u8>) -> Code {
    let winner =
        |kind: usize| verdict.iter().find(|candidate| candidate.holds_before(kind)).map(|first| first.rule);
    let mut winners = dfa.ahead.given(byte).map(winner);
    let Some(rule) = winners.next().flatten().filter(|&rule| winners.all(|other| other == Some(rule))) else {
        return Code::UNSETTLED;
    };
    let code = grammar.codes[rule.index()];
    let may_match = |start: StateId| {
        !dfa.candidates(start).is_empty() || byte.is_some_and(|byte| dfa.next(start, byte.into()).is_some())
    };
    match grammar.rules.rule(code).unless {
        Some(entry) if dfa.starts[entry as usize].iter().filter_map(|&start| live(start)).any(may_match) => {
            Code::UNSETTLED
        }
        _ => code,
    }
}
