//! The twin of `rules/json.lexgen`.

use logos::Logos;

use crate::{Scanner, scanner};

/// Scans JSON.
pub static SCANNER: Scanner = scanner!(Token::lexer);

#[rustfmt::skip]
#[derive(Logos, Debug, Clone, Copy, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
enum Token {
    #[token("true")] True,
    #[token("false")] False,
    #[token("null")] Null,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token(",")] Comma,
    #[token(":")] Colon,

    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9A-Fa-f]{4}))*""#)]
    Str,
}
