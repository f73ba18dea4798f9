//! The edges of a graph, parsed by winnow from a slice of tokens. No trait has to be implemented.

#[cfg(test)]
mod tests;

use std::process::ExitCode;

use lexgen_examples::Fault;
use lexgen_macro::lexer;
use winnow::combinator::{cut_err, delimited, eof, opt, preceded, repeat, repeat_till};
use winnow::error::{ContextError, ErrMode, StrContext, StrContextValue};
use winnow::prelude::*;
use winnow::stream::TokenSlice;
use winnow::token::any;

lexer! {
    #[derive(Debug, Clone, Copy, PartialEq)]
    enum Token<'s>;

    r"[ \t\r\n]+" | r"//[^\n]*"     => skip;
    r"[a-zA-Z_][a-zA-Z0-9_]*"       => Name(&'s str);
    r"[0-9]+"                       => Weight(u32);
    "->"                            => Arrow;
    "["                             => Open;
    "]"                             => Close;
    ";"                             => Semicolon;
}

type Input<'t, 's> = TokenSlice<'t, Token<'s>>;

#[derive(Debug, PartialEq)]
struct Edge<'s> {
    from: &'s str,
    to: &'s str,
    weight: u32,
}

fn expected(what: &'static str) -> StrContext {
    StrContext::Expected(StrContextValue::Description(what))
}

fn sign<'t, 's: 't>(kind: TokenKind) -> impl Parser<Input<'t, 's>, (), ErrMode<ContextError>> {
    any.verify(move |token: &Token| token.kind() == kind).void()
}

fn name<'s>(input: &mut Input<'_, 's>) -> ModalResult<&'s str> {
    let name =
        any.verify_map(|token: &Token<'s>| if let Token::Name(name) = *token { Some(name) } else { None });
    cut_err(name).context(expected("a name")).parse_next(input)
}

/// `[3]`
fn weight(input: &mut Input) -> ModalResult<u32> {
    let number = any.verify_map(|token: &Token| if let Token::Weight(n) = *token { Some(n) } else { None });
    let close = cut_err(sign(TokenKind::Close)).context(expected("`]`"));
    delimited(sign(TokenKind::Open), cut_err(number).context(expected("a weight")), close).parse_next(input)
}

/// `a -> b -> c [3];`
fn path<'s>(input: &mut Input<'_, 's>) -> ModalResult<Vec<Edge<'s>>> {
    let mut from = name(input)?;
    let stops: Vec<_> =
        repeat(1.., preceded(sign(TokenKind::Arrow).context(expected("`->`")), name)).parse_next(input)?;
    let weight = opt(weight).parse_next(input)?.unwrap_or(1);
    sign(TokenKind::Semicolon).context(expected("`;`")).parse_next(input)?;
    Ok(stops.into_iter().map(|to| Edge { from: std::mem::replace(&mut from, to), to, weight }).collect())
}

fn parse(text: &str) -> Result<Vec<Edge<'_>>, Fault> {
    let lexed = Token::lexer(text).spanned().map(|(token, span)| token.map(|token| (token, span)));
    let (tokens, spans): (Vec<_>, Vec<_>) =
        lexed.collect::<Result<_, _>>().map_err(|error| Fault::new(&error, error.span()))?;
    let (paths, _): (Vec<_>, _) =
        repeat_till(0.., path, eof).parse(TokenSlice::new(&tokens)).map_err(|error| {
            Fault::new(error.inner(), spans.get(error.offset()).cloned().unwrap_or(text.len()..text.len()))
        })?;
    Ok(paths.into_iter().flatten().collect())
}

const SAMPLE: &str = "regex -> nfa -> dfa [3];  // the costly steps\ndfa -> tables;\n";

fn main() -> ExitCode {
    lexgen_examples::run(SAMPLE, |text| Ok(parse(text)?.iter().map(|edge| format!("{edge:?}\n")).collect()))
}
