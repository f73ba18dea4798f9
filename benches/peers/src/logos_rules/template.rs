//! A template language. logos has no modes, so two lexers morph into each other.

use logos::Logos;

use crate::{Scanner, Sink, feed, scanner};

/// Scans a template.
pub static SCANNER: Scanner = scanner!(|text, sink| {
    let mut outside = Outside::lexer(text);
    while let Some(result) = outside.next() {
        feed!(sink, result, outside.span());
        if matches!(result, Ok(Outside::OpenValue | Outside::OpenBlock)) {
            let mut inside = outside.morph::<Inside>();
            while let Some(result) = inside.next() {
                match result {
                    Ok(token) => {
                        let code = OUTSIDE_KINDS + token as usize;
                        sink.token(code, move || format!("{token:?}"), inside.span());
                        if matches!(token, Inside::CloseValue | Inside::CloseBlock) {
                            break;
                        }
                    }
                    Err(()) => sink.error(inside.span()),
                }
            }
            outside = inside.morph();
        }
    }
});

const OUTSIDE_KINDS: usize = Outside::Text as usize + 1;

#[rustfmt::skip]
#[derive(Logos, Debug, Clone, Copy, PartialEq)]
enum Outside {
    #[token("{{")] OpenValue,
    #[token("{%")] OpenBlock,
    #[regex(r"[^{]+|\{")] Text,
}

#[rustfmt::skip]
#[derive(Logos, Debug, Clone, Copy, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
enum Inside {
    #[token("}}")] CloseValue,
    #[token("%}")] CloseBlock,
    #[token("if")] If,
    #[token("else")] Else,
    #[token("endif")] EndIf,
    #[token("for")] For,
    #[token("in")] In,
    #[token("endfor")] EndFor,
    #[token("not")] Not,
    #[token(".")] Dot,
    #[token("|")] Pipe,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("==")] EqEq,
    #[token(">")] Gt,
    #[regex(r"[A-Za-z_][A-Za-z0-9_]*")] Ident,
    #[regex(r"[0-9]+")] Int,
    #[regex(r#""[^"]*""#)] Str,
}
