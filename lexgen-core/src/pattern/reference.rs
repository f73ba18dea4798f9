//! Finding the `{name}` references in a regex, which regex-syntax does not know.

use std::ops::Range;

/// The names that may follow `\b` in braces.
const BOUNDARIES: [&str; 4] = ["{start}", "{end}", "{start-half}", "{end-half}"];

/// Every `{name}` that is not part of an escape, with its span. Those in a bracketed class or a
/// comment are among them: only the parser can tell.
pub(crate) fn references(regex: &str) -> Vec<(&str, Range<usize>)> {
    let mut found = Vec::new();
    let mut chars = regex.char_indices();
    while let Some((at, c)) = chars.next() {
        match c {
            '\\' => {
                let escape = chars.next().map(|(_, escape)| escape);
                let rest = chars.as_str();
                let owns_brace = match escape {
                    Some('p' | 'P' | 'x' | 'u' | 'U') => rest.starts_with('{'),
                    Some('b') => BOUNDARIES.iter().any(|name| rest.starts_with(name)),
                    _ => false,
                };
                if owns_brace {
                    chars.next();
                }
            }
            '{' => {
                let rest = chars.as_str();
                let len = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
                if rest[len..].starts_with('}') && rest.starts_with(|c: char| c.is_alphabetic() || c == '_') {
                    found.push((&rest[..len], at..at + len + 2));
                }
            }
            _ => {}
        }
    }
    found
}

/// The regex with each reference turned into a group of the same length, so that spans stay true.
pub(super) fn mask<'a>(regex: &str, spans: impl Iterator<Item = &'a Range<usize>>) -> String {
    let mut masked = regex.to_owned();
    for span in spans {
        masked.replace_range(span.clone(), &format!("({})", "x".repeat(span.len() - 2)));
    }
    masked
}
