//! An enum that derives `Logos`, as the rules of a `lexer!` call.

use std::fmt::Write;

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use syn::ext::IdentExt;

use super::attribute::parts;
use super::callback::{Gives, is_closure};
use super::file::File;
use super::generics::replace_lifetimes;
use super::item::{Enum, Pattern, Variant};
use super::regex::{Regex, Shape, escape_unseen, references, syntax_tree, text_of};
use super::rules::{Ranked, Rules, case_attribute, written};
use super::tokens::{Tokens, inside, is_punct, is_word, lifetime, list, refill, stream, to_comma, trees};
use crate::diagnostic::{Diagnostics, Place, Problem};
use crate::spec::{Form, METHODS, OUTCOME_WORDS, Rule, flatten, foreign_tool};

/// Patterns up to this wide are padded to one width.
const WIDEST_PADDED: usize = 32;

/// Closures on a variant with a payload that mean the same as an action, without their spaces.
const PLAIN_CLOSURES: [&str; 7] = [
    "|lex|lex.slice().len()",
    "|lex|lex.slice().to_string()",
    "|lex|lex.slice().to_owned()",
    "|lex|String::from(lex.slice())",
    "|lex|lex.span()",
    "|_|true",
    "|_|false",
];

pub(crate) fn import(
    file: &File,
    text: &str,
    chosen: Option<&str>,
    diagnostics: &mut Diagnostics,
) -> Option<String> {
    if file.names().is_empty()
        && let Some((bytes, tool)) = foreign_tool(text)
    {
        diagnostics.report(&Place::of_bytes(bytes), Problem::ForeignFile(tool));
        return None;
    }
    let (item, rules) = file.choose(chosen, diagnostics)?;
    let mut writer = Writer { file, text, item: &item, rules: &rules, wraps: false, used: Vec::new() };
    let lines: Vec<Line> =
        rules.set.rules.iter().zip(&rules.ranked).map(|(rule, ranked)| writer.rule(rule, ranked)).collect();

    let mut out = writer.differences();
    out += if rules.set.options.is_bytes { "#![bytes]\n\n" } else { "" };
    out += &writer.header();
    out += &writer.definitions();
    let widths = lines.iter().map(|line| line.pattern.chars().count());
    let width = widths.filter(|&width| width <= WIDEST_PADDED).max().unwrap_or(0);
    for Line { above, pattern, outcome } in lines {
        _ = writeln!(out, "{above}{pattern:<width$} => {outcome};");
    }
    Some(out)
}

struct Line {
    /// Comments and attributes, a line each.
    above: String,
    pattern: String,
    outcome: String,
}

struct Writer<'a> {
    file: &'a File,
    text: &'a str,
    item: &'a Enum,
    rules: &'a Rules,
    /// Whether a rule calls a callback through `lexgen-logos`.
    wraps: bool,
    /// The subpatterns that have become definitions, each after those that it uses.
    used: Vec<(String, String)>,
}

