//! Patterns that tie, and results of logos's that are surely not what was meant.

use std::collections::HashMap;

use super::Automata;
use super::item::Enum;
use super::rules::Rules;
use super::witness::shortest;
use crate::diagnostic::{Diagnostics, LogosProblem, Rival};
use crate::nfa::Closure;

/// Reports two patterns that are the highest for some text, and warns of one that is never the highest.
pub(super) fn priorities(item: &Enum, rules: &mut Rules, automata: &Automata, diagnostics: &mut Diagnostics) {
    let Automata { grammar, nfa, dfa } = automata;
    let mut closure = Closure::new(nfa);
    let mut wins = vec![false; rules.ranked.len()];
    // For each rule, the first rule found that ties with it, or beats it, and the state where it does.
    let (mut ties, mut losses) = (HashMap::new(), HashMap::new());
    for state in dfa.states().filter(|&state| !dfa.candidates(state).is_empty()) {
        let subset = dfa.subset(state);
        for &next in &dfa.cases_ahead(state) {
            let states = subset.before(nfa, &mut closure, next);
            let matching = states.iter().filter_map(|&state| nfa.accepts(state));
            let mut matching: Vec<usize> = matching.map(|rule| grammar.sources[rule.index()]).collect();
            matching.sort_unstable();
            let Some((&winner, others)) = matching.split_first() else { continue };
            wins[winner] = true;
            for &other in others {
                let is_tie = rules.ranked[other].priority == rules.ranked[winner].priority;
                if is_tie { &mut ties } else { &mut losses }.entry(other).or_insert((winner, state));
            }
        }
    }

    for (rule, ranked) in rules.ranked.iter_mut().enumerate() {
        ranked.never_wins = !wins[rule];
    }
    let pattern = |rule: usize| &item.patterns[rules.ranked[rule].pattern];
    for (rule, ranked) in rules.ranked.iter().enumerate() {
        let (make, (winner, state)): (fn(_, _, _) -> _, _) = match (ties.get(&rule), losses.get(&rule)) {
            (Some(&tie), _) => (LogosProblem::Tie, tie),
            (None, Some(&loss)) if ranked.never_wins => (LogosProblem::NeverWins, loss),
            _ => continue,
        };
        let step = |state, byte: u8| dfa.next(state, byte.into());
        let start = dfa.start().filter(|_| !diagnostics.is_full());
        let rival = Rival {
            pattern: item.title(pattern(winner)),
            place: pattern(winner).literal.place.clone(),
            priority: rules.ranked[winner].priority,
            text: start.and_then(|start| shortest(start, step, |at| at == state)).unwrap_or_default(),
        };
        let problem = make(item.title(pattern(rule)), ranked.priority, rival);
        diagnostics.report(&pattern(rule).literal.place, problem.into());
    }
}
