//! What a rule set does with a match, whichever automaton found it.

use super::host::{List, Str};

/// What a match leads to. A low code is an outcome, which the host turns into a token. From
/// `SPECIAL` up, a code is the index of a [`Special`]. The highest are the constants here.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Code(pub(crate) u16);

impl Code {
    pub(crate) const SPECIAL: u16 = 0x8000;
    pub(crate) const SKIP: Code = Code(0xFFF8);
    pub(crate) const MORE: Code = Code(0xFFF9);
    /// From the scanner: see its fault.
    pub(crate) const ERROR: Code = Code(0xFFFA);
    /// From the scanner: the input has ended, or a stream needs more.
    pub(crate) const END: Code = Code(0xFFFB);
    /// In a table: the state alone does not settle the match.
    pub(crate) const DEPENDS: Code = Code(0xFFFC);
    /// In a table: no match.
    pub(crate) const NONE: Code = Code(0xFFFD);
}

/// A rule that needs more than its outcome.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Special {
    pub(crate) outcome: Code,
    pub(crate) effect: Effect,
    pub(crate) context: Context,
    /// Characters that must not come next, as sorted ranges. The automaton has dealt with ASCII.
    pub(crate) excluded: List<(u32, u32)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Effect {
    None,
    Push(u8),
    Pop,
    Switch(u8),
}

/// How much of a match is trailing context.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Context {
    None,
    /// The token is this many bytes.
    Head(usize),
    /// The context is this many bytes.
    Tail(usize),
    /// Both vary. The automaton has this entry for the token, and the next for the context.
    Split(usize),
}

#[derive(Clone, Debug)]
pub(crate) struct Mode {
    pub(crate) name: Str,
    /// The code of its `eof` rule, or `NONE`.
    pub(crate) eof: Code,
}

#[derive(Clone, Debug)]
pub(crate) struct Rules {
    /// Whether the input is valid UTF-8.
    pub(crate) is_text: bool,
    pub(crate) modes: List<Mode>,
    pub(crate) specials: List<Special>,
    /// The code of the `_` rule of the first mode, which no other rule has, or `NONE`.
    pub(crate) fallback: Code,
    /// The outcomes from this one up have actions that may read past their token.
    pub(crate) first_reading_ahead: u16,
    /// How far a run can pass its token without going round a loop, and a little more.
    pub(crate) patience: usize,
}

impl Rules {
    #[inline]
    pub(crate) fn special(&self, code: Code) -> Option<&Special> {
        self.specials.get(usize::from(code.0.wrapping_sub(Code::SPECIAL)))
    }
}

impl Special {
    pub(super) fn excludes(&self, c: char) -> bool {
        let after = self.excluded.partition_point(|range| range.0 <= u32::from(c));
        after > 0 && u32::from(c) <= self.excluded[after - 1].1
    }
}
