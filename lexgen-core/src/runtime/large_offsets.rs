//! Tests of streams at offsets that would take minutes to reach by feeding.

use std::io;

use crate::{Lexer, Stream, StreamError};

/// A stream that acts as if it had scanned `offset` bytes, the last of them a line break.
fn stream_at(lexer: &Lexer, offset: usize) -> Stream<'_> {
    let mut stream = lexer.stream();
    stream.buffer.skip_to(&mut stream.scan.scanner, offset);
    stream
}

fn lexer() -> Lexer {
    Lexer::parse(r#" r"\s" => skip;  r"[a-z]+" => Word;  "." | "..." => Dots; "#).unwrap()
}

#[test]
#[cfg(target_pointer_width = "64")]
fn offsets_pass_four_gibibytes() {
    let (lexer, text) = (lexer(), "some words.. ?\n".repeat(8000));
    let base = (1 << 32) - text.len() / 2;
    let span =
        |item: Result<crate::Token<'_, '_>, crate::LexError>| item.map(|t| t.span()).map_err(|e| e.span());
    let shift = |span: std::ops::Range<usize>| base + span.start..base + span.end;
    let expected: Vec<_> = lexer.tokenize(&text).map(|item| span(item).map(shift).map_err(shift)).collect();

    let (mut stream, mut seen) = (stream_at(&lexer, base), Vec::new());
    for chunk in text.as_bytes().chunks(25_001) {
        stream.feed(chunk).unwrap();
        seen.extend(stream.tokens().map(span));
    }
    assert!(seen == expected);
    assert_eq!(stream.end_position().line, 8001);
    assert_eq!(stream.feed(b"\xFF").unwrap_err().offset(), base + text.len());
}

#[test]
fn offsets_that_would_wrap_are_an_error() {
    let lexer = lexer();
    let refused = stream_at(&lexer, usize::MAX - 2).feed("word");
    assert!(
        matches!(refused, Err(StreamError::Io { error, .. }) if error.kind() == io::ErrorKind::FileTooLarge)
    );
}
