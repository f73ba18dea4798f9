//! From a grammar, which is made for a scanner of bytes, to the subject of an explanation.

use std::collections::HashMap;

use super::selection::{Selection, name};
use crate::dfa::Dfa;
use crate::explain::choices::Kind;
use crate::explain::error::ExplainError;
use crate::explain::parts::construct;
use crate::explain::rule::{ACTIONS_DO_NOT_RUN, Context, Effect, Mode, Outcome, Payload, Rule, Rules};
use crate::explain::subject::Subject;
use crate::explain::words::brief;
use crate::grammar::Grammar;
use crate::nfa::{Nfa, NfaRule, TooLarge};
use crate::pattern::{Class, Look, Unit};
use crate::runtime;
use crate::scan::table;
use crate::spec::{self, Form, RuleSet, Trigger};

pub(super) fn subject(
    rule_set: &RuleSet,
    grammar: &Grammar,
    narrowed: Option<&Grammar>,
    selection: &Selection,
) -> Result<Subject, ExplainError> {
    let unit = if rule_set.options.is_bytes { Unit::Byte } else { Unit::Char };
    let mut builder = Builder {
        rule_set,
        numbers: rule_set.numbers(),
        grammar,
        narrowed,
        selection,
        rules: Rules::default(),
        sides: Vec::new(),
    };
    let nfa_rules = builder.patterns();
    builder.modes();
    let Builder { mut rules, sides, .. } = builder;
    label(&mut rules.all);
    rules.has_actions =
        rules.all.iter().any(|rule| rule_set.rules[rule.number - 1].outcome.action().is_some());

    let blame = |error: TooLarge| rules.blame(error.rule.index(), error.limit);
    let (nfa, parts) = construct(&nfa_rules, rules.modes.len()).map_err(blame)?;
    let states = nfa.states.len();
    let nfa = in_unit(nfa, unit).map_err(blame)?;
    let is_lowered = nfa.states.len() > states;
    if !sides.is_empty() {
        let (owners, sides): (Vec<usize>, Vec<NfaRule>) = sides.into_iter().unzip();
        let nfa = Nfa::with_entries(&sides, sides.len()).and_then(|nfa| in_unit(nfa, unit));
        let dfa = nfa.and_then(|nfa| Dfa::from_nfa(&nfa, rule_set.options.max_states));
        rules.contexts = Some(dfa.map_err(|error| rules.blame(owners[error.rule.index()], error.limit))?);
    }

    let has_guesses = is_lowered && nfa.looks.iter().any(Look::is_wide);
    let mut subject = Subject::new(Kind::Rules, nfa, unit);
    subject.notes.extend(has_guesses.then(|| {
        "One byte cannot settle an assertion about a character beyond ASCII. So its rule has a copy of each state \
         near it for each set of characters that may stand there, and only the rule's two ends keep assertions."
            .into()
    }));
    (subject.parts, subject.max_states) = (parts, rule_set.options.max_states);
    let chosen = rule_set.rules.iter().enumerate().filter(|(index, _)| selection.holds(*index));
    let atoms =
        chosen.flat_map(|(_, rule)| rule.atoms()).chain(rule_set.definitions.iter().flat_map(|d| &d.choices));
    subject.spelling.learn(atoms.filter_map(|atom| match &atom.form {
        Form::Regex { text, .. } => Some(text.as_str()),
        _ => None,
    }));
    subject.notes.extend(notes(rule_set, &rules, selection, is_lowered));
    subject.rules = rules;
    Ok(subject)
}

/// An automaton for bytes must spell out the characters beyond ASCII that its rules name.
fn in_unit(nfa: Nfa, unit: Unit) -> Result<Nfa, TooLarge> {
    let nfa = Nfa { unit, is_text: unit == Unit::Char, ..nfa };
    let is_wide = nfa.classes.iter().any(Class::is_wide) || nfa.looks.iter().any(Look::is_wide);
    if unit == Unit::Byte && is_wide { nfa.to_utf8() } else { Ok(nfa) }
}

