//! All errors come at once, and the uses of the types give none of their own.

lexgen_macro::lexer! {
    #[derive(Debug, PartialEq)]
    enum Token<'s>;
    let digit = r"[0-9]";

    r"[a-z]+" => Name(&str);
    "let" => Let;
    r#""\x{41}é(x"# => Group;
    r"{digt}+" => Number(u8) = |lex| lex.slice().parse()?;
    r"a(?=bc)" => Ahead;
    r"(?&digit)" => Digit;
    r"0*" => Zeros;
    r"(1{9999}){9999}" => Ones;
    "/*" => skip, push(Coment);
    [A-Z] => Capital;

    mode Comment { "*/" => skip, pop; }
}

lexgen_macro::lexer! {
    enum Other<'s>;
    "a" => A;
}

fn main() {
    let mut lexer: TokenLexer<'_> = Token::lexer("let");
    lexer.push(TokenMode::Comment);
    let first: Option<Result<Token<'_>, TokenError>> = lexer.next();
    assert!(matches!(first, Some(Ok(Token::Name("a") | Token::Number(1) | Token::Capital))));
    assert_eq!(Token::Let.kind(), TokenKind::Group);
    let _: Option<Other<'_>> = Other::lexer("a").flatten().next();
}
