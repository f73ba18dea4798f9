//! The lazy DFA: the subset construction, one move at a time, as the input asks for it.
//!
//! The lazy engine and the search both run on it. Each empties it when it is full.
//!
//! An anchored state is a subset of the NFA, as in the subset construction. An unanchored state, which only
//! the search enters, stands for the runs from all earlier places, and each of its moves also starts a new run.
//! With no run alive, it is *idle*. A cell tells whether a match ends before its byte, so a search needs nothing
//! more for assertions. One that needs a whole character counts as holding there, and is left to the driver.

use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

use super::advance::Advance;
use crate::dfa::Subset;
use crate::grammar::Grammar;
use crate::nfa::{Alphabet, Closure, Kinds, Label, Nfa, StateId};
use crate::pattern::{Neighbour, Side, Unit};
use crate::scan::table::dfa::Acceptance;
use crate::scan::table::rules::{Code, Context};

const CACHE_BYTES: usize = 8 << 20;
/// About what the allocations and the map take for an entry, beyond its own size.
const OVERHEAD_BYTES: usize = 96;

/// A cell holds the row of its target, which is the index of that state's first cell, and these bits.
pub(super) const ACCEPTS: u32 = 1 << 29;
pub(super) const DEAD: u32 = 1 << 30;
pub(super) const UNKNOWN: u32 = 1 << 31;

/// A state carries its own subset, so one that a scanner holds outlives the emptying of the table.
#[derive(Clone)]
pub(super) struct LazyState(Arc<Node>);

struct Node {
    key: Key,
    acceptance: Acceptance,
    /// Where it was put in the table, if it was. That row may since have gone to another state.
    slot: Option<Slot>,
    /// The names of the rules that are still possible, once an error has asked for them.
    possible: OnceLock<String>,
}

