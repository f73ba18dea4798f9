//! Tokens that are made before they are taken, and going back: `emit`, `peek` and `rewind`.

use super::super::driver::extra::Seen;
use super::super::driver::fault::Fault;
use super::super::driver::scanner::Mark;
use super::super::prelude::*;
use super::super::storage::{Lazy, Stack};
use super::super::table::rules::Code;
use super::error::{Error, ErrorKind};
use super::language::{Item, Language, Source};
use super::lexer::{Annex, Lexer, Step};

/// How many emitted tokens can wait in a scanner without an allocator.
const QUEUE: usize = 64;
/// How many places it keeps in `Ahead::passed`.
const PASSED: usize = 2;

/// The tokens that were emitted, and after them what went wrong on the way.
pub(super) struct Queue<'s, L: Language> {
    tokens: Stack<Option<L::Token<'s>>, QUEUE>,
    taken: usize,
    pub(super) fault: Option<Fault<u32>>,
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
    /// The place before the item was scanned; `None` if the item came from the queue.
    pub(super) before: Option<Mark>,
    /// Whether none of the user's code ran for it, so that scanning it again shows in nothing.
    pub(super) is_repeatable: bool,
}

/// The items that come before the scanner's next match. The scanner is paused while there are any.
pub(super) struct Ahead<'s, L: Language> {
    /// A simple token that was peeked. The scanner has not passed it, so dropping it undoes the peek.
    pub(super) foreseen: Option<(Code, usize, usize)>,
    /// Any other item that was peeked.
    pub(super) peeked: Option<Peeked<'s, L>>,
    /// The place after each action that gave no token on the way to the peeked item.
    pub(super) passed: Stack<Mark, PASSED>,
    pub(super) queue: Queue<'s, L>,
}

impl<L: Language> Default for Ahead<'_, L> {
    fn default() -> Self {
        Ahead { foreseen: None, peeked: None, passed: Stack::new(), queue: Queue::new() }
    }
}

impl<'s, L: Language> Ahead<'s, L> {
    pub(super) fn is_empty(&self) -> bool {
        self.peeked.is_none() && self.queue.is_empty()
    }

    /// The place before a peeked item that can be scanned again, if nothing else waits.
    #[inline]
    fn repeatable(&self) -> Option<&Mark> {
        self.peeked.as_ref().filter(|peeked| peeked.is_repeatable && self.queue.is_empty())?.before.as_ref()
    }

    /// A copy, or else the place before a peeked item that cannot be cloned, to scan it again.
    fn copy(&self) -> Result<Self, Mark> {
        let Some(Peeked { item, span, before, .. }) = &self.peeked else {
            return Ok(Ahead { queue: self.queue.copy(), ..Ahead::default() });
        };
        let item = match item {
            None => Some(None),
            Some(Ok(token)) => L::copy_token(token).map(|token| Some(Ok(token))),
            Some(Err(error)) => L::copy_error(error).map(|error| Some(Err(error))),
        };
        let item = item.ok_or_else(|| before.clone().expect(NEEDS_CLONE))?;
        let peeked = Peeked { item, span: *span, before: before.clone(), is_repeatable: false };
        Ok(Ahead {
            foreseen: None,
            peeked: Some(peeked),
            passed: self.passed.clone(),
            queue: self.queue.copy(),
        })
    }
}

/// A checkpoint without the user's state.
pub(super) struct Place<'s, L: Language> {
    mark: Mark,
    ahead: Lazy<Ahead<'s, L>>,
}

impl<'s, L: Language> Place<'s, L> {
    #[inline(never)]
    fn with(mark: Mark, ahead: &Ahead<'s, L>) -> Self {
        let mut place = Place { mark, ahead: Lazy::new() };
        match ahead.copy() {
            Ok(ahead) => *place.ahead.force_mut() = ahead,
            Err(before) => place.mark = before,
        }
        place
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
        // `next` finds a listed token again sooner than it could be kept.
        if let Some(token) = self.scanner.next_listed().filter(|token| (token.0.0 as usize) < L::SIMPLE) {
            return Some(self.lend(token));
        }
        if self.ahead().is_some_and(|ahead| ahead.foreseen.is_some()) {
            return self.annex.get()?.foreseen_item.as_ref();
        }
        self.peek_further()
    }

