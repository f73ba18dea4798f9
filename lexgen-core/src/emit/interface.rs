//! The calls of the macros in the engine's `interface`, which declare the lesser types and give all types their methods.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use super::imports::Imports;
use super::items::{has_streams, mode_names, source_type, state_type};
use super::names::{Kinds, Macros, Names};
use super::variants;
use super::{Door, lints};
use crate::spec::Spec;
use crate::tables::print::{indented, list};

const ERRORS: &str = "ErrorKind Message ErrorExt";
const LEXER: &str =
    "Position Unit Simd Piece Checkpoint Spanned Triples Lossless Literal KindExt LexerExt ErrorKind";
const STREAM: &str = "Stream Chunk Reader StreamError Position";
const TRACE: &str = "Trace Step";
const LIST: &str = "List ListIter ListExt Change Piece";

/// The arguments that most of the macros share, as text.
struct Arguments {
    stem: String,
    /// The state's own lifetime in brackets.
    own: &'static str,
}

impl Arguments {
    fn of(names: &Names) -> Self {
        Self { stem: names.stem(), own: if names.borrow.is_some() { "['a]" } else { "[]" } }
    }

    /// The names of the types that end in `suffixes`.
    fn types(&self, suffixes: &str) -> String {
        suffixes.split(' ').map(|suffix| format!("{}{suffix}", self.stem)).collect::<Vec<_>>().join(" ")
    }
}

/// The module `names`, with the lesser types. They reach the user's scope through a glob, so that an item of the
/// user's with such a name wins. And the module `scope`, with all that the `impls` forms name.
pub(super) fn modules(spec: &Spec, names: &Names) -> String {
    let (vis, macros, arguments) = (nested_visibility(spec), names.macros.in_module(), Arguments::of(names));
    let (own, stem, options) = (arguments.own, &arguments.stem, &spec.rule_set.options);
    let types = |suffixes| arguments.types(suffixes);
    let reported = if spec.rust.error.is_some() { "Into<E>" } else { "fmt::Display" };
    let mut calls = vec![
        format!("errors!(types {vis}, {})", types(ERRORS)),
        format!("lexer!(types {vis}, {own} {}, reports [{reported}])", types(LEXER)),
    ];
    let mut traits = vec!["Literal", "KindExt", "LexerExt", "ErrorExt"];
    let mut hosted = String::from("Compiled, engine");
    if options.has_trace {
        hosted += ", TRACED_RULES";
        calls.push(format!("trace!(types {vis}, {own} {})", types(TRACE)));
    } else {
        calls.push(format!("trace!(absent {vis}, {stem}Untraced)"));
    }
    if options.has_bulk() {
        hosted += ", Std, std";
        calls.push(format!("batch!(types {vis}, {stem}Batch)"));
        calls.push(format!("errors!(stream {vis}, pub(in super::super), {stem}StreamError)"));
        calls.push(format!("list!(change {vis}, {stem}Change)"));
    }
    let mut text = String::new();
    if has_streams(spec, names) {
        hosted += ", Io";
        text += &format!("\n{macros}__lexgen_errors!(reader pub(super) Io);\n");
        calls.push(format!("stream!(types {vis}, {own} {})", types(STREAM)));
        calls.push(format!("list!(types {vis}, {own} {})", types(LIST)));
        traits.push("ListExt");
    }
    let (rules, any) = match (&names.borrow, names.state_borrows_text) {
        (None, _) => ("<'s> = super::Rules<()>", "()"),
        (Some(_), false) => ("<'s, 'a> = super::Rules<&'a ()>", "&'static ()"),
        (Some(_), true) => ("<'s, 'a> = super::Rules<&'a &'s ()>", "&'static &'static ()"),
    };
    let mut body = String::from("use super::engine;\nuse super::scope::*;\n\n");
    body.extend(calls.iter().map(|call| folded(&format!("{macros}__lexgen_{call};"))));
    // A trait stays in scope under this name, though an item of the user's takes its own.
    body.extend(traits.iter().map(|name| format!("{vis} use self::{stem}{name} as _;\n")));
    body += &variants::kinds_in_glob(spec, names, &vis);
    let kinds: Vec<_> = variants::kind_names(spec).iter().map(|name| name.unraw().to_string()).collect();
    let kinds = list(&kinds, 6);
    text + &format!(
        "
pub(super) mod names {{
{}}}

pub(super) mod scope {{
    pub(in super::super) use super::engine::front::bindings::*;
    pub(in super::super) use super::engine::prelude::*;
    pub(in super::super) use super::{{{hosted}}};

    pub(in super::super) type __Rules{rules};
    pub(in super::super) type __AnyRules = super::Rules<{any}>;
}}

pub(super) static KIND_NAMES: &[&str] = &{kinds};
",
        indented(&body)
    )
}

/// The call of a macro on lines of its own, broken between its arguments.
fn folded(call: &str) -> String {
    const WIDTH: usize = 100;
    let mut lines: Vec<String> = Vec::new();
    for word in call.split(' ') {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < WIDTH => *line += &format!(" {word}"),
            _ => lines.push(word.into()),
        }
    }
    lines.join("\n    ") + "\n"
}

