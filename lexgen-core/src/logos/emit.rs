//! The `impl Logos`: a loop that asks the automaton for a match, and makes an item of it.

use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::callback::{is_cast_or_deref, is_closure, variable_lex};
use super::generics::quoted;
use super::item::{Enum, Pattern};
use super::rules::Rules;
use super::tokens::{Tokens, stream, visible};
use crate::diagnostic::{Diagnostics, Severity};
use crate::grammar::{Outcomes, Product};

/// The `impl Logos`, which is a stub if an error has left no `outcomes`. It also imports the crate's hidden module as
/// `__logos`, which the tables use.
pub(super) fn implementation(item: &Enum, rules: &Rules, outcomes: Option<&Outcomes>) -> TokenStream {
    let Enum { name, generics, options, .. } = item;
    let ty =
        |given: &Option<Tokens>, default| given.as_ref().map_or(default, |ty| stream(&generics.rename(ty)));
    let krate = ty(&options.krate, quote!(::logos));
    let (extras, error) = (ty(&options.extras, quote!(())), ty(&options.error, quote!(())));
    let source = ty(
        &options.source,
        if rules.set.options.is_bytes { quote!([__logos::u8]) } else { quote!(__logos::str) },
    );
    let lifetime = stream(&quoted(&generics.source));
    let declared = generics.declared.iter().map(|parameter| stream(parameter));
    let arguments = generics.arguments.iter().map(|(_, argument)| stream(argument));
    let bounds = generics.bounds.iter().map(|bound| stream(bound));

    let writer = Writer { item, rules, lexer: Ident::new("lexer", Span::mixed_site()) };
    let lexer = &writer.lexer;
    let body = outcomes.map_or_else(|| quote!(::core::unreachable!()), |outcomes| writer.body(outcomes));
    // Up to 0.16.1 logos writes a bare `str`, which is all that keeps a stray `use std::str` from a warning.
    quote! {
        use #krate::__private as __logos;
        const _: __logos::Option<&str> = __logos::None;

        #[automatically_derived]
        impl<#(#declared),*> #krate::Logos<#lifetime> for #name<#(#arguments),*> where #(#bounds),* {
            type Extras = #extras;
            type Source = #source;
            type Error = #error;

            #[inline(always)]
            fn lex(
                #lexer: &mut #krate::Lexer<#lifetime, Self>,
            ) -> __logos::Option<__logos::Result<Self, <Self as #krate::Logos<#lifetime>>::Error>> {
                // logos has these in scope round each callback.
                use #krate::{Logos, internal::LexerInternal};
                #body
            }
        }
    }
}

struct Writer<'a> {
    item: &'a Enum,
    rules: &'a Rules,
    /// A name that no callback can see.
    lexer: Ident,
}

