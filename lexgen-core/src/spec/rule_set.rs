//! A rule set as it was written, before any name is resolved or any regex parsed.

use std::collections::HashMap;

use crate::Limit;
use crate::diagnostic::{Diagnostics, Lint, Place, Problem, brief};
use crate::id::{ModeId, id};
use crate::pattern::Case;

id! {
    /// A variant of the token type, by its first mention.
    pub(crate) VariantId
}

id! {
    /// An action, by its place among the actions.
    pub(crate) ActionId
}

pub(crate) const INITIAL: &str = "Initial";

#[derive(Clone, Debug)]
pub(crate) struct RuleSet {
    pub options: Options,
    pub definitions: Vec<Definition>,
    pub modes: Vec<Mode>,
    pub variants: Vec<Variant>,
    pub actions: Vec<ActionFacts>,
    pub rules: Vec<Rule>,
    pub examples: Vec<Example>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    pub is_bytes: bool,
    pub is_compact: bool,
    /// The rules are those of an enum that derives `Logos`.
    pub is_logos: bool,
    pub is_no_std: bool,
    pub forbids_unsafe: bool,
    pub has_trace: bool,
    /// The scanner is known to be compiled with debug assertions.
    pub is_for_debug: bool,
    pub max_states: usize,
    pub settings: Settings,
}

impl Options {
    /// Whether a scanner has streams, batches and lists.
    pub(crate) fn has_bulk(&self) -> bool {
        !self.is_no_std && !self.is_compact
    }

    pub(crate) fn has_lanes(&self) -> bool {
        self.has_bulk() && !self.forbids_unsafe && !self.is_for_debug
    }
}

/// The options that can stand on one rule, definition or mode as well as on the whole rule set.
#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    pub case: Option<Case>,
    pub is_perl: bool,
    pub allowed: Vec<Lint>,
}

#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub text: String,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub(crate) struct Definition {
    pub name: Name,
    /// Empty if it did not parse.
    pub choices: Vec<Atom>,
    pub settings: Settings,
}

#[derive(Clone, Debug)]
pub(crate) struct Mode {
    pub name: Name,
    /// The modes that it inherits from.
    pub parents: Vec<Name>,
    pub settings: Settings,
}

#[derive(Clone, Debug)]
pub(crate) struct Variant {
    pub name: Name,
    pub payload: Payload,
}

#[derive(Clone, Debug)]
pub(crate) enum Payload {
    None,
    Str,
    Bytes,
    /// Any other type, without its spaces.
    Other(String),
    Fields(Vec<Field>),
    /// No value or several in parentheses, which only the header can declare.
    Tuple,
}

/// A field that is filled from the group of its name.
#[derive(Clone, Debug)]
pub(crate) struct Field {
    pub name: Name,
    /// Of the type inside the `Option`, if it is optional.
    pub payload: Payload,
    pub is_optional: bool,
}

/// The order of fields does not count.
impl PartialEq for Payload {
    fn eq(&self, other: &Self) -> bool {
        let is_same = |a: &Field, b: &Field| {
            a.name.text == b.name.text && a.payload == b.payload && a.is_optional == b.is_optional
        };
        match (self, other) {
            (Payload::Other(one), Payload::Other(other)) => one == other,
            (Payload::Fields(one), Payload::Fields(other)) => {
                one.len() == other.len() && one.iter().all(|a| other.iter().any(|b| is_same(a, b)))
            }
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }
}

/// What can be told about an action without running it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ActionFacts {
    pub may_read_ahead: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    /// The number of the rule as it was written, from 0. All the rules that one rule is expanded to share it.
    pub origin: usize,
    pub trigger: Trigger,
    pub outcome: Outcome,
    pub effect: Option<Effect>,
    /// For a rule of `mode *`, empty until the rule set is expanded.
    pub modes: Vec<ModeId>,
    pub settings: Settings,
    /// The place of all that is left of `=>`.
    pub place: Place,
}

