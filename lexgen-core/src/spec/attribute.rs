//! Options, as inner attributes, and the attributes of single items.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use syn::parse::ParseStream;
use syn::{LitInt, Token};

use super::Settings;
use super::parser::{Parsed, Parser, Reported, optional_group};
use super::tokens::{flatten, is_punct, is_word};
use crate::diagnostic::{Lint, Problem};
use crate::pattern::Case;

const OPTIONS: [&str; 10] =
    ["engine", "bytes", "compact", "ignore_case", "perl", "no_std", "forbid", "max_states", "allow", "trace"];

/// The most that `max_states` can be, so that every cell of a table has a 32-bit index.
pub(crate) const MOST_STATES: usize = 2_000_000;

/// The derives and attributes that give no meaning to an attribute of a variant.
const BUILT_IN: [&str; 15] = [
    "derive",
    "Debug",
    "Clone",
    "Copy",
    "PartialEq",
    "Eq",
    "PartialOrd",
    "Ord",
    "Hash",
    "Default",
    "doc",
    "repr",
    "allow",
    "non_exhaustive",
    "must_use",
];

/// Whether the list of an `allow` has one of our lints, perhaps misspelt, and is not meant for Rust.
fn names_our_lint(list: &TokenStream) -> bool {
    flatten(list).windows(2).any(|pair| {
        let word = pair[1].to_string();
        let is_near = |lint: Lint| {
            lint.name().starts_with(&word) && word.len() > 10 || strsim::osa_distance(lint.name(), &word) <= 2
        };
        matches!(pair[1], TokenTree::Ident(_))
            && !is_punct(&pair[0], ':')
            && Lint::ALL.iter().any(|&lint| is_near(lint))
    })
}

impl Parser<'_> {
    /// Reports each `#[priority]` of a variant, unless a macro on the header may give it a meaning.
    pub(super) fn check_priorities(&mut self) {
        let is_built_in = |attribute: &TokenStream| {
            let tokens = flatten(attribute);
            let names =
                if tokens.first().is_some_and(|first| is_word(first, "derive")) { tokens.len() } else { 1 };
            let mut names = tokens.iter().take(names).filter(|token| matches!(token, TokenTree::Ident(_)));
            names.all(|name| BUILT_IN.iter().any(|known| is_word(name, known)))
        };
        if self.rust.header.as_ref().is_some_and(|header| !header.attributes.iter().all(is_built_in)) {
            return;
        }
        let mut spans = Vec::new();
        for variant in &mut self.rust.variants {
            variant.attributes.retain(|attribute| {
                let name = attribute.clone().into_iter().next().filter(|name| is_word(name, "priority"));
                spans.extend(name.as_ref().map(TokenTree::span));
                name.is_none()
            });
        }
        spans.into_iter().for_each(|span| self.refuse_priority(span));
    }

    /// Reports the option `name`, which stands on one item.
    fn refuse_option(&mut self, name: &TokenTree) {
        self.fail(name.span(), format!("`{name}` is an option of all the rules"), "write it with `#![...]`");
    }

    fn refuse_priority(&mut self, span: proc_macro2::Span) {
        let help = "of matches of equal length the earlier rule wins, so move the rule up";
        self.fail(span, "a rule has no priority", help);
    }

    /// The inside of each `#[...]` before an item.
    pub(super) fn attributes(&mut self, input: ParseStream<'_>) -> Parsed<Vec<TokenStream>> {
        let mut attributes = Vec::new();
        while !input.peek2(Token![!]) && input.parse::<Token![#]>().is_ok() {
            let group = self.group(input, Delimiter::Bracket, "`[` after `#`; a comment starts with `//`")?;
            let attribute =
                self.inside(&group, |parser, input| parser.rust_until(input, "an attribute", |_| false))?;
            attributes.push(attribute);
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
            "compact" => self.rule_set.options.is_compact = true,
            "trace" => self.rule_set.options.has_trace = true,
            "no_std" => self.rule_set.options.is_no_std = true,
            "ignore_case" => self.rule_set.options.settings.case = Some(self.case(input)?),
            "perl" => self.rule_set.options.settings.is_perl = true,
            "forbid" => {
                self.only_word(input, "unsafe_code")?;
                self.rule_set.options.forbids_unsafe = true;
            }
            "engine" => self.rust.engine = self.engine(input)?,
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
            "accepts" | "rejects" => return Err(self.refuse_example(&name)),
            other => return Err(self.report(name.span(), Problem::unknown("option", other, &OPTIONS))),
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
            match name.as_str() {
                "ignore_case" => settings.case = self.within(rest, first.span(), Self::case).ok(),
                "perl" if rest.is_empty() => settings.is_perl = true,
                "allow" if names_our_lint(&rest) => {
                    settings.allowed.extend(self.within(rest, first.span(), Self::lints).unwrap_or_default())
                }
                "cfg" => {
                    let help = "put it on the whole `lexer!` call or module";
                    self.fail(first.span(), "`cfg` cannot leave out a part of the rules", help);
                }
                "token" | "regex" | "logos" => {
                    let help = r#"write `"text" => Name;` or `r"regex" => Name;`"#;
                    self.fail(first.span(), format!("a rule is not written `#[{name}(...)]` here"), help);
                }
                "bytes" | "no_std" | "max_states" => self.refuse_option(&first),
                _ => others.push(attribute),
            }
        }
        (settings, others)
    }

    /// The settings of a definition or a mode block. Neither becomes a Rust item, so other attributes are reported,
    /// except docs.
    pub(super) fn settings_only(&mut self, attributes: Vec<TokenStream>) -> Settings {
        let (settings, others) = self.settings(attributes);
        self.refuse(others);
        settings
    }

    pub(super) fn refuse(&mut self, attributes: Vec<TokenStream>) {
        for first in attributes.into_iter().filter_map(|attribute| attribute.into_iter().next()) {
            let name = first.to_string();
            if name == "priority" {
                self.refuse_priority(first.span());
            } else if name == "accepts" || name == "rejects" {
                self.refuse_example(&Ident::new(&name, first.span()));
            } else if name == "trace" {
                self.refuse_option(&first);
            } else if name != "doc" && name != "allow" {
                let known = ["ignore_case", "perl", "allow", "accepts", "rejects"];
                self.report(first.span(), Problem::unknown("attribute for this item", &name, &known));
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

    /// `(path)`, as its segments.
    fn engine(&mut self, input: ParseStream<'_>) -> Parsed<Vec<Ident>> {
        const WHAT: &str = "the path of an engine, such as `lexgen_scan` or `crate::engine`";
        let group = self.group(input, Delimiter::Parenthesis, &format!("parentheses with {WHAT}"))?;
        self.inside(&group, |parser, input| {
            let mut path: Vec<Ident> = Vec::new();
            let is_global = input.parse::<Token![::]>().is_ok();
            while path.is_empty() || input.parse::<Token![::]>().is_ok() {
                let is_start = path.is_empty() && (input.peek(Token![crate]) || input.peek(Token![self]));
                let is_parent = input.peek(Token![super]) && path.iter().all(|name| name == "super");
                let is_keyword = !is_global && (is_start || is_parent);
                path.push(if is_keyword { parser.word(input)? } else { parser.expect(input, WHAT)? });
            }
            Ok(path)
        })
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
            let problem = Problem::unknown("lint", &name.text, &Lint::ALL.map(Lint::name));
            self.diagnostics.report(&name.place, problem);
        }
        Ok(lint)
    }
}
