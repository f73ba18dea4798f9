//! The third and fourth stages: a deterministic automaton, and the smallest one like it.
//!
//! A macro runs unoptimized, where iterator adapters and `Vec` indexing are calls. So the loops
//! here that visit every cell of a table use slices and `while`.

mod minimize;
mod partition;
mod subset;
#[cfg(feature = "explain")]
mod total;

use std::fmt;
use std::ops::Deref;

pub(crate) use subset::Subset;

use crate::RuleId;
use crate::id::id;
use crate::intern::Interner;
use crate::nfa::{self, Alphabet, Kinds, Nfa, TooLarge};
use crate::pattern::{Neighbour, Unit};

id! {
    /// A state of a [`Dfa`] or a [`MinimalDfa`]. The dead state has none.
    pub StateId
}

/// Stands in a table for the dead state.
pub(crate) const DEAD: StateId = StateId(u32::MAX);

/// The states and moves of a deterministic automaton, which [`Dfa`] and [`MinimalDfa`] share.
#[derive(Clone)]
pub struct Transitions {
    pub(crate) alphabet: Alphabet,
    /// A row for each state, with a cell for each column of the alphabet.
    pub(crate) cells: Vec<StateId>,
    /// What its symbols are.
    pub(crate) unit: Unit,
    /// The kinds of neighbour that assertions tell apart on each side.
    pub(crate) behind: Kinds,
    pub(crate) ahead: Kinds,
    /// For each entry of the NFA, the start state after each kind of neighbour.
    pub(crate) starts: Vec<Vec<StateId>>,
    /// For each state, its place in `verdicts`.
    pub(crate) verdict_of: Vec<usize>,
    /// The distinct lists of candidates. The first is empty.
    pub(crate) verdicts: Vec<Vec<Candidate>>,
}

/// A rule that a state accepts. Of a state's candidates, the first that holds wins.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Candidate {
    pub rule: RuleId,
    /// Whether it holds before each kind of neighbour. `None` if always.
    pub before: Option<Vec<bool>>,
}

/// The DFA that the subset construction makes from an NFA. States are numbered as they are found.
///
/// ```
/// use lexgen_core::{Limit, dfa::Dfa, nfa::Nfa, pattern::Pattern};
///
/// let nfa = Nfa::thompson(&[Pattern::parse("(a|b)*abb")?])?;
/// let dfa = Dfa::from_nfa(&nfa, Limit::DEFAULT_MAX_STATES)?;
/// let minimal = dfa.minimize();
/// assert_eq!((dfa.states().len(), minimal.states().len()), (5, 4));
///
/// let end = "babb".chars().fold(minimal.start(), |state, c| minimal.next(state?, c.into()));
/// assert!(minimal.accepts(end.unwrap(), None).is_some());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Dfa {
    transitions: Transitions,
    subsets: Vec<Subset>,
}

/// The smallest DFA that accepts the same rule as a [`Dfa`] on every text.
#[derive(Clone, Debug)]
pub struct MinimalDfa {
    transitions: Transitions,
    state_of: Vec<StateId>,
}

impl Dfa {
    /// The subset construction.
    ///
    /// # Errors
    ///
    /// If it finds more than `max_states` states, or their sets are so large that it passes
    /// [`Limit::DfaWork`](crate::Limit::DfaWork).
    pub fn from_nfa(nfa: &Nfa, max_states: usize) -> Result<Self, TooLarge> {
        subset::subset_construction(nfa, max_states)
    }

    /// The NFA states that `state` stands for.
    pub fn nfa_states(&self, state: StateId) -> &[nfa::StateId] {
        &self.subsets[state.index()].states
    }

    /// Hopcroft's minimization. States that accept different rules stay apart.
    pub fn minimize(&self) -> MinimalDfa {
        minimize::minimize(&self.transitions)
    }

    /// The rule that seems to add most to the size.
    pub(crate) fn largest_rule(&self, nfa: &Nfa) -> RuleId {
        subset::blame(nfa, &self.subsets, crate::Limit::DfaStates(self.subsets.len())).rule
    }

    /// A neighbour of each kind that `state` can tell apart ahead of it, the end of the text first.
    pub(crate) fn cases_ahead(&self, state: StateId) -> Vec<Neighbour> {
        let kinds = if self.subset(state).behind.is_some() { self.ahead.len() } else { 1 };
        (0..kinds)
            .rev()
            .filter(|&kind| self.ahead.is_real(kind))
            .map(|kind| self.ahead.samples()[kind])
            .collect()
    }

    pub(crate) fn subset(&self, state: StateId) -> &Subset {
        &self.subsets[state.index()]
    }
}

