//! Which states get a direct row, and the number of each state. [`Dfa`](crate::scan::table::dfa::Dfa) tells the form.

use super::automaton::{Automaton, Cell};
use super::heads::{After, Heads};
use super::loops::Loops;
use super::records::Records;
use crate::dfa::{DEAD, StateId};
use crate::intern::Interner;
use crate::scan::table::dfa::Row;
use crate::scan::table::rules::Code;

/// The most cells of direct rows. A cell has 16 bits, which must also number the stops, the rows of words, and the
/// rare states that a cell leads to. With few states in all, those are few.
const MOST_CELLS: usize = 20_000;
const MOST_CELLS_OF_FEW_STATES: usize = 44_000;
const FEW_STATES: usize = 6_000;
/// With many states, those that take more bytes than this to reach get no direct row. The copies of a counted repeat
/// can share their packed rows only where no direct row lies among them.
const MOST_DEPTH: usize = 32;
/// The states inside keywords get rows only up to this many cells in all, since the keywords' hash goes round them.
/// A debug build does walk them.
const MOST_CELLS_WITH_KEYWORDS: usize = 12_000;

/// The most stops that are their own codes. Each takes a cell, whether or not a row has it.
const MOST_OWN_STOPS: usize = 1_500;

const UNNUMBERED: u32 = u32::MAX;

pub(super) struct Layout {
    /// The states that have a direct row, in order.
    pub direct: Vec<StateId>,
    /// The others, in order. The last is `DEAD`, which a mode that matches nothing starts in.
    pub rare: Vec<StateId>,
    pub own_stops: usize,
    pub first_retraction: usize,
    pub first_row: usize,
    pub first_plain: usize,
    /// The cells of each direct row, and then of each row of the heads.
    rows: Vec<Vec<Cell>>,
    stops: Interner<Code>,
    retractions: Interner<Code>,
    /// For each state, and last for `DEAD`.
    numbers: Vec<u32>,
    width: usize,
}

impl Layout {
    pub(super) fn of(automaton: &Automaton<'_>, inside_char: &[bool], loops: &Loops, heads: &Heads) -> Self {
        let (width, count) = (automaton.columns.len() + Row::EXTRA, automaton.dfa.states().len());
        let mut direct = common_states(automaton, inside_char, &heads.is_in_keyword, width);
        direct.sort_by_key(|state| loops.index_of[state.index()].is_none());
        let mut rows: Vec<_> = direct.iter().map(|&state| automaton.row(state)).collect();
        rows.extend_from_slice(heads.rows.values());

        let (mut stops, mut numbers, mut rare) =
            (Interner::default(), vec![UNNUMBERED; count + 1], Vec::new());
        let mut retractions = Interner::default();
        let own_stops = automaton.grammar.outcomes.products.len().min(MOST_OWN_STOPS);
        (0..own_stops).for_each(|code| _ = stops.intern(Code(code as u16)));
        stops.intern(Code::UNSETTLED);
        direct.iter().for_each(|state| numbers[state.index()] = 0);
        // The rare states that a cell leads to come first, so that their numbers fit one.
        let mut add_rare = |state: StateId| {
            if std::mem::replace(&mut numbers[state.index()], 0) == UNNUMBERED {
                rare.push(state);
            }
        };
        for row in &rows {
            let mut latest = Code::UNSETTLED;
            for cell in row {
                match *cell {
                    Cell::Move(next) => add_rare(next),
                    Cell::Stop(code) if code.0 != latest.0 => (_, latest) = (stops.intern(code), code),
                    Cell::Stop(_) => {}
                    Cell::Retract(code) => _ = retractions.intern(code),
                }
            }
        }
        automaton.dfa.states().for_each(add_rare);
        rare.push(DEAD);

        let first_retraction = stops.values().len();
        let first_row = first_retraction + 2 * retractions.values().len();
        for (index, state) in direct.iter().enumerate() {
            numbers[state.index()] = (first_row + index * width) as u32;
        }
        for (index, state) in rare.iter().enumerate() {
            numbers[state.index().min(count)] = (first_row + rows.len() * width + index) as u32;
        }
        let first_plain =
            first_row + width * direct.partition_point(|state| loops.index_of[state.index()].is_some());
        Self {
            direct,
            rare,
            own_stops,
            first_retraction,
            first_row,
            first_plain,
            rows,
            stops,
            retractions,
            numbers,
            width,
        }
    }

