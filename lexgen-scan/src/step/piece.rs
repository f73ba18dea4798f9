//! The next match, by way of its first [piece](super::super::table::pieces). Nothing is kept from one call to
//! the next, so a caller may move the cursor or change the mode at no cost.
//!
//! Offsets here are indexes in the bytes at hand.

use super::super::machine::{HalfMatch, Machine, Match};
use super::super::prelude::*;
use super::super::table::Tables;
use super::super::table::dfa::{Dfa, Row};
use super::super::table::pieces::{Head, Keywords, ModePieces, PieceKind};
use super::super::table::rules::Code;
use super::super::table::set::ByteSet;
use super::super::vector::Kernel;
use super::walk::{Input, walk, walk_from_start};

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
    if let (Some(blanks), PieceKind::BLANK, true) = (&pieces.blanks, head.kind, input.passes_skips) {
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
            None if input.is_complete => return rarely(Match::unsettled(start)),
            // More input may change the last skip. A walk passes those before it, or each would read the run again.
            None => return rarely(match_by_walk(machine, input, cursor)),
        }
    }

    // Each kind of piece has its own copy of the rest, or the compiler would test the kind again there.
    match (&pieces.words, head.kind) {
        (Some(words), PieceKind::WORD) => {
            let Word { end, next, first_bytes } = word_at::<M::Kernel>(words, bytes, start);
            M::count_steps(end - start);
            let usual = match after_piece(dfa, head, end, next, input.is_complete) {
                After::Stop(code) => code,
                After::Walk { state, at } => return finish(machine, input, start, state, at),
                After::Unknown => return rarely(Match::unsettled(start)),
            };
            let code = code_of_word(&pieces.keywords, mode, first_bytes, usual);
            // With `usual` tested first, the compiler would choose the keyword's code by a branch.
            if (code == Code::UNSETTLED) | (usual == Code::UNSETTLED) {
                return rarely(match_by_walk(machine, input, start));
            }
            Match { code, start, end }
        }
        (_, PieceKind::UNKNOWN) => rarely(match_by_walk(machine, input, cursor)),
        _ => {
            let end = start + 1;
            M::count_steps(1);
            match after_piece(dfa, head, end, bytes.get(end).copied(), input.is_complete) {
                After::Stop(code) => Match { code, start, end },
                After::Walk { state, at } => finish(machine, input, start, state, at),
                After::Unknown => rarely(Match::unsettled(start)),
            }
        }
    }
}

#[inline(always)]
fn tables<M: Machine>(machine: &M) -> &Tables<'_> {
    let Some(tables) = machine.tables() else { core::unreachable!("only a machine with tables has pieces") };
    tables
}

/// What the DFA does after a piece.
enum After {
    /// The piece is a token with this code.
    Stop(Code),
    /// The match goes on from `state`, before the byte `at`.
    Walk { state: usize, at: usize },
    /// It depends on input that has not come yet.
    Unknown,
}

/// What follows the piece with this `head`, which ends at `end`, before the byte `next`.
#[inline(always)]
fn after_piece(dfa: &Dfa<'_>, head: Head, end: usize, next: Option<u8>, is_complete: bool) -> After {
    let row = head.state as usize;
    let place = match next {
        Some(next) => row + Row::COLUMNS + dfa.columns[next as usize] as usize,
        None if is_complete => rarely(row + Row::END),
        None => return After::Unknown,
    };
    match dfa.cell(place) {
        Some(stop) if stop < dfa.first_row => After::Stop(Code(u16::from_le_bytes(dfa.cells[stop]))),
        Some(state) => After::Walk { state, at: end + 1 },
        None => rarely(After::Walk { state: row, at: end }),
    }
}

/// A longest run of word bytes.
struct Word {
    end: usize,
    /// The byte after it.
    next: Option<u8>,
    /// Its first eight bytes, with zeros past its end.
    first_bytes: u64,
}

/// The word at `start`. For a short one that is far from the end, one check of the bounds serves all loads.
#[inline(always)]
fn word_at<K: Kernel>(words: &ByteSet, bytes: &[u8], start: usize) -> Word {
    if let Some(near) = bytes[start..].first_chunk::<16>() {
        if let Some(len) = K::first_outside::<{ ByteSet::RANGES }>(words, near, 0) {
            let (len, eight) = (len % 16, near.as_chunks().0[0]);
            let first_bytes = u64::from_le_bytes(eight) & LENGTH_MASKS[len];
            return Word { end: start + len, next: Some(near[len]), first_bytes };
        }
    }
    let end = K::end_of_run::<{ ByteSet::RANGES }>(words, bytes, rarely(start));
    let eight = match bytes[start..].first_chunk() {
        Some(&eight) => u64::from_le_bytes(eight),
        None => last_bytes(bytes, start),
    };
    Word {
        end,
        next: bytes.get(end).copied(),
        first_bytes: eight & LENGTH_MASKS[end.wrapping_sub(start).min(8)],
    }
}

/// The code of the word with these `first_bytes`, which is `usual` unless it is a keyword.
#[inline(always)]
fn code_of_word(keywords: &Keywords<'_>, mode: ModePieces, first_bytes: u64, usual: Code) -> Code {
    if keywords.keys.is_empty() {
        return usual;
    }
    keywords.code_or(Keywords::key(first_bytes, keywords.folds_case, mode.keywords), usual)
}

/// For each length under sixteen, the bits of a `u64` that so many bytes fill.
const LENGTH_MASKS: &[u64; 16] = &{
    let (mut masks, mut len) = ([u64::MAX; 16], 0);
    while len < 8 {
        masks[len] = (1 << (8 * len)) - 1;
        len += 1;
    }
    masks
};

/// The fewer than eight bytes from `at` on, as a number.
#[inline(always)]
fn last_bytes(bytes: &[u8], at: usize) -> u64 {
    match bytes.last_chunk() {
        Some(&last) => u64::from_le_bytes(last) >> (8 * (at + 8 - bytes.len()) % 64),
        None => bytes[at..].iter().rev().fold(0, |number, &byte| number << 8 | byte as u64),
    }
}

/// The match from `start`, which is in `state` before the byte `at`.
#[inline(always)]
fn finish<M: Machine>(machine: &M, input: Input<'_>, start: usize, state: usize, at: usize) -> Match {
    let HalfMatch { code, end } = finish_by_walk(machine, input.bytes, input.is_complete, state, at);
    Match { code, start, end }
}

/// The one copy of the walk that all pieces share.
#[inline(never)]
fn finish_by_walk<M: Machine>(
    machine: &M,
    bytes: &[u8],
    is_complete: bool,
    state: usize,
    at: usize,
) -> HalfMatch {
    walk::<M, true>(&tables(machine).dfa, bytes, is_complete, state, at)
}

/// The match from `start` on, where the head of a piece cannot tell it.
#[inline(always)]
pub fn match_by_walk<M: Machine>(machine: &M, input: Input<'_>, start: usize) -> Match {
    /// It takes the input apart, or every token would first store that for this call.
    #[inline(never)]
    fn apart<M: Machine>(
        machine: &M,
        bytes: &[u8],
        is_complete: bool,
        mode: u8,
        passes_skips: bool,
        start: usize,
    ) -> Match {
        walk_from_start::<M, true>(
            &tables(machine).dfa,
            &Input { bytes, is_complete, mode, passes_skips },
            start,
        )
    }
    apart(machine, input.bytes, input.is_complete, input.mode, input.passes_skips, start)
}
