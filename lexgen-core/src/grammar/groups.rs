//! The named groups of rules: their tables, and the fields that they fill.

use std::collections::{HashMap, HashSet};

use super::patterns::input_unit;
use crate::capture;
use crate::capture_tables::CaptureTables;
use crate::diagnostic::{Diagnostics, Lint, Problem, closest};
use crate::pattern::Pattern;
use crate::spec::{Field, Outcome, Payload, Rule, RuleSet};

/// The cells that the tables of all groups may have together.
const MOST_CELLS: usize = 4_000_000;

pub(super) struct Groups {
    pub tables: Vec<CaptureTables>,
    /// For each rule, the index of its tables.
    pub of_rule: Vec<Option<u16>>,
}

/// The pattern of a rule's token, if it has one. The outer `None` is for a rule with a fault.
type Head<'a> = Option<Option<&'a Pattern>>;

pub(super) fn resolve(rule_set: &RuleSet, heads: &[Head<'_>], diagnostics: &mut Diagnostics) -> Groups {
    let input = input_unit(rule_set);
    let mut groups = Groups { tables: Vec::new(), of_rule: vec![None; heads.len()] };
    // The copies of an inherited rule have the same place, and share their tables.
    let mut at_place = HashMap::new();
    let mut budget = MOST_CELLS;
    for (index, (rule, head)) in rule_set.rules.iter().zip(heads).enumerate() {
        let can_use_groups =
            matches!(rule.outcome, Outcome::Token(..) | Outcome::Free(_) | Outcome::Gather(_));
        let Some(Some(head)) = head else { continue };
        // In logos a named group is a group like any other.
        if !head.facts().has_capture || !can_use_groups || rule_set.options.is_logos {
            continue;
        }
        groups.of_rule[index] = *at_place.entry(rule.place.token).or_insert_with(|| {
            let is_crowded_out = budget < MOST_CELLS / 2;
            let Some(tables) = capture::build(head, input, &mut budget) else {
                let is_needed = !fields(rule_set, rule).is_empty();
                if is_needed || !rule_set.allows(Lint::UncapturedGroups, &rule.settings) {
                    diagnostics.report(
                        &rule.place,
                        Problem::UncapturedGroups { rule: rule_set.title(rule), is_needed, is_crowded_out },
                    );
                }
                return None;
            };
            groups.tables.push(tables);
            Some(groups.tables.len() as u16 - 1)
        });
    }
    check_fields(rule_set, heads, diagnostics);
    groups
}

fn fields<'a>(rule_set: &'a RuleSet, rule: &Rule) -> &'a [Field] {
    match rule.outcome {
        Outcome::Token(variant, None) => match &rule_set.variants[variant.index()].payload {
            Payload::Fields(fields) => fields,
            _ => &[],
        },
        _ => &[],
    }
}

/// An optional field may lack its group in a rule, if another rule of the variant has it.
fn check_fields(rule_set: &RuleSet, heads: &[Head<'_>], diagnostics: &mut Diagnostics) {
    let rules = || rule_set.rules.iter().zip(heads).filter(|(rule, _)| !fields(rule_set, rule).is_empty());
    let mut filled = HashSet::new();
    for (rule, head) in rules() {
        let names = head.map(|head| head.map(Pattern::group_names).unwrap_or_default());
        let has_group =
            |field: &&Field| names.as_ref().is_none_or(|names| names.contains(&field.name.text.as_str()));
        filled.extend(fields(rule_set, rule).iter().filter(has_group).map(|field| field.name.place.token));
    }
    for (rule, head) in rules() {
        let Some(head) = head else { continue };
        let names = head.map(Pattern::group_names).unwrap_or_default();
        let sure = head.map(Pattern::sure_groups).unwrap_or_default();
        for field in fields(rule_set, rule) {
            let name = field.name.text.as_str();
            let problem = match (names.contains(&name), field.is_optional) {
                (true, false) if !sure.contains(name) => {
                    Problem::GroupMayBeAbsent { field: name.into(), rule: rule_set.title(rule) }
                }
                (false, is_optional) if !is_optional || !filled.contains(&field.name.place.token) => {
                    let closest = closest(name, &names);
                    Problem::FieldWithoutGroup { field: name.into(), rule: rule_set.title(rule), closest }
                }
                _ => continue,
            };
            // The variant has the places of its first mention, which may be another rule's.
            let is_first = rule_set
                .rules
                .iter()
                .all(|other| !(rule.place.token + 1..field.name.place.token).contains(&other.place.token));
            let is_own = is_first && rule.place.token < field.name.place.token;
            diagnostics.report(if is_own { &field.name.place } else { &rule.place }, problem);
            if diagnostics.is_full() {
                return;
            }
        }
    }
}
