//! Numbering the fused states, and laying out their cells.
//!
//! The order makes a range of each set that the scanner asks about: the late, the looping, the
//! skipping and the first states, those between characters, and those inside one.

use super::super::loops::Loops;
use super::fuse::{Fused, Role};
use crate::scan::table::Band;
use crate::scan::table::rules::Code;
use crate::scan::text::is_continuation;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Group {
    Plain,
    Late,
    LateLooping,
    Looping,
    LoopingSkipping,
    Skipping,
    FirstSkipping,
    First,
    /// These three can meet any byte.
    Error,
    FirstInsideChar,
    Sink,
    InsideChar,
}

pub(super) struct Layout {
    /// The node of each state, and the state of each node.
    pub order: Vec<usize>,
    pub state_of: Vec<u32>,
    pub first: Band,
    pub skipping: Band,
    pub looping: Band,
    pub late: Band,
    /// The states that can meet a byte that is not a continuation byte, and one that is.
    between_chars: Band,
    inside_char: Band,
}

impl Layout {
    pub(super) fn of(fused: &Fused, loops: &Loops) -> Self {
        let mut groups: Vec<(Group, usize)> =
            (0..fused.nodes.len()).map(|node| (group(fused, loops, node), node)).collect();
        groups.sort_by_key(|&(group, _)| group);
        let band = |from: Group, to: Group| {
            let start = groups.partition_point(|&(group, _)| group < from) as u32;
            Band { start, len: groups.partition_point(|&(group, _)| group <= to) as u32 - start }
        };
        let mut state_of = vec![0; groups.len()];
        groups.iter().zip(0..).for_each(|(&(_, node), state)| state_of[node] = state);
        Self {
            order: groups.iter().map(|&(_, node)| node).collect(),
            state_of,
            first: band(Group::FirstSkipping, Group::FirstInsideChar),
            skipping: band(Group::LoopingSkipping, Group::FirstSkipping),
            looping: band(Group::LateLooping, Group::LoopingSkipping),
            late: band(Group::Late, Group::LateLooping),
            between_chars: band(Group::Plain, Group::Sink),
            inside_char: band(if fused.is_text { Group::Error } else { Group::Plain }, Group::InsideChar),
        }
    }

    /// The offset of each byte's column, and the cells.
    pub(super) fn cells(&self, fused: &Fused) -> ([u32; 256], Vec<[u8; 2]>) {
        let band = |column: usize| {
            if is_continuation(fused.columns[column].1) { self.inside_char } else { self.between_chars }
        };
        // A column whose band starts late must come after as many cells. The last one then has a
        // cell for every state, and so has each before it.
        let mut by_start: Vec<usize> = (0..fused.columns.len()).collect();
        by_start.sort_by_key(|&column| is_continuation(fused.columns[column].1));

        let mut offsets = vec![0; fused.columns.len()];
        let room = |&column: &usize| band(column).len as usize;
        let mut bytes = vec![[0; 2]; by_start.iter().map(room).sum()];
        let (out, cells, state_of, width) =
            (&mut bytes[..], &fused.cells[..], &self.state_of[..], fused.columns.len());
        let mut at = 0;
        for column in by_start {
            let Band { start, len } = band(column);
            offsets[column] = at as u32 - start;
            let mut nodes = &self.order[start as usize..][..len as usize];
            while let [node, rest @ ..] = nodes {
                let state = state_of[cells[*node * width + column] as usize];
                out[at] = [state as u8, (state >> 8) as u8];
                (at, nodes) = (at + 1, rest);
            }
        }
        (fused.column_of_byte.map(|column| offsets[column]), bytes)
    }

    /// Appends a column for a gap, if it has `moves`, and gives where that starts.
    pub(super) fn add_gap_column(&self, cells: &mut Vec<[u8; 2]>, moves: &[usize]) -> Option<u32> {
        let start = (!moves.is_empty()).then_some(cells.len() as u32)?;
        cells.extend(self.order.iter().map(|&node| (self.state_of[moves[node]] as u16).to_le_bytes()));
        Some(start)
    }
}

fn group(fused: &Fused, loops: &Loops, index: usize) -> Group {
    let node = &fused.nodes[index];
    match (node.role, fused.is_inside_char(index), node.exit.is_skip()) {
        _ if node.edge.is_late() && loops.index_of[index].is_some() => Group::LateLooping,
        _ if node.edge.is_late() => Group::Late,
        (Role::Error, ..) => Group::Error,
        (Role::Sink, ..) => Group::Sink,
        (Role::First, true, _) => Group::FirstInsideChar,
        (Role::First, _, true) => Group::FirstSkipping,
        (Role::First, ..) => Group::First,
        (_, true, _) => Group::InsideChar,
        (Role::Later, _, skips) if loops.index_of[index].is_some() => {
            if skips {
                Group::LoopingSkipping
            } else {
                Group::Looping
            }
        }
        (_, _, true) => Group::Skipping,
        _ => Group::Plain,
    }
}

impl Fused {
    /// Whether the scanner is for text, and `node` has a move of its own on a continuation byte.
    pub(super) fn is_inside_char(&self, node: usize) -> bool {
        if !self.is_text || self.nodes[node].exit != Code::UNSETTLED {
            return false;
        }
        let row = self.row(node);
        let first = self.column_of_byte[0x80];
        let continuations =
            self.columns[first..].iter().take_while(|(_, byte)| is_continuation(*byte)).count();
        // The other cells are restarts, which such a byte takes to an error.
        let is_own = |&next: &u32| matches!(self.nodes[next as usize].role, Role::Later | Role::Sink);
        row[first..first + continuations].iter().any(is_own)
    }
}
