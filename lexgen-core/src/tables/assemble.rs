//! Putting the tables together.

use super::capacity::Capacities;
use super::fuse::{self, Fused};
use super::packing::{LARGE_TABLES, PackedTables};
use super::{layout, loops, pieces, records, sharing, sieve};
use crate::RuleId;
use crate::collections::{CollectVec, MapVec};
use crate::dfa::{Dfa, MinimalDfa};
use crate::grammar::Grammar;
use crate::nfa::{Nfa, TooLarge};
use crate::scan::{Loop, Packed, Tables, Verified};
use crate::spec::Options;

pub(crate) struct Built {
    pub tables: Verified,
    pub capacities: Capacities,
    /// The states of the DFA before and after minimization.
    pub dfa_states: (usize, usize),
    /// If the tables are large: their bytes before any packing, and the rule that adds most to them.
    pub excess: Option<(usize, RuleId)>,
}

impl Built {
    pub(crate) fn table_bytes(&self) -> usize {
        let Tables { cells, exits, starts, possible, columns, gap_columns, loops, pieces, packed, .. } =
            &*self.tables;
        let (keywords, in_pieces) = (&pieces.keywords, pieces.heads.len() + pieces.skips_blanks.len());
        let captures = self.tables.rules.captures.iter();
        let in_captures: usize = captures
            .map(|c| c.byte_columns.len() + c.char_columns.len() + c.cells.len() + c.lists.len())
            .sum();
        possible.len()
            + size_of::<u16>() * (cells.len() + exits.len())
            + size_of::<u32>()
                * (columns.len() + gap_columns.len() + starts.len() + packed.starts.len() + in_captures)
            + size_of::<Loop>() * loops.len()
            + self
                .tables
                .rules
                .captures
                .iter()
                .map(|captures| size_of_val(&captures.loops[..]))
                .sum::<usize>()
            + in_pieces
            + pieces.head_indexes.len()
            + pieces.keyword_sets.len()
            + [&packed.offsets, &packed.rows, &packed.records].iter().map(|list| list.len()).sum::<usize>()
            + keywords.keys.len()
            + keywords.codes.len()
            + keywords.displacements.len()
            + byte_tables(&self.tables).iter().map(|(_, bytes)| bytes.len()).sum::<usize>()
    }
}

