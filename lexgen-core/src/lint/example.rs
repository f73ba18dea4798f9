//! The check of `#[accepts]` and `#[rejects]`.
//!
//! It runs the NFA, which every rule set has, even one whose DFA is too large.

use crate::RuleId;
use crate::diagnostic::{Diagnostics, Problem, brief, quoted};
use crate::grammar::Grammar;
use crate::id::ModeId;
use crate::nfa::{Closure, Nfa, Surroundings};
use crate::pattern::Neighbour;
use crate::scan::table::rules::Context;
use crate::spec::{Claim, Example, Rule, RuleSet, Trigger};

/// How many states of the NFA all the examples together may visit.
const MOST_VISITS: usize = 20_000_000;

/// The examples have used up `MOST_VISITS`.
struct Exhausted;

/// A match that starts where an example does.
#[derive(Clone, Copy)]
struct Match {
    rule: RuleId,
    end: usize,
}

/// What the automaton makes of a text.
#[derive(Default)]
struct Run {
    longest: Option<Match>,
    /// The rules that match all of it.
    whole: Vec<RuleId>,
}

struct Checker<'a> {
    rule_set: &'a RuleSet,
    grammar: &'a Grammar,
    nfa: &'a Nfa,
    closure: Closure,
    visits: usize,
}

pub(crate) fn failed_examples(
    rule_set: &RuleSet,
    grammar: &Grammar,
    nfa: &Nfa,
    diagnostics: &mut Diagnostics,
) {
    // A rule with a fault has been left out, so the others may take texts that they should not.
    if rule_set.examples.is_empty() || diagnostics.has_errors() {
        return;
    }
    let mut checker = Checker { rule_set, grammar, nfa, closure: Closure::new(nfa), visits: 0 };
    for example in &rule_set.examples {
        match checker.check(example) {
            Ok(None) => {}
            Ok(Some(problem)) => diagnostics.report(&example.place, problem),
            Err(Exhausted) => {
                let message =
                    format!("the examples up to this one take more than {MOST_VISITS} steps to check");
                return diagnostics
                    .report(&example.place, Problem::Syntax(message, Some("move the long ones to a test")));
            }
        }
        if diagnostics.is_full() && diagnostics.has_errors() {
            return;
        }
    }
}

impl<'a> Checker<'a> {
    /// What is wrong in the first mode where `example` fails.
    fn check(&mut self, example: &Example) -> Result<Option<Problem>, Exhausted> {
        if !self.rule_set.options.is_bytes && str::from_utf8(&example.text).is_err() {
            return Ok(Some(Problem::NotUtf8));
        }
        let every_mode: Vec<_> = (0..self.rule_set.modes.len()).map(ModeId::new).collect();
        for &mode in if example.modes.is_empty() { &every_mode } else { &example.modes } {
            let run = self.first_match(mode, &example.text)?;
            let taker = match run.longest {
                Some(Match { rule, end }) => Some(self.source(rule)).filter(|_| end == example.text.len()),
                None if example.text.is_empty() => self.eof_rule(mode)?,
                None => None,
            };
            let is_taken = taker.is_some_and(|rule| rule.origin == example.origin);
            if is_taken != (example.claim == Claim::Accepts) {
                return Ok(self.problem(example, mode, &run));
            }
        }
        Ok(None)
    }

    fn problem(&self, example: &Example, mode: ModeId, run: &Run) -> Option<Problem> {
        let rule_set = self.rule_set;
        let rule = rule_set.title(rule_set.rules.iter().find(|rule| rule.origin == example.origin)?);
        let mut text = quoted(&example.text);
        if rule_set.modes.len() > 1 {
            text += &format!(" in the mode `{}`", brief(&rule_set.modes[mode.index()].name.text));
        }
        if example.claim == Claim::Rejects {
            return Some(Problem::NotRejected { rule, text });
        }
        let Some(Match { rule: winner, end }) = run.longest else {
            let instead = match example.text.is_empty() {
                true => "only the first `eof` rule of a mode takes the empty text",
                false => "no rule matches at its start, so it is an error",
            };
            return Some(Problem::NotAccepted { rule, text, instead: instead.into(), by: None, help: None });
        };
        let winner = self.source(winner);
        let is_other = winner.origin != example.origin;
        let who = if is_other { rule_set.title(winner) } else { "it".into() };
        let is_tie = run.whole.iter().any(|&rule| self.source(rule).origin == example.origin);
        let (taken, left) = example.text.split_at(end);
        let (instead, help) = match (left.is_empty(), is_tie && !winner.trigger.is_fallback()) {
            (false, _) => {
                (format!("{who} matches only {}, and leaves {}", quoted(taken), quoted(left)), None)
            }
            (true, false) => (format!("the text goes to {who}"), None),
            (true, true) => (
                format!("both it and {who} match the text, and the latter comes first"),
                Some(
                    "of matches of equal length the earliest rule wins; if that is meant, list the text in `#[rejects]`",
                ),
            ),
        };
        let by = is_other.then(|| Box::new(winner.place.clone()));
        Some(Problem::NotAccepted { rule, text, instead, by, help })
    }

