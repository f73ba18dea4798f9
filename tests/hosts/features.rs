//! Mixes of cargo features, which only cargo can make: it unifies them across a program's dependencies. The
//! programs are in `programs/`.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::tools::succeed;

/// Has cargo `action` the package `name`, whose manifest goes on with `rest`. There `$ROOT` is this repository, and
/// `$PROGRAM` the package's source.
fn cargo(action: &str, name: &str, rest: &str) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let (directory, path) = (tempfile::tempdir().unwrap(), root.to_str().unwrap().replace('\\', "/"));
    let manifest = format!("[workspace]\n[package]\nname = {name:?}\nedition = \"2021\"\n{rest}")
        .replace("$PROGRAM", &format!("$ROOT/tests/hosts/programs/{name}.rs"))
        .replace("$ROOT", &path);
    fs::write(directory.path().join("Cargo.toml"), manifest).unwrap();
    fs::copy(root.join("Cargo.lock"), directory.path().join("Cargo.lock")).unwrap();
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("features");
    let mut command = Command::new(env!("CARGO"));
    succeed(command.current_dir(&directory).args([action, "--offline", "--target-dir"]).arg(target));
}

const LOGOS: &str = r#"package = "lexgen-logos", path = "$ROOT/lexgen-logos""#;
const WITHOUT_STD: &str = r#"default-features = false, features = ["export_derive"]"#;

#[test]
fn the_derive_without_std_allocates_nothing_beside_the_library() {
    let rest = format!(
        r#"[[bin]]
        name = "counting"
        path = "$PROGRAM"
        [dependencies]
        logos = {{ {LOGOS}, {WITHOUT_STD} }}
        lexgen-core = {{ path = "$ROOT/lexgen-core", default-features = false }}"#
    );
    cargo("run", "counting", &rest);
}

#[test]
fn the_derive_links_no_std_under_the_first_resolver() {
    let rest = format!(
        r#"resolver = "1"
        [lib]
        path = "$PROGRAM"
        crate-type = ["staticlib"]
        [profile.dev]
        panic = "abort"
        [dependencies]
        logos = {{ {LOGOS}, {WITHOUT_STD} }}"#
    );
    cargo("check", "derived_firmware", &rest);
}

#[test]
fn a_program_and_its_build_script_may_differ_in_forbidding_unsafe_code() {
    let forbidding = r#"features = ["forbid_unsafe"]"#;
    for (program, script) in [(forbidding, "features = []"), ("features = []", forbidding)] {
        let rest = format!(
            r#"build = "$PROGRAM"
            [[bin]]
            name = "derived"
            path = "$PROGRAM"
            [dependencies]
            logos = {{ {LOGOS}, {program} }}
            [build-dependencies]
            logos = {{ {LOGOS}, {script} }}"#
        );
        cargo("run", "derived", &rest);
    }
}
