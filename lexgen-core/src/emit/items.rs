//! The user's types, and what ties them to the engine.
//!
//! These items stand in the user's scope, where any name may be taken. So they reach everything
//! else through the scanner's module.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;
use syn::ext::IdentExt;

use super::imports::Imports;
use super::names::{Kinds, Names};
use super::variants;
use super::{Door, actions, lints};
use crate::grammar::{Outcomes, Product};
use crate::spec::{self, Action, Payload, RustVariant, Spec};

/// The block with the constructors and the actions.
pub(super) fn block(spec: &Spec, names: &Names, outcomes: &Outcomes, door: Door) -> TokenStream {
    let (uses, allowed) = (&spec.rust.uses, lints::of_block(spec, door));
    let (language, methods) = (language(spec, names, outcomes, door), methods(spec, names));
    let streaming = has_streams(spec, names).then(|| streaming(spec, names));
    let (skip, support) = (door.skip_formatting(), actions::support(spec, names));
    quote! {
        #skip
        #allowed
        const _: () = {
            #(use #uses;)*
            #language
            #methods
            #streaming
            #support
        };
    }
}

/// Whether the scanner has streams and lists.
pub(super) fn has_streams(spec: &Spec, names: &Names) -> bool {
    spec.rule_set.options.has_bulk() && !names.state_borrows_text
}

fn visibility(spec: &Spec) -> TokenStream {
    spec.rust.header.as_ref().map_or_else(|| quote!(pub), |header| header.visibility.clone())
}

fn is_doc(attribute: &&TokenStream) -> bool {
    (*attribute).clone().into_iter().next().is_some_and(|first| first.to_string() == "doc")
}

