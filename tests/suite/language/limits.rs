//! Past each limit there is a diagnostic that names it and the rule, from a file and from the macro.

use lexgen_core::build::Generated;
use lexgen_core::{Lexer, Limit, Source};

use super::doors::{at_run_time, show};

fn each(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

#[track_caller]
fn assert_in_file(rules: &str, limit: Limit, owner: &str) {
    let report = Generated::new(&Source::new("rules", rules)).map(drop).unwrap_err().to_string();
    assert!(report.contains(&limit.to_string()) && report.contains(owner), "{report:.1000}");
}

/// The macro's code runs here on the small stack of a test.
#[track_caller]
fn assert_limit(rules: &str, limit: Limit, owner: &str) {
    assert_in_file(rules, limit, owner);
    let items =
        lexgen_core::__private::expand(rules.parse().unwrap(), lexgen_core::__private::Profile::Release)
            .items
            .to_string();
    let errors = &items[items.find("compile_error").unwrap()..];
    assert!(errors.contains(&limit.to_string()) && errors.contains(owner), "{errors:.1000}");
}

#[test]
fn the_size_of_a_file() {
    assert_in_file(&" ".repeat(Limit::RulesSize.value() + 1), Limit::RulesSize, "the rules");
}

#[test]
fn the_nesting_of_brackets() {
    let rules = format!("mode M {{ 'a' => A; 'b' => |_| {}{}; }}", "(".repeat(20_000), ")".repeat(20_000));
    assert_limit(&rules, Limit::BracketNesting, "the rule `'b'`");
    assert_limit(
        &format!("'a' => A({}u8{});", "Vec<".repeat(129), ">".repeat(129)),
        Limit::BracketNesting,
        "the rule `'a'`",
    );
}

#[test]
fn the_rust_in_the_rules() {
    assert_limit(&format!("'a' => |_| {}x;", "!".repeat(500)), Limit::RustChain, "the rule `'a'`");
    assert_limit(&format!("'a' => |_| [{}];", "x,".repeat(5000)), Limit::RustTokens, "the rule `'a'`");
    assert_limit(&format!("'a' => {};", "A".repeat(257)), Limit::NameLength, "the rule `'a'`");
    assert_limit(&"'a' => |_| None;".repeat(4000), Limit::AllRustTokens, "the rule `'a'`");
    let rules = format!("use {}T; 'a' => A(({}));", "a::".repeat(150), "T,".repeat(500));
    assert_limit(&rules, Limit::AllRustTokens, "the path of this name");
}

#[test]
fn the_deepest_rust_within_the_limits_overflows_no_stack() {
    let rules =
        format!("'a' => A(bool) = |_| {}true; 'b' => |_| {}x;", "!".repeat(499), "|a, b| ".repeat(1_999));
    assert!(Generated::new(&Source::new("rules", &rules)).unwrap().code().contains("!!!!true"));
}

#[test]
fn the_nesting_of_a_regex() {
    let rules = format!("r\"{}a{}\" => Deep;", "(".repeat(20_000), ")".repeat(20_000));
    assert_limit(&rules, Limit::RegexNesting, "=> Deep");
    let chain = each(1000, |n| format!("let d{n} = d{};", n + 1));
    assert_limit(&format!("{chain} let d1000 = 'a'; d0 => A;"), Limit::RegexNesting, "the definition `d0`");
}

#[test]
fn counted_repeats() {
    assert_limit(r#"r"a{10001}" => Many;"#, Limit::RepeatCount, "=> Many");
    assert_limit(r#"r"a{99999999999}" => Many;"#, Limit::RepeatCount, "=> Many");
    assert_limit(r#"'b' => B; r"((a{1000}){1000}){1000}" => Many;"#, Limit::NfaStates, "=> Many");
}

#[test]
fn definitions_that_double() {
    let doubling = each(80, |n| format!("let d{} = r\"{{d{n}}}{{d{n}}}\";", n + 1));
    assert_limit(&format!("let d0 = 'a'; {doubling} d80 => Huge;"), Limit::NfaStates, "=> Huge");
}

#[test]
fn costly_classes_and_named_groups() {
    let doubling = each(16, |n| format!("let d{} = d{n} | d{n};", n + 1));
    assert_limit(&format!("let d0 = r\"\\w\"; {doubling} 'a' / !d16 => Wide;"), Limit::ClassSize, "=> Wide");
    assert_limit(&format!("r\"(?i)[{}]\" => Wide;", r"\pL".repeat(400)), Limit::ClassSize, "=> Wide");
    assert_limit(
        &format!("r\"a{}\" => Named;", each(6000, |n| format!("(?<n{n}>)"))),
        Limit::ClassSize,
        "=> Named",
    );
}

#[test]
fn rules_and_modes() {
    assert_in_file(&("_ => A;".repeat(30_000) + "'b' => Last;"), Limit::Rules, "=> Last");
    assert_limit(&each(256, |n| format!("mode M{n} {{ _ => A; }}")), Limit::Modes, "the mode `M255`");
    let modes = each(255, |n| format!("M{n},"));
    assert_in_file(
        &format!("mode {modes} Initial {{ {} }}", "'a' => A;".repeat(4000)),
        Limit::NfaStates,
        "=> A",
    );
}

/// What is left out past a limit gives no messages of its own.
#[test]
fn a_limit_is_the_only_message() {
    let chain = each(600, |n| format!("mode M{n}: Initial {{ 'a' => A, push(M{}); }}\n", (n + 1) % 600));
    let parents = each(40, |n| format!("mode P{n} {{}}")) + "mode Heir: " + &each(39, |n| format!("P{n},"));
    let cases = [
        (format!("'a' => A, push(M599);\n{chain}"), "the mode `M255` goes past the limit of 256 modes"),
        (format!("let d = 'd'; {} d => D;", "_ => A;\n".repeat(30_500)), "the limit of 30000 rules"),
        (each(30_500, |n| format!("'a' => V{n};\n")), "the variant `V30000`"),
        (format!("let d = 'd'; {} d => D;", "'a' => |_| None;\n".repeat(4500)), "Rust tokens in all"),
        (
            format!(
                "r\"(?i)[{}]\" => Wide; {}",
                r"\pL".repeat(400),
                each(50, |n| format!("r\"[a{n}]{n}\" => A;"))
            ),
            "steps to build classes",
        ),
        (format!("{parents} P39 {{}} let d = 'd'; d => D;"), "at most 32 parents"),
        (
            each(300, |n| format!("let d{n} = d{};\n", n + 1)) + "let d300 = 'a'; d0 => A;",
            "the definition `d0`",
        ),
    ];
    for (rules, words) in cases {
        let report = Lexer::parse(&rules).map(drop).unwrap_err().to_string();
        let messages = report.matches("error:").count() + report.matches("error[").count();
        assert!(messages == 1 && !report.contains("warning[") && report.contains(words), "{report:.2000}");
    }

    let enter = |n| lexgen_core::Rule::literal("a").token("A").push(&format!("M{n}"));
    let builder = (0..300).fold(Lexer::builder().rule(enter(299)), |builder, n| {
        builder.rule(enter(0).in_mode(&format!("M{n}")))
    });
    let report = builder.build().map(drop).unwrap_err().to_string();
    assert!(report.matches("error").count() == 1 && report.contains("256 modes"), "{report:.2000}");
}

#[test]
#[ignore = "slow: `.ci/run slow-tests` runs it"]
fn groups_that_earlier_rules_crowd_out() {
    let rules = each(12, |n| format!("r\"{n}:(?<run>(?:a?){{600}})b\" => A;\n"));
    let warnings = Lexer::parse(&rules).unwrap().warnings().to_string();
    assert!(warnings.contains("with those of the rules before it"), "{warnings:.2000}");
}

#[test]
fn dfa_states() {
    let rules = r#"#![max_states(500)] r"[a-z]+" => Word; r"[01]*1[01]{30}" => Bits; "," => Comma;"#;
    assert_limit(rules, Limit::DfaStates(500), "=> Bits");
}

#[test]
fn two_thousand_keywords_with_unicode_names_build() {
    let word = |n: usize| format!("k{:x}", n * 7919);
    let keywords = each(2000, |n| format!("\"{}\" => K{n};", word(n)));
    let rules = format!(r#"{keywords} r"\p{{XID_Start}}\p{{XID_Continue}}*" => Name; " " => skip;"#);
    let lexer = Lexer::parse(&rules).unwrap();
    assert_eq!(lexer.figures().unwrap().rules, 2002);
    assert_eq!(show(&at_run_time(&lexer, &format!("{0} {0}é", word(1999)))), "K1999 0..7, Name 8..17");
}
