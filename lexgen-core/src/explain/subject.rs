//! What is explained: an NFA, with the names that its states, symbols and rules go by.

use std::cell::OnceCell;

use super::choices::Kind;
use super::error::{ErrorKind, ExplainError};
use super::parts::Part;
use super::rule::{Rule, Rules};
use super::spelling::Spelling;
use super::{table, words};
use crate::nfa::{Label, Nfa, StateId, TooLarge};
use crate::pattern::{Look, Unit};
use crate::{Limit, RuleId};

/// A larger set of numbered states is written with ranges.
const LARGE_SET: usize = 24;

pub(super) struct Subject {
    pub kind: Kind,
    pub nfa: Nfa,
    pub names: Vec<String>,
    /// Missing for a table, and where they are too many.
    pub parts: Option<Vec<Part>>,
    pub spelling: Spelling,
    pub rules: Rules,
    pub max_states: usize,
    /// Where the subject may not mean what its author thinks. Every format shows these.
    pub cautions: Vec<String>,
    /// What else a reader must know beyond the automata.
    pub notes: Vec<String>,
    /// The label of each class of the NFA.
    labels: Vec<OnceCell<String>>,
}

impl Subject {
    pub(super) fn of_table(text: &str) -> Result<Self, ExplainError> {
        let table = table::parse(text).map_err(ErrorKind::Table)?;
        let mut subject = Self { names: table.names, ..Self::new(Kind::Table, table.nfa, Unit::Char) };
        subject.spelling.learn(table.headings.iter().map(String::as_str));
        subject.cautions = table.cautions;
        subject.notes.extend(table.notes);
        subject.spelling.words = table.words;
        Ok(subject)
    }

    pub(super) fn new(kind: Kind, nfa: Nfa, unit: Unit) -> Self {
        let mut notes = Vec::new();
        if !nfa.looks.is_empty() {
            notes.push(
                "An assertion is an edge that reads nothing. It is crossed once the next symbol is known, \
                 so a DFA state may remember what it came after, and accept only before some symbols."
                    .into(),
            );
        }
        if nfa.rules.iter().any(|rule| rule.is_ordered) {
            notes.push(
                "With a lazy repeat or #[perl], a closure keeps its states in order of preference and drops those \
                 that come after the accepting state, so the DFA stops where a backtracking matcher would."
                    .into(),
            );
        }
        let mut spelling = Spelling::new(unit);
        if nfa.looks.iter().any(|look| matches!(look, Look::Word(..)) && look.is_wide()) {
            spelling.learn([r"\w"]);
        }
        Self {
            kind,
            names: nfa.states().map(|state| state.index().to_string()).collect(),
            parts: None,
            spelling,
            rules: Rules::default(),
            max_states: Limit::DEFAULT_MAX_STATES,
            cautions: Vec::new(),
            notes,
            labels: vec![OnceCell::new(); nfa.classes.len()],
            nfa,
        }
    }

    /// The name of `state`, fit to be shown.
    pub(super) fn name(&self, state: StateId) -> String {
        words::visible(&self.names[state.index()])
    }

    /// `{0, 1, 2}`.
    pub(super) fn set(&self, states: &[StateId]) -> String {
        if self.kind == Kind::Table || states.len() <= LARGE_SET {
            return words::set(states.iter().map(|&state| self.name(state)));
        }
        words::set(states.chunk_by(|a, b| a.index() + 1 == b.index()).map(|run| match run {
            [first, _, .., last] => format!("{}–{}", first.index(), last.index()),
            _ => words::list(run.iter().map(|&state| self.name(state))),
        }))
    }

    pub(super) fn label(&self, label: Label) -> String {
        match label {
            Label::Epsilon => "ε".into(),
            Label::Look(look) => {
                format!("⟨{}⟩", words::brief(&self.spelling.look(&self.nfa.looks[look.index()]), 60))
            }
            Label::Symbol(class) => {
                let spell = || self.spelling.label(&self.nfa.classes[class.index()].ranges);
                self.labels[class.index()].get_or_init(spell).clone()
            }
        }
    }

    /// The name of `rule`, in a rule set.
    pub(super) fn rule_name(&self, rule: RuleId) -> Option<&str> {
        self.rules.get(rule).map(|rule| rule.label.as_str())
    }

    /// The name of the mode that start state number `entry` is for, where there are several.
    pub(super) fn mode_name(&self, entry: usize) -> Option<&str> {
        (self.rules.modes.len() > 1).then(|| self.rules.modes[entry].name.as_str())
    }

    /// Whether blanks in an input only stand between symbols, as they do between a table's words.
    pub(super) fn skips_blanks(&self) -> bool {
        !self.spelling.words.is_empty() && !self.nfa.classes.iter().any(|class| class.contains(' '.into()))
    }

    pub(super) fn past(&self, limit: Limit) -> ExplainError {
        ErrorKind::TooLarge { kind: self.kind, rule: None, limit }.into()
    }

    pub(super) fn blame(&self, error: TooLarge) -> ExplainError {
        let rule = self.rules.get(error.rule).map(Rule::title);
        ErrorKind::TooLarge { kind: self.kind, rule, limit: error.limit }.into()
    }
}
