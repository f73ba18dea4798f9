//! From the atoms of rules and definitions to patterns.

use std::collections::HashMap;

use crate::Limit;
use crate::diagnostic::{Diagnostics, Place, Problem};
use crate::pattern::{Dialect, LookAround, Pattern, PatternError, PatternErrorKind, Side, Translator, Unit};
use crate::spec::{Atom, Form, Rule, RuleSet, Settings};

#[derive(Clone)]
enum Definition {
    InProgress,
    /// The definition has a fault, which has been reported and is not repeated at each use.
    Broken,
    Ready(Pattern),
}

pub(super) struct Patterns<'a> {
    rule_set: &'a RuleSet,
    pub diagnostics: &'a mut Diagnostics,
    translator: Translator,
    index_of: HashMap<&'a str, usize>,
    /// A rule's `ignore_case` and `perl` reach into its definitions, so each may be needed in several dialects.
    definitions: HashMap<(usize, Dialect), Definition>,
    /// The definitions that are in progress, the outermost first.
    open: Vec<usize>,
}

impl<'a> Patterns<'a> {
    /// Checks every definition, used or not.
    pub(super) fn new(rule_set: &'a RuleSet, diagnostics: &'a mut Diagnostics) -> Self {
        let index_of =
            rule_set.definitions.iter().map(|definition| definition.name.text.as_str()).zip(0..).collect();
        let mut patterns = Self {
            rule_set,
            diagnostics,
            translator: Translator::default(),
            index_of,
            definitions: HashMap::new(),
            open: Vec::new(),
        };
        for index in 0..rule_set.definitions.len() {
            patterns.definition(index, patterns.dialect());
        }
        patterns
    }

    /// The dialect that the options of the whole rule set give.
    fn dialect(&self) -> Dialect {
        let input = input_unit(self.rule_set);
        let plain = Dialect { input, unicode: input == Unit::Char, ..Dialect::TEXT };
        with_settings(plain, &self.rule_set.options.settings)
    }

    pub(super) fn of_rule(&mut self, choices: &[Atom], rule: &Rule) -> Option<Pattern> {
        let rule_set = self.rule_set;
        let pattern =
            self.choices(choices, with_settings(self.dialect(), &rule.settings), &|| rule_set.title(rule))?;
        if pattern.facts().size > Limit::NfaStates.value() {
            self.diagnostics.report(&rule.place, Problem::too_large(Limit::NfaStates, rule_set.title(rule)));
            return None;
        }
        Some(pattern)
    }

    /// The pattern of `head / !tail` in `rule`, and the tail if it is longer than an assertion can see. `place` is
    /// that of the tail.
    pub(super) fn not_followed_by(
        &mut self,
        head: Pattern,
        tail: Pattern,
        rule: &Rule,
        place: &Place,
    ) -> Option<(Pattern, Option<Pattern>)> {
        self.spend_on_union(&tail, rule, place)?;
        let is_ordered = head.facts().is_ordered;
        if let Some(look) = (LookAround { side: Side::Ahead, is_negated: true }).of(&tail) {
            let whole = Pattern::concat(vec![head, look]);
            // After all the symbols of a rule, an assertion stands next to none of them. But an ordered rule guesses
            // the next character at each of its positions.
            if is_ordered {
                self.check_units(&whole, rule)?;
            }
            return Some((whole, None));
        } else if is_ordered {
            self.spend_on_union(&head, rule, place)?;
        }
        self.check_units(&tail, rule)?;
        let problem = match head.unordered() {
            _ if tail.facts().has_loop => Problem::UnboundedContext,
            _ if tail.facts().is_empty_everywhere => Problem::EmptyContext,
            Some(head) => return Some((head, Some(tail))),
            None => Problem::OrderBeforeLongContext,
        };
        self.diagnostics.report(place, problem);
        None
    }

    fn spend_on_union(&mut self, pattern: &Pattern, rule: &Rule, place: &Place) -> Option<()> {
        let too_large = |limit| Problem::too_large(limit, self.rule_set.title(rule));
        let spent = self.translator.spend_on_union(pattern);
        spent.map_err(|limit| self.diagnostics.report(place, too_large(limit))).ok()
    }

    /// Reports a `pattern` that has both an assertion about whole characters and a class of bytes outside ASCII. The
    /// automaton learns the character beside an assertion from the class that it has read, and bytes would not tell
    /// it.
    pub(super) fn check_units(&mut self, pattern: &Pattern, rule: &Rule) -> Option<()> {
        if pattern.facts().has_wide_look && pattern.facts().has_high_byte {
            self.diagnostics.report(&rule.place, Problem::WideLookAmongBytes(self.rule_set.title(rule)));
            return None;
        }
        Some(())
    }

