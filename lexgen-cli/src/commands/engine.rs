//! `lexgen engine`

use lexgen_core::build::Generated;

use crate::destination::Destination;
use crate::failure::{Failure, Status};

const EXAMPLES: &str = "\
Examples:
  lexgen engine -o src/engine.rs           For `mod engine;`, and `#![engine(crate::engine)]` in the rules
  lexgen engine -o src/engine.rs --check   In CI: fail if it is that of another version";

/// Write the engine as one Rust file, for several scanners to share
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Engine {
    /// Leave out all unsafe code; the rules then need #![forbid(unsafe_code)] or #![no_std]
    #[arg(long)]
    forbid_unsafe: bool,

    #[command(flatten)]
    destination: Destination,
}

impl Engine {
    pub fn run(self) -> Result<Status, Failure> {
        let engine = if self.forbid_unsafe { Generated::safe_engine() } else { Generated::engine() };
        self.destination.deliver(&engine)
    }
}
