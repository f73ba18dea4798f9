//! A rule set with its names resolved and its regexes parsed: what the NFA is built from, and what
//! the scanner does with each match.

use std::collections::HashSet;

#[cfg(feature = "macro")]
mod fallback_run;
#[cfg_attr(not(feature = "macro"), path = "without_groups.rs")]
mod groups;
mod outcomes;
mod patterns;
mod rules;

pub(crate) use outcomes::{Outcomes, Product};
use patterns::{Patterns, input_unit};
use rules::Rules;

use crate::Limit;
use crate::capture_tables::CaptureTables;
use crate::diagnostic::{Diagnostics, Lint, Problem};
use crate::intern::Interner;
use crate::nfa::{Nfa, NfaRule, TooLarge};
use crate::pattern::{Class, Node, Pattern, Unit};
use crate::scan::table::rules::{Code, Context, Effect, Groups, LITERAL_MARK, Special};
use crate::spec::{self, Form, Outcome, Rule, RuleSet, Trigger};

/// Each state may have a list of its own of the rules that are still possible, so a list is cut here.
const POSSIBLE_BYTES: usize = 1024;

pub(crate) struct Grammar {
    /// In order of priority: the rules with patterns, then `_`, `_+` and `""`. After them come the two
    /// parts of each trailing context that needs a split, and each long `q` of a `/ !q`, each with an entry of its own.
    pub nfa_rules: Vec<NfaRule>,
    /// For each NFA rule: the index of the rule that it comes from, and the code of its match.
    pub sources: Vec<usize>,
    pub codes: Vec<Code>,
    /// For each NFA rule: its name in an error that lists the rules that were still possible.
    pub labels: Vec<Option<Label>>,
    pub entries: usize,
    pub outcomes: Outcomes,
    pub rules: Rules,
    /// With `#![trace]`: for each special, the index of the rule that it comes from.
    pub traced: Vec<usize>,
}

#[derive(PartialEq, Eq, Hash)]
pub(crate) struct Label {
    name: String,
    is_literal: bool,
}

/// Rules that do the same share one code, but only within one of these groups.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Sharing {
    Patterns,
    /// `_`, `_+` and `""`
    Fallbacks,
    /// Only the rule with this index, so that a trace can name it.
    Traced(usize),
}

/// One rule, resolved.
struct Resolved {
    source: usize,
    /// The modes where it applies.
    entries: Vec<usize>,
    pattern: Pattern,
    /// The pattern without its context.
    head: Option<Pattern>,
    special: Special,
    /// The token and the context, where the scanner must split a match between them.
    parts: Option<[Pattern; 2]>,
    /// The `q` of `p / !q`, where the scanner must try it after a match.
    unless: Option<Pattern>,
}

impl Grammar {
    /// A rule with a fault is reported and left out, so that the others can still be checked.
    pub(crate) fn resolve(rule_set: &RuleSet, diagnostics: &mut Diagnostics) -> Self {
        let rules = &rule_set.rules[..rule_set.rules.len().min(Limit::Rules.value())];
        if let Some(extra) = rule_set.rules.get(rules.len()) {
            diagnostics.report(&extra.place, Problem::too_large(Limit::Rules, rule_set.title(extra)));
        } else if rules.is_empty() && !diagnostics.has_errors() && !rule_set.options.is_logos {
            diagnostics.report(&Default::default(), Problem::NoRules);
        }

        let mut patterns = Patterns::new(rule_set, diagnostics);
        let resolve = |(index, rule)| resolve(rule_set, index, rule, &mut patterns);
        let resolved: Vec<Option<Resolved>> = rules.iter().enumerate().map(resolve).collect();
        let heads: Vec<_> =
            resolved.iter().map(|rule| rule.as_ref().map(|rule| rule.head.as_ref())).collect();
        let groups = groups::resolve(rule_set, &heads, diagnostics);
        let outcomes = Outcomes::of(rule_set, rules, &groups, diagnostics);

        let mut resolved: Vec<Resolved> = resolved.into_iter().flatten().collect();
        for Resolved { source, special, .. } in &mut resolved {
            let of = |index: u16| Groups {
                index,
                has_assertions: groups.tables[usize::from(index)].has_assertions,
            };
            (special.outcome, special.groups) = (outcomes.code(*source), groups.of_rule[*source].map(of));
        }
        #[cfg(feature = "macro")]
        settle_fallbacks(rule_set, &mut resolved);
        resolved.sort_by_key(|rule| rules[rule.source].trigger.is_fallback());
        Self::assemble(rule_set, resolved, outcomes, groups.tables)
    }

