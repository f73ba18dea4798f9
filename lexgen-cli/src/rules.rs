//! Reading the rules that a command is given.

use std::path::Path;

use lexgen_core::{Error, Source};

/// Which lexer of a Rust file is meant.
#[derive(clap::Args)]
pub struct Choice {
    /// In a .rs file, take the lexer! call or the Logos enum whose token type has this name
    #[arg(long = "enum", value_name = "NAME", requires = "rules")]
    pub name: Option<String>,
}

impl Choice {
    pub fn read(&self, path: &Path) -> Result<Source, Error> {
        Ok(self.name.iter().fold(Source::read(path)?, |source, name| source.with_enum(name)))
    }
}
