//! Options, as inner attributes, and the attributes of single items.

use proc_macro2::{Delimiter, Ident, TokenStream};
use syn::parse::ParseStream;
use syn::{LitInt, Token};

use super::Settings;
use super::parser::{Parsed, Parser, Reported, optional_group};
use super::tokens::unwrap_fragment;
use crate::diagnostic::{Lint, Problem, closest};
use crate::pattern::Case;

const OPTIONS: [&str; 6] = ["bytes", "ignore_case", "no_std", "forbid", "max_states", "allow"];

/// The most that `max_states` can be, so that every cell of a table has a 32-bit index.
pub(crate) const MOST_STATES: usize = 2_000_000;

impl Parser<'_> {
    /// The inside of each `#[...]` before an item.
    pub(super) fn attributes(&mut self, input: ParseStream<'_>) -> Parsed<Vec<TokenStream>> {
        let mut attributes = Vec::new();
        while !input.peek2(Token![!]) && input.parse::<Token![#]>().is_ok() {
            let group = self.group(input, Delimiter::Bracket, "`[` after `#`; a comment starts with `//`")?;
            let attribute =
                self.inside(&group, |parser, input| parser.rust_until(input, "an attribute", |_| false))?;
            attributes.push(unwrap_fragment(attribute));
        }
        Ok(attributes)
    }

    pub(super) fn option(&mut self, input: ParseStream<'_>) -> Parsed<()> {
        self.token(input)?;
        self.token(input)?;
        let group = self.group(input, Delimiter::Bracket, "`[` and an option")?;
        // No `;` follows, so there is nothing to skip after a fault.
        let _ = self.inside(&group, Self::option_body);
        Ok(())
    }

    fn option_body(&mut self, input: ParseStream<'_>) -> Parsed<()> {
        let name: Ident = self.expect(input, "the name of an option")?;
        match name.to_string().as_str() {
            "doc" => _ = input.parse::<TokenStream>(),
            "bytes" => self.rule_set.options.is_bytes = true,
            "no_std" => self.rule_set.options.is_no_std = true,
            "ignore_case" => self.rule_set.options.settings.case = Some(self.case(input)?),
            "forbid" => {
                self.only_word(input, "unsafe_code")?;
                self.rule_set.options.forbids_unsafe = true;
            }
            "max_states" => {
                let group = self.group(input, Delimiter::Parenthesis, "a number of states in parentheses")?;
                let number: LitInt =
                    self.inside(&group, |parser, input| parser.expect(input, "a number of states"))?;
                let count = number.base10_parse().ok().filter(|count| (1..=MOST_STATES).contains(count));
                let problem =
                    || Problem::syntax(format!("`max_states` is at least 1, and its limit is {MOST_STATES}"));
                self.rule_set.options.max_states =
                    count.ok_or_else(|| self.report(number.span(), problem()))?;
            }
            "allow" => {
                let allowed = self.lints(input)?;
                self.rule_set.options.settings.allowed.extend(allowed);
            }
            other => {
                let problem = Problem::Unknown {
                    what: "option",
                    name: other.into(),
                    closest: closest(other, OPTIONS.into_iter()),
                };
                return Err(self.report(name.span(), problem));
            }
        }
        Ok(())
    }

    /// Sorts the attributes of an item into ours and those that are left for Rust.
    pub(super) fn settings(&mut self, attributes: Vec<TokenStream>) -> (Settings, Vec<TokenStream>) {
        let mut settings = Settings::default();
        let mut others = Vec::new();
        for attribute in attributes {
            let mut tokens = attribute.clone().into_iter();
            let Some(first) = tokens.next() else { continue };
            let (name, rest) = (first.to_string(), tokens.collect::<TokenStream>());
            let is_near = |word: &str| closest(word, Lint::ALL.into_iter().map(Lint::name)).is_some();
            let names_our_lint = || {
                rest.to_string()
                    .split(|c: char| !c.is_alphanumeric() && c != '_')
                    .any(|word| word != "unreachable_code" && is_near(word))
            };
            match name.as_str() {
                "ignore_case" => settings.case = self.within(rest, first.span(), Self::case).ok(),
                "allow" if names_our_lint() => {
                    settings.allowed.extend(self.within(rest, first.span(), Self::lints).unwrap_or_default())
                }
                "cfg" => {
                    _ = self.report(
                        first.span(),
                        Problem::Syntax(
                            "`cfg` cannot leave out a part of the rules".into(),
                            Some("put it on the whole `lexer!` call or module"),
                        ),
                    )
                }
                "token" | "regex" | "logos" => {
                    _ = self.report(
                        first.span(),
                        Problem::Syntax(
                            format!("a rule is not written `#[{name}(...)]` here"),
                            Some(r#"write `"text" => Name;` or `r"regex" => Name;`"#),
                        ),
                    )
                }
                "bytes" | "no_std" | "max_states" => {
                    _ = self.report(
                        first.span(),
                        Problem::Syntax(
                            format!("`{name}` is an option of all the rules"),
                            Some("write it with `#![...]`"),
                        ),
                    )
                }
                _ => others.push(attribute),
            }
        }
        (settings, others)
    }

    /// The settings of an item that becomes no Rust, and so can have no other attribute but docs.
    pub(super) fn settings_only(&mut self, attributes: Vec<TokenStream>) -> Settings {
        let (settings, others) = self.settings(attributes);
        self.refuse(others);
        settings
    }

    pub(super) fn refuse(&mut self, attributes: Vec<TokenStream>) {
        for first in attributes.into_iter().filter_map(|attribute| attribute.into_iter().next()) {
            let name = first.to_string();
            if name != "doc" && name != "allow" {
                let closest = closest(&name, ["ignore_case", "allow"].into_iter());
                self.report(
                    first.span(),
                    Problem::Unknown { what: "attribute for this item", name, closest },
                );
            }
        }
    }

    fn case(&mut self, input: ParseStream<'_>) -> Parsed<Case> {
        if input.is_empty() {
            Ok(Case::Fold)
        } else {
            self.only_word(input, "ascii").map(|()| Case::FoldAscii)
        }
    }

    /// `(word)`.
    fn only_word(&mut self, input: ParseStream<'_>, word: &str) -> Parsed<()> {
        let span = input.span();
        match optional_group(input, Delimiter::Parenthesis) {
            Some(group) if group.stream().to_string() == word => Ok(()),
            Some(_) => Err(self.report(span, Problem::syntax(format!("expected `({word})`")))),
            None => Err(self.expected(input, &format!("`({word})`"), None)),
        }
    }

    fn lints(&mut self, input: ParseStream<'_>) -> Parsed<Vec<Lint>> {
        let group = self.group(input, Delimiter::Parenthesis, "the names of lints in parentheses")?;
        self.inside(&group, |parser, input| {
            let mut lints = Vec::new();
            while !input.is_empty() {
                lints.extend(parser.lint(input)?);
                if !input.is_empty() {
                    parser.expect::<Token![,]>(input, "`,`")?;
                }
            }
            Ok(lints)
        })
    }

    fn lint(&mut self, input: ParseStream<'_>) -> Result<Option<Lint>, Reported> {
        let name = self.name(input, "the name of a lint")?.1;
        let lint = Lint::ALL.into_iter().find(|lint| lint.name() == name.text);
        if lint.is_none() {
            let closest = closest(&name.text, Lint::ALL.into_iter().map(Lint::name));
            self.diagnostics.report(&name.place, Problem::Unknown { what: "lint", name: name.text, closest });
        }
        Ok(lint)
    }
}
