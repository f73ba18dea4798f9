//! What the heading of a column stands for.

use super::error::Cause;
use crate::pattern::{Class, Pattern, Unit};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Symbol {
    Epsilon,
    Class(Class),
    /// A name such as `digit`, which is one symbol.
    Word(String),
}

impl Symbol {
    pub(super) fn parse(heading: &str) -> Result<Self, Cause> {
        let chars: Vec<char> = heading.chars().collect();
        let range =
            |start: char, end: char| Self::Class(Class::new(Unit::Char, vec![(start.into(), end.into())]));
        Ok(match chars[..] {
            [] => return Err(Cause::EmptyHeading),
            _ if is_epsilon(heading) => Self::Epsilon,
            [c] | ['\'', c, '\''] | ['‘', c, '’'] => range(c, c),
            [start, '-' | '–', end] if start < end => range(start, end),
            ['[', .., ']'] | ['\\', ..] => match Pattern::parse(heading) {
                Ok(pattern) => Self::Class(pattern.as_class().ok_or_else(|| Cause::Heading(heading.into()))?),
                Err(error) => return Err(Cause::Class(heading.into(), error)),
            },
            _ if chars.iter().any(|&c| c.is_whitespace() || "{},;|".contains(c)) => {
                return Err(Cause::Heading(heading.into()));
            }
            _ => Self::Word(heading.into()),
        })
    }
}

pub(super) fn is_epsilon(heading: &str) -> bool {
    ["ε", "Ε", "ϵ", "ɛ", "𝜀", "𝜖", r"\epsilon", r"\varepsilon", "eps", "epsilon"]
        .iter()
        .any(|name| heading.eq_ignore_ascii_case(name))
}

/// Whether `heading` is so short that it must be a symbol. A word might instead belong to a title.
pub(super) fn is_brief(heading: &str) -> bool {
    let chars: Vec<char> = heading.chars().take(4).collect();
    is_epsilon(heading) || matches!(chars[..], [_] | [_, '-', _] | ['\'', _, '\''] | ['[' | '\\', ..])
}

/// Whether `heading` is a usual one for the column of states.
pub(super) fn is_corner(heading: &str) -> bool {
    let word = heading.split(['/', '\\']).next().unwrap_or_default().trim().to_lowercase();
    ["state", "states", "δ", "delta"].contains(&word.as_str())
}
