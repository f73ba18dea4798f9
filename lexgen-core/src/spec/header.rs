//! The items that are about Rust: the token type and its variants, `use` and `type`.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::quote;
use syn::Token;
use syn::parse::ParseStream;

use super::parser::{Parsed, Parser, optional_group};
use super::tokens::lifetimes;
use super::variant::Site;
use super::{Header, RustVariant};
use crate::diagnostic::{Problem, closest};

impl Parser<'_> {
    pub(super) fn header(&mut self, input: ParseStream<'_>, attributes: Vec<TokenStream>) -> Parsed<()> {
        let mut visibility = TokenStream::new();
        if input.peek(Token![pub]) {
            visibility.extend([TokenTree::from(self.word(input)?)]);
            visibility.extend(optional_group(input, Delimiter::Parenthesis).map(TokenTree::Group));
        }
        let is_extern = input.parse::<Token![extern]>().is_ok();
        self.expect::<Token![enum]>(input, "`enum`")?;
        if is_extern {
            // The enum's own visibility bounds that of its functions.
            if visibility.is_empty() {
                visibility = quote!(pub);
            }
            self.path_of_extern(input)?;
        }
        let (ident, name) = self.name(input, "the name of the token type")?;
        if self.is_first("the header".into(), &name.place) {
            self.rust.header = Some(Header { attributes, visibility, name: ident, is_extern });
        }
        if input.parse::<Token![<]>().is_ok() {
            self.rust.lifetime =
                Some(self.expect::<syn::Lifetime>(input, "the lifetime of the text, as in `<'s>`")?.ident);
            self.expect::<Token![>]>(input, "`>`: the token type has one lifetime and no other parameter")?;
        }
        let Some(variants) = optional_group(input, Delimiter::Brace) else { return self.semicolon(input) };
        let _ = self.inside(&variants, |parser, input| {
            while !input.is_empty() {
                let attributes = parser.attributes(input)?;
                let attributes = parser.settings(attributes).1;
                parser.variant(input, attributes, Site::Header)?;
                if !input.is_empty() {
                    parser.expect::<Token![,]>(input, "`,`")?;
                }
            }
            Ok(())
        });
        Ok(())
    }

    /// Takes what stands before the name in `extern enum crate::syntax::Kind`, and imports the enum.
    fn path_of_extern(&mut self, input: ParseStream<'_>) -> Parsed<()> {
        let mut path = TokenStream::new();
        while input.peek2(Token![::]) {
            let segment = self.word(input)?;
            self.expect::<Token![::]>(input, "`::`")?;
            path.extend(quote!(#segment::));
        }
        if let Some((name, _)) = input.cursor().ident().filter(|_| !path.is_empty()) {
            self.rust.uses.push(quote!(#path #name));
        }
        Ok(())
    }

    /// Reports attributes and discriminants on an `extern enum`, which only the enum's own definition can have. Docs
    /// and `allow` are accepted.
    pub(super) fn check_extern(&mut self) {
        let Some(header) = self.rust.header.as_ref().filter(|header| header.is_extern) else { return };
        let variants = &self.rust.variants;
        let attributes = variants.iter().flat_map(|variant| &variant.attributes);
        let discriminants = variants.iter().filter_map(|variant| variant.discriminant.as_ref());
        let pieces = header.attributes.iter().chain(attributes).chain(discriminants);
        let firsts = pieces.filter_map(|tokens| tokens.clone().into_iter().next());
        let spans: Vec<_> = firsts
            .filter(|first| !["doc", "allow"].contains(&&*first.to_string()))
            .map(|first| first.span())
            .collect();
        for span in spans {
            let help = "put it on your own definition of the enum";
            self.fail(span, "this has no effect on an `extern enum`", help);
        }
    }

    pub(super) fn use_item(&mut self, input: ParseStream<'_>, attributes: Vec<TokenStream>) -> Parsed<()> {
        self.refuse(attributes);
        self.word(input)?;
        let tree = self.rust_until(input, "a path", ends_item)?;
        self.rust.uses.push(tree);
        self.semicolon(input)
    }

    pub(super) fn type_item(&mut self, input: ParseStream<'_>, attributes: Vec<TokenStream>) -> Parsed<()> {
        self.refuse(attributes);
        self.word(input)?;
        let name = self.name(input, "`State` or `Error`")?.1;
        self.expect::<Token![=]>(input, "`=`")?;
        let ty = self.rust_until(input, "a type", ends_item)?;
        self.is_first(format!("`type {}`", name.text), &name.place);
        match name.text.as_str() {
            "State" => self.rust.state = Some(ty),
            "Error" => self.rust.error = Some(ty),
            other => {
                // logos calls the state `Extras`.
                let meant = if other == "Extras" { "State" } else { other };
                let (what, closest) = ("`type` item", closest(meant, &["State", "Error"]));
                self.diagnostics.report(&name.place, Problem::Unknown { what, name: other.into(), closest });
            }
        }
        self.semicolon(input)
    }

    /// Gives a token type with no header the lifetime that its payloads use, or checks the header's.
    pub(super) fn settle_lifetime(&mut self) {
        let types = self.rust.variants.iter().flat_map(RustVariant::types);
        let used: Vec<Ident> = types.flat_map(lifetimes).collect();
        match (self.rust.lifetime.clone(), used.first()) {
            (Some(declared), None) => {
                // A variant that no rule names may use it.
                if !self.diagnostics.has_errors() && !self.rust.is_extern() {
                    self.report(declared.span(), Problem::UnusedLifetime(format!("'{declared}")));
                }
            }
            (declared, Some(first)) => {
                let expected = declared.or_else(|| self.rust.header.is_none().then(|| first.clone()));
                if let Some(stray) = used.iter().find(|&name| Some(name) != expected.as_ref()) {
                    self.report(stray.span(), Problem::MissingLifetime(format!("'{stray}")));
                }
                self.rust.lifetime = Some(first.clone());
            }
            (None, None) => {}
        }
        self.check_state_and_error();
    }

    /// Checks that the state has at most the lifetime of the text and one other, and that the error type has none.
    fn check_state_and_error(&mut self) {
        let in_state: Vec<Ident> = self.rust.state.as_ref().map(lifetimes).unwrap_or_default();
        let by_name = || in_state.iter().find(|name| *name == "s").or(in_state.first());
        let of_text = self.rust.lifetime.as_ref().or_else(by_name).cloned();
        let mut others = in_state.iter().filter(|&name| Some(name) != of_text.as_ref());
        self.rust.borrow = others.next().cloned();
        let stray = in_state
            .iter()
            .find(|name| *name == "_")
            .or_else(|| others.find(|&name| Some(name) != self.rust.borrow.as_ref()));
        if let Some(stray) = stray {
            let help = "the state may have the lifetime of the text and one other, each with a name";
            self.fail(stray.span(), format!("the state cannot have the lifetime `'{stray}`"), help);
            (self.rust.state, self.rust.borrow) = (None, None);
        }
        if let Some(stray) = self.rust.error.as_ref().and_then(|error| lifetimes(error).first().cloned()) {
            let help = "an error has its `span()`, which finds its text in the input";
            self.fail(stray.span(), "the error type cannot borrow", help);
            self.rust.error = None;
        }
    }
}

fn ends_item(input: ParseStream<'_>) -> bool {
    input.peek(Token![;]) || input.peek(syn::Lit)
}
