//! Small rule sets of the kinds that lexer generators get wrong. The answers are model-labelled.

use lexgen_core::{Engine, Lexer};

use super::doors::{at_run_time, show};

cases! {
    shared {
        mode AfterLet { r" +" => skip; r"[a-z]+" => NAME; }
    }

    a_longer_rule_that_fails_falls_back {
        r"go" => GO;
        r"go +to" => GO_TO;
        r" +" => WS;
    } "go go to" => "GO 0..2, WS 2..3, GO_TO 3..8";

    a_loop_gives_back_its_last_digit {
        r"[1-9][0-9]*[05]" => ROUND;
    } "1250" => "ROUND 0..4";

    a_trailing_joint_is_not_part_of_a_name {
        r"[a-z]+(?:-+[a-z]+)*" => NAME;
    } "ab-cd-" => "NAME 0..5, ERROR 5..6";

    a_quoted_form_beside_a_prefixed_one {
        r"%.%" => QUOTED;
        r"%[a-z]+" => VAR;
    } "%k%%k" => "QUOTED 0..3, VAR 3..5";

    a_keyword_choice_beside_a_name {
        r"off|on" => SWITCH;
        r"[a-z]+" => NAME;
        r" +" => WS;
    } "lamp on" => "NAME 0..4, WS 4..5, SWITCH 5..7";

    an_optional_prefix_alone_is_an_error {
        r"~?[a-f]+" => MASK;
    } "~ab~" => "MASK 0..3, ERROR 3..4";

    a_lazy_comment_stops_at_its_first_closer {
        r"<#(?s:.)*?#>" => COMMENT;
        r"[a-z]+" => WORD;
    } "<#a#>b<#c#>" => "COMMENT 0..5, WORD 5..6, COMMENT 6..11";

    a_longer_match_beats_an_earlier_rule {
        r"[a-z]+" => WORD;
        r"[!-~]+" => BLOB;
        r" +" => WS;
    } "ab+cd ab" => "BLOB 0..5, WS 5..6, WORD 6..8";

    an_earlier_rule_wins_a_tie {
        r"\+?[0-9]+" => NUM;
        r"[^ ()]+" => SYMBOL;
        r" +" => WS;
    } "75 7a" => "NUM 0..2, WS 2..3, SYMBOL 3..5";

    an_unclosed_comment_leaves_its_opener {
        r"\(\*\*[^*]*\*+(?:[^)*][^*]*\*+)*\)" => DOC;
        r"\(\*[^*]*\*+(?:[^)*][^*]*\*+)*\)" => COMMENT;
        r"\(" => LPAREN;
    } "(**z" => "LPAREN 0..1, ERROR 1..2, ERROR 2..3, ERROR 3..4";

    spans_are_exact {
        r"let" => LET;
        r"[a-z]+" => NAME;
        r" +" => WS;
    } "let  pi" => "LET 0..3, WS 3..5, NAME 5..7";

    any_character_is_a_whole_one {
        r"[\s\S]" => ANY;
    } "é€𝄞" => "ANY 0..2, ANY 2..5, ANY 5..9";

    an_error_is_a_whole_character {
        r"[a-z]+" => WORD;
    } "añb" => "WORD 0..1, ERROR 1..3, WORD 3..4";

    a_counted_repeat_ignores_case {
        r"(?i)z{1,3}" => SNORE;
        r" +" => WS;
    } "ZZZ zZz" => "SNORE 0..3, WS 3..4, SNORE 4..7";

    errors_run_to_the_end {
        r"ping" => PING;
    } "pingxy" => "PING 0..4, ERROR 4..5, ERROR 5..6";

    a_line_anchor {
        r"^\*" => BULLET;
        r"\*" => STAR;
        r"[a-z]+" => WORD;
        r"\n" => NL;
    } "*a*\n*" => "BULLET 0..1, WORD 1..2, STAR 2..3, NL 3..4, BULLET 4..5";

    a_loop_with_escapes {
        r"`(?:[^`~]|~.)*`" => TEMPLATE;
    } "`ab~`cd`" => "TEMPLATE 0..8";

    many_lines {
        r";[a-z ]*\n" => NOTE;
        r"[a-z]+" => WORD;
    } "; a\n; a\nend" => "NOTE 0..4, NOTE 4..8, WORD 8..11";

    unicode_names {
        r"[_\p{XID_Start}]\p{XID_Continue}*:" => LABEL;
        r"[_\p{XID_Start}]\p{XID_Continue}*" => NAME;
    } "größe:名前" => "LABEL 0..8, NAME 8..14";

    an_opener_without_its_closer {
        r"\[" => OPEN;
        r"\[[^\]]*\]" => BLOCK;
    } "[[[[" => "OPEN 0..1, OPEN 1..2, OPEN 2..3, OPEN 3..4";

    a_remark_ends_before_crlf {
        r"%[^\r\n]*" => REMARK;
        r"\r?\n" => NL;
        r"[a-z]+" => WORD;
    } "a%b\r\nc" => "WORD 0..1, REMARK 1..3, NL 3..5, WORD 5..6";

    a_negated_class_with_punctuation {
        r"[^\s,;]+" => ATOM;
        r"," => COMMA;
    } "run,u?" => "ATOM 0..3, COMMA 3..4, ATOM 4..6";

    hex_pairs {
        r"[0-9a-f]+" => HEX;
        r":" => COLON;
    } "0a:ff" => "HEX 0..2, COLON 2..3, HEX 3..5";

    no_span_takes_in_skipped_text_after_a_switch {
        "let" => LET, switch(AfterLet);
        r"[a-z]+" => NAME;
        r" +" => skip;
    } "let  pi" => "LET 0..3, NAME 5..7";

    skipped_lines {
        r";[a-z ]*\n" => skip;
        r"[a-z]+" => WORD;
    } "; a\n; a\nend" => "WORD 8..11";

    variants_with_the_names_of_the_prelude {
        "nil" => None;
        r"[0-9]+" => Some;
        "!" => Error;
    } "nil7!" => "None 0..3, Some 3..4, Error 4..5";

    two_bounded_runs_round_a_digit {
        r"[01]{0,13}1[01]{0,13}" => FLAGS;
    } "00100" => "FLAGS 0..5";
}

