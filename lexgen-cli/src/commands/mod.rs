//! A file for each command: its arguments, and `run`.

mod check;
mod completions;
mod engine;
mod explain;
mod find;
mod generate;
mod import;
mod tokenize;

use crate::failure::{Failure, Status};

#[derive(clap::Subcommand)]
pub enum Command {
    Generate(generate::Generate),
    Engine(engine::Engine),
    Check(check::Check),
    Tokenize(tokenize::Tokenize),
    Find(find::Find),
    Explain(explain::Explain),
    Import(import::Import),
    Completions(completions::Completions),
}

impl Command {
    pub fn run(self) -> Result<Status, Failure> {
        match self {
            Command::Generate(command) => command.run(),
            Command::Engine(command) => command.run(),
            Command::Check(command) => command.run(),
            Command::Tokenize(command) => command.run(),
            Command::Find(command) => command.run(),
            Command::Explain(command) => command.run(),
            Command::Import(command) => command.run(),
            Command::Completions(command) => command.run(),
        }
    }
}
