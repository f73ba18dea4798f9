//! The iterator of a generated scanner.

use core::fmt;
use core::ops::Range;

use super::batch::Batch;
use super::error::{Error, ErrorKind};
use super::language::{Item, Language, Source};
use super::lookahead::{Peeked, Queue};
use crate::scan::heap::Boxed;
use crate::scan::hint::rarely;
use crate::scan::position::Position;
use crate::scan::rules::{Code, Effect};
use crate::scan::scanner::Scanner;
use crate::scan::simd::Simd;
use crate::scan::text::Text;

/// How often `truncate` may send the scanner back without its getting any further.
const STALLS: usize = 100_000;

/// An iterator over the tokens of a text.
pub struct Lexer<'s, L: Language> {
    /// The user's state, for actions to read and change.
    pub state: L::State<'s>,
    pub(super) source: &'s L::Source,
    pub(super) text: Text<'s>,
    pub(super) scanner: Scanner<L>,
    /// Whether `peeked` or `queue` may hold something. The lanes are then paused.
    is_ahead: bool,
    pub(super) peeked: Option<Peeked<'s, L>>,
    pub(super) queue: Queue<'s, L>,
    /// The furthest end that `truncate` has set, and how often it has not passed it.
    pub(super) stall: (usize, usize),
    /// In a stream: the positions of the openers whose text has gone.
    pub(super) openers: Option<&'s dyn OpenerPositions>,
    pub(super) batch: Option<Boxed<Batch<L::Kind, L::Error>>>,
}

pub(super) trait OpenerPositions: Sync {
    fn position(&self, start: usize) -> Option<Position>;
}

pub(super) enum Step<'s, L: Language> {
    Item(Option<Item<'s, L>>),
    Skipped,
}

impl<'s, L: Language> Lexer<'s, L> {
    #[inline]
    pub(crate) fn new(source: &'s L::Source, state: L::State<'s>) -> Self {
        Self::resume(source, Text::whole(source.as_ref()), Scanner::new(L::MACHINE), state)
    }

    #[inline]
    pub(super) fn resume(
        source: &'s L::Source,
        text: Text<'s>,
        scanner: Scanner<L>,
        state: L::State<'s>,
    ) -> Self {
        Lexer {
            state,
            source,
            text,
            scanner,
            is_ahead: false,
            peeked: None,
            queue: Queue::new(),
            stall: (0, 0),
            openers: None,
            batch: None,
        }
    }
}

/// Gives `position` to a lexer behind a shared reference too.
pub trait Locate {
    /// The line and column where the current token starts.
    fn position(&self) -> Position;
}

impl<L: Language> Locate for Lexer<'_, L> {
    fn position(&self) -> Position {
        let start = self.span().start;
        let gone =
            self.openers.filter(|_| start < self.text.offset).and_then(|openers| openers.position(start));
        gone.unwrap_or_else(|| self.scanner.position(&self.text, start))
    }
}

