//! What the run-time lexer hands over: tokens and errors.

use std::fmt;
use std::ops::Range;

use super::engine::AnyMachine;
use super::kind::Kind;
use crate::scan::driver::fault::{Attempt, Structure, possible_names};
use crate::scan::step::capture::Neighbours;
use crate::scan::storage::heap::MODE_DEPTH;
use crate::scan::table::captures::Captures;

/// How many groups one pass over a token finds.
const GROUPS_AT_ONCE: usize = 8;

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
    /// For a rule with named groups: where its own match starts, and the bytes round that.
    pub(super) matched: usize,
    pub(super) neighbours: Neighbours,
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

    /// The text of the named group `name`. `None` if the token's rule has no such group, or the group took
    /// no part in the match. As with [`text`](Self::text), bytes that are not UTF-8 give U+FFFD.
    ///
    /// ```
    /// let lexer = lexgen_core::Lexer::parse(r#" r"(?<w>[0-9]+)x(?<h>[0-9]+)?" => Size; "#)?;
    /// let token = lexer.tokenize("80x").next().unwrap()?;
    /// assert_eq!((token.group("w"), token.group("h")), (Some("80"), None));
    /// assert!(token.groups().eq([("w", Some(0..2)), ("h", None)]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn group(&self, name: &str) -> Option<&'s str> {
        let [span] = self.spans(self.captures()?.index(name)?);
        span.map(|Range { start, end }| Self { start, end, ..*self }.text())
    }

    /// The names of the groups of its rule, each with the bytes of the input that it covers.
    pub fn groups(&self) -> impl Iterator<Item = (&'l str, Option<Range<usize>>)> + use<'l, 's> {
        let token = *self;
        let spans = (0..).step_by(GROUPS_AT_ONCE).flat_map(move |first| token.spans::<GROUPS_AT_ONCE>(first));
        self.captures().map_or("", |captures| captures.names).lines().zip(spans)
    }

    fn captures(&self) -> Option<Captures<'l>> {
        Some(self.kinds.get(usize::from(self.outcome))?.captures.as_ref()?.view())
    }

    fn spans<const N: usize>(&self, first: usize) -> [Option<Range<usize>>; N] {
        let Some(captures) = self.captures() else { return [const { None }; N] };
        let spans = captures.find::<AnyMachine<'_>, N>(
            Self { start: self.matched, ..*self }.bytes(),
            self.neighbours,
            first,
        );
        spans.map(|span| span.map(|span| self.matched + span.start..self.matched + span.end))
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
    pub attempt: Option<Attempt>,
    /// The rules that were still possible, the mode that is open, or why a payload did not parse.
    pub explanation: String,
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
        possible_names(if self.0.kind == LexErrorKind::NoMatch { &self.0.explanation } else { "" })
    }
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fault = match (self.0.kind, self.0.attempt) {
            (_, Some(attempt)) => return attempt.describe(f, &self.0.explanation),
            (LexErrorKind::NoMatch | LexErrorKind::Parse, _) => return f.write_str(&self.0.explanation),
            (LexErrorKind::EmptyStack, _) => Structure::EmptyStack,
            (LexErrorKind::TooDeep, _) => Structure::TooDeep,
            (LexErrorKind::UnclosedMode, _) => Structure::UnclosedMode(0),
            (LexErrorKind::UnfinishedToken, _) => Structure::UnfinishedToken,
        };
        fault.describe(f, &self.0.explanation, MODE_DEPTH)
    }
}

impl std::error::Error for LexError {}