/// The visibility of the token type, as an item two modules deeper spells it.
fn nested_visibility(spec: &Spec) -> String {
    let Some(header) = &spec.rust.header else { return "pub".into() };
    let mut written = header.visibility.to_string();
    written.retain(|c| c != '$');
    let path = written
        .split(['(', ')'])
        .nth(1)
        .map(|path| path.trim().strip_prefix("in ").unwrap_or(path).replace(' ', ""));
    let Some(path) = path else {
        return if written.contains("pub") { "pub" } else { "pub(in super::super)" }.into();
    };
    match path.split("::").next() {
        Some("self") => format!("pub(in super::super{})", &path["self".len()..]),
        Some("super") => format!("pub(in super::super::{path})"),
        _ => format!("pub(in {path})"),
    }
}

/// The block that gives the types their methods. It stands beside the rules, where alone it can name the user's types.
pub(super) fn block(spec: &Spec, names: &Names, imports: &Imports, door: Door) -> TokenStream {
    let Names { token, kind, mode, lexer, error, module: m, lifetime: s, generics, .. } = names;
    let (lifetimes, source, modes) = (names.lifetimes(), source_type(spec, m), mode_names(spec));
    // The path of an `extern enum` counts as an import.
    let [token, kind, state] =
        [quote!(#token), kind.clone(), state_type(spec)].map(|ty| imports.spell_out(&ty));
    let (action_error, bound, converted) = match &spec.rust.error {
        Some(error) => (imports.spell_out(error), quote!(Into<__ActionError>), quote!(Into::into(__error))),
        None => (quote!(#m::Message), quote!(fmt::Display), quote!(#m::message(From::from(__error)))),
    };
    // A macro cannot see how visible an `extern enum` is, and a public impl may not name a private type.
    let (shown, shows) = match spec.rust.is_extern() {
        false => (quote!(__Token<#s>), None),
        true => {
            let iter = quote!(#m::core::iter);
            let shows = quote! {
                impl<#s, __T> #m::Shows<#s> for #mode where #iter::Empty<__Token<#s>>: #iter::Iterator<Item = __T> {
                    type Token = __T;
                }
            };
            (quote!(<#mode as #m::Shows<#s>>::Token), Some(shows))
        }
    };
    let shown_kind =
        if Kinds::of(spec) == Kinds::Tokens { quote!(__ShownToken<'static>) } else { quote!(__Kind) };
    let batch = match spec.rule_set.options.has_bulk() {
        true => {
            let batch = names.lesser("Batch");
            quote!(#batch<__Kind, __ActionError>)
        }
        false => quote!(()),
    };
    let calls = calls(spec, names, &bound);
    let (skip, allowed, here) = (door.skip_formatting(), lints::of_interface(door), door.here());
    quote! {
        #skip
        #allowed
        const _: () = {
            type __Token<#s> = #token #generics;
            type __ShownToken<#s> = #shown;
            type __Kind = #kind;
            type __ShownKind = #shown_kind;
            type __Mode = #mode;
            type __Lexer #lifetimes = #lexer #lifetimes;
            type __State #lifetimes = #state;
            type __Error = #error;
            type __ActionError = #action_error;
            type __Source = #source;
            type __Batch = #batch;
            const __MODES: &[#mode] = &[#(#mode::#modes),*];
            #shows

            const _: () = {
                use #here #m::{names::*, scope::*};

                #[inline]
                fn __action_error(__error: impl #bound) -> __ActionError {
                    #converted
                }

                #calls
            };
        };
    }
}

fn calls(spec: &Spec, names: &Names, reported: &TokenStream) -> TokenStream {
    let arguments = Arguments::of(names);
    let (own, stem) = (arguments.own, &arguments.stem);
    let types = |suffixes| arguments.types(suffixes);
    let adapter =
        |name: &str, rest: &str| format!("adapter {own} {stem}{name} {name:?} {stem}Position, {rest}");
    let mut calls = vec![
        ("facade", format!("impls {own} {stem}ErrorKind")),
        ("errors", format!("impls {}", types(ERRORS))),
        ("lexer", format!("impls {own} {}, reports [{reported}]", types(LEXER))),
        ("lexer", adapter("Spanned", "[0], |_, __lexer| __lexer")),
        ("lexer", adapter("Triples", "[0], |_, __lexer| __lexer")),
        ("lexer", adapter("Lossless", "[0 . lexer], |__this, __lexer| __this.0.copy(__lexer)")),
    ];
    calls.push(match spec.rule_set.options.has_trace {
        true => ("trace", format!("impls {own} {}", types(TRACE))),
        false => ("trace", format!("absent_from {own} {stem}Untraced")),
    });
    if spec.rule_set.options.has_bulk() {
        calls.push(("batch", format!("impls {own} {stem}Batch")));
    }
    if has_streams(spec, names) {
        calls.push(("stream", format!("impls {own} {}", types(STREAM))));
        calls.extend(names.generics.is_empty().then(|| ("stream", format!("owned {own} {}", types(STREAM)))));
        calls.push(("list", format!("impls {own} {}", types(LIST))));
    }
    let m = &names.module;
    let path = (names.macros == Macros::ByPath).then(|| quote!(#m::engine::));
    let call = |(name, arguments): &(&str, String)| {
        let (name, arguments) =
            (format_ident!("__lexgen_{name}"), arguments.parse::<TokenStream>().expect("names are Rust"));
        quote!(#path #name!(#arguments);)
    };
    calls.iter().map(call).collect()
}