impl Writer<'_> {
    fn body(&self, outcomes: &Outcomes) -> TokenStream {
        let Self { item, rules, lexer } = self;
        let arms = outcomes.products.iter().enumerate().skip(outcomes.units).map(|(code, product)| {
            let code = Literal::usize_unsuffixed(code);
            let arm = match *product {
                Product::Variant(variant) => {
                    let variant = &item.variants[variant.index()];
                    let name = &variant.name;
                    // A payload that cannot be the text is then reported at its type.
                    let payload = variant.payload.as_ref().and_then(|ty| ty.first()).map(|first| {
                        let lexer = Ident::new("lexer", Span::mixed_site().located_at(first.span()));
                        quote_spanned!(first.span()=> (#lexer.slice()))
                    });
                    quote!(return __logos::Some(__logos::Ok(Self::#name #payload)))
                }
                Product::Value(_, action) | Product::Free(action) | Product::Gather(action) => {
                    self.callback(&item.patterns[rules.actions[action.index()]])
                }
            };
            quote!(#code => #arm,)
        });
        // Apart from the others, these arms compile to a table and not to a jump.
        let units = outcomes.products[..outcomes.units].iter().enumerate().map(|(code, product)| {
            let Product::Variant(variant) = product else { unreachable!("a unit has no action") };
            let (name, number) = (&item.variants[variant.index()].name, Literal::usize_unsuffixed(code));
            if code + 1 < outcomes.units {
                quote!(#number => Self::#name,)
            } else {
                quote!(_ => Self::#name,)
            }
        });
        let count = Literal::usize_unsuffixed(outcomes.units);
        let units = (outcomes.units > 0).then(|| {
            quote! {
                if __code < #count {
                    let __unit = match __code { #(#units)* };
                    __logos::meet();
                    return __logos::Some(__logos::Ok(__unit));
                }
            }
        });
        // `logos::skip` is never called, and its variant must not seem unused for that.
        let skipped = rules.set.rules.iter().zip(&rules.ranked).filter_map(|(rule, ranked)| {
            let variant = item.patterns[ranked.pattern].variant?;
            matches!(rule.outcome, crate::spec::Outcome::Skip).then(|| &item.variants[variant].name)
        });
        let no_match = match &item.options.error_callback {
            Some(callback) => {
                let call = self.call(callback);
                quote!(::core::convert::Into::into(#call))
            }
            None => quote!(::core::default::Default::default()),
        };
        quote! {
            #(let _ = Self::#skipped;)*
            loop {
                let __code = __logos::scan::<Self, __Lexgen>(#lexer);
                #units
                match __code {
                    #(#arms)*
                    __logos::SKIP => continue,
                    __logos::END => return __logos::None,
                    _ => {}
                }
                return __logos::Some(__logos::Err(#no_match));
            }
        }
    }

    /// The `match` arm that calls the callback of `pattern`. If the callback rejects the match, control falls through
    /// to the error for no match.
    fn callback(&self, pattern: &Pattern) -> TokenStream {
        let callback = pattern.callback.as_deref().unwrap_or_default();
        let call = self.call(callback);
        let span = span_of(callback);
        let verdict = match pattern.variant.map(|variant| &self.item.variants[variant]) {
            None => quote_spanned!(span=> __logos::SkipReturned::<Self>::verdict(#call)),
            Some(variant) => {
                let name = &variant.name;
                let make =
                    if variant.payload.is_some() { quote!(Self::#name) } else { quote!(|()| Self::#name) };
                quote_spanned!(span=> __logos::Returned::<_, Self>::verdict(#call, #make))
            }
        };
        quote! {
            match #verdict {
                __logos::Verdict::Token(__token) => return __logos::Some(__logos::Ok(__token)),
                __logos::Verdict::Error(__error) => return __logos::Some(__logos::Err(__error)),
                __logos::Verdict::Skip => continue,
                __logos::Verdict::NoMatch => {}
            }
        }
    }

    fn call(&self, callback: &[TokenTree]) -> TokenStream {
        let (lexer, tokens) = (&self.lexer, stream(&self.item.generics.rename(callback)));
        let span = span_of(callback);
        if is_closure(callback) {
            quote_spanned!(span=> __logos::call(#lexer, #tokens))
        } else if is_cast_or_deref(callback) {
            quote_spanned!(span=> (#tokens)(#lexer))
        } else {
            // logos writes `(lex)` after the tokens, whatever they are: a path, `value.method`, `name!` or `!path`.
            // A generic function would move the reference, so it gets one of its own.
            let used = variable_lex(callback).filter(|_| visible(callback).len() > 1);
            let lex = used.unwrap_or_else(|| Ident::new("lex", Span::mixed_site().located_at(span)));
            quote_spanned!(span=> match &mut *#lexer { #lex => (#tokens(#lex)) })
        }
    }
}

/// A span for the code round `callback`, so that a result of the wrong type is reported at the callback.
fn span_of(callback: &[TokenTree]) -> Span {
    callback.first().map_or_else(Span::call_site, |first| Span::call_site().located_at(first.span()))
}

pub(super) fn diagnostics(diagnostics: &Diagnostics, spans: &[Span]) -> TokenStream {
    let mut items = TokenStream::new();
    for diagnostic in diagnostics.sorted() {
        let (span, message) = (spans[diagnostic.place.token], diagnostic.flatten());
        items.extend(match diagnostic.severity {
            Severity::Error => quote_spanned!(span=> ::core::compile_error!(#message);),
            // Stable Rust lets a macro warn in no other way. The crate built with logos, so
            // `#![deny(warnings)]` must not stop it now.
            Severity::Warning => {
                let used = Ident::new("lexgen", span);
                let declared = Ident::new("lexgen", Span::call_site().resolved_at(span));
                quote! {
                    #[warn(warnings)]
                    const _: () = {
                        #[deprecated(note = #message)]
                        const fn #declared() {}
                        #used()
                    };
                }
            }
        });
    }
    items
}
