//! The token before the current item.

use super::super::prelude::*;

/// The kinds of the latest tokens. Errors and skipped text do not count.
pub struct History<K> {
    /// The kind of the current item, if that is a token.
    pub current: Option<K>,
    /// The kind of the last token before the current item.
    pub previous: Option<K>,
    /// Where that token ends, or 0.
    pub previous_end: usize,
}

impl<K> History<K> {
    /// That of a scan which has given no token.
    pub const EMPTY: Self = History { current: None, previous: None, previous_end: 0 };

    /// Moves on from the current item, which ends at `end`, to one of the kind `next`.
    #[inline(always)]
    pub fn advance(&mut self, end: usize, next: Option<K>) {
        if let Some(kind) = core::mem::replace(&mut self.current, next) {
            (self.previous, self.previous_end) = (Some(kind), end);
        }
    }

    /// Where the latest token ends, if the current item ends at `end`.
    pub fn latest_end(&self, end: usize) -> usize {
        if self.current.is_some() { end } else { self.previous_end }
    }

    /// A copy, whose kinds `copy` makes.
    #[inline(always)]
    pub fn copy_by(&self, copy: impl Fn(&K) -> Option<K>) -> Self {
        History {
            current: self.current.as_ref().and_then(&copy),
            previous: self.previous.as_ref().and_then(&copy),
            previous_end: apart(&self.previous_end),
        }
    }
}
