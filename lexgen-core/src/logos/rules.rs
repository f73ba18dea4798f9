//! From the patterns of an enum to a rule set.

use std::cmp::Reverse;

use proc_macro2::{Delimiter, TokenTree};

use super::callback::Gives;
use super::item::{Enum, Pattern};
use super::regex::{Regex, Subpatterns, escape_unseen};
use super::surprises;
use super::tokens::{inside, is_word, visible};
use crate::diagnostic::{Diagnostics, Lint, LogosProblem, Place};
use crate::id::ModeId;
use crate::pattern::Case;
use crate::spec::{
    ActionFacts, ActionId, Atom, Form, Name, Outcome, Payload, Rule, RuleSet, Settings, Trigger, Variant,
    VariantId,
};

pub(super) struct Rules {
    pub set: RuleSet,
    /// One for each rule of the set, under the same index. A pattern with a fault has no rule.
    pub ranked: Vec<Ranked>,
    /// For each action of the set, the place of its pattern in the enum.
    pub actions: Vec<usize>,
}

pub(super) struct Ranked {
    /// The index of its pattern in the enum.
    pub pattern: usize,
    pub priority: usize,
    /// `None` for a `#[token]`.
    pub regex: Option<Regex>,
    /// Known once the automaton is built.
    pub never_wins: bool,
}

impl Rules {
    /// `gives` tells what the callback of a pattern makes of a match.
    pub(super) fn of(
        item: &Enum,
        gives: impl Fn(&Pattern, &[TokenTree]) -> Gives,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let mut subpatterns = Subpatterns::default();
        for (name, literal) in &item.options.subpatterns {
            subpatterns.define(name, literal, diagnostics);
        }
        let mut ranked: Vec<Ranked> = (0..item.patterns.len())
            .filter_map(|index| rank(item, index, &subpatterns, diagnostics))
            .collect();
        ranked.sort_by_key(|ranked| Reverse(ranked.priority));

        let mut set = RuleSet::default();
        set.options.is_logos = true;
        // The derive has no lanes, and this option keeps the run-time lexer from building them too.
        set.options.forbids_unsafe = true;
        set.options.is_bytes = is_bytes(item, &ranked);
        if set.options.is_bytes && item.options.is_utf8.is_none() {
            ranked
                .iter_mut()
                .filter_map(|ranked| ranked.regex.as_mut())
                .for_each(Regex::widen_repeated_classes);
        }
        // The lints of the rule language speak of its syntax, and of the order of rules.
        set.options.settings.allowed = Lint::ALL.to_vec();
        set.variants = item
            .variants
            .iter()
            .map(|variant| Variant {
                name: Name {
                    text: variant.name.to_string().trim_start_matches("r#").into(),
                    place: variant.place.clone(),
                },
                // The derive makes each payload itself, and nothing else can.
                payload: match variant.payload {
                    None => Payload::None,
                    Some(_) if set.options.is_bytes => Payload::Bytes,
                    Some(_) => Payload::Str,
                },
            })
            .collect();

        let mut rules = Self { set, ranked: Vec::new(), actions: Vec::new() };
        for ranked in ranked {
            let pattern = &item.patterns[ranked.pattern];
            if let Some(problem) = fault(item, &ranked, rules.set.options.is_bytes) {
                diagnostics.report(&pattern.literal.place, problem.into());
            } else {
                let gives = pattern.callback.as_ref().map(|callback| gives(pattern, callback));
                rules.add(pattern, &ranked, gives);
                if let Some(regex) = &ranked.regex {
                    surprises::warn(item, pattern, regex, diagnostics);
                }
                rules.ranked.push(ranked);
            }
        }
        rules
    }

    fn add(&mut self, pattern: &Pattern, ranked: &Ranked, gives: Option<Gives>) {
        let mut action = || {
            self.actions.push(ranked.pattern);
            self.set.actions.push(ActionFacts { may_read_ahead: true });
            ActionId::new(self.actions.len() - 1)
        };
        let outcome = match (pattern.variant.map(VariantId::new), gives) {
            (None, None) | (_, Some(Gives::Nothing)) => Outcome::Skip,
            #[cfg(feature = "text")]
            (_, Some(Gives::Skip)) => Outcome::Skip,
            (Some(variant), None) => Outcome::Token(variant, None),
            (Some(variant), Some(Gives::Variant)) => Outcome::Token(variant, Some(action())),
            (_, Some(_)) => Outcome::Free(action()),
        };
        let (form, case) = form(pattern, ranked.regex.as_ref(), self.set.options.is_bytes);
        let place = pattern.literal.place.clone();
        // The file does not hold this spelling, so no place can point into it.
        let atom = Atom { written: written(&form), form, place: Place { bytes: 0..0, ..place.clone() } };
        self.set.rules.push(Rule {
            origin: self.set.next_origin(),
            trigger: Trigger::Pattern(vec![atom], None),
            outcome,
            effect: None,
            modes: vec![ModeId::new(0)],
            settings: Settings { case: (case != Case::Exact).then_some(case), ..Settings::default() },
            place,
        });
    }
}

