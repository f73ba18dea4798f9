//! The procedural half of `lexgen_macro::lexer!`. Depend on `lexgen-macro`.

use proc_macro::{Delimiter, Group, TokenStream, TokenTree};

/// Takes the `$crate` of lexgen-macro, and then the rules.
#[doc(hidden)]
#[proc_macro]
pub fn expand(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter();
    let krate = input.next();
    let expansion = lexgen_core::__private::expand(input.collect::<TokenStream>().into());
    // proc-macro2 would first check the text with its own parser, unoptimized.
    let parsed = |text: &str| text.parse::<TokenStream>().expect("the emitter writes Rust");

    let mut module = parsed("pub(super) use");
    module.extend(krate);
    module.extend([parsed("::__engine as engine;"), parsed(&expansion.module)]);
    let mut output = parsed(&format!("mod {}", expansion.name));
    output.extend([TokenTree::from(Group::new(Delimiter::Brace, module))]);
    output.extend([TokenStream::from(expansion.items)]);
    output
}