    fn assemble(
        rule_set: &RuleSet,
        resolved: Vec<Resolved>,
        outcomes: Outcomes,
        captures: Vec<CaptureTables>,
    ) -> Self {
        let name = |mode: &spec::Mode| mode.name.text.replace('\0', "\u{FFFD}") + "\0";
        let longest = resolved.iter().map(|rule| rule.pattern.facts().acyclic_len).max().unwrap_or(0);
        let rules = Rules {
            is_text: !rule_set.options.is_bytes,
            is_logos: rule_set.options.is_logos,
            eof: vec![None; rule_set.modes.len()],
            mode_names: rule_set.modes.iter().map(name).collect(),
            specials: Vec::new(),
            sees_characters: false,
            longest_unless: 0,
            switches: outcomes.switches.clone(),
            captures,
            fallback: None,
            first_reading_ahead: outcomes.first_reading_ahead,
            acyclic_len: 8 + longest.min(1 << 24),
        };
        let entries = rule_set.modes.len();
        let mut grammar = Self {
            nfa_rules: Vec::new(),
            sources: Vec::new(),
            codes: Vec::new(),
            labels: Vec::new(),
            entries,
            outcomes,
            rules,
            traced: Vec::new(),
        };

        let mut specials: Interner<(Special, Sharing)> = Interner::default();
        let mut parts = Vec::new();
        for Resolved { source, entries: modes, pattern, mut special, parts: split, unless, .. } in resolved {
            let rule = &rule_set.rules[source];
            let is_fallback = rule.trigger.is_fallback();
            if let Some([head, tail]) = split {
                special.context = Context::Split(entries + parts.len());
                parts.push((source, head));
                parts.push((source, tail));
            } else if let Some(tail) = unless {
                grammar.rules.longest_unless = grammar.rules.longest_unless.max(tail.facts().acyclic_len);
                special.unless = Some((entries + parts.len()) as u32);
                parts.push((source, tail));
            }
            let is_checked = special.unless.is_some();
            // A fallback must not take a byte-order mark, and the scanner recognizes it by its code. So it cannot
            // have the plain code of `more` or `skip`, which other rules have too.
            let is_run = matches!(rule.trigger, Trigger::Run) && modes[0] == 0;
            let shares_code =
                (is_fallback && special.outcome == Code::MORE) || (is_run && special.outcome.is_skip());
            let sharing = match (rule_set.options.has_trace, is_fallback) {
                (true, _) => Sharing::Traced(source),
                (false, true) => Sharing::Fallbacks,
                (false, false) => Sharing::Patterns,
            };
            let code = if !shares_code
                && !rule_set.options.has_trace
                && special == grammar.rules.rule(special.outcome)
            {
                special.outcome
            } else {
                Code(Code::FIRST_SPECIAL + specials.intern((special, sharing)) as u16)
            };
            if let Trigger::Eof = rule.trigger {
                for mode in &rule.modes {
                    grammar.rules.eof[mode.index()].get_or_insert(code);
                }
                continue;
            } else if is_fallback && modes[0] == 0 && grammar.rules.is_text {
                grammar.rules.fallback = Some(code);
            }
            let is_literal = pattern.is_literal()
                || rule.atoms().all(|atom| matches!(atom.form, Form::Text(_) | Form::Bytes(_)));
            let mut nfa_rule = NfaRule::new(pattern, modes);
            nfa_rule.traits.is_checked = is_checked;
            let label = (!is_fallback).then(|| Label { name: rule_set.label(rule), is_literal });
            grammar.push(nfa_rule, source, code, label);
        }
        for &(source, ref part) in &parts {
            let mut nfa_rule = NfaRule::new(part.clone(), vec![grammar.entries]);
            nfa_rule.traits.is_ordered = false;
            grammar.entries += 1;
            grammar.push(nfa_rule, source, Code::SKIP, None);
        }
        for &(special, sharing) in specials.values() {
            grammar.rules.specials.push(special);
            if let Sharing::Traced(source) = sharing {
                grammar.traced.push(source);
            }
        }
        grammar
    }

