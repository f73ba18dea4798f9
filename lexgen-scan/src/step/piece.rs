//! The next match, by way of its first [piece](super::super::table::pieces). Nothing is kept from one call to
//! the next, so a caller may move the cursor or change the mode at no cost.
//!
//! Offsets here are indexes in the bytes at hand.

use super::super::machine::{HalfMatch, Machine, Match};
use super::super::prelude::*;
use super::super::table::Tables;
use super::super::table::dfa::Row;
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

    let (end, is_word) = match (&pieces.words, head.kind) {
        (Some(words), PieceKind::WORD) => {
            (M::Kernel::end_of_run::<{ ByteSet::RANGES }>(words, bytes, start), true)
        }
        (_, PieceKind::UNKNOWN) => return rarely(match_by_walk(machine, input, cursor)),
        _ => (start + 1, false),
    };
    M::count_steps(end - start);
    let column = match bytes.get(end) {
        Some(&next) => Row::COLUMNS + dfa.columns[next as usize] as usize,
        None if input.is_complete => rarely(Row::END),
        None => return rarely(Match::unsettled(start)),
    };
    let (state, at) = match dfa.cell(head.state as usize + column) {
        Some(stop) if stop < dfa.first_row => {
            let code = Code(u16::from_le_bytes(dfa.cells[stop]));
            if !is_word {
                return Match { code, start, end };
            }
            match code_of_word(&pieces.keywords, mode, bytes, start..end, code) {
                Code::UNSETTLED => return rarely(match_by_walk(machine, input, start)),
                code => return Match { code, start, end },
            }
        }
        Some(next) => (next, end + 1),
        None => rarely((head.state as usize, end)),
    };
    let HalfMatch { code, end } = finish_by_walk(machine, bytes, input.is_complete, state, at);
    Match { code, start, end }
}

#[inline(always)]
fn tables<M: Machine>(machine: &M) -> &Tables<'_> {
    let Some(tables) = machine.tables() else { core::unreachable!("only a machine with tables has pieces") };
    tables
}

/// The code of the word at `span`, which is `usual` unless it is a keyword.
#[inline(always)]
fn code_of_word(
    keywords: &Keywords<'_>,
    mode: ModePieces,
    bytes: &[u8],
    span: Range<usize>,
    usual: Code,
) -> Code {
    if keywords.keys.is_empty() || usual == Code::UNSETTLED {
        return usual;
    }
    let first_bytes = match bytes[span.start..].first_chunk() {
        Some(&eight) => u64::from_le_bytes(eight),
        None => last_bytes(bytes, span.start),
    };
    let word = first_bytes & LENGTH_MASKS[span.end.wrapping_sub(span.start).min(8)];
    keywords.code_or(Keywords::key(word, keywords.folds_case, mode.keywords), usual)
}

/// For each length up to eight, the bits of a `u64` that so many bytes fill.
const LENGTH_MASKS: &[u64; 9] = &{
    let (mut masks, mut len) = ([u64::MAX; 9], 0);
    while len < 8 {
        masks[len] = (1 << (8 * len)) - 1;
        len += 1;
    }
    masks
};

/// The fewer than eight bytes from `at` on, as a number.
#[cold]
#[inline]
fn last_bytes(bytes: &[u8], at: usize) -> u64 {
    match bytes.last_chunk() {
        Some(&last) => u64::from_le_bytes(last) >> (8 * (at + 8 - bytes.len()) % 64),
        None => bytes[at..].iter().rev().fold(0, |number, &byte| number << 8 | byte as u64),
    }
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
#[inline(never)]
pub fn match_by_walk<M: Machine>(machine: &M, input: Input<'_>, start: usize) -> Match {
    walk_from_start::<M, true>(&tables(machine).dfa, &input, start)
}
