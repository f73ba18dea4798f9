//! Keeping a user's lints quiet about a scanner.
//!
//! An `allow` is an error under a `forbid` of the same lint. So a lint is allowed only where it can fire.
//! The compiler reports nearly none on the tokens that a macro makes, which leaves a file and the user's
//! own Rust.

use std::collections::HashSet;

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::quote;

use super::Door;
use crate::spec::{Action, Spec, flatten, is_punct, is_word, trees};

const CLIPPY: &str = "clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction";

/// What fires on the engine in a file. The engine is linted where it is written.
const IN_ENGINE: &str = "dead_code, edition_2024_expr_fragment_specifier, if_let_rescope, non_snake_case, \
    private_bounds, private_interfaces, single_use_lifetimes, tail_expr_drop_order, unnameable_types, \
    unreachable_pub, unused_extern_crates, unused_imports, unused_lifetimes, unused_qualifications, \
    unused_results, variant_size_differences";

/// Lints that can fire on the user's Rust only if it holds one of these words or signs.
const BY_TRIGGER: [(&[&str], &str); 5] = [
    (
        &[
            "const",
            "enum",
            "extern",
            "fn",
            "impl",
            "macro_rules",
            "mod",
            "static",
            "struct",
            "trait",
            "type",
            "union",
            "use",
        ],
        "unused, nonstandard_style, rust_2018_idioms, missing_copy_implementations, \
         missing_debug_implementations, single_use_lifetimes, unreachable_pub",
    ),
    (&["let", "for", "match", "|", ";", "unsafe", "#"], "unused, non_snake_case, unused_results"),
    (&["as"], "trivial_casts, trivial_numeric_casts"),
    (&["::"], "unused_qualifications"),
    (&["<"], "elided_lifetimes_in_paths"),
];

/// The attributes of a module in a file.
#[cfg(feature = "build")]
pub(super) fn of_module() -> String {
    let lints: Vec<&str> = ["warnings"].into_iter().chain(IN_ENGINE.split(", ")).collect();
    let lines: String = lints.chunks(4).map(|lints| format!("#[allow({})]\n", lints.join(", "))).collect();
    format!("#[cfg_attr(any(), rustfmt::skip)]\n{lines}#[allow({CLIPPY})]\n")
}