#[derive(Clone, Copy)]
struct Slot {
    /// In the list of states.
    index: usize,
    row: usize,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Key {
    subset: Subset,
    /// If the state is unanchored: the start state from which each move starts a new run.
    restart: Option<Restart>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Restart {
    mode: usize,
    /// The kind of the neighbour.
    behind: usize,
}

/// Counts of visits to NFA states. A move costs a visit for each state of its subset, and with thousands of
/// keywords a move from the start state costs as much as thousands of others.
#[derive(Clone, Copy, Default)]
pub(super) struct Work {
    /// All visits since the DFA was made.
    pub total: u64,
    /// The visits that filled the table since it was last emptied, and the visits that it has saved since then.
    pub invested: u64,
    pub saved: u64,
}

pub(super) struct LazyDfa {
    pub columns: [u8; 256],
    /// A symbol of each column. The last is the end of the text.
    samples: Vec<Option<u32>>,
    /// The kinds of neighbour that the rules tell apart.
    pub behind: Kinds,
    ahead: Kinds,
    /// The cells of the idle states. These come first and the start states of the modes next, each by mode and
    /// kind behind. Both are kept when the table is emptied.
    pub idle_cells: usize,
    states: Vec<LazyState>,
    rows: HashMap<Key, usize>,
    pub cells: Vec<u32>,
    /// For each cell that accepts: the code, or `UNSETTLED` if the driver must tell.
    pub codes: Vec<Code>,
    /// For each row and kind ahead that the driver has asked about: all the codes that it may have to try.
    candidates: HashMap<(usize, usize), Vec<Code>>,
    /// For each entry of the NFA and each kind behind.
    starts: Vec<Option<LazyState>>,
    bytes: usize,
    pub work: Work,
    closure: Closure,
    advance: Option<Advance>,
}

impl LazyState {
    fn new(grammar: &Grammar, nfa: &Nfa, key: Key, slot: Option<Slot>) -> Self {
        let acceptance = match nfa.winners(&key.subset.states).first() {
            _ if key.subset.behind.is_some() => Acceptance::Depends,
            Some(rule) if nfa.rules[rule.index()].is_checked => Acceptance::Depends,
            Some(rule) => Acceptance::Always(grammar.codes[rule.index()]),
            None => Acceptance::Never,
        };
        Self(Arc::new(Node { key, acceptance, slot, possible: OnceLock::new() }))
    }

    pub(super) fn acceptance(&self) -> Acceptance {
        self.0.acceptance
    }

    /// The visits to NFA states that working out one of its moves takes.
    pub(super) fn cost(&self) -> u64 {
        self.0.key.subset.states.len() as u64
    }

    pub(super) fn is_final(&self, nfa: &Nfa) -> bool {
        let mut edges = self.0.key.subset.states.iter().flat_map(|state| &nfa.states[state.index()].edges);
        edges.all(|edge| edge.label == Label::Epsilon)
    }

    /// The names of the rules that are still possible, a line each.
    pub(super) fn possible(&self, grammar: &Grammar, nfa: &Nfa) -> &str {
        self.0.possible.get_or_init(|| grammar.possible(nfa, &self.0.key.subset.states))
    }
}

impl PartialEq for LazyState {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0.key == other.0.key
    }
}

impl LazyDfa {
    pub(super) fn new(grammar: &Grammar, nfa: &Nfa) -> Self {
        let (alphabet, modes) = (Alphabet::of(nfa), grammar.rules.mode_count());
        let bytes = alphabet.samples().iter().copied().filter(|&symbol| symbol <= 0xFF);
        let samples: Vec<_> = bytes.map(Some).chain([None]).collect();
        let kinds = nfa.kinds(Side::Behind);
        let mut this = Self {
            columns: std::array::from_fn(|byte| alphabet.column(byte as u32) as u8),
            idle_cells: modes * kinds.len() * samples.len(),
            samples,
            behind: kinds.clone(),
            ahead: nfa.kinds(Side::Ahead),
            states: Vec::new(),
            rows: HashMap::new(),
            cells: Vec::new(),
            codes: Vec::new(),
            candidates: HashMap::new(),
            starts: vec![None; nfa.entries.len() * kinds.len()],
            bytes: 0,
            work: Work { total: nfa.states.len() as u64, ..Work::default() },
            closure: Closure::new(nfa),
            advance: Advance::new(nfa),
        };
        for (mode, behind) in (0..modes).flat_map(|mode| (0..kinds.len()).map(move |kind| (mode, kind))) {
            let subset = Subset::closed(nfa, &[], Neighbour::Edge);
            this.add(grammar, nfa, Key { subset, restart: Some(Restart { mode, behind }) });
        }
        for &entry in &nfa.entries[..modes] {
            let start = Subset::new(nfa, &mut this.closure, &[entry], Neighbour::Edge);
            for &kind in kinds.samples() {
                let subset = Subset { behind: start.behind.and(Some(kind)), ..start.clone() };
                this.add(grammar, nfa, Key { subset, restart: None });
            }
        }
        this.bytes = 0;
        this
    }

    /// The column of `byte`, or of the end of the text.
    #[inline(always)]
    pub(super) fn column(&self, byte: Option<u8>) -> usize {
        byte.map_or(self.samples.len() - 1, |byte| self.columns[usize::from(byte)].into())
    }

    /// The row of the idle state of `mode` after a kind of neighbour. That of its start state is `idle_cells` further on.
    #[inline(always)]
    pub(super) fn idle_row(&self, mode: usize, behind: usize) -> usize {
        (mode * self.behind.len() + behind) * self.samples.len()
    }

    /// The row of `state`, if that is in the table.
    #[inline]
    pub(super) fn row_of(&self, state: &LazyState) -> Option<usize> {
        let Slot { index, row } = state.0.slot?;
        Arc::ptr_eq(&self.states.get(index)?.0, &state.0).then_some(row)
    }

    /// The state that `row`, or any cell of it, belongs to.
    #[inline]
    pub(super) fn state_at(&self, row: usize) -> &LazyState {
        // Dividing 32 bits is several times as fast as dividing 64 on some processors.
        &self.states[(row as u32 / self.samples.len() as u32) as usize]
    }

