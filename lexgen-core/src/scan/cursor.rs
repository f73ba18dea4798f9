//! Where a scan stands: all that a checkpoint must keep.

use super::fault::Fault;
use super::heap::{MODE_DEPTH, Stack};
use super::rules::Effect;

/// A mode to come back to, and the match that left it.
#[derive(Clone)]
pub(super) struct Frame {
    mode: u8,
    pub(super) opener: (usize, usize),
}

/// How far the end of the input has been dealt with.
#[derive(Clone, PartialEq)]
pub(super) enum Ending {
    NotReached,
    /// The `eof` rules of this set of modes have fired.
    Fired([u8; 32]),
    Done,
}

#[derive(Clone)]
pub(super) struct Cursor {
    /// The span of the current token. The next match begins at its end.
    pub(super) start: usize,
    pub(super) end: usize,
    /// The start of the text that `more` has gathered.
    pub(super) gathered: Option<usize>,
    pub(super) mode: u8,
    pub(super) stack: Stack<Frame, MODE_DEPTH>,
    pub(super) ending: Ending,
}

impl Cursor {
    pub(super) fn new() -> Self {
        Cursor { start: 0, end: 0, gathered: None, mode: 0, stack: Stack::new(), ending: Ending::NotReached }
    }

    /// The mode at the bottom of the stack, which most of the text is likely to be in.
    pub(super) fn home_mode(&self) -> u8 {
        self.stack.get(0).map_or(self.mode, |frame| frame.mode)
    }

    #[inline]
    pub(super) fn apply<S>(&mut self, effect: Effect) -> Result<(), Fault<S>> {
        self.mode = match effect {
            Effect::None => self.mode,
            Effect::Switch(mode) => mode,
            Effect::Pop => self.stack.pop().ok_or(Fault::EmptyStack)?.mode,
            Effect::Push(_) if self.stack.len() == MODE_DEPTH => return Err(Fault::TooDeep),
            Effect::Push(mode) => {
                self.stack.push(Frame { mode: self.mode, opener: (self.start, self.end) });
                mode
            }
        };
        Ok(())
    }

    /// Notes that the `eof` rule of the current mode fires, unless it has before.
    pub(super) fn fire_eof(&mut self) -> bool {
        let mut fired = if let Ending::Fired(fired) = self.ending { fired } else { [0; 32] };
        let (byte, bit) = (usize::from(self.mode / 8), 1 << (self.mode % 8));
        let is_new = fired[byte] & bit == 0;
        fired[byte] |= bit;
        self.ending = Ending::Fired(fired);
        is_new
    }
}
