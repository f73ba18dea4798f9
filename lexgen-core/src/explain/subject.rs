//! What is explained: an NFA, with the names that its states, symbols and rules go by.

use std::cell::OnceCell;

use super::error::{ErrorKind, ExplainError};
use super::parts::{Part, construct};
use super::rules::{Rule, Rules};
use super::spelling::Spelling;
use super::{table, words};
use crate::nfa::{Label, Nfa, NfaRule, StateId, TooLarge};
use crate::pattern::{Pattern, Unit};
use crate::{Limit, RuleId};

/// A larger set of numbered states is written with ranges.
const LARGE_SET: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Regex,
    Table,
    Rules,
}

pub(super) struct Subject {
    pub kind: Kind,
    pub nfa: Nfa,
    pub names: Vec<String>,
    /// Missing for a table, and where they are too many.
    pub parts: Option<Vec<Part>>,
    pub spelling: Spelling,
    pub rules: Rules,
    pub max_states: usize,
    /// What a reader must know beyond the automata.
    pub notes: Vec<String>,
    /// The label of each class of the NFA.
    labels: Vec<OnceCell<String>>,
}

impl Kind {
    pub(super) fn noun(self) -> &'static str {
        match self {
            Kind::Regex => "regex",
            Kind::Table => "table",
            Kind::Rules => "rule set",
        }
    }

    pub(super) fn way_to_narrow(self) -> &'static str {
        match self {
            Kind::Regex => "narrow it by explaining a part of the regex, or smaller counts",
            Kind::Table => "narrow it by leaving states or symbols out of the table",
            Kind::Rules => "narrow it with `--rule NAME` or `--mode NAME`",
        }
    }
}

impl Subject {
    pub(super) fn of_regex(regex: &str) -> Result<Self, ExplainError> {
        let too_large = |limit| ErrorKind::TooLarge { kind: Kind::Regex, rule: None, limit };
        if regex.len() > Limit::RulesSize.value() {
            return Err(too_large(Limit::RulesSize).into());
        }
        let pattern =
            Pattern::parse(regex).map_err(|error| ErrorKind::Regex { regex: regex.into(), error })?;
        let (nfa, parts) = construct(&[NfaRule::new(pattern, vec![0])], 1).map_err(|e| too_large(e.limit))?;
        let mut subject = Self { parts, ..Self::new(Kind::Regex, nfa, Unit::Char) };
        subject.spelling.learn([regex]);
        if regex.contains('ε') {
            subject
                .notes
                .push("In a regex, ε is a letter like any other. The empty text is written ().".into());
        }
        Ok(subject)
    }

    pub(super) fn of_table(text: &str) -> Result<Self, ExplainError> {
        let table = table::parse(text).map_err(ErrorKind::Table)?;
        let mut subject = Self { names: table.names, ..Self::new(Kind::Table, table.nfa, Unit::Char) };
        subject.spelling.learn(table.headings.iter().map(String::as_str));
        let is_lambda = |heading: &&String| ["λ", "Λ", "lambda"].contains(&heading.as_str());
        if let Some(lambda) = table.headings.iter().find(is_lambda) {
            subject
                .notes
                .push(format!("{lambda} is read as a symbol. For moves that read nothing, write ε."));
        }
        if !table.words.is_empty() {
            let list = words::list(table.words.iter().map(|word| words::visible(word)));
            subject.notes.push(format!("Each of these words is one symbol: {list}."));
        }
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
        if nfa.rules.iter().any(|rule| rule.is_lazy) {
            notes.push(
                "With a lazy repeat, a closure keeps its states in order of preference and drops those \
                 that come after the accepting state, so the DFA stops where the regex crate would."
                    .into(),
            );
        }
        Self {
            kind,
            names: nfa.states().map(|state| state.index().to_string()).collect(),
            parts: None,
            spelling: Spelling::new(unit),
            rules: Rules::default(),
            max_states: Limit::DEFAULT_MAX_STATES,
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
