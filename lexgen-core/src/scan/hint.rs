//! Telling the compiler which way a branch mostly goes.

/// Gives `value` back, and has the branch that leads here laid out as the rare one.
#[cold]
#[inline(always)]
pub(super) fn rarely<T>(value: T) -> T {
    value
}