/// The attributes of a type beside the module.
pub(super) fn of_type(spec: &Spec, door: Door) -> TokenStream {
    let is_odd = |name: &str| name.contains('_') || name.starts_with(char::is_lowercase);
    let rule_set = &spec.rule_set;
    let mut names = rule_set
        .variants
        .iter()
        .map(|variant| &variant.name)
        .chain(rule_set.modes.iter().map(|mode| &mode.name));
    let has_odd_name = names.any(|name| is_odd(&name.text))
        || spec.rust.header.as_ref().is_some_and(|header| is_odd(&header.name.to_string()));
    let case = has_odd_name.then(|| quote!(#[allow(non_camel_case_types)]));
    let lints =
        quote!(#[allow(dead_code, unreachable_pub, clippy::all, clippy::pedantic, clippy::nursery)] #case);
    if door == Door::Macro { TokenStream::new() } else { lints }
}

/// The attributes of the block that calls the macros of the engine's interface.
pub(super) fn of_interface(door: Door) -> Option<TokenStream> {
    let allowed = || {
        format!("#[allow(warnings, {IN_ENGINE})] #[allow({CLIPPY})]")
            .parse()
            .expect("a list of lints is Rust")
    };
    (door != Door::Macro).then(allowed)
}

/// The attributes of the block that holds the impls, and in them the actions.
pub(super) fn of_block(spec: &Spec, door: Door) -> TokenStream {
    let rust = &spec.rust;
    let mut code: Vec<_> = rust.actions.iter().flat_map(|action| [&action.parameter, &action.body]).collect();
    code.extend(&rust.state);
    code.extend(&rust.error);
    let tokens: Vec<_> = code.into_iter().flat_map(flatten).collect();
    let mut words = HashSet::new();
    for token in &tokens {
        match token {
            TokenTree::Punct(sign) if sign.as_char() == ':' && sign.spacing() == Spacing::Joint => {
                words.insert("::".into())
            }
            TokenTree::Ident(_) | TokenTree::Punct(_) => words.insert(token.to_string()),
            TokenTree::Group(_) | TokenTree::Literal(_) => false,
        };
    }
    let triggered =
        BY_TRIGGER.iter().filter(|(triggers, _)| triggers.iter().any(|&word| words.contains(word)));
    let mut lists: Vec<&str> = triggered.map(|(_, lints)| *lints).collect();
    if rust.actions.iter().any(has_idle_parameter) {
        lists.push("unused, non_snake_case");
    }
    // An action stands where its braces, or the code after its `return`, are needless.
    if !rust.actions.is_empty() {
        lists.push("unreachable_code, unused_braces, unused_parens");
    }
    if !rust.uses.is_empty() {
        lists.push("unused_imports");
    }
    if door != Door::Macro {
        lists.push(
            "dead_code, private_interfaces, single_use_lifetimes, unreachable_pub, unused_lifetimes, \
             unused_qualifications",
        );
    }
    if door != Door::Macro || !tokens.is_empty() || !rust.uses.is_empty() {
        lists.push(CLIPPY);
    }
    let mut lints = vec!["warnings"];
    for lint in lists.iter().flat_map(|list| list.split(", ")) {
        if !lints.contains(&lint) {
            lints.push(lint);
        }
    }
    // A short attribute is printed on one line.
    let lines = lints.chunks(3).map(|lints| format!("#[allow({})]", lints.join(",")));
    lines.collect::<String>().parse().expect("a list of lints is Rust")
}

/// Whether the parameter may be unused, or `mut` with no need.
fn has_idle_parameter(action: &Action) -> bool {
    match &trees(&action.parameter)[..] {
        [TokenTree::Ident(name)] => {
            let name = name.to_string();
            let is_used =
                name.starts_with('_') || flatten(&action.body).iter().any(|token| is_word(token, &name));
            !is_used || name.contains(char::is_uppercase)
        }
        _ => true,
    }
}

/// `items`, with the names that their enums and structs declare marked as the macro's. Each keeps its
/// place in the source, and is no longer reported as unused or badly cased.
pub(super) fn adopt_names(items: TokenStream) -> TokenStream {
    let mut tokens = trees(&items);
    let mut is_in_enum = false;
    for at in 1..tokens.len() {
        let (follows_enum, follows_struct) =
            (is_word(&tokens[at - 1], "enum"), is_word(&tokens[at - 1], "struct"));
        is_in_enum |= follows_enum;
        match &mut tokens[at] {
            TokenTree::Group(body) if is_in_enum && body.delimiter() == Delimiter::Brace => {
                *body = map_group(body, adopt_variants);
                is_in_enum = false;
            }
            // An item is reported at a span that starts with its visibility, which may come from a macro of the user's.
            word if is_word(word, "pub") => adopt(word),
            name if follows_enum || follows_struct => adopt(name),
            _ => {}
        }
    }
    tokens.into_iter().collect()
}

fn adopt_variants(tokens: &mut [TokenTree]) {
    let mut is_name_due = true;
    for token in tokens {
        match token {
            TokenTree::Ident(_) if std::mem::take(&mut is_name_due) => adopt(token),
            TokenTree::Group(fields) if fields.delimiter() != Delimiter::Bracket => {
                *fields = map_group(fields, adopt_fields)
            }
            _ => is_name_due |= is_punct(token, ','),
        }
    }
}

/// A field is reported at its name, or at a span that ends with its type.
fn adopt_fields(tokens: &mut [TokenTree]) {
    for at in 0..tokens.len() {
        let is_colon = |next: &TokenTree| matches!(next, TokenTree::Punct(sign) if sign.as_char() == ':' && sign.spacing() == Spacing::Alone);
        let is_name = matches!(tokens[at], TokenTree::Ident(_)) && tokens.get(at + 1).is_some_and(is_colon);
        if is_name || tokens.get(at + 1).is_none_or(|next| is_punct(next, ',')) {
            adopt(&mut tokens[at]);
        }
    }
}

fn map_group(group: &Group, change: fn(&mut [TokenTree])) -> Group {
    let mut tokens: Vec<TokenTree> = group.stream().into_iter().collect();
    change(&mut tokens);
    let mut changed = Group::new(group.delimiter(), tokens.into_iter().collect());
    changed.set_span(group.span());
    changed
}

fn adopt(token: &mut TokenTree) {
    let span = token.span().resolved_at(Span::call_site());
    match token {
        // The macro's own edition has this keyword.
        TokenTree::Ident(name) if name == "gen" => *name = Ident::new_raw("gen", span),
        _ => token.set_span(span),
    }
}
