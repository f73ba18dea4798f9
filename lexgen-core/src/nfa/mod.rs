//! The second stage: a nondeterministic finite automaton.
//!
//! [`Nfa::thompson`] builds one whose symbols are characters, numbered as in the textbook.
//! [`Nfa::to_utf8`] turns it into one whose symbols are bytes, which is what a scanner runs.

mod alphabet;
mod closure;
mod guess;
mod kinds;
pub(crate) mod thompson;
mod utf8;

use std::fmt;

pub(crate) use alphabet::Alphabet;
pub(crate) use closure::{Closure, Surroundings};
pub(crate) use kinds::Kinds;
pub(crate) use thompson::NfaRule;

use crate::id::id;
use crate::pattern::{Class, Look, Pattern, Side, Unit};
use crate::{Limit, RuleId};

id! {
    /// A state of an [`Nfa`].
    pub StateId
}

id! {
    /// One of the distinct classes that label the edges of an NFA.
    pub(crate) ClassId
}

id! {
    /// One of the assertions that label the edges of an NFA.
    pub(crate) LookId
}

/// An NFA for a list of rules, with one accepting state for each.
///
/// ```
/// use lexgen_core::{nfa::Nfa, pattern::Pattern};
///
/// let nfa = Nfa::thompson(&[Pattern::parse("(a|b)*abb")?])?;
/// let start = nfa.epsilon_closure(&[nfa.start()]);
/// let after_a = nfa.move_on(&start, 'a'.into());
/// assert_eq!(start.iter().map(|s| s.index()).collect::<Vec<_>>(), [0, 1, 2, 4, 7]);
/// assert_eq!(after_a.iter().map(|s| s.index()).collect::<Vec<_>>(), [3, 8]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Nfa {
    pub(crate) states: Vec<State>,
    /// Where a run can begin: a start state for each mode, and for each part of a trailing context.
    pub(crate) entries: Vec<StateId>,
    pub(crate) classes: Vec<Class>,
    pub(crate) looks: Vec<Look>,
    pub(crate) rules: Vec<Traits>,
    /// What its symbols are.
    pub(crate) unit: Unit,
    /// Whether the input of a scan is valid UTF-8.
    pub(crate) is_text: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct State {
    /// In order of preference, which matters in an ordered branch.
    pub edges: Vec<Edge>,
    /// The rule that this state is a part of. A start state that joins several rules has none.
    pub rule: Option<RuleId>,
    pub is_accepting: bool,
    /// If the state is in an ordered branch, which has a lazy repeat or is under `#[perl]`: the state where that branch ends.
    pub ordered_end: Option<StateId>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub label: Label,
    pub target: StateId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Label {
    Epsilon,
    Look(LookId),
    Symbol(ClassId),
}

/// What the automata must know about a rule beyond its states.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Traits {
    /// A branch of it matches leftmost-first, as the `regex` crate does, and not longest.
    pub is_ordered: bool,
    /// The scanner may yet reject a match of it, so it hides no later rule.
    pub is_checked: bool,
}

/// An automaton would pass a [`Limit`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLarge {
    pub(crate) limit: Limit,
    pub(crate) rule: RuleId,
}

impl Nfa {
    /// Thompson's construction for a list of rules, the earliest first.
    ///
    /// # Errors
    ///
    /// If it would pass [`Limit::NfaStates`].
    pub fn thompson(patterns: &[Pattern]) -> Result<Self, TooLarge> {
        let rules: Vec<_> = patterns.iter().map(|pattern| NfaRule::new(pattern.clone(), vec![0])).collect();
        thompson::thompson(&rules, 1, &mut ())
    }

    /// Thompson's construction with several start states.
    pub(crate) fn with_entries(rules: &[NfaRule], entries: usize) -> Result<Self, TooLarge> {
        thompson::thompson(rules, entries, &mut ())
    }

