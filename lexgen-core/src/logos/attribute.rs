//! `#[logos(...)]`, `#[token(...)]` and `#[regex(...)]`.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenTree};

use super::callback::variable_lex;
use super::item::{Literal, Parser, Pattern};
use super::tokens::{
    Tokens, contents, is_punct, is_word, lifetime, list, stream, to_comma, trees, type_len, visible,
};
use crate::diagnostic::{LogosProblem, Problem};
use crate::pattern::Case;

/// The options of `#[logos(...)]`, each with its form.
const OPTIONS: [(&str, &str); 10] = [
    ("skip", r#"write `skip "regex"` or `skip("regex", callback)`"#),
    ("subpattern", r#"write `subpattern name = "regex"`"#),
    ("extras", "write `extras = Type`"),
    ("error", "write `error = Type` or `error(Type, callback)`"),
    ("utf8", "write `utf8 = false` or `utf8 = true`"),
    ("lifetime", "write `lifetime = 'a` or `lifetime = none`"),
    ("type", "write `type T = Type`"),
    ("crate", "write `crate = path`"),
    ("export_dir", r#"write `export_dir = "folder"`"#),
    ("source", "write `source = Type`"),
];

/// The named arguments of a pattern, each with its form.
const ARGUMENTS: [(&str, &str); 4] = [
    ("priority", "write a whole number, as in `priority = 3`"),
    ("callback", "write `callback = path` or `callback = |lex| ...`"),
    ("ignore", "write `ignore(case)` or `ignore(ascii_case)`"),
    ("allow_greedy", "write `allow_greedy = true`"),
];

impl Parser<'_> {
    /// Returns whether the attribute is one of logos's.
    pub(super) fn enum_attribute(&mut self, attribute: &Group) -> bool {
        let Some((name, arguments)) = parts(attribute).filter(|(name, _)| name == "logos") else {
            return false;
        };
        let Some(arguments) = arguments else {
            self.fail(name.span(), "expected `#[logos(...)]`", None);
            return true;
        };
        for option in split_arguments(&arguments, &["skip", "error"], type_len) {
            let option = if option.len() == 1 { visible(option) } else { option.to_vec() };
            if let Some((name, help)) = self.named(&option, &OPTIONS, "option")
                && self.option(name, option[0].span(), &option[1..]).is_none()
            {
                self.fail(option[0].span(), &format!("this is not a form of `{name}`"), Some(help));
            }
        }
        true
    }

    /// Returns whether the attribute is one of logos's.
    pub(super) fn variant_attribute(&mut self, attribute: &Group, variant: usize) -> bool {
        let Some((name, arguments)) = parts(attribute) else { return false };
        let word = name.to_string();
        match (&word[..], arguments) {
            ("token" | "regex", arguments) => {
                self.pattern(name.span(), &arguments.unwrap_or_default(), word == "regex", Some(variant));
            }
            ("error", None) => {
                let help = "remove it: text that no pattern matches gives `Err`";
                self.fail(name.span(), "an `#[error]` variant is from before logos 0.13", Some(help));
            }
            ("logos" | "end" | "extras", _) => {}
            _ => return false,
        }
        true
    }

    /// The entry of `known` that the first of `tokens` names. `what` is their kind.
    fn named(
        &mut self,
        tokens: &[TokenTree],
        known: &[(&'static str, &'static str)],
        what: &'static str,
    ) -> Option<(&'static str, &'static str)> {
        let first = tokens.first()?;
        let name = first.to_string();
        let entry = known.iter().find(|(known, _)| *known == name).copied();
        if entry.is_none() {
            let names: Vec<_> = known.iter().map(|(name, _)| *name).collect();
            self.report(first.span(), Problem::unknown(what, &name, &names));
        }
        entry
    }

    /// Returns `None` if `rest`, which follows the name, has the wrong form.
    fn option(&mut self, name: &str, span: Span, rest: &[TokenTree]) -> Option<()> {
        if !matches!(name, "skip" | "subpattern" | "type") {
            self.once(format!("`{name}`"), span);
        }
        let arguments = if let [group] = rest { contents(group) } else { None };
        match (name, arguments) {
            ("skip", Some(arguments)) => self.pattern(span, &arguments, true, None),
            ("skip", None) if value(rest).is_none() => {
                let (literal, ignored) = rest.split_at_checked(1)?;
                self.pattern(span, literal, true, None);
                self.ignore(ignored, "put a comma before it");
            }
            ("subpattern" | "type", _) => {
                let (defined, rest) = rest.split_first()?;
                let [TokenTree::Ident(defined)] = &visible(std::slice::from_ref(defined))[..] else {
                    return None;
                };
                self.once(format!("`{name} {defined}`"), defined.span());
                if name == "type" {
                    self.options.types.push((defined.clone(), value(rest)?.to_vec()));
                } else {
                    let literal = self.literal(value(rest)?)?;
                    self.options.subpatterns.push((defined.to_string(), literal));
                }
            }
            ("error", Some(arguments)) => {
                let (ty, rest) = arguments.split_at(type_len(&arguments));
                self.options.error = Some(ty.to_vec()).filter(|ty| !ty.is_empty());
                let callback = match rest.get(1..).unwrap_or_default() {
                    [name, rest @ ..] if is_word(name, "callback") => value(rest),
                    _ => None,
                };
                let callback = callback.or(rest.get(1..)).unwrap_or_default();
                let callback = &callback[..argument_len(callback)];
                self.options.error_callback = (!callback.is_empty()).then(|| self.callback(callback));
                self.options.error.as_ref()?;
            }
            ("error", None) => self.options.error = Some(value(rest)?.to_vec()),
            ("extras", _) => self.options.extras = Some(value(rest)?.to_vec()),
            ("source", _) => self.options.source = Some(value(rest)?.to_vec()),
            ("crate", _) => self.options.krate = Some(value(rest)?.to_vec()),
            ("utf8", _) => self.options.is_utf8 = Some(boolean(value(rest)?)?),
            ("export_dir", _) => self.options.export_dir = Some(self.literal(value(rest)?)?),
            ("lifetime", _) => {
                let chosen = match &visible(value(rest)?)[..] {
                    [none] if is_word(none, "none") => None,
                    named @ [_, _] => Some(lifetime(named)?.clone()),
                    _ => return None,
                };
                self.options.lifetime = Some((chosen, self.place(span)));
            }
            _ => return None,
        }
        Some(())
    }

    /// `span` is that of the word before the `arguments`.
    fn pattern(&mut self, span: Span, arguments: &[TokenTree], is_regex: bool, variant: Option<usize>) {
        let (first, rest) = arguments.split_at(to_comma(arguments));
        let Some(literal) = self.literal(first) else {
            let help = r#"a pattern is written out in quotes, as in `#[token("+")]` or `#[regex("[0-9]+")]`"#;
            let span = first.first().map_or(span, TokenTree::span);
            return self.fail(span, "expected a string or a byte string", Some(help));
        };
        let mut pattern =
            Pattern { is_regex, literal, variant, callback: None, priority: None, case: Case::Exact };
        let mut given = Vec::new();
        for (index, argument) in split_arguments(rest, &["ignore"], argument_len).into_iter().enumerate() {
            let opened = if argument.len() == 1 { visible(argument) } else { argument.to_vec() };
            if !is_named(&opened) {
                if index > 0 {
                    let help = "a callback comes right after the pattern, or is written `callback = ...`";
                    self.fail(argument[0].span(), "this argument has no name", Some(help));
                }
                given.push("callback");
                pattern.callback = Some(argument.to_vec());
            } else if let Some((name, help)) = self.named(&opened, &ARGUMENTS, "argument") {
                if given.contains(&name) && name != "ignore" {
                    self.fail(opened[0].span(), &format!("`{name}` is given twice"), None);
                } else if set(&mut pattern, name, &opened[1..]).is_none() {
                    self.fail(opened[0].span(), &format!("this is not a form of `{name}`"), Some(help));
                }
                given.push(name);
                if name == "ignore" && variant.is_none() {
                    pattern.case = Case::Exact;
                    self.ignore(&opened, "to skip letters in either case, start the regex with `(?i)`");
                }
            }
        }
        pattern.callback = pattern.callback.map(|callback| self.callback(&callback));
        self.patterns.push(pattern);
    }

    /// `tokens` as Rust that means what they mean to logos, which takes a closure apart by itself.
    fn callback(&mut self, tokens: &[TokenTree]) -> Tokens {
        let mut callback = tokens.to_vec();
        let [open, parameter, close, body @ ..] = tokens else { return callback };
        if !is_punct(open, '|') || !is_punct(close, '|') {
            return callback;
        }
        match body {
            [TokenTree::Group(first), rest @ ..] if first.delimiter() != Delimiter::None => {
                self.ignore(rest, "put braces round the whole body of the closure");
                callback.truncate(4);
                // The compiler would warn of parentheses round a body.
                let inner: Tokens = trees(&first.stream());
                if first.delimiter() == Delimiter::Parenthesis
                    && !inner.is_empty()
                    && to_comma(&inner) == inner.len()
                {
                    let mut block = Group::new(Delimiter::Brace, first.stream());
                    block.set_span(first.span());
                    callback[3] = block.into();
                }
            }
            [first, .., last] if body.iter().any(|token| is_punct(token, ';')) => {
                let mut block = Group::new(Delimiter::Brace, stream(body));
                block.set_span(first.span().join(last.span()).unwrap_or(first.span()));
                callback.splice(3.., [block.into()]);
            }
            _ => {}
        }
        if is_word(parameter, "_")
            && let Some(lex) = variable_lex(body)
        {
            callback[1] = lex.into();
        }
        callback
    }

    /// Warns of `tokens` that logos drops in silence.
    fn ignore(&mut self, tokens: &[TokenTree], help: &'static str) {
        if let Some(first) = tokens.first() {
            self.report(first.span(), LogosProblem::Ignored(help).into());
        }
    }

    fn literal(&mut self, tokens: &[TokenTree]) -> Option<Literal> {
        let [TokenTree::Literal(token)] = &visible(tokens)[..] else { return None };
        let written = token.to_string();
        let (bytes, is_bytes) = super::literal::value(&written)?;
        Some(Literal { bytes, is_bytes, written, place: self.place(token.span()) })
    }
}

/// The items of a list with commas, where `len` tells the length of one. An item `name(...)` with one of the
/// `names` needs no comma after it: logos even refuses one there.
fn split_arguments<'t>(
    tokens: &'t [TokenTree],
    names: &[&str],
    len: fn(&[TokenTree]) -> usize,
) -> Vec<&'t [TokenTree]> {
    list(tokens, |rest| match rest {
        [name, TokenTree::Group(_), ..] if names.iter().any(|known| is_word(name, known)) => 2,
        _ => len(rest),
    })
}

