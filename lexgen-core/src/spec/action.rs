//! An action: a closure that is kept as tokens.

use proc_macro2::{TokenStream, TokenTree};

use super::tokens::{flatten, is_punct, is_word};

/// The members of the lexer that do not depend on the text after the token.
const LOCAL: [&str; 10] =
    ["slice", "span", "position", "state", "truncate", "emit", "push", "pop", "switch", "mode"];

pub(crate) struct Action {
    pub parameter: TokenStream,
    pub body: TokenStream,
}

impl Action {
    /// Whether the lexer is used for anything but its local members. A stream must then have text
    /// ready past the token.
    pub(super) fn may_read_ahead(&self) -> bool {
        let mut names = flatten(&self.parameter).into_iter().filter(|token| !is_word(token, "mut"));
        let Some(TokenTree::Ident(lexer)) = names.next() else { return true };
        let (lexer, body) = (lexer.to_string(), flatten(&self.body));
        let is_local = |after: &[TokenTree]| matches!(after, [dot, member, ..] if is_punct(dot, '.') && LOCAL.iter().any(|name| is_word(member, name)));
        lexer != "_" && (0..body.len()).any(|at| is_word(&body[at], &lexer) && !is_local(&body[at + 1..]))
    }
}
