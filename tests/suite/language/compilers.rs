//! Reported errors, actions on `more`, the token before, kinds of skipped text, and traces.

use std::error::Error;
use std::fs;
use std::num::ParseIntError;
use std::ops::Range;
use std::process::Command;

use lexgen_core::{Engine, Lexer, Piece, Rule};

use crate::tools::{generate, succeed};

#[test]
fn reported_errors_come_before_their_token() {
    lexgen_macro::lexer! {
        r"'[^']*'" => Str = |lex| for (at, _) in lex.slice().match_indices('?') {
            lex.report(lex.span().start + at..lex.span().start + at + 1, "bad")
        };
    }
    let items =
        Token::lexer("'a?b?'").spanned().map(|(item, span)| (item.map_err(|error| error.to_string()), span));
    let bad = || Err("bad".to_owned());
    assert_eq!(items.collect::<Vec<_>>(), [(bad(), 2..3), (bad(), 4..5), (Ok(Token::Str), 0..6)]);
    assert!(Token::lexer("'a?'").lossless().eq([(TokenPiece::Token(TokenKind::Str), 0..4)]));

    let mut lex = Token::lexer("'''?'");
    let batch = lex.next_batch().unwrap();
    assert_eq!((batch.kinds(), batch.error().map(TokenError::span)), (&[TokenKind::Str][..], Some(3..4)));
    assert_eq!(lex.next_batch().unwrap().starts(), [2]);

    let text = format!("'{}'", "?".repeat(200_000));
    assert_eq!(Token::lexer(&text).count(), 200_001);
}

mod misreporting {
    lexgen_macro::lexer! {
        "a" => Past = |lex| lex.report(0..2, "bad");
        "é" => Inside = |lex| lex.report(0..1, "bad");
    }

    #[test]
    #[should_panic(expected = "report was given the range 0..2, which is no part of the 1 bytes of text")]
    fn a_range_outside_the_text_panics() {
        Token::lexer("a").next();
    }

    #[test]
    #[should_panic(expected = "inside a character")]
    fn a_range_inside_a_character_panics() {
        Token::lexer("é").next();
    }
}

#[test]
fn without_an_allocator_reports_that_find_no_room_are_one_error() {
    lexgen_macro::lexer! {
        #![no_std]
        r"\?+" => Marks = |lex| for at in lex.span() { lex.report(at..at + 1, "bad") };
    }
    let items: Vec<_> = Token::lexer("????????????????????").collect();
    assert!(items[..16].iter().zip(0..).all(|(item, at)| item.as_ref().unwrap_err().span() == (at..at + 1)));
    assert_eq!(items[16], Ok(Token::Marks));
    assert_eq!((items[17].as_ref().unwrap_err().kind(), items.len()), (&TokenErrorKind::LostToken, 18));
}

#[test]
fn an_action_on_more_sees_its_own_match_and_groups() {
    lexgen_macro::lexer! {
        type State = String;
        "<" => more = |lex| lex.state.clear(), push(In);
        mode In {
            ">"                 => Tag(String) = |lex| lex.state.clone(), pop;
            "?"                 => more = |lex| lex.report(lex.matched(), "bad");
            r"&(?<name>[a-z]);" => more = |lex| { let name = lex.group("name").unwrap(); lex.state += &name.to_uppercase() };
            "^"                 => more = |lex| lex.bump(1);
            _+                  => more = copy;
        }
    }
    fn copy(lex: &mut TokenLexer<'_>) {
        lex.state += &lex.source()[lex.matched()];
    }
    let items = Token::lexer("<a?b&&c;^>d><>").spanned().map(|(item, span)| (item.ok(), span));
    let tag = |text: &str| Some(Token::Tag(text.into()));
    assert_eq!(items.collect::<Vec<_>>(), [(None, 2..3), (tag("ab&Cd"), 0..12), (tag(""), 12..14)]);
    assert_eq!(TokenKind::Tag.literal(), None);
}

