//! From a trace to tokens, on a processor that can shuffle sixteen bytes by a table: AVX2 and NEON.

use super::super::super::prelude::*;
use super::super::super::table::Band;
use super::found::{Found, ROOM, Stretch};

/// For each mask of eight bits, the sixteen places of bytes that bring the `u16` items at its set bits to the front.
pub(super) static ORDERS: [[u8; 16]; 256] = {
    let (mut orders, mut mask) = ([[0; 16]; 256], 0);
    while mask < 256 {
        let (mut bit, mut len) = (0, 0);
        while bit < 8 {
            if mask >> bit & 1 == 1 {
                (orders[mask][len], orders[mask][len + 1]) = (2 * bit, 2 * bit + 1);
                len += 2;
            }
            bit += 1;
        }
        mask += 1;
    }
    orders
};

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
    let Stretch { trace, places, ref range, start, first, skipping } = *stretch;
    let (mut count, whole) = (0, range.len() / 32 * 32);
    let boundaries = masks_within(vectors, &trace[range.start..][..whole], first);
    let lasts = trace[range.start - 1..][..whole].as_chunks::<8>().0.as_chunks::<4>().0;
    found.starts[0] = start as u16;
    if places.is_empty() {
        let mut counting: [u16; 8] = core::array::from_fn(|index| (range.start + index) as u16);
        for (lasts, masks) in lasts.iter().zip(&boundaries) {
            let mut ends = [counting; 4];
            for part in 0..4 {
                (ends[part], counting) = (counting, vectors.add_eight(&counting));
            }
            count = list_boundaries(Choice::of(vectors, masks, count), [&ends, lasts], found);
        }
    } else {
        let places = places[range.start..][..whole].as_chunks::<8>().0.as_chunks::<4>().0;
        for ((lasts, masks), ends) in lasts.iter().zip(&boundaries).zip(places) {
            count = list_boundaries(Choice::of(vectors, masks, count), [ends, lasts], found);
        }
    }
    count = found.list_rest(stretch, range.start + whole, count);

    let (last, mut kept) = (found.starts[count], 0);
    let skipped = masks_within(vectors, &found.states[..count.next_multiple_of(32)], skipping);
    for (group, skipped) in skipped.iter().enumerate().take(count.div_ceil(32)) {
        let choice = Choice::of(vectors, &skipped.map(|mask| !mask), kept);
        choice.write(&group_at(&found.starts, 32 * group + 1), &mut found.ends);
        choice.write(&group_at(&found.starts, 32 * group), &mut found.starts);
        choice.write(&group_at(&found.states, 32 * group), &mut found.states);
        kept = choice.counts[4];
    }
    // The last group may have gone past the count.
    let surplus = if count % 32 == 0 { 0 } else { !u32::from_le_bytes(skipped[count / 32]) >> (count % 32) };
    found.len = kept - surplus.count_ones() as usize;
    last.into()
}

/// Lists the chosen places and last states. Returns the new count.
#[inline(always)]
fn list_boundaries(choice: Choice<impl Shuffler>, [ends, lasts]: [&Group; 2], found: &mut Found) -> usize {
    choice.write(ends, &mut found.starts[1..]);
    choice.write(lasts, &mut found.states);
    choice.counts[4]
}

/// 32 items, as vectors.
type Group = [[u16; 8]; 4];

/// Which items of a group to append to a list.
struct Choice<V> {
    vectors: V,
    orders: [[u8; 16]; 4],
    /// The length of the list before each vector, and after the last.
    counts: [usize; 5],
}

impl<V: Shuffler> Choice<V> {
    /// The items whose bits are set in `masks`, for a list that has `count`.
    #[inline(always)]
    fn of(vectors: V, masks: &[u8; 4], count: usize) -> Self {
        // This shows the compiler that every store is in bounds.
        let mut choice = Choice { vectors, orders: [[0; 16]; 4], counts: [count % ROOM; 5] };
        for part in 0..4 {
            choice.orders[part] = ORDERS[masks[part] as usize];
            choice.counts[part + 1] = choice.counts[part] + (masks[part] as usize).count_ones() as usize;
        }
        choice
    }

    /// It writes one list at a time, since stores in a row are cheaper in the same line of the cache.
    #[inline(always)]
    fn write(&self, items: &Group, list: &mut [u16]) {
        for part in 0..4 {
            *eight(list, self.counts[part]) = self.vectors.shuffle(&items[part], &self.orders[part]);
        }
    }
}

#[inline(always)]
fn group_at(list: &[u16], at: usize) -> Group {
    list[at..at + 32].as_chunks::<8>().0.as_chunks().0[0]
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
