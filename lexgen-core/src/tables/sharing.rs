//! Whether modes share their states, and the parts of [`Pieces`](crate::scan::Pieces) that they then share.
//!
//! With restarts, a state must know its mode, so each mode has a copy of every state that it reaches. That
//! buys the lanes, and is kept while the copies are few.

use crate::RuleId;
use crate::collections::{Interner, Map};
use crate::dfa::MinimalDfa;
use crate::grammar::Grammar;
use crate::scan::{Code, Keywords};

/// Fewer copies than this are always kept.
const FEW_COPIES: usize = 1000;

/// `dfa` with the states merged that differ only in which of some like rules they accept, as where a rule is
/// written out in each mode.
pub(super) fn merged(grammar: &Grammar, dfa: &MinimalDfa) -> Option<MinimalDfa> {
    let (modes, mut likenesses, mut firsts) = (grammar.rules.modes.len(), Interner::default(), Vec::new());
    let (mut first_like, mut crosses_modes) = (Vec::new(), false);
    for (index, rule) in grammar.nfa_rules.iter().enumerate() {
        let is_part = rule.entries[0] >= modes;
        let likeness = likenesses.intern((grammar.codes[index], &grammar.labels[index], is_part));
        if likeness == firsts.len() {
            firsts.push(index);
        }
        first_like.push(RuleId::new(firsts[likeness]));
        crosses_modes |= !is_part && grammar.nfa_rules[firsts[likeness]].entries != rule.entries;
    }
    crosses_modes.then(|| dfa.with_rules_as(&first_like))
}

/// The states of all modes, each as often as a mode reaches it, if that may be many more than `dfa` has.
pub(super) fn many_copies(grammar: &Grammar, dfa: &MinimalDfa) -> Option<usize> {
    let modes = &dfa.starts[..grammar.rules.modes.len()];
    (modes.len() > 1 && modes.len() * dfa.states().len() > FEW_COPIES)
        .then(|| modes.iter().map(|starts| dfa.reachable(starts)).sum())
}

/// Whether `copies` of `distinct` states cost more than the lanes are worth.
pub(super) fn is_too_many(copies: usize, distinct: usize) -> bool {
    copies >= distinct + FEW_COPIES && 2 * copies >= 5 * distinct
}

/// The keywords of all modes. Modes that agree on most of theirs have one *set*, in which the code of any
/// other is `DEPENDS`.
#[derive(Default)]
pub(super) struct KeywordSets {
    sets: Vec<Map<u64, Code>>,
    pub set_of_mode: Vec<u8>,
}

impl KeywordSets {
    /// Adds the next mode, whose `keys` are made as for the first set.
    pub(super) fn add(&mut self, keys: Vec<(u64, Code)>, may_share: bool) {
        let keys: Map<u64, Code> = keys.iter().copied().collect();
        let agrees = |set: &Map<u64, Code>| {
            let same = keys.iter().filter(|(key, code)| set.get(key) == Some(code)).count();
            4 * same >= 3 * set.len().max(keys.len())
        };
        let index = self.sets.iter().position(|set| may_share && agrees(set));
        self.set_of_mode.push(index.unwrap_or(self.sets.len()) as u8);
        let Some(index) = index else { return self.sets.push(keys) };
        let set = &mut self.sets[index];
        for key in [keys.keys(), set.keys()].concat() {
            if keys.get(&key) != set.get(&key) {
                set.insert(key, Code::DEPENDS);
            }
        }
    }

    pub(super) fn len(&self) -> usize {
        self.sets.iter().map(Map::len).sum()
    }

    /// The keys of all sets.
    pub(super) fn keys(&self) -> Vec<(u64, Code)> {
        let mut all = Vec::new();
        for (index, set) in self.sets.iter().enumerate() {
            for (&key, &code) in set.iter() {
                all.push((Keywords::key(key, false, index), code));
            }
        }
        all
    }
}