#[test]
fn an_action_on_more_does_not_run_at_run_time() {
    let lexer = Lexer::parse(r#" "a" => more = |lex| lex.report(lex.matched(), "bad"); "b" => B; "#).unwrap();
    let spans =
        |tokens: lexgen_core::Tokens<'_, '_>| tokens.map(|token| token.unwrap().span()).collect::<Vec<_>>();
    assert_eq!(spans(lexer.tokenize("aabb")), [0..3, 3..4]);
    assert_eq!(spans(lexer.tokenize("aabb").lossless()), [0..3, 3..4]);
    assert!(lexer.find("aab b").map(|token| token.span()).eq([0..3, 4..5]));
    assert!(lexer.kinds().eq(["B"]));
}

#[test]
fn an_error_gives_its_kind_by_value_and_its_source() {
    lexgen_macro::lexer! {
        type Error = ParseIntError;
        r"[0-9]+" => Byte(u8) = |lex| lex.slice().parse::<u8>()?;
    }
    let error = Token::lexer("300").next().unwrap().unwrap_err();
    let cause = "300".parse::<u8>().unwrap_err();
    assert_eq!(error.source().unwrap().downcast_ref(), Some(&cause));
    assert_eq!(error.into_kind(), TokenErrorKind::Action(cause));
    assert_eq!(Token::lexer("x").next().unwrap().unwrap_err().into_kind(), TokenErrorKind::NoMatch);
}

/// The pieces of `text` from `lossless()`, on which a list and all the engines agree.
fn pieces_at_run_time<'l>(lexer: &'l Lexer, text: &str) -> Vec<(&'l str, Range<usize>)> {
    let of = |lexer| -> Vec<_> {
        Lexer::tokenize(lexer, text).lossless().flatten().map(|token| (token.kind(), token.span())).collect()
    };
    let (pieces, list) = (of(lexer), lexgen_core::TokenList::new(lexer, text));
    let named = |(piece, span)| (if let Piece::Token(kind) = piece { kind } else { "skip" }, span);
    assert_eq!(list.iter().map(named).collect::<Vec<_>>(), pieces);
    for engine in [Engine::Lazy, Engine::Nfa] {
        let lexer = lexer.with_engine(engine).unwrap();
        assert!(
            lexer
                .tokenize(text)
                .lossless()
                .flatten()
                .map(|token| (token.kind(), token.span()))
                .eq(pieces.clone())
        );
    }
    pieces
}

