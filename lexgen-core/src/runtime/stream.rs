//! The run-time lexer on input that comes a chunk at a time.

use std::{fmt, io};

use super::Lexer;
use super::host::{Io, Std, StreamError};
use super::token::{LexError, Token};
use super::tokens::Scan;
use crate::scan::driver::position::{Position, Unit};
use crate::scan::driver::scanner::Purpose;
use crate::scan::machine::Machine;
use crate::scan::stream::buffer::{Buffer, Opener, Refusal};
use crate::scan::stream::pump::{Fed, Pump};
use crate::scan::text::Text;
use crate::scan::vector::Simd;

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
    pub(super) scan: Scan<'l>,
    pub(super) buffer: Buffer<Std>,
    /// Whether the latest chunk gave an item, and was not asked for the next.
    is_midway: bool,
}

impl<'l> Stream<'l> {
    pub(super) fn new(lexer: &'l Lexer) -> Self {
        Self { scan: Scan::new(lexer), buffer: Buffer::new(!lexer.is_bytes()), is_midway: false }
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
    /// If text is not UTF-8, or the token at hand has passed the limit. The stream then takes no more.
    ///
    /// # Panics
    ///
    /// After [`finish`](Self::finish).
    pub fn feed(&mut self, chunk: impl AsRef<[u8]>) -> Result<(), StreamError> {
        Input(self).feed(chunk.as_ref()).map_err(StreamError::__refused)
    }

    /// Ends the input, which settles the last tokens.
    ///
    /// # Errors
    ///
    /// If text ends inside a character, or `feed` has failed.
    pub fn finish(&mut self) -> Result<(), StreamError> {
        self.buffer.finish().map_err(StreamError::__refused)
    }

    /// Whether the stream needs more input, or `finish`, once `tokens` gives no more. After an error
    /// that ends the input, it does not.
    pub fn needs_input(&self) -> bool {
        self.buffer.needs_input()
    }

    /// The line and column that the valid input has come to: that of an error in its encoding.
    pub fn end_position(&self) -> Position {
        let text = self.buffer.text();
        self.scan.scanner.end_position(&text)
    }

    /// In a search with rules for text: the offset and the position of the first byte that was not
    /// UTF-8. It may mean that the input has another encoding, and that matches were missed.
    pub fn first_invalid(&self) -> Option<(usize, Position)> {
        self.buffer.first_invalid(&self.scan.scanner)
    }

    /// The tokens that are certain, whatever input may follow.
    pub fn tokens(&mut self) -> Chunk<'l, '_> {
        self.is_midway = false;
        self.scan.scanner.set_text(&self.buffer.text());
        Chunk {
            scan: &mut self.scan,
            text: Box::new(self.buffer.text()),
            buffer: &self.buffer,
            is_midway: &mut self.is_midway,
        }
    }

    /// Takes the rest of the input from `reader`, which needs no buffer of its own.
    pub fn read_from<R: io::Read>(self, reader: R) -> Reader<'l, R> {
        Reader { stream: self, pump: Pump::new(Io(reader)) }
    }
}

/// A stream as a pump feeds it. This keeps the engine's trait out of the stream's own documentation.
struct Input<'a, 'l>(&'a mut Stream<'l>);

impl Fed<Std> for Input<'_, '_> {
    fn buffer(&mut self) -> &mut Buffer<Std> {
        &mut self.0.buffer
    }

    fn feed(&mut self, chunk: &[u8]) -> Result<(), Refusal> {
        let Stream { scan, buffer, .. } = self.0;
        buffer.feed(&mut scan.scanner, scan.history.previous_end, chunk)
    }
}

/// An iterator over the tokens of a [`Stream`] that are certain so far.
pub struct Chunk<'l, 's> {
    scan: &'s mut Scan<'l>,
    /// The scanner takes its address. Boxed, that leaves the other fields free to stay in registers.
    text: Box<Text<'s>>,
    buffer: &'s Buffer<Std>,
    is_midway: &'s mut bool,
}

impl<'l, 's> Chunk<'l, 's> {
    /// The line and column where the latest token or error starts.
    pub fn position(&mut self) -> Position {
        self.position_in(Unit::Char)
    }

    /// The same, with the column in `unit`.
    pub fn position_in(&self, unit: Unit) -> Position {
        let scanner = &self.scan.scanner;
        let place = self
            .opener()
            .map_or_else(|| scanner.locate(&self.text, self.scan.span().start), |opener| opener.location);
        place.position(unit, scanner.machine.rules().is_text)
    }

    /// The bytes of the latest token or error.
    pub fn bytes(&self) -> &'s [u8] {
        let span = self.scan.span();
        let at_hand = || self.text.bytes.get(span.start.checked_sub(self.text.offset)?..)?.get(..span.len());
        self.opener().map(|opener| &opener.bytes[..]).or_else(at_hand).unwrap_or_default()
    }

    /// The kind of the token before the latest item. Errors and skipped text do not count.
    pub fn previous(&self) -> Option<&'l str> {
        self.scan.previous()
    }

    /// The text between that token and the latest item, or at least its last 64 KiB. As with [`Token::text`],
    /// bytes that are not UTF-8 give U+FFFD.
    pub fn skipped(&self) -> &'s str {
        str::from_utf8(self.scan.skipped(&self.text)).unwrap_or("\u{FFFD}")
    }

    /// What is kept of the latest item, if it is an error about an opener whose text has gone.
    fn opener(&self) -> Option<&'s Opener<Std>> {
        let start = self.scan.span().start;
        if start < self.text.offset { self.buffer.opener(start) } else { None }
    }
}

impl<'l, 's> Iterator for Chunk<'l, 's> {
    type Item = Result<Token<'l, 's>, LexError>;

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.scan.next(&self.text, self.buffer.as_str());
        *self.is_midway = item.is_some();
        item
    }
}

/// A scanner that reads its input, from [`Stream::read_from`].
pub struct Reader<'l, R> {
    stream: Stream<'l>,
    pump: Pump<Io<R>, Std>,
}

impl<'l, R: io::Read> Reader<'l, R> {
    /// Reads once, and gives the tokens that are then certain, or `None` after the end. After a chunk
    /// that was left midway, it gives the rest of that one and does not read.
    ///
    /// # Errors
    ///
    /// If the reader fails, text is not UTF-8, or a token passes the limit. That ends the input,
    /// unless the reader said `WouldBlock` or `TimedOut`.
    pub fn read_chunk(&mut self) -> Result<Option<Chunk<'l, '_>>, StreamError> {
        let has_chunk = self.stream.is_midway
            || self.pump.fill(&mut Input(&mut self.stream)).map_err(StreamError::__failed)?;
        Ok(has_chunk.then(|| self.stream.tokens()))
    }

    /// The stream that is being fed, for its [`end_position`](Stream::end_position).
    pub fn stream(&self) -> &Stream<'l> {
        &self.stream
    }
}

impl fmt::Debug for Stream<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("fed", &self.buffer.text().end()).finish_non_exhaustive()
    }
}

impl fmt::Debug for Chunk<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Chunk").field("span", &self.scan.span()).finish_non_exhaustive()
    }
}

impl<R> fmt::Debug for Reader<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("stream", &self.stream).finish_non_exhaustive()
    }
}
