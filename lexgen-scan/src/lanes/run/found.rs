//! What a kernel reads tokens from, and the lists that it writes them to.
//!
//! A kernel makes two passes without branches: it lists the boundaries between tokens, and then drops
//! the skipped tokens.

use super::super::super::machine::Match;
use super::super::super::prelude::*;
use super::super::super::table::Band;
use super::super::super::table::rules::Code;
use super::super::tables::LaneTables;

/// The states of a trace that are searched at once.
pub(super) const STRETCH: usize = ROOM - 2 * SLACK;
/// A vector may be written whole where only its first items count.
const SLACK: usize = 32;
pub(super) const ROOM: usize = 2048;
/// A load waits for an earlier store whose address is the same modulo 4,096, so lists must not be.
const PADDED: usize = ROOM + 352;

/// A part of a trace, in which to find the tokens that end there.
pub(super) struct Stretch<'t> {
    /// The state after each byte that was walked.
    pub(super) trace: &'t [u16],
    /// The offset of each such byte, or nothing if every byte was walked.
    pub(super) places: &'t [u16],
    /// Indexes in `trace`, from 1.
    pub(super) range: Range<usize>,
    /// The offset at which the first token starts.
    pub(super) start: usize,
    /// The states that start a token.
    pub(super) first: Band,
    /// The last states of the tokens to drop.
    pub(super) skipping: Band,
}

/// Tokens, by their offsets in the block and their last states.
pub(super) struct Found {
    pub(super) starts: [u16; PADDED],
    pub(super) ends: [u16; PADDED],
    pub(super) states: [u16; PADDED],
    pub(super) len: usize,
}

impl Found {
    pub(super) const EMPTY: Found =
        Found { starts: [0; PADDED], ends: [0; PADDED], states: [0; PADDED], len: 0 };

    /// Ends the list with a number that is no state, at which `get` stops.
    #[inline]
    pub(super) fn seal(&mut self) {
        self.states[self.len] = u16::MAX;
    }

    /// A token, with its offsets in the block.
    #[inline(always)]
    pub(super) fn get(&self, index: usize, tables: &LaneTables<'_>) -> Option<Match> {
        let Some(exit) = tables.exits.get(*self.states[..ROOM].get(index)? as usize) else {
            return rarely(None);
        };
        Some(Match {
            code: Code(u16::from_le_bytes(*exit)),
            start: self.starts[index].into(),
            end: self.ends[index].into(),
        })
    }

    /// The index of the first token that starts at `offset` or later. It is likely near `hint`.
    #[inline]
    pub(super) fn first_from(&self, offset: usize, hint: usize) -> usize {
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
            count += usize::from(stretch.first.contains(stretch.trace[at].into()));
        }
        count
    }
}
