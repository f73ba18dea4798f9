//! Moving the span by hand: through the hidden trait, and in a `Logos` that is not derived.

use logos::internal::LexerInternal;
use logos::{Lexer, Logos};

use super::items;

#[derive(Logos, Debug, PartialEq)]
#[logos(skip " +")]
enum Token {
    #[regex("[a-zé]+")]
    Name,
    #[regex(r"[0-9]+\.\.", |lex| lex.end(lex.span().end - 2))]
    Number,
    #[token("..")]
    Dots,
    #[regex("<+!")]
    Arrow,
    #[token("<")]
    Less,
}

#[test]
fn a_callback_can_shorten_its_token() {
    assert_eq!(items(Token::lexer("12..x")), "Number 0..2, Dots 2..4, Name 4..5");
}

#[test]
fn the_hidden_trait_reads_and_moves_the_span() {
    let mut lex = Token::lexer(" aéb c");
    lex.next();
    assert_eq!((lex.offset(), lex.is_prefix()), (1, false));
    assert_eq!(
        (lex.read::<u8>(4), lex.read::<&[u8; 2]>(5), lex.read::<u8>(7)),
        (Some(b'b'), Some(b" c"), None)
    );
    lex.end_to_boundary(3);
    assert_eq!(lex.slice(), "aé");
    lex.trivia();
    assert_eq!(lex.span(), 4..4);
    assert_eq!(items(lex), "Name 4..5, Name 6..7");
    assert!(Lexer::<Token>::new_partial("a").is_prefix());
}

#[test]
fn a_lexer_can_be_sent_back_over_long_fall_backs() {
    let text = "<".repeat(300) + " <!";
    let mut lex = Token::lexer(&text);
    assert_eq!(lex.nth(200), Some(Ok(Token::Less)));
    lex.end(5);
    lex.trivia();
    assert_eq!((lex.nth(294), lex.span()), (Some(Ok(Token::Less)), 299..300));
    assert_eq!(items(lex), "Arrow 301..303");
}

#[derive(Debug)]
struct Letter;

impl<'s> Logos<'s> for Letter {
    type Extras = ();
    type Source = str;
    type Error = ();

    fn lex(lex: &mut Lexer<'s, Self>) -> Option<Result<Self, ()>> {
        lex.bump(lex.remainder().chars().next()?.len_utf8());
        Some(Ok(Letter))
    }
}

#[test]
fn a_token_starts_empty_in_a_lexer_written_by_hand() {
    assert_eq!(items(Letter::lexer("aéb")), "Letter 0..1, Letter 1..3, Letter 3..4");
    let mut lex = Letter::lexer("aéb");
    lex.nth(1);
    assert_eq!(lex.slice(), "é");
}
