//! The next match, by way of its first [piece](super::super::table::pieces). Nothing is kept from one call to
//! the next, so a caller may move the cursor or change the mode at no cost.
//!
//! Offsets here are indexes in the bytes at hand.

use super::super::machine::{HalfMatch, Machine, Match};
use super::super::prelude::*;
use super::super::table::Tables;
use super::super::table::dfa::{Dfa, Row};
use super::super::table::pieces::{Head, Key, PieceKind};
use super::super::table::rules::Code;
use super::super::table::set::ByteSet;
use super::super::vector::{Kernel, last_bytes};
use super::walk::{Input, Place, Skips, tables, walk, walk_from_start};

/// The match at `cursor`, or if skips are passed, perhaps a later one. At the end of the bytes it is `UNSETTLED`.
/// `machine` must have tables.
#[inline(always)]
pub fn next_match<M: Machine>(machine: &M, input: Input<'_>, cursor: usize) -> Match {
    let (Tables { dfa, pieces, .. }, bytes) = (tables(machine), input.bytes);
    // With one mode, the compiler then knows where its tables are.
    let mode = match pieces.modes {
        [only] => *only,
        modes => modes[input.mode as usize],
    };
    let heads = &pieces.heads[mode.heads as usize];
    let head_at = |at: usize| bytes.get(at).map(|&byte| Head::from_bytes(&heads[byte as usize]));

    let mut start = cursor;
    let Some(mut head) = head_at(start) else { return rarely(Match::unsettled(cursor)) };
    if let (Some(blanks), PieceKind::BLANK, Skips::Passed) = (&pieces.blanks, head.kind, input.skips) {
        // One space, which is most runs, takes no vector.
        start += 1;
        let mut next = head_at(start);
        if next.is_some_and(|next| next.kind == PieceKind::BLANK) {
            start = M::Kernel::end_of_run::<{ ByteSet::RANGES }>(blanks, bytes, start);
            next = head_at(start);
        }
        M::count_steps(start - cursor);
        match next {
            Some(next) => head = next,
            None if *input.is_complete => return rarely(Match::unsettled(start)),
            // More input may change the last skip. A walk passes those before it, or each would read the run again.
            None => return rarely(match_by_walk(machine, input, cursor)),
        }
    }

    // Each kind of piece has its own copy of the rest, or the compiler would test the kind again there.
    match (&pieces.words, head.kind) {
        (Some(words), PieceKind::WORD) => {
            let Word { end, next, key } = word_at::<M::Kernel>(words, bytes, start);
            M::count_steps(end - start);
            let usual = match after_piece(dfa, head, end, next, input.is_complete) {
                After::Stop(code) if code != Code::UNSETTLED => code,
                After::Stop(_) => return rarely(match_by_walk(machine, input, start)),
                After::Walk(place) => return finish(machine, input, start, place),
                After::Unknown => return rarely(Match::unsettled(start)),
            };
            let code = pieces.keywords.code_or(key, mode.keywords, usual);
            if code.0 as usize >= dfa.own_stops && rarely(code) == Code::UNSETTLED {
                return match_by_walk(machine, input, start);
            }
            Match { code, start, end }
        }
        _ => {
            let end = start + 1;
            M::count_steps(1);
            match after_piece(dfa, head, end, bytes.get(end).copied(), input.is_complete) {
                After::Stop(Code::UNSETTLED) | After::Unknown if rarely(head.kind) == PieceKind::UNKNOWN => {
                    match_by_walk(machine, input, cursor)
                }
                After::Stop(code) => Match { code, start, end },
                After::Walk(place) => finish(machine, input, start, place),
                After::Unknown => rarely(Match::unsettled(start)),
            }
        }
    }
}

/// What the DFA does after a piece.
enum After {
    /// The piece is a token with this code.
    Stop(Code),
    /// The match goes on from there.
    Walk(Place),
    /// It depends on input that has not come yet.
    Unknown,
}

/// What follows the piece with this `head`, which ends at `end`, before the byte `next`.
#[inline(always)]
fn after_piece(dfa: &Dfa<'_>, head: Head, end: usize, next: Option<u8>, is_complete: &bool) -> After {
    let row = head.state as usize;
    let place = match next {
        Some(next) => row + dfa.columns[next as usize] as usize,
        None if *is_complete => rarely(row + dfa.width + Row::END),
        None => return After::Unknown,
    };
    match dfa.cell(place) {
        Some(stop) if stop < dfa.own_stops => After::Stop(Code(stop as u16)),
        Some(stop) if stop < dfa.first_row => After::Stop(Code(u16::from_le_bytes(dfa.cells[stop]))),
        Some(state) => After::Walk(Place { state, at: end + 1 }),
        None => rarely(After::Walk(Place { state: row, at: end })),
    }
}

/// A longest run of word bytes.
struct Word {
    end: usize,
    /// The byte after it.
    next: Option<u8>,
    key: Key,
}

/// The word at `start`. For a short one that is far from the end, one check of the bounds serves all loads.
#[inline(always)]
fn word_at<K: Kernel>(words: &ByteSet, bytes: &[u8], start: usize) -> Word {
    if let Some(near) = bytes[start..].first_chunk::<{ Key::LEN }>() {
        if let Some(len) = K::first_outside::<{ ByteSet::RANGES }>(words, near, 0) {
            let len = len % Key::LEN;
            return Word { end: start + len, next: Some(near[len]), key: Key::of(near).cut(len) };
        }
    }
    let end = K::end_of_run::<{ ByteSet::RANGES }>(words, bytes, rarely(start));
    let first = bytes[start..].first_chunk().map_or_else(|| Key::of(&last_bytes(bytes, start)), Key::of);
    let key = first.cut(end.wrapping_sub(start).min(Key::LEN));
    Word { end, next: bytes.get(end).copied(), key }
}

/// The match from `start`, which has come to `place`.
#[inline(always)]
fn finish<M: Machine>(machine: &M, input: Input<'_>, start: usize, place: Place) -> Match {
    let HalfMatch { code, end } = walk::<M, true>(machine, &input, place);
    Match { code, start, end }
}

/// The match from `start` on, where the head of a piece cannot tell it.
#[inline(always)]
pub fn match_by_walk<M: Machine>(machine: &M, input: Input<'_>, mut start: usize) -> Match {
    /// Its arguments and its result fit in registers, or the match of every token would pass through memory.
    #[inline(never)]
    fn apart<M: Machine>(
        machine: &M,
        bytes: &[u8],
        is_complete: bool,
        mode: u8,
        skips: Skips,
        start: &mut usize,
    ) -> HalfMatch {
        let input = Input { bytes, is_complete: &is_complete, mode, skips };
        let found = walk_from_start::<M, true>(machine, &input, *start);
        *start = found.start;
        HalfMatch { code: found.code, end: found.end }
    }
    let HalfMatch { code, end } =
        apart(machine, input.bytes, *input.is_complete, input.mode, input.skips, &mut start);
    Match { code, start, end }
}
