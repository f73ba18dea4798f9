//! The bytes that each node loops on, which the scanner passes sixteen at a time.

use super::fuse::{Fused, Role};
use super::ranges::{Bytes, bytes_matching};
use crate::collections::{CollectVec, MapVec};
use crate::scan::{ByteSet, Loop};

pub(super) struct Loops {
    pub distinct: Vec<Loop>,
    /// For each node, its place in `distinct`.
    pub index_of: Vec<Option<u8>>,
}

impl Loops {
    pub(super) fn of(fused: &Fused) -> Self {
        let found = (0..fused.nodes.len()).map(|node| loop_of(fused, node)).collect_vec();
        let mut distinct: Vec<Loop> = Vec::new();
        for is_likely in &[is_of_digits, is_of_string, is_of_name] {
            if let Some(&Some(passing)) =
                found.iter().find(|found| found.is_some_and(|passing| is_likely(&passing.bytes)))
            {
                distinct.push(passing);
            }
        }
        let mut index = |found: Loop| {
            let index = distinct.iter().position(|known| *known == found).unwrap_or(distinct.len());
            let index = u8::try_from(index).ok()?;
            if usize::from(index) == distinct.len() {
                distinct.push(found);
            }
            Some(index)
        };
        let index_of = found.map_vec(|passing| passing.and_then(&mut index));
        Self { distinct, index_of }
    }
}

/// Numbers, strings and names with joints are the commonest tokens that are more than one piece.
fn is_of_digits(set: &ByteSet) -> bool {
    set.contains(b'9') && !set.contains(b'a')
}

fn is_of_string(set: &ByteSet) -> bool {
    set.contains(b'a') && set.contains(b' ') && !set.contains(b'"')
}

fn is_of_name(set: &ByteSet) -> bool {
    set.contains(b'a') && set.contains(b'z') && !set.contains(b' ')
}

fn loop_of(fused: &Fused, node: usize) -> Option<Loop> {
    if fused.nodes[node].role != Role::Later
        || !fused.row(node).contains(&(node as u32))
        || fused.is_inside_char(node)
    {
        return None;
    }
    let last = if fused.is_text { 0x7F } else { u8::MAX };
    let mut staying = bytes_matching(&|byte| byte <= last && fused.next(node, byte) == node);
    let leaving = bytes_matching(&|byte| byte <= last && fused.next(node, byte) != node);
    let mut detour = Loop::NO_DETOUR;
    if let Some((byte, stop)) = detour_of(fused, node, &leaving) {
        staying.retain(|&byte| byte != stop);
        staying.push(byte);
        detour = byte;
    } else if staying.len() < 2 && !staying.contains(&b' ') {
        return None;
    }
    if fused.is_text && returns_from_every_character(fused, node) {
        staying.append(&mut bytes_matching(&|byte| !byte.is_ascii()));
    }
    Bytes::of(&staying).to_ranges().map(|(_, bytes)| Loop { bytes, detour })
}

/// The one byte that leaves `node`, if it leads to a node that moves alike on all bytes but one; and
/// that one. In `/* ... */` they are the star and the slash.
fn detour_of(fused: &Fused, node: usize, leaving: &[u8]) -> Option<(u8, u8)> {
    let &[detour @ 1..=0x7F] = leaving else { return None };
    let aside = fused.next(node, detour);
    let &[stop] = &bytes_matching(&|byte| fused.next(aside, byte) != fused.next(node, byte))[..] else {
        return None;
    };
    (fused.nodes[aside].role == Role::Later && stop != detour && stop.is_ascii()).then_some((detour, stop))
}

/// Whether each character beyond ASCII leads from `node` back to it, within one token.
fn returns_from_every_character(fused: &Fused, node: usize) -> bool {
    (0xC2..=0xF4).all(|lead: u8| {
        let (len, second) = match lead {
            0xE0 => (3, 0xA0..=0xBF),
            0xED => (3, 0x80..=0x9F),
            0xF0 => (4, 0x90..=0xBF),
            0xF4 => (4, 0x80..=0x8F),
            _ => (lead.leading_ones(), 0x80..=0xBF),
        };
        let (mut here, mut bytes) = (fused.next(node, lead), second);
        for _ in 1..len {
            let next = fused.next(here, *bytes.start());
            if fused.nodes[here].role != Role::Later || bytes.any(|byte| fused.next(here, byte) != next) {
                return false;
            }
            (here, bytes) = (next, 0x80..=0xBF);
        }
        here == node
    })
}
