//! Input that comes a chunk at a time, pushed by the caller or pulled from a reader.

use super::super::driver::position::{Place, Position};
use super::super::driver::scanner::Scanner;
use super::super::prelude::*;
use super::super::storage::Lazy;
use super::super::storage::std::{collections::VecDeque, io};
use super::super::stream::buffer::{Buffer, StreamError};
use super::super::stream::pump::Pump;
use super::error::Error;
use super::language::{Item, Language, Source};
use super::lexer::{Lexer, OpenerPositions};
use super::lookahead::{Ahead, Peeked, Queue};

/// A language whose state does not borrow the text, and so can outlive a chunk.
pub(in super::super::super) trait Streaming: Language {
    type Kept;

    fn keep(state: Self::State<'_>) -> Self::Kept;
    fn lend<'s>(state: Self::Kept) -> Self::State<'s>;

    /// The same token with another lifetime, unless its payload borrows.
    fn detach<'b>(token: Self::Token<'_>) -> Option<Self::Token<'b>>;
}

/// A language whose tokens borrow nothing.
pub(in super::super::super) trait Owning: Streaming {}

/// A scanner that is fed its input in chunks.
pub struct Stream<L: Streaming> {
    buffer: Buffer,
    /// A [`Chunk`] has this while it lives.
    parked: Option<Parked<L>>,
}

struct Parked<L: Streaming> {
    scanner: Scanner<L>,
    state: L::Kept,
    /// An item that was peeked, and is next.
    peeked: Option<Item<'static, L>>,
    queue: Queue<'static, L>,
    /// Whether the latest chunk gave an item, and was not asked for the next.
    is_midway: bool,
}

const LEAKED: &str = "a chunk of this stream was leaked";

impl<L: Streaming> Stream<L> {
    pub(crate) fn new(state: L::Kept) -> Self {
        let scanner = Scanner::new(L::MACHINE);
        let parked = Some(Parked { scanner, state, peeked: None, queue: Queue::new(), is_midway: false });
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
    /// If text is not UTF-8, or the token at hand has passed the limit. The stream then takes no more.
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
    /// If text ends inside a character, or `feed` has failed.
    pub fn finish(&mut self) -> Result<(), StreamError> {
        self.buffer.finish()
    }

    /// Whether the stream needs more input, or `finish`, once `tokens` gives no more. After an error
    /// that ends the input, it does not.
    pub fn needs_input(&self) -> bool {
        self.buffer.needs_input()
    }

    /// The line and column that the valid input has come to: that of an error in its encoding.
    pub fn end_position(&self) -> Position {
        self.parked.as_ref().expect(LEAKED).scanner.end_position(&self.buffer.text())
    }

    /// The tokens that are certain, whatever input may follow.
    pub fn tokens(&mut self) -> Chunk<'_, L> {
        let Parked { mut scanner, state, peeked, queue, .. } = self.parked.take().expect(LEAKED);
        let (text, span) = (self.buffer.text(), (scanner.start, scanner.end));
        let peeked = peeked.map(|item| Peeked {
            item: detach_item::<L>(item),
            span,
            before: None,
            is_repeatable: false,
        });
        let ahead = Ahead { peeked, queue: detach_queue(queue), ..Ahead::default() };
        scanner.set_text(&text);
        scanner.set_paused(!ahead.is_empty());
        let source = Source::either(self.buffer.as_str(), text.bytes);
        let mut lexer = Lexer::<L> {
            state: L::lend(state),
            source,
            scanner,
            annex: Lazy::new(),
            actions: Default::default(),
        };
        let annex = lexer.annex.force_mut();
        annex.ahead = ahead;
        annex.openers = Some(&self.buffer);
        Chunk { lexer: Some(lexer), home: &mut self.parked, is_midway: false }
    }
}

impl<L: Streaming<Kept = S>, S> Stream<L> {
    /// The user's state, as the actions have left it.
    pub fn state(&self) -> &S {
        &self.parked.as_ref().expect(LEAKED).state
    }
}

impl OpenerPositions for Buffer {
    fn place(&self, start: usize) -> Option<Place> {
        Some(self.opener(start)?.0)
    }
}

fn detach_item<'b, L: Streaming>(item: Item<'_, L>) -> Option<Item<'b, L>> {
    item.map(L::detach).transpose()
}

fn detach_queue<'b, L: Streaming>(mut queue: Queue<'_, L>) -> Queue<'b, L> {
    let mut kept = Queue::new();
    (kept.fault, kept.has_lost_token) = (queue.fault.take(), queue.has_lost_token);
    while let Some(token) = queue.pop_token() {
        match L::detach(token) {
            Some(token) => kept.push(token),
            None => kept.has_lost_token = true,
        }
    }
    kept
}

