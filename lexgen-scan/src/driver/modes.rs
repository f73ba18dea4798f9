//! The current mode, the stack of pushed ones, and the other records that a match leaves in a scanner.

use super::super::prelude::*;
use super::super::storage::Storage;
use super::super::table::rules::{Effect, Groups};
use super::super::text::{Neighbour, Text};
use super::ahead::WorkAhead;
use super::fault::Structure;
use super::matched::Matched;
use super::memory::Frame;
use super::scanner::{Driven, Ending, PackedFrame, Scanner};

impl PackedFrame {
    /// A byte for the mode, two for the length of the opener, and five for its start, if they fit.
    #[inline(always)]
    fn of(frame: &Frame) -> Option<Self> {
        let (start, len) = (frame.opener.start as u64, (frame.opener.end - frame.opener.start) as u64);
        (start >> 40 == 0 && len >> 16 == 0)
            .then_some(PackedFrame((start << 24 | len << 8 | frame.mode as u64).to_le_bytes()))
    }

    #[inline(always)]
    fn unpack(&self) -> Frame {
        let bits = u64::from_le_bytes(self.0);
        let start = (bits >> 24) as usize;
        Frame { mode: bits as u8, opener: start..start + (bits >> 8) as u16 as usize }
    }
}

impl<M: Driven> Scanner<M> {
    /// The mode that the next token is matched in.
    #[inline(always)]
    pub fn mode(&self) -> u8 {
        self.status.mode
    }

    /// The pushed modes, from the bottom of the stack.
    pub(crate) fn frames(&self) -> impl DoubleEndedIterator<Item = Frame> + '_ {
        (0..self.status.depth as usize).map(move |index| self.frame(index))
    }

    /// The pushed mode that has `index` others below it.
    pub(super) fn frame(&self, index: usize) -> Frame {
        match (index.checked_sub(self.status.held as usize), self.overflow()) {
            (Some(deep), Some(overflow)) => {
                overflow.frames.get(deep).expect("the depth counts every frame").clone()
            }
            _ => self.status.frames.as_ref()[index].unpack(),
        }
    }

    /// The mode at the bottom of the stack, or the current one if that is not at hand.
    #[inline(always)]
    pub(super) fn home_mode(&self) -> u8 {
        let first = self.status.frames.as_ref().first().filter(|_| self.status.held > 0);
        first.map_or(self.status.mode, |frame| frame.unpack().mode)
    }

    /// Changes the mode from outside the rules.
    #[inline]
    pub fn change_mode(&mut self, effect: Effect) -> Result<(), Structure> {
        let applied = self.apply(effect);
        self.follow_move(self.end);
        applied
    }

    /// Changes the mode as the current token's rule says.
    #[inline(always)]
    pub(crate) fn apply(&mut self, effect: Effect) -> Result<(), Structure> {
        let old = self.status.mode;
        let new = match effect {
            Effect::None => return Ok(()),
            Effect::Switch(mode) => mode,
            Effect::Pop => self.pop()?,
            Effect::Push(mode) => self.push().map(|()| mode)?,
        };
        self.status.mode = new;
        if self.status.ending == Ending::Fired {
            self.leave_fired(old);
        }
        if effect == Effect::Pop && !M::Ahead::foresees_pop(&self.machine, old, new) {
            self.ahead.disturb(self.end);
        }
        Ok(())
    }

    #[inline(always)]
    fn push(&mut self) -> Result<(), Structure> {
        let frame = Frame { mode: self.status.mode, opener: self.start..self.end };
        let status = &mut self.status;
        let is_on_top = status.depth == status.held as u16;
        match (status.frames.as_mut().get_mut(status.held as usize), PackedFrame::of(&frame)) {
            (Some(slot), Some(packed)) if is_on_top => (*slot, status.held) = (packed, status.held + 1),
            _ if status.depth as usize == M::Storage::MODE_DEPTH => return Err(Structure::TooDeep),
            _ => self.push_deep(frame),
        }
        self.status.depth += 1;
        Ok(())
    }

    #[inline(always)]
    fn pop(&mut self) -> Result<u8, Structure> {
        let status = &mut self.status;
        status.depth = status.depth.checked_sub(1).ok_or(Structure::EmptyStack)?;
        if status.depth >= status.held as u16 {
            return Ok(self.pop_deep());
        }
        status.held -= 1;
        Ok(status.frames.as_ref().get(status.held as usize).map_or(0, |frame| frame.unpack().mode))
    }

    #[inline(never)]
    fn push_deep(&mut self, frame: Frame) {
        self.overflow_mut().frames.push(frame);
    }

    #[inline(never)]
    fn pop_deep(&mut self) -> u8 {
        self.overflow_mut().frames.pop().expect("the depth counts every frame").mode
    }

    #[cold]
    fn leave_fired(&mut self, mode: u8) {
        self.overflow_mut().fired.insert(mode);
        self.status.ending = Ending::Moved;
    }

    /// Notes that the `eof` rule of the current mode fires, unless it has before.
    pub(super) fn fire_eof(&mut self) -> bool {
        let is_new = match self.status.ending {
            Ending::NotReached => true,
            Ending::Moved => {
                self.overflow().is_none_or(|overflow| !overflow.fired.contains(self.status.mode))
            }
            Ending::Fired | Ending::Done => false,
        };
        if is_new {
            self.status.ending = Ending::Fired;
        }
        is_new
    }

    /// The last match of the current token, if it has groups or came after `more`.
    #[inline]
    pub fn matched(&self) -> Option<&Matched> {
        Matched::of_token(self.status.matched.as_ref(), self.start)
    }

    /// Keeps the match from `start` to the end of the current token, if it has `groups` or came after `more`.
    #[inline(always)]
    pub(super) fn note_match(&mut self, text: &Text<'_>, start: usize, groups: Option<Groups>) {
        if !self.status.matched.as_ref().is_empty() && (groups.is_some() || start > self.start) {
            let is_first = self.behind(text, start) == Neighbour::Edge;
            self.status.matched.as_mut()[0] = Matched::new(self.start, start..self.end, groups, is_first);
        }
    }
}
