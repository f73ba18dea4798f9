//! All of a generated lexer but the user's state, and what an action or a parser may do to the current token.

use super::super::driver::fault::Structure;
use super::super::driver::history::History;
use super::super::driver::matched::Matched;
use super::super::driver::memory::Reading;
use super::super::driver::position::{Location, Position, Unit};
use super::super::driver::scanner::{Mark, Scanner, Status};
use super::super::machine::{ConstantTables, Match};
use super::super::prelude::*;
use super::super::storage::{Array, Lazy, Shared, StackOf};
use super::super::table::rules::Effect;
use super::super::vector::Simd;
use super::constant::Constant;
use super::error::Error;
use super::language::{ErrorOf, Item, Items, Language, Source, StorageOf};
use super::queue::Queue;

/// A batch is handed over once it has this many tokens.
pub const BATCH: usize = 512;
/// How often `truncate` may send the scanner back without its getting any further.
const MOST_STALLS: u32 = 100_000;
/// How many places a scanner without an allocator keeps in `Peeked::passed`.
const MOST_PASSED: usize = 2;

/// A scan of a text in the language `L`.
pub struct Scan<'s, L: Facade<'s>> {
    pub(super) source: &'s L::Source,
    pub(crate) scanner: Scanner<L::Machine>,
    pub(crate) history: History<L::Kind>,
    pub(super) waiting: Waiting,
    /// The latest item that `peek` made only to lend it.
    pub(super) lent: Option<Item<'s, L>>,
    pub(crate) backlog: Lazy<Backlog<'s, L>, StorageOf<'s, L>>,
}

/// What comes before the scanner's next match.
#[derive(Clone, Copy)]
pub(super) enum Waiting {
    Nothing,
    /// A match that `peek` has found. The scanner has not accepted it, so to drop it undoes the peek. If it is a
    /// simple token, which is all that a peek leaves here, `lent` has its item.
    Found(Match),
    /// What the backlog holds.
    Items,
}

/// What most lexers never need. A lexer makes it on first use.
pub(crate) struct Backlog<'s, L: Facade<'s>> {
    pub(super) peeked: Option<Peeked<'s, L>>,
    /// It follows the peeked item, if there is one.
    pub(super) queue: Queue<'s, L>,
    /// The furthest offset at which `truncate` has given a whole token back.
    pub(super) stalled_at: usize,
    /// How often it has since.
    pub(super) stalls: u32,
    /// In a stream: the positions of the openers whose text has gone.
    pub(crate) openers: Option<&'s dyn Openers>,
    batch: Option<L::Batch>,
}

impl<'s, L: Facade<'s>> Default for Backlog<'s, L> {
    fn default() -> Self {
        Backlog { peeked: None, queue: Queue::new(), stalled_at: 0, stalls: 0, openers: None, batch: None }
    }
}

/// An item that `peek` has scanned. The scanner stands past it, but shows the span and the history of the
/// current token.
pub(super) struct Peeked<'s, L: Facade<'s>> {
    pub(super) item: Option<Item<'s, L>>,
    pub(super) span: Range<usize>,
    pub(super) history: History<L::Kind>,
    /// The place before it was scanned.
    pub(super) before: Mark<L::Machine>,
    /// Whether none of the user's code ran for it, so that scanning it again shows in nothing.
    pub(super) is_repeatable: bool,
    /// The place after each action that gave no token on the way to it.
    pub(super) passed: Shared<Marks<'s, L>, StorageOf<'s, L>>,
    /// How many of those a lossless scan has given.
    pub(super) given: usize,
}

pub(super) type Marks<'s, L> = StackOf<Mark<<L as Language<'s>>::Machine>, StorageOf<'s, L>, MOST_PASSED>;

/// Knows where the matches stood that pushed the open modes of a stream.
pub(crate) trait Openers: Sync {
    fn location(&self, start: usize) -> Option<Location>;
}

