//! The tables of a scanner: the minimal DFA with the restart fused in.
//!
//! Where the DFA has no move, the table goes where the start state goes on that byte, to a copy of
//! that state which is marked *first*. So a walk never stops, and a first state shows that a token
//! ended before it. The *exit* of the state before tells which token. A state also knows its mode,
//! so that the restart is in the right one; after a `pop`, that mode is a guess.
//!
//! All tables are little-endian bytes, which the compiler reads far faster than lists of numbers.

use super::host::{List, Str};
use super::rules::{Code, Rules};
use super::text::is_continuation;

#[derive(Clone, Debug)]
pub(crate) struct Tables {
    pub(crate) rules: Rules,
    /// The next state is the cell at `columns[byte] + state`. Every such cell exists, and every
    /// cell holds a state. In UTF-8 a state meets either continuation bytes or the others, so a
    /// column holds only the states that can meet it, and overlaps its neighbours.
    pub(crate) cells: List<u8>,
    /// Whether a cell has four bytes and not two. Only the textbook loop reads such a table.
    pub(crate) is_wide: bool,
    /// A `u32` for each byte: a multiple of `COLUMN_ALIGN`.
    pub(crate) columns: List<u8>,
    /// For each state, the code of the token that ends where it has no move, or `DEPENDS`.
    pub(crate) exits: List<u8>,
    /// A [`Record`] for each state.
    pub(crate) records: List<u8>,
    /// For each entry, a `u32` state for each kind of byte behind.
    pub(crate) starts: List<u8>,
    /// The kind of each byte behind, and last of the start of the text. Empty if none matters.
    pub(crate) behind: List<u8>,
    /// Lists of a code and a set of 257 bits: the next bytes, and the end of the text, before
    /// which it holds. `NONE` ends a list.
    pub(crate) candidates: List<u8>,
    /// Lists of rule names. A line feed ends each name, and a NUL each list.
    pub(crate) possible: Str,
    /// The first states.
    pub(crate) first: Band,
    /// The states whose exit is `SKIP`.
    pub(crate) skipping: Band,
    /// The bodies of strings and comments. From such a state, ASCII text without the `stops` of its
    /// record ends no token, and leads where its last byte alone does.
    pub(crate) looping: Band,
    /// The tables of a [`Sieve`], or nothing if a walk can leave nothing out.
    pub(crate) sieve: List<u8>,
    /// Whether what it leaves out may hold whole tokens, which are skipped ones.
    pub(crate) sieve_drops_skips: bool,
    /// `columns` again, but with the column of a gap for `GAP`. Empty if the sieve makes no gaps.
    pub(crate) gap_columns: List<u8>,
    /// [`Guesses`] for each mode, as five `u16`.
    pub(crate) guesses: List<u8>,
    /// For each mask of eight bits, the sixteen places of bytes that bring the `u16` items at its set
    /// bits to the front. Then the count of each mask's bits.
    pub(crate) shuffles: List<u8>,
}

/// A range of states.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Band {
    pub(crate) start: u32,
    pub(crate) len: u32,
}

impl Band {
    #[inline(always)]
    pub(crate) fn contains(self, state: u32) -> bool {
        state.wrapping_sub(self.start) < self.len
    }
}

/// Patterns of three bytes that tell what a walk may leave out. There is a table of 128 bytes for
/// each of the three, and a pattern ends at a byte if its bit is set in all of them. The last entry
/// stands for all that is not ASCII too.
pub(crate) struct Sieve;

impl Sieve {
    /// A space that makes no difference, from any state.
    pub(crate) const SPARE_SPACE: u8 = 1;
    /// The third of three bytes that the body of every comment and string loops on, and that are no
    /// part of what opens or closes one.
    pub(crate) const PLAIN: u8 = 2;
    /// The rest are guesses at where such a body is: from a short opener to the next stop, which is
    /// any byte that some body does not loop on; from an opener to a closer; and between quotes.
    pub(crate) const SHORT_OPENER: u8 = 4;
    pub(crate) const STOP: u8 = 8;
    pub(crate) const OPENER: u8 = 16;
    pub(crate) const CLOSER: u8 = 32;
    pub(crate) const QUOTES: [u8; 2] = [64, 128];

    /// The byte that a walk takes in place of plain bytes in what seems to be a body.
    pub(crate) const GAP: u8 = 0xFF;
}

/// What a walk takes for granted where it cannot know.
pub(super) struct Guesses {
    /// The state after a byte that starts no token, which a lane starts from.
    pub(super) error: u32,
    /// `signs` are the states that show a lane to be inside a string or a comment, and it then goes on
    /// from `inside`. Where nothing can show that, `inside` is `signs[0]`.
    pub(super) signs: [u32; 2],
    pub(super) inside: u32,
    pub(super) mode_after_pop: u8,
}

/// Bits of [`Record::flags`].
pub(crate) struct Flags;

