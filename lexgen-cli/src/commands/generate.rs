//! `lexgen generate`

use std::path::PathBuf;

use clap::ValueHint;
use lexgen_core::build::Generated;

use crate::destination::Destination;
use crate::failure::{Failure, Status};
use crate::rules::Choice;
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  lexgen generate calc.lexgen -o src/lex.rs           Write the scanner, for `mod lex;`
  lexgen generate calc.lexgen -o src/lex.rs --check   In CI: fail if it is stale";

/// Write a scanner as one Rust file that depends on no crate
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Generate {
    /// A .lexgen file, or a .rs file that holds a lexer! call
    #[arg(value_hint = ValueHint::FilePath)]
    rules: PathBuf,

    #[command(flatten)]
    choice: Choice,

    #[command(flatten)]
    destination: Destination,
}

impl Generate {
    pub fn run(self) -> Result<Status, Failure> {
        // Only an ordinary file is compared: `is_same_file` opens it, and a named pipe would take that for its reader.
        if let Some(path) = self.destination.file()?
            && path.is_file()
            && same_file::is_same_file(path, &self.rules).unwrap_or(false)
        {
            return Err(Failure::OutputIsRules(path.into()));
        }
        let scanner = Generated::new(&self.choice.read(&self.rules)?)?;
        terminal::report(scanner.warnings());
        self.destination.deliver(&scanner)
    }
}