// `Language` is private so that the user's types can be. So no public signature may name its types.
impl<'s, L, S, T, M> Lexer<'s, L>
where
    L: Language<Source = S, Token<'s> = T, Mode = M>,
    S: ?Sized + Source,
    M: Copy + PartialEq + 'static,
{
    /// The bytes of the input that the current token covers.
    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.scanner.span()
    }

    /// The text of the current token.
    #[inline(always)]
    pub fn slice(&self) -> &'s S {
        self.part(self.span()).unwrap_or(Source::either("", &[]))
    }

    /// The text after the current token.
    #[inline]
    pub fn remainder(&self) -> &'s S {
        self.part(self.span().end..self.text.end()).unwrap_or(Source::either("", &[]))
    }

    /// The whole text. In a stream, the part of it that is at hand.
    #[inline]
    pub fn source(&self) -> &'s S {
        self.source
    }

    /// The line and column where the current token starts.
    // With `&self`, a call on the `&mut` that an action has would find `Iterator::position` first.
    pub fn position(&mut self) -> Position {
        Locate::position(self)
    }

    /// Adds the next `len` bytes to the current token.
    ///
    /// # Panics
    ///
    /// If the token would then end past the text, or inside a character.
    #[track_caller]
    pub fn bump(&mut self, len: usize) {
        let (end, left) = (self.span().end, self.remainder().as_ref().len());
        assert!(len <= left, "bump({}) passes the end of the text, of which {} bytes are left", len, left);
        assert!(
            self.remainder().part(0..len).is_some(),
            "bump({}) ends inside a character, at byte {}",
            len,
            end + len
        );
        self.set_end(end + len);
    }

    /// Keeps the first `len` bytes of the current token. The rest is scanned again.
    ///
    /// # Panics
    ///
    /// If `len` is more than the token has, or ends inside a character, or if the same text has
    /// been given back so often that the scanner is clearly in a loop.
    #[track_caller]
    pub fn truncate(&mut self, len: usize) {
        let Range { start, end } = self.span();
        assert!(len <= end - start, "truncate({}) is more than the token's {} bytes", len, end - start);
        assert!(
            self.slice().part(0..len).is_some(),
            "truncate({}) ends inside a character, at byte {}",
            len,
            start + len
        );
        self.stall =
            if start + len > self.stall.0 { (start + len, 0) } else { (self.stall.0, self.stall.1 + 1) };
        assert!(
            self.stall.1 <= STALLS,
            "truncate({}) keeps the scanner at byte {} for ever; change the mode too",
            len,
            start + len
        );
        self.set_end(start + len);
    }

    /// Queues `token` to come after the current one, with the same span.
    pub fn emit(&mut self, token: T) {
        self.unpeek();
        self.queue.push(token);
        self.set_ahead(true);
    }

    /// Enters `mode`, and remembers the current one. Past the limit of the mode depth, the next
    /// item is an error.
    pub fn push(&mut self, mode: M) {
        self.apply(Effect::Push(Self::mode_index(mode)));
    }

    /// Returns to the mode before the latest push. If there is none, the next item is an error.
    pub fn pop(&mut self) {
        self.apply(Effect::Pop);
    }

    /// Replaces the current mode.
    pub fn switch(&mut self, mode: M) {
        self.apply(Effect::Switch(Self::mode_index(mode)));
    }

    /// The mode that the next token is matched in.
    pub fn mode(&self) -> M {
        let before_peek = self.peeked.as_ref().and_then(|peeked| peeked.before.as_ref());
        L::MODES[usize::from(before_peek.unwrap_or(&self.scanner.cursor).mode)]
    }

    /// Uses no vector instructions above `simd`.
    pub fn limit_simd(&mut self, simd: Simd) {
        self.scanner.limit_simd(simd);
    }

    #[inline(always)]
    fn part(&self, span: Range<usize>) -> Option<&'s L::Source> {
        self.source.part(span.start.wrapping_sub(self.text.offset)..span.end.wrapping_sub(self.text.offset))
    }

    #[inline(always)]
    pub(super) fn set_ahead(&mut self, is_ahead: bool) {
        self.is_ahead = is_ahead;
        self.scanner.lanes.pause(is_ahead);
    }

    fn mode_index(mode: L::Mode) -> u8 {
        L::MODES.iter().take_while(|&&other| other != mode).count() as u8
    }

    fn set_end(&mut self, end: usize) {
        self.unpeek();
        if end != self.scanner.cursor.end {
            self.scanner.cursor.end = end;
            self.scanner.moved();
        }
    }

    fn apply(&mut self, effect: Effect) {
        self.unpeek();
        if let Err(fault) = self.scanner.cursor.apply::<()>(effect) {
            self.queue.fault = Some(fault);
            self.set_ahead(true);
        }
        self.scanner.moved();
    }

    #[inline(always)]
    pub(super) fn step(&mut self) -> Step<'s, L> {
        let (code, start, end) = match self.scanner.take_from_lanes() {
            Some(token) => token,
            None => {
                rarely(());
                if self.is_ahead {
                    if let Some(item) = self.take_ahead() {
                        return Step::Item(item);
                    }
                }
                self.scanner.take_otherwise(&self.text)
            }
        };
        if code.0 >= Code::SPECIAL {
            rarely(());
            self.scanner.settle(start, end);
            return match code {
                Code::END => Step::Item(None),
                Code::SKIP => Step::Skipped,
                _ => Step::Item(Some(Err(Error::of(&self.scanner, L::TABLES, &self.text)))),
            };
        }
        if usize::from(code.0) < L::KINDS.len() {
            let token = self.simple_token(code.0, start..end);
            self.scanner.settle(start, end);
            return Step::Item(Some(Ok(token)));
        }
        self.scanner.settle(start, end);
        match L::act(code.0, self) {
            Ok(Some(token)) => Step::Item(Some(Ok(token))),
            Ok(None) => Step::Skipped,
            Err(kind) => Step::Item(Some(Err(self.error(kind)))),
        }
    }

    /// Makes the token with no branch on its kind, which would be mispredicted at most tokens.
    #[inline(always)]
    fn simple_token(&self, outcome: u16, span: Range<usize>) -> L::Token<'s> {
        let (units, text) = (L::UNITS as u16, self.part(span).unwrap_or(Source::either("", &[])));
        #[inline(always)]
        fn make<'s, L: Language>(outcome: u16, text: &'s L::Source) -> L::Token<'s> {
            let token = L::simple(outcome, || text);
            // A `match` becomes a table only if its arms are alike and meet here, and not in the
            // caller's code.
            core::hint::black_box(());
            token
        }
        if L::UNITS == 0 || L::UNITS == L::KINDS.len() {
            return make::<L>(outcome, text);
        }
        let unit = make::<L>(outcome.min(units.saturating_sub(1)), text);
        core::hint::select_unpredictable(outcome < units, unit, make::<L>(outcome.max(units), text))
    }

    pub(super) fn error(&self, kind: ErrorKind<L::Error>) -> Error<L::Error> {
        Error::new(kind, self.span())
    }
}

impl<'s, L: Language<Token<'s> = T, Error = E>, T, E> Iterator for Lexer<'s, L> {
    type Item = Result<T, Error<E>>;

    #[inline(always)]
    fn next(&mut self) -> Option<Item<'s, L>> {
        loop {
            if let Step::Item(item) = self.step() {
                return item;
            }
        }
    }
}

impl<'s, L: Language> Clone for Lexer<'s, L>
where
    L::State<'s>: Clone,
{
    fn clone(&self) -> Self {
        let mut clone = Self::resume(self.source, self.text, self.scanner.clone(), self.state.clone());
        clone.openers = self.openers;
        clone.restore(self.place());
        clone
    }
}

impl<L: Language> fmt::Debug for Lexer<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer").field("span", &self.span()).finish_non_exhaustive()
    }
}
