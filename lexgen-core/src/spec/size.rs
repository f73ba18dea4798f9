//! The limits on the Rust tokens of a rule set. They are checked first, since syn and the compiler would overflow
//! their stacks on deep nesting, and the emitter repeats names and paths.

use std::collections::HashMap;

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

use super::Rust;
use super::tokens::{flatten, is_punct, is_word, trees};
use crate::Limit;
use crate::diagnostic::{Problem, brief};

/// The first bracket that nests too deeply, or name that is too long.
pub(super) fn oversized(tokens: &TokenStream) -> Option<(Span, Problem)> {
    let mut stack = vec![tokens.clone().into_iter().peekable()];
    // The token before the `=>` of the rule that the walk is in, and the depth of that rule.
    let mut rule: Option<(TokenTree, usize)> = None;
    let mut previous = None;
    loop {
        let depth = stack.len();
        let level = stack.last_mut()?;
        let token = level.next();
        if token.as_ref().is_none_or(|token| is_punct(token, ';')) {
            rule.take_if(|(_, rule_depth)| *rule_depth == depth);
        }
        let (span, limit) = match token {
            Some(TokenTree::Group(group)) if depth > Limit::BracketNesting.value() => {
                (group.span_open(), Limit::BracketNesting)
            }
            Some(TokenTree::Ident(name)) if name.to_string().len() > Limit::NameLength.value() => {
                (name.span(), Limit::NameLength)
            }
            token => {
                match token {
                    None => _ = stack.pop(),
                    Some(TokenTree::Group(group)) => stack.push(group.stream().into_iter().peekable()),
                    Some(token)
                        if is_punct(&token, '=') && level.peek().is_some_and(|next| is_punct(next, '>')) =>
                    {
                        rule = rule.or(previous.take().map(|pattern| (pattern, depth)));
                    }
                    token => previous = token,
                }
                continue;
            }
        };
        let owner = rule.map(|(pattern, _)| format!("the rule `{}`", brief(&pattern.to_string())));
        return Some((span, Problem::TooLarge { limit, owner }));
    }
}

/// The first `>` that closes angle brackets which nest too deeply. They form no groups, and a `<` that
/// nothing closes is a comparison.
pub(super) fn deep_angle(flat: &[TokenTree]) -> Option<Span> {
    // For each open `<`: how deep what it holds nests.
    let mut open: Vec<usize> = Vec::new();
    for (at, token) in flat.iter().enumerate() {
        let is_arrow =
            || flat[..at].last().is_some_and(|before| is_punct(before, '-') || is_punct(before, '='));
        if is_punct(token, '<') {
            open.push(0);
        } else if is_punct(token, '>')
            && !is_arrow()
            && let Some(inner) = open.pop()
        {
            if inner == Limit::BracketNesting.value() {
                return Some(token.span());
            } else if let Some(outer) = open.last_mut() {
                *outer = (inner + 1).max(*outer);
            }
        }
    }
    None
}

/// The first token that makes one expression or type longer than `budget`, with those round it. Each
/// prefix operator or closure nests, and the compiler overflows its stack on a few thousand.
pub(super) fn long_chain(tokens: &TokenStream, budget: usize) -> Option<Span> {
    let (mut len, mut is_after_block) = (0, false);
    for token in tokens.clone() {
        let starts_anew = is_after_block && !is_word(&token, "else");
        if is_punct(&token, ';') || is_punct(&token, ',') || starts_anew {
            len = 0;
        }
        len += 1;
        is_after_block = matches!(&token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace);
        if len > budget {
            return Some(token.span());
        } else if let TokenTree::Group(group) = token
            && let Some(span) = long_chain(&group.stream(), budget - len)
        {
            return Some(span);
        }
    }
    None
}

/// The mention of an imported name that takes the Rust past `budget` more tokens, once the emitter has
/// spelt out its path.
pub(super) fn oversized_paths(rust: &Rust, mut budget: usize) -> Option<Span> {
    let mut weights: HashMap<String, usize> = HashMap::new();
    for tree in &rust.uses {
        let weight = longest_path(tree);
        for name in flatten(tree).iter().filter(|token| matches!(token, TokenTree::Ident(_))) {
            let known = weights.entry(name.to_string()).or_default();
            *known = weight.max(*known);
        }
    }
    let mut pieces: Vec<&TokenStream> = rust.uses.iter().collect();
    if let Some(header) = &rust.header {
        pieces.extend(&header.attributes);
    }
    pieces.extend(&rust.error);
    for variant in &rust.variants {
        pieces.extend(&variant.attributes);
        pieces.extend(variant.types());
        pieces.extend(&variant.discriminant);
    }
    for name in pieces.into_iter().flat_map(flatten).filter(|token| matches!(token, TokenTree::Ident(_))) {
        match budget.checked_sub(weights.get(&name.to_string()).copied().unwrap_or(0)) {
            Some(left) => budget = left,
            None => return Some(name.span()),
        }
    }
    None
}

fn longest_path(tree: &TokenStream) -> usize {
    let tokens = trees(tree);
    let weight = |token: &TokenTree| match token {
        TokenTree::Group(group) => 1 + longest_path(&group.stream()),
        token => 1 + token.to_string().len() / 32,
    };
    tokens.split(|token| is_punct(token, ',')).map(|path| path.iter().map(weight).sum()).max().unwrap_or(0)
}
