//! `lexgen explain`: its arguments, its files and its exit status.

use crate::{Project, utf16};

const MODES: &str = r#""if" => If; r"[a-z]+" => Name; "(" => skip, push(In); mode In { ")" => skip, pop; }"#;
const TABLE: &str = "My NFA\r\n\r\nstate\tε\ta\tb\r\n->q0\t{q1}\r\nq1\t\t{q2}\r\n*q2\t\t\t{q2}";

impl Project {
    #[track_caller]
    fn explains(&self, arguments: &str, status: i32, words: &str) {
        let ran = self.run(&format!("explain {arguments}"), "").exits(status).says_nothing();
        assert!(ran.out.contains(words), "{words:?} is not in: {}", ran.out);
    }

    #[track_caller]
    fn cannot_explain(&self, arguments: &str, words: &str) {
        self.run(&format!("explain {arguments}"), "").exits(2).prints("").says(words);
    }
}

#[test]
fn every_format_and_stage_can_be_chosen() {
    let project = Project::new();
    for (format, words) in [
        ("text", "Thompson's construction"),
        ("json", r#""regex": "-?a""#),
        ("dot", "digraph min"),
        ("mermaid", "flowchart LR"),
        ("html", "<!DOCTYPE html>"),
    ] {
        project.explains(&format!("--regex -?a --format {format}"), 0, words);
    }
    for stage in ["nfa", "dfa", "min"] {
        project.explains(&format!("--regex a --format dot --stage {stage}"), 0, &format!("digraph {stage}"));
    }
}

#[test]
fn only_a_lexical_error_gives_status_1() {
    let project = Project::new();
    project.explains("t.lexgen --input let;", 0, "by rule 2 (Let)");
    project.explains("t.lexgen --input -let", 1, "error: no rule matches");
    project.explains("t.lexgen --input 300", 1, "does not parse as u8");
    project.explains("--regex ab --input ba", 0, "The text is rejected");
}

#[test]
fn rules_can_come_from_rust_and_be_narrowed() {
    let project = Project::new().with("t.rs", format!("lexer! {{ {MODES} }}"));
    project.explains("t.rs --rule Name --rule 3", 0, "Rule set of 2 rules");
    project.explains("t.rs --mode In", 0, "Rule set of 1 rule");
    project.cannot_explain("t.rs --mode in", "there is no mode called `in`; did you mean `In`?");
}

#[test]
fn a_table_is_read_in_utf8_and_utf16() {
    let marked = format!("\u{FEFF}{TABLE}");
    for bytes in [
        TABLE.into(),
        utf16(TABLE, u16::to_le_bytes),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        marked.into(),
    ] {
        Project::new().with("t.txt", bytes).explains("--nfa t.txt --format json", 0, r#""regex": "ab*""#);
    }
}

#[test]
fn a_fault_gives_status_2_and_its_place() {
    let project = Project::new()
        .with("short.txt", "state a b\n->p p")
        .with("greek.txt", b"state \xE5\n->p p")
        .with("bad.lexgen", r#"r"a(" => A;"#);
    for (arguments, words) in [
        ("--nfa short.txt", "row 2: the state has 1 cell"),
        ("--nfa greek.txt", "line 1, column 7 is not valid UTF-8"),
        ("--nfa missing.txt", "cannot read missing.txt"),
        ("bad.lexgen", "bad.lexgen:1:4"),
        ("--regex a(?=bc)", "at character 2"),
        ("--regex a{10001}", "the limit of 10000 repeats"),
        ("--format json", "required"),
        ("--regex a --nfa short.txt", "cannot be used with"),
        ("--regex a --rule A", "cannot be used with"),
    ] {
        project.cannot_explain(arguments, words);
    }
}

#[test]
fn the_notation_and_the_dead_state_can_be_chosen() {
    let project = Project::new();
    project.explains("--regex (a+b)^*a --format dot", 0, "You may have meant `(a|b)*a`");
    project.explains("--regex (a+b)^*a --textbook --input ba", 0, "The text is accepted.");
    project.explains("--regex ab --dead-state --format dot", 0, "label=\"∅\"");
    project.cannot_explain("t.lexgen --textbook", "cannot be used with");
}
