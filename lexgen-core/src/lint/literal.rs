//! `regex_like_literal`: a string that lacks its `r`.

use crate::diagnostic::{Diagnostics, Lint, Problem, brief};
use crate::pattern::references;
use crate::spec::{Form, RuleSet};

pub(crate) fn regex_like_literals(rule_set: &RuleSet, diagnostics: &mut Diagnostics) {
    for (atom, settings) in &rule_set.atoms() {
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

/// Whether `text` seems meant as a regex. Operators such as `++`, `.*`, `[]` and `||` are valid regexes too, so only
/// signs that no operator has count.
fn looks_like_regex(text: &str, rule_set: &RuleSet) -> bool {
    let chars: Vec<char> = text.chars().collect();
    let is_repeat = |c: &char| matches!(c, '+' | '*' | '?' | '{');
    let mut classes = text.split('[').skip(1).filter_map(|rest| rest.split_once(']'));
    let has_class = classes.any(|(inside, after)| {
        let members: Vec<char> = inside.chars().collect();
        let has_range = members
            .windows(3)
            .any(|range| range[0].is_alphanumeric() && range[1] == '-' && range[2].is_alphanumeric());
        let has_both_cases =
            members.chunks(2).all(|pair| matches!(pair, [a, b] if a != b && a.eq_ignore_ascii_case(b)));
        let is_blanks =
            inside.contains(['\t', '\n', '\r']) || inside.contains(r"\t") || inside.contains(r"\s");
        let is_named = inside.len() > 5 && inside.starts_with(':') && inside.ends_with(':');
        let is_common = has_both_cases
            || is_blanks
            || is_named
            || ["+-", "-+", "01", r"+\-", "\"'", "'\""].contains(&inside);
        has_range
            || (members.len() > 1 && (members[0] == '^' || is_common || after.starts_with(|c| is_repeat(&c))))
    });
    let is_class_escape = |pair: &[char]| pair[0] == '\\' && "dwsDWSpP".contains(pair[1]);
    let has_escape = chars.windows(3).any(|escape| is_class_escape(escape) && is_repeat(&escape[2]))
        || chars.windows(4).any(|two| is_class_escape(two) && is_class_escape(&two[2..]))
        || chars.windows(4).any(|two| {
            two[0] == '\\' && two[2] == '\\' && "*+.|?".contains(two[1]) && "*+.|?/".contains(two[3])
        });
    let has_blanks = [" +", "\t+", "\n+"].contains(&text) || text.contains("\r?\n");
    let has_count = text.split('{').zip(text.split('{').skip(1)).any(|(before, rest)| {
        let bounds = rest.split_once('}').and_then(|(count, _)| count.split_once(','));
        let is_count = bounds
            .is_some_and(|(min, max)| min.parse::<u32>().is_ok() && max.bytes().all(|b| b.is_ascii_digit()));
        is_count && !before.is_empty()
    });
    let has_choice = chars
        .windows(3)
        .any(|choice| choice[0].is_alphanumeric() && choice[1] == '|' && choice[2].is_alphanumeric());
    let has_any =
        (chars.len() > 3 || text.starts_with(['#', ';'])) && (text.contains(".*") || text.contains(".+"));
    let is_defined =
        |name| rule_set.definitions.iter().take(1000).any(|definition| definition.name.text == name);
    let has_reference = references(text).iter().take(10).any(|(name, _)| is_defined(*name));
    has_class
        || has_escape
        || has_blanks
        || has_count
        || has_choice
        || has_any
        || has_reference
        || text.starts_with("(?i)")
}
