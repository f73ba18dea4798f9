//! The tables of an enum.
//!
//! `lexgen-scan` keeps a cell for every state and column, which its lanes need. One token at a time does
//! not, and most states lie inside a keyword, where they differ from some other state in one move. So here
//! a state has a *row* of moves, which it may share, and one *exception* to that row.

pub use lexgen_scan::{ByteSet, Keywords, Loop, list};
use lexgen_scan::{Code, Rules};

/// Stands in a cell for the dead state.
pub(crate) const DEAD: u16 = u16::MAX;
/// Is added in a cell to a state that loops, or that has a sure match and no move. So one test of a cell finds
/// all that ends a plain run.
pub(crate) const MARK: u16 = 1 << 15;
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
    /// The number of rows.
    pub height: usize,
    /// For each column and row, the next state. The column is known first, so it takes the multiplication.
    pub cells: &'static [u16],
    /// The fields of each `State`.
    pub states: &'static [[u16; 4]],
    /// The sets of bytes that states loop on.
    pub loops: &'static [Loop],
    /// Where look-ahead decides, a state's code is `Code::SPECIAL` plus the number of a list here. That
    /// has the code before each column, and last before the end of the text.
    pub verdicts: &'static [u16],
    /// Whether the source is UTF-8, and how long a fall-back can be without a loop.
    pub rules: Rules,
}

/// Its code; its row; the cell of its exception; and the column of that, with its place in `loops` counted
/// from 1 in the high byte. The exception of a looping state is one of its moves to itself.
#[derive(Clone, Copy)]
pub(crate) struct State(pub &'static [u16; 4]);

impl State {
    #[inline(always)]
    pub(crate) fn code(self) -> u16 {
        self.0[0]
    }

    #[inline(always)]
    pub(crate) fn loops(self) -> bool {
        self.0[3] > 0xFF
    }

    #[inline(always)]
    pub(crate) fn loop_index(self) -> usize {
        (self.0[3] >> 8) as usize - 1
    }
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
    /// The bytes that are `IN_WORD`.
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
/// may be wrong; the classes of this byte, for the piece before it; and five flags below a state.
#[derive(Clone, Copy)]
pub(crate) struct Head(&'static [u16; 4]);

impl Head {
    /// The piece is a word. Where no word with this first byte could be settled, the piece is the byte alone.
    pub(crate) const WORD: u16 = 1;
    pub(crate) const BLANK: u16 = 2;
    /// A match that starts with blanks may go on with this byte.
    pub(crate) const JOINS: u16 = 4;
    /// A word goes on with this byte.
    pub(crate) const IN_WORD: u16 = 8;
    /// After the whole word, the automaton moves as it does after this byte.
    pub(crate) const RESUMES: u16 = 16;
    /// The lowest bit of the state.
    pub(crate) const STATE: u16 = 32;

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

    /// The state after this byte, or 0 if the automaton must find it.
    #[inline(always)]
    pub(crate) fn state(self) -> u16 {
        self.0[3] / Self::STATE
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
    /// The state in a `cell` that is not `DEAD`.
    #[inline(always)]
    pub(crate) fn state(&self, cell: u16) -> State {
        State(&self.states[(cell % MARK) as usize])
    }

    /// The cell for the move of `state` on a byte of `column`.
    #[inline(always)]
    pub(crate) fn next(&self, State(state): State, column: u8) -> u16 {
        if column == state[3] as u8 {
            state[2]
        } else {
            self.cells[column as usize * self.height + state[1] as usize]
        }
    }

    /// The match that `state` has before a byte of `column`, which is `width` at the end of the text.
    #[inline(always)]
    pub(crate) fn code(&self, state: State, column: usize) -> u16 {
        let code = state.code();
        if self.verdicts.is_empty() || !matches!(code, Code::SPECIAL..SKIP) {
            code
        } else {
            self.verdicts[(code - Code::SPECIAL) as usize * (self.width + 1) + column]
        }
    }

    /// Whether logos would wait for more input in `state`. It does not for a `$` alone.
    #[cold]
    pub(crate) fn is_open(&self, state: State) -> bool {
        let at_end = self.code(state, self.width);
        let any = |holds: &dyn Fn(usize) -> bool| (0..self.width).any(holds);
        any(&|column| self.next(state, column as u8) != DEAD)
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
