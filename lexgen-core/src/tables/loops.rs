//! The bytes that each state loops on, which the scanner passes sixteen at a time.

use crate::byte_ranges::{Bytes, bytes_matching};
use crate::scan::table::set::Loop;

/// The state after a byte, unless the token ends before it.
type Next<'a> = &'a dyn Fn(usize, u8) -> Option<usize>;

pub(super) struct Loops {
    pub distinct: Vec<Loop>,
    /// For each state, its place in `distinct`.
    pub index_of: Vec<Option<u8>>,
}

impl Loops {
    /// The loops of an automaton with so many `states`. `may_loop` passes those between characters that have a move
    /// to themselves.
    pub(super) fn of(states: usize, may_loop: &dyn Fn(usize) -> bool, next: Next<'_>, is_text: bool) -> Self {
        let mut distinct: Vec<Loop> = Vec::new();
        let mut index = |found: Loop| {
            let index = distinct.iter().position(|known| *known == found).unwrap_or(distinct.len());
            let index = u8::try_from(index).ok()?;
            if usize::from(index) == distinct.len() {
                distinct.push(found);
            }
            Some(index)
        };
        let index_of = (0..states)
            .map(|state| index(may_loop(state).then(|| loop_of(next, state, is_text))??))
            .collect();
        Self { distinct, index_of }
    }
}

fn loop_of(next: Next<'_>, state: usize, is_text: bool) -> Option<Loop> {
    let (mut staying, mut leaving) = (Vec::new(), Vec::new());
    for byte in 0..=if is_text { 0x7F } else { u8::MAX } {
        if next(state, byte) == Some(state) { &mut staying } else { &mut leaving }.push(byte);
    }
    let mut detour = Loop::NO_DETOUR;
    if let Some((byte, stop)) = detour_of(next, state, &leaving) {
        staying.retain(|&byte| byte != stop);
        staying.push(byte);
        detour = byte;
    } else if staying.len() < 2 && !staying.contains(&b' ') {
        return None;
    }
    if is_text && returns_from_every_character(next, state) {
        staying.append(&mut bytes_matching(&|byte| !byte.is_ascii()));
    }
    Bytes::of(&staying).to_ranges().map(|(_, bytes)| Loop { bytes, detour })
}

/// The one byte that leaves `state`, if it leads to a state that moves alike on all bytes but one; and
/// that one. In `/* ... */` they are the star and the slash.
fn detour_of(next: Next<'_>, state: usize, leaving: &[u8]) -> Option<(u8, u8)> {
    let &[detour @ 1..=0x7F] = leaving else { return None };
    let aside = next(state, detour)?;
    let &[stop] = &bytes_matching(&|byte| next(aside, byte) != next(state, byte))[..] else { return None };
    (stop != detour && stop.is_ascii()).then_some((detour, stop))
}

/// Whether each character beyond ASCII leads from `state` back to it, within one token.
fn returns_from_every_character(next: Next<'_>, state: usize) -> bool {
    // Most lead bytes go to a state that an earlier one has gone to.
    let mut checked = Vec::new();
    (0xC2..=0xF4).all(|lead: u8| {
        let (len, second) = match lead {
            0xE0 => (3, 0xA0..=0xBF),
            0xED => (3, 0x80..=0x9F),
            0xF0 => (4, 0x90..=0xBF),
            0xF4 => (4, 0x80..=0x8F),
            _ => (lead.leading_ones(), 0x80..=0xBF),
        };
        let (mut here, mut bytes) = (next(state, lead), second);
        if checked.contains(&(here, len, bytes.clone())) {
            return true;
        }
        checked.push((here, len, bytes.clone()));
        for _ in 1..len {
            let Some(inside) = here else { return false };
            here = next(inside, *bytes.start());
            if bytes.any(|byte| next(inside, byte) != here) {
                return false;
            }
            bytes = 0x80..=0xBF;
        }
        here == Some(state)
    })
}
