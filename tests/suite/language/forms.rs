//! `_+`, `""`, `eof` as a choice, and shared modes, through the macro and on every engine.

use lexgen_core::{Lexer, Rule};

use super::doors::{at_run_time, show, tokens};
use super::lints::refuses;

cases! {
    shared {
        let line_end = "\n" | eof;
        mode After { "(" => Open, pop; "" => skip, pop; }
        mode Mark { "" => Gap, switch(Word); }
        mode Word { r"[a-z]+" => Word, pop; }
        mode Left { "l" => A; "" => skip, switch(Right); }
        mode Right { "r" => B; "" => skip, switch(Left); }
        mode Nest { "n" => A, push(Nest); "" => Close, pop; }
        mode Raw { "!" => A; _+ => Text, pop; "<<" => B; }
    }

    a_run_ends_where_another_rule_matches { r"\{\{[a-z]+\}\}" => Var; _+ => Text; }
        "a{b{{x}}c{{y}}" => "Text 0..3, Var 3..8, Text 8..9, Var 9..14", "{{{x}}{{é" => "Text 0..1, Var 1..6, Text 6..10";
    a_run_passes_what_only_starts_a_token { "**" => Bold; r"#[0-9]+" => Issue; _+ => Text; }
        "a #b**c#12" => "Text 0..4, Bold 4..6, Text 6..7, Issue 7..10";
    a_run_beside_rules_of_one_character { _+ => Text; "<" => Open; r"\n+" => skip; } "ab<é\n\nc" => "Text 0..2, Open 2..3, Text 3..5, Text 7..8";
    a_run_sees_anchors_and_context { r"^-" => A; "x" / "!" => B; _+ | eof => Text; }
        "a-x\n-x!" => "Text 0..4, A 4..5, B 5..6, Text 6..7, Text 7..7";
    the_effect_of_a_run_comes_after_all_of_it { "=" => more, push(Raw); r"[a-z]" => A; "<" => B; } "=a<b<<" => "Text 0..4, B 4..5, B 5..6";

    the_empty_text_leaves_a_mode { "f" => F, push(After); r"[0-9]+" => Int; } "f1f(" => "F 0..1, Int 1..2, F 2..3, Open 3..4";
    the_empty_text_may_give_a_token { "@" => A, push(Mark); } "@ab" => "A 0..1, Gap 1..1, Word 1..3";
    a_round_of_empty_rules_is_an_error { "." => skip, switch(Left); } ".rl?ér" => "B 1..2, A 2..3, ERROR 3..4, ERROR 4..6, B 6..7";
    pops_in_a_row_are_no_round { "n" => A, push(Nest); "." => B; } "nnn." => "A 0..1, A 1..2, A 2..3, Close 3..3, Close 3..3, Close 3..3, B 3..4";
    an_empty_pop_with_nothing_pushed { "a" => A; "" => skip, pop; } "?a" => "ERROR 0..0, ERROR 0..1, A 1..2";

    eof_as_a_choice { r"[a-z]+" => Word; "\n" | eof => Eol; } "a\nb" => "Word 0..1, Eol 1..2, Word 2..3, Eol 3..3";
    eof_in_a_context { "go" / " " | eof => Go; r"[a-z]+" => Word; " " => skip; } "go gone go" => "Go 0..2, Word 3..7, Go 8..10";
    eof_in_a_definition { "a" / line_end => A; "a" => B; line_end => Eol; } "aa\na" => "B 0..1, A 1..2, Eol 2..3, A 3..4, Eol 4..4";
}

