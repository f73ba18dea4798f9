//! Tables that would pass a megabyte: the cells keep the common states, and the whole DFA is *packed* for the
//! textbook loop. [`Packed`](crate::scan::Packed) tells the format.

use super::fuse::{Fused, Node, Role};
use super::records::{Records, to_bytes};
use crate::collections::{CollectVec, Map, MapVec, sort_by_number};
use crate::dfa::{DEAD, MinimalDfa, StateId, live};
use crate::scan::{Packed, is_continuation};

/// Tables of more bytes are packed, and get a warning.
pub(super) const LARGE_TABLES: usize = 1_000_000;
/// The bytes that the common states and the packed rows aim to stay under, and the bounds on the former.
const TARGET: usize = 800_000;
const COMMON_BYTES: (usize, usize) = (128_000, 640_000);
/// The bytes of a state's exit and record.
const STATE_BYTES: usize = 13;
/// How many times deeper a state inside a character counts.
const INSIDE_CHAR_WEIGHT: usize = 4;

impl Fused {
    /// The bytes that the nodes take in the tables. Up to `LARGE_TABLES`, their numbers fit a cell.
    pub(super) fn bytes(&self) -> usize {
        self.sizes().iter().sum()
    }

    fn sizes(&self) -> Vec<usize> {
        let inside = self.columns.iter().filter(|column| is_continuation(column.1)).count();
        let cells = |node| match self.is_text {
            true if self.is_inside_char(node) => inside,
            true => self.columns.len() - inside,
            false => self.columns.len(),
        };
        (0..self.nodes.len()).map(|node| STATE_BYTES + 2 * cells(node).max(2)).collect_vec()
    }

    /// Of an automaton without restarts: the nodes nearest to the start of a mode, as many as fit beside
    /// `packed_bytes`, and the node that each old one became. All others become the sink.
    pub(super) fn common(&self, packed_bytes: usize) -> (Fused, Vec<usize>) {
        let (modes, mut depths) = (self.after_pop.len(), vec![u32::MAX as usize; self.nodes.len()]);
        for &node in self.starts[..modes].as_flattened() {
            depths[node] = 0;
        }
        (depths[self.errors[0]], depths[self.sink]) = (0, 0);
        // The nodes were made breadth first.
        for node in 0..self.nodes.len() {
            let (mut row, depth) = (self.row(node), depths[node] + 1);
            while let [next, rest @ ..] = row {
                if depth < depths[*next as usize] {
                    depths[*next as usize] = depth;
                }
                row = rest;
            }
        }
        let weight = |node| if self.is_inside_char(node) { INSIDE_CHAR_WEIGHT as u64 } else { 1 };
        let mut order: Vec<(u64, usize)> =
            depths.iter().enumerate().map(|(node, &depth)| (depth as u64 * weight(node), node)).collect_vec();
        sort_by_number(&mut order, |&(rarity, _)| rarity);

        let (sizes, mut bytes) = (self.sizes(), 0);
        let budget = TARGET.saturating_sub(packed_bytes).clamp(COMMON_BYTES.0, COMMON_BYTES.1);
        let fits = |&&(rarity, node): &&(u64, usize)| {
            bytes += sizes[node];
            rarity == 0 || bytes <= budget
        };
        let kept: Vec<usize> = order.iter().take_while(fits).map(|&(_, node)| node).collect_vec();
        let sink = kept.iter().position(|&node| node == self.sink).expect("the sink is a root");
        let mut became = vec![sink; self.nodes.len()];
        kept.iter().enumerate().for_each(|(new, &old)| became[old] = new);
        let common = Fused {
            nodes: kept.map_vec(|&node| Node { ..self.nodes[node] }),
            cells: kept.flat_map_vec(|&node| self.row(node).map_vec(|&next| became[next as usize] as u32)),
            columns: self.columns.clone(),
            starts: self.starts[..modes].map_vec(|starts| starts.map(|node| became[node])),
            errors: self.errors.map_vec(|&node| became[node]),
            sink,
            after_pop: self.after_pop.clone(),
            ..*self
        };
        assert!(!self.has_restarts && common.nodes[0].role == Role::Start);
        (common, became)
    }
}

