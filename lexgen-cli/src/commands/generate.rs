//! `lexgen generate`

use std::path::{Path, PathBuf};

use clap::ValueHint;
use lexgen_core::build::Generated;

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

    /// Replace FILE in one step, instead of writing to standard output
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,

    /// Write nothing, and exit with 1 if FILE is missing or stale
    #[arg(long, requires = "output")]
    check: bool,
}

impl Generate {
    pub fn run(self) -> Result<Status, Failure> {
        let output = self.output.as_deref().filter(|&path| path != Path::new("-"));
        match output {
            None if self.check => return Err(Failure::CheckWithoutFile),
            // To compare files opens them, which a named pipe would take for its reader.
            Some(path) if path.is_file() && same_file::is_same_file(path, &self.rules).unwrap_or(false) => {
                return Err(Failure::OutputIsRules(path.into()));
            }
            _ => {}
        }
        let scanner = Generated::new(&self.choice.read(&self.rules)?)?;
        terminal::report(scanner.warnings());
        match output {
            None => terminal::print(scanner.code())?,
            Some(path) if !self.check => scanner.write(path)?,
            Some(path) if scanner.is_fresh(path)? => {}
            Some(path) => {
                let state = if path.exists() { "stale" } else { "missing" };
                terminal::error(format_args!(
                    "{} is {state}; to write it, run this again without --check",
                    path.display()
                ));
                return Ok(Status::Negative);
            }
        }
        Ok(Status::Fine)
    }
}
