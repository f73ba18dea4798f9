//! Generated code compiles without warnings wherever it is put. Each other file here is given to
//! the compiler as it is, and with each `lexer!` call replaced by a generated file. `released.rs` is a
//! module of this test, and has files of its own.

mod released;
#[path = "../suite/tools.rs"]
mod tools;

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use tempfile::TempDir;
use tools::{generate, is_installed, succeed};

#[derive(Clone, Copy, Debug)]
enum Door {
    Macro,
    File,
}

struct Host {
    name: &'static str,
    door: Door,
    directory: TempDir,
}

impl Host {
    fn new(name: &'static str, door: Door) -> Self {
        let host = Self { name, door, directory: tempfile::tempdir().unwrap() };
        let text = fs::read_to_string(format!("{}/hosts/{name}.rs", env!("CARGO_MANIFEST_DIR"))).unwrap();
        let mut lines = text.lines().enumerate();
        let mut source = String::new();
        while let Some((number, line)) = lines.next() {
            source += &match (line.strip_suffix("lexer! {"), door) {
                (None, _) => format!("{line}\n"),
                (Some(_), Door::Macro) => "::lexgen_macro::lexer! {\n".to_owned(),
                (Some(indent), Door::File) => {
                    let body = lines
                        .by_ref()
                        .map(|(_, line)| line)
                        .take_while(|line| line.strip_prefix(indent) != Some("}"));
                    host.write(&format!("{number}.rs"), &generate(&body.collect::<Vec<_>>().join("\n")));
                    format!("include!(\"{number}.rs\");\n")
                }
            };
        }
        host.write(&format!("{name}.rs"), &source);
        host
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.directory.path().join(name), text).unwrap();
    }

    /// A debug build leaves the lanes out, so both are checked.
    fn check_with(&self, compiler: &str, arguments: &[&str]) {
        for build in ["-Cdebug-assertions=on", "-Cdebug-assertions=off"] {
            self.compile(compiler, &[arguments, &[build]].concat());
        }
    }

    fn compile(&self, compiler: &str, arguments: &[&str]) {
        let mut command = Command::new(compiler);
        command
            .current_dir(&self.directory)
            .args(["-Dwarnings", "--emit=metadata", "--error-format=short"])
            .args(arguments);
        if let Door::Macro = self.door {
            command.args(macro_dependency("lexgen_macro"));
        }
        succeed(command.arg(format!("{}.rs", self.name)));
    }

    fn check(&self, edition: &str) {
        self.check_with("rustc", &["--crate-type=lib", "--edition", edition]);
    }
}

/// The arguments by which the compiler knows the macro's crate as `name`, and no other crate of ours.
fn macro_dependency(name: &str) -> [String; 2] {
    [format!("--extern={name}={}", macro_library().display()), indirect_dependencies()]
}

/// The argument by which the compiler finds what a dependency depends on.
fn indirect_dependencies() -> String {
    format!("-Ldependency={}", macro_library().parent().unwrap().display())
}

/// The newest build of the macro, which cargo has put beside this test.
fn macro_library() -> PathBuf {
    let files = fs::read_dir(env::current_exe().unwrap().parent().unwrap()).unwrap().flatten();
    let is_library = |name: &str| name.ends_with(env::consts::DLL_SUFFIX) || name.ends_with(".rlib");
    let is_macro = |name: &str| name.contains("lexgen_macro-") && is_library(name);
    let builds = files.filter(|file| is_macro(&file.file_name().to_string_lossy()));
    builds.max_by_key(|file| file.metadata().unwrap().modified().unwrap()).unwrap().path()
}

#[test]
fn a_strict_library_passes_clippy_and_serves_another_crate() {
    let compiler = if is_installed("clippy-driver") { "clippy-driver" } else { "rustc" };
    for door in [Door::Macro, Door::File] {
        let library = Host::new("library", door);
        library.check_with(compiler, &["--crate-type=lib", "--edition=2024"]);
        let search = [library.directory.path(), macro_library().parent().unwrap()]
            .map(|path| format!("-L{}", path.display()));
        let arguments = ["--crate-type=lib", "--edition=2021", "--extern=library", &search[0], &search[1]];
        Host::new("client", Door::File).check_with("rustc", &arguments);
    }
}

#[test]
fn the_macro_works_on_the_older_editions() {
    let library = Host::new("library", Door::Macro);
    library.check("2018");
    library.check("2021");
}

#[test]
fn a_file_works_on_the_older_editions() {
    let library = Host::new("library", Door::File);
    library.check("2018");
    library.check("2021");
}

#[test]
fn in_a_file_on_an_older_edition_the_possible_rules_outlive_their_error() {
    Host::new("captures", Door::File).compile("rustc", &["--crate-type=lib", "--edition=2021"]);
}

#[test]
fn the_names_of_the_prelude_may_be_taken_or_missing() {
    Host::new("crowded", Door::Macro).check("2024");
    let with_files = Host::new("crowded", Door::File);
    with_files.check("2015");
    with_files.check("2024");
}

#[test]
fn no_std_needs_neither_std_nor_alloc() {
    for door in [Door::Macro, Door::File] {
        Host::new("bare", door)
            .check_with("rustc", &["--crate-type=staticlib", "--edition=2021", "-Cpanic=abort"]);
    }
}

#[test]
fn a_crate_may_forbid_unsafe_code() {
    Host::new("safe", Door::File).check("2021");
    assert!(!generate(r#"#![forbid(unsafe_code)] r"\w+" => Word;"#).contains("unsafe"));
    assert!(!generate(r#"#![no_std] r"\w+" => Word;"#).contains("unsafe"));

    // The macro needs no option for that.
    let host = Host::new("safe", Door::Macro);
    host.write("safe.rs", r#"#![forbid(unsafe_code)] lexgen_macro::lexer! { r"\w+" => Word; }"#);
    host.check("2021");
}

#[test]
fn a_crate_may_forbid_lints() {
    for door in [Door::Macro, Door::File] {
        let in_macro = [
            "dead_code",
            "non_snake_case",
            "single_use_lifetimes",
            "unreachable_pub",
            "unused_extern_crates",
            "unused_imports",
            "unused_qualifications",
        ];
        let more = in_macro.iter().filter(|_| matches!(door, Door::Macro)).map(|lint| format!("-F{lint}"));
        let arguments: Vec<String> =
            more.chain(["--crate-type=lib".into(), "--edition=2021".into()]).collect();
        let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
        Host::new("forbidding", door)
            .compile("rustc", &[&arguments[..], &["-Cdebug-assertions=off"]].concat());
    }
}
