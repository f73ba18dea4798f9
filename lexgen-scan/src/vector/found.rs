//! What a kernel reads tokens from, and the lists that it writes them to.
//!
//! A kernel makes two passes without branches: it lists the boundaries between tokens, and then drops
//! the skipped tokens.

use super::super::prelude::*;
use super::super::table::format::{Band, Tables};
use super::super::table::rules::Code;

/// The states of a trace that are searched at once.
pub(crate) const STRETCH: usize = ROOM - 2 * SLACK;
/// A vector may be written whole where only its first items count.
const SLACK: usize = 32;
pub(crate) const ROOM: usize = 2048;
/// A load waits for an earlier store whose address is the same modulo 4,096, so lists must not be.
const PADDED: usize = ROOM + 352;

/// A part of a trace, in which to find the tokens that end there.
pub(crate) struct Stretch<'t> {
    pub(crate) tables: &'t Tables,
    /// The state after each byte that was walked.
    pub(crate) trace: &'t [u16],
    /// The offset of each such byte, or nothing if every byte was walked.
    pub(crate) places: &'t [u16],
    /// Indexes in `trace`, from 1.
    pub(crate) range: Range<usize>,
    /// The offset at which the first token starts.
    pub(crate) start: usize,
    /// The last states of the tokens to drop.
    pub(crate) skipping: Band,
}

/// Tokens, by their offsets in the block and their last states.
pub(crate) struct Found {
    pub(crate) starts: [u16; PADDED],
    pub(crate) ends: [u16; PADDED],
    pub(crate) states: [u16; PADDED],
    pub(crate) len: usize,
}

impl Found {
    pub(crate) const EMPTY: Found =
        Found { starts: [0; PADDED], ends: [0; PADDED], states: [0; PADDED], len: 0 };

    /// Ends the list with a number that is no state, at which `get` stops.
    #[inline]
    pub(crate) fn seal(&mut self) {
        self.states[self.len] = u16::MAX;
    }

    /// The code, the start and the end of a token.
    #[inline(always)]
    pub(crate) fn get(&self, index: usize, tables: &Tables) -> Option<(Code, usize, usize)> {
        let Some(exit) = tables.exits.get(*self.states[..ROOM].get(index)? as usize) else {
            return rarely(None);
        };
        Some((Code(u16::from_le_bytes(*exit)), self.starts[index] as usize, self.ends[index] as usize))
    }

    /// The index of the first token that starts at `offset` or later. It is likely near `hint`.
    #[inline]
    pub(crate) fn first_from(&self, offset: usize, hint: usize) -> usize {
        let starts = &self.starts[..self.len];
        let mut index = hint.min(starts.len());
        while index > 0 && usize::from(starts[index - 1]) >= offset {
            index -= 1;
        }
        while index < starts.len() && usize::from(starts[index]) < offset {
            index += 1;
        }
        index
    }

    /// The first pass for the states from `from` on, which fill no vector, after `count` boundaries.
    /// Token `n` then lies from `starts[n]` to `starts[n + 1]`. Returns the new count.
    #[inline]
    pub(super) fn list_rest(&mut self, stretch: &Stretch<'_>, from: usize, mut count: usize) -> usize {
        for at in from..stretch.range.end {
            self.starts[count + 1] = stretch.places.get(at).map_or(at as u16, |&place| place);
            self.states[count] = stretch.trace[at - 1];
            count += usize::from(stretch.tables.first.contains(stretch.trace[at].into()));
        }
        count
    }
}
