//! What a rule set does with a match, whichever automaton found it.

use super::super::prelude::*;

/// In a list of the rules that were still possible, it comes before each whose pattern is only literals.
pub const LITERAL_MARK: char = '\u{1}';

/// What a match leads to, as a number that fits a table. A low code is an *outcome*, which the host turns into a
/// token. From `FIRST_SPECIAL` up, a code stands for a [`Special`]. The highest are the constants here.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Code(pub u16);

impl Code {
    /// The lowest code that is no outcome.
    pub const FIRST_SPECIAL: u16 = 0x8000;
    /// The match is the start of the next token.
    pub const MORE: Code = Code(0xF600);
    /// The table alone cannot tell the match, and the textbook loop must.
    pub const UNSETTLED: Code = Code(0xF601);
    /// No match starts with this byte.
    pub const NO_MATCH: Code = Code(0xF602);
    /// The match gives no token. Each code above this one is a skip with a kind: see [`Code::skip_as`].
    pub const SKIP: Code = Code(0xF603);

    /// How many kinds skipped text can have.
    pub const SKIP_KINDS: usize = (u16::MAX - Code::SKIP.0) as usize;

    /// The code of skipped text to which a lossless scan gives the kind with this `index`.
    pub fn skip_as(index: usize) -> Code {
        Code(Code::SKIP.0 + 1 + index as u16)
    }

    /// The index that `skip_as` was given.
    #[inline(always)]
    pub fn skip_kind(self) -> Option<usize> {
        self.0.checked_sub(Code::SKIP.0 + 1).map(usize::from)
    }

    /// Whether it is an outcome.
    #[inline(always)]
    pub fn is_outcome(self) -> bool {
        self.0 < Code::FIRST_SPECIAL
    }

    /// Whether it gives no token and does nothing else.
    #[inline(always)]
    pub fn is_skip(self) -> bool {
        self.0 >= Code::SKIP.0
    }
}

/// A rule that needs more than its outcome.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Special {
    /// An outcome, a skip or `MORE`.
    pub outcome: Code,
    /// Its change of mode.
    pub effect: Effect,
    /// Its trailing context.
    pub context: Context,
    /// For `p / !q` with a `q` that no assertion can see all of: the entry of `q` in the automaton.
    pub unless: Option<u32>,
    /// Its named groups, if it has any.
    pub groups: Option<Groups>,
    /// Whether the outcome is the action of a `more`, so that the next match continues this one.
    pub gathers: bool,
}

impl Special {
    /// A rule that needs nothing but `outcome`.
    #[inline(always)]
    pub const fn plain(outcome: Code) -> Special {
        Special {
            outcome,
            effect: Effect::None,
            context: Context::None,
            unless: None,
            groups: None,
            gathers: false,
        }
    }
}

/// The named groups of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Groups {
    /// The place of their tables among those of all rules.
    pub index: u16,
    /// Whether the bytes round a match can change them.
    pub has_assertions: bool,
}

/// A change of mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Effect {
    /// The mode stays.
    None,
    /// Enters this mode, and remembers the current one.
    Push(u8),
    /// Returns to the mode before the latest push.
    Pop,
    /// Replaces the current mode.
    Switch(u8),
}

/// The mode that an outcome switches to, if it is below 256. To read an `Option` would take a branch, and no
/// processor can foresee which tokens switch.
#[derive(Clone, Copy, Debug)]
pub struct Switch(pub u16);

impl Switch {
    /// The switch to `mode`, if there is one.
    pub fn to(mode: Option<u8>) -> Self {
        Switch(mode.map_or(256, u16::from))
    }

    #[inline(always)]
    fn mode(self) -> Option<u8> {
        u8::try_from(self.0).ok()
    }

    /// The mode after it, where that was `old`.
    #[inline(always)]
    pub(crate) fn applied_to(self, old: u8) -> u8 {
        core::hint::select_unpredictable(self.0 < 256, self.0 as u8, old)
    }
}

/// How much of a match is trailing context.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Context {
    /// The token is the whole match.
    None,
    /// The token is this many bytes.
    Head(usize),
    /// The context is this many bytes.
    Tail(usize),
    /// The context is this many characters.
    Characters(usize),
    /// Both vary. The automaton has this entry for the token, and the next for the context.
    Split(usize),
    /// The match is a part of a `_+`, and the token is all the parts that follow one another.
    Run,
}

/// What a rule set says beside its patterns.
#[derive(Clone, Copy)]
pub struct Rules<'t> {
    /// Whether the input is valid UTF-8.
    pub is_text: bool,
    /// Whether, as in logos, an error covers all that was read and a byte-order mark is like any text.
    pub is_logos: bool,
    /// For each mode, the code of its `eof` rule. A scan starts in the first mode.
    pub eof: &'t [Option<Code>],
    /// The names of the modes, each before a NUL.
    pub mode_names: &'t str,
    /// By their codes, less `Code::FIRST_SPECIAL`.
    pub specials: &'t [Special],
    /// Whether an assertion needs whole characters, and not only the bytes next to it.
    pub sees_characters: bool,
    /// The bytes of the longest match of any `Special::unless`.
    pub longest_unless: usize,
    /// For each outcome, the mode that its rule switches to. Empty if none does. So common an effect needs no
    /// `Special`, and so no branch.
    pub switches: &'t [Switch],
    /// In rules for text: the code of the `_`, `_+` or `""` of the first mode.
    pub fallback: Option<Code>,
    /// The outcomes from this one up have actions that may read past their token.
    pub first_reading_ahead: u16,
    /// How far a run can pass its token without going round a loop, and a little more.
    pub acyclic_len: usize,
}

impl<'t> Rules<'t> {
    /// All that the rule behind `code` does.
    #[inline(always)]
    pub fn rule(&self, code: Code) -> Special {
        let special = self.specials.get(usize::from(code.0.wrapping_sub(Code::FIRST_SPECIAL)));
        match (special, self.switches.get(usize::from(code.0)).and_then(|switch| switch.mode())) {
            (Some(&special), _) => special,
            (None, Some(mode)) => Special { effect: Effect::Switch(mode), ..Special::plain(code) },
            (None, None) => Special::plain(code),
        }
    }

    /// The name of `mode`.
    pub fn mode_name(&self, mode: u8) -> &'t str {
        self.mode_names.split('\0').nth(mode.into()).unwrap_or_default()
    }
}
