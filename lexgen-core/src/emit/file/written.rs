//! The actions of a file as the user wrote them: with their layout and comments, each under its rule's text.
//!
//! A formatter sees only tokens. So each body is taken out of the scanner's tokens, a word stands in for it while
//! the rest is formatted, and the body is then printed from the text of the rules.

use std::collections::HashMap;
use std::ops::Range;

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

use crate::diagnostic::printable;
use crate::spec::{Spec, is_punct};

/// Marks `code`, which is the body `written` or was made from it, for [`Bodies::take`].
pub(in crate::emit) fn mark(code: &TokenStream, written: &TokenStream) -> TokenStream {
    let spans = written.clone().into_iter().map(|token| token.span());
    let mut group = Group::new(Delimiter::None, code.clone());
    group.set_span(
        spans.reduce(|start, end| start.join(end).unwrap_or(start)).unwrap_or_else(Span::call_site),
    );
    TokenTree::from(group).into()
}

/// The bodies that were taken out of a scanner's tokens.
pub(super) struct Bodies<'t> {
    /// The text of the rules.
    text: &'t str,
    /// Where the rule of each action starts, by where its body does.
    rule_starts: HashMap<usize, usize>,
    /// Begins each word that stands in for a body. The body's index and an underscore follow.
    prefix: String,
    bodies: Vec<Group>,
}

impl<'t> Bodies<'t> {
    /// Takes the marked bodies out of `tokens`. Rules that were read from a text have no other group without delimiters.
    pub(super) fn take(tokens: TokenStream, spec: &Spec, text: &'t str) -> (Self, TokenStream) {
        let mut rule_starts = HashMap::new();
        for rule in &spec.rule_set.rules {
            let Some(action) = rule.outcome.action() else { continue };
            let Some(first) = spec.rust.actions[action.index()].body.clone().into_iter().next() else {
                continue;
            };
            let start = rule_starts.entry(first.span().byte_range().start).or_insert(usize::MAX);
            *start = rule.place.bytes.start.min(*start);
        }
        let (mut prefix, all) = (String::from("__body"), tokens.to_string());
        while all.contains(&prefix) {
            prefix += &prefix.len().to_string();
        }
        let mut bodies = Self { text, rule_starts, prefix, bodies: Vec::new() };
        let tokens = bodies.replace(tokens);
        (bodies, tokens)
    }

    fn replace(&mut self, tokens: TokenStream) -> TokenStream {
        let replace_one = |token| match token {
            TokenTree::Group(body) if body.delimiter() == Delimiter::None => {
                let word = format!("{}{}_", self.prefix, self.bodies.len());
                self.bodies.push(body);
                Ident::new(&word, Span::call_site()).into()
            }
            TokenTree::Group(group) => Group::new(group.delimiter(), self.replace(group.stream())).into(),
            other => other,
        };
        tokens.into_iter().map(replace_one).collect::<Vec<TokenTree>>().into_iter().collect()
    }

    /// `formatted` with each body in place of its word.
    pub(super) fn restore(&self, formatted: &str) -> String {
        let mut out = String::new();
        for line in formatted.lines() {
            let mut parts = line.split(&self.prefix);
            let mut code = String::from(parts.next().unwrap_or_default());
            for part in parts {
                let (index, rest) = part.split_once('_').expect("the word ends with an underscore");
                let body = &self.bodies[index.parse::<usize>().expect("the word holds an index")];
                let (bytes, indent) = (body.span().byte_range(), indent_of(line));
                let rule_start = self.rule_starts.get(&bytes.start).copied().unwrap_or(bytes.start);
                out.extend(self.heading(rule_start, &bytes).iter().map(|line| format!("{indent}{line}\n")));
                let old_indent = indent_of(&self.text[line_start(self.text, bytes.start)..]);
                let mut printer =
                    Printer { text: self.text, at: bytes.start, old_indent, indent, out: &mut code };
                printer.print(body.stream());
                code += rest;
            }
            out += &code;
            out.push('\n');
        }
        out
    }

