//! The code that has a part for each variant of the token type.

use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;

use super::imports::Imports;
use super::names::{Kinds, Names};
use crate::spec::{self, RustVariant, Spec};

/// A variant as the enum of the tokens declares it.
pub(super) fn declaration(variant: &RustVariant, imports: &Imports) -> TokenStream {
    let attributes = |all: &[TokenStream]| -> TokenStream {
        let all = all.iter().map(|attribute| imports.attribute(attribute));
        quote!(#(#[#all])*)
    };
    let fields = variant.fields.iter().map(|field| {
        let (attributes, name, ty) =
            (attributes(&field.attributes), field.name.iter(), imports.spell_out(&field.ty));
        let is_documented =
            field.attributes.iter().flat_map(spec::flatten).any(|token| spec::is_word(&token, "doc"));
        let doc = field
            .name
            .as_ref()
            .filter(|_| !is_documented)
            .map(|name| format!(" The field `{}`.", name.unraw()))
            .into_iter();
        quote!(#(#[doc = #doc])* #attributes #(#name:)* #ty)
    });
    let (name, attributes) = (&variant.name, attributes(&variant.attributes));
    let fields = variant.brackets.map(|brackets: Delimiter| {
        let mut group = Group::new(brackets, quote!(#(#fields),*));
        group.set_span(name.span());
        group
    });
    let discriminant = variant.discriminant.iter().map(|value| imports.spell_out(value));
    quote_spanned!(name.span()=> #attributes #name #fields #(= #discriminant)*)
}

/// The names of the variants of the enum of kinds.
pub(super) fn kind_names(spec: &Spec) -> Vec<Ident> {
    let mut names: Vec<Ident> = spec.rust.variants.iter().map(|variant| variant.name.clone()).collect();
    if Kinds::of(spec) == Kinds::InGlob {
        let mut other = String::from("Other");
        while names.iter().any(|name| name.unraw() == other) {
            other.push('_');
        }
        names.push(Ident::new(&other, Span::call_site()));
    }
    names
}

/// The enum of kinds as text for the module, if it comes through the glob.
pub(super) fn kinds_in_glob(spec: &Spec, names: &Names, vis: &str) -> String {
    if Kinds::of(spec) != Kinds::InGlob {
        return String::new();
    }
    let variants: String = kind_names(spec)
        .iter()
        .map(|name| format!("    /// The kind `{}`.\n    {name},\n", name.unraw()))
        .collect();
    let (derives, stem) = ("Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash", names.stem());
    format!(
        "\n/// A token without its payload.\n#[derive({derives})]\n{vis} enum {stem}Kind {{\n{variants}}}\n"
    )
}

/// The impl that gives `ALL`. Tokens that are their own kinds have it unless one has a payload.
pub(super) fn all_kinds(spec: &Spec, names: &Names) -> Option<TokenStream> {
    let (kind, all, has_all) = (&names.kind, kind_names(spec), names.lesser("KindExt"));
    let are_constants = Kinds::of(spec) != Kinds::Tokens
        || spec.rust.variants.iter().all(|variant| variant.brackets.is_none());
    are_constants
        .then(|| quote!(impl #has_all for #kind { const ALL: &'static [Self] = &[#(#kind::#all),*]; }))
}

/// An expression for the kind of the token `place`, which it may move.
pub(super) fn kind_of(
    spec: &Spec,
    names: &Names,
    place: &TokenStream,
    last_arm: Option<TokenStream>,
) -> TokenStream {
    let Names { token, kind, .. } = names;
    let other = kind_names(spec).pop().map(|other| quote!(_ => #kind::#other));
    let last_arm = match Kinds::of(spec) {
        Kinds::Beside => last_arm,
        Kinds::Tokens => return place.clone(),
        Kinds::InGlob => other,
    };
    let arms = spec
        .rust
        .variants
        .iter()
        .map(|RustVariant { name, .. }| quote!(#token::#name { .. } => #kind::#name));
    quote!(match #place { #(#arms,)* #last_arm })
}

/// The impl of `literal()`. A table compiles faster than a `match`, but needs kinds that count from 0.
pub(super) fn literals(spec: &Spec, names: &Names) -> TokenStream {
    let Names { kind, module: m, .. } = names;
    let (option, primitive) = (quote!(#m::core::option::Option), quote!(#m::core::primitive));
    let literals = spec.rule_set.literals();
    let body = if Kinds::of(spec) == Kinds::Tokens {
        let arms = spec.rust.variants.iter().zip(literals).filter_map(|(RustVariant { name, .. }, text)| {
            text.map(|text| quote!(#kind::#name { .. } => #option::Some(#text)))
        });
        quote!(match *self { #(#arms,)* _ => #option::None })
    } else {
        let texts = literals.into_iter().map(Option::unwrap_or_default);
        quote!(#m::text_at(&[#(#texts),*], *self as #primitive::usize))
    };
    let literal = names.lesser("Literal");
    quote! {
        impl #literal for #kind {
            #[inline]
            fn literal(&self) -> #option<&'static #primitive::str> { #body }
        }
    }
}

/// An arm for each variant that borrows nothing, which gives it again with another lifetime.
pub(super) fn detached(spec: &Spec, names: &Names) -> TokenStream {
    let Names { token, module: m, .. } = names;
    let owned =
        spec.rust.variants.iter().filter(|variant| variant.types().all(|ty| spec::lifetimes(ty).is_empty()));
    let arm = |RustVariant { name, fields, .. }: &RustVariant| {
        let fields = fields.iter().enumerate().map(|(index, field)| {
            let (number, value) = (Literal::usize_unsuffixed(index), format_ident!("__value{index}"));
            field.name.as_ref().map_or_else(|| quote!(#number: #value), |name| quote!(#name: #value))
        });
        let variant = quote!(#token::#name { #(#fields),* });
        quote!(#variant => #m::core::option::Option::Some(#variant),)
    };
    owned.map(arm).collect()
}
