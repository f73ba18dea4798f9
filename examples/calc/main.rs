//! A calculator: `build.rs` generates the scanner from `calc.lexgen`, and the parser is by hand.

#[cfg(test)]
mod tests;
mod tokens {
    include!(concat!(env!("OUT_DIR"), "/calc.rs"));
}

use std::collections::HashMap;
use std::process::ExitCode;

use lexgen_examples::Fault;
use tokens::{Token, TokenLexer};

/// The parser recurses, so it must not follow the input to any depth.
const MAX_DEPTH: usize = 200;

struct Calculator<'s> {
    lex: TokenLexer<'s>,
    variables: HashMap<&'s str, f64>,
}

impl<'s> Calculator<'s> {
    /// The value of `expression;`, or nothing for `let name = expression;`.
    fn statement(&mut self) -> Result<Option<f64>, Fault> {
        let mut target = None;
        if self.lex.peek() == Some(&Ok(Token::Let)) {
            self.lex.next();
            let Some(Token::Name(name)) = self.next()? else { return Err(self.fault("expected a name")) };
            self.expect(Token::Equals, "expected `=`")?;
            target = Some(name);
        }
        let value = self.expression(0, 0)?;
        self.expect(Token::Semicolon, "expected an operator or `;`")?;
        self.variables.extend(target.map(|name| (name, value)));
        Ok(target.is_none().then_some(value))
    }

    /// An operand, and the operators after it that bind more tightly than `floor`.
    fn expression(&mut self, floor: u8, depth: usize) -> Result<f64, Fault> {
        let mut value = match self.next()? {
            _ if depth > MAX_DEPTH => return Err(self.fault("the expression is nested too deeply")),
            Some(Token::Number(number)) => number,
            Some(Token::Name(name)) => *self.variables.get(name).ok_or_else(|| self.fault("unknown name"))?,
            Some(Token::Minus) => -self.expression(2, depth + 1)?,
            Some(Token::Open) => {
                let value = self.expression(0, depth + 1)?;
                self.expect(Token::Close, "expected an operator or `)`")?;
                value
            }
            _ => return Err(self.fault("expected a number, a name or `(`")),
        };
        loop {
            let (left, right, apply): (u8, u8, fn(f64, f64) -> f64) = match self.lex.peek() {
                Some(Ok(Token::Plus)) => (1, 1, |a, b| a + b),
                Some(Ok(Token::Minus)) => (1, 1, |a, b| a - b),
                Some(Ok(Token::Times)) => (2, 2, |a, b| a * b),
                Some(Ok(Token::Divide)) => (2, 2, |a, b| a / b),
                Some(Ok(Token::Power)) => (3, 2, f64::powf),
                _ => return Ok(value),
            };
            if left <= floor {
                return Ok(value);
            }
            self.lex.next();
            value = apply(value, self.expression(right, depth + 1)?);
        }
    }

    fn next(&mut self) -> Result<Option<Token<'s>>, Fault> {
        self.lex.next().transpose().map_err(|error| Fault::new(&error, error.span()))
    }

    fn expect(&mut self, token: Token<'s>, message: &str) -> Result<(), Fault> {
        if self.next()? == Some(token) { Ok(()) } else { Err(self.fault(message)) }
    }

    fn fault(&self, message: &str) -> Fault {
        Fault::new(message, self.lex.span())
    }
}

fn calculate(text: &str) -> Result<String, Fault> {
    let mut calculator = Calculator { lex: Token::lexer(text), variables: HashMap::new() };
    let mut output = String::new();
    while calculator.lex.peek().is_some() {
        output.extend(calculator.statement()?.map(|value| format!("{value}\n")));
    }
    Ok(output)
}

fn main() -> ExitCode {
    lexgen_examples::run(include_str!("../sample.calc"), calculate)
}
