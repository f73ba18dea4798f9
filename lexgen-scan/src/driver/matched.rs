//! The last match of the current token, where that is not simply the token: after `more`, or with named groups.
//! The groups are found only when they are asked for.

use super::super::host::Host;
use super::super::prelude::*;
use super::super::step::capture::Neighbours;
use super::super::table::captures::Captures;
use super::super::table::rules::Groups;
use super::super::text::{Neighbour, Text};

/// A match, as it was before any action moved its end.
#[derive(Clone, Copy, Debug)]
pub struct Matched {
    /// The start of its token, which tells whether that is still the current one. So no other rule has
    /// to clear this.
    token: usize,
    /// Where it starts, after any text that `more` gathered.
    pub start: usize,
    end: usize,
    /// The index of its rule's groups.
    pub groups: Option<u16>,
    /// Whether those have assertions.
    has_assertions: bool,
    /// Whether an assertion sees the start of the text before it, as after a byte-order mark.
    is_first: bool,
}

impl Matched {
    /// What no token has.
    pub const NONE: Matched =
        Matched { token: usize::MAX, start: 0, end: 0, groups: None, has_assertions: false, is_first: false };

    #[inline(always)]
    pub(super) fn new(token: usize, span: Range<usize>, groups: Option<Groups>, is_first: bool) -> Self {
        Matched {
            token,
            start: span.start,
            end: span.end,
            groups: groups.map(|groups| groups.index),
            has_assertions: groups.is_some_and(|groups| groups.has_assertions),
            is_first,
        }
    }

    /// What the assertions of its groups see round it in `text`, which must still hold it.
    #[inline]
    pub fn neighbours(&self, text: &Text<'_>) -> Neighbours {
        if !self.has_assertions {
            return Neighbours::NONE;
        }
        let behind = if self.is_first { Neighbour::Edge } else { text.behind(self.start) };
        Neighbours { behind, ahead: Neighbour::first_of(text.rest(self.end)) }
    }

    /// The one of `records` that belongs to the token which starts at `token`.
    #[inline(always)]
    pub(crate) fn of_token(records: &[Matched], token: usize) -> Option<&Matched> {
        records.first().filter(|matched| matched.token == token)
    }

    /// The spans of `N` groups, from the one numbered `first`. `captures` are those of its rule.
    #[inline]
    pub fn spans<H: Host, const N: usize>(
        &self,
        captures: &Captures<'_>,
        text: &Text<'_>,
        first: usize,
    ) -> [Option<Range<usize>>; N] {
        let bytes = text.bytes.get(self.start.wrapping_sub(text.offset)..self.end.wrapping_sub(text.offset));
        let Some(bytes) = bytes else { return [const { None }; N] };
        let spans = captures.find::<H, N>(bytes, self.neighbours(text), first);
        spans.map(|span| span.map(|span| self.start + span.start..self.start + span.end))
    }
}
