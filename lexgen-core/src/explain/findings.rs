//! All that was worked out, for the formats to show.

use super::automata::Automata;
use super::choices::Stage;
use super::subject::Subject;
use super::trace::Trace;

pub(super) struct Findings {
    pub subject: Subject,
    pub stage: Option<Stage>,
    /// Missing when only the NFA is asked for.
    pub automata: Option<Automata>,
    /// The regex as given, or as translated from the textbook's notation, or derived from a table.
    pub regex: Option<String>,
    pub trace: Option<Trace>,
}

impl Findings {
    /// A sentence that says so, if a DFA is shown and needs no dead state.
    pub(super) fn no_dead_state(&self) -> Option<String> {
        self.automata.as_ref().filter(|_| self.stage != Some(Stage::Nfa))?.no_dead_state()
    }
}