impl Writer<'_> {
    fn differences(&self) -> String {
        let Enum { name, generics, options, .. } = self.item;
        let unit = if self.rules.set.options.is_bytes { "byte" } else { "character" };
        let mut notes = vec![
            format!(
                "Where no rule matches, the error covers one {unit}. With logos it covers all that was read;\n\
                 for that, call `lex.bump(error.reach().saturating_sub(error.span().end))` after it."
            ),
            format!("An error is a `{name}Error`. That of a callback is inside it, as the kind `Action`."),
        ];
        let lifetimes =
            generics.arguments.iter().filter(|(_, argument)| lifetime(argument).is_some()).count();
        let maybe = [
            (
                !self.rules.set.options.is_bytes,
                "A byte-order mark at the start that no rule matches is skipped, and is no error.",
            ),
            (
                options.extras.is_some(),
                "The extras are `lex.state`, and `lexer_with_extras` is `lexer_with`.",
            ),
            (
                options.error_callback.is_some(),
                "The callback of `error(...)` does not run where no rule matches.",
            ),
            (
                options.source.is_some(),
                "`source` is gone: the input is `&str`, or `&[u8]` under `#![bytes]`.",
            ),
            (
                lifetimes < generics.arguments.len(),
                "The enum has no type parameters. Their types stand in their place.",
            ),
            (
                lifetimes > 1 || (lifetimes == 1 && matches!(options.lifetime, Some((None, _)))),
                "The enum has one lifetime, that of the text, so all that a token borrows must last as long.",
            ),
            (
                options.error.as_ref().is_some_and(borrows),
                "The error type cannot borrow: change it to own its text.",
            ),
            (
                self.wraps,
                "`logos::callback!` is from lexgen-logos, and needs extras that are `Default`. It gives a\n\
                 callback the `logos::Lexer` that it expects. That has no patterns, so do not call its `next`.",
            ),
        ];
        notes.extend(maybe.into_iter().filter(|(applies, _)| *applies).map(|(_, note)| note.to_owned()));
        for variant in self.item.variants.iter().filter(|variant| is_method(&variant.name)) {
            let (old, new) = (&variant.name, self.name_of(variant));
            notes.push(format!("The variant `{old}` is `{new}`, since `{name}::{old}` is a function."));
        }
        let mut out = format!(
            "// The lexer `{name}`, with its rules in the order of logos's priorities. What differs:\n"
        );
        notes.iter().for_each(|note| _ = writeln!(out, "// - {}", note.replace('\n', "\n//   ")));
        out + "\n"
    }

    fn header(&self) -> String {
        let Enum { attributes, visibility, name, options, variants, .. } = self.item;
        let mut out: String = attributes.iter().map(|attribute| self.attribute(attribute, "")).collect();
        let is_bytes = self.rules.set.options.is_bytes;
        let settings = [("extras", &options.extras), ("error", &options.error), ("crate", &options.krate)];
        let settings = settings
            .iter()
            .filter_map(|(name, value)| Some(format!("{name} = {}", self.rust(value.as_ref()?))));
        let settings: Vec<String> = settings.chain(is_bytes.then(|| "utf8 = false".into())).collect();
        if self.wraps && !settings.is_empty() {
            _ = writeln!(out, "#[logos({})]", settings.join(", "));
        }
        let visibility = if visibility.is_empty() { String::new() } else { self.rust(visibility) + " " };
        let generics = self.lifetime().map(|name| format!("<'{name}>")).unwrap_or_default();
        _ = writeln!(out, "{visibility}enum {name}{generics} {{");
        for variant in variants {
            out.extend(variant.attributes.iter().map(|attribute| self.attribute(attribute, "    ")));
            let rest = self.rust(&variant.rest[usize::from(variant.payload.is_some())..]);
            let space = if rest.starts_with(['=', '{']) { " " } else { "" };
            _ = writeln!(out, "    {}{space}{rest},", self.variant(variant));
        }
        out += "}\n\n";
        let error = options.error.as_ref().map_or_else(|| "()".into(), |error| self.rust(error));
        let types = [
            ("State", options.extras.as_ref().map(|ty| self.rust(ty))),
            ("Error", self.wraps.then_some(error)),
        ];
        paragraph(out, types.iter().filter_map(|(name, ty)| Some(format!("type {name} = {};", ty.as_ref()?))))
    }

    /// An attribute on its line. `Logos` stays among the derives only for the sake of callbacks.
    fn attribute(&self, attribute: &Group, indent: &str) -> String {
        let own = &self.text[attribute.span().byte_range()];
        let line = match parts(attribute) {
            Some((name, Some(paths))) if name == "derive" && !self.wraps => {
                let kept = list(&paths, to_comma)
                    .into_iter()
                    .filter(|path| !path.iter().any(|part| is_word(part, "Logos")));
                format!("#[derive({})]", kept.map(|path| self.rust(path)).collect::<Vec<_>>().join(", "))
            }
            // The span of a doc comment is the whole comment.
            _ if own.starts_with('/') => own.trim_end().to_owned(),
            _ => format!("#{own}"),
        };
        if line == "#[derive()]" { String::new() } else { format!("{indent}{line}\n") }
    }

    fn definitions(&self) -> String {
        paragraph(String::new(), self.used.iter().map(|(name, regex)| format!("let {name} = {regex};")))
    }

    fn rule(&mut self, rule: &Rule, ranked: &Ranked) -> Line {
        let pattern = &self.item.patterns[ranked.pattern];
        let mut above = String::new();
        if ranked.regex.as_ref().is_some_and(Regex::has_lazy_repeat) {
            above += "// logos takes a lazy repeat greedily, so it is greedy here.\n";
        }
        if ranked.regex.as_ref().is_some_and(Regex::matches_empty) {
            above += "// The original also matched the empty text, which gave no token.\n";
        }
        above += if ranked.never_wins { "#[allow(unreachable_rule)]\n" } else { "" };
        above += case_attribute(rule);
        let form = &rule.atoms().next().expect("each rule is one pattern").form;
        let text = self.with_definitions(pattern, ranked).unwrap_or_else(|| written(form));
        Line { above, pattern: text, outcome: self.outcome(pattern) }
    }

    /// The regex with its subpatterns as definitions, where those are sure to mean the same.
    fn with_definitions(&mut self, pattern: &Pattern, ranked: &Ranked) -> Option<String> {
        let regex = ranked.regex.as_ref()?;
        let is_plain = !self.rules.set.options.is_bytes
            && !pattern.literal.is_bytes
            && regex.anchor_flags().is_empty()
            && !regex.has_lazy_repeat()
            && !regex.matches_empty();
        let mut used = self.used.clone();
        let spelled = is_plain.then(|| self.refer(&text_of(&pattern.literal), &mut used))??;
        self.used = used;
        Some(spelled)
    }

    /// `regex` with `{name}` for `(?&name)`, as a raw string. Adds the definitions that it needs to `used`.
    fn refer(&self, regex: &str, used: &mut Vec<(String, String)>) -> Option<String> {
        // Flags reach into a subpattern and not into a definition, and in a class it is mere text.
        let shape = Shape::of(&syntax_tree(&regex.replace("(?&", "(?:")).ok()?);
        let (mut text, mut copied) = (String::new(), 0);
        for (name, span) in references(regex) {
            let (_, literal) = self.item.options.subpatterns.iter().find(|(known, _)| known == name)?;
            let braced = format!("{{{name}}}");
            let literals = self.item.patterns.iter().map(|pattern| &pattern.literal);
            let mut literals =
                literals.chain(self.item.options.subpatterns.iter().map(|(_, literal)| literal));
            let is_taken = literals.any(|literal| text_of(literal).contains(&braced))
                || syn::parse_str::<Ident>(name).is_err()
                || ["eof", "skip", "more", "mode"].contains(&name);
            if is_taken || literal.is_bytes || !shape.groups.contains(&span.start) {
                return None;
            } else if used.iter().all(|(known, _)| known != name) {
                let definition = self.refer(&text_of(literal), used)?;
                used.push((name.into(), definition));
            }
            text.extend([&regex[copied..span.start], &braced]);
            copied = span.end;
        }
        text += &regex[copied..];
        (!shape.sets_flags).then(|| written(&Form::Regex { text: escape_unseen(&text), is_bytes: false }))
    }

    fn outcome(&mut self, pattern: &Pattern) -> String {
        let Enum { name, options, variants, .. } = self.item;
        let variant = pattern.variant.map(|variant| &variants[variant]);
        let named = variant.map(|variant| self.variant(variant)).unwrap_or_default();
        let payload = variant.and_then(|variant| variant.payload.as_deref());
        let source = pattern.callback.as_deref().map(|callback| self.rust(callback));
        let compact = compact(source.as_deref().unwrap_or("|lex| lex.slice()"));
        let gives = pattern
            .callback
            .as_deref()
            .map(|callback| self.file.functions.gives(self.item, pattern, callback));
        let is_parse = compact == "|lex|lex.slice().parse().ok()" && options.error.is_none();
        let is_constant = matches!(pattern.callback.as_deref(), Some([_, _, _, TokenTree::Literal(_)]));
        match (variant, payload, gives) {
            (None, _, None) | (_, _, Some(Gives::Nothing)) => return "skip".into(),
            (_, None, None) => return named,
            (_, Some(ty), _) if (compact == "|lex|lex.slice()" && is_slice(ty)) || is_parse => return named,
            (_, Some(_), None) => return format!("{named} = |lex| lex.slice()"),
            (_, Some(_), _) if is_constant || PLAIN_CLOSURES.contains(&compact.as_str()) => {
                return format!("{named} = {}", source.unwrap_or_default());
            }
            _ => self.wraps = true,
        }

        // A closure lets a function take any reference that the lexer coerces to.
        let as_argument = |callback: &Tokens| match self.rust(callback) {
            closure if is_closure(callback) => closure,
            path => format!("|lex| {path}(lex)"),
        };
        let krate = options.krate.as_ref().map_or_else(|| "logos".into(), |path| self.rust(path));
        let callback = pattern.callback.as_ref().map(as_argument).unwrap_or_default();
        let call = format!("|lex| {krate}::callback!(lex, {name}, {callback}");
        let error =
            options.error_callback.as_ref().map(|callback| format!(", else {}", as_argument(callback)));
        let error = error.unwrap_or_default();
        match variant {
            None => format!("{call} => skip)?"),
            Some(_) if gives == Some(Gives::Variant) => format!("{named} = {call}{error})?"),
            Some(variant) => {
                let closure = if payload.is_some() { "" } else { "|()| " };
                format!("{call} => {closure}{name}::{}{error})?", self.name_of(variant))
            }
        }
    }

    fn variant(&self, variant: &Variant) -> String {
        let payload = variant.payload.as_ref().map(|ty| format!("({})", self.rust(ty)));
        self.name_of(variant) + &payload.unwrap_or_default()
    }

    /// The name of `variant`, in a spelling that the rule language takes for a variant.
    fn name_of(&self, variant: &Variant) -> String {
        let mut name = variant.name.to_string();
        if OUTCOME_WORDS.contains(&name.as_str()) {
            name.insert_str(0, "r#");
        } else if is_method(&variant.name) {
            while self.item.variants.iter().any(|other| other.name == name) {
                name.push('_');
            }
        }
        name
    }

    /// The one lifetime of the imported enum.
    fn lifetime(&self) -> Option<Ident> {
        let generics = &self.item.generics;
        let first = generics.arguments.iter().find(|(_, argument)| borrows(argument))?;
        Some(if lifetime(&first.1).is_some() { first.0.clone() } else { generics.source.clone() })
    }

    /// The user's Rust as it was written, unless it names a parameter that the enum no longer has.
    fn rust(&self, tokens: &[TokenTree]) -> String {
        let generics = &self.item.generics;
        let mut changed = self.concrete(tokens);
        if let Some(kept) = self.lifetime() {
            let is_gone = |name: &Ident| {
                *name == generics.source || generics.arguments.iter().any(|(own, _)| own == name)
            };
            changed = replace_lifetimes(&changed, &is_gone, &kept);
        }
        let changed = stream(&changed).to_string();
        match (tokens.first(), tokens.last()) {
            (Some(first), Some(last)) => {
                let own = &self.text[first.span().byte_range().start..last.span().byte_range().end];
                let is_same =
                    own.parse().is_ok_and(|own: TokenStream| compact(&own.to_string()) == compact(&changed));
                if is_same { own.to_owned() } else { changed }
            }
            _ => changed,
        }
    }

    /// `tokens` with each type parameter replaced by its type.
    fn concrete(&self, tokens: &[TokenTree]) -> Tokens {
        let types = self.item.generics.arguments.iter().filter(|(_, argument)| lifetime(argument).is_none());
        let replace = |(at, token): (usize, &TokenTree)| match token {
            TokenTree::Group(group) => {
                vec![refill(group, self.concrete(&trees(&group.stream())))]
            }
            TokenTree::Ident(word) if !tokens[..at].last().is_some_and(|last| is_punct(last, ':')) => types
                .clone()
                .find(|(name, _)| name == word)
                .map_or_else(|| vec![token.clone()], |(_, ty)| ty.clone()),
            _ => vec![token.clone()],
        };
        tokens.iter().enumerate().flat_map(replace).collect()
    }
}

/// Whether `ty` has a lifetime other than `'static`.
fn borrows(ty: &Tokens) -> bool {
    flatten(&stream(ty)).windows(2).any(|pair| lifetime(pair).is_some_and(|name| name != "static"))
}

/// Whether the token type of `lexer!` has a function of this name.
fn is_method(name: &Ident) -> bool {
    let name = name.unraw().to_string();
    name == "kind" || METHODS.contains(&name.as_str())
}

/// Whether `ty` is `&'a str` or `&'a [u8]`, which a rule fills with its text.
fn is_slice(ty: &[TokenTree]) -> bool {
    let is_bytes =
        |target| matches!(inside(target, Delimiter::Bracket).as_deref(), Some([byte]) if is_word(byte, "u8"));
    matches!(ty, [and, _, _, target] if is_punct(and, '&') && (is_word(target, "str") || is_bytes(target)))
}

/// `out` with `lines` after it, and then an empty line if there were any.
fn paragraph(mut out: String, lines: impl Iterator<Item = String>) -> String {
    let before = out.len();
    lines.for_each(|line| _ = writeln!(out, "{line}"));
    out.extend((out.len() > before).then_some('\n'));
    out
}

fn compact(rust: &str) -> String {
    rust.split_whitespace().collect()
}
