//! `lexgen import`

use std::path::PathBuf;

use clap::ValueHint;
use lexgen_core::Imported;

use crate::failure::{Failure, Status};
use crate::rules::Choice;
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  lexgen import src/lexer.rs                     Rules to put inside lexer! { ... }
  lexgen import src/lexer.rs --enum StringToken  One of several enums

To keep the enum as it is, depend on lexgen-logos in place of logos instead.";

/// Print the lexer of an enum that derives Logos as lexer! rules
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Import {
    /// A .rs file that holds the enum
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    rules: PathBuf,

    #[command(flatten)]
    choice: Choice,
}

impl Import {
    pub fn run(self) -> Result<Status, Failure> {
        let imported = Imported::new(&self.choice.read(&self.rules)?)?;
        terminal::report(imported.warnings());
        terminal::print(imported.rules()).map_err(Failure::Output)?;
        Ok(Status::Fine)
    }
}
