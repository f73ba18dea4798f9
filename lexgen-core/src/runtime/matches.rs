//! A record of what the driver does with each match, for `explain`.

use std::ops::Range;

use super::engine::AnyMachine;
use super::lazy::LazyMachine;
use super::pool::Pool;
use crate::grammar::Grammar;
use crate::nfa::Nfa;
use crate::scan::driver::fault::Fault;
use crate::scan::driver::scanner::{Purpose, Scanner};
use crate::scan::driver::slow::Event;

/// One turn of the driver. Offsets are bytes.
pub(crate) struct Match {
    /// Where it began to match, and in which mode.
    pub start: usize,
    pub mode: usize,
    /// The token or the error, with what `more` gathered before it and without trailing context.
    pub span: Range<usize>,
    pub next_mode: usize,
    pub fault: Option<Fault<()>>,
    /// Whether it skipped a byte-order mark.
    pub is_mark: bool,
}

/// Every match in `bytes`, which must be UTF-8 if the rules are for text. `nfa` is over bytes.
pub(crate) fn matches<'a>(grammar: &'a Grammar, nfa: &'a Nfa, bytes: &[u8]) -> impl Iterator<Item = Match> {
    let lazy = LazyMachine::new(grammar, nfa, &Pool::default(), true);
    let mut scanner = Scanner::new(AnyMachine::lazy(grammar.rules.view(), lazy));
    scanner.set_purpose(Purpose::Parts);
    std::iter::from_fn(move || {
        let (start, mode, had_mark) = (scanner.span().end, scanner.mode().into(), scanner.skipped_mark());
        let fault = match scanner.next_event(bytes) {
            Event::End => return None,
            Event::Error(Fault::NoMatch { reach, .. }) => Some(Fault::NoMatch { reach, state: None }),
            Event::Error(Fault::Structure(fault)) => Some(Fault::Structure(fault)),
            Event::Outcome(_) | Event::NoToken(_) => None,
        };
        let (next_mode, is_mark) = (scanner.mode().into(), scanner.skipped_mark() && !had_mark);
        Some(Match { start, mode, span: scanner.span(), next_mode, fault, is_mark })
    })
}
