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
        match self {
            Limit::RulesSize => 1 << 20,
            Limit::BracketNesting => 128,
            Limit::RustChain => 500,
            Limit::RustTokens => 10_000,
            Limit::AllRustTokens => 200_000,
            Limit::NameLength => 256,
            Limit::RegexNesting => 250,
            Limit::RepeatCount => 10_000,
            Limit::ClassSize => 50_000_000,
            Limit::Rules => 30_000,
            Limit::Modes => 256,
            Limit::NfaStates => 1_000_000,
            Limit::DfaStates(max_states) => max_states,
            Limit::DfaWork(max_states) => max_states.max(Self::DEFAULT_MAX_STATES).saturating_mul(300),
            Limit::TableSize => 1 << 20,
            Limit::TableStates => 2_000,
            Limit::TableSymbols => 256,
            Limit::TableName => 100,
            Limit::DerivedRegex => 100_000,
            Limit::TraceSteps => 100_000,
            Limit::JsonSize => 32 << 20,
        }
    }

    fn unit(self) -> &'static str {
        match self {
            Limit::RulesSize => "bytes in a rules file",
            Limit::BracketNesting => "levels of nesting of brackets",
            Limit::RustChain => "Rust tokens in a row in one expression or type",
            Limit::RustTokens => "Rust tokens in one action, type or attribute",
            Limit::AllRustTokens => "Rust tokens in all",
            Limit::NameLength => "bytes in a name",
            Limit::RegexNesting => "levels of nesting in a regex",
            Limit::RepeatCount => "repeats in a counted repeat",
            Limit::ClassSize => "steps to build classes and named groups",
            Limit::Rules => "rules",
            Limit::Modes => "modes",
            Limit::NfaStates => "NFA states",
            Limit::DfaStates(_) => "DFA states",
            Limit::DfaWork(_) => "steps to build the DFA states",
            Limit::TableSize => "bytes in an NFA table",
            Limit::TableStates => "states in an NFA table",
            Limit::TableSymbols => "symbols in an NFA table",
            Limit::TableName => "characters in a name in an NFA table",
            Limit::DerivedRegex => "bytes in a derived regex",
            Limit::TraceSteps => "steps in a trace",
            Limit::JsonSize => "bytes of automata in JSON",
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the limit of {} {}", self.value(), self.unit())
    }
}