    /// The same automaton over the bytes of UTF-8. States keep their numbers; new ones follow.
    ///
    /// # Errors
    ///
    /// If it would pass [`Limit::NfaStates`].
    pub fn to_utf8(&self) -> Result<Self, TooLarge> {
        match self.looks.iter().any(Look::is_wide) {
            true => utf8::lower(&guess::settle(self)?),
            false => utf8::lower(self),
        }
    }

    /// The kinds of neighbour that its assertions tell apart on `side`.
    pub(crate) fn kinds(&self, side: Side) -> Kinds {
        Kinds::of(&self.looks, &[side], self.is_text)
    }

    /// The start state.
    pub fn start(&self) -> StateId {
        self.entries[0]
    }

    /// Every state, in order.
    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + use<> {
        (0..self.states.len()).map(StateId::new)
    }

    /// The rule that `state` accepts, if it is an accepting state.
    pub fn accepts(&self, state: StateId) -> Option<RuleId> {
        let state = &self.states[state.index()];
        state.rule.filter(|_| state.is_accepting)
    }

    /// The states that `states` reach by ε-moves alone, in order of number.
    ///
    /// An assertion such as `^` is not crossed. The states of a rule with a lazy repeat come last,
    /// in order of preference, without those that its match cuts off.
    pub fn epsilon_closure(&self, states: &[StateId]) -> Vec<StateId> {
        Closure::new(self).of(self, states, None)
    }

    /// The textbook's *move*: the states that `states` reach on `symbol`, which is a character's
    /// number, or a byte after [`to_utf8`](Self::to_utf8).
    pub fn move_on(&self, states: &[StateId], symbol: u32) -> Vec<StateId> {
        let mut targets = Vec::new();
        for state in states {
            for edge in &self.states[state.index()].edges {
                if matches!(edge.label, Label::Symbol(id) if self.classes[id.index()].contains(symbol)) {
                    targets.push(edge.target);
                }
            }
        }
        targets
    }

    /// Whether an assertion leaves one of `states`, so that the text round them matters.
    pub(crate) fn has_look(&self, states: &[StateId]) -> bool {
        let is_look = |edge: &Edge| matches!(edge.label, Label::Look(_));
        !self.looks.is_empty()
            && states.iter().any(|state| self.states[state.index()].edges.iter().any(is_look))
    }

    /// The rules that could win in `states`, the earliest first: all that it accepts, up to the
    /// first whose match is certain.
    pub(crate) fn winners(&self, states: &[StateId]) -> Vec<RuleId> {
        let mut rules: Vec<RuleId> = states.iter().filter_map(|&state| self.accepts(state)).collect();
        rules.sort_unstable();
        rules.dedup();
        if let Some(certain) = rules.iter().position(|rule| !self.rules[rule.index()].is_checked) {
            rules.truncate(certain + 1);
        }
        rules
    }
}

impl TooLarge {
    /// The limit that was passed.
    pub fn limit(&self) -> Limit {
        self.limit
    }

    /// The rule that adds most to the size.
    pub fn rule(&self) -> RuleId {
        self.rule
    }

    /// Blames the rule with the largest of `sizes`.
    pub(crate) fn blame(limit: Limit, sizes: &[usize]) -> Self {
        // Of equal sizes `max_by_key` takes the last, so the rules are reversed to blame the earliest.
        let largest = (0..sizes.len()).rev().max_by_key(|&rule| sizes[rule]);
        Self { limit, rule: RuleId::new(largest.unwrap_or(0)) }
    }

    /// Fails if `extra` and the `sizes` of the rules come to more states than an NFA may have.
    pub(crate) fn check_states(sizes: &[usize], extra: usize) -> Result<(), Self> {
        let total = sizes.iter().fold(extra, |total, &size| total.saturating_add(size));
        if total > Limit::NfaStates.value() { Err(Self::blame(Limit::NfaStates, sizes)) } else { Ok(()) }
    }
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "rule {} takes the automaton past {}", self.rule.index() + 1, self.limit)
    }
}

impl std::error::Error for TooLarge {}
