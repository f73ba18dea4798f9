//! A rule set that is given by calls.

use std::collections::HashMap;
use std::fmt::Write;

use super::{Lexer, Program};
use crate::diagnostic::{Diagnostics, Lint, Place, Problem, printable};
use crate::id::ModeId;
use crate::pattern::Case;
use crate::spec::{
    self, Atom, Claim, Context, Effect, Example, Form, Name, Outcome, Payload, RuleSet, Settings, Trigger,
    VariantId,
};
use crate::{Error, Source, lint};

/// Builds a [`Lexer`] from calls. Earlier rules win ties, and a kind can be any string.
///
/// ```
/// use lexgen_core::{Lexer, Rule};
///
/// let lexer = Lexer::builder()
///     .define("digit", "[0-9]")
///     .skip(" +")
///     .literal("plus", "+")
///     .regex("number", "{digit}+")
///     .rule(Rule::literal("(*").push("comment"))
///     .rule(Rule::literal("*)").in_mode("comment").pop())
///     .rule(Rule::fallback().in_mode("comment"))
///     .build()?;
/// let kinds: Vec<_> = lexer.tokenize("1 (* one *) + 2").flatten().map(|token| token.kind()).collect();
/// assert_eq!(kinds, ["number", "plus", "number"]);
/// # Ok::<(), lexgen_core::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Builder {
    rule_set: RuleSet,
    variants: HashMap<String, VariantId>,
    definitions: HashMap<String, Place>,
    /// The calls, written as a rules file, for diagnostics to point into.
    text: String,
    diagnostics: Diagnostics,
}

/// A rule for [`Builder::rule`]. It skips its match unless it is told otherwise.
#[derive(Clone, Debug)]
#[must_use]
pub struct Rule {
    pattern: Result<Form, Trigger>,
    context: Option<(String, bool)>,
    outcome: Gives,
    effect: Option<Effect>,
    modes: Vec<String>,
    is_in_every_mode: bool,
    settings: Settings,
    examples: Vec<(Claim, Vec<u8>)>,
}

/// An outcome whose kind is still a name.
#[derive(Clone, Debug)]
enum Gives {
    Skip,
    SkipAs(String),
    More,
    Token(String),
}

impl Builder {
    /// Adds a rule that gives a token of `kind` for `regex`.
    pub fn regex(self, kind: &str, regex: &str) -> Self {
        self.rule(Rule::regex(regex).token(kind))
    }

    /// Adds a rule that gives a token of `kind` for exactly `text`.
    pub fn literal(self, kind: &str, text: impl AsRef<[u8]>) -> Self {
        self.rule(Rule::literal(text).token(kind))
    }

    /// Adds a rule that skips `regex`.
    pub fn skip(self, regex: &str) -> Self {
        self.rule(Rule::regex(regex))
    }

    /// Defines `{name}` for the regexes of the rules.
    pub fn define(mut self, name: &str, regex: &str) -> Self {
        let name = self.name("let ", name);
        let choices = vec![self.atom(" = ", regex_form(regex))];
        self.text += ";\n";
        if let Some(first) = self.definitions.insert(name.text.clone(), name.place.clone()) {
            let problem = Problem::Duplicate { what: format!("the definition `{}`", name.text), first };
            self.diagnostics.report(&name.place, problem);
        }
        self.rule_set.definitions.push(spec::Definition { name, choices, settings: Settings::default() });
        self
    }

    /// Adds any rule.
    pub fn rule(mut self, rule: Rule) -> Self {
        let mut modes: Vec<ModeId> = Vec::new();
        for mode in rule.modes.iter().filter(|_| !rule.is_in_every_mode) {
            modes.push(self.mode(if modes.is_empty() { "mode " } else { ", " }, mode));
        }
        let (open, close) = match (rule.is_in_every_mode, modes.is_empty()) {
            (true, _) => ("mode * { ", "; }\n"),
            (false, true) => ("", ";\n"),
            (false, false) => (" { ", "; }\n"),
        };
        modes.extend(open.is_empty().then_some(ModeId(0)));
        modes.sort_unstable();
        modes.dedup();

        self.text += open;
        let origin = self.rule_set.next_origin();
        for (claim, text) in rule.examples {
            let place = self.atom(&format!("#[{}(", claim.name()), literal_form(&text)).place;
            self.text += ")] ";
            self.rule_set.examples.push(Example { claim, text, origin, modes: modes.clone(), place });
        }
        let (trigger, place) = match rule.pattern {
            Ok(form) => {
                let head = self.atom("", form);
                let context = rule.context.map(|(regex, follows)| match follows {
                    true => Context::FollowedBy(vec![self.atom(" / ", regex_form(&regex))]),
                    false => Context::NotFollowedBy(vec![self.atom(" / !", regex_form(&regex))]),
                });
                let place = head.place.clone();
                (Trigger::Pattern(vec![head], context), place)
            }
            Err(trigger) => {
                let written = match trigger {
                    Trigger::Eof => "eof",
                    Trigger::Run => "_+",
                    _ => "_",
                };
                let place = self.write("", written);
                if rule.context.is_some() {
                    self.diagnostics.report(&place, Problem::syntax("`_`, `_+` and `eof` take no context"));
                }
                (trigger, place)
            }
        };
        let outcome = match rule.outcome {
            Gives::Token(kind) => Outcome::Token(self.variant(" => ", &kind), None),
            Gives::SkipAs(kind) => {
                let variant = self.variant(" => skip(", &kind);
                self.text += ")";
                Outcome::SkipAs(variant)
            }
            Gives::Skip => {
                self.text += " => skip";
                Outcome::Skip
            }
            Gives::More => {
                self.text += " => more";
                Outcome::More
            }
        };
        let effect = rule.effect.map(|effect| self.effect(effect));
        self.text += close;
        let settings = rule.settings;
        self.rule_set.rules.push(spec::Rule { origin, trigger, outcome, effect, modes, settings, place });
        self
    }

