//! The two runs of a search on the lazy DFA: unanchored and anchored.

use super::super::lazy_dfa::{ACCEPTS, DEAD, LazyDfa, UNKNOWN};
use super::Haystack;
use crate::pipeline::Compiled;
use crate::scan::table::rules::Code;

/// Why a run stopped.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ending {
    /// More text would not change its answer.
    Settled,
    /// The run came to the end of the bytes that it may read.
    Cut,
    /// The cache was full, and has been emptied.
    Full,
}

pub(super) struct Automaton {
    dfa: LazyDfa,
    /// For each mode, the length of its longest match.
    longest: Vec<usize>,
}

impl Automaton {
    pub(super) fn new(Compiled { grammar, nfa, .. }: &Compiled) -> Self {
        let mut longest = vec![0; grammar.entries];
        for rule in &grammar.nfa_rules {
            let facts = rule.pattern.facts();
            let len = if facts.has_loop { usize::MAX } else { facts.acyclic_len };
            rule.entries.iter().for_each(|&entry| longest[entry] = len.max(longest[entry]));
        }
        Self { dfa: LazyDfa::new(grammar, nfa), longest }
    }

    /// Runs unanchored from `at` until a match ends, or it is idle at `stays_until` or later. It gives a
    /// place before which no match starts, how far it read, and why it stopped.
    pub(super) fn earliest(
        &mut self,
        compiled: &Compiled,
        haystack: &Haystack<'_>,
        mut at: usize,
        stays_until: usize,
    ) -> (usize, usize, Ending) {
        let (bytes, idle_cells) = (haystack.bytes, self.dfa.idle_cells);
        let (mut row, mut idle_at) = (self.idle_row(haystack, at), at);
        let ending = loop {
            let (cells, columns) = (&self.dfa.cells[..], &self.dfa.columns);
            while at < bytes.len() && idle_at < stays_until {
                let cell = cells[row + usize::from(columns[usize::from(bytes[at])])] as usize;
                if cell >= ACCEPTS as usize {
                    break;
                }
                (row, at) = (cell, at + 1);
                idle_at = std::hint::select_unpredictable(row < idle_cells, at, idle_at);
            }
            let index = row + self.dfa.column(bytes.get(at).copied());
            if idle_at >= stays_until.min(bytes.len()) {
                break Ending::Settled;
            } else if at == bytes.len() && !haystack.is_complete {
                break Ending::Cut;
            } else if self.dfa.cells[index] != UNKNOWN {
                idle_at = if self.dfa.cells[index] & ACCEPTS == 0 { at } else { idle_at };
                break Ending::Settled;
            } else if !self.work_out(compiled, index) {
                break Ending::Full;
            }
        };
        (idle_at.max(at.saturating_sub(self.longest[haystack.mode])), at, ending)
    }

    /// Runs anchored from `at`, up to `limit`. It gives the code and the end of the longest match, how far
    /// it read, and why it stopped.
    #[inline]
    pub(super) fn longest(
        &mut self,
        compiled: &Compiled,
        haystack: &Haystack<'_>,
        mut at: usize,
        limit: usize,
    ) -> (Option<(Code, usize)>, usize, Ending) {
        let (mut row, mut best) = (self.dfa.idle_cells + self.idle_row(haystack, at), None);
        let bytes = &haystack.bytes[..limit];
        loop {
            if at == limit && !(haystack.is_complete && limit == haystack.bytes.len()) {
                return (best, at, Ending::Cut);
            }
            let index = row + self.dfa.column(bytes.get(at).copied());
            let cell = self.dfa.cells[index];
            if cell & ACCEPTS != 0 {
                best = Some((self.dfa.codes[index], at));
            }
            if cell < DEAD {
                (row, at) = ((cell & !ACCEPTS) as usize, at + 1);
            } else if cell != UNKNOWN {
                return (best, at, Ending::Settled);
            } else if !self.work_out(compiled, index) {
                return (best, at, Ending::Full);
            }
        }
    }

    #[inline(always)]
    fn idle_row(&self, haystack: &Haystack<'_>, at: usize) -> usize {
        let kind = if self.dfa.behind.len() == 1 { 0 } else { self.dfa.behind.kind(haystack.behind(at)) };
        self.dfa.idle_row(haystack.mode, kind)
    }

    /// Fills the cell at `index`. If the cache is full, it empties that and returns false.
    #[cold]
    fn work_out(&mut self, Compiled { grammar, nfa, .. }: &Compiled, index: usize) -> bool {
        let has_room = !self.dfa.is_full();
        if has_room {
            self.dfa.fill(grammar, nfa, index);
        } else {
            self.dfa.empty();
        }
        has_room
    }
}
