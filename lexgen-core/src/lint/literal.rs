//! `regex_like_literal`: a string that lacks its `r`.

use crate::diagnostic::{Diagnostics, Lint, Problem, brief};
use crate::pattern::references;
use crate::spec::{Form, RuleSet};

pub(crate) fn regex_like_literals(rule_set: &RuleSet, diagnostics: &mut Diagnostics) {
    let in_rules =
        rule_set.rules.iter().flat_map(|rule| rule.atoms().map(move |atom| (atom, &rule.settings)));
    let in_definitions = rule_set
        .definitions
        .iter()
        .flat_map(|item| item.choices.iter().map(move |atom| (atom, &item.settings)));
    for (atom, settings) in in_rules.chain(in_definitions) {
        if let Form::Text(text) = &atom.form
            && !diagnostics.is_full()
            && looks_like_regex(text, rule_set)
            && !rule_set.allows(Lint::RegexLikeLiteral, settings)
        {
            let hashes = if text.contains('"') { "#" } else { "" };
            let regex = format!("r{hashes}\"{}\"{hashes}", brief(text));
            diagnostics
                .report(&atom.place, Problem::RegexLikeLiteral { written: brief(&atom.written), regex });
        }
    }
}

/// Operators such as `++`, `.*`, `[]` and `||` are valid regexes too, so only the marks that no
/// operator has count.
fn looks_like_regex(text: &str, rule_set: &RuleSet) -> bool {
    let chars: Vec<char> = text.chars().collect();
    let is_repeat = |c: &char| matches!(c, '+' | '*' | '?' | '{');
    let class = text.find('[').and_then(|open| Some((open, open + text[open..].find(']')?)));
    let has_class = class.is_some_and(|(open, close)| {
        let inside: Vec<char> = text[open + 1..close].chars().collect();
        let has_range = inside
            .windows(3)
            .any(|range| range[0].is_alphanumeric() && range[1] == '-' && range[2].is_alphanumeric());
        has_range
            || (inside.len() > 1 && (inside[0] == '^' || text[close + 1..].starts_with(|c| is_repeat(&c))))
    });
    let has_escape = chars
        .windows(3)
        .any(|escape| escape[0] == '\\' && "dwsDWSpP".contains(escape[1]) && is_repeat(&escape[2]));
    let has_choice = chars
        .windows(3)
        .any(|choice| choice[0].is_alphanumeric() && choice[1] == '|' && choice[2].is_alphanumeric());
    let has_any = chars.len() > 3 && (text.contains(".*") || text.contains(".+"));
    let is_defined =
        |name| rule_set.definitions.iter().take(1000).any(|definition| definition.name.text == name);
    let has_reference = references(text).iter().take(10).any(|(name, _)| is_defined(*name));
    has_class || has_escape || has_choice || has_any || has_reference || text.starts_with("(?i)")
}