    /// As `mode heir: parent`: after its own rules, `heir` has those of `parent`.
    pub fn inherit(mut self, heir: &str, parent: &str) -> Self {
        let (heir, parent) = (self.mode("mode ", heir), self.name(": ", parent));
        self.rule_set.modes[heir.index()].parents.push(parent);
        self.text += " {}\n";
        self
    }

    /// As `#![allow(empty_match)]`: of a rule that can match the empty text, only the other matches count.
    pub fn allow_empty_matches(mut self) -> Self {
        self.rule_set.options.settings.allowed.push(Lint::EmptyMatch);
        self
    }

    /// As `#![bytes]`: the input need not be UTF-8, and Unicode is off unless a regex turns it on.
    pub fn bytes(mut self) -> Self {
        self.rule_set.options.is_bytes = true;
        self
    }

    /// As `#![ignore_case]`.
    pub fn ignore_case(mut self) -> Self {
        self.rule_set.options.settings.case = Some(Case::Fold);
        self
    }

    /// As `#![perl]`.
    pub fn perl(mut self) -> Self {
        self.rule_set.options.settings.is_perl = true;
        self
    }

    /// As `#![max_states(N)]`. It is brought within 1 and 2,000,000.
    pub fn max_states(mut self, count: usize) -> Self {
        self.rule_set.options.max_states = count.clamp(1, spec::MOST_STATES);
        self
    }

    /// As `#![allow(unreachable_rule)]`, for rules that come from data and may repeat.
    pub fn allow_unreachable_rules(mut self) -> Self {
        self.rule_set.options.settings.allowed.push(Lint::UnreachableRule);
        self
    }

    /// Compiles the rules.
    ///
    /// # Errors
    ///
    /// If they have errors. The report shows the calls as lines of a rules file.
    pub fn build(mut self) -> Result<Lexer, Error> {
        let source = Source::verbatim("builder", self.text);
        self.rule_set.expand(&mut self.diagnostics);
        lint::suspicious_regexes(&self.rule_set, &mut self.diagnostics);
        lint::unused_definitions(&self.rule_set, &mut self.diagnostics);
        lint::unused_modes(&self.rule_set, &Default::default(), &mut self.diagnostics);
        let program = Program::compile(&self.rule_set, &source, &mut self.diagnostics);
        source.conclude(program, self.diagnostics).map(Lexer::from_program)
    }

    fn mode(&mut self, before: &str, mode: &str) -> ModeId {
        let name = self.name(before, mode);
        self.rule_set.declare_mode(name, &mut self.diagnostics)
    }

    fn variant(&mut self, before: &str, kind: &str) -> VariantId {
        let name = self.name(before, kind);
        *self.variants.entry(kind.into()).or_insert_with(|| {
            self.rule_set.variants.push(spec::Variant { name, payload: Payload::None });
            VariantId::new(self.rule_set.variants.len() - 1)
        })
    }

    fn effect(&mut self, effect: Effect) -> Effect {
        let (effect, end) = match effect {
            Effect::Push(mode) => (Effect::Push(self.name(", push(", &mode.text)), ")"),
            Effect::Switch(mode) => (Effect::Switch(self.name(", switch(", &mode.text)), ")"),
            Effect::Pop => (Effect::Pop, ", pop"),
        };
        self.text += end;
        effect
    }

    fn atom(&mut self, before: &str, form: Form) -> Atom {
        let written = match &form {
            Form::Regex { text, .. } if text.contains('"') => format!("r#\"{text}\"#"),
            Form::Regex { text, .. } => format!("r\"{text}\""),
            Form::Text(text) | Form::Definition(text) => format!("{text:?}"),
            Form::Bytes(bytes) => format!("b\"{}\"", bytes.escape_ascii()),
        };
        Atom { form, place: self.write(before, &written), written }
    }

    fn name(&mut self, before: &str, name: &str) -> Name {
        Name { text: name.into(), place: self.write(before, &printable(name)) }
    }

    fn write(&mut self, before: &str, text: &str) -> Place {
        let _ = write!(self.text, "{before}{text}");
        Place { token: self.text.len(), bytes: self.text.len() - text.len()..self.text.len(), excerpt: None }
    }
}

