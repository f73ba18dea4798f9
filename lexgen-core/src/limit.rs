//! Every bound on the size of a rule set, in one place.

use std::fmt;

/// A bound that keeps the time and memory of a build small, whatever the rules are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// The bytes of a rules file.
    RulesSize,
    /// How deep brackets nest in a rules file.
    BracketNesting,
    /// The Rust tokens in one action, type or attribute.
    RustTokens,
    /// How deep a regex nests, with its definitions put in.
    RegexNesting,
    /// The count of a repeat such as `a{5}`.
    RepeatCount,
    /// The cost of all the distinct character classes, in ranges and folded characters.
    ClassSize,
    /// The rules in a rule set.
    Rules,
    /// The modes in a rule set.
    Modes,
    /// The states of the NFA.
    NfaStates,
    /// The states of the DFA before minimization; `#![max_states(N)]` sets it.
    DfaStates(usize),
    /// The steps of the subset construction, which grow with `#![max_states(N)]`.
    DfaWork(usize),
}

impl Limit {
    /// The limit on DFA states where none is given.
    pub const DEFAULT_MAX_STATES: usize = 100_000;

    /// The largest amount that is allowed.
    pub fn value(self) -> usize {
        match self {
            Limit::RulesSize => 1 << 20,
            Limit::BracketNesting => 128,
            Limit::RustTokens => 10_000,
            Limit::RegexNesting => 250,
            Limit::RepeatCount => 10_000,
            Limit::ClassSize => 50_000_000,
            Limit::Rules => 30_000,
            Limit::Modes => 256,
            Limit::NfaStates => 1_000_000,
            Limit::DfaStates(max_states) => max_states,
            Limit::DfaWork(max_states) => max_states.max(Self::DEFAULT_MAX_STATES).saturating_mul(300),
        }
    }

    fn unit(self) -> &'static str {
        match self {
            Limit::RulesSize => "bytes in a rules file",
            Limit::BracketNesting => "levels of nesting of brackets",
            Limit::RustTokens => "Rust tokens in one action, type or attribute",
            Limit::RegexNesting => "levels of nesting in a regex",
            Limit::RepeatCount => "repeats in a counted repeat",
            Limit::ClassSize => "steps to build character classes",
            Limit::Rules => "rules",
            Limit::Modes => "modes",
            Limit::NfaStates => "NFA states",
            Limit::DfaStates(_) => "DFA states",
            Limit::DfaWork(_) => "steps to build the DFA states",
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the limit of {} {}", self.value(), self.unit())
    }
}
