//! Finding the next match with the engine's step, one token at a time and with nothing scanned ahead.

use core::marker::PhantomData;

use lexgen_scan::host::Vectors;
use lexgen_scan::machine::Match;
use lexgen_scan::prelude::rarely;
use lexgen_scan::step::piece::next_match;
use lexgen_scan::step::walk::{Input, Skips, walk_from_start};
use lexgen_scan::table::rules::Code;
use lexgen_scan::text::Text;

use crate::automaton::{Automaton, Constant, IS_OPTIMIZED, Shared};
use crate::cursor::Cursor;
use crate::settle::{self, END};
use crate::{Lexer, Logos, Source};

/// Moves the span of `lexer` to the next match, and returns its code. That may be `SKIP`, `END` or the code of
/// an error.
#[inline(always)]
pub fn scan<'s, T: Logos<'s>, A: Automaton>(lexer: &mut Lexer<'s, T>) -> u16 {
    let (at, cursor) = (lexer.cursor.end, &mut lexer.cursor);
    let found = match lexer.source.__bytes() {
        Some(bytes) => find::<A>(bytes, cursor),
        None => settle::in_any_source(Shared(A::TABLES), lexer.source, at, cursor.is_all()),
    };
    // Patterns for bytes could be given a `str`, through `source = T`.
    if const { !A::TABLES.rules.is_text } {
        assert!(lexer.source.is_boundary(found.end), "a match ends inside a character");
        assert!(lexer.source.is_boundary(found.start), "a skipped match ends inside a character");
    }
    (cursor.start, cursor.end) = (found.start, found.end);
    found.code.0
}

/// The next match, before which there is only skipped text.
#[inline(always)]
fn find<A: Automaton>(bytes: &[u8], cursor: &mut Cursor) -> Match {
    let (at, is_complete) = (cursor.end, cursor.is_all());
    let input = Input { bytes, is_complete: &is_complete, mode: 0, skips: Skips::Passed };
    let Match { code, start, end } = if A::HAS_DEAD_ENDS && cursor.memory.is_in_use() {
        Match::unsettled(at)
    } else if Vectors::<Constant<A>>::PAY {
        next_match(&Constant::<A>(PhantomData), input, at)
    } else {
        walk::<A>(&input, at)
    };
    if code.0 < Code::FIRST_SPECIAL || rarely(code.0) == Code::SKIP.0 {
        return Match { code, start, end };
    }
    let text = Text { bytes, offset: 0, is_complete };
    if code == Code::NO_MATCH {
        return Match { code, start, end: settle::end_of_error(&A::TABLES.rules, &text, start, start) };
    } else if start >= bytes.len() {
        return Match { code: END, start, end: start };
    }
    let mut found = settle::UNSETTLED;
    if !(A::HAS_DEAD_ENDS && cursor.memory.is_in_use()) {
        found = rarely(settle::without_memory::<A>(bytes, start, is_complete));
    }
    if A::HAS_DEAD_ENDS && found.code == Code::UNSETTLED {
        found = cursor.memory.longest(Shared(A::TABLES), bytes, start, is_complete);
    }
    Match { code: found.code, start, end: found.end }
}

/// The engine's walk as a call, which leaves the registers to a user's loop.
#[inline(never)]
fn walk<A: Automaton>(input: &Input<'_>, at: usize) -> Match {
    walk_from_start::<_, false>(&Constant::<A>(PhantomData), input, at)
}

/// Makes the arms of the `match` before it meet, and not run on into the caller's code. Only then does the
/// compiler make a table of them.
#[inline(always)]
pub fn meet() {
    if IS_OPTIMIZED {
        core::hint::black_box(());
    }
}
