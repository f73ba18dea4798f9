//! Settling a token that is one piece, with no automaton. See [`Pieces`].

use lexgen_scan::{ByteSet, Code, Keywords, LENGTH_MASKS, bits_outside, end_of_run, word_at};

use crate::scan::{Cursor, by_automaton};
use crate::tables::{Automaton, DEPENDS, END, Head, LOOPING, Pieces, Shortcut};
use crate::walk::Match;

/// The automaton may have to start again and take less than the piece. To stay linear, a longer run is left
/// to it from the start.
const LONGEST_RUN: usize = 128;

/// Moves the cursor to the next match, past any skipped blanks, and returns its code. This is the way of
/// a piece under sixteen bytes that is far from the end: one check of the bounds serves all its loads.
#[inline(always)]
pub(crate) fn by_piece<A: Automaton>(pieces: &Pieces, bytes: &[u8], cursor: &mut Cursor) -> u16 {
    let mut at = cursor.end;
    let Some(near) = part::<18>(bytes, at) else { return by_any_piece::<A>(bytes, cursor) };
    let ([ahead @ .., _], [_, after_one @ ..]) = (near, near);
    let (mut ahead, mut head) = (ahead, pieces.head(near[0]));
    if let (Some(blanks), true) = (&pieces.blanks, pieces.skips_blanks)
        && head.is(Head::BLANK)
    {
        // One space, which is most runs, takes no vector.
        (at, ahead, head) = (at + 1, after_one, pieces.head(near[1]));
        while head.is(Head::BLANK) {
            at += run_len(blanks, ahead.first_chunk()).unwrap_or(16);
            let Some(later) = part(bytes, at).filter(|_| at - cursor.end <= LONGEST_RUN) else {
                return by_any_piece::<A>(bytes, cursor);
            };
            (ahead, head) = (later, pieces.head(later[0]));
        }
    }

    let (code, len) = match (&pieces.words, &pieces.blanks) {
        (Some(words), _) if head.is(Head::WORD) => {
            let Some(len) = run_len(words, ahead.first_chunk()) else {
                return by_any_piece::<A>(bytes, cursor);
            };
            let first_bytes = ahead.first_chunk().map_or(0, |&bytes| u64::from_le_bytes(bytes));
            (code_of_word(pieces, head, first_bytes & LENGTH_MASKS[len]), len)
        }
        (_, Some(blanks)) if !pieces.skips_blanks && head.is(Head::BLANK) => {
            let Some(len) = run_len(blanks, ahead.first_chunk()) else {
                return by_any_piece::<A>(bytes, cursor);
            };
            (head.code(), len)
        }
        _ => (head.code(), 1),
    };
    if head.is_continued_by(pieces.head(ahead[len])) || code == DEPENDS {
        return go_on::<A>(bytes, cursor, head, at, Match { code, end: at + len });
    }
    cursor.settle(at, Match { code, end: at + len })
}

/// The same for any piece.
#[inline(never)]
fn by_any_piece<A: Automaton>(bytes: &[u8], cursor: &mut Cursor) -> u16 {
    let Shortcut::Pieces(pieces) = A::SHORTCUT else { unreachable!() };
    let mut at = cursor.end;
    if at >= bytes.len() {
        return cursor.settle(at, Match { code: END, end: at });
    }
    let near = &bytes[..bytes.len().min(at + LONGEST_RUN)];
    let ends_input = near.len() == bytes.len() && cursor.is_all();
    let mut head = pieces.head(near[at]);
    if let (Some(blanks), true) = (&pieces.blanks, pieces.skips_blanks && head.is(Head::BLANK)) {
        at = end_of(pieces, blanks, Head::BLANK, near, at);
        match near.get(at) {
            Some(&byte) => head = pieces.head(byte),
            None if ends_input => return cursor.settle(at, Match { code: END, end: at }),
            None => return by_automaton::<A>(bytes, cursor, cursor.end, cursor.end, A::START),
        }
    }

    let (mut code, mut end) = (head.code(), at + 1);
    match (&pieces.words, &pieces.blanks) {
        (Some(words), _) if head.is(Head::WORD) => {
            end = end_of(pieces, words, Head::WORD, near, at);
            code = code_of_word(pieces, head, word_at(near, at) & LENGTH_MASKS[(end - at).min(8)]);
        }
        (_, Some(blanks)) if !pieces.skips_blanks && head.is(Head::BLANK) => {
            end = end_of(pieces, blanks, Head::BLANK, near, at);
        }
        _ => {}
    }
    let is_continued = near.get(end).is_some_and(|&next| head.is_continued_by(pieces.head(next)));
    if end == near.len() && !(ends_input && A::TABLES.verdicts.is_empty()) {
        code = DEPENDS;
    }
    if is_continued || code == DEPENDS {
        return go_on::<A>(bytes, cursor, head, at, Match { code, end });
    }
    cursor.settle(at, Match { code, end })
}