/// The fields of the tables that are plain bytes, by their names.
pub(crate) fn byte_tables(tables: &Tables) -> [(&'static str, &[u8]); 8] {
    [
        ("records", &tables.records),
        ("behind", &tables.behind),
        ("candidates", &tables.candidates),
        ("loop_indexes", &tables.loop_indexes),
        ("guesses", &tables.guesses),
        ("long_quote", &tables.long_quote),
        ("shuffles", &tables.shuffles),
        ("sieve", &tables.sieve),
    ]
}

pub(crate) fn build(
    grammar: &Grammar,
    nfa: &Nfa,
    dfa: &Dfa,
    minimal: &MinimalDfa,
    options: &Options,
) -> Result<Built, TooLarge> {
    let dfa_states = (dfa.states().len(), minimal.states().len());
    let (whole, merged) = fuse(grammar, minimal, options)?;
    let (minimal, bytes) = (merged.as_ref().unwrap_or(minimal), whole.bytes());
    let records = records::Records::of(grammar, nfa, dfa, minimal);
    let packed =
        if bytes > LARGE_TABLES { PackedTables::of(minimal, &records) } else { PackedTables::default() };
    let common = (bytes > LARGE_TABLES).then(|| whole.common(packed.len()));
    let fused = common.as_ref().map_or(&whole, |(fused, _)| fused);

    let loops = loops::Loops::of(fused);
    let layout = layout::Layout::of(fused, &loops);
    let states = match &common {
        Some((_, became)) => became.map_vec(|&node| layout.state_of[node]),
        None => layout.state_of.clone(),
    };
    let (columns, mut cells) = layout.cells(fused);
    let has_lanes = options.has_lanes() && fused.has_restarts;
    let sieve = if has_lanes { sieve::SieveTables::of(fused) } else { sieve::SieveTables::default() };
    let gap_columns = layout.add_gap_column(&columns, &mut cells, &sieve.gap_moves);
    let mut guesses = Vec::new();
    for (nodes, &mode) in fused.guesses(sieve.long_body).iter().zip(&fused.after_pop) {
        guesses.append(&mut nodes.map_vec(|&node| layout.state_of[node] as u16));
        guesses.push(mode as u16);
    }
    let tables = Tables {
        rules: grammar.rules.clone(),
        cells: cells.into(),
        has_restarts: fused.has_restarts,
        packed: Packed {
            starts: packed.starts.into(),
            offsets: packed.offsets.into(),
            rows: packed.rows.into(),
            records: packed.records.into(),
        },
        columns: columns.into(),
        exits: layout.order.map_vec(|&node| fused.nodes[node].exit.0.to_le_bytes()).into(),
        records: records.table(fused, &layout).into(),
        starts: fused.starts.as_flattened().map_vec(|&node| layout.state_of[node]).into(),
        behind: fused.kinds_behind().into(),
        candidates: records.candidates.into(),
        possible: records.possible.into(),
        first: layout.first,
        skipping: layout.skipping,
        looping: layout.looping,
        finishing: layout.finishing,
        loop_indexes: layout.order.iter().filter_map(|&node| loops.index_of[node]).collect_vec().into(),
        loops: loops.distinct.into(),
        pieces: pieces::pieces(&whole, &states),
        has_spare_spaces: sieve.has_spare_spaces,
        sieve: sieve.patterns.into(),
        gap_columns: gap_columns.into(),
        sieve_drops_skips: sieve.drops_skips,
        guesses: guesses.flat_map_vec(|guess| guess.to_le_bytes()).into(),
        long_quote: sieve.long_quote.into(),
        shuffles: if has_lanes { shuffles() } else { Vec::new() }.into(),
    };
    let tables = Verified::new(tables).expect("each column has a cell for every state");
    let capacities =
        if options.is_no_std { Capacities::of(grammar, minimal, &whole) } else { Capacities::default() };
    let mut built = Built { tables, capacities, dfa_states, excess: None };
    let bytes = bytes.max(built.table_bytes());
    built.excess = (bytes > LARGE_TABLES).then(|| (bytes, dfa.largest_rule(nfa)));
    Ok(built)
}

/// The automaton with restarts if they are worth their room, and otherwise without, with the DFA that it
/// is made from if that is not `minimal`.
fn fuse(
    grammar: &Grammar,
    minimal: &MinimalDfa,
    options: &Options,
) -> Result<(Fused, Option<MinimalDfa>), TooLarge> {
    let (copies, has_modes) = (sharing::many_copies(grammar, minimal), grammar.rules.modes.len() > 1);
    let merged =
        if copies.is_some() || options.is_compact { sharing::merged(grammar, minimal) } else { None };
    let smallest = merged.as_ref().unwrap_or(minimal);
    let must_share = (options.is_compact && has_modes)
        || copies.is_some_and(|copies| sharing::is_too_many(copies, smallest.states().len()));
    if !must_share
        && minimal.states().len() < Packed::FIRST as usize
        && let Ok(fused) = fuse::fuse(grammar, minimal, options.max_states, true)
        && fused.bytes() <= LARGE_TABLES
    {
        return Ok((fused, None));
    }

    let fused = fuse::fuse(grammar, smallest, options.max_states, false);
    Ok((fused.map_err(|limit| grammar.too_large(limit))?, merged))
}

fn shuffles() -> Vec<u8> {
    let mut table = Vec::new();
    for mask in 0..256 {
        let mut places = (0..8).filter(|bit| mask >> bit & 1 == 1).collect_vec();
        places.resize(8, 0);
        table.append(&mut places.flat_map_vec(|place: &u8| [2 * place, 2 * place + 1]));
    }
    table
}
