//! The user's types, and what ties them to the engine.
//!
//! These items stand in the user's scope, where any name may be taken. So they reach everything
//! else through the module of the engine.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use super::imports::Imports;
use super::variants::{self, Kinds};
use super::{Door, actions, borrowing, lints, tables};
use crate::collections::MapVec;
use crate::grammar::{Outcomes, Product};
use crate::spec::{self, Payload, RustVariant, Spec};

pub(super) struct Names {
    pub token: Ident,
    /// The path of the type of kinds.
    pub kind: TokenStream,
    pub mode: Ident,
    pub module: Ident,
    /// The lifetime of the text, which has a name even if no token uses it.
    pub lifetime: TokenStream,
    /// `<'s>`, or nothing.
    pub generics: TokenStream,
    /// The state's own lifetime, if it has one.
    pub borrow: Option<TokenStream>,
    /// The type that stands for the rules in the engine's types.
    pub rules: TokenStream,
}

impl Names {
    pub(super) fn of(spec: &Spec) -> Self {
        let token = spec
            .rust
            .header
            .as_ref()
            .map_or_else(|| Ident::new("Token", Span::call_site()), |header| header.name.clone());
        let in_state = || {
            spec::lifetimes(spec.rust.state.as_ref()?)
                .into_iter()
                .find(|name| Some(name) != spec.rust.borrow.as_ref())
        };
        let name = spec
            .rust
            .lifetime
            .clone()
            .or_else(in_state)
            .unwrap_or_else(|| Ident::new("s", Span::call_site()));
        let quote_mark = proc_macro2::Punct::new('\'', proc_macro2::Spacing::Joint);
        let lifetime = quote!(#quote_mark #name);
        let (kind, module) =
            (format_ident!("{}Kind", token), format_ident!("__lexgen_{}", token, span = Span::call_site()));
        let rules = borrowing::rules_type(spec, &lifetime);
        Self {
            kind: match Kinds::of(spec) {
                Kinds::Beside => quote!(#kind),
                Kinds::Tokens => quote!(#token),
                Kinds::InGlob => quote!(#module::names::#kind),
            },
            borrow: borrowing::lifetime(spec),
            rules: quote!(#module::#rules),
            mode: format_ident!("{}Mode", token),
            module,
            generics: if spec.rust.lifetime.is_some() { quote!(<#lifetime>) } else { quote!() },
            token,
            lifetime,
        }
    }
}

/// The names of the lesser types, as text for the module. They reach the user's scope through a
/// glob, so that an item of the user's with such a name wins.
pub(super) fn aliases(names: &Names, spec: &Spec) -> String {
    const BOUND: &[(&str, &str, &str)] = &[
        ("Checkpoint<'s>", "Checkpoint<'s, Compiled>", "A place in the text to come back to."),
        ("Spanned<'s>", "Spanned<'s, Compiled>", "An iterator over items and their spans."),
        ("Triples<'s>", "Triples<'s, Compiled>", "An iterator over tokens between their offsets."),
        ("Lossless<'s>", "Lossless<'s, Compiled>", "An iterator over pieces that cover the text."),
        ("Stream", "Stream<Compiled>", "A scanner that is fed its input in chunks."),
        ("Chunk<'s>", "Chunk<'s, Compiled>", "The tokens of a stream that are certain so far."),
        ("Reader<R>", "Reader<Compiled, R>", "A scanner that reads its input."),
        ("List", "List<Compiled>", "The tokens of a text that is being edited."),
    ];
    const FREE: &[&str] =
        &["ErrorKind", "Literal", "Position", "Simd", "Piece", "Unit", "Batch", "StreamError", "Change"];
    // Those of streams, batches and lists come last.
    let has_bulk = spec.rule_set.options.has_bulk();
    let free = if has_bulk { FREE } else { &FREE[..6] };
    let bound = if has_bulk && !borrowing::has_both(spec) { BOUND } else { &BOUND[..4] };
    let token = names.token.unraw();
    let mut out = String::from(
        "pub(super) mod names {\n    use super::Compiled;\n    pub use super::{Literal as _, Locate as _};\n",
    );
    for name in free {
        out += &format!("    pub use super::{name} as {token}{name};\n");
    }
    for (name, ty, doc) in bound {
        let (mut name, mut ty) = (name.to_string(), ty.to_string());
        if let Some(own) = &names.borrow {
            let (text, rules) = (&names.lifetime, borrowing::rules_type(spec, &names.lifetime));
            name = match name.split_once('<') {
                Some((base, "'s>")) => format!("{base}<{text}, {own}>"),
                Some((base, rest)) => format!("{base}<{own}, {rest}"),
                None => format!("{name}<{own}>"),
            };
            ty = ty.replace("'s", &text.to_string()).replace("Compiled", &format!("super::{rules}"));
        }
        out += &format!("    /// {doc}\n    pub type {token}{name} = super::{ty};\n");
    }
    out += &variants::kinds_in_glob(spec, names);
    let kinds = tables::list(
        variants::kind_names(spec).iter().map(|name| format!("{:?}", name.unraw().to_string())),
        1,
    );
    out + &format!("}}\n\npub(super) static KIND_NAMES: &[&str] = &[{kinds}];\n")
}

pub(super) fn items(spec: &Spec, names: &Names, outcomes: &Outcomes, door: Door) -> TokenStream {
    let imports = Imports::of(&spec.rust.uses);
    let mut items = types(spec, names, &imports, door);
    if door == Door::Macro {
        items = lints::adopt_names(items);
    }
    let (uses, allowed) = (&spec.rust.uses, lints::of_block(spec, door));
    let (language, methods) = (language(spec, names, outcomes), methods(spec, names));
    let streaming = spec.rule_set.options.has_bulk().then(|| streaming(spec, names));
    let (skip, support) = (door.skip_formatting(), actions::support(spec, names));
    items.extend(quote! {
        #skip
        #allowed
        const _: () = {
            #(use #uses;)*
            #support
            #methods
            #language
            #streaming
        };
    });
    items
}

impl Door {
    /// So that `cargo fmt` does not make a checked-in file stale.
    fn skip_formatting(self) -> Option<TokenStream> {
        // rustfmt looks inside `cfg_attr`, and under `no_implicit_prelude` rustc knows no `rustfmt`.
        (self != Door::Macro).then(|| quote!(#[cfg_attr(any(), rustfmt::skip)]))
    }
}

fn visibility(spec: &Spec) -> TokenStream {
    spec.rust.header.as_ref().map_or_else(|| quote!(pub), |header| header.visibility.clone())
}

fn is_doc(attribute: &&TokenStream) -> bool {
    (*attribute).clone().into_iter().next().is_some_and(|first| first.to_string() == "doc")
}

fn types(spec: &Spec, names: &Names, imports: &Imports, door: Door) -> TokenStream {
    let Names { token, kind, mode, module: m, generics, lifetime: s, rules, .. } = names;
    let vis = visibility(spec);
    let mut attributes = match &spec.rust.header {
        Some(header) => header.attributes.map_vec(|attribute| imports.attribute(attribute)),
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
    let (lexer, error) = (format_ident!("{}Lexer", token), format_ident!("{}Error", token));
    let error_type = spec.rust.error.as_ref().map_or_else(|| quote!(#m::Message), |ty| imports.spell_out(ty));
    let filler = lacks_borrower(spec).then(|| {
        let lifetime = &names.lifetime;
        quote!(__Borrower(#m::core::convert::Infallible, &#lifetime ()))
    });
    let (globs, own) = (&imports.globs, names.borrow.iter());
    // Before edition 2018 a path in `use` starts at the root, and in a function `self` is too far out.
    let here = (door != Door::Macro).then(|| quote!(self::));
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
        #vis type #lexer<#s #(, #own)*> = #m::Lexer<#s, #rules>;

        #[doc = " A fault in the input, with its `span()` and `kind()`."]
        #quiet
        #private
        #vis type #error = #m::Error<#error_type>;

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

fn mode_names(spec: &Spec) -> Vec<Ident> {
    // Raw only where it must be: `gen` is a keyword that syn takes for a name.
    let ident = |name: &str| {
        syn::parse_str(name)
            .ok()
            .filter(|_| name != "gen")
            .unwrap_or_else(|| Ident::new_raw(name, Span::call_site()))
    };
    spec.rule_set.modes.map_vec(|mode| ident(&mode.name.text))
}

fn source_type(spec: &Spec, m: &Ident) -> TokenStream {
    if spec.rule_set.options.is_bytes {
        quote!([#m::core::primitive::u8])
    } else {
        quote!(#m::core::primitive::str)
    }
}

fn state_type(spec: &Spec) -> TokenStream {
    spec.rust.state.clone().unwrap_or_else(|| quote!(()))
}

fn methods(spec: &Spec, names: &Names) -> TokenStream {
    let Names { token, kind, module: m, lifetime, generics, .. } = names;
    let (vis, source, state) = (visibility(spec), source_type(spec, m), state_type(spec));
    let (lexer, error) = (format_ident!("{}Lexer", token), format_ident!("{}Error", token));
    let parameters = generics.is_empty().then_some(lifetime).into_iter().chain(&names.borrow);
    let own_generics = (generics.is_empty() || names.borrow.is_some()).then(|| quote!(<#(#parameters),*>));
    let own = names.borrow.iter();
    let lexer = quote!(#lexer<#lifetime #(, #own)*>);
    let [new_default, new_with] = [quote!(#m::core::default::Default::default()), quote!(state)]
        .map(|state| borrowing::new_lexer(spec, names, &state));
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
    let literals = variants::literals(spec, names);
    quote! {
        impl #generics #token #generics {
            #[doc = " A lexer for `text`."]
            #[inline]
            #vis fn lexer #own_generics(text: &#lifetime #source) -> #lexer
            where
                for<'__any> #state: #m::core::default::Default,
            {
                #new_default
            }

            #[doc = " A lexer for `text`, whose actions start with `state`."]
            #[inline]
            #vis fn lexer_with #own_generics(text: &#lifetime #source, state: #state) -> #lexer {
                #new_with
            }

            #kind_method
        }

        #kind_names
        #literals

        impl #fmt::Display for #error {
            fn fmt(&self, __out: &mut #fmt::Formatter<'_>) -> #fmt::Result {
                self.describe(__out, |__error, __out| #m::best(__error).show(__out))
            }
        }

        impl #m::core::error::Error for #error {}
    }
}

fn language(spec: &Spec, names: &Names, outcomes: &Outcomes) -> TokenStream {
    let Names { token, kind, mode, module: m, lifetime, generics, rules, .. } = names;
    // Where the impl has the lifetime of the text, its items need another name.
    let (s, own) =
        (&if borrowing::has_both(spec) { quote!('__text) } else { lifetime.clone() }, &names.borrow);
    let outer = if borrowing::has_both(spec) { quote!(<#lifetime, #own>) } else { own_generics(names) };
    let generics = (!generics.is_empty()).then(|| quote!(<#s>));
    let (source, state, modes) = (source_type(spec, m), state_type(spec), mode_names(spec));
    let error = spec.rust.error.clone().unwrap_or_else(|| quote!(#m::Message));
    let simple_variants = outcomes.products[..outcomes.simple].iter().filter_map(|product| match product {
        Product::Variant(variant) => Some(variant.index()),
        Product::Value(..) | Product::Free(_) => None,
    });
    let kinds = simple_variants.clone().map(|variant| &spec.rust.variants[variant].name);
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
        let body = actions::outcome(spec, names, product, outcomes.group_names(code.into()));
        let code = Literal::u16_unsuffixed(code);
        quote!(#code => { #body })
    });
    let notes_reading = !spec.rust.actions.is_empty() && spec.rule_set.options.has_bulk();
    let units = Literal::usize_unsuffixed(outcomes.units);
    let (option, primitive) = (quote!(#m::core::option::Option), quote!(#m::core::primitive));
    let body = quote!(match __outcome { #(#computed)* _ => #m::core::unreachable!() });
    let (act, beside) = borrowing::actions(spec, names, &error, &body);
    let kind_of = match Kinds::of(spec) {
        Kinds::Beside => quote!(#token::kind(&__token)),
        Kinds::Tokens | Kinds::InGlob => variants::kind_of(spec, names, &quote!(__token), None),
    };
    quote! {
        #beside

        impl #outer #m::Language for #rules {
            type Source = #source;
            type Token<#s> = #token #generics;
            type Kind = #kind;
            type Mode = #mode;
            type State<#s> = #state;
            type Error = #error;

            const MODES: &'static [#mode] = &[#(#mode::#modes),*];
            const KINDS: &'static [#kind] = &[#(#kind::#kinds),*];
            const UNITS: #primitive::usize = #units;
            const NOTES_READING: #primitive::bool = #notes_reading;

            #[inline(always)]
            fn kind(__token: Self::Token<'_>) -> #kind {
                #kind_of
            }

            #[inline(always)]
            fn simple<#s>(__outcome: #primitive::u16, __text: impl #m::core::ops::FnOnce() -> &#s Self::Source) -> Self::Token<#s> {
                match __outcome {
                    #(#simple,)*
                    _ => #m::core::unreachable!(),
                }
            }

            #act

            fn copy_token<#s>(__token: &Self::Token<#s>) -> #option<Self::Token<#s>> {
                #m::best(__token).copy()
            }

            fn copy_error(__error: &#m::Error<Self::Error>) -> #option<#m::Error<Self::Error>> {
                #m::best(__error).copy()
            }
        }
    }
}

/// `<'a>` for a state with that lifetime of its own, or nothing.
fn own_generics(names: &Names) -> TokenStream {
    names.borrow.iter().map(|own| quote!(<#own>)).collect()
}

/// Nothing if the state borrows the text, for then it cannot outlive a chunk.
fn streaming(spec: &Spec, names: &Names) -> TokenStream {
    let Names { token, module: m, lifetime: s, generics, rules, .. } = names;
    let (vis, state, own) = (visibility(spec), state_type(spec), own_generics(names));
    if spec::lifetimes(&state).iter().any(|name| Some(name) != spec.rust.borrow.as_ref()) {
        return TokenStream::new();
    }
    let option = quote!(#m::core::option::Option);
    let owned = variants::detached(spec, names);
    let (detach, owning) = if generics.is_empty() {
        (quote!(#option::Some(__token)), quote!(impl #own #m::Owning for #rules {}))
    } else {
        (quote!(match __token { #owned _ => #option::None }), quote!())
    };
    let default = quote!(#m::core::default::Default);
    quote! {
        impl #generics #token #generics {
            #[doc = " A scanner to feed input to, a chunk at a time."]
            #[inline]
            #vis fn stream #own() -> #m::Stream<#rules> where for<'__any> #state: #default {
                #m::Stream::new(#default::default())
            }

            #[doc = " A scanner to feed input to, whose actions start with `state`."]
            #[inline]
            #vis fn stream_with #own(state: #state) -> #m::Stream<#rules> {
                #m::Stream::new(state)
            }
        }

        impl #own #m::Streaming for #rules {
            type Kept = #state;

            #[inline]
            fn keep(__state: Self::State<'_>) -> Self::Kept {
                __state
            }

            #[inline]
            fn lend<#s>(__state: Self::Kept) -> Self::State<#s> {
                __state
            }

            #[inline]
            fn detach<#s>(__token: Self::Token<'_>) -> #option<Self::Token<#s>> {
                #detach
            }
        }

        #owning
    }
}
