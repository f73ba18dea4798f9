//! Searches bytes for a few hundred signatures at once, in one pass, with `find`.

#[cfg(test)]
mod tests;

use std::error::Error;
use std::process::ExitCode;
use std::{env, fs};

use lexgen_core::Lexer;

/// A name, and its bytes. `None` is any byte.
type Signature<'s> = (&'s str, Vec<Option<u8>>);

const SIGNATURES: &str = include_str!("signatures.txt");

/// The list is itself read by a lexer.
const LIST_RULES: &str = r##"
    r"[ \r\n]+" | r"#[^\n]*"    => skip;
    r"^[a-z0-9._-]+:"           => Name;
    r"[0-9A-F]{2}"              => Byte;
    "??"                        => Any;
    r#""[^"\n]+""#              => Text;
"##;

fn parse(list: &str) -> Result<Vec<Signature<'_>>, Box<dyn Error>> {
    let lexer = Lexer::parse(LIST_RULES)?;
    let mut tokens = lexer.tokenize(list);
    let mut signatures: Vec<Signature> = Vec::new();
    while let Some(token) = tokens.next() {
        let token = token.map_err(|error| format!("{}: {error}", tokens.position()))?;
        match (token.kind(), signatures.last_mut()) {
            ("Name", _) => signatures.push((token.text().trim_end_matches(':'), Vec::new())),
            ("Byte", Some((_, bytes))) => bytes.push(Some(u8::from_str_radix(token.text(), 16)?)),
            ("Text", Some((_, bytes))) => bytes.extend(token.text().trim_matches('"').bytes().map(Some)),
            (_, Some((_, bytes))) => bytes.push(None),
            (_, None) => return Err(format!("{}: expected a name", tokens.position()).into()),
        }
    }
    Ok(signatures)
}

/// One automaton for all of them: a rule each, whose kind is the signature's name.
fn compile(signatures: &[Signature]) -> Result<Lexer, lexgen_core::Error> {
    let mut builder = Lexer::builder().bytes();
    for (name, bytes) in signatures {
        let regex = bytes.iter().map(|byte| byte.map_or("(?s:.)".into(), |byte| format!(r"\x{byte:02X}")));
        builder = builder.regex(name, &regex.collect::<String>());
    }
    builder.build()
}

fn scan(bytes: &[u8]) -> Result<String, Box<dyn Error>> {
    let lexer = compile(&parse(SIGNATURES)?)?;
    Ok(lexer
        .find_bytes(bytes)
        .map(|found| format!("{:#010x}  {}\n", found.span().start, found.kind()))
        .collect())
}

const SAMPLE: &[u8] =
    b"\xFF\0GIF89a\x01\xFE%PDF-1.7\n\x89PNG\r\n\x1A\nRIFF\n\0\0\0WAVE\xCA\xFE\xBA\xBE\0\0\0\x3D";

fn main() -> ExitCode {
    let bytes = match env::args_os().nth(1) {
        Some(path) => {
            fs::read(&path).map_err(|error| format!("cannot read {}: {error}", path.display()).into())
        }
        None => Ok(SAMPLE.into()),
    };
    lexgen_examples::finish(bytes.and_then(|bytes| scan(&bytes)).map_err(|error| format!("error: {error}")))
}