    fn definition(&mut self, index: usize, dialect: Dialect) -> Option<Pattern> {
        let definition = &self.rule_set.definitions[index];
        let owner = || format!("the definition `{}`", definition.name.text);
        let key = (index, with_settings(dialect, &definition.settings));
        let too_deep =
            |name: &str| Problem::too_large(Limit::RegexNesting, format!("the definition `{name}`"));
        let problem = match self.definitions.get(&key) {
            Some(Definition::Ready(pattern)) => return Some(pattern.clone()),
            Some(Definition::Broken) => return None,
            Some(Definition::InProgress) => Some(Problem::CyclicDefinition(definition.name.text.clone())),
            // The outermost definition is blamed, since the one at hand may be shallow.
            None if self.open.len() == Limit::RegexNesting.value() => {
                let name = &self.rule_set.definitions[self.open[0]].name;
                self.diagnostics.report(&name.place, too_deep(&name.text));
                None
            }
            None => {
                self.definitions.insert(key, Definition::InProgress);
                self.open.push(index);
                let pattern = self.choices(&definition.choices, key.1, &owner);
                self.open.pop();
                match pattern {
                    Some(pattern) if pattern.facts().depth <= Limit::RegexNesting.value() => {
                        self.definitions.insert(key, Definition::Ready(pattern.clone()));
                        return Some(pattern);
                    }
                    pattern => pattern.map(|_| too_deep(&definition.name.text)),
                }
            }
        };
        if let Some(problem) = problem {
            self.diagnostics.report(&definition.name.place, problem);
        }
        self.definitions.insert(key, Definition::Broken);
        None
    }

    fn choices(&mut self, atoms: &[Atom], dialect: Dialect, owner: &dyn Fn() -> String) -> Option<Pattern> {
        // Each atom has its turn, so that all faults are reported.
        let choices: Vec<_> = atoms.iter().filter_map(|atom| self.atom(atom, dialect, owner)).collect();
        (choices.len() == atoms.len() && !choices.is_empty()).then(|| Pattern::choice_of_patterns(choices))
    }

    fn atom(&mut self, atom: &Atom, dialect: Dialect, owner: &dyn Fn() -> String) -> Option<Pattern> {
        let translated = match &atom.form {
            Form::Text(text) => self.translator.literal(text, dialect),
            Form::Bytes(bytes) if dialect.input == Unit::Char && str::from_utf8(bytes).is_err() => {
                self.diagnostics.report(&atom.place, Problem::NotUtf8);
                return None;
            }
            Form::Bytes(bytes) => Ok(Translator::bytes(bytes, dialect)),
            Form::Definition(name) => {
                let Some(&index) = self.index_of.get(name.as_str()) else {
                    let problem = self.unknown(name);
                    self.diagnostics.report(&atom.place, problem);
                    return None;
                };
                return self.definition(index, dialect);
            }
            Form::Regex { text, is_bytes } => self.regex(text, dialect, *is_bytes).transpose()?,
        };
        let error = match translated {
            Ok(pattern) => return Some(pattern),
            Err(error) => error,
        };
        if self.diagnostics.is_full() && self.diagnostics.has_errors() {
            // The diagnostic will be counted and not shown, so its details are not worked out.
            self.diagnostics.report(&atom.place, Problem::Regex { error, owner: String::new() });
            return None;
        }
        let place = atom.place_of(error.span());
        let problem = match &error.kind {
            PatternErrorKind::UnknownDefinition(name) => self.unknown(name),
            _ => Problem::Regex { error, owner: owner() },
        };
        self.diagnostics.report(&place, problem);
        None
    }

    /// Translates a regex. Gives `Ok(None)` if it uses a definition whose fault has been reported.
    fn regex(
        &mut self,
        text: &str,
        dialect: Dialect,
        is_bytes: bool,
    ) -> Result<Option<Pattern>, PatternError> {
        let syntax = self.translator.parse(text, &|name| self.index_of.contains_key(name))?;
        let mut used = HashMap::new();
        for name in syntax.names() {
            used.insert(name, self.definition(self.index_of[name], dialect));
        }
        // With a stand-in for such a definition, the faults of the regex itself are still found.
        let stand_in = || Pattern::literal("x");
        let look_up = |name: &str| Some(used.get(name)?.clone().unwrap_or_else(stand_in));
        let dialect = Dialect { unicode: dialect.unicode && !is_bytes, ..dialect };
        let pattern = self.translator.pattern(&syntax, dialect, &look_up)?;
        Ok(used.values().all(Option::is_some).then_some(pattern))
    }

    fn unknown(&self, name: &str) -> Problem {
        let compared = if self.diagnostics.is_full() { &[] } else { &self.rule_set.definitions[..] };
        let names: Vec<_> = compared.iter().map(|item| item.name.text.as_str()).collect();
        Problem::unknown("definition", name, &names)
    }
}

/// Whether the rules read characters or bytes.
pub(super) fn input_unit(rule_set: &RuleSet) -> Unit {
    if rule_set.options.is_bytes { Unit::Byte } else { Unit::Char }
}

fn with_settings(outer: Dialect, settings: &Settings) -> Dialect {
    Dialect { case: settings.case.unwrap_or(outer.case), is_perl: outer.is_perl || settings.is_perl, ..outer }
}
