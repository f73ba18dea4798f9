//! Finding the next match, one token at a time and with nothing scanned ahead.
//!
//! | Step | Settles |
//! |---|---|
//! | A [`Shortcut`] | Most tokens, with no automaton |
//! | `walk` | The others, with short fall-backs and errors |
//! | `textbook` | Fall-backs so long that they must be remembered |

use lexgen_scan::USES_VECTORS;

use crate::piece::{by_head, by_piece};
use crate::tables::{Automaton, DEPENDS, END, Shortcut, State};
use crate::textbook::{self, Memory};
use crate::walk::{Match, walk, walk_apart};
use crate::{Lexer, Logos, Source};

/// Where a lexer stands. Both ends of its span are boundaries of the source.
/// The two ends lie apart, or else `span` would load both at once, and stall on the two stores before it.
#[derive(Clone)]
#[repr(C)]
pub(crate) struct Cursor {
    pub start: usize,
    extent: Extent,
    pub end: usize,
    memory: Memory,
}

/// How much of the input the source is. It fills a word: after a store of one byte, a copy of the cursor stalls.
#[derive(Clone, Copy)]
#[repr(usize)]
enum Extent {
    Prefix,
    All,
}

impl Cursor {
    #[inline(always)]
    pub(crate) const fn at_start(is_all: bool) -> Self {
        Self {
            start: 0,
            end: 0,
            memory: Memory::EMPTY,
            extent: if is_all { Extent::All } else { Extent::Prefix },
        }
    }

    /// Whether the input ends with the source.
    #[inline(always)]
    pub(crate) fn is_all(&self) -> bool {
        matches!(self.extent, Extent::All)
    }

    /// Moves to a match, and returns its code.
    #[inline(always)]
    pub(crate) fn settle(&mut self, start: usize, found: Match) -> u16 {
        self.start = start;
        self.end = found.end;
        found.code
    }
}

/// Moves the span of `lexer` to the next match, and returns its code. That may be `SKIP`, `ERROR` or `END`.
#[inline(always)]
pub fn scan<'s, T: Logos<'s>, A: Automaton>(lexer: &mut Lexer<'s, T>) -> u16 {
    let cursor = &mut lexer.cursor;
    let Some(bytes) = lexer.source.__bytes() else {
        return textbook::scan_any(A::TABLES, lexer.source, cursor);
    };
    let at = cursor.end;
    let code = match A::SHORTCUT {
        Shortcut::Pieces(pieces) if USES_VECTORS => by_piece::<A>(pieces, bytes, cursor),
        _ if at >= bytes.len() => cursor.settle(at, Match { code: END, end: at }),
        Shortcut::Singles(codes) => match codes[bytes[at] as usize] {
            DEPENDS => by_automaton::<A>(bytes, cursor, at, at, 0),
            code => cursor.settle(at, Match { code, end: at + 1 }),
        },
        Shortcut::Pieces(pieces) => by_head::<A>(pieces, bytes, cursor),
    };
    // Patterns for bytes could be given a `str`, through `source = T`.
    if const { !A::TABLES.rules.is_text } && !lexer.source.is_boundary(cursor.end) {
        (cursor.start, cursor.end) = (at, at);
        panic!("a match ends inside a character");
    }
    code
}

/// Moves the cursor to the match at `start`, whose bytes up to `at` lead to `state`.
#[inline(always)]
pub(crate) fn by_automaton<A: Automaton>(
    bytes: &[u8],
    cursor: &mut Cursor,
    start: usize,
    at: usize,
    state: u16,
) -> u16 {
    if !(A::HAS_DEAD_ENDS && cursor.memory.is_in_use()) {
        let (state, is_all) = (State(&A::TABLES.states[state as usize]), cursor.is_all());
        // After a piece, this is out of line already.
        let found = if const { USES_VECTORS && matches!(A::SHORTCUT, Shortcut::Pieces(_)) } {
            walk::<A>(bytes, start, at, state, is_all)
        } else {
            walk_apart::<A>(bytes, start, at, state, is_all)
        };
        if !A::HAS_DEAD_ENDS || found.code != DEPENDS {
            return cursor.settle(start, found);
        }
    }
    let found = cursor.memory.longest(A::TABLES, bytes, start, cursor.is_all());
    cursor.settle(start, found)
}

/// Makes the arms of the `match` before it meet, and not run on into the caller's code. Only then does the
/// compiler make a table of them.
#[inline(always)]
pub fn meet() {
    if USES_VECTORS {
        core::hint::black_box(());
    }
}
