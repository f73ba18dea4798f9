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
//! | `surprises`, `lint` | Warnings about one regex, and ties between patterns |
//! | `tables` | The tables, as Rust |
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
mod rules;
mod show;
mod surprises;
mod tables;
mod tokens;
mod witness;

use proc_macro2::TokenStream;

use crate::dfa::Dfa;
use crate::diagnostic::{Diagnostics, LogosProblem};
use crate::grammar::Grammar;
use crate::nfa::{Nfa, TooLarge};
use item::Enum;
use rules::Rules;
pub(crate) use show::Shown;

/// The automata of an enum.
struct Automata {
    grammar: Grammar,
    /// Over bytes.
    nfa: Nfa,
    dfa: Dfa,
}

/// The text and the tokens of the `impl Logos`. `show` is given an enum that has no error.
pub(crate) fn derive(
    tokens: TokenStream,
    show: Option<fn(&Shown, &mut Diagnostics)>,
) -> (String, TokenStream) {
    let (mut diagnostics, mut spans) = (Diagnostics::default(), Vec::new());
    let tokens: Vec<_> = tokens.into_iter().collect();
    let (mut text, mut items) = (String::new(), TokenStream::new());
    if let Some(item) = item::parse(&tokens, &mut spans, &mut diagnostics) {
        let mut rules = Rules::of(&item, |_, callback| callback::gives(callback), &mut diagnostics);
        let automata = automata(&item, &mut rules, &mut diagnostics);
        if let Some(show) = show.filter(|_| automata.is_some() && !rules.ranked.is_empty()) {
            show(&Shown::of(&item, &rules), &mut diagnostics);
        }
        items =
            emit::implementation(&item, &rules, automata.as_ref().map(|automata| &automata.grammar.outcomes));
        text = automata.as_ref().map(tables::text).unwrap_or_default();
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
