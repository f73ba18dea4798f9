//! Whether modes share their states.
//!
//! In the lanes' table a state must know its mode, so each mode has a copy of every state that it reaches. That is
//! worth its room while the copies are few.

use crate::RuleId;
use crate::dfa::MinimalDfa;
use crate::grammar::Grammar;
use crate::intern::Interner;

/// Fewer copies than this are always kept.
const FEW_COPIES: usize = 1000;

/// `dfa` with the states merged that differ only in which of some like rules they accept, as where a rule is
/// written out in each mode.
pub(super) fn merged(grammar: &Grammar, dfa: &MinimalDfa) -> Option<MinimalDfa> {
    let (modes, mut likenesses, mut firsts) = (grammar.rules.mode_count(), Interner::default(), Vec::new());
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
    let modes = &dfa.starts[..grammar.rules.mode_count()];
    (modes.len() > 1 && modes.len() * dfa.states().len() > FEW_COPIES)
        .then(|| modes.iter().map(|starts| dfa.reachable(starts)).sum())
}

/// Whether `copies` of `distinct` states cost more than the lanes are worth.
pub(super) fn is_too_many(copies: usize, distinct: usize) -> bool {
    copies >= distinct + FEW_COPIES && 2 * copies >= 5 * distinct
}