impl MinimalDfa {
    /// The state that a state of the [`Dfa`] became, or `None` if it can accept nothing.
    pub fn state_of(&self, unminimized: StateId) -> Option<StateId> {
        live(self.state_of[unminimized.index()])
    }

    /// The minimal DFA that accepts `rules[rule]` in place of each rule.
    pub(crate) fn with_rules_as(&self, rules: &[RuleId]) -> Self {
        let (mut renamed, mut verdicts) = (self.transitions.clone(), Interner::<Vec<_>>::default());
        let rename =
            |candidate: &Candidate| Candidate { rule: rules[candidate.rule.index()], ..candidate.clone() };
        let became: Vec<usize> = self
            .verdicts
            .iter()
            .map(|verdict| verdicts.intern(verdict.iter().map(rename).collect()))
            .collect();
        renamed.verdict_of.iter_mut().for_each(|verdict| *verdict = became[*verdict]);
        renamed.verdicts = verdicts.into_values();
        let Self { transitions, state_of } = minimize::minimize(&renamed);
        let state_of =
            self.state_of.iter().map(|&state| live(state).map_or(DEAD, |state| state_of[state.index()]));
        Self { transitions, state_of: state_of.collect() }
    }
}

impl Transitions {
    /// The start state at the start of a text, unless it is the dead state.
    pub fn start(&self) -> Option<StateId> {
        live(self.starts[0][self.behind.of_symbol(None, self.unit)])
    }

    /// Every state, in order.
    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + use<> {
        (0..self.verdict_of.len()).map(StateId::new)
    }

    /// Where `state` goes on `symbol`, a character's number or a byte as in the NFA.
    pub fn next(&self, state: StateId, symbol: u32) -> Option<StateId> {
        live(self.row(state)[self.alphabet.column(symbol)])
    }

    /// The earliest rule that `state` accepts. Assertions such as `$` depend on `next`, the symbol
    /// that follows, which is `None` at the end of the text. Where that is a byte of a longer character, an
    /// assertion about the whole character counts as holding.
    pub fn accepts(&self, state: StateId, next: Option<u32>) -> Option<RuleId> {
        self.winner(state, self.ahead.of_symbol(next, self.unit))
    }

    /// The earliest rule that `state` accepts before a neighbour of this kind.
    pub(crate) fn winner(&self, state: StateId, kind: usize) -> Option<RuleId> {
        let mut candidates = self.candidates(state).iter();
        candidates.find(|candidate| candidate.holds_before(kind)).map(|candidate| candidate.rule)
    }

    pub(crate) fn row(&self, state: StateId) -> &[StateId] {
        &self.cells[state.index() * self.alphabet.len()..][..self.alphabet.len()]
    }

    /// How many states can be reached from `starts`.
    pub(crate) fn reachable(&self, starts: &[StateId]) -> usize {
        let (mut is_seen, mut rows, mut count) = (vec![false; self.verdict_of.len()], vec![starts], 0);
        let is_seen = &mut is_seen[..];
        while let Some(mut row) = rows.pop() {
            while let [state, rest @ ..] = row {
                if state.0 != DEAD.0 && !is_seen[state.0 as usize] {
                    (is_seen[state.0 as usize], count) = (true, count + 1);
                    rows.push(self.row(*state));
                }
                row = rest;
            }
        }
        count
    }

    pub(crate) fn candidates(&self, state: StateId) -> &[Candidate] {
        &self.verdicts[self.verdict_of[state.index()]]
    }
}

impl Candidate {
    pub(crate) fn holds_before(&self, kind: usize) -> bool {
        self.before.as_ref().is_none_or(|before| before[kind])
    }
}

pub(crate) fn live(state: StateId) -> Option<StateId> {
    (state != DEAD).then_some(state)
}

impl Deref for Dfa {
    type Target = Transitions;

    fn deref(&self) -> &Transitions {
        &self.transitions
    }
}

impl Deref for MinimalDfa {
    type Target = Transitions;

    fn deref(&self) -> &Transitions {
        &self.transitions
    }
}

/// A line for each state. Each move is shown by the least symbol of its column.
impl fmt::Debug for Transitions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for state in self.states() {
            write!(f, "\n{}{}:", if self.start() == Some(state) { "->" } else { "  " }, state.0)?;
            for (&symbol, target) in self.alphabet.samples().iter().zip(self.row(state)) {
                if let Some(target) = live(*target) {
                    let symbol = char::from_u32(symbol).unwrap_or(char::REPLACEMENT_CHARACTER);
                    write!(f, " {symbol:?}=>{}", target.0)?;
                }
            }
            for candidate in self.candidates(state) {
                let condition = if candidate.before.is_some() { "?" } else { "" };
                write!(f, " (rule {}{condition})", candidate.rule.0)?;
            }
        }
        Ok(())
    }
}