/// The name of an attribute, and what is in the brackets after it.
pub(super) fn parts(attribute: &Group) -> Option<(Ident, Option<Tokens>)> {
    match &visible(&trees(&attribute.stream()))[..] {
        [TokenTree::Ident(name), arguments] => Some((name.clone(), contents(arguments))),
        [TokenTree::Ident(name)] => Some((name.clone(), None)),
        [TokenTree::Ident(name), equals, ..] if is_punct(equals, '=') => Some((name.clone(), None)),
        _ => None,
    }
}

/// Returns `None` if `rest`, which follows the name, has the wrong form.
fn set(pattern: &mut Pattern, name: &str, rest: &[TokenTree]) -> Option<()> {
    match name {
        "priority" => match &visible(value(rest)?)[..] {
            [TokenTree::Literal(number)] => pattern.priority = Some(number.to_string().parse().ok()?),
            _ => return None,
        },
        "callback" => pattern.callback = Some(value(rest)?.to_vec()),
        "ignore" => {
            let [flags] = rest else { return None };
            let flags = visible(&contents(flags)?);
            for flag in list(&flags, to_comma) {
                pattern.case = match flag {
                    [flag] if is_word(flag, "case") && pattern.case != Case::FoldAscii => Case::Fold,
                    [flag] if is_word(flag, "ascii_case") && pattern.case != Case::Fold => Case::FoldAscii,
                    _ => return None,
                };
            }
            flags.first()?;
        }
        // `allow_greedy` is checked and ignored: `.*` is as cheap here as any other loop.
        _ => _ = boolean(value(rest)?)?,
    }
    Some(())
}

