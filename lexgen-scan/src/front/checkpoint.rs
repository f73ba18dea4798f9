//! Copies of a scan: checkpoints and clones.

use super::super::driver::history::History;
use super::super::driver::memory::Reading;
use super::super::driver::scanner::Mark;
use super::super::prelude::*;
use super::super::storage::Storage;
use super::language::{Source, StorageOf};
use super::queue::Queue;
use super::scan::{Backlog, Facade, Peeked, Scan, Waiting};

const NEEDS_CLONE: &str =
    "a lexer with an emitted token or a reported error waiting can be copied only if its items are `Clone`";

/// A place in the text to come back to, with the user's state as it was there.
pub struct Checkpoint<'s, L: Facade<'s>> {
    mark: Mark<L::Machine>,
    history: History<L::Kind>,
    items: Option<BoxedItems<'s, L>>,
    /// The user's state.
    pub state: L::State,
    source: &'s L::Source,
}

type BoxedItems<'s, L> = <StorageOf<'s, L> as Storage>::Boxed<Items<'s, L>>;

/// The items that waited there.
struct Items<'s, L: Facade<'s>> {
    peeked: Option<Peeked<'s, L>>,
    queue: Queue<'s, L>,
}

fn copy_peeked<'s, L: Facade<'s>>(peeked: &Peeked<'s, L>) -> Option<Peeked<'s, L>> {
    Some(Peeked {
        item: peeked.item.as_ref().map_or(Some(None), |item| L::copy_item(item).map(Some))?,
        span: peeked.span.clone(),
        history: peeked.history.copy_by(L::copy_kind),
        before: peeked.before.clone(),
        passed: peeked.passed.clone(),
        ..*peeked
    })
}

impl<'s, L: Facade<'s>> Checkpoint<'s, L> {
    /// Has copies of `peeked` and `queue` wait here. If they cannot be copied, this becomes the place before the
    /// peeked item, to scan that again.
    #[inline(never)]
    fn keep_items(&mut self, peeked: Option<&Peeked<'s, L>>, queue: &Queue<'s, L>) {
        match peeked {
            None => self.keep(None, queue.copy().expect(NEEDS_CLONE)),
            // What can be scanned again unseen takes no copy, and so no allocation.
            Some(peeked) if peeked.is_repeatable && queue.is_empty() => self.mark = peeked.before.clone(),
            Some(peeked) => match (copy_peeked(peeked), queue.copy()) {
                (copy @ Some(_), Some(queue)) => self.keep(copy, queue),
                _ => self.mark = peeked.before.clone(),
            },
        }
    }

    fn keep(&mut self, peeked: Option<Peeked<'s, L>>, queue: Queue<'s, L>) {
        self.items = Some(Items { peeked, queue }.into());
    }

    /// Writes it for `Debug`.
    pub fn debug(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint").field("offset", &self.mark.end).finish_non_exhaustive()
    }
}

impl<'s, L: Facade<'s>> Clone for Checkpoint<'s, L>
where
    L::State: Clone,
{
    fn clone(&self) -> Self {
        let (history, state) = (self.history.copy_by(L::copy_kind), self.state.clone());
        let mut copy =
            Checkpoint { mark: self.mark.clone(), history, items: None, state, source: self.source };
        if let Some(items) = &self.items {
            copy.keep_items(items.peeked.as_ref(), &items.queue);
        }
        copy
    }
}

impl<'s, L: Facade<'s>> Scan<'s, L> {
    /// The place after the current token, with `state`, in the user's type that `wrap` makes.
    #[inline(always)]
    pub fn checkpoint<C>(&self, state: L::State, wrap: impl FnOnce(Checkpoint<'s, L>) -> C) -> C {
        // Each way writes the result in place. A copy of it would stall on the stores that made it.
        match self.items() {
            Some(items) => wrap(self.checkpoint_with(state, items)),
            None => wrap(self.bare_checkpoint(state)),
        }
    }

    #[inline(never)]
    fn checkpoint_with(&self, state: L::State, items: &Backlog<'s, L>) -> Checkpoint<'s, L> {
        let mut checkpoint = self.bare_checkpoint(state);
        checkpoint.keep_items(items.peeked.as_ref(), &items.queue);
        checkpoint
    }

    #[inline(always)]
    fn bare_checkpoint(&self, state: L::State) -> Checkpoint<'s, L> {
        let (mark, history) = (self.scanner.mark(), self.history.copy_by(L::copy_kind));
        Checkpoint { mark, history, items: None, state, source: self.source }
    }

    /// Goes back, or forward, to `checkpoint`, and takes its items. It is lent, since a move would copy it whole.
    #[inline(always)]
    #[track_caller]
    pub fn rewind(&mut self, checkpoint: &mut Checkpoint<'s, L>) {
        if !core::ptr::eq(checkpoint.source, self.source) {
            core::panic!("rewind was given a checkpoint of another text");
        }
        self.drop_waiting();
        if let Some(items) = &mut checkpoint.items {
            self.restore_items(items);
        }
        if let Some(backlog) = self.backlog.get_mut() {
            (backlog.stalled_at, backlog.stalls) = (0, 0);
        }
        self.history = checkpoint.history.copy_by(L::copy_kind);
        self.scanner.restore(&checkpoint.mark);
    }

    #[inline(never)]
    fn restore_items(&mut self, items: &mut Items<'s, L>) {
        let backlog = self.backlog.force_mut();
        core::mem::swap(&mut backlog.peeked, &mut items.peeked);
        core::mem::swap(&mut backlog.queue, &mut items.queue);
        self.waiting = Waiting::Items;
    }

    /// A lexer that stands where this scan does, with `state`.
    #[inline(always)]
    pub fn copy(&self, state: L::State) -> L::Lexer {
        // There is no telling what the clone will read.
        self.note(Reading::ALL_TEXT);
        // As in `checkpoint`, each way writes the result in place.
        if self.backlog.get().is_some() || !self.scanner.is_light() {
            return self.copy_in_full(state);
        }
        let history = self.history.copy_by(L::copy_kind);
        L::lexer(Scan::of(self.source, self.scanner.copy_without_memory(), history), state)
    }

    #[inline(never)]
    fn copy_in_full(&self, state: L::State) -> L::Lexer {
        let scanner = self.scanner.copy(self.source.bytes());
        let mut copy = Scan::<L>::of(self.source, scanner, self.history.copy_by(L::copy_kind));
        if let Some(&Backlog { openers: Some(openers), .. }) = self.backlog.get() {
            copy.backlog.force_mut().openers = Some(openers);
        }
        let state = match self.items() {
            Some(items) => copy.take_copies(self, items, state),
            None => state,
        };
        L::lexer(copy, state)
    }

    /// Takes copies of the `items` that wait in `original`, and gives `state` back.
    #[inline(never)]
    fn take_copies(&mut self, original: &Self, items: &Backlog<'s, L>, state: L::State) -> L::State {
        let mut checkpoint = original.checkpoint_with(state, items);
        self.rewind(&mut checkpoint);
        checkpoint.state
    }
}
