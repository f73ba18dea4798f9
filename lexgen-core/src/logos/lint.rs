//! Patterns that tie, and results of logos's that are surely not what was meant.

use std::hash::Hash;

use super::Automata;
use super::item::Enum;
use super::rules::{Ranked, Rules};
use crate::collections::{CollectVec, Map, MapVec, sort_by_number};
use crate::dfa::{Dfa, StateId};
use crate::diagnostic::{Diagnostics, LogosProblem, Rival, brief};
use crate::nfa::{Closure, Nfa};
use crate::pattern::{Dialect, Translator, Unit};

/// A lazy repeat whose automaton is larger than this goes without its warning.
const MOST_STATES: usize = 5_000;

/// Warns of an empty match, and of a lazy repeat that takes more than it would in the `regex` crate.
pub(super) fn regex(item: &Enum, ranked: &Ranked, diagnostics: &mut Diagnostics) {
    let (pattern, Some(regex)) = (&item.patterns[ranked.pattern], &ranked.regex) else { return };
    if regex.matches_empty() {
        diagnostics.report(&pattern.literal.place, LogosProblem::MatchesEmpty(item.title(pattern)).into());
    } else if regex.has_lazy_repeat() {
        let dialect = Dialect { input: Unit::Byte, unicode: !pattern.literal.is_bytes, case: pattern.case };
        let dfa = |text: &str, dialect| {
            let tree =
                Translator::default().regex(&[regex.anchor_flags(), text].concat(), dialect, &|_| None);
            Dfa::from_nfa(&Nfa::thompson(&[tree.ok()?]).ok()?.to_utf8().ok()?, MOST_STATES).ok()
        };
        let greedy = dfa(&regex.rewritten(), Dialect { unicode: true, case: Default::default(), ..dialect });
        if let Some((lazy, greedy)) = dfa(&regex.text, dialect).zip(greedy)
            && let Some(text) = only_greedy(&lazy, &greedy)
        {
            let problem = LogosProblem::LazyRepeat { pattern: item.title(pattern), text };
            diagnostics.report(&pattern.literal.place, problem.into());
        }
    }
}

/// A shortest text that `greedy` takes whole, and `lazy` does not.
fn only_greedy(lazy: &Dfa, greedy: &Dfa) -> Option<String> {
    let step = |(in_lazy, in_greedy): (Option<StateId>, StateId), byte: u8| {
        Some((in_lazy.and_then(|state| lazy.next(state, byte.into())), greedy.next(in_greedy, byte.into())?))
    };
    shortest((lazy.start(), greedy.start()?), step, |(in_lazy, in_greedy)| {
        greedy.accepts(in_greedy, None).is_some()
            && in_lazy.and_then(|state| lazy.accepts(state, None)).is_none()
    })
}

/// Reports two patterns that are the highest for some text, and warns of one that is never the highest.
pub(super) fn priorities(item: &Enum, rules: &mut Rules, automata: &Automata, diagnostics: &mut Diagnostics) {
    let Automata { grammar, nfa, dfa } = automata;
    let mut closure = Closure::new(nfa);
    let mut wins = vec![false; rules.ranked.len()];
    // For each rule, the first rule found that ties with it, or beats it, and the state where it does.
    let (mut ties, mut losses) = (Map::new(), Map::new());
    for state in dfa.states().filter(|&state| !dfa.candidates(state).is_empty()) {
        let subset = dfa.subset(state);
        let symbols = if subset.behind.is_some() { dfa.alphabet.samples() } else { &[] };
        let mut nexts = symbols.map_vec(|&symbol| Some(symbol));
        nexts.insert(0, None);
        for &next in &nexts {
            let states = subset.before(nfa, &mut closure, next);
            let matching = states.iter().filter_map(|&state| nfa.accepts(state));
            let mut matching: Vec<usize> = matching.map(|rule| grammar.sources[rule.index()]).collect_vec();
            sort_by_number(&mut matching, |&rule| rule as u64);
            let Some((&winner, others)) = matching.split_first() else { continue };
            wins[winner] = true;
            for &other in others {
                let is_tie = rules.ranked[other].priority == rules.ranked[winner].priority;
                if is_tie { &mut ties } else { &mut losses }.get_or_insert_with(other, |_| (winner, state));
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

/// A shortest text from `start` to a goal, in quotes. Of several, it takes the most readable.
fn shortest<S: Copy + Eq + Hash>(
    start: S,
    step: impl Fn(S, u8) -> Option<S>,
    is_goal: impl Fn(S) -> bool,
) -> Option<String> {
    let mut bytes: Vec<u8> = (0..=u8::MAX).collect_vec();
    let rank = |byte: &u8| {
        [byte.is_ascii_lowercase(), byte.is_ascii_alphanumeric(), byte.is_ascii_graphic(), *byte == b' ']
    };
    sort_by_number(&mut bytes, |byte| rank(byte).iter().take_while(|is| !**is).count() as u64);
    let mut ways = Map::new();
    ways.insert(start, None);
    let (mut queue, mut done) = (vec![start], 0);
    let mut goal = None;
    while goal.is_none() {
        let state = *queue.get(done)?;
        done += 1;
        for &byte in &bytes {
            let Some(next) = step(state, byte).filter(|next| !ways.contains_key(next)) else { continue };
            ways.insert(next, Some((state, byte)));
            queue.push(next);
            goal = goal.or(is_goal(next).then_some(next));
        }
    }
    let way = std::iter::successors(ways[&goal?], |(before, _)| ways[before]);
    let mut text: Vec<u8> = way.map(|(_, byte)| byte).collect_vec();
    text.reverse();
    let quoted = str::from_utf8(&text).map(|text| format!("{text:?}"));
    Some(brief(&quoted.unwrap_or_else(|_| format!("b\"{}\"", text.escape_ascii()))))
}
