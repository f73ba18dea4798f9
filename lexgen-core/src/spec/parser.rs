//! The items of a rule set. After a fault the parser goes on, so that one run reports them all.

use std::collections::HashMap;

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use syn::Token;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser as _};

use super::size::{deep_angle, long_chain, oversized, oversized_paths};
use super::tokens::{flatten, is_punct};
use super::{Definition, Name, RuleSet, Rust, Spec, VariantId, hints, open_fragments};
use crate::Limit;
use crate::diagnostic::{Diagnostics, Place, Problem};
use crate::id::ModeId;

const MOST_PARENTS: usize = 32;

/// A fault that has been reported.
pub(super) struct Reported;

pub(super) type Parsed<T> = Result<T, Reported>;

pub(super) struct Parser<'d> {
    pub rule_set: RuleSet,
    pub rust: Rust,
    pub variant_ids: HashMap<String, VariantId>,
    /// Where each item that may occur only once, such as the header, first occurred.
    given: HashMap<String, Place>,
    spans: Vec<Span>,
    /// How many more tokens of Rust the rules may hold.
    rust_budget: usize,
    /// What a limit's message calls the item at hand.
    pub owner: Option<String>,
    /// Where a fault at the end of the current list of tokens is shown.
    end: Span,
    pub diagnostics: &'d mut Diagnostics,
}

pub(crate) fn parse(tokens: TokenStream, diagnostics: &mut Diagnostics) -> Spec {
    let mut parser = Parser {
        rule_set: RuleSet::default(),
        rust: Rust::default(),
        variant_ids: HashMap::new(),
        given: HashMap::new(),
        spans: vec![Span::call_site()],
        rust_budget: Limit::AllRustTokens.value(),
        owner: None,
        end: Span::call_site(),
        diagnostics,
    };
    if let Some((span, problem)) = oversized(&tokens) {
        parser.report(span, problem);
    } else {
        let _ = parser.within(tokens, Span::call_site(), |parser, input| {
            parser.items(input, None);
            Ok(())
        });
        parser.settle_lifetime();
        parser.check_priorities();
        parser.check_extern();
        parser.rule_set.expand(parser.diagnostics);
        if let Some(span) = oversized_paths(&parser.rust, parser.rust_budget) {
            parser.rust.uses.clear();
            parser.report(span, Problem::too_large(Limit::AllRustTokens, "the path of this name"));
        }
    }
    Spec { rule_set: parser.rule_set, rust: parser.rust, spans: parser.spans }
}

