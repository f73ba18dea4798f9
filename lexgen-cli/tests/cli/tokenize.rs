use serde_json::json;

use crate::{LARGE_RULES, Project};

#[test]
fn jsonl_has_a_line_for_each_token_and_error() {
    let lines = r#"{"kind":"Let","start":0,"end":3,"line":1,"column":1,"text":"let"}
{"kind":"Word","start":4,"end":6,"line":1,"column":5,"text":"é"}
{"error":"unexpected character '$'","start":6,"end":7,"line":1,"column":6,"text":"$"}
{"kind":"Int","start":9,"end":10,"line":2,"column":1,"text":"7"}
"#;
    let ran = Project::new().run("tokenize t.lexgen --format jsonl", "let é$\r\n7");
    ran.exits(1).prints(lines).says("error: <stdin>:1:6: unexpected character '$'\n");
}

#[test]
fn the_table_is_aligned() {
    let table = r#"1:1    0..3      Let    "let"
1:5    4..9      Str    "\"a\nb\""
2:4    10..13    error  "300"  invalid Int: number too large to fit in target type
"#;
    Project::new().run("tokenize t.lexgen", "let \"a\nb\" 300").exits(1).prints(table);
}

#[test]
fn empty_input_has_no_tokens() {
    Project::new().run("tokenize t.lexgen", "").exits(0).prints("").says_nothing();
    Project::new().run("tokenize t.lexgen --count", "").exits(0).prints("0\n");
}

#[test]
fn lossless_covers_every_byte() {
    let text = "\u{FEFF}let  é ?\n";
    let ran = Project::new().run("tokenize t.lexgen --lossless --format jsonl", text).exits(1);
    assert_eq!(json!(ran.column("kind")), json!(["skip", "Let", "skip", "Word", "skip", null, "skip"]));
    assert_eq!(ran.column("text").iter().filter_map(|text| text.as_str()).collect::<String>(), text);
}

