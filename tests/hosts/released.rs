//! Programs that were written against a release, and each need a crate of their own. They are in `programs/`.

use std::process::Command;

use tempfile::TempDir;

use crate::tools::succeed;
use crate::{indirect_dependencies, macro_dependency};

/// The compiler, set to build `program` in `directory`.
fn rustc(directory: &TempDir, program: &str, edition: &str) -> Command {
    let mut command = Command::new("rustc");
    command.current_dir(directory).args(["-Dwarnings", "--edition", edition]);
    command.arg(format!("{}/hosts/programs/{program}.rs", env!("CARGO_MANIFEST_DIR")));
    command
}

fn run(directory: &TempDir, program: &str) {
    succeed(&mut Command::new(directory.path().join(program)));
}

#[test]
fn the_crate_may_be_renamed_on_every_edition() {
    let directory = tempfile::tempdir().unwrap();
    for edition in ["2015", "2018", "2021"] {
        let only_checked = ["--emit=metadata", "-Cdebug-assertions=off"];
        succeed(rustc(&directory, "renamed", edition).args(macro_dependency("scanners")).args(only_checked));
    }
    succeed(rustc(&directory, "renamed", "2024").args(macro_dependency("scanners")));
    run(&directory, "renamed");
}

#[test]
fn a_crate_may_pass_the_macro_on_to_one_that_does_not_depend_on_it() {
    let directory = tempfile::tempdir().unwrap();
    succeed(
        rustc(&directory, "facade", "2018").args(macro_dependency("lexgen_macro")).arg("--crate-type=lib"),
    );
    let dependencies = ["--extern=facade=libfacade.rlib", &indirect_dependencies()];
    succeed(rustc(&directory, "behind_facade", "2024").args(dependencies));
    run(&directory, "behind_facade");
}

#[test]
fn a_recursive_parser_has_small_frames_in_a_debug_build() {
    let directory = tempfile::tempdir().unwrap();
    succeed(rustc(&directory, "recursive", "2024").args(macro_dependency("lexgen_macro")));
    run(&directory, "recursive");
}

#[test]
fn a_static_library_is_built_without_std_or_an_allocator() {
    let directory = tempfile::tempdir().unwrap();
    for build in ["-Cdebug-assertions=on", "-Cdebug-assertions=off"] {
        let arguments = ["--crate-type=staticlib", "-Cpanic=abort", build];
        succeed(rustc(&directory, "firmware", "2021").args(macro_dependency("lexgen_macro")).args(arguments));
    }
}
