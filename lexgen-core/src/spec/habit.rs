//! What a user of flex, logos or `match` may have meant by something that is not of the language.

use proc_macro2::{Delimiter, TokenTree};
use syn::parse::ParseStream;

use super::tokens::{is_punct, is_word};

fn next_three(input: ParseStream<'_>) -> Vec<TokenTree> {
    let trees = std::iter::successors(input.cursor().token_tree(), |(_, rest)| rest.token_tree());
    trees.take(3).map(|(token, _)| token).collect()
}

fn is_group(token: &TokenTree, delimiter: Delimiter) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == delimiter)
}

/// Help where a pattern should be.
pub(super) fn for_pattern(input: ParseStream<'_>) -> &'static str {
    match &next_three(input)[..] {
        [first, ..] if is_punct(first, '%') => {
            "there are no sections or directives: definitions are `let name = r\"...\";`, start \
             conditions are `mode Name { ... }`, and options are `#![...]`"
        }
        [first, second, ..] if is_punct(first, '<') && is_punct(second, '<') => {
            "for the end of input, write `eof`"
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
        [first, ..] if is_group(first, Delimiter::Brace) => "a payload is a type in parentheses: `Name(T)`",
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