fn regex_form(regex: &str) -> Form {
    Form::Regex { text: regex.into(), is_bytes: false }
}

fn literal_form(bytes: &[u8]) -> Form {
    str::from_utf8(bytes).map_or_else(|_| Form::Bytes(bytes.into()), |text| Form::Text(text.into()))
}

impl Rule {
    /// A rule for a regex.
    pub fn regex(regex: &str) -> Self {
        Self::new(Ok(regex_form(regex)))
    }

    /// A rule for exactly `text`. With an effect, that may be empty, as in `"" => skip, pop`.
    pub fn literal(text: impl AsRef<[u8]>) -> Self {
        Self::new(Ok(literal_form(text.as_ref())))
    }

    /// The rule `_`, for one character that no other rule matches.
    pub fn fallback() -> Self {
        Self::new(Err(Trigger::Fallback))
    }

    /// The rule `_+`, for all the text up to the next match of another rule.
    pub fn fallback_run() -> Self {
        Self::new(Err(Trigger::Run))
    }

    /// The rule `eof`, for the end of the input.
    pub fn eof() -> Self {
        Self::new(Err(Trigger::Eof))
    }

    fn new(pattern: Result<Form, Trigger>) -> Self {
        Self {
            pattern,
            context: None,
            outcome: Gives::Skip,
            examples: Vec::new(),
            effect: None,
            modes: Vec::new(),
            is_in_every_mode: false,
            settings: Settings::default(),
        }
    }

    /// Trailing context, as in `p / q`. In the regex, `\z` does what `eof` does in a context.
    pub fn followed_by(self, regex: &str) -> Self {
        Self { context: Some((regex.into(), true)), ..self }
    }

    /// As in `p / !q`. The matches of the regex must have a bounded length.
    pub fn not_followed_by(self, regex: &str) -> Self {
        Self { context: Some((regex.into(), false)), ..self }
    }

    /// As `#[perl]`: the regex matches what a backtracking matcher would. The first alternative that matches wins,
    /// `?+`, `*+`, `++` and `{m,n}+` are possessive, and `^` and `$` are the ends of the text unless `(?m)` is on.
    ///
    /// ```
    /// use lexgen_core::{Lexer, Rule};
    ///
    /// let lexer = Lexer::builder().rule(Rule::regex(r" ?\w++|\s+(?!\S)|\s+").perl().token("piece")).build()?;
    /// let spans: Vec<_> = lexer.tokenize("a   b").flatten().map(|token| token.span()).collect();
    /// assert_eq!(spans, [0..1, 1..3, 3..5]);
    /// # Ok::<(), lexgen_core::Error>(())
    /// ```
    pub fn perl(mut self) -> Self {
        self.settings.is_perl = true;
        self
    }

    /// As `#[ignore_case]`.
    pub fn ignore_case(mut self) -> Self {
        self.settings.case = Some(Case::Fold);
        self
    }

    /// Gives a token of `kind`.
    pub fn token(self, kind: &str) -> Self {
        Self { outcome: Gives::Token(kind.into()), ..self }
    }

    /// As `skip(Kind)`: gives no token, but a lossless scan and a list give the text this `kind`.
    pub fn skip_as(self, kind: &str) -> Self {
        Self { outcome: Gives::SkipAs(kind.into()), ..self }
    }

    /// As `#[accepts]`: [`Builder::build`] fails unless this rule takes `text` whole, in each of its modes.
    pub fn accepts(mut self, text: impl AsRef<[u8]>) -> Self {
        self.examples.push((Claim::Accepts, text.as_ref().into()));
        self
    }

    /// As `#[rejects]`: [`Builder::build`] fails if this rule takes `text` whole, in any of its modes.
    pub fn rejects(mut self, text: impl AsRef<[u8]>) -> Self {
        self.examples.push((Claim::Rejects, text.as_ref().into()));
        self
    }

    /// Gives no token yet: the next match continues this one's span.
    pub fn more(self) -> Self {
        Self { outcome: Gives::More, ..self }
    }

    /// Adds the rule to `mode`. A rule that is added to none belongs to `Initial`.
    pub fn in_mode(mut self, mode: &str) -> Self {
        self.modes.push(mode.into());
        self
    }

    /// Adds the rule to all modes, as `mode *` does.
    pub fn in_every_mode(self) -> Self {
        Self { is_in_every_mode: true, ..self }
    }

    /// Enters `mode` after the match, and remembers the current one.
    pub fn push(self, mode: &str) -> Self {
        Self { effect: Some(Effect::Push(Name { text: mode.into(), place: Place::default() })), ..self }
    }

    /// Returns to the mode before the latest push.
    pub fn pop(self) -> Self {
        Self { effect: Some(Effect::Pop), ..self }
    }

    /// Replaces the current mode with `mode` after the match.
    pub fn switch(self, mode: &str) -> Self {
        Self { effect: Some(Effect::Switch(Name { text: mode.into(), place: Place::default() })), ..self }
    }
}
