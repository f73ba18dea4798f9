//! What can be wrong with a token.

use std::fmt;

/// A fault inside a token. The token is given all the same, so that a parser can go on.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Problem {
    UnclosedComment,
    UnclosedString,
    UnclosedTemplate,
    UnclosedRegex,
    ShortHexEscape,
    ShortUnicodeEscape,
    LargeCodePoint,
    OctalInTemplate,
    EscapeInName,
    MissingDigits,
    MisplacedSeparator,
    NumberSuffix,
    UnknownFlag,
    RepeatedFlag,
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::UnclosedComment => "this comment has no `*/`",
            Self::UnclosedString => "this string is not closed on its line",
            Self::UnclosedTemplate => "this template is not closed",
            Self::UnclosedRegex => "this regex is not closed on its line",
            Self::ShortHexEscape => r"`\x` needs two hex digits",
            Self::ShortUnicodeEscape => r"`\u` needs four hex digits, or some in braces",
            Self::LargeCodePoint => "the last code point is 10FFFF",
            Self::OctalInTemplate => r"in a template, the only escaped digit is a lone `\0`",
            Self::EscapeInName => r"an escape in a name must be a `\u` for a character that may stand there",
            Self::MissingDigits => "digits must follow",
            Self::MisplacedSeparator => "`_` must stand between two digits, and not after a leading zero",
            Self::NumberSuffix => "this cannot continue the number",
            Self::UnknownFlag => "the flags of a regex are d, g, i, m, s, u, v and y",
            Self::RepeatedFlag => "a regex takes each flag once, and only one of u and v",
        })
    }
}
