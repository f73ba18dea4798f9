//! A record of what the driver does with each match, for `explain`.

use std::ops::Range;

use super::lazy::LazyMachine;
use super::pool::Pool;
use crate::grammar::Grammar;
use crate::nfa::Nfa;
use crate::scan::{Code, Fault, Purpose, Scanner};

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
    let mut scanner = Scanner::new(*LazyMachine::new(grammar, nfa, &Pool::default(), true));
    scanner.set_purpose(Purpose::Matches);
    std::iter::from_fn(move || {
        let (start, mode, had_mark) = (scanner.span().end, scanner.mode().into(), scanner.has_mark());
        let (code, from, to) = scanner.take_otherwise(bytes);
        scanner.settle(from, to);
        let fault = (code == Code::ERROR).then(|| match *scanner.fault() {
            Fault::NoMatch { reach, .. } => Fault::NoMatch { reach, state: None },
            Fault::EmptyStack => Fault::EmptyStack,
            Fault::TooDeep => Fault::TooDeep,
            Fault::UnclosedMode(mode) => Fault::UnclosedMode(mode),
            Fault::UnfinishedToken => Fault::UnfinishedToken,
        });
        let (next_mode, is_mark) = (scanner.mode().into(), scanner.has_mark() && !had_mark);
        (code != Code::END).then_some(Match { start, mode, span: from..to, next_mode, fault, is_mark })
    })
}
