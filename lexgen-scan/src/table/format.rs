//! The tables of a scanner: the minimal DFA with the restart fused in.
//!
//! Where the DFA has no move, the table goes where the start state goes on that byte, to a copy of
//! that state which is marked *first*. So a walk never stops, and a first state shows that a token
//! ended before it. The *exit* of the state before tells which token. A state also knows its mode,
//! so that the restart is in the right one; after a `pop`, that mode is a guess.
//!
//! Large tables have no restarts. Where the DFA has no move, they all go to one first state whose exit is
//! `DEPENDS`. A state then needs no mode, so modes share their states, but the lanes cannot run.
//!
//! The large tables are little-endian bytes, which the compiler reads far faster than lists of numbers.

use super::super::host::{List, Str};
use super::super::prelude::*;
use super::super::text::is_continuation;
use super::packed::Packed;
use super::pieces::Pieces;
use super::rules::{Code, Rules};
use super::set::Loop;

/// All that a scanner knows of its rules.
#[derive(Clone, Debug)]
pub struct Tables {
    /// What is done with a match.
    pub rules: Rules,
    /// The next state is the cell at `columns[byte] + state`. Every such cell exists, and every
    /// cell holds a state. In UTF-8 a state meets either continuation bytes or the others, so a
    /// column holds only the states that can meet it, and overlaps its neighbours.
    pub cells: List<[u8; 2]>,
    /// Whether a walk goes on rightly past the end of a token.
    pub has_restarts: bool,
    /// The states for the textbook loop, if the cells lead to a dead state in place of the rare ones.
    pub packed: Packed,
    /// For each byte, where its column starts.
    pub columns: List<u32>,
    /// For each state, the code of the token that ends where it has no move, or `DEPENDS`.
    pub exits: List<[u8; 2]>,
    /// A [`Record`] for each state.
    pub records: List<u8>,
    /// For each entry, a state for each kind of byte behind.
    pub starts: List<u32>,
    /// The kind of each byte behind, and last of the start of the text. Empty if none matters.
    pub behind: List<u8>,
    /// Lists of a code and a set of 257 bits: the next bytes, and the end of the text, before
    /// which it holds. `NONE` ends a list.
    pub candidates: List<u8>,
    /// Lists of rule names. A line feed ends each name, and a NUL each list.
    pub possible: Str,
    /// The first states.
    pub first: Band,
    /// The states whose exit is `SKIP`.
    pub skipping: Band,
    /// The states that have a [`Loop`]: those inside names, numbers, strings and comments.
    pub looping: Band,
    /// States that have no move, and whose exit holds whatever follows.
    pub finishing: Band,
    /// The distinct loops, the likeliest first.
    pub loops: List<Loop>,
    /// For each looping state, the index of its loop.
    pub loop_indexes: List<u8>,
    /// What settles most tokens without the automaton.
    pub pieces: Pieces,
    /// The tables of a `Sieve`, or nothing if a walk can leave nothing out.
    pub sieve: List<u8>,
    /// Whether a space after two others makes no difference, for a squeeze that cannot use the sieve.
    pub has_spare_spaces: bool,
    /// Whether what it leaves out may hold whole tokens, which are skipped ones.
    pub sieve_drops_skips: bool,
    /// `columns` again, but with the column of a gap for `GAP`. Empty if the sieve makes no gaps.
    pub gap_columns: List<u32>,
    /// `Guesses` for each mode, as five `u16`.
    pub guesses: List<u8>,
    /// The two or three bytes that open a long string of the first mode and close it too, or nothing.
    pub long_quote: List<u8>,
    /// For each mask of eight bits, the sixteen places of bytes that bring the `u16` items at its set
    /// bits to the front.
    pub shuffles: List<u8>,
}

/// A table of bytes that is read in wider units, none of which may lie across two lines of the cache.
#[repr(align(16))]
pub struct Aligned<const N: usize>(pub [u8; N]);

/// A range of states.
#[derive(Clone, Copy, Debug)]
pub struct Band {
    /// The first state.
    pub start: u32,
    /// The number of states.
    pub len: u32,
}

impl Band {
    /// Whether it has `state`.
    #[inline(always)]
    pub fn contains(self, state: u32) -> bool {
        state.wrapping_sub(self.start) < self.len
    }
}

/// What a walk takes for granted where it cannot know.
pub(crate) struct Guesses {
    /// The state after a byte that starts no token, which a lane starts from.
    pub(crate) error: u32,
    /// `signs` are the states that show a lane to be inside a string or a comment, and it then goes on
    /// from `inside`. Where nothing can show that, `inside` is `signs[0]`.
    pub(crate) signs: [u32; 2],
    pub(crate) inside: u32,
    pub(crate) mode_after_pop: u8,
}

/// Bits of [`Record::flags`].
pub struct Flags;

impl Flags {
    /// A start state: its moves lead to first states.
    pub const START: u8 = 1;
    /// It stands for the DFA's dead state.
    pub const DEAD: u8 = 2;
    /// It has no move.
    pub const FINAL: u8 = 4;
    /// In UTF-8, it meets only continuation bytes.
    pub const INSIDE_CHAR: u8 = 8;
}

