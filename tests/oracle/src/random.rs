//! Random rule sets over the whole language.

use std::fmt::Write;

use crate::tree::{Folding, Palette, Tree};
use crate::{Context, Dice, Effect, Outcome, Rule, RuleSet, Trigger};

/// A random rule set that lexgen must accept, with the means to make inputs for it.
pub struct Case {
    /// The rules.
    pub rules: RuleSet,
    /// For each rule, what its match looks like, context and all.
    pub(crate) shapes: Vec<Tree>,
}

/// The forms that one rule set may use. Most leave some out, or the fast paths would seldom last.
struct Plan {
    palette: Palette,
    folding: Folding,
    modes: usize,
    has_context: bool,
    has_more: bool,
}

impl Case {
    /// Makes one.
    pub fn random(dice: &mut Dice<'_>) -> Self {
        let (folding, option) = match dice.below(10) {
            8 => (Folding::Full, "#![ignore_case]\n"),
            9 => (Folding::Ascii, "#![ignore_case(ascii)]\n"),
            _ => (Folding::None, ""),
        };
        let mut plan = Plan {
            palette: Palette::random(dice),
            folding,
            modes: *dice.pick(&[1, 1, 2, 3]),
            has_context: dice.one_in(2),
            has_more: dice.one_in(3),
        };
        let mut preamble = String::from(option);
        for index in 0..dice.below(3) {
            let tree = plan.palette.tree(dice, 1);
            _ = writeln!(preamble, "let d{index} = {};", tree.regex(folding).written);
            plan.palette.definitions.push(tree);
        }

        let rules = RuleSet { is_bytes: plan.palette.is_bytes, preamble, rules: Vec::new() };
        let mut case = Self { rules, shapes: Vec::new() };
        let has_blanks = dice.one_in(3);
        for mode in 0..plan.modes {
            if has_blanks {
                case.rules.rules.push(Rule::regex(" +", Outcome::Skip).in_mode(mode));
                case.shapes.push(plan.palette.leaf(dice));
            }
            for _ in 0..1 + dice.below(if mode == 0 { 6 } else { 3 }) {
                let (rule, shape) = plan.pattern_rule(dice, mode);
                case.rules.rules.push(rule);
                case.shapes.push(shape);
            }
            for trigger in [Trigger::Fallback, Trigger::Eof] {
                if dice.one_in(3) {
                    let at = dice.below(case.shapes.len() + 1);
                    case.rules.rules.insert(at, plan.rule(dice, trigger, mode));
                    case.shapes.insert(at, plan.palette.leaf(dice));
                }
            }
        }
        case
    }
}

impl Plan {
    fn pattern_rule(&self, dice: &mut Dice<'_>, mode: usize) -> (Rule, Tree) {
        let (folding, attribute) = match dice.below(16) {
            14 => (Folding::Full, "#[ignore_case] "),
            15 => (Folding::Ascii, "#[ignore_case(ascii)] "),
            _ => (self.folding, ""),
        };
        let depth = dice.below(4);
        let mut shape = self.palette.token(dice, depth);
        let head = shape.regex(folding);
        let context = match dice.below(if self.has_context { 5 } else { 1 }) {
            2 | 3 => {
                let tail = self.palette.tree(dice, 2);
                let context = Context::Before(tail.regex(folding));
                shape = Tree::Concat(vec![shape, tail]);
                context
            }
            // After a lazy repeat, lexgen refuses a class that one byte does not settle.
            4 if head.is_lazy => Context::NotBefore(crate::Regex::new(dice.pick::<&str>(&["[ ']", "[^ 0]"]))),
            4 => Context::NotBefore(self.palette.leaf(dice).regex(folding)),
            _ => Context::None,
        };
        let mut rule = Rule { attribute, ..self.rule(dice, Trigger::Pattern(head, context), mode) };
        if mode > 0 && dice.one_in(4) {
            rule.modes.insert(0, dice.below(mode));
        }
        (rule, shape)
    }

    fn rule(&self, dice: &mut Dice<'_>, trigger: Trigger, mode: usize) -> Rule {
        let outcome = match dice.below(8) {
            5 if self.has_more && !matches!(trigger, Trigger::Eof) => Outcome::More,
            6 | 7 => Outcome::Skip,
            _ => Outcome::Token(dice.below(12)),
        };
        let effect = match dice.below(if self.modes > 1 { 7 } else { 1 }) {
            4 => Effect::Push(dice.below(self.modes)),
            5 => Effect::Pop,
            6 => Effect::Switch(dice.below(self.modes)),
            _ => Effect::None,
        };
        Rule::new(trigger, outcome).in_mode(mode).then(effect)
    }
}
