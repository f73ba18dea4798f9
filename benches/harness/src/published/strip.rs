//! The rules of an enum that derives `Logos`, without the Rust that ties them to their crate.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;
use syn::{Attribute, ItemEnum};

use super::languages::OLD_PRIORITIES;

/// The enum as `Token`, in the syntax of logos 0.16, with its patterns and priorities as they are. It has no
/// payloads, extras or error type, and no callback but `logos::skip`.
pub fn without_callbacks(item: &ItemEnum) -> String {
    let mut out = "#[derive(logos::Logos, Clone, Copy, Debug, PartialEq)]\n".to_owned();
    for attribute in item.attrs.iter().filter(|attribute| attribute.path().is_ident("logos")) {
        for setting in arguments(attribute).iter().filter_map(|setting| kept_setting(setting)) {
            out += &format!("#[logos({setting})]\n");
        }
    }
    out += "pub enum Token {\n";
    for variant in &item.variants {
        let old = OLD_PRIORITIES.iter().find(|(name, _)| variant.ident == name);
        let priority = old.map(|(_, priority)| format!(", priority = {priority}")).unwrap_or_default();
        for attribute in &variant.attrs {
            if attribute.path().is_ident("token") {
                out += &format!("    #[token({})]\n", pattern(&arguments(attribute)));
            } else if attribute.path().is_ident("regex") {
                out += &format!(
                    "    #[regex({}{priority}, allow_greedy = true)]\n",
                    pattern(&arguments(attribute))
                );
            }
        }
        out += &format!("    {},\n", variant.ident);
    }
    out + "}\n"
}

/// One setting of `#[logos(...)]`, if it bears on what is matched.
fn kept_setting(setting: &[TokenTree]) -> Option<String> {
    let skipped = match setting {
        [word, TokenTree::Group(group)]
            if word.to_string() == "skip" && group.delimiter() == Delimiter::Parenthesis =>
        {
            split_at_commas(group.stream())
        }
        [word, regex] if word.to_string() == "skip" => vec![vec![regex.clone()]],
        [word, ..] if ["subpattern", "utf8"].contains(&word.to_string().as_str()) => {
            return Some(quote!(#(#setting)*).to_string());
        }
        _ => return None,
    };
    Some(format!("skip({}, allow_greedy = true)", pattern(&skipped)))
}

/// The arguments of a pattern that are kept: its literal, `logos::skip`, its priority and its case.
fn pattern(arguments: &[Vec<TokenTree>]) -> String {
    let mut kept = vec![arguments[0][0].to_string()];
    for argument in &arguments[1..] {
        let text = quote!(#(#argument)*).to_string().replace(' ', "");
        if text == "logos::skip" || text.starts_with("priority=") {
            kept.push(text);
        } else if text.starts_with("ignore(") {
            // logos 0.16 has no `ascii_case`.
            kept.push("ignore(case)".to_owned());
        }
    }
    kept.join(", ")
}

fn arguments(attribute: &Attribute) -> Vec<Vec<TokenTree>> {
    attribute.meta.require_list().map(|list| split_at_commas(list.tokens.clone())).unwrap_or_default()
}

fn split_at_commas(tokens: TokenStream) -> Vec<Vec<TokenTree>> {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let is_comma = |token: &TokenTree| matches!(token, TokenTree::Punct(punct) if punct.as_char() == ',');
    tokens.split(is_comma).map(<[TokenTree]>::to_vec).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_decides_a_match_is_kept() {
        let item = syn::parse_quote! {
            #[derive(Logos, Hash)]
            #[logos(extras = State, skip " +", skip("//", comment), subpattern d = "[0-9]")]
            enum Kind<'s> {
                #[regex("(?&d)+", |lex| parse(lex, 10), priority = 3)]
                Int(&'s str),
                #[error]
                #[token("rem", logos::skip, ignore(ascii_case))]
                Remark = 7,
            }
        };
        let expected = r#"#[derive(logos::Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip(" +", allow_greedy = true))]
#[logos(skip("//", allow_greedy = true))]
#[logos(subpattern d = "[0-9]")]
pub enum Token {
    #[regex("(?&d)+", priority=3, allow_greedy = true)]
    Int,
    #[token("rem", logos::skip, ignore(case))]
    Remark,
}
"#;
        assert_eq!(without_callbacks(&item), expected);
    }
}
