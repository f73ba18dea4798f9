/// The tokens of `input` from the generated scanner in `module`, at each vector level.
macro_rules! scan_at_each_level {
    ($module:ident, $input:expr) => {{
        use $module::{Token, TokenSimd};
        [TokenSimd::Portable, TokenSimd::Avx2, TokenSimd::Avx512].map(|level| {
            let mut lexer = Token::lexer($input);
            lexer.limit_simd(level);
            let kind = |item: Result<Token, _>| item.map_or("error".to_owned(), |token| token.kind().to_string());
            lexer.spanned().map(|(item, span)| (kind(item), span)).collect::<Vec<_>>()
        })
    }};
}
