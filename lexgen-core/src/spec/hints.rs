//! Help for syntax errors that come from the habits of flex, logos or `match`.

use proc_macro2::{Delimiter, Span, TokenTree};
use syn::parse::ParseStream;

use super::tokens::{is_punct, is_word, trees};
use super::{Action, Atom, Form, Payload};
use crate::diagnostic::{Problem, brief};

/// The tokens of `input`, which is left where it is.
fn upcoming(input: ParseStream<'_>) -> impl Iterator<Item = TokenTree> {
    std::iter::successors(input.cursor().token_tree(), |(_, rest)| rest.token_tree()).map(|(token, _)| token)
}

fn next_three(input: ParseStream<'_>) -> Vec<TokenTree> {
    upcoming(input).take(3).collect()
}

/// Help where a pattern should be.
pub(super) fn for_pattern(input: ParseStream<'_>) -> &'static str {
    match &next_three(input)[..] {
        [first, ..] if is_punct(first, '%') => {
            "unlike flex, lexgen has no sections or directives: definitions are `let name = r\"...\";`, start \
             conditions are `mode Name { ... }`, and options are `#![...]`"
        }
        [first, second, ..] if is_punct(first, '<') && is_punct(second, '<') => {
            "for the end of input, write `eof`"
        }
        [first, second, ..] if is_punct(first, '<') && is_punct(second, '*') => {
            "the rules of every mode go in `mode * { ... }`"
        }
        [first, second, ..] if is_punct(first, '.') && (is_punct(second, '+') || is_punct(second, '*')) => {
            "for all the text up to the next match of another rule, write `_+`"
        }
        [first, ..] if is_punct(first, '<') => "the rules of a start condition go in `mode Name { ... }`",
        [first, ..] if is_punct(first, '.') => "for any character that no other rule matches, write `_`",
        [first, ..] if is_punct(first, '^') || matches!(first, TokenTree::Group(_)) => {
            r#"a regex stands in a raw string, such as `r"[a-z]+"`"#
        }
        _ => r#"a pattern is a literal such as `"if"`, a regex such as `r"[a-z]+"`, `_` or `eof`"#,
    }
}

/// Help where the `=>` of a rule should be. `is_after_name` if the pattern is a bare name.
pub(super) fn for_arrow(input: ParseStream<'_>, is_after_name: bool) -> &'static str {
    match &next_three(input)[..] {
        [first, ..] if is_after_name && !is_punct(first, '-') && !is_punct(first, ';') => {
            r#"a rule is `r"regex" => Name;`, and a definition `let name = r"regex";`"#
        }
        [TokenTree::Literal(_) | TokenTree::Ident(_), ..] => {
            "patterns are joined by `|`; to put one after another, write one regex"
        }
        [first, ..] if ['+', '*', '?', '$', '.'].iter().any(|&c| is_punct(first, c)) => {
            r#"repeats, ranges and anchors stand inside a regex, such as `r"[a-z]+$"`"#
        }
        _ => r#"a rule is `"text" => Name;` or `r"regex" => Name;`"#,
    }
}

/// Help where the `;` of an item should be.
pub(super) fn for_semicolon(input: ParseStream<'_>) -> &'static str {
    match &next_three(input)[..] {
        [first, ..] if is_punct(first, '|') => {
            "an action follows its variant after `=`: `Name(T) = |lex| ...`"
        }
        [first, ..] if is_punct(first, '/') => "trailing context belongs to a rule, and not to a definition",
        [first, ..] if ["push", "pop", "switch"].iter().any(|word| is_word(first, word)) => {
            "a comma comes before an effect: `Name, push(Mode)`"
        }
        _ => "every rule and definition ends with `;`",
    }
}

/// Help where the effect `word` stands in place of an outcome.
pub(super) fn for_lone_effect(word: &str) -> &'static str {
    match word {
        "pop" => "to change the mode and give no token, write `skip, pop`",
        "switch" => "to change the mode and give no token, write `skip, switch(Mode)`",
        _ => "to change the mode and give no token, write `skip, push(Mode)`",
    }
}

/// Help where an effect should be.
pub(super) fn for_effect(word: &str) -> Option<&'static str> {
    match word {
        "priority" => Some("there are no priorities: of matches of equal length the earlier rule wins"),
        "ignore" | "ignore_case" => Some("put `#[ignore_case]` before the rule"),
        "callback" => Some("an action follows its variant after `=`: `Name(T) = |lex| ...`"),
        "BEGIN" | "begin" => Some("`switch(Mode)` replaces the current mode"),
        _ => None,
    }
}

/// The regex that is meant where `first` is followed by a repeat, as in `digit+ "." digit*`.
pub(super) fn as_one_regex(first: &Atom, input: ParseStream<'_>) -> Option<String> {
    let rest = upcoming(input).take_while(|token| !is_punct(token, '=') && !is_punct(token, ';'));
    let rest: Vec<TokenTree> = rest.take(40).collect();
    rest.iter().find(|token| is_repeat(token))?;
    let first = match &first.form {
        Form::Definition(name) => format!("{{{name}}}"),
        Form::Text(text) => operand(&regex_syntax::escape(text), text.chars().count() == 1),
        Form::Regex { text, .. } => operand(text, false),
        Form::Bytes(_) => return None,
    };
    let regex = brief(&(first + &spell(&rest)?));
    Some(if regex.contains('"') { format!("r#\"{regex}\"#") } else { format!("r\"{regex}\"") })
}

fn is_repeat(token: &TokenTree) -> bool {
    let is_count = |group: &proc_macro2::Group| {
        group.delimiter() == Delimiter::Brace
            && group.stream().to_string().starts_with(|c: char| c.is_ascii_digit())
    };
    "+*?".chars().any(|c| is_punct(token, c)) || matches!(token, TokenTree::Group(group) if is_count(group))
}

fn operand(regex: &str, is_one_character: bool) -> String {
    let is_class = regex.starts_with('[') && regex.find(']') == Some(regex.len() - 1);
    if is_one_character || is_class { regex.into() } else { format!("(?:{regex})") }
}

fn spell(tokens: &[TokenTree]) -> Option<String> {
    let spell_one = |token: &TokenTree| match token {
        _ if is_repeat(token) || is_punct(token, '|') => Some(token.to_string().replace(' ', "")),
        TokenTree::Ident(name) => Some(format!("{{{name}}}")),
        TokenTree::Group(group) if group.delimiter() == Delimiter::Parenthesis => {
            Some(format!("(?:{})", spell(&trees(&group.stream()))?))
        }
        TokenTree::Literal(literal) => match syn::Lit::new(literal.clone()) {
            syn::Lit::Str(text) if literal.to_string().starts_with('r') => {
                Some(operand(&text.value(), false))
            }
            syn::Lit::Str(text) => {
                Some(operand(&regex_syntax::escape(&text.value()), text.value().chars().count() == 1))
            }
            syn::Lit::Char(c) => Some(regex_syntax::escape(&c.value().to_string())),
            _ => None,
        },
        TokenTree::Group(_) | TokenTree::Punct(_) => None,
    };
    tokens.iter().map(spell_one).collect()
}

/// The fault of an action that plainly gives a `bool` or an `Option` to say whether it failed, as a
/// callback of logos does. The compiler finds those that are not plain.
pub(super) fn of_callback(action: &Action, payload: &Payload) -> Option<(Span, Problem)> {
    let value = action.last_expression();
    let problem = match (&value[..], payload) {
        ([word], Payload::None) if is_word(word, "true") || is_word(word, "false") => Problem::GivesBool,
        ([.., TokenTree::Group(_), dot, ok, TokenTree::Group(arguments)], _)
            if payload.is_plain()
                && is_punct(dot, '.')
                && is_word(ok, "ok")
                && arguments.stream().is_empty() =>
        {
            Problem::GivesOption
        }
        _ => return None,
    };
    Some((value[value.len().saturating_sub(2)].span(), problem))
}
