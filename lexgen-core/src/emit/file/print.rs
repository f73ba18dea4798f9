//! Tokens as source text, with no knowledge of Rust's grammar.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

use crate::spec::{is_group, is_punct, is_word, trees};

pub(super) fn items(tokens: &TokenStream) -> String {
    let mut text = String::new();
    plainly(tokens, 0, true, &mut text);
    text.trim_end().to_owned() + "\n"
}

/// Writes the tokens with spaces between them, and in a block a line for each statement.
fn plainly(tokens: &TokenStream, depth: usize, is_block: bool, out: &mut String) {
    let tokens = trees(tokens);
    let new_line = |depth: usize, out: &mut String| {
        out.push('\n');
        out.push_str(&"    ".repeat(depth));
    };
    for (at, token) in tokens.iter().enumerate() {
        match token {
            TokenTree::Group(group)
                if group.delimiter() == Delimiter::Brace && !group.stream().is_empty() =>
            {
                out.push('{');
                new_line(depth + 1, out);
                plainly(&group.stream(), depth + 1, true, out);
                new_line(depth, out);
                out.push('}');
            }
            TokenTree::Group(group) => {
                let (open, close) = match group.delimiter() {
                    Delimiter::Parenthesis | Delimiter::None => ('(', ')'),
                    Delimiter::Bracket => ('[', ']'),
                    Delimiter::Brace => ('{', '}'),
                };
                out.push(open);
                plainly(&group.stream(), depth, false, out);
                out.push(close);
            }
            _ => out.push_str(&token.to_string()),
        }
        let Some(next) = tokens.get(at + 1) else { break };
        let goes_on = is_punct(next, ';') || is_punct(next, ',') || is_word(next, "else");
        let ends_block = is_group(token, Delimiter::Brace) && !goes_on;
        if is_block && (is_punct(token, ';') || is_punct(token, ',') || ends_block) {
            new_line(depth, out);
        } else if !matches!(token, TokenTree::Punct(sign) if sign.spacing() == Spacing::Joint) {
            out.push(' ');
        }
    }
}
