//! Running the automaton over one token, and falling back to its last match.
//!
//! Most runs end in a match. So a run takes no note of those on its way, and is repeated if it ends in none.

use lexgen_scan::{USES_VECTORS, end_of_loop};

use crate::tables::{Automaton, DEAD, DEPENDS, END, ERROR, MARK, NONE, State, Tables};

/// An outcome, `SKIP`, `ERROR` or `END`, and where it ends.
#[derive(Clone, Copy)]
pub(crate) struct Match {
    pub code: u16,
    pub end: usize,
}

/// The match at `start`, or `DEPENDS` if the textbook loop must remember it. The bytes up to `at` lead to a
/// state that goes on as `state` does. `is_all` says whether the input ends with `bytes`.
#[inline(always)]
pub(crate) fn walk<A: Automaton>(
    bytes: &[u8],
    start: usize,
    mut at: usize,
    mut state: State,
    is_all: bool,
) -> Match {
    let (tables, len) = (A::TABLES, bytes.len());
    loop {
        if state.loops() {
            at = end_of_stay::<A>(bytes, at, state);
        }
        let (next, column) = loop {
            if at >= len {
                let code = tables.code(state, tables.width);
                let holds = is_all && code != NONE;
                return if holds { Match { code, end: at } } else { repeat::<A>(bytes, start, is_all) };
            }
            let column = tables.columns[bytes[at] as usize];
            let next = tables.next(state, column);
            if next >= MARK {
                break (next, column);
            }
            state = State(&tables.states[next as usize]);
            at += 1;
        };
        if next == DEAD {
            // By a branch, so that the next token need not wait for the states of this one.
            let code = if const { A::TABLES.verdicts.is_empty() } {
                state.code()
            } else {
                tables.code(state, column as usize)
            };
            return if code != NONE { Match { code, end: at } } else { repeat::<A>(bytes, start, is_all) };
        }
        state = State(&tables.states[(next - MARK) as usize]);
        at += 1;
        if !state.loops() {
            return Match { code: state.code(), end: at };
        }
    }
}

/// `walk` as a call, which leaves the registers to a user's loop.
#[inline(never)]
pub(crate) fn walk_apart<A: Automaton>(
    bytes: &[u8],
    start: usize,
    at: usize,
    state: State,
    is_all: bool,
) -> Match {
    walk::<A>(bytes, start, at, state, is_all)
}

/// How far the text from `at` leaves a looping `state` as it is.
#[inline(always)]
fn end_of_stay<A: Automaton>(bytes: &[u8], mut at: usize, state: State) -> usize {
    let tables = A::TABLES;
    if USES_VECTORS {
        return end_of_loop(tables.loops, state.loop_index(), bytes, at);
    }
    // Unoptimized, every helper is a call.
    let (Tables { columns, cells, height, .. }, &[_, row, own, _], len) = (tables, state.0, bytes.len());
    while at < len && cells[columns[bytes[at] as usize] as usize * *height + row as usize] == own {
        at += 1;
    }
    at
}

/// The result of a run from `start` that ends in no match, or at the end of a part of the input.
#[inline(never)]
fn repeat<A: Automaton>(bytes: &[u8], start: usize, is_all: bool) -> Match {
    let tables = A::TABLES;
    let (mut state, mut reach, mut best) = (tables.state(0), start, Match { code: NONE, end: start });
    loop {
        let column = bytes.get(reach).map(|&byte| tables.columns[byte as usize]);
        match tables.code(state, column.map_or(tables.width, usize::from)) {
            NONE => {}
            code => best = Match { code, end: reach },
        }
        match column.map(|column| tables.next(state, column)) {
            None if !is_all && tables.is_open(state) => return Match { code: END, end: start },
            None | Some(DEAD) => break,
            Some(next) => (state, reach) = (tables.state(next), reach + 1),
        }
    }
    if best.code == NONE {
        Match { code: ERROR, end: tables.error_end(bytes, start, reach) }
    } else if A::HAS_DEAD_ENDS && reach - best.end > tables.rules.patience {
        Match { code: DEPENDS, end: start }
    } else {
        best
    }
}
