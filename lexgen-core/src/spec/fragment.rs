//! The fragments that `macro_rules!` passes in, such as `$x:expr`.
//!
//! A fragment comes in an invisible group, which the compiler ignores once a macro has taken apart
//! the tokens round it. `$x * 2` would then mean `1 + 2 * 2`. So where tokens are taken apart, their
//! fragments are written out. Brackets that are passed on whole keep theirs.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

use super::tokens::{after_angles, is_punct, is_word, trees};

/// The words that start an item or a statement, which cannot stand in parentheses.
const STATEMENTS: [&str; 13] = [
    "let", "pub", "use", "fn", "struct", "enum", "impl", "trait", "type", "const", "static", "mod", "extern",
];

/// `tokens` with the fragments that stand outside brackets written out, so that they mean the same.
pub(crate) fn open_fragments(tokens: TokenStream) -> TokenStream {
    let all = trees(&tokens);
    if all.iter().all(|token| fragment(token).is_none()) {
        return tokens;
    }
    let mut out = TokenStream::new();
    for (at, token) in all.iter().enumerate() {
        match fragment(token) {
            Some(group) => out.extend(written_out(group, &all[..at], &all[at + 1..])),
            None => out.extend([token.clone()]),
        }
    }
    out
}

fn fragment(token: &TokenTree) -> Option<&Group> {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => Some(group),
        _ => None,
    }
}

fn written_out(group: &Group, before: &[TokenTree], after: &[TokenTree]) -> TokenStream {
    let stream = open_fragments(group.stream());
    let inner = trees(&stream);
    let is_any = |token: Option<&TokenTree>, signs: &str| {
        token.is_none_or(|token| signs.chars().any(|c| is_punct(token, c)))
    };
    let is_arrow = |tokens: &[TokenTree]| matches!(tokens, [equals, sign, ..] if is_punct(equals, '=') && is_punct(sign, '>'));
    let starts_freely = match before {
        [.., sign, equals] if is_punct(equals, '=') && is_any(Some(sign), "=!<>.") => false,
        _ => is_any(before.last(), ",;=") || is_arrow(&before[before.len().saturating_sub(2)..]),
    };
    if before.is_empty() && after.is_empty() {
        return stream;
    } else if let Some(path) = with_turbofish(&inner) {
        return path;
    }
    let needs_parentheses = match &inner[..] {
        [] | [_] => false,
        [quote_mark, _] if is_punct(quote_mark, '\'') => false,
        // A negative number may be the end of a range pattern.
        [minus, TokenTree::Literal(_)] if is_punct(minus, '-') => {
            matches!(after, [dot, TokenTree::Ident(_), ..] if is_punct(dot, '.'))
        }
        [first, .., last] => {
            let is_statement = is_punct(first, '#')
                || is_punct(last, ';')
                || STATEMENTS.iter().any(|word| is_word(first, word))
                || inner
                    .iter()
                    .any(|token| ["fn", "impl", "macro_rules"].iter().any(|word| is_word(token, word)));
            !is_statement && !(starts_freely && (is_any(after.first(), ",;") || is_arrow(after)))
        }
    };
    if !needs_parentheses {
        return stream;
    }
    let mut enclosed = Group::new(Delimiter::Parenthesis, stream);
    enclosed.set_span(group.span());
    TokenTree::from(enclosed).into()
}

/// `tokens` as a path that an expression can call, if they are a path.
pub(super) fn expression_path(tokens: &TokenStream) -> Option<TokenStream> {
    with_turbofish(&trees(tokens)).filter(|path| !path.is_empty())
}

/// If `tokens` are a path: the same with `::<` for `<`, which a type and an expression both take.
fn with_turbofish(tokens: &[TokenTree]) -> Option<TokenStream> {
    let (mut path, mut at) = (TokenStream::new(), 0);
    while let Some(token) = tokens.get(at) {
        let is_after_colon = at == 0 || is_punct(&tokens[at - 1], ':');
        let next = match token {
            TokenTree::Ident(_) if is_after_colon => at + 1,
            _ if is_punct(token, ':') => at + 1,
            _ if is_punct(token, '<') => {
                if !is_after_colon {
                    path.extend(quote!(::));
                }
                after_angles(tokens, at)?
            }
            _ => return None,
        };
        path.extend(tokens[at..next].iter().cloned());
        at = next;
    }
    Some(path)
}
