//! The minimal DFA: a direct row for each common state, and a [packed](super::packed) row for each rare one.
//!
//! A state's number is the place of its row in `cells`, so a move is one load. The numbers are ordered so that
//! one comparison finds every cell that a walk must look at more closely:
//!
//! | Numbers | Are | The cell at that place holds |
//! |---|---|---|
//! | Below `own_stops` | *Stops*: the token ends before the byte. The number is its code too. | That code |
//! | Below `first_retraction` | The other stops | The code of the token, or `UNSETTLED` |
//! | Below `first_row` | *Retractions*: if the last byte was ASCII, the token ended before that | `UNSETTLED`, and in the next cell the code |
//! | Below `first_plain` | States that have a [`Loop`] | The start of a row |
//! | Below the length of `cells` | The other common states | The start of a row |
//! | The rest | Rare states | |

use super::super::prelude::*;
use super::super::text::Neighbour;
use super::kinds::Kinds;
use super::packed::Packed;
use super::rules::Code;
use super::set::Loop;

/// The states and moves of the automaton.
#[derive(Clone, Copy)]
pub struct Dfa<'t> {
    /// The column of each byte.
    pub columns: &'t [u8; 256],
    /// The codes of the stops, and then the direct rows.
    pub cells: &'t [[u8; 2]],
    /// How many columns there are.
    pub width: usize,
    /// The stops below this are their own codes, which are outcomes. That saves a load for most tokens.
    pub own_stops: usize,
    /// The lowest retraction, or `first_row`.
    pub first_retraction: usize,
    /// The lowest state.
    pub first_row: usize,
    /// The lowest state that has no loop.
    pub first_plain: usize,
    /// The distinct loops.
    pub loops: &'t [Loop],
    /// The rare states.
    pub packed: Packed<'t>,
    /// For each entry, such as a mode, the start state after each kind of neighbour.
    pub starts: &'t [u32],
    /// The kinds of neighbour before a token.
    pub behind: Kinds<'t>,
    /// The kinds of neighbour after a match.
    pub ahead: Kinds<'t>,
    /// The distinct [`Record`]s.
    pub records: &'t [[u8; Record::SIZE]],
    /// For the states whose match depends on what comes next: rows with a code or `NO_MATCH` for each kind ahead.
    /// Where the scanner may reject a match, the next row has the one to try then.
    pub candidates: &'t [[u8; 2]],
    /// Lists of rule names. A line feed ends each name, and a NUL each list.
    pub possible: &'t str,
}

/// A direct row has a cell for each column. These are the places after those.
pub struct Row;

impl Row {
    /// Its stop at the end of the input.
    pub const END: usize = 0;
    /// The index of the state's record.
    pub const RECORD: usize = 1;
    /// The index of its loop, if it has one.
    pub const LOOP: usize = 2;
    /// How many such places there are.
    pub const EXTRA: usize = 3;
}

/// Whether a state has a match.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Acceptance {
    /// It has none.
    Never,
    /// It has this one.
    Always(Code),
    /// It depends on what comes next.
    Depends,
}

/// What the textbook loop needs to know about a state.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Record {
    /// Its match.
    pub acceptance: Acceptance,
    /// Whether it has no move.
    pub is_final: bool,
    /// Where its first row starts in `Dfa::candidates`, if its match depends on what comes next.
    pub candidates: u32,
    /// Where its list starts in `Dfa::possible`.
    pub possible: u32,
}

impl Record {
    /// Its bytes in the tables.
    pub const SIZE: usize = 11;

    /// It as the tables hold it.
    pub fn to_bytes(&self) -> [u8; Record::SIZE] {
        let code = match self.acceptance {
            Acceptance::Never => Code::NO_MATCH,
            Acceptance::Depends => Code::UNSETTLED,
            Acceptance::Always(code) => code,
        };
        let ([a, b], [c, d, e, f]) = (code.0.to_le_bytes(), self.candidates.to_le_bytes());
        let [g, h, i, j] = self.possible.to_le_bytes();
        [a, b, self.is_final as u8, c, d, e, f, g, h, i, j]
    }

    #[inline(always)]
    fn from_bytes(&[a, b, is_final, c, d, e, f, g, h, i, j]: &[u8; Record::SIZE]) -> Self {
        Record {
            acceptance: match Code(u16::from_le_bytes([a, b])) {
                Code::NO_MATCH => Acceptance::Never,
                Code::UNSETTLED => Acceptance::Depends,
                code => Acceptance::Always(code),
            },
            is_final: is_final != 0,
            candidates: u32::from_le_bytes([c, d, e, f]),
            possible: u32::from_le_bytes([g, h, i, j]),
        }
    }
}

impl<'t> Dfa<'t> {
    /// The start state of an entry, such as a mode, after `behind`.
    #[inline(always)]
    pub fn start(&self, entry: usize, behind: Neighbour) -> u32 {
        self.starts[entry * self.behind.count + self.behind.of(behind)]
    }

    /// The cell at `index`, or `None` where a rare state would have it.
    #[inline(always)]
    pub(crate) fn cell(&self, index: usize) -> Option<usize> {
        self.cells.get(index).map(|&cell| u16::from_le_bytes(cell).into())
    }

    /// The state after `byte`, if `state` has a move on it.
    #[inline(always)]
    pub fn step(&self, state: u32, byte: u8) -> Option<u32> {
        if (state as usize) < self.cells.len() {
            self.step_common(state, byte)
        } else {
            self.step_rare_apart(state, byte)
        }
    }

    #[inline(always)]
    fn step_common(&self, state: u32, byte: u8) -> Option<u32> {
        let next = self.cell(state as usize + self.columns[byte as usize] as usize)?;
        (next >= self.first_row).then_some(next as u32)
    }

    #[inline(never)]
    fn step_rare_apart(&self, state: u32, byte: u8) -> Option<u32> {
        self.step_rare(state, byte)
    }

    /// `step` for a rare state.
    #[inline(always)]
    pub(crate) fn step_rare(&self, mut state: u32, byte: u8) -> Option<u32> {
        while let Some(index) = (state as usize).checked_sub(self.cells.len()) {
            let row = self.packed.row(index);
            match row.find(byte) {
                Some(found) => return Some(state.wrapping_add_signed(found.target?)),
                None if row.head.template == 0 => return None,
                None => state = state.wrapping_add_signed(row.head.template),
            }
        }
        self.step_common(state, byte)
    }

    /// The record of `state`.
    #[inline(always)]
    pub fn record(&self, state: u32) -> Record {
        let index = match self.cell(state as usize + self.width + Row::RECORD) {
            Some(index) => index,
            None => self.packed.row(state as usize - self.cells.len()).head.record as usize,
        };
        Record::from_bytes(&self.records[index])
    }

    /// Where its match depends on what comes next: the `index`th code that `state` accepts before `next`. The
    /// scanner must have rejected those before it.
    pub fn candidate(&self, state: u32, next: Neighbour, index: usize) -> Option<Code> {
        let row = self.record(state).candidates as usize + index * self.ahead.count;
        Some(Code(u16::from_le_bytes(self.candidates[row + self.ahead.of(next)])))
            .filter(|&code| code != Code::NO_MATCH)
    }

    /// The names of the rules that were still possible in `state`, a line each.
    pub fn possible(&self, state: u32) -> &'t str {
        self.possible[self.record(state).possible as usize..].split('\0').next().unwrap_or_default()
    }
}
