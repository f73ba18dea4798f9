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
    /// The Rust tokens in a row with no `,`, `;` or block between them, with those that lead to them.
    RustChain,
    /// The Rust tokens in one action, type or attribute.
    RustTokens,
    /// The Rust tokens in all of them. An imported name counts as its path, and each action and
    /// parsed payload as 50 more.
    AllRustTokens,
    /// The bytes of a name.
    NameLength,
    /// How deep a regex nests, with its definitions put in.
    RegexNesting,
    /// The count of a repeat such as `a{5}`.
    RepeatCount,
    /// The cost of all the distinct character classes, in ranges and folded characters, and of
    /// named groups.
    ClassSize,
    /// The rules in a rule set.
    Rules,
    /// The modes in a rule set.
    Modes,
    /// The states of the NFA. A rule counts one more for each of its modes.
    NfaStates,
    /// The states of the DFA before minimization; `#![max_states(N)]` sets it.
    DfaStates(usize),
    /// The steps of the subset construction, which grow with `#![max_states(N)]`.
    DfaWork(usize),
    /// The bytes of an NFA table.
    TableSize,
    /// The states of an NFA table.
    TableStates,
    /// The symbols of an NFA table.
    TableSymbols,
    /// The characters in the name of a state or a symbol of an NFA table.
    TableName,
    /// The bytes of the regex that is derived from an NFA table, and of its parts along the way.
    DerivedRegex,
    /// The symbols that a trace reads, counting those that it reads again.
    TraceSteps,
    /// The bytes of the automata in an explanation in JSON.
    JsonSize,
}

impl Limit {
    /// The limit on DFA states where none is given.
    pub const DEFAULT_MAX_STATES: usize = 100_000;

    /// The largest amount that is allowed.
    pub fn value(self) -> usize {
        self.value_and_unit().0
    }

    fn value_and_unit(self) -> (usize, &'static str) {
        match self {
            Limit::RulesSize => (1 << 20, "bytes in a rules file"),
            Limit::BracketNesting => (128, "levels of nesting of brackets"),
            Limit::RustChain => (500, "Rust tokens in a row in one expression or type"),
            Limit::RustTokens => (10_000, "Rust tokens in one action, type or attribute"),
            Limit::AllRustTokens => (200_000, "Rust tokens in all"),
            Limit::NameLength => (256, "bytes in a name"),
            Limit::RegexNesting => (250, "levels of nesting in a regex"),
            Limit::RepeatCount => (10_000, "repeats in a counted repeat"),
            Limit::ClassSize => (50_000_000, "steps to build classes and named groups"),
            Limit::Rules => (30_000, "rules"),
            Limit::Modes => (256, "modes"),
            Limit::NfaStates => (1_000_000, "NFA states"),
            Limit::DfaStates(max_states) => (max_states, "DFA states"),
            Limit::DfaWork(max_states) => (
                max_states.max(Self::DEFAULT_MAX_STATES).saturating_mul(300),
                "steps to build the DFA states",
            ),
            Limit::TableSize => (1 << 20, "bytes in an NFA table"),
            Limit::TableStates => (2_000, "states in an NFA table"),
            Limit::TableSymbols => (256, "symbols in an NFA table"),
            Limit::TableName => (100, "characters in a name in an NFA table"),
            Limit::DerivedRegex => (100_000, "bytes in a derived regex"),
            Limit::TraceSteps => (100_000, "steps in a trace"),
            Limit::JsonSize => (32 << 20, "bytes of automata in JSON"),
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (value, unit) = self.value_and_unit();
        write!(f, "the limit of {value} {unit}")
    }
}
