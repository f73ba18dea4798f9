//! Cutting the tokens of an enum into pieces. Types and callbacks are left as the user wrote them.

use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};

pub(super) use crate::spec::{is_punct, is_word, trees};

pub(super) type Tokens = Vec<TokenTree>;

pub(super) fn stream(tokens: &[TokenTree]) -> TokenStream {
    tokens.iter().cloned().collect()
}

/// What `token` holds, if it is a group with this delimiter.
pub(super) fn inside(token: &TokenTree, delimiter: Delimiter) -> Option<Tokens> {
    match token {
        TokenTree::Group(group) if group.delimiter() == delimiter => Some(trees(&group.stream())),
        _ => None,
    }
}

/// What `token` holds, if it is a group. logos takes any brackets for parentheses.
pub(super) fn contents(token: &TokenTree) -> Option<Tokens> {
    match token {
        TokenTree::Group(group) => Some(trees(&group.stream())),
        _ => None,
    }
}

/// `tokens` without the invisible groups that `macro_rules` puts round a fragment such as `$x:expr`.
pub(super) fn visible(tokens: &[TokenTree]) -> Tokens {
    let mut visible = Vec::with_capacity(tokens.len());
    for token in tokens {
        match inside(token, Delimiter::None) {
            Some(inner) => visible.extend(self::visible(&inner)),
            None => visible.push(token.clone()),
        }
    }
    visible
}

/// The name of the lifetime that starts `tokens`.
pub(super) fn lifetime(tokens: &[TokenTree]) -> Option<&Ident> {
    match tokens {
        [quote, TokenTree::Ident(name), ..] if is_punct(quote, '\'') => Some(name),
        _ => None,
    }
}

/// The length of the type that starts `tokens`: up to a comma or a `>` that no `<` of its own encloses.
pub(super) fn type_len(tokens: &[TokenTree]) -> usize {
    let (mut depth, mut is_after_minus) = (0usize, false);
    for (at, token) in tokens.iter().enumerate() {
        let TokenTree::Punct(punct) = token else {
            is_after_minus = false;
            continue;
        };
        match punct.as_char() {
            '>' if is_after_minus => {}
            ',' | '>' if depth == 0 => return at,
            '<' => depth += 1,
            '>' => depth -= 1,
            _ => {}
        }
        is_after_minus = punct.as_char() == '-' && punct.spacing() == Spacing::Joint;
    }
    tokens.len()
}

/// The items of a list with commas. `len` tells the length of the item that starts its argument.
pub(super) fn list(mut tokens: &[TokenTree], len: impl Fn(&[TokenTree]) -> usize) -> Vec<&[TokenTree]> {
    let mut items = Vec::new();
    while !tokens.is_empty() {
        let (item, rest) = tokens.split_at(len(tokens));
        // An empty item stands before a separator, which is passed over.
        if item.is_empty() {
            tokens = &rest[1..];
        } else {
            items.push(item);
            tokens = rest;
        }
    }
    items
}

/// The length up to the first comma.
pub(super) fn to_comma(tokens: &[TokenTree]) -> usize {
    tokens.iter().position(|token| is_punct(token, ',')).unwrap_or(tokens.len())
}

/// The attributes that start `tokens`, each as its `[...]`, and the rest.
pub(super) fn attributes(mut tokens: &[TokenTree]) -> (Vec<&Group>, &[TokenTree]) {
    let mut found = Vec::new();
    while let [hash, TokenTree::Group(group), rest @ ..] = tokens
        && is_punct(hash, '#')
    {
        found.push(group);
        tokens = rest;
    }
    (found, tokens)
}

/// `group` with other tokens in it.
pub(super) fn refill(group: &Group, tokens: Tokens) -> TokenTree {
    let mut refilled = Group::new(group.delimiter(), tokens.into_iter().collect());
    refilled.set_span(group.span());
    refilled.into()
}
