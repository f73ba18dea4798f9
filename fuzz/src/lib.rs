//! What the targets for rule text share.

use lexgen_core::{Engine, Lexer, Source, build::Generated};

/// `rules` get a report, or a lexer whose engines agree on `input` and cover it.
pub fn check_rules(rules: &str, input: &[u8]) {
    let source = Source::new("fuzz.lexgen", rules);
    let lexer = match Lexer::new(&source) {
        Ok(lexer) => lexer,
        Err(error) => return assert!(!error.to_string().is_empty()),
    };
    _ = lexer.warnings().to_string();
    // Printing tables is slow, and the same for most rule sets.
    if input.is_empty() {
        _ = Generated::new(&source).map_err(|error| error.to_string());
    }
    let pieces = |lexer: &Lexer| -> Option<Vec<_>> {
        let tokens = lexer.tokenize_bytes(input).ok()?.lossless();
        let piece = |item: Result<lexgen_core::Token, lexgen_core::LexError>| match item {
            Ok(token) => (token.span(), Ok(token.kind().to_owned())),
            Err(error) => {
                assert!(!error.to_string().is_empty());
                (error.span(), Err(error.kind()))
            }
        };
        Some(tokens.map(piece).collect())
    };
    let Some(found) = pieces(&lexer) else { return };
    let covered = found.iter().try_fold(0, |at, (span, _)| (span.start == at).then_some(span.end));
    assert_eq!(covered, Some(input.len()));
    assert_eq!(Some(found), pieces(&lexer.with_engine(Engine::Nfa).expect("every rule set has an NFA")));
}

/// The text before the first NUL, and the bytes after it.
pub fn split(data: &[u8]) -> Option<(&str, &[u8])> {
    let mut parts = data.splitn(2, |&byte| byte == 0);
    Some((str::from_utf8(parts.next()?).ok()?, parts.next().unwrap_or_default()))
}
