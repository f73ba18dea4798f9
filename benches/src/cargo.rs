//! Running cargo on throwaway crates under the target directory.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use crate::error::{At, Error, Result};

/// Has cargo compile a dependency by `path` as it does one from git or a registry: with no cache for edits.
pub const AS_FROM_GIT: &str = r#"--config=profile.dev.package."*".incremental=false"#;

/// The root of lexgen's workspace.
pub fn workspace() -> &'static Path {
    let benches = Path::new(env!("CARGO_MANIFEST_DIR"));
    benches.parent().expect("the benchmarks are inside the workspace")
}

/// Cargo, to be run in `dir`.
pub fn command(dir: &Path) -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command.current_dir(dir);
    command
}

/// Runs a command to its end, and gives what it printed.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command.output().at(Path::new(command.get_program()))?;
    if !output.status.success() {
        let stderr = String::from_utf8_lossy(&output.stderr).into_owned();
        return Err(Error::Command { command: format!("{command:?}"), stderr });
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

/// What `cargo metadata` says of the crate in `dir`. It fetches the dependencies.
pub fn metadata(dir: &Path) -> Result<String> {
    output(command(dir).args(["metadata", "--format-version=1"]))
}

/// Writes a binary crate that is a workspace of its own, and gives its directory.
pub fn throwaway(folder: &str, name: &str, dependencies: &str, main: &str) -> Result<PathBuf> {
    write_crate(folder, name, dependencies, ("src/main.rs", main))
}

/// The same for a library, in a folder of its name.
pub fn throwaway_library(name: &str, dependencies: &str, root: &str) -> Result<PathBuf> {
    write_crate(name, name, dependencies, ("src/lib.rs", root))
}

fn write_crate(folder: &str, name: &str, dependencies: &str, root: (&str, &str)) -> Result<PathBuf> {
    let target = Path::new(env!("OUT_DIR")).ancestors().nth(4);
    let target = target.expect("OUT_DIR is inside the target directory");
    let dir = target.join("lexgen-benches").join(folder);
    fs::create_dir_all(dir.join("src")).at(&dir)?;
    let manifest = format!(
        "[package]\nname = \"{name}\"\nedition = \"2024\"\n\n[workspace]\n\n\
         [dependencies]\n{dependencies}\n"
    );
    for (file, text) in [("Cargo.toml", &*manifest), root] {
        // A file that is left alone is not compiled again.
        if !fs::read_to_string(dir.join(file)).is_ok_and(|old| old == text) {
            fs::write(dir.join(file), text).at(&dir)?;
        }
    }
    Ok(dir)
}
