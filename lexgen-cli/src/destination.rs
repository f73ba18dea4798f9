//! Where a generated file goes: `-o` and `--check`.

use std::path::{Path, PathBuf};

use clap::ValueHint;
use lexgen_core::build::Generated;

use crate::failure::{Failure, Status};
use crate::terminal;

#[derive(clap::Args)]
pub struct Destination {
    /// Replace FILE in one step, instead of writing to standard output
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,

    /// Write nothing, and exit with 1 if FILE is missing or stale
    #[arg(long, requires = "output")]
    check: bool,
}

impl Destination {
    /// The file, or `None` for standard output.
    pub fn file(&self) -> Result<Option<&Path>, Failure> {
        let file = self.output.as_deref().filter(|&path| path != Path::new("-"));
        if file.is_none() && self.check { Err(Failure::CheckWithoutFile) } else { Ok(file) }
    }

    /// Writes the code, or with `--check` compares the file with it.
    pub fn deliver(&self, generated: &Generated) -> Result<Status, Failure> {
        match self.file()? {
            None => terminal::print(generated.code()).map_err(Failure::Output)?,
            Some(path) if !self.check => generated.write(path)?,
            Some(path) if generated.is_fresh(path)? => {}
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
