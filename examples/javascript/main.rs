//! The tokens of ECMAScript 2024, as a compiler needs them. Start at `tokens.rs`.
//!
//! Each token has its value. A fault gives one error at its own place, and the token is still given.
//!
//! | Need | Met by |
//! |---|---|
//! | A regex or a division? | `previous()`, and a stack of the open brackets in `context.rs` |
//! | Nested templates | That stack, and a mode for the text after a `}` |
//! | Cooked strings | A second lexer, in `values.rs` |
//! | Inserted semicolons | `skipped()`, in `follows_line_break` |
//! | Recovery | `report`, and a rule for each malformed token |
//!
//! `await` and `yield` are reserved and `<!--` is no comment, as in a module. The old octal forms are taken, as in a
//! script. Only a parser can tell that a regex starts a statement after a name or a string with no semicolon, as
//! on the line after `break label` or `import "a"`.

mod context;
mod problem;
#[cfg(test)]
mod tests;
mod tokens;
mod values;

use std::process::ExitCode;

use tokens::{RegexLiteral, Token, follows_line_break};
use values::Text;

/// A token's value in JSON, or else its text.
fn value_of(token: &Token, text: &str) -> String {
    match token {
        Token::Name(name) | Token::PrivateName(name) => Text::Borrowed(name).to_string(),
        Token::Number(number) => format!("{number:?}"),
        Token::String(value) => value.to_string(),
        Token::Template(part)
        | Token::TemplateHead(part)
        | Token::TemplateMiddle(part)
        | Token::TemplateTail(part) => part.as_ref().map_or("null".into(), Text::to_string),
        Token::Regex(RegexLiteral { pattern, flags }) => {
            format!("[{},{}]", Text::Borrowed(pattern), Text::Borrowed(flags))
        }
        _ => text.into(),
    }
}

/// A line for each token and each error. `↵` marks a token that follows a line break.
fn list(text: &str) -> String {
    let (mut lex, mut output) = (Token::lexer(text), String::new());
    while let Some(item) = lex.next() {
        output += &match item {
            Ok(token) => {
                let mark = if follows_line_break(&lex) { "\t↵" } else { "" };
                format!("{:?}\t{}\t{}{mark}\n", lex.span(), token.kind(), value_of(&token, lex.slice()))
            }
            Err(error) => format!("{:?}\terror\t{error}\n", error.span()),
        };
    }
    output
}

const SAMPLE: &str = r#"if (ok) /[/]+/g.test(`a${ { b: `${1_000 / 8}` }.b }`)
say("caf\u00e9, \xZ and \u{110000}")
"#;

fn main() -> ExitCode {
    lexgen_examples::run(SAMPLE, |text| Ok(list(text)))
}
