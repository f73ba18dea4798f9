//! The run-time lexer, whose kinds are names and not numbers.

use std::collections::HashMap;

use lexgen_core::Lexer;
use peers::{Digest, Sink, Transcript};

#[inline(never)]
pub fn digest(lexer: &Lexer, text: &str) -> u64 {
    let mut digest = Digest::default();
    // The address of a name tells the kinds apart as cheaply as a number would.
    scan(lexer, text, &mut digest, |kind| kind.as_ptr().addr());
    digest.0
}

pub fn transcript(lexer: &Lexer, text: &str) -> Transcript {
    let (mut transcript, mut codes) = (Transcript::default(), HashMap::new());
    scan(lexer, text, &mut transcript, |kind| {
        let next = codes.len();
        *codes.entry(kind).or_insert(next)
    });
    transcript
}

#[inline(always)]
fn scan<'l>(lexer: &'l Lexer, text: &str, sink: &mut impl Sink, mut code: impl FnMut(&'l str) -> usize) {
    for token in lexer.tokenize(text) {
        match token {
            Ok(token) => sink.token(code(token.kind()), || token.kind().to_owned(), token.span()),
            Err(error) => sink.error(error.span()),
        }
    }
}
