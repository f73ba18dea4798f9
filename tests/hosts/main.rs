//! Generated code compiles without warnings wherever it is put. Each other file here is given to
//! the compiler as it is, and with each `lexer!` call replaced by a generated file. `features.rs` and
//! `released.rs` are modules of this test, and have files of their own.

mod documented;
mod features;
mod released;
#[path = "../suite/tools.rs"]
mod tools;

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use lexgen_core::build::Generated;
use tempfile::TempDir;
use tools::{generate, is_installed, succeed};

#[derive(Clone, Copy, Debug)]
enum Door {
    Macro,
    File,
    /// A file whose engine is a module beside it.
    SharedModule,
    /// A file whose engine is the crate.
    Crate,
}

impl Door {
    fn option(self) -> &'static str {
        match self {
            Door::Macro | Door::File => "",
            Door::SharedModule => "#![engine(crate::engine)]",
            Door::Crate => "#![engine(lexgen_scan)]",
        }
    }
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
                (Some(indent), _) => {
                    let body = lines
                        .by_ref()
                        .map(|(_, line)| line)
                        .take_while(|line| line.strip_prefix(indent) != Some("}"));
                    let rules: Vec<&str> = [door.option()].into_iter().chain(body).collect();
                    host.write(&format!("{number}.rs"), &generate(&rules.join("\n")));
                    format!("include!(\"{number}.rs\");\n")
                }
            };
        }
        if let Door::SharedModule = door {
            let is_safe = text.contains("#![forbid(unsafe_code)]");
            host.write(
                "engine.rs",
                if is_safe { Generated::safe_engine() } else { Generated::engine() }.code(),
            );
            source += "mod engine;\n";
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
        match self.door {
            Door::Macro => _ = command.args(macro_dependency("lexgen_macro")),
            Door::Crate => {
                _ = command.arg(format!("--extern=lexgen_scan={}", library("lexgen_scan").display()))
            }
            Door::File | Door::SharedModule => {}
        }
        succeed(command.arg(format!("{}.rs", self.name)));
    }

    fn check(&self, edition: &str) {
        self.check_with("rustc", &["--crate-type=lib", "--edition", edition]);
    }
}

/// The arguments by which the compiler knows the macro's crate as `name`, and no other crate of ours.
fn macro_dependency(name: &str) -> [String; 2] {
    [format!("--extern={name}={}", library("lexgen_macro").display()), indirect_dependencies()]
}

/// The argument by which the compiler finds what a dependency depends on.
fn indirect_dependencies() -> String {
    format!("-Ldependency={}", library("lexgen_macro").parent().unwrap().display())
}

/// The newest build of one of our crates, which cargo has put beside this test.
fn library(package: &str) -> PathBuf {
    let files = fs::read_dir(env::current_exe().unwrap().parent().unwrap()).unwrap().flatten();
    let is_library = |name: &str| name.ends_with(env::consts::DLL_SUFFIX) || name.ends_with(".rlib");
    let is_build = |name: &str| name.contains(&format!("{package}-")) && is_library(name);
    let builds = files.filter(|file| is_build(&file.file_name().to_string_lossy()));
    builds.max_by_key(|file| file.metadata().unwrap().modified().unwrap()).unwrap().path()
}

#[test]
fn a_strict_library_passes_clippy_and_serves_another_crate() {
    let compiler = if is_installed("clippy-driver") { "clippy-driver" } else { "rustc" };
    for door in [Door::Macro, Door::File] {
        let library = Host::new("library", door);
        library.check_with(compiler, &["--crate-type=lib", "--edition=2024"]);
        let search = [library.directory.path(), self::library("lexgen_macro").parent().unwrap()]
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

#[test]
fn a_file_whose_engine_is_apart_is_as_quiet() {
    let compiler = if is_installed("clippy-driver") { "clippy-driver" } else { "rustc" };
    for door in [Door::SharedModule, Door::Crate] {
        let optimized = ["--crate-type=lib", "-Cdebug-assertions=off"];
        Host::new("library", door).compile(compiler, &[&optimized[..], &["--edition=2024"]].concat());
        Host::new("crowded", door).compile("rustc", &[&optimized[..], &["--edition=2018"]].concat());
        Host::new("forbidding", door).compile("rustc", &[&optimized[..], &["--edition=2021"]].concat());
        Host::new("bare", door)
            .compile("rustc", &["--crate-type=staticlib", "--edition=2021", "-Cpanic=abort"]);
    }
}

#[test]
fn a_crate_may_deny_the_lints_of_sizes_lifetimes_and_the_next_edition() {
    let lints = ["-Dvariant_size_differences", "-Dunused_lifetimes", "-Drust_2024_compatibility"];
    let host = Host::new("safe", Door::File);
    host.write("safe.rs", &generate(r#"r"[a-z]+" => Word;"#));
    host.compile(
        "rustc",
        &[&lints[..], &["--crate-type=lib", "--edition=2021", "-Cdebug-assertions=off"]].concat(),
    );
}

#[test]
fn the_macro_takes_rules_that_name_an_engine_for_their_file() {
    let host = Host::new("safe", Door::Macro);
    host.write("safe.rs", r#"lexgen_macro::lexer! { #![engine(crate::missing)] r"[a-z]+" => Word; }"#);
    host.compile("rustc", &["--crate-type=lib", "--edition=2021"]);
}

#[test]
fn rustfmt_leaves_a_shared_engine_and_its_scanner_alone() {
    if is_installed("rustfmt") {
        let host = Host::new("safe", Door::SharedModule);
        host.write("engine.rs", Generated::engine().code());
        host.write(
            "lex.rs",
            &generate("#![engine(crate::engine)] r\"[a-z]+\" => Word(usize) = |lex|lex.slice( ).len();"),
        );
        succeed(Command::new("rustfmt").current_dir(&host.directory).args([
            "--check",
            "engine.rs",
            "lex.rs",
        ]));
    }
}

/// Such a change crashes rustc 1.95 if the expansion holds the engine, and the call keeps its span. So both calls
/// are padded to one length.
#[test]
fn an_incremental_build_survives_a_change_from_plain_rules_to_groups() {
    let plain = r#"#[derive(Clone, Copy, Debug, PartialEq)] #[repr(u8)] enum Token { Star = 42, Slash = 47 } "/" => Slash; "*" => Star;"#;
    let with_groups = concat!(
        r#"" " => skip; r"(?<whole>[0-9]+)(,(?<cents>[0-9]+))?(?<currency>\p{L}+)" "#,
        "=> Price { whole: u32, cents: Option<u8>, currency: &'s str };"
    );
    for door in [Door::Macro, Door::File] {
        let host = Host { name: "edited", door, directory: tempfile::tempdir().unwrap() };
        for rules in [plain, with_groups, plain] {
            let scanner = match door {
                Door::Macro => format!("lexgen_macro::lexer! {{ {rules:160} }}"),
                _ => generate(rules),
            };
            host.write(
                "edited.rs",
                &format!("{scanner}\nfn main() {{ print!(\"{{}}\", Token::lexer(\"1\").count()); }}"),
            );
            host.compile("rustc", &["--edition=2024", "-Cincremental=cache"]);
        }
    }
}