    #[inline(never)]
    fn peek_further(&mut self) -> Option<&Item<'s, L>> {
        let bytes = self.source.bytes();
        if !self.scanner.is_paused() {
            if let Some(token) = self.scanner.foresee(bytes, L::SIMPLE) {
                self.scanner.set_paused(true);
                self.annex.force_mut().ahead.foreseen = Some(token);
                return Some(self.lend(token));
            } else if self.scanner.foresees_end(bytes) {
                self.note(Seen::NOTHING, self.scanner.text(bytes).end());
                return None;
            }
        }
        self.fill_peeked();
        self.annex.get()?.ahead.peeked.as_ref()?.item.as_ref()
    }

    /// Makes the item of a simple token that is still to come.
    #[inline(always)]
    fn lend(&mut self, (code, start, end): (Code, usize, usize)) -> &Item<'s, L> {
        self.note(Seen::NOTHING, end);
        let item = Ok(self.simple_token(code.0, start..end));
        self.annex.force_mut().foreseen_item.insert(item)
    }

    #[inline(never)]
    fn fill_peeked(&mut self) {
        if self.ahead().is_some_and(|ahead| ahead.peeked.is_some()) {
            return;
        }
        let current = self.scanner.span();
        let before = if self.scanner.is_paused() { None } else { Some(self.scanner.mark()) };
        let (mut is_repeatable, mut passed) = (true, Stack::new());
        let item = loop {
            let mut has_acted = false;
            let step = self.step(&mut has_acted);
            is_repeatable &= !has_acted;
            match step {
                Step::Item(item) => break item,
                Step::Skipped if has_acted => drop(passed.push(self.place_mark())),
                Step::Skipped => {}
            }
        };
        // The item's own action may have peeked.
        self.unpeek();
        let span = (self.scanner.start, self.scanner.end);
        // An error holds its offsets.
        self.note(if core::matches!(item, Some(Err(_))) { Seen::OFFSETS } else { Seen::NOTHING }, span.1);
        let ahead = &mut self.annex.force_mut().ahead;
        ahead.peeked = Some(Peeked { item, span, before, is_repeatable });
        if passed.len() + ahead.passed.len() > 0 {
            ahead.passed = passed;
        }
        self.scanner.settle(current.start, current.end);
        self.scanner.set_paused(true);
    }

    /// The place after the current token.
    #[inline(always)]
    pub fn checkpoint(&self) -> Checkpoint<'s, L>
    where
        L::State<'s>: Clone,
    {
        let (state, source) = (self.state.clone(), self.source);
        // As in `clone`, each way writes the result in place.
        if self.ahead().is_some_and(|ahead| ahead.foreseen.is_none()) {
            return self.checkpoint_with_ahead(state);
        }
        Checkpoint { place: Place { mark: self.scanner.mark(), ahead: Lazy::new() }, state, source }
    }

    #[inline(never)]
    fn checkpoint_with_ahead(&self, state: L::State<'s>) -> Checkpoint<'s, L> {
        Checkpoint { place: self.place(), state, source: self.source }
    }

    /// Goes back, or forward, to `checkpoint`.
    ///
    /// # Panics
    ///
    /// If the checkpoint is of another text.
    #[inline(always)]
    #[track_caller]
    pub fn rewind(&mut self, mut checkpoint: Checkpoint<'s, L>) {
        if !core::ptr::eq(checkpoint.source, self.source) {
            core::panic!("rewind was given a checkpoint of another text");
        }
        self.restore(&mut checkpoint.place);
        self.state = checkpoint.state;
    }

    #[inline(always)]
    pub(super) fn ahead(&self) -> Option<&Ahead<'s, L>> {
        if self.scanner.is_paused() { Some(&self.annex.get()?.ahead) } else { None }
    }

    fn place(&self) -> Place<'s, L> {
        let mark = match self.ahead() {
            Some(ahead) => match ahead.repeatable() {
                Some(before) => before.clone(),
                None => return Place::with(self.scanner.mark(), ahead),
            },
            None => self.scanner.mark(),
        };
        Place { mark, ahead: Lazy::new() }
    }

    #[inline(always)]
    fn restore(&mut self, place: &mut Place<'s, L>) {
        let waiting = place.ahead.get_mut().filter(|ahead| !ahead.is_empty());
        if let Some(waiting) = waiting {
            core::mem::swap(&mut self.annex.force_mut().ahead, waiting);
            self.scanner.set_paused(true);
        } else if self.scanner.is_paused() {
            self.drop_ahead();
        }
        if let Some(annex) = self.annex.get_mut() {
            annex.stall = (0, 0);
        }
        self.scanner.restore(&place.mark);
    }

    #[inline]
    pub(super) fn drop_ahead(&mut self) {
        let ahead = &mut self.annex.force_mut().ahead;
        (ahead.foreseen, ahead.peeked) = (None, None);
        if !ahead.queue.is_empty() {
            ahead.queue = Queue::new();
        }
        self.scanner.set_paused(false);
    }

    /// Undoes a peek that scanned.
    #[inline(always)]
    pub(super) fn unpeek(&mut self) {
        if self.scanner.is_paused() {
            self.unpeek_paused();
        }
    }

    #[inline(never)]
    fn unpeek_paused(&mut self) {
        let Ahead { foreseen, peeked, queue, .. } = &mut self.annex.force_mut().ahead;
        if foreseen.take().is_some() {
            return self.scanner.set_paused(false);
        }
        let Some(Peeked { item, before, .. }) = peeked else { return };
        if let Some(before) = before.take() {
            self.drop_ahead();
            self.scanner.restore(&before);
        } else if let Some(Err(error)) = item {
            // An error from the queue goes back there, since it must have the span that the token ends with.
            match error.kind() {
                ErrorKind::EmptyStack => queue.fault = Some(Fault::EmptyStack),
                ErrorKind::TooDeep => queue.fault = Some(Fault::TooDeep),
                _ => return,
            }
            *peeked = None;
        }
    }

    /// The place after the current token, whether or not an item has been peeked.
    #[cold]
    fn place_mark(&self) -> Mark {
        let before = self.ahead().and_then(|ahead| ahead.peeked.as_ref()?.before.clone());
        before.unwrap_or_else(|| self.scanner.mark())
    }

    /// In a lossless scan: makes the next skipped text before the peeked item the current token, if there
    /// is such. It is scanned again, but no action runs again.
    #[inline(never)]
    pub(super) fn take_skipped_before_peeked(&mut self) -> bool {
        if self.ahead().is_some_and(|ahead| ahead.foreseen.is_some()) {
            self.drop_ahead();
        }
        let mut scanner = self.scanner.clone();
        let Ahead { peeked, passed, .. } = &mut self.annex.force_mut().ahead;
        let Some(Peeked { before: Some(before), span, is_repeatable, .. }) = peeked else { return false };
        // Nothing lies before an item that the action of the current token emitted, or before the end.
        if (before.start, before.end) == *span && passed.len() == 0 {
            return false;
        }
        scanner.restore(before);
        let code = scanner.next(self.source.bytes());
        let has_acted = code.0 < Code::SPECIAL && !*is_repeatable;
        *before = match passed.get(0) {
            Some(after) if has_acted => {
                let (after, mut index) = (after.clone(), 0..);
                passed.retain(|_, _| index.next() != Some(0));
                after
            }
            _ if code == Code::SKIP => scanner.mark(),
            // Without an allocator, the place after an action may not have been kept.
            _ if has_acted && scanner.end <= span.0 => scanner.mark(),
            _ => return false,
        };
        self.scanner.settle(before.start, before.end);
        true
    }

    /// The token that was foreseen, if one was. The scanner must be paused.
    #[inline(always)]
    pub(super) fn take_foreseen(&mut self) -> Option<(Code, usize, usize)> {
        let foreseen = &mut self.annex.get_mut()?.ahead.foreseen;
        // `take` would also store the fields that `None` leaves unused.
        let token = (*foreseen)?;
        *foreseen = None;
        self.scanner.set_paused(false);
        self.scanner.take_foreseen(token.2);
        Some(token)
    }

    /// The item that was peeked or queued. The scanner must be paused.
    #[inline(never)]
    pub(super) fn take_ahead(&mut self) -> Option<Item<'s, L>> {
        let Ahead { peeked, queue, .. } = &mut self.annex.force_mut().ahead;
        let item = match peeked.take() {
            Some(Peeked { item, span, before, .. }) => {
                if before.is_some() {
                    self.scanner.settle(span.0, span.1);
                }
                item
            }
            None => {
                let span = self.scanner.span();
                queue.pop().map(|item| item.map_err(|kind| Error::new(kind, span)))
            }
        };
        self.scanner.set_paused(!queue.is_empty());
        item
    }

    /// A clone with this `state`.
    #[inline(never)]
    pub(super) fn copy_in_full(&self, state: L::State<'s>) -> Self {
        let (mut scanner, mut copy) = (self.scanner.clone(), Lazy::<Annex<'s, L>>::new());
        if let Some(openers) = self.annex.get().and_then(|annex| annex.openers) {
            copy.force_mut().openers = Some(openers);
        }
        if self.ahead().is_some_and(|ahead| ahead.foreseen.is_none()) {
            let mut place = self.place();
            if let Some(waiting) = place.ahead.get_mut().filter(|ahead| !ahead.is_empty()) {
                core::mem::swap(&mut copy.force_mut().ahead, waiting);
                scanner.set_paused(true);
            }
            scanner.restore(&place.mark);
        }
        Lexer { state, source: self.source, scanner, annex: copy, actions: self.actions }
    }
}

impl<'s, L: Language> Clone for Checkpoint<'s, L>
where
    L::State<'s>: Clone,
{
    fn clone(&self) -> Self {
        let mark = self.place.mark.clone();
        let place = match self.place.ahead.get() {
            Some(ahead) => Place::with(mark, ahead),
            None => Place { mark, ahead: Lazy::new() },
        };
        Checkpoint { place, state: self.state.clone(), source: self.source }
    }
}

impl<L: Language> fmt::Debug for Checkpoint<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint").field("offset", &self.place.mark.end).finish_non_exhaustive()
    }
}
