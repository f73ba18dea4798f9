//! The lists behind the engine's [`Rules`](rules::Rules).

use crate::capture_tables::CaptureTables;
use crate::scan::table::rules::{self, Code, Special, Switch};

/// What a rule set says beside its patterns.
pub(crate) struct Rules {
    pub is_text: bool,
    pub is_logos: bool,
    pub eof: Vec<Option<Code>>,
    pub mode_names: String,
    pub specials: Vec<Special>,
    pub sees_characters: bool,
    pub longest_unless: usize,
    pub switches: Vec<Switch>,
    pub fallback: Option<Code>,
    pub first_reading_ahead: u16,
    pub acyclic_len: usize,
    /// The named groups of each rule that has some.
    pub captures: Vec<CaptureTables>,
}

impl Rules {
    /// The view that the engine takes.
    pub(crate) fn view(&self) -> rules::Rules<'_> {
        rules::Rules {
            is_text: self.is_text,
            is_logos: self.is_logos,
            eof: &self.eof,
            mode_names: &self.mode_names,
            specials: &self.specials,
            sees_characters: self.sees_characters,
            longest_unless: self.longest_unless,
            switches: &self.switches,
            fallback: self.fallback,
            first_reading_ahead: self.first_reading_ahead,
            acyclic_len: self.acyclic_len,
        }
    }

    pub(crate) fn mode_count(&self) -> usize {
        self.eof.len()
    }

    /// All that the rule behind `code` does.
    pub(crate) fn rule(&self, code: Code) -> Special {
        self.view().rule(code)
    }
}