/// One text of an `#[accepts]` or a `#[rejects]`.
#[derive(Clone, Debug)]
pub(crate) struct Example {
    pub claim: Claim,
    pub text: Vec<u8>,
    /// The `origin` of its rule.
    pub origin: usize,
    /// The modes that the rule is written in, which are none for `mode *`.
    pub modes: Vec<ModeId>,
    pub place: Place,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Claim {
    Accepts,
    Rejects,
}

#[derive(Clone, Debug)]
pub(crate) enum Trigger {
    Pattern(Vec<Atom>, Option<Context>),
    /// `_`
    Fallback,
    /// `_+`
    Run,
    /// `""`
    Empty,
    Eof,
}

impl Trigger {
    /// Whether it applies only where no pattern matches. A mode uses only its first such rule.
    pub(crate) fn is_fallback(&self) -> bool {
        matches!(self, Trigger::Fallback | Trigger::Run | Trigger::Empty)
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Context {
    FollowedBy(Vec<Atom>),
    NotFollowedBy(Vec<Atom>),
}

/// One choice of a pattern.
#[derive(Clone, Debug)]
pub(crate) struct Atom {
    pub form: Form,
    pub written: String,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub(crate) enum Form {
    Text(String),
    Bytes(Vec<u8>),
    /// A raw string, so its text stands in `written` as it is. `br"..."` starts with Unicode off.
    Regex {
        text: String,
        is_bytes: bool,
    },
    Definition(String),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Outcome {
    Skip,
    /// `skip(Name)`
    SkipAs(VariantId),
    More,
    /// `more = |lex| ...`
    Gather(ActionId),
    Token(VariantId, Option<ActionId>),
    Free(ActionId),
}

#[derive(Clone, Debug)]
pub(crate) enum Effect {
    Push(Name),
    Pop,
    Switch(Name),
}

impl Claim {
    /// The name of its attribute.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Claim::Accepts => "accepts",
            Claim::Rejects => "rejects",
        }
    }
}

impl Outcome {
    /// Whether the next match continues this one.
    pub(crate) fn gathers(self) -> bool {
        matches!(self, Outcome::More | Outcome::Gather(_))
    }

    pub(crate) fn action(self) -> Option<ActionId> {
        match self {
            Outcome::Token(_, action) => action,
            Outcome::Free(action) | Outcome::Gather(action) => Some(action),
            Outcome::Skip | Outcome::SkipAs(_) | Outcome::More => None,
        }
    }
}

impl Payload {
    /// Whether it is a number, a `bool`, a `char` or a `String`, which no other type coerces to.
    pub(crate) fn is_plain(&self) -> bool {
        const PLAIN: &str = "u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64 bool char String";
        matches!(self, Payload::Other(name) if PLAIN.split(' ').any(|plain| plain == name))
    }
}

impl Context {
    pub(crate) fn atoms(&self) -> &[Atom] {
        let (Context::FollowedBy(atoms) | Context::NotFollowedBy(atoms)) = self;
        atoms
    }
}

impl Mode {
    fn new(name: Name) -> Self {
        Self { name, parents: Vec::new(), settings: Settings::default() }
    }
}

impl Default for RuleSet {
    fn default() -> Self {
        Self {
            options: Options { max_states: Limit::DEFAULT_MAX_STATES, ..Options::default() },
            definitions: Vec::new(),
            modes: vec![Mode::new(Name { text: INITIAL.into(), place: Place::default() })],
            variants: Vec::new(),
            actions: Vec::new(),
            rules: Vec::new(),
            examples: Vec::new(),
        }
    }
}

impl RuleSet {
    pub(crate) fn mode(&self, name: &str) -> Option<ModeId> {
        self.modes.iter().position(|mode| mode.name.text == name).map(ModeId::new)
    }

    /// The mode of this name. If there is none, that is reported.
    pub(crate) fn known_mode(&self, name: &Name, diagnostics: &mut Diagnostics) -> Option<ModeId> {
        let mode = self.mode(&name.text);
        if mode.is_none() {
            let names: Vec<_> = self.modes.iter().map(|mode| mode.name.text.as_str()).collect();
            let names = if diagnostics.is_full() { &[] } else { &names[..] };
            diagnostics.report(&name.place, Problem::unknown("mode", &name.text, names));
        }
        mode
    }

    /// The mode of this name, which is added if it is new. One past the limit is reported, and the last mode
    /// stands in for it.
    pub(crate) fn declare_mode(&mut self, name: Name, diagnostics: &mut Diagnostics) -> ModeId {
        if let Some(known) = self.mode(&name.text) {
            return known;
        } else if self.modes.len() < Limit::Modes.value() {
            self.modes.push(Mode::new(name));
        } else {
            let problem = Problem::too_large(Limit::Modes, format!("the mode `{}`", name.text));
            diagnostics.report(&name.place, problem);
        }
        ModeId::new(self.modes.len() - 1)
    }

    pub(crate) fn allows(&self, lint: Lint, settings: &Settings) -> bool {
        self.options.settings.allowed.contains(&lint) || settings.allowed.contains(&lint)
    }

    /// The atoms of all rules and definitions, each with the settings of its item.
    pub(crate) fn atoms(&self) -> Vec<(&Atom, &Settings)> {
        let mut atoms = Vec::new();
        for rule in &self.rules {
            atoms.extend(rule.atoms().map(|atom| (atom, &rule.settings)));
        }
        for item in &self.definitions {
            atoms.extend(item.choices.iter().map(|atom| (atom, &item.settings)));
        }
        atoms
    }

    /// The number of each rule, from 1. The copies of an inherited rule have its number.
    pub(crate) fn numbers(&self) -> Vec<usize> {
        let mut at_place = HashMap::new();
        let number = |(rule, number): (&Rule, _)| *at_place.entry(rule.place.token).or_insert(number);
        self.rules.iter().zip(1..).map(number).collect()
    }

    /// For each variant, its text if that is one literal whichever rule gives it.
    pub(crate) fn literals(&self) -> Vec<Option<&str>> {
        let mut gathers = vec![false; self.modes.len()];
        for rule in self.rules.iter().filter(|rule| rule.outcome.gathers()) {
            match &rule.effect {
                Some(Effect::Push(name) | Effect::Switch(name)) => {
                    if let Some(mode) = self.mode(&name.text) {
                        gathers[mode.index()] = true;
                    }
                }
                Some(Effect::Pop) | None => rule.modes.iter().for_each(|mode| gathers[mode.index()] = true),
            }
        }
        let definitions: HashMap<&str, &[Atom]> =
            self.definitions.iter().map(|item| (item.name.text.as_str(), &item.choices[..])).collect();
        let mut literals = vec![None; self.variants.len()];
        for rule in &self.rules {
            let (Outcome::Token(variant, _) | Outcome::SkipAs(variant)) = rule.outcome else { continue };
            let literal = match &rule.trigger {
                Trigger::Pattern(head, _) if !rule.modes.iter().any(|mode| gathers[mode.index()]) => {
                    only_literal(head, &definitions)
                }
                _ => None,
            };
            let known = literals[variant.index()].get_or_insert(literal);
            *known = known.filter(|_| *known == literal);
        }
        literals.iter().map(|literal| literal.flatten()).collect()
    }

    /// What to call a rule: its variant, or else its pattern.
    pub(crate) fn label(&self, rule: &Rule) -> String {
        match rule.outcome {
            Outcome::Token(variant, _) | Outcome::SkipAs(variant) => {
                brief(&self.variants[variant.index()].name.text)
            }
            Outcome::Skip | Outcome::More | Outcome::Gather(_) | Outcome::Free(_) => rule.written(),
        }
    }

    /// How a diagnostic names a rule.
    pub(crate) fn title(&self, rule: &Rule) -> String {
        match rule.outcome {
            Outcome::Token(..) => format!("the rule `{} => {}`", rule.written(), self.label(rule)),
            Outcome::SkipAs(_) => format!("the rule `{} => skip({})`", rule.written(), self.label(rule)),
            Outcome::Skip | Outcome::More | Outcome::Gather(_) | Outcome::Free(_) => {
                format!("the rule `{}`", rule.written())
            }
        }
    }

    /// A whole rule on one line, without the code of its action.
    pub(crate) fn outline(&self, rule: &Rule) -> String {
        let outcome = match rule.outcome {
            Outcome::Skip => "skip".into(),
            Outcome::SkipAs(_) => format!("skip({})", self.label(rule)),
            Outcome::More => "more".into(),
            Outcome::Gather(_) => "more = |lex| ...".into(),
            Outcome::Token(_, None) => self.label(rule),
            Outcome::Token(_, Some(_)) => format!("{} = |lex| ...", self.label(rule)),
            Outcome::Free(_) => "|lex| ...".into(),
        };
        let effect = match &rule.effect {
            None => String::new(),
            Some(Effect::Pop) => ", pop".into(),
            Some(Effect::Push(mode)) => format!(", push({})", brief(&mode.text)),
            Some(Effect::Switch(mode)) => format!(", switch({})", brief(&mode.text)),
        };
        format!("{} => {outcome}{effect}", rule.written())
    }

    /// The `origin` of the next rule to be written.
    pub(crate) fn next_origin(&self) -> usize {
        self.rules.last().map_or(0, |rule| rule.origin + 1)
    }
}

fn only_literal<'a>(mut choices: &'a [Atom], definitions: &HashMap<&str, &'a [Atom]>) -> Option<&'a str> {
    for _ in 0..Limit::RegexNesting.value() {
        let [only] = choices else { break };
        match &only.form {
            Form::Text(text) => return Some(text),
            Form::Bytes(bytes) => return str::from_utf8(bytes).ok(),
            Form::Regex { .. } => break,
            Form::Definition(name) => choices = definitions.get(name.as_str())?,
        }
    }
    None
}

impl Rule {
    /// The pattern, in short.
    pub(crate) fn written(&self) -> String {
        let join = |atoms: &[Atom]| {
            atoms.iter().take(20).map(|atom| brief(&atom.written)).collect::<Vec<_>>().join(" | ")
        };
        brief(&match &self.trigger {
            Trigger::Pattern(head, None) => join(head),
            Trigger::Pattern(head, Some(Context::FollowedBy(tail))) => {
                format!("{} / {}", join(head), join(tail))
            }
            Trigger::Pattern(head, Some(Context::NotFollowedBy(tail))) => {
                format!("{} / !{}", join(head), join(tail))
            }
            Trigger::Fallback => "_".into(),
            Trigger::Run => "_+".into(),
            Trigger::Empty => "\"\"".into(),
            Trigger::Eof => "eof".into(),
        })
    }

    pub(crate) fn atoms(&self) -> impl Iterator<Item = &Atom> {
        let (head, tail): (&[Atom], &[Atom]) = match &self.trigger {
            Trigger::Pattern(head, context) => (head, context.as_ref().map_or(&[], Context::atoms)),
            Trigger::Fallback | Trigger::Run | Trigger::Empty | Trigger::Eof => (&[], &[]),
        };
        head.iter().chain(tail)
    }
}

impl Atom {
    /// `eof` as a choice. In a context it is the end of the text, and in a token it makes a rule of its own.
    pub(crate) fn eof(place: Place) -> Self {
        Self { form: Form::Regex { text: r"\z".into(), is_bytes: false }, written: "eof".into(), place }
    }

    pub(crate) fn is_eof(&self) -> bool {
        self.written == "eof" && matches!(self.form, Form::Regex { .. })
    }

    pub(crate) fn is_empty_text(&self) -> bool {
        matches!(&self.form, Form::Text(text) if text.is_empty())
            || matches!(&self.form, Form::Bytes(bytes) if bytes.is_empty())
    }

    /// The place of the bytes `part` of this regex.
    pub(crate) fn place_of(&self, part: std::ops::Range<usize>) -> Place {
        match (&self.form, self.written.find('"')) {
            (Form::Regex { .. }, Some(quote)) => {
                self.place.within(&self.written, quote + 1 + part.start..quote + 1 + part.end)
            }
            _ => self.place.clone(),
        }
    }
}
