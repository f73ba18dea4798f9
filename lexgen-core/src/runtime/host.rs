//! What the run-time lexer lends the engine: the types of `std`, and in the project's tests a count of its steps.

use lexgen_scan as engine;
use lexgen_scan::host::Thresholds;
use lexgen_scan::prelude::fmt;

engine::__lexgen_heap!(engine, pub(super) Std);
engine::__lexgen_processor!(engine, Std);
engine::__lexgen_errors!(stream pub, pub(super), StreamError);
engine::__lexgen_errors!(reader pub(super) Io);

#[cfg(not(feature = "count-steps"))]
#[inline(always)]
pub(super) fn thresholds() -> &'static Thresholds {
    &Thresholds::USUAL
}

#[cfg(not(feature = "count-steps"))]
#[inline(always)]
pub(super) fn count_steps(_: usize) {}

#[cfg(feature = "count-steps")]
pub use counted::*;

#[cfg(feature = "count-steps")]
mod counted {
    use std::cell::Cell;

    use super::Thresholds;

    thread_local! {
        static STEPS: Cell<u64> = const { Cell::new(0) };
        static THRESHOLDS: Cell<&'static Thresholds> = const { Cell::new(&Thresholds::USUAL) };
    }

    pub(in super::super) fn thresholds() -> &'static Thresholds {
        THRESHOLDS.get()
    }

    pub(in super::super) fn count_steps(steps: usize) {
        STEPS.set(STEPS.get() + steps as u64);
    }

    /// Has the scanners of this thread reach every method on a short text, or not.
    pub fn set_lowest_thresholds(are_lowest: bool) {
        THRESHOLDS.set(if are_lowest { &Thresholds::LOWEST } else { &Thresholds::USUAL });
    }

    /// The bytes that the engine has stepped over on this thread, each as often as it did.
    pub fn steps() -> u64 {
        STEPS.get()
    }
}
