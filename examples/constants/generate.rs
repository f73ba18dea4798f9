//! The part of the build script that tokenizes a data file, with no scanner generated.

use std::error::Error;

use lexgen_core::Lexer;

const RULES: &str = r##"
    r"[ \t\r\n]+" | r"//[^\n]*"     => skip;
    r"[a-z]+(-[a-z0-9]+)*"          => Name;
    r"#[0-9a-fA-F]{6}" / !r"\w"     => Color;
"##;

/// A Rust constant for each pair of a name and a color in `data`.
pub fn generate(data: &str) -> Result<String, Box<dyn Error>> {
    let lexer = Lexer::parse(RULES)?;
    let mut tokens = lexer.tokenize(data);
    let mut code = String::new();
    let mut waiting = None;
    while let Some(token) = tokens.next() {
        let mut fault = |message: &str| format!("colors.txt:{}: {message}", tokens.position());
        let token = token.map_err(|error| fault(&error.to_string()))?;
        match (waiting.take(), token.kind()) {
            (None, "Name") => waiting = Some(token.text().to_uppercase().replace('-', "_")),
            (Some(name), "Color") => code += &format!("const {name}: u32 = 0x{};\n", &token.text()[1..]),
            (None, _) => return Err(fault("expected a name").into()),
            (Some(_), _) => return Err(fault("expected a color").into()),
        }
    }
    waiting.map_or(Ok(code), |name| Err(format!("colors.txt: {name} has no color").into()))
}
