//! The iterator of a generated scanner.

use super::super::driver::extra::Seen;
use super::super::driver::groups::Grouped;
use super::super::driver::position::{Place, Position, Unit};
use super::super::driver::scanner::Scanner;
use super::super::host::USES_VECTORS;
use super::super::prelude::*;
use super::super::storage::{Boxed, Lazy};
use super::super::table::rules::{Code, Effect};
use super::super::vector::simd::Simd;
use super::batch::Batch;
use super::error::Error;
use super::language::{Item, Language, Source};
use super::lookahead::Ahead;

/// How often `truncate` may send the scanner back without its getting any further.
const STALLS: usize = 100_000;

/// An iterator over the tokens of a text.
pub struct Lexer<'s, L: Language> {
    /// The user's state, for actions to read and change.
    pub state: L::State<'s>,
    pub(super) source: &'s L::Source,
    pub(super) scanner: Scanner<L>,
    pub(super) annex: Lazy<Annex<'s, L>>,
    pub(super) actions: L::Actions<'s>,
}

/// What most lexers never need. A lexer makes it on first use.
pub(super) struct Annex<'s, L: Language> {
    pub(super) ahead: Ahead<'s, L>,
    /// The latest token that was foreseen, for `peek` to lend.
    pub(super) foreseen_item: Option<Item<'s, L>>,
    /// The furthest offset at which `truncate` has given a whole token back, and how often it has since.
    pub(super) stall: (usize, usize),
    /// In a stream: the positions of the openers whose text has gone.
    pub(super) openers: Option<&'s dyn OpenerPositions>,
    pub(super) batch: Option<Boxed<Batch<L::Kind, L::Error>>>,
}

impl<L: Language> Default for Annex<'_, L> {
    fn default() -> Self {
        Annex { ahead: Ahead::default(), foreseen_item: None, stall: (0, 0), openers: None, batch: None }
    }
}

// With `pub(super)`, rustc 1.97 nightly crashes on a `lexer!` inside a function.
pub(crate) trait OpenerPositions: Sync {
    fn place(&self, start: usize) -> Option<Place>;
}

pub(super) enum Step<'s, L: Language> {
    Item(Option<Item<'s, L>>),
    Skipped,
}

impl<'s, L: Language> Lexer<'s, L> {
    #[inline(always)]
    pub(crate) fn new(source: &'s L::Source, state: L::State<'s>) -> Self {
        Lexer {
            state,
            source,
            scanner: Scanner::new(L::MACHINE),
            annex: Lazy::new(),
            actions: Default::default(),
        }
    }

    /// Tells a token list that the caller, who may be an action, has `seen` this and the text up to `reach`.
    #[inline(always)]
    pub(super) fn note(&self, seen: Seen, reach: usize) {
        if L::NOTES_READING {
            self.scanner.note_seen(seen, reach);
        }
    }

    /// The line of the current token's start, and its column in `unit`.
    pub fn position_in(&self, unit: Unit) -> Position {
        self.note(Seen::TEXT_BEFORE, 0);
        let start = self.scanner.span().start;
        let openers =
            self.annex.get().and_then(|annex| annex.openers).filter(|_| start < self.scanner.offset);
        let gone = openers.and_then(|openers| openers.place(start));
        let place =
            gone.unwrap_or_else(|| self.scanner.place(&self.scanner.text(self.source.bytes()), start));
        place.position(unit, L::TABLES.rules.is_text)
    }
}

/// Gives `position` to a lexer behind a shared reference too.
pub trait Locate {
    /// The line and column where the current token starts.
    fn position(&self) -> Position;
}