/// The same without vectors: it passes skipped blanks and settles a piece of one byte. It is for debug
/// builds, so it calls no helpers.
pub(crate) fn by_head<A: Automaton>(pieces: &Pieces, bytes: &[u8], cursor: &mut Cursor) -> u16 {
    let (heads, len, mut at) = (pieces.heads, bytes.len(), cursor.end);
    let mut start = at;
    let last = if len - at > LONGEST_RUN { at + LONGEST_RUN } else { len - 1 };
    while at < last {
        let [code, continued_by, _, flags] = &heads[bytes[at] as usize];
        if *flags & Head::BLANK != 0 && pieces.skips_blanks {
            at += 1;
        } else if *flags & (Head::WORD | Head::BLANK) == 0
            && *code != DEPENDS
            && *continued_by & heads[bytes[at + 1] as usize][2] == 0
        {
            (cursor.start, cursor.end) = (at, at + 1);
            return *code;
        } else {
            start = if *flags & Head::JOINS == 0 { at } else { start };
            break;
        }
    }
    by_automaton::<A>(bytes, cursor, start, start, A::START)
}

/// Has the automaton go on from the `piece` at `at`, or start again.
#[inline(always)]
fn go_on<A: Automaton>(bytes: &[u8], cursor: &mut Cursor, head: Head, at: usize, piece: Match) -> u16 {
    let start = if head.is(Head::JOINS) { cursor.end } else { at };
    let (from, state) = match head.after_piece() {
        Some(state) if !head.is(Head::WORD) => (piece.end, A::TABLES.states[state]),
        Some(state) if piece.code != DEPENDS && piece.end < bytes.len() => {
            // The word has ended, so its loop has nothing more to pass.
            let moves = A::TABLES.states[state] % LOOPING;
            (piece.end, moves & !0xFFFF | u64::from(piece.code))
        }
        _ => (start, A::START),
    };
    by_automaton::<A>(bytes, cursor, start, from, state)
}

#[inline(always)]
fn part<const N: usize>(bytes: &[u8], at: usize) -> Option<&[u8; N]> {
    // With `get`, the address would come from a conditional move, and every load would wait for it.
    if at > bytes.len().checked_sub(N)? { None } else { bytes[at..].first_chunk() }
}

/// How many of `bytes`, at their start, are in `set`, unless all are.
#[inline(always)]
fn run_len(set: &ByteSet, bytes: Option<&[u8; 16]>) -> Option<usize> {
    let outside = u32::from(bits_outside(set, bytes?));
    (outside != 0).then(|| outside.trailing_zeros() as usize % 16)
}

/// Where the run from `at` ends, of the bytes that are in `set` and have `flag`.
#[inline(always)]
fn end_of(pieces: &Pieces, set: &ByteSet, flag: u16, bytes: &[u8], at: usize) -> usize {
    let mut end = end_of_run(set, bytes, at);
    while bytes.len() < 16 && end < bytes.len() && pieces.head(bytes[end]).is(flag) {
        end += 1;
    }
    end
}

/// `first_bytes` are the first eight of the word, with zeros past its end.
#[inline(always)]
fn code_of_word(pieces: &Pieces, head: Head, first_bytes: u64) -> u16 {
    let keywords = &pieces.keywords;
    if keywords.keys.is_empty() {
        return head.code();
    }
    keywords.code_or(Keywords::key(first_bytes, keywords.folds_case, 0), Code(head.code())).0
}
