//! The codes of the ways to make a token. The cheapest get the lowest codes, so one comparison tells the scanner
//! whether a match needs more work.

use super::groups::Groups;
use crate::diagnostic::{Diagnostics, Problem};
use crate::intern::Interner;
use crate::scan::table::rules::{Code, Switch};
use crate::spec::{ActionId, Effect, Outcome, Payload, Rule, RuleSet, VariantId};

/// A way to make a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Product {
    /// The variant, with the payload that the matched text gives.
    Variant(VariantId),
    Value(VariantId, ActionId),
    Free(ActionId),
    /// The action of a `more`, which gives no token.
    Gather(ActionId),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Cost {
    Unit,
    Text,
    Computed,
    ReadsAhead,
}

/// What tells one outcome from another.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Key {
    product: Product,
    /// A `_` rule has a code of its own, so that the scanner can tell it from the others.
    is_fallback: bool,
    groups: Option<u16>,
    switch: Option<u8>,
}

pub(crate) struct Outcomes {
    /// By code.
    pub products: Vec<Product>,
    /// How many are unit variants, and how many are those or carry their text.
    pub units: usize,
    pub simple: usize,
    pub first_reading_ahead: u16,
    /// By code: the index of the rule's named groups, and by that index their names.
    pub groups: Vec<Option<u16>>,
    names_of_groups: Vec<Vec<String>>,
    /// By code: the mode that it switches to. Empty if none switches.
    pub(super) switches: Vec<Switch>,
    /// The kinds of skipped text, by the index that [`Code::skip_as`] takes.
    pub skipped: Vec<VariantId>,
    code_of_rule: Vec<Code>,
}

impl Outcomes {
    pub(super) fn of(
        rule_set: &RuleSet,
        rules: &[Rule],
        groups: &Groups,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let mut skipped: Interner<VariantId> = Interner::default();
        let mut distinct: Interner<Key> = Interner::default();
        let mut intern = |rule: &Rule, groups: Option<u16>| {
            let product = match rule.outcome {
                Outcome::Skip => return Err(Code::SKIP),
                Outcome::SkipAs(variant) => {
                    let index = skipped.intern(variant);
                    if index == Code::SKIP_KINDS {
                        let message = format!("skipped text can have at most {} kinds", Code::SKIP_KINDS);
                        diagnostics.report(&rule.place, Problem::syntax(message));
                    }
                    return Err(if index < Code::SKIP_KINDS { Code::skip_as(index) } else { Code::SKIP });
                }
                Outcome::More => return Err(Code::MORE),
                Outcome::Gather(action) => Product::Gather(action),
                Outcome::Token(variant, None) => Product::Variant(variant),
                Outcome::Token(variant, Some(action)) => Product::Value(variant, action),
                Outcome::Free(action) => Product::Free(action),
            };
            let switch = match &rule.effect {
                Some(Effect::Switch(name)) => rule_set.mode(&name.text).map(|mode| mode.0 as u8),
                _ => None,
            };
            Ok(distinct.intern(Key { product, is_fallback: rule.trigger.is_fallback(), groups, switch }))
        };
        let of_rule: Vec<Result<usize, Code>> =
            (0..rules.len()).map(|index| intern(&rules[index], groups.of_rule[index])).collect();

        let mut order: Vec<(Cost, usize)> = Vec::new();
        for &Key { product, groups, .. } in distinct.values() {
            let least = if groups.is_some() { Cost::Computed } else { Cost::Unit };
            order.push((cost(rule_set, product).max(least), order.len()));
        }
        order.sort_by_key(|&(cost, _)| cost);
        let mut codes = vec![Code::UNSETTLED; order.len()];
        for code in 0..order.len() {
            codes[order[code].1] = Code(code as u16);
        }
        let cheaper_than = |bound| order.partition_point(|&(cost, _)| cost < bound);
        let keys: Vec<_> = order.iter().map(|&(_, index)| distinct.values()[index]).collect();
        let has_switch = keys.iter().any(|key| key.switch.is_some());
        Self {
            products: keys.iter().map(|key| key.product).collect(),
            groups: keys.iter().map(|key| key.groups).collect(),
            switches: if has_switch {
                keys.iter().map(|key| Switch::to(key.switch)).collect()
            } else {
                Vec::new()
            },
            names_of_groups: groups
                .tables
                .iter()
                .map(|tables| tables.names.lines().map(String::from).collect())
                .collect(),
            skipped: skipped.into_values(),
            units: cheaper_than(Cost::Text),
            simple: cheaper_than(Cost::Computed),
            first_reading_ahead: cheaper_than(Cost::ReadsAhead) as u16,
            code_of_rule: of_rule
                .iter()
                .map(|index| index.map_or_else(|code| code, |index| codes[index]))
                .collect(),
        }
    }

    pub(crate) fn group_names(&self, code: usize) -> &[String] {
        self.groups[code].map_or(&[], |index| &self.names_of_groups[usize::from(index)])
    }

    pub(super) fn code(&self, rule: usize) -> Code {
        self.code_of_rule[rule]
    }
}

fn cost(rule_set: &RuleSet, product: Product) -> Cost {
    match product {
        Product::Variant(variant) => match rule_set.variants[variant.index()].payload {
            Payload::None => Cost::Unit,
            Payload::Bytes => Cost::Text,
            Payload::Str if !rule_set.options.is_bytes => Cost::Text,
            Payload::Str | Payload::Other(_) | Payload::Fields(_) | Payload::Tuple => Cost::Computed,
        },
        Product::Value(_, action) | Product::Free(action) | Product::Gather(action)
            if rule_set.actions[action.index()].may_read_ahead =>
        {
            Cost::ReadsAhead
        }
        Product::Value(..) | Product::Free(_) | Product::Gather(_) => Cost::Computed,
    }
}