/// The fields of `Packed`.
#[derive(Default)]
pub(super) struct PackedTables {
    pub starts: Vec<u32>,
    pub offsets: Vec<u8>,
    pub rows: Vec<u8>,
    pub records: Vec<u8>,
}

impl PackedTables {
    pub(super) fn of(dfa: &MinimalDfa, records: &Records) -> Self {
        let mut this = Self::default();
        // The ranges of bytes that share a column.
        let columns: Vec<(u8, usize)> =
            (0..=u8::MAX).map(|byte| (byte, dfa.alphabet.column(byte.into()))).collect_vec();
        let ranges: Vec<(u8, u8, usize)> = columns
            .chunk_by(|a, b| a.1 == b.1)
            .map(|run| (run[0].0, run[run.len() - 1].0, run[0].1))
            .collect_vec();
        let is_looping: Vec<bool> = dfa.states().map(|state| dfa.row(state).contains(&state)).collect_vec();
        let (mut known_rows, mut known_records) = (Map::new(), Map::new());

        // A mode that matches nothing starts in a last state, which has no move.
        let dead = StateId::new(dfa.states().len());
        for state in (0..=dead.index()).map(StateId::new) {
            let own = if state == dead { &[] } else { dfa.row(state) };
            let (mut template, mut runs) = (state, runs(&ranges, own, &[]));
            // A keyword's state moves as that of a name does, but for a letter or two.
            let loops = runs.iter().filter(|run| is_looping[run.2.index()] && !is_looping[state.index()]);
            if let Some(&(.., name)) = loops.max_by_key(|run| run.1 - run.0) {
                let differences = self::runs(&ranges, own, dfa.row(name));
                if differences.len() < runs.len() {
                    (template, runs) = (name, differences);
                }
            }

            let record = to_bytes(records.of_state((state != dead).then_some(state)));
            let count = known_records.len() as u32;
            let record = *known_records.get_or_insert_with(record, |_| {
                this.records.extend_from_slice(&record);
                count
            });
            let distance = |to: StateId| {
                let [low, middle, high, _] =
                    live(to).map_or(Packed::NO_MOVE, |to| to.0 as i32 - state.0 as i32).to_le_bytes();
                [low, middle, high]
            };
            let mut row = (record << Packed::COUNT_BITS | runs.len() as u32).to_le_bytes().to_vec();
            row.extend_from_slice(&distance(template));
            for &(first, last, to) in &runs {
                row.extend_from_slice(&[first, last]);
                row.extend_from_slice(&distance(to));
            }
            let offset = known_rows.get_or_insert_with(row, |row| {
                this.rows.extend(row);
                (this.rows.len() - row.len()) as u32
            });
            this.offsets.extend_from_slice(&offset.to_le_bytes());
        }
        this.starts =
            dfa.starts.as_flattened().map_vec(|&start| Packed::FIRST + live(start).unwrap_or(dead).0);
        this
    }

    pub(super) fn len(&self) -> usize {
        size_of_val(&self.starts[..]) + self.offsets.len() + self.rows.len() + self.records.len()
    }
}

/// The runs of bytes on which `row` has one target, and another than `template` has. An empty row has no move.
fn runs(mut ranges: &[(u8, u8, usize)], row: &[StateId], template: &[StateId]) -> Vec<(u8, u8, StateId)> {
    let mut runs: Vec<(u8, u8, StateId)> = Vec::new();
    while let (&[(first, last, column), ref rest @ ..], [_, ..]) = (ranges, row) {
        let (to, usual) = (row[column], if template.is_empty() { DEAD } else { template[column] });
        if to.0 != usual.0 {
            match runs.last_mut() {
                Some(run) if run.2 == to && run.1 + 1 == first => run.1 = last,
                _ => runs.push((first, last, to)),
            }
        }
        ranges = rest;
    }
    runs
}
