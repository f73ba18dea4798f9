//! The twins of `rules/c.lexgen` and of its variants.

use logos::Logos;

use super::skip_nested_comment;
use crate::habits::{Habits, Peeking};
use crate::{Scanner, habits, scanner};

/// Declares the tokens of C, given a rule for block comments and any further variants.
macro_rules! tokens {
    (#[$($comments:tt)*] $vis:vis enum $name:ident { $($more:tt)* }) => {
        tokens! {
            skipping
            #[logos(skip r"[ \t\r\n\x0B\x0C]+")]
            #[logos(skip r"\\\r?\n")]
            #[logos(skip(r"//[^\n]*", allow_greedy = true))]
            #[$($comments)*]
            $vis enum $name { $($more)* }
        }
    };
    (skipping $(#[$($skips:tt)*])* $vis:vis enum $name:ident { $($more:tt)* }) => {
        #[derive(Logos, Debug, Clone, Copy, PartialEq)]
        $(#[$($skips)*])*
        $vis enum $name {
            #[token("auto")] Auto,
            #[token("break")] Break,
            #[token("case")] Case,
            #[token("char")] Char,
            #[token("const")] Const,
            #[token("continue")] Continue,
            #[token("default")] Default,
            #[token("do")] Do,
            #[token("double")] Double,
            #[token("else")] Else,
            #[token("enum")] Enum,
            #[token("extern")] Extern,
            #[token("float")] Float,
            #[token("for")] For,
            #[token("goto")] Goto,
            #[token("if")] If,
            #[token("inline")] Inline,
            #[token("int")] Int,
            #[token("long")] Long,
            #[token("register")] Register,
            #[token("restrict")] Restrict,
            #[token("return")] Return,
            #[token("short")] Short,
            #[token("signed")] Signed,
            #[token("sizeof")] Sizeof,
            #[token("static")] Static,
            #[token("struct")] Struct,
            #[token("switch")] Switch,
            #[token("typedef")] Typedef,
            #[token("union")] Union,
            #[token("unsigned")] Unsigned,
            #[token("void")] Void,
            #[token("volatile")] Volatile,
            #[token("while")] While,
            #[token("(")] OpenParen,
            #[token(")")] CloseParen,
            #[token("[")] OpenBracket,
            #[token("]")] CloseBracket,
            #[token("{")] OpenBrace,
            #[token("}")] CloseBrace,
            #[token(",")] Comma,
            #[token(";")] Semi,
            #[token(":")] Colon,
            #[token(".")] Dot,
            #[token("...")] Ellipsis,
            #[token("?")] Question,
            #[token("~")] Tilde,
            #[token("!")] Bang,
            #[token("!=")] Ne,
            #[token("=")] Assign,
            #[token("==")] EqEq,
            #[token("<")] Lt,
            #[token("<=")] Le,
            #[token("<<")] Shl,
            #[token("<<=")] ShlEq,
            #[token(">")] Gt,
            #[token(">=")] Ge,
            #[token(">>")] Shr,
            #[token(">>=")] ShrEq,
            #[token("+")] Plus,
            #[token("++")] PlusPlus,
            #[token("+=")] PlusEq,
            #[token("-")] Minus,
            #[token("--")] MinusMinus,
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
            #[token("##")] HashHash,

            #[regex(r"[A-Za-z_$][A-Za-z0-9_$]*")]
            Ident,
            #[regex(r"\.?[0-9]([0-9A-Za-z_.]|[eEpP][+-])*")]
            Number,
            #[regex(r#""([^"\\\n]|\\(.|\r?\n))*""#)]
            Str,
            #[regex(r"'([^'\\\n]|\\.)+'")]
            Character,

            $($more)*
        }
    };
}

/// Scans C.
pub static SCANNER: Scanner = HABITS.plain;

/// The same, under each habit of a parser.
pub static HABITS: Habits = habits!(Peeking::<Token>::new);

tokens! {
    #[logos(skip r"/\*[^*]*\*+([^/*][^*]*\*+)*/")]
    enum Token {}
}

/// Scans C with tokens for spaces and comments.
pub static KEPT: Scanner = scanner!(Kept::lexer);

tokens! {
    skipping
    enum Kept {
        #[regex(r"[ \t\r\n\x0B\x0C]+")]
        #[regex(r"\\\r?\n")]
        Space,
        #[regex(r"//[^\n]*", allow_greedy = true)]
        #[regex(r"/\*[^*]*\*+([^/*][^*]*\*+)*/")]
        Comment,
    }
}

/// Scans C with comments that nest.
pub static NESTED: Scanner = scanner!(Nested::lexer);

tokens! {
    #[logos(skip(r"/\*", skip_nested_comment))]
    enum Nested {}
}
