//! Settling a token that is one piece, with no automaton. See [`Pieces`].

use lexgen_scan::{ByteSet, Code, Keywords, LENGTH_MASKS, bits_outside};

use crate::scan::{Cursor, by_automaton};
use crate::tables::{Automaton, DEAD, DEPENDS, END, Head, MARK, Pieces, Shortcut};
use crate::walk::Match;

/// The automaton may have to start again and take less than the blanks. To stay linear, a longer run is left
/// to it from the start.
const LONGEST_RUN: usize = 128;

/// Moves the cursor to the next match, past any skipped blanks, and returns its code. This is the way of
/// a piece under sixteen bytes that is far from the end: one check of the bounds serves all its loads.
#[inline(always)]
pub(crate) fn by_piece<A: Automaton>(pieces: &Pieces, bytes: &[u8], cursor: &mut Cursor) -> u16 {
    let mut at = cursor.end;
    let Some(near) = part::<18>(bytes, at) else {
        if at >= bytes.len() {
            return cursor.settle(at, Match { code: END, end: at });
        }
        return by_last_piece::<A>(bytes, cursor, at);
    };
    let ([ahead @ .., _], [_, after_one @ ..]) = (near, near);
    let (mut ahead, mut head) = (ahead, pieces.head(near[0]));
    if let (Some(blanks), true) = (&pieces.blanks, pieces.skips_blanks)
        && head.is(Head::BLANK)
    {
        // One space, which is most runs, takes no vector.
        (at, ahead, head) = (at + 1, after_one, pieces.head(near[1]));
        while head.is(Head::BLANK) {
            at += run_len(blanks, ahead.first_chunk()).unwrap_or(16);
            if at - cursor.end > LONGEST_RUN {
                return from_start::<A>(bytes, cursor, cursor.end);
            }
            let Some(later) = part(bytes, at) else { return by_last_piece::<A>(bytes, cursor, at) };
            (ahead, head) = (later, pieces.head(later[0]));
        }
    }

    let len = match (&pieces.words, &pieces.blanks) {
        (Some(words), _) if head.is(Head::WORD) => {
            let Some(len) = run_len(words, ahead.first_chunk()) else {
                return after_head::<A>(bytes, cursor, head, at);
            };
            let first_bytes = ahead.first_chunk().map_or(0, |&bytes| u64::from_le_bytes(bytes));
            let code = code_of_word(pieces, head, first_bytes & LENGTH_MASKS[len]);
            if head.is_continued_by(pieces.head(ahead[len])) || code == DEPENDS {
                return after_piece::<A>(bytes, cursor, at, at + len, code);
            }
            return cursor.settle(at, Match { code, end: at + len });
        }
        (_, Some(blanks)) if !pieces.skips_blanks && head.is(Head::BLANK) => {
            run_len(blanks, ahead.first_chunk())
        }
        _ => Some(1),
    };
    match len {
        Some(len) if !head.is_continued_by(pieces.head(ahead[len])) => {
            cursor.settle(at, Match { code: head.code(), end: at + len })
        }
        _ => after_head::<A>(bytes, cursor, head, at),
    }
}

