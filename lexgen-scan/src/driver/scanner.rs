//! The state of a scan, and what a host may do to it between tokens.

use super::super::lanes::list::Lanes;
use super::super::prelude::*;
use super::super::step::window::Window;
use super::super::storage::{Lazy, Shared};
use super::super::table::machine::Machine;
use super::super::table::rules::Effect;
use super::super::text::Text;
use super::super::vector::simd::Simd;
use super::extra::{Extra, Overflow, Seen};
use super::fault::Fault;
use super::modes::{Ending, Status};
use super::pace::{CLOSED, EARNING};
use super::position::{Lines, Place, Position, Unit};

/// What a scan is for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Purpose {
    /// Tokens and errors.
    Tokens,
    /// Skipped text is handed over too, as `SKIP`.
    Lossless,
    /// Text that no rule matches is passed over.
    Search,
    /// `take_otherwise` hands over every match, as `SKIP` or `MORE` too. It is for a machine without tables.
    Matches,
}

/// Tokenizes the bytes that each call gives it, which must be the same input every time.
pub struct Scanner<M: Machine> {
    /// The automaton.
    pub machine: M,
    /// The span of the current token. Its end is the *cursor*, where the next match begins.
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) status: Status,
    /// The pieces from the cursor on. It is empty while the lanes are open, or the scan is not calm.
    pub(super) window: Window,
    /// Whether the next token needs nothing but the tables and the mode. `review` works it out.
    pub(super) is_calm: bool,

    pub(super) lanes: Lanes,
    /// The index of the next token among those that the lanes list, with the bits of `pace`.
    pub(super) next: u32,
    /// The windows to go before the lanes are earned.
    pub(super) wait: u16,

    pub(crate) extra: Lazy<Extra<M::State>>,
    pub(super) purpose: Purpose,
    pub(super) simd: Simd,
    /// Where the bytes start in the input, and whether it ends with them.
    pub(crate) offset: usize,
    pub(super) is_complete: bool,
}

/// A place in the scan to come back to.
#[derive(Clone)]
pub struct Mark {
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) status: Status,
    overflow: Shared<Overflow>,
    /// It serves only a scan with the same purpose.
    window: Window,
    purpose: Purpose,
}