struct Builder<'a> {
    rule_set: &'a RuleSet,
    numbers: Vec<usize>,
    grammar: &'a Grammar,
    /// The grammar of the chosen rules alone, if only some are chosen.
    narrowed: Option<&'a Grammar>,
    selection: &'a Selection,
    rules: Rules,
    /// Both sides of each context that needs a split, and each long `q` of `/ !q`, each with the place of its rule.
    sides: Vec<(usize, NfaRule)>,
}

impl Builder<'_> {
    /// Adds the chosen rules that have patterns, in order of priority.
    fn patterns(&mut self) -> Vec<NfaRule> {
        let (grammar, modes) = (self.grammar, self.rule_set.modes.len());
        let first_side = grammar.nfa_rules.len() - (grammar.entries - modes);
        let mut nfa_rules = Vec::new();
        for (index, original) in grammar.nfa_rules[..first_side].iter().enumerate() {
            if !self.selection.holds(grammar.sources[index]) {
                continue;
            }
            let (mut original, mut special) = (original, grammar.rules.rule(grammar.codes[index]));
            if let Some(narrowed) = self.narrowed.filter(|_| grammar.labels[index].is_none()) {
                // The pattern of `_+` depends on the rules beside it, and only the first such rule counts.
                let chosen =
                    (0..grammar.sources[index]).filter(|&source| self.selection.holds(source)).count();
                let Some(own) = narrowed.sources.iter().position(|&source| source == chosen) else {
                    continue;
                };
                (original, special) = (&narrowed.nfa_rules[own], narrowed.rules.rule(narrowed.codes[own]));
            }
            let mut rule = self.rule(grammar.sources[index]);
            if matches!(self.selection, Selection::All) {
                rule.modes.clone_from(&original.entries);
            }
            rule.unless = special.unless.map(|entry| self.side(entry as usize));
            rule.context = match special.context {
                table::rules::Context::None => None,
                table::rules::Context::Run => Some(Context::Run),
                table::rules::Context::Head(len) => Some(Context::Head(len)),
                table::rules::Context::Tail(len) => Some(Context::Tail(len)),
                table::rules::Context::Characters(count) => Some(Context::Characters(count)),
                table::rules::Context::Split(entry) => {
                    Some(Context::Split([self.side(entry), self.side(entry + 1)][0]))
                }
            };
            let (pattern, entries) = (original.pattern.clone(), rule.modes.clone());
            nfa_rules.push(NfaRule { pattern, entries, traits: original.traits });
            self.rules.all.push(rule);
        }
        nfa_rules
    }

    /// Adds the part of the next rule that has this `entry` in the grammar, and gives its entry among the sides.
    fn side(&mut self, entry: usize) -> usize {
        let side = &self.grammar.nfa_rules[self.grammar.nfa_rules.len() - (self.grammar.entries - entry)];
        let (pattern, entries) = (side.pattern.clone(), vec![self.sides.len()]);
        self.sides.push((self.rules.all.len(), NfaRule { pattern, entries, traits: side.traits }));
        self.sides.len() - 1
    }

    /// Adds the modes, and the chosen `eof` rules.
    fn modes(&mut self) {
        let mode = |mode: &spec::Mode| Mode { name: brief(&mode.name.text, 60), eof: None };
        self.rules.modes = match self.selection {
            Selection::All => self.rule_set.modes.iter().map(mode).collect(),
            Selection::Some { mode: only, .. } => vec![mode(&self.rule_set.modes[*only])],
        };
        for (source, written) in self.rule_set.rules.iter().enumerate() {
            if matches!(written.trigger, Trigger::Eof) && self.selection.holds(source) {
                let rule = self.rule(source);
                for &mode in &rule.modes {
                    self.rules.modes[mode].eof.get_or_insert(self.rules.all.len());
                }
                self.rules.all.push(rule);
            }
        }
    }

    fn rule(&self, source: usize) -> Rule {
        let (rule_set, rule) = (self.rule_set, &self.rule_set.rules[source]);
        let mode = |name: &spec::Name| rule_set.mode(&name.text).map(|mode| mode.index());
        let effect = rule.effect.as_ref().and_then(|effect| match effect {
            spec::Effect::Push(name) => mode(name).map(Effect::Push),
            spec::Effect::Pop => Some(Effect::Pop),
            spec::Effect::Switch(name) => mode(name).map(Effect::Switch),
        });
        let is_whole = matches!(self.selection, Selection::All);
        Rule {
            number: self.numbers[source],
            name: brief(name(rule_set, rule), 200),
            label: String::new(),
            pattern: rule.written(),
            modes: if is_whole { rule.modes.iter().map(|mode| mode.index()).collect() } else { vec![0] },
            outcome: match rule.outcome {
                spec::Outcome::Skip | spec::Outcome::SkipAs(_) => Outcome::Skip,
                spec::Outcome::More | spec::Outcome::Gather(_) => Outcome::More,
                spec::Outcome::Token(..) | spec::Outcome::Free(_) => Outcome::Token,
            },
            payload: payload(rule_set, rule.outcome),
            effect: effect.filter(|_| is_whole),
            context: None,
            unless: None,
            is_fallback: rule.trigger.is_fallback(),
        }
    }
}

