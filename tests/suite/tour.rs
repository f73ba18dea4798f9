//! One rule set that uses most of the language, through the macro and at run time.

use lexgen_core::{Engine, Lexer, Source};
use lexgen_macro::lexer;

lexer! {
    #[derive(Debug, Clone, PartialEq)]
    pub enum Token<'s>;

    let digit = r"[0-9]";

    r"[ \t\r\n]+" | r"//[^\n]*"            => skip;
    "let"                                  => Let;
    "+"                                    => Plus;
    /// A name.
    r"[\p{XID_Start}_]\p{XID_Continue}*"   => Ident(&'s str);
    r"{digit}+"                            => Int(i64);
    r"0x[0-9a-f]+"                         => Hex(u64) = |lex| u64::from_str_radix(&lex.slice()[2..], 16)?;
    r"{digit}+\.{digit}+"                  => Float(f64);
    r"{digit}+\." / !r"[.a-z]"             => Float(f64);
    r#""[^"]*""#                           => Str;
    "/*"                                   => skip, push(Comment);

    mode Comment {
        "/*"      => skip, push(Comment);
        "*/"      => skip, pop;
        r"(?s)."  => skip;
    }
}

const TEXT: &str = "let größe + 0x1f /* a /* b */ c */ 1. 2.5 3.max \"a b\" // end\n";

#[test]
fn the_macro_gives_payloads_and_errors() {
    use Token::*;
    let items: Vec<_> = Token::lexer(TEXT).map(|item| item.map_err(|error| error.to_string())).collect();
    let dot = Err("unexpected character '.'".to_owned());
    let before = [Let, Ident("größe"), Plus, Hex(31), Float(1.0), Float(2.5), Int(3)].map(Ok);
    assert_eq!(items, [&before[..], &[dot, Ok(Ident("max")), Ok(Str)]].concat());
}

#[test]
fn every_engine_agrees_with_the_macro_on_a_long_text() {
    let text = TEXT.repeat(1000) + "\"open /* open";
    let through_macro: Vec<_> = Token::lexer(&text)
        .spanned()
        .map(|(item, span)| {
            (item.map(|token| token.kind().to_string()).map_err(|error| error.to_string()), span)
        })
        .collect();
    assert_eq!(through_macro.len(), 10 * 1000 + 3);

    let lexer =
        Lexer::new(&Source::read(concat!(env!("CARGO_MANIFEST_DIR"), "/suite/tour.rs")).unwrap()).unwrap();
    for engine in [Engine::Dfa, Engine::Lazy, Engine::Nfa] {
        let lexer = lexer.with_engine(engine).unwrap();
        let at_run_time: Vec<_> = lexer
            .tokenize(&text)
            .map(|item| match item {
                Ok(token) => (Ok(token.kind().to_owned()), token.span()),
                Err(error) => (Err(error.to_string()), error.span()),
            })
            .collect();
        assert!(at_run_time == through_macro, "{engine:?}");
    }
}

#[test]
fn position_is_not_hidden_by_the_iterator_method_of_that_name() {
    let by_mut = |lex: &mut TokenLexer<'_>| lex.position().to_string();
    let by_ref = |lex: &TokenLexer<'_>| lex.position().to_string();
    let mut lex = Token::lexer("a\n  b c");
    lex.nth(1);
    assert_eq!([by_mut(&mut lex), by_ref(&lex), lex.position().to_string()], ["2:3"; 3]);
    let mut spanned = lex.spanned();
    spanned.next();
    assert_eq!(spanned.position().to_string(), "2:5");
}

#[test]
fn rules_for_text_find_their_matches_among_bytes_that_are_not_utf8() {
    let lexer = Lexer::builder().regex("Word", r"\w+").regex("Quoted", "'[^']*'").build().unwrap();
    for stray in 0x80..=0xFF {
        let bytes = [b"a", &[stray][..], b" \xC3\xA9\xE5\x90b'", &[stray], b"'-'"].concat();
        for engine in [Engine::Dfa, Engine::Lazy] {
            let lexer = lexer.with_engine(engine).unwrap();
            let found: Vec<_> = lexer.find_bytes(&bytes).map(|token| token.text()).collect();
            assert_eq!(found, ["a", "é", "b", "'-'"], "{engine:?} with {stray:#x}");
        }
    }
}

#[test]
fn a_rule_that_gathers_the_byte_order_mark_keeps_it() {
    let spans = |rules: &str| {
        Vec::from_iter(
            Lexer::parse(rules)
                .unwrap()
                .tokenize("\u{FEFF}a")
                .flatten()
                .map(|token| (token.span().start, token.span().end)),
        )
    };
    assert_eq!(spans(r#"r"\x{FEFF}" => more; "a" => A; _ => more;"#), [(0, 4)]);
    assert_eq!(spans(r#""a" => A; _ => more;"#), [(3, 4)]);
}
