//! From a trace to tokens, on a processor that can shuffle sixteen bytes by a table: AVX2 and NEON.

use super::super::prelude::*;
use super::super::table::format::Band;
use super::found::{Found, ROOM, Stretch};

/// The operations that differ. A value of the type is the proof that the processor has them.
pub(super) trait Shuffler: Copy {
    /// A bit for each of `states` that is in `band`.
    fn bits_within(self, states: &[u16; 32], band: Band) -> u32;

    /// The items made of the bytes of `items` at the places in `order`.
    fn shuffle(self, items: &[u16; 8], order: &[u8; 16]) -> [u16; 8];

    /// Each of `items` plus eight.
    fn add_eight(self, items: &[u16; 8]) -> [u16; 8];
}

/// Lists the tokens of `stretch`, and returns its last boundary.
#[inline(always)]
pub(super) fn extract(vectors: impl Shuffler, stretch: &Stretch<'_>, found: &mut Found) -> usize {
    let Stretch { tables, trace, places, ref range, start, skipping } = *stretch;
    let orders = &tables.shuffles.as_chunks::<16>().0[..256];
    let (mut count, whole) = (0, range.len() / 32 * 32);
    let boundaries = masks_within(vectors, &trace[range.start..][..whole], tables.first);
    let lasts = trace[range.start - 1..][..whole].as_chunks::<8>().0.as_chunks::<4>().0;
    found.starts[0] = start as u16;
    if places.is_empty() {
        let mut counting: [u16; 8] = core::array::from_fn(|index| (range.start + index) as u16);
        for (lasts, masks) in lasts.iter().zip(&boundaries) {
            let mut ends = [counting; 4];
            for part in 0..4 {
                (ends[part], counting) = (counting, vectors.add_eight(&counting));
            }
            count = list_boundaries(vectors, orders, masks, [&ends, lasts], count, found);
        }
    } else {
        let places = places[range.start..][..whole].as_chunks::<8>().0.as_chunks::<4>().0;
        for ((lasts, masks), ends) in lasts.iter().zip(&boundaries).zip(places) {
            count = list_boundaries(vectors, orders, masks, [ends, lasts], count, found);
        }
    }
    count = found.list_rest(stretch, range.start + whole, count);

    let (last, mut kept) = (found.starts[count], 0);
    let skipped = masks_within(vectors, &found.states[..count.next_multiple_of(32)], skipping);
    for (group, skipped) in skipped.iter().enumerate().take(count.div_ceil(32)) {
        kept %= ROOM;
        for part in 0..4 {
            let (mask, at) = (skipped[part] as usize ^ 0xFF, 32 * group + 8 * part);
            *eight(&mut found.ends, kept) = vectors.shuffle(eight(&mut found.starts, at + 1), &orders[mask]);
            *eight(&mut found.starts, kept) = vectors.shuffle(eight(&mut found.starts, at), &orders[mask]);
            *eight(&mut found.states, kept) = vectors.shuffle(eight(&mut found.states, at), &orders[mask]);
            kept += mask.count_ones() as usize;
        }
    }
    // The last group may have gone past the count.
    let surplus = if count % 32 == 0 { 0 } else { !u32::from_le_bytes(skipped[count / 32]) >> (count % 32) };
    found.len = kept - surplus.count_ones() as usize;
    last.into()
}

/// Lists those of 32 places and last states whose bits are set, after `count` others. Returns the new count.
#[inline(always)]
fn list_boundaries(
    vectors: impl Shuffler,
    orders: &[[u8; 16]],
    masks: &[u8; 4],
    [ends, lasts]: [&[[u16; 8]; 4]; 2],
    count: usize,
    found: &mut Found,
) -> usize {
    // This shows the compiler that every store is in bounds.
    let mut count = count % ROOM;
    for part in 0..4 {
        let order = &orders[masks[part] as usize];
        *eight(&mut found.starts, count + 1) = vectors.shuffle(&ends[part], order);
        *eight(&mut found.states, count) = vectors.shuffle(&lasts[part], order);
        count += (masks[part] as usize).count_ones() as usize;
    }
    count
}

#[inline(always)]
fn eight(items: &mut [u16], at: usize) -> &mut [u16; 8] {
    &mut items[at..at + 8].as_chunks_mut().0[0]
}

/// A bit for each of `states` that is in `band`. Their number is a multiple of 32.
#[inline(always)]
fn masks_within(vectors: impl Shuffler, states: &[u16], band: Band) -> [[u8; 4]; ROOM / 32] {
    let mut masks = [[0; 4]; ROOM / 32];
    for (states, masks) in states.as_chunks().0.iter().zip(&mut masks) {
        *masks = vectors.bits_within(states, band).to_le_bytes();
    }
    masks
}
