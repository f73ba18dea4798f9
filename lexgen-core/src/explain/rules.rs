//! A rule set, as an explanation needs it.

use serde::Serialize;

use crate::RuleId;
use crate::dfa::Dfa;

/// It is empty for a regex or a table.
#[derive(Default)]
pub(super) struct Rules {
    /// The rules of the NFA in its order, then the `eof` rules, which have no states.
    pub all: Vec<Rule>,
    /// One for each start state of the NFA.
    pub modes: Vec<Mode>,
    /// Has an entry for each side of each trailing context.
    pub contexts: Option<Dfa>,
}

/// The page's script reads it too.
#[derive(Serialize)]
pub(super) struct Rule {
    /// Its place in the file, from 1.
    pub number: usize,
    pub name: String,
    /// What stands left of `=>`.
    pub pattern: String,
    pub modes: Vec<usize>,
    pub outcome: Outcome,
    pub effect: Option<Effect>,
    /// The entry of [`Rules::contexts`] for the token. The next is for its context.
    pub context: Option<usize>,
    /// Characters that must not come next, where the automaton cannot see to that.
    pub excluded: Vec<(u32, u32)>,
    /// Whether it is `_`.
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

#[derive(Serialize)]
pub(super) struct Mode {
    pub name: String,
    /// The place of its `eof` rule in [`Rules::all`].
    pub eof: Option<usize>,
}

impl Rules {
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
        format!("rule {} ({})", self.number, self.name)
    }
}