fn payload(rule_set: &RuleSet, outcome: spec::Outcome) -> Option<Payload> {
    let spec::Outcome::Token(variant, None) = outcome else { return None };
    let payload = &rule_set.variants[variant.index()].payload;
    let name = if let spec::Payload::Other(name) = payload { name } else { "&str" };
    Some(Payload { name: name.into(), check: runtime::check_of(payload)? })
}

/// Rules that share a name get their numbers too, since the states that accept them stay apart.
fn label(rules: &mut [Rule]) {
    let mut uses = HashMap::new();
    rules.iter().for_each(|rule| *uses.entry(rule.name.clone()).or_insert(0) += 1);
    for rule in rules {
        rule.label =
            if uses[&rule.name] == 1 { rule.name.clone() } else { format!("{} #{}", rule.name, rule.number) };
    }
}

fn notes(
    rule_set: &RuleSet,
    rules: &Rules,
    selection: &Selection,
    is_lowered: bool,
) -> impl Iterator<Item = String> {
    let any = |test: fn(&Rule) -> bool| rules.all.iter().any(test);
    let has = |test: fn(&Trigger) -> bool| {
        rules.all.iter().any(|rule| test(&rule_set.rules[rule.number - 1].trigger))
    };
    let has_fields = |rule: &Rule| {
        matches!(rule_set.rules[rule.number - 1].outcome, spec::Outcome::Token(variant, _)
            if matches!(rule_set.variants[variant.index()].payload, spec::Payload::Fields(_)))
    };
    let notes = [
        (
            !matches!(selection, Selection::All),
            "Only the chosen rules are shown and run, as one mode, and their changes of mode are left out.",
        ),
        (rule_set.options.is_bytes, "The symbols are bytes."),
        (
            is_lowered,
            "A character beyond ASCII is spelled out in UTF-8, by states numbered after all the parts.",
        ),
        (
            has(|trigger| matches!(trigger, Trigger::Fallback)),
            "A _ rule matches any one symbol, and comes after all other rules.",
        ),
        (
            has(|trigger| matches!(trigger, Trigger::Run)),
            "A _+ rule comes after all other rules. It matches symbols that none of them starts with, or else one \
             symbol, and the scanner joins such matches.",
        ),
        (
            has(|trigger| matches!(trigger, Trigger::Empty)),
            "A rule for the empty text comes after all other rules. It matches any one symbol, which is then read again.",
        ),
        (
            rule_set.modes.iter().any(|mode| !mode.parents.is_empty()),
            "A mode that inherits has copies of the inherited rules, which come after its own.",
        ),
        (
            rules.all.iter().any(has_fields),
            "Named groups are found after the match, and their fields are not parsed here.",
        ),
        (
            rules.modes.iter().any(|mode| mode.eof.is_some()),
            "An eof rule has no states: the scanner applies it.",
        ),
        (
            any(|rule| rule.context.is_some() && !rule.is_fallback),
            "For p / q the automata match p and then q. The scanner cuts q off once the rule has won.",
        ),
        (
            any(|rule| rule.unless.is_some()),
            "For p / !q with a q of several symbols, the automata match p alone. The scanner then tries q, and \
             if that matches, takes the next rule that the state accepts.",
        ),
        (rules.has_actions, ACTIONS_DO_NOT_RUN),
    ];
    notes.into_iter().filter(|(applies, _)| *applies).map(|(_, note)| note.into())
}
