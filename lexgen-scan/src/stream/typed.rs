//! The stream of a generated scanner. Between chunks it holds the parts of a lexer that borrow no text.

use super::super::driver::history::History;
use super::super::driver::position::{Location, Position};
use super::super::driver::scanner::Scanner;
use super::super::front::constant::Constant;
use super::super::front::language::{Item, Source};
use super::super::front::queue::Queue;
use super::super::front::scan::{Facade, Openers, Scan};
use super::super::machine::ConstantTables;
use super::super::prelude::*;
use super::super::storage::heap::Heap;
use super::buffer::{Buffer, Refusal};
use super::pump::Fed;

/// A language whose state does not borrow the text, and so can outlive a chunk. `K` is the same language for a
/// text that lives for ever.
pub trait Streaming<'s, K: Facade<'static>>:
    Facade<'s, Machine = K::Machine, Kind = K::Kind, State = K::State, Error = K::Error>
{
    /// The same token with no lifetime, unless its payload borrows.
    fn detach(token: Self::Token) -> Option<K::Token>;

    /// The same token for a shorter text.
    fn attach(token: K::Token) -> Option<Self::Token>;
}

/// A scanner that is fed its input in chunks.
pub struct Stream<K: Facade<'static>, H: Heap> {
    buffer: Buffer<H>,
    /// A [`Chunk`] has this while it lives.
    parked: Option<Parked<K>>,
}

struct Parked<K: Facade<'static>> {
    scanner: Scanner<K::Machine>,
    history: History<K::Kind>,
    state: K::State,
    queue: Queue<'static, K>,
    /// Whether the latest chunk gave an item, and was not asked for the next.
    is_midway: bool,
}

const LEAKED: &str = "a chunk of this stream was leaked";

impl<K: Facade<'static>, H: Heap> Stream<K, H> {
    /// One whose actions start with `state`.
    pub fn new(state: K::State) -> Self {
        let mut scanner = Scanner::new(K::Machine::MACHINE);
        scanner.set_look_ahead(within_memory(1 << 20));
        let parked =
            Parked { scanner, history: History::EMPTY, state, queue: Queue::new(), is_midway: false };
        Stream { buffer: Buffer::new(K::Machine::TABLES.rules.is_text), parked: Some(parked) }
    }

    fn parked(&self) -> &Parked<K> {
        self.parked.as_ref().expect(LEAKED)
    }

    /// Sets how much an action that reads ahead must find past its token.
    pub fn set_look_ahead(&mut self, bytes: usize) {
        self.parked.as_mut().expect(LEAKED).scanner.set_look_ahead(bytes);
    }

    /// Whether it would take more input.
    pub fn needs_input(&self) -> bool {
        self.buffer.needs_input()
    }

    /// The position that the valid input has come to.
    pub fn end_position(&self) -> Position {
        self.parked().scanner.end_position(&self.buffer.text())
    }

    /// The user's state, as the actions have left it.
    pub fn state(&self) -> &K::State {
        &self.parked().state
    }

    /// Whether the latest chunk gave an item, and was not asked for the next.
    pub fn is_midway(&self) -> bool {
        self.parked().is_midway
    }

    /// Writes it for `Debug`.
    pub fn debug(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("fed", &self.buffer.text().end()).finish_non_exhaustive()
    }

    /// The tokens that are certain, whatever input may follow.
    pub fn tokens<'s, L: Streaming<'s, K>>(&'s mut self) -> Chunk<'s, L, K>
    where
        Buffer<H>: Sync,
    {
        let Parked { mut scanner, history, state, queue, .. } = self.parked.take().expect(LEAKED);
        let text = self.buffer.text();
        scanner.set_text(&text);
        let mut scan = Scan::<L>::of(Source::either(self.buffer.as_str(), text.bytes), scanner, history);
        scan.set_queue(queue.convert(L::attach));
        scan.backlog.force_mut().openers = Some(&self.buffer);
        Chunk { lexer: Some(L::lexer(scan, state)), home: &mut self.parked, is_midway: false }
    }
}

impl<K: Facade<'static>, H: Heap> Fed<H> for Stream<K, H> {
    fn buffer(&mut self) -> &mut Buffer<H> {
        &mut self.buffer
    }

    fn feed(&mut self, chunk: &[u8]) -> Result<(), Refusal> {
        let Parked { scanner, history, queue, .. } = self.parked.as_mut().expect(LEAKED);
        // While a reported error is current, the scanner shows its span in place of its own.
        let shown = scanner.span();
        scanner.set_span(queue.own_span.clone().unwrap_or(shown.clone()));
        let fed = self.buffer.feed(scanner, history.previous_end, chunk);
        scanner.set_span(shown);
        fed
    }
}

impl<H: Heap> Openers for Buffer<H>
where
    Self: Sync,
{
    fn location(&self, start: usize) -> Option<Location> {
        Some(self.opener(start)?.location)
    }
}

/// A lexer over the part of a stream that is at hand. When it is dropped, the stream takes its parts back.
pub struct Chunk<'s, L: Streaming<'s, K>, K: Facade<'static>> {
    lexer: Option<L::Lexer>,
    home: &'s mut Option<Parked<K>>,
    is_midway: bool,
}

impl<'s, L: Streaming<'s, K>, K: Facade<'static>> Chunk<'s, L, K> {
    /// Its lexer.
    #[inline(always)]
    pub fn lexer(&self) -> &L::Lexer {
        self.lexer.as_ref().expect("only `drop` takes the lexer")
    }

    /// The same, to change.
    #[inline(always)]
    pub fn lexer_mut(&mut self) -> &mut L::Lexer {
        self.lexer.as_mut().expect("only `drop` takes the lexer")
    }

    /// The next item that is certain.
    #[inline(always)]
    pub fn next_item(&mut self) -> Option<Item<'s, L>> {
        // If an action panics, the tokens after it are still this chunk's.
        self.is_midway = true;
        let item = Scan::<L>::next_item(self.lexer.as_mut()?);
        self.is_midway = item.is_some();
        item
    }
}

impl<'s, L: Streaming<'s, K>, K: Facade<'static>> Drop for Chunk<'s, L, K> {
    fn drop(&mut self) {
        let Some((mut scan, state)) = self.lexer.take().map(L::into_parts) else { return };
        let has_peeked_end = scan.has_peeked_end();
        let queue = scan.take_waiting(L::detach);
        let (scanner, history, is_midway) = (scan.scanner, scan.history, self.is_midway && !has_peeked_end);
        *self.home = Some(Parked { scanner, history, state, queue, is_midway });
    }
}
