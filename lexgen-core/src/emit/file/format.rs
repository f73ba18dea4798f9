//! The user's Rust in a source file, checked by syn and formatted by prettyplease.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::visit::{self, Visit};

use super::print;
use crate::diagnostic::{Diagnostics, Place, Problem};
use crate::spec::{RustVariant, Spec};

pub(super) fn items(tokens: TokenStream, diagnostics: &mut Diagnostics) -> Option<String> {
    let file: syn::File = syn::parse2(tokens).map_err(|error| report(&error, diagnostics)).ok()?;
    Some(file.items.into_iter().map(item).collect::<Vec<_>>().join("\n"))
}

/// Formatted by prettyplease, or more plainly if it holds Rust on which that would panic.
fn item(item: syn::Item) -> String {
    let mut survey = Survey { is_printable: true };
    survey.visit_item(&item);
    if survey.is_printable {
        return prettyplease::unparse(&syn::File { items: vec![item], ..syn::parse_quote!() });
    }
    print::items(&item.to_token_stream())
}

/// Looks for what syn keeps as bare tokens, having no node for it.
struct Survey {
    is_printable: bool,
}

macro_rules! refuse_verbatim {
    ($($method:ident $node:ident,)*) => {
        $(fn $method(&mut self, node: &syn::$node) {
            self.is_printable &= !matches!(node, syn::$node::Verbatim(_));
            visit::$method(self, node);
        })*
    };
}

impl Visit<'_> for Survey {
    refuse_verbatim! {
        visit_expr Expr,
        visit_foreign_item ForeignItem,
        visit_impl_item ImplItem,
        visit_item Item,
        visit_pat Pat,
        visit_trait_item TraitItem,
        visit_type Type,
        visit_type_param_bound TypeParamBound,
    }

    /// prettyplease takes the rules of a `macro_rules!` apart, and expects them to be well formed.
    fn visit_item_macro(&mut self, node: &syn::ItemMacro) {
        self.is_printable &= node.ident.is_none();
    }
}

/// A macro leaves the user's Rust to the compiler. Here its syntax is checked, piece by piece.
pub(crate) fn check_rust(spec: &Spec, diagnostics: &mut Diagnostics) {
    let rust = &spec.rust;
    let types = rust.variants.iter().flat_map(RustVariant::types).chain(&rust.state).chain(&rust.error);
    let attributes = rust
        .variants
        .iter()
        .flat_map(|variant| {
            variant.attributes.iter().chain(variant.fields.iter().flat_map(|field| &field.attributes))
        })
        .chain(rust.header.iter().flat_map(|header| &header.attributes));
    let faults = types.map(|ty| (ty, syn::parse2::<syn::Type>(ty.clone()).err()));
    let faults = faults
        .chain(attributes.map(|attribute| (attribute, syn::parse2::<syn::Meta>(attribute.clone()).err())));
    let faults = faults.chain(
        rust.uses.iter().map(|tree| (tree, syn::parse2::<syn::ItemUse>(quote::quote!(use #tree;)).err())),
    );
    let discriminants = rust.variants.iter().flat_map(|variant| &variant.discriminant);
    let faults =
        faults.chain(discriminants.map(|value| (value, syn::parse2::<syn::Expr>(value.clone()).err())));
    let faults = faults.chain(rust.actions.iter().map(|action| {
        let (parameter, body) = (&action.parameter, &action.body);
        (body, syn::parse2::<syn::ExprClosure>(quote::quote!(|#parameter| #body)).err())
    }));
    for (tokens, error) in faults {
        let Some(error) = error else { continue };
        // An error at the end of the piece has no place of its own.
        let last = tokens.clone().into_iter().last().filter(|_| error.span().byte_range().is_empty());
        report(&syn::Error::new(last.map_or(error.span(), |last| last.span()), error), diagnostics);
    }
}

fn report(error: &syn::Error, diagnostics: &mut Diagnostics) {
    let bytes = error.span().byte_range();
    diagnostics.report(
        &Place { token: bytes.start, bytes, excerpt: None },
        Problem::syntax(format!("invalid Rust: {error}")),
    );
}