    /// The number of `state`, which may be `DEAD`.
    pub(super) fn number(&self, state: StateId) -> u32 {
        self.numbers[(state.0 as usize).min(self.numbers.len() - 1)]
    }

    /// The number of the row that the DFA goes on from after a piece.
    pub(super) fn number_after(&self, after: After) -> u32 {
        match after {
            After::State(state) => self.number(state),
            After::Row(index) => (self.first_row + (self.direct.len() + index) * self.width) as u32,
        }
    }

    /// The stops, the retractions, and then the rows.
    pub(super) fn cells(&self, records: &Records, loops: &Loops) -> Vec<[u8; 2]> {
        let mut cells: Vec<_> = self.stops.values().iter().map(|code| code.0.to_le_bytes()).collect();
        for code in self.retractions.values() {
            cells.extend([Code::UNSETTLED.0.to_le_bytes(), code.0.to_le_bytes()]);
        }
        for (index, row) in self.rows.iter().enumerate() {
            let start = cells.len();
            cells.resize(start + self.width, [0; 2]);
            let (out, extra) = (&mut cells[start..], self.width - Row::EXTRA);
            if let Some(&state) = self.direct.get(index) {
                out[extra + Row::RECORD] = (records.index_of(state) as u16).to_le_bytes();
                out[extra + Row::LOOP] = [loops.index_of[state.index()].unwrap_or(0), 0];
            }
            let (mut column, mut stop) = (0, (Code::UNSETTLED, self.own_stops));
            while column < row.len() {
                let number = match row[column] {
                    Cell::Move(next) => self.numbers[next.0 as usize] as usize,
                    Cell::Stop(code) if code.0 == stop.0.0 => stop.1,
                    Cell::Stop(code) => {
                        stop = (code, self.stops.get(&code).expect("every stop has been numbered"));
                        stop.1
                    }
                    Cell::Retract(code) => {
                        self.first_retraction + 2 * self.retractions.get(&code).expect("it has been numbered")
                    }
                };
                assert!(number <= 0xFFFF, "the limits on rows leave every number 16 bits");
                // The last cell of a row is that for the end of the input, which follows the columns.
                out[column] = [number as u8, (number >> 8) as u8];
                column += 1;
            }
        }
        cells
    }
}

/// The states between characters that are nearest to the start of a mode, as many as there is room for.
fn common_states(
    automaton: &Automaton<'_>,
    inside_char: &[bool],
    is_in_keyword: &[bool],
    width: usize,
) -> Vec<StateId> {
    let dfa = automaton.dfa;
    let (mut order, mut is_found) = (Vec::new(), vec![false; dfa.states().len()]);
    let mut visit = |order: &mut Vec<StateId>, mut states: &[StateId]| {
        while let [state, rest @ ..] = states {
            if state.0 != DEAD.0 && !is_found[state.0 as usize] {
                is_found[state.0 as usize] = true;
                order.push(*state);
            }
            states = rest;
        }
    };
    visit(&mut order, &dfa.starts[..automaton.grammar.rules.mode_count()].concat());
    let has_few_states = dfa.states().len() <= FEW_STATES;
    let (mut done, mut depth) = (0, 0);
    while done < order.len() && (has_few_states || depth < MOST_DEPTH) {
        for index in std::mem::replace(&mut done, order.len())..done {
            let state = order[index];
            visit(&mut order, dfa.row(state));
        }
        depth += 1;
    }
    order.retain(|state| !inside_char[state.index()]);

    let room = if has_few_states { MOST_CELLS_OF_FEW_STATES } else { MOST_CELLS };
    let in_order =
        |wanted: bool| order.iter().copied().filter(move |state| is_in_keyword[state.index()] == wanted);
    let mut common: Vec<_> = in_order(false).take(room / width).collect();
    common.extend(in_order(true).take((MOST_CELLS_WITH_KEYWORDS / width).saturating_sub(common.len())));
    common
}
