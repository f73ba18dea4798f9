//! The lazy DFA: the subset construction, one move at a time, as the input asks for it.
//!
//! When the cache is full it is emptied. A state carries its own subset, so those that the scanner
//! holds outlive that. With no cache at all, this is plain simulation of the NFA.

use std::collections::HashMap;
use std::sync::Arc;

use super::advance::Advance;
use crate::dfa::Subset;
use crate::grammar::Grammar;
use crate::nfa::{Closure, Label, Nfa};
use crate::pattern::Neighbour;
use crate::scan::{Acceptance, Code, Machine, Rules};

const CACHE_BYTES: usize = 8 << 20;

/// In the table of moves: not yet worked out, and no move.
const UNKNOWN: u32 = u32::MAX;
const DEAD: u32 = u32::MAX - 1;

#[derive(Clone)]
pub(super) struct LazyState(Arc<Node>);

struct Node {
    subset: Subset,
    acceptance: Acceptance,
    /// Which filling of the cache it belongs to, and its row there.
    slot: Option<(u64, usize)>,
}

impl PartialEq for LazyState {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0.subset == other.0.subset
    }
}

pub(super) struct LazyDfa<'l> {
    grammar: &'l Grammar,
    nfa: &'l Nfa,
    closure: Closure,
    advance: Option<Advance>,
    cache: Option<Cache>,
    /// For each entry and each kind of byte behind.
    starts: Vec<Option<LazyState>>,
}

#[derive(Default)]
struct Cache {
    filling: u64,
    states: Vec<LazyState>,
    rows: HashMap<Subset, usize>,
    moves: Vec<[u32; 256]>,
    bytes: usize,
    /// The moves that were found here since it was last emptied.
    hits: usize,
    /// How many more moves go round the cache, because it filled up before it was of use.
    rest: usize,
}

impl<'l> LazyDfa<'l> {
    pub(super) fn new(grammar: &'l Grammar, nfa: &'l Nfa, has_cache: bool) -> Box<Self> {
        let starts = vec![None; nfa.entries.len() * Neighbour::ALL.len()];
        Box::new(Self {
            grammar,
            nfa,
            closure: Closure::new(nfa),
            advance: Advance::new(nfa),
            cache: has_cache.then(Cache::default),
            starts,
        })
    }

    pub(super) fn possible(&self, state: &LazyState) -> String {
        self.grammar.possible(self.nfa, &state.0.subset.states)
    }

    /// The state for `subset`, in the cache if that is in use.
    fn state(&mut self, subset: Subset) -> LazyState {
        let mut cache = self.cache.as_mut().filter(|cache| cache.rest == 0);
        if let Some(known) = cache.as_ref().and_then(|cache| Some(&cache.states[*cache.rows.get(&subset)?])) {
            return known.clone();
        }
        let acceptance = match self.nfa.winners(&subset.states).first() {
            _ if subset.behind.is_some() => Acceptance::Depends,
            Some(rule) if self.nfa.rules[rule.index()].is_checked => Acceptance::Depends,
            Some(rule) => Acceptance::Always(self.grammar.codes[rule.index()]),
            None => Acceptance::Never,
        };
        let slot = cache.as_mut().map(|cache| cache.make_room(&subset));
        let state = LazyState(Arc::new(Node { subset, acceptance, slot }));
        if let Some(cache) = cache {
            cache.rows.insert(state.0.subset.clone(), cache.states.len());
            cache.states.push(state.clone());
            cache.moves.push([UNKNOWN; 256]);
        }
        state
    }

    fn row(&self, state: &LazyState) -> Option<usize> {
        let (filling, row) = state.0.slot?;
        (self.cache.as_ref()?.filling == filling).then_some(row)
    }