#[test]
fn skipped_text_has_a_kind_in_pieces_only() {
    lexgen_macro::lexer! { " " => skip; r"#.*\n?" => skip(Note); "a" => A; "-" => skip(Dash); }
    let parsed =
        Lexer::parse(r##"" " => skip; r"#.*\n?" => skip(Note); "a" => A; "-" => skip(Dash);"##).unwrap();
    let built = Lexer::builder().skip(" ").rule(Rule::regex("#.*\n?").skip_as("Note")).literal("A", "a");
    let built = built.rule(Rule::literal("-").skip_as("Dash")).build().unwrap();
    assert_eq!(TokenKind::ALL, [TokenKind::Note, TokenKind::A, TokenKind::Dash]);
    assert_eq!((TokenKind::Dash.literal(), parsed.literal("Dash")), (Some("-"), Some("-")));

    // The longer text is for the lanes.
    for count in [1, 2000] {
        let text = "a -#b\n".repeat(count);
        let line = [("A", 0..1), ("skip", 1..2), ("Dash", 2..3), ("Note", 3..6)];
        let at = |line_start: usize| {
            line.clone().map(|(kind, span)| (kind, line_start + span.start..line_start + span.end))
        };
        let expected: Vec<_> = (0..count).flat_map(|index| at(6 * index)).collect();
        let named = Token::lexer(&text).lossless().map(|(piece, span)| match piece {
            TokenPiece::Token(kind) => (kind.to_string(), span),
            _ => ("skip".into(), span),
        });
        assert!(named.eq(expected.iter().map(|(kind, span)| (kind.to_string(), span.clone()))));
        assert!(Token::lexer(&text).eq(vec![Ok(Token::A); count]));
        for lexer in [&parsed, &built] {
            assert_eq!(pieces_at_run_time(lexer, &text), expected);
            assert_eq!((lexer.tokenize(&text).count(), lexer.find(&text).count()), (count, count));
        }
    }
}

#[test]
fn skipped_text_has_a_kind_with_effects_and_after_more() {
    let rules = r#" "(" => more, push(In); "a" => A; _+ => skip(Junk); mode In { ")" => skip(Note), pop; _ => more; } "#;
    for options in ["", "#![trace]"] {
        let lexer = Lexer::parse(&format!("{options} {rules}")).unwrap();
        let expected = [("skip", 0..3), ("Junk", 3..5), ("Note", 5..8), ("A", 8..9)];
        assert_eq!(pieces_at_run_time(&lexer, "\u{FEFF}xy(a)a"), expected);
    }
}

#[test]
fn an_enum_of_your_own_names_skipped_text() {
    #[derive(Clone, Copy, Debug, PartialEq)]
    enum Kind {
        Word,
        Space,
    }
    lexgen_macro::lexer! { extern enum Kind; " " => skip(Space); "a" => Word; }
    assert!(
        Kind::lexer("a ")
            .lossless()
            .eq([(KindPiece::Token(Kind::Word), 0..1), (KindPiece::Token(Kind::Space), 1..2)])
    );
}

#[test]
fn a_list_gives_its_errors_and_a_lexer_at_a_piece() {
    lexgen_macro::lexer! {
        " " => skip; r"[0-9]+" => Byte(u8); "(" => Open, push(In);
        mode In { ")" => Close, pop; r"[0-9]+" => Raw; }
    }
    let text = "1 300 (300)";
    let list = TokenList::new(text);
    assert!(list.errors(text).map(|error| error.span()).eq(Some(2..5)));
    assert_eq!(list.lexer_at(text, list.index_at(7).unwrap()).next(), Some(Ok(Token::Raw)));
}

#[test]
fn a_trace_has_every_match_with_the_actions_run() {
    lexgen_macro::lexer! {
        #![trace]
        " "        => skip;
        "a" | eof  => Letter;
        "b"        => Letter = |lex| lex.bump(1);
        "<"        => more, push(In);
        mode In: Initial {
            ">" => skip(Tag), pop;
            "?" => more = |lex| lex.report(lex.matched(), "b\nad");
            _+  => more;
        }
    }
    let steps = Token::lexer("a bx").trace().map(|step| (step.rule(), step.span()));
    assert_eq!(
        steps.collect::<Vec<_>>(),
        [(Some(1), 0..1), (Some(0), 1..2), (Some(2), 2..4), (Some(1), 4..4)]
    );
    assert_eq!(Token::lexer("<>").trace().nth(1).unwrap().mode(), TokenMode::In);

    let lines: Vec<String> = Token::lexer("<xy?a>\n").trace().map(|step| step.to_string()).collect();
    let expected = [
        r#"0..1 Initial "<"  rule 3: "<" => more, push(In)"#,
        r#"1..3 In "xy"  rule 6: _+ => more"#,
        r#"3..4 In "?"  rule 5: "?" => more = |lex| ...  error: b\nad"#,
        r#"4..5 In "a"  rule 1: "a" => Letter"#,
        r#"5..6 In ">"  rule 4: ">" => skip(Tag), pop"#,
        r#"6..7 Initial "\n"  no rule  error: unexpected character '\n'"#,
        r#"7..7 Initial ""  rule 1: eof => Letter"#,
    ];
    assert_eq!(lines, expected);

    let mut lex = Token::lexer("a a");
    lex.next();
    lex.peek();
    assert!(lex.trace().map(|step| step.span()).eq([1..2, 2..3, 3..3]));
}

#[test]
#[ignore = "slow: `.ci/run slow-tests` runs it"]
fn a_generated_file_has_these_forms_and_a_trace_only_with_its_option() {
    let rules = r#"
        " " => skip(Space);
        "?" => more = |lex| lex.report(lex.matched(), "bad");
        "a" => A(bool) = |lex| lex.previous().is_some();
    "#;
    let main = r#"mod tokens;
        use tokens::*;
        fn main() {
            assert_eq!(Token::lexer("a ?a").map(Result::ok).collect::<Vec<_>>(), [Some(Token::A(false)), None, Some(Token::A(true))]);
            assert_eq!(Token::lexer(" ").lossless().next(), Some((TokenPiece::Token(TokenKind::Space), 0..1)));
            assert!(Token::lexer(" ?a").trace().filter_map(|step| step.rule()).eq(0..3));
        }"#;
    let directory = tempfile::tempdir().unwrap();
    fs::write(directory.path().join("main.rs"), main).unwrap();
    let rustc = |options: &str| {
        fs::write(directory.path().join("tokens.rs"), generate(&format!("{options} {rules}"))).unwrap();
        let mut rustc = Command::new("rustc");
        rustc.current_dir(&directory).args(["-Dwarnings", "main.rs"]);
        rustc
    };
    succeed(&mut rustc("#![compact] #![trace]"));
    succeed(&mut Command::new(directory.path().join("main")));

    let said = String::from_utf8(rustc("#![compact]").output().unwrap().stderr).unwrap();
    assert!(said.contains("`trace()` needs the option `#![trace]`"), "{said}");
}
