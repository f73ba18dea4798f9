//! Taking the next item: from a match to a token or an error, by way of its action.

use super::super::driver::fault::{Attempt, Fault};
use super::super::driver::memory::Reading;
use super::super::driver::slow::Event;
use super::super::host::Vectors;
use super::super::machine::Match;
use super::super::prelude::*;
use super::super::step::walk::Skips;
use super::super::table::rules::Code;
use super::super::text::Symbol;
use super::error::Error;
use super::language::{Item, Source};
use super::queue::Queued;
use super::scan::{Facade, Scan, Waiting, structure_error};

/// What one match, or one turn of the queue, has led to.
pub(super) enum Step<'s, L: Facade<'s>> {
    /// A token that took no action. Unoptimized, to pass it on as an item would take several calls of `memcpy`.
    Simple(L::Token),
    /// Any other item, or `None` at the end.
    Item(Option<Item<'s, L>>),
    /// A reported error.
    Report(Item<'s, L>),
    /// Nothing that a parser sees. The code is that of the match, which is an outcome if an action ran.
    NoToken(Code),
    /// Nothing yet: an item has been put behind reported errors, or the queue has run out.
    Resumed,
}

impl<'s, L: Facade<'s>> Scan<'s, L> {
    /// As `next_item`, but only an optimizer inlines it, since it is called through a pointer in memory. Inlined and
    /// unoptimized, each call would add up to 10 kB to its caller's frame, with or without debug assertions.
    #[inline(always)]
    pub fn next_item_by_pointer(lexer: &mut L::Lexer) -> Option<Item<'s, L>> {
        let pointer: fn(&mut L::Lexer) -> _ = Self::next_item;
        let in_memory = &pointer;
        in_memory(lexer)
    }

