//! The names of what a scanner declares.

use proc_macro2::{Ident, Punct, Spacing, Span, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use crate::spec::{self, Spec};

/// How a scanner reaches the macros of the engine's `interface`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Macros {
    /// As `engine::name!`.
    ByPath,
    /// By their bare names, after their definitions. Edition 2015 has no other way inside one crate.
    InScope,
}

impl Macros {
    /// What stands before the name of a macro, in a module that has the name `engine`.
    pub(super) fn in_module(self) -> &'static str {
        match self {
            Macros::ByPath => "engine::",
            Macros::InScope => "",
        }
    }
}

/// What the kind of a token is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kinds {
    /// An enum beside that of the tokens.
    Beside,
    /// For an `extern enum` with no lifetime: the token itself.
    Tokens,
    /// For any other `extern enum`: an enum that comes through the glob. Its last variant stands for those
    /// that the rules do not name.
    InGlob,
}

impl Kinds {
    pub(super) fn of(spec: &Spec) -> Self {
        match (spec.rust.is_extern(), &spec.rust.lifetime) {
            (false, _) => Kinds::Beside,
            (true, None) => Kinds::Tokens,
            (true, Some(_)) => Kinds::InGlob,
        }
    }
}

pub(super) struct Names {
    pub token: Ident,
    /// The path of the type of kinds.
    pub kind: TokenStream,
    pub mode: Ident,
    pub lexer: Ident,
    pub error: Ident,
    pub module: Ident,
    /// The lifetime of the text, which has a name even if no token uses it.
    pub lifetime: TokenStream,
    /// `<'s>`, or nothing.
    pub generics: TokenStream,
    /// The state's own lifetime, as in `type State = &'a mut Interner;`.
    pub borrow: Option<TokenStream>,
    /// Whether the state has the text's lifetime, so that it cannot outlive a chunk or an edit.
    pub state_borrows_text: bool,
    pub macros: Macros,
}

impl Names {
    pub(super) fn of(spec: &Spec, macros: Macros) -> Self {
        let rust = &spec.rust;
        let token = rust
            .header
            .as_ref()
            .map_or_else(|| Ident::new("Token", Span::call_site()), |header| header.name.clone());
        let in_state =
            rust.state.iter().flat_map(spec::lifetimes).find(|name| Some(name) != rust.borrow.as_ref());
        let state_borrows_text = in_state.is_some();
        let text = rust.lifetime.clone().or(in_state).unwrap_or_else(|| Ident::new("s", Span::call_site()));
        let (lifetime, kind) = (as_lifetime(&text), format_ident!("{}Kind", token));
        let module = format_ident!("__lexgen_{}", token, span = Span::call_site());
        Self {
            kind: match Kinds::of(spec) {
                Kinds::Beside => quote!(#kind),
                Kinds::Tokens => quote!(#token),
                Kinds::InGlob => quote!(#module::names::#kind),
            },
            mode: format_ident!("{}Mode", token),
            lexer: format_ident!("{}Lexer", token),
            error: format_ident!("{}Error", token),
            generics: if rust.lifetime.is_some() { quote!(<#lifetime>) } else { quote!() },
            borrow: rust.borrow.as_ref().map(as_lifetime),
            module,
            token,
            lifetime,
            state_borrows_text,
            macros,
        }
    }

    /// What the name of each generated type starts with.
    pub(super) fn stem(&self) -> String {
        self.token.unraw().to_string()
    }

    /// The path of the type in the glob whose name ends in `suffix`.
    pub(super) fn lesser(&self, suffix: &str) -> TokenStream {
        let (m, name) = (&self.module, format_ident!("{}{suffix}", self.stem()));
        quote!(#m::names::#name)
    }

    /// The lifetimes of the lexer: `<'s>` or `<'s, 'a>`.
    pub(super) fn lifetimes(&self) -> TokenStream {
        let (text, own) = (&self.lifetime, self.borrow.iter());
        quote!(<#text #(, #own)*>)
    }

    /// The parameter of the type that stands for the rules.
    pub(super) fn borrowed(&self) -> TokenStream {
        let text = &self.lifetime;
        match &self.borrow {
            None => quote!(()),
            // Such a state is valid only if the text outlives the borrow.
            Some(own) if self.state_borrows_text => quote!(&#own &#text ()),
            Some(own) => quote!(&#own ()),
        }
    }

    /// The type that stands for the rules in the engine's types.
    pub(super) fn rules(&self) -> TokenStream {
        let (m, borrowed) = (&self.module, self.borrowed());
        quote!(#m::Rules<#borrowed>)
    }
}

fn as_lifetime(name: &Ident) -> TokenStream {
    let quote_mark = Punct::new('\'', Spacing::Joint);
    quote!(#quote_mark #name)
}
