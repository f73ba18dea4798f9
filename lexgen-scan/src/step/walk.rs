//! Walking the DFA over a token, with vectors through its loops.
//!
//! A walk takes no note of the matches on its way, so it gives `UNSETTLED` for a token that needs a fall-back,
//! unless the tables know that it is one of a single byte.
//! Offsets here are indexes in the bytes at hand.
//!
//! A debug build takes every token here. Unoptimized, each helper is a call, so the loops use plain indexing.

use super::super::host::{Host, Vectors};
use super::super::machine::{HalfMatch, Match};
use super::super::prelude::*;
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
    /// Whether the input ends with them.
    pub is_complete: bool,
    /// The current mode.
    pub mode: u8,
    /// Whether the caller has no use for skipped matches. Some may be given all the same.
    pub passes_skips: bool,
}

/// The match at `start`, or if skips are passed, the first after it that is no skip. At the end of the bytes it
/// is `UNSETTLED`. `VECTORS` says whether vectors may be used where they pay.
#[inline(always)]
pub fn walk_from_start<H: Host, const VECTORS: bool>(
    dfa: &Dfa<'_>,
    input: &Input<'_>,
    mut start: usize,
) -> Match {
    let bytes = input.bytes;
    // Only the driver knows whether a byte-order mark is skipped, and so what an anchor sees after it.
    while start < bytes.len() && (start > 3 || bytes[0] != BYTE_ORDER_MARK[0]) {
        let first = match dfa.behind.count {
            1 => dfa.starts[input.mode as usize],
            _ => dfa.start(input.mode as usize, Neighbour::last_of(&bytes[..start])),
        };
        let HalfMatch { code, end } =
            walk::<H, VECTORS>(dfa, bytes, input.is_complete, first as usize, start);
        if dfa.first_retraction < dfa.first_row && end == start {
            // The first byte has no token to give back to.
            break;
        } else if code.0 < Code::SKIP.0 || !input.passes_skips {
            return Match { code, start, end };
        }
        start = end;
    }
    Match { code: Code::UNSETTLED, start, end: start }
}

/// The rest of the match that is in `state` before the byte `at`.
#[inline(always)]
pub(super) fn walk<H: Host, const VECTORS: bool>(
    dfa: &Dfa<'_>,
    bytes: &[u8],
    is_complete: bool,
    mut state: usize,
    mut at: usize,
) -> HalfMatch {
    let (cells, columns, first_plain, from) = (dfa.cells, dfa.columns, dfa.first_plain, at);
    let stop = 'walk: loop {
        if VECTORS && Vectors::<H>::PAY && state < first_plain {
            at = end_of_loop::<H::Kernel>(dfa.loops, u16::from_le_bytes(cells[state + Row::LOOP]), bytes, at);
        }
        loop {
            let place = if at < bytes.len() {
                state + Row::COLUMNS + columns[bytes[at] as usize] as usize
            } else if is_complete {
                state + Row::END
            } else {
                break 'walk Code::UNSETTLED;
            };
            if place >= cells.len() {
                let Walked { state: next, at: reached, stop } =
                    rarely(walk_rare_states(dfa, bytes, state as u32, at));
                (state, at) = (next as usize, reached);
                if let Some(code) = stop {
                    break 'walk if at < bytes.len() || is_complete { code } else { Code::UNSETTLED };
                }
                break;
            }
            let [low, high] = cells[place];
            state = low as usize | (high as usize) << 8;
            if state >= first_plain {
                at += 1;
            } else if state >= dfa.first_row {
                at += 1;
                break;
            } else {
                if state >= dfa.first_retraction && bytes[at - 1] < 0x80 {
                    (state, at) = (state + 1, at - 1);
                }
                let [low, high] = cells[state];
                break 'walk Code(low as u16 | (high as u16) << 8);
            }
        }
    };
    H::count_steps(at.saturating_sub(from));
    HalfMatch { code: stop, end: at }
}

/// Where a walk through rare states has come to.
struct Walked {
    state: u32,
    at: usize,
    /// The code of the token, if it ends there.
    stop: Option<Code>,
}

/// Walks from a rare `state` before the byte `at`, up to a common state or the end of the token.
#[inline]
fn walk_rare_states(dfa: &Dfa<'_>, bytes: &[u8], mut state: u32, mut at: usize) -> Walked {
    while let Some(next) = bytes.get(at).and_then(|&byte| dfa.step_rare(state, byte)) {
        (state, at) = (next, at + 1);
        if (state as usize) < dfa.cells.len() {
            return Walked { state, at, stop: None };
        }
    }
    let code = match dfa.record(state).acceptance {
        Acceptance::Always(code) => code,
        Acceptance::Never | Acceptance::Depends => Code::UNSETTLED,
    };
    Walked { state, at, stop: Some(code) }
}

/// How far the text from `at` leaves a state with the loop `index` as it is. A last byte that is the loop's
/// detour is left to the automaton.
#[inline(always)]
fn end_of_loop<K: Kernel>(loops: &[Loop], index: u16, bytes: &[u8], at: usize) -> usize {
    #[inline(always)]
    fn pass<K: Kernel>(passing: &Loop, bytes: &[u8], at: usize) -> usize {
        let end = match passing.bytes.is_one_range() {
            true => K::end_of_run::<1>(&passing.bytes, bytes, at),
            false => K::end_of_run::<{ ByteSet::RANGES }>(&passing.bytes, bytes, at),
        };
        end - (passing.detour != Loop::NO_DETOUR && end > at && bytes[end - 1] == passing.detour) as usize
    }
    // The likeliest loops come first. With a branch for each, their sets are constants, and the vectors need
    // not wait for the state.
    match (index, loops) {
        (0, [first, ..]) | (_, [first]) => pass::<K>(first, bytes, at),
        (1, [_, second, ..]) | (_, [_, second]) => pass::<K>(second, bytes, at),
        _ => pass::<K>(&loops[index as usize], bytes, at),
    }
}
