//! `unreachable_rule`: a rule that wins in no state of the DFA.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use crate::RuleId;
use crate::dfa::{Dfa, StateId, live};
use crate::diagnostic::{Diagnostics, Lint, Problem, Shadow, brief};
use crate::grammar::Grammar;
use crate::nfa::{Closure, Nfa};
use crate::spec::{Rule, RuleSet, Trigger};

/// The most rules that one message names.
const MOST_SHADOWS: usize = 3;

/// The first state where a rule matches and loses, and the rules that it loses to.
type Evidence = Option<(StateId, RuleId, BTreeSet<RuleId>)>;

pub(crate) fn unreachable_rules(
    rule_set: &RuleSet,
    grammar: &Grammar,
    nfa: &Nfa,
    dfa: &Dfa,
    diagnostics: &mut Diagnostics,
) {
    let source = |rule: RuleId| &rule_set.rules[grammar.sources[rule.index()]];
    let mut wins = vec![false; grammar.nfa_rules.len()];
    dfa.verdicts.iter().flatten().for_each(|candidate| wins[candidate.rule.index()] = true);
    // A `_` that has nothing left to catch does no harm.
    let is_suspect = |rule: &RuleId| {
        !wins[rule.index()]
            && grammar.labels[rule.index()].is_some()
            && !rule_set.allows(Lint::UnreachableRule, &source(*rule).settings)
    };
    let mut losers: BTreeMap<RuleId, Evidence> =
        (0..wins.len()).map(RuleId::new).filter(is_suspect).map(|rule| (rule, None)).collect();
    if losers.is_empty() {
        return;
    }

    gather_evidence(nfa, dfa, &mut losers);
    let ways = shortest_ways(dfa);
    for (rule, evidence) in losers {
        let title = rule_set.title(source(rule));
        let problem = match evidence {
            Some((state, winner, shadows)) if !diagnostics.is_full() => {
                let text = quote(&text_to(state, &ways));
                let by = shadows
                    .into_iter()
                    .take(MOST_SHADOWS)
                    .map(|rule| shadow(rule_set, source(rule)))
                    .collect();
                Problem::Shadowed {
                    rule: title,
                    by,
                    text: format!("both it and {} match {text}", rule_set.title(source(winner))),
                }
            }
            _ => Problem::MatchesNothing(title),
        };
        diagnostics.report(&source(rule).place, problem);
    }
}

/// A second `_` or `eof` in each of its modes.
pub(crate) fn repeated_triggers(rule_set: &RuleSet, diagnostics: &mut Diagnostics) {
    let mut first = HashMap::new();
    for rule in &rule_set.rules {
        let text = match rule.trigger {
            Trigger::Fallback => "both match any character that is left",
            Trigger::Eof => "both match the end of the input",
            Trigger::Pattern(..) => continue,
        };
        let earlier: Vec<&Rule> =
            rule.modes.iter().map(|mode| *first.entry((text, mode)).or_insert(rule)).collect();
        if earlier.iter().all(|earlier| !std::ptr::eq(*earlier, rule))
            && !rule_set.allows(Lint::UnreachableRule, &rule.settings)
        {
            let problem = Problem::Shadowed {
                rule: rule_set.title(rule),
                by: vec![shadow(rule_set, earlier[0])],
                text: text.into(),
            };
            diagnostics.report(&rule.place, problem);
        }
    }
}

fn shadow(rule_set: &RuleSet, rule: &Rule) -> Shadow {
    Shadow { rule: rule_set.title(rule), place: rule.place.clone() }
}

/// States are numbered breadth first, so the first that is found has a shortest text.
fn gather_evidence(nfa: &Nfa, dfa: &Dfa, losers: &mut BTreeMap<RuleId, Evidence>) {
    let mut closure = Closure::new(nfa);
    for state in dfa.states().filter(|&state| !dfa.candidates(state).is_empty()) {
        let subset = dfa.subset(state);
        let symbols = if subset.behind.is_some() { dfa.alphabet.samples() } else { &[] };
        for next in [None].into_iter().chain(symbols.iter().copied().map(Some)) {
            let states = subset.before(nfa, &mut closure, next);
            let Some(&winner) = nfa.winners(&states).last() else { continue };
            for rule in states.iter().filter_map(|&state| nfa.accepts(state)) {
                if let Some(evidence) = losers.get_mut(&rule) {
                    evidence.get_or_insert_with(|| (state, winner, BTreeSet::new())).2.insert(winner);
                }
            }
        }
    }
}

/// For each state but the starts, the state before it on a shortest way, and a readable byte.
fn shortest_ways(dfa: &Dfa) -> Vec<Option<(StateId, u8)>> {
    let mut readable: Vec<(u8, usize)> = Vec::new();
    for byte in (b'a'..=b'z').chain(b'0'..=b'9').chain(b'!'..=b'~').chain([b' ', b'\n']).chain(0..=u8::MAX) {
        let column = dfa.alphabet.column(byte.into());
        if readable.iter().all(|&(_, known)| known != column) {
            readable.push((byte, column));
        }
    }
    let last_start = dfa.starts.iter().flatten().max().map_or(0, |start| start.index());
    let mut ways = vec![None; dfa.states().len()];
    for state in dfa.states() {
        for &(byte, column) in &readable {
            if let Some(next) = live(dfa.row(state)[column]).filter(|next| next.index() > last_start) {
                ways[next.index()].get_or_insert((state, byte));
            }
        }
    }
    ways
}

fn text_to(state: StateId, ways: &[Option<(StateId, u8)>]) -> Vec<u8> {
    let way = std::iter::successors(ways[state.index()], |(before, _)| ways[before.index()]);
    let mut text: Vec<u8> = way.map(|(_, byte)| byte).collect();
    text.reverse();
    text
}

fn quote(text: &[u8]) -> String {
    brief(
        &str::from_utf8(text)
            .map_or_else(|_| format!("b\"{}\"", text.escape_ascii()), |text| format!("{text:?}")),
    )
}
