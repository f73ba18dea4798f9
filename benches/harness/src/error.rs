//! What can stop a run.

use std::io;
use std::path::{Path, PathBuf};

/// The outcome of a step of the benchmark.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a run stopped.
#[derive(Debug, thiserror::Error)]
#[expect(missing_docs, reason = "each message says what its variant means")]
pub enum Error {
    #[error("{contestant} and its peer DISAGREE on {file}: {difference}")]
    Disagreement { contestant: String, file: String, difference: String },
    #[error("the rules do not cover {file}: a lexical error at byte {offset}")]
    Uncovered { file: String, offset: usize },
    #[error("{row}: expected {expected} tokens, found {found}")]
    TokenCount { row: String, expected: usize, found: usize },
    #[error("a rule set was refused:\n{0}")]
    Rules(String),
    #[error("{}: {source}", path.display())]
    Io { path: PathBuf, source: io::Error },
    #[error("`{command}` failed:\n{stderr}")]
    Command { command: String, stderr: String },
    #[error("found no {what} in {}", path.display())]
    Missing { what: String, path: PathBuf },
    #[error("bad JSON: {0}")]
    Json(#[from] serde_json::Error),
    #[error("the runs did not give the same rows")]
    UnlikeRuns,
    #[error("no row of these sections matches --row")]
    NoRows,
    #[error("the rows that ran have no ratios to draw")]
    EmptyChart,
}

impl Error {
    /// The refusal of a rule set, by lexgen or by a peer.
    pub fn rules(refusal: impl std::fmt::Display) -> Self {
        Self::Rules(refusal.to_string())
    }

    /// Whether a program to run, or a file, does not exist.
    pub(crate) fn is_not_found(&self) -> bool {
        matches!(self, Self::Io { source, .. } if source.kind() == io::ErrorKind::NotFound)
    }
}

/// Names the file in an I/O error.
pub trait At<T> {
    /// The same result, with `path` in its error.
    fn at(self, path: &Path) -> Result<T>;
}

impl<T> At<T> for io::Result<T> {
    fn at(self, path: &Path) -> Result<T> {
        self.map_err(|source| Error::Io { path: path.to_owned(), source })
    }
}