impl<L: Language> Locate for Lexer<'_, L> {
    fn position(&self) -> Position {
        self.position_in(Unit::Char)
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
        self.note(Seen::OFFSETS, 0);
        self.scanner.span()
    }

    /// The text of the current token.
    #[inline(always)]
    pub fn slice(&self) -> &'s S {
        self.part(self.scanner.span()).unwrap_or(Source::either("", &[]))
    }

    /// The text of the named group `name` in the current token. `None` if its rule has no such group, or
    /// the group took no part in the match.
    pub fn group(&self, name: &str) -> Option<&'s S> {
        let before_peek = self.ahead().and_then(|ahead| ahead.peeked.as_ref()?.before.as_ref());
        let grouped = &before_peek.map_or(&self.scanner.status, |before| &before.status).grouped;
        let text = self.scanner.text(self.source.bytes());
        self.part(grouped.named(&L::TABLES.rules, &text, self.scanner.start, name)?)
    }

    /// The text after the current token.
    #[inline]
    pub fn remainder(&self) -> &'s S {
        self.note(Seen::NOTHING, usize::MAX);
        self.rest()
    }

    /// The whole text. In a stream, the part of it that is at hand.
    #[inline]
    pub fn source(&self) -> &'s S {
        self.note(Seen::TEXT_BEFORE, usize::MAX);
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
    #[inline(always)]
    #[track_caller]
    pub fn bump(&mut self, len: usize) {
        let end = self.scanner.span().end;
        let to = end.wrapping_sub(self.scanner.offset).saturating_add(len);
        if self.source.part(0..to).is_none() && len > 0 {
            refuse_bump(len, self.rest().bytes().len(), end);
        }
        self.unpeek();
        self.scanner.set_end(end + len);
    }

    /// Keeps the first `len` bytes of the current token. The rest is scanned again.
    ///
    /// # Panics
    ///
    /// If `len` is more than the token has, or ends inside a character, or if the same text has
    /// been given back so often that the scanner is clearly in a loop.
    #[track_caller]
    pub fn truncate(&mut self, len: usize) {
        let Range { start, end } = self.scanner.span();
        if len > end - start {
            core::panic!("truncate({}) is more than the token's {} bytes", len, end - start);
        }
        if self.slice().part(0..len).is_none() {
            core::panic!("truncate({}) ends inside a character, at byte {}", len, start + len);
        }
        if len == 0 {
            let stall = &mut self.annex.force_mut().stall;
            *stall = if start > stall.0 { (start, 0) } else { (stall.0, stall.1 + 1) };
            if stall.1 > STALLS {
                core::panic!("truncate(0) keeps the scanner at byte {} for ever; change the mode too", start);
            }
        }
        self.unpeek();
        self.scanner.set_end(start + len);
        if len == 0 {
            // The next token starts here too, and must not seem to have these groups.
            self.scanner.status.grouped = Grouped::NONE;
        }
    }

    /// Queues `token` to come after the current one, with the same span.
    pub fn emit(&mut self, token: T) {
        self.unpeek();
        self.annex.force_mut().ahead.queue.push(token);
        self.scanner.set_paused(true);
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
        let before_peek = self.ahead().and_then(|ahead| ahead.peeked.as_ref()?.before.as_ref());
        L::MODES[usize::from(before_peek.map_or(self.scanner.mode(), |before| before.status.mode))]
    }

    /// Uses no vector instructions above `simd`.
    pub fn limit_simd(&mut self, simd: Simd) {
        self.scanner.limit_simd(simd);
    }

    #[inline(always)]
    fn part(&self, span: Range<usize>) -> Option<&'s L::Source> {
        self.source
            .part(span.start.wrapping_sub(self.scanner.offset)..span.end.wrapping_sub(self.scanner.offset))
    }

    #[inline(always)]
    fn rest(&self) -> &'s L::Source {
        let start = self.scanner.span().end.wrapping_sub(self.scanner.offset);
        self.source.part(start..self.source.bytes().len()).unwrap_or(Source::either("", &[]))
    }

    fn mode_index(mode: L::Mode) -> u8 {
        L::MODES.iter().take_while(|&&other| other != mode).count() as u8
    }

    #[inline]
    fn apply(&mut self, effect: Effect) {
        self.unpeek();
        if let Err(fault) = self.scanner.change_mode(effect) {
            self.annex.force_mut().ahead.queue.fault = Some(fault);
            self.scanner.set_paused(true);
        }
    }

    /// Takes one match. It sets `has_acted` if any of the user's code runs.
    #[inline(always)]
    pub(super) fn step(&mut self, has_acted: &mut bool) -> Step<'s, L> {
        // Unoptimized, each value that is passed on is copied.
        if !USES_VECTORS && !self.scanner.is_paused() {
            let code = self.scanner.take_plainly(self.source.bytes());
            if (code.0 as usize) < L::SIMPLE {
                return Step::Item(Some(Ok(L::simple(code.0, || self.slice()))));
            }
            return self.step_by(code, has_acted);
        }
        let (code, start, end) = match self.scanner.take_from_lanes() {
            Some(token) => token,
            None if self.scanner.is_paused() => match rarely(self.take_foreseen()) {
                Some(token) => token,
                None => return Step::Item(self.take_ahead()),
            },
            None => self.scanner.take_otherwise(self.source.bytes()),
        };
        if (code.0 as usize) < L::SIMPLE {
            let token = self.simple_token(code.0, start..end);
            self.scanner.settle(start, end);
            return Step::Item(Some(Ok(token)));
        }
        self.scanner.settle(start, end);
        self.step_by(code, has_acted)
    }

    /// The rest of a step whose `code` is no simple outcome.
    #[inline(always)]
    fn step_by(&mut self, code: Code, has_acted: &mut bool) -> Step<'s, L> {
        if code.0 >= Code::SPECIAL {
            return match code {
                Code::END => Step::Item(None),
                Code::SKIP => Step::Skipped,
                _ => Step::Item(Some(Err(Error::of(&self.scanner, L::TABLES, self.source.bytes())))),
            };
        }
        *has_acted = true;
        match L::act(code.0, self) {
            Ok(Some(token)) => Step::Item(Some(Ok(token))),
            Ok(None) => Step::Skipped,
            Err(kind) => Step::Item(Some(Err(Error::new(kind, self.scanner.span())))),
        }
    }

    /// Makes the token with no branch on its kind, which would be mispredicted at most tokens.
    #[inline(always)]
    pub(super) fn simple_token(&self, outcome: u16, span: Range<usize>) -> L::Token<'s> {
        let text = || self.part(span.clone()).unwrap_or(Source::either("", &[]));
        if !USES_VECTORS {
            return L::simple(outcome, text);
        }
        #[inline(always)]
        fn make<'s, L: Language>(outcome: u16, text: &'s L::Source) -> L::Token<'s> {
            let token = L::simple(outcome, || text);
            // A `match` becomes a table only if its arms are alike and meet here, and not in the
            // caller's code.
            core::hint::black_box(());
            token
        }
        let (units, text) = (L::UNITS as u16, text());
        if L::UNITS == 0 || L::UNITS == L::SIMPLE {
            return make::<L>(outcome, text);
        }
        let unit = make::<L>(outcome.min(units.saturating_sub(1)), text);
        core::hint::select_unpredictable(outcome < units, unit, make::<L>(outcome.max(units), text))
    }
}

