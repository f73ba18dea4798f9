//! Lanes are earned: no habit makes a scanner work far ahead and throw that away.

use lexgen_core::__private::steps;
use lexgen_core::{Lexer, Simd};

fn steps_of(work: impl FnOnce()) -> usize {
    let before = steps();
    work();
    (steps() - before) as usize
}

#[test]
fn work_ahead_is_a_bounded_share_of_the_text_that_was_taken() {
    let lexer = Lexer::parse(r#"" " => skip; r"[a-z]+" => Word;"#).unwrap();
    let text = "abc ".repeat(50_000);
    for tokens in [1, 10, 100, 300, 400, 1000, 3000] {
        let spent = steps_of(|| assert_eq!(lexer.tokenize(&text).take(tokens).count(), tokens));
        assert!(spent <= 64 + 12 * 4 * tokens, "{spent} steps for {tokens} tokens");
    }
}

#[test]
fn pops_that_no_table_can_foresee_earn_no_lanes() {
    let rules = r#""{" => Open, push(Initial); "}" => Close, pop; "`" => Tick, push(Text); "a" => A;
        mode Text { "$" => Open, push(Initial); "`" => Tick, pop; }"#;
    let (lexer, text) = (Lexer::parse(rules).unwrap(), "`$a{a}}`".repeat(4000));
    let spent = steps_of(|| assert_eq!(lexer.tokenize(&text).flatten().count(), text.len()));
    assert!(spent < text.len() * 5 / 4, "{spent} steps for {} bytes", text.len());
}

#[test]
fn braces_that_push_the_first_mode_keep_their_lanes() {
    let rules = r#""{" => Open, push(Initial); "}" => Close, pop; "`" => Tick, push(Text); "a" => A;
        mode Text { "${" => Open, push(Initial); "`" => Tick, pop; }"#;
    let (pushing, plain) =
        (Lexer::parse(rules).unwrap(), Lexer::parse(r#""{" => Open; "}" => Close; "a" => A;"#).unwrap());
    let text = "{aa{a}a}".repeat(4000);
    let spent = |lexer: &Lexer| steps_of(|| assert_eq!(lexer.tokenize(&text).flatten().count(), text.len()));
    let (with_modes, without) = (spent(&pushing), spent(&plain));
    assert!(with_modes.abs_diff(without) < without / 20, "{with_modes} steps against {without}");
}

/// The textbook loop would count steps of its own for each.
#[test]
fn errors_cost_the_lanes_no_more_than_tokens() {
    let text = "ab ? é → cd ".repeat(4000);
    let spent = |rules: &str, errors: usize| {
        let lexer = Lexer::parse(rules).unwrap();
        steps_of(|| assert_eq!(lexer.tokenize(&text).filter(Result::is_err).count(), errors))
    };
    let with_errors = spent(r#"" " => skip; r"[a-z]+" => Word;"#, 3 * 4000);
    let without = spent(r#"" " => skip; r"[a-z]+" => Word; r"[?é→]" => Sign;"#, 0);
    assert!(with_errors <= without + without / 50, "{with_errors} steps against {without}");
}

/// Taken for code, such a string would turn all that follows it in a lane inside out.
#[test]
fn a_lane_that_starts_in_a_long_string_is_not_walked_twice() {
    let spent = |open: &str, close: &str| {
        let rules = format!(r##"" " => skip; r"[a-z]+" => Word; r#"{open}(?s:.)*?{close}"# => Str;"##);
        let text = format!("{}{open}{}{close}", "abc ".repeat(20), "some text ".repeat(9)).repeat(500);
        let lexer = Lexer::parse(&rules).unwrap();
        let mut tokens = lexer.tokenize(&text);
        tokens.limit_simd(Simd::Avx2);
        steps_of(|| assert_eq!(tokens.flatten().count(), 21 * 500))
    };
    let (quoted, bracketed) = (spent("'''", "'''"), spent("<<<", ">>>"));
    assert!(quoted <= bracketed, "{quoted} steps against {bracketed}");
}

/// The slow path reads such a token again, but nothing beyond it.
#[test]
fn a_short_fall_back_or_an_error_costs_few_steps() {
    let lexer = Lexer::parse(r#"" " => skip; r"[0-9]+(\.[0-9]+)?" => Number; ".." => Range;"#).unwrap();
    for (unit, tokens, errors) in [("1..2 ", 3, 0), ("1 ? 2 ", 2, 1)] {
        let text = unit.repeat(100);
        let spent = steps_of(|| {
            let items: Vec<_> = lexer.tokenize(&text).collect();
            let found = items.iter().filter(|item| item.is_err()).count();
            assert_eq!((items.len() - found, found), (100 * tokens, 100 * errors));
        });
        assert!(spent < 4 * text.len(), "{spent} steps for {} bytes of {unit:?}", text.len());
    }
}
