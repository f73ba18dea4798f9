//! The warnings about one regex, where logos gives it a meaning that its writer may not expect.

use super::item::{Enum, Pattern};
use super::regex::Regex;
use super::witness::shortest;
use crate::dfa::{Dfa, StateId};
use crate::diagnostic::{Diagnostics, LogosProblem};
use crate::nfa::Nfa;
use crate::pattern::{Dialect, Translator, Unit};

/// A lazy repeat whose automaton is larger than this goes without its warning.
const MOST_STATES: usize = 5_000;

/// Warns of an empty match, and of a lazy repeat that takes more than it would in the `regex` crate.
pub(super) fn warn(item: &Enum, pattern: &Pattern, regex: &Regex, diagnostics: &mut Diagnostics) {
    if regex.matches_empty() {
        diagnostics.report(&pattern.literal.place, LogosProblem::MatchesEmpty(item.title(pattern)).into());
    } else if regex.has_lazy_repeat() {
        let dialect = Dialect {
            input: Unit::Byte,
            unicode: !pattern.literal.is_bytes,
            case: pattern.case,
            ..Dialect::TEXT
        };
        let dfa = |text: &str, dialect| {
            let tree =
                Translator::default().regex(&[regex.anchor_flags(), text].concat(), dialect, &|_| None);
            Dfa::from_nfa(&Nfa::thompson(&[tree.ok()?]).ok()?.to_utf8().ok()?, MOST_STATES).ok()
        };
        let greedy = dfa(&regex.rewritten(), Dialect { unicode: true, case: Default::default(), ..dialect });
        if let Some((lazy, greedy)) = dfa(&regex.text, dialect).zip(greedy)
            && let Some(text) = only_greedy(&lazy, &greedy)
        {
            let problem = LogosProblem::LazyRepeat { pattern: item.title(pattern), text };
            diagnostics.report(&pattern.literal.place, problem.into());
        }
    }
}

/// A shortest text that `greedy` takes whole, and `lazy` does not.
fn only_greedy(lazy: &Dfa, greedy: &Dfa) -> Option<String> {
    let step = |(in_lazy, in_greedy): (Option<StateId>, StateId), byte: u8| {
        Some((in_lazy.and_then(|state| lazy.next(state, byte.into())), greedy.next(in_greedy, byte.into())?))
    };
    shortest((lazy.start(), greedy.start()?), step, |(in_lazy, in_greedy)| {
        greedy.accepts(in_greedy, None).is_some()
            && in_lazy.and_then(|state| lazy.accepts(state, None)).is_none()
    })
}
