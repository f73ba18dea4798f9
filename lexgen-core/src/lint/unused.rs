//! `unused_definition` and `unused_mode`.

use std::collections::HashSet;

use crate::diagnostic::{Diagnostics, Lint, Problem};
use crate::pattern::references;
use crate::spec::{Effect, Form, RuleSet};

pub(crate) fn unused_definitions(rule_set: &RuleSet, diagnostics: &mut Diagnostics) {
    let mut used = HashSet::new();
    for (atom, _) in &rule_set.atoms() {
        match &atom.form {
            Form::Definition(name) => _ = used.insert(name.as_str()),
            Form::Regex { text, .. } => used.extend(references(text).into_iter().map(|(name, _)| name)),
            Form::Text(_) | Form::Bytes(_) => {}
        }
    }
    for definition in &rule_set.definitions {
        let name = &definition.name;
        if !used.contains(name.text.as_str())
            && !name.text.starts_with('_')
            && !rule_set.allows(Lint::UnusedDefinition, &definition.settings)
        {
            diagnostics.report(&name.place, Problem::UnusedDefinition(name.text.clone()));
        }
    }
}

/// `named_in_actions` are the words that occur in actions, any of which may be a mode to enter.
pub(crate) fn unused_modes(
    rule_set: &RuleSet,
    named_in_actions: &HashSet<String>,
    diagnostics: &mut Diagnostics,
) {
    let mut entered: Vec<bool> =
        rule_set.modes.iter().map(|mode| named_in_actions.contains(&mode.name.text)).collect();
    entered[0] = true;
    // A mode that others inherit from has its use.
    for mode in &rule_set.modes {
        for parent in mode.parents.iter().filter_map(|name| rule_set.mode(&name.text)) {
            entered[parent.index()] = true;
        }
    }
    for rule in &rule_set.rules {
        if let Some(Effect::Push(name) | Effect::Switch(name)) = &rule.effect
            && let Some(target) = rule_set.mode(&name.text)
            && rule.modes != [target]
        {
            entered[target.index()] = true;
        }
    }
    for (mode, _) in rule_set.modes.iter().zip(entered).filter(|(_, entered)| !entered) {
        if !rule_set.allows(Lint::UnusedMode, &mode.settings) {
            diagnostics.report(&mode.name.place, Problem::UnusedMode(mode.name.text.clone()));
        }
    }
}