impl<M: Machine> Scanner<M> {
    /// A scan at the start of an input that is all at hand.
    #[inline(always)]
    pub fn new(machine: M) -> Self {
        Scanner {
            is_calm: machine.fast_tables().is_some(),
            machine,
            start: 0,
            end: 0,
            status: Status::START,
            window: Window::EMPTY,
            lanes: Lanes::default(),
            next: CLOSED,
            wait: EARNING,
            extra: Lazy::new(),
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
        self.drop_work_ahead();
    }

    /// Uses no vector instructions above `simd`.
    pub fn limit_simd(&mut self, simd: Simd) {
        self.simd = simd;
        self.drop_work_ahead();
    }

    /// In a stream: sets how much an action that reads ahead must find past its token.
    pub fn set_look_ahead(&mut self, bytes: usize) {
        self.extra.force_mut().look_ahead = bytes;
    }

    /// The bytes of the input that the current token covers.
    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// The span of the current piece in a lossless scan that has `covered` so much. It takes in the
    /// text that `more` gathered before an error, and leaves out what has been given.
    #[inline]
    pub fn cover(&self, covered: &mut usize) -> Range<usize> {
        let end = self.end.max(*covered);
        core::mem::replace(covered, end)..end
    }

    /// Whether a byte-order mark was skipped.
    pub fn has_mark(&self) -> bool {
        self.status.has_mark
    }

    /// Why the latest code was `ERROR`.
    pub fn fault(&self) -> &Fault<M::State> {
        &self.extra.force().fault
    }

    /// The line of `offset`, and its column in characters.
    pub fn position(&self, text: &Text<'_>, offset: usize) -> Position {
        self.place(text, offset).position(Unit::Char, self.machine.rules().is_text)
    }

    /// The line of `offset`, and its column in every unit.
    #[inline]
    pub fn place(&self, text: &Text<'_>, offset: usize) -> Place {
        self.locate(&self.extra.force().lines, text, offset)
    }

    /// The position of the end of `text`. What follows may yet change how a last `\r` counts, so
    /// the answer is not kept.
    pub fn end_position(&self, text: &Text<'_>) -> Position {
        let place = self.locate(&self.extra.force().lines.clone(), text, text.end());
        place.position(Unit::Char, self.machine.rules().is_text)
    }

    #[inline]
    fn locate(&self, lines: &Lines, text: &Text<'_>, offset: usize) -> Place {
        let place = lines.locate(text, offset);
        if self.status.has_mark { place.without_mark() } else { place }
    }

    /// Moves the end of the current token.
    #[inline(always)]
    pub fn set_end(&mut self, end: usize) {
        if end != self.end {
            self.window.pass(end.wrapping_sub(self.end));
            let from = core::mem::replace(&mut self.end, end);
            self.moved(from);
        }
    }

    /// Changes the mode from outside the rules.
    #[inline]
    pub fn change_mode(&mut self, effect: Effect) -> Result<(), Fault<M::State>> {
        let applied = self.apply(effect);
        self.moved(self.end);
        applied
    }

    /// The place after the current token.
    #[inline(always)]
    pub fn mark(&self) -> Mark {
        // Without an allocator an overflow is large, so each way writes the result in place.
        match self.extra.get().filter(|extra| extra.overflow.get().is_some()) {
            Some(extra) => self.mark_with(extra.overflow.clone()),
            None => self.mark_with(Shared::default()),
        }
    }

    #[inline(always)]
    fn mark_with(&self, overflow: Shared<Overflow>) -> Mark {
        let (start, end, window) = (apart(&self.start), apart(&self.end), self.window_apart());
        Mark { start, end, status: self.status, overflow, window, purpose: self.purpose }
    }

    /// A copy that does not wait for the stores of the latest token. Through a `&Window`, `apart` would do nothing.
    #[inline(always)]
    fn window_apart(&self) -> Window {
        Window { solid: apart(&self.window.solid), lasts: apart(&self.window.lasts) }
    }

    /// Goes back, or forward, to `mark`.
    #[inline(always)]
    pub fn restore(&mut self, mark: &Mark) {
        let is_finished =
            self.status.ending != Ending::NotReached || mark.status.ending != Ending::NotReached;
        let from = self.end;
        (self.start, self.end, self.status) = (apart(&mark.start), apart(&mark.end), mark.status);
        let has_window = mark.purpose == self.purpose && self.simd != Simd::Portable;
        let window = Window { solid: apart(&mark.window.solid), lasts: apart(&mark.window.lasts) };
        self.window = if has_window { window } else { Window::EMPTY };
        if self.overflow().is_some() || mark.overflow.get().is_some() {
            self.extra.force_mut().overflow = mark.overflow.clone();
        } else if is_finished {
            self.review();
        }
        self.moved(from);
    }

    /// Follows any change from outside to the mode, or to the cursor, which stood at `from`.
    #[inline(always)]
    fn moved(&mut self, from: usize) {
        self.disturb();
        if self.extra.get().is_some() {
            self.forget_runs(from);
        }
    }

    #[inline(never)]
    fn forget_runs(&mut self, from: usize) {
        self.note_reach(from);
        let (extra, patience) = (self.extra.force_mut(), self.machine.rules().patience);
        extra.munch.jump(self.end, patience);
        extra.waits_for = 0;
        self.review();
    }

    /// Notes that the current token depends on the text up to `reach`. Only a token list asks.
    #[inline(always)]
    pub(crate) fn note_reach(&self, reach: usize) {
        self.note_seen(Seen::NOTHING, reach);
    }

    /// The same, for an action that has also `seen` something else.
    #[inline(always)]
    pub(crate) fn note_seen(&self, seen: Seen, reach: usize) {
        if let Some(extra) = self.extra.get() {
            let before = extra.reading.get();
            extra.reading.set((before.0.max(reach), before.1.and(seen)));
        }
    }

    /// What has been noted since the last call. From the first call on, nothing goes unnoted.
    pub(crate) fn take_reading(&self) -> (usize, Seen) {
        self.extra.force().reading.replace((0, Seen::NOTHING))
    }

    fn drop_work_ahead(&mut self) {
        (self.lanes, self.window) = (Lanes::default(), Window::EMPTY);
        self.close();
        self.review();
    }

    /// Works out `is_calm`.
    #[inline]
    pub(super) fn review(&mut self) {
        // A search may run over bytes that are not the UTF-8 which a walk relies on.
        self.is_calm = self.machine.fast_tables().is_some()
            && self.purpose != Purpose::Search
            && self.status.ending == Ending::NotReached
            && self.extra.get().is_none_or(|extra| extra.is_calm(self.end));
        if !self.is_calm {
            self.window = Window::EMPTY;
        }
    }

    #[inline]
    pub(crate) fn overflow(&self) -> Option<&Overflow> {
        self.extra.get()?.overflow.get()
    }

    #[inline]
    pub(super) fn overflow_mut(&mut self) -> &mut Overflow {
        self.extra.force_mut().overflow.force_mut()
    }
}

impl<M: Machine + Clone> Clone for Scanner<M> {
    #[inline(always)]
    fn clone(&self) -> Self {
        let mut copy = self.clone_without_extra();
        if !self.is_light() {
            copy.extra = copy_of(self.extra.force());
        }
        copy
    }
}

impl<M: Machine + Clone> Scanner<M> {
    /// Whether `clone_without_extra` is as good as `clone`.
    #[inline(always)]
    pub(crate) fn is_light(&self) -> bool {
        self.extra.get().is_none_or(|extra| !is_needed(extra, self.end))
    }

    #[inline(always)]
    pub(crate) fn clone_without_extra(&self) -> Self {
        Scanner {
            machine: self.machine.clone(),
            start: apart(&self.start),
            end: apart(&self.end),
            window: self.window_apart(),
            lanes: Lanes::default(),
            next: self.next_for_clone(),
            wait: Self::long_wait(),
            extra: Lazy::new(),
            ..*self
        }
    }
}

#[inline(never)]
fn is_needed<S: Clone + PartialEq>(extra: &Extra<S>, at: usize) -> bool {
    extra.is_needed(at)
}

#[inline(never)]
fn copy_of<S: Clone + PartialEq>(extra: &Extra<S>) -> Lazy<Extra<S>> {
    let mut copy = Lazy::new();
    *copy.force_mut() = extra.clone();
    copy
}