fn rank(
    item: &Enum,
    index: usize,
    subpatterns: &Subpatterns,
    diagnostics: &mut Diagnostics,
) -> Option<Ranked> {
    let pattern = &item.patterns[index];
    let regex = match pattern.is_regex {
        true => Some(subpatterns.parse(&pattern.literal, pattern.case, diagnostics)?),
        false => None,
    };
    let by_length = || regex.as_ref().map_or(2 * pattern.literal.bytes.len(), Regex::priority);
    let priority = pattern.priority.unwrap_or_else(by_length);
    Some(Ranked { pattern: index, priority, regex, never_wins: false })
}

fn is_utf8(item: &Enum, ranked: &Ranked) -> bool {
    match &ranked.regex {
        Some(regex) => regex.hir.properties().is_utf8(),
        None => str::from_utf8(&item.patterns[ranked.pattern].literal.bytes).is_ok(),
    }
}

/// Whether the source is bytes. Before 0.16, logos took any byte string to say so. That is followed
/// where the enum would be an error for 0.16, and where it has nothing but byte strings.
fn is_bytes(item: &Enum, ranked: &[Ranked]) -> bool {
    let is_slice = |ty: &[TokenTree]| {
        let element = visible(ty).last().and_then(|last| inside(last, Delimiter::Bracket));
        matches!(element.as_deref(), Some([byte]) if is_word(byte, "u8"))
    };
    // Each pattern of a variant, with the type that holds its text if there is one.
    let own = item.patterns.iter().filter_map(|pattern| {
        let payload = item.variants[pattern.variant?].payload.as_deref();
        Some((pattern, payload.filter(|_| pattern.callback.is_none())))
    });
    match (item.options.is_utf8, item.options.source.as_deref()) {
        (Some(is_utf8), _) => !is_utf8,
        (None, Some(source)) if is_slice(source) => true,
        (None, Some(source)) if matches!(&visible(source)[..], [ty] if is_word(ty, "str")) => false,
        (None, _) => {
            item.patterns.iter().any(|pattern| pattern.literal.is_bytes)
                && (own.clone().any(|(_, holder)| holder.is_some_and(is_slice))
                    || own.clone().all(|(pattern, holder)| pattern.literal.is_bytes && holder.is_none())
                    || ranked.iter().any(|ranked| !is_utf8(item, ranked)))
        }
    }
}

fn fault(item: &Enum, ranked: &Ranked, is_bytes: bool) -> Option<LogosProblem> {
    let pattern = &item.patterns[ranked.pattern];
    let properties = ranked.regex.as_ref().map(|regex| regex.hir.properties());
    let make = match properties {
        _ if !is_bytes && !is_utf8(item, ranked) => LogosProblem::NotUtf8,
        Some(regex) if regex.look_set().contains_word_unicode() => LogosProblem::UnicodeWordBoundary,
        _ if ranked.regex.as_ref().is_some_and(Regex::starts_with_assertion) => {
            LogosProblem::StartsWithAssertion
        }
        Some(regex) if regex.maximum_len() == Some(0) => LogosProblem::Empty,
        None if pattern.literal.bytes.is_empty() => LogosProblem::Empty,
        _ => return None,
    };
    Some(make(item.title(pattern)))
}

/// The pattern in the rule language, and the case that its rule needs.
fn form(pattern: &Pattern, regex: Option<&Regex>, source_is_bytes: bool) -> (Form, Case) {
    let literal = &pattern.literal;
    let text = || String::from_utf8_lossy(&literal.bytes).into_owned();
    // Rules for bytes start with Unicode off, and in logos a string has it on in any case.
    let unicode = if source_is_bytes { "(?u)" } else { "" };
    let as_regex = |flags: &str, text: &str, is_bytes: bool| Form::Regex {
        text: [if is_bytes { "" } else { unicode }, flags, text].concat(),
        is_bytes,
    };
    let form = match regex {
        None if literal.is_bytes => Form::Bytes(literal.bytes.clone()),
        None if source_is_bytes && pattern.case != Case::Exact => {
            as_regex("", &escape_unseen(&regex_syntax::escape(&text())), false)
        }
        None => Form::Text(text()),
        Some(regex) => match regex.respelled(!source_is_bytes, literal.is_bytes) {
            Some(text) => as_regex(regex.anchor_flags(), &text, literal.is_bytes),
            None => {
                let case = if pattern.case == Case::Fold { Case::Exact } else { pattern.case };
                return (as_regex(regex.anchor_flags(), &regex.rewritten(), false), case);
            }
        },
    };
    (form, pattern.case)
}

/// The line above `rule` that makes it ignore case, or an empty string.
pub(super) fn case_attribute(rule: &Rule) -> &'static str {
    match rule.settings.case {
        Some(Case::Fold) => "#[ignore_case]\n",
        Some(Case::FoldAscii) => "#[ignore_case(ascii)]\n",
        Some(Case::Exact) | None => "",
    }
}

/// How the rule language writes `form`.
pub(super) fn written(form: &Form) -> String {
    match form {
        Form::Text(text) => format!("{text:?}"),
        Form::Bytes(bytes) => format!("b\"{}\"", bytes.escape_ascii()),
        Form::Definition(name) => name.clone(),
        Form::Regex { text, is_bytes } => {
            let longest =
                text.split('"').skip(1).map(|rest| 1 + rest.len() - rest.trim_start_matches('#').len()).max();
            let hashes = "#".repeat(longest.unwrap_or(0));
            format!("{}r{hashes}\"{text}\"{hashes}", if *is_bytes { "b" } else { "" })
        }
    }
}
