//! Spelling out the forms that stand for several rules, so that later stages see only plain ones:
//! `eof` or `""` among the choices of a pattern, `mode *`, and inheritance.

use std::collections::{HashMap, HashSet};

use super::{Atom, Definition, Form, Rule, RuleSet, Trigger};
use crate::Limit;
use crate::diagnostic::{Diagnostics, Lint, Problem};
use crate::id::ModeId;

impl RuleSet {
    pub(crate) fn expand(&mut self, diagnostics: &mut Diagnostics) {
        self.split_choices(diagnostics);
        let parents = self.parents(diagnostics);
        self.inherit(&parents, diagnostics);
    }

    /// Splits off the choices that need a rule of their own: `eof` as in `"\n" | eof`, and `""` in a rule with an
    /// effect.
    fn split_choices(&mut self, diagnostics: &mut Diagnostics) {
        let ending = definitions_with_eof(&self.definitions);
        let names_ending =
            |atom: &Atom| matches!(&atom.form, Form::Definition(name) if ending.contains(name.as_str()));
        for mut rule in std::mem::take(&mut self.rules) {
            let mut others = Vec::new();
            if let Trigger::Pattern(head, context) = &mut rule.trigger {
                let is_empty =
                    |atom: &Atom| atom.is_empty_text() && rule.effect.is_some() && context.is_none();
                if let Some(eof) = head.iter().find(|atom| atom.is_eof() || names_ending(atom)) {
                    if context.is_some() {
                        let help = "to match before the end of the input, write `p / q | eof`";
                        let problem = Problem::Syntax("nothing can follow `eof`".into(), Some(help));
                        diagnostics.report(&eof.place, problem);
                    }
                    others.push((Trigger::Eof, eof.place.clone()));
                }
                others.extend(
                    head.iter().find(|atom| is_empty(atom)).map(|atom| (Trigger::Empty, atom.place.clone())),
                );
                head.retain(|atom| !atom.is_eof() && !is_empty(atom));
                if head.iter().any(names_ending) {
                    // Inside a definition `eof` stays as `\z`, which matches the empty text. The `eof` rule takes
                    // that case, so the lints about it do not apply.
                    rule.settings.allowed.extend([Lint::EmptyMatch, Lint::UnreachableRule]);
                }
            }
            let copy = |(trigger, place)| Rule { trigger, place, ..rule.clone() };
            let others: Vec<Rule> = others.into_iter().map(copy).collect();
            if !matches!(&rule.trigger, Trigger::Pattern(head, _) if head.is_empty()) {
                self.rules.push(rule);
            }
            self.rules.extend(others);
        }
    }

    /// For each mode, those that it names after `:`.
    fn parents(&self, diagnostics: &mut Diagnostics) -> Vec<Vec<ModeId>> {
        let mut parents: Vec<Vec<ModeId>> = vec![Vec::new(); self.modes.len()];
        for (index, mode) in self.modes.iter().enumerate() {
            for name in &mode.parents {
                match self.known_mode(name, diagnostics) {
                    Some(parent) if parents[index].contains(&parent) => {}
                    Some(parent) if lineage(parent, &parents).contains(&ModeId::new(index)) => {
                        let (mode, parent) = (mode.name.text.clone(), name.text.clone());
                        diagnostics.report(&name.place, Problem::CyclicModes { mode, parent });
                    }
                    Some(parent) => parents[index].push(parent),
                    None => {}
                }
            }
        }
        parents
    }