    fn push(&mut self, rule: NfaRule, source: usize, code: Code, label: Option<Label>) {
        self.rules.sees_characters |= rule.pattern.facts().has_wide_look;
        self.nfa_rules.push(rule);
        self.sources.push(source);
        self.codes.push(code);
        self.labels.push(label);
    }

    /// The Thompson NFA, over characters.
    pub(crate) fn nfa(&self) -> Result<Nfa, TooLarge> {
        // An edge from a mode to a rule costs as much as a state.
        let size = |rule: &NfaRule| rule.pattern.facts().size.saturating_add(rule.entries.len());
        TooLarge::check_states(&Vec::from_iter(self.nfa_rules.iter().map(size)), 0)?;
        Ok(Nfa { is_text: self.rules.is_text, ..Nfa::with_entries(&self.nfa_rules, self.entries)? })
    }

    /// The names of the rules that some of `states` belong to, a line each.
    pub(crate) fn possible(&self, nfa: &Nfa, states: &[crate::nfa::StateId]) -> String {
        let mut rules: Vec<_> = states.iter().filter_map(|state| nfa.states[state.index()].rule).collect();
        rules.sort_unstable();
        rules.dedup();
        let (mut seen, mut lines) = (HashSet::new(), String::new());
        for Label { name, is_literal } in rules.iter().filter_map(|rule| self.labels[rule.index()].as_ref()) {
            if lines.len() + name.len() + 1 >= POSSIBLE_BYTES {
                break;
            } else if seen.insert(name) {
                if *is_literal {
                    lines.push(LITERAL_MARK);
                }
                lines += name;
                lines += "\n";
            }
        }
        lines
    }
}