impl Parser<'_> {
    /// `modes` are those of the block that the items are in, and none for `mode *`.
    fn items(&mut self, input: ParseStream<'_>, modes: Option<&[ModeId]>) {
        while !input.is_empty() {
            if self.item(input, modes).is_err() {
                self.recover(input);
            }
        }
    }

    /// Skips to the end of an item that has a fault. Its variant is still declared, so that uses of it give no
    /// further errors.
    fn recover(&mut self, input: ParseStream<'_>) {
        while !input.is_empty() {
            if input.parse::<Token![=>]>().is_ok() {
                let known = std::mem::take(self.diagnostics);
                let _ = self.outcome(input, Vec::new());
                *self.diagnostics = known;
            } else if starts_mode(input) || input.parse().is_ok_and(|token| is_punct(&token, ';')) {
                return;
            }
        }
    }

    fn item(&mut self, input: ParseStream<'_>, modes: Option<&[ModeId]>) -> Parsed<()> {
        if matches!(input.parse::<Option<Token![;]>>(), Ok(Some(_))) {
            return Ok(());
        }
        self.owner = None;
        let is_option = input.peek(Token![#]) && input.peek2(Token![!]);
        let attributes = if is_option { Vec::new() } else { self.attributes(input)? };
        let word = next_word(input);
        let is_mode = starts_mode(input);
        let is_declaration =
            is_option || is_mode || matches!(word.as_str(), "pub" | "extern" | "enum" | "use" | "type");
        if is_declaration && modes.is_some() {
            let help = if is_mode {
                "modes do not nest; `push(Mode)` enters one from another"
            } else {
                "move this out of the block"
            };
            self.fail(input.span(), "a `mode` block holds only rules and definitions", help);
        }
        match word.as_str() {
            _ if is_option => self.option(input),
            "mode" if is_mode => self.mode(input, attributes, modes.is_some()),
            "pub" | "extern" | "enum" => self.header(input, attributes),
            "use" => self.use_item(input, attributes),
            "type" => self.type_item(input, attributes),
            "fn" | "struct" | "impl" | "const" | "static" | "mod" if input.peek2(Ident::peek_any) => {
                let help = "put it outside the rules; actions see the items of the module round them";
                self.fail(input.span(), format!("a `{word}` item cannot stand among the rules"), help);
                while optional_group(input, Delimiter::Brace).is_none()
                    && input.parse().is_ok_and(|token| !is_punct(&token, ';'))
                {}
                Ok(())
            }
            "let" => self.definition(input, attributes),
            _ => self.rule(input, attributes, modes.unwrap_or(&[ModeId(0)])),
        }
    }

    fn definition(&mut self, input: ParseStream<'_>, attributes: Vec<TokenStream>) -> Parsed<()> {
        self.word(input)?;
        let name = self.name(input, "the name of the definition")?.1;
        let settings = self.settings_only(attributes);
        let choices = self.expect::<Token![=]>(input, "`=`").and_then(|_| self.choices(input));
        let parsed = match &choices {
            Ok(choices) => self.refuse_operators(input, choices).and_then(|()| self.semicolon(input)),
            Err(_) => Err(Reported),
        };
        if self.is_first(format!("the definition `{}`", name.text), &name.place) {
            let choices = choices.unwrap_or_default();
            self.rule_set.definitions.push(Definition { name, choices, settings });
        }
        parsed
    }

    /// The names after the `:` of a block for `heirs`.
    fn parents(&mut self, input: ParseStream<'_>, heirs: &[ModeId]) -> Parsed<()> {
        let (mut named, mut has_too_many) = (0, false);
        while named == 0 || input.parse::<Token![,]>().is_ok() {
            let (ident, parent) = self.name(input, "the mode to inherit from")?;
            named += 1;
            for heir in if has_too_many { &[] } else { heirs } {
                let parents = &mut self.rule_set.modes[heir.index()].parents;
                if parents.iter().all(|known| known.text != parent.text) {
                    parents.push(parent.clone());
                }
                if named.max(parents.len()) > MOST_PARENTS {
                    parents.truncate(MOST_PARENTS);
                    let message = format!("a mode can name at most {MOST_PARENTS} parents");
                    let help = "let one mode inherit from some of them, and inherit from that";
                    self.fail(ident.span(), message, help);
                    has_too_many = true;
                    break;
                }
            }
        }
        Ok(())
    }

    fn mode(&mut self, input: ParseStream<'_>, attributes: Vec<TokenStream>, is_nested: bool) -> Parsed<()> {
        self.token(input)?;
        let settings = self.settings_only(attributes);
        let mut modes = Vec::new();
        let is_every_mode = input.parse::<Token![*]>().is_ok();
        while !is_every_mode && (modes.is_empty() || input.parse::<Token![,]>().is_ok()) {
            let name = self.name(input, "the name of a mode")?.1;
            let mode = self.rule_set.declare_mode(name, self.diagnostics);
            self.rule_set.modes[mode.index()].settings.allowed.extend(&settings.allowed);
            modes.push(mode);
        }
        modes.sort_unstable();
        modes.dedup();
        if !is_every_mode && input.parse::<Token![:]>().is_ok() {
            self.parents(input, &modes)?;
        }
        let block = self.group(input, Delimiter::Brace, "`{` and the rules of the mode")?;
        if is_nested {
            return Ok(());
        }
        let first_rule = self.rule_set.rules.len();
        self.inside(&block, |parser, input| {
            parser.items(input, Some(&modes));
            Ok(())
        })?;
        for rule in &mut self.rule_set.rules[first_rule..] {
            rule.settings.case = rule.settings.case.or(settings.case);
            rule.settings.is_perl |= settings.is_perl;
            rule.settings.allowed.extend(&settings.allowed);
        }
        Ok(())
    }

    /// Runs `parse` on `tokens`, all of which it must take.
    pub(super) fn within<T>(
        &mut self,
        tokens: TokenStream,
        close: Span,
        parse: impl FnOnce(&mut Self, ParseStream<'_>) -> Parsed<T>,
    ) -> Parsed<T> {
        let end = tokens.clone().into_iter().last().map_or(close, |last| last.span());
        let outer_end = std::mem::replace(&mut self.end, end);
        let mut result = Err(Reported);
        let whole = |input: ParseStream<'_>| {
            result = parse(self, input);
            if result.is_ok() && !input.is_empty() {
                result = Err(self.report(input.span(), Problem::syntax("unexpected token")));
            }
            input.parse::<TokenStream>()
        };
        let _ = whole.parse2(tokens);
        self.end = outer_end;
        result
    }

    pub(super) fn inside<T>(
        &mut self,
        group: &Group,
        parse: impl FnOnce(&mut Self, ParseStream<'_>) -> Parsed<T>,
    ) -> Parsed<T> {
        self.within(group.stream(), group.span_close(), parse)
    }

    pub(super) fn place(&mut self, span: Span) -> Place {
        self.spans.push(span);
        #[cfg(feature = "build")]
        let bytes = span.byte_range();
        #[cfg(not(feature = "build"))]
        let bytes = 0..0;
        Place { token: self.spans.len() - 1, bytes, excerpt: None }
    }

    pub(super) fn report(&mut self, span: Span, problem: Problem) -> Reported {
        let place = self.place(span);
        self.diagnostics.report(&place, problem);
        Reported
    }

    /// Reports a fault of syntax, and how to mend it.
    pub(super) fn fail(&mut self, span: Span, message: impl Into<String>, help: &'static str) -> Reported {
        self.report(span, Problem::Syntax(message.into(), Some(help)))
    }

    /// Reports that `what` should come next.
    pub(super) fn expected(
        &mut self,
        input: ParseStream<'_>,
        what: &str,
        help: Option<&'static str>,
    ) -> Reported {
        match input.is_empty() {
            true => self.report(self.end, Problem::Syntax(format!("expected {what} after this"), help)),
            false => self.report(input.span(), Problem::Syntax(format!("expected {what}"), help)),
        }
    }

    pub(super) fn expect<T: syn::parse::Parse>(&mut self, input: ParseStream<'_>, what: &str) -> Parsed<T> {
        input.parse().map_err(|_| self.expected(input, what, None))
    }

    pub(super) fn token(&mut self, input: ParseStream<'_>) -> Parsed<TokenTree> {
        self.expect(input, "more")
    }

    /// A keyword, which may be the first token of a fragment.
    pub(super) fn word(&mut self, input: ParseStream<'_>) -> Parsed<Ident> {
        Ident::parse_any(input).map_err(|_| self.expected(input, "a word", None))
    }

    pub(super) fn name(&mut self, input: ParseStream<'_>, what: &str) -> Parsed<(Ident, Name)> {
        let ident: Ident = self.expect(input, what)?;
        Ok((ident.clone(), self.name_of(&ident)))
    }

    pub(super) fn name_of(&mut self, ident: &Ident) -> Name {
        Name { text: ident.unraw().to_string(), place: self.place(ident.span()) }
    }

    pub(super) fn group(
        &mut self,
        input: ParseStream<'_>,
        delimiter: Delimiter,
        what: &str,
    ) -> Parsed<Group> {
        optional_group(input, delimiter).ok_or_else(|| self.expected(input, what, None))
    }

    /// Parses the `;` that ends an item. A missing one is reported, and parsing goes on if another item plainly
    /// starts here.
    pub(super) fn semicolon(&mut self, input: ParseStream<'_>) -> Parsed<()> {
        if input.is_empty() || input.parse::<Token![;]>().is_ok() {
            return Ok(());
        }
        let what = if starts_item(input) { "`;` before this" } else { "`;`" };
        let reported = self.expected(input, what, Some(hints::for_semicolon(input)));
        if starts_item(input) || input.parse::<Token![,]>().is_ok() { Ok(()) } else { Err(reported) }
    }

    /// The tokens before `is_end` holds, which are Rust and stay unparsed.
    pub(super) fn rust_until(
        &mut self,
        input: ParseStream<'_>,
        what: &str,
        is_end: impl Fn(ParseStream<'_>) -> bool,
    ) -> Parsed<TokenStream> {
        let mut tokens = Vec::new();
        while !input.is_empty() && !is_end(input) {
            tokens.push(self.token(input)?);
        }
        let Some(first) = tokens.first().map(TokenTree::span) else {
            return Err(self.expected(input, what, None));
        };
        let tokens = open_fragments(tokens.into_iter().collect());
        let flat = flatten(&tokens);
        if let Some(bracket) = deep_angle(&flat) {
            return Err(self.too_large(bracket, Limit::BracketNesting));
        }
        if let Some(token) = long_chain(&tokens, Limit::RustChain.value()) {
            return Err(self.too_large(token, Limit::RustChain));
        }
        self.count_rust(flat.len(), first).map(|()| tokens)
    }

    /// Counts the code that the emitter puts round an action, or writes to parse a payload.
    pub(super) fn count_conversion(&mut self, span: Span) -> Parsed<()> {
        self.count_rust(50, span)
    }

    fn count_rust(&mut self, tokens: usize, first: Span) -> Parsed<()> {
        let limit = match tokens {
            len if len > Limit::RustTokens.value() => Limit::RustTokens,
            len if len > self.rust_budget => Limit::AllRustTokens,
            len => {
                self.rust_budget -= len;
                return Ok(());
            }
        };
        Err(self.too_large(first, limit))
    }

    fn too_large(&mut self, span: Span, limit: Limit) -> Reported {
        let owner = Some(self.owner.clone().unwrap_or_else(|| "this code".into()));
        self.report(span, Problem::TooLarge { limit, owner })
    }

    /// Whether `what` has not been given before. If it has, that is reported.
    pub(super) fn is_first(&mut self, what: String, place: &Place) -> bool {
        let Some(first) = self.given.get(&what).cloned() else {
            return self.given.insert(what, place.clone()).is_none();
        };
        self.diagnostics.report(place, Problem::Duplicate { what, first });
        false
    }
}

/// The identifier that comes next, or an empty string.
pub(super) fn next_word(input: ParseStream<'_>) -> String {
    input.cursor().ident().map(|(word, _)| word.to_string()).unwrap_or_default()
}

fn starts_mode(input: ParseStream<'_>) -> bool {
    next_word(input) == "mode"
        && (input.peek2(Ident::peek_any) || (input.peek2(Token![*]) && !input.peek3(Token![=>])))
}

fn starts_item(input: ParseStream<'_>) -> bool {
    let keywords = ["let", "mode", "pub", "extern", "enum", "use", "type", "_", "eof"];
    input.peek(syn::Lit) || input.peek(Token![#]) || keywords.contains(&next_word(input).as_str())
}

pub(super) fn optional_group(input: ParseStream<'_>, delimiter: Delimiter) -> Option<Group> {
    let is_next = matches!(input.cursor().token_tree(), Some((TokenTree::Group(group), _)) if group.delimiter() == delimiter);
    if is_next { input.parse().ok() } else { None }
}
