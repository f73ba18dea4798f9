//! The public form of `lexgen import`.

use crate::logos::import::import;
use crate::{Error, Report, Source};

/// The lexer of an enum that derives `Logos`, in the rule language.
///
/// ```no_run
/// let source = lexgen_core::Source::read("src/lexer.rs")?.with_enum("Token");
/// print!("{}", lexgen_core::Imported::new(&source)?.rules());
/// # Ok::<(), lexgen_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Imported {
    rules: String,
    warnings: Report,
}

impl Imported {
    /// Checks the enum as the derive of `lexgen-logos` does, and writes its rules.
    ///
    /// # Errors
    ///
    /// If `source` is no Rust file with such an enum, or the enum has errors.
    pub fn new(source: &Source) -> Result<Self, Error> {
        let (rules, warnings) = source.with_file(import)?;
        Ok(Self { rules, warnings })
    }

    /// The text of a `.lexgen` file, or the body of a `lexer!` call. Comments tell what differs.
    pub fn rules(&self) -> &str {
        &self.rules
    }

    /// The warnings about the enum.
    pub fn warnings(&self) -> &Report {
        &self.warnings
    }
}
