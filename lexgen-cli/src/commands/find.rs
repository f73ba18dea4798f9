//! `lexgen find`

use std::path::PathBuf;

use clap::ValueHint;
use lexgen_core::{Lexer, Source};

use crate::failure::{Failure, Status};
use crate::rules::Choice;
use crate::scan::{self, Job};

const USAGE: &str = "\
lexgen find [OPTIONS] <RULES> [INPUT]...
       lexgen find [OPTIONS] --regex <RE> [INPUT]...";

const EXAMPLES: &str = r"Examples:
  lexgen find --regex '[0-9]+ms' app.log           The matches of one regex
  lexgen find secrets.lexgen src/*.rs              All the rules at once, in several files
  lexgen find --regex '(?-u)\x89PNG' disk.img      Bytes that are not text
  lexgen find --perl --regex '\s+(?!\S)|\S+' a.txt  A regex as Perl reads it
  tail -f app.log | lexgen find alerts.lexgen --format jsonl";

/// Search text or binary input for the leftmost-longest matches of all rules at once
#[derive(clap::Args)]
#[command(override_usage = USAGE, after_help = EXAMPLES)]
pub struct Find {
    /// A .lexgen file, or a .rs file that holds a lexer! call or an enum that derives Logos
    #[arg(required_unless_present = "regex", value_hint = ValueHint::FilePath)]
    rules: Option<PathBuf>,

    /// The files to read; none, or -, is standard input
    #[arg(value_name = "INPUT", value_hint = ValueHint::FilePath)]
    inputs: Vec<PathBuf>,

    /// Search for this regex, in place of RULES
    #[arg(long, value_name = "RE", allow_hyphen_values = true, conflicts_with = "name")]
    regex: Option<String>,

    /// Match the regex as a backtracking matcher would: the first alternative wins, and ++ is possessive
    #[arg(long, requires = "regex")]
    perl: bool,

    #[command(flatten)]
    choice: Choice,

    #[command(flatten)]
    options: scan::Options,
}

impl Find {
    pub fn run(self) -> Result<Status, Failure> {
        let mut paths = self.rules.into_iter().chain(self.inputs);
        let lexer = match &self.regex {
            Some(regex) => compile(regex, self.perl)?,
            None => Lexer::new(&self.choice.read(&paths.next().expect("clap requires RULES or --regex"))?)?,
        };
        scan::run(&lexer, Job::Find, &paths.collect::<Vec<_>>(), &self.options)
    }
}

/// A regex is for text, unless it can match bytes that are not UTF-8. Unicode is on in both.
fn compile(regex: &str, is_perl: bool) -> Result<Lexer, lexgen_core::Error> {
    // A raw string cannot hold a carriage return, and ends at a quote with as many hashes as it has.
    let regex = regex.replace('\r', r"\r");
    let hashes = regex.split('"').skip(1).map(|rest| 1 + rest.bytes().take_while(|&b| b == b'#').count());
    let fence = "#".repeat(hashes.max().unwrap_or(0));
    let perl = if is_perl { "#[perl] " } else { "" };
    let lexer = |options: &str, flags: &str| {
        Lexer::new(&Source::new(
            "--regex",
            &format!("{options}{perl}r{fence}\"{flags}{regex}\"{fence} => Match;"),
        ))
    };
    lexer("", "").or_else(|as_text| lexer("#![bytes] ", "(?u)").map_err(|_| as_text))
}
