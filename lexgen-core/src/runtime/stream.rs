//! The run-time lexer on input that comes a chunk at a time.

use std::{fmt, io};

use super::Lexer;
use super::token::{LexError, Token};
use super::tokens::Scan;
use crate::scan::{Buffer, Position, Pump, Purpose, Simd, StreamError, Text};

/// A scanner that is fed its input in chunks, from [`Lexer::stream`]. The tokens are the same
/// wherever the chunks are cut.
///
/// ```
/// let lexer = lexgen_core::Lexer::parse(r#" r"[a-z]+" => Word;  ";" => End; "#)?;
/// let mut stream = lexer.stream();
/// stream.feed("ab;c")?;
/// assert_eq!(stream.tokens().count(), 2); // `c` may go on
/// stream.feed("d")?;
/// stream.finish()?;
/// assert_eq!(stream.tokens().next().unwrap()?.text(), "cd");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Stream<'l> {
    scan: Scan<'l>,
    buffer: Buffer,
}

impl<'l> Stream<'l> {
    pub(super) fn new(lexer: &'l Lexer) -> Self {
        Self { scan: Scan::new(lexer), buffer: Buffer::new(!lexer.is_bytes()) }
    }

    /// Sets how long a token may be, with what must be read past it. The default is 256 MiB.
    #[must_use]
    pub fn with_limit(mut self, bytes: usize) -> Self {
        self.buffer.limit = bytes;
        self
    }

    /// Gives skipped text too, as [`Tokens::lossless`](super::Tokens::lossless) does.
    #[must_use]
    pub fn lossless(mut self) -> Self {
        self.scan.set_purpose(Purpose::Lossless);
        self
    }

    /// Passes over text that no rule matches, as [`Lexer::find`] does. Other errors are still given.
    /// The input need not be UTF-8: rules for text match in the parts that are.
    #[must_use]
    pub fn searching(mut self) -> Self {
        self.buffer.take_any_bytes();
        self.scan.set_purpose(Purpose::Search);
        self
    }

    /// Uses no vector instructions above `simd`.
    pub fn limit_simd(&mut self, simd: Simd) {
        self.scan.scanner.limit_simd(simd);
    }

    /// Adds to the input. The chunk may end anywhere, inside a character too.
    ///
    /// # Errors
    ///
    /// If text is not UTF-8, or the token at hand has passed the limit.
    ///
    /// # Panics
    ///
    /// After [`finish`](Self::finish).
    pub fn feed(&mut self, chunk: impl AsRef<[u8]>) -> Result<(), StreamError> {
        self.buffer.feed(&mut self.scan.scanner, chunk.as_ref())
    }

    /// Ends the input, which settles the last tokens.
    ///
    /// # Errors
    ///
    /// If text ends inside a character.
    pub fn finish(&mut self) -> Result<(), StreamError> {
        self.buffer.finish()
    }

    /// Whether the stream needs more input, or `finish`, once `tokens` gives no more.
    pub fn needs_input(&self) -> bool {
        !self.buffer.text().is_complete
    }

    /// The line and column that the valid input has come to: that of an error in its encoding.
    pub fn end_position(&self) -> Position {
        let text = self.buffer.text();
        self.scan.scanner.end_position(&text)
    }

    /// The tokens that are certain, whatever input may follow.
    pub fn tokens(&mut self) -> Chunk<'l, '_> {
        Chunk { scan: &mut self.scan, text: self.buffer.text(), buffer: &self.buffer }
    }

    /// Takes the rest of the input from `reader`, which needs no buffer of its own.
    pub fn read_from<R: io::Read>(self, reader: R) -> Reader<'l, R> {
        Reader { stream: self, pump: Pump::new(reader) }
    }
}

/// An iterator over the tokens of a [`Stream`] that are certain so far.
pub struct Chunk<'l, 's> {
    scan: &'s mut Scan<'l>,
    text: Text<'s>,
    buffer: &'s Buffer,
}

impl<'s> Chunk<'_, 's> {
    /// The line and column where the latest token or error starts.
    pub fn position(&mut self) -> Position {
        self.opener()
            .map_or_else(|| self.scan.scanner.position(&self.text, self.scan.span().start), |opener| opener.0)
    }

    /// The bytes of the latest token or error.
    pub fn bytes(&self) -> &'s [u8] {
        let span = self.scan.span();
        self.opener().map_or_else(|| &self.text.rest(span.start)[..span.len()], |opener| opener.1)
    }

    /// What is kept of the latest item, if it is an error about an opener whose text has gone.
    fn opener(&self) -> Option<(Position, &'s [u8])> {
        let start = self.scan.span().start;
        if start < self.text.offset { self.buffer.opener(start) } else { None }
    }
}

impl<'l, 's> Iterator for Chunk<'l, 's> {
    type Item = Result<Token<'l, 's>, LexError>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.scan.next(&self.text, self.buffer.as_str())
    }
}

/// A scanner that reads its input, from [`Stream::read_from`].
pub struct Reader<'l, R> {
    stream: Stream<'l>,
    pump: Pump<R>,
}

impl<'l, R: io::Read> Reader<'l, R> {
    /// Reads once, and gives the tokens that are then certain, or `None` after the end.
    ///
    /// # Errors
    ///
    /// If the reader fails, text is not UTF-8, or a token passes the limit.
    pub fn read_chunk(&mut self) -> Result<Option<Chunk<'l, '_>>, StreamError> {
        Ok(self
            .pump
            .fill(&mut self.stream.buffer, &mut self.stream.scan.scanner)?
            .then(|| self.stream.tokens()))
    }
}

impl fmt::Debug for Stream<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("fed", &self.buffer.text().end()).finish_non_exhaustive()
    }
}