impl Flags {
    /// A start state: its moves lead to first states.
    pub(crate) const START: u8 = 1;
    /// It stands for the DFA's dead state.
    pub(crate) const DEAD: u8 = 2;
    /// It has no move.
    pub(crate) const FINAL: u8 = 4;
    /// In UTF-8, it meets only continuation bytes.
    pub(crate) const INSIDE_CHAR: u8 = 8;
}

/// What the slower paths need to know about a state.
#[derive(Clone, Copy)]
pub(crate) struct Record {
    /// The code that it accepts, or `NONE`, or `DEPENDS`.
    pub(crate) accepts: Code,
    pub(crate) flags: u8,
    pub(crate) stops: [u8; 3],
    /// Offsets into the tables of these names.
    pub(crate) candidates: u32,
    pub(crate) possible: u32,
}

impl Tables {
    pub(crate) const COLUMN_ALIGN: usize = 4;
    pub(crate) const RECORD_SIZE: usize = 14;
    pub(crate) const CANDIDATE_SIZE: usize = 35;
    pub(crate) const KINDS_BEHIND: usize = 5;

    #[inline(always)]
    pub(super) fn start(&self, entry: usize, behind: Option<u8>) -> u32 {
        let kind = self.behind.get(behind.map_or(256, usize::from)).map_or(0, |&kind| usize::from(kind));
        u32_at(&self.starts, entry * Self::KINDS_BEHIND + kind)
    }

    /// The moves of a table that is not wide.
    #[inline(always)]
    pub(super) fn moves(&self) -> Moves<'_> {
        self.moves_by(&self.columns)
    }

    #[inline(always)]
    pub(super) fn moves_by<'t>(&'t self, columns: &'t [u8]) -> Moves<'t> {
        let columns = columns.as_chunks().0.first_chunk().expect("every byte has a column");
        Moves { cells: self.cells.as_chunks().0, columns }
    }

    #[inline(always)]
    pub(super) fn guesses(&self, mode: usize) -> Guesses {
        let at = |index: usize| u16_at(&self.guesses, 5 * mode + index) as u32;
        Guesses { error: at(0), signs: [at(1), at(2)], inside: at(3), mode_after_pop: at(4) as u8 }
    }

    #[inline(always)]
    pub(super) fn exit(&self, state: u32) -> Code {
        Code(u16_at(&self.exits, state as usize))
    }

    /// Whether the exit of `state` holds at the end of the input too.
    #[inline(always)]
    pub(super) fn exits_at_end(&self, state: u32) -> bool {
        self.candidates.is_empty() || self.record(state).accepts == self.exit(state)
    }

    #[inline(always)]
    pub(super) fn record(&self, state: u32) -> Record {
        let bytes = &self.records.as_chunks::<{ Tables::RECORD_SIZE }>().0[state as usize];
        Record {
            accepts: Code(u16_at(bytes, 0)),
            flags: bytes[2],
            stops: [bytes[3], bytes[4], bytes[5]],
            candidates: u32_at(&bytes[6..], 0),
            possible: u32_at(&bytes[6..], 1),
        }
    }

    /// The move of the DFA itself, without the restart. Unlike a walk, it is right on any bytes.
    #[inline]
    pub(super) fn step(&self, state: u32, byte: u8) -> Option<u32> {
        let flags = self.record(state).flags;
        if self.rules.is_text && is_continuation(byte) != (flags & Flags::INSIDE_CHAR != 0) {
            return None;
        }
        let cell = (u32_at(&self.columns, usize::from(byte)) + state) as usize;
        let next =
            if self.is_wide { u32_at(&self.cells, cell) } else { u32::from(u16_at(&self.cells, cell)) };
        let restarts = self.first.contains(next) && flags & Flags::START == 0;
        (!restarts && self.record(next).flags & Flags::DEAD == 0).then_some(next)
    }

    /// The names of the rules that were still possible in `state`, a line each.
    pub(crate) fn possible(&self, state: u32) -> &str {
        self.possible[self.record(state).possible as usize..].split('\0').next().unwrap_or_default()
    }
}

/// The part of the tables that a walk needs.
#[derive(Clone, Copy)]
pub(super) struct Moves<'t> {
    pub(super) cells: &'t [[u8; 2]],
    pub(super) columns: &'t [[u8; 4]; 256],
}

impl Moves<'_> {
    #[inline(always)]
    pub(super) fn next(self, state: u32, byte: u8) -> u32 {
        let column = u32::from_le_bytes(self.columns[byte as usize]);
        u16::from_le_bytes(self.cells[column as usize + state as usize]) as u32
    }
}

#[inline(always)]
pub(super) fn u16_at(bytes: &[u8], index: usize) -> u16 {
    u16::from_le_bytes(bytes.as_chunks().0[index])
}

#[inline(always)]
fn u32_at(bytes: &[u8], index: usize) -> u32 {
    u32::from_le_bytes(bytes.as_chunks().0[index])
}
