//! What can go wrong in the input, and the words for it.

use super::super::prelude::*;
use super::super::table::rules::LITERAL_MARK;
use super::super::text::Symbol;

/// Why a scanner gave an error. `S` is a state of its machine.
#[derive(Clone, Copy)]
pub enum Fault<S> {
    /// No rule matches.
    NoMatch {
        /// How far the attempt read.
        reach: usize,
        /// The state that it was then in, unless it read nothing.
        state: Option<S>,
    },
    /// The mode could not be changed, or the input ends too early.
    Structure(Structure),
}

/// A fault in the nesting of modes, or in a token of several matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Structure {
    /// A `pop` found the mode stack empty.
    EmptyStack,
    /// A `push` passed the limit of the mode depth.
    TooDeep,
    /// The input ends in this pushed mode.
    UnclosedMode(u8),
    /// The input ends after a `more`.
    UnfinishedToken,
}

impl Structure {
    /// Words it. `mode` is the name of the mode that it holds, if any, and `depth` the limit of the mode depth.
    pub fn describe(self, f: &mut fmt::Formatter<'_>, mode: &str, depth: usize) -> fmt::Result {
        match self {
            Structure::EmptyStack => f.write_str("nothing to close here: `pop` found the mode stack empty"),
            Structure::TooDeep => {
                core::write!(f, "nested too deeply: the limit of the mode depth is {}", depth)
            }
            Structure::UnclosedMode(_) => {
                core::write!(f, "unterminated {}: the input ends in the mode that this opens", mode)
            }
            Structure::UnfinishedToken => f.write_str("unterminated token: the input ends before it does"),
        }
    }
}

/// The symbols at the two ends of an attempt that found no match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attempt {
    /// The first.
    pub found: Symbol,
    /// The one that stopped it, unless that was the end of a line or of the input.
    pub stopped_by: Option<Symbol>,
}

impl Attempt {
    /// The attempt that `read` these bytes. `symbol` tells what is at an offset.
    #[inline(always)]
    pub fn of(symbol: impl Fn(usize) -> Option<Symbol>, read: Range<usize>) -> Self {
        let is_inside_line =
            |next: &Symbol| !core::matches!(next, Symbol::Char('\n' | '\r') | Symbol::Byte(b'\n' | b'\r'));
        let stopped_by = if read.end > read.start { symbol(read.end).filter(is_inside_line) } else { None };
        Attempt { found: symbol(read.start).unwrap_or(Symbol::Byte(0)), stopped_by }
    }

    /// Words it. `possible` lists the rules that were still possible where it stopped.
    pub fn describe(self, f: &mut fmt::Formatter<'_>, possible: &str) -> fmt::Result {
        const SHOWN: usize = 3;
        let noun = if let Symbol::Char(_) = self.found { "character" } else { "byte" };
        core::write!(f, "unexpected {} {}", noun, self.found)?;
        let (count, mut latest) = (possible.lines().count(), "");
        for (index, (line, name)) in possible.lines().zip(possible_names(possible)).take(SHOWN).enumerate() {
            let joint = match index {
                0 => ": ",
                _ if index + 1 == count => " or ",
                _ => ", ",
            };
            // A literal has no closer that could be missing.
            let state = match self.stopped_by {
                Some(_) => "",
                None if line.len() == name.len() => "unterminated ",
                None => "incomplete ",
            };
            core::write!(f, "{}{}{}", joint, if state == latest { "" } else { state }, name)?;
            latest = state;
        }
        if count > SHOWN {
            core::write!(f, " or {} more", count - SHOWN)?;
        }
        match self.stopped_by {
            Some(symbol) if count > 0 => core::write!(f, " cannot go on with {}", symbol),
            _ => Ok(()),
        }
    }
}

/// The names in a list of the rules that were still possible, which has a line for each.
pub fn possible_names(possible: &str) -> Names<'_> {
    possible.lines().map(|line| line.trim_start_matches(LITERAL_MARK))
}

/// An iterator over the names of rules.
pub type Names<'t> = core::iter::Map<core::str::Lines<'t>, fn(&'t str) -> &'t str>;
