//! The mistake of `suspicious_regex` for flex's quotes, as in `{digit}+"."{digit}+`.
//!
//! In flex, quotes make the text between them literal. Here they are characters, and most regexes that hold them
//! describe a string. So the quotes are paired from the left, every pair must hold a short plain text, and one
//! pair must make little sense as a part of a string.

use std::ops::Range;

use regex_syntax::ast::{Ast, LiteralKind};

use super::regex::{Mistake, Regex};
use crate::diagnostic::brief;
use crate::pattern::nodes;

/// The bytes of the longest text that is taken for one of flex's literals.
const LONGEST: usize = 24;

/// The texts with a bracket or a bar that are tokens, and not the pieces of a group or a choice.
const BRACKETS_AND_BARS: [&str; 11] = ["[", "]", "(", ")", "()", "*)", "|", "||", "|=", "||=", "|>"];

/// A pair of quotes in a regex.
struct Quoted<'r> {
    /// With the quotes.
    span: Range<usize>,
    before: &'r str,
    text: &'r str,
    after: &'r str,
}

pub(super) fn mistake(regex: &Regex<'_>) -> Option<Mistake> {
    let whole = regex.syntax.regex;
    let mut quotes = Vec::new();
    for node in nodes(&regex.syntax.tree) {
        let (start, end) = (node.span().start.offset, node.span().end.offset);
        match node {
            Ast::Literal(quote) if quote.c == '"' && quote.kind == LiteralKind::Verbatim => {
                quotes.push(start)
            }
            // In `"["a"]"` the two quoted brackets make a class, which hides the inner quotes.
            Ast::ClassBracketed(_)
                if end - start > 4
                    && whole[..start].ends_with('"')
                    && whole[start..].starts_with("[\"")
                    && whole[..end].ends_with("\"]") =>
            {
                quotes.extend([start + 1, end - 2]);
            }
            _ => {}
        }
    }
    let (pairs, []) = quotes.as_chunks() else { return None };
    let quoted = |&[open, close]: &[usize; 2]| Quoted {
        span: open..close + 1,
        before: &whole[..open],
        text: &whole[open + 1..close],
        after: &whole[close + 1..],
    };
    let pairs: Vec<_> = pairs.iter().map(quoted).collect();
    if !pairs.iter().all(Quoted::is_plain) {
        return None;
    }
    let pair = pairs.iter().find(|pair| pair.is_of_flex())?;
    Some(Mistake {
        span: pair.span.clone(),
        meaning: "unlike in flex, these quotes are characters to match, and do not make a literal".into(),
        help: format!(r#"write `{}`; for the character, write `\"`"#, brief(&unquoted(whole, &pairs))),
    })
}

impl Quoted<'_> {
    /// Whether the text could be a token, and is no regex for the inside of a string.
    fn is_plain(&self) -> bool {
        let text = self.text;
        let is_word = text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_#@$%:- ".contains(&byte));
        let is_signs = self.is_signs()
            && !text.contains(['[', '{', '(', ')', '|', '\\'])
            && ![".*", ".+", ".?"].iter().any(|wildcard| text.contains(wildcard));
        (1..=LONGEST).contains(&text.len())
            && (is_word || is_signs || self.is_escape() || BRACKETS_AND_BARS.contains(&text))
    }

    fn is_signs(&self) -> bool {
        self.text.bytes().all(|byte| byte.is_ascii_punctuation())
    }

    fn is_escape(&self) -> bool {
        [r"\n", r"\r", r"\r\n", r"\t", r"\\", r#"\""#].contains(&self.text)
    }

    fn is_repeated(&self) -> bool {
        self.after.starts_with(['*', '+', '?'])
    }

    fn is_of_flex(&self) -> bool {
        let Self { before, text, after, .. } = *self;
        let is_in_choice = after.starts_with("|\"") || before.ends_with("\"|");
        let is_beside_bar = after.starts_with('|') || before.ends_with('|');
        let leads_to_class =
            after.starts_with(['[', '{']) || after.starts_with(r"\d") || after.starts_with(r"\w");
        let follows_class = before.trim_end_matches(['*', '+', '?']).ends_with([']', '}'])
            || [r"\d+", r"\d*", r"\w+"].iter().any(|run| before.ends_with(run));
        match text {
            // In `"?"?` each quote is optional.
            "?" => is_in_choice,
            // These also stand between two strings, in JSON and CSV.
            "," | ":" => is_in_choice,
            "0" | "0x" | "0X" | "0b" | "0B" | "0o" | "0O" => is_beside_bar || leads_to_class,
            " " => is_beside_bar || self.is_repeated(),
            _ if self.is_escape() => is_beside_bar || leads_to_class || after.starts_with('.'),
            // Taken as a regex, the text would repeat a quote or a sign, or be half of a group, a class or a choice.
            _ if self.is_signs() && text.contains(['*', '+', '(', ')', '[', '|']) => true,
            // `"."|'.'` is any character in quotes of either kind.
            _ if self.is_signs() && is_beside_bar && text != "." => true,
            _ if self.is_signs() => {
                is_in_choice
                    || self.is_repeated()
                    || leads_to_class
                    || follows_class
                    || after.starts_with(['.', '('])
            }
            // A quoted word is most often meant so, as in `extern "C"` or `"name"\s*:`.
            _ => is_in_choice,
        }
    }
}

/// `regex` with each of the `pairs` written as flex means it.
fn unquoted(regex: &str, pairs: &[Quoted<'_>]) -> String {
    let (mut out, mut copied) = (String::new(), 0);
    for pair in pairs {
        let mut text = String::new();
        for c in pair.text.chars() {
            text.extend(r".*+?()|[]{}^$".contains(c).then_some('\\'));
            text.push(c);
        }
        let needs_group = pair.is_repeated() && pair.text.trim_start_matches('\\').len() > 1;
        out += &regex[copied..pair.span.start];
        out += &if needs_group { format!("({text})") } else { text };
        copied = pair.span.end;
    }
    out + &regex[copied..]
}
