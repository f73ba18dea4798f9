//! One rule: `pattern => outcome, effect;`.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::parse::ParseStream;
use syn::{Lit, Token};

use super::fragment::{expression_path, open_fragments};
use super::parser::{Parsed, Parser, next_word, optional_group};
use super::variant::Site;
use super::{
    Action, ActionFacts, ActionId, Atom, Context, Effect, Form, Outcome, Payload, Rule, Trigger, VariantId,
    hints,
};
use crate::Limit;
use crate::diagnostic::{Place, Problem, brief};
use crate::id::ModeId;

const OUTCOMES: &str = "after `=>` comes a variant, `skip`, `more` or an action `|lex| ...`";

/// The words that have a meaning of their own after `=>`. A variant of such a name is written `r#skip`.
#[cfg(feature = "text")]
pub(crate) const OUTCOME_WORDS: [&str; 5] = ["skip", "more", "push", "pop", "switch"];

const FALLBACK_ALONE: &str = "`_` and `_+` stand alone in their rules, or beside `eof`";

impl Parser<'_> {
    pub(super) fn rule(
        &mut self,
        input: ParseStream<'_>,
        mut attributes: Vec<TokenStream>,
        modes: &[ModeId],
    ) -> Parsed<()> {
        let examples = self.examples(&mut attributes, modes);
        let (settings, attributes) = self.settings(attributes);
        let mut or_eof = None;
        if next_word(input) == "eof" && input.peek2(Token![|]) && input.peek3(Token![_]) {
            or_eof = Some(self.atom(input)?.place);
            self.token(input)?;
        }
        let (trigger, place) = self.trigger(input)?;
        if or_eof.is_none() && trigger.is_fallback() && input.peek(Token![|]) {
            or_eof = Some(self.or_eof(input)?);
        }
        let first = if let Trigger::Pattern(head, _) = &trigger { head.first() } else { None };
        if input.parse::<Token![=>]>().is_err() {
            if let Trigger::Pattern(head, None) = &trigger {
                self.refuse_operators(input, head)?;
            }
            let is_name = first.is_some_and(|atom| matches!(atom.form, Form::Definition(_)));
            return Err(self.expected(input, "`=>`", Some(hints::for_arrow(input, is_name))));
        }
        self.owner = first.map(|atom| format!("the rule `{}`", brief(&atom.written)));
        let outcome = self.outcome(input, attributes)?;
        let effect = if starts_effect(input) { Some(self.effect(input)?) } else { None };
        if starts_effect(input) {
            self.token(input)?;
            let help = "an action can change the mode more than once";
            return Err(self.fail(input.span(), "a rule has one effect", help));
        }
        if effect.is_some() && input.peek(Token![=]) {
            let help = "an action comes before the effect: `Name = |lex| ..., push(Mode)`";
            return Err(self.expected(input, "`;`", Some(help)));
        }
        // One rule past the limit is kept, so that the diagnostic can name it.
        if self.rule_set.rules.len() <= Limit::Rules.value() {
            let origin = self.rule_set.next_origin();
            self.rule_set.examples.extend(examples);
            let rule = Rule { origin, trigger, outcome, effect, modes: modes.to_vec(), settings, place };
            let at_eof = or_eof.map(|place| Rule { trigger: Trigger::Eof, place, ..rule.clone() });
            self.rule_set.rules.push(rule);
            self.rule_set.rules.extend(at_eof);
        }
        if input.peek(Token![,])
            && input.peek2(syn::Ident)
            && !input.peek3(Token![=>])
            && !input.peek3(syn::Ident)
        {
            self.token(input)?;
            let help = hints::for_effect(&next_word(input));
            return Err(self.expected(input, "an effect: `push(Mode)`, `pop` or `switch(Mode)`", help));
        }
        self.semicolon(input)
    }

    fn trigger(&mut self, input: ParseStream<'_>) -> Parsed<(Trigger, Place)> {
        if next_word(input) == "_" {
            let span = self.word(input)?.span();
            let place = self.place(span);
            if let Ok(plus) = input.parse::<Token![+]>() {
                return Ok((Trigger::Run, place.to(&self.place(plus.span))));
            } else if input.peek(Token![*]) || input.peek(Token![/]) {
                let help = "for all the text up to the next match of another rule, write `_+`";
                return Err(self.fail(input.span(), FALLBACK_ALONE, help));
            }
            return Ok((Trigger::Fallback, place));
        }
        let head = self.choices(input)?;
        let context = match input.parse::<Token![/]>() {
            Ok(_) if input.parse::<Token![!]>().is_ok() => Some(Context::NotFollowedBy(self.choices(input)?)),
            Ok(_) => Some(Context::FollowedBy(self.choices(input)?)),
            Err(_) => None,
        };
        let last = context.as_ref().map_or(&head[..], Context::atoms);
        let place = head[0].place.to(&last[last.len() - 1].place);
        Ok((Trigger::Pattern(head, context), place))
    }

    /// `| eof` after `_` or `_+`.
    fn or_eof(&mut self, input: ParseStream<'_>) -> Parsed<Place> {
        self.token(input)?;
        if next_word(input) != "eof" {
            return Err(self.report(input.span(), Problem::syntax(FALLBACK_ALONE)));
        }
        self.atom(input).map(|eof| eof.place)
    }

    /// One or more atoms, joined by `|`.
    pub(super) fn choices(&mut self, input: ParseStream<'_>) -> Parsed<Vec<Atom>> {
        let mut atoms = vec![self.atom(input)?];
        while input.parse::<Token![|]>().is_ok() {
            atoms.push(self.atom(input)?);
        }
        Ok(atoms)
    }

    /// Reports the operators of a regex after `atoms`, if that is what follows.
    pub(super) fn refuse_operators(&mut self, input: ParseStream<'_>, atoms: &[Atom]) -> Parsed<()> {
        match atoms.last().and_then(|last| hints::as_one_regex(last, input)) {
            Some(regex) => Err(self.report(input.span(), Problem::OutsideRegex { regex })),
            None => Ok(()),
        }
    }

    fn atom(&mut self, input: ParseStream<'_>) -> Parsed<Atom> {
        if next_word(input) == "_" {
            return Err(self.report(input.span(), Problem::syntax(FALLBACK_ALONE)));
        } else if next_word(input) == "eof" {
            return Ok(Atom::eof(self.name(input, "`eof`")?.1.place));
        } else if input.peek(syn::Ident) {
            let name = self.name(input, "a name")?.1;
            let form = Form::Definition(name.text.clone());
            return Ok(Atom { form, written: name.text, place: name.place });
        }
        let Some((literal, _)) = input.cursor().literal() else {
            return Err(self.expected(input, "a pattern", Some(hints::for_pattern(input))));
        };
        let help = hints::for_pattern(input);
        let written = literal.to_string();
        let is_raw = written.starts_with('r') || written.starts_with("br");
        let form = match input.parse() {
            Ok(ref any) if !Lit::suffix(any).is_empty() => None,
            Ok(Lit::Str(text)) if is_raw => Some(Form::Regex { text: text.value(), is_bytes: false }),
            Ok(Lit::ByteStr(bytes)) if is_raw => {
                String::from_utf8(bytes.value()).ok().map(|text| Form::Regex { text, is_bytes: true })
            }
            Ok(Lit::Str(text)) => Some(Form::Text(text.value())),
            Ok(Lit::Char(c)) => Some(Form::Text(c.value().into())),
            Ok(Lit::ByteStr(bytes)) => Some(Form::Bytes(bytes.value())),
            Ok(Lit::Byte(byte)) => Some(Form::Bytes(vec![byte.value()])),
            _ => None,
        };
        let form = form.ok_or_else(|| self.fail(literal.span(), "expected a pattern", help))?;
        Ok(Atom { form, written, place: self.place(literal.span()) })
    }

    pub(super) fn outcome(
        &mut self,
        input: ParseStream<'_>,
        attributes: Vec<TokenStream>,
    ) -> Parsed<Outcome> {
        let outcome = match next_word(input).as_str() {
            "skip" => {
                self.token(input)?;
                if let Some(group) = optional_group(input, Delimiter::Parenthesis) {
                    let kind =
                        self.inside(&group, |parser, input| parser.variant(input, attributes, Site::Skip));
                    return kind.map(Outcome::SkipAs);
                }
                Outcome::Skip
            }
            "more" => {
                self.token(input)?;
                if input.parse::<Token![=]>().is_ok() {
                    Outcome::Gather(self.action(input)?)
                } else {
                    Outcome::More
                }
            }
            "push" | "pop" | "switch" => {
                let help = hints::for_lone_effect(&next_word(input));
                return Err(self.expected(input, "an outcome before the effect", Some(help)));
            }
            _ if input.peek(Token![|]) => Outcome::Free(self.action(input)?),
            _ if input.peek2(Token![::]) => {
                let help = "write `Name` for `Token::Name`, and `skip` for `logos::skip`";
                return Err(self.expected(input, "a name without a path", Some(help)));
            }
            _ if input.peek(syn::Ident) => {
                let variant = self.variant(input, attributes, Site::Rule)?;
                self.refuse_value(input, variant)?;
                let action =
                    if input.parse::<Token![=]>().is_ok() { Some(self.action(input)?) } else { None };
                if let Some((span, problem)) = action.and_then(|action| {
                    let payload = &self.rule_set.variants[variant.index()].payload;
                    hints::of_callback(&self.rust.actions[action.index()], payload)
                }) {
                    return Err(self.report(span, problem));
                }
                return Ok(Outcome::Token(variant, action));
            }
            _ => return Err(self.expected(input, "an outcome", Some(OUTCOMES))),
        };
        self.refuse(attributes);
        Ok(outcome)
    }

    /// Reports what cannot follow the `=` after `variant`.
    fn refuse_value(&mut self, input: ParseStream<'_>, variant: VariantId) -> Parsed<()> {
        let (message, help) = match self.rule_set.variants[variant.index()].payload {
            _ if !input.peek(Token![=]) => return Ok(()),
            _ if input.peek2(syn::LitInt) || input.peek2(Token![-]) => (
                "a rule cannot give its variant a discriminant",
                "the header can: `enum Token { Plus = 43 }`",
            ),
            Payload::Fields(_) => (
                "fields are filled from the groups of their names, and not by an action",
                "write a free action, `=> |lex| Some(Token::Name { .. })`, in which `lex.group(\"name\")` gives a group",
            ),
            _ => return Ok(()),
        };
        Err(self.fail(input.span(), message, help))
    }

    fn action(&mut self, input: ParseStream<'_>) -> Parsed<ActionId> {
        let start = input.span();
        if input.parse::<Token![|]>().is_err() {
            return self.path_action(input);
        }
        let parameter =
            self.rust_until(input, "the action's parameter, as in `|lex|` or `|_|`", |input| {
                input.peek(Token![|]) || input.peek(Token![;])
            })?;
        self.expect::<Token![|]>(input, "`|`")?;
        if input.peek(Token![->]) {
            let help =
                "its value is the payload, or for a free action an `Option` of the token; to fail, use `?`";
            return Err(self.fail(input.span(), "an action has no return type", help));
        }
        let body = self.rust_until(input, "the body of the action", |input| {
            input.peek(Token![;]) || input.peek(Token![=>]) || starts_effect(input)
        })?;
        if input.peek(Token![=>]) {
            let last = body.into_iter().last().map_or(input.span(), |last: TokenTree| last.span());
            let help = "a rule ends with `;`, after a block too";
            return Err(self.fail(last, "expected `;` before this rule", help));
        }
        self.add_action(Action { parameter, body }, start)
    }

    /// `path`, which is short for `|lex| path(lex)`.
    fn path_action(&mut self, input: ParseStream<'_>) -> Parsed<ActionId> {
        let (start, ahead) = (input.span(), input.fork());
        let mut rest = Vec::new();
        while !ahead.is_empty() && !ahead.peek(Token![;]) && !starts_effect(&ahead) {
            rest.push(self.token(&ahead)?);
        }
        let Some(path) = expression_path(&open_fragments(rest.into_iter().collect())) else {
            let help = "an action is a closure `|lex| ...` with no `move`, or the path of a function";
            return Err(self.expected(input, "an action", Some(help)));
        };
        self.rust_until(input, "an action", |input| input.peek(Token![;]) || starts_effect(input))?;
        let lexer = Ident::new("__lex", Span::call_site());
        let mut arguments = Group::new(Delimiter::Parenthesis, quote!(#lexer));
        arguments.set_span(path.clone().into_iter().last().map_or(start, |last| last.span()));
        self.add_action(Action { parameter: quote!(#lexer), body: quote!(#path #arguments) }, start)
    }

    fn add_action(&mut self, action: Action, start: Span) -> Parsed<ActionId> {
        self.count_conversion(start)?;
        self.rule_set.actions.push(ActionFacts { may_read_ahead: action.may_read_ahead() });
        self.rust.actions.push(action);
        Ok(ActionId::new(self.rust.actions.len() - 1))
    }

    fn effect(&mut self, input: ParseStream<'_>) -> Parsed<Effect> {
        self.token(input)?;
        let word: Ident = self.expect(input, "an effect")?;
        if word == "pop" {
            if let Some(group) = optional_group(input, Delimiter::Parenthesis) {
                let help =
                    "it returns to the mode before the latest `push`; `switch(Mode)` names the next mode";
                self.fail(group.span(), "`pop` takes no parentheses", help);
            }
            return Ok(Effect::Pop);
        }
        let group = self.group(input, Delimiter::Parenthesis, "a mode in parentheses")?;
        let mode = self.inside(&group, |parser, input| parser.name(input, "the name of a mode"))?.1;
        Ok(if word == "push" { Effect::Push(mode) } else { Effect::Switch(mode) })
    }
}

fn starts_effect(input: ParseStream<'_>) -> bool {
    let after_comma =
        input.cursor().punct().filter(|(comma, _)| comma.as_char() == ',').and_then(|(_, rest)| rest.ident());
    after_comma.is_some_and(|(word, _)| word == "push" || word == "pop" || word == "switch")
}
