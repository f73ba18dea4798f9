//! What logos makes of a run of the automaton that the engine's step leaves unsettled: a fall-back, an error, or a
//! wait for more input.

use lexgen_scan::machine::{HalfMatch, Match};
use lexgen_scan::step::munch::Run;
use lexgen_scan::table::dfa::{Acceptance, Dfa};
use lexgen_scan::table::rules::{Code, Rules};
use lexgen_scan::text::{Neighbour, Text};

use crate::Source;
use crate::automaton::{Automaton, Shared};

/// The code for the end of the input. It is free, since no pattern of an enum is special.
pub(crate) const END: Code = Code(Code::FIRST_SPECIAL);
/// Stands for a match that only the memory of dead ends may find.
pub(crate) const UNSETTLED: HalfMatch = HalfMatch { code: Code::UNSETTLED, end: 0 };

/// The match at `start`, or `UNSETTLED` if it falls back so far that the run must be remembered. `is_all` says
/// whether the input ends with `bytes`.
#[inline(never)]
pub(crate) fn without_memory<A: Automaton>(bytes: &[u8], start: usize, is_all: bool) -> HalfMatch {
    let run = run(&A::TABLES.dfa, start, |at| bytes.get(at).copied());
    match run.best {
        Some(best) if A::HAS_DEAD_ENDS && run.reach - best.end > A::TABLES.rules.acyclic_len => UNSETTLED,
        _ => conclude(Shared(A::TABLES), bytes, start, is_all, &run),
    }
}

/// The match at `start` in a source of the user's own, which gives only a byte at a time. It remembers no dead ends.
pub(crate) fn in_any_source<S: Source + ?Sized>(
    machine: Shared,
    source: &S,
    start: usize,
    is_all: bool,
) -> Match {
    let dfa = &machine.0.dfa;
    let Run { state, reach, best } = run(dfa, start, |at| source.read(at));
    if source.read::<u8>(reach).is_none() && (reach == start || (!is_all && is_open(dfa, state))) {
        return Match { code: END, start, end: start };
    }
    let HalfMatch { code, end } =
        best.unwrap_or(HalfMatch { code: Code::NO_MATCH, end: reach.max(start + 1) });
    let end = source.find_boundary(end);
    assert!(source.is_boundary(end), "`Source::find_boundary` must give a boundary");
    Match { code, start, end }
}

/// The item that `run`, from `start`, comes to.
#[inline(always)]
pub(crate) fn conclude(
    machine: Shared,
    bytes: &[u8],
    start: usize,
    is_all: bool,
    run: &Run<u32>,
) -> HalfMatch {
    match run.best {
        _ if !is_all && run.reach == bytes.len() && is_open(&machine.0.dfa, run.state) => {
            HalfMatch { code: END, end: start }
        }
        Some(best) => best,
        None => HalfMatch {
            code: Code::NO_MATCH,
            end: end_of_error(&machine.0.rules, &Text::whole(bytes), start, run.reach),
        },
    }
}

/// An error covers what was read, and in text the rest of the character there.
#[inline(always)]
pub(crate) fn end_of_error(rules: &Rules<'_>, text: &Text<'_>, start: usize, reach: usize) -> usize {
    let end = reach.max(start + 1);
    if rules.is_text { text.ceil_char(end) } else { end }
}

/// The run from `start` over the bytes that `byte_at` gives.
#[inline(always)]
fn run(dfa: &Dfa<'_>, start: usize, byte_at: impl Fn(usize) -> Option<u8>) -> Run<u32> {
    let mut run = Run { state: dfa.start(0, Neighbour::Edge), reach: start, best: None };
    loop {
        let next = byte_at(run.reach);
        if let Some(code) = code_before(dfa, run.state, next) {
            run.best = Some(HalfMatch { code, end: run.reach });
        }
        match next.and_then(|byte| dfa.step(run.state, byte)) {
            Some(state) => (run.state, run.reach) = (state, run.reach + 1),
            None => return run,
        }
    }
}

/// The match that `state` has before the byte `next`, or at the end of the input.
#[inline(always)]
fn code_before(dfa: &Dfa<'_>, state: u32, next: Option<u8>) -> Option<Code> {
    match dfa.record(state).acceptance {
        Acceptance::Never => None,
        Acceptance::Always(code) => Some(code),
        Acceptance::Depends => dfa.candidate(state, next.map_or(Neighbour::Edge, Neighbour::Byte), 0),
    }
}

/// Whether logos would wait for more input in `state`. It does not for a `$` alone.
#[cold]
fn is_open(dfa: &Dfa<'_>, state: u32) -> bool {
    let (record, at_end) = (dfa.record(state), code_before(dfa, state, None));
    let codes = || (0..=u8::MAX).map(|byte| code_before(dfa, state, Some(byte)));
    !record.is_final
        || (record.acceptance == Acceptance::Depends
            && codes().any(|code| code.is_some())
            && codes().any(|code| code != at_end))
}
