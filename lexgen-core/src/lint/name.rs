//! `suspicious_name`: a variant that seems to be meant as an outcome or an effect.

use std::collections::HashSet;

use crate::diagnostic::{Diagnostics, Lint, Problem};
use crate::pattern::references;
use crate::spec::{Form, Outcome, Payload, Rule, RuleSet, VariantId};

pub(crate) fn suspicious_names(rule_set: &RuleSet, diagnostics: &mut Diagnostics) {
    // Beside `Less`, `More` is a comparison.
    let has_less = rule_set.variants.iter().any(|variant| variant.name.text.eq_ignore_ascii_case("less"));
    for (index, variant) in rule_set.variants.iter().enumerate() {
        let word = variant.name.text.to_ascii_lowercase();
        let likely = match (word.as_str(), &variant.payload) {
            // Only the spelling `r#skip` gives a variant the very name of a keyword, and it says what is meant.
            _ if word == variant.name.text && word != "begin" => continue,
            ("skip", Payload::None) => word.clone(),
            ("more", Payload::None) if !has_less => word.clone(),
            ("pop", Payload::None) => "skip, pop".into(),
            ("push" | "switch" | "begin", Payload::Other(mode)) if rule_set.mode(mode).is_some() => {
                format!("skip, {}({mode})", if word == "push" { "push" } else { "switch" })
            }
            _ => continue,
        };
        let gives_it =
            |rule: &&Rule| matches!(rule.outcome, Outcome::Token(id, _) if id == VariantId::new(index));
        let rules: Vec<&Rule> = rule_set.rules.iter().filter(gives_it).collect();
        // An action, or the effect beside the name, shows that the token is meant.
        let is_meant = |rule: &&Rule| {
            matches!(rule.outcome, Outcome::Token(_, Some(_)))
                || (rule.effect.is_some() && word != "skip" && word != "more")
                || spells(rule_set, rule, &word)
                || rule_set.allows(Lint::SuspiciousName, &rule.settings)
        };
        if let Some(first) = rules.first().filter(|_| !rules.iter().any(is_meant)) {
            diagnostics
                .report(&first.place, Problem::SuspiciousName { name: variant.name.text.clone(), likely });
        }
    }
}

/// Whether the letters of `word` stand in order in the pattern of `rule`, as in `"@pop"` or
/// `r"[Pp][Oo][Pp]"`, or in a definition that it uses.
fn spells(rule_set: &RuleSet, rule: &Rule, word: &str) -> bool {
    let (mut atoms, mut seen): (Vec<_>, _) = (rule.atoms().collect(), HashSet::new());
    while let Some(atom) = atoms.pop() {
        let mut letters = atom.written.chars().map(|c| c.to_ascii_lowercase());
        if word.chars().all(|letter| letters.any(|c| c == letter)) {
            return true;
        }
        let names = match &atom.form {
            Form::Definition(name) => vec![name.as_str()],
            Form::Regex { text, .. } => references(text).into_iter().map(|(name, _)| name).collect(),
            Form::Text(_) | Form::Bytes(_) => Vec::new(),
        };
        for name in names.into_iter().filter(|name| seen.len() < 100 && seen.insert(*name)) {
            for item in rule_set.definitions.iter().filter(|item| item.name.text == name) {
                atoms.extend(&item.choices);
            }
        }
    }
    false
}
