//! The iterator of the run-time lexer.

use std::fmt;
use std::ops::Range;

use super::Lexer;
use super::engine::{AnyMachine, AnyState};
use super::kind::{Check, Kind};
use super::token::{Details, Input, LexError, LexErrorKind, Token};
use crate::scan::driver::fault::{Attempt, Fault, Structure};
use crate::scan::driver::history::History;
use crate::scan::driver::position::{Position, Unit};
use crate::scan::driver::scanner::{Purpose, Scanner};
use crate::scan::driver::slow::Event;
use crate::scan::machine::Machine;
use crate::scan::step::capture::Neighbours;
use crate::scan::table::rules::Code;
use crate::scan::text::Text;
use crate::scan::vector::Simd;

/// A scan, apart from its text: what [`Tokens`] and a stream share.
pub(super) struct Scan<'l> {
    pub scanner: Scanner<AnyMachine<'l>>,
    /// The outcomes of the latest tokens.
    pub history: History<u16>,
    kinds: &'l [Kind],
    /// The kinds of skipped text stand in `kinds` from here.
    first_skipped: usize,
    /// The outcomes below this need no check of their text.
    simple: u16,
    /// Matches with an outcome below this become tokens on the fast path. It is 0 in a lossless scan.
    plain_below: u16,
    /// In a lossless scan: the span of the latest piece.
    pub piece: Option<Range<usize>>,
}

/// A match that gives an item of the kind with this index, or `skip` for an index past the kinds.
struct KindIndex(u16);

impl<'l> Scan<'l> {
    #[inline]
    pub(super) fn new(lexer: &'l Lexer) -> Self {
        let program = &*lexer.program;
        let outcomes = &program.compiled().grammar.outcomes;
        Self {
            scanner: Scanner::new(AnyMachine::new(program, lexer.engine)),
            history: History::EMPTY,
            kinds: &program.kinds,
            first_skipped: outcomes.products.len(),
            simple: outcomes.simple as u16,
            plain_below: outcomes.simple as u16,
            piece: None,
        }
    }

    pub(super) fn set_purpose(&mut self, purpose: Purpose) {
        self.scanner.set_purpose(purpose);
        let end = self.scanner.span().end;
        self.piece = (purpose == Purpose::Lossless).then_some(end..end);
        self.plain_below = if self.piece.is_some() { 0 } else { self.simple };
    }

    /// The span of the latest item.
    pub(super) fn span(&self) -> Range<usize> {
        self.piece.clone().unwrap_or_else(|| self.scanner.span())
    }