    /// Gives each mode the rules of `mode *`, and copies of the rules that it inherits. The copies are added after
    /// all other rules, and modes share a copy where that keeps the order of their rules.
    fn inherit(&mut self, parents: &[Vec<ModeId>], diagnostics: &mut Diagnostics) {
        let (mut own, mut shared) = (vec![Vec::new(); self.modes.len()], Vec::new());
        for (index, rule) in self.rules.iter().enumerate() {
            rule.modes.iter().for_each(|mode| own[mode.index()].push(index));
            if rule.modes.is_empty() {
                shared.push(index);
            }
        }
        if shared.is_empty() && parents.iter().all(Vec::is_empty) {
            return;
        }
        let mut latest_copy = vec![None; self.rules.len()];
        for mode in (0..self.modes.len()).map(ModeId::new) {
            let mut next = 0;
            for (index, is_inherited) in rules_in_order(&lineage(mode, parents), &own, &shared) {
                let at = match latest_copy[index] {
                    _ if !is_inherited => index,
                    Some(copy) if copy >= next => copy,
                    _ if self.rules.len() >= Limit::Rules.value() => {
                        let name = &self.modes[mode.index()].name;
                        let owner = Some(format!("what the mode `{}` inherits", name.text));
                        self.rules.retain(|rule| !rule.modes.is_empty());
                        return diagnostics
                            .report(&name.place, Problem::TooLarge { limit: Limit::Rules, owner });
                    }
                    _ => {
                        let mut copy = Rule { modes: Vec::new(), ..self.rules[index].clone() };
                        // An inherited rule that the heir hides is no fault.
                        copy.settings.allowed.push(Lint::UnreachableRule);
                        self.rules.push(copy);
                        *latest_copy[index].insert(self.rules.len() - 1)
                    }
                };
                next = at + 1;
                // Modes come in order, so the list stays sorted.
                if is_inherited || shared.binary_search(&index).is_ok() {
                    self.rules[at].modes.push(mode);
                }
            }
        }
    }
}

/// The rules of the first mode of `lineage` by priority, each with whether it is inherited. `own` has the
/// rules written in each mode, and `shared` those of `mode *`, which come as late as their places allow.
fn rules_in_order(lineage: &[ModeId], own: &[Vec<usize>], mut shared: &[usize]) -> Vec<(usize, bool)> {
    let (mut order, mut is_taken) = (Vec::new(), Vec::new());
    for (depth, ancestor) in lineage.iter().enumerate() {
        let own = &own[ancestor.index()];
        let end = own.last().map_or(0, |last| last + 1);
        let is_eldest = depth + 1 == lineage.len();
        let among_own;
        (among_own, shared) = shared.split_at(shared.partition_point(|&index| is_eldest || index < end));
        is_taken.resize(end.max(is_taken.len()), false);
        let mut rules = among_own.to_vec();
        rules.extend(own.iter().filter(|&&index| !std::mem::replace(&mut is_taken[index], true)));
        rules.sort_unstable();
        order.extend(rules.into_iter().map(|index| (index, depth > 0)));
    }
    order
}

/// `mode` and its ancestors. Each comes before its own ancestors, and otherwise as they are named.
fn lineage(mode: ModeId, parents: &[Vec<ModeId>]) -> Vec<ModeId> {
    fn visit(mode: ModeId, parents: &[Vec<ModeId>], is_seen: &mut [bool], finished: &mut Vec<ModeId>) {
        if !std::mem::replace(&mut is_seen[mode.index()], true) {
            parents[mode.index()].iter().rev().for_each(|&parent| visit(parent, parents, is_seen, finished));
            finished.push(mode);
        }
    }

    let mut order = Vec::new();
    visit(mode, parents, &mut vec![false; parents.len()], &mut order);
    order.reverse();
    order
}

/// The definitions that have `eof` as a choice, or the name of such a definition.
fn definitions_with_eof(definitions: &[Definition]) -> HashSet<&str> {
    let mut users: HashMap<&str, Vec<&str>> = HashMap::new();
    let mut stack = Vec::new();
    for definition in definitions {
        for atom in &definition.choices {
            match &atom.form {
                Form::Definition(name) => users.entry(name).or_default().push(&definition.name.text),
                _ if atom.is_eof() => stack.push(definition.name.text.as_str()),
                _ => {}
            }
        }
    }
    let mut found = HashSet::new();
    while let Some(name) = stack.pop() {
        if found.insert(name) {
            stack.extend_from_slice(users.get(name).map_or(&[], |users| users));
        }
    }
    found
}