    /// The next item of `lexer`.
    #[inline(always)]
    pub fn next_item(lexer: &mut L::Lexer) -> Option<Item<'s, L>> {
        loop {
            let item = match Self::step(lexer, Skips::Passed, &mut false) {
                Step::Simple(token) => return Some(Ok(token)),
                Step::Item(item) => item,
                Step::Report(report) => Some(report),
                Step::NoToken(_) | Step::Resumed => continue,
            };
            // An error holds its offsets, and the caller may be an action.
            if L::NOTES_READING && core::matches!(item, Some(Err(_))) {
                L::scan(lexer).note(Reading::OFFSETS);
            }
            return item;
        }
    }

    /// Takes tokens up to an error, which it gives, or as many as `starts` and `ends` have room for.
    #[inline]
    pub fn fill_batch(
        lexer: &mut L::Lexer,
        starts: &mut [usize],
        ends: &mut [usize],
        mut on_kind: impl FnMut(L::Kind),
    ) -> Option<L::Error> {
        for (start, end) in starts.iter_mut().zip(ends) {
            match Self::next_item(lexer)? {
                Ok(token) => on_kind(L::into_kind(token)),
                Err(error) => return Some(error),
            }
            Range { start: *start, end: *end } = L::scan(lexer).scanner.span();
        }
        None
    }

    /// Takes one match. It sets `has_acted` if any of the user's code runs.
    #[inline(always)]
    pub(super) fn step(lexer: &mut L::Lexer, skips: Skips, has_acted: &mut bool) -> Step<'s, L> {
        let scan = L::scan_mut(lexer);
        let found = match scan.waiting {
            Waiting::Nothing => scan.find(skips),
            Waiting::Found(found) => {
                scan.waiting = Waiting::Nothing;
                rarely(found)
            }
            Waiting::Items => return rarely(scan.take_waiting_item()).into_step(),
        };
        let end = scan.scanner.end;
        if found.code.0 < L::SIMPLE {
            let token = scan.simple_token(found);
            scan.history.advance(end, L::kind_of(&token));
            scan.scanner.accept(found);
            return Step::Simple(token);
        }

        scan.history.advance(end, None);
        let outcome = if scan.scanner.is_plain(found.code) {
            scan.scanner.accept(found);
            found.code
        } else if found.code == Code::NO_MATCH {
            return Step::Item(Some(Err(rarely(scan.take_stray_symbol(found.start)))));
        } else {
            match scan.scanner.drive(scan.source.bytes(), rarely(found)) {
                Event::Outcome(outcome) => outcome,
                Event::NoToken(code) => return Step::NoToken(code),
                Event::Error(fault) => return Step::Item(Some(Err(scan.error_for(fault)))),
                Event::End => return Step::Item(None),
            }
        };
        let made = if outcome.0 < L::SIMPLE {
            Ok(Some(scan.simple_token(Match {
                code: outcome,
                start: scan.scanner.start,
                end: scan.scanner.end,
            })))
        } else {
            *has_acted = true;
            L::act(outcome.0, lexer)
        };
        let scan = L::scan_mut(lexer);
        let item = match made {
            Ok(Some(token)) => Ok(token),
            Ok(None) => return Step::NoToken(outcome),
            Err(kind) => {
                scan.scanner.stop_gathering();
                Err(L::wrap(Error::new(kind, scan.scanner.span())))
            }
        };
        if scan.has_reports() {
            scan.backlog.force_mut().queue.held = Some(item);
            return Step::Resumed;
        }
        if let Ok(token) = &item {
            // The action may have taken tokens itself.
            scan.history.advance(scan.scanner.end, L::kind_of(token));
        }
        Step::Item(Some(item))
    }

    /// As `Scanner::find`, but a match from the lanes takes no load of the text.
    #[inline(always)]
    pub(super) fn find(&mut self, skips: Skips) -> Match {
        match self.scanner.take_ahead() {
            Some(found) => found,
            None => self.scanner.find_at_cursor(self.source.bytes(), skips),
        }
    }

    #[inline(always)]
    fn has_reports(&self) -> bool {
        self.items().is_some_and(|backlog| backlog.peeked.is_none() && backlog.queue.has_reports())
    }

    /// Makes the symbol at `start`, with which no rule starts, the current item. Of all errors, only this one can
    /// be frequent.
    #[inline(always)]
    fn take_stray_symbol(&mut self, start: usize) -> L::Error {
        let found = self.symbol(start).unwrap_or(Symbol::Byte(0));
        self.scanner.set_span(start..start + found.len());
        L::wrap(Error::no_match(Attempt { found, stopped_by: None }, self.scanner.span(), start, None))
    }

    #[inline(always)]
    fn symbol(&self, at: usize) -> Option<Symbol> {
        self.source.symbol(at.wrapping_sub(self.scanner.offset))
    }

    #[inline(never)]
    fn error_for(&self, fault: Fault<u32>) -> L::Error {
        match fault {
            Fault::NoMatch { reach, state } => {
                let attempt = Attempt::of(|at| self.symbol(at), self.scanner.start..reach);
                L::wrap(Error::no_match(attempt, self.scanner.span(), reach, state))
            }
            Fault::Structure(fault) => structure_error::<L>(Some(fault), self.scanner.span()),
        }
    }

    /// Makes the token with no branch on its kind, which would be mispredicted at most tokens.
    #[inline(always)]
    pub(super) fn simple_token(&self, found: Match) -> L::Token {
        let outcome = found.code.0;
        if !Vectors::<L::Machine>::PAY {
            return L::simple(outcome, || self.part_or_empty(found.start..found.end));
        }
        #[inline(always)]
        fn make<'s, L: Facade<'s>>(outcome: u16, text: &'s L::Source) -> L::Token {
            let token = L::simple(outcome, || text);
            // A `match` becomes a table only if its arms are alike and meet here, and not in the
            // caller's code.
            core::hint::black_box(());
            token
        }
        let text = self.part_or_empty(found.start..found.end);
        if L::UNITS == 0 || L::UNITS == L::SIMPLE {
            return make::<L>(outcome, text);
        }
        let unit = make::<L>(outcome.min(L::UNITS.saturating_sub(1)), text);
        core::hint::select_unpredictable(outcome < L::UNITS, unit, make::<L>(outcome.max(L::UNITS), text))
    }

    /// The item that was peeked or queued.
    #[inline(never)]
    fn take_waiting_item(&mut self) -> Taken<'s, L> {
        let backlog = self.backlog.force_mut();
        let step = if let Some(peeked) = backlog.peeked.take() {
            self.scanner.set_span(peeked.span);
            self.history = peeked.history;
            match peeked.item {
                Some(report) if backlog.queue.own_span.is_some() => Step::Report(report),
                item => Step::Item(item),
            }
        } else {
            let span = backlog.queue.own_span.take().unwrap_or(self.scanner.span());
            self.scanner.set_span(span.clone());
            let step = match backlog.queue.pop() {
                Some(Queued::Report(report)) => {
                    backlog.queue.own_span = Some(span.clone());
                    self.scanner.set_span(
                        report.as_ref().err().map_or(span.clone(), |error| L::unwrap(error).span()),
                    );
                    Step::Report(report)
                }
                Some(Queued::Item(item)) => Step::Item(Some(item)),
                Some(Queued::Fault(fault)) => {
                    Step::Item(Some(Err(structure_error::<L>(fault, span.clone()))))
                }
                None => Step::Resumed,
            };
            let kind = if let Step::Item(Some(Ok(token))) = &step { L::kind_of(token) } else { None };
            self.history.advance(span.end, kind);
            step
        };
        if backlog.queue.is_empty() {
            self.waiting = Waiting::Nothing;
        }
        Taken(step)
    }
}

/// A step that a call has written to memory. Taking it out copies it, so that the result of the inlined `step` can
/// stay in registers.
struct Taken<'s, L: Facade<'s>>(Step<'s, L>);

impl<'s, L: Facade<'s>> Taken<'s, L> {
    #[inline(always)]
    fn into_step(self) -> Step<'s, L> {
        self.0
    }
}