#[test]
fn a_run_leaves_a_byte_order_mark_to_be_skipped() {
    assert_eq!(tokens(r#"r"^-" => A; _+ => B;"#, "\u{FEFF}-a\u{FEFF}"), "A 3..4, B 4..8");
    assert_eq!(tokens(r#"r"^-" => A; _+ => skip;"#, "\u{FEFF}-a"), "A 3..4");
    assert_eq!(tokens(r#""-" => A; _+ => B;"#, "\u{FEFF}ab"), "B 3..5");
}

#[test]
fn eof_may_stand_before_a_run() {
    assert_eq!(tokens(r#"eof | _+ => B; "-" => A;"#, "ab-"), "B 0..2, A 2..3, B 3..3");
}

#[test]
fn a_stream_gives_a_run_once_another_rule_is_sure_to_match() {
    let lexer = Lexer::parse(r##"r"#[0-9]+" => Issue; _+ => Text;"##).unwrap();
    let mut stream = lexer.stream();
    stream.feed("a #").unwrap();
    assert_eq!(stream.tokens().count(), 0);
    stream.feed("b #1").unwrap();
    assert_eq!(stream.tokens().map(|token| token.unwrap().span()).collect::<Vec<_>>(), vec![0..5; 1]);
}

#[test]
fn a_stream_scans_what_ends_a_run_in_the_mode_that_the_run_leads_to() {
    let rules = r##"r"#[0-9]+" => Issue; _+ => Text, switch(B); mode B { "#" => Mark; r"[0-9]+" => Int; }"##;
    let lexer = Lexer::parse(rules).unwrap();
    for digits in [2, 500] {
        let text = format!("a #{}", "1".repeat(digits));
        for cut in 0..=text.len() {
            let (mut stream, mut items) = (lexer.stream(), Vec::new());
            for part in [Some(&text[..cut]), Some(&text[cut..]), None] {
                match part {
                    Some(part) => stream.feed(part).unwrap(),
                    None => stream.finish().unwrap(),
                }
                items.extend(stream.tokens().flatten().map(|token| (token.kind().to_owned(), token.span())));
            }
            assert_eq!(show(&items), format!("Text 0..2, Mark 2..3, Int 3..{}", text.len()), "cut at {cut}");
        }
    }
}

/// Were every run given at once, each would read the rest of the chunk, in quadratic time.
#[test]
fn a_stream_throws_away_one_long_look_when_an_action_changes_the_mode() {
    lexgen_macro::lexer! {
        r"ab(xab)*" => Long;
        _+ => Text(()) = |lex| lex.switch(TokenMode::B);
        mode B { "ab" => Short, switch(Initial); }
    }
    let text = "xab".repeat(100);
    let mut stream = Token::stream();
    stream.feed(&text).unwrap();
    let pair = [Ok(Token::Text(())), Ok(Token::Short)];
    assert_eq!(stream.tokens().collect::<Vec<_>>(), pair);
    stream.finish().unwrap();
    assert_eq!(stream.tokens().collect::<Vec<_>>(), vec![pair; 99].concat());
}

#[test]
fn several_parents_come_as_named_and_each_before_its_ancestors() {
    // Each digit is matched by two of the modes, and goes to the earlier.
    let rules = |modes: &str| {
        format!(
            r#"#![allow(unreachable_rule)] {modes}
            mode A {{ r"[12]" => A; }} mode B {{ r"[13]" => B; }} mode C {{ r"[23]" => C; }}"#
        )
    };
    let cases = [
        ("mode Initial: B, C {} mode B: A {}", "B 0..1, A 1..2, B 2..3"),
        ("mode Initial: C, B {} mode B: A {}", "B 0..1, C 1..2, C 2..3"),
        ("mode Initial: B, C {} mode B, C: A {}", "B 0..1, C 1..2, B 2..3"),
        ("mode Initial: A, B {} mode B: A {}", "B 0..1, A 1..2, B 2..3"),
    ];
    for (modes, expected) in cases {
        assert_eq!(tokens(&rules(modes), "123"), expected, "{modes}");
    }
}

#[test]
fn gathered_text_survives_an_error_only_where_no_rule_matches() {
    let rules = r#""<" => more; "a" => A; ")" => Close, pop;"#;
    assert_eq!(tokens(rules, "<#a"), "ERROR 1..2, A 0..3");
    assert_eq!(tokens(rules, "<)a"), "ERROR 0..2, A 2..3");
}

#[test]
fn modes_share_and_inherit_rules() {
    lexgen_macro::lexer! {
        mode * { " " => skip; }
        "a" => A, push(B);
        mode Words { "if" => If; r"[0-9]+" => Int; _ => Other; }
        mode B: Words, Initial { r"[0-9]+" => Digits; ")" => Close, pop; }
        mode * { r"[a-z]+" => Name; }
    }
    assert_eq!(
        show(&items!(Token::lexer("if a if 1 ?x a))"))),
        "Name 0..2, A 3..4, If 5..7, Digits 8..9, Other 10..11, Name 11..12, A 13..14, Close 14..15, Close 15..16"
    );
    let rules = r#"" " => skip; "a" => A, push(B); mode B: Initial { "b" => B, pop; }"#;
    assert_eq!(tokens(rules, "a b"), "A 0..1, B 2..3");
    let lexer = Lexer::parse(&format!("{rules} mode B {{ 'a' => Hides; }}")).unwrap();
    assert!(lexer.warnings().is_empty() && lexer.figures().unwrap().rules == 4);
}

#[test]
fn the_builder_has_these_forms() {
    let lexer = Lexer::builder()
        .allow_empty_matches()
        .rule(Rule::regex(" *").in_every_mode())
        .rule(Rule::literal("<").token("open").push("tag"))
        .rule(Rule::fallback_run().token("text"))
        .rule(Rule::regex("(?<name>[a-z]+)").in_mode("names").token("name"))
        .rule(Rule::literal("").in_mode("tag").pop())
        .inherit("tag", "names")
        .build()
        .unwrap();
    assert!(lexer.warnings().is_empty(), "{}", lexer.warnings());
    assert_eq!(show(&at_run_time(&lexer, "ab< c.d")), "text 0..2, open 2..3, name 4..5, text 5..7");
    assert_eq!(lexer.tokenize("<c").nth(1).unwrap().unwrap().group("name"), Some("c"));
    assert_eq!((lexer.literal("open"), lexer.literal("text")), (Some("<"), None));
}

#[test]
fn each_misuse_is_reported() {
    refuses(r#""" => skip;"#, "must change the mode");
    refuses(r#""a" => A, push(M); mode M { r"b*" => skip, pop; }"#, "write `\"\"` alone");
    refuses(r#"r"(?s).*?" / "{{" => Text;"#, "write `_+`");
    refuses(r#"_* => Text;"#, "write `_+`");
    refuses(r#".+ => Text;"#, "write `_+`");
    refuses(r#"_ => A; _+ => B;"#, "can never match");
    refuses(r#"_+ => A; "" => skip, pop;"#, "can never match");
    refuses(r#""a" | eof / "b" => A;"#, "nothing can follow `eof`");
    refuses(r#""a" | eof => more;"#, "after `eof` there is none");
    refuses(r#"<*>"a" => A;"#, "`mode * { ... }`");
    refuses(r#"mode A: B { "a" => A; } mode B: A { "b" => B; }"#, "inherits from itself");
    refuses(r#"mode A: A { "a" => A; }"#, "inherits from itself");
    refuses(r#"mode A: Inital { "a" => A; }"#, "did you mean `Initial`?");
}
