//! The front end for `#[derive(Logos)]`: an enum with logos's attributes, as a [`RuleSet`].
//!
//! logos settles a tie of length by a number, the *priority*, where lexgen takes the earlier rule.
//! So the patterns are sorted by priority, and two of one priority that can tie are an error.
//!
//! | File | Makes |
//! |---|---|
//! | `item`, `attribute` | The enum as it was written |
//! | `regex` | Each regex in the dialect of the rule language, and its priority |
//! | `older` | The same with the meaning that it has on bytes before logos 0.16 |
//! | `rules` | The rule set |
//! | `lint` | Ties, and warnings |
//! | `emit` | The `impl Logos` |
//! | `file`, `import` | The same from the text of a file, for the command |
//!
//! [`RuleSet`]: crate::spec::RuleSet

mod attribute;
mod callback;
mod emit;
#[cfg(feature = "text")]
pub(crate) mod file;
mod generics;
#[cfg(feature = "text")]
pub(crate) mod import;
mod item;
mod lint;
mod literal;
mod older;
mod regex;
mod rows;
mod rules;
#[cfg(feature = "explain")]
mod show;
mod tables;
mod tokens;

use proc_macro2::TokenStream;

use crate::collections::CollectVec;
use crate::dfa::Dfa;
use crate::diagnostic::{Diagnostics, LogosProblem};
use crate::grammar::Grammar;
use crate::nfa::{Nfa, TooLarge};
use item::Enum;
use rules::Rules;

/// The cargo features of `lexgen-logos` that the derive must know.
#[derive(Clone, Copy, Debug, Default)]
pub struct Features {
    /// Show the automaton.
    pub debug: bool,
    /// Write no `unsafe`.
    pub forbid_unsafe: bool,
}

/// The automata of an enum.
struct Automata {
    grammar: Grammar,
    /// Over bytes.
    nfa: Nfa,
    dfa: Dfa,
}

/// Expands `#[derive(Logos)]` to the inside of a block: source text, then tokens. After an error the trait is still
/// implemented, so that its uses give no errors of their own.
pub fn derive_logos(tokens: TokenStream, features: Features) -> (String, TokenStream) {
    let (mut diagnostics, mut spans) = (Diagnostics::default(), Vec::new());
    let tokens = tokens.into_iter().collect_vec();
    let (mut text, mut items) = (String::new(), TokenStream::new());
    if let Some(item) = item::parse(&tokens, &mut spans, &mut diagnostics) {
        let mut rules = Rules::of(&item, |_, callback| callback::gives(callback), &mut diagnostics);
        let automata = automata(&item, &mut rules, &mut diagnostics);
        if features.debug && automata.is_some() && !rules.ranked.is_empty() {
            #[cfg(feature = "explain")]
            show::show(&item, &rules, &mut diagnostics);
        }
        let compiled = automata.and_then(|automata| {
            match tables::text(&rules.set.options, &automata, features.forbid_unsafe) {
                Ok(text) => Some((text, automata.grammar)),
                Err(error) => {
                    report_size(error, &item, &rules, &automata.grammar, &mut diagnostics);
                    None
                }
            }
        });
        items = emit::implementation(&item, &rules, compiled.as_ref().map(|(_, grammar)| &grammar.outcomes));
        text = compiled.map(|(text, _)| text).unwrap_or_default();
    }
    items.extend(emit::diagnostics(&diagnostics, &spans));
    (text, items)
}

/// Returns `None` if there is an error, here or from before.
fn automata(item: &Enum, rules: &mut Rules, diagnostics: &mut Diagnostics) -> Option<Automata> {
    let grammar = Grammar::resolve(&rules.set, diagnostics);
    let built = grammar.nfa().and_then(|nfa| {
        let nfa = nfa.to_utf8()?;
        Ok((Dfa::from_nfa(&nfa, rules.set.options.max_states)?, nfa))
    });
    let (dfa, nfa) = built.map_err(|error| report_size(error, item, rules, &grammar, diagnostics)).ok()?;
    let automata = Automata { grammar, nfa, dfa };
    lint::priorities(item, rules, &automata, diagnostics);
    (!diagnostics.has_errors()).then_some(automata)
}

fn report_size(
    error: TooLarge,
    item: &Enum,
    rules: &Rules,
    grammar: &Grammar,
    diagnostics: &mut Diagnostics,
) {
    let pattern = &item.patterns[rules.ranked[grammar.sources[error.rule().index()]].pattern];
    let problem = LogosProblem::TooLarge { pattern: item.title(pattern), limit: error.limit() };
    diagnostics.report(&pattern.literal.place, problem.into());
}
