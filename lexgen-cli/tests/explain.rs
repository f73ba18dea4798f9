//! `lexgen explain`: its arguments, its files and its exit status.

use std::path::Path;
use std::process::Command;

const RULES: &str = r#""if" => If; r"[a-z]+" => Name; "(" => skip, push(In); mode In { ")" => skip, pop; }"#;
const TABLE: &str = "My NFA\r\n\r\nstate\tε\ta\tb\r\n->q0\t{q1}\r\nq1\t\t{q2}\r\n*q2\t\t\t{q2}";

fn file(name: &str, bytes: impl AsRef<[u8]>) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("explain-{name}"));
    std::fs::write(&path, bytes).unwrap();
    path.to_str().unwrap().into()
}

/// Asserts the status, and that `expected` is in the results or, for status 2, in the diagnostics.
#[track_caller]
fn check(arguments: &[&str], status: i32, expected: &str) {
    let output = Command::new(env!("CARGO_BIN_EXE_lexgen")).arg("explain").args(arguments).output().unwrap();
    let (out, err) = (String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap());
    assert_eq!(output.status.code(), Some(status), "{err}");
    let (said, silent) = if status == 2 { (err, out) } else { (out, err) };
    assert!(said.contains(expected) && silent.is_empty(), "{said}\n{silent}");
}

#[test]
fn every_format_and_stage_can_be_chosen() {
    for (format, expected) in [
        ("text", "Thompson's construction"),
        ("json", r#""regex": "-?a""#),
        ("dot", "digraph min"),
        ("mermaid", "flowchart LR"),
        ("html", "<!DOCTYPE html>"),
    ] {
        check(&["--regex", "-?a", "--format", format], 0, expected);
    }
    for stage in ["nfa", "dfa", "min"] {
        check(&["--regex", "a", "--format", "dot", "--stage", stage], 0, &format!("digraph {stage}"));
    }
}

#[test]
fn only_a_lexical_error_gives_status_1() {
    let rules = file("words.lexgen", RULES);
    check(&[&rules, "--input", "if()"], 0, "by rule 1 (If)");
    check(&[&rules, "--input", "-if"], 1, "error: no rule matches");
    check(&["--regex", "ab", "--input", "ba"], 0, "The text is rejected");
}

#[test]
fn rules_can_come_from_rust_and_be_narrowed() {
    let rules = file("words.rs", format!("lexer! {{ {RULES} }}"));
    check(&[&rules, "--rule", "Name", "--rule", "3"], 0, "Rule set of 2 rules");
    check(&[&rules, "--mode", "In"], 0, "Rule set of 1 rule");
    check(&[&rules, "--mode", "in"], 2, "there is no mode called `in`; did you mean `In`?");
}

#[test]
fn a_table_is_read_in_utf8_and_utf16() {
    let utf16 = |mark: &str, unit: fn(u16) -> [u8; 2]| {
        format!("{mark}{TABLE}").encode_utf16().flat_map(unit).collect()
    };
    let saved: [Vec<u8>; 5] = [
        TABLE.into(),
        format!("\u{FEFF}{TABLE}").into(),
        utf16("\u{FEFF}", u16::to_le_bytes),
        utf16("\u{FEFF}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
    ];
    for bytes in saved {
        check(&["--nfa", &file("table.txt", bytes), "--format", "json"], 0, r#""regex": "ab*""#);
    }
}

#[test]
fn a_fault_gives_status_2_and_its_place() {
    check(&["--nfa", &file("short.txt", "state a b\n->p p")], 2, "row 2: the state has 1 cell");
    check(&["--nfa", &file("greek.txt", b"state \xE5\n->p p")], 2, "line 1, column 7 is not valid UTF-8");
    check(&["--nfa", "no-such-table.txt"], 2, "cannot read no-such-table.txt");
    check(&[&file("bad.lexgen", "r\"a(\" => A;")], 2, "bad.lexgen:1:4");
    check(&["--regex", "a(?=b)"], 2, "at character 2");
    check(&["--regex", "a{10001}"], 2, "the limit of 10000 repeats");
    check(&[], 2, "required");
    check(&["--regex", "a", "--nfa", "table.txt"], 2, "cannot be used with");
    check(&["--regex", "a", "--rule", "A"], 2, "cannot be used with");
}
