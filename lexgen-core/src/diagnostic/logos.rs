//! The problems of an enum that derives `Logos`, and the words for them.

use super::{Diagnostic, Place, Severity};
use crate::Limit;
use crate::pattern::{PatternError, PatternErrorKind, Side};

/// Patterns are named in the strings by their literals and variants.
pub(crate) enum LogosProblem {
    Regex(PatternError),
    TooLarge {
        pattern: String,
        limit: Limit,
    },
    NotUtf8(String),
    UnicodeWordBoundary(String),
    StartsWithAssertion(String),
    Empty(String),
    /// A pattern, its priority, and the other pattern.
    Tie(String, usize, Rival),
    NeverWins(String, usize, Rival),
    MatchesEmpty(String),
    /// Tokens that have no effect, and how to give them one.
    Ignored(&'static str),
    LazyRepeat {
        pattern: String,
        text: String,
    },
    /// A `(?&name)`, and the text that logos puts in its place.
    SubpatternInClass {
        reference: String,
        text: String,
    },
    /// The file has these enums besides the one that was taken.
    #[cfg(feature = "text")]
    OtherEnums {
        taken: String,
        others: String,
    },
}

/// A pattern that matches the same `text` as another.
pub(crate) struct Rival {
    pub pattern: String,
    pub place: Place,
    pub priority: usize,
    pub text: String,
}

impl LogosProblem {
    /// `error` starts a diagnostic from its message.
    pub(super) fn into_diagnostic(self, error: impl FnOnce(String) -> Diagnostic) -> Diagnostic {
        let warning = |diagnostic| Diagnostic { severity: Severity::Warning, ..diagnostic };
        match self {
            Self::Regex(fault) => match fault.kind {
                PatternErrorKind::UnknownLookAround(Side::Ahead) => {
                    error("look-ahead is not supported".into())
                        .help("look at `lex.remainder()` in a callback, or end the regex with `$` or `(?-u:\\b)`")
                }
                PatternErrorKind::UnknownLookAround(Side::Behind) => {
                    error("look-behind is not supported".into()).help("look at `lex.source()` in a callback, or keep a flag in `lex.extras`")
                }
                PatternErrorKind::BackReference => error(fault.to_string())
                    .help("match the opener, and find its closer in a callback with `lex.remainder()` and `lex.bump(n)`"),
                PatternErrorKind::Subpattern(_) => error("this is not the name of a subpattern".into())
                    .help("a name is made of ASCII letters, digits and `_`, as in `(?&digit)`"),
                PatternErrorKind::Syntax(_) if fault.help().is_some() => error(fault.to_string())
                    .help(r"for the character itself, put `\` before it, or use `#[token]` for plain text"),
                _ => error(fault.to_string()),
            },
            Self::TooLarge { pattern, limit } => error(format!("{pattern} goes past {limit}")).help_if(
                matches!(limit, Limit::DfaStates(_) | Limit::DfaWork(_)).then_some(
                    "a counted repeat after a loop over the same characters, as in `[ab]*a[ab]{20}`, doubles the \
                     states with each count; match less, and check the rest in a callback",
                ),
            ),
            Self::NotUtf8(pattern) => error(format!("{pattern} can match bytes that are not UTF-8"))
                .help("to scan `&[u8]`, add `#[logos(utf8 = false)]`"),
            Self::UnicodeWordBoundary(pattern) => {
                error(format!("{pattern} has a Unicode word boundary, which is not supported"))
                    .help(r"write `(?-u:\b)` for ASCII words. A keyword needs none: a longer name wins in any case")
            }
            Self::StartsWithAssertion(pattern) => error(format!("{pattern} can start with an assertion"))
                .note("a pattern always matches at the start of its token, and cannot see the text before that")
                .help("remove the assertion, or look at `lex.source()` in a callback"),
            Self::Empty(pattern) => {
                error(format!("{pattern} matches only the empty text")).note("a token must move the lexer on")
            }
            Self::Tie(pattern, priority, rival) => {
                error(format!("{pattern} and {} both match {}, and both have the priority {priority}", rival.pattern, rival.text))
                    .related(rival.place, "the other pattern")
                    .help(format!("give `priority = {}` to the one that should win", priority.saturating_add(1)))
            }
            Self::NeverWins(pattern, priority, rival) => warning(
                error(format!("{pattern} can never match: patterns of a higher priority take all of its matches"))
                    .note(format!(
                        "for example, {} takes {}, with the priority {} against {priority}",
                        rival.pattern, rival.text, rival.priority
                    ))
                    .related(rival.place, "this pattern wins")
                    .help(format!("give it `priority = {}`, or remove it", rival.priority.saturating_add(1))),
            ),
            Self::MatchesEmpty(pattern) => warning(
                error(format!("{pattern} can match the empty text, and only its other matches count"))
                    .help("require at least one character, as with `+` in place of `*`"),
            ),
            Self::Ignored(help) => warning(error("what starts here has no effect, as it has none in logos".into()).help(help)),
            Self::LazyRepeat { pattern, text } => warning(
                error(format!("{pattern} has a lazy repeat, which is taken greedily, as logos takes it"))
                    .note(format!("for example, it takes all of {text}"))
                    .help(r#"keep the closer out of the repeat, as in `"[^"]*"`; or remove the `?`, which changes no token"#),
            ),
            Self::SubpatternInClass { reference, text } => warning(
                error(format!("`{reference}` inside a class is taken as plain text, as logos takes it"))
                    .note(format!("the class is read with `{text}` in that place, so `(`, `?`, `u`, `:` and `)` are members too"))
                    .help("write the members out, or join the subpattern with `|`, as in `((?&letter)|[_-])`"),
            ),
            #[cfg(feature = "text")]
            Self::OtherEnums { taken, others } => warning(
                error(format!("this file has several lexers, and `{taken}` is the first"))
                    .help(format!("`--enum NAME` chooses it, or one of {others}")),
            ),
        }
    }
}
