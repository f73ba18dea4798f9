//! The rules that an explanation is narrowed to.

use crate::explain::error::{ErrorKind, ExplainError};
use crate::explain::words::brief;
use crate::id::ModeId;
use crate::spec::{self, RuleSet};

pub(super) enum Selection {
    All,
    /// Whether each rule is chosen, and the mode that they are shown as.
    Some {
        rules: Vec<bool>,
        mode: usize,
    },
}

impl Selection {
    /// The rules of `mode`, if there is one, that have one of `names` or numbers, if there are any.
    pub(super) fn new(rule_set: &RuleSet, mode: Option<&str>, names: &[&str]) -> Result<Self, ExplainError> {
        let unknown = |what, name: &str, known: Vec<&str>| {
            let closest = crate::diagnostic::closest(name, &known);
            ErrorKind::Unknown { what, name: brief(name, 60), closest }
        };
        let modes = || rule_set.modes.iter().map(|mode| mode.name.text.as_str()).collect();
        let mode =
            mode.map(|name| rule_set.mode(name).ok_or_else(|| unknown("mode", name, modes()))).transpose()?;
        if mode.is_none() && names.is_empty() {
            return Ok(Self::All);
        }

        let rules = rule_set.rules.iter().enumerate();
        let eligible = rules.filter(|(_, rule)| mode.is_none_or(|mode| rule.modes.contains(&mode)));
        let eligible: Vec<(usize, &str)> =
            eligible.map(|(index, rule)| (index, name(rule_set, rule))).collect();
        let mut rules = vec![false; rule_set.rules.len()];
        eligible.iter().for_each(|&(index, _)| rules[index] = names.is_empty());
        let numbers = rule_set.numbers();
        for &name in names {
            let is_named =
                |&&(index, own): &&(usize, &str)| own == name || name.parse() == Ok(numbers[index]);
            eligible.iter().filter(is_named).for_each(|&(index, _)| rules[index] = true);
            if !eligible.iter().any(|rule| is_named(&rule)) {
                let what = if mode.is_some() { "rule in this mode" } else { "rule" };
                return Err(unknown(what, name, eligible.iter().map(|&(_, own)| own).collect()).into());
            }
        }
        let first = rules.iter().position(|&is_chosen| is_chosen).map(|index| rule_set.rules[index].modes[0]);
        Ok(Self::Some { rules, mode: mode.or(first).map_or(0, |mode| mode.index()) })
    }

    /// The chosen rules as one mode, without their effects, unless all are chosen.
    pub(super) fn narrow(&self, mut rule_set: RuleSet) -> Option<RuleSet> {
        let Self::Some { rules, .. } = self else { return None };
        let chosen = rule_set.rules.into_iter().zip(rules).filter(|(_, is_chosen)| **is_chosen);
        let alone = |(rule, _)| spec::Rule { effect: None, modes: vec![ModeId::new(0)], ..rule };
        rule_set.rules = chosen.map(alone).collect();
        rule_set.modes.truncate(1);
        Some(rule_set)
    }

    pub(super) fn holds(&self, rule: usize) -> bool {
        match self {
            Self::All => true,
            Self::Some { rules, .. } => rules[rule],
        }
    }
}

/// What stands right of `=>`.
pub(super) fn name<'a>(rule_set: &'a RuleSet, rule: &spec::Rule) -> &'a str {
    match rule.outcome {
        spec::Outcome::Token(variant, _) | spec::Outcome::SkipAs(variant) => {
            &rule_set.variants[variant.index()].name.text
        }
        spec::Outcome::Skip => "skip",
        spec::Outcome::More | spec::Outcome::Gather(_) => "more",
        spec::Outcome::Free(_) => "(action)",
    }
}
