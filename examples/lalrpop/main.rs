//! A search query, compiled to postfix steps by lalrpop. `triples()` is the input that it takes.

#[cfg(test)]
mod tests;

use std::process::ExitCode;

use lalrpop_util::{ParseError, lalrpop_mod};
use lexgen_examples::Fault;
use lexgen_macro::lexer;

lalrpop_mod!(
    #[allow(clippy::ptr_arg)]
    query
);

lexer! {
    #[derive(Debug, Clone, Copy, PartialEq)]
    enum Token<'s>;

    r"[ \t\r\n]+"           => skip;
    #[ignore_case] "and"    => And;
    #[ignore_case] "or"     => Or;
    #[ignore_case] "not"    => Not;
    r"[a-zA-Z_]+"           => Field(&'s str);
    r"[0-9]+"               => Number(u32);
    r#""[^"\n]*""#          => Text(&'s str) = |lex| lex.slice().trim_matches('"');
    r"[<>]=?|!?="           => Compare(&'s str);
    "("                     => Open;
    ")"                     => Close;
}

/// A step for a stack machine.
#[derive(Debug, PartialEq)]
enum Step<'s> {
    Load(&'s str),
    Number(u32),
    Text(&'s str),
    Compare(&'s str),
    Not,
    And,
    Or,
}

fn compile(text: &str) -> Result<Vec<Step<'_>>, Fault> {
    let mut steps = Vec::new();
    match query::QueryParser::new().parse(&mut steps, Token::lexer(text).triples()) {
        Ok(()) => Ok(steps),
        Err(ParseError::User { error }) => Err(Fault::new(&error, error.span())),
        Err(ParseError::UnrecognizedToken { token: (start, _, end), expected }) => {
            Err(Fault::new(format!("expected {}", expected.join(", ")), start..end))
        }
        Err(ParseError::UnrecognizedEof { location, expected }) => {
            Err(Fault::new(format!("expected {}", expected.join(", ")), location..location))
        }
        Err(ParseError::ExtraToken { token: (at, ..) } | ParseError::InvalidToken { location: at }) => {
            Err(Fault::new("expected the end", at..at))
        }
    }
}

const SAMPLE: &str = r#"size >= 100 AND not (kind = "draft" or age > 30)"#;

fn main() -> ExitCode {
    lexgen_examples::run(SAMPLE, |text| Ok(compile(text)?.iter().map(|step| format!("{step:?}\n")).collect()))
}