fn resolve(rule_set: &RuleSet, source: usize, rule: &Rule, patterns: &mut Patterns<'_>) -> Option<Resolved> {
    let effect = effect(rule_set, rule, patterns.diagnostics);
    let gathers = matches!(rule.outcome, Outcome::Gather(_));
    let special = Special { effect, gathers, ..Special::plain(Code::UNSETTLED) };
    let entries: Vec<_> = rule.modes.iter().map(|mode| mode.index()).collect();
    let mut resolved = Resolved {
        source,
        entries,
        pattern: Pattern::new(Node::Empty),
        head: None,
        special,
        parts: None,
        unless: None,
    };
    let (head, context) = match &rule.trigger {
        Trigger::Pattern(head, context) => (head, context),
        Trigger::Fallback | Trigger::Run | Trigger::Empty => {
            if let Trigger::Empty = rule.trigger {
                resolved.special.context = Context::Head(0);
            }
            return Some(Resolved { pattern: Pattern::symbol(Class::any(input_unit(rule_set))), ..resolved });
        }
        Trigger::Eof => {
            if rule.outcome.gathers() {
                patterns.diagnostics.report(&rule.place, Problem::MoreAtEof);
            }
            return Some(resolved);
        }
    };

    let head = patterns.of_rule(head, rule);
    let tail = context.as_ref().map(|context| patterns.of_rule(context.atoms(), rule));
    let mut head = head?;
    if head.can_be_empty() && rule_set.allows(Lint::EmptyMatch, &rule.settings) {
        head = Pattern::new(Node::NonEmpty(head));
    } else if context.is_none() && rule.atoms().any(spec::Atom::is_empty_text) {
        patterns.diagnostics.report(&rule.place, Problem::EmptyWithoutEffect);
        return None;
    } else if head.can_be_empty() {
        let literal = rule.atoms().next().and_then(|atom| match &atom.form {
            Form::Regex { text, .. }
                if (1..5).contains(&text.len()) && text.chars().all(|c| "*?|/=<>^$:".contains(c)) =>
            {
                Some(format!("{text:?}"))
            }
            _ => None,
        });
        let problem = Problem::MatchesEmpty {
            rule: rule_set.title(rule),
            has_context: context.is_some(),
            has_effect: rule.effect.is_some(),
            is_text_before: context.is_some() && head.facts().is_ordered,
            literal,
        };
        patterns.diagnostics.report(&rule.place, problem);
        return None;
    }
    let matched = match (context, &tail) {
        (Some(spec::Context::FollowedBy(_)), Some(Some(tail))) => {
            Pattern::concat(vec![head.clone(), tail.clone()])
        }
        _ => head.clone(),
    };
    patterns.check_units(&matched, rule)?;
    resolved.head = Some(head.clone());
    resolved.pattern = match (context, tail) {
        (Some(spec::Context::NotFollowedBy(atoms)), Some(tail)) => {
            let (pattern, unless) = patterns.not_followed_by(head, tail?, rule, &atoms[0].place)?;
            resolved.unless = unless;
            pattern
        }
        (_, Some(tail)) => {
            let tail = tail?;
            match (head.fixed_len(), tail.fixed_len()) {
                (_, Some(0)) => {}
                (_, Some(len)) => resolved.special.context = Context::Tail(len),
                (Some(len), _) => resolved.special.context = Context::Head(len),
                (None, None) => match tail.fixed_symbols().filter(|_| input_unit(rule_set) == Unit::Char) {
                    Some(count) => resolved.special.context = Context::Characters(count),
                    None => resolved.parts = Some([head, tail]),
                },
            }
            matched
        }
        (_, None) => head,
    };
    Some(resolved)
}

/// Keeps the first of `_`, `_+` and `""` in each mode, and gives each `_+` its pattern.
#[cfg(feature = "macro")]
fn settle_fallbacks(rule_set: &RuleSet, resolved: &mut Vec<Resolved>) {
    let mut has_fallback = vec![false; rule_set.modes.len()];
    for index in 0..resolved.len() {
        let trigger = &rule_set.rules[resolved[index].source].trigger;
        if trigger.is_fallback() {
            resolved[index].entries.retain(|&mode| !std::mem::replace(&mut has_fallback[mode], true));
        }
        if let Trigger::Run = trigger {
            let rivals = |mode: &usize| {
                resolved
                    .iter()
                    .filter(|rule| rule.head.is_some() && rule.entries.contains(mode))
                    .map(|rule| fallback_run::Rival {
                        pattern: &rule.pattern,
                        is_checked: rule.unless.is_some(),
                    })
                    .collect()
            };
            let rivals: Vec<Vec<_>> = resolved[index].entries.iter().map(rivals).collect();
            let (part, may_go_on) = fallback_run::part(&rivals, input_unit(rule_set));
            resolved[index].pattern = part;
            resolved[index].special.context = if may_go_on { Context::Run } else { Context::None };
        }
    }
    resolved.retain(|rule| !rule.entries.is_empty());
}

fn effect(rule_set: &RuleSet, rule: &Rule, diagnostics: &mut Diagnostics) -> Effect {
    let (name, make): (_, fn(u8) -> Effect) = match &rule.effect {
        None => return Effect::None,
        Some(spec::Effect::Pop) => return Effect::Pop,
        Some(spec::Effect::Push(name)) => (name, Effect::Push),
        Some(spec::Effect::Switch(name)) => (name, Effect::Switch),
    };
    rule_set.known_mode(name, diagnostics).map_or(Effect::None, |mode| make(mode.0 as u8))
}
