//! The packed rows of the rare states. [`Packed`](crate::scan::table::packed::Packed) tells the form.

use std::collections::HashMap;

use super::records::Records;
use super::rows::Layout;
use crate::dfa::{DEAD, MinimalDfa, StateId, live};
use crate::scan::table::packed::{Move, RowHead};

#[derive(Default)]
pub(super) struct PackedRows {
    pub offsets: Vec<[u8; 4]>,
    pub rows: Vec<u8>,
}

/// Bytes in a row that have one `T`: a column of the DFA, or a target.
#[derive(Clone, Copy)]
struct ByteRange<T> {
    first: u8,
    last: u8,
    shared: T,
}

pub(super) fn pack(dfa: &MinimalDfa, layout: &Layout, records: &Records) -> PackedRows {
    let mut ranges: Vec<ByteRange<usize>> = Vec::new();
    for byte in 0..=u8::MAX {
        let column = dfa.alphabet.column(byte.into());
        match ranges.last_mut() {
            Some(range) if range.shared == column => range.last = byte,
            _ => ranges.push(ByteRange { first: byte, last: byte, shared: column }),
        }
    }
    let is_looping: Vec<_> = dfa.states().map(|state| dfa.row(state).contains(&state)).collect();
    let (mut packed, mut known) = (PackedRows::default(), HashMap::new());
    for &state in &layout.rare {
        let own = if state == DEAD { &[] } else { dfa.row(state) };
        let (mut template, mut moves) = (state, moves(&ranges, own, &[]));
        // A keyword's state moves as that of a name does, but for a letter or two.
        let to_loops = moves.iter().filter(|to| is_looping[to.shared.index()] && !is_looping[state.index()]);
        if let Some(name) = to_loops.max_by_key(|to| to.last - to.first).map(|to| to.shared) {
            let differences = self::moves(&ranges, own, dfa.row(name));
            if differences.len() < moves.len() {
                (template, moves) = (name, differences);
            }
        }

        let distance = |to: StateId| layout.number(to) as i32 - layout.number(state) as i32;
        let head = RowHead {
            record: records.index_of(state),
            moves: moves.len() as u16,
            template: distance(template),
        };
        let mut row = head.to_bytes().to_vec();
        for &ByteRange { first, last, shared } in &moves {
            row.extend_from_slice(&Move { first, last, target: live(shared).map(distance) }.to_bytes());
        }
        let offset = known.entry(row).or_insert_with_key(|row| {
            packed.rows.extend_from_slice(row);
            (packed.rows.len() - row.len()) as u32
        });
        packed.offsets.push(offset.to_le_bytes());
    }
    packed
}

/// The ranges of bytes on which `row` has one target, and another than `template` has. An empty row has no move.
fn moves(mut ranges: &[ByteRange<usize>], row: &[StateId], template: &[StateId]) -> Vec<ByteRange<StateId>> {
    let (mut moves, has_template) = (Vec::<ByteRange<StateId>>::new(), !template.is_empty());
    while let (&[ByteRange { first, last, shared: column }, ref rest @ ..], [_, ..]) = (ranges, row) {
        let (to, usual) = (row[column], if has_template { template[column] } else { DEAD });
        if to.0 != usual.0 {
            match moves.last_mut() {
                Some(range) if range.shared.0 == to.0 && range.last + 1 == first => range.last = last,
                _ => moves.push(ByteRange { first, last, shared: to }),
            }
        }
        ranges = rest;
    }
    moves
}
