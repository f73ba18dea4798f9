//! The Rust compiler's own lexer.

use rustc_lexer::{FrontmatterAllowed, TokenKind, tokenize};

use crate::{Scanner, Sink, scanner};

/// Scans Rust. It does less than the others: it knows no keywords, and joins no operators.
pub static RUST: Scanner = scanner!(|text, sink| {
    let mut end = 0;
    for token in tokenize(text, FrontmatterAllowed::No) {
        let span = end..end + token.len as usize;
        end = span.end;
        let (code, name) = match token.kind {
            TokenKind::Whitespace | TokenKind::LineComment { .. } | TokenKind::BlockComment { .. } => {
                continue;
            }
            TokenKind::Ident | TokenKind::RawIdent => (0, "Word"),
            TokenKind::Lifetime { .. } => (1, "Lifetime"),
            TokenKind::Literal { .. } => (2, "Literal"),
            _ => (3, "Punctuation"),
        };
        sink.token(code, || name.to_owned(), span);
    }
});
