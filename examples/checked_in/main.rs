//! An INI file, flattened by a scanner that is checked in. Of lexgen, building it takes only the engine,
//! `lexgen-scan`, which has no dependencies.

mod ini;
#[cfg(test)]
mod tests;

use std::process::ExitCode;

use ini::Token;
use lexgen_examples::Fault;

fn flatten(text: &str) -> Result<String, Fault> {
    let (mut section, mut key) = (String::new(), None);
    let mut output = String::new();
    for (token, span) in Token::lexer(text).spanned() {
        match token.map_err(|error| Fault::new(&error, error.span()))? {
            Token::Section(name) => section = format!("{}.", name.escape_debug()),
            Token::Key(name) => key = Some(name),
            Token::Value(value) => {
                let key = key.take().ok_or_else(|| Fault::new("the value has no key", span))?;
                output += &format!("{section}{key} = {value:?}\n");
            }
        }
    }
    Ok(output)
}

const SAMPLE: &str = "name = demo\n\n; Where to listen.\n[server]\nport=8080\nmotto = a = b\n";

fn main() -> ExitCode {
    lexgen_examples::run(SAMPLE, flatten)
}
