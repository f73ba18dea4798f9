//! `unreachable_rule` and `shadowed_rule`: rules whose matches go to earlier ones.

use std::collections::{HashMap, HashSet};

use super::shortest::{ShortestPaths, depths};
use crate::RuleId;
use crate::dfa::{Dfa, StateId, live};
use crate::diagnostic::{Diagnostics, Lint, Problem, RuleMention};
use crate::grammar::Grammar;
use crate::nfa::{Closure, Nfa};
use crate::spec::{Context, Rule, RuleSet, Trigger};

/// How many states may be visited in all to learn whether one rule matches more than another.
const MOST_VISITS: usize = 5_000_000;

/// A rule that wins nowhere, or only on texts that are longer than its pattern needs.
#[derive(Default)]
struct Suspect {
    /// The length of the shortest text that it wins.
    wins_at: Option<usize>,
    /// The first state where it matches and loses, and the rule that wins there.
    example: Option<(StateId, RuleId)>,
    /// The rules that take its matches. If it wins somewhere, only those that take its shortest matches.
    takers: Vec<RuleId>,
}

struct Analysis<'a> {
    rule_set: &'a RuleSet,
    grammar: &'a Grammar,
    nfa: &'a Nfa,
    dfa: &'a Dfa,
    closure: Closure,
}

pub(crate) fn hidden_rules(
    rule_set: &RuleSet,
    grammar: &Grammar,
    nfa: &Nfa,
    dfa: &Dfa,
    diagnostics: &mut Diagnostics,
) {
    let mut analysis = Analysis { rule_set, grammar, nfa, dfa, closure: Closure::new(nfa) };
    let depths = depths(dfa);
    let mut suspects = analysis.suspects(&depths);
    if suspects.is_empty() {
        return;
    }
    analysis.gather_evidence(&depths, &mut suspects);
    let mut visits = 0;
    let mut by_winner: Vec<Vec<(RuleId, StateId, Suspect)>> = Vec::new();
    for rule in (0..nfa.rules.len()).map(RuleId::new) {
        let Some(mut suspect) = suspects.remove(&rule) else { continue };
        suspect.takers.sort_unstable();
        match suspect.example {
            _ if suspect.wins_at.is_some() && !analysis.is_shadowed(rule, &suspect, &mut visits) => {}
            Some((state, winner)) => {
                by_winner.resize_with(nfa.rules.len(), Vec::new);
                by_winner[winner.index()].push((rule, state, suspect));
            }
            None => diagnostics
                .report(&analysis.source(rule).place, Problem::MatchesNothing(analysis.mention(rule).rule)),
        }
    }
    if !by_winner.is_empty() {
        let paths = ShortestPaths::of(dfa);
        for (winner, losers) in by_winner.iter().enumerate().filter(|(_, losers)| !losers.is_empty()) {
            analysis.report(RuleId::new(winner), losers, &paths, diagnostics);
        }
    }
}