    /// The start state of an entry of the NFA, which it puts in the table.
    pub(super) fn start(
        &mut self,
        grammar: &Grammar,
        nfa: &Nfa,
        entry: usize,
        behind: Neighbour,
    ) -> LazyState {
        let kind = self.behind.kind(behind);
        let (index, behind) = (entry * self.behind.len() + kind, self.behind.samples()[kind]);
        let subset = match &self.starts[index] {
            Some(start) if self.row_of(start).is_some() => return start.clone(),
            Some(start) => start.0.key.subset.clone(),
            None => Subset::new(nfa, &mut self.closure, &[nfa.entries[entry]], behind),
        };
        self.work.invest(subset.states.len());
        let row = self.intern(grammar, nfa, Key { subset, restart: None });
        let start = self.state_at(row).clone();
        self.starts[index].insert(start).clone()
    }

    /// Makes `state` one that is in the table, and returns its row.
    pub(super) fn enter(&mut self, grammar: &Grammar, nfa: &Nfa, state: &mut LazyState) -> usize {
        self.row_of(state).unwrap_or_else(|| {
            let row = self.intern(grammar, nfa, state.0.key.clone());
            *state = self.state_at(row).clone();
            row
        })
    }

    pub(super) fn is_full(&self) -> bool {
        self.bytes >= CACHE_BYTES
    }

    /// Forgets every move, and every state but the idle states and the start states of the modes.
    pub(super) fn empty(&mut self) {
        let kept = 2 * self.idle_cells;
        self.states.truncate(kept / self.samples.len());
        self.rows.retain(|_, row| *row < kept);
        self.cells.truncate(kept);
        self.cells.fill(UNKNOWN);
        self.codes.truncate(kept);
        self.candidates.clear();
        (self.bytes, self.work.invested, self.work.saved) = (0, 0, 0);
    }

    /// Works out the cell at `index`.
    pub(super) fn fill(&mut self, grammar: &Grammar, nfa: &Nfa, index: usize) {
        let (state, column) = (self.state_at(index).clone(), index % self.samples.len());
        let (Key { subset, restart }, next) = (&state.0.key, self.samples[column]);
        self.work.invest(subset.states.len());
        let ahead = Unit::Byte.neighbour(next);
        let here = subset.before(nfa, &mut self.closure, ahead);
        let verdict =
            verdict(grammar, nfa, state.acceptance(), &here, self.ahead.is_known(self.ahead.kind(ahead)));
        self.codes[index] = verdict.unwrap_or(Code::NO_MATCH);
        let target = match (next, *restart) {
            (Some(symbol), None) => {
                self.after(nfa, &here, symbol).map(|subset| Key { subset, restart: None })
            }
            // An unanchored run stops at the first match.
            (Some(_), Some(restart)) if verdict.is_none() => {
                Some(self.after_unanchored(grammar, nfa, &here, restart, column))
            }
            _ => None,
        };
        let target = target.map_or(DEAD, |key| self.intern(grammar, nfa, key) as u32);
        self.cells[index] = target | if verdict.is_some() { ACCEPTS } else { 0 };
    }

    /// The move of an anchored state, with no use of the table: a step of NFA simulation.
    pub(super) fn simulate(
        &mut self,
        grammar: &Grammar,
        nfa: &Nfa,
        state: &LazyState,
        byte: u8,
    ) -> Option<LazyState> {
        let (subset, symbol) = (&state.0.key.subset, u32::from(byte));
        self.work.total += state.cost();
        let crossed = subset.behind.map(|_| subset.before(nfa, &mut self.closure, Neighbour::Byte(byte)));
        let subset = self.after(nfa, crossed.as_ref().unwrap_or(&subset.states), symbol)?;
        Some(LazyState::new(grammar, nfa, Key { subset, restart: None }, None))
    }

    /// The `rank`th code that `state` accepts before `next`. With the state's `row`, it keeps them all.
    pub(super) fn candidate(
        &mut self,
        grammar: &Grammar,
        nfa: &Nfa,
        state: &LazyState,
        row: Option<usize>,
        next: Neighbour,
        rank: usize,
    ) -> Option<Code> {
        let index = row.map(|row| (row, self.ahead.kind(next)));
        if let Some(codes) = index.and_then(|index| self.candidates.get(&index)) {
            self.work.saved += state.cost();
            return codes.get(rank).copied();
        }
        self.work.total += state.cost();
        let here = state.0.key.subset.before(nfa, &mut self.closure, next);
        let codes: Vec<_> = nfa.winners(&here).iter().map(|rule| grammar.codes[rule.index()]).collect();
        let code = codes.get(rank).copied();
        if let Some(index) = index {
            self.bytes += size_of_val(&*codes) + OVERHEAD_BYTES;
            self.candidates.insert(index, codes);
        }
        code
    }