impl<'s, L: Facade<'s>> Scan<'s, L> {
    /// A scan at the start of `source`.
    #[inline(always)]
    pub fn new(source: &'s L::Source) -> Self {
        Self::of(source, Scanner::new(L::Machine::MACHINE), History::EMPTY)
    }

    #[inline(always)]
    pub(crate) fn of(source: &'s L::Source, scanner: Scanner<L::Machine>, history: History<L::Kind>) -> Self {
        Scan { source, scanner, history, waiting: Waiting::Nothing, lent: None, backlog: Lazy::new() }
    }

    /// Tells a token list what the caller, who may be an action, has read.
    #[inline(always)]
    pub(super) fn note(&self, reading: Reading) {
        if L::NOTES_READING {
            self.scanner.note(reading);
        }
    }

    /// The bytes of the input that the current token covers.
    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.note(Reading::OFFSETS);
        self.scanner.span()
    }

    /// The text of the current token.
    #[inline(always)]
    pub fn slice(&self) -> &'s L::Source {
        self.part_or_empty(self.scanner.span())
    }

    /// The text after the current token.
    #[inline]
    pub fn remainder(&self) -> &'s L::Source {
        self.note(Reading::up_to(usize::MAX));
        self.rest()
    }

    /// The whole text. In a stream, the part of it that is at hand.
    #[inline]
    pub fn source(&self) -> &'s L::Source {
        self.note(Reading::ALL_TEXT);
        self.source
    }

    /// The line of the current token's start, and its column in `unit`.
    pub fn position_in(&self, unit: Unit) -> Position {
        self.note(Reading::TEXT_BEFORE);
        let (scanner, start) = (&self.scanner, self.scanner.start);
        let openers =
            self.backlog.get().and_then(|backlog| backlog.openers).filter(|_| start < scanner.offset);
        let gone = openers.and_then(|openers| openers.location(start));
        let location = gone.unwrap_or_else(|| scanner.locate(&scanner.text(self.source.bytes()), start));
        location.position(unit, L::Machine::TABLES.rules.is_text)
    }

    /// The mode that the next token is matched in.
    #[inline]
    pub fn mode(&self) -> u8 {
        self.status().mode
    }

    /// The span of the current token's last match, without what `more` gathered before it.
    pub fn matched(&self) -> Range<usize> {
        let span = self.span();
        self.last_match().map_or(span.start, |matched| matched.start.min(span.end))..span.end
    }

    /// The text of the named group `name` in the current token.
    pub fn group(&self, name: &str) -> Option<&'s L::Source> {
        let captures = &L::Machine::CAPTURES[self.last_match()?.groups? as usize];
        let [text] = self.groups_from(captures.index(name)?);
        text
    }

    /// The texts of `N` groups of the current token, from the one numbered `first`.
    #[inline(always)]
    pub fn groups_from<const N: usize>(&self, first: usize) -> [Option<&'s L::Source>; N] {
        let Some((matched, index)) = self.last_match().and_then(|matched| Some((matched, matched.groups?)))
        else {
            return [None; N];
        };
        let text = self.scanner.text(self.source.bytes());
        let spans = matched.spans::<L::Machine, N>(&L::Machine::CAPTURES[index as usize], &text, first);
        spans.map(|span| self.part(span?))
    }

    /// The kind of the token before the current item.
    #[inline]
    pub fn previous(&self) -> Option<L::Kind> {
        self.history.previous.as_ref().and_then(L::copy_kind)
    }

    /// The text between that token and the current item. In a stream, the part of it that is at hand.
    #[inline]
    pub fn skipped(&self) -> &'s L::Source {
        self.part_or_empty(self.history.previous_end.max(self.scanner.offset)..self.scanner.start)
    }

    /// Adds the next `len` bytes to the current token.
    #[inline(always)]
    #[track_caller]
    pub fn bump(&mut self, len: usize) {
        let end = self.own_span().end;
        let to = end.wrapping_sub(self.scanner.offset).saturating_add(len);
        if self.source.part(0..to).is_none() && len > 0 {
            refuse_bump(len, (self.scanner.offset + self.source.bytes().len()).saturating_sub(end), end);
        }
        self.unpeek();
        self.scanner.set_end(end + len);
    }

    /// Keeps the first `len` bytes of the current token.
    #[track_caller]
    pub fn truncate(&mut self, len: usize) {
        let Range { start, end } = self.own_span();
        if len > end - start {
            core::panic!("truncate({}) is more than the token's {} bytes", len, end - start);
        }
        if self.part_or_empty(start..end).part(0..len).is_none() {
            core::panic!("truncate({}) ends inside a character, at byte {}", len, start + len);
        }
        if len == 0 {
            let Backlog { stalled_at, stalls, .. } = self.backlog.force_mut();
            (*stalled_at, *stalls) =
                if start > *stalled_at { (start, 0) } else { (*stalled_at, *stalls + 1) };
            if *stalls > MOST_STALLS {
                core::panic!("truncate(0) keeps the scanner at byte {} for ever; change the mode too", start);
            }
        }
        self.unpeek();
        self.scanner.set_end(start + len);
        if len == 0 {
            // The next token starts here too, and must not seem to have these groups.
            self.scanner.status.matched = Array::filled(Matched::NONE);
        }
    }

    /// Queues `token` to come after the current one, with the same span.
    pub fn emit(&mut self, token: L::Token) {
        self.queue().push_token(token);
    }

    /// Queues an error of `kind` with the span `range`, to come before the token whose action is running.
    #[track_caller]
    pub fn report(&mut self, range: Range<usize>, kind: L::ErrorKind) {
        let text = self.scanner.text(self.source.bytes());
        if range.start > range.end || range.end > text.end() {
            core::panic!(
                "report was given the range {:?}, which is no part of the {} bytes of text",
                range,
                text.end()
            );
        } else if L::Machine::TABLES.rules.is_text
            && (text.is_inside_char(range.start) || text.is_inside_char(range.end))
        {
            core::panic!("report was given the range {:?}, which starts or ends inside a character", range);
        }
        self.queue().push_report(L::wrap(Error::new(kind, range)));
    }

    /// Changes the mode from outside the rules. If that fails, the next item is an error.
    #[inline]
    pub fn change_mode(&mut self, effect: Effect) {
        // That is no change, and so must not drop a peeked item.
        if effect == Effect::Switch(self.mode()) {
            return;
        }
        self.unpeek();
        if let Err(fault) = self.scanner.change_mode(effect) {
            self.queue().fault = Some(fault);
        }
    }

    /// Uses no vector instructions above `simd`.
    pub fn limit_simd(&mut self, simd: Simd) {
        self.scanner.limit_simd(simd);
    }

    /// The place for the latest batch.
    pub fn batch(&mut self) -> &mut Option<L::Batch> {
        &mut self.backlog.force_mut().batch
    }

    /// Writes it for `Debug`, as a struct called `name`.
    pub fn debug(&self, name: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct(name).field("span", &self.scanner.span()).finish_non_exhaustive()
    }

    /// The queue, for an item to be added.
    fn queue(&mut self) -> &mut Queue<'s, L> {
        self.unpeek();
        self.waiting = Waiting::Items;
        &mut self.backlog.force_mut().queue
    }

    /// The backlog, if it holds items.
    #[inline(always)]
    pub(super) fn items(&self) -> Option<&Backlog<'s, L>> {
        if self.has_waiting_items() { self.backlog.get() } else { None }
    }

    #[inline(always)]
    pub(crate) fn has_waiting_items(&self) -> bool {
        core::matches!(self.waiting, Waiting::Items)
    }

    /// The span of the current match, which is not the one shown while a reported error is current.
    #[inline(always)]
    pub(super) fn own_span(&self) -> Range<usize> {
        match self.items() {
            Some(Backlog { peeked: Some(Peeked { before, .. }), .. }) => before.start..before.end,
            Some(Backlog { queue: Queue { own_span: Some(span), .. }, .. }) => span.clone(),
            _ => self.scanner.span(),
        }
    }

    /// Whether the match after the current one continues it, whether or not an item has been peeked.
    #[inline(always)]
    pub(super) fn is_gathering(&self) -> bool {
        match self.items().and_then(|backlog| backlog.peeked.as_ref()) {
            Some(peeked) => peeked.before.is_gathering(),
            None => self.scanner.is_gathering(),
        }
    }

    /// The status after the current token, whether or not an item has been peeked.
    #[inline(always)]
    fn status(&self) -> &Status<L::Machine> {
        let peeked = self.items().and_then(|backlog| backlog.peeked.as_ref());
        peeked.map_or(&self.scanner.status, |peeked| &peeked.before.status)
    }

    #[inline(always)]
    fn last_match(&self) -> Option<&Matched> {
        Matched::of_token(self.status().matched.as_ref(), self.scanner.start)
    }

    #[inline(always)]
    fn part(&self, span: Range<usize>) -> Option<&'s L::Source> {
        self.source
            .part(span.start.wrapping_sub(self.scanner.offset)..span.end.wrapping_sub(self.scanner.offset))
    }

    #[inline(always)]
    pub(super) fn part_or_empty(&self, span: Range<usize>) -> &'s L::Source {
        self.part(span).unwrap_or(Source::either("", &[]))
    }

    #[inline(always)]
    fn rest(&self) -> &'s L::Source {
        self.part_or_empty(self.scanner.end..self.scanner.offset + self.source.bytes().len())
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

