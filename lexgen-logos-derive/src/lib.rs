//! The derive macro of `lexgen-logos`, which re-exports it.

use lexgen_core::__private::{Features, derive_logos};
use proc_macro::{Delimiter, Group, TokenStream, TokenTree};

/// Makes a lexer from the `#[token]`, `#[regex]` and `#[logos]` attributes of an enum.
///
/// The front page of `lexgen-logos` lists them.
#[proc_macro_derive(Logos, attributes(logos, token, regex, extras, error, end))]
pub fn logos(item: TokenStream) -> TokenStream {
    let features = Features { debug: cfg!(feature = "debug") };
    let (text, items) = derive_logos(item.into(), features);
    // proc-macro2 would first check the text with its own parser, unoptimized.
    let mut block: TokenStream = text.parse().expect("the tables are Rust");
    block.extend([TokenStream::from(items)]);
    let mut output: TokenStream = "const _: () =".parse().expect("this is Rust");
    output.extend([TokenTree::from(Group::new(Delimiter::Brace, block))]);
    output.extend(";".parse::<TokenStream>());
    output
}
