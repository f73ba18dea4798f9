//! This is both a program and its build script.
#![forbid(unsafe_code)]

use logos::Logos;

#[derive(Logos, Debug, PartialEq)]
#[logos(skip " +")]
enum Token {
    #[regex("[a-z]+")]
    Word,
}

fn main() {
    assert_eq!(Token::lexer("one ?").collect::<Vec<_>>(), [Ok(Token::Word), Err(())]);
}
