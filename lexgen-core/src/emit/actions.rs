//! The code that makes a token where that can fail: parsed payloads, and the user's actions.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::items::Names;
use crate::grammar::Product;
use crate::spec::{Action, Payload, Spec, VariantId, is_punct, is_word};

/// An expression for `Result<Option<Token>, ErrorKind>`, which may also return its error.
pub(super) fn outcome(spec: &Spec, names: &Names, product: Product) -> TokenStream {
    let Names { token, module: m, generics, .. } = names;
    let (variant, value) = match product {
        Product::Free(action) => {
            let token = call(
                spec,
                names,
                &spec.rust.actions[action.index()],
                &quote!(#m::core::option::Option<#token #generics>),
            );
            return quote!(#m::core::result::Result::Ok(#token));
        }
        Product::Variant(variant) => (variant, parsed(spec, names, variant)),
        Product::Value(variant, action) => {
            let ty = spec.rust.variants[variant.index()].payload.clone().unwrap_or_else(|| quote!(()));
            (variant, call(spec, names, &spec.rust.actions[action.index()], &ty))
        }
    };
    let variant = &spec.rust.variants[variant.index()];
    let (name, payload) = (&variant.name, variant.payload.as_ref().map(|_| quote!((__value))));
    quote! {
        let __value = #value;
        #m::core::result::Result::Ok(#m::core::option::Option::Some(#token::#name #payload))
    }
}

fn parsed(spec: &Spec, names: &Names, variant: VariantId) -> TokenStream {
    let m = &names.module;
    let (ty, variant) =
        (&spec.rust.variants[variant.index()].payload, &spec.rule_set.variants[variant.index()]);
    let name = &variant.name.text;
    let or_fail =
        quote!(.map_err(|__error| #m::ErrorKind::parse(#name, &|__out| #m::best(&__error).show(__out)))?);
    let text = if spec.rule_set.options.is_bytes {
        quote!(#m::core::str::from_utf8(__lexer.slice()) #or_fail)
    } else {
        quote!(__lexer.slice())
    };
    if variant.payload == Payload::Str {
        text
    } else {
        // A type that cannot be parsed is then reported in its rule.
        let span =
            ty.iter().flat_map(|ty| ty.clone()).next().map_or_else(Span::call_site, |first| first.span());
        quote_spanned!(span=> #text.parse::<#ty>() #or_fail)
    }
}

/// Runs an action whose value is a `ty`.
fn call(spec: &Spec, names: &Names, Action { parameter, body }: &Action, ty: &TokenStream) -> TokenStream {
    let m = &names.module;
    let (error, unwrap) = match &spec.rust.error {
        Some(_) => (quote!(Self::Error), None),
        None => (quote!(#m::AnyError), Some(quote!(.0))),
    };
    let returns = Returns {
        gives_result: ty
            .clone()
            .into_iter()
            .take_while(|token| !is_punct(token, '<'))
            .any(|token| is_word(&token, "Result")),
        converts_errors: spec.rust.error.is_none(),
    };
    let body = returns.to_breaks(body).map_or_else(|| body.clone(), |body| quote!('__action: { #body }));
    quote! {
        #m::run(__lexer, |#parameter| -> #m::core::result::Result<#ty, #error> {
            let __value: #ty = #body;
            #m::core::result::Result::Ok(__value)
        })
        .map_err(|__error| #m::ErrorKind::Action(__error #unwrap))?
    }
}

/// For `?` to work, the closure of an action gives a `Result`. So `return x` must leave a block in
/// it, and only `return Ok(x)` and `return Err(e)` the closure.
struct Returns {
    /// The payload is a `Result` itself, so `Ok` and `Err` are values like any other.
    gives_result: bool,
    /// The error type has no name that the user could write, so `e` goes through `?`.
    converts_errors: bool,
}

/// Whose `return` the next token would be.
#[derive(Clone, Copy, PartialEq)]
enum Owner {
    Action,
    Function,
    ClosureParameters,
    Closure,
}

impl Returns {
    /// `None` if nothing changes.
    fn to_breaks(&self, tokens: &TokenStream) -> Option<TokenStream> {
        let tokens: Vec<TokenTree> = tokens.clone().into_iter().collect();
        let (mut out, mut is_changed) = (Vec::new(), false);
        let mut owner = Owner::Action;
        let mut question_mark_at = None;
        for (at, token) in tokens.iter().enumerate() {
            let wrapper =
                |word| !self.gives_result && tokens.get(at + 1).is_some_and(|next| is_word(next, word));
            let is_failure = wrapper("Err");
            match token {
                _ if owner != Owner::Action => out.push(token.clone()),
                TokenTree::Group(group) => out.push(self.to_breaks(&group.stream()).map_or_else(
                    || token.clone(),
                    |stream| {
                        is_changed = true;
                        let mut changed = Group::new(group.delimiter(), stream);
                        changed.set_span(group.span());
                        changed.into()
                    },
                )),
                _ if is_word(token, "return") && !wrapper("Ok") && (!is_failure || self.converts_errors) => {
                    is_changed = true;
                    out.push(Ident::new("break", token.span()).into());
                    out.extend(quote!('__action));
                    let is_converted = tokens.get(at + 3).is_some_and(|after| is_punct(after, '?'));
                    question_mark_at = (is_failure && !is_converted).then_some(at + 2);
                }
                _ => out.push(token.clone()),
            }
            if question_mark_at == Some(at) {
                out.extend(quote_spanned!(token.span()=> ?));
            }
            owner = owner.after(&tokens[..at], token, tokens.get(at + 1));
        }
        is_changed.then(|| out.into_iter().collect())
    }
}

impl Owner {
    fn after(self, before: &[TokenTree], token: &TokenTree, next: Option<&TokenTree>) -> Self {
        let is_block = matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace);
        let starts_expression = || match before {
            [.., equals, arrow] if is_punct(equals, '=') && is_punct(arrow, '>') => true,
            [.., last] => {
                is_word(last, "move") || [',', '=', '&', ':', ';'].iter().any(|&c| is_punct(last, c))
            }
            [] => true,
        };
        match self {
            _ if is_punct(token, ';') => Owner::Action,
            Owner::Action if is_word(token, "fn") && matches!(next, Some(TokenTree::Ident(_))) => {
                Owner::Function
            }
            Owner::Action if is_punct(token, '|') && starts_expression() => Owner::ClosureParameters,
            Owner::ClosureParameters if is_punct(token, '|') => Owner::Closure,
            Owner::Closure if is_punct(token, ',') => Owner::Action,
            Owner::Function if is_block => Owner::Action,
            _ => self,
        }
    }
}
