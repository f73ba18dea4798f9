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

mod generated;
mod replace;
// libc would add a tenth to the time that a build script takes to compile, and that script writes only to
// `OUT_DIR`, which its next run tidies.
#[cfg(all(unix, feature = "text"))]
mod signals;

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{env, fs, io};

pub(crate) use replace::replace;

use crate::{Error, Source};
// Without `text` there is no formatter, so the code would differ from that of `lexgen generate`, and `Generated`
// stays private.
#[cfg(not(feature = "text"))]
use generated::Generated;
#[cfg(feature = "text")]
pub use generated::Generated;

/// Each file that this build script has written, with its rules.
static WRITTEN: Mutex<Vec<(PathBuf, PathBuf)>> = Mutex::new(Vec::new());

/// Writes the scanner for the rules in `path` to `OUT_DIR`, under the same name with `.rs`, and
/// returns where. Tells cargo to watch the rules, and shows their warnings through it.
///
/// # Errors
///
/// If the rules have errors, a file cannot be read or written, or `OUT_DIR` is not set. Also if the
/// scanner would replace that of other rules: [`generate_as`] then gives it another name.
pub fn generate(path: impl AsRef<Path>) -> Result<PathBuf, Error> {
    let path = path.as_ref();
    generate_as(path, Path::new(path.file_name().unwrap_or_default()).with_extension("rs"))
}

/// As [`generate`], to the file `name` in `OUT_DIR`. Its folders are made if they are missing.
///
/// ```no_run
/// lexgen_core::build::generate_as("src/query/tokens.lexgen", "query_tokens.rs")?;
/// # Ok::<(), lexgen_core::Error>(())
/// ```
///
/// # Errors
///
/// As for [`generate`].
pub fn generate_as(path: impl AsRef<Path>, name: impl AsRef<Path>) -> Result<PathBuf, Error> {
    let path = path.as_ref();
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").ok_or(Error::NoOutDir)?);
    let output = out_dir.join(name);
    // A line break in the name would start a second instruction to cargo.
    println!("cargo:rerun-if-changed={}", path.to_string_lossy().replace(['\n', '\r'], " "));
    let scanner = Generated::new(&Source::read(path)?)?;
    for line in scanner.warnings().to_string().lines() {
        println!("cargo:warning={line}");
    }

    let mut written = WRITTEN.lock().unwrap_or_else(PoisonError::into_inner);
    let cannot_write = |error| Error::Write { path: output.clone(), error };
    if is_same_file(&output, path) {
        return Err(cannot_write(io::Error::other("it holds the rules, which would be lost")));
    }
    let is_rival =
        |(file, rules): &&(PathBuf, PathBuf)| is_same_file(file, &output) && !is_same_file(rules, path);
    if let Some((_, first)) = written.iter().find(is_rival)
        && !scanner.is_fresh(&output)?
    {
        return Err(Error::SameOutput { output, rules: [first.clone(), path.into()] });
    }
    output.parent().map_or(Ok(()), fs::create_dir_all).map_err(cannot_write)?;
    // Cargo runs one script at a time in an `OUT_DIR`, so a temporary file there was left by a run that was killed.
    if let Some(folder) = output.parent().filter(|folder| folder.starts_with(&out_dir)) {
        replace::remove_temporaries(folder);
    }
    scanner.write(&output)?;
    written.push((output.clone(), path.into()));
    Ok(output)
}

/// A file that is missing is the same as none.
fn is_same_file(one: &Path, other: &Path) -> bool {
    fs::canonicalize(one).is_ok_and(|one| fs::canonicalize(other).is_ok_and(|other| one == other))
}