    /// The lines of comment over the body at `body`: the comments over its rule, and the rule without that body.
    fn heading(&self, rule_start: usize, body: &Range<usize>) -> Vec<String> {
        let (above, beside) = self.text[..rule_start].split_at(line_start(self.text, rule_start));
        let above = if beside.trim().is_empty() { above } else { "" };
        let above = above.lines().rev().map(str::trim).filter(|line| !line.starts_with("#["));
        let mut lines: Vec<&str> = above.map_while(|line| line.strip_prefix("//")).collect();
        lines.reverse();
        let comments = lines.into_iter().map(|line| line.trim_start_matches(['/', '!']).trim_start());

        let (effect, after) = self.text[body.end..].split_once(';').unwrap_or_default();
        let after = after.trim_start_matches([' ', '\t']);
        let remark = after.starts_with("//").then(|| after.lines().next()).flatten().unwrap_or_default();
        let rule = format!("{}...{effect}; {remark}", &self.text[rule_start..body.start]);
        let as_comment = |line: &str| format!("// {}", comment_text(line)).trim_end().to_owned();
        comments.chain(rule.lines().map(str::trim)).map(as_comment).collect()
    }
}

/// Prints the tokens of a body with the blanks and comments that lie between them in the rules.
struct Printer<'p> {
    text: &'p str,
    /// How much of the text has been printed.
    at: usize,
    /// That of the line where the body starts: in the rules, and in the file.
    old_indent: &'p str,
    indent: &'p str,
    out: &'p mut String,
}

impl Printer<'_> {
    fn print(&mut self, tokens: TokenStream) {
        for token in tokens {
            let bytes = token.span().byte_range();
            // The tokens of a doc comment all have its span. It is printed with the text before the next token.
            if !is_punct(&token, '/') && !bytes.is_empty() && self.text[bytes.clone()].starts_with('/') {
                continue;
            }
            let TokenTree::Group(group) = &token else {
                self.word(&token.to_string(), bytes);
                continue;
            };
            let [open, close] = match group.delimiter() {
                Delimiter::Parenthesis | Delimiter::None => ["(", ")"],
                Delimiter::Bracket => ["[", "]"],
                Delimiter::Brace => ["{", "}"],
            };
            let is_written = !bytes.is_empty() && self.text[bytes.clone()].starts_with(open);
            let [first, last] = if is_written {
                [bytes.start..bytes.start + 1, bytes.end - 1..bytes.end]
            } else {
                [0..0, 0..0]
            };
            self.word(open, first);
            self.print(group.stream());
            self.word(close, last);
        }
    }

    /// Prints one token. If the emitter added it, its `bytes` are empty or have been printed.
    fn word(&mut self, word: &str, bytes: Range<usize>) {
        if bytes.is_empty() || bytes.start < self.at {
            let follows_word = self.out.ends_with(char::is_alphanumeric);
            let (before, after) = match word {
                "'" if follows_word => (" ", ""),
                "{" => (" ", " "),
                "}" => (" ", ""),
                _ => ("", ""),
            };
            return self.out.extend([before, word, after]);
        }
        for (index, line) in self.text[self.at..bytes.start].split('\n').enumerate() {
            if index > 0 {
                self.out.truncate(self.out.trim_end_matches([' ', '\t']).len());
                self.out.extend(["\n", self.indent]);
            }
            let line = line.strip_prefix(self.old_indent).filter(|_| index > 0).unwrap_or(line);
            self.out.push_str(&comment_text(line));
        }
        // `return"a"` has become `break '__action"a"`.
        if self.out.ends_with("'__action") && word != ";" {
            self.out.push(' ');
        }
        self.out.push_str(word);
        self.at = bytes.end;
    }
}

/// One line of blanks and comments, without the characters that the compiler refuses there or that a terminal obeys.
fn comment_text(line: &str) -> String {
    // Rust takes these for blanks, so they may stand outside a comment, where an escape cannot.
    let line =
        line.replace(['\r', '\u{B}', '\u{C}', '\u{85}', '\u{200E}', '\u{200F}', '\u{2028}', '\u{2029}'], " ");
    line.split('\t').map(printable).collect::<Vec<_>>().join("\t")
}

fn line_start(text: &str, at: usize) -> usize {
    text[..at].rfind('\n').map_or(0, |end| end + 1)
}

fn indent_of(line: &str) -> &str {
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}
