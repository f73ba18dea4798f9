//! `lexgen check`

use std::path::PathBuf;

use clap::ValueHint;
use lexgen_core::build::Generated;
use lexgen_core::{Imported, Lexer, Source};

use crate::failure::{Failure, Status};
use crate::rules::Choice;
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  lexgen check calc.lexgen    Check a rules file
  lexgen check src/lexer.rs   Check each lexer! call of a Rust file, or each enum that derives Logos";

/// Show the errors and warnings of a rule set, then its size
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Check {
    /// A .lexgen file, or a .rs file that holds a lexer! call or an enum that derives Logos
    #[arg(value_hint = ValueHint::FilePath)]
    rules: PathBuf,

    #[command(flatten)]
    choice: Choice,
}

impl Check {
    pub fn run(self) -> Result<Status, Failure> {
        let source = self.choice.read(&self.rules)?;
        let names = self.choice.name.map_or_else(|| source.enums(), |name| vec![name]);
        if names.is_empty() {
            return check(&source, "");
        }
        let mut status = Status::Fine;
        for name in &names {
            let title = if names.len() > 1 { format!("enum {name}\n") } else { String::new() };
            match check(&source.clone().with_enum(name), &title) {
                Err(failure @ Failure::Library(_)) => status = failure.report(),
                other => _ = other?,
            }
        }
        Ok(status)
    }
}

fn check(source: &Source, title: &str) -> Result<Status, Failure> {
    if source.derives_logos() {
        terminal::report(Imported::new(source)?.warnings());
    } else {
        // The diagnostics are those of `generate`, in whose scanner actions do run.
        terminal::report(Generated::new(source)?.warnings());
    }
    let figures = Lexer::new(source)?.figures()?;
    let rows = [
        ("rules", figures.rules),
        ("modes", figures.modes),
        ("NFA states", figures.nfa_states),
        ("DFA states", figures.dfa_states),
        ("minimal states", figures.minimal_states),
        ("table bytes", figures.table_bytes),
    ];
    let lines = rows.map(|(name, figure)| format!("{name:<14} {figure:>9}\n")).concat();
    terminal::print(&format!("{title}{lines}")).map_err(Failure::Output)?;
    Ok(Status::Fine)
}
