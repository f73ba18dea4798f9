//! The twin of `rules/c.lexgen` for the crate named `lexgen` on crates.io, an unrelated project.

use crate::logos_rules::c::Token;
use crate::{Scanner, Sink, scanner};

/// Scans C. This lexer also counts lines and columns, and cannot be told not to.
pub static C: Scanner = scanner!(|text, sink| {
    for item in Lexer::new(text) {
        match item {
            Ok((start, token, end)) => {
                let span = start.byte_idx..end.byte_idx;
                sink.token(token as usize, || format!("{token:?}"), span);
            }
            Err(error) => sink.error(error.location.byte_idx..error.location.byte_idx + 1),
        }
    }
});

namesake::lexer! {
    Lexer -> Token;

    let letter = ['A'-'Z' 'a'-'z' '_'];
    let digit = ['0'-'9'];

    [' ' '\t' '\r' '\n' '\x0B' '\x0C']+,
    '\\' '\r'? '\n',
    "//" (_ # '\n')*,
    "/*" (_ # '*')* '*'+ ((_ # ['/' '*']) (_ # '*')* '*'+)* '/',

    "auto" = Token::Auto,
    "break" = Token::Break,
    "case" = Token::Case,
    "char" = Token::Char,
    "const" = Token::Const,
    "continue" = Token::Continue,
    "default" = Token::Default,
    "do" = Token::Do,
    "double" = Token::Double,
    "else" = Token::Else,
    "enum" = Token::Enum,
    "extern" = Token::Extern,
    "float" = Token::Float,
    "for" = Token::For,
    "goto" = Token::Goto,
    "if" = Token::If,
    "inline" = Token::Inline,
    "int" = Token::Int,
    "long" = Token::Long,
    "register" = Token::Register,
    "restrict" = Token::Restrict,
    "return" = Token::Return,
    "short" = Token::Short,
    "signed" = Token::Signed,
    "sizeof" = Token::Sizeof,
    "static" = Token::Static,
    "struct" = Token::Struct,
    "switch" = Token::Switch,
    "typedef" = Token::Typedef,
    "union" = Token::Union,
    "unsigned" = Token::Unsigned,
    "void" = Token::Void,
    "volatile" = Token::Volatile,
    "while" = Token::While,
    "(" = Token::OpenParen,
    ")" = Token::CloseParen,
    "[" = Token::OpenBracket,
    "]" = Token::CloseBracket,
    "{" = Token::OpenBrace,
    "}" = Token::CloseBrace,
    "," = Token::Comma,
    ";" = Token::Semi,
    ":" = Token::Colon,
    "." = Token::Dot,
    "..." = Token::Ellipsis,
    "?" = Token::Question,
    "~" = Token::Tilde,
    "!" = Token::Bang,
    "!=" = Token::Ne,
    "=" = Token::Assign,
    "==" = Token::EqEq,
    "<" = Token::Lt,
    "<=" = Token::Le,
    "<<" = Token::Shl,
    "<<=" = Token::ShlEq,
    ">" = Token::Gt,
    ">=" = Token::Ge,
    ">>" = Token::Shr,
    ">>=" = Token::ShrEq,
    "+" = Token::Plus,
    "++" = Token::PlusPlus,
    "+=" = Token::PlusEq,
    "-" = Token::Minus,
    "--" = Token::MinusMinus,
    "-=" = Token::MinusEq,
    "->" = Token::Arrow,
    "*" = Token::Star,
    "*=" = Token::StarEq,
    "/" = Token::Slash,
    "/=" = Token::SlashEq,
    "%" = Token::Percent,
    "%=" = Token::PercentEq,
    "&" = Token::Amp,
    "&&" = Token::AndAnd,
    "&=" = Token::AmpEq,
    "|" = Token::Pipe,
    "||" = Token::OrOr,
    "|=" = Token::PipeEq,
    "^" = Token::Caret,
    "^=" = Token::CaretEq,
    "#" = Token::Hash,
    "##" = Token::HashHash,

    ($letter | '$') ($letter | $digit | '$')* = Token::Ident,
    '.'? $digit ($letter | $digit | '.' | ['e' 'E' 'p' 'P'] ['+' '-'])* = Token::Number,
    '"' ((_ # ['"' '\\' '\n']) | '\\' (_ | "\r\n"))* '"' = Token::Str,
    '\'' ((_ # ['\'' '\\' '\n']) | '\\' (_ # '\n'))+ '\'' = Token::Character,
}
