//! Splits text as a language model's tokenizer does before it merges bytes, by the regex of cl100k_base.

#[cfg(test)]
mod tests;

use std::process::ExitCode;

lexgen_macro::lexer! {
    enum Token<'s>;

    #[perl]
    r"'(?i:[sdmt]|ll|ve|re)|[^\r\n\p{L}\p{N}]?+\p{L}++|\p{N}{1,3}+| ?[^\s\p{L}\p{N}]++[\r\n]*+|\s++$|\s*[\r\n]|\s+(?!\S)|\s"
        => Piece(&'s str);
}

/// The regex matches at every character, so there are no errors.
fn split(text: &str) -> Vec<&str> {
    Token::lexer(text).flatten().map(|Token::Piece(piece)| piece).collect()
}

const SAMPLE: &str = "They'll pay 12345 €   for naïve code:\n    f(x)\n";

fn main() -> ExitCode {
    lexgen_examples::run(SAMPLE, |text| Ok(split(text).iter().map(|piece| format!("{piece:?}\n")).collect()))
}
