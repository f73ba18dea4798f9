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

    /// Takes the last byte from each token that ends in a late state, and gives it to the next token or makes it one.
    /// The tokens end at `end`. Returns where they end then.
    pub(super) fn mend_late(&mut self, tables: &LaneTables<'_>, keeps_skips: bool, mut end: usize) -> usize {
        // A late token has two states in the trace, so there is room for one more token for each.
        let (len, is_late) = (self.len, |state: u16| tables.late.contains(state.into()));
        let room = self.states[..len].iter().map(|&state| is_late(state) as u16).sum::<u16>() as usize;
        if room == 0 {
            return end;
        }
        for list in [&mut self.starts, &mut self.ends, &mut self.states] {
            list.copy_within(..len, room);
        }
        let is_listed =
            |state: u16| keeps_skips || !Code(u16::from_le_bytes(tables.exits[state as usize])).is_skip();
        let (Found { starts, ends, states, .. }, mut written) = (&mut *self, 0);
        // The bounds on both indexes change nothing, and spare their checks.
        for index in room..(room + len).min(ROOM) {
            let (state, boundary, at) = (states[index], ends[index], written % ROOM);
            (starts[at], ends[at], states[at]) = (starts[index], boundary, state);
            if !is_late(state) {
                written += 1;
                continue;
            }
            ends[at] -= 1;
            written = at + is_listed(state) as usize;
            match tables.late_bytes[state as usize - tables.late.start as usize] {
                LaneTables::JOINS_NEXT if boundary as usize == end => end -= 1,
                // A next token that is skipped is not listed.
                LaneTables::JOINS_NEXT => starts[index + 1] -= (starts[index + 1] == boundary) as u16,
                alone => {
                    (starts[written], ends[written], states[written]) = (boundary - 1, boundary, alone);
                    written += is_listed(alone) as usize;
                }
            }
        }
        self.len = written;
        end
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
