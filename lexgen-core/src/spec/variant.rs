//! A variant of the token type, as a rule or the header writes it.

use std::cell::Cell;

use proc_macro2::{Delimiter, Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use syn::Token;
use syn::parse::ParseStream;

use super::parser::{Parsed, Parser, Reported, optional_group};
use super::tokens::{after_angles, flatten, is_group, is_punct, is_word, trees};
use super::{Field, Name, Outcome, Payload, RustField, RustVariant, Variant, VariantId, open_fragments};
use crate::Limit;
use crate::diagnostic::Problem;

/// The functions that a variant of the same name would hide.
pub(crate) const METHODS: [&str; 4] = ["lexer", "lexer_with", "stream", "stream_with"];

/// Where a variant is written. The header allows any form that Rust does, and a rule only those that it can fill.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Site {
    Header,
    Rule,
    /// In `skip(...)`.
    Skip,
}

impl Parser<'_> {
    /// `Name`, `Name(T)` or `Name { field: T }`.
    pub(super) fn variant(
        &mut self,
        input: ParseStream<'_>,
        attributes: Vec<TokenStream>,
        site: Site,
    ) -> Parsed<VariantId> {
        let (ident, name) = self.name(input, "the name of a variant")?;
        let mut variant =
            RustVariant { attributes, name: ident, brackets: None, fields: Vec::new(), discriminant: None };
        let group =
            optional_group(input, Delimiter::Parenthesis).or_else(|| optional_group(input, Delimiter::Brace));
        if let Some(group) = group {
            variant.brackets = Some(group.delimiter());
            variant.fields =
                self.inside(&group, |parser, input| parser.fields(input, group.delimiter(), site))?;
        }
        if site == Site::Header && input.parse::<Token![=]>().is_ok() {
            variant.discriminant = Some(self.until_comma(input, "a discriminant", false)?);
        }
        let payload = self.payload(&variant);
        match self.variant_ids.get(&name.text) {
            _ if site == Site::Skip && payload != Payload::None => {
                let problem = Problem::SkipWithPayload { variant: name.text, other: None };
                self.diagnostics.report(&name.place, problem);
                Err(Reported)
            }
            Some(&known) => {
                self.repeat_variant(known, name, &payload, variant, site);
                Ok(known)
            }
            None => self.add_variant(name, payload, variant),
        }
    }

    fn repeat_variant(
        &mut self,
        known: VariantId,
        name: Name,
        payload: &Payload,
        variant: RustVariant,
        site: Site,
    ) {
        let first = &self.rule_set.variants[known.index()];
        if first.payload != *payload {
            let (variant, first) = (name.text, first.name.place.clone());
            let skips_it = |outcome| matches!(outcome, Outcome::SkipAs(id) if id == known);
            let (place, problem) = match self.rule_set.rules.iter().find(|rule| skips_it(rule.outcome)) {
                _ if site == Site::Skip => {
                    (name.place, Problem::SkipWithPayload { variant, other: Some(first) })
                }
                Some(rule) if *payload != Payload::None => {
                    (rule.place.clone(), Problem::SkipWithPayload { variant, other: Some(name.place) })
                }
                _ => (name.place, Problem::PayloadConflict { variant, first }),
            };
            self.diagnostics.report(&place, problem);
        } else if site == Site::Header {
            // The header may stand after the rules, and has the last word.
            let kept = &mut self.rust.variants[known.index()];
            kept.fields = variant.fields;
            kept.discriminant = variant.discriminant.or(kept.discriminant.take());
        }
        self.rust.variants[known.index()].attributes.extend(variant.attributes);
    }

    fn add_variant(&mut self, name: Name, payload: Payload, variant: RustVariant) -> Parsed<VariantId> {
        if METHODS.contains(&name.text.as_str()) {
            let message = format!("`{}` is the name of a function of the token type", name.text);
            self.diagnostics
                .report(&name.place, Problem::Syntax(message, Some("give the variant another name")));
        }
        let id = VariantId::new(self.rule_set.variants.len());
        if id.index() == Limit::Rules.value() {
            let owner = Some(format!("the variant `{}`", name.text));
            self.diagnostics.report(&name.place, Problem::TooLarge { limit: Limit::Rules, owner });
        } else if id.index() > Limit::Rules.value() {
            return Ok(VariantId::new(0));
        }
        if matches!(payload, Payload::Other(_)) || (payload == Payload::Str && self.rule_set.options.is_bytes)
        {
            self.count_conversion(variant.name.span())?;
        }
        self.variant_ids.insert(name.text.clone(), id);
        self.rule_set.variants.push(Variant { name, payload });
        self.rust.variants.push(variant);
        Ok(id)
    }

    fn fields(&mut self, input: ParseStream<'_>, brackets: Delimiter, site: Site) -> Parsed<Vec<RustField>> {
        let is_payload = site == Site::Rule && brackets == Delimiter::Parenthesis;
        let (mut fields, mut first_comma) = (Vec::new(), None);
        while !input.is_empty() || (is_payload && fields.is_empty()) {
            let attributes = self.attributes(input)?;
            let name = if brackets == Delimiter::Brace { Some(self.field_name(input)?) } else { None };
            let ty = self.until_comma(input, "the type of the payload", true)?;
            fields.push(RustField { attributes, name, ty: self.with_lifetime(ty) });
            first_comma = first_comma.or(input.parse::<Token![,]>().ok());
        }
        if let Some(comma) = first_comma.filter(|_| is_payload && fields.len() > 1) {
            let help = "name the fields and their groups, as in `r\"(?<w>..)x(?<h>..)\" => Size { w: u8, h: u8 }`, or \
                        carry a tuple from an action: `Name((A, B))`";
            self.fail(comma.span, "a rule gives its variant one payload", help);
            let types = fields.iter().map(|field| &field.ty);
            let ty = quote::quote!((#(#types),*));
            return Ok(vec![RustField { attributes: Vec::new(), name: None, ty }]);
        }
        Ok(fields)
    }

    fn field_name(&mut self, input: ParseStream<'_>) -> Parsed<Ident> {
        let help = Some(
            "a field is `name: Type`, and is filled from the group `(?<name>...)`; an action is `= |lex| ...`",
        );
        let name: Ident = input.parse().map_err(|_| self.expected(input, "the name of a field", help))?;
        input.parse::<Token![:]>().map_err(|_| self.expected(input, "`:`", help))?;
        self.count_conversion(name.span()).map(|()| name)
    }

    /// The Rust before the next `,` outside angle brackets. In an expression those follow `::`.
    fn until_comma(&mut self, input: ParseStream<'_>, what: &str, is_type: bool) -> Parsed<TokenStream> {
        let (depth, previous) = (Cell::new(0usize), Cell::new(' '));
        self.rust_until(input, what, |input| {
            let sign = match input.cursor().token_tree() {
                Some((TokenTree::Punct(sign), _)) => sign.as_char(),
                _ => ' ',
            };
            match (previous.replace(sign), sign) {
                (before, '<') if is_type || before == ':' || depth.get() > 0 => depth.set(depth.get() + 1),
                (before, '>') if before != '-' => depth.set(depth.get().saturating_sub(1)),
                _ => {}
            }
            sign == ',' && depth.get() == 0
        })
    }

    /// Reports a reference in `ty` that lacks a lifetime. Gives the type with one, so that the generated enum still
    /// compiles.
    fn with_lifetime(&mut self, ty: TokenStream) -> TokenStream {
        let tokens = trees(&ty);
        if !tokens.first().is_some_and(|first| is_punct(first, '&'))
            || tokens.get(1).is_none_or(|next| is_punct(next, '\''))
        {
            return ty;
        }
        let help = "the text of a token is `&'s str` or `&'s [u8]`";
        self.report(tokens[0].span(), Problem::Syntax("this reference needs a lifetime".into(), Some(help)));
        let name = self.rust.lifetime.get_or_insert_with(|| Ident::new("s", Span::call_site()));
        let (quote_mark, target) = (Punct::new('\'', Spacing::Joint), &tokens[1..]);
        quote::quote!(& #quote_mark #name #(#target)*)
    }

    fn payload(&mut self, variant: &RustVariant) -> Payload {
        match (variant.brackets, variant.payload()) {
            (None, _) => Payload::None,
            (_, Some(ty)) => classify(ty),
            (Some(Delimiter::Brace), _) => {
                let mut fields = Vec::new();
                for field in &variant.fields {
                    let Some(ident) = &field.name else { continue };
                    let inner = field.optional();
                    let payload = classify(inner.as_ref().unwrap_or(&field.ty));
                    let name = self.name_of(ident);
                    self.refuse_repeated_field(&fields, &name);
                    fields.push(Field { name, payload, is_optional: inner.is_some() });
                }
                Payload::Fields(fields)
            }
            _ => Payload::Tuple,
        }
    }

    fn refuse_repeated_field(&mut self, earlier: &[Field], name: &Name) {
        if let Some(first) = earlier.iter().find(|field| field.name.text == name.text) {
            let (what, first) = (format!("the field `{}`", name.text), first.name.place.clone());
            self.diagnostics.report(&name.place, Problem::Duplicate { what, first });
        }
    }
}

impl RustVariant {
    /// The type in `Name(T)`.
    pub(crate) fn payload(&self) -> Option<&TokenStream> {
        match &self.fields[..] {
            [RustField { name: None, ty, .. }] => Some(ty),
            _ => None,
        }
    }

    /// The types of all its fields.
    pub(crate) fn types(&self) -> impl Iterator<Item = &TokenStream> {
        self.fields.iter().map(|field| &field.ty)
    }
}

impl RustField {
    /// The `T` of a field whose type is written `Option<T>`, with any path.
    pub(crate) fn optional(&self) -> Option<TokenStream> {
        let tokens = trees(&self.ty);
        let open =
            tokens.iter().position(|token| !is_punct(token, ':') && !matches!(token, TokenTree::Ident(_)))?;
        let name = tokens[..open].iter().rfind(|token| !is_punct(token, ':'))?;
        (is_word(name, "Option")
            && is_punct(&tokens[open], '<')
            && after_angles(&tokens, open) == Some(tokens.len()))
        .then(|| open_fragments(tokens[open + 1..tokens.len() - 1].iter().cloned().collect()))
    }
}

fn classify(ty: &TokenStream) -> Payload {
    let flat = flatten(ty);
    let visible: Vec<&TokenTree> = flat.iter().filter(|token| !is_group(token, Delimiter::None)).collect();
    match visible[..] {
        [and, _, name, ref rest @ ..] if is_punct(and, '&') && !is_word(name, "static") => match rest {
            [word] if is_word(word, "str") => return Payload::Str,
            [group, word] if is_group(group, Delimiter::Bracket) && is_word(word, "u8") => {
                return Payload::Bytes;
            }
            _ => {}
        },
        _ => {}
    }
    Payload::Other(ty.to_string().split_whitespace().collect())
}
