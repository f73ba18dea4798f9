//! A scanner whose state has a lifetime of its own, as in `type State = &'a mut Interner;`.
//!
//! The engine knows one lifetime, the text's. So the other goes into the type that stands for the rules:
//! that is `Borrowing<B>` in place of `Compiled`, where `B` names the lifetimes of the state.

use proc_macro2::{Punct, Spacing, TokenStream};
use quote::quote;

use super::items::Names;
use crate::spec::{self, Spec};

/// Text for the module of the scanner.
pub(super) const MODULE: &str = "
pub use self::borrowing::Borrowing;
pub(super) use self::front::language::actions;

mod borrowing {
    use super::Compiled;
    use super::front::language::Constant;
    use super::prelude::*;
    use super::table::{format::Tables, machine::HasTables, verified::Verified};

    #[derive(Clone, Copy, Debug)]
    pub struct Borrowing<B>(core::marker::PhantomData<B>);

    impl<B: Copy> Constant for Borrowing<B> {
        const MACHINE: Self = Borrowing(core::marker::PhantomData);
        const TABLES: &'static Tables = Compiled::TABLES;
    }

    impl<B> HasTables for Borrowing<B> {
        #[inline(always)]
        fn tables(&self) -> &Tables {
            Compiled::TABLES
        }

        #[inline(always)]
        fn verified(&self) -> Option<&Verified> {
            HasTables::verified(&Compiled)
        }
    }
}
";

/// The state's own lifetime, if it has one.
pub(super) fn lifetime(spec: &Spec) -> Option<TokenStream> {
    let quote_mark = Punct::new('\'', Spacing::Joint);
    spec.rust.borrow.as_ref().map(|name| quote!(#quote_mark #name))
}

/// Whether the state has the text's lifetime beside its own, as in `&'a mut Vec<&'s str>`.
pub(super) fn has_both(spec: &Spec) -> bool {
    let (Some(state), Some(own)) = (&spec.rust.state, &spec.rust.borrow) else { return false };
    spec::lifetimes(state).iter().any(|name| name != own)
}

/// The type that stands for the rules, inside their module.
pub(super) fn rules_type(spec: &Spec, text: &TokenStream) -> TokenStream {
    match lifetime(spec) {
        None => quote!(Compiled),
        // Such a state is valid only if the text outlives the borrow.
        Some(own) if has_both(spec) => quote!(Borrowing<&#own &#text ()>),
        Some(own) => quote!(Borrowing<&#own ()>),
    }
}

/// The body of a constructor.
pub(super) fn new_lexer(spec: &Spec, names: &Names, state: &TokenStream) -> TokenStream {
    let Names { module: m, lifetime: s, rules, .. } = names;
    if !has_both(spec) {
        return quote!(#m::Lexer::new(text, #state));
    }
    quote! {
        let mut __lexer: #m::Lexer<#s, #rules> = #m::Lexer::new(text, #state);
        *#m::actions(&mut __lexer) = #m::core::option::Option::Some(__act);
        __lexer
    }
}

/// The type `Actions` and the function `act` of the trait `Language`, and what stands beside its impl.
/// `body` makes the outcome `__outcome` on the lexer `__lexer`.
pub(super) fn actions(
    spec: &Spec,
    names: &Names,
    error: &TokenStream,
    body: &TokenStream,
) -> (TokenStream, TokenStream) {
    let Names { token, module: m, lifetime: s, generics, rules, .. } = names;
    let (core, u16) = (quote!(#m::core), quote!(#m::core::primitive::u16));
    let result = |token: TokenStream| quote!(#core::result::Result<#core::option::Option<#token>, #m::ErrorKind<#error>>);
    let Some(own) = names.borrow.as_ref().filter(|_| has_both(spec)) else {
        let result = result(quote!(Self::Token<#s>));
        let inside = quote! {
            type Actions<#s> = ();

            #[inline]
            fn act<#s>(__outcome: #u16, __lexer: &mut #m::Lexer<#s, Self>) -> #result { #body }
        };
        return (inside, TokenStream::new());
    };
    let (for_any, for_text) = (result(quote!(Self::Token<'__text>)), result(quote!(#token #generics)));
    let inside = quote! {
        type Actions<'__text> = #core::option::Option<fn(#u16, &mut #m::Lexer<'__text, Self>) -> #for_any>;

        #[inline]
        fn act<'__text>(__outcome: #u16, __lexer: &mut #m::Lexer<'__text, Self>) -> #for_any {
            (*#m::actions(__lexer)).expect("each constructor sets the actions")(__outcome, __lexer)
        }
    };
    (
        inside,
        quote!(fn __act<#s, #own>(__outcome: #u16, __lexer: &mut #m::Lexer<#s, #rules>) -> #for_text { #body }),
    )
}
