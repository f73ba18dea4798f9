//! What can be told about a callback without running it.

use proc_macro2::{Delimiter, Ident, TokenTree};

use super::tokens::{contents, inside, is_punct, is_word, visible};
#[cfg(feature = "text")]
use {
    super::item::{Enum, Pattern},
    super::tokens::stream,
    crate::spec::flatten,
    std::collections::HashMap,
};

/// What a callback makes of a match, if it does not fail.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Gives {
    /// Nothing, and it does no more than that.
    Nothing,
    /// Nothing, but it may change the lexer.
    #[cfg(feature = "text")]
    Skip,
    /// The variant that it stands on.
    Variant,
    /// Any token, or none.
    #[cfg(feature = "text")]
    Choice,
}

pub(super) fn is_closure(callback: &[TokenTree]) -> bool {
    let first = visible(callback.get(..1).unwrap_or_default());
    first.first().is_some_and(|first| is_punct(first, '|') || is_word(first, "move"))
}

/// Whether `callback` is like `f as fn(..)`, `*F` or `&f`, and so needs parentheses to be called.
pub(super) fn is_cast_or_deref(callback: &[TokenTree]) -> bool {
    match &visible(callback)[..] {
        // `<T as Trait>::f` is a path.
        [first, ..] if is_punct(first, '<') => false,
        [first, ..] if is_punct(first, '*') || is_punct(first, '&') => true,
        tokens => tokens.iter().take_while(|token| !is_punct(token, '<')).any(|token| is_word(token, "as")),
    }
}

/// A use in `code` of the variable `lex`, which logos shows to every callback. A field, a function, a macro or a
/// module of that name is none.
pub(super) fn variable_lex(code: &[TokenTree]) -> Option<Ident> {
    code.iter().enumerate().find_map(|(at, token)| {
        let is_member = match &code[..at] {
            [.., first, second] if is_punct(first, ':') && is_punct(second, ':') => true,
            [.., first, second] if is_punct(first, '.') && is_punct(second, '.') => false,
            before => before.last().is_some_and(|last| is_punct(last, '.')),
        };
        let is_item = code.get(at + 1).is_some_and(|next| {
            is_punct(next, ':') || is_punct(next, '!') || inside(next, Delimiter::Parenthesis).is_some()
        });
        match token {
            TokenTree::Ident(word) if word == "lex" => (!is_member && !is_item).then(|| word.clone()),
            _ => variable_lex(&contents(token)?),
        }
    })
}

/// What `callback` gives, as far as the derive must know: it recognizes only `logos::skip` and `|_| logos::Skip`, and
/// leaves the rest to the compiler. A shorter name may be the user's own.
pub(super) fn gives(callback: &[TokenTree]) -> Gives {
    let words: Vec<_> = visible(callback).into_iter().filter(|token| !is_punct(token, ':')).collect();
    match &words[..] {
        [krate, name] if is_word(krate, "logos") && is_word(name, "skip") => Gives::Nothing,
        [_, unused, _, krate, name]
            if is_word(unused, "_") && is_word(krate, "logos") && is_word(name, "Skip") =>
        {
            Gives::Nothing
        }
        _ => Gives::Variant,
    }
}

/// The functions of a file, each with the words of its return type.
#[cfg(feature = "text")]
pub(super) struct Functions(HashMap<String, Vec<String>>);

#[cfg(feature = "text")]
impl Functions {
    /// Takes note of those among `tokens`, and does not look inside groups.
    pub(super) fn add(&mut self, tokens: &[TokenTree]) {
        let is_end = |token: &TokenTree| {
            matches!(token, TokenTree::Group(body) if body.delimiter() == Delimiter::Brace)
                || is_punct(token, ';')
                || is_word(token, "fn")
        };
        for at in (0..tokens.len()).filter(|&at| is_word(&tokens[at], "fn")) {
            let [TokenTree::Ident(name), rest @ ..] = &tokens[at + 1..] else { continue };
            let signature = &rest[..rest.iter().position(is_end).unwrap_or(rest.len())];
            let arrow =
                signature.windows(2).position(|pair| is_punct(&pair[0], '-') && is_punct(&pair[1], '>'));
            let returned = words(&signature[arrow.unwrap_or(signature.len())..]);
            self.0.entry(name.to_string()).or_default().extend(returned);
        }
    }

    pub(super) fn new() -> Self {
        Self(HashMap::new())
    }

    /// What `callback` gives, for the command, which has no compiler to ask. It goes by the names in the callback,
    /// and in the return types of the functions that those name.
    pub(super) fn gives(&self, item: &Enum, pattern: &Pattern, callback: &[TokenTree]) -> Gives {
        let own = words(callback);
        let compact: String = stream(callback).to_string().split_whitespace().collect();
        let is_own_skip = self.0.contains_key("skip");
        if gives(callback) == Gives::Nothing || compact == "|_|Skip" || (compact == "skip" && !is_own_skip) {
            return Gives::Nothing;
        }
        let Some(variant) = pattern.variant else { return Gives::Skip };
        let called = if is_closure(callback) { &own[..] } else { &own[own.len().saturating_sub(1)..] };
        let returned = called.iter().filter_map(|name| self.0.get(name)).flatten();
        let seen: Vec<&String> = returned.chain(if is_closure(callback) { &own[..] } else { &[] }).collect();
        let has = |names: &[&str]| seen.iter().any(|word| names.contains(&word.as_str()));
        let is_unit = item.variants[variant].payload.is_none();
        if has(&["Filter", "FilterResult"]) || (is_unit && has(&["Self", &item.name.to_string()])) {
            Gives::Choice
        } else if is_unit && has(&["Skip"]) {
            Gives::Skip
        } else {
            Gives::Variant
        }
    }
}

#[cfg(feature = "text")]
fn words(tokens: &[TokenTree]) -> Vec<String> {
    let all = flatten(&stream(tokens));
    all.iter().filter(|token| matches!(token, TokenTree::Ident(_))).map(TokenTree::to_string).collect()
}
