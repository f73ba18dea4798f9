//! The parameters of the enum, and which lifetime is that of the source.

use proc_macro2::{Delimiter, Ident, Punct, Spacing, Span, TokenTree};

use super::tokens::{Tokens, is_punct, is_word, lifetime, list, refill, trees, type_len};
use crate::diagnostic::{Diagnostics, Place, Problem};
use crate::spec::flatten;

pub(super) struct Generics {
    /// The lifetime of the source, without its quote.
    pub source: Ident,
    /// The enum's own name for that lifetime, where the `impl` calls it `'s` instead.
    pub renamed: Option<Ident>,
    /// The lifetimes of the `impl`, with their bounds.
    pub declared: Vec<Tokens>,
    /// The parameters of the enum by name, each with what stands for it in the `impl`.
    pub arguments: Vec<(Ident, Tokens)>,
    /// The bounds on lifetimes in the `where` clause.
    pub bounds: Vec<Tokens>,
}

/// What the enum's attributes say of its parameters, and where the faults in those go.
pub(super) struct Context<'a> {
    pub lifetime: &'a Option<(Option<Ident>, Place)>,
    pub types: &'a [(Ident, Tokens)],
    pub diagnostics: &'a mut Diagnostics,
    /// The faults at tokens that have no `Place` yet.
    pub faults: Vec<(Span, Problem)>,
}

impl Context<'_> {
    fn fail(&mut self, span: Span, message: &str, help: Option<&'static str>) {
        self.faults.push((span, Problem::Syntax(message.into(), help)));
    }
}

impl Generics {
    /// `tokens` are all between the name of the enum and its variants.
    pub(super) fn parse(tokens: &[TokenTree], context: &mut Context<'_>) -> Self {
        let (list_of, clause) =
            tokens.split_at(tokens.iter().position(|token| is_word(token, "where")).unwrap_or(tokens.len()));
        let parameters = list(list_of.get(1..).unwrap_or_default(), type_len);
        let lifetimes: Vec<&Ident> = parameters.iter().filter_map(|parameter| lifetime(parameter)).collect();
        let (source, renamed) = source_lifetime(&lifetimes, context);
        let mut generics =
            Self { source, renamed, declared: Vec::new(), arguments: Vec::new(), bounds: Vec::new() };
        if generics.renamed.is_none() && !lifetimes.contains(&&generics.source) {
            generics.declared.push(quoted(&generics.source));
        }
        for parameter in parameters {
            match parameter {
                [_, TokenTree::Ident(name), ..] if lifetime(parameter).is_some() => {
                    generics.declared.push(generics.rename(parameter));
                    generics.arguments.push((name.clone(), generics.rename(&parameter[..2])));
                }
                [keyword, TokenTree::Ident(name), ..] if is_word(keyword, "const") => {
                    let len =
                        parameter.iter().position(|token| is_punct(token, '=')).unwrap_or(parameter.len());
                    generics.declared.push(parameter[..len].to_vec());
                    generics.arguments.push((name.clone(), vec![name.clone().into()]));
                }
                [TokenTree::Ident(name), ..] => {
                    let ty = generics.concrete_type(name, context);
                    generics.arguments.push((name.clone(), ty));
                }
                _ => {}
            }
        }
        for (name, _) in context.types {
            if generics.arguments.iter().all(|(parameter, _)| parameter != name) {
                let problem =
                    Problem::Unknown { what: "type parameter", name: name.to_string(), closest: None };
                context.faults.push((name.span(), problem));
            }
        }
        let bounds = list(clause.get(1..).unwrap_or_default(), type_len);
        generics.bounds = bounds
            .into_iter()
            .filter(|bound| lifetime(bound).is_some())
            .map(|bound| generics.rename(bound))
            .collect();
        generics
    }

    /// `tokens` of the user's, as they must read inside the `impl`.
    pub(super) fn rename(&self, tokens: &[TokenTree]) -> Tokens {
        match &self.renamed {
            Some(old) if *old != self.source => replace_lifetimes(tokens, &|name| name == old, &self.source),
            _ => tokens.to_vec(),
        }
    }

