//! What can go wrong in the input, and the words for it.

use core::fmt;

use super::heap::MODE_DEPTH;

#[derive(Clone)]
pub(crate) enum Fault<S> {
    /// No rule matches. The attempt read to `reach`, and was then in `state`, unless it read nothing.
    NoMatch {
        reach: usize,
        state: Option<S>,
    },
    EmptyStack,
    TooDeep,
    /// The input ends in this pushed mode.
    UnclosedMode(u8),
    /// The input ends after a `more`.
    UnfinishedToken,
}

/// Words a `NoMatch`. `found` is a character, or else a byte; `possible` has a rule name a line.
pub(crate) fn describe_no_match(
    f: &mut fmt::Formatter<'_>,
    found: Result<char, u8>,
    possible: &str,
) -> fmt::Result {
    const SHOWN: usize = 3;
    match found {
        Ok(c) => write!(f, "unexpected character {:?}", c)?,
        Err(byte) => write!(f, "unexpected byte b'{}'", byte.escape_ascii())?,
    }
    let count = possible.lines().count();
    for (index, name) in possible.lines().take(SHOWN).enumerate() {
        let joint = match index {
            0 => ": unterminated ",
            _ if index + 1 == count => " or ",
            _ => ", ",
        };
        write!(f, "{}{}", joint, name)?;
    }
    if count > SHOWN { write!(f, " or {} more", count - SHOWN) } else { Ok(()) }
}

impl<S> Fault<S> {
    /// Words any fault but `NoMatch`. `mode` is the name of the mode that it holds, if any.
    pub(crate) fn describe(&self, f: &mut fmt::Formatter<'_>, mode: &str) -> fmt::Result {
        match self {
            Fault::NoMatch { .. } => f.write_str("no rule matches"),
            Fault::EmptyStack => f.write_str("nothing to close here: `pop` found the mode stack empty"),
            Fault::TooDeep => write!(f, "nested too deeply: the limit of the mode depth is {}", MODE_DEPTH),
            Fault::UnclosedMode(_) => {
                write!(f, "unterminated {}: the input ends in the mode that this opens", mode)
            }
            Fault::UnfinishedToken => f.write_str("unterminated token: the input ends before it does"),
        }
    }
}
