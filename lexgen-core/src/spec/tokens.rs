//! Questions about runs of Rust tokens that are kept but not parsed.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};

use crate::Limit;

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

/// The first bracket that nests past the limit. syn recurses, so this comes before it.
pub(super) fn too_deep(tokens: &TokenStream) -> Option<Span> {
    let mut stack = vec![tokens.clone().into_iter()];
    while let Some(level) = stack.last_mut() {
        match level.next() {
            Some(TokenTree::Group(group)) if stack.len() > Limit::BracketNesting.value() => {
                return Some(group.span_open());
            }
            Some(TokenTree::Group(group)) => stack.push(group.stream().into_iter()),
            Some(_) => {}
            None => _ = stack.pop(),
        }
    }
    None
}

/// The names of the lifetimes that a type leaves to be declared, without their quotes.
pub(crate) fn lifetimes(tokens: &TokenStream) -> Vec<Ident> {
    let flat = flatten(tokens);
    let mut bound = Vec::new();
    let mut free = Vec::new();
    let mut is_in_binder = false;
    for pair in flat.windows(2) {
        match pair {
            [keyword, open] if is_word(keyword, "for") && is_punct(open, '<') => is_in_binder = true,
            [close, _] if is_punct(close, '>') => is_in_binder = false,
            [quote, TokenTree::Ident(name)]
                if is_punct(quote, '\'') && name != "static" && !bound.contains(name) =>
            {
                (if is_in_binder { &mut bound } else { &mut free }).push(name.clone());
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