    /// What `#[logos(type T = ...)]` gives for `name`. Unless the user chose the lifetime of the source,
    /// all that this type borrows is the source.
    fn concrete_type(&self, name: &Ident, context: &mut Context<'_>) -> Tokens {
        let Some((_, ty)) = context.types.iter().find(|(parameter, _)| parameter == name) else {
            let message = format!("the type parameter `{name}` has no type for the lexer to use");
            context.fail(name.span(), &message, Some("give it one with `#[logos(type T = Type)]`"));
            return quote::quote!(()).into_iter().collect();
        };
        let is_implicit = context.lifetime.is_none();
        replace_lifetimes(&self.fill_references(ty), &|name| is_implicit || name == "_", &self.source)
    }

    /// `ty` with the lifetime of the source after each `&` that has none.
    fn fill_references(&self, ty: &[TokenTree]) -> Tokens {
        let mut filled = Vec::new();
        for (at, token) in ty.iter().enumerate() {
            // The parentheses of `fn(&T)` and `Fn(&T)` have lifetimes of their own.
            let is_signature = matches!(ty[..at].last(), Some(TokenTree::Ident(word)) if word != "mut");
            filled.push(match token {
                TokenTree::Group(group) if !(is_signature && group.delimiter() == Delimiter::Parenthesis) => {
                    refill(group, self.fill_references(&trees(&group.stream())))
                }
                _ => token.clone(),
            });
            if is_punct(token, '&') && lifetime(&ty[at + 1..]).is_none() {
                filled.extend(quoted(&self.source));
            }
        }
        filled
    }
}

/// The lifetime of the source, and the one of `lifetimes` that takes that name.
fn source_lifetime(lifetimes: &[&Ident], context: &mut Context<'_>) -> (Ident, Option<Ident>) {
    let mut fresh = String::from("s");
    match (context.lifetime.clone(), lifetimes) {
        (None, [] | [_]) => {
            return (Ident::new(&fresh, Span::call_site()), lifetimes.first().copied().cloned());
        }
        (Some((Some(chosen), _)), _) if lifetimes.contains(&&chosen) => return (chosen, None),
        (Some((Some(chosen), place)), _) => {
            let problem = Problem::Unknown { what: "lifetime", name: format!("'{chosen}"), closest: None };
            context.diagnostics.report(&place, problem);
        }
        (None, [first, second, ..]) => {
            let help =
                "say which with `#[logos(lifetime = 'a)]`, or that none is with `#[logos(lifetime = none)]`";
            context.fail(second.span(), "any of these lifetimes could be that of the source", Some(help));
            return ((*first).clone(), None);
        }
        (Some((None, _)), _) => {}
    }
    while lifetimes.iter().any(|taken| **taken == fresh) {
        fresh.push('_');
    }
    (Ident::new(&fresh, Span::call_site()), None)
}

pub(super) fn quoted(name: &Ident) -> Tokens {
    let mut quote = Punct::new('\'', Spacing::Joint);
    quote.set_span(name.span());
    vec![quote.into(), name.clone().into()]
}

/// `tokens` with `new` for each lifetime that is `old`. A group that holds none is left as it is.
pub(super) fn replace_lifetimes(tokens: &[TokenTree], old: &dyn Fn(&Ident) -> bool, new: &Ident) -> Tokens {
    let replace = |(at, token): (usize, &TokenTree)| match token {
        TokenTree::Ident(name) if at > 0 && lifetime(&tokens[at - 1..]).is_some_and(old) => {
            Ident::new(&new.to_string(), name.span()).into()
        }
        TokenTree::Group(group)
            if flatten(&group.stream()).windows(2).any(|pair| lifetime(pair).is_some_and(old)) =>
        {
            refill(group, replace_lifetimes(&trees(&group.stream()), old, new))
        }
        _ => token.clone(),
    };
    tokens.iter().enumerate().map(replace).collect()
}
