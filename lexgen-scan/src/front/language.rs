//! What ties a generated scanner's types to the engine.
//!
//! The user's types may be private, and an impl of a public trait may name a private type only if the type that
//! it is for is private too. So these traits are implemented for a private marker, and not for the lexer.

use super::super::host::Host;
use super::super::prelude::*;
use super::super::text::Symbol;
use super::constant::Constant;
use super::error::Error;

/// The tokens of a rule set, for a text with the lifetime `'s`. The emitter implements it.
pub trait Language<'s>: Sized {
    /// The tables.
    type Machine: Constant;
    /// `str` or `[u8]`.
    type Source: ?Sized + Source;
    /// The user's enum.
    type Token;
    /// The same without payloads. For an `extern enum` with no lifetime, it is the token itself.
    type Kind;
    /// The user's state.
    type State;
    /// The user's `TokenLexer`.
    type Lexer;
    /// The user's `TokenErrorKind`.
    type ErrorKind;

    /// The first outcomes are unit variants, of which there are so many.
    const UNITS: u16;
    /// With the variants that carry their text, which come next, they are the *simple* outcomes.
    const SIMPLE: u16;
    /// Whether a token list must be told what an action reads.
    const NOTES_READING: bool;
    /// Whether an action may ask for the token before its own.
    const LOOKS_BEHIND: bool;

    /// The token of a simple outcome.
    fn simple(outcome: u16, text: impl FnOnce() -> &'s Self::Source) -> Self::Token;

    /// Makes any other outcome, which may give no token.
    fn act(outcome: u16, lexer: &mut Self::Lexer) -> Result<Option<Self::Token>, Self::ErrorKind>;

    /// The kind of `token`.
    fn into_kind(token: Self::Token) -> Self::Kind;

    /// The same, unless kinds are tokens that are not `Copy`.
    fn kind_of(token: &Self::Token) -> Option<Self::Kind>;

    /// The kind of skipped text that has this index.
    fn skipped_kind(index: usize) -> Self::Kind;
}

/// What a lexer gives beside tokens. The macro in `interface/lexer.rs` implements it.
pub trait Items<'s>: Language<'s> {
    /// The user's `TokenError`.
    type Error;

    /// A clone of a token, where the user's type allows it.
    fn copy_token(token: &Self::Token) -> Option<Self::Token>;
    /// A clone of an item, where the user's types allow it.
    fn copy_item(item: &Item<'s, Self>) -> Option<Item<'s, Self>>;
}

/// Names the token type in a way that a public impl may repeat, though that type may be private. The user's
/// type for modes has it where the token type is an `extern enum`, whose visibility a macro cannot see.
#[doc(hidden)]
pub trait Shows<'s> {
    /// The token type.
    type Token;
}

/// What a lexer gives.
pub type Item<'s, L> = Result<<L as Language<'s>>::Token, <L as Items<'s>>::Error>;

/// The inside of the user's error.
pub type ErrorOf<'s, L> = Error<<L as Language<'s>>::Machine, <L as Language<'s>>::ErrorKind>;

pub(crate) type StorageOf<'s, L> = <<L as Language<'s>>::Machine as Host>::Storage;

/// Calls an action. The bound gives the closure's parameter its type.
#[inline(always)]
pub fn run<L, T>(lexer: &mut L, action: impl FnOnce(&mut L) -> T) -> T {
    action(lexer)
}

/// The text at `index`, in a list in which the empty text stands for none.
pub fn text_at(texts: &[&'static str], index: usize) -> Option<&'static str> {
    texts.get(index).copied().filter(|text| !text.is_empty())
}

/// `str` or `[u8]`.
pub trait Source: 'static {
    /// Its bytes.
    fn bytes(&self) -> &[u8];

    /// A part of it.
    fn part(&self, range: Range<usize>) -> Option<&Self>;

    /// The character or the byte that starts at `index`.
    fn symbol(&self, index: usize) -> Option<Symbol>;

    /// The one of the two that is of this type.
    fn either<'s>(text: &'s str, bytes: &'s [u8]) -> &'s Self;

    /// Writes it on one line, in quotes.
    fn quote(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result;
}

impl Source for str {
    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline(always)]
    fn part(&self, range: Range<usize>) -> Option<&str> {
        self.get(range)
    }

    #[inline(always)]
    fn symbol(&self, index: usize) -> Option<Symbol> {
        self.get(index..)?.chars().next().map(Symbol::Char)
    }

    #[inline(always)]
    fn either<'s>(text: &'s str, _: &'s [u8]) -> &'s str {
        text
    }

    fn quote(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        core::write!(f, "{:?}", self)
    }
}

impl Source for [u8] {
    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self
    }

    #[inline(always)]
    fn part(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }

    #[inline(always)]
    fn symbol(&self, index: usize) -> Option<Symbol> {
        self.get(index).copied().map(Symbol::Byte)
    }

    #[inline(always)]
    fn either<'s>(_: &'s str, bytes: &'s [u8]) -> &'s [u8] {
        bytes
    }

    fn quote(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        core::write!(f, "b\"{}\"", self.escape_ascii())
    }
}
