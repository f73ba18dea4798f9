//! `#[accepts(...)]` and `#[rejects(...)]` on a rule.

use proc_macro2::{Delimiter, Ident, TokenStream};
use syn::parse::ParseStream;
use syn::{Lit, Token};

use super::parser::{Parsed, Parser, Reported};
use super::tokens::is_word;
use super::{Claim, Example};
use crate::diagnostic::Place;
use crate::id::ModeId;

const HELP: &str = r#"list the texts as literals, as in `#[accepts("0x1F", "0X0")]`"#;

impl Parser<'_> {
    /// Takes the examples out of the `attributes` of the rule that comes next.
    pub(super) fn examples(&mut self, attributes: &mut Vec<TokenStream>, modes: &[ModeId]) -> Vec<Example> {
        let (mut examples, origin) = (Vec::new(), self.rule_set.next_origin());
        attributes.retain(|attribute| {
            let mut tokens = attribute.clone().into_iter();
            let Some(name) = tokens.next() else { return true };
            let claim =
                [Claim::Accepts, Claim::Rejects].into_iter().find(|claim| is_word(&name, claim.name()));
            let Some(claim) = claim else { return true };
            for (text, place) in self.within(tokens.collect(), name.span(), Self::texts).unwrap_or_default() {
                examples.push(Example { claim, text, origin, modes: modes.to_vec(), place });
            }
            false
        });
        examples
    }

    /// Reports the attribute `name` on what is no rule.
    pub(super) fn refuse_example(&mut self, name: &Ident) -> Reported {
        let help = r#"put it before a rule, as in `#[accepts("12")] r"[0-9]+" => Int;`"#;
        self.fail(name.span(), format!("only a rule can have `{name}`"), help)
    }

    /// `("a", "b")`, with at least one text.
    fn texts(&mut self, input: ParseStream<'_>) -> Parsed<Vec<(Vec<u8>, Place)>> {
        let group = self.group(input, Delimiter::Parenthesis, "texts in parentheses")?;
        self.inside(&group, |parser, input| {
            let mut texts = Vec::new();
            while texts.is_empty() || !input.is_empty() {
                texts.push(parser.text(input)?);
                if !input.is_empty() {
                    parser.expect::<Token![,]>(input, "`,`")?;
                }
            }
            Ok(texts)
        })
    }

    /// A literal. A raw string is plain text here, and no regex.
    fn text(&mut self, input: ParseStream<'_>) -> Parsed<(Vec<u8>, Place)> {
        let span = input.span();
        let text = match input.fork().parse::<Lit>().ok().filter(|literal| literal.suffix().is_empty()) {
            Some(Lit::Str(text)) => text.value().into_bytes(),
            Some(Lit::Char(c)) => c.value().to_string().into_bytes(),
            Some(Lit::ByteStr(bytes)) => bytes.value(),
            Some(Lit::Byte(byte)) => vec![byte.value()],
            _ => return Err(self.expected(input, "a text", Some(HELP))),
        };
        self.expect::<Lit>(input, "a text")?;
        Ok((text, self.place(span)))
    }
}
