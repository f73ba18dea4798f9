//! Making the next item before it is taken, and undoing that.

use super::super::driver::memory::Reading;
use super::super::driver::scanner::Mark;
use super::super::driver::slow::Event;
use super::super::prelude::*;
use super::super::step::walk::Skips;
use super::super::storage::Shared;
use super::super::table::rules::Code;
use super::language::{Item, Source};
use super::next::Step;
use super::queue::{Queue, Queued};
use super::scan::{Backlog, Facade, Marks, Peeked, Scan, Waiting, structure_error};

impl<'s, L: Facade<'s>> Scan<'s, L> {
    /// The item that `next_item` will give. The current token stays the current token.
    #[inline(always)]
    pub fn peek<'l>(lexer: &'l mut L::Lexer) -> Option<&'l Item<'s, L>>
    where
        's: 'l,
        L: 'l,
    {
        let scan = L::scan_mut(lexer);
        if let Waiting::Nothing = scan.waiting {
            let found = scan.find(Skips::Passed);
            if found.code.0 < L::SIMPLE {
                scan.note(Reading::up_to(found.end));
                (scan.lent, scan.waiting) = (Some(Ok(scan.simple_token(found))), Waiting::Found(found));
            } else if scan.scanner.is_plain_end(scan.source.bytes(), found) {
                scan.note(Reading::up_to(found.start));
                return None;
            } else {
                // The step that takes it will not look for it again.
                scan.waiting = Waiting::Found(found);
                return Self::peek_by_step(lexer);
            }
        }
        match L::scan(lexer).waiting {
            Waiting::Items => Self::peek_by_step(lexer),
            _ => L::scan(lexer).lent.as_ref(),
        }
    }

    #[inline(never)]
    fn peek_by_step<'l>(lexer: &'l mut L::Lexer) -> Option<&'l Item<'s, L>>
    where
        's: 'l,
        L: 'l,
    {
        if L::scan(lexer).items().is_none_or(|items| items.peeked.is_none() && items.queue.front().is_none())
        {
            Self::scan_ahead(lexer);
        }
        let scan = L::scan_mut(lexer);
        let Backlog { peeked, queue, .. } = scan.backlog.get()?;
        match (peeked, queue.front()) {
            (Some(peeked), _) => peeked.item.as_ref(),
            (None, Some(Queued::Report(item) | Queued::Item(item))) => Some(item),
            (None, Some(Queued::Fault(fault))) => {
                let span = queue.own_span.clone().unwrap_or(scan.scanner.span());
                Some(scan.lent.insert(Err(structure_error::<L>(fault, span))))
            }
            (None, None) => None,
        }
    }

    /// Takes the next item with all its actions, and keeps it as the peeked one.
    fn scan_ahead(lexer: &mut L::Lexer) {
        let scan = L::scan_mut(lexer);
        let (shown, history) = (scan.scanner.span(), scan.history.copy_by(L::copy_kind));
        if scan.has_waiting_items() {
            scan.unpeek_items();
        }
        let before = scan.scanner.mark();
        let (mut is_repeatable, mut passed) = (true, Shared::<Marks<'s, L>, _>::new());
        let item = loop {
            let mut has_acted = false;
            let step = Self::step(lexer, Skips::Passed, &mut has_acted);
            is_repeatable &= !has_acted;
            match step {
                Step::Simple(token) => break Some(Ok(token)),
                Step::Item(item) => break item,
                Step::Report(report) => break Some(report),
                Step::NoToken(_) if has_acted => drop(passed.force_mut().push(L::scan(lexer).mark())),
                Step::NoToken(_) | Step::Resumed => {}
            }
        };
        let scan = L::scan_mut(lexer);
        // The item's own action may have peeked.
        if scan.items().is_none_or(|items| items.peeked.is_some()) {
            scan.unpeek();
        }
        let span = scan.scanner.span();
        // An error holds its offsets.
        scan.note(Reading { saw_offsets: core::matches!(item, Some(Err(_))), ..Reading::up_to(span.end) });
        let history = core::mem::replace(&mut scan.history, history);
        scan.backlog.force_mut().peeked =
            Some(Peeked { item, span, history, before, is_repeatable, passed, given: 0 });
        scan.scanner.set_span(shown);
        scan.waiting = Waiting::Items;
    }

    /// The place after the current token, whether or not an item has been peeked.
    fn mark(&self) -> Mark<L::Machine> {
        let peeked = self.items().and_then(|items| items.peeked.as_ref());
        peeked.map_or_else(|| self.scanner.mark(), |peeked| peeked.before.clone())
    }

    /// Undoes a peek that scanned, and shows the span of the current match if a reported error hid it.
    #[inline(always)]
    pub(super) fn unpeek(&mut self) {
        match self.waiting {
            Waiting::Nothing => {}
            Waiting::Found(_) => self.drop_waiting(),
            Waiting::Items => self.unpeek_items(),
        }
    }

    #[inline(never)]
    fn unpeek_items(&mut self) {
        let backlog = self.backlog.force_mut();
        if let Some(Peeked { before, .. }) = backlog.peeked.take() {
            backlog.queue = Queue::new();
            self.scanner.restore(&before);
        } else if let Some(span) = backlog.queue.own_span.take() {
            self.scanner.set_span(span);
        }
        if backlog.queue.is_empty() {
            self.waiting = Waiting::Nothing;
        }
    }

    /// Forgets all that waits, for a scanner that is about to be moved.
    #[inline(always)]
    pub(crate) fn drop_waiting(&mut self) {
        if self.has_waiting_items() {
            self.drop_items();
        }
        self.scanner.discard();
        self.waiting = Waiting::Nothing;
    }

    #[inline(never)]
    fn drop_items(&mut self) {
        let backlog = self.backlog.force_mut();
        backlog.peeked = None;
        backlog.queue = Queue::new();
    }

    /// Makes `queue` the items that come next.
    pub(crate) fn set_queue(&mut self, queue: Queue<'s, L>) {
        if !queue.is_empty() {
            (self.backlog.force_mut().queue, self.waiting) = (queue, Waiting::Items);
        }
    }

    /// Whether `peek` has found that the bytes at hand have no more items.
    pub(crate) fn has_peeked_end(&self) -> bool {
        self.items().and_then(|items| items.peeked.as_ref()).is_some_and(|peeked| peeked.item.is_none())
    }

    /// All that waits, in a form that outlives the text, so that no action need run again. A peeked token that
    /// borrows has no such form, and is left to be scanned again.
    pub(crate) fn take_waiting<K>(&mut self, detach: fn(L::Token) -> Option<K::Token>) -> Queue<'static, K>
    where
        K: Facade<'static, Error = L::Error>,
    {
        if !self.has_waiting_items() {
            self.unpeek();
            return Queue::new();
        }
        let backlog = self.backlog.force_mut();
        let mut queue = core::mem::replace(&mut backlog.queue, Queue::new()).convert::<K>(detach);
        let Some(Peeked { item, span, mut history, before, .. }) = backlog.peeked.take() else {
            return queue;
        };
        match item.map(|item| item.map(detach).transpose()) {
            Some(None) => {
                self.scanner.restore(&before);
                return Queue::new();
            }
            Some(Some(item)) => queue.put_back(item, queue.own_span.is_some()),
            None => {}
        }
        // The queue will tell the history of the item again.
        history.current = None;
        self.history = history;
        self.scanner.set_span(span);
        queue
    }

    /// In a lossless scan: makes the next skipped text before the peeked item the current token, if there
    /// is such, and gives its code. It is scanned again, but no action runs again.
    #[inline(never)]
    pub(super) fn take_skipped_before_peeked(&mut self) -> Option<Code> {
        if let Waiting::Found(_) = self.waiting {
            self.drop_waiting();
        }
        let bytes = self.source.bytes();
        let Backlog { peeked, queue, .. } = self.backlog.get_mut()?;
        let Peeked { before, span, is_repeatable, passed, given, .. } = peeked.as_mut()?;
        let (next, span) =
            (passed.get().and_then(|passed| passed.get(*given)), queue.own_span.as_ref().unwrap_or(span));
        // Nothing lies before an item that the action of the current token emitted, or before the end.
        if (before.start..before.end) == *span && next.is_none() {
            return None;
        }
        let after = self.scanner.mark();
        self.scanner.restore(before);
        let event = self.scanner.next_event(bytes);
        let has_acted = core::matches!(event, Event::Outcome(_)) && !*is_repeatable;
        let (code, mark) = match (event, next) {
            (_, Some(next)) if has_acted => {
                *given += 1;
                (Some(Code::SKIP), next.clone())
            }
            (Event::NoToken(code), _) => (Some(code), self.scanner.mark()),
            // Without an allocator, the place after an action may not have been kept.
            _ if has_acted && self.scanner.end <= span.start => (Some(Code::SKIP), self.scanner.mark()),
            _ => (None, before.clone()),
        };
        *before = mark;
        self.scanner.restore(&after);
        if code.is_some() {
            self.history.advance(after.end, None);
            self.scanner.set_span(before.start..before.end);
        }
        code
    }
}
