//! Rule sets that make a scanner read far ahead and then fall back.

use logos::Logos;

use crate::{Scanner, scanner};

/// `a` beside `a*b`.
pub static RUN: Scanner = scanner!(Run::lexer);

#[rustfmt::skip]
#[derive(Logos, Debug, Clone, Copy)]
enum Run {
    #[token("a")] Short,
    #[regex("a*b")] Long,
}

/// `abc` beside `(abc)*d`.
pub static CYCLE: Scanner = scanner!(Cycle::lexer);

#[rustfmt::skip]
#[derive(Logos, Debug, Clone, Copy)]
enum Cycle {
    #[token("abc")] Short,
    #[regex("(abc)*d")] Long,
}

/// `a` beside cycles of three lengths.
pub static CYCLES: Scanner = scanner!(Cycles::lexer);

#[rustfmt::skip]
#[derive(Logos, Debug, Clone, Copy)]
enum Cycles {
    #[token("a")] Short,
    #[regex("(aa)*b|(aaa)*c|(aaaaa)*d")] Long,
}

/// Strings that may span lines, beside the characters they are made of.
pub static QUOTES: Scanner = scanner!(Quotes::lexer);

#[rustfmt::skip]
#[derive(Logos, Debug, Clone, Copy)]
#[logos(skip r"[ \n]+")]
enum Quotes {
    #[regex(r#""([^"\\]|\\.)*""#)] Str,
    #[regex(r#"["\\]"#)] Stray,
    #[regex("[a-z]+")] Word,
}
