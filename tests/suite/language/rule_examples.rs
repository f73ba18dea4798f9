//! `#[accepts]` and `#[rejects]`.

use lexgen_core::build::Generated;
use lexgen_core::{Lexer, Rule, Source};

/// The errors of `rules`, which a generated file and the run-time lexer both find.
#[track_caller]
fn errors(rules: &str) -> Option<String> {
    let errors = Lexer::parse(rules).err().map(|error| error.to_string());
    assert_eq!(Generated::new(&Source::new("rules", rules)).is_err(), errors.is_some(), "{rules}");
    errors
}

#[test]
fn true_examples_are_quiet() {
    lexgen_macro::lexer! {
        #[accepts("0x1F", "0X0")] #[rejects("0x")] r"0[xX][0-9a-fA-F]+" => Hex;
    }
    assert_eq!(Token::lexer("0x1F").next(), Some(Ok(Token::Hex)));

    for rules in [
        r#""if" => If; #[accepts("iffy", 'i', b"x",)] #[rejects("if", "", "a b")] r"[a-z]+" => Name;"#,
        r#"#[accepts(r"\d")] #[rejects("1")] r"\\d" => skip;"#,
        r#"#[accepts("1..")] #[rejects("1")] r"[0-9]+" / ".." => Int;"#,
        r#"#[accepts("a")] "a" / !r"\w" => A;"#,
        r#"#[accepts("<a>")] #[rejects("<a>b>")] r"<.*?>" => Tag;"#,
        r#"#[accepts("a")] #[rejects("a\na")] r"^a$(\n$a)?" => A;"#,
        r#""ab" => Ab; #[accepts("é", "a")] #[rejects("xy")] _ => Any;"#,
        r#""ab" => Ab; #[accepts("xaay")] #[rejects("xab")] _+ => Text;"#,
        r#"#[accepts("\n", "")] "\n" | eof => End;"#,
        r#"#![bytes] #[accepts(b"\xFF")] r"[\x80-\xFF]" => High;"#,
        r#"#[ignore_case] #[accepts("IF")] "if" => If;"#,
        // An heir may hide what it inherits.
        r#"#[accepts("a")] r"[a-z]" => Letter, push(In); mode In: Initial { "a" => A; }"#,
        r#""(" => Open, push(In); mode In: Initial { "a" => A; } mode * { #[accepts(" ")] " " => skip; }"#,
    ] {
        assert_eq!(errors(rules), None, "{rules}");
    }
}

#[test]
fn a_false_example_says_what_happens_instead() {
    for (rules, says) in [
        (
            r#""if" => If; #[accepts("iffy", "if")] r"[a-z]+" => Name;"#,
            r#"both it and the rule `"if" => If` match"#,
        ),
        (r#"#[accepts("12a")] r"[0-9]+" => Int;"#, r#"it matches only "12", and leaves "a""#),
        (r#"#[accepts("b")] "a" => A; "b" => B;"#, r#"the text goes to the rule `"b" => B`"#),
        (r#"#[accepts("b")] "a" => A;"#, "no rule matches at its start"),
        (r#"#[accepts("aé")] "a" / !r"\w" => A;"#, "no rule matches at its start"),
        (r#"#[accepts("")] "a" => A;"#, "`eof`"),
        (r#"#[rejects("a")] "a" => A;"#, r#"does not reject "a""#),
        (r#"#[accepts(b"\xFF")] "a" => A;"#, "not UTF-8"),
        (
            r#""(" => Open, push(In); mode In { "a" => A; } mode * { #[accepts("a")] r"[a-z]" => L; }"#,
            "in the mode `In`",
        ),
    ] {
        let errors = errors(rules).expect(rules);
        assert!(errors.contains(says) && errors.matches("error:").count() == 1, "{errors}");
    }
}

#[test]
fn examples_are_checked_where_the_dfa_is_too_large() {
    let rule = |text| {
        Lexer::builder().max_states(10).rule(Rule::regex("[ab]*a[ab]{8}").accepts(text).rejects("a")).build()
    };
    assert!(rule("abbbbbbbb").is_ok());
    let error = rule("bbbbbbbbb").unwrap_err().to_string();
    assert!(
        error.contains(r#"#[accepts("bbbbbbbbb")] #[rejects("a")] r"[ab]*a[ab]{8}" => skip;"#),
        "{error}"
    );
}
