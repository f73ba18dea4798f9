//! Walking the DFA over a token, with vectors through its loops.
//!
//! A walk takes no note of the matches on its way, so it gives `UNSETTLED` for a token that needs a fall-back,
//! unless the tables know that it is one of a single byte.
//! Offsets here are indexes in the bytes at hand.
//!
//! A debug build takes every token here. Unoptimized, each helper is a call, so the loops use plain indexing.

use super::super::host::Vectors;
use super::super::machine::{HalfMatch, Machine, Match};
use super::super::prelude::*;
use super::super::table::Tables;
use super::super::table::dfa::{Acceptance, Dfa, Row};
use super::super::table::rules::Code;
use super::super::table::set::{ByteSet, Loop};
use super::super::text::{BYTE_ORDER_MARK, Neighbour};
use super::super::vector::Kernel;

/// What to match in, beside the place.
#[derive(Clone, Copy)]
pub struct Input<'s> {
    /// The bytes at hand.
    pub bytes: &'s [u8],
    /// Whether the input ends with them. By reference, it is read only at their end and not for every token.
    pub is_complete: &'s bool,
    /// The current mode.
    pub mode: u8,
    /// What becomes of skipped matches.
    pub skips: Skips,
}

/// Whether a caller wants skipped matches.
#[derive(Clone, Copy, PartialEq)]
pub enum Skips {
    /// Each must be given.
    Given,
    /// They may be passed over. Some are given all the same.
    Passed,
}

/// The match at `start`, or if skips are passed, the first after it that is no skip. At the end of the bytes it
/// is `UNSETTLED`. `VECTORS` says whether vectors may be used where they pay.
#[inline(always)]
pub fn walk_from_start<M: Machine, const VECTORS: bool>(
    machine: &M,
    input: &Input<'_>,
    mut start: usize,
) -> Match {
    let (dfa, bytes) = (&tables(machine).dfa, input.bytes);
    // Only the driver knows whether a byte-order mark is skipped, and so what an anchor sees after it.
    while start < bytes.len() && (start > 3 || bytes[0] != BYTE_ORDER_MARK[0]) {
        let first = match dfa.behind.count {
            1 => dfa.starts[input.mode as usize],
            _ => dfa.start(input.mode as usize, Neighbour::last_of(&bytes[..start])),
        };
        let HalfMatch { code, end } =
            walk::<M, VECTORS>(machine, input, Place { state: first as usize, at: start });
        if dfa.first_retraction < dfa.first_row && end == start {
            // The first byte has no token to give back to.
            break;
        } else if code.0 < Code::SKIP.0 || core::matches!(input.skips, Skips::Given) {
            return Match { code, start, end };
        }
        start = end;
    }
    Match { code: Code::UNSETTLED, start, end: start }
}

/// The tables of a machine that has some.
#[inline(always)]
pub(super) fn tables<M: Machine>(machine: &M) -> &Tables<'_> {
    let Some(tables) = machine.tables() else { core::unreachable!("only a machine with tables is walked") };
    tables
}

/// Where a walk stands.
#[derive(Clone, Copy)]
pub(super) struct Place {
    /// A state, or a stop or a retraction if the token has ended.
    pub state: usize,
    /// The index of the next byte.
    pub at: usize,
}

/// The rest of the match that has come to `from`.
#[inline(always)]
pub(super) fn walk<M: Machine, const VECTORS: bool>(
    machine: &M,
    input: &Input<'_>,
    from: Place,
) -> HalfMatch {
    let place = walk_common_states::<M, VECTORS>(machine, input.bytes, from);
    let dfa = &tables(machine).dfa;
    let found = if place.state < dfa.own_stops {
        HalfMatch { code: Code(place.state as u16), end: place.at }
    } else if !Vectors::<M>::PAY && place.state < dfa.first_retraction {
        // Without vectors, each run of blanks ends in one of the other stops.
        let [low, high] = dfa.cells[place.state];
        HalfMatch { code: Code(low as u16 | (high as u16) << 8), end: place.at }
    } else {
        walk_on::<M, VECTORS>(machine, input.bytes, *input.is_complete, place)
    };
    M::count_steps(found.end.saturating_sub(from.at));
    found
}

/// Walks up to the end of the token, the end of the bytes, or a rare state. It calls nothing, and so need save no
/// registers.
#[inline(never)]
fn walk_common_states<M: Machine, const VECTORS: bool>(machine: &M, bytes: &[u8], from: Place) -> Place {
    let dfa @ &Dfa { cells, columns, first_plain, .. } = &tables(machine).dfa;
    let Place { mut state, mut at } = from;
    loop {
        if VECTORS && Vectors::<M>::PAY && state < first_plain && bytes.len() >= 16 {
            let index = u16::from_le_bytes(cells[state + dfa.width + Row::LOOP]);
            at = end_of_loop::<M::Kernel>(&dfa.loops[index as usize], bytes, at);
        }
        loop {
            if at >= bytes.len() {
                return Place { state, at };
            }
            let cell = state + columns[bytes[at] as usize] as usize;
            if cell >= cells.len() {
                return Place { state, at };
            }
            let [low, high] = cells[cell];
            state = low as usize | (high as usize) << 8;
            if state < first_plain {
                break;
            }
            at += 1;
        }
        if state < dfa.first_row {
            return Place { state, at };
        }
        at += 1;
    }
}

/// Goes on from wherever `walk_common_states` has stopped.
#[inline(never)]
fn walk_on<M: Machine, const VECTORS: bool>(
    machine: &M,
    bytes: &[u8],
    is_complete: bool,
    from: Place,
) -> HalfMatch {
    let (dfa, Place { mut state, mut at }) = (&tables(machine).dfa, from);
    while state >= dfa.first_row {
        if at >= bytes.len() && !is_complete {
            return HalfMatch { code: Code::UNSETTLED, end: at };
        } else if let Some(stop) = dfa.cell(state + dfa.width + Row::END) {
            // A common state is left only at the end of the bytes.
            state = stop;
        } else if let Some(next) = bytes.get(at).and_then(|&byte| dfa.step_rare(state as u32, byte)) {
            Place { state, at } = Place { state: next as usize, at: at + 1 };
            if state < dfa.cells.len() {
                Place { state, at } = walk_common_states::<M, VECTORS>(machine, bytes, Place { state, at });
            }
        } else if let Acceptance::Always(code) = dfa.record(state as u32).acceptance {
            return HalfMatch { code, end: at };
        } else {
            return HalfMatch { code: Code::UNSETTLED, end: at };
        }
    }
    if state >= dfa.first_retraction && bytes[at - 1] < 0x80 {
        Place { state, at } = Place { state: state + 1, at: at - 1 };
    }
    HalfMatch { code: Code(u16::from_le_bytes(dfa.cells[state])), end: at }
}

/// How far the text from `at` leaves a state with the loop `passing` as it is. A last byte that is the loop's
/// detour is left to the automaton.
#[inline(always)]
fn end_of_loop<K: Kernel>(passing: &Loop, bytes: &[u8], at: usize) -> usize {
    let end = match passing.bytes.is_one_range() {
        true => K::end_of_run::<1>(&passing.bytes, bytes, at),
        false => K::end_of_run::<{ ByteSet::RANGES }>(&passing.bytes, bytes, at),
    };
    end - (passing.detour != Loop::NO_DETOUR && end > at && bytes[end - 1] == passing.detour) as usize
}
