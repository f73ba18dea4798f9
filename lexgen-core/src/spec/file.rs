//! Rules that come as text: a `.lexgen` file.

use proc_macro2::TokenStream;

use super::{Spec, foreign_tool, parse};
use crate::Limit;
use crate::diagnostic::{Diagnostics, Place, Problem};

/// `text` has no byte-order mark and no CRLF, as the compiler would see it.
pub(crate) fn parse_text(text: &str, diagnostics: &mut Diagnostics) -> Option<Spec> {
    match tokens_of(text) {
        Ok(tokens) => {
            let spec = parse(tokens, diagnostics);
            let Some((bytes, tool)) = diagnostics.has_errors().then(|| foreign_tool(text)).flatten() else {
                return Some(spec);
            };
            *diagnostics = Diagnostics::default();
            diagnostics.report(&Place::of_bytes(bytes), Problem::ForeignFile(tool));
            None
        }
        Err((bytes, problem)) => {
            diagnostics.report(&Place::of_bytes(bytes), problem);
            None
        }
    }
}

type Fault = (std::ops::Range<usize>, Problem);

pub(crate) fn tokens_of(text: &str) -> Result<TokenStream, Fault> {
    if text.len() > Limit::RulesSize.value() {
        return Err((0..0, Problem::TooLarge { limit: Limit::RulesSize, owner: None }));
    }
    text.parse().map_err(|error: proc_macro2::LexError| {
        if let Some((bytes, tool)) = foreign_tool(text) {
            return (bytes, Problem::ForeignFile(tool));
        }
        let start = error.span().byte_range().start.min(text.len());
        let rest = &text[start..];
        let first = rest.chars().next();
        (start..start + first.map_or(0, char::len_utf8), lexical_problem(first, rest))
    })
}

/// Why the text that starts `rest` is no Rust token.
fn lexical_problem(first: Option<char>, rest: &str) -> Problem {
    let line = rest.lines().next().unwrap_or_default();
    let (message, help) = match first {
        _ if line.chars().take(2).any(is_curly_quote)
            || (line.starts_with(['"', 'r'])
                && line.matches('"').count() == 1
                && line.contains(is_curly_quote)) =>
        {
            (
                "curly quotes cannot enclose a pattern",
                Some("a word processor may have put them in; write straight quotes, `\"` or `'`"),
            )
        }
        Some('"') if line.contains('\\') && line.matches('"').count() > 1 => (
            "this string has an escape that Rust does not know",
            Some(r#"`"..."` is a literal; a regex is a raw string, such as `r"\d+"`"#),
        ),
        Some('"' | 'r' | 'b') => (
            "this string does not end, or is malformed",
            Some(r##"a regex that holds `"` is written `r#"..."#`"##),
        ),
        Some('\'') => {
            ("this is not one character in single quotes", Some("a longer literal takes double quotes"))
        }
        Some('(' | '[' | '{') => ("this bracket is never closed", None),
        Some(')' | ']' | '}') => {
            ("this bracket closes nothing", Some(r##"a regex that holds `"` is written `r#"..."#`"##))
        }
        Some('/') => ("this comment does not end", None),
        Some('\\') => (
            "a backslash cannot stand outside a string",
            Some(r##"a regex is a raw string; one that holds `"` is written `r#"..."#`"##),
        ),
        _ => ("this character cannot stand outside a string", None),
    };
    Problem::Syntax(message.into(), help)
}

fn is_curly_quote(c: char) -> bool {
    matches!(c, '\u{2018}'..='\u{201F}')
}