/// The same within a few bytes of the end, a byte at a time. Up to `at`, all is skipped blanks.
#[inline(never)]
fn by_last_piece<A: Automaton>(bytes: &[u8], cursor: &mut Cursor, mut at: usize) -> u16 {
    let Shortcut::Pieces(pieces) = A::SHORTCUT else { unreachable!() };
    let head = loop {
        match bytes.get(at).map(|&byte| pieces.head(byte)) {
            Some(head) if pieces.skips_blanks && head.is(Head::BLANK) => at += 1,
            Some(head) => break head,
            None if cursor.is_all() => return cursor.settle(at, Match { code: END, end: at }),
            None => return from_start::<A>(bytes, cursor, cursor.end),
        }
    };
    let (mut code, mut end) = (head.code(), at + 1);
    if pieces.words.is_some() && head.is(Head::WORD) {
        let mut first_bytes = u64::from(bytes[at]);
        while end < bytes.len() && pieces.head(bytes[end]).is(Head::IN_WORD) {
            if end - at < 8 {
                first_bytes |= u64::from(bytes[end]) << (8 * (end - at));
            }
            end += 1;
        }
        code = code_of_word(pieces, head, first_bytes);
    } else if !pieces.skips_blanks && head.is(Head::BLANK) {
        while end < bytes.len() && pieces.head(bytes[end]).is(Head::BLANK) {
            end += 1;
        }
    }
    let is_open = match bytes.get(end) {
        Some(&next) => head.is_continued_by(pieces.head(next)),
        None => !(cursor.is_all() && A::TABLES.verdicts.is_empty()),
    };
    if is_open || code == DEPENDS {
        return after_piece::<A>(bytes, cursor, at, end, code);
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
            && *continued_by & heads[bytes[at + 1] as usize][2] == 0
        {
            (cursor.start, cursor.end) = (at, at + 1);
            return *code;
        } else if *flags >= Head::STATE {
            return by_automaton::<A>(bytes, cursor, at, at + 1, *flags / Head::STATE);
        } else {
            start = if *flags & Head::JOINS == 0 { at } else { start };
            break;
        }
    }
    by_automaton::<A>(bytes, cursor, start, start, 0)
}

/// Has the automaton go on after the byte `at`, whose `head` this is.
#[inline(always)]
fn after_head<A: Automaton>(bytes: &[u8], cursor: &mut Cursor, head: Head, at: usize) -> u16 {
    match head.state() {
        0 => from_start::<A>(bytes, cursor, if head.is(Head::JOINS) { cursor.end } else { at }),
        state => resume::<A>(bytes, cursor, at, at + 1, state),
    }
}

/// Has the automaton go on after the piece from `at` to `end`, which alone is `code`, or else read it again.
#[inline(never)]
fn after_piece<A: Automaton>(bytes: &[u8], cursor: &mut Cursor, at: usize, end: usize, code: u16) -> u16 {
    let (Shortcut::Pieces(pieces), tables) = (A::SHORTCUT, A::TABLES) else { unreachable!() };
    let head = pieces.head(bytes[at]);
    match bytes.get(end) {
        // After a keyword, the state of the head has the right moves but not the right code.
        Some(&next) if head.is(Head::RESUMES) && code != DEPENDS => {
            match tables.next(tables.state(head.state()), tables.columns[next as usize]) {
                DEAD => cursor.settle(at, Match { code, end }),
                cell => resume::<A>(bytes, cursor, at, end + 1, cell % MARK),
            }
        }
        _ => after_head::<A>(bytes, cursor, head, at),
    }
}

/// Has the automaton read all of the match at `start`.
#[cold]
#[inline(never)]
fn from_start<A: Automaton>(bytes: &[u8], cursor: &mut Cursor, start: usize) -> u16 {
    resume::<A>(bytes, cursor, start, start, 0)
}

/// The one copy of the walk that all pieces share.
#[inline(never)]
fn resume<A: Automaton>(bytes: &[u8], cursor: &mut Cursor, start: usize, at: usize, state: u16) -> u16 {
    by_automaton::<A>(bytes, cursor, start, at, state)
}

#[inline(always)]
fn part<const N: usize>(bytes: &[u8], at: usize) -> Option<&[u8; N]> {
    // With `get`, the address would come from a conditional move, and every load would wait for it.
    let end = at.wrapping_add(N);
    if end > bytes.len() { None } else { bytes[at..end].first_chunk() }
}

/// How many of `bytes`, at their start, are in `set`, unless all are.
#[inline(always)]
fn run_len(set: &ByteSet, bytes: Option<&[u8; 16]>) -> Option<usize> {
    let outside = u32::from(bits_outside(set, bytes?));
    (outside != 0).then(|| outside.trailing_zeros() as usize % 16)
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
