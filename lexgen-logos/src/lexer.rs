//! The lexer that users hold.

use core::fmt::{self, Debug};
use core::ops::{Deref, DerefMut, Range};

use crate::cursor::Cursor;
use crate::{Logos, Source};

/// The bytes of a token in its source.
pub type Span = Range<usize>;

/// An iterator over the tokens of a source, which also tells the span and the text of the latest.
pub struct Lexer<'source, Token: Logos<'source>> {
    pub(crate) source: &'source Token::Source,
    pub(crate) cursor: Cursor,
    /// The state that callbacks share.
    pub extras: Token::Extras,
}

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    /// A lexer at the start of `source`. [`Logos::lexer`] is the same.
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self { source, cursor: Cursor::at_start(true), extras: Default::default() }
    }

    /// A lexer at the start of `source`, whose callbacks start from `extras`.
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self { source, cursor: Cursor::at_start(true), extras }
    }

    /// A lexer for input of which only the start, `source`, has come. It ends before the first token
    /// that more input could change, and its span is then empty at that place.
    #[inline]
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Default::default())
    }

    /// As [`new_partial`](Self::new_partial), with callbacks that start from `extras`.
    #[inline]
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self { source, cursor: Cursor::at_start(false), extras }
    }

    /// All of the input.
    #[inline(always)]
    pub fn source(&self) -> &'source Token::Source {
        self.source
    }

    /// The same items, each with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter(self)
    }

    /// The bytes of the current token.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.cursor.start..self.cursor.end
    }

    #[doc(hidden)]
    #[deprecated(note = "it is now named `span`")]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the current token.
    #[inline(always)]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'source> {
        self.part(self.cursor.start..self.cursor.end)
    }

    /// The text after the current token.
    #[inline(always)]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'source> {
        self.part(self.cursor.end..self.source.len())
    }

    /// `next`, for both iterators, without a call in a debug build.
    #[inline(always)]
    fn advance(&mut self) -> Option<Result<Token, Token::Error>> {
        // A `lex` that is written by hand can only move the end.
        self.cursor.start = self.cursor.end;
        Token::lex(self)
    }

    #[inline(always)]
    fn part(&self, span: Span) -> <Token::Source as Source>::Slice<'source> {
        #[cfg(not(feature = "forbid_unsafe"))]
        if crate::automaton::IS_OPTIMIZED {
            // SAFETY: The ends of the cursor are boundaries, and in order. `bump` checks that, and an
            // `Automaton` promises it.
            return unsafe { self.source.slice_unchecked(span) };
        }
        match self.source.slice(span) {
            Some(part) => part,
            None => unreachable!(),
        }
    }

    /// Adds the next `n` bytes to the current token.
    ///
    /// # Panics
    ///
    /// If the token would end past the input, or inside a character of a `str`.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        let end = self.cursor.end.wrapping_add(n);
        assert!(
            end >= n && self.source.is_boundary(end),
            "Invalid Lexer bump: the token would end past the input or inside a character"
        );
        self.cursor.end = end;
    }

    /// A lexer for other tokens, with the same span and the extras converted.
    #[inline]
    pub fn morph<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        Token::Extras: Into<Token2::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// As [`morph`](Self::morph), with `extras` in place of the old ones.
    #[inline]
    pub fn morph_with_extras<Token2>(self, extras: Token2::Extras) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// As [`morph`](Self::morph), with default extras in place of the old ones.
    #[inline]
    pub fn morph_default_extras<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        Token2::Extras: Default,
    {
        self.morph_with_extras(Default::default())
    }

    /// As [`morph`](Self::morph), with the extras that `convert` makes of the old ones.
    #[inline]
    pub fn morph_map_extras<Token2, F>(self, convert: F) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Token2::Extras,
    {
        Lexer { source: self.source, cursor: self.cursor, extras: convert(self.extras) }
    }
}

impl<'source, Token: Logos<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.advance()
    }
}

impl<'source, Token: Logos<'source, Extras: Clone>> Clone for Lexer<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        Self { source: self.source, cursor: self.cursor.clone(), extras: self.extras.clone() }
    }
}

impl<'source, Token: Logos<'source, Source: Debug, Extras: Debug>> Debug for Lexer<'source, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.source)
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}

/// The items of a [`Lexer`], each with its span. It derefs to that lexer.
pub struct SpannedIter<'source, Token: Logos<'source>>(Lexer<'source, Token>);

impl<'source, Token: Logos<'source>> Iterator for SpannedIter<'source, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[inline]
    #[allow(clippy::manual_map, reason = "a debug build would call `map` and its closure for each token")]
    fn next(&mut self) -> Option<Self::Item> {
        match self.0.advance() {
            Some(item) => Some((item, self.0.span())),
            None => None,
        }
    }
}

impl<'source, Token: Logos<'source, Extras: Clone>> Clone for SpannedIter<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'source, Token: Logos<'source>> Deref for SpannedIter<'source, Token> {
    type Target = Lexer<'source, Token>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'source, Token: Logos<'source>> DerefMut for SpannedIter<'source, Token> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
