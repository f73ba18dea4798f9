//! The code that makes a token where that can fail: parsed payloads, and the user's actions.

use proc_macro2::{Delimiter, Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;

use super::Door;
use super::names::Names;
use super::returns::Returns;
use crate::diagnostic::{BOOL_HELP, OPTION_HELP, RESULT_HELP};
use crate::grammar::Product;
use crate::spec::{Action, Field, Payload, RustField, Spec, Variant, VariantId, is_group, is_punct, is_word};

/// An expression for `Result<Option<Token>, ErrorKind>`, which may also return its error. `groups` are
/// the names of those of the rule.
pub(super) fn outcome(
    spec: &Spec,
    names: &Names,
    product: Product,
    groups: &[String],
    door: Door,
) -> TokenStream {
    let Names { token, module: m, generics, .. } = names;
    let (id, action) = match product {
        Product::Free(action) => {
            let ty = quote!(#m::core::option::Option<#token #generics>);
            let token = call(spec, names, door, &spec.rust.actions[action.index()], &ty, None);
            return quote!(#m::core::result::Result::Ok(#token));
        }
        Product::Gather(action) => {
            let run = call(
                spec,
                names,
                door,
                &spec.rust.actions[action.index()],
                &quote!(()),
                Some(&Payload::None),
            );
            return quote! {
                #run;
                #m::core::result::Result::Ok(#m::core::option::Option::None)
            };
        }
        Product::Variant(variant) => (variant, None),
        Product::Value(variant, action) => (variant, Some(&spec.rust.actions[action.index()])),
    };
    let (variant, Variant { name: label, payload }) =
        (&spec.rust.variants[id.index()], &spec.rule_set.variants[id.index()]);
    let (name, ty) = (&variant.name, variant.payload().cloned().unwrap_or_else(|| quote!(())));
    let (value, fields) = match (action, payload) {
        (Some(action), _) => (
            call(spec, names, door, action, &ty, Some(payload)),
            variant.payload().map(|_| quote!((__value))),
        ),
        (None, Payload::None | Payload::Tuple) => (quote!(()), None),
        (None, Payload::Fields(fields)) => {
            let count = Literal::usize_unsuffixed(groups.len());
            (
                quote!(__lexer.__scan.groups_from::<#count>(0)),
                Some(from_groups(spec, names, id, fields, groups)),
            )
        }
        (None, _) => {
            (parsed(spec, m, &quote!(__lexer.slice()), payload, &ty, &label.text), Some(quote!((__value))))
        }
    };
    quote! {
        let __value = #value;
        #m::core::result::Result::Ok(#m::core::option::Option::Some(#token::#name #fields))
    }
}

/// The fields of a variant, in braces. `__value` holds the texts of `groups`.
fn from_groups(
    spec: &Spec,
    names: &Names,
    id: VariantId,
    fields: &[Field],
    groups: &[String],
) -> TokenStream {
    let (m, variant) = (&names.module, &spec.rule_set.variants[id.index()].name.text);
    let option = quote!(#m::core::option::Option);
    let filled = fields.iter().filter_map(|field| {
        let is_it = |rust: &&RustField| rust.name.as_ref().is_some_and(|name| name.unraw() == field.name.text);
        let rust = spec.rust.variants[id.index()].fields.iter().find(is_it)?;
        let (name, ty) = (&rust.name, rust.optional().unwrap_or_else(|| rust.ty.clone()));
        let parsed = |text| parsed(spec, m, &text, &field.payload, &ty, &format!("{variant}.{}", field.name.text));
        let value = match groups.iter().position(|group| *group == field.name.text).map(Literal::usize_unsuffixed) {
            None => quote!(#option::None),
            Some(index) if field.is_optional => {
                let value = parsed(quote!(__text));
                quote!(match __value[#index] { #option::Some(__text) => #option::Some(#value), #option::None => #option::None })
            }
            Some(index) => parsed(quote!(__value[#index].unwrap_or_default())),
        };
        Some(quote!(#name: #value))
    });
    quote!({ #(#filled),* })
}

/// `source`, which is a part of the input, as a `ty`. `label` names it in an error.
fn parsed(
    spec: &Spec,
    m: &Ident,
    source: &TokenStream,
    payload: &Payload,
    ty: &TokenStream,
    label: &str,
) -> TokenStream {
    let or_fail =
        quote!(.map_err(|__error| #m::parse_error(#label, &|__out| #m::best(&__error).show(__out)))?);
    let is_bytes = spec.rule_set.options.is_bytes;
    let text = if is_bytes { quote!(#m::core::str::from_utf8(#source) #or_fail) } else { source.clone() };
    match payload {
        Payload::Bytes if is_bytes => source.clone(),
        Payload::Bytes => quote!(#source.as_bytes()),
        Payload::Str => text,
        _ => {
            // A type that cannot be parsed is then reported in its rule.
            let span = ty.clone().into_iter().next().map_or_else(Span::call_site, |first| first.span());
            quote_spanned!(span=> #text.parse::<#ty>() #or_fail)
        }
    }
}

/// Runs an action whose value is a `ty`. A free action has no `payload`.
fn call(
    spec: &Spec,
    names: &Names,
    door: Door,
    action: &Action,
    ty: &TokenStream,
    payload: Option<&Payload>,
) -> TokenStream {
    let (m, Action { parameter, body }) = (&names.module, action);
    let (error, kept) = match &spec.rust.error {
        Some(error) => (error.clone(), quote!(__error)),
        None => (quote!(#m::AnyError), quote!(#m::message(__error))),
    };
    let returns = Returns {
        gives_result: ty
            .clone()
            .into_iter()
            .take_while(|token| !is_punct(token, '<'))
            .any(|token| is_word(&token, "Result")),
        converts_errors: spec.rust.error.is_none(),
    };
    let changed = returns.to_breaks(body);
    let code = door.body(changed.as_ref().unwrap_or(body), body);
    let statements = match payload {
        Some(Payload::None) => looked_at(m, body, &code, ty),
        Some(payload) if changed.is_none() && needs_no_coercion(action, payload) => {
            looked_at(m, body, &code, ty)
        }
        _ => quote!(let __value: #ty = #code;),
    };
    quote! {
        #m::run(__lexer, |#parameter| -> #m::core::result::Result<#ty, #error> {
            #statements
            #m::core::result::Result::Ok(__value)
        })
        .map_err(|__error| #m::ErrorKind::Action(#kept))?
    }
}

/// Whether the body has the same type if it is not told the payload's, so that `__Given` can look at it.
fn needs_no_coercion(action: &Action, payload: &Payload) -> bool {
    let value = action.last_expression();
    let is_method_call = matches!(&value[..], [.., dot, _, arguments] if is_punct(dot, '.') && is_group(arguments, Delimiter::Parenthesis));
    let is_chain = || {
        value
            .iter()
            .all(|token| !is_group(token, Delimiter::Brace) && !"|&*".chars().any(|c| is_punct(token, c)))
    };
    payload.is_plain() || (is_method_call && is_chain())
}

/// Statements that bind `__value` to `body`, by way of `__Given`. The span stays that of `written`, for the
/// compiler's own message.
fn looked_at(m: &Ident, written: &TokenStream, body: &TokenStream, ty: &TokenStream) -> TokenStream {
    let spans: Vec<Span> = written.clone().into_iter().map(|token| token.span()).collect();
    let (given, value) = (Ident::new("__Given", spans[0]), quote!(__given));
    let checked = quote_spanned!(spans[spans.len() - 1]=> #given::<#ty, _>(#value, []).__value());
    // Warnings are allowed round an action, so the help must be an error. The body stays outside that.
    quote! {
        let __given = #m::core::option::Option::Some(#body);
        #[deny(deprecated)]
        let __value: #ty = #checked;
    }
}

/// What tells a user of logos why an action cannot give a `bool`, an `Option` or a `Result`.
///
/// A macro cannot see types, but the choice of a method can. The inherent one takes a value of the
/// payload's type. Any other value gets the compiler's error, and those three a deprecation with it.
pub(super) fn support(spec: &Spec, names: &Names) -> TokenStream {
    if spec.rust.actions.is_empty() {
        return TokenStream::new();
    }
    let m = &names.module;
    let (option, result) = (quote!(#m::core::option::Option), quote!(#m::core::result::Result));
    let habits = [
        (quote!(__GivesBool), quote!(), quote!(#m::core::primitive::bool), BOOL_HELP),
        (quote!(__GivesOption), quote!(V), quote!(#option<V>), OPTION_HELP),
        (quote!(__GivesResult), quote!(V, E), quote!(#result<V, E>), RESULT_HELP),
    ];
    let habits = habits.into_iter().map(|(name, generics, ty, help)| {
        quote! {
            trait #name<V> {
                #[deprecated(note = #help)]
                fn __value(self) -> V;
            }
            impl<T, #generics> #name<#ty> for __Given<T, #ty> {
                fn __value(self) -> #ty { self.0.unwrap() }
            }
        }
    });
    quote! {
        struct __Given<T, V>(#option<V>, [T; 0]);
        impl<T> __Given<T, T> {
            #[inline(always)]
            fn __value(self) -> T { self.0.unwrap() }
        }
        #(#habits)*
        trait __GivesOther<V> {
            fn __value(&mut self) -> V;
        }
        impl<T, V> __GivesOther<V> for __Given<T, V> {
            #[inline(always)]
            fn __value(&mut self) -> V { self.0.take().unwrap() }
        }
    }
}
