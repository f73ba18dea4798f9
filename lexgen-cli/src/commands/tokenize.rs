//! `lexgen tokenize`

use std::path::PathBuf;

use clap::ValueHint;
use lexgen_core::Lexer;

use crate::failure::{Failure, Status};
use crate::rules::Choice;
use crate::scan::{self, Job};

const EXAMPLES: &str = "\
Examples:
  lexgen tokenize calc.lexgen sums.txt                  A table of tokens
  lexgen tokenize calc.lexgen                           Type lines, and see their tokens
  lexgen tokenize c.lexgen src/*.c --format jsonl       A JSON object for each token
  zcat big.json.gz | lexgen tokenize json.lexgen --count
  lexgen tokenize calc.lexgen old.txt --encoding latin1";

/// List the tokens of files or standard input
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Tokenize {
    /// A .lexgen file, or a .rs file that holds a lexer! call or an enum that derives Logos
    #[arg(value_hint = ValueHint::FilePath)]
    rules: PathBuf,

    #[command(flatten)]
    choice: Choice,

    /// The files to read; none, or -, is standard input
    #[arg(value_name = "INPUT", value_hint = ValueHint::FilePath)]
    inputs: Vec<PathBuf>,

    /// Give skipped text too, as the kind `skip` or that of its `skip(Name)`, so that every byte is covered once
    #[arg(long)]
    lossless: bool,

    #[command(flatten)]
    options: scan::Options,
}

impl Tokenize {
    pub fn run(self) -> Result<Status, Failure> {
        let lexer = Lexer::new(&self.choice.read(&self.rules)?)?;
        let job = if self.lossless { Job::Lossless } else { Job::Tokenize };
        scan::run(&lexer, job, &self.inputs, &self.options)
    }
}
