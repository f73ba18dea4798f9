//! The source of a scanner, and the file that holds it.

use std::io::Read;
use std::path::Path;
use std::{fs, io};

use super::replace;
use crate::diagnostic::Diagnostics;
use crate::source::Several;
use crate::{Error, Report, Source, emit};

/// The source of a scanner, or of an engine. The same rules, under the same file name, always give the same bytes.
#[derive(Clone, Debug)]
pub struct Generated {
    code: String,
    warnings: Report,
}

impl Generated {
    /// Generates the scanner for a rule set.
    ///
    /// # Errors
    ///
    /// If the rules have errors, or a Rust file has several `lexer!` calls and none is chosen.
    pub fn new(source: &Source) -> Result<Self, Error> {
        // What a file is replaced by must not depend on the order of the calls.
        let compiled =
            source.compile_with(Several::Refuse, |spec, diagnostics| emit::file(source, spec, diagnostics));
        compiled.map(|(code, warnings)| Self { code, warnings })
    }

    /// The module that scanners with `#![engine(crate::engine)]` share, as `lexgen engine` writes it. It changes
    /// only with lexgen's version.
    pub fn engine() -> Self {
        Self::without_rules(emit::engine_file(emit::UnsafeCode::Allowed))
    }

    /// As [`engine`](Self::engine), for a crate that forbids unsafe code. It serves rules that have
    /// `#![forbid(unsafe_code)]` or `#![no_std]`.
    pub fn safe_engine() -> Self {
        Self::without_rules(emit::engine_file(emit::UnsafeCode::Forbidden))
    }

    fn without_rules(code: String) -> Self {
        Self { code, warnings: Report::new("", "", Diagnostics::default()) }
    }

    /// One Rust file, for a `mod` or an `include!`. It depends on nothing, unless the rules name an engine.
    pub fn code(&self) -> &str {
        &self.code
    }

    /// The warnings about the rules.
    pub fn warnings(&self) -> &Report {
        &self.warnings
    }

    /// Whether the file at `path` holds this code. Its lines may end in CRLF, as in a checkout
    /// on Windows. A missing file is not fresh.
    ///
    /// # Errors
    ///
    /// If the file is there and cannot be read.
    pub fn is_fresh(&self, path: impl AsRef<Path>) -> Result<bool, Error> {
        let path = path.as_ref();
        let mut old = Vec::new();
        // Past this length, a file differs whatever its line breaks are.
        let most = 2 * self.code.len() as u64 + 1;
        match fs::File::open(path).and_then(|file| file.take(most).read_to_end(&mut old)) {
            Ok(_) => Ok(str::from_utf8(&old).is_ok_and(|old| old.replace("\r\n", "\n") == self.code)),
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(false),
            Err(error) => Err(Error::Read { path: path.into(), error }),
        }
    }

    /// Replaces the file at `path` in one step. A file that is up to date is left untouched, and a
    /// symbolic link stays a link. A device, a pipe or a name such as `/dev/stdout` is written to.
    ///
    /// On Unix, a signal that would end the process meanwhile, such as that of Ctrl-C, does so once
    /// nothing half written is left. A signal that the program handles or ignores is left to it.
    ///
    /// # Errors
    ///
    /// If it is read-only or cannot be written. It is then as it was.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        replace(path, self.code.as_bytes()).map_err(|error| Error::Write { path: path.into(), error })
    }
}
