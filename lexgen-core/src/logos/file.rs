//! The enums that derive `Logos` in the text of a Rust file.

use std::collections::HashMap;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::attribute::parts;
use super::callback::Functions;
use super::item::{self, Enum};
use super::rules::Rules;
use super::tokens::{Tokens, attributes, inside, is_punct, is_word};
use crate::Limit;
use crate::diagnostic::{Diagnostics, LogosProblem, Place, Problem, brief, closest};
use crate::spec::{Rust, Spec};

/// A Rust file, searched at every depth.
pub(crate) struct File {
    /// The name and the tokens of each enum that derives `Logos`, in the order of the text.
    enums: Vec<(String, Tokens)>,
    pub(super) functions: Functions,
}

impl File {
    pub(crate) fn search(tokens: TokenStream) -> Self {
        let mut file = Self { enums: Vec::new(), functions: Functions::new() };
        let mut levels = vec![tokens];
        while let Some(level) = levels.pop() {
            let tokens: Tokens = level.into_iter().collect();
            file.functions.add(&tokens);
            let mut at = 0;
            while at < tokens.len() {
                at += match &tokens[at..] {
                    [name, bang, TokenTree::Group(_), ..]
                        if is_word(name, "lexer") && is_punct(bang, '!') =>
                    {
                        3
                    }
                    // The body of a macro is no enum until it is expanded.
                    [name, _, _, TokenTree::Group(_), ..] if is_word(name, "macro_rules") => 4,
                    [TokenTree::Group(group), ..] => {
                        levels.push(group.stream());
                        1
                    }
                    rest => file.item(rest),
                };
            }
        }
        file.enums.sort_by_key(|(_, tokens)| tokens[0].span().byte_range().start);
        file
    }

    /// Keeps the enum that starts `tokens`, if one does. Returns how many tokens to pass, at least one.
    fn item(&mut self, tokens: &[TokenTree]) -> usize {
        let (own, rest) = attributes(tokens);
        let derives = own.iter().filter_map(|attribute| parts(attribute)).any(|(name, arguments)| {
            name == "derive" && arguments.unwrap_or_default().iter().any(|path| is_word(path, "Logos"))
        });
        let body = || {
            rest.iter().position(|token| inside(token, Delimiter::Brace).is_some() || is_punct(token, ';'))
        };
        // At most `pub` and `(...)` come before the keyword.
        let name = rest.windows(2).take(3).find(|pair| is_word(&pair[0], "enum"));
        if let Some(name) = name.filter(|_| derives)
            && let Some(body) = body()
        {
            self.enums.push((name[1].to_string(), tokens[..=2 * own.len() + body].to_vec()));
        }
        (2 * own.len()).max(1)
    }

    /// What `choose` knows each enum by. Those that share a name are `Name`, `Name:2` and so on.
    pub(crate) fn names(&self) -> Vec<String> {
        let mut counts = HashMap::new();
        let name = |(name, _): &(String, Tokens)| {
            let count = *counts.entry(name.clone()).and_modify(|count| *count += 1).or_insert(1);
            if count == 1 { name.clone() } else { format!("{name}:{count}") }
        };
        self.enums.iter().map(name).collect()
    }

    /// The enum with the name `chosen`, or else the first, checked as the derive checks it.
    pub(super) fn choose(
        &self,
        chosen: Option<&str>,
        diagnostics: &mut Diagnostics,
    ) -> Option<(Enum, Rules)> {
        let names = self.names();
        let Some(index) = names.iter().position(|name| chosen.is_none_or(|chosen| name == chosen)) else {
            let problem = match chosen {
                Some(name) if !names.is_empty() => Problem::Unknown {
                    what: "enum with `derive(Logos)`",
                    name: brief(name),
                    closest: closest(name, &names.iter().map(String::as_str).collect::<Vec<_>>())
                        .or(names.first().cloned()),
                },
                _ => Problem::syntax("this file holds no enum that derives `Logos`"),
            };
            diagnostics.report(&Place::default(), problem);
            return None;
        };
        let tokens = &self.enums[index].1;
        let name = tokens.windows(2).find(|pair| is_word(&pair[0], "enum")).map(|pair| pair[1].span());
        let place = Place::of_bytes(name?.byte_range());
        if is_too_deep(tokens) {
            diagnostics.report(&place, Problem::TooLarge { limit: Limit::BracketNesting, owner: None });
            return None;
        } else if chosen.is_none() && names.len() > 1 {
            let others: Vec<String> =
                names[1..].iter().take(10).map(|name| format!("`{}`", brief(name))).collect();
            let problem = LogosProblem::OtherEnums { taken: brief(&names[0]), others: others.join(", ") };
            diagnostics.report(&place, problem.into());
        }
        let item = item::parse(tokens, &mut Vec::new(), diagnostics)?;
        let mut rules =
            Rules::of(&item, |pattern, callback| self.functions.gives(&item, pattern, callback), diagnostics);
        super::automata(&item, &mut rules, diagnostics)?;
        Some((item, rules))
    }

    /// The rules of an enum, for the run-time lexer and for `explain`. Neither runs any Rust.
    pub(crate) fn spec(&self, chosen: Option<&str>, diagnostics: &mut Diagnostics) -> Option<Spec> {
        let (_, rules) = self.choose(chosen, diagnostics)?;
        Some(Spec { rule_set: rules.set, rust: Rust::default(), spans: Vec::new() })
    }
}

/// Whether brackets nest past the limit, so that the recursive passes over the tokens could overflow the stack.
fn is_too_deep(tokens: &[TokenTree]) -> bool {
    let mut stack: Vec<(TokenTree, usize)> = tokens.iter().map(|token| (token.clone(), 0)).collect();
    while let Some((token, depth)) = stack.pop() {
        if depth > Limit::BracketNesting.value() {
            return true;
        } else if let TokenTree::Group(group) = token {
            stack.extend(group.stream().into_iter().map(|inner| (inner, depth + 1)));
        }
    }
    false
}
