//! A program that reaches the macro only through `facade.rs`, which is on another edition.

facade::keywords!(Keyword: "if" => If, "else" => Else);

facade::scanner! {
    #![no_std]
    r"[a-z]+" => Word(&'s str);
}

/// The scanner of another crate, whose state is private there.
struct Parser<'s>(facade::TokenLexer<'s>);

fn main() {
    assert_eq!(Keyword::lexer("if else").collect::<Vec<_>>(), [Ok(Keyword::If), Ok(Keyword::Else)]);
    assert_eq!(Token::lexer("ab").next(), Some(Ok(Token::Word("ab"))));

    let mut parser = Parser(facade::Token::lexer("xx"));
    assert_eq!(parser.0.nth(1), Some(Ok(facade::Token::Numbered(2))));
    assert_eq!((parser.0.so_far(), parser.0.position()), (2, facade::TokenPosition { line: 1, column: 2 }));
    assert_eq!(facade::TokenLiteral::literal(&facade::TokenKind::Numbered), Some("x"));
}
