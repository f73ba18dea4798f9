//! Questions about runs of Rust tokens that are kept but not parsed.

use std::collections::HashSet;

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};

/// Every token at any depth, in order. A group comes before what it holds.
pub(crate) fn flatten(tokens: &TokenStream) -> Vec<TokenTree> {
    let mut flat = Vec::new();
    let mut stack = vec![tokens.clone().into_iter()];
    while let Some(level) = stack.last_mut() {
        match level.next() {
            Some(token) => {
                if let TokenTree::Group(group) = &token {
                    stack.push(group.stream().into_iter());
                }
                flat.push(token);
            }
            None => _ = stack.pop(),
        }
    }
    flat
}

/// `tokens` without the invisible group that `macro_rules` puts round a fragment such as `$x:meta`.
pub(super) fn unwrap_fragment(tokens: TokenStream) -> TokenStream {
    let mut rest = tokens.clone().into_iter();
    match (rest.next(), rest.next()) {
        (Some(TokenTree::Group(group)), None) if group.delimiter() == Delimiter::None => {
            unwrap_fragment(group.stream())
        }
        _ => tokens,
    }
}

/// The compiler forgets the invisible group round `$x:expr` once it has been through a macro, and
/// `$x * 2` would mean `1 + 2 * 2`. So such an operand gets parentheses.
pub(super) fn keep_precedence(tokens: TokenStream) -> TokenStream {
    let is_fragment =
        |token: &TokenTree| matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::None);
    if !flatten(&tokens).iter().any(is_fragment) {
        return tokens;
    }
    let is_operator =
        |token: &TokenTree| is_word(token, "as") || "+-*/%^&|<>.?!=".chars().any(|c| is_punct(token, c));
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let rebuild = |(at, token): (usize, &TokenTree)| {
        let TokenTree::Group(group) = token else { return token.clone() };
        let is_operand = tokens[..at].last().into_iter().chain(tokens.get(at + 1)).any(is_operator);
        let is_compound = unwrap_fragment(group.stream()).into_iter().any(|inner| is_operator(&inner));
        let delimiter = if is_fragment(token) && is_operand && is_compound {
            Delimiter::Parenthesis
        } else {
            group.delimiter()
        };
        let mut rebuilt = Group::new(delimiter, keep_precedence(group.stream()));
        rebuilt.set_span(group.span());
        rebuilt.into()
    };
    tokens.iter().enumerate().map(rebuild).collect()
}

/// The names of the lifetimes that a type leaves to be declared, without their quotes.
pub(crate) fn lifetimes(tokens: &TokenStream) -> Vec<Ident> {
    let flat = flatten(tokens);
    let mut bound = HashSet::new();
    let mut free = Vec::new();
    let mut is_in_binder = false;
    for pair in flat.windows(2) {
        match pair {
            [keyword, open] if is_word(keyword, "for") && is_punct(open, '<') => is_in_binder = true,
            [close, _] if is_punct(close, '>') => is_in_binder = false,
            [quote, TokenTree::Ident(name)]
                if is_punct(quote, '\'') && name != "static" && !bound.contains(name) =>
            {
                if is_in_binder {
                    _ = bound.insert(name.clone())
                } else {
                    free.push(name.clone())
                }
            }
            _ => {}
        }
    }
    free
}

pub(crate) fn is_punct(token: &TokenTree, c: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == c)
}

pub(crate) fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}
