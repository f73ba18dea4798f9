//! The pattern of a `_+` rule.
//!
//! No automaton can tell where the run ends without trying the other rules at each place. So the
//! pattern matches one *part* of the run: symbols that no other rule can start with, or one symbol
//! that no other rule takes. The scanner joins parts that follow one another.

use std::collections::HashSet;

use crate::Limit;
use crate::pattern::{Class, Node, Pattern, Repeat, Unit};

/// Another rule of a mode.
#[derive(Clone, Copy)]
pub(super) struct Rival<'a> {
    pub pattern: &'a Pattern,
    /// Whether the scanner may yet reject a match of the pattern.
    pub is_checked: bool,
}

/// The pattern for one part of a run, and whether one part can follow another. `rivals` has the other rules of each
/// mode that the `_+` is in.
pub(super) fn part(rivals: &[Vec<Rival<'_>>], input: Unit) -> (Pattern, bool) {
    let any = Class::any(input);
    let all: Vec<_> = rivals.iter().flatten().map(|rival| rival.pattern).collect();
    let size = all.iter().fold(0, |size, pattern| pattern.facts().size.saturating_add(size));
    if size > Limit::NfaStates.value() {
        return (Pattern::symbol(any), true);
    }
    let gather = |patterns: &[&Pattern], add: fn(&Pattern, Unit, &mut Vec<Class>)| {
        let mut classes = Vec::new();
        for pattern in patterns {
            add(pattern, input, &mut classes);
        }
        // Many rules share one large class.
        let mut seen = HashSet::new();
        classes.retain(|class| seen.insert(class.ranges.as_ptr()));
        Class::joining(input, &classes)
    };
    let starts = gather(&all, Pattern::first_symbols);
    let may_go_on = rivals.iter().any(|mode| {
        let certain: Vec<_> =
            mode.iter().filter(|rival| !rival.is_checked).map(|rival| rival.pattern).collect();
        !starts.without(&gather(&certain, Pattern::sure_symbols)).ranges.is_empty()
    });
    let body = Pattern::symbol(any.without(&starts));
    let quiet = Pattern::new(Node::Repeat(Repeat::greedy(body, 1, None)));
    match may_go_on {
        true => (Pattern::alternation(vec![quiet, Pattern::symbol(starts)]), true),
        false => (quiet, false),
    }
}
