//! The tables of an enum.
//!
//! `lexgen-scan` keeps a cell for every state and column, which its lanes need. One token at a time does
//! not, and most states lie inside a keyword, where they differ from some other state in one move. So here
//! a state has a *row* of moves, which it may share, and one *exception* to that row.

pub use lexgen_scan::{ByteSet, Keywords, Loop, list};
use lexgen_scan::{Code, Rules};

/// Stands in a row for the dead state.
pub(crate) const DEAD: u16 = u16::MAX;
/// Stands for a code where there is no match.
pub(crate) const NONE: u16 = Code::NONE.0;
/// Stands for a code where a slower step must tell.
pub(crate) const DEPENDS: u16 = Code::DEPENDS.0;
/// The code of skipped text.
pub const SKIP: u16 = Code::SKIP.0;
/// The code of text that no pattern matches.
pub(crate) const ERROR: u16 = Code::ERROR.0;
/// The code for the end of the input.
pub const END: u16 = Code::END.0;

/// The least state that has a loop.
pub(crate) const LOOPING: u64 = 1 << 56;
/// A state that has no move, without its code. The second row is all `DEAD`.
pub(crate) const FINISHED: u64 = 1 << 16 | DEAD as u64;

/// Declares the trait, which is unsafe just where unsafe code relies on it.
macro_rules! automaton {
    ($($unsafe:tt)?) => {
        /// The tables of an enum. As constants, they let the compiler drop the steps that it has no use for.
        ///
        /// # Safety
        ///
        /// If the rules are for text, each match in UTF-8 ends between characters.
        pub $($unsafe)? trait Automaton {
            /// The minimal DFA.
            const TABLES: &'static Tables;
            /// The first of its states.
            const START: u64;
            /// What settles most tokens without it.
            const SHORTCUT: &'static Shortcut;
            /// Whether a fall-back can be of any length, so that dead ends must be remembered.
            const HAS_DEAD_ENDS: bool;
        }
    };
}

#[cfg(feature = "forbid_unsafe")]
automaton!();
#[cfg(not(feature = "forbid_unsafe"))]
automaton!(unsafe);

/// A DFA. It starts in state 0.
pub struct Tables {
    /// The column of each byte.
    pub columns: &'static [u8; 256],
    /// The number of columns.
    pub width: usize,
    /// For each row and column, the next state.
    pub rows: &'static [u16],
    /// From the lowest bit up: its code, the target of its exception and its row, in 16 bits each; then
    /// the column of its exception, and its place in `loops` counted from 1, in 8 bits each.
    pub states: &'static [u64],
    /// A looping state has no exception, and its code does not depend on the next byte.
    pub loops: &'static [Loop],
    /// Where look-ahead decides, a state's code is `Code::SPECIAL` plus the number of a list here. That
    /// has the code before each column, and last before the end of the text.
    pub verdicts: &'static [u16],
    /// Whether the source is UTF-8, and how long a fall-back can be without a loop.
    pub rules: Rules,
}

/// How a token is found from its first byte.
#[allow(clippy::large_enum_variant, reason = "it is only ever a constant")]
pub enum Shortcut {
    /// For each byte, the code of the match that is that byte alone whatever follows, or `DEPENDS`.
    Singles(&'static [u16; 256]),
    /// For a language with names or blanks.
    Pieces(Pieces),
}

/// A *piece* is a longest run of word bytes or of blanks, or any other byte. Most tokens are one piece.
pub struct Pieces {
    /// A `Head` for each byte.
    pub heads: &'static [[u16; 4]; 256],
    /// The bytes that are `WORD`.
    pub words: Option<ByteSet>,
    /// The bytes that are `BLANK`.
    pub blanks: Option<ByteSet>,
    /// Whether every run of blanks is skipped.
    pub skips_blanks: bool,
    /// The words that are not the token of their head.
    pub keywords: Keywords,
}

impl Pieces {
    #[inline(always)]
    pub(crate) fn head(&self, byte: u8) -> Head {
        Head(&self.heads[usize::from(byte)])
    }
}

/// What is known of a piece from its first byte: its code; the classes of the next bytes before which that
/// may be wrong; the classes of this byte, for the piece before it; and three flags below a state.
#[derive(Clone, Copy)]
pub(crate) struct Head(&'static [u16; 4]);

impl Head {
    pub(crate) const WORD: u16 = 1;
    pub(crate) const BLANK: u16 = 2;
    /// A match that starts with blanks may go on with this byte.
    pub(crate) const JOINS: u16 = 4;

    /// The token that the piece is unless it is a keyword, or `DEPENDS`.
    #[inline(always)]
    pub(crate) fn code(self) -> u16 {
        self.0[0]
    }

    #[inline(always)]
    pub(crate) fn is_continued_by(self, next: Head) -> bool {
        self.0[1] & next.0[2] != 0
    }

    #[inline(always)]
    pub(crate) fn is(self, flag: u16) -> bool {
        self.0[3] & flag != 0
    }

    /// A state that goes on as the automaton does after any piece that starts with this byte.
    #[inline(always)]
    pub(crate) fn after_piece(self) -> Option<usize> {
        Some(usize::from(self.0[3] >> 3)).filter(|&state| state != 0)
    }
}

/// The rules of an enum, of which the textbook loop asks only this.
pub const fn rules(is_text: bool, patience: usize) -> Rules {
    Rules {
        is_text,
        is_logos: true,
        patience,
        modes: list(&[]),
        specials: list(&[]),
        captures: list(&[]),
        fallback: Code::NONE,
        first_reading_ahead: 0,
    }
}

impl Tables {
    /// Where `state` goes on a byte of `column`.
    #[inline(always)]
    pub(crate) fn next(&self, state: u64, column: usize) -> u16 {
        if column == (state >> 48) as u8 as usize {
            (state >> 16) as u16
        } else {
            self.rows[(state >> 32) as u16 as usize * self.width + column]
        }
    }

    /// The match that `state` has before a byte of `column`, which is `width` at the end of the text.
    #[inline(always)]
    pub(crate) fn code(&self, state: u64, column: usize) -> u16 {
        let code = state as u16;
        if self.verdicts.is_empty() || !matches!(code, Code::SPECIAL..SKIP) {
            code
        } else {
            self.verdicts[(code - Code::SPECIAL) as usize * (self.width + 1) + column]
        }
    }

    /// Whether logos would wait for more input in `state`. It does not for a `$` alone.
    #[cold]
    pub(crate) fn is_open(&self, state: u64) -> bool {
        let at_end = self.code(state, self.width);
        let any = |holds: &dyn Fn(usize) -> bool| (0..self.width).any(holds);
        any(&|column| self.next(state, column) != DEAD)
            || (any(&|column| self.code(state, column) != NONE)
                && any(&|column| self.code(state, column) != at_end))
    }

    /// An error covers what was read, and in text the rest of the character there.
    #[inline(always)]
    pub(crate) fn error_end(&self, bytes: &[u8], start: usize, reach: usize) -> usize {
        let mut end = if reach > start { reach } else { start + 1 };
        while self.rules.is_text && end < bytes.len() && bytes[end] & 0xC0 == 0x80 {
            end += 1;
        }
        end
    }
}
