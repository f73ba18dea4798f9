//! Random rule sets over the whole language.

use std::fmt::Write;

use crate::tree::{Folding, Palette, Tree};
use crate::{Context, Dice, Effect, Outcome, Rule, RuleSet, Trigger};

/// The most named groups in a rule. They are `g1`, `g2` and so on.
const GROUPS: usize = 4;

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
    has_groups: bool,
    /// `|` between patterns, patterns that can be empty, `mode *` and inheritance.
    has_shorthands: bool,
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
            has_groups: dice.one_in(3),
            has_shorthands: dice.one_in(2),
        };
        let is_perl = plan.palette.is_perl;
        let mut preamble = String::from(option) + if is_perl { "#![perl]\n" } else { "" };
        for index in 0..dice.below(3) {
            let tree = plan.palette.tree(dice, 1);
            _ = writeln!(preamble, "let d{index} = {};", tree.regex(folding, is_perl).written);
            plan.palette.definitions.push(tree);
        }

        let mut heirs = Vec::new();
        for mode in 1..plan.modes {
            if plan.has_shorthands && dice.one_in(2) {
                heirs.push((mode, dice.below(mode)));
            }
        }
        let rules = RuleSet { is_bytes: plan.palette.is_bytes, preamble, rules: Vec::new(), heirs };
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
            let fallbacks = [Trigger::Fallback, Trigger::Run, Trigger::Run, Trigger::Empty];
            let fallback = dice.pick(&fallbacks[..if plan.modes > 1 { 4 } else { 3 }]).clone();
            for (trigger, odds) in [(fallback, 2), (Trigger::Eof, 3)] {
                if dice.one_in(odds) {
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
        let (depth, is_perl) = (dice.below(4), self.palette.is_perl);
        self.palette.groups.set(if self.has_groups { GROUPS } else { 0 });
        let mut shape = self.palette.token(dice, depth);
        let mut or = Vec::new();
        if self.has_shorthands && dice.one_in(3) {
            or.push(self.palette.token(dice, depth));
        }
        self.palette.groups.set(0);
        let head = shape.regex(folding, is_perl);
        let context = match dice.below(if self.has_context && or.is_empty() { 5 } else { 1 }) {
            2 | 3 => {
                let tail = self.palette.tree(dice, 2);
                let context = Context::Before(tail.regex(folding, is_perl));
                shape = Tree::Concat(vec![shape, tail]);
                context
            }
            // After a regex that takes its first match, lexgen refuses a longer text, and in bytes a wide class.
            4 if head.is_lazy && self.palette.is_bytes && !self.palette.has_wide_looks => {
                Context::NotBefore(crate::Regex::new(dice.pick::<&str>(&["[ ']", "[^ 0]"])))
            }
            4 if !head.is_lazy && dice.one_in(2) => {
                let tail = self.palette.bounded(dice);
                let context = Context::NotBefore(tail.regex(folding, is_perl));
                shape = Tree::Either(vec![shape.clone(), Tree::Concat(vec![shape, tail])]);
                context
            }
            4 => Context::NotBefore(self.palette.leaf(dice).regex(folding, is_perl)),
            _ => Context::None,
        };
        let mut rule = Rule { attribute, ..self.rule(dice, Trigger::Pattern(head, context), mode) };
        if let Trigger::Pattern(head, Context::None) = &mut rule.trigger
            && self.has_shorthands
        {
            rule.or = or.iter().map(|choice| choice.regex(folding, is_perl)).collect();
            rule.or_eof = rule.outcome != Outcome::More && dice.one_in(8);
            shape = Tree::Either([shape].into_iter().chain(or).collect());
            // The empty match of a lazy regex would come before its others, for regex-automata.
            if attribute.is_empty() && !head.is_lazy && dice.one_in(6) {
                rule.attribute = "#[allow(empty_match)] ";
                head.written = format!("r\"(?:{})?\"", &head.written[2..head.written.len() - 1]);
            }
        }
        if self.has_shorthands && self.modes > 1 && mode == 0 && dice.one_in(5) {
            rule.modes.clear();
        } else if mode > 0 && dice.one_in(4) {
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
        let least = if let Trigger::Empty = trigger { 4 } else { 0 };
        let effect = match least + dice.below(if self.modes > 1 { 7 - least } else { 1 }) {
            4 => Effect::Push(dice.below(self.modes)),
            5 => Effect::Pop,
            6 => Effect::Switch(dice.below(self.modes)),
            _ => Effect::None,
        };
        Rule::new(trigger, outcome).in_mode(mode).then(effect)
    }
}