/// What follows a leading `=`.
fn value(tokens: &[TokenTree]) -> Option<&[TokenTree]> {
    match tokens {
        [equals, value @ ..] if is_punct(equals, '=') && !value.is_empty() => Some(value),
        _ => None,
    }
}

fn boolean(tokens: &[TokenTree]) -> Option<bool> {
    match &visible(tokens)[..] {
        [word] => word.to_string().parse().ok(),
        _ => None,
    }
}

fn is_named(argument: &[TokenTree]) -> bool {
    match argument {
        [TokenTree::Ident(name), TokenTree::Group(_), ..] => name == "ignore",
        [TokenTree::Ident(_), equals, ..] => is_punct(equals, '='),
        _ => false,
    }
}

/// The length of the argument that starts `tokens`. A comma within the `<...>` of a path, or between the
/// bars of a closure, does not end it.
fn argument_len(tokens: &[TokenTree]) -> usize {
    let mut at = 0;
    while at < tokens.len() && !is_punct(&tokens[at], ',') {
        let before = tokens[..at].last();
        let starts_value = before.is_none_or(|last| at == 2 && is_punct(last, '='));
        let opens_closure =
            is_punct(&tokens[at], '|') && (starts_value || before.is_some_and(|last| is_word(last, "move")));
        let opens_types =
            is_punct(&tokens[at], '<') && (starts_value || before.is_some_and(|last| is_punct(last, ':')));
        at += 1;
        if opens_closure {
            at += tokens[at..].iter().position(|token| is_punct(token, '|')).map_or(0, |bar| bar + 1);
        } else if opens_types {
            at += type_len(&tokens[at..]);
            while tokens.get(at).is_some_and(|token| is_punct(token, ',')) {
                at += 1 + type_len(&tokens[at + 1..]);
            }
        }
    }
    at
}
