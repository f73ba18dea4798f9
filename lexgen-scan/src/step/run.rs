//! Running the automaton over one token, with vectors through its loops.
//!
//! It takes no note of matches on the way, so it gives up on a token that needs a fall-back. The
//! textbook loop then takes that token.

use super::super::host::count_steps;
use super::super::prelude::*;
use super::super::table::format::Tables;
use super::super::table::rules::Code;
use super::super::table::set::{ByteSet, Loop};
use super::super::vector::narrow::{SHORT_RUN, bits_outside};

/// The code and the end of the token that is in `state` before the byte `at`. The code is `DEPENDS` if
/// the textbook loop must tell. `is_all` says whether the input ends with `bytes`.
#[inline(always)]
pub fn run(tables: &Tables, mut state: u32, bytes: &[u8], mut at: usize, is_all: bool) -> (Code, usize) {
    let moves = tables.moves();
    loop {
        if tables.looping.contains(state) {
            let end = end_of_loop(&tables.loops, tables.loop_index(state), bytes, at);
            count_steps(end - at);
            at = end;
        } else if tables.finishing.contains(state) {
            return (tables.exit(state), at);
        }
        let Some(&byte) = bytes.get(at) else { break };
        count_steps(1);
        let next = moves.next(state, byte);
        if tables.first.contains(next) {
            return (tables.exit(state), at);
        }
        (state, at) = (next, at + 1);
    }
    (if is_all && tables.exits_at_end(state) { tables.exit(state) } else { Code::DEPENDS }, at)
}

/// How far the text from `at` leaves a state with the loop `index` as it is. A last byte that is the loop's
/// detour is left to the automaton.
#[inline(always)]
pub fn end_of_loop(loops: &[Loop], index: usize, bytes: &[u8], at: usize) -> usize {
    #[inline(always)]
    fn pass(passing: &Loop, bytes: &[u8], at: usize, singly: usize) -> usize {
        let end = end_of_short_run(&passing.bytes, bytes, at, singly);
        end - (passing.detour != Loop::NO_DETOUR && end > at && bytes[end - 1] == passing.detour) as usize
    }
    // The likeliest loops come first. With a branch for each, their sets are constants, and the vectors need
    // not wait for the state.
    match (index, loops) {
        (0, [first, ..]) | (_, [first]) => pass(first, bytes, at, SHORT_RUN),
        (1, [_, second, ..]) | (_, [_, second]) => pass(second, bytes, at, SHORT_RUN),
        _ => pass(&loops[index], bytes, at, 0),
    }
}

/// `end_of_run`, with the first bytes tested `singly`.
#[inline(always)]
fn end_of_short_run(set: &ByteSet, bytes: &[u8], at: usize, singly: usize) -> usize {
    if let Some(short) = bytes.get(at..at + singly) {
        for len in 0..singly {
            if !set.contains(short[len]) {
                return at + len;
            }
        }
    }
    end_of_run(set, bytes, at)
}

/// Where the run of bytes in `set` from `at` ends. In a text of under sixteen bytes, it is `at`.
#[inline(always)]
pub fn end_of_run(set: &ByteSet, bytes: &[u8], mut at: usize) -> usize {
    let Some(last) = bytes.len().checked_sub(16) else { return at };
    while at <= last {
        let stops = stops_from(set, bytes, at);
        if stops != 0 {
            return at + stops.trailing_zeros() as usize;
        }
        at += 16;
    }
    at + ((stops_from(set, bytes, last) | 1 << 16) >> (at - last)).trailing_zeros() as usize
}

/// A bit for each of the sixteen bytes from `at` that is not in `set`. A closure would not be inlined.
#[inline(always)]
fn stops_from(set: &ByteSet, bytes: &[u8], at: usize) -> u32 {
    match bytes[at..].first_chunk() {
        Some(part) => bits_outside(set, part) as u32,
        None => 1,
    }
}
