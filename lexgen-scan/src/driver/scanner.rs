//! The state of a scan, and what a host may do to it between tokens.

use super::super::host::Host;
use super::super::machine::Machine;
use super::super::prelude::*;
use super::super::storage::{Array, Lazy, Shared};
use super::super::table::rules::Code;
use super::super::text::Text;
use super::super::vector::Simd;
use super::ahead::WorkAhead;
use super::matched::Matched;
use super::memory::{Memory, Overflow, Reading};
use super::position::{Landmark, Location, Position, Unit, locate};

/// A clone counts lines from its parent's latest answer. So a parent that is cloned keeps one within this many
/// bytes of its cursor, whether or not it is asked.
const MOST_UNCOUNTED: usize = 512;

/// A machine, and the parts of the driver that its rules need.
pub trait Driven: Machine + Sized {
    /// What finds tokens ahead of the cursor.
    type Ahead: WorkAhead<Self>;
    /// The first frames of the mode stack, which take no allocation.
    type Frames: Array<PackedFrame>;
    /// Room for one record if a rule has named groups or gives `more`, and otherwise for none.
    type Matched: Array<Matched>;
    /// Whether a rule may have a `Context`. The code for those is a third of a debug build of the driver.
    const HAS_CONTEXTS: bool;
}

/// A frame of the mode stack in one word. `modes.rs` has its layout.
#[derive(Clone, Copy)]
pub struct PackedFrame(pub(super) [u8; 8]);

/// What a scan is for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Purpose {
    /// Tokens and errors.
    Tokens,
    /// Skipped text is handed over too.
    Lossless,
    /// Text that no rule matches is passed over.
    Search,
    /// Every match is handed over, also one that gathers.
    Matches,
    /// The same, and a `_+` comes in the parts that the automaton matches.
    Parts,
}

/// How far the end of the input has been dealt with.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Ending {
    NotReached,
    /// The `eof` rule of the current mode has fired.
    Fired,
    /// The mode has changed since an `eof` rule fired.
    Moved,
    Done,
}

/// The small part of a place in the scan, beside its span.
pub(crate) struct Status<M: Driven> {
    pub(crate) mode: u8,
    pub(crate) ending: Ending,
    /// Whether a byte-order mark was skipped.
    pub(crate) skipped_mark: bool,
    /// How many modes are pushed.
    pub(crate) depth: u16,
    /// How many of the first of those are in `frames`.
    pub(super) held: u8,
    pub(super) frames: M::Frames,
    pub(crate) matched: M::Matched,
}

impl<M: Driven> Copy for Status<M> {}

impl<M: Driven> Clone for Status<M> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

type MemoryOf<M> = Memory<<M as Machine>::State, <M as Host>::Storage>;
type OverflowOf<M> = Overflow<<M as Host>::Storage>;

/// Tokenizes the bytes that each call gives it, which must be the same input every time.
#[repr(C)]
pub struct Scanner<M: Driven> {
    /// The automaton.
    pub machine: M,
    /// The span of the current token. Its end is the *cursor*, where the next match begins.
    pub(crate) start: usize,
    /// While the cursor is before this offset, the next match needs nothing but the tables and the mode. It
    /// stands between the ends of the span so that no load takes both, and stalls on the two stores before it.
    pub(super) steps_until: usize,
    pub(crate) end: usize,
    /// Where the bytes start in the input.
    pub(crate) offset: usize,
    pub(crate) status: Status<M>,
    pub(super) ahead: M::Ahead,
    pub(crate) memory: Lazy<MemoryOf<M>, M::Storage>,
    /// The latest offset whose position was asked for.
    pub(crate) landmark: Cell<Landmark>,
    /// The code of the latest match that took the slow path.
    pub(crate) latest: Code,
    pub(super) purpose: Purpose,
    pub(super) simd: Simd,
    /// Whether the input ends with the bytes.
    pub(super) is_complete: bool,
}

/// A place in the scan to come back to.
pub struct Mark<M: Driven> {
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) status: Status<M>,
    overflow: Shared<OverflowOf<M>, M::Storage>,
}

impl<M: Driven> Mark<M> {
    /// Whether the match after it continues a token.
    pub(crate) fn is_gathering(&self) -> bool {
        self.overflow.get().is_some_and(|overflow| overflow.gathered.is_some())
    }
}

impl<M: Driven> Clone for Mark<M> {
    #[inline]
    fn clone(&self) -> Self {
        Mark { overflow: self.overflow.clone(), ..*self }
    }
}

