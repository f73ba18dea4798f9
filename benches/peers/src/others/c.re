// The twin of rules/c.lexgen for re2c. The last byte of `input` is a NUL that is not text.
pub fn next(input: &[u8], span: &mut std::ops::Range<usize>) -> Option<Result<Token, ()>> {
    let limit = input.len() - 1;
    let mut cursor = span.end;
    let mut marker = cursor;
    'token: loop {
        span.start = cursor;
        macro_rules! give {
            ($result:expr) => {{
                span.end = cursor;
                return Some($result);
            }};
        }
        /*!re2c
        re2c:define:YYCTYPE = u8;
        re2c:define:YYPEEK = "*input.get_unchecked(cursor)";
        re2c:define:YYSKIP = "cursor += 1;";
        re2c:define:YYBACKUP = "marker = cursor;";
        re2c:define:YYRESTORE = "cursor = marker;";
        re2c:define:YYLESSTHAN = "cursor >= limit";
        re2c:yyfill:enable = 0;
        re2c:eof = 0;

        [ \t\r\n\v\f]+ { continue 'token; }
        "\\" "\r"? "\n" { continue 'token; }
        "//" [^\n]* { continue 'token; }
        "/*" [^*]* "*"+ ([^/*] [^*]* "*"+)* "/" { continue 'token; }

        "auto" { give!(Ok(Token::Auto)) }
        "break" { give!(Ok(Token::Break)) }
        "case" { give!(Ok(Token::Case)) }
        "char" { give!(Ok(Token::Char)) }
        "const" { give!(Ok(Token::Const)) }
        "continue" { give!(Ok(Token::Continue)) }
        "default" { give!(Ok(Token::Default)) }
        "do" { give!(Ok(Token::Do)) }
        "double" { give!(Ok(Token::Double)) }
        "else" { give!(Ok(Token::Else)) }
        "enum" { give!(Ok(Token::Enum)) }
        "extern" { give!(Ok(Token::Extern)) }
        "float" { give!(Ok(Token::Float)) }
        "for" { give!(Ok(Token::For)) }
        "goto" { give!(Ok(Token::Goto)) }
        "if" { give!(Ok(Token::If)) }
        "inline" { give!(Ok(Token::Inline)) }
        "int" { give!(Ok(Token::Int)) }
        "long" { give!(Ok(Token::Long)) }
        "register" { give!(Ok(Token::Register)) }
        "restrict" { give!(Ok(Token::Restrict)) }
        "return" { give!(Ok(Token::Return)) }
        "short" { give!(Ok(Token::Short)) }
        "signed" { give!(Ok(Token::Signed)) }
        "sizeof" { give!(Ok(Token::Sizeof)) }
        "static" { give!(Ok(Token::Static)) }
        "struct" { give!(Ok(Token::Struct)) }
        "switch" { give!(Ok(Token::Switch)) }
        "typedef" { give!(Ok(Token::Typedef)) }
        "union" { give!(Ok(Token::Union)) }
        "unsigned" { give!(Ok(Token::Unsigned)) }
        "void" { give!(Ok(Token::Void)) }
        "volatile" { give!(Ok(Token::Volatile)) }
        "while" { give!(Ok(Token::While)) }
        "(" { give!(Ok(Token::OpenParen)) }
        ")" { give!(Ok(Token::CloseParen)) }
        "[" { give!(Ok(Token::OpenBracket)) }
        "]" { give!(Ok(Token::CloseBracket)) }
        "{" { give!(Ok(Token::OpenBrace)) }
        "}" { give!(Ok(Token::CloseBrace)) }
        "," { give!(Ok(Token::Comma)) }
        ";" { give!(Ok(Token::Semi)) }
        ":" { give!(Ok(Token::Colon)) }
        "." { give!(Ok(Token::Dot)) }
        "..." { give!(Ok(Token::Ellipsis)) }
        "?" { give!(Ok(Token::Question)) }
        "~" { give!(Ok(Token::Tilde)) }
        "!" { give!(Ok(Token::Bang)) }
        "!=" { give!(Ok(Token::Ne)) }
        "=" { give!(Ok(Token::Assign)) }
        "==" { give!(Ok(Token::EqEq)) }
        "<" { give!(Ok(Token::Lt)) }
        "<=" { give!(Ok(Token::Le)) }
        "<<" { give!(Ok(Token::Shl)) }
        "<<=" { give!(Ok(Token::ShlEq)) }
        ">" { give!(Ok(Token::Gt)) }
        ">=" { give!(Ok(Token::Ge)) }
        ">>" { give!(Ok(Token::Shr)) }
        ">>=" { give!(Ok(Token::ShrEq)) }
        "+" { give!(Ok(Token::Plus)) }
        "++" { give!(Ok(Token::PlusPlus)) }
        "+=" { give!(Ok(Token::PlusEq)) }
        "-" { give!(Ok(Token::Minus)) }
        "--" { give!(Ok(Token::MinusMinus)) }
        "-=" { give!(Ok(Token::MinusEq)) }
        "->" { give!(Ok(Token::Arrow)) }
        "*" { give!(Ok(Token::Star)) }
        "*=" { give!(Ok(Token::StarEq)) }
        "/" { give!(Ok(Token::Slash)) }
        "/=" { give!(Ok(Token::SlashEq)) }
        "%" { give!(Ok(Token::Percent)) }
        "%=" { give!(Ok(Token::PercentEq)) }
        "&" { give!(Ok(Token::Amp)) }
        "&&" { give!(Ok(Token::AndAnd)) }
        "&=" { give!(Ok(Token::AmpEq)) }
        "|" { give!(Ok(Token::Pipe)) }
        "||" { give!(Ok(Token::OrOr)) }
        "|=" { give!(Ok(Token::PipeEq)) }
        "^" { give!(Ok(Token::Caret)) }
        "^=" { give!(Ok(Token::CaretEq)) }
        "#" { give!(Ok(Token::Hash)) }
        "##" { give!(Ok(Token::HashHash)) }

        [A-Za-z_$] [A-Za-z0-9_$]* { give!(Ok(Token::Ident)) }
        "."? [0-9] ([0-9A-Za-z_.] | [eEpP] [+-])* { give!(Ok(Token::Number)) }
        ["] ([^"\\\n] | "\\" (. | "\r"? "\n"))* ["] { give!(Ok(Token::Str)) }
        ['] ([^'\\\n] | "\\" .)+ ['] { give!(Ok(Token::Character)) }
        * { give!(Err(())) }
        $ { return None; }
        */
    }
}
