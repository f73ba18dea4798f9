//! `lexgen`, the command line. The commands read their arguments, call `lexgen-core` and report.

mod commands;
mod destination;
mod failure;
mod input;
mod output;
mod progress;
mod rules;
mod scan;
mod terminal;

use std::process::ExitCode;

use clap::Parser;

use commands::Command;
use failure::Status;

const AFTER_HELP: &str = "\
Examples:
  lexgen check calc.lexgen                  Show what is wrong with the rules
  lexgen tokenize calc.lexgen sums.txt      List the tokens of a file
  lexgen generate calc.lexgen -o src/lex.rs Write a scanner in Rust
  lexgen find --regex '[0-9]+ms' app.log    Search a file
  lexgen explain --regex '(a|b)*abb'        See the automata being built

Exit status:
  0  Fine
  1  The input has lexical errors, --check found a stale file, or find found nothing
  2  Bad rules, bad usage or an I/O error";

/// A lexer generator: regex rules in, a fast Rust scanner or the tokens of a file out
#[derive(Parser)]
#[command(name = "lexgen", version, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

fn main() -> ExitCode {
    let status = match Cli::parse().command.run() {
        Ok(status) => status,
        // Whoever read the results has seen enough, as `head` has.
        Err(failure) if failure.is_closed_pipe() => Status::Fine,
        Err(failure) => failure.report(),
    };
    ExitCode::from(status as u8)
}
