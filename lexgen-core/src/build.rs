//! Generating a scanner as a source file, from a build script or anywhere else.
//!
//! ```no_run
//! // build.rs
//! fn main() -> Result<(), lexgen_core::Error> {
//!     lexgen_core::build::generate("src/tokens.lexgen")?;
//!     Ok(())
//! }
//! // src/main.rs: include!(concat!(env!("OUT_DIR"), "/tokens.rs"));
//! ```

use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use crate::{Error, Report, Source, emit};

/// Writes the scanner for the rules in `path` to `OUT_DIR`, under the same name with `.rs`, and
/// returns where. Tells cargo to watch the rules, and shows their warnings through it.
///
/// # Errors
///
/// If the rules have errors, a file cannot be read or written, or `OUT_DIR` is not set.
pub fn generate(path: impl AsRef<Path>) -> Result<PathBuf, Error> {
    let path = path.as_ref();
    let directory = PathBuf::from(env::var_os("OUT_DIR").ok_or(Error::NoOutDir)?);
    // A line break in the name would start a second instruction to cargo.
    println!("cargo:rerun-if-changed={}", path.to_string_lossy().replace(['\n', '\r'], " "));
    let scanner = Generated::new(&Source::read(path)?)?;
    for line in scanner.warnings().to_string().lines() {
        println!("cargo:warning={line}");
    }
    let output = directory.join(path.file_name().unwrap_or_default()).with_extension("rs");
    scanner.write(&output)?;
    Ok(output)
}

/// The source of a scanner. The same rules always give the same bytes.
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
    /// If the rules have errors.
    pub fn new(source: &Source) -> Result<Self, Error> {
        source.compile(emit::file).map(|(code, warnings)| Self { code, warnings })
    }

    /// One Rust file that depends on no crate, for a `mod` or an `include!`.
    pub fn code(&self) -> &str {
        &self.code
    }

    /// The warnings about the rules.
    pub fn warnings(&self) -> &Report {
        &self.warnings
    }

    /// Whether the file at `path` holds this scanner. Its lines may end in CRLF, as in a checkout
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

    /// Replaces the file at `path` in one step. A file that is up to date is left untouched.
    ///
    /// # Errors
    ///
    /// If it cannot be written. It is then as it was.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        replace(path, self.code.as_bytes()).map_err(|error| Error::Write { path: path.into(), error })
    }
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    match &old {
        // A device or a pipe cannot be replaced, and has nothing to lose.
        Some(old) if !old.is_file() => return fs::write(path, bytes),
        Some(old) if old.len() == bytes.len() as u64 && fs::read(path).is_ok_and(|old| old == bytes) => {
            return Ok(());
        }
        _ => {}
    }
    // A link stays a link: its target is what is replaced.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let directory = path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // `create_new` gives the usual permissions, which a temporary file would not have.
    let mut file = tempfile::Builder::new().make_in(directory, |path| fs::File::create_new(path))?;
    file.write_all(bytes)?;
    if let Some(old) = old {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.as_file().sync_all()?;
    file.persist(path).map(drop).map_err(|failure| failure.error)
}
