//! The table of the lanes: the minimal DFA with the restart fused in.
//!
//! Where the DFA has no move, the table goes where the start state goes on that byte, to a copy of
//! that state which is marked *first*. So a walk never stops, and a first state shows that a token
//! ended before it. The *exit* of the state before tells which token. A state also knows its mode,
//! so that the restart is in the right one; after a `pop`, that mode is a guess.

use super::super::driver::scanner::Driven;
use super::super::prelude::*;
use super::super::storage::heap::Heap;
use super::super::table::Band;
use super::super::table::set::Loop;
use super::super::vector::Simd;

/// All that the lanes know of the rules.
#[derive(Clone, Copy)]
pub struct LaneTables<'t> {
    /// The next state is the cell at `columns[byte] + state`. Every such cell exists, and every
    /// cell holds a state. In UTF-8 a state meets either continuation bytes or the others, so a
    /// column holds only the states that can meet it, and overlaps its neighbours.
    pub cells: &'t [[u8; 2]],
    /// For each byte, where its column starts.
    pub columns: &'t [u32; 256],
    /// Where the column of a gap starts, if the sieve makes gaps.
    pub gap_column: Option<u32>,
    /// For each state, the code of the token that ends where it has no move, or `UNSETTLED`.
    pub exits: &'t [[u8; 2]],
    /// What belongs to each mode.
    pub modes: &'t [LaneMode],
    /// For each mode, the start state after each of the DFA's kinds of neighbour.
    pub starts: &'t [u16],
    /// The first states.
    pub first: Band,
    /// The states whose exit is a skip.
    pub skipping: Band,
    /// The states that have a [`Loop`]: those inside names, numbers, strings and comments.
    pub looping: Band,
    /// The *late* states, whose token ends a byte before the boundary that the trace shows, as after `\s+(?!\S)`.
    pub late: Band,
    /// For each late state: the state of that byte as a token of its own, or `JOINS_NEXT`.
    pub late_bytes: &'t [u16],
    /// For each looping state, the index of its loop.
    pub loop_indexes: &'t [u8],
    /// The distinct loops.
    pub loops: &'t [Loop],
    /// The tables of a [`Sieve`](super::sieve::Sieve), or nothing if a walk can leave nothing out.
    pub sieve: &'t [u8],
    /// Whether a space after two others makes no difference, for a squeeze that cannot use the sieve.
    pub has_spare_spaces: bool,
    /// Whether what a squeeze leaves out may hold whole tokens, which are skipped ones.
    pub squeeze_drops_skips: bool,
    /// The two or three bytes that open a long string of the first mode and close it too, or nothing.
    pub long_quote: &'t [u8],
}

impl LaneTables<'_> {
    /// The byte that a late state gives back starts the next token.
    pub const JOINS_NEXT: u16 = u16::MAX;
}

/// What a walk takes for granted in one mode, where it cannot know.
#[derive(Clone, Copy, Debug)]
pub struct LaneMode {
    /// The state after a byte that starts no token, which a lane starts from.
    pub error: u16,
    /// The states that show a lane to be inside a string or a comment.
    pub signs: [u16; 2],
    /// The state that it then goes on from. Where nothing can show that, it is `signs[0]`.
    pub inside: u16,
    /// The mode that the restart after a `pop` is in.
    pub mode_after_pop: u8,
}

/// Tables in which every cell holds a state and every column has a cell for every state.
/// The lanes rely on that to move without checks of bounds.
#[derive(Clone, Copy)]
pub struct Verified<'t>(LaneTables<'t>);

impl<'t> Verified<'t> {
    /// Checks every cell and every column.
    pub fn new(tables: LaneTables<'t>) -> Option<Self> {
        let (mut cells, states) = (tables.cells, tables.exits.len());
        let fits =
            |&column: &u32| cells.len().checked_sub(states).is_some_and(|last| column as usize <= last);
        if !tables.columns.iter().chain(&tables.gap_column).all(fits) {
            return None;
        }
        // A macro runs unoptimized, where a pattern is far faster than an iterator.
        while let [[low, high], rest @ ..] = cells {
            if (*high as usize) << 8 | *low as usize >= states {
                return None;
            }
            cells = rest;
        }
        Some(Verified(tables))
    }

    /// Takes tables without a check.
    ///
    /// # Safety
    ///
    /// `Verified::new` must accept them.
    pub const unsafe fn new_unchecked(tables: LaneTables<'t>) -> Self {
        Verified(tables)
    }
}

impl<'t> Deref for Verified<'t> {
    type Target = LaneTables<'t>;

    #[inline(always)]
    fn deref(&self) -> &LaneTables<'t> {
        &self.0
    }
}

/// A machine that may have tables for the lanes.
pub trait HasLanes: Driven {
    /// Those tables.
    fn lane_tables(&self) -> Option<&Verified<'_>>;
}

/// A heap whose host can also detect the processor. The macro in `interface/processor.rs` implements it.
///
/// # Safety
///
/// The processor must have all that the answer of `level` stands for.
pub unsafe trait Processor: Heap {
    /// `()`. An alias must use its parameter, and so names this where the target has no lanes.
    type Nothing;

    /// The highest level of vector instructions that the processor has. On x86-64, `Avx2` stands for POPCNT too.
    fn level() -> Simd;
}
