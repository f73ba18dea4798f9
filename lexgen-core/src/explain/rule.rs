//! The rules and modes of a rule set, as an explanation needs them.

use serde::Serialize;

use super::choices::Kind;
use super::error::{ErrorKind, ExplainError};
use crate::dfa::Dfa;
use crate::grammar::Grammar;
use crate::{Limit, RuleId};

/// What every run of a rule set is headed by.
pub(super) const ACTIONS_DO_NOT_RUN: &str = "Actions are Rust, and do not run here. Where a rule has one, a scanner may give other tokens. \
     To see them run, add `#![trace]` to the rules and call `lex.trace()`.";

/// The rules and modes of a rule set. For a regex or a table there are none.
#[derive(Default)]
pub(super) struct Rules {
    /// The rules of the NFA in its order, then the `eof` rules, which have no states.
    pub all: Vec<Rule>,
    /// One for each start state of the NFA.
    pub modes: Vec<Mode>,
    /// An entry for each side of each [`Context::Split`], and for each [`Rule::unless`].
    pub contexts: Option<Dfa>,
    /// The same rules as the engine takes them, for a trace.
    pub grammar: Option<Grammar>,
    pub has_actions: bool,
}

/// One rule. It is also serialized for the page's script.
#[derive(Serialize)]
pub(super) struct Rule {
    /// Its place in the file, from 1.
    pub number: usize,
    pub name: String,
    /// Its name, with its number if another rule has that name too.
    pub label: String,
    /// What stands left of `=>`.
    pub pattern: String,
    pub modes: Vec<usize>,
    pub outcome: Outcome,
    pub payload: Option<Payload>,
    pub effect: Option<Effect>,
    pub context: Option<Context>,
    /// For `p / !q` with a `q` of several symbols: its entry in [`Rules::contexts`].
    pub unless: Option<usize>,
    /// Whether it is `_`, `_+` or `""`.
    pub is_fallback: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Outcome {
    Token,
    Skip,
    More,
}

#[derive(Clone, Copy, Serialize)]
#[serde(tag = "kind", content = "mode", rename_all = "lowercase")]
pub(super) enum Effect {
    Push(usize),
    Pop,
    Switch(usize),
}

/// A type that the text of a token must parse as.
#[derive(Serialize)]
pub(super) struct Payload {
    pub name: String,
    #[serde(skip)]
    pub check: fn(&str) -> Result<(), String>,
}

/// How much of a match is trailing context.
#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Context {
    /// The token is this many bytes.
    Head(usize),
    /// The context is this many bytes.
    Tail(usize),
    /// The context is this many characters.
    Characters(usize),
    /// Both the token and the context vary in length. [`Rules::contexts`] has this entry for the token, and the next
    /// for the context.
    Split(usize),
    /// There is no context: the match is a part of a `_+`, which the next part may continue.
    Run,
}

#[derive(Serialize)]
pub(super) struct Mode {
    pub name: String,
    /// The place of its `eof` rule in [`Rules::all`].
    pub eof: Option<usize>,
}

impl Rules {
    pub(super) fn blame(&self, rule: usize, limit: Limit) -> ExplainError {
        ErrorKind::TooLarge { kind: Kind::Rules, rule: self.all.get(rule).map(Rule::title), limit }.into()
    }

    /// A sentence on the rules that no state of `dfa` accepts, if there are any.
    pub(super) fn losers(&self, nfa_rules: usize, dfa: &Dfa) -> Option<String> {
        let mut wins = vec![false; nfa_rules];
        dfa.verdicts.iter().flatten().for_each(|candidate| wins[candidate.rule.index()] = true);
        let losers = self.all.iter().zip(wins).filter(|&(rule, wins)| !wins && !rule.is_fallback);
        let losers = super::words::list(losers.map(|(rule, _)| rule.title()));
        (!losers.is_empty()).then(|| format!("No text is won by {losers}; `lexgen check` tells why."))
    }

    pub(super) fn get(&self, rule: RuleId) -> Option<&Rule> {
        self.all.get(rule.index())
    }

    /// An effect as the rule language writes it.
    pub(super) fn written(&self, effect: Effect) -> String {
        match effect {
            Effect::Push(mode) => format!("push({})", self.modes[mode].name),
            Effect::Pop => "pop".into(),
            Effect::Switch(mode) => format!("switch({})", self.modes[mode].name),
        }
    }
}

impl Rule {
    /// "rule 3 (Ident)".
    pub(super) fn title(&self) -> String {
        format!("rule {} ({})", self.number, self.name.trim_matches(['(', ')']))
    }
}