#[test]
fn lossless_names_the_kinds_of_skipped_text() {
    let project = Project::new().with("n.lexgen", r##"" " => skip; r"#.*" => skip(Note); "a" => A;"##);
    let kinds = |flags: &str| {
        json!(project.run(&format!("tokenize n.lexgen {flags}"), "a #b").exits(0).column("kind"))
    };
    assert_eq!(kinds("--lossless --format jsonl"), json!(["A", "skip", "Note"]));
    assert_eq!(kinds("--format jsonl"), json!(["A"]));
}

#[test]
fn count_leaves_errors_to_standard_error() {
    let project = Project::new();
    let ran = project.run("tokenize t.lexgen --count", "a b\n ? c ?");
    ran.exits(1).prints("3\n").says("<stdin>:2:2: unexpected character '?' (the first of 2 errors)");
    project.run("tokenize t.lexgen --count --format jsonl", "a ?").prints("{\"count\":1,\"errors\":1}\n");
}

#[test]
fn several_inputs_are_named_and_a_missing_one_stops_no_other() {
    let project = Project::new().with("a", "one").with("b", "1 2");
    let ran = project.run("tokenize t.lexgen a gone - . b --format jsonl", ";");
    let ran = ran.exits(2).says("cannot read gone").says("cannot read .");
    assert_eq!(ran.column("file"), ["a", "<stdin>", "b", "b"]);
    assert_eq!(ran.column("start"), [0, 0, 0, 2]);
    project.run("tokenize t.lexgen a b --count", "").exits(0).prints("a:1\nb:2\n");
    assert!(project.run("tokenize t.lexgen a b", "").out.starts_with("a:1:1 "));
    assert!(project.run("tokenize t.lexgen a --format jsonl", "").column("file")[0].is_null());
}

#[test]
fn every_engine_gives_the_same() {
    let project = Project::new();
    let run =
        |engine| project.run(&format!("tokenize t.lexgen --engine {engine}"), "let lets 7 € \"x").exits(1);
    let dfa = run("dfa").out;
    assert_eq!(dfa.lines().count(), 6);
    run("lazy").prints(&dfa);
    run("nfa").prints(&dfa);
}

#[test]
fn past_the_state_limit_the_lazy_engine_takes_over() {
    let (project, text) = (Project::new().with("large.lexgen", LARGE_RULES), "bbabbbbbbbbbb aaaaaaaaaaa");
    for command in ["tokenize", "find"] {
        let ran =
            project.run(&format!("{command} large.lexgen --format jsonl"), text).exits(0).says_nothing();
        assert_eq!(ran.column("end"), [13, 25]);
    }
    for command in ["tokenize --engine dfa", "check", "generate"] {
        project
            .run(&format!("{command} large.lexgen"), text)
            .exits(2)
            .prints("")
            .says("max_states")
            .says("Tail");
    }
}

#[test]
fn that_free_actions_do_not_run_is_said_once() {
    let rules = r#" "a" => |_| None;  "b" => |_| Some(Token::C);  "c" => C; "#;
    let project = Project::new().with("free.lexgen", rules).with("in", "abc");
    let ran = project.run("tokenize free.lexgen in in --format jsonl", "").exits(0);
    assert_eq!(ran.err.matches("warning").count(), 1, "{}", ran.err);
    assert_eq!(ran.column("kind")[..3], ["(action)", "(action)", "C"]);
    project.run("check free.lexgen", "").exits(0).says_nothing();
}

#[test]
fn rules_may_be_a_macro_call() {
    let code = "fn f() {}\nlexgen_macro::lexer! { \"a\" => A; }\n";
    let project = Project::new().with("lex.rs", code).with("OLD.RS", code);
    project.run("tokenize OLD.RS --count", "aa").exits(0).prints("2\n");
    project.run("tokenize lex.rs --count", "aa").exits(0).prints("2\n");
}

#[test]
fn a_token_past_the_limit_names_the_option() {
    let (project, text) = (Project::new(), format!("a \"{}\"", "x".repeat(300_000)));
    let ran = project.run("tokenize t.lexgen --max-token-size 1K --format jsonl", &text);
    assert_eq!(ran.exits(2).says("at byte 2").says("1024").says("--max-token-size").column("text"), ["a"]);
    project.run("tokenize t.lexgen --max-token-size 1M --count", &text).exits(0).prints("2\n");
    for size in ["0", "1X", "M", "99999999999999999G"] {
        project.run(&format!("tokenize t.lexgen --max-token-size {size}"), "").exits(2).says("64K");
    }
}

#[test]
fn columns_can_be_counted_in_other_units() {
    for (unit, column) in [("char", 5), ("utf16", 6), ("utf8", 9)] {
        for command in ["tokenize", "find"] {
            let ran =
                Project::new().run(&format!("{command} t.lexgen --columns {unit}"), "\"é😀\";").exits(0);
            assert!(ran.out.contains(&format!("\n1:{column} ")), "{}", ran.out);
        }
        let ran = Project::new().run(&format!("tokenize t.lexgen --count --columns {unit}"), "\"é😀\"$");
        ran.exits(1).says(&format!("<stdin>:1:{column}: unexpected"));
    }
}

#[test]
fn json_lines_have_the_groups_of_a_rule_that_names_some() {
    let project =
        Project::new().with("size.lexgen", r#"r"(?<w>[0-9]+)x(?<h>[0-9]+)?" => Size; "," => Comma;"#);
    let expected = [
        serde_json::json!({"w": [0, 2], "h": [3, 4]}),
        serde_json::Value::Null,
        serde_json::json!({"w": [5, 6]}),
    ];
    assert_eq!(
        project.run("tokenize size.lexgen --format jsonl", "80x2,1x").exits(0).column("groups"),
        expected
    );
    let found = project.run("find --regex (?<n>[0-9]+)ms --format jsonl", "in 12ms").exits(0);
    assert_eq!(found.column("groups"), [serde_json::json!({"n": [3, 5]})]);
}