impl<M: Driven> Scanner<M> {
    /// A scan at the start of an input that is all at hand.
    #[inline(always)]
    pub fn new(machine: M) -> Self {
        Scanner {
            steps_until: if machine.tables().is_some() { M::Ahead::first_request(&machine) } else { 0 },
            machine,
            start: 0,
            end: 0,
            status: Status {
                mode: 0,
                ending: Ending::NotReached,
                skipped_mark: false,
                depth: 0,
                held: 0,
                frames: Array::filled(PackedFrame([0; 8])),
                matched: Array::filled(Matched::NONE),
            },
            ahead: WorkAhead::new(0),
            memory: Lazy::new(),
            landmark: Cell::new(Landmark::first_line(0)),
            latest: Code::NO_MATCH,
            purpose: Purpose::Tokens,
            simd: Simd::Avx512,
            offset: 0,
            is_complete: true,
        }
    }

    /// Says which part of the input the bytes of the next calls are.
    #[inline]
    pub fn set_text(&mut self, text: &Text<'_>) {
        (self.offset, self.is_complete) = (text.offset, text.is_complete);
    }

    /// `bytes` as that part.
    #[inline(always)]
    pub fn text<'s>(&self, bytes: &'s [u8]) -> Text<'s> {
        Text { bytes, offset: self.offset, is_complete: self.is_complete }
    }

    /// Sets what the rest of the scan is for.
    pub fn set_purpose(&mut self, purpose: Purpose) {
        self.purpose = purpose;
        self.restart_work_ahead(self.end);
    }

    /// Uses no vector instructions above `simd`.
    pub fn limit_simd(&mut self, simd: Simd) {
        self.simd = simd;
        self.restart_work_ahead(self.end);
    }

    /// Makes the work ahead wait for much more text than usual, for a scan that is likely to be short.
    pub(crate) fn expect_little(&mut self) {
        self.restart_work_ahead(self.long_wait());
    }

    #[inline(always)]
    fn long_wait(&self) -> usize {
        self.end.saturating_add(15 * M::thresholds().lanes_earned_after)
    }

    fn restart_work_ahead(&mut self, offset: usize) {
        (self.ahead, self.steps_until) = (WorkAhead::new(offset), 0);
    }

    /// In a stream: sets how much an action that reads ahead must find past its token.
    pub fn set_look_ahead(&mut self, bytes: usize) {
        self.memory.force_mut().look_ahead = bytes;
    }

    /// The bytes of the input that the current token covers.
    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// Records `span` as the current token's.
    #[inline(always)]
    pub fn set_span(&mut self, span: Range<usize>) {
        (self.start, self.end) = (span.start, span.end);
    }

    /// The span of the current piece in a lossless scan that has `covered` so much. It takes in the
    /// text that `more` gathered before an error, and leaves out what has been given.
    #[inline]
    pub fn cover(&self, bytes: &[u8], covered: &mut usize) -> Range<usize> {
        // The error for an open mode has its opener's span, and its piece has all the text that is left.
        let end = if self.status.ending == Ending::Done { self.offset + bytes.len() } else { self.end };
        let end = end.max(*covered);
        core::mem::replace(covered, end)..end
    }

    /// Whether a byte-order mark was skipped.
    pub fn skipped_mark(&self) -> bool {
        self.status.skipped_mark
    }

    /// Whether the next match will continue a token.
    #[inline]
    pub fn is_gathering(&self) -> bool {
        self.memory.get().is_some_and(|memory| memory.gathered().is_some())
    }

    /// The line of `offset`, and its column in every unit.
    #[inline]
    pub fn locate(&self, text: &Text<'_>, offset: usize) -> Location {
        self.locate_from(&self.landmark, text, offset)
    }

    /// The position of the end of `text`. What follows may yet change how a last `\r` counts, so
    /// the answer is not kept.
    pub fn end_position(&self, text: &Text<'_>) -> Position {
        let location = self.locate_from(&self.landmark.clone(), text, text.end());
        location.position(Unit::Char, self.machine.rules().is_text)
    }

    #[inline]
    fn locate_from(&self, latest: &Cell<Landmark>, text: &Text<'_>, offset: usize) -> Location {
        let location = locate::<M>(latest, || self.origin(), text, offset);
        if self.status.skipped_mark { location.without_mark() } else { location }
    }

    fn origin(&self) -> Landmark {
        self.memory.get().map_or(Landmark::first_line(0), |memory| memory.origin)
    }

    /// In a stream: counts the lines before `offset`, whose text is about to go.
    pub(crate) fn forget_text_before(&mut self, text: &Text<'_>, offset: usize) {
        let origin = Landmark::new(offset, locate::<M>(&self.landmark, || self.origin(), text, offset));
        let memory = self.memory.force_mut();
        memory.origin = origin;
        memory.munch.advance(&mut self.machine, text, offset);
    }

    /// Moves the end of the current token.
    #[inline(always)]
    pub fn set_end(&mut self, end: usize) {
        if end != self.end {
            let from = core::mem::replace(&mut self.end, end);
            self.follow_move(from);
        }
    }

    /// The place after the current token.
    #[inline(always)]
    pub fn mark(&self) -> Mark<M> {
        // Without an allocator an overflow is large, so each way writes the result in place.
        match self.memory.get().filter(|memory| memory.overflow.get().is_some()) {
            Some(memory) => self.mark_with(memory.overflow.clone()),
            None => self.mark_with(Shared::new()),
        }
    }

    #[inline(always)]
    fn mark_with(&self, overflow: Shared<OverflowOf<M>, M::Storage>) -> Mark<M> {
        Mark { start: apart(&self.start), end: apart(&self.end), status: self.status, overflow }
    }

    /// Goes back, or forward, to `mark`.
    #[inline(always)]
    pub fn restore(&mut self, mark: &Mark<M>) {
        let from = self.end;
        (self.start, self.end, self.status) = (apart(&mark.start), apart(&mark.end), mark.status);
        if self.overflow().is_some() || mark.overflow.get().is_some() {
            self.memory.force_mut().overflow = mark.overflow.clone();
        } else if mark.status.ending != Ending::NotReached {
            self.steps_until = 0;
        }
        self.follow_move(from);
    }

    /// Follows any change from outside to the mode, or to the cursor, which stood at `from`.
    #[inline(always)]
    pub(crate) fn follow_move(&mut self, from: usize) {
        self.ahead.disturb(self.end);
        if self.memory.get().is_some() {
            self.drop_waiting_run(from);
        }
    }

    #[inline(never)]
    fn drop_waiting_run(&mut self, from: usize) {
        self.note(Reading::up_to(from));
        let memory = self.memory.force_mut();
        (memory.munch.suspended, memory.waits_for) = (None, 0);
        if memory.is_midway() || !memory.munch.is_idle(self.end) || self.status.ending != Ending::NotReached {
            self.steps_until = 0;
        }
    }

    /// Notes that the current token depends on `reading`. Only a token list asks.
    #[inline(always)]
    pub(crate) fn note(&self, reading: Reading) {
        if let Some(memory) = self.memory.get() {
            memory.reading.set(memory.reading.get().and(reading));
        }
    }

    /// What has been noted since the last call. From the first call on, nothing goes unnoted.
    pub(crate) fn take_reading(&mut self) -> Reading {
        self.memory.force_mut().reading.take()
    }

    #[inline]
    pub(crate) fn overflow(&self) -> Option<&OverflowOf<M>> {
        self.memory.get()?.overflow.get()
    }

    #[inline]
    pub(super) fn overflow_mut(&mut self) -> &mut OverflowOf<M> {
        self.memory.force_mut().overflow.force_mut()
    }
}

