//! An action: a closure that is kept as tokens.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::ext::IdentExt;

use super::tokens::{flatten, is_punct, is_word, trees};

/// The members of the lexer that do not depend on the text after the token.
const LOCAL: [&str; 14] = [
    "slice", "group", "span", "matched", "previous", "skipped", "state", "truncate", "emit", "report",
    "push", "pop", "switch", "mode",
];

/// The members of the lexer that depend on the text after the token, but not on the token before it.
const AHEAD: [&str; 3] = ["bump", "remainder", "source"];

pub(crate) struct Action {
    pub parameter: TokenStream,
    pub body: TokenStream,
}

impl Action {
    /// Whether the lexer may be used for anything but its local members. A stream must then have text
    /// ready past the token. In doubt the answer is yes, which costs only memory and delay.
    pub(super) fn may_read_ahead(&self) -> bool {
        self.may_use_more_than(&|member| LOCAL.iter().any(|name| is_word(member, name)))
    }

    /// Whether the action may ask for the token before its own, which an edit then depends on.
    pub(crate) fn may_look_behind(&self) -> bool {
        let is_known = |member: &TokenTree| LOCAL.iter().chain(&AHEAD).any(|name| is_word(member, name));
        self.may_use_more_than(&|member| {
            is_known(member) && !is_word(member, "previous") && !is_word(member, "skipped")
        })
    }

    /// Whether the lexer may be used for anything but `position()` and the members that are `known`.
    fn may_use_more_than(&self, known: &dyn Fn(&TokenTree) -> bool) -> bool {
        let parameter = trees(&self.parameter);
        let mut names =
            parameter.iter().take_while(|token| !is_punct(token, ':')).filter(|token| !is_word(token, "mut"));
        let lexer = match (names.next(), names.next()) {
            (Some(TokenTree::Ident(name)), None) if name == "_" => return false,
            (Some(TokenTree::Ident(name)), None) => name.unraw(),
            _ => return true,
        };
        let (body, in_format) = (flatten(&self.body), format!("{{{lexer}"));
        body.iter().enumerate().any(|(at, token)| match token {
            TokenTree::Ident(name) if name == "include" => {
                body.get(at + 1).is_some_and(|next| is_punct(next, '!'))
            }
            TokenTree::Ident(name) => name.unraw() == lexer && !picks(&body[at + 1..], known),
            TokenTree::Literal(text) => {
                text.to_string().split(&in_format).skip(1).any(|rest| rest.starts_with([':', '}']))
            }
            TokenTree::Group(_) | TokenTree::Punct(_) => false,
        })
    }

    /// The tokens after the last `;` of the body, inside any blocks that make up all of it.
    pub(crate) fn last_expression(&self) -> Vec<TokenTree> {
        let mut tokens = trees(&self.body);
        loop {
            tokens.drain(..tokens.iter().rposition(|token| is_punct(token, ';')).map_or(0, |end| end + 1));
            match &tokens[..] {
                [TokenTree::Group(block)] if block.delimiter() == Delimiter::Brace => {
                    tokens = trees(&block.stream())
                }
                _ => return tokens,
            }
        }
    }
}

/// Whether `after`, which follows the name of the lexer, picks `position()` or a member that is `known`.
fn picks(after: &[TokenTree], known: &dyn Fn(&TokenTree) -> bool) -> bool {
    match after {
        // With an argument, this is the iterator's method of that name.
        [dot, member, TokenTree::Group(arguments), ..] if is_word(member, "position") => {
            is_punct(dot, '.') && arguments.stream().is_empty()
        }
        [dot, member, ..] => is_punct(dot, '.') && known(member),
        _ => false,
    }
}
