//! The hidden trait of logos 0.16 that published crates use all the same, most often to shorten a token.

use crate::source::Chunk;
use crate::{Lexer, Logos, Source};

/// Direct access to the span of a lexer.
pub trait LexerInternal<'source> {
    /// Where the current token starts.
    fn offset(&self) -> usize;

    /// The byte or the bytes at `offset` in the source, unless it ends before they do.
    fn read<T: Chunk<'source>>(&self, offset: usize) -> Option<T>;

    /// Empties the span, at its end.
    fn trivia(&mut self);

    /// Ends the current token at the first boundary from `offset` on.
    fn end_to_boundary(&mut self, offset: usize);

    /// Ends the current token at `offset`. If that is before its start, the span is empty there.
    ///
    /// # Panics
    ///
    /// If `offset` is past the input, or inside a character of a `str`.
    fn end(&mut self, offset: usize);

    /// Whether the source is only the start of the input.
    fn is_prefix(&self) -> bool;
}

impl<'source, Token: Logos<'source>> LexerInternal<'source> for Lexer<'source, Token> {
    #[inline]
    fn offset(&self) -> usize {
        self.cursor.start
    }

    #[inline]
    fn read<T: Chunk<'source>>(&self, offset: usize) -> Option<T> {
        self.source.read(offset)
    }

    #[inline]
    fn trivia(&mut self) {
        self.cursor.start = self.cursor.end;
    }

    #[inline]
    #[track_caller]
    fn end_to_boundary(&mut self, offset: usize) {
        self.end(self.source.find_boundary(offset));
    }

    #[inline]
    #[track_caller]
    fn end(&mut self, offset: usize) {
        // `slice` relies on ends that are boundaries, and in order.
        assert!(self.source.is_boundary(offset), "a token cannot end past the input or inside a character");
        (self.cursor.start, self.cursor.end) = (self.cursor.start.min(offset), offset);
    }

    #[inline]
    fn is_prefix(&self) -> bool {
        !self.cursor.is_all()
    }
}
