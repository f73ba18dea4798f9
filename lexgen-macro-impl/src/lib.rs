//! The procedural half of `lexgen_macro::lexer!`. Depend on `lexgen-macro`.

use lexgen_core::__private::Profile;
use proc_macro::{Delimiter, Group, TokenStream, TokenTree};

/// Takes the `$crate` of lexgen-macro, the word `debug` or `release`, and then the rules.
#[doc(hidden)]
#[proc_macro]
pub fn expand(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter();
    let krate = input.next();
    let is_debug = input.next().is_some_and(|word| word.to_string() == "debug");
    let profile = if is_debug { Profile::Debug } else { Profile::Release };
    let expansion = lexgen_core::__private::expand(input.collect::<TokenStream>().into(), profile);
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