    fn source(&self, rule: RuleId) -> &'a Rule {
        &self.rule_set.rules[self.grammar.sources[rule.index()]]
    }

    fn eof_rule(&mut self, mode: ModeId) -> Result<Option<&'a Rule>, Exhausted> {
        self.spend(self.rule_set.rules.len())?;
        let mut rules = self.rule_set.rules.iter();
        Ok(rules.find(|rule| matches!(rule.trigger, Trigger::Eof) && rule.modes.contains(&mode)))
    }

    /// The run at the start of `text`, in which the parts of a `_+` are one match.
    fn first_match(&mut self, mode: ModeId, text: &[u8]) -> Result<Run, Exhausted> {
        let mut run = self.run(mode.index(), text, 0)?;
        while let Some(part) = run.longest
            && self.grammar.rules.rule(self.grammar.codes[part.rule.index()]).context == Context::Run
            && let Some(next) =
                self.run(mode.index(), text, part.end)?.longest.filter(|next| next.rule == part.rule)
        {
            run.longest = Some(next);
        }
        Ok(run)
    }

    /// The run from an entry of the NFA, such as a mode.
    fn run(&mut self, entry: usize, text: &[u8], start: usize) -> Result<Run, Exhausted> {
        let (nfa, mut run) = (self.nfa, Run::default());
        let mut states = vec![nfa.entries[entry]];
        for at in start..=text.len() {
            let around = Surroundings {
                behind: Neighbour::last_of(&text[..at]),
                ahead: Neighbour::first_of(&text[at..]),
            };
            states = self.closure.of(nfa, &states, Some(around));
            self.spend(states.len())?;
            for rule in nfa.winners(&states) {
                if !self.is_excluded(rule, text, at)? {
                    run.longest = Some(Match { rule, end: at });
                    break;
                }
            }
            match text.get(at) {
                Some(&byte) => states = nfa.move_on(&states, byte.into()),
                None => {
                    for rule in states.iter().filter_map(|&state| nfa.accepts(state)) {
                        if !self.is_excluded(rule, text, at)? {
                            run.whole.push(rule);
                        }
                    }
                }
            }
            if states.is_empty() {
                break;
            }
        }
        Ok(run)
    }

    /// Whether `rule` is a `p / !q` with a long `q`, which matches at `at`.
    fn is_excluded(&mut self, rule: RuleId, text: &[u8], at: usize) -> Result<bool, Exhausted> {
        let Some(entry) = self.grammar.rules.rule(self.grammar.codes[rule.index()]).unless else {
            return Ok(false);
        };
        Ok(self.run(entry as usize, text, at)?.longest.is_some())
    }

    fn spend(&mut self, visits: usize) -> Result<(), Exhausted> {
        self.visits += visits;
        if self.visits > MOST_VISITS { Err(Exhausted) } else { Ok(()) }
    }
}

#[cfg(all(test, feature = "text"))]
mod tests {
    use crate::{Builder, Lexer, Rule};

    /// `p / !q` gives `Checked`, and is followed by rules for what it leaves.
    fn rules(checked: Rule) -> Builder {
        let builder = Lexer::builder().allow_unreachable_rules().rule(checked.token("Checked"));
        builder.regex("Pair", "[ab]{2}").regex("Letter", "[ab]")
    }

    #[test]
    fn an_example_with_a_long_negative_context_agrees_with_the_scanner() {
        let texts = ["a", "b", "aa", "ab", "aab", "aba", "abb", "aaab", "aabb"];
        let mut outcomes = [0, 0];
        for (p, q) in [("a+", "ab"), ("[ab]+", r"bb|\z"), ("a+b?", "b?a"), ("[ab]{1,3}", r"\bab|b$")] {
            let rule = || Rule::regex(p).not_followed_by(q);
            let lexer = rules(rule()).build().unwrap();
            for text in texts {
                let first = lexer.tokenize(text).next().unwrap().unwrap();
                let is_taken = first.kind() == "Checked" && first.text() == text;
                assert_eq!(rules(rule().accepts(text)).build().is_ok(), is_taken, "{p} / !{q} on {text}");
                assert_eq!(rules(rule().rejects(text)).build().is_err(), is_taken, "{p} / !{q} on {text}");
                outcomes[usize::from(is_taken)] += 1;
            }
        }
        assert!(outcomes.iter().all(|&count| count > 5), "{outcomes:?}");
    }

    #[test]
    fn a_rule_that_its_context_excludes_is_not_said_to_tie() {
        let rule = Rule::regex("a").not_followed_by(r"bb|\z").accepts("a");
        let message = rules(rule).build().unwrap_err().to_string();
        assert!(message.contains(r#"the text goes to the rule `r"[ab]" => Letter`"#), "{message}");
    }
}