/// What the slower paths need to know about a state.
#[derive(Clone, Copy)]
pub struct Record {
    /// The code that it accepts, or `NONE`, or `DEPENDS`.
    pub accepts: Code,
    /// Bits of [`Flags`].
    pub flags: u8,
    /// Where its list starts in `candidates`.
    pub candidates: u32,
    /// Where its list starts in `possible`.
    pub possible: u32,
}

impl Tables {
    /// The bytes of an item of `candidates`.
    pub const CANDIDATE_SIZE: usize = 35;
    const RECORD_SIZE: usize = 11;
    pub(crate) const KINDS_BEHIND: usize = 5;

    /// The start state of an entry, such as a mode, after the byte `behind`.
    #[inline(always)]
    pub fn start(&self, entry: usize, behind: Option<u8>) -> u32 {
        self.start_among(&self.starts, entry, behind)
    }

    #[inline(always)]
    pub(crate) fn start_among(&self, starts: &[u32], entry: usize, behind: Option<u8>) -> u32 {
        let kind = self.behind.get(behind.map_or(256, usize::from)).map_or(0, |&kind| usize::from(kind));
        starts[entry * Self::KINDS_BEHIND + kind]
    }

    #[inline(always)]
    fn is_packed(&self, state: u32) -> bool {
        !self.packed.rows.is_empty() && state >= Packed::FIRST
    }

    #[inline(always)]
    pub(crate) fn moves(&self) -> Moves<'_> {
        self.moves_by(&self.columns)
    }

    /// The state after `byte`, with the restart.
    #[inline(always)]
    pub fn next(&self, state: u32, byte: u8) -> u32 {
        self.moves().next(state, byte)
    }

    #[inline(always)]
    pub(crate) fn loop_index(&self, state: u32) -> usize {
        self.loop_indexes[(state - self.looping.start) as usize] as usize
    }

    #[inline(always)]
    pub(crate) fn moves_by<'t>(&'t self, columns: &'t [u32]) -> Moves<'t> {
        let columns = columns.first_chunk().expect("every byte has a column");
        Moves { cells: &self.cells, columns }
    }

    #[inline(always)]
    pub(crate) fn guesses(&self, mode: usize) -> Guesses {
        let at = |index: usize| u16_at(&self.guesses, 5 * mode + index) as u32;
        Guesses { error: at(0), signs: [at(1), at(2)], inside: at(3), mode_after_pop: at(4) as u8 }
    }

    #[inline(always)]
    pub(crate) fn exit(&self, state: u32) -> Code {
        Code(u16::from_le_bytes(self.exits[state as usize]))
    }

    /// Whether the exit of `state` holds at the end of the input too.
    #[inline(always)]
    pub(crate) fn exits_at_end(&self, state: u32) -> bool {
        self.candidates.is_empty() || self.record(state).accepts == self.exit(state)
    }

    #[inline(always)]
    pub(crate) fn record(&self, state: u32) -> Record {
        let (records, index) = match self.is_packed(state) {
            true => (&self.packed.records, self.packed.row(state).0),
            false => (&self.records, state as usize),
        };
        let bytes = &records.as_chunks::<{ Tables::RECORD_SIZE }>().0[index];
        Record {
            accepts: Code(u16_at(bytes, 0)),
            flags: bytes[2],
            candidates: u32_at(&bytes[3..], 0),
            possible: u32_at(&bytes[3..], 1),
        }
    }

    /// The move of the DFA itself, without the restart. Unlike a walk, it is right on any bytes.
    #[inline]
    pub(crate) fn step(&self, state: u32, byte: u8) -> Option<u32> {
        if self.is_packed(state) {
            return self.packed.step(state, byte);
        }
        let flags = self.record(state).flags;
        if self.rules.is_text && is_continuation(byte) != (flags & Flags::INSIDE_CHAR != 0) {
            return None;
        }
        let next = self.next(state, byte);
        let restarts = self.first.contains(next) && flags & Flags::START == 0;
        (!restarts && self.record(next).flags & Flags::DEAD == 0).then_some(next)
    }

    /// The names of the rules that were still possible in `state`, a line each.
    pub fn possible(&self, state: u32) -> &str {
        self.possible[self.record(state).possible as usize..].split('\0').next().unwrap_or_default()
    }
}

/// The part of the tables that a walk needs.
#[derive(Clone, Copy)]
pub(crate) struct Moves<'t> {
    pub(crate) cells: &'t [[u8; 2]],
    pub(crate) columns: &'t [u32; 256],
}

impl Moves<'_> {
    #[inline(always)]
    pub(crate) fn next(self, state: u32, byte: u8) -> u32 {
        u16::from_le_bytes(self.cells[self.columns[byte as usize] as usize + state as usize]) as u32
    }
}

#[inline(always)]
pub(crate) fn u16_at(bytes: &[u8], index: usize) -> u16 {
    u16::from_le_bytes(bytes.as_chunks().0[index])
}

#[inline(always)]
fn u32_at(bytes: &[u8], index: usize) -> u32 {
    u32::from_le_bytes(bytes.as_chunks().0[index])
}