#[test]
fn a_megabyte_in_one_token_needs_no_stack() {
    let text = format!("`{}`", "abcdefgh~`".repeat(100_000));
    assert_eq!(show(&scan(TokenMode::a_loop_with_escapes, &text)), "TEMPLATE 0..1000002");
}

#[test]
fn many_skips_in_a_row_need_no_stack() {
    assert_eq!(
        show(&scan(TokenMode::skipped_lines, &("; a\n".repeat(200_000) + "end"))),
        "WORD 800000..800003"
    );
}

#[test]
#[ignore = "slow: `.ci/run slow-tests` runs it"]
fn a_million_openers_take_linear_time() {
    lexgen_macro::lexer! { r"\[" => OPEN; r"\[[^\]]*\]" => BLOCK; }
    let text = "[".repeat(1_000_000);
    assert_eq!(Token::lexer(&text).filter(|item| *item == Ok(Token::OPEN)).count(), text.len());

    let lexer = Lexer::parse(r#"r"\[" => OPEN; r"\[[^\]]*\]" => BLOCK;"#).unwrap();
    // These get fewer, which would still be many millions of steps if they were quadratic.
    let len = 20_000;
    for engine in [Engine::Dfa, Engine::Lazy, Engine::Nfa] {
        let before = lexgen_core::__private::steps();
        assert_eq!(lexer.with_engine(engine).unwrap().tokenize(&text[..len]).flatten().count(), len);
        assert!(lexgen_core::__private::steps() - before < 100 * len as u64, "{engine:?}");
    }
}

#[test]
fn unicode_names_make_a_small_automaton() {
    let name = r"[_\p{XID_Start}]\p{XID_Continue}*";
    let figures =
        Lexer::parse(&format!(r#"r"{name}:" => LABEL; r"{name}" => NAME;"#)).unwrap().figures().unwrap();
    assert!(figures.dfa_states < 2000, "{figures:?}");
}

#[test]
fn a_rule_that_can_match_nothing_is_an_error() {
    let rules = r#"r"[0-9]*" => DIGITS; ";" => SEMI;"#;
    for message in [Lexer::parse(rules).unwrap_err().to_string(), expansion(rules)] {
        assert!(message.contains("=> DIGITS` can match the empty text"), "{message:.300}");
    }
}

#[test]
fn a_large_bound_costs_states_in_proportion() {
    let field = |bound: usize| {
        Lexer::parse(&format!(r#"r"[^,\s][^,\n]{{0,{bound}}}" => FIELD; "," => COMMA;"#)).unwrap()
    };
    let (small, large) = (field(200), field(2000));
    assert!(large.figures().unwrap().dfa_states <= 10 * small.figures().unwrap().dfa_states);
    assert_eq!(show(&at_run_time(&large, "ab,c")), "FIELD 0..2, COMMA 2..3, FIELD 3..4");
}

#[test]
fn too_many_states_are_an_error_that_names_the_rule_or_get_wide_tables() {
    let rules = r#"r"[xy]*x[xy]{16}" => FRAME;"#;
    let text = "xyyyyyyyyyyyyyyyy";
    let too_many = Lexer::parse(rules).unwrap();
    let message = too_many.figures().unwrap_err().to_string();
    assert!(message.contains("=> FRAME` goes past the limit of 100000 DFA states"), "{message}");
    assert_eq!(show(&at_run_time(&too_many, text)), "FRAME 0..17");

    let wide = Lexer::parse(&format!("#![max_states(300_000)] {rules}")).unwrap();
    assert!(wide.figures().unwrap().minimal_states > 65_535);
    assert_eq!(show(&at_run_time(&wide, text)), "FRAME 0..17");
}

fn expansion(rules: &str) -> String {
    lexgen_core::__private::expand(rules.parse().unwrap(), lexgen_core::__private::Profile::Release)
        .items
        .to_string()
}
