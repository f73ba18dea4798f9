//! `lexgen completions`

use clap::CommandFactory;
use clap_complete::Shell;

use crate::failure::{Failure, Status};
use crate::{Cli, terminal};

const EXAMPLES: &str = "\
Examples:
  source <(lexgen completions bash)
  lexgen completions fish > ~/.config/fish/completions/lexgen.fish";

/// Print a script that completes lexgen's arguments in a shell
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Completions {
    /// The shell to write it for
    shell: Shell,
}

impl Completions {
    pub fn run(self) -> Result<Status, Failure> {
        // The script goes to a buffer first, since clap_complete panics if it writes to a closed pipe.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "lexgen", &mut script);
        terminal::print(&String::from_utf8_lossy(&script)).map_err(Failure::Output)?;
        Ok(Status::Fine)
    }
}
