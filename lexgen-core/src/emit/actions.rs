//! The code that makes a token where that can fail: parsed payloads, and the user's actions.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::items::Names;
use crate::grammar::Product;
use crate::spec::{Action, Payload, Spec, VariantId, flatten, is_punct, is_word};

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
        quote!(<#ty as #m::core::str::FromStr>::from_str(#text) #or_fail)
    }
}

/// Runs an action whose value is a `ty`.
fn call(spec: &Spec, names: &Names, Action { parameter, body }: &Action, ty: &TokenStream) -> TokenStream {
    let m = &names.module;
    let flat = flatten(body);
    let returns = || flat.windows(2).filter(|pair| is_word(&pair[0], "return"));
    let can_fail = flat.iter().any(|token| is_punct(token, '?')) || returns().any(|pair| is_result(&pair[1]));
    if returns().next().is_some() && !can_fail {
        return quote!(#m::run(__lexer, |#parameter| -> #ty { #body }));
    }
    let ok = quote!(#m::core::result::Result::Ok);
    let (error, unwrap) = match &spec.rust.error {
        Some(error) => (error.clone(), None),
        None => (quote!(#m::AnyError), Some(quote!(.0))),
    };
    let body = wrap_returns(body.clone(), &ok);
    let span = flat.first().map_or_else(Span::call_site, TokenTree::span);
    let value = quote_spanned!(span=> let __value: #ty = #body;);
    quote! {
        #m::run(__lexer, |#parameter| -> #m::core::result::Result<#ty, #error> { #value #ok(__value) })
            .map_err(|__error| #m::ErrorKind::Action(__error #unwrap))?
    }
}

fn is_result(token: &TokenTree) -> bool {
    is_word(token, "Ok") || is_word(token, "Err")
}

/// For `?` to work an action gives a `Result`, so `return x` must become `return Ok(x)`. The
/// returns of a closure or a function inside the action are their own.
fn wrap_returns(tokens: TokenStream, ok: &TokenStream) -> TokenStream {
    let mut out = TokenStream::new();
    let mut tokens = tokens.into_iter().peekable();
    let is_end = |token: &TokenTree| is_punct(token, ';') || is_punct(token, ',');
    let mut is_nested = false;
    let mut starts_expression = true;
    while let Some(token) = tokens.next() {
        is_nested |= is_word(&token, "fn") || (starts_expression && is_punct(&token, '|'));
        starts_expression = is_end(&token) || is_punct(&token, '=') || is_word(&token, "move");
        let ends_nested = is_punct(&token, ';')
            || matches!(&token, TokenTree::Group(group) if group.delimiter() == proc_macro2::Delimiter::Brace);
        match token {
            TokenTree::Group(group) if !is_nested => {
                let mut wrapped = Group::new(group.delimiter(), wrap_returns(group.stream(), ok));
                wrapped.set_span(group.span());
                out.extend([TokenTree::from(wrapped)]);
            }
            _ if !is_nested && is_word(&token, "return") && !tokens.peek().is_some_and(is_result) => {
                let value: TokenStream =
                    std::iter::from_fn(|| tokens.next_if(|token| !is_end(token))).collect();
                out.extend(quote!(#token #ok({ #value })));
            }
            _ => out.extend([token]),
        }
        is_nested &= !ends_nested;
    }
    out
}
