//! Rust files with several lexers.

use crate::Project;

const CALLS: &str = r#"
lexer! { #[derive(Debug)] pub(crate) enum Outer<'s>; r"[a-z]" => A(&'s str); }
mod inner { lexgen_macro::lexer!(r"[a-z]" => B = |_| { enum Local {} };); }
fn test() { lexer! { extern enum crate::syntax::Kind; r"[a-z]" => C; } }
mod again { lexer! { r"[a-z]" => D; } }
macro_rules! template { ($name:ident) => { lexer! { "a" => $name; } } }
"#;

#[test]
fn every_command_takes_the_chosen_call() {
    let project = Project::new().with("x.rs", CALLS.replace(" = |_| { enum Local {} }", ""));
    for (name, kind) in [("Outer", "A"), ("Token", "B"), ("Kind", "C"), ("Token:2", "D")] {
        let run =
            |command| project.run(&format!("{command} x.rs --enum {name}"), "x").exits(0).says_nothing();
        assert_eq!(run("tokenize --format jsonl").column("kind"), [kind]);
        assert_eq!(run("find --format jsonl").column("kind"), [kind]);
        assert!(run("explain --input x").out.contains(&format!("by rule 1 ({kind})")));
        assert!(run("check").out.starts_with("rules"));
        assert!(run("generate").out.contains(&format!("::{kind}")));
    }
    project.run("tokenize x.rs --enum outer", "").exits(2).says("did you mean `Outer`?");
    project.run("tokenize t.lexgen --enum Token", "").exits(2).says("takes no `--enum`");
    project.run("find --regex a --enum Token x.rs", "").exits(2).says("cannot be used with");
}

#[test]
fn with_no_choice_each_command_names_the_others() {
    let project = Project::new().with("x.rs", CALLS).with("lex.rs", "old");
    let ran = project.run("tokenize x.rs --format jsonl", "x").exits(0);
    assert_eq!(ran.says("or one of `Token`, `Kind`, `Token:2`\n").column("kind"), ["A"]);
    assert!(project.run("explain x.rs", "").exits(0).out.contains("Outer is the first"));
    project.run("generate x.rs -o lex.rs", "").exits(2).says("`Outer`, `Token`, `Kind`").says("--enum NAME");
    assert_eq!(project.read("lex.rs"), "old");
}

#[test]
fn check_takes_each_call_and_goes_on_after_a_bad_one() {
    let file = "lexer! { enum Bad; r\"(\" => A; }\nlexer! { enum Good; \"a\" => A; }";
    let ran = Project::new().with("x.rs", file).run("check x.rs", "").exits(2).says("x.rs:1:");
    assert!(ran.out.starts_with("enum Good\nrules"), "{}", ran.out);
}

#[test]
fn a_call_beside_an_enum_of_its_name_leaves_the_name_to_the_enum() {
    let file = r#"mod new { lexer! { "a" => New; } } #[derive(Logos)] enum Token { #[token("a")] Old }"#;
    let project = Project::new().with("x.rs", file);
    for (choice, kind) in [("", "New"), (" --enum Token", "Old"), (" --enum Token:2", "New")] {
        let ran = project.run(&format!("tokenize x.rs --format jsonl{choice}"), "a").exits(0).says_nothing();
        assert_eq!(ran.column("kind"), [kind]);
    }
}

#[test]
fn a_call_in_a_macro_counts_where_it_is_the_only_lexer() {
    let project = Project::new().with("x.rs", r#"macro_rules! make { () => { lexer! { "a" => A; } } }"#);
    project.run("tokenize x.rs --count", "aa").exits(0).prints("2\n");
}