pub(super) fn types(spec: &Spec, names: &Names, imports: &Imports, door: Door) -> TokenStream {
    let Names { token, kind, mode, lexer, error, module: m, generics, lifetime: s, .. } = names;
    let vis = visibility(spec);
    let mut attributes = match &spec.rust.header {
        Some(header) => header.attributes.iter().map(|attribute| imports.attribute(attribute)).collect(),
        None => vec![quote!(derive(Debug, Clone, PartialEq))],
    };
    if !attributes.iter().any(|attribute| is_doc(&attribute)) {
        attributes.insert(0, quote!(doc = " A token."));
    }
    let variants = spec.rust.variants.iter().map(|variant| variants::declaration(variant, imports));
    let documented = |name: &Ident, what: &str| {
        let doc = format!(" The {what} `{}`.", name.unraw());
        quote!(#[doc = #doc] #name)
    };
    let kinds = spec.rust.variants.iter().map(|variant| documented(&variant.name, "kind of"));
    let modes = mode_names(spec).into_iter().map(|name| documented(&name, "mode"));
    let (state, lifetimes, rules) = (imports.spell_out(&state_type(spec)), names.lifetimes(), names.rules());
    let filler = lacks_borrower(spec).then(|| {
        let lifetime = &names.lifetime;
        quote!(__Borrower(#m::core::convert::Infallible, &#lifetime ()))
    });
    let (globs, here) = (&imports.globs, door.here());
    let skip = door.skip_formatting();
    let allowed = lints::of_type(spec, door);
    let quiet = quote!(#skip #allowed);
    let in_file = |lints: TokenStream| (door != Door::Macro).then(|| quote!(#[allow(#lints)]));
    let (private, unused) = (in_file(quote!(private_interfaces)), in_file(quote!(unused_imports)));
    let enums = (!spec.rust.is_extern()).then(|| {
        quote! {
            #(#[#attributes])*
            #quiet
            #vis enum #token #generics { #(#variants,)* #filler }

            #[doc = " A token without its payload."]
            #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
            #quiet
            #vis enum #kind { #(#kinds,)* }
        }
    });
    quote! {
        #(#skip #[allow(unused_imports, clippy::wildcard_imports, clippy::enum_glob_use)] use #globs;)*

        #enums

        #[doc = " A mode of the scanner."]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #quiet
        #vis enum #mode { #(#modes,)* }

        #[doc = " An iterator over the tokens of a text."]
        #quiet
        #private
        #vis struct #lexer #lifetimes {
            #[doc = " Your state, which the actions share."]
            pub state: #state,
            __scan: #m::Scan<#s, #rules>,
        }

        #[doc = " A fault in the input, with its `span()` and `kind()`."]
        #quiet
        #vis struct #error {
            __error: #m::ErrorOf<'static, #m::scope::__AnyRules>,
        }

        #quiet
        #unused
        #vis use #here #m::names::*;
    }
}

/// Whether no payload uses the lifetime. Only a stub is so, and gets a variant that cannot be made.
fn lacks_borrower(spec: &Spec) -> bool {
    let mut payloads = spec.rust.variants.iter().flat_map(RustVariant::types);
    spec.rust.lifetime.is_some()
        && !spec.rust.is_extern()
        && payloads.all(|ty| spec::lifetimes(ty).is_empty())
}

pub(super) fn mode_names(spec: &Spec) -> Vec<Ident> {
    // Raw only where it must be: `gen` is a keyword that syn takes for a name.
    let ident = |name: &str| {
        syn::parse_str(name)
            .ok()
            .filter(|_| name != "gen")
            .unwrap_or_else(|| Ident::new_raw(name, Span::call_site()))
    };
    spec.rule_set.modes.iter().map(|mode| ident(&mode.name.text)).collect()
}

pub(super) fn source_type(spec: &Spec, m: &Ident) -> TokenStream {
    if spec.rule_set.options.is_bytes {
        quote!([#m::core::primitive::u8])
    } else {
        quote!(#m::core::primitive::str)
    }
}

pub(super) fn state_type(spec: &Spec) -> TokenStream {
    spec.rust.state.clone().unwrap_or_else(|| quote!(()))
}

fn methods(spec: &Spec, names: &Names) -> TokenStream {
    let Names { token, kind, lexer, module: m, lifetime, generics, .. } = names;
    let (vis, source, state) = (visibility(spec), source_type(spec, m), state_type(spec));
    let parameters = generics.is_empty().then_some(lifetime).into_iter().chain(&names.borrow);
    let own_generics = (generics.is_empty() || names.borrow.is_some()).then(|| quote!(<#(#parameters),*>));
    let lifetimes = names.lifetimes();
    let filler = lacks_borrower(spec).then(|| quote!(Self::__Borrower(__never, _) => match __never {}));
    let kind_method = (Kinds::of(spec) == Kinds::Beside).then(|| {
        let body = variants::kind_of(spec, names, &quote!(*self), filler);
        quote! {
            #[doc = " The token without its payload."]
            #[inline]
            #vis fn kind(&self) -> #kind { #body }
        }
    });
    let fmt = quote!(#m::core::fmt);
    let kind_names = (Kinds::of(spec) != Kinds::Tokens).then(|| {
        quote! {
            impl #fmt::Display for #kind {
                fn fmt(&self, __out: &mut #fmt::Formatter<'_>) -> #fmt::Result {
                    __out.pad(#m::KIND_NAMES[*self as #m::core::primitive::usize])
                }
            }

            impl #fmt::Debug for #kind {
                fn fmt(&self, __out: &mut #fmt::Formatter<'_>) -> #fmt::Result {
                    #fmt::Display::fmt(self, __out)
                }
            }
        }
    });
    let (literals, all) = (variants::literals(spec, names), variants::all_kinds(spec, names));
    quote! {
        impl #generics #token #generics {
            #[doc = " A lexer for `text`."]
            #[inline]
            #vis fn lexer #own_generics(text: &#lifetime #source) -> #lexer #lifetimes
            where
                for<'__any> #state: #m::core::default::Default,
            {
                #lexer { state: #m::core::default::Default::default(), __scan: #m::Scan::new(text) }
            }

            #[doc = " A lexer for `text`, whose actions start with `state`."]
            #[inline]
            #vis fn lexer_with #own_generics(text: &#lifetime #source, state: #state) -> #lexer #lifetimes {
                #lexer { state, __scan: #m::Scan::new(text) }
            }

            #kind_method
        }

        #kind_names
        #literals
        #all
    }
}

fn language(spec: &Spec, names: &Names, outcomes: &Outcomes, door: Door) -> TokenStream {
    let Names { token, kind, lexer, module: m, lifetime: s, generics, .. } = names;
    let (source, state, lifetimes, rules) =
        (source_type(spec, m), state_type(spec), names.lifetimes(), names.rules());
    let error = spec.rust.error.clone().unwrap_or_else(|| quote!(#m::Message));
    let simple_variants = outcomes.products[..outcomes.simple].iter().filter_map(|product| match product {
        Product::Variant(variant) => Some(variant.index()),
        Product::Value(..) | Product::Free(_) | Product::Gather(_) => None,
    });
    let simple = simple_variants.zip(0..).map(|(variant, code)| {
        let (name, code) = (&spec.rust.variants[variant].name, Literal::u16_unsuffixed(code));
        match spec.rule_set.variants[variant].payload {
            Payload::None => quote!(#code => #token::#name),
            Payload::Bytes if !spec.rule_set.options.is_bytes => {
                quote!(#code => #token::#name(__text().as_bytes()))
            }
            _ => quote!(#code => #token::#name(__text())),
        }
    });
    let computed = outcomes.products.iter().zip(0..).skip(outcomes.simple).map(|(&product, code)| {
        let body = actions::outcome(spec, names, product, outcomes.group_names(code.into()), door);
        let code = Literal::u16_unsuffixed(code);
        quote!(#code => { #body })
    });
    let skipped = outcomes.skipped.iter().enumerate().map(|(index, variant)| {
        let (index, name) = (Literal::usize_unsuffixed(index), &spec.rust.variants[variant.index()].name);
        quote!(#index => #kind::#name)
    });
    let notes_reading = !spec.rust.actions.is_empty() && spec.rule_set.options.has_bulk();
    let looks_behind = spec.rust.actions.iter().any(Action::may_look_behind);
    let [units, simple_count] = [outcomes.units, outcomes.simple].map(Literal::usize_unsuffixed);
    let (core, primitive) = (quote!(#m::core), quote!(#m::core::primitive));
    let option = quote!(#core::option::Option);
    let (into_kind, kind_of) = match Kinds::of(spec) {
        Kinds::Beside => (quote!((&__token).kind()), quote!(#option::Some(__token.kind()))),
        Kinds::Tokens => (quote!(__token), quote!(#m::best(__token).copied())),
        Kinds::InGlob => {
            let kind = variants::kind_of(spec, names, &quote!(*__token), None);
            (quote!(Self::kind_of(&__token).unwrap()), quote!(#option::Some(#kind)))
        }
    };
    quote! {
        impl #lifetimes #m::Language<#s> for #rules {
            #[inline]
            fn act(
                __outcome: #primitive::u16,
                __lexer: &mut #lexer #lifetimes,
            ) -> #core::result::Result<#option<#token #generics>, #m::ErrorKind<#error>> {
                match __outcome { #(#computed)* _ => #core::unreachable!() }
            }

            #[inline(always)]
            fn simple(__outcome: #primitive::u16, __text: impl #core::ops::FnOnce() -> &#s #source) -> #token #generics {
                match __outcome { #(#simple,)* _ => #core::unreachable!() }
            }

            #[inline(always)]
            fn into_kind(__token: #token #generics) -> #kind { #into_kind }

            #[inline]
            fn kind_of(__token: &#token #generics) -> #option<#kind> { #kind_of }

            #[inline]
            fn skipped_kind(__index: #primitive::usize) -> #kind {
                match __index { #(#skipped,)* _ => #core::unreachable!() }
            }

            type Machine = #m::Compiled;
            type Source = #source;
            type Token = #token #generics;
            type Kind = #kind;
            type State = #state;
            type Lexer = #lexer #lifetimes;
            type ErrorKind = #m::ErrorKind<#error>;

            const UNITS: #primitive::u16 = #units;
            const SIMPLE: #primitive::u16 = #simple_count;
            const NOTES_READING: #primitive::bool = #notes_reading;
            const LOOKS_BEHIND: #primitive::bool = #looks_behind;
        }
    }
}

fn streaming(spec: &Spec, names: &Names) -> TokenStream {
    let Names { token, module: m, lifetime: s, generics, .. } = names;
    let (vis, state, lifetimes, rules) =
        (visibility(spec), state_type(spec), names.lifetimes(), names.rules());
    let own: TokenStream = names.borrow.iter().map(|own| quote!(<#own>)).collect();
    let (option, default) = (quote!(#m::core::option::Option), quote!(#m::core::default::Default));
    let (stream, typed) = (names.lesser("Stream"), quote!(#m::engine::stream::typed));
    let (lasting, again) = match generics.is_empty() {
        true => (quote!(#token), quote!(#option::Some(__token))),
        false => (quote!(#token<'static>), quote!(__again(__token))),
    };
    let with_other_lifetime = (!generics.is_empty()).then(|| {
        let owned = variants::detached(spec, names);
        quote! {
            #[inline]
            fn __again<#s>(__token: #token<'_>) -> #option<#token<#s>> {
                match __token { #owned _ => #option::None }
            }
        }
    });
    quote! {
        impl #generics #token #generics {
            #[doc = " A scanner to feed input to, a chunk at a time."]
            #[inline]
            #vis fn stream #own() -> #stream #own where for<'__any> #state: #default {
                #stream(#typed::Stream::new(#default::default()))
            }

            #[doc = " A scanner to feed input to, whose actions start with `state`."]
            #[inline]
            #vis fn stream_with #own(state: #state) -> #stream #own {
                #stream(#typed::Stream::new(state))
            }
        }

        impl #lifetimes #typed::Streaming<#s, #rules> for #rules {
            #[inline]
            fn detach(__token: #token #generics) -> #option<#lasting> { #again }

            #[inline]
            fn attach(__token: #lasting) -> #option<#token #generics> { #again }
        }

        #with_other_lifetime
    }
}