impl<M: Driven + Clone> Scanner<M> {
    /// Whether `copy_without_memory` is as good as `copy`.
    #[inline(always)]
    pub(crate) fn is_light(&self) -> bool {
        self.start.saturating_sub(apart(&self.landmark.get().offset)) <= MOST_UNCOUNTED
            && self.memory.get().is_none_or(|memory| !memory.is_needed(self.end))
    }

    /// A clone, for the input `bytes`.
    pub(crate) fn copy(&self, bytes: &[u8]) -> Self {
        if self.start.saturating_sub(self.landmark.get().offset) > MOST_UNCOUNTED {
            self.locate(&self.text(bytes), self.start);
        }
        let mut copy = self.copy_without_memory();
        if let Some(memory) = self.memory.get().filter(|memory| memory.is_needed(self.end)) {
            (*copy.memory.force_mut(), copy.steps_until) = (memory.clone(), 0);
        }
        copy
    }

    /// A clone gets none of the work ahead, since to share that would take two atomic operations. Most clones
    /// take a token or two.
    #[inline(always)]
    pub(crate) fn copy_without_memory(&self) -> Self {
        // With `..*self`, the compiler would copy the room of the empty memory, which is large without an allocator.
        let mut copy = Scanner::new(self.machine.clone());
        (copy.start, copy.end, copy.offset) = (apart(&self.start), apart(&self.end), self.offset);
        (copy.status, copy.landmark, copy.latest) = (self.status, self.landmark.clone(), self.latest);
        (copy.purpose, copy.simd, copy.is_complete) = (self.purpose, self.simd, self.is_complete);
        copy.steps_until = if self.may_step() { self.long_wait() } else { 0 };
        copy.ahead = WorkAhead::new(self.long_wait());
        copy
    }
}
