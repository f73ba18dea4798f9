//! The tokens in the shapes that parsers and editors take.

use super::super::driver::modes::Ending;
use super::super::driver::piece::Piece;
use super::super::driver::position::Position;
use super::super::driver::scanner::Purpose;
use super::super::prelude::*;
use super::error::Error;
use super::language::Language;
use super::lexer::{Lexer, Step};

/// An iterator over items and their spans. It derefs to the lexer.
pub struct Spanned<'s, L: Language>(Lexer<'s, L>);

/// An iterator over `Ok((start, token, end))` and errors, as lalrpop takes. It derefs to the lexer.
pub struct Triples<'s, L: Language>(Lexer<'s, L>);

/// An iterator over pieces whose spans cover the text, each byte once. It derefs to the lexer.
pub struct Lossless<'s, L: Language> {
    pub(super) lexer: Lexer<'s, L>,
    /// Where the pieces have come to, and the lexer's span after the latest. If the span is another, the
    /// lexer has been moved, and the pieces go on from there.
    pub(super) covered: (usize, Range<usize>),
}

impl<'s, L: Language> Lexer<'s, L> {
    /// Pairs each item with its span.
    pub fn spanned(self) -> Spanned<'s, L> {
        Spanned(self)
    }

    /// Gives each token as `(start, token, end)`.
    pub fn triples(self) -> Triples<'s, L> {
        Triples(self)
    }

    /// Gives the kind and span of every byte: tokens, skipped text and errors. An emitted token, and
    /// an error about text that has been given, have an empty span.
    pub fn lossless(mut self) -> Lossless<'s, L> {
        self.scanner.set_purpose(Purpose::Lossless);
        Lossless { covered: (self.scanner.span().end, self.scanner.span()), lexer: self }
    }
}

impl<'s, L: Language<Token<'s> = T, Error = E>, T, E> Iterator for Spanned<'s, L> {
    type Item = (Result<T, Error<E>>, Range<usize>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next()?, self.0.scanner.span()))
    }
}

impl<'s, L: Language<Token<'s> = T, Error = E>, T, E> Iterator for Triples<'s, L> {
    type Item = Result<(usize, T, usize), Error<E>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some(self.0.next()?.map(|token| (self.0.scanner.span().start, token, self.0.scanner.span().end)))
    }
}

impl<L: Language<Kind = K>, K> Iterator for Lossless<'_, L> {
    type Item = (Piece<K>, Range<usize>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (lexer, (covered, latest)) = (&mut self.lexer, &mut self.covered);
        if lexer.scanner.span() != *latest {
            *covered = lexer.scanner.span().end;
        }
        loop {
            let is_skipped = lexer.scanner.is_paused() && lexer.take_skipped_before_peeked();
            let step = if is_skipped { Step::Skipped } else { lexer.step(&mut false) };
            *latest = lexer.scanner.span();
            let piece = match step {
                Step::Item(Some(Ok(token))) => Piece::Token(L::kind(token)),
                // The error for an open mode has its opener's span, so a rewind to there would not show as a move.
                Step::Item(Some(Err(_))) if lexer.scanner.status.ending == Ending::Done => {
                    let span = lexer.scanner.cover(covered);
                    *covered = latest.end;
                    return Some((Piece::Error, span));
                }
                Step::Item(Some(Err(_))) => Piece::Error,
                Step::Item(None) => return None,
                Step::Skipped if latest.end <= *covered => continue,
                Step::Skipped => Piece::Skipped,
            };
            return Some((piece, lexer.scanner.cover(covered)));
        }
    }
}

impl<L: Language> Spanned<'_, L> {
    /// The line and column where the current token starts.
    // Through `Deref` alone, `Iterator::position` would be found first.
    pub fn position(&mut self) -> Position {
        self.0.position()
    }
}

impl<'s, L: Language> Deref for Spanned<'s, L> {
    type Target = Lexer<'s, L>;

    fn deref(&self) -> &Lexer<'s, L> {
        &self.0
    }
}

impl<'s, L: Language> DerefMut for Spanned<'s, L> {
    fn deref_mut(&mut self) -> &mut Lexer<'s, L> {
        &mut self.0
    }
}

impl<'s, L: Language> Clone for Spanned<'s, L>
where
    L::State<'s>: Clone,
{
    fn clone(&self) -> Self {
        Spanned(self.0.clone())
    }
}

impl<L: Language> Triples<'_, L> {
    /// The line and column where the current token starts.
    pub fn position(&mut self) -> Position {
        self.0.position()
    }
}

impl<'s, L: Language> Deref for Triples<'s, L> {
    type Target = Lexer<'s, L>;

    fn deref(&self) -> &Lexer<'s, L> {
        &self.0
    }
}

impl<'s, L: Language> DerefMut for Triples<'s, L> {
    fn deref_mut(&mut self) -> &mut Lexer<'s, L> {
        &mut self.0
    }
}

impl<'s, L: Language> Clone for Triples<'s, L>
where
    L::State<'s>: Clone,
{
    fn clone(&self) -> Self {
        Triples(self.0.clone())
    }
}

impl<L: Language> Lossless<'_, L> {
    /// The line and column where the current token starts.
    pub fn position(&mut self) -> Position {
        self.lexer.position()
    }
}

impl<'s, L: Language> Deref for Lossless<'s, L> {
    type Target = Lexer<'s, L>;

    fn deref(&self) -> &Lexer<'s, L> {
        &self.lexer
    }
}

impl<'s, L: Language> DerefMut for Lossless<'s, L> {
    fn deref_mut(&mut self) -> &mut Lexer<'s, L> {
        &mut self.lexer
    }
}

impl<'s, L: Language> Clone for Lossless<'s, L>
where
    L::State<'s>: Clone,
{
    fn clone(&self) -> Self {
        Lossless { lexer: self.lexer.clone(), covered: self.covered.clone() }
    }
}

impl<L: Language> fmt::Debug for Spanned<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Spanned").field(&self.0).finish()
    }
}

impl<L: Language> fmt::Debug for Triples<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Triples").field(&self.0).finish()
    }
}

impl<L: Language> fmt::Debug for Lossless<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Lossless").field(&self.lexer).finish()
    }
}
