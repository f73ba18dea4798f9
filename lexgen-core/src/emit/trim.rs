//! The engine's source without what only its maintainers need. Its code stays the same, token for token.
//!
//! This relies on two rules of `lexgen-scan`: a comment has its lines to itself, and a string spans lines
//! only after a backslash.

/// The columns of a packed line.
const WIDTH: usize = 132;

/// `source` without its comments, but for the reasons of `unsafe`, and with `is_facing` the docs of
/// what a user can call.
pub(super) fn without_comments(source: &str, is_facing: bool) -> String {
    let (mut out, mut comment) = (String::new(), Vec::new());
    for line in source.lines().skip_while(|line| line.starts_with("//!") || line.is_empty()) {
        let code = line.trim_start();
        if code.starts_with("//") {
            comment.push(line);
            continue;
        }
        let is_reason = comment.first().is_some_and(|first| first.contains("// SAFETY:"));
        let is_documented = is_facing && !code.starts_with("pub(");
        let is_kept = |line: &&str| is_reason || (is_documented && line.trim_start().starts_with("///"));
        out.extend(comment.drain(..).filter(is_kept).chain([line]).flat_map(|line| [line, "\n"]));
    }
    out
}

/// `source` with its words filled into lines. A comment keeps its line, and so does a line of a table.
pub(super) fn packed(source: &str) -> String {
    let (mut out, mut width) = (String::new(), 0);
    for line in source.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let is_comment = line.starts_with("//");
        let ends_line = is_comment || line.ends_with('\\');
        // A blank in a literal is no place to break.
        let is_whole = ends_line || line.contains('"') || line.contains("' '");
        for word in line.split(|c| c == ' ' && !is_whole) {
            if width > 0 && (is_comment || width + 1 + word.len() > WIDTH) {
                out.push('\n');
                width = 0;
            } else if width > 0 {
                out.push(' ');
                width += 1;
            }
            out.push_str(word);
            width += if ends_line { WIDTH } else { word.len() };
        }
    }
    out + "\n"
}

#[cfg(test)]
mod tests {
    use proc_macro2::{TokenStream, TokenTree};

    use super::*;
    use crate::scan::source::{self, Needs};
    use crate::spec::flatten;

    /// The tokens of `source`, but for its docs.
    fn code(source: &str) -> Vec<String> {
        let word = |token: &TokenTree| match token {
            TokenTree::Group(group) => format!("{:?}", group.delimiter()),
            // The blanks after a backslash are no part of a string.
            TokenTree::Literal(text) => text.to_string().split("\\\n").map(str::trim_start).collect(),
            _ => token.to_string(),
        };
        let mut words = Vec::new();
        for token in flatten(&source.parse::<TokenStream>().unwrap()) {
            words.push(word(&token));
            if let [.., before, _, doc, equals, _] = &words[..]
                && (doc == "doc" && equals == "=")
            {
                words.truncate(words.len() - if before == "!" { 6 } else { 5 });
            }
        }
        words
    }

    #[test]
    fn the_code_of_the_engine_stays_the_same() {
        for needs in [Needs::all(true), Needs::all(false)] {
            let (mut whole, mut trimmed) = (String::new(), String::new());
            source::write(&mut whole, needs, &|source, _| source.into());
            source::write(&mut trimmed, needs, &|source, is_facing| {
                without_comments(source, is_facing).into()
            });
            assert!(trimmed.len() < whole.len() && code(&whole) == code(&trimmed));
            assert!(code(&whole) == code(&packed(&trimmed)));
        }
    }
}
