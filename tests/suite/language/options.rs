//! The options of a rule set.

use lexgen_core::Lexer;
use lexgen_macro::lexer;

use super::doors::tokens;

lexer! {
    #![bytes]
    #![no_std]
    #![ignore_case]
    #![max_states(1000)]
    #![allow(unreachable_rule, regex_like_literal)]

    b"\xFF\xFEa" => Mark;
    r"\w+" => Word(&'s [u8]);
    "word" => Shadowed;
    r"(?u:é)+" => Accents(&'s str);
    r"'[^']*'" => Quoted(&'s str);
    r"\+[0-9]+" => Number(u8);
    "[0-9]+" => Literal;
    "(" => skip, push(Initial);
    "!" => |lex| { (0..65).for_each(|_| lex.emit(Token::Mark)); None };
}

#[test]
fn bytes_need_not_be_text_and_unicode_is_off_unless_it_is_turned_on() {
    let items: Vec<_> = Token::lexer(b"\xFF\xFEAWord\xC3\xA9\xC3\x89+7[0-9]+").collect();
    assert_eq!(
        items,
        [Token::Mark, Token::Word(b"Word"), Token::Accents("éÉ"), Token::Number(7), Token::Literal].map(Ok)
    );
    assert_eq!(super::doors::show(&items!(Token::lexer("ß".as_bytes()))), "ERROR 0..1, ERROR 1..2");
    assert_eq!(Token::lexer(b"\x80").next().unwrap().unwrap_err().to_string(), r"unexpected byte b'\x80'");
}

#[test]
fn a_text_payload_of_bytes_is_checked() {
    let error = Token::lexer(b"'\xFF'").next().unwrap().unwrap_err();
    assert!(error.to_string().starts_with("invalid Quoted: invalid utf-8"), "{error}");
}

#[test]
fn without_an_allocator_running_out_of_room_is_an_error() {
    let error = Token::lexer(&[b'('; 65]).next().unwrap().unwrap_err();
    assert_eq!((error.kind(), error.span()), (&TokenErrorKind::TooDeep, 64..65));
    let mut lexer = Token::lexer(b"!");
    assert!(lexer.by_ref().take(64).all(|item| item == Ok(Token::Mark)));
    assert_eq!(*lexer.next().unwrap().unwrap_err().kind(), TokenErrorKind::LostToken);
}

#[test]
fn ignore_case_is_unicode_or_ascii() {
    let rules = r#""k" => K; r"é|(?-i)x" => E; r"[^a-z\x{212A}É]" => Other;"#;
    assert_eq!(
        tokens(&format!("#![ignore_case] {rules}"), "K\u{212A}ÉX"),
        "K 0..1, K 1..4, E 4..6, ERROR 6..7"
    );
    assert_eq!(
        tokens(&format!("#![ignore_case(ascii)] {rules}"), "K\u{212A}ÉA"),
        "K 0..1, ERROR 1..4, ERROR 4..6, ERROR 6..7"
    );
}

#[test]
fn allow_on_one_item_silences_that_item_alone() {
    let rules = r#"
        #[allow(unused_definition)] let quiet = "a";
        let loud = "b";
        #[allow(unused_mode)] mode Quiet { #[allow(regex_like_literal)] "[a-z]" => A; }
        r"\w" => A;
        #[allow(unreachable_rule)] "a" => B;
    "#;
    let warnings = Lexer::parse(rules).unwrap().warnings().to_string();
    assert_eq!(warnings.matches("warning").count(), 1, "{warnings}");
    assert!(warnings.contains("`loud`"), "{warnings}");
}
