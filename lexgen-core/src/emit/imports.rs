//! The `use` items of a rule set.
//!
//! They must not land in the user's module, where a second lexer may have the same. So they stand
//! in the block that holds the actions, and the enum, which is outside it, gets their full paths.

use std::collections::HashMap;

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use crate::spec::{flatten, is_punct, is_word, open_fragments, trees};

#[derive(Default)]
pub(super) struct Imports {
    paths: HashMap<String, Vec<TokenTree>>,
    /// Globs cannot clash, and cannot be spelt out.
    pub globs: Vec<TokenStream>,
}

impl Imports {
    pub(super) fn of(uses: &[TokenStream]) -> Self {
        let mut imports = Self::default();
        for tree in uses {
            imports.add(Vec::new(), &trees(tree));
        }
        imports
    }

    fn add(&mut self, mut path: Vec<TokenTree>, tree: &[TokenTree]) {
        let (tree, alias) = match tree {
            [tree @ .., TokenTree::Ident(keyword), alias] if keyword == "as" => (tree, Some(alias)),
            _ => (tree, None),
        };
        path.extend_from_slice(tree);
        match path.last().cloned() {
            Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace && !tree.is_empty() => {
                path.pop();
                let inner = trees(&open_fragments(group.stream()));
                inner.split(|token| is_punct(token, ',')).for_each(|tree| self.add(path.clone(), tree));
            }
            Some(TokenTree::Ident(last)) => {
                path.truncate(if last == "self" { path.len().saturating_sub(3) } else { path.len() });
                if let Some(name) = alias.or(path.last()).map(ToString::to_string) {
                    self.paths.insert(name, path);
                }
            }
            Some(last) if is_punct(&last, '*') => self.globs.push(path.into_iter().collect()),
            _ => {}
        }
    }

    /// Only `derive` takes paths. In any other attribute a word may mean anything.
    pub(super) fn attribute(&self, tokens: &TokenStream) -> TokenStream {
        let flat = flatten(tokens);
        let is_derive = flat.iter().any(|token| is_word(token, "derive"));
        if is_derive { self.spell_out(tokens) } else { tokens.clone() }
    }

    /// `tokens` with each imported name that starts a path spelt out.
    pub(super) fn spell_out(&self, tokens: &TokenStream) -> TokenStream {
        if self.paths.is_empty() {
            return tokens.clone();
        }
        let mut out: Vec<TokenTree> = Vec::new();
        for token in open_fragments(tokens.clone()) {
            let starts_path =
                out.last().is_none_or(|before| ![':', '.', '\''].iter().any(|&c| is_punct(before, c)));
            match &token {
                TokenTree::Group(group) => {
                    let mut spelt = Group::new(group.delimiter(), self.spell_out(&group.stream()));
                    spelt.set_span(group.span());
                    out.push(spelt.into());
                }
                _ => match self.paths.get(&token.to_string()).filter(|_| starts_path) {
                    Some(path) => out.extend_from_slice(path),
                    None => out.push(token),
                },
            }
        }
        out.into_iter().collect()
    }
}
