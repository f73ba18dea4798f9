//! The subset construction.
//!
//! An assertion depends on the symbol after it, so a subset holds the closure up to its
//! assertions. They are crossed when the next symbol is known: in the move, and in the verdict.

use std::collections::{HashMap, HashSet};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use super::{Candidate, DEAD, Dfa, StateId, Transitions};
use crate::intern::Interner;
use crate::nfa::{self, Alphabet, Closure, Kinds, Label, Nfa, Surroundings, TooLarge};
use crate::pattern::{Neighbour, Side, Unit};
use crate::{Limit, RuleId};

/// A DFA state, as the NFA states it stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Subset {
    pub states: Arc<[nfa::StateId]>,
    /// The sample of the kind that came before, kept only where an assertion waits on it.
    pub behind: Option<Neighbour>,
}

impl Subset {
    /// The ε-closure of `seeds`, reached after a symbol of the kind `behind`.
    pub(crate) fn new(nfa: &Nfa, closure: &mut Closure, seeds: &[nfa::StateId], behind: Neighbour) -> Self {
        Self::closed(nfa, &closure.of(nfa, seeds, None), behind)
    }

    /// The subset for `states`, which are an ε-closure already.
    pub(crate) fn closed(nfa: &Nfa, states: &[nfa::StateId], behind: Neighbour) -> Self {
        Self { behind: nfa.has_look(states).then_some(behind), states: states.into() }
    }

    /// The states once the assertions that hold before `ahead` are crossed.
    pub(crate) fn before(&self, nfa: &Nfa, closure: &mut Closure, ahead: Neighbour) -> Arc<[nfa::StateId]> {
        match self.behind {
            Some(behind) => closure.of(nfa, &self.states, Some(Surroundings { behind, ahead })).into(),
            None => self.states.clone(),
        }
    }
}

pub(super) fn subset_construction(nfa: &Nfa, max_states: usize) -> Result<Dfa, TooLarge> {
    let alphabet = Alphabet::of(nfa);
    let mut builder = Builder::new(nfa, &alphabet, max_states);
    match builder.run() {
        Ok(transitions) => Ok(Dfa { transitions, subsets: builder.subsets.into_values() }),
        Err(limit) => Err(blame(nfa, builder.subsets.values(), limit)),
    }
}

struct Builder<'a> {
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    /// The columns of each class of the NFA.
    columns: Vec<Vec<usize>>,
    behind: Kinds,
    ahead: Kinds,
    /// The sample of the kind behind that each column is of.
    behind_of_column: Vec<Neighbour>,
    /// The columns of each kind ahead.
    columns_ahead: Vec<Vec<usize>>,
    closure: Closure,
    subsets: Interner<Subset>,
    /// Caches of the DFA state that a move leads to, by the move's targets: one NFA state, which is most moves, or
    /// several. A result that also depends on the symbol behind is in `after_kind` alone.
    after_one: Vec<StateId>,
    after_many: HashMap<Vec<nfa::StateId>, StateId>,
    after_kind: HashMap<(Vec<nfa::StateId>, Neighbour), StateId>,
    max_states: usize,
    work: usize,
}

impl<'a> Builder<'a> {
    fn new(nfa: &'a Nfa, alphabet: &'a Alphabet, max_states: usize) -> Self {
        let (behind, ahead) = (nfa.kinds(Side::Behind), nfa.kinds(Side::Ahead));
        let mut columns_ahead = vec![Vec::new(); ahead.len()];
        for (column, &symbol) in alphabet.samples().iter().enumerate() {
            columns_ahead[ahead.of_symbol(Some(symbol), nfa.unit)].push(column);
        }
        let sample_behind = |&symbol: &u32| behind.samples()[behind.of_symbol(Some(symbol), nfa.unit)];
        Self {
            nfa,
            alphabet,
            columns: nfa.classes.iter().map(|class| alphabet.columns(class)).collect(),
            behind_of_column: alphabet.samples().iter().map(sample_behind).collect(),
            columns_ahead,
            behind,
            ahead,
            closure: Closure::new(nfa),
            subsets: Interner::default(),
            after_one: vec![DEAD; nfa.states.len()],
            after_many: HashMap::new(),
            after_kind: HashMap::new(),
            max_states,
            work: 0,
        }
    }

    fn run(&mut self) -> Result<Transitions, Limit> {
        let mut starts = Vec::new();
        for &entry in &self.nfa.entries {
            let mut start = Vec::new();
            // The start of the text comes first, so that its state is the first state.
            let first = self.state(&[entry], self.behind.samples()[self.behind.kind(Neighbour::Edge)])?;
            for kind in 0..self.behind.len() {
                let behind = self.behind.samples()[kind];
                // Only an automaton over bytes can search invalid UTF-8.
                let is_used =
                    self.behind.is_real(kind) || (self.behind.is_known(kind) && self.nfa.unit == Unit::Byte);
                start.push(if is_used { self.state(&[entry], behind)? } else { first });
            }
            starts.push(start);
        }

        let mut verdicts = Interner::default();
        verdicts.intern(Vec::new());
        let (mut cells, mut verdict_of) = (Vec::new(), Vec::new());
        let mut moves = vec![Vec::new(); self.alphabet.len()];
        while let Some(subset) = self.subsets.values().get(verdict_of.len()).cloned() {
            let verdict = match subset.behind {
                None => self.plain_moves(&subset.states, &mut moves)?,
                Some(_) => self.moves_across_assertions(&subset, &mut moves)?,
            };
            verdict_of.push(if verdict.is_empty() { 0 } else { verdicts.intern(verdict) });
            let row = cells.len();
            cells.resize(row + moves.len(), DEAD);
            self.fill(&mut cells[row..], &mut moves)?;
        }
        Ok(Transitions {
            alphabet: self.alphabet.clone(),
            cells,
            unit: self.nfa.unit,
            behind: self.behind.clone(),
            ahead: self.ahead.clone(),
            starts,
            verdict_of,
            verdicts: verdicts.into_values(),
        })
    }

