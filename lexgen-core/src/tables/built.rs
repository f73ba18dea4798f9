//! All the tables of a scanner.

use super::automaton::Automaton;
use super::capacity::Capacities;
use super::lanes::Lanes;
use super::possible::possible;
use super::sharing;
use super::step::StepTables;
use crate::RuleId;
use crate::dfa::{Dfa, MinimalDfa};
use crate::grammar::Grammar;
use crate::nfa::Nfa;
use crate::spec::Options;

/// An automaton that would take more bytes with a cell for every move gets no lanes, and a warning.
const LARGE_TABLES: usize = 1_000_000;

pub(crate) struct Built {
    pub step: StepTables,
    pub lanes: Option<Lanes>,
    /// For a scanner without an allocator.
    pub capacities: Option<Capacities>,
    /// The states of the DFA before minimization.
    pub dfa_states: usize,
    pub minimal_states: usize,
    pub table_bytes: usize,
    pub excess: Option<Excess>,
}

/// What is known of tables that are large.
#[derive(Clone, Copy)]
pub(crate) struct Excess {
    /// Their bytes without any packing.
    pub bytes: usize,
    /// The rule that adds most to them.
    pub rule: RuleId,
}

pub(crate) fn build(
    grammar: &Grammar,
    nfa: &Nfa,
    dfa: &Dfa,
    minimal: &MinimalDfa,
    options: &Options,
) -> Built {
    let (dfa_states, minimal_states) = (dfa.states().len(), minimal.states().len());
    let copies = sharing::many_copies(grammar, minimal);
    let merged =
        if copies.is_some() || options.is_compact { sharing::merged(grammar, minimal) } else { None };
    let minimal = merged.as_ref().unwrap_or(minimal);

    let step = StepTables::of(grammar, minimal, possible(grammar, nfa, dfa, minimal));
    let unpacked = unpacked_bytes(grammar, minimal);
    let are_copies_few = copies.is_none_or(|copies| !sharing::is_too_many(copies, minimal.states().len()));
    let has_lanes = options.has_lanes() && are_copies_few && unpacked <= LARGE_TABLES;
    let lanes = has_lanes.then(|| Lanes::of(grammar, minimal, LARGE_TABLES)).flatten();

    let own_bytes =
        step.bytes() + grammar.rules.captures.iter().map(|captures| captures.bytes()).sum::<usize>();
    let bytes = unpacked.max(own_bytes);
    Built {
        capacities: options.is_no_std.then(|| Capacities::of(grammar, minimal)),
        dfa_states,
        minimal_states,
        table_bytes: own_bytes + lanes.as_ref().map_or(0, Lanes::bytes),
        excess: (bytes > LARGE_TABLES).then(|| Excess { bytes, rule: dfa.largest_rule(nfa) }),
        step,
        lanes,
    }
}

/// The bytes of a table in which each state has a cell for every column that it can meet.
fn unpacked_bytes(grammar: &Grammar, dfa: &MinimalDfa) -> usize {
    let automaton = Automaton::new(grammar, dfa);
    let inside = automaton.inside_char().iter().filter(|&&is_inside| is_inside).count();
    let (between_width, all_width) = (automaton.columns.len(), dfa.alphabet.len());
    2 * (inside * (all_width + 1).saturating_sub(between_width)
        + (dfa.states().len() - inside) * between_width)
}
