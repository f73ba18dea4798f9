//! The enum as it was written.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenTree};

use super::generics::{Context, Generics};
use super::tokens::{Tokens, attributes, inside, is_word, list, to_comma, type_len, visible};
use crate::diagnostic::{Diagnostics, Place, Problem, brief};
use crate::pattern::Case;

pub(super) struct Enum {
    /// The attributes that are not logos's.
    pub attributes: Vec<Group>,
    pub visibility: Tokens,
    pub name: Ident,
    pub generics: Generics,
    pub options: Options,
    pub variants: Vec<Variant>,
    /// The patterns of `skip`, then those of each variant.
    pub patterns: Vec<Pattern>,
}

/// What `#[logos(...)]` sets.
#[derive(Default)]
pub(super) struct Options {
    pub krate: Option<Tokens>,
    pub extras: Option<Tokens>,
    pub error: Option<Tokens>,
    pub error_callback: Option<Tokens>,
    pub is_utf8: Option<bool>,
    /// `source = T`, of logos 0.14 and 0.15.
    pub source: Option<Tokens>,
    /// `Some(None)` for `lifetime = none`.
    pub lifetime: Option<(Option<Ident>, Place)>,
    pub types: Vec<(Ident, Tokens)>,
    pub subpatterns: Vec<(String, Literal)>,
    pub export_dir: Option<Literal>,
}

pub(super) struct Variant {
    pub attributes: Vec<Group>,
    pub name: Ident,
    pub place: Place,
    /// The type of its field, if it has just one.
    pub payload: Option<Tokens>,
    /// All that follows the name: fields, and a discriminant.
    pub rest: Tokens,
}

/// One `#[token]`, `#[regex]` or `skip`.
pub(super) struct Pattern {
    pub is_regex: bool,
    pub literal: Literal,
    /// The index of its variant, or `None` for `skip`.
    pub variant: Option<usize>,
    pub callback: Option<Tokens>,
    pub priority: Option<usize>,
    pub case: Case,
}

/// A string or a byte string.
pub(super) struct Literal {
    pub bytes: Vec<u8>,
    pub is_bytes: bool,
    pub written: String,
    pub place: Place,
}

impl Enum {
    /// How a diagnostic names a pattern.
    pub(super) fn title(&self, pattern: &Pattern) -> String {
        let written = brief(&pattern.literal.written);
        match pattern.variant {
            Some(variant) => format!("`{written}` on `{}`", brief(&self.variants[variant].name.to_string())),
            None => format!("`skip {written}`"),
        }
    }
}

/// Goes on after each fault, so that one run reports them all.
pub(super) struct Parser<'a> {
    /// The span that each `Place` refers to.
    spans: &'a mut Vec<Span>,
    pub diagnostics: &'a mut Diagnostics,
    pub options: Options,
    pub patterns: Vec<Pattern>,
    /// What may be given only once, and where it was.
    given: Vec<(String, Place)>,
}

/// Returns `None`, and reports it, if `tokens` are no enum.
pub(super) fn parse(
    tokens: &[TokenTree],
    spans: &mut Vec<Span>,
    diagnostics: &mut Diagnostics,
) -> Option<Enum> {
    // A default `Place` refers to the first span.
    spans.push(Span::call_site());
    let mut parser =
        Parser { spans, diagnostics, options: Options::default(), patterns: Vec::new(), given: Vec::new() };
    let (own, rest) = attributes(tokens);
    let rest = visible(rest);
    let keyword = rest.iter().position(|token| is_word(token, "enum"));
    let Some((visibility, [_, TokenTree::Ident(name), generics @ .., body])) =
        keyword.map(|at| rest.split_at(at))
    else {
        let span = rest.first().map_or_else(Span::call_site, TokenTree::span);
        parser.fail(span, "only an enum can derive `Logos`", None);
        return None;
    };
    let attributes: Vec<_> =
        own.into_iter().filter(|attribute| !parser.enum_attribute(attribute)).cloned().collect();
    let body = inside(body, Delimiter::Brace).unwrap_or_default();
    let mut variants = Vec::new();
    for tokens in list(&body, to_comma) {
        variants.extend(parser.variant(tokens, variants.len()));
    }
    let Options { lifetime, types, .. } = &parser.options;
    let mut context = Context { lifetime, types, diagnostics: parser.diagnostics, faults: Vec::new() };
    let generics = Generics::parse(generics, &mut context);
    for (span, problem) in context.faults {
        parser.report(span, problem);
    }
    let Parser { options, patterns, .. } = parser;
    let (visibility, name) = (visibility.to_vec(), name.clone());
    Some(Enum { attributes, visibility, name, generics, options, variants, patterns })
}

impl Parser<'_> {
    fn variant(&mut self, tokens: &[TokenTree], index: usize) -> Option<Variant> {
        let (own, tokens) = attributes(tokens);
        let tokens = visible(tokens);
        let [TokenTree::Ident(name), rest @ ..] = &tokens[..] else { return None };
        let before = self.patterns.len();
        let others = own.into_iter().filter(|attribute| !self.variant_attribute(attribute, index));
        let others: Vec<_> = others.cloned().collect();

        let fields =
            rest.first().and_then(|fields| inside(fields, Delimiter::Parenthesis)).unwrap_or_default();
        let payload = match list(&fields, type_len)[..] {
            [field] => Some(attributes(field).1.to_vec()),
            _ => None,
        };
        if let (None, Some(TokenTree::Group(fields))) = (&payload, rest.first())
            && self.patterns.len() > before
        {
            self.patterns.truncate(before);
            let help = "put the fields in one tuple or struct, and make that in a callback";
            self.fail(
                fields.span(),
                "a variant with a pattern has no field, or one with no name",
                Some(help),
            );
        }
        let place = self.place(name.span());
        Some(Variant { attributes: others, name: name.clone(), place, payload, rest: rest.to_vec() })
    }

    pub(super) fn place(&mut self, span: Span) -> Place {
        self.spans.push(span);
        #[cfg(feature = "text")]
        let bytes = span.byte_range();
        #[cfg(not(feature = "text"))]
        let bytes = 0..0;
        Place { token: self.spans.len() - 1, bytes, excerpt: None }
    }

    pub(super) fn report(&mut self, span: Span, problem: Problem) {
        let place = self.place(span);
        self.diagnostics.report(&place, problem);
    }

    /// Reports a fault of syntax.
    pub(super) fn fail(&mut self, span: Span, message: &str, help: Option<&'static str>) {
        self.report(span, Problem::Syntax(message.into(), help));
    }

    /// Reports `what` if it has been given before.
    pub(super) fn once(&mut self, what: String, span: Span) {
        let place = self.place(span);
        match self.given.iter().find(|(given, _)| *given == what) {
            Some((_, first)) => {
                self.diagnostics.report(&place, Problem::Duplicate { what, first: first.clone() })
            }
            None => self.given.push((what, place)),
        }
    }
}
