//! The run-time lexer, its builder, and build scripts.

use std::process::Command;
use std::{env, fs};

use lexgen_core::build::{self, Generated};
use lexgen_core::{Error, LexErrorKind, Lexer, Rule, Source};

use super::doors::{at_run_time, show};

#[test]
fn the_builder_has_the_whole_language() {
    let lexer = Lexer::builder()
        .define("digit", "[0-9]")
        .skip(" ")
        .rule(Rule::literal("if").ignore_case().followed_by(r" *\(").token("if"))
        .rule(Rule::regex(r"{digit}+\.").not_followed_by("[.]").token("a float"))
        .regex("int", "{digit}+")
        .literal("(", "(")
        .rule(Rule::literal("'").more().push("text"))
        .rule(Rule::literal("'").in_mode("text").token("text").pop())
        .rule(Rule::fallback().in_mode("text").more())
        .rule(Rule::literal("$").switch("tail"))
        .rule(Rule::eof().in_mode("tail").in_mode("Initial").token("end"))
        .build()
        .unwrap();
    assert!(lexer.warnings().is_empty());
    assert_eq!(
        show(&at_run_time(&lexer, "IF (1. 2..'a b'$1")),
        "if 0..2, ( 3..4, a float 4..6, int 7..8, ERROR 8..9, ERROR 9..10, text 10..15, ERROR 16..17, end 17..17"
    );
}

#[test]
fn the_builder_has_the_options() {
    let builder = Lexer::builder().bytes().ignore_case().literal("mark", b"\xFFa").literal("again", b"\xFFA");
    assert!(builder.clone().build().unwrap_err().to_string().contains("can never match"));
    let lexer = builder.allow_unreachable_rules().max_states(1).build().unwrap();
    assert!(lexer.figures().unwrap_err().to_string().contains("the limit of 1 DFA states"));
    let token = lexer.tokenize_bytes(b"\xFFA").unwrap().next().unwrap().unwrap();
    assert_eq!((token.kind(), token.bytes()), ("mark", &b"\xFFA"[..]));
}

#[test]
fn the_builder_reports_all_faults_in_the_form_of_rules() {
    let builder = Lexer::builder()
        .define("d", "a")
        .define("d", "b")
        .regex("group", "{d}(é")
        .rule(Rule::literal("x").push("nowhere"));
    insta::assert_snapshot!(builder.build().unwrap_err());
}

#[test]
fn an_action_with_a_payload_is_warned_of_if_it_may_move_the_end() {
    let warns = |rules| !Lexer::parse(rules).unwrap().warnings().is_empty();
    assert!(warns(r#""<" => Raw = |lex| lex.bump(1);"#));
    assert!(!warns(r#""<" => Raw(usize) = |lex| lex.slice().len();"#));
}

#[test]
fn actions_do_not_run_and_the_user_is_told_once() {
    let lexer =
        Lexer::parse(r#""a" => |_| None; "b" => |_| None; "c" => C(u8) = |_| 1; r"\d+" => N(u8);"#).unwrap();
    assert_eq!(lexer.warnings().to_string().matches("do not run").count(), 1);
    assert_eq!(show(&at_run_time(&lexer, "ac256")), "(action) 0..1, C 1..2, ERROR 2..5");
    assert_eq!(lexer.tokenize("256").next().unwrap().unwrap_err().kind(), LexErrorKind::Parse);
}

#[test]
fn find_passes_over_what_no_rule_matches() {
    let lexer = Lexer::parse(r##"r"[0-9]+" => N; r"#.*" => skip;"##).unwrap();
    assert_eq!(lexer.find("é12 x3 #4").map(|token| token.text()).collect::<Vec<_>>(), ["12", "3"]);
}

/// `generate` reads the environment and talks to cargo, so this test runs itself as the script.
#[test]
fn a_build_script_writes_the_scanner_and_talks_to_cargo() {
    const RULES: &str = "let unused = 'a';\n'b' => B;";
    if let Some(path) = env::var_os("LEXGEN_TEST_RULES") {
        build::generate(path).unwrap();
        return;
    }
    let directory = tempfile::tempdir().unwrap();
    let rules = directory.path().join("tokens.lexgen");
    fs::write(&rules, RULES).unwrap();
    let [draft, other] =
        [".lexgen-0123456789abcdef", ".lexgen-notes"].map(|name| directory.path().join(name));
    fs::write(&draft, "left by a run that was killed").and_then(|()| fs::write(&other, "")).unwrap();
    let output = Command::new(env::current_exe().unwrap())
        .args(["a_build_script_writes_the_scanner_and_talks_to_cargo", "--nocapture"])
        .envs([("LEXGEN_TEST_RULES", rules.as_path()), ("OUT_DIR", directory.path())])
        .output()
        .unwrap();
    assert!(!draft.exists() && other.exists());
    let said = String::from_utf8(output.stdout).unwrap();
    assert!(said.contains(&format!("cargo:rerun-if-changed={}\n", rules.display())), "{said}");
    assert!(said.contains("cargo:warning=warning[unused_definition]"), "{said}");
    let written = fs::read_to_string(directory.path().join("tokens.rs")).unwrap();
    assert!(written == Generated::new(&Source::new("tokens.lexgen", RULES)).unwrap().code());
    if env::var_os("OUT_DIR").is_none() {
        assert!(matches!(build::generate(rules), Err(Error::NoOutDir)));
    }
}

#[test]
fn a_build_script_cannot_lose_a_scanner_or_its_rules() {
    let Some(out) = env::var_os("LEXGEN_TEST_OUT") else {
        let directory = tempfile::tempdir().unwrap();
        let output = Command::new(env::current_exe().unwrap())
            .arg("a_build_script_cannot_lose_a_scanner_or_its_rules")
            .envs([("LEXGEN_TEST_OUT", directory.path()), ("OUT_DIR", directory.path())])
            .output()
            .unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
        return assert!(directory.path().join("b/tokens.rs").exists());
    };
    let rules = |name: &str, text: &str| {
        let path = std::path::Path::new(&out).join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, text).unwrap();
        path
    };
    let (a, b) =
        (rules("rules/a/tokens.lexgen", "'a' => First;"), rules("rules/b/tokens.lexgen", "'b' => Second;"));
    let first = build::generate(&a).unwrap();
    build::generate(&a).unwrap();
    let said = build::generate(&b).unwrap_err().to_string();
    assert!(
        [&a, &b].iter().all(|path| said.contains(path.to_str().unwrap())) && said.contains("generate_as"),
        "{said}"
    );
    assert!(fs::read_to_string(first).unwrap().contains("First"));
    assert!(fs::read_to_string(build::generate_as(&b, "b/tokens.rs").unwrap()).unwrap().contains("Second"));

    let in_out_dir = rules("made.rs", "lexer! { 'a' => A; }");
    assert!(build::generate(&in_out_dir).unwrap_err().to_string().contains("holds the rules"));
}
