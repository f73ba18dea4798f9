//! The subset construction.
//!
//! An assertion depends on the symbol after it, so a subset holds the closure up to its
//! assertions. They are crossed when the next symbol is known: in the move, and in the verdict.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use super::{Alphabet, Candidate, DEAD, Dfa, StateId, Transitions};
use crate::collections::{Interner, Map, MapVec, Set, sort_by_number};
use crate::nfa::{self, Closure, Label, Nfa, Surroundings, TooLarge};
use crate::pattern::{Look, Neighbour};
use crate::{Limit, RuleId};

/// A DFA state, as the NFA states it stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Subset {
    pub states: Arc<[nfa::StateId]>,
    /// What came before, kept only where an assertion waits on it.
    pub behind: Option<Neighbour>,
}

impl Subset {
    /// The ε-closure of `seeds`, reached after a symbol of the kind `behind`.
    pub(crate) fn new(nfa: &Nfa, closure: &mut Closure, seeds: &[nfa::StateId], behind: Neighbour) -> Self {
        Self::closed(nfa, &closure.of(nfa, seeds, None), behind)
    }

    /// The same, from a closure that has been taken.
    pub(crate) fn closed(nfa: &Nfa, states: &[nfa::StateId], behind: Neighbour) -> Self {
        Self { behind: nfa.has_look(states).then_some(behind), states: states.into() }
    }

    /// The states once the assertions that hold before `next` are crossed.
    pub(crate) fn before(&self, nfa: &Nfa, closure: &mut Closure, next: Option<u32>) -> Arc<[nfa::StateId]> {
        match self.behind {
            Some(behind) => closure.of(nfa, &self.states, Some(Surroundings { behind, next })).into(),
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
    /// The columns, grouped so that no assertion tells two in a group apart.
    contexts: Vec<Vec<usize>>,
    closure: Closure,
    subsets: Interner<Subset>,
    /// The result of a move to one NFA state, which is most moves, and to several. Neither holds a
    /// state that depends on the symbol behind it.
    after_one: Vec<StateId>,
    after_many: Map<Vec<nfa::StateId>, StateId>,
    max_states: usize,
    work: usize,
}

impl<'a> Builder<'a> {
    fn new(nfa: &'a Nfa, alphabet: &'a Alphabet, max_states: usize) -> Self {
        let coarse = Alphabet::separating(&nfa.looks.flat_map_vec(Look::classes));
        let mut contexts = vec![Vec::new(); coarse.len()];
        for (column, &symbol) in alphabet.samples().iter().enumerate() {
            contexts[coarse.column(symbol)].push(column);
        }
        Self {
            nfa,
            alphabet,
            columns: nfa.classes.map_vec(|class| alphabet.columns(class)),
            contexts,
            closure: Closure::new(nfa),
            subsets: Interner::default(),
            after_one: vec![DEAD; nfa.states.len()],
            after_many: Map::new(),
            max_states,
            work: 0,
        }
    }

    fn run(&mut self) -> Result<Transitions, Limit> {
        let mut starts = Vec::new();
        for &entry in &self.nfa.entries {
            let mut start = [DEAD; Neighbour::ALL.len()];
            // The start of the text comes first, so that its state is the first state.
            self.state(&[entry], Neighbour::Edge)?;
            for &behind in &Neighbour::ALL {
                start[behind as usize] = self.state(&[entry], behind)?;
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
        Ok(self.nfa.winners(states).map_vec(|&rule| Candidate { rule, before: None }))
    }

    fn moves_across_assertions(
        &mut self,
        subset: &Subset,
        moves: &mut [Vec<nfa::StateId>],
    ) -> Result<Vec<Candidate>, Limit> {
        let (nfa, samples) = (self.nfa, self.alphabet.samples());
        let mut holds: Map<RuleId, Vec<bool>> = Map::new();
        let mut record = |winners: &[RuleId], column: usize| {
            for &rule in winners {
                holds.get_or_insert_with(rule, |_| vec![false; samples.len() + 1])[column] = true;
            }
        };
        for columns in &self.contexts {
            let states = subset.before(nfa, &mut self.closure, Some(samples[columns[0]]));
            let winners = nfa.winners(&states);
            self.work += states.len() * (columns.len() + 1);
            self.check_work()?;
            for &column in columns {
                moves[column] = nfa.move_on(&states, samples[column]);
                record(&winners, column);
            }
        }
        record(&nfa.winners(&subset.before(nfa, &mut self.closure, None)), samples.len());
        let mut candidates = holds.keys().map_vec(|rule| Candidate {
            rule: *rule,
            before: holds[rule].contains(&false).then(|| holds[rule].clone()),
        });
        sort_by_number(&mut candidates, |candidate| candidate.rule.0.into());
        Ok(candidates)
    }

    /// Fills a row from its `moves`, and empties them.
    fn fill(&mut self, row: &mut [StateId], moves: &mut [Vec<nfa::StateId>]) -> Result<(), Limit> {
        let samples = self.alphabet.samples();
        self.work += row.len();
        let mut column = 0;
        while column < row.len() {
            let targets = &mut moves[column];
            if !targets.is_empty() {
                row[column] = self.state(targets, Neighbour::of(Some(samples[column])))?;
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
        }
        let subset = Subset::new(self.nfa, &mut self.closure, seeds, behind);
        let depends_on_behind = subset.behind.is_some();
        self.work += subset.states.len();
        let state = StateId::new(self.subsets.intern(subset));
        if state.index() >= self.max_states {
            return Err(Limit::DfaStates(self.max_states));
        }
        match seeds {
            _ if depends_on_behind => {}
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

/// Blames the rule that is in the most different situations among the latest states.
pub(super) fn blame(nfa: &Nfa, subsets: &[Subset], limit: Limit) -> TooLarge {
    const SAMPLE: usize = 200_000;
    let mut situations = vec![Set::new(); nfa.rules.len()];
    let mut sampled = 0;
    for subset in subsets.iter().rev() {
        let mut hashes: Map<RuleId, DefaultHasher> = Map::new();
        for state in subset.states.iter() {
            if let Some(rule) = nfa.states[state.index()].rule {
                state.hash(hashes.get_or_insert_with(rule, |_| Default::default()));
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
    TooLarge::blame(limit, &situations.map_vec(Set::len))
}