impl Analysis<'_> {
    fn source(&self, rule: RuleId) -> &Rule {
        &self.rule_set.rules[self.grammar.sources[rule.index()]]
    }

    fn mention(&self, rule: RuleId) -> RuleMention {
        mention(self.rule_set, self.source(rule))
    }

    fn suspects(&self, depths: &[usize]) -> HashMap<RuleId, Suspect> {
        let mut wins_at = vec![None; self.grammar.nfa_rules.len()];
        for state in self.dfa.states() {
            for candidate in self.dfa.candidates(state) {
                wins_at[candidate.rule.index()].get_or_insert(depths[state.index()]);
            }
        }
        let suspect = |(index, wins_at): (usize, Option<usize>)| {
            let rule = RuleId::new(index);
            let allows = |lint| self.rule_set.allows(lint, &self.source(rule).settings);
            let least = self.grammar.nfa_rules[index].pattern.facts().min_len;
            // A `_` that has nothing left to catch does no harm.
            let is_suspect = self.grammar.labels[index].is_some()
                && wins_at.is_none_or(|len| len > least && !allows(Lint::ShadowedRule))
                && !allows(Lint::UnreachableRule);
            is_suspect.then(|| (rule, Suspect { wins_at, ..Suspect::default() }))
        };
        wins_at.into_iter().enumerate().filter_map(suspect).collect()
    }

    /// The rule that wins in `state` and all that match there, for each symbol that may follow.
    fn matches(&mut self, state: StateId) -> Vec<(RuleId, Vec<RuleId>)> {
        let Self { nfa, dfa, closure, .. } = self;
        if dfa.candidates(state).is_empty() {
            return Vec::new();
        }
        let subset = dfa.subset(state);
        let before = |next| {
            let states = subset.before(nfa, closure, next);
            Some((
                *nfa.winners(&states).last()?,
                states.iter().filter_map(|&state| nfa.accepts(state)).collect(),
            ))
        };
        dfa.cases_ahead(state).iter().copied().filter_map(before).collect()
    }

    /// Finds for each suspect an example of a text that it loses, and the rules that win. States come in order of
    /// depth, so the first example is a shortest one.
    fn gather_evidence(&mut self, depths: &[usize], suspects: &mut HashMap<RuleId, Suspect>) {
        let deepest =
            suspects.values().map(|suspect| suspect.wins_at.unwrap_or(usize::MAX)).max().unwrap_or(0);
        for state in self.dfa.states().take_while(|state| depths[state.index()] < deepest) {
            let depth = depths[state.index()];
            for (winner, rules) in self.matches(state) {
                for rule in rules {
                    let Some(suspect) = suspects.get_mut(&rule) else { continue };
                    let is_shortest = suspect.example.is_none_or(|(first, _)| depths[first.index()] == depth);
                    if suspect.wins_at.is_none_or(|len| depth < len && is_shortest) {
                        suspect.example.get_or_insert((state, winner));
                        if !suspect.takers.contains(&winner) {
                            suspect.takers.push(winner);
                        }
                    }
                }
            }
        }
    }

    /// Whether every rule that takes the suspect's shortest matches also matches other text. One that does not is a
    /// special case of the suspect, and rightly comes before it.
    fn is_shadowed(&mut self, rule: RuleId, suspect: &Suspect, visits: &mut usize) -> bool {
        !suspect.takers.is_empty()
            && suspect.takers.iter().all(|&taker| self.matches_more(taker, rule, visits))
    }

    /// Whether, in the modes of `rule`, `taker` matches a text that `rule` does not.
    fn matches_more(&mut self, taker: RuleId, rule: RuleId, visits: &mut usize) -> bool {
        let (nfa, dfa) = (self.nfa, self.dfa);
        let entries = &self.grammar.nfa_rules[rule.index()].entries;
        let mut queue: Vec<StateId> = entries.iter().flat_map(|&entry| &dfa.starts[entry]).copied().collect();
        let mut seen: HashSet<StateId> = queue.iter().copied().collect();
        let mut done = 0;
        while let Some(&state) = queue.get(done).filter(|_| *visits < MOST_VISITS) {
            done += 1;
            let states = dfa.nfa_states(state);
            *visits += states.len();
            if !states.iter().any(|state| nfa.states[state.index()].rule == Some(taker)) {
                continue;
            } else if self.matches(state).iter().any(|(_, all)| all.contains(&taker) && !all.contains(&rule))
            {
                return true;
            }
            *visits += dfa.alphabet.len();
            queue.extend(
                dfa.row(state).iter().filter_map(|&next| live(next)).filter(|&next| seen.insert(next)),
            );
        }
        false
    }

    /// Whether the suspect gets an error, and not a warning. What a rule with a class beyond ASCII after `/ !` hides
    /// gets only a warning, since earlier versions accepted such rule sets, and they must still compile.
    fn is_unreachable(&self, suspect: &Suspect) -> bool {
        let has_wide_context = |taker: &RuleId| {
            matches!(self.source(*taker).trigger, Trigger::Pattern(_, Some(Context::NotFollowedBy(_))))
                && self.grammar.nfa_rules[taker.index()].pattern.facts().has_wide_look
        };
        suspect.wins_at.is_none() && !suspect.takers.iter().any(has_wide_context)
    }

    /// One message for all that lose to `winner`, since one move mends them all.
    fn report(
        &self,
        winner: RuleId,
        losers: &[(RuleId, StateId, Suspect)],
        paths: &ShortestPaths,
        diagnostics: &mut Diagnostics,
    ) {
        let (first, state, suspect) = &losers[0];
        let text = paths.quoted(*state);
        let mut takers: Vec<_> = losers.iter().flat_map(|(_, _, suspect)| &suspect.takers).copied().collect();
        takers.sort_unstable();
        takers.dedup();
        let named = |rules: &mut dyn Iterator<Item = &RuleId>| {
            rules.take(RuleMention::MOST).map(|&rule| self.mention(rule)).collect()
        };
        if losers.len() == 1 {
            let problem = Problem::Hidden {
                rule: self.mention(*first).rule,
                is_unreachable: self.is_unreachable(suspect),
                by: named(&mut takers.iter()),
                count: takers.len(),
                text: format!("both it and {} match {text}", self.mention(winner).rule),
            };
            return diagnostics.report(&self.source(*first).place, problem);
        }
        let problem = Problem::Hides {
            rule: self.mention(winner).rule,
            count: losers.len(),
            unreachable: losers.iter().filter(|(_, _, suspect)| self.is_unreachable(suspect)).count(),
            ends: Box::new([self.mention(*first), self.mention(losers[losers.len() - 1].0)]),
            text,
            others: named(&mut takers.iter().filter(|&&taker| taker != winner)),
            other_count: takers.len() - 1,
        };
        diagnostics.report(&self.source(winner).place, problem);
    }
}

/// A second `eof`, or a second of `_`, `_+` and `""`, in each of its modes.
pub(crate) fn repeated_triggers(rule_set: &RuleSet, diagnostics: &mut Diagnostics) {
    let mut first = HashMap::new();
    for rule in &rule_set.rules {
        let text = match rule.trigger {
            Trigger::Fallback | Trigger::Run | Trigger::Empty => "both match any character that is left",
            Trigger::Eof => "both match the end of the input",
            Trigger::Pattern(..) => continue,
        };
        let earlier: Vec<&Rule> =
            rule.modes.iter().map(|mode| *first.entry((text, mode)).or_insert(rule)).collect();
        if earlier.iter().all(|earlier| !std::ptr::eq(*earlier, rule))
            && !earlier.is_empty()
            && !rule_set.allows(Lint::UnreachableRule, &rule.settings)
        {
            let problem = Problem::Hidden {
                rule: rule_set.title(rule),
                is_unreachable: true,
                count: 1,
                by: vec![mention(rule_set, earlier[0])],
                text: text.into(),
            };
            diagnostics.report(&rule.place, problem);
        }
    }
}

fn mention(rule_set: &RuleSet, rule: &Rule) -> RuleMention {
    RuleMention { rule: rule_set.title(rule), place: rule.place.clone() }
}
