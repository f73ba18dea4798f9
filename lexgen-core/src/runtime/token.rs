//! What the run-time lexer hands over: tokens and errors.

use std::fmt;
use std::ops::Range;

use crate::scan::{Fault, describe_no_match};
use crate::spec::Payload;

pub(super) type Check = fn(&str) -> Result<(), String>;

pub(super) struct Kind {
    pub name: Box<str>,
    /// Parses the text as the payload would be parsed, where the type is known here.
    pub check: Option<Check>,
}

impl Kind {
    pub(super) fn new(name: &str, payload: &Payload) -> Self {
        fn parses<T: std::str::FromStr<Err: fmt::Display>>(text: &str) -> Result<(), String> {
            text.parse::<T>().map(drop).map_err(|error| error.to_string())
        }
        macro_rules! check_of {
            ($ty:expr, $($primitive:ident)*) => {
                match $ty {
                    $(stringify!($primitive) => Some(parses::<$primitive> as Check),)*
                    _ => None,
                }
            };
        }
        let check = match payload {
            Payload::Str => Some(parses::<String> as Check),
            Payload::Other(ty) => {
                check_of!(ty.as_str(), i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f32 f64 bool char String)
            }
            Payload::None | Payload::Bytes => None,
        };
        Self { name: name.into(), check }
    }
}

/// The input at hand, and where it starts. `text` is empty unless it is known to be `bytes`.
#[derive(Clone, Copy)]
pub(super) struct Input<'s> {
    pub text: &'s str,
    pub bytes: &'s [u8],
    pub offset: usize,
}

/// A token of a run-time lexer. It borrows its kind from the lexer, and its text from the input.
#[derive(Clone, Copy)]
pub struct Token<'l, 's> {
    pub(super) kinds: &'l [Kind],
    /// An index into `kinds`, or past them for skipped text.
    pub(super) outcome: u16,
    pub(super) input: Input<'s>,
    pub(super) start: usize,
    pub(super) end: usize,
}

impl<'l, 's> Token<'l, 's> {
    /// The name of its variant. It is `(action)` for a rule with a free action, and `skip` for the
    /// skipped text of a lossless scan.
    #[inline]
    pub fn kind(&self) -> &'l str {
        self.kinds.get(usize::from(self.outcome)).map_or("skip", |kind| &kind.name)
    }

    /// The bytes of the input that it covers.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// Its text. Under `#![bytes]` a token may not be UTF-8, and this is then U+FFFD alone.
    #[inline]
    pub fn text(&self) -> &'s str {
        let known = self.input.text.get(self.start - self.input.offset..self.end - self.input.offset);
        known.unwrap_or_else(|| str::from_utf8(self.bytes()).unwrap_or("\u{FFFD}"))
    }

    /// Its bytes.
    #[inline]
    pub fn bytes(&self) -> &'s [u8] {
        &self.input.bytes[self.start - self.input.offset..self.end - self.input.offset]
    }
}

impl fmt::Debug for Token<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Token")
            .field("kind", &self.kind())
            .field("span", &self.span())
            .field("text", &self.text())
            .finish()
    }
}

impl PartialEq for Token<'_, '_> {
    fn eq(&self, other: &Self) -> bool {
        (self.kind(), self.span(), self.bytes()) == (other.kind(), other.span(), other.bytes())
    }
}

/// A fault in the input of a run-time lexer. Scanning goes on after it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LexError(pub(super) Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Details {
    pub kind: LexErrorKind,
    pub span: Range<usize>,
    pub reach: usize,
    pub found: Result<char, u8>,
    /// The rules that were still possible, the mode that is open, or why a payload did not parse.
    pub words: String,
}

/// What kind of fault a [`LexError`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LexErrorKind {
    /// No rule matches here.
    NoMatch,
    /// The text of a token does not parse as its payload.
    Parse,
    /// A `pop` found the mode stack empty.
    EmptyStack,
    /// A `push` passed the limit of the mode depth.
    TooDeep,
    /// The input ends in a pushed mode. The span is the opener's.
    UnclosedMode,
    /// The input ends after a `more`.
    UnfinishedToken,
}

impl LexError {
    /// The bytes of the input that the error covers.
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    /// What kind of fault it is.
    pub fn kind(&self) -> LexErrorKind {
        self.0.kind
    }

    /// Where no rule matches: the offset that the attempt read to. Otherwise the end of the span.
    pub fn reach(&self) -> usize {
        self.0.reach
    }

    /// Where no rule matches: the rules that were still possible at `reach`, by variant or pattern.
    pub fn possible(&self) -> impl Iterator<Item = &str> {
        (if self.0.kind == LexErrorKind::NoMatch { &self.0.words } else { "" }).lines()
    }
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fault: Fault<()> = match self.0.kind {
            LexErrorKind::NoMatch => return describe_no_match(f, self.0.found, &self.0.words),
            LexErrorKind::Parse => return f.write_str(&self.0.words),
            LexErrorKind::EmptyStack => Fault::EmptyStack,
            LexErrorKind::TooDeep => Fault::TooDeep,
            LexErrorKind::UnclosedMode => Fault::UnclosedMode(0),
            LexErrorKind::UnfinishedToken => Fault::UnfinishedToken,
        };
        fault.describe(f, &self.0.words)
    }
}

impl std::error::Error for LexError {}
