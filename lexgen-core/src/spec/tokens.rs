//! Questions about runs of Rust tokens that are kept but not parsed.

use std::collections::HashSet;

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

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

/// The tokens outside brackets.
pub(crate) fn trees(tokens: &TokenStream) -> Vec<TokenTree> {
    tokens.clone().into_iter().collect()
}

/// The index after the `>` that closes the `<` at `open`.
pub(crate) fn after_angles(tokens: &[TokenTree], open: usize) -> Option<usize> {
    let mut depth = 0;
    for at in open..tokens.len() {
        if is_punct(&tokens[at], '<') {
            depth += 1;
        } else if is_punct(&tokens[at], '>') && !is_punct(&tokens[at - 1], '-') {
            depth -= 1;
            if depth == 0 {
                return Some(at + 1);
            }
        } else if is_punct(&tokens[at], ';') {
            break;
        }
    }
    None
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

pub(crate) fn is_group(token: &TokenTree, delimiter: Delimiter) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == delimiter)
}

pub(crate) fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}