    /// The subset construction's move from `states`, whose assertions are crossed, unless it is to the dead state.
    fn after(&mut self, nfa: &Nfa, states: &[StateId], symbol: u32) -> Option<Subset> {
        let behind = self.behind.samples()[self.behind.kind(Neighbour::Byte(symbol as u8))];
        if let Some(advance) = &mut self.advance {
            let states = advance.after(nfa, states, symbol as u8);
            return (!states.is_empty()).then(|| Subset::closed(nfa, states, behind));
        }
        let targets = nfa.move_on(states, symbol);
        (!targets.is_empty()).then(|| Subset::new(nfa, &mut self.closure, &targets, behind))
    }

    /// The move of the runs in `states` together with a new one.
    fn after_unanchored(
        &mut self,
        grammar: &Grammar,
        nfa: &Nfa,
        states: &[StateId],
        Restart { mode, behind }: Restart,
        column: usize,
    ) -> Key {
        let symbol = self.samples[column];
        let moved = symbol.and_then(|symbol| self.after(nfa, states, symbol));
        let mut targets = moved.map_or_else(Vec::new, |subset| subset.states.to_vec());
        // The new run takes the start state's move, which is worked out once.
        let start = self.idle_cells + self.idle_row(mode, behind) + column;
        if self.cells[start] == UNKNOWN {
            self.fill(grammar, nfa, start);
        }
        if self.cells[start] < DEAD {
            targets.extend(&*self.state_at((self.cells[start] & !ACCEPTS) as usize).0.key.subset.states);
        }
        // The order of preference only cuts runs off after a match.
        targets.sort_unstable();
        targets.dedup();
        let behind = self.behind.of_symbol(symbol, Unit::Byte);
        Key {
            subset: Subset::closed(nfa, &targets, self.behind.samples()[behind]),
            restart: Some(Restart { mode, behind }),
        }
    }

    fn intern(&mut self, grammar: &Grammar, nfa: &Nfa, key: Key) -> usize {
        self.rows.get(&key).copied().unwrap_or_else(|| self.add(grammar, nfa, key))
    }

    fn add(&mut self, grammar: &Grammar, nfa: &Nfa, key: Key) -> usize {
        let (row, width) = (self.cells.len(), self.samples.len());
        self.bytes += width * (size_of::<u32>() + size_of::<Code>())
            + size_of::<Node>()
            + size_of_val(&*key.subset.states)
            + OVERHEAD_BYTES;
        self.cells.resize(row + width, UNKNOWN);
        self.codes.resize(row + width, Code::NO_MATCH);
        self.rows.insert(key.clone(), row);
        self.states.push(LazyState::new(grammar, nfa, key, Some(Slot { index: self.states.len(), row })));
        row
    }
}

impl Work {
    fn invest(&mut self, visits: usize) {
        self.total += visits as u64;
        self.invested += visits as u64;
    }
}

/// The code of the match that ends in `states`, whose assertions are crossed, or `UNSETTLED` if the driver must
/// tell. `acceptance` is that of their DFA state, and `is_sure` says that the next byte has settled the assertions.
fn verdict(
    grammar: &Grammar,
    nfa: &Nfa,
    acceptance: Acceptance,
    states: &[StateId],
    is_sure: bool,
) -> Option<Code> {
    let code = match acceptance {
        Acceptance::Never => return None,
        Acceptance::Always(code) => code,
        Acceptance::Depends => match *nfa.winners(states).first()? {
            rule if !is_sure || nfa.rules[rule.index()].is_checked => return Some(Code::UNSETTLED),
            rule => grammar.codes[rule.index()],
        },
    };
    let has_context = grammar.rules.rule(code).context != Context::None;
    Some(if has_context { Code::UNSETTLED } else { code })
}