    /// Takes the move on every column at once, and returns the verdict.
    fn plain_moves(
        &mut self,
        states: &[nfa::StateId],
        moves: &mut [Vec<nfa::StateId>],
    ) -> Result<Vec<Candidate>, Limit> {
        for state in states {
            for edge in &self.nfa.states[state.index()].edges {
                let Label::Symbol(class) = edge.label else { continue };
                let mut columns = &self.columns[class.index()][..];
                self.work += columns.len();
                while let [column, rest @ ..] = columns {
                    moves[*column].push(edge.target);
                    columns = rest;
                }
            }
            self.check_work()?;
        }
        Ok(self.nfa.winners(states).iter().map(|&rule| Candidate { rule, before: None }).collect())
    }

    fn moves_across_assertions(
        &mut self,
        subset: &Subset,
        moves: &mut [Vec<nfa::StateId>],
    ) -> Result<Vec<Candidate>, Limit> {
        let (nfa, samples) = (self.nfa, self.alphabet.samples());
        let mut holds: HashMap<RuleId, Vec<bool>> = HashMap::new();
        for (kind, columns) in self.columns_ahead.iter().enumerate() {
            let states = subset.before(nfa, &mut self.closure, self.ahead.samples()[kind]);
            self.work += states.len() * (columns.len() + 1);
            self.check_work()?;
            for &column in columns {
                moves[column] = nfa.move_on(&states, samples[column]);
            }
            for &rule in &nfa.winners(&states) {
                holds.entry(rule).or_insert_with(|| vec![false; self.ahead.len()])[kind] = true;
            }
        }
        let candidate = |(rule, holds): (_, Vec<bool>)| Candidate {
            rule,
            before: holds.contains(&false).then_some(holds),
        };
        let mut candidates: Vec<_> = holds.into_iter().map(candidate).collect();
        candidates.sort_by_key(|candidate| candidate.rule);
        Ok(candidates)
    }

    /// Fills a row from its `moves`, and empties them.
    fn fill(&mut self, row: &mut [StateId], moves: &mut [Vec<nfa::StateId>]) -> Result<(), Limit> {
        self.work += row.len();
        let mut column = 0;
        while column < row.len() {
            let targets = &mut moves[column];
            if !targets.is_empty() {
                row[column] = self.state(targets, self.behind_of_column[column])?;
                targets.clear();
            }
            column += 1;
        }
        Ok(())
    }

    /// The DFA state for the closure of `seeds`, which may be new.
    fn state(&mut self, seeds: &[nfa::StateId], behind: Neighbour) -> Result<StateId, Limit> {
        let known = match seeds {
            [only] => self.after_one[only.0 as usize],
            _ => self.after_many.get(seeds).copied().unwrap_or(DEAD),
        };
        if known.0 != DEAD.0 {
            return Ok(known);
        } else if !self.after_kind.is_empty()
            && let Some(&known) = self.after_kind.get(&(seeds.to_vec(), behind))
        {
            return Ok(known);
        }
        let subset = Subset::new(self.nfa, &mut self.closure, seeds, behind);
        let depends_on_behind = subset.behind.is_some() && self.behind.len() > 1;
        self.work += subset.states.len();
        let state = StateId::new(self.subsets.intern(subset));
        if state.index() >= self.max_states {
            return Err(Limit::DfaStates(self.max_states));
        }
        match seeds {
            _ if depends_on_behind => _ = self.after_kind.insert((seeds.to_vec(), behind), state),
            [only] => self.after_one[only.index()] = state,
            _ => _ = self.after_many.insert(seeds.to_vec(), state),
        }
        self.check_work().map(|()| state)
    }

    fn check_work(&self) -> Result<(), Limit> {
        let limit = Limit::DfaWork(self.max_states);
        if self.work > limit.value() { Err(limit) } else { Ok(()) }
    }
}

/// Blames the rule whose NFA states occur in the most different combinations among the latest subsets.
pub(super) fn blame(nfa: &Nfa, subsets: &[Subset], limit: Limit) -> TooLarge {
    const SAMPLE: usize = 200_000;
    let mut situations = vec![HashSet::new(); nfa.rules.len()];
    let mut sampled = 0;
    for subset in subsets.iter().rev() {
        let mut hashes: HashMap<RuleId, DefaultHasher> = HashMap::new();
        for state in subset.states.iter() {
            if let Some(rule) = nfa.states[state.index()].rule {
                state.hash(hashes.entry(rule).or_default());
            }
        }
        for (rule, hash) in hashes.iter() {
            situations[rule.index()].insert(hash.finish());
        }
        sampled += subset.states.len();
        if sampled > SAMPLE {
            break;
        }
    }
    TooLarge::blame(limit, &Vec::from_iter(situations.iter().map(HashSet::len)))
}
