//! `lexgen check`

use std::path::PathBuf;

use clap::ValueHint;
use lexgen_core::build::Generated;
use lexgen_core::{Lexer, Source};

use crate::failure::{Failure, Status};
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  lexgen check calc.lexgen    Check a rules file
  lexgen check src/lexer.rs   Check the lexer! call in a Rust file";

/// Show the errors and warnings of a rule set, then its size
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Check {
    /// A .lexgen file, or a .rs file that holds a lexer! call
    #[arg(value_hint = ValueHint::FilePath)]
    rules: PathBuf,
}

impl Check {
    pub fn run(self) -> Result<Status, Failure> {
        let source = Source::read(&self.rules)?;
        // The diagnostics are those of `generate`, in whose scanner actions do run.
        terminal::report(Generated::new(&source)?.warnings());
        let figures = Lexer::new(&source)?.figures()?;
        let rows = [
            ("rules", figures.rules),
            ("modes", figures.modes),
            ("NFA states", figures.nfa_states),
            ("DFA states", figures.dfa_states),
            ("minimal states", figures.minimal_states),
            ("table bytes", figures.table_bytes),
        ];
        terminal::print(&rows.map(|(name, figure)| format!("{name:<14} {figure:>9}\n")).concat())?;
        Ok(Status::Fine)
    }
}
