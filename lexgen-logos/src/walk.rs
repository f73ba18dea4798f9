//! Running the automaton over one token, and falling back to its last match.
//!
//! Unoptimized, every helper is a call and every sum is checked. So a debug build has a loop of its own
//! for the bytes of a long token.

use lexgen_scan::{USES_VECTORS, end_of_loop};

use crate::tables::{Automaton, DEAD, DEPENDS, END, ERROR, FINISHED, LOOPING, NONE};

/// An outcome, `SKIP`, `ERROR` or `END`, and where it ends.
#[derive(Clone, Copy)]
pub(crate) struct Match {
    pub code: u16,
    pub end: usize,
}

/// The match at `start`, or `DEPENDS` if the textbook loop must remember it. The bytes up to `at`, which is
/// inside `bytes`, lead to `state`. `is_all` says whether the input ends with `bytes`.
#[inline(never)]
pub(crate) fn walk<A: Automaton>(
    bytes: &[u8],
    start: usize,
    mut at: usize,
    mut state: u64,
    is_all: bool,
) -> Match {
    let (tables, len) = (A::TABLES, bytes.len());
    let (columns, rows) = (tables.columns, tables.rows);
    let mut best = Match { code: NONE, end: start };
    loop {
        if USES_VECTORS && state >= LOOPING {
            at = end_of_loop(tables.loops, (state >> 56) as usize - 1, bytes, at);
        } else if USES_VECTORS
            && const { A::TABLES.verdicts.is_empty() }
            && state >> 16 == FINISHED
            && state as u16 != NONE
        {
            return Match { code: state as u16, end: at };
        }
        let column = if at < len { columns[bytes[at] as usize] as usize } else { tables.width };
        let code =
            if const { A::TABLES.verdicts.is_empty() } { state as u16 } else { tables.code(state, column) };
        if at >= len && !is_all && tables.is_open(state) {
            return Match { code: END, end: start };
        }
        let next = if at < len { tables.next(state, column) } else { DEAD };
        if next == DEAD {
            // By a branch, so that the next token need not wait for the states of this one.
            if code != NONE {
                return Match { code, end: at };
            }
            return fall_back::<A>(bytes, start, at, best);
        }
        if code != NONE {
            best = Match { code, end: at };
        }
        state = tables.states[next as usize];
        at += 1;
        if USES_VECTORS || state < LOOPING {
            continue;
        }
        let row = (state >> 32) as u16 as usize * tables.width;
        let mut onward = next;
        while at < len {
            onward = rows[row + columns[bytes[at] as usize] as usize];
            if onward != next {
                break;
            }
            at += 1;
        }
        // Most loops end their token, which then needs no further round.
        if onward == DEAD && state as u16 != NONE {
            return Match { code: state as u16, end: at };
        }
    }
}

/// The result of a run from `start` that has no match at `reach`, where it ends.
#[cold]
#[inline(never)]
fn fall_back<A: Automaton>(bytes: &[u8], start: usize, reach: usize, best: Match) -> Match {
    if best.code == NONE {
        Match { code: ERROR, end: A::TABLES.error_end(bytes, start, reach) }
    } else if A::HAS_DEAD_ENDS && reach - best.end > A::TABLES.rules.patience {
        Match { code: DEPENDS, end: start }
    } else {
        best
    }
}
