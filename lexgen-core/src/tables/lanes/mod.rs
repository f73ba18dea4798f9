//! The tables that only the lanes need. [`LaneTables`] tells their form.

mod fuse;
mod layout;
mod sieve;

use self::fuse::{Edge, Fused, Role};
use self::layout::Layout;
use self::sieve::SieveTables;
use super::loops::Loops;
use crate::dfa::MinimalDfa;
use crate::grammar::Grammar;
use crate::scan::lanes::tables::{LaneMode, LaneTables, Verified};
use crate::scan::table::set::Loop;

/// The lists behind a [`LaneTables`].
pub(crate) struct Lanes {
    cells: Vec<[u8; 2]>,
    columns: [u32; 256],
    gap_column: Option<u32>,
    exits: Vec<[u8; 2]>,
    modes: Vec<LaneMode>,
    starts: Vec<u16>,
    late_bytes: Vec<u16>,
    layout: Layout,
    loop_indexes: Vec<u8>,
    loops: Vec<Loop>,
    sieve: SieveTables,
}

impl Lanes {
    /// Gives `None` if the cells would take more than `most_bytes`.
    pub(super) fn of(grammar: &Grammar, dfa: &MinimalDfa, most_bytes: usize) -> Option<Self> {
        let fused = &fuse::fuse(grammar, dfa)?;
        let may_loop = |node: usize| {
            fused.nodes[node].role == Role::Later
                && fused.row(node).contains(&(node as u32))
                && !fused.is_inside_char(node)
        };
        let next =
            |node, byte| Some(fused.next(node, byte)).filter(|&next| fused.nodes[next].role == Role::Later);
        let loops = Loops::of(fused.nodes.len(), &may_loop, &next, fused.is_text);
        let layout = Layout::of(fused, &loops);
        let (columns, mut cells) = layout.cells(fused);
        if size_of_val(&cells[..]) > most_bytes {
            return None;
        }
        let sieve = SieveTables::of(fused);
        let late_byte = |&node: &usize| match fused.nodes[node].edge {
            Edge::LateAlone(byte) => layout.state_of[byte] as u16,
            _ => LaneTables::JOINS_NEXT,
        };
        Some(Self {
            late_bytes: layout.late.of(&layout.order).iter().map(late_byte).collect(),
            gap_column: layout.add_gap_column(&mut cells, &sieve.gap_moves),
            cells,
            columns,
            exits: layout.order.iter().map(|&node| fused.nodes[node].exit.0.to_le_bytes()).collect(),
            modes: modes(fused, &layout, &sieve),
            starts: fused.starts.concat().iter().map(|&node| layout.state_of[node] as u16).collect(),
            loop_indexes: layout.order.iter().filter_map(|&node| loops.index_of[node]).collect(),
            loops: loops.distinct,
            layout,
            sieve,
        })
    }

    /// The view that the engine takes. It checks every cell.
    pub(crate) fn verified(&self) -> Verified<'_> {
        let tables = LaneTables {
            cells: &self.cells,
            columns: &self.columns,
            gap_column: self.gap_column,
            exits: &self.exits,
            modes: &self.modes,
            starts: &self.starts,
            first: self.layout.first,
            skipping: self.layout.skipping,
            looping: self.layout.looping,
            late: self.layout.late,
            late_bytes: &self.late_bytes,
            loop_indexes: &self.loop_indexes,
            loops: &self.loops,
            sieve: &self.sieve.patterns,
            has_spare_spaces: self.sieve.has_spare_spaces,
            squeeze_drops_skips: self.sieve.drops_skips,
            long_quote: &self.sieve.long_quote,
        };
        Verified::new(tables).expect("each column has a cell for every state")
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.cells[..])
            + size_of_val(&self.columns)
            + size_of_val(&self.exits[..])
            + size_of_val(&self.modes[..])
            + size_of_val(&self.starts[..])
            + size_of_val(&self.late_bytes[..])
            + self.loop_indexes.len()
            + size_of_val(&self.loops[..])
            + self.sieve.patterns.len()
    }
}

fn modes(fused: &Fused, layout: &Layout, sieve: &SieveTables) -> Vec<LaneMode> {
    let state = |node: usize| layout.state_of[node] as u16;
    let mode = |(mode, guesses): (usize, &[usize; 4])| {
        let [error, first_sign, second_sign, inside] = guesses.map(state);
        let mode_after_pop = fused.after_pop[mode] as u8;
        LaneMode { error, signs: [first_sign, second_sign], inside, mode_after_pop }
    };
    fused.guesses(sieve.long_body).iter().enumerate().map(mode).collect()
}
