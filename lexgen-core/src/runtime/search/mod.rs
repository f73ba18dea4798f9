//! The search for the next match, which spares the driver a try at every place.
//!
//! | Step | In | Finds |
//! |---|---|---|
//! | The prefilter | `prefilter`, `literals` | A literal that every match holds, and how far before it one can start |
//! | The *pass* | `automaton`, unanchored | The earliest end of a match, and a place before which none starts |
//! | The *tries* | `automaton`, anchored | The longest match from the first place between those two that has one |
//!
//! The pass reads each byte once. Tries may read it again, and so get a budget: as many bytes in vain as
//! the search is done with. A try that passes the budget, or the end of a stream's chunk, is left to the
//! textbook loop, which is linear by itself.

mod automaton;
mod literals;
mod prefilter;

use self::automaton::{Automaton, Ending};
use self::prefilter::Prefilter;
use super::host::count_steps;
use super::pool::{Lease, Pool};
use crate::pattern::Neighbour;
use crate::pipeline::Compiled;
use crate::scan::machine::{Match, SearchStart};
use crate::scan::table::rules::Code;
use crate::scan::text::Text;

/// How far a try may read once the budget is spent.
const SHORT_ATTEMPT: usize = 16;
/// The bytes that a hit of the prefilter must save on average, and the most savings that count.
const HIT_COST: usize = 12;
const MOST_SAVINGS: usize = 64 * HIT_COST;
/// The bytes for which a prefilter that does not pay is set aside.
const PREFILTER_PAUSE: usize = 16 << 10;
/// If the cache fills up again within twice this many bytes, the pass is set aside for this many.
const PASS_PAUSE: usize = 1 << 20;

/// What a search builds from the rules. The next search can use it again.
pub(super) struct Tools {
    automaton: Automaton,
    /// For each mode that has been searched in.
    prefilters: Vec<Option<Option<Prefilter>>>,
}

/// One search of one input. Its places are offsets in the input.
pub(super) struct Search {
    tools: Lease<Tools>,
    /// The pass has read up to here. Earlier places are left to tries.
    passed: usize,
    /// Whether it stopped there only because a chunk ended.
    was_cut: bool,
    /// The bytes that tries have read without gaining a match from them.
    waste: usize,
    /// The bytes that the prefilter has saved lately, and the offset from which it is used again after a pause.
    savings: usize,
    filters_from: usize,
    /// Where the cache was last found full.
    filled_at: Option<usize>,
}

/// The text at hand, as one call sees it. Its places are indexes in `bytes`.
#[derive(Clone, Copy)]
struct Haystack<'s> {
    bytes: &'s [u8],
    is_complete: bool,
    mode: usize,
    /// Where the call starts, and what an assertion sees before that.
    cursor: usize,
    behind_cursor: Neighbour,
}

impl Haystack<'_> {
    fn behind(&self, at: usize) -> Neighbour {
        if at == self.cursor { self.behind_cursor } else { Neighbour::last_of(&self.bytes[..at]) }
    }
}

impl Search {
    pub(super) fn new(compiled: &Compiled, pool: &Pool<Tools>) -> Box<Self> {
        let tools = pool.lease(|| Tools {
            automaton: Automaton::new(compiled),
            prefilters: compiled.grammar.rules.eof.iter().map(|_| None).collect(),
        });
        Box::new(Self {
            tools,
            passed: 0,
            was_cut: false,
            waste: 0,
            savings: MOST_SAVINGS,
            filters_from: 0,
            filled_at: None,
        })
    }

    /// As [`Machine::search`](crate::scan::machine::Machine::search).
    pub(super) fn next(
        &mut self,
        compiled: &Compiled,
        text: &Text<'_>,
        SearchStart { mode, cursor, behind: behind_cursor }: SearchStart,
    ) -> Match {
        let Text { bytes, offset, is_complete } = *text;
        let haystack = &Haystack { bytes, is_complete, mode, cursor: cursor - offset, behind_cursor };
        if self.was_cut && self.passed < text.end() && self.has_budget(cursor) {
            self.waste += self.passed.saturating_sub(cursor);
            (self.passed, self.was_cut) = (cursor, false);
        }
        let mut at = haystack.cursor;
        loop {
            if offset + at >= self.passed {
                at = self.pass(compiled, haystack, offset, at);
            }
            if at == bytes.len() {
                return Match { code: Code::SKIP, start: cursor, end: text.end() };
            }
            let limit =
                if self.has_budget(offset + at) { bytes.len() } else { bytes.len().min(at + SHORT_ATTEMPT) };
            let (best, reach, ending) = self.tools.automaton.longest(compiled, haystack, at, limit);
            count_steps(reach - at + 1);
            let best = if ending == Ending::Settled { best } else { Some((Code::UNSETTLED, at)) };
            let Some((code, end)) = best else {
                self.waste += reach - at;
                at += 1;
                continue;
            };
            self.waste += reach - if code == Code::UNSETTLED { at } else { end };
            return Match { code, start: offset + at, end: offset + end };
        }
    }

    /// Gives a place from `at` on before which no match starts, and moves `passed` beyond it.
    fn pass(&mut self, compiled: &Compiled, haystack: &Haystack<'_>, offset: usize, mut at: usize) -> usize {
        let Tools { automaton, prefilters } = &mut *self.tools;
        let prefilter =
            prefilters[haystack.mode].get_or_insert_with(|| Prefilter::of(compiled, haystack.mode));
        loop {
            let mut stays_until = haystack.bytes.len();
            if let Some(prefilter) = prefilter {
                if offset + at >= self.filters_from {
                    let (start, hit) = prefilter.find(haystack.bytes, at, haystack.is_complete);
                    count_steps(hit - at + hit - start);
                    self.savings = (self.savings + (start - at)).min(MOST_SAVINGS).saturating_sub(HIT_COST);
                    if self.savings == 0 {
                        (self.savings, self.filters_from) = (MOST_SAVINGS, offset + hit + PREFILTER_PAUSE);
                    }
                    (at, stays_until) = (start, hit + 1);
                } else {
                    stays_until = self.filters_from - offset;
                }
            }
            let (start, reach, ending) = automaton.earliest(compiled, haystack, at, stays_until);
            count_steps(reach - at);
            (self.passed, self.was_cut) = (offset + reach, ending == Ending::Cut);
            if ending == Ending::Full {
                let place = offset + reach;
                let is_too_soon =
                    self.filled_at.replace(place).is_some_and(|last| place < last + 2 * PASS_PAUSE);
                self.passed += if is_too_soon { PASS_PAUSE } else { 1 };
                // The prefilter has read that far.
                self.filters_from = self.filters_from.max(offset + stays_until);
            } else if start == reach && reach < haystack.bytes.len() {
                at = reach;
                continue;
            }
            return start;
        }
    }

    fn has_budget(&self, place: usize) -> bool {
        self.waste <= place + SHORT_ATTEMPT
    }
}
