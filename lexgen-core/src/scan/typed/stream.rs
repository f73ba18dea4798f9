//! Input that comes a chunk at a time, pushed by the caller or pulled from a reader.

use core::fmt;
use core::ops::{Deref, DerefMut, Range};
use std::collections::VecDeque;
use std::io;

use super::error::Error;
use super::language::{Item, Language, Source};
use super::lexer::{Lexer, OpenerPositions};
use super::lookahead::Queue;
use crate::scan::buffer::{Buffer, Pump, StreamError};
use crate::scan::position::Position;
use crate::scan::scanner::Scanner;

/// A language whose state does not borrow the text, and so can outlive a chunk.
pub(crate) trait Streaming: Language {
    type Kept;

    fn keep(state: Self::State<'_>) -> Self::Kept;
    fn lend<'s>(state: Self::Kept) -> Self::State<'s>;

    /// The same token with another lifetime, if it has a payload that borrows nothing.
    fn detach<'b>(token: Self::Token<'_>) -> Option<Self::Token<'b>>;
}

/// A language whose tokens borrow nothing.
pub(crate) trait Owning: Streaming {}

/// A scanner that is fed its input in chunks.
pub struct Stream<L: Streaming> {
    buffer: Buffer,
    /// A [`Chunk`] has this while it lives.
    parked: Option<Parked<L>>,
}

struct Parked<L: Streaming> {
    scanner: Scanner<L>,
    state: L::Kept,
    queue: Queue<'static, L>,
}

const LEAKED: &str = "a chunk of this stream was leaked";

impl<L: Streaming> Stream<L> {
    pub(crate) fn new(state: L::Kept) -> Self {
        let parked = Some(Parked { scanner: Scanner::new(L::MACHINE), state, queue: Queue::new() });
        Stream { buffer: Buffer::new(L::TABLES.rules.is_text), parked }.with_look_ahead(1 << 20)
    }

    /// Sets how long a token may be, with what must be read past it. The default is 256 MiB.
    #[must_use]
    pub fn with_limit(mut self, bytes: usize) -> Self {
        self.buffer.limit = bytes;
        self
    }

    /// Sets how much `remainder()` holds at least, short of the end of the input, in an action that
    /// may read it. The token of such an action waits for that much. The default is 1 MiB.
    #[must_use]
    pub fn with_look_ahead(mut self, bytes: usize) -> Self {
        self.parked.as_mut().expect(LEAKED).scanner.set_look_ahead(bytes);
        self
    }

    /// Adds to the input. The chunk may end anywhere, inside a character too.
    ///
    /// # Errors
    ///
    /// If text is not UTF-8, or the token at hand has passed the limit.
    ///
    /// # Panics
    ///
    /// After `finish`.
    pub fn feed(&mut self, chunk: impl AsRef<[u8]>) -> Result<(), StreamError> {
        self.buffer.feed(&mut self.parked.as_mut().expect(LEAKED).scanner, chunk.as_ref())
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

    /// The tokens that are certain, whatever input may follow.
    pub fn tokens(&mut self) -> Chunk<'_, L> {
        let Parked { scanner, state, queue } = self.parked.take().expect(LEAKED);
        let text = self.buffer.text();
        let mut lexer =
            Lexer::resume(Source::either(self.buffer.as_str(), text.bytes), text, scanner, L::lend(state));
        lexer.queue = detach_queue(None, queue);
        lexer.is_ahead = true;
        lexer.openers = Some(&self.buffer);
        Chunk { lexer: Some(lexer), home: &mut self.parked }
    }
}

impl OpenerPositions for Buffer {
    fn position(&self, start: usize) -> Option<Position> {
        Some(self.opener(start)?.0)
    }
}

fn detach<'b, L: Streaming>(token: L::Token<'_>) -> Option<L::Token<'b>> {
    let kind = L::kind(&token);
    L::detach(token).or_else(|| {
        let unit = L::KINDS[..L::UNITS].iter().position(|&unit| unit == kind)?;
        Some(L::simple(unit as u16, || Source::either("", &[])))
    })
}