#[cold]
#[track_caller]
fn refuse_bump(len: usize, left: usize, end: usize) -> ! {
    if len > left {
        core::panic!("bump({}) passes the end of the text, of which {} bytes are left", len, left);
    }
    core::panic!("bump({}) ends inside a character, at byte {}", len, end + len)
}

impl<'s, L: Language<Token<'s> = T, Error = E>, T, E> Iterator for Lexer<'s, L> {
    type Item = Result<T, Error<E>>;

    #[inline(always)]
    fn next(&mut self) -> Option<Item<'s, L>> {
        loop {
            if let Step::Item(item) = self.step(&mut false) {
                // An error holds its offsets, and the caller may be an action.
                if L::NOTES_READING && core::matches!(item, Some(Err(_))) {
                    self.note(Seen::OFFSETS, 0);
                }
                return item;
            }
        }
    }
}

impl<'s, L: Language> Clone for Lexer<'s, L>
where
    L::State<'s>: Clone,
{
    #[inline(always)]
    fn clone(&self) -> Self {
        // There is no telling what the clone will read.
        self.note(Seen::TEXT_BEFORE, usize::MAX);
        // Each way writes the result in place. A copy of it would stall on the stores that made it.
        if self.annex.get().is_some() || !self.scanner.is_light() {
            return self.copy_in_full(self.state.clone());
        }
        Lexer {
            state: self.state.clone(),
            source: self.source,
            annex: Lazy::new(),
            actions: self.actions,
            scanner: self.scanner.clone_without_extra(),
        }
    }
}

impl<L: Language> fmt::Debug for Lexer<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer").field("span", &self.scanner.span()).finish_non_exhaustive()
    }
}
