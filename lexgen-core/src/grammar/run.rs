//! The pattern of a `_+` rule.
//!
//! No automaton can tell where the run ends without trying the other rules at each place. So the
//! pattern matches one *part* of the run: symbols that no other rule can start with, or one symbol
//! that no other rule takes. The scanner joins parts that follow one another.

use crate::Limit;
use crate::collections::{CollectVec, Set};
use crate::pattern::{Class, Node, Pattern, Repeat, Unit};

/// A part of a run beside `rivals`, the patterns of the other rules of each of its modes. The flag
/// tells whether one part can follow another.
pub(super) fn part(rivals: &[Vec<&Pattern>], input: Unit) -> (Pattern, bool) {
    let any = Class::any(input);
    let size = rivals.iter().flatten().map(|pattern| pattern.facts().size).fold(0, usize::saturating_add);
    if size > Limit::NfaStates.value() {
        return (Pattern::symbol(any), true);
    }
    let gather = |patterns: &mut dyn Iterator<Item = &&Pattern>, add: fn(&Pattern, Unit, &mut Vec<Class>)| {
        let mut classes = Vec::new();
        patterns.for_each(|pattern| add(pattern, input, &mut classes));
        // Many rules share one large class.
        let mut seen = Set::new();
        classes.retain(|class| seen.insert(class.ranges.as_ptr()));
        Class::new(input, classes.iter().flat_map(|class| class.ranges.iter().copied()).collect_vec())
    };
    let starts = gather(&mut rivals.iter().flatten(), Pattern::first_symbols);
    let may_go_on = rivals
        .iter()
        .any(|mode| !starts.without(&gather(&mut mode.iter(), Pattern::sure_symbols)).ranges.is_empty());
    let body = Pattern::symbol(any.without(&starts));
    let quiet = Pattern::new(Node::Repeat(Repeat { body, min: 1, max: None, is_lazy: false }));
    match may_go_on {
        true => (Pattern::alternation(vec![quiet, Pattern::symbol(starts)]), true),
        false => (quiet, false),
    }
}