    /// The kind of the token before the latest item.
    pub(super) fn previous(&self) -> Option<&'l str> {
        Some(&self.kinds[usize::from(self.history.previous?)].name)
    }

    /// What `text` holds of the bytes between that token and the latest item.
    pub(super) fn skipped<'s>(&self, text: &Text<'s>) -> &'s [u8] {
        let start = self.history.previous_end.saturating_sub(text.offset);
        text.bytes.get(start..self.scanner.span().start.saturating_sub(text.offset)).unwrap_or_default()
    }

    #[inline(always)]
    pub(super) fn next<'s>(
        &mut self,
        text: &Text<'s>,
        known: &'s str,
    ) -> Option<Result<Token<'l, 's>, LexError>> {
        let (end, found) = (self.scanner.span().end, self.scanner.find(text.bytes, self.scanner.skips()));
        let (mut outcome, mut span) = (found.code.0, found.start..found.end);
        let (mut matched, mut neighbours) = (0, Neighbours::NONE);
        if outcome < self.plain_below {
            self.history.advance(end, Some(outcome));
            self.scanner.accept(found);
        } else {
            self.history.advance(end, None);
            let event = if self.scanner.is_plain(found.code) {
                self.scanner.accept(found);
                Event::Outcome(found.code)
            } else {
                self.scanner.drive(text.bytes, found)
            };
            KindIndex(outcome) = match self.check(event, text)? {
                Ok(index) => index,
                Err(error) => return Some(Err(error)),
            };
            span = self.span();
            (matched, neighbours) = self
                .scanner
                .matched()
                .map_or((span.start, neighbours), |own| (own.start, own.neighbours(text)));
        }
        let input = Input { text: known, bytes: text.bytes, offset: text.offset };
        Some(Ok(Token {
            kinds: self.kinds,
            outcome,
            input,
            start: span.start,
            end: span.end,
            matched,
            neighbours,
        }))
    }

    /// The item that `event` stands for, or else that of the first later event that gives one.
    #[inline(never)]
    fn check(&mut self, mut event: Event<AnyState>, text: &Text<'_>) -> Option<Result<KindIndex, LexError>> {
        // The action of a `more` does not run here, so its match only gathers.
        while match event {
            Event::NoToken(_) => self.piece.is_none(),
            Event::Outcome(_) => self.scanner.is_gathering(),
            Event::Error(_) | Event::End => false,
        } {
            event = self.scanner.next_event(text.bytes);
        }
        if let (Some(piece), false) = (&mut self.piece, matches!(event, Event::End)) {
            *piece = self.scanner.cover(text.bytes, &mut piece.end.clone());
        }
        let (span, reach) = (self.span(), self.scanner.span().end);
        let details =
            Details { kind: LexErrorKind::Parse, span, reach, attempt: None, explanation: String::new() };
        let details = match event {
            Event::End => return None,
            Event::NoToken(code) => {
                return Some(Ok(KindIndex(
                    code.skip_kind().map_or(u16::MAX, |kind| (self.first_skipped + kind) as u16),
                )));
            }
            Event::Outcome(code) => match self.parse_fault(code, text) {
                Some(explanation) => Details { explanation, ..details },
                None => {
                    self.history.current = Some(code.0);
                    return Some(Ok(KindIndex(code.0)));
                }
            },
            Event::Error(fault) => self.describe(fault, text, details),
        };
        Some(Err(LexError(Box::new(details))))
    }

    /// Why the text of the current token does not parse as the payload of `outcome`, if it does not.
    fn parse_fault(&self, outcome: Code, text: &Text<'_>) -> Option<String> {
        let kind = &self.kinds[usize::from(outcome.0)];
        let fault = |check: Check, span: Range<usize>| {
            str::from_utf8(&text.rest(span.start)[..span.len()])
                .map_err(|error| error.to_string())
                .and_then(check)
                .err()
        };
        let in_field = |&(group, check): &(usize, Check)| {
            let captures = kind.captures.as_ref()?.view();
            let [part] = self.scanner.matched()?.spans::<AnyMachine<'_>, 1>(&captures, text, group);
            let cause = fault(check, part?)?;
            Some(format!("invalid {}.{}: {cause}", kind.name, captures.names.lines().nth(group)?))
        };
        match kind.check {
            Some(check) => Some(format!("invalid {}: {}", kind.name, fault(check, self.scanner.span())?)),
            None => kind.field_checks.iter().find_map(in_field),
        }
    }

    /// `details`, with what is particular to `fault`.
    fn describe(&self, fault: Fault<AnyState>, text: &Text<'_>, details: Details) -> Details {
        let machine = &self.scanner.machine;
        match fault {
            Fault::NoMatch { reach, state } => Details {
                kind: LexErrorKind::NoMatch,
                reach,
                attempt: Some(Attempt::of(
                    |at| text.symbol(at, machine.rules().is_text),
                    self.scanner.span().start..reach,
                )),
                explanation: state.map(|state| machine.possible(&state)).unwrap_or_default(),
                ..details
            },
            Fault::Structure(Structure::UnclosedMode(mode)) => Details {
                kind: LexErrorKind::UnclosedMode,
                explanation: machine.rules().mode_name(mode).into(),
                ..details
            },
            Fault::Structure(Structure::EmptyStack) => Details { kind: LexErrorKind::EmptyStack, ..details },
            Fault::Structure(Structure::TooDeep) => Details { kind: LexErrorKind::TooDeep, ..details },
            Fault::Structure(Structure::UnfinishedToken) => {
                Details { kind: LexErrorKind::UnfinishedToken, ..details }
            }
        }
    }
}

/// An iterator over the tokens of a text, from [`Lexer::tokenize`].
pub struct Tokens<'l, 's> {
    pub(super) scan: Scan<'l>,
    text: Text<'s>,
    known: &'s str,
}

impl<'l, 's> Tokens<'l, 's> {
    #[inline]
    pub(super) fn new(lexer: &'l Lexer, known: &'s str, bytes: &'s [u8]) -> Self {
        Self { scan: Scan::new(lexer), text: Text::whole(bytes), known }
    }

    pub(super) fn with_purpose(mut self, purpose: Purpose) -> Self {
        self.scan.set_purpose(purpose);
        self
    }

    /// Gives skipped text too, as tokens of the kind `skip` or of the one that `skip(Name)` names, so that the spans of all items cover
    /// the text, each byte once. An error about text that has been given has an empty span.
    #[must_use]
    pub fn lossless(self) -> Self {
        self.with_purpose(Purpose::Lossless)
    }

    /// The line and column where the latest token or error starts.
    // With `&self`, a call on a `&mut Tokens` would find `Iterator::position` first.
    pub fn position(&mut self) -> Position {
        self.position_in(Unit::Char)
    }

    /// The same, with the column in `unit`.
    pub fn position_in(&self, unit: Unit) -> Position {
        let scanner = &self.scan.scanner;
        scanner.locate(&self.text, self.scan.span().start).position(unit, scanner.machine.rules().is_text)
    }

    /// The kind of the token before the latest item. Errors and skipped text do not count.
    pub fn previous(&self) -> Option<&'l str> {
        self.scan.previous()
    }

    /// The text between that token, or the start of the text, and the latest item. As with
    /// [`Token::text`], bytes that are not UTF-8 give U+FFFD.
    pub fn skipped(&self) -> &'s str {
        str::from_utf8(self.scan.skipped(&self.text)).unwrap_or("\u{FFFD}")
    }

    /// Uses no vector instructions above `simd`.
    pub fn limit_simd(&mut self, simd: Simd) {
        self.scan.scanner.limit_simd(simd);
    }
}

impl<'l, 's> Iterator for Tokens<'l, 's> {
    type Item = Result<Token<'l, 's>, LexError>;

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        self.scan.next(&self.text, self.known)
    }
}

impl fmt::Debug for Tokens<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens").field("span", &self.scan.span()).finish_non_exhaustive()
    }
}
