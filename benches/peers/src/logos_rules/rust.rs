//! The twin of `rules/rust.lexgen`.

use logos::Logos;

use crate::habits::{Habits, Peeking};
use crate::{Scanner, habits};

/// Scans Rust.
pub static SCANNER: Scanner = HABITS.plain;

/// The same, under each habit of a parser.
pub static HABITS: Habits = habits!(Peeking::<Token>::new);

#[rustfmt::skip]
#[derive(Logos, Debug, Clone, Copy, PartialEq)]
#[cfg_attr(not(clippy), logos(subpattern name = r"[\p{XID_Start}_]\p{XID_Continue}*"))]
#[cfg_attr(clippy, logos(subpattern name = "[A-Za-z_]+"))]
#[logos(skip r"[ \t\r\n]+")]
#[logos(skip(r"//[^\n]*", allow_greedy = true))]
#[logos(skip r"/\*[^*]*\*+([^/*][^*]*\*+)*/")]
enum Token {
    #[token("as")] As,
    #[token("async")] Async,
    #[token("await")] Await,
    #[token("break")] Break,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("crate")] Crate,
    #[token("dyn")] Dyn,
    #[token("else")] Else,
    #[token("enum")] Enum,
    #[token("extern")] Extern,
    #[token("false")] False,
    #[token("fn")] Fn,
    #[token("for")] For,
    #[token("if")] If,
    #[token("impl")] Impl,
    #[token("in")] In,
    #[token("let")] Let,
    #[token("loop")] Loop,
    #[token("match")] Match,
    #[token("mod")] Mod,
    #[token("move")] Move,
    #[token("mut")] Mut,
    #[token("pub")] Pub,
    #[token("ref")] Ref,
    #[token("return")] Return,
    #[token("self")] SelfValue,
    #[token("Self")] SelfType,
    #[token("static")] Static,
    #[token("struct")] Struct,
    #[token("super")] Super,
    #[token("trait")] Trait,
    #[token("true")] True,
    #[token("type")] Type,
    #[token("unsafe")] Unsafe,
    #[token("use")] Use,
    #[token("where")] Where,
    #[token("while")] While,
    #[token("_", priority = 3)] Underscore,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token(",")] Comma,
    #[token(";")] Semi,
    #[token(":")] Colon,
    #[token("::")] PathSep,
    #[token(".")] Dot,
    #[token("..")] DotDot,
    #[token("...")] Ellipsis,
    #[token("..=")] DotDotEq,
    #[token("?")] Question,
    #[token("~")] Tilde,
    #[token("!")] Bang,
    #[token("!=")] Ne,
    #[token("=")] Assign,
    #[token("==")] EqEq,
    #[token("=>")] FatArrow,
    #[token("<")] Lt,
    #[token("<=")] Le,
    #[token("<<")] Shl,
    #[token("<<=")] ShlEq,
    #[token(">")] Gt,
    #[token(">=")] Ge,
    #[token(">>")] Shr,
    #[token(">>=")] ShrEq,
    #[token("+")] Plus,
    #[token("+=")] PlusEq,
    #[token("-")] Minus,
    #[token("-=")] MinusEq,
    #[token("->")] Arrow,
    #[token("*")] Star,
    #[token("*=")] StarEq,
    #[token("/")] Slash,
    #[token("/=")] SlashEq,
    #[token("%")] Percent,
    #[token("%=")] PercentEq,
    #[token("&")] Amp,
    #[token("&&")] AndAnd,
    #[token("&=")] AmpEq,
    #[token("|")] Pipe,
    #[token("||")] OrOr,
    #[token("|=")] PipeEq,
    #[token("^")] Caret,
    #[token("^=")] CaretEq,
    #[token("#")] Hash,
    #[token("@")] At,
    #[token("$")] Dollar,

    #[regex(r"(?&name)")]
    Ident,
    #[regex(r"r#[A-Za-z_][A-Za-z0-9_]*")]
    RawIdent,
    #[regex(r"'(?&name)")]
    Lifetime,
    #[regex(r"[0-9][0-9A-Za-z_]*")]
    Int,
    #[regex(r"[0-9][0-9_]*\.[0-9][0-9_]*([eE][+-]?[0-9_]+)?(f32|f64)?")]
    Float,
    #[regex(r"b?'([^'\\\n]|\\(.|x[0-9A-Fa-f]{2}|u\{[0-9A-Fa-f_]+\}))'")]
    Character,
    #[regex(r#"[bc]?"([^"\\]|\\(.|\n))*""#)]
    Str,
    #[regex(r#"[bc]?r"[^"]*""#)]
    #[regex(r##"[bc]?r#"([^"]|"+[^"#])*"+#"##)]
    #[regex(r###"[bc]?r##"([^"]|("#?)+[^"#])*("#?)*"##"###)]
    RawStr,
}
