//! The words and carets of every diagnostic in a file. `lexgen-macro/tests` has those of the macro.

use lexgen_core::Source;
use lexgen_core::build::Generated;

fn report(rules: &str) -> String {
    Generated::new(&Source::new("rules.lexgen", rules)).map(drop).unwrap_err().to_string()
}

macro_rules! pinned {
    ($($name:ident)*) => {
        $(#[test]
        fn $name() {
            insta::assert_snapshot!(report(include_str!(concat!("faults/", stringify!($name), ".lexgen"))));
        })*
    };
}

pinned!(regexes lints syntax logos flex compilers examples);

/// Each of these is all that can be said of its file.
#[test]
fn whole_files() {
    let files = [
        "// nothing",
        r#""\d+" => Number;"#,
        r#"r"[^"]*" => Text;"#,
        "“a” => A;",
        "'ab' => A;",
        "mode Text { 'a' => A;",
        "# a comment\n'a' => A;",
        "enum Token<'s>; 'a' => A;",
        "enum Token; 'a' => A(&'s str);",
        "type State = Names<'_>; 'a' => A(&'s str);",
        "r\"\u{1B}[2J(\" => A;",
        &format!("r\"{0}({0}\" => A;", "a".repeat(400)),
    ];
    insta::assert_snapshot!(files.map(report).join("\n\n"));
}

#[test]
fn past_two_hundred_diagnostics_are_only_counted() {
    let report = report(&"r\"(\" => A;\n".repeat(250));
    assert_eq!(report.matches("error:").count(), 200);
    assert!(report.ends_with("... and 50 more"));
}

#[test]
fn a_misplaced_effect_gets_help_that_fits_it() {
    for (rules, help) in [
        ("'a' => pop;", "write `skip, pop`"),
        ("'a' => switch(Initial);", "write `skip, switch(Mode)`"),
        ("'a' => A, pop = |lex| lex.bump(1);", "an action comes before the effect"),
    ] {
        let report = report(rules);
        assert!(report.contains(help) && report.matches("error").count() == 1, "{report}");
    }
}

#[test]
fn the_guide_quotes_the_real_message() {
    let guide = include_str!("../../../docs/guide.md");
    let mut blocks = guide.split("```").skip_while(|block| !block.starts_with("rust,compile_fail"));
    let (program, quoted) = (blocks.next().unwrap(), blocks.nth(1).unwrap());
    let report = report(program.split(['{', '}']).nth(1).unwrap());
    let sentences: Vec<_> = quoted.lines().filter_map(|line| line.split_once(": ")).collect();
    assert_eq!(sentences.len(), 1 + report.matches(" = ").count(), "{report}");
    for (_, sentence) in sentences {
        assert!(report.contains(sentence), "{sentence}\n{report}");
    }
}