fn detach_queue<'a, 'b, L: Streaming>(first: Option<Item<'a, L>>, mut queue: Queue<'a, L>) -> Queue<'b, L> {
    let mut kept = Queue::new();
    (kept.fault, kept.has_lost_token) = (queue.fault.take(), queue.has_lost_token);
    for item in first.into_iter().chain(core::iter::from_fn(|| queue.pop_token().map(Ok))) {
        match item.ok().and_then(detach::<L>) {
            Some(token) => kept.push(token),
            None => kept.has_lost_token = true,
        }
    }
    kept
}

/// An iterator over the tokens of a stream that are certain so far. It derefs to the lexer.
pub struct Chunk<'s, L: Streaming> {
    lexer: Option<Lexer<'s, L>>,
    home: &'s mut Option<Parked<L>>,
}

impl<'s, L: Streaming> Deref for Chunk<'s, L> {
    type Target = Lexer<'s, L>;

    #[inline]
    fn deref(&self) -> &Lexer<'s, L> {
        self.lexer.as_ref().expect("only `drop` takes the lexer")
    }
}

impl<'s, L: Streaming> DerefMut for Chunk<'s, L> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Lexer<'s, L> {
        self.lexer.as_mut().expect("only `drop` takes the lexer")
    }
}

impl<'s, L: Streaming<Token<'s> = T, Error = E>, T, E> Iterator for Chunk<'s, L> {
    type Item = Result<T, Error<E>>;

    #[inline]
    fn next(&mut self) -> Option<Item<'s, L>> {
        self.lexer.as_mut()?.next()
    }
}

impl<L: Streaming> Drop for Chunk<'_, L> {
    fn drop(&mut self) {
        let Some(mut lexer) = self.lexer.take() else { return };
        // A peek that found nothing is simply taken, so that a long token is not scanned again.
        let is_spent = lexer.peeked.is_some() && lexer.peek().is_none();
        if !is_spent {
            lexer.unpeek();
        }
        let first = if lexer.peeked.is_some() { lexer.next() } else { None };
        *self.home = Some(Parked {
            queue: detach_queue(first, lexer.queue),
            scanner: lexer.scanner,
            state: L::keep(lexer.state),
        });
    }
}

/// A scanner that reads its input. If tokens borrow nothing, it is also an iterator over items and
/// their spans.
pub struct Reader<L: Streaming, R> {
    stream: Stream<L>,
    pump: Pump<R>,
    ready: VecDeque<Located<L>>,
}

impl<L: Streaming> Stream<L> {
    /// Takes the rest of the input from `reader`, which needs no buffer of its own.
    pub fn read_from<R: io::Read>(self, reader: R) -> Reader<L, R> {
        Reader { stream: self, pump: Pump::new(reader), ready: VecDeque::new() }
    }
}

impl<L: Streaming, R: io::Read> Reader<L, R> {
    /// Reads once, and gives the tokens that are then certain, or `None` after the end.
    ///
    /// # Errors
    ///
    /// If the reader fails, text is not UTF-8, or a token passes the limit.
    pub fn read_chunk(&mut self) -> Result<Option<Chunk<'_, L>>, StreamError> {
        let scanner = &mut self.stream.parked.as_mut().expect(LEAKED).scanner;
        Ok(if self.pump.fill(&mut self.stream.buffer, scanner)? { Some(self.stream.tokens()) } else { None })
    }
}

impl<L: Owning<Token<'static> = T, Error = E>, T, E, R: io::Read> Iterator for Reader<L, R> {
    type Item = Result<(Result<T, Error<E>>, Range<usize>), StreamError>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_owned()
    }
}

type Located<L> = (Item<'static, L>, Range<usize>);

impl<L: Owning, R: io::Read> Reader<L, R> {
    fn next_owned(&mut self) -> Option<Result<Located<L>, StreamError>> {
        while self.ready.is_empty() {
            let mut ready = core::mem::take(&mut self.ready);
            match self.read_chunk().transpose()? {
                Ok(mut chunk) => {
                    while let Some(item) = chunk.next() {
                        ready.push_back((
                            item.map(|token| L::detach(token).expect("no token borrows")),
                            chunk.span(),
                        ));
                    }
                }
                Err(error) => return Some(Err(error)),
            }
            self.ready = ready;
        }
        self.ready.pop_front().map(Ok)
    }
}

impl<L: Streaming> fmt::Debug for Stream<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("fed", &self.buffer.text().end()).finish_non_exhaustive()
    }
}
