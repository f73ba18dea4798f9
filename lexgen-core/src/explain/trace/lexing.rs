//! A rule set on a text. The engine's driver decides, and this says why.

use std::collections::BTreeSet;

use super::runner::{Attempt, Runner};
use crate::explain::rule::{Context, Outcome};
use crate::explain::words::list;
use crate::grammar::Grammar;
use crate::runtime::matches::{Match, matches};
use crate::scan::driver::fault::{Fault, Structure};
use crate::scan::storage::heap::MODE_DEPTH;
use crate::{Limit, RuleId};

/// The most rules that one sentence names.
const NAMED: usize = 4;

struct Lexing<'a> {
    runner: Runner<'a>,
}

pub(super) fn attempts(runner: Runner<'_>, grammar: &Grammar, bytes: &[u8]) -> Result<Vec<Attempt>, Limit> {
    let nfa = grammar.nfa().and_then(|nfa| nfa.to_utf8()).map_err(|error| error.limit)?;
    let mut lexing = Lexing { runner };
    matches(grammar, &nfa, bytes).map(|found| lexing.explain(&found)).collect()
}

impl Lexing<'_> {
    fn explain(&mut self, found: &Match) -> Result<Attempt, Limit> {
        let (input, rules, mode) = (self.runner.input, &self.runner.subject.rules, found.mode);
        let start = input.position(found.start);
        let mut attempt = match start < input.len() {
            true => self.runner.attempt(mode, start)?,
            false => Attempt { mode, start, ..Attempt::default() },
        };
        attempt.span = input.position(found.span.start)..input.position(found.span.end);
        attempt.error = found.fault.as_ref().map(|fault| match fault {
            Fault::NoMatch { .. } => "no rule matches".into(),
            Fault::Structure(Structure::EmptyStack) => "the mode stack is empty".into(),
            Fault::Structure(Structure::TooDeep) => format!("the limit of the mode depth is {MODE_DEPTH}"),
            Fault::Structure(Structure::UnclosedMode(_)) => {
                format!("the text ends in the pushed mode {}", rules.modes[mode].name)
            }
            Fault::Structure(Structure::UnfinishedToken) => "the text ends within a token".into(),
        });
        let longest = attempt.longest().and_then(|(end, visit)| Some((end, visit.accepts?)));
        match (&found.fault, longest, rules.modes[mode].eof) {
            _ if found.is_mark => {
                self.runner.text_start = attempt.span.end;
                attempt.why.push("A byte-order mark at the start is skipped.".into());
            }
            (Some(Fault::NoMatch { .. }), Some((_, rule)), _) => {
                let (rule, text) = (rules.all[rule.index()].title(), input.quote(attempt.span.clone()));
                attempt.why.push(format!(
                    "Only {rule} matches, and it has done so here before, so {text} is an error."
                ));
            }
            (Some(Fault::NoMatch { .. }), ..) => {
                let (possible, text) = (self.still_possible(&attempt)?, input.quote(attempt.span.clone()));
                attempt.why.extend(possible);
                attempt.why.push(format!(
                    "No state accepted, so {text} is an error, and scanning goes on after it."
                ));
            }
            (Some(Fault::Structure(Structure::UnclosedMode(_) | Structure::UnfinishedToken)), ..)
            | (_, None, None) => {
                attempt.why.extend(attempt.error.iter().map(|error| format!("It is an error that {error}.")));
            }
            (_, Some((end, rule)), _) => {
                let reason = self.reason(&attempt, end, rule)?;
                attempt.why.extend(reason);
                let context = rules.all[rule.index()].context;
                if matches!(context, Some(Context::Run)) && self.goes_on(mode, end, rule)? {
                    attempt.rule = Some(rule.index());
                    attempt.is_part = true;
                    attempt.why.push("No other rule matches after it either, so the run goes on.".into());
                    return Ok(attempt);
                } else if !matches!(context, None | Some(Context::Run | Context::Head(0))) {
                    let context = input.quote(attempt.span.end..end);
                    attempt
                        .why
                        .push(format!("{context} is trailing context: it counted, but is read again."));
                }
                self.follow(&mut attempt, rule.index(), found.next_mode);
            }
            (_, None, Some(eof)) => {
                attempt.why.push(format!("The text ends, which {} matches.", rules.all[eof].title()));
                self.follow(&mut attempt, eof, found.next_mode);
            }
        }
        Ok(attempt)
    }

    /// Whether `rule` wins at `start` too.
    fn goes_on(&mut self, mode: usize, start: usize, rule: RuleId) -> Result<bool, Limit> {
        let is_inside = start < self.runner.input.len();
        Ok(is_inside
            && self
                .runner
                .attempt(mode, start)?
                .longest()
                .is_some_and(|(_, visit)| visit.accepts == Some(rule)))
    }

    /// Says what followed from the match of a rule, and checks its payload as a run-time lexer does.
    fn follow(&self, attempt: &mut Attempt, index: usize, next_mode: usize) {
        let rules = &self.runner.subject.rules;
        let rule = &rules.all[index];
        attempt.rule = Some(index);
        if let Some(written) = rule.effect.map(|effect| rules.written(effect)) {
            if let Some(error) = &attempt.error {
                return attempt.why.push(format!("Its {written} is an error: {error}."));
            }
            attempt.why.push(format!("After its {written}, the mode is {}.", rules.modes[next_mode].name));
        }
        let text = || str::from_utf8(self.runner.input.bytes(attempt.span.clone()));
        if let Some(payload) =
            rule.payload.as_ref().filter(|payload| !text().is_ok_and(|text| (payload.check)(text).is_ok()))
        {
            let error = format!("the text does not parse as {}", payload.name);
            attempt.why.push(format!("It is an error that {error}."));
            attempt.error = Some(error);
        }
        if rule.outcome == Outcome::More {
            attempt.why.push("The next match continues this one.".into());
        }
    }

    /// Why `winner`, which matches up to `end`, beats the others.
    fn reason(&mut self, attempt: &Attempt, end: usize, winner: RuleId) -> Result<Vec<String>, Limit> {
        let Runner { subject, automata, input, .. } = self.runner;
        let next = automata.dfa.ahead.samples()[input.kind_ahead(&automata.dfa.ahead, end)];
        let states = automata.before(subject, attempt.path[end - attempt.start].state, next);
        self.runner.spend(states.len() / 100)?;
        let is_rival = |rule: RuleId| rule != winner && !subject.rules.all[rule.index()].is_fallback;
        let tied = states.iter().filter_map(|&state| subject.nfa.accepts(state));
        let tied: BTreeSet<RuleId> =
            tied.filter(|&r| is_rival(r) && !self.runner.is_excluded(r, end)).collect();
        let shorter = attempt.path.iter().filter_map(|visit| visit.accepts);
        let shorter: BTreeSet<RuleId> =
            shorter.filter(|&rule| is_rival(rule) && !tied.contains(&rule)).collect();

        let (rule, text) = (&subject.rules.all[winner.index()], input.quote(attempt.start..end));
        let mut why = vec![match rule.is_fallback {
            true if matches!(rule.context, Some(Context::Head(0))) => {
                format!("No other rule matches {text}, so {} takes the empty text.", rule.title())
            }
            true => format!("No other rule matches, so {} takes {text}.", rule.title()),
            false => format!("The longest match is {text}, by {}.", rule.title()),
        }];
        why.extend(self.titles(tied).map(|rules| format!("As long, but later in the rules: {rules}.")));
        why.extend(self.titles(shorter).map(|rules| format!("Shorter: {rules}.")));
        Ok(why)
    }

    /// The rules that had read part of the text when `attempt` failed.
    fn still_possible(&mut self, attempt: &Attempt) -> Result<Option<String>, Limit> {
        let Runner { subject, automata, input, .. } = self.runner;
        let [_, .., last] = attempt.path[..] else { return Ok(None) };
        let states = automata.dfa.nfa_states(last.state);
        self.runner.spend(states.len() / 100)?;
        let rules =
            self.titles(states.iter().filter_map(|state| subject.nfa.states[state.index()].rule).collect());
        let text = input.quote(attempt.start..attempt.reach());
        Ok(rules.map(|rules| format!("Unfinished after {text}: {rules}.")))
    }

    fn titles(&self, rules: BTreeSet<RuleId>) -> Option<String> {
        let titles = rules.iter().take(NAMED).map(|rule| self.runner.subject.rules.all[rule.index()].title());
        let more = (rules.len() > NAMED).then(|| format!("and {} more", rules.len() - NAMED));
        (!rules.is_empty()).then(|| list(titles.chain(more)))
    }
}
