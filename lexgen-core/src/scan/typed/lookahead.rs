//! Tokens that are made before they are taken, and going back: `emit`, `peek` and `rewind`.

use core::fmt;

use super::error::{Error, ErrorKind};
use super::language::{Item, Language};
use super::lexer::Lexer;
use crate::scan::cursor::Cursor;
use crate::scan::fault::Fault;
use crate::scan::heap::Stack;

/// How many emitted tokens can wait in a scanner without an allocator.
const QUEUE: usize = 64;

/// The tokens that were emitted, and after them what went wrong on the way.
pub(super) struct Queue<'s, L: Language> {
    tokens: Stack<Option<L::Token<'s>>, QUEUE>,
    taken: usize,
    pub(super) fault: Option<Fault<()>>,
    pub(super) has_lost_token: bool,
}

impl<'s, L: Language> Queue<'s, L> {
    #[inline]
    pub(super) fn new() -> Self {
        Queue { tokens: Stack::new(), taken: 0, fault: None, has_lost_token: false }
    }

    pub(super) fn push(&mut self, token: L::Token<'s>) {
        self.has_lost_token |= !self.tokens.push(Some(token));
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.tokens.len() == 0 && self.fault.is_none() && !self.has_lost_token
    }

    pub(super) fn pop_token(&mut self) -> Option<L::Token<'s>> {
        let token = self.tokens.get_mut(self.taken)?.take();
        self.taken += 1;
        if self.taken == self.tokens.len() {
            self.tokens.retain(|_, _| false);
            self.taken = 0;
        }
        token
    }

    fn pop(&mut self) -> Option<Result<L::Token<'s>, ErrorKind<L::Error>>> {
        let token = self.pop_token().map(Ok);
        let item = token.or_else(|| self.fault.take().map(|fault| Err(ErrorKind::of(&fault))));
        item.or_else(|| core::mem::take(&mut self.has_lost_token).then_some(Err(ErrorKind::LostToken)))
    }

    fn copy(&self) -> Self {
        let mut copy =
            Queue { fault: self.fault.clone(), has_lost_token: self.has_lost_token, ..Queue::new() };
        for token in self.tokens.iter().flatten() {
            copy.push(L::copy_token(token).expect(NEEDS_CLONE));
        }
        copy
    }
}

const NEEDS_CLONE: &str =
    "a lexer with an emitted token waiting can be copied only if the token type is `Clone`";

/// The next item. The scanner stands past it, but shows the span of the current token.
pub(super) struct Peeked<'s, L: Language> {
    pub(super) item: Option<Item<'s, L>>,
    pub(super) span: (usize, usize),
    /// The cursor before the item was scanned; `None` if the item came from the queue.
    pub(super) before: Option<Cursor>,
}

/// A checkpoint without the user's state.
pub(super) struct Place<'s, L: Language> {
    cursor: Cursor,
    peeked: Option<Peeked<'s, L>>,
    queue: Queue<'s, L>,
}

impl<'s, L: Language> Place<'s, L> {
    fn copy_of(cursor: &Cursor, peeked: Option<&Peeked<'s, L>>, queue: &Queue<'s, L>) -> Self {
        let Some(Peeked { item, span, before }) = peeked else {
            return Place { cursor: cursor.clone(), peeked: None, queue: queue.copy() };
        };
        let item = match item {
            None => Some(None),
            Some(Ok(token)) => L::copy_token(token).map(|token| Some(Ok(token))),
            Some(Err(error)) => L::copy_error(error).map(|error| Some(Err(error))),
        };
        match item {
            Some(item) => {
                let peeked = Some(Peeked { item, span: *span, before: before.clone() });
                Place { cursor: cursor.clone(), peeked, queue: queue.copy() }
            }
            // What cannot be cloned is scanned again.
            None => Place { cursor: before.clone().expect(NEEDS_CLONE), peeked: None, queue: Queue::new() },
        }
    }
}

/// A place in the text to come back to, with the modes and the user's state as they were there.
pub struct Checkpoint<'s, L: Language> {
    place: Place<'s, L>,
    state: L::State<'s>,
    source: &'s L::Source,
}

impl<'s, L: Language<Token<'s> = T, Error = E>, T, E> Lexer<'s, L> {
    /// The item that `next` will give. The current token stays the current token.
    ///
    /// Its action runs now, and not again. But `bump`, `truncate`, `emit` or a change of mode drops
    /// the item, so that the text is scanned anew.
    #[inline]
    pub fn peek(&mut self) -> Option<&Result<T, Error<E>>> {
        if self.peeked.is_none() {
            self.fill_peeked();
        }
        self.peeked.as_ref()?.item.as_ref()
    }

    fn fill_peeked(&mut self) {
        let current = self.span();
        let before = self.queue.is_empty().then(|| self.scanner.cursor.clone());
        let item = self.next();
        // The item's own action may have peeked.
        self.unpeek();
        let cursor = &mut self.scanner.cursor;
        self.peeked = Some(Peeked { item, span: (cursor.start, cursor.end), before });
        (cursor.start, cursor.end) = (current.start, current.end);
        self.set_ahead(true);
    }

    /// The place after the current token.
    pub fn checkpoint(&self) -> Checkpoint<'s, L>
    where
        L::State<'s>: Clone,
    {
        Checkpoint { place: self.place(), state: self.state.clone(), source: self.source }
    }

    /// Goes back, or forward, to `checkpoint`.
    ///
    /// # Panics
    ///
    /// If the checkpoint is of another text.
    #[track_caller]
    pub fn rewind(&mut self, checkpoint: Checkpoint<'s, L>) {
        assert!(
            core::ptr::eq(checkpoint.source, self.source),
            "rewind was given a checkpoint of another text"
        );
        self.state = checkpoint.state;
        self.restore(checkpoint.place);
    }

    pub(super) fn place(&self) -> Place<'s, L> {
        Place::copy_of(&self.scanner.cursor, self.peeked.as_ref(), &self.queue)
    }

    pub(super) fn restore(&mut self, place: Place<'s, L>) {
        (self.scanner.cursor, self.peeked, self.queue) = (place.cursor, place.peeked, place.queue);
        self.stall = (0, 0);
        self.set_ahead(true);
        self.scanner.moved();
    }

    /// Undoes a peek that scanned.
    #[inline]
    pub(super) fn unpeek(&mut self) {
        if let Some(before) = self.peeked.as_mut().and_then(|peeked| peeked.before.take()) {
            self.restore(Place { cursor: before, peeked: None, queue: Queue::new() });
        }
    }

    /// The item that was peeked or queued, if there is one.
    #[inline(always)]
    pub(super) fn take_ahead(&mut self) -> Option<Option<Item<'s, L>>> {
        let item = if let Some(peeked) = self.peeked.take() {
            if peeked.before.is_some() {
                (self.scanner.cursor.start, self.scanner.cursor.end) = peeked.span;
            }
            Some(peeked.item)
        } else {
            self.queue.pop().map(|item| Some(item.map_err(|kind| self.error(kind))))
        };
        self.set_ahead(!self.queue.is_empty());
        item
    }
}

impl<'s, L: Language> Clone for Checkpoint<'s, L>
where
    L::State<'s>: Clone,
{
    fn clone(&self) -> Self {
        let place = Place::copy_of(&self.place.cursor, self.place.peeked.as_ref(), &self.place.queue);
        Checkpoint { place, state: self.state.clone(), source: self.source }
    }
}

impl<L: Language> fmt::Debug for Checkpoint<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint").field("offset", &self.place.cursor.end).finish_non_exhaustive()
    }
}
