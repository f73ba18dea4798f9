//! A generated file as text, and as a module for plain rustc.

use std::fs;
use std::process::Command;

use crate::tools::{generate, is_installed, succeed};

/// Nearly all its lines are those of the engine.
#[test]
fn a_compact_file_leaves_out_lanes_streams_and_batches() {
    let code = generate(r#"#![compact] r"[ \t\n]+" => skip; r"[a-zA-Z_][a-zA-Z0-9_]*" => Word(&'s str);"#);
    assert!(code.lines().count() <= 8500, "{} lines", code.lines().count());
    assert!(code.lines().all(|line| line.len() <= 200));
    assert!(!code.contains("fn stream") && !code.contains("fn next_batch") && !code.contains("avx"));
}

const PLAIN: &str = r##"
    " " => skip;
    r"\w+" => Word(&'s str);
    r"#[0-9]+" => Number(u8) = |lex| lex.slice()[1..].parse()?;
"##;

#[test]
#[ignore = "slow: `.ci/run slow-tests` runs it"]
fn plain_rustc_takes_a_file_as_a_module_and_runs_it() {
    let directory = tempfile::tempdir().unwrap();
    let main = "mod tokens;
        fn main() {
            let tokens: Vec<_> = tokens::Token::lexer(\"a #7\").flatten().collect();
            assert_eq!(tokens, [tokens::Token::Word(\"a\"), tokens::Token::Number(7)]);
        }";
    fs::write(directory.path().join("main.rs"), main).unwrap();
    fs::write(directory.path().join("tokens.rs"), generate(PLAIN)).unwrap();
    succeed(Command::new("rustc").current_dir(&directory).args(["-Dwarnings", "main.rs"]));
    succeed(&mut Command::new(directory.path().join("main")));
}

#[test]
fn a_file_is_deterministic_and_readable_and_rustfmt_leaves_it_alone() {
    let code = generate(PLAIN);
    assert!(code == generate(PLAIN));
    assert!(code.starts_with("// @generated"));
    assert!(code.lines().take(20).any(|line| line == "pub enum Token<'s> {"));
    assert!(code.lines().all(|line| line == line.trim_end()));
    if is_installed("rustfmt") {
        let directory = tempfile::tempdir().unwrap();
        fs::write(directory.path().join("tokens.rs"), code).unwrap();
        for edition in ["--edition=2015", "--edition=2024"] {
            succeed(Command::new("rustfmt").current_dir(&directory).args(["--check", edition, "tokens.rs"]));
        }
    }
}
