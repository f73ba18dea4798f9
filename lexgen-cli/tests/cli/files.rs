//! What a generated file holds, and scanners whose engine is apart.

use std::process::Command;

use crate::{Project, RULES};

const THREE_RULES: &str = r#"r"\s+" => skip; r"[a-z]+" => Word(&'s str); r"[0-9]+" => Int(u8);"#;

const COMMENTED: &str = r#"
" " => skip;

// A number, halved.
r"[0-9]+" => Half(u32) = |lex| {
    // Odd numbers round down.
    let number: u32 = lex.slice().parse()?;
    if number == 0 { return 100 } /* never zero */
    number / 2
}; // Up to 32 bits.

"q" => Quote(&'static str) = |_| "two
    lines, __body0_";
"-" => more = |_| ();
"#;

impl Project {
    /// Compiles `main.rs`, and gives what the compiler said if that fails.
    fn compile(&self, arguments: &[&str]) -> Result<(), String> {
        let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
        rustc.current_dir(self.0.path()).args(["-Dwarnings", "--edition=2021", "main.rs"]).args(arguments);
        let built = rustc.output().unwrap();
        if built.status.success() { Ok(()) } else { Err(String::from_utf8_lossy(&built.stderr).into()) }
    }

    #[track_caller]
    fn output_of_main(&self) -> String {
        self.compile(&[]).unwrap_or_else(|said| panic!("{said}"));
        String::from_utf8(Command::new(self.0.path().join("main")).output().unwrap().stdout).unwrap()
    }

    fn generated(self, name: &str, rules: &str) -> Self {
        let project = self.with(&format!("{name}.lexgen"), rules);
        project.run(&format!("generate {name}.lexgen -o {name}.rs"), "").exits(0).says_nothing();
        project
    }
}

#[test]
fn a_file_opens_with_its_rules_its_version_and_its_command() {
    let project = Project::new();
    let code = project.run("generate t.lexgen", "").out;
    let opening: Vec<&str> = code.lines().take(3).collect();
    let origin = concat!("// @generated from t.lexgen by lexgen ", env!("CARGO_PKG_VERSION"));
    assert!(opening[0].starts_with(origin), "{opening:?}");
    assert_eq!(opening[2], "//     lexgen generate t.lexgen -o <this file>");
    let by_full_path = project.command("generate").arg(project.0.path().join("t.lexgen")).output().unwrap();
    assert!(by_full_path.stdout == code.as_bytes());
}

#[test]
#[cfg(unix)]
fn a_strange_name_stays_in_its_comment() {
    let name = "it's\nfn\u{202E}$(x).lexgen";
    let project = Project::new().with(name, RULES);
    let code = String::from_utf8(project.command("generate").arg(name).output().unwrap().stdout).unwrap();
    let command = r"//     lexgen generate 'it'\''s\nfn\u{202e}$(x).lexgen' -o <this file>";
    assert_eq!(code.lines().nth(2), Some(command));
    assert!(!code.contains('\u{202E}'));
}

#[test]
#[ignore = "slow: `.ci/run slow-tests` runs it"]
fn an_action_stands_under_its_rule_with_its_comments_before_the_tables_and_the_engine() {
    let main =
        r#"mod lex; fn main() { print!("{:?}", lex::Token::lexer("9 0 q").flatten().collect::<Vec<_>>()); }"#;
    let rules = COMMENTED.replace("round down", "round down\u{202E}");
    let project = Project::new().with("main.rs", main).generated("lex", &rules);
    let code = project.read("lex.rs");
    let mut rest = &code[..];
    for part in [
        "pub enum Token ",
        "// A number, halved.\n",
        "// r\"[0-9]+\" => Half(u32) = |lex| ...; // Up to 32 bits.\n",
        "// Odd numbers round down\\u{202e}.\n",
        "let number: u32 = lex.slice().parse()?;\n",
        "/* never zero */\n",
        "// \"q\" => Quote(&'static str) = |_| ...;\n",
        "// The tables.\n",
        "mod engine {\n",
    ] {
        rest = rest.split_once(part).unwrap_or_else(|| panic!("{part:?} is missing or out of order")).1;
    }
    assert!(code.contains("// \"-\" => more = |_| ...;\n"));
    assert_eq!(project.output_of_main(), r#"[Half(4), Half(100), Quote("two\n    lines, __body0_")]"#);
}

#[test]
fn a_change_of_rules_leaves_the_lines_of_the_engine_alone() {
    let other = r#"r"(?<n>[a-z]+)=" => Key { n: &'s str }; r"a+" / r"a*b" => A, push(M); mode M { _+ => Rest, pop; }"#;
    let project = Project::new().generated("one", THREE_RULES).generated("other", other);
    let [one, other] = ["one.rs", "other.rs"].map(|name| {
        let code = project.read(name);
        code.split_once("mod engine {\n").unwrap().1.split_once("\n    }\n").unwrap().0.to_owned()
    });
    assert!(one.lines().count() > 5000 && one == other);
}

#[test]
fn several_small_files_share_one_engine() {
    let main = r#"mod engine; mod words; mod nested { pub mod bare; }
        fn main() {
            print!("{:?}", words::Token::lexer("ab 7").flatten().collect::<Vec<_>>());
            print!("{:?}", nested::bare::Token::lexer("++").flatten().collect::<Vec<_>>());
        }"#;
    let project = Project::new().with("main.rs", main);
    std::fs::create_dir(project.0.path().join("nested")).unwrap();
    let project = project
        .generated("words", &format!("#![engine(crate::engine)] {THREE_RULES}"))
        .generated("nested/bare", r#"#![no_std] #![engine(super::super::engine)] "+" => Plus;"#);
    project.run("engine -o engine.rs", "").exits(0).prints("").says_nothing();
    assert_eq!(project.output_of_main(), r#"[Word("ab"), Int(7)][Plus, Plus]"#);
    let size = project.read("words.rs").len();
    assert!(size < 40_000, "{size} bytes");
}

#[test]
fn check_tells_a_fresh_engine_from_another() {
    let (project, check) = (Project::new(), "engine -o engine.rs --check");
    project.run(check, "").exits(1).says("engine.rs is missing");
    project.run("engine -o engine.rs", "").exits(0);
    project.run("engine", "").exits(0).prints(&project.read("engine.rs"));
    project.run(check, "").exits(0).prints("").says_nothing();
    project.run("engine --forbid-unsafe -o engine.rs --check", "").exits(1).says("engine.rs is stale");
    project.run("engine -o - --check", "").exits(2).says("--check needs a file");
}

#[test]
#[ignore = "slow: `.ci/run slow-tests` runs it"]
fn an_engine_that_does_not_fit_a_scanner_says_what_to_run() {
    let project = Project::new()
        .with("main.rs", "mod engine; mod lex; fn main() {}")
        .generated("lex", &format!("#![engine(crate::engine)] {THREE_RULES}"));
    let first_error = |project: &Project| {
        let said = project.compile(&["--emit=metadata"]).unwrap_err();
        said.lines().next().unwrap().to_owned()
    };
    let engine = project.run("engine", "").out.replace(concat!(env!("CARGO_PKG_VERSION"), "+"), "0.0.9+");
    let project = project.with("engine.rs", engine);
    let error = first_error(&project);
    assert!(
        ["0.0.9", "`lexgen generate`", "`lexgen engine`"].iter().all(|words| error.contains(words)),
        "{error}"
    );

    project.run("engine --forbid-unsafe -o engine.rs", "").exits(0);
    let error = first_error(&project);
    assert!(error.contains("`lexgen engine`") && error.contains("#![forbid(unsafe_code)]"), "{error}");

    let project = project
        .with("main.rs", "#![forbid(unsafe_code)] mod engine; mod lex; fn main() {}")
        .generated("lex", &format!("#![forbid(unsafe_code)] #![engine(crate::engine)] {THREE_RULES}"));
    project.compile(&["--emit=metadata"]).unwrap_or_else(|said| panic!("{said}"));
}

#[test]
fn the_option_takes_only_a_path() {
    for wrong in ["", "()", "(\"a\")", "(a::)", "(a b)", "(a::crate)", "(::self)", " = \"a\""] {
        let project = Project::new().with("t.lexgen", format!("#![engine{wrong}] {RULES}"));
        project.run("generate t.lexgen", "").exits(2).says("t.lexgen:1:").prints("");
    }
    let project = Project::new().with("t.lexgen", format!("#![engine(lexgen_scan)] {RULES}"));
    project.run("tokenize t.lexgen --count", "let 1").exits(0).prints("2\n");
}