/// Takes the item that was peeked, in a form that outlives the chunk, so that its action need not
/// run again. A token that borrows has no such form, and is left to be scanned again.
fn detach_peeked<L: Streaming>(
    ahead: &mut Ahead<'_, L>,
    scanner: &mut Scanner<L>,
) -> Option<Item<'static, L>> {
    let Peeked { item, span, before, .. } = ahead.peeked.take()?;
    let has_item = item.is_some();
    let kept = item.and_then(detach_item::<L>);
    match before {
        Some(before) if has_item && kept.is_none() => {
            ahead.queue = Queue::new();
            scanner.restore(&before);
        }
        Some(_) => scanner.settle(span.0, span.1),
        None => ahead.queue.has_lost_token |= has_item && kept.is_none(),
    }
    kept
}

/// An iterator over the tokens of a stream that are certain so far. It derefs to the lexer.
pub struct Chunk<'s, L: Streaming> {
    lexer: Option<Lexer<'s, L>>,
    home: &'s mut Option<Parked<L>>,
    is_midway: bool,
}

impl<'s, L: Streaming<Token<'s> = T, Error = E>, T, E> Chunk<'s, L> {
    /// The line and column where the current token starts.
    // Through `Deref` alone, `Iterator::position` would be found first.
    pub fn position(&mut self) -> Position {
        Lexer::position(self)
    }

    /// Pairs each item with its span.
    pub fn spanned(mut self) -> impl Iterator<Item = (Result<T, Error<E>>, Range<usize>)> + use<'s, L, T, E> {
        core::iter::from_fn(move || Some((self.next()?, self.span())))
    }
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
        // If an action panics, the tokens after it are still this chunk's.
        self.is_midway = true;
        let item = self.lexer.as_mut()?.next();
        self.is_midway = item.is_some();
        item
    }
}

impl<L: Streaming> Drop for Chunk<'_, L> {
    fn drop(&mut self) {
        let Some(mut lexer) = self.lexer.take() else { return };
        let mut ahead = core::mem::take(&mut lexer.annex.force_mut().ahead);
        let has_peeked_end = ahead.peeked.as_ref().is_some_and(|peeked| peeked.item.is_none());
        *self.home = Some(Parked {
            is_midway: self.is_midway && !has_peeked_end,
            peeked: detach_peeked(&mut ahead, &mut lexer.scanner),
            queue: detach_queue(ahead.queue),
            scanner: lexer.scanner,
            state: L::keep(lexer.state),
        });
    }
}

/// A scanner that reads its input. If tokens borrow nothing, it is also an iterator over items and
/// their spans, which takes a chunk at a time: use that or `read_chunk`, not both.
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
    /// Reads once, and gives the tokens that are then certain, or `None` after the end. After a chunk
    /// that was left midway, it gives the rest of that one and does not read.
    ///
    /// # Errors
    ///
    /// If the reader fails, text is not UTF-8, or a token passes the limit. That ends the input,
    /// unless the reader said `WouldBlock` or `TimedOut`.
    pub fn read_chunk(&mut self) -> Result<Option<Chunk<'_, L>>, StreamError> {
        next_chunk(&mut self.stream, &mut self.pump)
    }

    /// The stream that is being fed, for its `state` and `end_position`.
    pub fn stream(&self) -> &Stream<L> {
        &self.stream
    }
}

fn next_chunk<'s, L: Streaming, R: io::Read>(
    stream: &'s mut Stream<L>,
    pump: &mut Pump<R>,
) -> Result<Option<Chunk<'s, L>>, StreamError> {
    let parked = stream.parked.as_mut().expect(LEAKED);
    let has_chunk = parked.is_midway || pump.fill(&mut stream.buffer, &mut parked.scanner)?;
    Ok(if has_chunk { Some(stream.tokens()) } else { None })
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
            // Each item is put in its place at once, so that none is lost if a later action panics.
            let mut chunk = match next_chunk(&mut self.stream, &mut self.pump).transpose()? {
                Ok(chunk) => chunk,
                Err(error) => return Some(Err(error)),
            };
            while let Some(item) = chunk.next() {
                let item = item.map(|token| L::detach(token).expect("no token borrows"));
                self.ready.push_back((item, chunk.span()));
            }
        }
        self.ready.pop_front().map(Ok)
    }
}

impl<L: Streaming> fmt::Debug for Stream<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("fed", &self.buffer.text().end()).finish_non_exhaustive()
    }
}

impl<L: Streaming> fmt::Debug for Chunk<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Chunk").field("span", &self.span()).finish_non_exhaustive()
    }
}

impl<L: Streaming, R> fmt::Debug for Reader<L, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("stream", &self.stream).finish_non_exhaustive()
    }
}
