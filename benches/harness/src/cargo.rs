//! Running cargo: to fetch published packages, and on throwaway crates under the target directory.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use crate::error::{At, Error, Result};

/// The root of lexgen's workspace.
pub fn workspace() -> &'static Path {
    let harness = Path::new(env!("CARGO_MANIFEST_DIR"));
    harness.ancestors().nth(2).expect("the harness is inside the workspace")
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

/// The folder of a package of crates.io, given as `name@version`.
///
/// `cargo info` fetches and unpacks one package. As a dependency, it would bring hundreds of others.
pub fn package(package: &str) -> Result<PathBuf> {
    let home = env::var_os("CARGO_HOME").map(PathBuf::from);
    let sources =
        home.unwrap_or_else(|| env::home_dir().unwrap_or_default().join(".cargo")).join("registry/src");
    let unpacked = || {
        let mut dirs = fs::read_dir(&sources)
            .ok()?
            .flatten()
            .map(|registry| registry.path().join(package.replace('@', "-")));
        dirs.find(|dir| dir.join(".cargo-ok").exists())
    };
    if unpacked().is_none() {
        output(command(workspace()).args(["info", package]))?;
    }
    unpacked().ok_or_else(|| Error::Missing { what: package.to_owned(), path: sources.clone() })
}

/// The line of a manifest that depends on one of lexgen's packages, under the name `name`.
pub(crate) fn on_lexgen(name: &str, package: &str) -> String {
    format!("{name} = {{ package = {package:?}, path = {:?} }}\n", workspace().join(package))
}

/// A folder for throwaway files, in the target directory that this program was built in.
pub(crate) fn scratch(name: &str) -> Result<PathBuf> {
    let program = env::current_exe().at(Path::new("this program"))?;
    let target = program.ancestors().nth(2).expect("the program is inside the target directory");
    Ok(target.join("lexgen-benches").join(name))
}

/// Writes a crate that is a workspace of its own, and gives its folder. `dependencies` is the rest of its
/// manifest after that heading, and `files` are paths with their texts.
pub(crate) fn throwaway(name: &str, dependencies: &str, files: &[(&str, &str)]) -> Result<PathBuf> {
    let dir = scratch(name)?;
    let manifest = format!(
        "[package]\nname = {name:?}\nedition = \"2024\"\n\n[workspace]\n\n[dependencies]\n{dependencies}\n"
    );
    write(&dir.join("Cargo.toml"), &manifest)?;
    files.iter().try_for_each(|(path, text)| write(&dir.join(path), text))?;
    // It starts from the versions that the workspace has locked.
    let lock = dir.join("Cargo.lock");
    if !lock.exists() {
        fs::copy(workspace().join("Cargo.lock"), &lock).at(&lock)?;
    }
    Ok(dir)
}

/// Writes a file unless it has this text already, so that cargo does not compile it again.
pub(crate) fn write(path: &Path, text: &str) -> Result<()> {
    if fs::read_to_string(path).is_ok_and(|old| old == text) {
        return Ok(());
    }
    path.parent().map_or(Ok(()), fs::create_dir_all).at(path)?;
    fs::write(path, text).at(path)
}

/// A profile of cargo's.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Profile {
    Debug,
    Release,
}

/// Builds a throwaway program, and gives its path. All share a target directory, and so their dependencies.
pub(crate) fn build(dir: &Path, profile: Profile) -> Result<PathBuf> {
    let (target, is_release) = (scratch("target")?, profile == Profile::Release);
    output(
        command(dir).arg("build").args(is_release.then_some("--release")).env("CARGO_TARGET_DIR", &target),
    )?;
    let folder = target.join(if is_release { "release" } else { "debug" });
    Ok(folder.join(dir.file_name().unwrap_or_default()).with_extension(env::consts::EXE_EXTENSION))
}
