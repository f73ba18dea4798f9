//! The items that are made before they are taken: reported errors and emitted tokens.

use super::super::driver::fault::Structure;
use super::super::prelude::*;
use super::super::storage::{StackOf, Storage};
use super::language::{Item, Items, StorageOf};

/// How many emitted tokens, and how many reported errors, can wait in a scanner without an allocator.
const MOST_TOKENS: usize = 64;
const MOST_REPORTS: usize = 16;

/// A list that is taken from its front.
struct Fifo<T, S: Storage, const N: usize> {
    items: StackOf<Option<T>, S, N>,
    taken: usize,
}

impl<T, S: Storage, const N: usize> Fifo<T, S, N> {
    #[inline]
    fn new() -> Self {
        Fifo { items: StackOf::<_, S, N>::new(), taken: 0 }
    }

    /// Returns whether there was room.
    fn push(&mut self, item: T) -> bool {
        self.items.push(Some(item))
    }

    fn front(&self) -> Option<&T> {
        self.items.get(self.taken)?.as_ref()
    }

    fn pop(&mut self) -> Option<T> {
        let item = self.items.get_mut(self.taken)?.take();
        self.taken += 1;
        if self.taken == self.items.len() {
            self.items.retain(|_, _| false);
            self.taken = 0;
        }
        item
    }

    fn iter(&self) -> impl Iterator<Item = &T> {
        self.items.iter().flatten()
    }
}

/// What one match has left to give, in this order.
pub(crate) struct Queue<'s, L: Items<'s>> {
    /// The errors that were reported. Each has a span of its own.
    reports: Fifo<Item<'s, L>, StorageOf<'s, L>, MOST_REPORTS>,
    /// The match's own item, if something came before it.
    pub(super) held: Option<Item<'s, L>>,
    /// The first token that was emitted, in the form that `peek` lends.
    first_token: Option<Item<'s, L>>,
    /// The others. As items, each would take the room of an error.
    tokens: Fifo<L::Token, StorageOf<'s, L>, { MOST_TOKENS - 1 }>,
    /// A change of mode that failed.
    pub(super) fault: Option<Structure>,
    /// Whether an item found no room, or borrowed from a chunk that is gone.
    pub(super) has_lost_item: bool,
    /// The span of the match, while the scanner shows another.
    pub(crate) own_span: Option<Range<usize>>,
}

/// The next item of a queue.
pub(super) enum Queued<T> {
    Report(T),
    Item(T),
    Fault(Option<Structure>),
}

impl<'s, L: Items<'s>> Queue<'s, L> {
    #[inline]
    pub(crate) fn new() -> Self {
        Queue {
            reports: Fifo::new(),
            held: None,
            first_token: None,
            tokens: Fifo::new(),
            fault: None,
            has_lost_item: false,
            own_span: None,
        }
    }

    pub(super) fn push_report(&mut self, error: L::Error) {
        self.has_lost_item |= !self.reports.push(Err(error));
    }

    pub(super) fn push_token(&mut self, token: L::Token) {
        match self.first_token {
            None => self.first_token = Some(Ok(token)),
            Some(_) => self.has_lost_item |= !self.tokens.push(token),
        }
    }

    fn pop_token(&mut self) -> Option<Item<'s, L>> {
        core::mem::replace(&mut self.first_token, self.tokens.pop().map(Ok))
    }

    pub(super) fn has_reports(&self) -> bool {
        self.reports.front().is_some()
    }

    /// Whether it has no item, and no span to put back.
    pub(super) fn is_empty(&self) -> bool {
        self.front().is_none() && self.own_span.is_none()
    }

    pub(super) fn front(&self) -> Option<Queued<&Item<'s, L>>> {
        let item = || self.held.as_ref().or(self.first_token.as_ref()).map(Queued::Item);
        let fault = (self.fault.is_some() || self.has_lost_item).then_some(Queued::Fault(self.fault));
        self.reports.front().map(Queued::Report).or_else(item).or(fault)
    }

    pub(super) fn pop(&mut self) -> Option<Queued<Item<'s, L>>> {
        if let Some(report) = self.reports.pop() {
            Some(Queued::Report(report))
        } else if let Some(item) = self.held.take().or_else(|| self.pop_token()) {
            Some(Queued::Item(item))
        } else if self.fault.is_some() {
            Some(Queued::Fault(self.fault.take()))
        } else {
            core::mem::take(&mut self.has_lost_item).then_some(Queued::Fault(None))
        }
    }

    /// A copy, if every item can be cloned.
    pub(super) fn copy(&self) -> Option<Self> {
        let (fault, has_lost_item, own_span) = (self.fault, self.has_lost_item, self.own_span.clone());
        let mut copy = Queue { fault, has_lost_item, own_span, ..Queue::new() };
        for report in self.reports.iter() {
            copy.reports.push(L::copy_item(report)?);
        }
        if let Some(held) = &self.held {
            copy.held = Some(L::copy_item(held)?);
        }
        for token in self.first_token.iter().flatten().chain(self.tokens.iter()) {
            copy.push_token(L::copy_token(token)?);
        }
        Some(copy)
    }

    /// The same items for another text. A token that `convert` refuses is lost.
    pub(crate) fn convert<'t, K>(mut self, convert: fn(L::Token) -> Option<K::Token>) -> Queue<'t, K>
    where
        K: Items<'t, Error = L::Error>,
    {
        let mut new = Queue::<K> { own_span: self.own_span.take(), ..Queue::new() };
        let mut has_held = self.held.is_some();
        while let Some(queued) = self.pop() {
            match queued {
                Queued::Report(report) => report.err().into_iter().for_each(|error| new.push_report(error)),
                Queued::Item(item) => match (item.map(convert).transpose(), core::mem::take(&mut has_held)) {
                    (None, _) => new.has_lost_item = true,
                    (item, true) => new.held = item,
                    (Some(item), false) => item.into_iter().for_each(|token| new.push_token(token)),
                },
                Queued::Fault(None) => new.has_lost_item = true,
                Queued::Fault(fault) => new.fault = fault,
            }
        }
        new
    }

    /// Puts `item`, which was taken from it or came before it, back at its front.
    pub(super) fn put_back(&mut self, item: Item<'s, L>, is_report: bool) {
        if is_report {
            let mut rest = core::mem::replace(&mut self.reports, Fifo::new());
            self.reports.push(item);
            while let Some(report) = rest.pop() {
                self.has_lost_item |= !self.reports.push(report);
            }
        } else {
            self.held = Some(item);
        }
    }
}