/// The parts of the user's thin types. The macro in `interface/lexer.rs` implements it.
pub trait Facade<'s>: Items<'s> {
    /// The user's `TokenBatch`, if it has one.
    type Batch;

    /// A lexer of these parts.
    fn lexer(scan: Scan<'s, Self>, state: Self::State) -> Self::Lexer;
    /// Its parts.
    fn into_parts(lexer: Self::Lexer) -> (Scan<'s, Self>, Self::State);
    /// All of a lexer but its state.
    fn scan(lexer: &Self::Lexer) -> &Scan<'s, Self>;
    /// The same, to change.
    fn scan_mut(lexer: &mut Self::Lexer) -> &mut Scan<'s, Self>;
    /// The state of a lexer.
    fn state_mut(lexer: &mut Self::Lexer) -> &mut Self::State;

    /// The user's error for `error`.
    fn wrap(error: ErrorOf<'s, Self>) -> Self::Error;
    /// What the user's `error` holds.
    fn unwrap(error: &Self::Error) -> &ErrorOf<'s, Self>;
    /// The kind of error for `fault`, or without one for an emitted token that was lost.
    fn error_kind(fault: Option<Structure>) -> Self::ErrorKind;

    /// A copy of a kind, if that is `Copy`.
    fn copy_kind(kind: &Self::Kind) -> Option<Self::Kind>;
}

/// The user's error for a fault in the nesting of modes, or without one for an emitted token that was lost.
#[cold]
pub(super) fn structure_error<'s, L: Facade<'s>>(fault: Option<Structure>, span: Range<usize>) -> L::Error {
    L::wrap(Error::of_structure(L::error_kind(fault), fault, span))
}