    /// The subset construction's move from `subset`, unless it is to the dead state.
    fn after(&mut self, subset: &Subset, byte: u8) -> Option<Subset> {
        let (nfa, symbol) = (self.nfa, u32::from(byte));
        let crossed = subset.behind.map(|_| subset.before(nfa, &mut self.closure, Some(symbol)));
        let (here, behind) = (crossed.as_ref().unwrap_or(&subset.states), Neighbour::of(Some(symbol)));
        if let Some(advance) = &mut self.advance {
            let states = advance.after(nfa, here, byte);
            return (!states.is_empty()).then(|| Subset::closed(nfa, states, behind));
        }
        let targets = nfa.move_on(here, symbol);
        (!targets.is_empty()).then(|| Subset::new(nfa, &mut self.closure, &targets, behind))
    }

    #[inline(never)]
    fn work_out(&mut self, state: &mut LazyState, byte: u8) -> bool {
        let next = self.after(&state.0.subset, byte).map(|subset| self.state(subset));
        let cell = next.as_ref().map_or(Some(DEAD), |next| self.row(next).map(|row| row as u32));
        let row = self.row(state);
        if let Some(cache) = &mut self.cache {
            cache.rest = cache.rest.saturating_sub(1);
            if let (Some(row), Some(cell)) = (row, cell) {
                cache.moves[row][usize::from(byte)] = cell;
            }
        }
        next.map(|next| *state = next).is_some()
    }
}

impl Cache {
    fn make_room(&mut self, subset: &Subset) -> (u64, usize) {
        let size = size_of::<[u32; 256]>() + size_of::<Node>() + size_of_val(&*subset.states) + 96;
        if self.bytes + size > CACHE_BYTES {
            self.rest = if self.hits < self.states.len() { 16 * self.states.len() } else { 0 };
            self.states.clear();
            self.rows.clear();
            self.moves.clear();
            (self.filling, self.bytes, self.hits) = (self.filling + 1, 0, 0);
        }
        self.bytes += size;
        (self.filling, self.states.len())
    }
}

impl Machine for LazyDfa<'_> {
    type State = LazyState;

    fn rules(&self) -> &Rules {
        &self.grammar.rules
    }

    fn fast_tables(&self) -> Option<&crate::scan::Tables> {
        None
    }

    fn start(&mut self, entry: usize, behind: Option<u8>) -> LazyState {
        let behind = Neighbour::of(behind.map(u32::from));
        let index = entry * Neighbour::ALL.len() + behind as usize;
        let is_caching = self.cache.as_ref().is_some_and(|cache| cache.rest == 0);
        match &self.starts[index] {
            Some(start) if !is_caching || self.row(start).is_some() => start.clone(),
            _ => {
                let subset = Subset::new(self.nfa, &mut self.closure, &[self.nfa.entries[entry]], behind);
                let start = self.state(subset);
                self.starts[index].insert(start).clone()
            }
        }
    }

    #[inline]
    fn step(&mut self, state: &mut LazyState, byte: u8) -> bool {
        let (Some(row), Some(cache)) = (self.row(state), &mut self.cache) else {
            return self.work_out(state, byte);
        };
        match cache.moves[row][usize::from(byte)] {
            UNKNOWN => return self.work_out(state, byte),
            DEAD => return false,
            next if next as usize == row => {}
            next => *state = cache.states[next as usize].clone(),
        }
        cache.hits += 1;
        true
    }

    fn acceptance(&self, state: &LazyState) -> Acceptance {
        state.0.acceptance
    }

    fn candidate(&mut self, state: &LazyState, next: Option<u8>, index: usize) -> Option<Code> {
        let here = state.0.subset.before(self.nfa, &mut self.closure, next.map(u32::from));
        self.nfa.winners(&here).get(index).map(|rule| self.grammar.codes[rule.index()])
    }

    fn is_final(&self, state: &LazyState) -> bool {
        let mut edges = state.0.subset.states.iter().flat_map(|state| &self.nfa.states[state.index()].edges);
        edges.all(|edge| edge.label == Label::Epsilon)
    }
}
